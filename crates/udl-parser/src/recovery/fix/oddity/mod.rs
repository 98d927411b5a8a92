//! What a person would not have written: the evidence against a reading.
//!
//! Most of it is layout, as people indent what they mean. A file may be odd throughout; that counts
//! against every reading alike, and so decides nothing. What each oddity costs is in `weights`.

mod prose;
mod weights;

use udl_ast::{Document, Entry, Kind, Node, Value};

use super::{candidates::Cost, layout::Layout};

/// One misplaced bracket makes every later line of its block look wrong, so only so many count.
const MOST_LINES: usize = 2;
/// An odd first element makes every later one differ from it, so only so many are compared.
const MOST_ELEMENTS: usize = 3;
/// Only so many keys are searched for a repeated one, which keeps the time linear.
const MOST_KEYS: usize = 64;

/// Calls `report` with the offset and the cost of each odd thing in `root`. `known` is a tree of the
/// whole file, which has the names that the file uses.
pub(super) fn find(
    layout: &Layout<'_>,
    root: Node<'_>,
    known: &Document,
    report: &mut dyn FnMut(usize, Cost),
) {
    let mut judge = Judge { layout, known, report, cramped_line: None };
    match root.kind() {
        Kind::Sequence | Kind::Dictionary
            if root.span().range() == (0..layout.text.len()) && !judge.has_own_brackets(root) =>
        {
            judge.items(root, None)
        }
        Kind::Sequence | Kind::Dictionary => judge.list(root),
        _ => {
            judge.odd_if(judge.is_grouped(root), root.span().start(), weights::NEEDLESS_BRACES);
            judge.prose(root);
        }
    }
}

struct Judge<'a> {
    layout: &'a Layout<'a>,
    known: &'a Document,
    report: &'a mut dyn FnMut(usize, Cost),
    /// The latest line on which a space was missing.
    cramped_line: Option<usize>,
}

impl<'a> Judge<'a> {
    /// Some people type no space after punctuation, so that counts only once on a line.
    fn cramped_if(&mut self, lacks_space: bool, offset: usize) {
        let line = self.layout.line(offset);
        if lacks_space && self.cramped_line.replace(line) != Some(line) {
            (self.report)(offset, weights::NO_SPACE_AFTER_SIGN);
        }
    }

    fn odd_if(&mut self, is_odd: bool, offset: usize, cost: Cost) {
        if is_odd {
            (self.report)(offset, cost);
        }
    }

    fn source(&self, node: Node<'_>) -> &'a str {
        self.layout.text.get(node.span().range()).unwrap_or_default()
    }

    fn has_own_brackets(&self, list: Node<'_>) -> bool {
        let starts_inside =
            list.items().next().is_none_or(|first| first.span().start() > list.span().start());
        starts_inside && self.source(list).starts_with(['[', '{'])
    }

    /// Whether grouping braces stand around the value.
    fn is_grouped(&self, node: Node<'_>) -> bool {
        let Some(inside) = self.source(node).strip_prefix('{') else { return false };
        match node.kind() {
            Kind::Dictionary => inside.trim_start().starts_with('{'),
            Kind::Compound => {
                node.at(0).is_some_and(|first| first.span().start() > node.span().start())
            }
            _ => true,
        }
    }

    /// A sequence or a dictionary in brackets.
    fn list(&mut self, list: Node<'_>) {
        let (start, end) = (list.span().start(), list.span().end());
        self.odd_if(self.is_grouped(list), start, weights::NEEDLESS_BRACES);
        self.enclosure(start, start + 1, end.saturating_sub(1), weights::LOPSIDED_LIST);
        self.items(list, Some(self.layout.indent(start)));
    }

    /// An opener that ends its line has its closer at the start of a line, directly under its own.
    fn enclosure(&mut self, opener: usize, inside: usize, closer: usize, cost: Cost) {
        let layout = self.layout;
        if layout.line(opener) == layout.line(closer) {
            return;
        }
        let (opens_block, closes_block) = (layout.ends_line(inside), layout.starts_line(closer));
        self.odd_if(opens_block != closes_block, closer, cost);
        self.odd_if(
            closes_block && layout.indent(closer) != layout.indent(opener),
            closer,
            weights::MISALIGNED_CLOSER,
        );
    }

    /// The lines that start at `starts` are indented alike, and more than their `outer` line.
    fn alignment(&mut self, starts: impl Iterator<Item = usize>, outer: Option<usize>, cost: Cost) {
        let layout = self.layout;
        let mut starts = starts.filter(|&start| layout.starts_line(start)).peekable();
        let Some(first) = starts.peek().map(|&start| layout.indent(start)) else { return };
        let is_odd = |start: &usize| {
            let indent = layout.indent(*start);
            indent != first || outer.map_or(indent > 0, |outer| indent <= outer)
        };
        for start in starts.filter(is_odd).take(MOST_LINES) {
            let has_left_block = outer.is_some_and(|outer| layout.indent(start) <= outer);
            (self.report)(
                start,
                if has_left_block { cost + weights::LEFT_ITS_BLOCK } else { cost },
            );
        }
    }

    fn items(&mut self, list: Node<'_>, outer_indent: Option<usize>) {
        let layout = self.layout;
        let starts = || {
            list.items()
                .filter(|item| !item.span().range().is_empty())
                .map(|item| item.span().start())
        };
        self.alignment(starts(), outer_indent, weights::MISALIGNED_ITEM);
        let own_lines = starts().filter(|&start| layout.starts_line(start)).count();
        let is_block = own_lines > usize::from(outer_indent.is_none());
        let first_kind = list.children().next().map(Node::kind);

        for (index, item) in list.items().enumerate() {
            let (start, end, value) = (item.span().start(), item.span().end(), item.value());
            if let Some(entry) = item.entry() {
                self.odd_if(
                    is_block && !layout.starts_line(start),
                    start,
                    weights::ENTRY_SHARES_LINE,
                );
                let is_repeated = list
                    .entries()
                    .take(index.min(MOST_KEYS))
                    .any(|earlier| earlier.symbol() == entry.symbol());
                self.odd_if(is_repeated, start, weights::REPEATED_KEY);
                self.entry(entry);
            } else {
                self.odd_if(item.span().range().is_empty(), start, weights::EMPTY_ELEMENT);
                let is_of_other_kind = index < MOST_ELEMENTS && Some(value.kind()) != first_kind;
                self.odd_if(is_of_other_kind, start, weights::ELEMENT_OF_OTHER_KIND);
                let has_words = value.kind() == Kind::Text
                    && !value.is_quoted()
                    && self.source(value).contains(' ');
                self.odd_if(has_words, start, weights::ELEMENT_OF_SEVERAL_WORDS);
                let is_doubly_bracketed = list.items().len() == 1 && value.kind() == Kind::Sequence;
                self.odd_if(is_doubly_bracketed, start, weights::DOUBLED_BRACKETS);
            }
            // A `;` touches its item, and a space or a closer follows it.
            let after = layout.text.get(end..).unwrap_or_default();
            self.odd_if(
                !after.starts_with(';') && after.trim_start().starts_with(';'),
                end,
                weights::SPACE_BEFORE_SEMICOLON,
            );
            self.cramped_if(
                layout.at(end) == b';' && !b" \t\r\n]}".contains(&layout.at(end + 1)),
                end,
            );
            self.data(value, start);
        }
    }

    fn entry(&mut self, entry: Entry<'_>) {
        let (layout, key, value) = (self.layout, entry.key_span(), entry.value());
        let is_bare = layout.at(key.start()) != b'"';
        let name = entry.key();
        let holds_syntax =
            name.contains([',', ';', '{', '}', '[', ']', '<', '>']) || name.contains(": ");
        let is_odd_word = name.contains(['=', '(', ')', '\'', ':']) || name.starts_with(['#', '/']);
        self.odd_if(holds_syntax || (is_bare && is_odd_word), key.start(), weights::SYNTAX_IN_KEY);
        self.odd_if(
            !name.contains(char::is_alphanumeric) && (is_bare || name.contains(':')),
            key.start(),
            weights::KEY_OF_SIGNS,
        );
        self.odd_if(
            layout.line(key.start()) != layout.line(key.end()),
            key.start(),
            weights::KEY_OVER_LINES,
        );
        if value.span().range().is_empty() {
            let is_alone = layout.starts_line(key.start()) && layout.ends_line(key.end() + 1);
            (self.report)(
                key.start(),
                if is_alone { weights::FLAG_ON_OWN_LINE } else { weights::FLAG_AMONG_OTHERS },
            );
            self.odd_if(
                !entry.key().starts_with(char::is_alphabetic),
                key.start(),
                weights::FLAG_WITHOUT_LETTER,
            );
            self.odd_if(layout.at(key.end()) == b':', key.start(), weights::COLON_WITHOUT_VALUE);
            let next_line = layout.line_starts_in(key.end(), layout.text.len()).next();
            let has_block_below =
                next_line.is_some_and(|next| layout.indent(next) > layout.indent(key.start()));
            self.odd_if(is_alone && has_block_below, key.start(), weights::BLOCK_UNDER_FLAG);
        } else {
            self.cramped_if(
                layout.at(key.end()) != b':' || value.span().start() == key.end() + 1,
                key.start(),
            );
            self.odd_if(
                layout.line(value.span().start()) != layout.line(key.end()),
                key.start(),
                weights::VALUE_BELOW_KEY,
            );
        }
    }

    /// An element or an entry's value, whose item starts at `item_start`.
    fn data(&mut self, value: Node<'_>, item_start: usize) {
        let (layout, source) = (self.layout, self.source(value));
        let (start, end) = (value.span().start(), value.span().end());
        let is_markup = value.parts().any(|part| part.kind() == Kind::Directive);
        if matches!(value.kind(), Kind::Text | Kind::Compound)
            && !value.is_quoted()
            && !self.is_grouped(value)
        {
            let is_flush = |line: &usize| {
                layout.indent(*line) <= layout.indent(item_start)
                    && !b"}]<".contains(&layout.at(*line))
            };
            let flush_line = layout.line_starts_in(start, end).find(is_flush);
            self.odd_if(
                flush_line.is_some(),
                flush_line.unwrap_or(start),
                weights::UNINDENTED_CONTINUATION,
            );
        }
        match value.value() {
            _ if is_markup => self.prose(value),
            Value::Empty | Value::Directive(_) => {}
            Value::Sequence(_) | Value::Dictionary(_) => self.list(value),
            Value::Text(text) => {
                self.odd_if(self.is_grouped(value), start, weights::NEEDLESS_BRACES);
                self.text(value);
                if !value.is_quoted() {
                    // Data that needs protection is quoted as a rule.
                    let has_escapes = source.contains('\\') || source.contains("::");
                    self.odd_if(has_escapes, start, weights::ESCAPE_IN_DATA);
                    if source.contains(['\n', '\r']) {
                        for (at, _) in source.match_indices('\\').chain(source.match_indices("::"))
                        {
                            (self.report)(start + at, weights::ESCAPE_IN_LONG_DATA);
                        }
                    }
                    self.odd_if(
                        text.ends_with([',', ':', ';', '=', '；'])
                            || text.starts_with(['=', ':', ';', ',']),
                        end,
                        weights::SEPARATOR_AT_EDGE,
                    );
                }
            }
            Value::Compound(parts) => {
                let kinds = || parts.iter().map(Node::kind);
                let is_named_list = kinds().eq([Kind::Text, Kind::Sequence])
                    || kinds().eq([Kind::Text, Kind::Dictionary]);
                let is_variant = is_named_list && source.starts_with(char::is_uppercase);
                self.odd_if(
                    !is_variant,
                    start,
                    if is_named_list { weights::LIST_AFTER_WORD } else { weights::MIXED_VALUE },
                );
                for part in parts {
                    match part.kind() {
                        Kind::Sequence | Kind::Dictionary => self.list(part),
                        _ => self.prose(part),
                    }
                }
            }
        }
    }

    fn text(&mut self, node: Node<'_>) {
        let (source, start) = (self.source(node), node.span().start());
        if node.is_quoted() {
            // One mark too few makes a quote of what lies between two others.
            let text = node.as_text().unwrap_or_default();
            let swallows_syntax = source.contains(";\n")
                || source.contains(";\r")
                || text.contains("<-")
                || text.contains(">:");
            self.odd_if(swallows_syntax, start, weights::SYNTAX_IN_QUOTE);
            self.odd_if(
                text.ends_with([' ', ':', ';']) || text.starts_with([' ', ';', ':']),
                start,
                weights::LOOSE_EDGE_OF_QUOTE,
            );
            return;
        }
        let count = |pattern| source.matches(pattern).count();
        self.odd_if(count("(") != count(")"), start, weights::UNPAIRED_PARENTHESIS);
        // Punctuation follows a word, and a space follows it.
        self.odd_if(
            source.starts_with("::") && !matches!(self.layout.at(start + 2), b' ' | b'\n' | b'\r'),
            start,
            weights::COLON_STARTS_WORD,
        );
    }
}
