//! The name in an opening tag and in its closing tag, edited as one.

use lsp_types::{LinkedEditingRanges, Range, TextEdit, WorkspaceEdit};
use udl_ast::{Node, Span};
use udl_lexer::{Lexer, TokenKind};

use super::{spelled, workspace_edit};
use crate::file::{File, touches};

pub(crate) fn linked(file: &File, offset: usize) -> Option<LinkedEditingRanges> {
    let [opening, closing] = names_at(file, offset)?[..] else { return None };
    let text = &file.lines.text;
    (text[opening.range()] == text[closing.range()]).then(|| LinkedEditingRanges {
        ranges: vec![file.range(opening), file.range(closing)],
        word_pattern: Some(r#"[^\s<>\[\]{}":;]+"#.into()),
    })
}

pub(crate) fn name_at(file: &File, offset: usize) -> Option<Range> {
    names_at(file, offset)?
        .into_iter()
        .find(|&name| touches(name, offset))
        .map(|name| file.range(name))
}

pub(crate) fn rename(file: &File, offset: usize, new_name: &str) -> Option<WorkspaceEdit> {
    let edit = |name| TextEdit { range: file.range(name), new_text: spelled(new_name) };
    Some(workspace_edit(file, names_at(file, offset)?.into_iter().map(edit)))
}

/// A directive's label, and the name in its closing tag if that has one. One of them is at `offset`.
fn names_at(file: &File, offset: usize) -> Option<Vec<Span>> {
    file.around(offset).into_iter().rev().find_map(|child| {
        let label = child.node.as_directive().ok()?.label_span();
        let names: Vec<Span> =
            [label].into_iter().chain(closing_name(&file.lines.text, child.node)).collect();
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
