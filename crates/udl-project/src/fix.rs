//! Applying the fixes of a text's errors and warnings.

use std::mem;

use udl_diagnostic::{Diagnostic, Edit, Explanation, Severity, catalogue};

use crate::{Checked, Options, check};

/// How many passes may fail to lower the number of diagnostics. This ends fixes that undo each other.
const MOST_IDLE_PASSES: usize = 32;

/// How many texts one pass may check in its search for the fixes that do no harm.
const MOST_TRIALS: usize = 64;

/// Applies fixes until none is left, and gives the new text with what is still wrong with it.
///
/// Suggestions are not applied, and nor are the fixes of silenced warnings. A valid text stays valid,
/// and fixes that leave the text no better than it was are taken back.
///
/// ```
/// let (text, checked) = udl_project::fix("a: 1,\nb: 2;", &Default::default());
/// assert_eq!(text, "a: 1;\nb: 2;");
/// assert!(checked.diagnostics().is_empty());
/// ```
pub fn fix(text: &str, options: &Options) -> (String, Checked) {
    fix_with(text, |text| check(text, options))
}

fn fix_with(text: &str, check: impl Fn(&str) -> Checked) -> (String, Checked) {
    let (mut text, mut checked) = (text.to_owned(), check(text));
    // The best text so far, while the latest is no better. A pass may have to bring errors to light
    // for the next one to mend.
    let mut best: Option<(String, Checked)> = None;
    let (mut fewest, mut idle_passes) = (Faults::of(&checked), 0);
    while idle_passes < MOST_IDLE_PASSES {
        // Errors come first, because warnings about a text with errors rest on a guess at its tree.
        let next =
            mend_errors(&text, &checked, &check).or_else(|| mend_warnings(&text, &checked, &check));
        let Some((mended, rechecked)) = next else { break };
        let before = (mem::replace(&mut text, mended), mem::replace(&mut checked, rechecked));
        if Faults::of(&checked) < fewest {
            (fewest, best) = (Faults::of(&checked), None);
        } else {
            best.get_or_insert(before);
            idle_passes += 1;
        }
    }
    best.unwrap_or((text, checked))
}

/// How much is wrong with a text. The earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Faults {
    /// The schema sees more of a text once that is mended, so its errors may rightly grow in number.
    errors_but_for_the_schema: usize,
    syntax_errors: usize,
    errors: usize,
    messages: usize,
}

impl Faults {
    fn of(checked: &Checked) -> Self {
        let among = |pages: &[Explanation]| {
            errors(checked)
                .filter(|error| pages.iter().any(|page| page.code == error.code()))
                .count()
        };
        let errors = errors(checked).count();
        Faults {
            errors_but_for_the_schema: errors - among(catalogue::SCHEMA_ERRORS),
            syntax_errors: among(catalogue::SYNTAX_ERRORS),
            errors,
            messages: checked.diagnostics().len(),
        }
    }
}

fn mend_errors(
    text: &str,
    checked: &Checked,
    check: impl Fn(&str) -> Checked,
) -> Option<(String, Checked)> {
    let mended = apply(&separate_fixes(checked, Severity::Error), text)?;
    let checked = check(&mended);
    Some((mended, checked))
}

/// Tries all the fixes at once, and halves each group that adds an error.
fn mend_warnings(
    text: &str,
    checked: &Checked,
    check: impl Fn(&str) -> Checked,
) -> Option<(String, Checked)> {
    let fixes = separate_fixes(checked, Severity::Warning);
    let (mut accepted, mut best) = (Vec::new(), None);
    let mut groups = vec![&fixes[..]];
    for _ in 0..MOST_TRIALS {
        let Some(group) = groups.pop() else { break };
        let trial = [&accepted[..], group].concat();
        let Some(mended) = apply(&trial, text) else { continue };
        let rechecked = check(&mended);
        if errors(&rechecked).count() <= errors(checked).count() {
            (accepted, best) = (trial, Some((mended, rechecked)));
        } else if group.len() > 1 {
            let (earlier, later) = group.split_at(group.len() / 2);
            groups.extend([later, earlier]);
        }
    }
    best
}

/// The fixes in source order, less each that overlaps or touches an earlier one.
fn separate_fixes(checked: &Checked, severity: Severity) -> Vec<&[Edit]> {
    let wanted = checked.diagnostics().iter().filter(|it| it.severity() == severity);
    let mut fixes: Vec<&[Edit]> = wanted.map(Diagnostic::fix).filter(|it| !it.is_empty()).collect();
    fixes.sort_by_key(|fix| fix[0].span().start());
    let mut free_from = 0;
    fixes.retain(|fix| {
        let is_free = fix[0].span().start() >= free_from;
        if is_free {
            free_from = fix[fix.len() - 1].span().end() + 1;
        }
        is_free
    });
    fixes
}

/// The changed text, if the fixes change it.
fn apply(fixes: &[&[Edit]], text: &str) -> Option<String> {
    Edit::apply(fixes.iter().copied().flatten(), text).filter(|mended| mended != text)
}

fn errors(checked: &Checked) -> impl Iterator<Item = &Diagnostic> {
    checked.diagnostics().iter().filter(|it| it.severity() == Severity::Error)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A check that takes `!` for an error, and wants each character of `rules` replaced.
    fn fixed(text: &str, rules: &[(char, &'static str)]) -> String {
        let check = |text: &str| {
            let mut diagnostics = Vec::new();
            for (at, character) in text.char_indices() {
                let span = (at..at + 1).into();
                if character == '!' {
                    diagnostics.push(Diagnostic::error("error", "", span));
                }
                for &(_, new) in rules.iter().filter(|(old, _)| *old == character) {
                    diagnostics.push(Diagnostic::warning("warning", "", span).with_edit(span, new));
                }
            }
            Checked { document: Default::default(), diagnostics }
        };
        fix_with(text, check).0
    }

    #[test]
    fn overlapping_fixes_wait_and_harmful_ones_are_left_out() {
        assert_eq!(fixed("aaa", &[('a', "b"), ('a', "z"), ('b', "c")]), "ccc");
        assert_eq!(fixed("a x a x a", &[('a', "b"), ('x', "!")]), "b x b x b");
    }

    #[test]
    fn fixes_that_remove_no_message_are_taken_back() {
        assert_eq!(fixed("a", &[('a', "b"), ('b', "a")]), "a");
        assert_eq!(fixed("a", &[('a', "a.")]), "a");
    }
}
