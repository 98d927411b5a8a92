//! Ways to put a new value in the place of an old one, the plainest first.

use udl_ast::{Kind, Node};
use udl_fmt::fragment::{self, Page, Place};

use crate::{list, splices::Splices, style};

pub(crate) fn ways(text: &str, parent: Node<'_>, index: usize, value: Node<'_>) -> Vec<Splices> {
    let (range, before) = match list::items(text, parent).get(index) {
        Some(item) if item.is_unwritten() => {
            let before = match (item.key_end, parent.kind()) {
                (None, _) => "",
                (Some(end), _) if end < item.range.end => " ",
                (_, Kind::Directive) => ":",
                _ => ": ",
            };
            (item.range.end..item.range.end, before)
        }
        _ => match parent.children().nth(index).map(|old| old.span().range()) {
            // The content of an empty tag is placed before its `>`.
            Some(range) if range.is_empty() => {
                let closer = last_closing_tag(text, parent);
                (closer..closer, " ")
            }
            range => (range.unwrap_or_default(), ""),
        },
    };
    let page = style::page(text, range.start);
    let page = Page { first_column: page.first_column + before.len(), ..page };
    let plainest = match parent.kind() {
        Kind::Dictionary => Place::Entry,
        Kind::Sequence => Place::Element,
        _ => Place::Item,
    };
    let spellings = [plainest, Place::Attribute, Place::Enclosed];
    let spellings = spellings.map(|place| fragment::value(value, place, page));
    // A comment may have touched the old value, and would join a word.
    let spaced =
        spellings.iter().flat_map(|new| ["", " "].map(|after| format!("{before}{new}{after}")));
    let tight =
        spellings.iter().take(usize::from(before == " " && parent.kind() == Kind::Directive));
    let texts: Vec<String> = tight.cloned().chain(spaced).collect();
    let mut ranges = vec![range.clone()];
    // Only a command may follow `:<>:`, so any other value takes the place of the `<>:` as well.
    if text[..range.start].ends_with(":<>:") {
        ranges.push(range.start - "<>:".len()..range.end);
    }
    let mut ways = Vec::new();
    for range in ranges {
        ways.extend(texts.iter().map(|new| vec![(range.clone(), new.clone())]));
    }
    ways
}

fn last_closing_tag(text: &str, tag: Node<'_>) -> usize {
    let tokens = udl_lexer::Lexer::new(&text[tag.span().range()]);
    let closer = tokens.filter(|token| token.kind() == udl_lexer::TokenKind::ClosingTag).last();
    tag.span().start() + closer.map_or(0, |token| token.span().start)
}
