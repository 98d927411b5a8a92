//! Compounds and directives in the house style.

use udl_ast::{Directive, Kind, Node, Value};
use udl_lexer::TokenKind;

use super::{Cursor, running_text::Flow};
use crate::{labels, layout::Nesting, spelling::would_make_tag};

/// More `<begin>`s than this are not indented further, as no limit on nesting counts them.
const MAX_ENVIRONMENTS: usize = 16;

impl Cursor<'_, '_, '_> {
    pub(super) fn parts(&mut self, compound: Node<'_>) {
        let rows_outside = self.row_environments;
        // For each environment that is open and indented, the count of those with rows outside it.
        let mut environments = Vec::new();
        let mut has_text = None;
        for (index, part) in compound.parts().enumerate() {
            let edge = environment_edge(part);
            if let Some(("end", _)) = edge
                && let Some(rows) = environments.pop()
            {
                self.row_environments = rows;
                self.layout.pop();
            }
            if index > 0 {
                let is_text = |part: Node<'_>| part.kind() == Kind::Text;
                let may_be_prose = self.line_ends == 1
                    && *has_text.get_or_insert_with(|| compound.parts().any(is_text));
                self.running_gap(if may_be_prose {
                    self.flow_before(compound, index)
                } else {
                    Flow::Lines
                });
            }
            self.value(part);
            if let Some(("begin", name)) = edge
                && environments.len() < MAX_ENVIRONMENTS
            {
                environments.push(self.row_environments);
                self.row_environments += usize::from(labels::has_rows(name));
                self.layout.push(Nesting::Block);
            }
        }
        environments.iter().for_each(|_| self.layout.pop());
        self.row_environments = rows_outside;
    }

    pub(super) fn directive(&mut self, directive: Directive<'_>, end: usize) {
        self.layout.push(Nesting::Inline);
        self.head(directive);
        let mut arguments = directive.arguments();
        let content = if directive.is_tag() { arguments.next_back() } else { None };
        let has_operands = arguments.len() > 0;
        for argument in arguments {
            self.put(':');
            if self.kind == TokenKind::Precedence {
                self.take();
                self.put(':');
            }
            self.value(argument);
        }
        if self.kind == TokenKind::TightColon && self.start < end {
            self.put(':');
            self.take();
        }
        if let Some(content) = content {
            if self.is_preformatted(directive.label()) {
                self.preformatted();
            } else {
                self.content(content, has_operands);
            }
            self.closing_tag();
        }
        self.layout.pop();
    }

    /// Whether the content that starts here keeps its lines. An earlier house style indented the markup
    /// in a `textarea`, and its files may not change, so that element must hold words alone.
    fn is_preformatted(&self, label: &str) -> bool {
        let has_only_words = || {
            matches!(self.kind, TokenKind::Word | TokenKind::Words)
                && !self.has_comments()
                && self.source[self.end..].trim_start().starts_with("<-")
        };
        labels::preformatted(label).is_some() && (label != "textarea" || has_only_words())
    }

    fn head(&mut self, directive: Directive<'_>) {
        let is_command = self.kind == TokenKind::OpenAngle;
        self.take();
        if is_command && !self.has_comments() && would_make_tag(self.raw()) {
            self.layout.character(' ');
        }
        self.drop_gap();
        self.take();
        for (index, attribute) in directive.attributes().enumerate() {
            if self.is_on_new_line() {
                self.keep_gap();
            } else if !self.is_spaced() && self.source[..self.start].ends_with('#') {
                // A space could make a comment of it.
            } else if index == 0 {
                self.layout.character(' ');
            } else {
                self.layout.prose(" ");
            }
            self.take();
            if self.is_colon() {
                self.put(':');
                // Colons pair up from the left.
                if !self.has_comments() && self.raw().starts_with(':') {
                    self.layout.character(' ');
                }
                self.drop_gap();
                self.value(attribute.value());
            }
        }
        self.close_angle();
    }

    fn content(&mut self, content: Node<'_>, after_operands: bool) {
        let is_block = self.is_on_new_line();
        if is_block {
            self.layout.push(Nesting::Content);
        }
        if self.kind != TokenKind::ClosingTag {
            if is_block {
                self.keep_gap();
            } else if self.has_no_break_space() {
                self.keep_no_break_spaces();
            } else if after_operands && self.is_spaced() {
                self.layout.character(' ');
            }
            self.value(content);
        }
        self.closing_gap();
        if is_block {
            self.layout.pop();
        }
    }

    fn closing_tag(&mut self) {
        self.take();
        if self.kind != TokenKind::CloseAngle {
            self.drop_gap();
            self.take();
        }
        self.close_angle();
    }

    fn close_angle(&mut self) {
        if self.has_comments() {
            self.closing_gap();
        }
        self.line_ends = 0;
        self.put('>');
    }
}

/// `begin` or `end` and the name, for a directive that opens or closes a LaTeX environment. By custom, the
/// `document` environment is not indented.
#[inline]
fn environment_edge(part: Node<'_>) -> Option<(&str, &str)> {
    let Value::Directive(directive) = part.value() else { return None };
    let label = directive.label();
    if !matches!(label, "begin" | "end") || directive.is_tag() {
        return None;
    }
    let name = part.at(0)?.as_text().ok()?;
    (name != "document").then_some((label, name))
}
