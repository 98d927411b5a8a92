//! The kind of a file that declares none.

use udl_ast::{Document, Kind, Node};
use udl_lint::FileKind;

/// It is [`FileKind::Any`] unless the tree speaks clearly for another.
pub(super) fn kind_of(document: &Document) -> FileKind {
    let root = document.root();
    if matches!(root.kind(), Kind::Dictionary | Kind::Sequence) {
        let has_directive = document.containers().any(is_markup);
        return if has_directive { FileKind::Any } else { FileKind::Data };
    }
    match root.parts().next().and_then(|first| first.as_directive().ok()).map(|it| it.label()) {
        Some("documentclass") => FileKind::Tex,
        Some(label) if udl_markup::is_html_block(label) => FileKind::Html,
        _ => FileKind::Any,
    }
}

/// Whether this is a directive, and is neither the `<T>` of `Vec<T>` nor a mail address.
fn is_markup(node: Node<'_>) -> bool {
    node.as_directive().is_ok_and(|directive| {
        let (label, source) = (directive.label(), node.document().source().unwrap_or_default());
        let before = source.get(..node.span().start()).unwrap_or_default();
        let is_type = before.ends_with(char::is_alphanumeric) && !matches!(label, "br" | "wbr");
        let is_address = label.find('@').is_some_and(|at| at > 0);
        node.children().next().is_some() || !(is_type || is_address)
    })
}
