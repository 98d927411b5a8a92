//! Chooses the fix for each syntax error, by trying the small edits near it.
//!
//! 1. `excerpt` cuts the text down to the surroundings of the error, so the cost of a try does not
//!    depend on the size of the file.
//! 2. `candidates` lists the edits that would undo a likely slip there, each with a cost.
//! 3. The grammar reads each edited excerpt, and those that keep the error are dropped.
//! 4. `oddity` adds a cost for all that a person would not have written in what is left.
//!
//! If one reading is clearly the cheapest, and is no `invention`, it is the fix. Otherwise the best few
//! are suggestions. A fix that removes several errors shows that they were one slip, so they become one message.
//! Nothing here sees valid input or decides what is valid.

mod candidates;
mod excerpt;
mod habits;
mod invention;
mod layout;
mod oddity;
mod search;
mod slip;

use std::collections::HashSet;

use udl_ast::{Document, Root, Span};
use udl_diagnostic::{Diagnostic, Edit};

use crate::{
    recovery::mistake::{Mistake, brackets::BracketMistake, entries::EntryMistake, without_edits},
    strict::read_strictly,
};
use habits::Habits;
use search::{Goal, Reading, Search};
use slip::Slip;

/// How many of the first errors are searched around for a slip that explains them all.
const FIRST_SUSPECTS: usize = 3;
const MOST_SUGGESTIONS: usize = 3;

/// `errors` with their fixes and suggestions. `guess` is the tree that the repair made, and the
/// edits that the errors come with are only its proposals.
pub(crate) fn choose(
    source: &str,
    root: Option<Root>,
    guess: &Document,
    errors: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    // Passing the limit on nesting is no slip, and so has no fix.
    if errors.iter().all(|error| error.code() == "too-deep") {
        return errors;
    }
    let mut search = Search::new(source, root, guess);
    // The errors may all be echoes of one slip, which is then near the first or the last of them.
    let mut suspects: Vec<_> = errors.iter().take(FIRST_SUSPECTS).cloned().collect();
    suspects.extend(errors[suspects.len()..].last().cloned());
    let outcome = search.run(&suspects, Goal::ValidText);
    let makes_valid = |reading: &Reading| {
        let text = Edit::apply(&reading.edits, source);
        text.is_some_and(|text| read_strictly(&text, root).is_ok())
    };
    if outcome.is_plausible() && makes_valid(&outcome.readings[0]) {
        let place = outcome.readings[0].edits[0].span();
        let nearest =
            errors.iter().min_by_key(|error| distance(error, place)).unwrap_or(&errors[0]);
        return vec![match outcome.sure() {
            Some(best) => with_fix(nearest, best, source),
            None => with_suggestions(nearest, &outcome.readings),
        }];
    }
    if let [error] = &errors[..] {
        return vec![with_suggestions(error, &outcome.readings)];
    }

    let mut chosen = Vec::with_capacity(errors.len());
    let mut echoes = HashSet::<usize>::new();
    let mut habits = Habits::default();
    let mut searches_left = Diagnostic::MAX_SHOWN;
    for error in errors {
        if echoes.contains(&error.span().start()) {
            continue;
        }
        if habits.vouch_for(&error, source) {
            chosen.push(error);
        } else if searches_left == 0 {
            chosen.push(without_edits(&error));
        } else {
            searches_left -= 1;
            let outcome = search.run(std::slice::from_ref(&error), Goal::OneErrorLess);
            if let Some(best) = outcome.readings.first() {
                habits.note(&error, source, best.is_proposed);
            }
            match outcome.sure() {
                Some(best) => {
                    echoes.extend(&best.removed_errors);
                    chosen.push(with_fix(&error, best, source));
                }
                None => chosen.push(with_suggestions(&error, &outcome.readings)),
            }
        }
    }
    chosen
}

/// How many bytes lie between `place` and the nearest label of `error`.
fn distance(error: &Diagnostic, place: Span) -> usize {
    let gap = |span: Span| {
        span.start().saturating_sub(place.end()).max(place.start().saturating_sub(span.end()))
    };
    error.labels().map(|label| gap(label.span())).min().unwrap_or(usize::MAX)
}

fn with_fix(error: &Diagnostic, best: &Reading, source: &str) -> Diagnostic {
    let (first, last) = (best.edits[0].span(), best.edits[best.edits.len() - 1].span());
    let mut diagnostic = match best.slip {
        _ if best.is_proposed => without_edits(error),
        // For these, the fix shows what the mistake is better than the repair could.
        Slip::UnquotedKey => {
            without_edits(&EntryMistake::KeyOfSeveralWords.at(source, first.to(last)))
        }
        Slip::Swapped { found: '=', .. } => {
            let equals_sign = Span::from(first.end() - 1..first.end());
            without_edits(&EntryMistake::EqualsSign { key: first }.at(source, equals_sign))
        }
        Slip::Extra(']' | '}') if error.code() == "missing-opener" => {
            without_edits(&BracketMistake::StrayCloser.at(source, first))
                .with_help(best.slip.remedy())
        }
        slip => {
            let mut diagnostic = without_edits(error);
            if distance(error, first.to(last)) > 0 {
                diagnostic = diagnostic.with_related(first, slip.label());
            }
            if slip.is_covered_by_help_for(error.code()) {
                diagnostic
            } else {
                diagnostic.with_help(slip.remedy())
            }
        }
    };
    for edit in &best.edits {
        diagnostic = diagnostic.with_edit(edit.span(), edit.replacement().to_owned());
    }
    diagnostic
}

fn with_suggestions(error: &Diagnostic, readings: &[Reading]) -> Diagnostic {
    let mut diagnostic = without_edits(error);
    for reading in readings.iter().filter(|it| it.is_worth_suggesting()).take(MOST_SUGGESTIONS) {
        let edits: Vec<Edit> = reading.edits.clone();
        diagnostic = diagnostic.with_suggestion(reading.title(), edits);
    }
    diagnostic
}
