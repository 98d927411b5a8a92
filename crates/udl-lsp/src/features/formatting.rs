//! The house style, as an edit.

use lsp_types::TextEdit;

use crate::file::File;

/// `None` for a file with errors.
pub(crate) fn edits(file: &File) -> Option<Vec<TextEdit>> {
    let source = file.document.source()?;
    let formatted = udl_fmt::format(&file.document, &Default::default());
    if formatted == source {
        return Some(Vec::new());
    }
    // As in `udl fmt`, a fault in the formatter must not reach the user's text.
    udl_parser::parse(&formatted)
        .ok()
        .filter(|again| udl_fmt::internal::is_faithful(&file.document, again))?;
    Some(vec![TextEdit { range: file.lines.range(0..source.len()), new_text: formatted }])
}
