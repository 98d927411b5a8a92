//! The checks of the kinds `html` and `tex`.

mod entities;
mod punctuation;
mod scan;
pub(super) mod vocabulary;

use udl_ast::{Document, Kind, Root, Span};
use udl_diagnostic::{Diagnostic, clip, nearest};
use udl_lint::FileKind;

use super::Subject;
use crate::render::{self, Target};
pub(crate) use punctuation::{explain, review as review_punctuation};
use vocabulary::Role;

/// How a piece of prose is to be read.
pub(crate) struct Dialect<'a> {
    /// What a label does, or `None` if it is not known.
    pub(crate) role_of: &'a dyn Fn(&str) -> Option<Role>,
    /// In LaTeX, braces group and a backslash is a habit.
    pub(crate) is_tex: bool,
    /// Whether the text is known to be prose, and not only guessed to be.
    pub(crate) is_declared: bool,
    /// Whether the author writes `::` for one colon, as in `Note:: this`.
    pub(crate) doubles_colons: bool,
    /// Whether an unknown `<name>` is more likely a misspelt fact than a placeholder to be shown.
    pub(crate) has_facts: bool,
}

pub(super) fn review(subject: &Subject<'_>, kind: FileKind, diagnostics: &mut Vec<Diagnostic>) {
    let target = if kind == FileKind::Tex { Target::Tex } else { Target::Html };
    let is_declared = subject.declared.is_some();
    let is_expression = matches!(subject.options.reading.root, None | Some(Root::Expression));
    if is_expression
        && (is_declared || subject.has_syntax_errors || may_hold_punctuation(subject.document))
    {
        review_text(subject, target, diagnostics);
    }
    if is_declared && !subject.has_syntax_errors && !subject.options.is_being_rendered {
        render::review(subject.text, subject.document, subject.options, target, diagnostics);
    }
}

fn review_text(subject: &Subject<'_>, target: Target, diagnostics: &mut Vec<Diagnostic>) {
    let (text, is_tex) = (subject.text, target == Target::Tex);
    let dialect = Dialect {
        role_of: if is_tex { &vocabulary::in_tex } else { &vocabulary::in_html },
        is_tex,
        is_declared: subject.declared.is_some(),
        doubles_colons: doubles_colons(text),
        has_facts: false,
    };
    let whole = 0..text.len();
    let found = punctuation::review(subject, std::slice::from_ref(&whole), &dialect, diagnostics);
    if dialect.is_declared && !is_tex {
        diagnostics.extend(found.unknown_labels.iter().enumerate().map(|(index, &label)| {
            unknown_element(&text[label.range()], label, index < Diagnostic::MAX_SHOWN)
        }));
        diagnostics.extend(found.after_blank_lines.into_iter().map(|place| {
            Diagnostic::warning("joined-paragraphs", "a blank line starts no paragraph", place)
                .with_help("write each paragraph as `<p>:{…}` or `<+p>…<-p>`")
        }));
    }
}

/// Whether a word in `text` ends in `::`.
pub(super) fn doubles_colons(text: &str) -> bool {
    text.match_indices(":: ").any(|(at, _)| text[..at].ends_with(char::is_alphabetic))
}

fn unknown_element(label: &str, span: Span, is_shown: bool) -> Diagnostic {
    let message = format!("HTML has no element `{}`", clip(label));
    let warning = Diagnostic::warning("unknown-element", message, span);
    let known = vocabulary::HTML_ELEMENTS.iter().copied();
    match is_shown.then(|| nearest(label, known)).flatten() {
        Some(known) => warning.with_help(format!("did you mean `{known}`?")),
        None => warning.with_help("the name of a custom element has a `-` in it"),
    }
}

/// A quick test for what a guess at the kind warns of. Most pages fail it, and cost no more.
fn may_hold_punctuation(document: &Document) -> bool {
    document.containers().any(|node| match node.kind() {
        Kind::Sequence | Kind::Dictionary => true,
        Kind::Compound => node.parts().skip(1).any(|part| part.is_quoted() && !part.is_spaced()),
        _ => false,
    })
}
