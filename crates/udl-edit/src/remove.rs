//! Ways to take an item out of a list, the tidiest first.

use std::ops::Range;

use udl_ast::{Kind, Node, Value};

use crate::{
    Splices,
    list::{self, Item},
    style,
};

pub(crate) fn ways(text: &str, list: Node<'_>, index: usize) -> Vec<Splices> {
    let items = list::items(text, list);
    let Some(item) = items.get(index) else { return Vec::new() };
    let previous = index.checked_sub(1).map(|before| &items[before]);
    let own = item.range.start..item.end_with_semicolon();
    let mut cuts = Vec::new();
    if let Value::Directive(directive) = list.value() {
        let from = previous.map_or(directive.label_span().end(), |previous| previous.range.end);
        cuts.extend(text[from..own.start].trim().is_empty().then_some(from..own.end));
    } else {
        cuts.extend([previous, None].map(|previous| tidy_cut(text, previous, item)));
    }
    cuts.push(own.clone());

    let mut ways: Vec<Splices> =
        cuts.iter().map(|cut| vec![(cut.clone(), String::new())]).collect();
    ways.push(vec![(own.clone(), " ".into())]);
    let empty = if list.kind() == Kind::Sequence { "[]" } else { "{:}" };
    match items.iter().find(|other| other.range != item.range) {
        _ if list.kind() == Kind::Directive => {}
        None if list::is_bare(list) => ways.push(vec![(own, empty.into())]),
        None if list::comments(list).all(|comment| own.contains(&comment.start)) => {
            ways.insert(0, vec![(list.span().range(), empty.into())]);
        }
        None => {
            let after_opener = list.span().start() + 1..list.span().start() + 1;
            ways.extend(
                cuts.into_iter()
                    .map(|cut| vec![(cut, String::new()), (after_opener.clone(), ":".into())]),
            );
            ways.push(vec![(own, ":".into())]);
        }
        // What is left at the top level must still be detected as the same root.
        Some(first) => {
            let mark = if list.kind() == Kind::Sequence { ";" } else { ":" };
            let marked =
                |cut| vec![(cut, String::new()), (first.range.end..first.range.end, mark.into())];
            ways.extend(cuts.into_iter().map(marked));
        }
    }
    ways
}

/// The item with its line, or with the space that parts it from a neighbour. A last item with no `;`
/// takes that of `previous`.
fn tidy_cut(text: &str, previous: Option<&Item<'_>>, item: &Item<'_>) -> Range<usize> {
    let (start, end) = (item.range.start, item.end_with_semicolon());
    let rest = style::rest_of_line(text, end);
    let next = end + rest.len() - rest.trim_start().len();
    let is_last_on_line = style::ends_line(text, end) || rest.trim_start().starts_with([']', '}']);
    if style::starts_line(text, start) {
        let line_end = if text[next..].starts_with("\r\n") { 2 } else { 1 };
        let line = style::line_start(text, start)..text.len().min(next + line_end);
        return if rest.trim().is_empty() { line } else { start..next };
    }
    let before = text[..start].trim_end().len();
    match previous.and_then(|previous| previous.semicolon) {
        Some(at) if item.semicolon.is_none() && at + 1 == before => at..end,
        _ if is_last_on_line => before..end,
        _ => start..next,
    }
}
