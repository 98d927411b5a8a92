//! Trying the candidates for an error, and ranking the readings that they give.

use std::cell::Cell;

use udl_ast::{Document, Kind, Position, Root, Span};
use udl_diagnostic::{Diagnostic, Edit};

use super::{
    candidates::{self, Candidate, Cost, has_open_quote},
    excerpt::Excerpt,
    invention::{deletes_lone_character, is_invention},
    layout::Layout,
    oddity,
    slip::Slip,
};
use crate::{
    recovery::repair,
    strict::{Failure, read_strictly},
};

/// How much cheaper than every other reading a fix must be.
const MARGIN: Cost = 15;
/// The most that a fix may cost, with what is odd on its own lines and the next.
const CEILING: Cost = 45;
/// The same for a suggestion.
const SUGGESTION_CEILING: Cost = 80;
/// What each error that a candidate leaves counts for: about the cheapest fix for it.
const ERROR_LEFT: Cost = 15;
/// What it counts for that a file of entries turns into something else.
const ROOT_CHANGED: Cost = 30;

/// How many bytes of candidates are read for one file. This bounds the time that fixes take.
const BUDGET: usize = 12 << 20;
const LONGEST_EXCERPT: usize = 16 << 10;
/// The longest text that is searched whole for a lone quotation mark.
const LONGEST_WHOLE: usize = 256 << 10;
/// Each reading holds a tree, so only the cheapest are kept during a search.
const MOST_READINGS_KEPT: usize = 64;
/// Repairing and judging a text take about this many times as long as reading it.
const REPAIR_EFFORT: usize = 4;
/// Writing the message for one error takes about as long as reading this many bytes.
const MESSAGE_EFFORT: usize = 150;
const COPYING_IS_FASTER_BY: usize = 32;
/// How far back the opening of a stray closing tag is looked for.
const LONGEST_TAG: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// One edit removes every error.
    ValidText,
    /// The edit removes this error, and others may stay.
    OneErrorLess,
}

/// One thing that the author may have meant.
pub(super) struct Reading {
    pub(super) slip: Slip,
    /// In the source. There is at least one.
    pub(super) edits: Vec<Edit>,
    /// Whether the repair's own proposal gives this reading too, so that its help is right.
    pub(super) is_proposed: bool,
    /// Where the errors start that this removes.
    pub(super) removed_errors: Vec<usize>,
    is_invention: bool,
    /// Whether a typed character is lost, and neither a pair nor a valid result shows that it is spare.
    loses_character: bool,
    position: Option<Position>,
    /// The cost of the slip and of all that is odd in the excerpt. It ranks the readings.
    total: Cost,
    /// The cost of the slip and of what is odd on its own lines. It says how likely this one is.
    local: Cost,
    tree: Document,
}

impl Reading {
    pub(super) fn is_worth_suggesting(&self) -> bool {
        self.local <= SUGGESTION_CEILING
    }

    /// Suggestions often differ only in their place, so the title names it.
    pub(super) fn title(&self) -> String {
        let remedy = self.slip.remedy();
        match self.position {
            Some(at) => format!("{remedy} (line {}, column {})", at.line(), at.column()),
            None => remedy,
        }
    }
}

/// The best few readings, the cheapest first. No two have the same tree.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) readings: Vec<Reading>,
}

impl Outcome {
    /// The reading, if the evidence leaves only one.
    pub(super) fn sure(&self) -> Option<&Reading> {
        let best = self.readings.first()?;
        let has_rival = self.readings.get(1).is_some_and(|next| next.total < best.total + MARGIN);
        let may_be_text = self.readings[1..].iter().any(|other| {
            matches!(other.slip, Slip::Unquoted | Slip::Unescaped(':'))
                && other.is_worth_suggesting()
        });
        let is_invention = best.is_invention || (best.loses_character && may_be_text);
        (self.is_plausible() && !has_rival && !is_invention).then_some(best)
    }

    pub(super) fn is_plausible(&self) -> bool {
        self.readings.first().is_some_and(|best| best.local <= CEILING)
    }
}

pub(super) struct Search<'a> {
    source: &'a str,
    root: Option<Root>,
    guess: &'a Document,
    bytes_left: Cell<usize>,
    /// Errors come in source order, so each position is counted on from the one before.
    position: Position,
}

impl<'a> Search<'a> {
    pub(super) fn new(source: &'a str, root: Option<Root>, guess: &'a Document) -> Self {
        Search { source, root, guess, bytes_left: BUDGET.into(), position: Position::of(source, 0) }
    }

    /// The readings that are free of `errors`. There are none if the budget does not allow trying all.
    pub(super) fn run(&mut self, errors: &[Diagnostic], goal: Goal) -> Outcome {
        let places = self.places_of(errors);
        // A lone quotation mark turns the rest of the text inside out, so the repair's tree may not
        // show what can be left out. The whole text is searched then, unless a long one has a sure
        // reading in its excerpt.
        let has_lone_mark = goal == Goal::ValidText
            && self.source.len() <= LONGEST_WHOLE
            && has_open_quote(self.source);
        if !has_lone_mark || self.source.len() > LONGEST_EXCERPT {
            let most_bytes = LONGEST_EXCERPT.min(self.bytes_left.get());
            let outcome = match Excerpt::around(self.source, self.guess.root(), &places, most_bytes)
            {
                Some(excerpt) => self.run_in(excerpt, &places, errors, goal),
                None => Outcome::default(),
            };
            if !has_lone_mark || outcome.sure().is_some() {
                return outcome;
            }
        }
        self.run_in(Excerpt::whole(self.source), &places, errors, goal)
    }

    fn run_in(
        &mut self,
        excerpt: Excerpt,
        places: &[usize],
        errors: &[Diagnostic],
        goal: Goal,
    ) -> Outcome {
        let (guess, before) = repair::read(&excerpt.text, self.root);
        let target = excerpt.offset_of(errors[0].span().start());
        let has_target = before.iter().any(|error| Some(error.span().start()) == target);
        if before.is_empty() || (goal == Goal::OneErrorLess && !has_target) {
            return Outcome::default();
        }
        let others_may_stay = goal == Goal::OneErrorLess && before.len() > 1;

        let places: Vec<_> = places.iter().filter_map(|&place| excerpt.offset_of(place)).collect();
        let layout = Layout::of(&excerpt.text);
        let mut all = candidates::near(&layout, &places, others_may_stay);
        all.extend(errors.iter().filter_map(|error| proposal(error, &excerpt, &layout)));

        let mut usual_oddity = 0;
        oddity::find(&layout, guess.root(), self.guess, &mut |_, cost| usual_oddity += cost);
        let trial = Trial {
            search: self,
            excerpt: &excerpt,
            before: &before,
            usual_oddity,
            target,
            others_may_stay,
        };
        let mut readings = Vec::new();
        for candidate in &all {
            if self.bytes_left.get() == 0 {
                return Outcome::default();
            }
            readings.extend(trial.read(candidate));
            if readings.len() > MOST_READINGS_KEPT {
                readings.sort_by_key(|reading: &Reading| reading.total);
                readings.truncate(MOST_READINGS_KEPT / 2);
            }
        }
        self.position = self.position.seek(self.source, places_start(errors));
        self.best_of(readings)
    }

    fn spend(&self, bytes: usize) {
        self.bytes_left.set(self.bytes_left.get().saturating_sub(bytes));
    }

    fn best_of(&self, mut readings: Vec<Reading>) -> Outcome {
        const MOST_READINGS: usize = 4;
        readings.sort_by_key(|reading| reading.total);
        let mut best: Vec<Reading> = Vec::new();
        for reading in readings {
            let has_room = best.len() < MOST_READINGS;
            match best.iter_mut().find(|known| known.tree.root().typed_eq(reading.tree.root())) {
                Some(known) => known.is_proposed |= reading.is_proposed,
                None if has_room => best.push(reading),
                None => {}
            }
        }
        let mut outcome = Outcome { readings: best };
        if outcome.sure().is_none() {
            for reading in &mut outcome.readings {
                let start = reading.edits[0].span().start();
                reading.position = Some(self.position.seek(self.source, start));
            }
        }
        outcome
    }

    /// The offsets near which the slip is likely to be.
    fn places_of(&self, errors: &[Diagnostic]) -> Vec<usize> {
        let mut places = Vec::new();
        for label in errors.iter().flat_map(Diagnostic::labels) {
            let span = label.span();
            places.extend([span.start(), span.end()]);
            // The repair has guessed where an unclosed value ends.
            let mut value = self.guess.root();
            while let Some(item) = value.item_at(span.start()) {
                value = item.value();
                if value.span().start() == span.start() {
                    places.push(value.span().end());
                }
            }
            // Text that has lost its quotes starts where its value does.
            if value.kind() == Kind::Text
                && span.start().saturating_sub(value.span().start()) < LONGEST_EXCERPT / 8
            {
                places.push(value.span().start());
            }
            places.extend(self.command_named_by(span));
        }
        places
    }

    /// If a closing tag such as `<-p>` is at `span`, the last `<p` before it, which may lack its `+`.
    fn command_named_by(&self, span: Span) -> Option<usize> {
        let name = self.source.get(span.range())?.strip_prefix("<-")?.strip_suffix('>')?;
        let from = self.source.ceil_char_boundary(span.start().saturating_sub(LONGEST_TAG));
        let opener = format!("<{name}");
        let mut found =
            self.source[from..span.start()].rmatch_indices(&opener).map(|(at, _)| from + at);
        found.find(|at| self.source[at + opener.len()..].starts_with(['>', ' ', '\n', '\r']))
    }
}

/// No edit for these errors is likely to come before this offset.
fn places_start(errors: &[Diagnostic]) -> usize {
    let first = errors.iter().flat_map(Diagnostic::labels).map(|label| label.span().start()).min();
    first.unwrap_or(0).saturating_sub(candidates::REACH)
}

/// The edits that the repair proposed for `error`, as a candidate in the excerpt.
fn proposal(error: &Diagnostic, excerpt: &Excerpt, layout: &Layout<'_>) -> Option<Candidate> {
    let mut edits = Vec::new();
    for edit in error.fix() {
        let start = excerpt.offset_of(edit.span().start())?;
        let span = Span::from(start..start + edit.span().range().len());
        edits.push(Edit::new(span, edit.replacement().to_owned()));
    }
    let first = edits.first()?.span().start();
    let (slip, cost) = match error.code() {
        "colon-in-text" => (Slip::Unescaped(':'), candidates::PROPOSED),
        "angle-in-text" | "semicolon-in-text" => {
            (Slip::Unescaped(layout.at(first).into()), candidates::escape_cost(layout, first))
        }
        // No other candidate reads `// note` as the comment that it is.
        "not-a-comment" => (Slip::AsReported, 0),
        _ => (Slip::AsReported, candidates::PROPOSED),
    };
    Some(Candidate { slip, edits, cost, is_proposed: true })
}

/// What every candidate of one search is held against.
struct Trial<'a> {
    search: &'a Search<'a>,
    excerpt: &'a Excerpt,
    /// The errors of the unedited excerpt.
    before: &'a [Diagnostic],
    /// What is odd in the repair's tree of the excerpt.
    usual_oddity: Cost,
    /// Where the error starts that must go.
    target: Option<usize>,
    others_may_stay: bool,
}

impl Trial<'_> {
    fn read(&self, candidate: &Candidate) -> Option<Reading> {
        let Search { root, guess, .. } = *self.search;
        let start = candidate.edits.first()?.span().start();
        let end = candidate.edits.last()?.span().end();
        let may_enclose_cut =
            matches!(candidate.slip, Slip::WrongBrackets { .. } | Slip::AsReported);
        if !may_enclose_cut && !self.excerpt.is_whole(start, end) {
            return None;
        }
        let text = Edit::apply(&candidate.edits, &self.excerpt.text)?;
        let (tree, left) = match read_strictly(&text, root) {
            Ok(tree) => (tree, Vec::new()),
            Err(_) if self.others_may_stay => repair::read(&text, root),
            Err(Failure::Syntax(stop) | Failure::TooDeep(stop)) => {
                self.search.spend(stop.end() + text.len() / COPYING_IS_FASTER_BY);
                return None;
            }
        };
        self.search.spend(text.len() * REPAIR_EFFORT + left.len() * MESSAGE_EFFORT);

        // Each error that is left must be one of the others, at its old place.
        let moved = |offset| moved_by(&candidate.edits, offset);
        let mut places: Vec<usize> = left.iter().map(|new| new.span().start()).collect();
        places.sort_unstable();
        let is_left = |old: &Diagnostic| places.binary_search(&moved(old.span().start())).is_ok();
        let removed: Vec<_> =
            self.before.iter().filter(|old| !is_left(old)).map(|old| old.span().start()).collect();
        let is_better = left.len() + removed.len() == self.before.len()
            && removed.contains(&self.target.unwrap_or(0));
        if !left.is_empty() && !is_better {
            return None;
        }

        let layout = Layout::of(&text);
        let own_lines = layout.line(start)..=layout.line(moved(end)) + 1;
        let (mut total, mut local) =
            (candidate.cost + ERROR_LEFT * left.len() as Cost, candidate.cost);
        oddity::find(&layout, tree.root(), guess, &mut |offset, cost| {
            total += cost;
            if own_lines.contains(&layout.line(offset))
                && offset.abs_diff(start) <= candidates::REACH
            {
                local += cost;
            }
        });
        if guess.root().kind() == Kind::Dictionary && tree.root().kind() != Kind::Dictionary {
            total += ROOT_CHANGED;
        }
        // An edit can also spoil lines far from its own, as a quotation mark does.
        let local =
            local.max(total.saturating_sub(self.usual_oddity + ERROR_LEFT * left.len() as Cost));
        Some(Reading {
            slip: candidate.slip,
            edits: candidate.edits.iter().map(|edit| self.in_source(edit)).collect(),
            is_proposed: candidate.is_proposed,
            removed_errors: removed.into_iter().map(|at| self.excerpt.source_offset(at)).collect(),
            is_invention: is_invention(&candidate.edits, &self.excerpt.text),
            loses_character: deletes_lone_character(&candidate.edits, &self.excerpt.text)
                || (matches!(candidate.slip, Slip::Swapped { found: ':', .. }) && !left.is_empty()),
            position: None,
            total,
            local,
            tree,
        })
    }

    fn in_source(&self, edit: &Edit) -> Edit {
        let start = self.excerpt.source_offset(edit.span().start());
        Edit::new(
            Span::from(start..start + edit.span().range().len()),
            edit.replacement().to_owned(),
        )
    }
}

/// Where the text that was at `offset` is after `edits`.
fn moved_by(edits: &[Edit], offset: usize) -> usize {
    let mut moved = offset;
    for edit in edits.iter().filter(|edit| edit.span().end() <= offset) {
        moved = moved + edit.replacement().len() - edit.span().range().len();
    }
    moved
}
