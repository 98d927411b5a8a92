//! A short text that has the same error as a long one.
//!
//! Whole items that lie far from the error are left out, at every level of the repair's tree. What
//! remains keeps its brackets and its indentation, so it can be read and judged like a file.

use std::ops::Range;

use udl_ast::{Kind, Node};

/// A value that is no longer than this is kept whole.
const SHORT_VALUE: usize = 200;
/// A file that is no longer than this is kept whole.
const SHORT_FILE: usize = 1000;
/// How many items are kept on each side of one that holds a place of interest.
const NEIGHBOURS: usize = 2;

pub(super) struct Excerpt {
    pub(super) text: String,
    /// For each piece that was kept: where it starts in `text`, and its bytes in the source.
    pieces: Vec<(usize, Range<usize>)>,
}

impl Excerpt {
    pub(super) fn whole(source: &str) -> Self {
        Excerpt { text: source.to_owned(), pieces: vec![(0, 0..source.len())] }
    }

    /// The surroundings of `places` in `source`, unless they take more than `most_bytes`.
    pub(super) fn around(
        source: &str,
        root: Node<'_>,
        places: &[usize],
        most_bytes: usize,
    ) -> Option<Self> {
        let mut cuts = Vec::new();
        if source.len() > SHORT_FILE {
            find_cuts(root, places, &mut cuts);
        }
        cuts.push(source.len()..source.len());
        let mut excerpt = Excerpt { text: String::new(), pieces: Vec::new() };
        let mut kept_from = 0;
        for cut in cuts {
            let piece = source.get(kept_from..cut.start)?;
            if excerpt.text.len() + piece.len() > most_bytes {
                return None;
            }
            excerpt.pieces.push((excerpt.text.len(), kept_from..cut.start));
            excerpt.text.push_str(piece);
            kept_from = cut.end;
        }
        Some(excerpt)
    }

    /// Where an offset of the excerpt is in the source.
    pub(super) fn source_offset(&self, offset: usize) -> usize {
        let (start, bytes) =
            &self.pieces[self.pieces.partition_point(|(start, _)| *start <= offset) - 1];
        bytes.start + (offset - start)
    }

    /// Where an offset of the source is in the excerpt, unless it was left out.
    pub(super) fn offset_of(&self, source_offset: usize) -> Option<usize> {
        let holds = |(_, bytes): &&(usize, Range<usize>)| {
            (bytes.start..=bytes.end).contains(&source_offset)
        };
        let (start, bytes) = self.pieces.iter().rfind(holds)?;
        Some(start + (source_offset - bytes.start))
    }

    /// Whether nothing was left out between these two offsets of the excerpt.
    pub(super) fn is_whole(&self, start: usize, end: usize) -> bool {
        self.source_offset(end) - self.source_offset(start) == end - start
    }
}

/// Adds the ranges inside `node` that can be left out, in source order.
fn find_cuts(node: Node<'_>, places: &[usize], cuts: &mut Vec<Range<usize>>) {
    let count = node.items().len();
    if node.span().range().len() <= SHORT_VALUE || count == 0 {
        return;
    }
    // The last item always stays, so that every cut ends at an item.
    let mut kept = vec![count - 1];
    if node.kind() == Kind::Directive {
        kept.extend(0..count);
    }
    let span = node.span();
    for &place in places.iter().filter(|place| (span.start()..=span.end()).contains(place)) {
        let nearest = items_starting_by(node, place).saturating_sub(1);
        kept.push(0);
        kept.extend(nearest.saturating_sub(NEIGHBOURS)..count.min(nearest + NEIGHBOURS + 1));
    }
    kept.sort_unstable();
    kept.dedup();

    let mut first_unseen = 0;
    for index in kept {
        let (Some(first), Some(item)) = (node.items().nth(first_unseen), node.items().nth(index))
        else {
            return;
        };
        // An Empty with no braces has no place of its own to cut at.
        let are_written = !first.span().range().is_empty() && !item.span().range().is_empty();
        if first_unseen < index && are_written {
            cuts.push(first.span().start()..item.span().start());
        }
        find_cuts(item.value(), places, cuts);
        first_unseen = index + 1;
    }
}

/// How many items of `node` start at or before `offset`.
fn items_starting_by(node: Node<'_>, offset: usize) -> usize {
    let (mut low, mut high) = (0, node.items().len());
    while low < high {
        let middle = low.midpoint(high);
        if node.items().nth(middle).is_some_and(|item| item.span().start() <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
