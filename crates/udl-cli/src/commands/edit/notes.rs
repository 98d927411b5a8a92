//! Notes on an edit that is made as it was asked for, but may not be what was meant.

use udl_ast::{Document, Kind, Node, Path, Position, Scalar};
use udl_diagnostic::clip;

/// A note if setting `path` makes a dictionary with a key that looks like an index.
pub(super) fn on_index_as_key(document: &Document, path: &Path) -> Option<String> {
    let (mut parent, mut appending) = (Some(document.root()), Path::new());
    for step in path.steps() {
        let is_new_list = parent.is_none_or(|parent| parent.kind() == Kind::Empty);
        if is_new_list && step.parse::<usize>().is_ok() {
            appending.push("+");
            return Some(format!(
                "`{step}` is made the key of a dictionary; `{appending}` makes a sequence"
            ));
        }
        parent = parent.and_then(|parent| parent.require(step).ok());
        appending.push(step);
    }
    None
}

/// A note if the value at `path` is a number that may be meant as a version.
pub(super) fn on_version(document: &Document, path: &Path) -> Option<String> {
    let Scalar::Number(number) = value_at(document, path)?.scalar()? else { return None };
    udl_fmt::looks_like_version(number).then(|| {
        format!(
            "`{number}` is the number {}; `--string` writes a version",
            number.trim_end_matches('0')
        )
    })
}

/// A note if a comment stands directly above the item at `path`. It may be about the item, but it may
/// as well head a group, so it is not removed.
pub(super) fn on_comment_above(document: &Document, path: &Path) -> Option<String> {
    let source = document.source()?;
    let start = document.root().lookup(path).ok()?.item()?.span().start();
    let (comment, _) = document.comments().take_while(|(span, _)| span.end() <= start).last()?;
    let line = Position::of(source, comment.start()).line();
    let has_own_line = source[..comment.start()].rsplit(['\n', '\r']).next()?.trim().is_empty();
    let is_directly_above = source[comment.end()..start].trim().is_empty()
        && Position::of(source, start).line() == line + 1;
    (has_own_line && is_directly_above)
        .then(|| format!("the comment on line {line} stood above `{path}`, and stays"))
}

/// Whether setting `path` replaces a string, or adds an element after one.
pub(super) fn holds_string(document: &Document, path: &Path) -> bool {
    matches!(value_at(document, path).and_then(Node::scalar), Some(Scalar::String(_)))
}

/// A note if the value at `path`, where a string was to be expected, is a number or a boolean.
pub(super) fn on_lost_string(document: &Document, path: &Path) -> Option<String> {
    let value = value_at(document, path)?;
    let kind = match value.scalar()? {
        Scalar::Number(_) => "a number",
        Scalar::Bool(_) => "a boolean",
        Scalar::Null | Scalar::String(_) => return None,
    };
    let text = clip(value.as_text().ok()?);
    Some(format!(
        "`{text}` is {kind}, and the value before it was a string; `--string` writes a string"
    ))
}

/// The value at `path`. In a sequence, the step `+` leads to the last element.
fn value_at<'a>(document: &'a Document, path: &Path) -> Option<Node<'a>> {
    path.steps().try_fold(document.root(), |parent, step| match parent.kind() {
        Kind::Sequence if step == "+" => parent.children().last(),
        _ => parent.require(step).ok(),
    })
}
