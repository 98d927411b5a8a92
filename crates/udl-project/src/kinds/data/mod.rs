//! The checks of the kind `data`.

use udl_diagnostic::Diagnostic;

use super::Subject;

pub(super) fn review(_subject: &Subject<'_>, _diagnostics: &mut Vec<Diagnostic>) {}
