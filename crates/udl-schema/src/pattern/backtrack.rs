//! Matches by backtracking, as ECMAScript defines it, within a number of steps.

use std::ops::Range;

use super::{
    class::Class,
    parse::{Count, Parsed, Term},
};

/// The value of a slot that holds no position.
const UNSET: usize = usize::MAX;
/// A group has slots for the start and the end of its capture, and for where it was last entered.
const GROUP_SLOTS: usize = 3;
/// How many choices and changes a match may have to undo.
const MAX_TRAIL: usize = 8 << 20;

pub(super) struct Program {
    code: Vec<Step>,
    slots: usize,
    word: Class,
}

/// An instruction. Inside a look-behind, the text is read backwards.
enum Step {
    /// As many characters of a class as `count` allows.
    Run {
        class: Class,
        count: Count,
        is_backward: bool,
    },
    Reference {
        slot: usize,
        is_backward: bool,
    },
    Start,
    End,
    WordBoundary {
        is_negated: bool,
    },
    /// Goes on, and if that fails, goes to this step.
    Fork(usize),
    Jump(usize),
    /// The body follows, and ends with `Accept`.
    Look {
        is_negated: bool,
        after: usize,
    },
    /// Stores the position in a slot.
    Mark(usize),
    Capture(usize),
    Forget(Range<usize>),
    /// A loop has a slot that counts its rounds, and after it one for the start of the round.
    EnterLoop(usize),
    Loop {
        slot: usize,
        count: Count,
        after: usize,
    },
    EndRound {
        slot: usize,
        least: usize,
        head: usize,
    },
    Accept,
}

impl Program {
    pub(super) fn new(parsed: &Parsed) -> Program {
        let slots = parsed.groups * GROUP_SLOTS;
        let mut program = Program { code: Vec::new(), slots, word: Class::word() };
        program.add(&parsed.term, false);
        program.code.push(Step::Accept);
        program
    }

    /// Leaves room for a step whose target is not known yet.
    fn reserve(&mut self) -> usize {
        self.code.push(Step::Accept);
        self.code.len() - 1
    }

    fn add(&mut self, term: &Term, is_backward: bool) {
        match term {
            Term::Class(class) => {
                let count = Count { least: 1, most: 1, is_greedy: true };
                self.code.push(Step::Run { class: class.clone(), count, is_backward });
            }
            Term::Sequence(terms) if is_backward => {
                terms.iter().rev().for_each(|it| self.add(it, true))
            }
            Term::Sequence(terms) => terms.iter().for_each(|it| self.add(it, false)),
            Term::Alternatives(terms) => self.add_alternatives(terms, is_backward),
            Term::Group(group, body) => {
                self.code.push(Step::Mark(group * GROUP_SLOTS + 2));
                self.add(body, is_backward);
                self.code.push(Step::Capture(group * GROUP_SLOTS));
            }
            Term::Reference(group) => {
                self.code.push(Step::Reference { slot: group * GROUP_SLOTS, is_backward });
            }
            Term::Repeat { body, count, groups } => match &**body {
                Term::Class(class) if count.is_greedy => {
                    self.code.push(Step::Run { class: class.clone(), count: *count, is_backward });
                }
                _ => self.add_loop(body, *count, groups.clone(), is_backward),
            },
            Term::Look { body, is_behind, is_negated } => {
                let look = self.reserve();
                self.add(body, *is_behind);
                self.code.push(Step::Accept);
                self.code[look] = Step::Look { is_negated: *is_negated, after: self.code.len() };
            }
            Term::Start => self.code.push(Step::Start),
            Term::End => self.code.push(Step::End),
            &Term::WordBoundary { is_negated } => self.code.push(Step::WordBoundary { is_negated }),
        }
    }

    fn add_alternatives(&mut self, terms: &[Term], is_backward: bool) {
        let Some((last, others)) = terms.split_last() else { return };
        let mut exits = Vec::new();
        for term in others {
            let fork = self.reserve();
            self.add(term, is_backward);
            exits.push(self.reserve());
            self.code[fork] = Step::Fork(self.code.len());
        }
        self.add(last, is_backward);
        for exit in exits {
            self.code[exit] = Step::Jump(self.code.len());
        }
    }

    fn add_loop(&mut self, body: &Term, count: Count, groups: Range<usize>, is_backward: bool) {
        let slot = self.slots;
        self.slots += 2;
        self.code.push(Step::EnterLoop(slot));
        let head = self.reserve();
        self.code.extend([Step::Mark(slot + 1), Step::Forget(groups)]);
        self.add(body, is_backward);
        self.code.push(Step::EndRound { slot, least: count.least, head });
        self.code[head] = Step::Loop { slot, count, after: self.code.len() };
    }

    /// Whether it matches anywhere, and the steps that this took. It gives up after `limit` steps.
    pub(super) fn search(&self, text: &[u32], limit: usize) -> Option<(bool, usize)> {
        let slots = vec![UNSET; self.slots];
        let mut search = Search { program: self, text, slots, trail: Vec::new(), steps: 0, limit };
        for start in 0..=text.len() {
            if search.run(0, start)? {
                return Some((true, search.steps));
            }
        }
        Some((false, search.steps))
    }
}

/// What a failure goes back to.
enum Undo {
    /// Goes on from `step`, at each position from `position` to `last` in turn.
    Retry {
        step: usize,
        position: usize,
        last: usize,
    },
    Restore {
        slot: usize,
        value: usize,
    },
}

struct Search<'a> {
    program: &'a Program,
    text: &'a [u32],
    slots: Vec<usize>,
    trail: Vec<Undo>,
    steps: usize,
    limit: usize,
}

impl Search<'_> {
    /// Whether an `Accept` is reached, or `None` at a limit. A failure leaves the slots as they were.
    fn run(&mut self, mut step: usize, mut position: usize) -> Option<bool> {
        let base = self.trail.len();
        loop {
            self.steps += 1;
            if self.steps > self.limit || self.trail.len() > MAX_TRAIL {
                return None;
            }
            let next = match self.program.code[step] {
                Step::Accept => return Some(true),
                Step::Look { is_negated, after } => {
                    (self.look(step + 1, position)? != is_negated).then_some((after, position))
                }
                _ => self.advance(step, position),
            };
            let Some(next) = next.or_else(|| self.retreat(base)) else { return Some(false) };
            (step, position) = next;
        }
    }

    /// A look-around that has matched keeps its captures, and is not tried in another way.
    fn look(&mut self, step: usize, position: usize) -> Option<bool> {
        let base = self.trail.len();
        let is_match = self.run(step, position)?;
        let inner = self.trail.split_off(base).into_iter();
        self.trail.extend(inner.filter(|undo| matches!(undo, Undo::Restore { .. })));
        Some(is_match)
    }

    /// The latest choice above `base` that is still open.
    fn retreat(&mut self, base: usize) -> Option<(usize, usize)> {
        while self.trail.len() > base {
            match self.trail.pop()? {
                Undo::Restore { slot, value } => self.slots[slot] = value,
                Undo::Retry { step, position, last } => {
                    if position != last {
                        let position = moved(position, 1, last < position);
                        self.trail.push(Undo::Retry { step, position, last });
                    }
                    return Some((step, position));
                }
            }
        }
        None
    }

    fn set(&mut self, slot: usize, value: usize) {
        let value = std::mem::replace(&mut self.slots[slot], value);
        self.trail.push(Undo::Restore { slot, value });
    }

    fn keep_open(&mut self, step: usize, position: usize) {
        self.trail.push(Undo::Retry { step, position, last: position });
    }

    /// Takes one step. Returns the next step and position, unless it fails.
    fn advance(&mut self, step: usize, position: usize) -> Option<(usize, usize)> {
        let (program, text) = (self.program, self.text);
        let (before, ahead) = text.split_at(position);
        let pass_if = |holds: bool| holds.then_some((step + 1, position));
        match program.code[step] {
            Step::Run { ref class, count, is_backward } => {
                let fits = |unit: &&u32| class.contains(**unit);
                let length = if is_backward {
                    before.iter().rev().take(count.most).take_while(fits).count()
                } else {
                    ahead.iter().take(count.most).take_while(fits).count()
                };
                self.steps += length;
                if length > count.least {
                    let last = moved(position, count.least, is_backward);
                    let position = moved(position, length - 1, is_backward);
                    self.trail.push(Undo::Retry { step: step + 1, position, last });
                }
                return (length >= count.least)
                    .then(|| (step + 1, moved(position, length, is_backward)));
            }
            Step::Reference { slot, is_backward } => {
                let captured = text.get(self.slots[slot]..self.slots[slot + 1]).unwrap_or_default();
                self.steps += captured.len();
                let is_there = if is_backward {
                    before.ends_with(captured)
                } else {
                    ahead.starts_with(captured)
                };
                return is_there.then(|| (step + 1, moved(position, captured.len(), is_backward)));
            }
            Step::Start => return pass_if(before.is_empty()),
            Step::End => return pass_if(ahead.is_empty()),
            Step::WordBoundary { is_negated } => {
                let is_word =
                    |unit: Option<&u32>| unit.is_some_and(|it| program.word.contains(*it));
                return pass_if((is_word(before.last()) == is_word(ahead.first())) == is_negated);
            }
            Step::Fork(other) => self.keep_open(other, position),
            Step::Jump(target) => return Some((target, position)),
            Step::Mark(slot) => self.set(slot, position),
            Step::Capture(slot) => {
                let entry = self.slots[slot + 2];
                self.set(slot, entry.min(position));
                self.set(slot + 1, entry.max(position));
            }
            Step::Forget(ref groups) => {
                self.steps += groups.len();
                groups.clone().for_each(|group| self.set(group * GROUP_SLOTS, UNSET));
            }
            Step::EnterLoop(slot) => self.set(slot, 0),
            Step::Loop { slot, count, after } => match self.slots[slot] {
                rounds if rounds < count.least => {}
                rounds if rounds == count.most => return Some((after, position)),
                _ if count.is_greedy => self.keep_open(after, position),
                _ => {
                    self.keep_open(step + 1, position);
                    return Some((after, position));
                }
            },
            Step::EndRound { slot, least, head } => {
                // A round that is not required must take a character.
                if self.slots[slot] >= least && self.slots[slot + 1] == position {
                    return None;
                }
                self.set(slot, self.slots[slot] + 1);
                return Some((head, position));
            }
            // `run` takes these steps itself.
            Step::Look { .. } | Step::Accept => {}
        }
        Some((step + 1, position))
    }
}

fn moved(position: usize, distance: usize, is_backward: bool) -> usize {
    if is_backward { position - distance } else { position + distance }
}
