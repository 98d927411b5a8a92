//! Checking the entries that no syntax error touches.
//!
//! The entries that hold an error are blanked out, so that every other place stays where it is. If what
//! is left is valid, it is checked as any text is.

use std::ops::Range;

use udl_ast::{Document, Item, Kind, Span};
use udl_diagnostic::{Diagnostic, Edit};

/// Which of the entries around an error is blanked out.
#[derive(Clone, Copy)]
enum Reach {
    Innermost,
    Outermost,
}

/// What `check` finds in the intact entries of `text`. `guess` is its tree, and `known` are its errors.
pub(super) fn diagnostics(
    text: &str,
    guess: &Document,
    known: &[Diagnostic],
    check: impl FnOnce(&str) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let rest = [Reach::Innermost, Reach::Outermost].into_iter().find_map(|reach| {
        let broken = broken_entries(text, guess, known, reach)?;
        let rest = blank_out(text, &broken)?;
        let document = udl_parser::parse_if_valid(&rest, None)?;
        (document.root().kind() == guess.root().kind()).then_some((rest, document, broken))
    });
    let Some((rest, document, broken)) = rest else { return Vec::new() };
    let mut found = check(&rest);
    // A message about a whole dictionary, such as a missing key, may be due to what was blanked out.
    found.retain(|diagnostic| {
        let span = diagnostic.span();
        let item = items_around(&document, span.start()).last();
        item.is_some_and(|item| !overlaps(&broken, around_both(item.span(), span)))
            && span != document.root().span()
    });
    // Where an entry ends is only a guess while the text has errors, so no fix is sure.
    found.into_iter().map(|diagnostic| diagnostic.with_fix_as_suggestion("Apply the fix")).collect()
}

/// The bytes of the entries that hold a message or its fix, in order and apart.
fn broken_entries(
    text: &str,
    guess: &Document,
    known: &[Diagnostic],
    reach: Reach,
) -> Option<Vec<Range<usize>>> {
    let mut ranges = Vec::new();
    for diagnostic in known {
        let edits = diagnostic.fix().iter().map(Edit::span);
        for span in diagnostic.labels().map(|label| label.span()).chain(edits) {
            let mut entries = items_around(guess, span.start()).filter(is_entry);
            let entry = match reach {
                Reach::Innermost => entries.last(),
                Reach::Outermost => entries.next(),
            };
            let range = entry.map_or(span, |entry| around_both(entry.span(), span)).range();
            ranges.push(with_semicolon(text, range)?);
        }
    }
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|later, earlier| {
        let is_joined = later.start <= earlier.end;
        if is_joined {
            earlier.end = earlier.end.max(later.end);
        }
        is_joined
    });
    Some(ranges)
}

/// From the outside in.
fn items_around(document: &Document, offset: usize) -> impl Iterator<Item = Item<'_>> {
    std::iter::successors(document.root().item_at(offset), move |item| item.value().item_at(offset))
}

/// An attribute is no entry here, as the rest of its directive cannot be judged without it.
fn is_entry(item: &Item<'_>) -> bool {
    item.value().parent().is_some_and(|parent| parent.kind() == Kind::Dictionary)
}

fn around_both(one: Span, other: Span) -> Span {
    Span::from(one.start().min(other.start())..one.end().max(other.end()))
}

fn with_semicolon(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let after = text.get(range.end..)?.trim_start().strip_prefix(';');
    Some(range.start..after.map_or(range.end, |after| text.len() - after.len()))
}

/// Line ends stay, as some checks go by the layout.
fn blank_out(text: &str, ranges: &[Range<usize>]) -> Option<String> {
    let mut bytes = text.as_bytes().to_vec();
    for range in ranges {
        let others = bytes.get_mut(range.clone())?.iter_mut();
        others.filter(|byte| !matches!(byte, b'\n' | b'\r')).for_each(|byte| *byte = b' ');
    }
    String::from_utf8(bytes).ok()
}

fn overlaps(ranges: &[Range<usize>], span: Span) -> bool {
    let first = ranges.partition_point(|range| range.end <= span.start());
    ranges.get(first).is_some_and(|range| range.start < span.end())
}
