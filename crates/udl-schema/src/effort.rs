//! The limits on the work of one check, which keep its time and memory linear in the document.

use std::cell::{Cell, OnceCell};

use udl_ast::{Node, Span};
use udl_diagnostic::{Diagnostic, clip};

/// The steps that any check may take. A step applies one rule, or passes one key or element.
const BASE_STEPS: u64 = 20_000_000;
/// The further steps for each value of the document, and for each byte of its texts.
const STEPS_PER_VALUE: u64 = 20_000;
const STEPS_PER_BYTE: u64 = 500;
/// Reading so many bytes of a text counts as a step.
const BYTES_PER_STEP: usize = 16;
/// A result is remembered if it took this many steps, which bounds both the memory and the repeats.
const STEPS_WORTH_SAVING: u64 = 32;
/// How many rules may apply inside one another on the caller's stack.
const SHALLOW_NESTING: usize = 400;
/// The same on a thread of our own, and the stack that each needs in an unoptimised build.
const DEEP_NESTING: usize = 10_000;
const STACK_PER_RULE: usize = 6 << 10;
/// How many names the unknown keys may be compared with, to tell which are misspelt.
const MAX_COMPARISONS: usize = 100_000;

/// Why a check was stopped.
pub(crate) enum Limit {
    Nesting,
    Steps,
    Pattern { source: String, steps: usize },
}

/// What one check has used up. Once it is stopped, no result of that check counts.
pub(crate) struct Effort {
    max_nesting: usize,
    max_steps: u64,
    nesting: Cell<usize>,
    steps: Cell<u64>,
    /// The steps that would be taken again, since no remembered result covers them.
    unsaved_steps: Cell<u64>,
    /// The comparisons of names while weighing alternatives, and while reporting.
    comparisons: [Cell<usize>; 2],
    limit: OnceCell<Limit>,
    place: OnceCell<Span>,
}

/// The start of applying a rule.
#[derive(Clone, Copy)]
pub(crate) struct Entry(u64);

impl Default for Effort {
    fn default() -> Self {
        Effort::new(SHALLOW_NESTING, BASE_STEPS)
    }
}

impl Effort {
    fn new(max_nesting: usize, max_steps: u64) -> Self {
        let (nesting, steps, unsaved_steps, comparisons, limit, place) = Default::default();
        Effort { max_nesting, max_steps, nesting, steps, unsaved_steps, comparisons, limit, place }
    }

    /// Runs a check of `root`. The error names the limit that stopped it.
    pub(crate) fn bound<T: Send>(
        root: Node<'_>,
        check: impl Fn(&Effort) -> T + Sync,
    ) -> Result<T, Box<Diagnostic>> {
        let max_steps = BASE_STEPS.saturating_add(allowance(root));
        let effort = Effort::new(SHALLOW_NESTING, max_steps);
        let result = check(&effort);
        if !matches!(effort.limit.get(), Some(Limit::Nesting)) {
            return effort.conclude(result);
        }
        let deep = || {
            let effort = Effort::new(DEEP_NESTING, max_steps);
            effort.conclude(check(&effort))
        };
        std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(DEEP_NESTING * STACK_PER_RULE);
            match builder.spawn_scoped(scope, deep) {
                Ok(thread) => {
                    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                }
                // A browser has no threads.
                Err(_) => effort.conclude(result),
            }
        })
    }

    fn conclude<T>(&self, result: T) -> Result<T, Box<Diagnostic>> {
        let (code, cause) = match self.limit.get() {
            None => return Ok(result),
            Some(Limit::Nesting) => (
                "schema-limit",
                format!("{} of the schema's rules inside one another", self.max_nesting),
            ),
            Some(Limit::Steps) => {
                ("schema-limit", format!("{} steps for this file", self.max_steps))
            }
            Some(Limit::Pattern { source, steps }) => {
                ("schema-pattern", format!("{steps} steps to match the pattern `{}`", clip(source)))
            }
        };
        let message = format!("checking stops here, at the limit of {cause}");
        Err(Diagnostic::error(code, message, self.place.get().copied().unwrap_or_default()).into())
    }

    pub(crate) fn stop(&self, limit: Limit) {
        self.limit.get_or_init(|| limit);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.limit.get().is_some()
    }

    pub(crate) fn spend(&self, steps: usize) {
        self.unsaved_steps.update(|before| before + steps as u64);
        self.steps.update(|before| before + steps as u64);
        if self.steps.get() > self.max_steps {
            self.stop(Limit::Steps);
        }
    }

    pub(crate) fn spend_on_text(&self, text: &str) {
        self.spend(1 + text.len() / BYTES_PER_STEP);
    }

    /// Starts to apply a rule, unless the check is stopped.
    pub(crate) fn enter(&self) -> Option<Entry> {
        let entry = Entry(self.unsaved_steps.get());
        self.spend(1);
        if self.nesting.get() >= self.max_nesting {
            self.stop(Limit::Nesting);
        }
        if self.is_stopped() {
            return None;
        }
        self.nesting.update(|nesting| nesting + 1);
        Some(entry)
    }

    /// Ends applying a rule to `node`. Returns whether the result is to be remembered.
    pub(crate) fn leave(&self, Entry(before): Entry, node: Option<Node<'_>>) -> bool {
        self.nesting.update(|nesting| nesting - 1);
        if self.is_stopped()
            && let Some(node) = node
        {
            self.place.get_or_init(|| node.span());
        }
        let is_worth_saving = self.unsaved_steps.get() - before >= STEPS_WORTH_SAVING;
        if is_worth_saving {
            self.unsaved_steps.set(before + 1);
        }
        is_worth_saving
    }

    /// The names that an unknown key may be compared with: those of `list`, or none after too many.
    pub(crate) fn names_to_compare<'a>(
        &self,
        is_reporting: bool,
        list: impl FnOnce() -> Vec<&'a str>,
    ) -> Vec<&'a str> {
        let made = &self.comparisons[usize::from(is_reporting)];
        let names = if made.get() < MAX_COMPARISONS { list() } else { Vec::new() };
        made.update(|before| before + names.len());
        names
    }
}

/// The steps that a value and all inside it add to the limit.
fn allowance(node: Node<'_>) -> u64 {
    match node.value() {
        udl_ast::Value::Text(text) => STEPS_PER_VALUE + STEPS_PER_BYTE * text.len() as u64,
        _ => STEPS_PER_VALUE + node.children().map(allowance).sum::<u64>(),
    }
}
