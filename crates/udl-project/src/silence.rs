//! Leaving out the warnings that the user has allowed.

use udl_diagnostic::{Diagnostic, Severity};
use udl_lint::Pragmas;

use crate::Options;

/// Removes the warnings that `options` or a pragma allows. Errors always stay.
pub(crate) fn silence(diagnostics: &mut Vec<Diagnostic>, pragmas: &Pragmas<'_>, options: &Options) {
    diagnostics.retain(|diagnostic| {
        let is_allowed = options.allow.iter().any(|code| code == diagnostic.code());
        diagnostic.severity() == Severity::Error || !(is_allowed || pragmas.silences(diagnostic))
    });
}
