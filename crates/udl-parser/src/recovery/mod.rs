//! What is done with a text that the grammar refuses. Nothing here decides what is valid.
//!
//! | Module | Its job |
//! |---|---|
//! | `repair` | Finds the mistakes, and mends the tokens so that the grammar can build a partial tree. |
//! | `mistake` | Holds the code and the wording of each error. |
//! | `fix` | Searches for the edit that the author most likely meant. |
//! | `abridge` | Cuts the valid parts out of a very large text, to save memory. |
//!
//! Only [`read_with_fixes`] refers to `fix`, so a program that never calls it does not link the search.

mod abridge;
mod fix;
mod mistake;
mod repair;

use udl_ast::{Document, Root};
use udl_diagnostic::{Diagnostic, as_with_lf, check_size, too_deep};

use crate::strict::{Failure, read_strictly};
use abridge::Abridged;

/// A tree, which is a guess if there are errors, and those errors in source order.
type TreeAndErrors = (Document, Vec<Diagnostic>);

/// The errors of a text of more bytes than this are looked for in an abridged copy.
const LARGE: usize = 16 << 20;

/// Reads `source`, and gives each error its fix or suggestions.
pub(crate) fn read_with_fixes(source: &str, root: Option<Root>) -> TreeAndErrors {
    if let Err(error) = check_size(source.len()) {
        return (Document::default(), vec![error]);
    }
    let (document, errors) = repair::read(source, root);
    if errors.is_empty() {
        return (document, errors);
    }
    let errors = as_with_lf(source, |text| read_with_fixes(text, root).1)
        .unwrap_or_else(|| fix::choose(source, root, &document, errors));
    (document, errors)
}

/// Reads `source`. The edits that the repair proposes are dropped, as nothing has checked them.
pub(crate) fn read_without_fixes(source: &str, root: Option<Root>) -> TreeAndErrors {
    if let Err(error) = check_size(source.len()) {
        return (Document::default(), vec![error]);
    }
    let (document, errors) = repair::read(source, root);
    (document, errors.into_iter().map(|error| mistake::without_edits(&error)).collect())
}

/// Reads `source` with `read`, but abridges it first if it is large and invalid. Its tree is then Empty.
pub(crate) fn read_lean(
    source: &str,
    root: Option<Root>,
    read: fn(&str, Option<Root>) -> TreeAndErrors,
) -> TreeAndErrors {
    if source.len() <= LARGE || check_size(source.len()).is_err() {
        return read(source, root);
    }
    let errors = match read_strictly(source, root) {
        Ok(document) => return (document, Vec::new()),
        Err(Failure::TooDeep(span)) => vec![too_deep(span)],
        Err(Failure::Syntax(span)) => errors_by_abridging(source, root, span.start(), read),
    };
    if errors.is_empty() { read(source, root) } else { (Document::default(), errors) }
}

fn errors_by_abridging(
    source: &str,
    root: Option<Root>,
    stopped_at: usize,
    read: fn(&str, Option<Root>) -> TreeAndErrors,
) -> Vec<Diagnostic> {
    let abridged = Abridged::new(source, root, stopped_at);
    let (_, errors) = read(&abridged.text, root);
    errors.into_iter().map(|error| error.map_spans(|span| abridged.span_in_source(span))).collect()
}
