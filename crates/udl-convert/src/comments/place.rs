//! Which item a comment describes, from places alone.
//!
//! | The comment | Belongs |
//! |---|---|
//! | follows an item on its line | to that item, as trailing |
//! | follows the opener of an item on its line | to that item, as opening; most formats write it above |
//! | has an item after it in the same list | above that item |
//! | is the last thing in a list, by brackets or by indentation | to the list, as closing |

use udl_ast::Span;

use super::{Comments, Found, Line};

/// A value with its key. The root is the first, and each item comes before those inside it.
pub(crate) struct Item {
    pub(crate) span: Span,
    /// The index of the item that this one is in. The root is its own parent.
    pub(crate) parent: usize,
    pub(crate) is_list: bool,
}

const ROOT: usize = 0;

/// The comments and blank lines of each of `items`. `found` is in source order.
pub(crate) fn distribute(source: &str, items: &[Item], found: &[Found]) -> Vec<Comments> {
    let places = Places::new(source, items);
    let mut all = vec![Comments::default(); items.len()];
    let mut openings = Vec::new();
    for comment in found {
        let lines = comment.lines.iter().cloned();
        match places.owner_of(comment.span) {
            Owner::Trailing(item) => all[item].lists_mut().trailing.extend(lines),
            Owner::Closing(item) => all[item].lists_mut().closing.extend(lines),
            Owner::Opening(item) => openings.push((item, lines)),
            Owner::Before(item) => {
                let before = &mut all[item].lists_mut().before;
                let start = comment.span.start();
                if places.starts_line(start) && places.follows_blank_line(start) {
                    before.push(Line::Blank);
                }
                before.extend(lines.map(Line::Text));
            }
        }
    }
    let mut previous_line = None;
    for &item in &places.by_start {
        let start = items[item].span.start();
        let line = places.line(start);
        if previous_line.replace(line) != Some(line) && places.follows_blank_line(start) {
            all[item].lists_mut().before.push(Line::Blank);
        }
    }
    for (item, lines) in openings {
        let lists = all[item].lists_mut();
        lists.has_opening = lines.len() == 1;
        lists.before.extend(lines.map(Line::Text));
    }
    all
}

enum Owner {
    Before(usize),
    Opening(usize),
    Trailing(usize),
    Closing(usize),
}

struct Places<'a> {
    source: &'a str,
    items: &'a [Item],
    /// The items that are written, by where they start, and outer ones first. A root that has no
    /// opener of its own is not among them.
    by_start: Vec<usize>,
    /// Where the last thing in each item ends. A TOML table's own span is only its header.
    reach: Vec<usize>,
    /// For each line, where it starts and where its indentation ends.
    lines: Vec<(usize, usize)>,
}

impl<'a> Places<'a> {
    fn new(source: &'a str, items: &'a [Item]) -> Self {
        let root = items[ROOT].span;
        let has_opener =
            source.get(root.range()).is_some_and(|text| text.starts_with(['{', '[', '<']))
                && items.get(1).is_none_or(|first| first.span.start() > root.start());
        let first = if has_opener || items.len() == 1 { ROOT } else { 1 };
        let mut by_start: Vec<_> =
            (first..items.len()).filter(|&item| !items[item].span.range().is_empty()).collect();
        by_start.sort_by_key(|&item| items[item].span.start());

        let mut reach: Vec<_> = items.iter().map(|item| item.span.end()).collect();
        for (index, item) in items.iter().enumerate().rev() {
            reach[item.parent] = reach[item.parent].max(reach[index]);
        }

        let mut lines = Vec::new();
        let mut start = 0;
        for line in source.split_inclusive(['\n', '\r']) {
            // The LF of a CRLF starts no line.
            if !(line == "\n" && source[..start].ends_with('\r')) {
                let blanks = line.len() - line.trim_start_matches([' ', '\t', '\u{feff}']).len();
                lines.push((start, start + blanks));
            }
            start += line.len();
        }
        Places { source, items, by_start, reach, lines }
    }

    fn owner_of(&self, comment: Span) -> Owner {
        let started = self.by_start.partition_point(|&item| self.start(item) < comment.start());
        let previous = started.checked_sub(1).map(|place| self.by_start[place]);
        let next = self.by_start.get(started).copied();
        let is_before_next_on_line =
            next.is_some_and(|next| self.line(self.start(next)) == self.line(comment.end() - 1));
        if let Some(previous) = previous
            && !self.starts_line(comment.start())
            && !is_before_next_on_line
            && let Some(owner) = self.owner_on_line(previous, comment.start())
        {
            return owner;
        }

        let outwards = || previous.into_iter().flat_map(|item| self.outwards(item));
        let around = outwards().find(|&item| self.items[item].span.end() > comment.start());
        let next = next.filter(|&next| {
            around.is_none_or(|list| list == ROOT || self.start(next) < self.reach[list])
        });
        // In YAML, only indentation shows that a comment is still inside the block above it.
        let column = self.indentation(comment.start());
        if next.map_or(0, |next| self.indentation(self.start(next))) < column {
            let mut ended = outwards().take_while(|&item| Some(item) != around && item != ROOT);
            let is_open_block = |&item: &usize| {
                let is_outside_next = next.is_none_or(|next| self.reach[item] <= self.start(next));
                let has_no_closer = !self.source[..self.reach[item].min(self.source.len())]
                    .ends_with(['}', ']', '>']);
                self.items[item].is_list
                    && is_outside_next
                    && has_no_closer
                    && self.indentation(self.start(item)) < column
            };
            if let Some(block) = ended.find(is_open_block) {
                return Owner::Closing(block);
            }
        }
        match (next, around) {
            (Some(next), _) if self.follows_dash(comment.start()) => Owner::Opening(next),
            (Some(next), _) => Owner::Before(next),
            (None, Some(item)) if !self.items[item].is_list => Owner::Before(item),
            // What closes a tag is written inside it, so a comment after the root tag trails it.
            (None, None) if self.is_root_a_tag() => Owner::Trailing(ROOT),
            (None, around) => Owner::Closing(around.unwrap_or(ROOT)),
        }
    }

    /// The owner of a comment at `offset` that has something before it on its line. `previous` is
    /// the item that started last.
    fn owner_on_line(&self, previous: usize, offset: usize) -> Option<Owner> {
        let is_on_line = |place: usize| self.line(place) == self.line(offset);
        let has_ended = |item: &usize| self.reach[*item] <= offset;
        let candidates =
            || self.outwards(previous).filter(|&item| item != ROOT || previous == ROOT);
        if !has_ended(&previous) {
            // In `- - # note`, the comment is beside the inner dash, whose element is yet to start.
            let is_beside_dash =
                self.follows_dash(offset) && self.source[..offset].trim_end().ends_with("- -");
            return (is_on_line(self.start(previous)) && !is_beside_dash)
                .then_some(Owner::Opening(previous));
        }
        // `a: {b: 1}; # note` is about `a`.
        let ended = || candidates().take_while(has_ended);
        if let Some(whole) = ended().take_while(|&item| is_on_line(self.start(item))).last() {
            return Some(Owner::Trailing(whole));
        }
        let last_end = ended()
            .map(|item| self.reach[item])
            .max()
            .filter(|&end| is_on_line(end.saturating_sub(1)))?;
        ended().find(|&item| self.reach[item] == last_end).map(Owner::Trailing)
    }

    /// Whether the line of `offset` starts with the `-` of a YAML element, which is outside its span.
    fn follows_dash(&self, offset: usize) -> bool {
        let line = self.lines.get(self.line(offset));
        line.is_some_and(|&(_, first)| self.source[first..].starts_with("- "))
    }

    fn is_root_a_tag(&self) -> bool {
        self.by_start.first() == Some(&ROOT) && self.source[self.start(ROOT)..].starts_with("<+")
    }

    /// `item`, its parent, and so on up to the root.
    fn outwards(&self, item: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(item), |&item| (item != ROOT).then(|| self.items[item].parent))
    }

    fn start(&self, item: usize) -> usize {
        self.items[item].span.start()
    }

    fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|&(start, _)| start <= offset).saturating_sub(1)
    }

    fn indentation(&self, offset: usize) -> usize {
        self.lines.get(self.line(offset)).map_or(0, |(start, first)| first - start)
    }

    fn starts_line(&self, offset: usize) -> bool {
        self.lines.get(self.line(offset)).is_some_and(|&(_, first)| offset <= first)
    }

    fn follows_blank_line(&self, offset: usize) -> bool {
        let above = self.line(offset).checked_sub(1).map(|line| self.lines[line]);
        above.is_some_and(|(_, first)| self.source[first..].starts_with(['\n', '\r']))
    }
}
