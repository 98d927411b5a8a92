//! Where the writer may add line breaks and indentation. In XML they are text, so it adds none to what
//! may be a text, such as the content of `<label><b>Hi</b></label>`.

use udl_ast::{Kind, Node};

use crate::{
    row::Row,
    vocabulary::{holds_one_text, is_preformatted},
};

/// Whether `row` is elements with a space between each two.
pub(super) fn is_list(row: &Row<'_>) -> bool {
    row.parts.iter().all(|part| part.node.kind() == Kind::Directive)
        && row.parts.iter().skip(1).all(|part| part.is_spaced)
}

/// Whether `row` is a single element around a text. No space in the tree shows that it is a list.
pub(super) fn wraps_text(row: &Row<'_>) -> bool {
    let [only] = &row.parts[..] else { return false };
    let Ok(element) = only.node.as_directive() else { return false };
    // A paragraph is a text of its own, and no part of a longer one.
    if holds_one_text(element.label(), false) || is_preformatted(element.label(), false) {
        return false;
    }
    element.arguments().next().is_some_and(|content| {
        let inner = Row::of(content);
        if is_list(&inner) { wraps_text(&inner) } else { has_text(content) }
    })
}

/// Whether `row` is a phrase whose spaces the reader keeps as text, so that they need no references.
pub(super) fn is_phrase(row: &Row<'_>) -> bool {
    let takes_turns = row.parts.iter().enumerate().all(|(index, part)| {
        let is_gap = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte == b' ');
        let fits = match index % 2 {
            0 => part.node.kind() == Kind::Directive,
            _ => part.node.as_text().is_ok_and(is_gap),
        };
        fits && !part.is_spaced
    });
    let ends_in_element = row.parts.len() > 1 && row.parts.len() % 2 == 1;
    takes_turns
        && ends_in_element
        && !row.starts_with_space
        && !row.ends_with_space
        && row.parts.iter().any(|part| has_text(part.node))
}

/// Whether there is more than whitespace in `node`, outside its attributes.
fn has_text(node: Node<'_>) -> bool {
    match (node.as_text(), node.as_directive()) {
        (Ok(text), _) => !text.trim_ascii().is_empty(),
        (_, Ok(element)) => element.arguments().any(has_text),
        _ => node.children().any(has_text),
    }
}
