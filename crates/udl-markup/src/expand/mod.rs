//! Replacing macros by what they stand for, until only those are left that a writer handles.

mod include;

use std::{
    cell::RefCell,
    collections::{HashMap, HashSet},
    rc::Rc,
};

use udl_ast::{BuildError, Builder, Directive, Document, Kind, MAX_DEPTH, Node, Span, Value};
use udl_diagnostic::{Diagnostic, clip};

use crate::{
    error::Error,
    files::{File, Loader, Sources},
    macros::{self, Macros, unbuildable},
};

/// The deepest recursion. A value takes one step of it, so a tree within the limit on nesting takes
/// at most half, and the rest is for macros inside each other's results.
const MAX_STEPS: usize = 4 * MAX_DEPTH;
const STEPS_OF_A_MACRO: usize = 3;
const STEPS_OF_A_FILE: usize = 8;

/// How much included files may add, in bytes. Without a limit, a few small files that each include
/// the next twice would fill any memory.
const MAX_INCLUDED: usize = 64 << 20;
/// What a value counts for on top of its text.
const VALUE_SIZE: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Html,
    Tex,
}

impl Target {
    /// The macros that its writer handles.
    fn macros(self) -> &'static [&'static str] {
        match self {
            Target::Html => &["doctype", "raw"],
            Target::Tex => &["raw", "tabulate-sq", "~"],
        }
    }
}

pub(crate) struct Expander<'a> {
    macros: &'a Macros<'a>,
    loader: Option<&'a dyn Loader>,
    target: Target,
    pub(crate) is_fragment: bool,
    /// The macros that are left for the caller, even if they are defined.
    pub(crate) kept: &'a [&'a str],
    /// If there is a list, a macro that fails is noted in it, and the rest are still expanded.
    pub(crate) failures: Option<Vec<Error>>,
    pub(crate) sources: Sources<'a>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// Each file by the name of the one that asked for it, and the path that it asked with.
    files: HashMap<(Option<String>, String), File>,
    parsed: HashMap<String, Rc<Document>>,
    /// How many includes are being expanded, and how much all of them have added.
    open_includes: usize,
    included: usize,
}

/// The file whose markup is being copied.
#[derive(Default)]
struct Scope<'a> {
    /// What is added to its spans.
    start: usize,
    /// `None` for the main markup.
    inclusion: Option<Inclusion<'a>>,
}

struct Inclusion<'a> {
    file: File,
    call: Directive<'a>,
    caller: &'a Scope<'a>,
    /// The names of the attributes that were asked for, and `content` if that was.
    used: &'a RefCell<HashSet<String>>,
}

impl Inclusion<'_> {
    fn note_use(&self, name: &str) {
        self.used.borrow_mut().insert(name.to_owned());
    }
}

/// Where a copy goes.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    /// It is exactly one value.
    Value,
    /// It is any number of parts of the open compound, which is how a file stands in place.
    Parts,
}

impl Scope<'_> {
    fn span(&self, span: Span) -> Span {
        (self.start + span.start()..self.start + span.end()).into()
    }

    /// The includes that led here, the innermost first.
    fn inclusions(&self) -> impl Iterator<Item = &Inclusion<'_>> {
        std::iter::successors(self.inclusion.as_ref(), |inner| inner.caller.inclusion.as_ref())
    }
}

impl<'a> Expander<'a> {
    pub(crate) fn new(
        markup: Node<'a>,
        macros: &'a Macros<'a>,
        loader: Option<&'a dyn Loader>,
        target: Target,
    ) -> Self {
        Expander {
            macros,
            loader,
            target,
            is_fragment: false,
            kept: &[],
            failures: None,
            sources: Sources::new(markup),
            warnings: Vec::new(),
            files: HashMap::new(),
            parsed: HashMap::new(),
            open_includes: 0,
            included: 0,
        }
    }

    pub(crate) fn expand(&mut self, markup: Node<'_>) -> Result<Document, Error> {
        let expanded = self.document_of(markup, &Scope::default(), 0);
        expanded.map(|document| *document).map_err(|error| error.in_file_at(0, &self.sources))
    }

    fn document_of(
        &mut self,
        node: Node<'_>,
        scope: &Scope<'_>,
        steps: usize,
    ) -> Result<Box<Document>, Error> {
        let mut out = Box::new(Builder::new());
        self.copy(node, scope, steps, &mut out)?;
        out.finish().map(Box::new).map_err(|error| unbuildable(error, node.span()))
    }

    /// Adds `node` as one value.
    fn copy(
        &mut self,
        node: Node<'_>,
        scope: &Scope<'_>,
        steps: usize,
        out: &mut Builder,
    ) -> Result<(), Error> {
        self.copy_to(Slot::Value, node, scope, steps, out)
    }

    /// Adds `node`. If it is a macro that stands for a file, `slot` says how that is added.
    fn copy_to(
        &mut self,
        slot: Slot,
        node: Node<'_>,
        scope: &Scope<'_>,
        steps: usize,
        out: &mut Builder,
    ) -> Result<(), Error> {
        self.admit(node, steps, out)?;
        if let Value::Directive(call) = node.value()
            && let Some(name) = call.label().strip_prefix('@')
        {
            let failures_before = self.failures.as_ref().map_or(0, Vec::len);
            match self.replace(name, call, slot, scope, steps + STEPS_OF_A_MACRO, out) {
                Ok(true) => return Ok(()),
                Ok(false) => {}
                Err(error) => return self.go_on_after(error, failures_before, call, scope, out),
            }
        }
        if begin(node, scope, out) {
            let outside = self.target;
            if node.as_directive().is_ok_and(macros::is_formula) {
                self.target = Target::Tex;
            }
            self.copy_children(node, scope, steps + 1, out)?;
            self.target = outside;
            out.end();
        }
        Ok(())
    }

    /// Notes that `call` failed and marks its place, if failures are collected and no limit is passed.
    fn go_on_after(
        &mut self,
        error: Error,
        failures_before: usize,
        call: Directive<'_>,
        scope: &Scope<'_>,
        out: &mut Builder,
    ) -> Result<(), Error> {
        let is_limit = matches!(error.diagnostics()[0].code(), "too-deep" | "too-large");
        let has_room = |failures: &&mut Vec<Error>| failures.len() < Diagnostic::MAX_SHOWN;
        let Some(failures) = self.failures.as_mut().filter(has_room).filter(|_| !is_limit) else {
            return Err(error);
        };
        // Otherwise a macro in its argument has failed, and is the cause.
        if failures.len() == failures_before {
            failures.push(error.in_file_at(scope.start, &self.sources));
        }
        out.at(scope.span(call.span())).begin_directive(crate::Expansion::FAILED).end();
        Ok(())
    }

    fn copy_children(
        &mut self,
        node: Node<'_>,
        scope: &Scope<'_>,
        steps: usize,
        out: &mut Builder,
    ) -> Result<(), Error> {
        let slot = if node.kind() == Kind::Compound { Slot::Parts } else { Slot::Value };
        for item in node.items() {
            if let Some(entry) = item.entry() {
                out.at(scope.span(entry.key_span())).key(entry.key());
            } else if item.value().is_spaced() {
                out.space();
            }
            self.copy_to(slot, item.value(), scope, steps, out)?;
        }
        Ok(())
    }

    /// Adds markup that belongs to the file of `scope`, which is not that of the macro.
    fn copy_from(
        &mut self,
        slot: Slot,
        node: Node<'_>,
        scope: &Scope<'_>,
        steps: usize,
        out: &mut Builder,
    ) -> Result<(), Error> {
        let copied = match (slot, node.kind()) {
            (Slot::Parts, Kind::Empty) => self.admit(node, steps, out),
            (Slot::Parts, Kind::Compound) => self.copy_children(node, scope, steps, out),
            _ => self.copy_to(slot, node, scope, steps, out),
        };
        copied.map_err(|error| error.in_file_at(scope.start, &self.sources))
    }

    /// Checks the limits before `node` is copied.
    fn admit(&mut self, node: Node<'_>, steps: usize, out: &Builder) -> Result<(), Error> {
        if let Some(error) = out.error().or((steps > MAX_STEPS).then_some(BuildError::TooDeep)) {
            return Err(unbuildable(error, node.span()));
        }
        if self.open_includes == 0 {
            return Ok(());
        }
        let own_text = node.as_text().map_or(0, str::len);
        self.spend(VALUE_SIZE + own_text, node.span())
    }

    fn spend(&mut self, bytes: usize, span: Span) -> Result<(), Error> {
        self.included += bytes;
        if self.included <= MAX_INCLUDED {
            return Ok(());
        }
        let message =
            format!("included files add more than the limit of {} MiB", MAX_INCLUDED >> 20);
        Err(Error::new(
            "too-large",
            message,
            span,
            "look for a file that is included very many times",
        ))
    }

    /// Adds what a macro stands for. Returns false for one that is left to the writer.
    fn replace(
        &mut self,
        name: &str,
        call: Directive<'_>,
        slot: Slot,
        scope: &Scope<'_>,
        steps: usize,
        out: &mut Builder,
    ) -> Result<bool, Error> {
        if name == "content"
            && let Some(inclusion) = &scope.inclusion
            && let Some(content) = inclusion.call.arguments().nth(1)
        {
            macros::arguments::<0>(call)?;
            inclusion.note_use(name);
            self.copy_from(slot, content, inclusion.caller, steps, out)?;
        } else if let Some((value, inclusion)) =
            scope.inclusions().find_map(|it| Some((it.call.attribute(name)?, it)))
        {
            macros::arguments::<0>(call)?;
            inclusion.note_use(name);
            self.copy_from(Slot::Value, value, inclusion.caller, steps, out)?;
        } else if self.kept.contains(&name) {
            return Ok(false);
        } else if let Some(result) = self.macros.result(name, call)? {
            self.copy(result.root(), scope, steps, out)?;
        } else if self.is_fragment && self.is_out_of_reach(name, call) {
            match call.arguments().nth(1) {
                Some(content) => self.copy_to(slot, content, scope, steps, out)?,
                None => _ = out.at(scope.span(call.span())).text("unknown"),
            }
        } else if name == "include" {
            self.include(call, slot, scope, steps + STEPS_OF_A_FILE, out)?;
        } else if name == "text" || name == "dedent" {
            self.lines(call, scope, steps + STEPS_OF_A_FILE, out)?;
        } else if self.target.macros().contains(&name) {
            return Ok(false);
        } else {
            return Err(self.unknown(call, scope));
        }
        Ok(true)
    }

    /// Whether what a macro stands for depends on the surroundings of a fragment.
    fn is_out_of_reach(&self, name: &str, call: Directive<'_>) -> bool {
        match (name, call.arguments().next()) {
            ("include" | "text", Some(path)) => self.loader.is_none() || path.kind() != Kind::Text,
            ("include" | "text" | "dedent", _) => false,
            _ if self.target.macros().contains(&name) => false,
            // An include gives only macros that take no argument.
            (_, argument) => argument.is_none() || self.loader.is_none(),
        }
    }

    fn unknown(&self, call: Directive<'_>, scope: &Scope<'_>) -> Error {
        let message = format!("there is no macro `{}`", clip(call.label()));
        if call.label() == "@content" {
            let help =
                "`<@content>` is the second argument of the `<@include>` that names this file";
            return Error::new("unknown-macro", message, call.label_span(), help);
        }
        let mut known: Vec<&str> =
            self.macros.names().chain(["dedent", "include", "text"]).collect();
        known.extend(self.target.macros());
        known.extend(self.kept);
        known.extend(
            scope.inclusions().flat_map(|it| it.call.attributes()).map(|attribute| attribute.key()),
        );
        known.sort_unstable();
        known.dedup();
        let help = format!("the known macros are `@{}`", known.join("`, `@"));
        Diagnostic::error("unknown-macro", message, call.label_span()).with_help(help).into()
    }
}

/// Adds `node` without its children. Returns whether it is open, and waits for them and its end.
fn begin(node: Node<'_>, scope: &Scope<'_>, out: &mut Builder) -> bool {
    out.at(scope.span(node.span()));
    match node.value() {
        Value::Empty => out.empty(),
        Value::Text(text) if node.is_quoted() => out.string(text),
        Value::Text(text) => out.text(text),
        Value::Sequence(_) => out.begin_sequence(),
        Value::Dictionary(_) => out.begin_dictionary(),
        Value::Compound(_) => out.begin_compound(),
        Value::Directive(directive) => {
            out.begin_directive(directive.label()).label_at(scope.span(directive.label_span()))
        }
    };
    !matches!(node.kind(), Kind::Empty | Kind::Text)
}
