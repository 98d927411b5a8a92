//! The checks of the kinds `html` and `tex`.

use udl_diagnostic::Diagnostic;
use udl_lint::FileKind;

use super::Subject;

pub(super) fn review(_subject: &Subject<'_>, _kind: FileKind, _diagnostics: &mut Vec<Diagnostic>) {}
