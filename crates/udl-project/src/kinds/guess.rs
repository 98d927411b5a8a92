//! The kind of a file that declares none.

use udl_ast::{Document, Kind};
use udl_lint::FileKind;

/// It is [`FileKind::Any`] unless the tree speaks clearly for another.
pub(super) fn kind_of(document: &Document) -> FileKind {
    let root = document.root();
    if matches!(root.kind(), Kind::Dictionary | Kind::Sequence) {
        let has_directive = document.containers().any(|node| node.kind() == Kind::Directive);
        return if has_directive { FileKind::Any } else { FileKind::Data };
    }
    match root.parts().next().and_then(|first| first.as_directive().ok()).map(|it| it.label()) {
        Some("documentclass") => FileKind::Tex,
        Some(label) if udl_markup::is_html_block(label) => FileKind::Html,
        _ => FileKind::Any,
    }
}
