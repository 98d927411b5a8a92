//! The outline, folds and growing selections.

use lsp_types::{
    DocumentSymbol, FoldingRange, FoldingRangeKind, Position, SelectionRange, SymbolKind,
};
use udl_ast::{Kind, Node, Span, Value};
use udl_lexer::{Lexer, TokenKind};
use udl_parser::internal::{clip, printable_text};

use crate::file::{Child, File, children, touches};

/// Entries, tags, and the elements of sequences that hold either.
pub(crate) fn outline(file: &File) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    add_symbols(
        file,
        Child { node: file.document.root(), entry: None, index: 0 },
        Kind::Empty,
        &mut symbols,
    );
    symbols
}

fn add_symbols(file: &File, child: Child<'_>, parent: Kind, out: &mut Vec<DocumentSymbol>) {
    let mut inner = Vec::new();
    children(child.node).for_each(|each| add_symbols(file, each, child.node.kind(), &mut inner));
    let (name, name_span) = match (child.entry, child.node.value()) {
        (Some(entry), _) if parent == Kind::Dictionary => {
            (entry.key().to_owned(), entry.key_span())
        }
        (None, Value::Directive(tag)) if tag.is_tag() => (tag.label().to_owned(), tag.label_span()),
        _ if parent == Kind::Sequence && !inner.is_empty() => (child.step(), child.span()),
        _ => return out.append(&mut inner),
    };
    let shown = |text: &str| printable_text(&clip(text));
    #[expect(deprecated, reason = "the field must be named to be left empty")]
    out.push(DocumentSymbol {
        // Clients refuse a blank name.
        name: if name.trim().is_empty() { format!("\"{}\"", shown(&name)) } else { shown(&name) },
        detail: child.node.as_text().ok().map(shown),
        kind: match child.node.kind() {
            Kind::Dictionary => SymbolKind::Object,
            Kind::Sequence => SymbolKind::Array,
            Kind::Directive => SymbolKind::Struct,
            _ => SymbolKind::Property,
        },
        range: file.range(child.span()),
        selection_range: file.range(name_span),
        children: Some(inner).filter(|inner| !inner.is_empty()),
        tags: None,
        deprecated: None,
    });
}

pub(crate) fn folds(file: &File) -> Vec<FoldingRange> {
    let (lines, root) = (&file.lines, file.document.root());
    let fold = |first: usize, last: usize, kind| {
        (first < last).then(|| FoldingRange {
            start_line: first as u32,
            end_line: last as u32,
            kind,
            ..FoldingRange::default()
        })
    };
    let is_enclosed = |node: &Node<'_>| {
        let (text, span) = (&lines.text, node.span());
        let is_whole_file = span.range() == (0..text.len()) && !text.starts_with(['{', '[', '<']);
        let is_run = node.kind() == Kind::Compound
            && node.at(0).is_some_and(|first| first.span().start() == span.start());
        text[span.range()].starts_with(['{', '[', '<', '"']) && !is_whole_file && !is_run
    };
    // The line with the closer stays in sight.
    let values = root.descendants().filter(is_enclosed).map(Node::span);
    let mut folds: Vec<_> = values
        .filter_map(|span| {
            fold(lines.line(span.start()), lines.line(span.end()).saturating_sub(1), None)
        })
        .collect();
    folds.dedup_by_key(|fold| fold.start_line);

    let comments =
        Lexer::new(&lines.text).with_comments().filter(|token| token.kind() == TokenKind::Comment);
    let own_line = comments.filter(|comment| {
        lines.text[..comment.span().start]
            .trim_end_matches([' ', '\t'])
            .chars()
            .next_back()
            .is_none_or(|c| matches!(c, '\r' | '\n'))
    });
    let numbers: Vec<usize> = own_line.map(|comment| lines.line(comment.span().start)).collect();
    let runs = numbers.chunk_by(|a, b| a + 1 == *b);
    folds.extend(
        runs.filter_map(|run| fold(run[0], run[run.len() - 1], Some(FoldingRangeKind::Comment))),
    );
    folds
}

pub(crate) fn selections(file: &File, positions: Vec<Position>) -> Vec<SelectionRange> {
    let select = |position| {
        let offset = file.lines.offset(position);
        let mut spans = Vec::new();
        for child in file.around(offset) {
            spans.extend([child.span(), child.node.span()]);
            spans.extend(child.entry.map(|entry| entry.key_span()));
            spans.extend(child.node.as_directive().ok().map(|directive| directive.label_span()));
        }
        let mut outer = Span::from(0..file.lines.text.len());
        let mut selection = SelectionRange { range: file.range(outer), parent: None };
        for span in spans.into_iter().filter(|&span| touches(span, offset)) {
            if span != outer && touches(outer, span.start()) && touches(outer, span.end()) {
                (outer, selection) = (
                    span,
                    SelectionRange { range: file.range(span), parent: Some(selection.into()) },
                );
            }
        }
        selection
    };
    positions.into_iter().map(select).collect()
}
