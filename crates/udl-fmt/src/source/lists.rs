//! Sequences and dictionaries in the house style.

use udl_ast::{Entries, Entry, Kind, Node, Nodes, Root, Value};
use udl_lexer::{Lexer, TokenKind};

use super::{Cursor, cursor::BlankLine};
use crate::layout::{LineBreak, Nesting, Semicolon, Separator};

impl Cursor<'_, '_, '_> {
    /// `read_as` is the root that the text will be read as, if its reader will not detect it.
    pub(super) fn root_items(&mut self, root: Node<'_>, read_as: Option<Root>) {
        match root.value() {
            Value::Dictionary(entries) if !entries.is_empty() => {
                // With no colon at all, the file would be read as a sequence.
                let needs_colon = read_as.is_none() && entries.iter().all(Entry::is_flag);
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
                let opener = self.start;
                self.put('{');
                let is_fenced = self.is_colon();
                if is_fenced {
                    self.skip();
                }
                if let Some(last) = entries.iter().next_back() {
                    let keeps_fences = is_fenced && self.is_one_end_kept(opener, last.span().end());
                    let fence = if keeps_fences { ":" } else { "" };
                    self.layout.text(fence);
                    self.begin_items();
                    self.entries(entries.iter(), false);
                    self.end_items(is_unwritten(last.value()));
                    self.layout.text(fence);
                } else {
                    // Between two fences, a comment such as `# port: 80;` can be made an entry.
                    let keeps_fences =
                        self.has_comments() && self.kind == TokenKind::ColonCloseBrace;
                    self.layout.character(':');
                    self.nothing_but_comments();
                    if keeps_fences {
                        self.layout.character(':');
                    }
                }
                self.put('}');
            }
            _ => {
                self.layout.text("{:");
                self.put('}');
            }
        }
    }

    /// Whether just one end of a `{: … :}` keeps its bytes, so that the other must still match it.
    fn is_one_end_kept(&self, opener: usize, entries_end: usize) -> bool {
        let mut rest = Lexer::new(&self.source[entries_end..]);
        let closer = rest.find(|token| token.kind() == TokenKind::ColonCloseBrace);
        closer.is_some_and(|closer| {
            self.kept.holds(opener) != self.kept.holds(entries_end + closer.span().start)
        })
    }

    fn nothing_but_comments(&mut self) {
        if self.has_comments() {
            self.layout.begin_list(Nesting::Block);
            self.write_comments(BlankLine::Drop);
            self.layout.end_list(Semicolon::Never);
        }
        self.line_ends = 0;
    }

    #[inline]
    fn begin_items(&mut self) {
        self.layout.begin_list(Nesting::Block);
        if self.is_on_new_line() {
            // A blank line may follow a comment, but not the opener itself.
            let line_break =
                if self.has_comments() { LineBreak::of(self.line_ends) } else { LineBreak::Single };
            self.write_comments(BlankLine::Drop);
            self.layout.line(line_break);
            self.line_ends = 0;
        }
    }

    #[inline]
    fn end_items(&mut self, needs_semicolon: bool) {
        let is_ended = needs_semicolon || self.has_comments();
        if is_ended {
            self.layout.character(';');
            self.write_comments(BlankLine::Keep);
        }
        self.layout.end_list(if is_ended { Semicolon::Never } else { Semicolon::IfOpen });
        self.line_ends = 0;
    }

    fn elements(&mut self, elements: Nodes<'_>) {
        for (index, element) in elements.enumerate() {
            if index > 0 {
                self.separate(Separator::Fill);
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
                self.separate(Separator::Break);
            }
            self.take();
            if self.is_colon() {
                self.skip();
            }
            if !is_unwritten(entry.value()) {
                self.layout.text(if self.has_comments() { ":" } else { ": " });
                self.item(entry.value());
            } else if !entry.is_flag() || (needs_colon && index == 0) {
                // To a schema, `debug:;` is null and `debug;` is true.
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

    /// Writes a `;` and the gap after it. `on_same_line` serves if the author broke no line there.
    #[inline]
    fn separate(&mut self, on_same_line: Separator) {
        self.layout.character(';');
        if self.has_comments() || self.line_ends > 1 {
            self.keep_gap();
        } else if std::mem::take(&mut self.line_ends) == 0 {
            self.layout.separate(on_same_line);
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
