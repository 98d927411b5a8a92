//! What is odd in running text and in directives.

use udl_ast::{Directive, Kind, Node, Value};

use super::{Judge, weights};

impl Judge<'_> {
    /// Running text, and whatever stands in it.
    pub(super) fn prose(&mut self, node: Node<'_>) {
        let (layout, source) = (self.layout, self.source(node));
        let (start, end) = (node.span().start(), node.span().end());
        if self.is_grouped(node) && !matches!(node.kind(), Kind::Sequence | Kind::Dictionary) {
            self.enclosure(start, start + 1, end - 1, weights::LOPSIDED_GROUP);
            let is_doubled = source.starts_with("{{") && source.ends_with("}}");
            let is_lopsided =
                source.starts_with("{ ") != source.ends_with(" }") && !layout.starts_line(end - 1);
            self.odd_if(
                is_doubled || is_lopsided || node.kind() == Kind::Empty,
                start,
                weights::ODD_GROUP,
            );
            let last_line = layout.line_starts_in(start, end).last().unwrap_or(start);
            self.odd_if(
                !layout.ends_line(start + 1) && last_line > start,
                end,
                weights::GROUP_OVER_LINES,
            );
        }
        match node.value() {
            Value::Empty => {}
            Value::Text(_) => self.text(node),
            Value::Sequence(_) | Value::Dictionary(_) => self.list(node),
            Value::Directive(directive) => self.directive(directive),
            Value::Compound(parts) => {
                let mut follows_bare_command = false;
                for part in parts {
                    let at = part.span().start();
                    let is_script = matches!(layout.before(at), b'^' | b'_');
                    let is_list = matches!(part.kind(), Kind::Sequence | Kind::Dictionary);
                    self.odd_if(
                        is_list || (self.is_grouped(part) && !is_script),
                        at,
                        weights::BRACKETS_IN_PROSE,
                    );
                    self.odd_if(part.is_quoted(), at, weights::QUOTE_IN_PROSE);
                    let could_be_argument =
                        layout.at(at).is_ascii_alphanumeric() || layout.at(at) == b'{';
                    self.odd_if(
                        follows_bare_command && !part.is_spaced() && could_be_argument,
                        at,
                        weights::ARGUMENT_WITHOUT_COLON,
                    );
                    follows_bare_command =
                        part.as_directive().is_ok_and(|it| it.arguments().len() == 0);
                    self.prose(part);
                }
            }
        }
    }

    fn directive(&mut self, directive: Directive<'_>) {
        let (layout, label) = (self.layout, directive.label());
        let name = directive.label_span();
        let opener = name.start().saturating_sub(if directive.is_tag() { 2 } else { 1 });
        self.odd_if(layout.at(opener) != b'<', opener, weights::SPACE_BEFORE_LABEL);
        let is_odd_label = label.len() > 1
            && (label.starts_with(['/', '+', '-'])
                || label.contains([',', '(', ')', '=', ':', '<', '>'])
                || label.ends_with('.'));
        self.odd_if(is_odd_label || label == "=", opener, weights::SIGNS_IN_LABEL);
        self.odd_if(self.known.symbol(label).is_none(), opener, weights::UNKNOWN_LABEL);

        let mut head_end = name.end();
        for attribute in directive.attributes() {
            let (key, value) = (attribute.key_span(), attribute.value());
            self.odd_if(
                key.start() == head_end || layout.at(key.start()) == b'"',
                key.start(),
                weights::CRAMPED_OR_QUOTED_ATTRIBUTE,
            );
            match value.kind() {
                Kind::Empty => (self.report)(
                    key.start(),
                    if self.known.symbol(attribute.key()).is_some() {
                        weights::KNOWN_BARE_ATTRIBUTE
                    } else {
                        weights::UNKNOWN_BARE_ATTRIBUTE
                    },
                ),
                Kind::Text => self.odd_if(
                    value.span().start() != key.end() + 1,
                    key.start(),
                    weights::SPACED_ATTRIBUTE_VALUE,
                ),
                _ => (self.report)(key.start(), weights::ATTRIBUTE_IS_NOT_TEXT),
            }
            let written = self.source(value);
            self.odd_if(
                written.starts_with("//") || written.ends_with("\\;"),
                key.start(),
                weights::CUT_ATTRIBUTE_VALUE,
            );
            self.prose(value);
            head_end = attribute.span().end();
        }
        self.odd_if(layout.at(head_end) != b'>', head_end, weights::SPACE_BEFORE_ANGLE);

        let arguments = directive.arguments().len();
        for argument in directive.arguments() {
            self.odd_if(
                matches!(argument.kind(), Kind::Sequence | Kind::Dictionary),
                argument.span().start(),
                weights::LIST_AS_ARGUMENT,
            );
            self.prose(argument);
        }
        if let Some(content) = directive.arguments().next_back().filter(|_| directive.is_tag()) {
            self.odd_if(arguments > 1, opener, weights::TAG_WITH_ARGUMENTS);
            self.odd_if(
                content.kind() == Kind::Empty && directive.attributes().len() == 0,
                opener,
                weights::EMPTY_TAG,
            );
            let closer = layout.text[..directive.span().end()].rfind("<-").unwrap_or(opener);
            self.enclosure(opener, head_end + 1, closer, weights::LOPSIDED_TAG);
            if layout.ends_line(head_end + 1) {
                let starts = content.parts().map(|part| part.span().start());
                self.alignment(starts, Some(layout.indent(opener)), weights::MISALIGNED_CONTENT);
            }
        }
    }
}
