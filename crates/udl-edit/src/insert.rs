//! Ways to add an item at the end of a list, in the manner of the items before it.

use udl_ast::{Kind, Node, Value};
use udl_fmt::fragment::{Page, Place};
use udl_lexer::{Lexer, TokenKind};

use crate::{
    list::{self, Item},
    splices::Splices,
    style,
};

pub(crate) fn ways(text: &str, list: Node<'_>, key: Option<&str>, value: Node<'_>) -> Vec<Splices> {
    let items = list::items(text, list);
    if let Value::Directive(directive) = list.value() {
        let at = items.last().map_or(directive.label_span().end(), |last| last.range.end);
        let spell = |place| style::item(key, ":", value, place, style::page(text, at));
        let spellings = [spell(Place::Attribute), spell(Place::Enclosed)];
        let spaced =
            |after| spellings.iter().map(move |new| vec![(at..at, format!(" {new}{after}"))]);
        let mut ways: Vec<Splices> = spaced("").chain(spaced(" ")).collect();
        // A last word `#` would start a comment once a space follows it, unless it gets quotes.
        let hashes = text[..at].trim_end_matches('#').len()..at;
        if !hashes.is_empty() {
            let quoted = (hashes.clone(), format!("\"{}\"", &text[hashes]));
            ways.extend(spaced("").map(|way| [vec![quoted.clone()], way].concat()));
        }
        return ways;
    }
    let is_tight =
        |item: &Item<'_>| item.key_end.is_some_and(|end| item.value.span().start() == end + 1);
    let written = items.iter().rfind(|item| !item.is_unwritten());
    let colon = if written.is_some_and(is_tight) { ":" } else { ": " };
    let spell = |page| style::item(key, colon, value, style::place(key.is_some()), page);
    match items.last() {
        Some(_) => after_items(text, list, &items, &spell),
        None if list::is_bare(list) || list.span().range().is_empty() => {
            let page = Page { first_column: 0, margin: "", ..style::page(text, text.len()) };
            let gap = if style::line_start(text, text.len()) == text.len() {
                ""
            } else {
                page.line_ending
            };
            vec![vec![(
                text.len()..text.len(),
                format!("{gap}{};{}", spell(page), page.line_ending),
            )]]
        }
        None => {
            let kind = if key.is_some() { Kind::Dictionary } else { Kind::Sequence };
            vec![into_empty(text, list, kind, style::page(text, list.span().start()), &spell)]
        }
    }
}

type Spell<'a, 'text> = &'a dyn Fn(Page<'text>) -> String;

/// Adds an item after the last one: `[a; b]` becomes `[a; b; new]`. If the last item starts a line,
/// the new one gets a line of its own.
fn after_items<'text>(
    text: &'text str,
    list: Node<'_>,
    items: &[Item<'_>],
    spell: Spell<'_, 'text>,
) -> Vec<Splices> {
    let [.., last] = items else { return Vec::new() };
    let end = last.end_with_semicolon();
    let page = style::page(text, last.range.start);
    let (at, new) = if style::starts_line(text, last.range.start) {
        // A comment after the last item stays on that item's line.
        let comment = if style::ends_line(text, end) { style::rest_of_line(text, end) } else { "" };
        (end + comment.len(), format!("{}{}{}", page.line_ending, page.margin, spell(page)))
    } else {
        let items_touch =
            matches!(items, [.., before, _] if before.end_with_semicolon() == last.range.start);
        let gap = if items_touch && !list::is_bare(list) { "" } else { " " };
        // What shares a line stays on it, however long the line gets.
        (end, format!("{gap}{}", spell(Page { width: usize::MAX, ..page })))
    };
    let after_last = if last.semicolon.is_some() { "" } else { ";" };
    let way =
        |after_new| vec![(end..end, after_last.to_owned()), (at..at, format!("{new}{after_new}"))];
    // The new item ends as the last one did, unless it needs a `;` to be read correctly.
    if last.semicolon.is_some() { vec![way(";")] } else { vec![way(""), way(";")] }
}

/// Fills `[]`, `{:}` or `{}` as a list of this `kind`, and keeps any comments in it.
pub(crate) fn into_empty<'text>(
    text: &'text str,
    list: Node<'_>,
    kind: Kind,
    page: Page<'text>,
    spell: Spell<'_, 'text>,
) -> Splices {
    let range = list.span().range();
    let (opener, closer) = if kind == Kind::Sequence { ('[', ']') } else { ('{', '}') };
    if !text[range.clone()].contains(['\n', '\r']) {
        return vec![(range, format!("{opener}{}{closer}", spell(page)))];
    }
    let (newline, margin, indent) = (page.line_ending, page.margin, page.indent);
    let mut new = opener.to_string();
    for token in Lexer::new(&text[range.clone()])
        .with_comments()
        .filter(|it| it.kind() == TokenKind::Comment)
    {
        let (start, end) = (range.start + token.span().start, range.start + token.span().end);
        let is_first_line = style::line_start(text, start) <= range.start;
        new += &if is_first_line { " ".into() } else { format!("{newline}{margin}{indent}") };
        new += &text[start..end];
    }
    let item = spell(Page { width: usize::MAX, ..page });
    vec![(range, format!("{new}{newline}{margin}{indent}{item};{newline}{margin}{closer}"))]
}
