//! What a build did.

use std::path::PathBuf;

use udl_project::{Diagnostic, Messages};

/// What one build did. `E` is the error of its [`Host`](crate::Host).
#[derive(Debug)]
#[non_exhaustive]
pub struct Build<E> {
    /// One for each file that was made or failed: the sources in the order of their names, and then
    /// the files that the site adds.
    pub reports: Vec<Report<E>>,
    /// The articles that the whole site links to through `refs` and does not have, sorted.
    pub absent: Vec<String>,
}

/// What became of one file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report<E> {
    /// The source, or the result if the site adds the file itself.
    pub path: PathBuf,
    /// What was to be done.
    pub kind: Kind,
    /// The text of a page that has messages or a fault, and otherwise nothing.
    pub text: String,
    /// The errors and warnings of rendering.
    pub messages: Vec<Messages>,
    /// Why no result was written. An older result is then left whole.
    pub fault: Option<Fault<E>>,
}

/// What a build does with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A page or an article is rendered.
    Page,
    /// Any other source is copied.
    Copy,
    /// The index, the search page or a tag's page is added.
    GeneratedPage,
    /// The script or the data of the search is added.
    Script,
}

/// Why a file has no result.
#[derive(Debug)]
pub enum Fault<E> {
    /// The page has errors. They are these, which lie in its text, and those among its messages.
    Invalid(Vec<Diagnostic>),
    /// The file may not be published, for this reason.
    Refused(String),
    /// A file cannot be copied or written. The message names it.
    Storage(String),
    /// The host failed.
    Host(E),
}
