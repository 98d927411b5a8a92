//! The path to the value under the cursor, and its decoded text.

use lsp_types::{Contents, Hover, MarkupContent, MarkupKind};
use udl_ast::{Path, Value};

use crate::file::{File, touches};

const LONGEST_TEXT: usize = 2000;

pub(crate) fn describe(file: &File, offset: usize) -> Option<Hover> {
    let around = file.around(offset);
    let innermost = around.last().filter(|child| touches(child.span(), offset))?;
    let path: Path = around.iter().skip(1).map(|child| child.step()).collect();
    let what = match innermost.node.value() {
        Value::Text("") => "empty text".into(),
        Value::Text(text) => match text.char_indices().nth(LONGEST_TEXT) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.into(),
        },
        _ if path.is_empty() => return None,
        _ => innermost.node.kind().to_string(),
    };
    // Plain text, so that nothing in the user's text is taken for Markdown.
    let contents =
        MarkupContent { kind: MarkupKind::PlainText, value: format!("{path}\n\n{what}") };
    Some(Hover {
        contents: Contents::MarkupContent(contents),
        range: Some(file.range(innermost.span())),
    })
}
