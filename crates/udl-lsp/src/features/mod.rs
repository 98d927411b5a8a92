//! What the server does for an open file, one feature a module.

pub(crate) mod completion;
pub(crate) mod diagnostics;
pub(crate) mod formatting;
pub(crate) mod highlighting;
pub(crate) mod hover;
pub(crate) mod structure;
pub(crate) mod tags;

use lsp_types::{TextEdit, WorkspaceEdit};

use crate::file::File;

fn workspace_edit(file: &File, edits: impl Iterator<Item = TextEdit>) -> WorkspaceEdit {
    WorkspaceEdit {
        changes: Some([(file.uri.clone(), edits.collect())].into()),
        ..WorkspaceEdit::default()
    }
}

/// `name` as it must be written in a directive or before a colon.
fn spelled(name: &str) -> String {
    let word = udl_fmt::internal::key(name, udl_fmt::internal::Page::new(usize::MAX));
    if word.starts_with(['+', '-']) { format!("\"{word}\"") } else { word }
}
