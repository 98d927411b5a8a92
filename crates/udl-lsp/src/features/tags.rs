//! The name in an opening tag and in its closing tag, edited as one.

use lsp_types::{LinkedEditingRanges, Range, TextEdit};
use serde_json::Value;
use udl_ast::{Document, Item, Node, Span};
use udl_diagnostic::Edit;
use udl_fmt::fragment;
use udl_lexer::{Lexer, TokenKind};

use super::{unbounded_page, workspace_edit};
use crate::capabilities::Capabilities;
use crate::file::{File, touches};

pub(crate) fn linked(file: &File, offset: usize) -> Option<LinkedEditingRanges> {
    let [opening, closing] = names_at(file, offset)?[..] else { return None };
    let text = &file.lines.text;
    (text[opening.range()] == text[closing.range()]).then(|| LinkedEditingRanges {
        ranges: vec![file.range(opening), file.range(closing)],
        word_pattern: Some(r#"[^\s<>\[\]{}":;\\]+"#.into()),
    })
}

pub(crate) fn name_at(file: &File, offset: usize) -> Option<Range> {
    names_at(file, offset)?
        .into_iter()
        .find(|&name| touches(name, offset))
        .map(|name| file.range(name))
}

/// `None` if there is no name at `offset`, and an error if no spelling of the new name reads back.
pub(crate) fn rename(
    file: &File,
    offset: usize,
    new_name: &str,
    client: &Capabilities,
) -> Result<Option<Value>, &'static str> {
    let Some(names) = names_at(file, offset) else { return Ok(None) };
    // A bare word can run into its neighbour, as in `<"a"k:v>`, and then it needs quotes.
    for spell in [fragment::label, fragment::quote] {
        let spelling = spell(new_name, unbounded_page());
        let edits: Vec<_> = names.iter().map(|&name| Edit::new(name, spelling.clone())).collect();
        let Some(text) = Edit::apply(&edits, &file.lines.text) else {
            continue;
        };
        let renamed = udl_parser::parse_tolerant(&text, file.root()).into_document();
        let is_addressable = names.iter().all(|name| file.lines.is_addressable(name.end()));
        if is_addressable && differs_only_in_label(&file.document, &renamed, names[0], new_name) {
            let edit = |&name| TextEdit { range: file.range(name), new_text: spelling.clone() };
            return Ok(Some(workspace_edit(file, names.iter().map(edit), client)));
        }
    }
    Err("the file would not read back with this name; correct its errors or choose another name")
}

/// Whether `new` is `old` with `new_name` as the label at `label`, and is valid if `old` is.
fn differs_only_in_label(old: &Document, new: &Document, label: Span, new_name: &str) -> bool {
    let is_same = |(old, new): (Node<'_>, Node<'_>)| {
        let has_same_text = match (old.as_directive(), new.as_directive()) {
            (Ok(old), Ok(new)) if old.label_span() == label => new.label() == new_name,
            (Ok(old), Ok(new)) => old.label() == new.label(),
            _ => old.as_text().ok() == new.as_text().ok(),
        };
        has_same_text
            && old.kind() == new.kind()
            && old.items().map(Item::step).eq(new.items().map(Item::step))
    };
    let is_valid = |document: &Document| document.source().is_some();
    let stays_valid = is_valid(new) || !is_valid(old);
    stays_valid && old.root().descendants().zip(new.root().descendants()).all(is_same)
}

/// A directive's label, and the name in its closing tag if that has one. One of them is at `offset`.
fn names_at(file: &File, offset: usize) -> Option<Vec<Span>> {
    file.values_around(offset).into_iter().rev().find_map(|node| {
        let label = node.as_directive().ok()?.label_span();
        let names: Vec<Span> =
            [label].into_iter().chain(closing_name(&file.lines.text, node)).collect();
        names
            .iter()
            .any(|&name| touches(name, offset) && !label.range().is_empty())
            .then_some(names)
    })
}

fn closing_name(text: &str, tag: Node<'_>) -> Option<Span> {
    tag.as_directive().ok().filter(|directive| directive.is_tag())?;
    let from = tag.children().next_back()?.span().end();
    let mut tokens = Lexer::new(text.get(from..tag.span().end())?)
        .skip_while(|token| token.kind() != TokenKind::ClosingTag);
    let name =
        tokens.nth(1).filter(|token| matches!(token.kind(), TokenKind::Word | TokenKind::Quote))?;
    Some(Span::from(from + name.span().start..from + name.span().end))
}
