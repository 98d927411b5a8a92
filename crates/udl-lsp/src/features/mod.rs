//! What the server does for an open file, one feature a module.

pub(crate) mod actions;
pub(crate) mod articles;
pub(crate) mod completion;
pub(crate) mod diagnostics;
pub(crate) mod formatting;
pub(crate) mod highlighting;
pub(crate) mod hover;
mod quoting;
pub(crate) mod structure;
pub(crate) mod tags;

use lsp_types::TextEdit;
use serde_json::{Value, json};
use udl_fmt::fragment::Page;

use crate::capabilities::Capabilities;
use crate::file::File;

/// With a version, the client can refuse an edit to a text that has changed since.
fn workspace_edit(
    file: &File,
    edits: impl Iterator<Item = TextEdit>,
    client: &Capabilities,
) -> Value {
    let edits: Vec<TextEdit> = edits.collect();
    if client.versioned_edits {
        let document = json!({"uri": file.uri, "version": file.version});
        json!({"documentChanges": [{"textDocument": document, "edits": edits}]})
    } else {
        json!({"changes": {file.uri.to_string(): edits}})
    }
}

/// A page for a name, which is never wrapped.
fn unbounded_page() -> Page<'static> {
    Page::new(usize::MAX)
}
