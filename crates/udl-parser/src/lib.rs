#![doc = include_str!("../README.md")]

pub mod audit;
mod error;
mod feed;
mod flags;
mod lint;
mod recovery;
mod strict;
mod terminal;
mod tree;
mod unicode;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub, unused_imports)]
    grammar
);

pub use udl_ast::{Document, Root};
use udl_diagnostic::check_size;
pub use udl_diagnostic::{Diagnostic, Edit, Label, Severity};
#[cfg(feature = "render")]
pub use udl_diagnostic::{RenderOptions, render};

pub use error::Error;
pub use flags::reread_as_flags;
pub use unicode::{Undecodable, Unicode};

/// Earlier paths of items that are now in [`audit`] and in `udl-diagnostic`.
#[doc(hidden)]
pub mod internal {
    pub use udl_diagnostic::{check_size, clip, printable, printable_text, too_deep};

    pub use crate::audit::{Verdict, verdict};
}

/// Reads a document, and detects its root.
///
/// The root is a dictionary if a top-level entry is a key and a colon, otherwise a sequence if there
/// is a top-level `;`, and otherwise an expression.
///
/// # Errors
///
/// Every syntax error in `source`, or the limit that it passes.
pub fn parse(source: &str) -> Result<Document, Error> {
    parse_lean(source, None).into_result()
}

/// Reads a document whose root is known.
///
/// ```
/// use udl_parser::{Root, parse_as};
///
/// let flags = parse_as("fast; quiet;", Root::Dictionary)?;
/// assert!(flags.root().get("quiet").is_some());
/// # Ok::<(), udl_parser::Error>(())
/// ```
///
/// # Errors
///
/// Every syntax error in `source`, or the limit that it passes.
pub fn parse_as(source: &str, root: Root) -> Result<Document, Error> {
    parse_lean(source, Some(root)).into_result()
}

/// Reads as much of a document as possible, and finds every error. With no `root`, it is detected.
pub fn parse_tolerant(source: &str, root: Option<Root>) -> Parsed<'_> {
    let (document, errors) = recovery::read_with_fixes(source, root);
    Parsed { source, document, errors }
}

/// Like [`parse_tolerant`], but errors in a very large text take no more memory than its tree would.
/// In return, the tree of a text that has errors and more than 16 MiB is Empty, and an error far from
/// where reading stopped may get no fix.
pub fn parse_lean(source: &str, root: Option<Root>) -> Parsed<'_> {
    let (document, errors) = recovery::read_lean(source, root, recovery::read_with_fixes);
    Parsed { source, document, errors }
}

/// Reads a document, and reports its errors without searching for fixes. With no `root`, it is detected.
///
/// A valid text gives the same tree as with [`parse`] and [`parse_as`]. A program that calls only this
/// function does not link the search, so it suits one that only loads its settings. Each error has
/// its place, cause and help, but no fix and no suggestions. One slip may give several errors, since
/// it is the search that finds them to have one cause.
///
/// ```
/// let error = udl_parser::parse_without_fixes("name: Ash\nprice: 3;", None).unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 1: a `;` is missing before `price`");
/// assert!(error.diagnostics()[0].fix().is_empty());
/// ```
///
/// # Errors
///
/// Every syntax error in `source`, or the limit that it passes.
pub fn parse_without_fixes(source: &str, root: Option<Root>) -> Result<Document, Error> {
    let (document, errors) = recovery::read_lean(source, root, recovery::read_without_fixes);
    Parsed { source, document, errors }.into_result()
}

/// Reads a document if it is valid. With no `root`, it is detected.
///
/// This does not work out what is wrong with an invalid text, which takes far longer than finding
/// that it is. It suits a program that tries several texts.
///
/// ```
/// assert!(udl_parser::parse_if_valid("[a]", None).is_some());
/// assert!(udl_parser::parse_if_valid("[a", None).is_none());
/// ```
pub fn parse_if_valid(source: &str, root: Option<Root>) -> Option<Document> {
    check_size(source.len()).ok()?;
    strict::read_strictly(source, root).ok()
}

/// The result of [`parse_tolerant`]: a tree, and what is wrong with its source.
#[derive(Clone, Debug)]
pub struct Parsed<'source> {
    source: &'source str,
    document: Document,
    errors: Vec<Diagnostic>,
}

impl Parsed<'_> {
    /// The tree. If there are errors, it is a guess at what the author meant.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The errors, in source order.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The errors and the warnings, in source order. Warnings are looked for on each call.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut all = self.errors.clone();
        lint::lint(self.source, &self.document, &mut all);
        all.sort_by_key(|diagnostic| diagnostic.span().start());
        all
    }

    /// The tree, whether or not there are errors.
    pub fn into_document(self) -> Document {
        self.document
    }

    /// The tree, if there are no errors.
    ///
    /// # Errors
    ///
    /// All of [`errors`](Self::errors).
    pub fn into_result(self) -> Result<Document, Error> {
        Error::from_all(self.source, self.errors).map_or(Ok(self.document), Err)
    }
}
