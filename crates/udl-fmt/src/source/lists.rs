//! Sequences and dictionaries in the house style.

use udl_ast::{Entries, Kind, Node, Nodes, Value};
use udl_lexer::TokenKind;

use super::Cursor;
use crate::layout::Nesting;

impl Cursor<'_, '_, '_> {
    pub(super) fn root_items(&mut self, root: Node<'_>) {
        match root.value() {
            Value::Dictionary(entries) if !entries.is_empty() => {
                // With no colon at all, the file would be read as a sequence.
                let needs_colon = entries.iter().all(|entry| is_unwritten(entry.value()));
                self.entries(entries.iter(), needs_colon);
            }
            Value::Sequence(elements) if !elements.is_empty() => self.elements(elements.iter()),
            _ => return,
        }
        self.layout.character(';');
    }

    pub(super) fn list(&mut self, node: Node<'_>) {
        match node.value() {
            Value::Sequence(elements) => {
                self.put('[');
                if elements.is_empty() {
                    self.nothing_but_comments();
                } else {
                    self.begin_items();
                    self.elements(elements.iter());
                    self.end_items(false);
                }
                self.put(']');
            }
            Value::Dictionary(entries) if self.kind == TokenKind::OpenBrace => {
                self.put('{');
                if self.is_colon() {
                    self.skip();
                }
                if let Some(last) = entries.iter().next_back() {
                    self.begin_items();
                    self.entries(entries.iter(), false);
                    self.end_items(is_unwritten(last.value()));
                } else {
                    self.layout.character(':');
                    self.nothing_but_comments();
                }
                self.put('}');
            }
            _ => {
                self.layout.text("{:");
                self.put('}');
            }
        }
    }

    fn nothing_but_comments(&mut self) {
        if self.has_comments() {
            self.layout.begin_list(Nesting::Block);
            self.write_comments(false);
            self.layout.end_list(false);
        }
        self.line_ends = 0;
    }

    #[inline]
    fn begin_items(&mut self) {
        self.layout.begin_list(Nesting::Block);
        if self.is_on_new_line() {
            let blank = self.has_comments() && self.line_ends > 1;
            self.write_comments(false);
            self.layout.line(blank);
            self.line_ends = 0;
        }
    }

    #[inline]
    fn end_items(&mut self, needs_semicolon: bool) {
        let is_ended = needs_semicolon || self.has_comments();
        if is_ended {
            self.layout.character(';');
            self.write_comments(true);
        }
        self.layout.end_list(!is_ended);
        self.line_ends = 0;
    }

    fn elements(&mut self, elements: Nodes<'_>) {
        for (index, element) in elements.enumerate() {
            if index > 0 {
                self.separate(true);
            }
            if is_unwritten(element) {
                self.layout.text("{}");
            } else {
                self.item(element);
            }
            self.skip_semicolon();
        }
    }

    fn entries(&mut self, entries: Entries<'_>, needs_colon: bool) {
        for (index, entry) in entries.enumerate() {
            if index > 0 {
                self.separate(false);
            }
            self.take();
            if self.is_colon() {
                self.skip();
            }
            if !is_unwritten(entry.value()) {
                self.layout.text(if self.has_comments() { ":" } else { ": " });
                self.item(entry.value());
            } else if needs_colon && index == 0 {
                self.layout.character(':');
            }
            self.skip_semicolon();
        }
    }

    /// An element or an entry's value. Its further lines are indented.
    #[inline]
    fn item(&mut self, node: Node<'_>) {
        let is_word =
            self.kind == TokenKind::Word && !self.is_escaped && self.end == node.span().end();
        let is_list = matches!(node.kind(), Kind::Sequence | Kind::Dictionary);
        if self.has_comments() || !(is_word || is_list) {
            self.layout.push(Nesting::Continuation);
            self.drop_gap();
            self.value(node);
            self.layout.pop();
        } else {
            self.line_ends = 0;
            if is_word { self.take() } else { self.value(node) }
        }
    }

    #[inline]
    fn separate(&mut self, may_share_line: bool) {
        self.layout.character(';');
        if self.has_comments() || self.line_ends > 1 {
            self.keep_gap();
        } else if std::mem::take(&mut self.line_ends) == 0 && may_share_line {
            self.layout.fill_item();
        } else {
            self.layout.break_item();
        }
    }

    #[inline]
    fn skip_semicolon(&mut self) {
        if self.kind == TokenKind::Semicolon {
            self.skip();
        }
    }
}

/// Whether this is an Empty with no braces.
#[inline]
fn is_unwritten(node: Node<'_>) -> bool {
    node.span().range().is_empty()
}
