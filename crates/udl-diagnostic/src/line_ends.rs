//! The same messages and fixes for CRLF as for LF.

use udl_ast::Span;

use crate::{Diagnostic, Edit};

/// Runs `check` on `source` with LF for each CRLF, and moves what it finds back to `source`.
///
/// No place then lies between a CR and its LF, and each line end that a fix writes is CRLF. There is
/// no result if `source` has no CRLF, or also has a lone CR, which could join the LF after it.
///
/// ```
/// use udl_diagnostic::{Diagnostic, Edit, as_with_lf};
///
/// let found = as_with_lf("a\r\nb\r\n", |text| {
///     let end = (text.len() - 1..text.len() - 1).into();
///     vec![Diagnostic::error("short", "a line is missing", end).with_edit(end, "\nc")]
/// });
/// assert_eq!(Edit::apply(found.unwrap()[0].fix(), "a\r\nb\r\n").unwrap(), "a\r\nb\r\nc\r\n");
/// ```
pub fn as_with_lf(
    source: &str,
    check: impl FnOnce(&str) -> Vec<Diagnostic>,
) -> Option<Vec<Diagnostic>> {
    // Where each LF that had a CR before it lies in the shorter text.
    let line_ends: Vec<usize> =
        source.match_indices("\r\n").enumerate().map(|(earlier, (at, _))| at - earlier).collect();
    if line_ends.is_empty() || source.matches('\r').count() > line_ends.len() {
        return None;
    }
    let moved = |offset: usize| offset + line_ends.partition_point(|&end| end < offset);
    let in_source = |diagnostic: Diagnostic| {
        diagnostic
            .map_spans(|span| Span::from(moved(span.start())..moved(span.end())))
            .map_edits(|edit| Edit::new(edit.span(), edit.replacement().replace('\n', "\r\n")))
    };
    Some(check(&source.replace('\r', "")).into_iter().map(in_source).collect())
}
