//! The checks of the kind `article`: those of data for the facts, and those of prose for the rest.

mod content;

use std::{collections::HashSet, ops::Range};

use udl_article::shortens;
use udl_ast::Root;
use udl_diagnostic::{Diagnostic, Edit};
use udl_lexer::{Lexer, TokenKind};

use super::{
    Subject, data,
    prose::{
        self, Dialect,
        vocabulary::{self, Role},
    },
};
use crate::render::{self, Target};

/// The warnings about data that do not hold for a fact, which is shown as it is written, and is wrapped.
const NOT_FOR_FACTS: [&str; 3] = ["foreign-literal", "lost-line-breaks", "version-as-number"];

/// How many keys a label is tried as a short form of. This keeps the time linear.
const MOST_KEYS: usize = 256;

pub(super) fn review(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let root = subject.document.root();
    // A file that an article includes is all prose, and cannot be rendered without that article.
    if subject.options.reading.root == Some(Root::Expression) && subject.declared.is_some() {
        let whole = 0..subject.text.len();
        return review_prose(subject, subject, std::slice::from_ref(&whole), diagnostics);
    }
    if subject.has_syntax_errors {
        return review_broken(subject, diagnostics);
    }
    if !udl_article::is_article(root) {
        let place = root.entries().next().map_or(root.span(), |first| first.key_span());
        let error = Diagnostic::error("wrong-root", "an article needs the entry `content`", place);
        return diagnostics.push(error.with_help("add `content: {…};`, or declare another kind"));
    }
    let prose = content::prose_of(subject);
    let is_about_a_fact = |message: &Diagnostic| {
        let start = message.span().start();
        // The braces round a piece of prose belong to it.
        let next = prose.get(prose.partition_point(|range| range.end < start));
        !NOT_FOR_FACTS.contains(&message.code()) && next.is_none_or(|it| it.start > start + 1)
    };
    data::review_valid(subject, is_about_a_fact, diagnostics);
    review_prose(subject, subject, &prose, diagnostics);
    if subject.declared.is_some() && !subject.options.is_being_rendered {
        render::review(subject.text, subject.document, subject.options, Target::Html, diagnostics);
    }
}

/// Whether a text that declares no kind has a `content` that is prose, with a label of articles in it.
pub(super) fn is_likely(subject: &Subject<'_>) -> bool {
    let Some(content) = content::content_of(subject) else { return false };
    let content = &subject.text[content];
    let mut kinds = Lexer::new(content).map(|token| token.kind());
    let is_list = matches!(
        (kinds.next(), kinds.next()),
        (Some(TokenKind::OpenBracket), _) | (_, Some(TokenKind::Colon | TokenKind::TightColon))
    );
    let mut pairs = Lexer::new(content).zip(Lexer::new(content).skip(1));
    !is_list
        && pairs.any(|(opener, label)| {
            matches!(opener.kind(), TokenKind::OpenAngle | TokenKind::OpeningTag)
                && vocabulary::in_article(&content[label.span()]).is_some()
        })
}

/// Checks the `ranges` of `subject`, which is the `article` or a part of it.
fn review_prose(
    subject: &Subject<'_>,
    article: &Subject<'_>,
    ranges: &[Range<usize>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let keys: Vec<&str> = article.document.root().entries().map(|it| it.key()).collect();
    let all_keys: HashSet<&str> = keys.iter().copied().collect();
    let role_of = |label: &str| {
        let is_shortened = || keys.iter().take(MOST_KEYS).any(|key| shortens(label, key));
        let of_fact = || (all_keys.contains(label) || is_shortened()).then_some(Role::Data);
        vocabulary::in_article(label).or(vocabulary::of_macro(label)).or_else(of_fact)
    };
    let dialect = Dialect {
        role_of: &role_of,
        is_tex: false,
        is_declared: subject.declared.is_some(),
        doubles_colons: prose::doubles_colons(subject.text),
        has_facts: true,
    };
    prose::review_punctuation(subject, ranges, &dialect, diagnostics);
}

/// The facts and the content are each read with the other blanked out, so that a slip in one is not
/// mended by the rules of the other.
fn review_broken(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let text = subject.text;
    let Some(content) = content::content_of(subject) else {
        return data::review(subject, diagnostics);
    };
    let facts = blank_out(text, |at| content.contains(&at));
    let mut found = review_part(subject, &facts, subject.options.root_for(text), |part, found| {
        if part.has_syntax_errors { data::review(part, found) } else { found.clear() }
    });
    let ranges = std::slice::from_ref(&content);
    if found.is_empty() {
        return review_prose(subject, subject, ranges, diagnostics);
    }
    let braced = content.start - 1..content.end + 1;
    let prose = blank_out(text, |at| !braced.contains(&at));
    let in_prose = review_part(subject, &prose, Some(Root::Expression), |part, found| {
        review_prose(part, subject, ranges, found);
    });
    let is_outside = |at: Range<usize>| at.end <= content.start || at.start >= content.end;
    let is_inside = |at: Range<usize>| at.start >= braced.start && at.end <= braced.end;
    // An edit of what was blanked out would lose text. The parser's own messages stay then.
    if places_of_edits(&found).all(is_outside) && places_of_edits(&in_prose).all(is_inside) {
        found.extend(in_prose);
        *diagnostics = found;
    }
}

/// The parser's messages about `text`, which is a part of the `article`, after `review` has seen them.
fn review_part(
    article: &Subject<'_>,
    text: &str,
    root: Option<Root>,
    review: impl FnOnce(&Subject<'_>, &mut Vec<Diagnostic>),
) -> Vec<Diagnostic> {
    let mut options = article.options.clone();
    options.reading.root = root;
    let parsed = udl_parser::parse_lean(text, root);
    let part = Subject {
        text,
        document: parsed.document(),
        has_syntax_errors: !parsed.errors().is_empty(),
        options: &options,
        declared: article.declared,
    };
    let mut found = parsed.diagnostics();
    review(&part, &mut found);
    found
}

fn places_of_edits(diagnostics: &[Diagnostic]) -> impl Iterator<Item = Range<usize>> {
    let edits = diagnostics.iter().flat_map(|diagnostic| {
        let suggested = diagnostic.suggestions().iter().flat_map(|it| it.edits());
        diagnostic.fix().iter().chain(suggested)
    });
    edits.map(|edit: &Edit| edit.span().range())
}

/// Every offset and every line stays where it is.
fn blank_out(text: &str, is_blanked: impl Fn(usize) -> bool) -> String {
    let mut blanked = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        match is_blanked(at) && !matches!(character, '\n' | '\r') {
            true => blanked.extend(std::iter::repeat_n(' ', character.len_utf8())),
            false => blanked.push(character),
        }
    }
    blanked
}
