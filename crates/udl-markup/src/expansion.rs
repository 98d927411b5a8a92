//! The steps of rendering one by one, for a format that has a vocabulary of its own.

use std::fmt;

use udl_ast::{Document, Node, Span};
use udl_diagnostic::{Diagnostic, Severity};

use crate::{
    Error, Options, Origin,
    definitions::Definitions,
    expand::{Expander, Target},
};

/// The steps of rendering one by one, for a format that has a vocabulary of its own.
///
/// The format expands the macros, makes a tree for a writer from the result, and has it written. A span
/// in an expanded tree also says which file it is from, so the format copies spans as they are.
///
/// ```
/// use udl_markup::{Expansion, Options};
///
/// let mut options = Options::default();
/// options.macros.define("name", "Ash");
/// let source = udl_parser::parse("greeting: Hello, <@name>; link: <@>:home;")?;
/// let mut expansion = Expansion::new(source.root(), &options);
/// let expanded = expansion.expand(source.root(), &[""]).unwrap();
/// let html = expansion.write_html(expanded.root().require("greeting")?);
/// assert_eq!(html.unwrap(), "Hello, Ash");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Expansion<'a> {
    expander: Expander<'a>,
    options: &'a Options<'a>,
    messages: Vec<(Diagnostic, Option<Origin>)>,
    has_errors: bool,
    definitions: Definitions,
}

impl<'a> Expansion<'a> {
    /// The label of the directive that stands where a macro failed. Its error is already reported.
    pub const FAILED: &'static str = "@ failed";

    /// `main` is the tree of the file that is being rendered.
    pub fn new(main: Node<'a>, options: &'a Options<'a>) -> Self {
        let mut expander = Expander::new(main, &options.macros, options.loader, Target::Html);
        expander.is_fragment = options.is_fragment;
        Expansion {
            expander,
            options,
            messages: Vec::new(),
            has_errors: false,
            definitions: Definitions::default(),
        }
    }

    /// A copy of `markup` with its macros replaced, but for those that are named in `kept`, without
    /// their `@`, and those of the HTML writer. It is `None` if a limit is passed.
    pub fn expand(&mut self, markup: Node<'_>, kept: &'a [&'a str]) -> Option<Document> {
        (self.expander.kept, self.expander.failures) = (kept, Some(Vec::new()));
        let expanded = self.expander.expand(markup);
        for failure in self.expander.failures.take().unwrap_or_default() {
            self.fail(&failure);
        }
        for warning in std::mem::take(&mut self.expander.warnings) {
            self.report(warning);
        }
        expanded.map_err(|error| self.fail(&error)).ok()
    }

    /// The argument of a `<$>` or `<$$>` in an expanded tree, with each command replaced that it or an
    /// earlier one defines. The HTML writer does this by itself. It is `None` after an error, and for a
    /// formula that has only definitions.
    pub fn formula(&mut self, formula: Node<'_>) -> Option<Document> {
        let expanded = self.definitions.expand(formula);
        expanded.map_err(|error| self.fail(&error.traced(&self.expander.sources))).ok()?
    }

    /// The source text at a span of an expanded tree, if it lies in one file.
    pub fn source(&self, span: Span) -> Option<&str> {
        self.expander.sources.text(span)
    }

    /// Adds a message about a place in an expanded tree.
    pub fn report(&mut self, message: Diagnostic) {
        self.has_errors |= message.severity() == Severity::Error;
        self.messages.push(self.expander.sources.trace(message));
    }

    /// Whether any message so far is an error.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// An expanded tree as HTML, or `None` after an error.
    pub fn write_html(&mut self, tree: Node<'_>) -> Option<String> {
        let written = crate::write_html(tree, &self.expander.sources, self.options);
        self.accept(written)
    }

    /// An expanded tree as LaTeX, or `None` after an error.
    pub fn write_tex(&mut self, tree: Node<'_>) -> Option<String> {
        let written = crate::write_tex(tree, &self.expander.sources, self.options);
        self.accept(written)
    }

    /// The errors and warnings of all steps, each with its file if that was included.
    pub fn into_messages(self) -> Vec<(Diagnostic, Option<Origin>)> {
        self.messages
    }

    fn accept(&mut self, written: Result<(String, Vec<Diagnostic>), Error>) -> Option<String> {
        let written = written.map_err(|error| error.traced(&self.expander.sources));
        let (text, warnings) = written.map_err(|error| self.fail(&error)).ok()?;
        warnings.into_iter().for_each(|warning| self.report(warning));
        Some(text)
    }

    fn fail(&mut self, error: &Error) {
        self.has_errors = true;
        let located = error.diagnostics().iter().map(|it| (it.clone(), error.origin().cloned()));
        self.messages.extend(located);
    }
}

impl fmt::Debug for Expansion<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expansion").field("messages", &self.messages).finish_non_exhaustive()
    }
}
