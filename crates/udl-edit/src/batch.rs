//! Many edits to one text, in time that is linear in its size.
//!
//! Unlike [`Editor`](crate::Editor), a batch does not read its result back. The caller must.
//!
//! ```
//! use udl_edit::batch::{Batch, ListChanges};
//!
//! let text = "a: 1; # one\nb: 2;\n";
//! let (document, ten) = (udl_parser::parse(text)?, udl_parser::parse("10")?);
//! let mut batch = Batch::new(text);
//! let changes = ListChanges { replaced: vec![(0, ten.root())], removed: vec![1], added: Vec::new() };
//! batch.change(document.root(), &changes);
//! assert_eq!(batch.finish().unwrap(), "a: 10; # one\n");
//! # Ok::<(), udl_parser::Error>(())
//! ```

use std::ops::Range;

use udl_ast::Node;
use udl_fmt::fragment::{self, Page};
use udl_lexer::Lexer;

use crate::{
    list::{self, Item},
    splices::Splices,
    style::{self, BLANKS, LINE_ENDS},
};

/// Collects the edits to one text.
pub struct Batch<'a> {
    text: &'a str,
    page: Page<'a>,
    /// Where each line starts, and its indentation.
    lines: Vec<(usize, &'a str)>,
    splices: Splices,
}

/// What changes in one sequence or dictionary. Indices count its items as they were.
#[derive(Default)]
pub struct ListChanges<'a> {
    /// The items that get another value.
    pub replaced: Vec<(usize, Node<'a>)>,
    /// The items that go, or move.
    pub removed: Vec<usize>,
    /// What is added, in order, each with the index that it comes before.
    pub added: Vec<(usize, Addition<'a>)>,
}

/// An item to add to a list.
pub enum Addition<'a> {
    /// An entry or an element.
    New(Option<&'a str>, Node<'a>),
    /// The item with this index, as it is written and with its comments.
    Moved(usize),
}

impl<'a> Batch<'a> {
    /// Starts with no edits to `text`.
    pub fn new(text: &'a str) -> Self {
        let mut start = 0;
        let mut lines = Vec::new();
        for line in text.split(LINE_ENDS) {
            lines.push((start, style::indentation(line)));
            start += line.len() + 1;
        }
        Batch { text, page: style::page(text, 0), lines, splices: Vec::new() }
    }

    /// Changes the items of `list`, which is a sequence or a dictionary in the tree of the text.
    ///
    /// # Panics
    ///
    /// An index is past the end of the list, or the list is of another text.
    pub fn change(&mut self, list: Node<'_>, changes: &ListChanges<'_>) {
        let items = list::items(self.text, list);
        let Some(last) = items.last() else { return self.fill(list, changes) };
        for &(index, value) in &changes.replaced {
            self.replace(&items[index], value);
        }
        let mut is_last_kept = true;
        for &index in &changes.removed {
            is_last_kept &= index + 1 != items.len();
            let follows_kept = index + 1 == items.len()
                && changes.added.is_empty()
                && index > 0
                && !items[index - 1].is_unwritten()
                && !changes.removed.contains(&(index - 1));
            self.remove(list, &items, index, follows_kept);
        }
        // Braces with no entries need a colon to remain a dictionary.
        let is_emptied = changes.removed.len() == items.len() && changes.added.is_empty();
        let written = &self.text[list.span().range()];
        if is_emptied
            && last.key_end.is_some()
            && written.starts_with('{')
            && !written[1..].trim_start().starts_with(':')
        {
            self.insert(list.span().start() + 1, ":".into());
            // With a colon at each end, an entry can be typed on the lines between them later.
            let closer = list.span().end() - 1;
            if style::starts_line(self.text, closer) {
                self.insert(closer, ":".into());
            }
        }
        let appends = changes.added.iter().any(|(index, _)| *index == items.len());
        if appends && is_last_kept && last.semicolon.is_none() {
            self.insert(last.range.end, ";".into());
        }
        for (position, (index, addition)) in changes.added.iter().enumerate() {
            let is_final = *index == items.len() && position + 1 == changes.added.len();
            self.add(list, &items, *index, addition, is_final && last.semicolon.is_none());
        }
    }

    /// The edited text, or `None` if two edits overlap.
    pub fn finish(self) -> Option<String> {
        crate::splices::apply(self.text, self.splices)
    }

    fn insert(&mut self, at: usize, new: String) {
        self.splices.push((at..at, new));
    }

    fn page_at(&self, at: usize) -> Page<'a> {
        let (start, margin) = self.lines[self.lines.partition_point(|line| line.0 <= at) - 1];
        // What shares a line that is already too long stays on it.
        let width = if at - start > self.page.width { usize::MAX } else { self.page.width };
        Page { margin, first_column: at - start, width, ..self.page }
    }

    fn replace(&mut self, item: &Item<'_>, value: Node<'_>) {
        let end = item.range.end;
        let (range, before) = match item.key_end {
            _ if !item.is_unwritten() => (item.value.span().range(), ""),
            None => (end..end, ""),
            Some(key_end) => (end..end, if key_end < end { " " } else { ": " }),
        };
        let new =
            fragment::value(value, style::place(item.key_end.is_some()), self.page_at(range.start));
        // A comment that touched the old value would join a word.
        let after = if self.text[end..].starts_with('#') { " " } else { "" };
        self.splices.push((range, format!("{before}{new}{after}")));
    }

    fn fill(&mut self, list: Node<'_>, changes: &ListChanges<'_>) {
        let has_brackets = Lexer::new(&self.text[list.span().range()]).next().is_some();
        let is_bare = list::is_bare(list) && !has_brackets;
        let page = if is_bare { self.page } else { self.page_at(list.span().start()) };
        let mut new = Vec::new();
        for (_, addition) in &changes.added {
            if let Addition::New(key, value) = addition {
                new.push(style::item(*key, ": ", *value, style::place(key.is_some()), page));
            }
        }
        if new.is_empty() {
            return;
        }
        if is_bare {
            let end = self.text.len();
            if style::line_start(self.text, end) != end {
                self.insert(end, page.line_ending.into());
            }
            for item in new {
                self.insert(end, format!("{item};{}", page.line_ending));
            }
        } else {
            let spell = |_| new.join("; ");
            self.splices.extend(crate::insert::into_empty(
                self.text,
                list,
                list.kind(),
                page,
                &spell,
            ));
        }
    }

    /// The lines of an item that shares them with no other, with the comments directly above it,
    /// and without the last line end.
    fn own_lines(&self, list: Node<'_>, items: &[Item<'_>], index: usize) -> Option<Range<usize>> {
        let (text, item) = (self.text, &items[index]);
        let before = text[..item.range.start].trim_end_matches(BLANKS);
        let after = text[item.end_with_semicolon()..].trim_start_matches(BLANKS);
        let ends_line = after.is_empty() || after.starts_with(['\n', '\r', '#']);
        if !ends_line || !(before.is_empty() || before.ends_with(LINE_ENDS)) {
            return None;
        }
        let mut start = style::line_start(text, item.range.start);
        let limit = match index.checked_sub(1) {
            Some(previous) => items[previous].end_with_semicolon(),
            // The comments at the top of a file are about the whole file.
            None if list::is_bare(list) => start,
            None => list.span().start(),
        };
        while start > limit {
            let line_end = if text[..start].ends_with("\r\n") { 2 } else { 1 };
            let above = style::line_start(text, start - line_end);
            if above < limit || !text[above..].trim_start_matches(BLANKS).starts_with('#') {
                break;
            }
            start = above;
        }
        let end = text.len() - after.len();
        Some(start..end + style::rest_of_line(text, end).len())
    }

    fn next_line(&self, end: usize) -> usize {
        let line_end = if self.text[end..].starts_with("\r\n") { 2 } else { 1 };
        self.text.len().min(end + line_end)
    }

    /// An element takes its comments along, as they would otherwise seem to be about the next one.
    /// The comments of an entry stay.
    fn remove(&mut self, list: Node<'_>, items: &[Item<'_>], index: usize, follows_kept: bool) {
        let (text, item) = (self.text, &items[index]);
        let after = text[item.end_with_semicolon()..].trim_start_matches(BLANKS);
        let cut = match self.own_lines(list, items, index) {
            Some(lines) if item.key_end.is_none() => lines.start..self.next_line(lines.end),
            Some(lines) => style::line_start(text, item.range.start)..self.next_line(lines.end),
            _ if follows_kept && item.semicolon.is_none() && after.starts_with([']', '}']) => {
                let before = text[..item.range.start].trim_end_matches(BLANKS);
                before.strip_suffix(';').map_or(item.range.start, str::len)..item.range.end
            }
            _ => item.range.start..text.len() - after.len(),
        };
        self.splices.push((cut, String::new()));
    }

    fn add(
        &mut self,
        list: Node<'_>,
        items: &[Item<'_>],
        index: usize,
        addition: &Addition<'_>,
        omits_semicolon: bool,
    ) {
        let (text, neighbour) = (self.text, index.min(items.len() - 1));
        let page = self.page_at(items[neighbour].range.start);
        let (item, moved_lines) = match *addition {
            Addition::New(key, value) => {
                (style::item(key, ": ", value, style::place(key.is_some()), page), None)
            }
            Addition::Moved(from) => {
                let item = &items[from];
                let lines = self.own_lines(list, items, from).map(|lines| {
                    let semicolon = if item.semicolon.is_some() { "" } else { ";" };
                    let end = item.range.end;
                    format!("{}{semicolon}{}", &text[lines.start..end], &text[end..lines.end])
                });
                (text[item.range.clone()].to_owned(), lines)
            }
        };
        let newline = page.line_ending;
        let Some(lines) = self.own_lines(list, items, neighbour) else {
            let (at, gap) = match items.get(index) {
                Some(next) => (next.range.start, ["", " "]),
                None => (items[neighbour].end_with_semicolon(), [" ", ""]),
            };
            let semicolon = if omits_semicolon && !list::is_bare(list) { "" } else { ";" };
            let new = match moved_lines {
                Some(moved) => format!("{newline}{moved}{newline}{}", page.margin),
                None => format!("{}{item}{semicolon}{}", gap[0], gap[1]),
            };
            return self.insert(at, new);
        };
        let new = moved_lines.unwrap_or_else(|| format!("{}{item};", page.margin));
        if index < items.len() {
            self.insert(lines.start, new + newline);
        } else if lines.end == text.len() {
            self.insert(lines.end, format!("{newline}{new}"));
        } else {
            self.insert(self.next_line(lines.end), new + newline);
        }
    }
}
