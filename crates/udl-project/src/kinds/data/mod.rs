//! The checks of the kind `data`.
//!
//! People type a value as it is, and UDL reads some of its characters as syntax. The remedy is nearly
//! always quotes round exactly what was typed.
//!
//! | Module | Its job |
//! |---|---|
//! | `valid` | Walks the tree of a valid text, and runs the checks of `values` and `entries`. |
//! | `broken` | Explains syntax errors by the values that `lines` finds and `typed` judges. |
//! | `indentation` | Suggests braces for entries that are nested as in YAML. |
//! | `schema` | Drops the warnings that a schema settles. |
//! | `quoting` | Makes the edits. |

mod broken;
mod entries;
mod indentation;
mod lines;
mod quoting;
mod schema;
mod typed;
mod valid;
mod values;

use udl_ast::Kind;
use udl_diagnostic::Diagnostic;

use super::Subject;
pub(crate) use quoting::quoted_by;
pub(crate) use schema::drop_settled_warnings;
pub(super) use valid::review as review_valid;

pub(super) fn review(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    if subject.has_syntax_errors {
        review_errors(subject, diagnostics);
    } else {
        valid::review(subject, |_| true, diagnostics);
    }
}

/// The checks that also suit entries with markup: better fixes for errors, and for single quotes.
pub(super) fn review_mixed(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    if subject.has_syntax_errors {
        review_errors(subject, diagnostics);
    } else if subject.document.root().kind() == Kind::Dictionary && subject.text.contains('\'') {
        valid::review(subject, |message| message.code() == "single-quotes", diagnostics);
    }
}

fn review_errors(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let is_list = matches!(subject.document.root().kind(), Kind::Dictionary | Kind::Sequence);
    if is_list {
        broken::review(subject, diagnostics);
        indentation::suggest_braces(subject.text, diagnostics);
    }
}
