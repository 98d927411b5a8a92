//! The tree and the tokens as rows. Only those near the cursor are sent, so a long text stays quick.

use std::ops::Range;

use serde_json::{Value as Json, json};
use udl_ast::{Document, Node, Value};
use udl_diagnostic::clip;
use udl_lexer::Lexer;
use udl_project::Offsets;

use crate::to_units;

const ROWS_ON_EACH_SIDE: usize = 150;

/// A value with its key, and the bytes of both.
struct Row<'a> {
    depth: usize,
    key: Option<&'a str>,
    node: Node<'a>,
    bytes: Range<usize>,
}

pub(crate) fn tree(document: &Document, cursor: usize, offsets: &Offsets) -> Json {
    let (root, mut rows) = (document.root(), Vec::new());
    add_rows(Row { depth: 0, key: None, node: root, bytes: root.span().range() }, &mut rows);
    // An outer value comes before those inside it, so the last one at the cursor is the innermost.
    let current = rows.iter().rposition(|row| (row.bytes.start..=row.bytes.end).contains(&cursor));
    window(&rows, current.unwrap_or(0), |row| {
        let (kind, text) = match row.node.value() {
            Value::Empty => ("empty", ""),
            Value::Text(text) => ("text", text),
            Value::Sequence(_) => ("sequence", ""),
            Value::Dictionary(_) => ("dictionary", ""),
            Value::Directive(directive) => ("directive", directive.label()),
            Value::Compound(_) => ("compound", ""),
        };
        let [from, to] = to_units(offsets, row.bytes.clone());
        json!({"from": from, "to": to, "depth": row.depth, "key": row.key.map(clip), "kind": kind, "text": clip(text)})
    })
}

pub(crate) fn tokens(text: &str, cursor: usize, offsets: &Offsets) -> Json {
    let tokens: Vec<_> = Lexer::new(text).with_comments().collect();
    let current = tokens.partition_point(|token| token.span().start <= cursor).saturating_sub(1);
    window(&tokens, current, |token| {
        let [from, to] = to_units(offsets, token.span());
        json!({"from": from, "to": to, "depth": 0, "key": null, "kind": token.kind().name(), "text": clip(&text[token.span()])})
    })
}

fn add_rows<'a>(row: Row<'a>, rows: &mut Vec<Row<'a>>) {
    let (node, depth) = (row.node, row.depth + 1);
    rows.push(row);
    for item in node.items() {
        let key = item.entry().map(|entry| entry.key());
        add_rows(Row { depth, key, node: item.value(), bytes: item.span().range() }, rows);
    }
}

fn window<T>(all: &[T], current: usize, describe: impl Fn(&T) -> Json) -> Json {
    let first = current.saturating_sub(ROWS_ON_EACH_SIDE);
    let rows: Json =
        all[first..all.len().min(current + ROWS_ON_EACH_SIDE)].iter().map(describe).collect();
    json!({"rows": rows, "first": first, "current": current - first, "total": all.len()})
}
