#![doc = include_str!("../README.md")]

mod audit;
mod diagnostic;
mod error;
mod feed;
mod lint;
mod mistake;
#[cfg(feature = "render")]
mod render;
mod repair;
mod terminal;
mod tree;
mod utf16;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub, unused_imports)]
    grammar
);

use udl_ast::Span;
use udl_lexer::{Lexer, TokenKind};

pub use diagnostic::{Diagnostic, Edit, Label, Severity};
pub use error::Error;
use feed::Feed;
use mistake::Mistake;
#[cfg(feature = "render")]
pub use render::{RenderOptions, render};
use terminal::Input;
use tree::Tree;
pub use udl_ast::{Document, Root};

/// What the other crates of this project share with the parser. Not part of the stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::audit::{Verdict, verdict};
    pub use crate::diagnostic::{clip, printable, printable_text};
    pub use crate::mistake::{check_size, too_deep};
    pub use crate::utf16::{ByteOrder, unmarked_utf16};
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
    parse_tolerant(source, None).into_result()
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
    parse_tolerant(source, Some(root)).into_result()
}

/// Reads as much of a document as possible, and finds every error. With no `root`, it is detected.
pub fn parse_tolerant(source: &str, root: Option<Root>) -> Parsed<'_> {
    let failed = |error| Parsed { source, document: Document::default(), errors: vec![error] };
    if let Err(error) = mistake::check_size(source.len()) {
        return failed(error);
    }
    let stopped_at = match read_strictly(source, root) {
        Ok(document) => return Parsed { source, document, errors: Vec::new() },
        Err(Failure::TooDeep(span)) => return failed(mistake::too_deep(span)),
        Err(Failure::Syntax(span)) => span,
    };
    let (lexemes, root, mut errors) = repair::repair(source, root);
    let repaired = run_grammar(source, Some(root), lexemes.into_iter());
    let finish = |(tree, _): (Tree<'_>, _)| tree.finish(None, Vec::new()).map_err(Failure::TooDeep);
    let document = match repaired.and_then(finish) {
        Ok(document) if !errors.is_empty() => document,
        Err(Failure::TooDeep(span)) => return failed(mistake::too_deep(span)),
        // The repair missed something. The grammar's verdict stands.
        _ => {
            errors.push(Mistake::Unexplained.at(source, stopped_at));
            Document::default()
        }
    };
    Parsed { source, document, errors }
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

enum Failure {
    Syntax(Span),
    TooDeep(Span),
}

fn read_strictly(source: &str, root: Option<Root>) -> Result<Document, Failure> {
    let root = root.or_else(|| starts_as_dictionary(source).then_some(Root::Dictionary));
    let mut feed = Feed::new(source);
    match run_grammar(source, root, &mut feed) {
        _ if feed.is_cut_short() => Err(Failure::TooDeep(feed::first_too_deep(source))),
        Ok((tree, root)) => tree.finish(Some(root), feed.comments).map_err(Failure::TooDeep),
        Err(failure) => Err(failure),
    }
}

fn run_grammar<'source>(
    source: &'source str,
    root: Option<Root>,
    mut tokens: impl Iterator<Item = Input>,
) -> Result<(Tree<'source>, Root), Failure> {
    let mut tree = Tree::new(source);
    let mut choice = Some(Input::choice_of(root));
    let inputs = std::iter::from_fn(
        #[inline(always)]
        || {
            Some((
                (),
                choice.take().or_else(
                    #[inline(always)]
                    || tokens.next(),
                )?,
                (),
            ))
        },
    );
    match grammar::DocumentParser::new().parse(&mut tree, inputs) {
        Ok(root) if !tree.has_mismatched_tag() => Ok((tree, root)),
        Err(lalrpop_util::ParseError::UnrecognizedToken { token, .. }) => {
            Err(Failure::Syntax(token.1.1.span()))
        }
        _ => Err(Failure::Syntax(Span::from(source.len()..source.len()))),
    }
}

/// Whether a key and a colon follow any number of `key;`. No other start can be a valid dictionary
/// root, so detection seldom reads more than two tokens.
fn starts_as_dictionary(source: &str) -> bool {
    let mut kinds = Lexer::new(source).map(|token| token.kind());
    while let Some(TokenKind::Word | TokenKind::Quote) = kinds.next() {
        match kinds.next() {
            Some(TokenKind::Semicolon) => {}
            next => return matches!(next, Some(TokenKind::Colon | TokenKind::TightColon)),
        }
    }
    false
}
