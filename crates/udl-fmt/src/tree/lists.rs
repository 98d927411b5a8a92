//! Sequences and dictionaries in the normal form.

use udl_ast::{Entries, Entry, Kind, Node, Nodes, Value};

use super::{Writer, careful, notation::LONGEST_OPERAND};
use crate::{
    layout::{LineBreak, Nesting, Semicolon, Separator},
    spelling::Spelling,
};

impl<'tree> Writer<'_, '_, 'tree> {
    /// A sequence or a dictionary with no brackets, as the top level of a file.
    pub(super) fn bare_list(&mut self, list: Node<'tree>) {
        let needs_semicolon = match list.value() {
            Value::Sequence(elements) => {
                self.elements(list, elements.iter());
                elements.len() == 1
            }
            _ => {
                // With no colon at all, a normal form would be read as a sequence.
                let needs_colon =
                    !self.is_careful && list.children().all(|value| value.kind() == Kind::Empty);
                self.entries(list.entries(), needs_colon)
            }
        };
        if list.items().len() > 0 && (needs_semicolon || !self.compact) {
            self.layout.character(';');
        }
        self.comments.closing(list);
    }

    pub(super) fn empty_list(&mut self, list: Node<'tree>, opener: &str, closer: &str) {
        if self.comments.are_inside(list) {
            self.begin_list(opener, Nesting::Block);
            self.comments.closing(list);
            self.comments.write_at_start(self.layout);
            self.end_list(Semicolon::Never, closer);
        } else {
            self.layout.text(opener);
            self.layout.text(closer);
        }
    }

    /// What comes after the last item of a list in brackets.
    pub(super) fn end_items(&mut self, list: Node<'tree>, needs_semicolon: bool, closer: &str) {
        self.comments.closing(list);
        if needs_semicolon || self.comments.are_waiting() {
            self.layout.character(';');
            self.comments.write_after_text(self.layout);
            self.end_list(Semicolon::Never, closer);
        } else {
            self.end_list(Semicolon::IfOpen, closer);
        }
    }

    pub(super) fn elements(&mut self, list: Node<'tree>, elements: Nodes<'tree>) {
        let is_short = |element: Node<'tree>| match element.value() {
            Value::Text(text) => text.len() <= LONGEST_OPERAND && !text.contains(' '),
            value => matches!(value, Value::Empty),
        };
        let is_on_lines = self.is_careful && (self.is_on_lines)(list);
        let share_lines = !self.compact && !is_on_lines && elements.clone().all(is_short);
        let separator = if share_lines { Separator::Fill } else { Separator::Break };
        if is_on_lines && self.depth > 0 {
            // One certain line break opens the whole list.
            self.layout.line(LineBreak::Single);
        }
        for (index, element) in elements.enumerate() {
            self.gap_before_item(element, index, separator);
            self.element(element);
            self.comments.after(element);
        }
    }

    /// Returns whether the last entry is a bare key, which needs its `;`.
    pub(super) fn entries(&mut self, entries: Entries<'tree>, needs_colon: bool) -> bool {
        let mut is_bare = false;
        for (index, entry) in entries.enumerate() {
            self.gap_before_item(entry.value(), index, Separator::Break);
            self.name(entry.key());
            is_bare = self.is_bare_key(entry);
            if !is_bare {
                self.layout.text(if self.compact { ":" } else { ": " });
                self.entry_value(entry.value(), entry.key().len() + r#""": "#.len());
            } else if needs_colon && index == 0 {
                self.layout.character(':');
            }
            self.comments.after(entry.value());
        }
        is_bare
    }

    /// Whether an entry is written as its key alone. To a schema that is true, so the default mode
    /// writes null as `{}`, and keeps only the flags that an author wrote.
    fn is_bare_key(&self, entry: Entry<'tree>) -> bool {
        if self.is_careful { entry.is_flag() } else { entry.value().kind() == Kind::Empty }
    }

    pub(super) fn element(&mut self, node: Node<'tree>) {
        match node.value() {
            Value::Text(text) if self.is_careful && careful::element_needs_quotes(text) => {
                Spelling::Quoted.write(text, self.layout);
            }
            _ => self.entry_value(node, 0),
        }
    }

    /// A value whose key and colon take at most `key_columns`.
    pub(super) fn entry_value(&mut self, node: Node<'tree>, key_columns: usize) {
        match node.value() {
            Value::Text(text) if self.is_careful => {
                // A line break in unquoted data looks like one that was meant to be kept.
                let fits = || key_columns + text.len() + ";".len() <= self.layout.room(self.depth);
                let is_bare = !careful::value_needs_quotes(text)
                    && match Spelling::of_node(node, text) {
                        Spelling::Word => true,
                        Spelling::Words => !self.keeps_lines && fits(),
                        Spelling::Escaped | Spelling::Backslashed | Spelling::Quoted => false,
                    };
                if is_bare {
                    self.layout.text(text);
                } else {
                    self.layout.push(Nesting::Continuation);
                    Spelling::Quoted.write(text, self.layout);
                    self.layout.pop();
                }
            }
            _ => self.item(node),
        }
    }

    /// The `;` of the item before this one, and the comments and the space between the two.
    #[inline]
    fn gap_before_item(&mut self, value: Node<'tree>, index: usize, separator: Separator) {
        self.comments.before(value);
        if index == 0 {
            return self.comments.write_at_start(self.layout);
        }
        self.layout.character(';');
        if self.comments.are_waiting() {
            self.comments.write_after_text(self.layout);
        } else if !self.compact {
            self.layout.separate(separator);
        }
    }
}
