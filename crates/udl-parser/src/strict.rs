//! Running the grammar. This alone decides which texts are UDL.

use lalrpop_util::ParseError;
use udl_ast::{Document, Root, Span};
use udl_lexer::{Lexer, TokenKind};

use crate::{
    feed::{self, Feed},
    grammar,
    terminal::Input,
    tree::Tree,
};

/// Why the grammar gave no tree.
pub(crate) enum Failure {
    /// The token that was refused, or else an empty span at the end of the text.
    Syntax(Span),
    /// Where the nesting passes its limit.
    TooDeep(Span),
}

/// The tree of `source`, if the grammar accepts it. With no `root`, it is detected.
pub(crate) fn read_strictly(source: &str, root: Option<Root>) -> Result<Document, Failure> {
    let root = root.or_else(|| starts_as_dictionary(source).then_some(Root::Dictionary));
    let mut feed = Feed::new(source);
    let outcome = run_grammar(source, root, &mut feed);
    if feed.is_cut_short() {
        return Err(Failure::TooDeep(feed::first_too_deep(source)));
    }
    let (tree, root) = outcome?;
    tree.finish(Some(root), feed.comments).map_err(Failure::TooDeep)
}

/// Runs the tables on `tokens`, after a first terminal that stands for the choice of root.
pub(crate) fn run_grammar<'source>(
    source: &'source str,
    root: Option<Root>,
    tokens: impl Iterator<Item = Input>,
) -> Result<(Tree<'source>, Root), Failure> {
    let mut tree = Tree::new(source);
    let inputs = RootThenTokens { choice_of_root: Some(Input::choice_of(root)), tokens };
    match grammar::DocumentParser::new().parse(&mut tree, inputs) {
        Ok(root) if !tree.has_mismatched_tag() => Ok((tree, root)),
        Err(ParseError::UnrecognizedToken { token: ((), Input(_, refused), ()), .. }) => {
            Err(Failure::Syntax(refused.span()))
        }
        _ => Err(Failure::Syntax(Span::from(source.len()..source.len()))),
    }
}

/// What the tables read: the choice of root, and then the tokens.
struct RootThenTokens<Tokens> {
    choice_of_root: Option<Input>,
    tokens: Tokens,
}

impl<Tokens: Iterator<Item = Input>> Iterator for RootThenTokens<Tokens> {
    /// LALRPOP takes a token between its start and its end. Both are `()`, as an input has its own span.
    type Item = ((), Input, ());

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let input = match self.choice_of_root.take() {
            Some(choice) => choice,
            None => self.tokens.next()?,
        };
        Some(((), input, ()))
    }
}

/// Whether a key and a colon follow any number of `key;`. No other start can be a valid dictionary
/// root, so detection seldom reads more than two tokens.
pub(crate) fn starts_as_dictionary(source: &str) -> bool {
    let mut kinds = Lexer::new(source).map(|token| token.kind());
    while let Some(TokenKind::Word | TokenKind::Quote) = kinds.next() {
        match kinds.next() {
            Some(TokenKind::Semicolon) => {}
            next => return matches!(next, Some(TokenKind::Colon | TokenKind::TightColon)),
        }
    }
    false
}
