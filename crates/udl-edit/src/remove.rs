//! Ways to take an item out of a list, the tidiest first.
//!
//! To take `b` out of `[a; b]`, the first way cuts `; b`, and later ones cut less. The editor takes
//! the first way that gives the right tree.

use std::ops::Range;

use udl_ast::{Kind, Node, Value};

use crate::{
    list::{self, Item},
    splices::Splices,
    style,
};

pub(crate) fn ways(text: &str, list: Node<'_>, index: usize) -> Vec<Splices> {
    let items = list::items(text, list);
    let Some(item) = items.get(index) else { return Vec::new() };
    let previous = index.checked_sub(1).map(|before| &items[before]);
    let own = item.range.start..item.end_with_semicolon();
    let cuts = cuts(text, list, previous, item);
    let has_own_line = style::starts_line(text, own.start) && style::ends_line(text, own.end);
    let rest = if has_own_line { style::rest_of_line(text, own.end).trim_end() } else { "" };
    let with_comment = own.start..own.end + rest.len();

    let mut ways: Vec<Splices> =
        cuts.iter().map(|cut| vec![(cut.clone(), String::new())]).collect();
    // A space keeps the neighbours from joining.
    ways.push(vec![(own.clone(), " ".into())]);
    if list.kind() == Kind::Directive {
        return ways;
    }

    let cuts_with_mark = |at: usize, mark: &str| -> Vec<Splices> {
        let way = |cut: &Range<usize>| vec![(cut.clone(), String::new()), (at..at, mark.into())];
        cuts.iter().map(way).collect()
    };
    let (empty_list, mark_of_kind) =
        if list.kind() == Kind::Sequence { ("[]", ";") } else { ("{:}", ":") };
    let first_remaining = items.iter().find(|other| other.range != item.range);
    if let Some(first) = first_remaining {
        // What is left at the top level must still be detected as the same root.
        ways.extend(cuts_with_mark(first.range.end, mark_of_kind));
    } else if list::is_bare(list) {
        ways.push(vec![(with_comment, empty_list.into())]);
    } else if list::comments(list).all(|comment| with_comment.contains(&comment.start)) {
        // No comment has to stay, so the tidiest way is to write the list afresh.
        ways.insert(0, vec![(list.span().range(), empty_list.into())]);
    } else {
        // Braces with only comments in them need a colon to remain a dictionary. With one at each
        // end, an entry can be typed between them later.
        let opened = cuts_with_mark(list.span().start() + 1, ":");
        let closer = list.span().end() - 1;
        let fence = vec![(closer..closer, ":".to_owned())];
        ways.extend(opened.iter().map(|way| [&way[..], &fence].concat()));
        ways.extend(opened);
        ways.push(vec![(own, ":".into())]);
    }
    ways
}

/// The ranges that could go with `item`, the tidiest first. The last is the item alone.
fn cuts(
    text: &str,
    list: Node<'_>,
    previous: Option<&Item<'_>>,
    item: &Item<'_>,
) -> Vec<Range<usize>> {
    let own = item.range.start..item.end_with_semicolon();
    let Value::Directive(directive) = list.value() else {
        return vec![tidy_cut(text, previous, item), tidy_cut(text, None, item), own];
    };
    // An attribute takes the gap before it, unless a comment is there.
    let gap_start = previous.map_or(directive.label_span().end(), |previous| previous.range.end);
    if text[gap_start..own.start].trim().is_empty() {
        vec![gap_start..own.end, own]
    } else {
        vec![own]
    }
}

/// The item with its line and the comment there, or with the space that parts it from a neighbour. A last item with no `;`
/// takes that of `previous`.
fn tidy_cut(text: &str, previous: Option<&Item<'_>>, item: &Item<'_>) -> Range<usize> {
    let (start, end) = (item.range.start, item.end_with_semicolon());
    let rest = style::rest_of_line(text, end);
    let next = end + rest.len() - rest.trim_start().len();
    let is_last_on_line = style::ends_line(text, end) || rest.trim_start().starts_with([']', '}']);
    if style::starts_line(text, start) {
        let after = end + rest.len();
        let line_end = if text[after..].starts_with("\r\n") { 2 } else { 1 };
        let line = style::line_start(text, start)..text.len().min(after + line_end);
        return if style::ends_line(text, end) { line } else { start..next };
    }
    let before =
        text[..start].trim_end_matches(|c: char| c.is_whitespace() && c != '\r' && c != '\n').len();
    match previous.and_then(|previous| previous.semicolon) {
        Some(at) if item.semicolon.is_none() && at + 1 == before => at..end,
        _ if is_last_on_line => before..end,
        _ => start..next,
    }
}
