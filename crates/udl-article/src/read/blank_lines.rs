//! Warnings about line breaks that mean nothing. Only these look at the source.

use udl_ast::{Kind, Node, Span};
use udl_diagnostic::Diagnostic;

use super::{Reader, has_failed};

impl<'a> Reader<'a, '_> {
    /// Looks in `part` of a paragraph, and between it and the `previous` part, which it then becomes.
    pub(super) fn look_for_blank_lines(&mut self, previous: &mut Option<Span>, part: Node<'a>) {
        // What these give is not known, and may well be a block.
        let is_opaque = has_failed(part)
            || part.as_directive().is_ok_and(|it| {
                matches!(it.label(), "@raw" | "html" | "tex") || self.has_reported(it.label_span())
            });
        let span = part.span();
        if let Some(previous) = previous.filter(|it| !is_opaque && it.end() <= span.start()) {
            self.warn_of_blank_lines((previous.end()..span.start()).into());
        }
        if part.kind() == Kind::Text && !part.is_quoted() {
            self.warn_of_blank_lines(span);
        }
        *previous = (!is_opaque).then_some(span);
    }

    fn has_reported(&self, label: Span) -> bool {
        self.reported.contains(&("unknown-label", label.start()))
    }

    fn warn_of_blank_lines(&mut self, within: Span) {
        let Some(source) = self.expansion.source(within) else { return };
        let mut from = 0;
        while let Some(found) = source[from..].find('\n') {
            let line_end = from + found;
            from = source.len() - source[line_end..].trim_ascii_start().len();
            let gap = &source[line_end..from];
            if gap.matches('\n').nth(1).is_none() || is_only_punctuation(&source[from..]) {
                continue;
            }
            let at = within.start() + from;
            let carriage_return = if gap.contains('\r') { "\r" } else { "" };
            let place = (at..at + source[from..].chars().next().map_or(0, char::len_utf8)).into();
            let message = "a blank line starts no paragraph";
            let warning = Diagnostic::warning("joined-paragraphs", message, place)
                .with_help("write `<p>` between two paragraphs")
                .with_edit((at..at).into(), format!("<p>{carriage_return}{gap}"));
            self.report(warning);
        }
    }

    /// Warns if code of several lines is not in quotes.
    pub(super) fn look_for_lost_lines(&mut self, code: Node<'a>) {
        let is_unquoted = code.kind() == Kind::Text && !code.is_quoted();
        if is_unquoted && self.expansion.source(code.span()).is_some_and(|it| it.contains('\n')) {
            let message = "these lines are shown as one line";
            let warning = Diagnostic::warning("lost-line-breaks", message, code.span());
            self.report(warning.with_help("put the text in quotes, which keep its line breaks"));
        }
    }
}

/// Whether `rest`, such as an ellipsis, belongs to the sentence before it and makes no paragraph.
fn is_only_punctuation(rest: &str) -> bool {
    let after = rest.trim_start_matches(['.', '…', '!', '?']);
    // The span of a lone text takes in the braces around it.
    after.len() < rest.len() && matches!(after.trim_start(), "" | "}")
}
