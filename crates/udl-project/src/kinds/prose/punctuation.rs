//! One message for each paragraph whose punctuation UDL takes for syntax.
//!
//! The punctuation is escaped and the text is read again. The errors that are then gone were caused by
//! the punctuation. Those that are left are slips in markup, and keep the parser's fixes.

use std::ops::Range;

use udl_ast::{Document, Root, Span};
use udl_diagnostic::{Diagnostic, Edit, Severity};

use super::{
    Dialect,
    scan::{Findings, Mark, Sign, scan},
};
use crate::kinds::Subject;

/// The code of the warning, unless an older one fits.
const CODE: &str = "punctuation-as-syntax";

/// The marks of one paragraph, in source order.
struct Paragraph {
    range: Range<usize>,
    marks: Vec<Mark>,
    is_sure: bool,
}

/// Checks the `ranges` of a text, which are in source order, as prose. Returns what else was found there.
pub(crate) fn review(
    subject: &Subject<'_>,
    ranges: &[Range<usize>],
    dialect: &Dialect<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Findings {
    let (text, root) = (subject.text, subject.options.root_for(subject.text));
    let found = scan(text, ranges, dialect, false);
    let mut paragraphs = gather(&found, text, dialect);
    // Labels of another vocabulary show that the guess at the kind is wrong.
    let is_misjudged = !dialect.is_declared && !found.unknown_labels.is_empty();
    if (is_misjudged && !changes_punctuation(text, diagnostics))
        || (paragraphs.is_empty() && !subject.has_syntax_errors)
    {
        return found;
    }
    let mut escaped = read_escaped(text, &paragraphs, root);
    if escaped.is_none() && subject.has_syntax_errors {
        let with_lone_marks = gather(&scan(text, ranges, dialect, true), text, dialect);
        escaped = read_escaped(text, &with_lone_marks, root);
        if escaped.is_some() {
            paragraphs = with_lone_marks;
        }
    }
    let mut slips = Vec::new();
    match escaped {
        Some(escaped)
            if !dialect.is_declared && is_mended_alike(subject, diagnostics, &escaped) =>
        {
            return found;
        }
        Some(_) => {}
        None if subject.has_syntax_errors => slips = find_slips(text, &mut paragraphs, root),
        None => paragraphs.iter_mut().for_each(|paragraph| paragraph.is_sure = false),
    }
    if paragraphs.is_empty() {
        return found;
    }
    diagnostics.retain(|diagnostic| {
        let is_replaced = subject.has_syntax_errors && diagnostic.severity() == Severity::Error;
        !is_replaced && paragraph_at(&paragraphs, diagnostic.span().start()).is_none()
    });
    // A text that does not parse must keep an error, whatever it is that the escapes mend.
    let is_explained =
        !slips.is_empty() || paragraphs.iter().any(|it| it.breaking_mark().is_some());
    diagnostics.extend(paragraphs.iter().map(|paragraph| {
        let is_broken = paragraph.breaking_mark().is_some() || !is_explained;
        paragraph.message(text, subject.has_syntax_errors && is_broken)
    }));
    diagnostics.append(&mut slips);
    found
}

/// Whether the fix of an error removes or replaces a colon or a semicolon.
fn changes_punctuation(text: &str, diagnostics: &[Diagnostic]) -> bool {
    let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
    errors.flat_map(Diagnostic::fix).any(|edit| {
        let old = text.get(edit.span().range()).unwrap_or_default();
        old.contains([':', ';']) && !edit.replacement().contains(old)
    })
}

/// Whether a guess at the kind is reason enough to speak of this sign.
fn is_always_wrong(sign: Sign) -> bool {
    use Sign::*;
    matches!(sign, Colon | Semicolon | Entity | Bracket | StrayQuote)
}

fn gather(found: &Findings, text: &str, dialect: &Dialect<'_>) -> Vec<Paragraph> {
    let mut marks = found.marks.clone();
    marks.sort_by_key(|mark| mark.edit.span().start());
    let mut paragraphs = Vec::new();
    for marks in marks.chunk_by(|one, next| one.paragraph == next.paragraph) {
        let counts =
            |mark: &Mark| !mark.is_latent && (dialect.is_declared || is_always_wrong(mark.sign));
        let has_clear_mark = marks.iter().any(counts);
        if !has_clear_mark && !marks.iter().any(|mark| mark.is_suspect) {
            continue;
        }
        // In a vocabulary that is only guessed, these have a meaning of their own too often.
        let needs_kind = |mark: &Mark| {
            matches!(mark.sign, Sign::Brace | Sign::Angle | Sign::DoubleColon | Sign::Backslash)
        };
        let is_doubtful = |it: &Mark| it.is_doubtful || (!dialect.is_declared && needs_kind(it));
        let index = marks[0].paragraph;
        let end = found.paragraphs.get(index + 1).copied().unwrap_or(text.len());
        paragraphs.push(Paragraph {
            range: found.paragraphs[index].min(marks[0].edit.span().start())..end,
            marks: marks.to_vec(),
            is_sure: has_clear_mark && !marks.iter().any(is_doubtful),
        });
    }
    paragraphs
}

fn edits_of(paragraphs: &[Paragraph]) -> impl Iterator<Item = &Edit> {
    paragraphs.iter().flat_map(|paragraph| &paragraph.marks).map(|mark| &mark.edit)
}

fn paragraph_at(paragraphs: &[Paragraph], offset: usize) -> Option<usize> {
    let index = paragraphs.partition_point(|it| it.range.start <= offset).checked_sub(1)?;
    paragraphs[index].range.contains(&offset).then_some(index)
}

/// The tree of the text with its punctuation escaped, if there is some and that text is valid.
fn read_escaped(text: &str, paragraphs: &[Paragraph], root: Option<Root>) -> Option<Document> {
    paragraphs.first()?;
    udl_parser::parse_if_valid(&Edit::apply(edits_of(paragraphs), text)?, root)
}

/// Whether the fixes of the parser's errors give the tree that the escapes do.
fn is_mended_alike(subject: &Subject<'_>, diagnostics: &[Diagnostic], escaped: &Document) -> bool {
    let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
    let mended = Edit::apply(errors.flat_map(Diagnostic::fix), subject.text);
    let root = subject.options.root_for(subject.text);
    let mended = mended.and_then(|text| udl_parser::parse_if_valid(&text, root));
    mended.is_some_and(|mended| mended.root() == escaped.root())
}

/// The errors that are left once the marks that cannot be part of a slip are escaped. Only those marks are
/// kept, and a paragraph's fix waits until its slips are mended.
fn find_slips(text: &str, paragraphs: &mut Vec<Paragraph>, root: Option<Root>) -> Vec<Diagnostic> {
    paragraphs.retain_mut(|paragraph| {
        paragraph.is_sure &= !paragraph.marks.iter().any(|mark| mark.is_fragile);
        paragraph.marks.retain(|mark| !mark.is_fragile);
        paragraph.marks.iter().any(|mark| !mark.is_latent)
    });
    let escaped = Edit::apply(edits_of(paragraphs), text).filter(|_| !paragraphs.is_empty());
    let Some(escaped) = escaped else {
        paragraphs.clear();
        return Vec::new();
    };
    // Each edit's place in the escaped text, with its place in the original.
    let (mut added, mut removed) = (0, 0);
    let moves: Vec<(Range<usize>, Span)> = edits_of(paragraphs)
        .map(|edit| {
            let start = edit.span().start() + added - removed;
            added += edit.replacement().len();
            removed += edit.span().range().len();
            (start..start + edit.replacement().len(), edit.span())
        })
        .collect();
    let original = |at: usize| match moves[..moves.partition_point(|it| it.0.start < at)].last() {
        Some((new, old)) => old.end() + at.saturating_sub(new.end),
        None => at,
    };
    let moved = |span: Span| (original(span.start())..original(span.end())).into();
    let parsed = udl_parser::parse_lean(&escaped, root);
    let slips: Vec<_> = parsed.errors().iter().map(|it| it.clone().map_spans(moved)).collect();
    for slip in slips.iter().filter(|slip| slip.fix().is_empty()) {
        if let Some(index) = paragraph_at(paragraphs, slip.span().start()) {
            paragraphs[index].is_sure = false;
        }
    }
    slips
}

impl Paragraph {
    /// The first mark that makes running text invalid, or a list.
    fn breaking_mark(&self) -> Option<&Mark> {
        let count = |sign| self.marks.iter().filter(|mark| mark.sign == sign).count();
        let is_separator =
            |it: &&Mark| matches!(it.sign, Sign::Colon | Sign::Semicolon | Sign::Entity);
        let pairs = [Sign::Angle, Sign::Bracket, Sign::Brace, Sign::StrayQuote];
        let unpaired = pairs.into_iter().find(|&sign| count(sign) % 2 == 1);
        let mut marks = self.marks.iter();
        marks.clone().find(is_separator).or_else(|| marks.find(|it| Some(it.sign) == unpaired))
    }

    fn message(&self, text: &str, is_error: bool) -> Diagnostic {
        let first = self.marks.iter().find(|mark| !mark.is_latent).unwrap_or(&self.marks[0]);
        let mark = self.breaking_mark().unwrap_or(first);
        let span = place_of(mark);
        let (message, help) = wording(mark.sign, &text[span.range()]);
        let mut diagnostic = match is_error {
            true => Diagnostic::error(error_code(mark.sign, &text[span.range()]), message, span),
            false => Diagnostic::warning(warning_code(mark.sign), message, span),
        };
        diagnostic = diagnostic.with_help(help).with_label(match self.marks.len() {
            1 => "this is read as syntax".to_owned(),
            count => format!("one of {count} signs in this paragraph that are read as syntax"),
        });
        let edits = self.marks.iter().map(|mark| mark.edit.clone());
        if !self.is_sure {
            return diagnostic.with_suggestion("Keep the punctuation as it is typed", edits);
        }
        edits.fold(diagnostic, |it, edit| it.with_edit(edit.span(), edit.replacement().to_owned()))
    }
}

fn place_of(mark: &Mark) -> Span {
    let span = mark.edit.span();
    (span.start()..span.end().max(span.start() + 1)).into()
}

fn wording(sign: Sign, written: &str) -> (String, String) {
    let message = match sign {
        Sign::Entity => {
            let message = format!("UDL has no references such as `{written}`");
            return (message, "write the character itself".to_owned());
        }
        Sign::DoubleColon => {
            return (
                "`::` is one colon".to_owned(),
                "write `\\:\\:` for two, or `\\:` for one".into(),
            );
        }
        Sign::Colon | Sign::Semicolon => format!("`{written}` cannot stand in unquoted text"),
        Sign::Bracket => "square brackets make a sequence, and not text".to_owned(),
        Sign::Brace => "these braces are not part of the text".to_owned(),
        Sign::Angle => "angle brackets make a directive, and not text".to_owned(),
        Sign::Quotation | Sign::StrayQuote => "this quotation mark is not part of the text".into(),
        Sign::Backslash => "this backslash is lost".to_owned(),
        Sign::Hash => "the rest of this line is a comment".to_owned(),
    };
    (message, format!("write `\\{written}` for the sign itself"))
}

fn error_code(sign: Sign, written: &str) -> &'static str {
    match (sign, written) {
        (Sign::Colon | Sign::DoubleColon, _) => "colon-in-text",
        (Sign::Semicolon | Sign::Entity, _) => "semicolon-in-text",
        (Sign::Angle, _) => "angle-in-text",
        (Sign::Quotation | Sign::StrayQuote, _) => "unclosed-quote",
        (Sign::Backslash, _) => "lone-backslash",
        (_, "]" | "}") => "stray-closer",
        (Sign::Bracket | Sign::Brace | Sign::Hash, _) => "unclosed-bracket",
    }
}

fn warning_code(sign: Sign) -> &'static str {
    match sign {
        Sign::Quotation | Sign::StrayQuote => "lost-quotes",
        Sign::Backslash => "lost-backslash",
        Sign::Hash => "comment-in-sentence",
        _ => CODE,
    }
}

/// Gives an `error` of rendering the words and the fix of the warning about punctuation that explains it,
/// and removes that warning from `diagnostics`.
pub(crate) fn explain(error: Diagnostic, diagnostics: &mut Vec<Diagnostic>) -> Diagnostic {
    let explains = |warning: &Diagnostic| {
        let suggested = warning.suggestions().first().map(|it| it.edits());
        let mut places = suggested.unwrap_or(warning.fix()).iter().map(|it| it.span().start());
        // The place of an invalid label starts after its `<`.
        let reach = error.span().start().saturating_sub("< ".len())..error.span().end();
        [CODE, "lost-quotes", "lost-backslash"].contains(&warning.code())
            && places.any(|at| reach.contains(&at))
    };
    let is_of_text = ["not-markup", "invalid-name", "wrong-argument", "duplicate-attribute"];
    let index =
        diagnostics.iter().position(explains).filter(|_| is_of_text.contains(&error.code()));
    let Some(index) = index else { return error };
    let warning = diagnostics.remove(index);
    let mut explained = Diagnostic::error(error.code(), error.message().to_owned(), error.span())
        .with_label("the punctuation here is read as syntax")
        .with_help("write `\\` before each sign that is to be seen, or put the text in quotes");
    for edit in warning.fix() {
        explained = explained.with_edit(edit.span(), edit.replacement().to_owned());
    }
    for suggestion in warning.suggestions() {
        explained =
            explained.with_suggestion(suggestion.title().to_owned(), suggestion.edits().to_vec());
    }
    explained
}
