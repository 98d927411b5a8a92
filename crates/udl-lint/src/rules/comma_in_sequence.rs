//! Commas stand between the elements of a sequence.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, Edit, Explanation};

use crate::{context::Item, layout::span_at};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "comma-in-sequence",
    summary: "Commas stand between the elements of a sequence.",
    details: "Only `;` ends an element, so values with commas between them are one element. \
        Prose, names such as `Doe, J.`, and a sequence in which several elements have commas \
        are left alone. Put the element in quotes if its comma is meant.",
    example: "ports: [80, 443];",
    corrected: "ports: [80; 443];",
};

pub(crate) fn check(item: &Item<'_>) -> Option<Diagnostic> {
    if item.entry.is_some() {
        return None;
    }
    let commas = commas(item);
    let first = *commas.first()?;
    let is_meant = is_option(item)
        || starts_with_comma(item)
        || is_prose(item)
        || is_code(item)
        || is_habit(item)
        || is_one_of_several_values(item);
    if is_meant {
        return None;
    }
    let warning = Diagnostic::warning(EXPLANATION.code, "a comma does not end an element", first)
        .with_label("this is part of the element")
        .with_help("write `;` between elements, or put the text in quotes");
    // A comma before a `;` is dropped, since two of them would make an empty element.
    let ending =
        |comma: Span| if item.file.after(comma).trim_start().starts_with(';') { "" } else { ";" };
    if may_be_one_value(item) || may_be_a_name(item, &commas) {
        let edits = commas.iter().map(|&comma| Edit::new(comma, ending(comma)));
        return Some(warning.with_suggestion("Split the element at its commas", edits));
    }
    Some(commas.iter().fold(warning, |warning, &comma| warning.with_edit(comma, ending(comma))))
}

/// `[-Wl,-rpath]` or `[--select=a,b]`: an option has its own syntax.
fn is_option(item: &Item<'_>) -> bool {
    item.written.starts_with('-')
        && !item.written.contains(char::is_whitespace)
        && item.written.contains(char::is_alphabetic)
}

/// `[,; .]`: a comma with nothing before it separates nothing.
fn starts_with_comma(item: &Item<'_>) -> bool {
    item.written.starts_with(',')
}

/// `[Slow down, please]` or `[Doe, J.]`: two words have no comma between them, or one ends a sentence.
fn is_prose(item: &Item<'_>) -> bool {
    let has_no_comma_between = |(word, next): (&str, &str)| !word.ends_with(',') && next != ",";
    texts(item).zip(texts(item).skip(1)).any(has_no_comma_between)
        || texts(item).any(|word| word.trim_end_matches(',').ends_with(['.', '!', '?']))
}

/// `[max(a,b)]`, `[a\,b]` or `[a,,b]`: a call, an escape, or a row with an empty field.
fn is_code(item: &Item<'_>) -> bool {
    texts(item).any(|word| word.contains(['\\', '(', ')']) || word.contains(",,"))
}

/// `[Oslo, Norway; Lima, Peru]`: several elements have commas, and the author knows of `;`.
fn is_habit(item: &Item<'_>) -> bool {
    item.census().with_comma > 1 && is_all_words(item)
}

/// `[1,5; 2]` or `<row>:[1,5]`: what may be one value is one, beside other elements or in a table.
fn is_one_of_several_values(item: &Item<'_>) -> bool {
    may_be_one_value(item) && (item.census().items > 1 || item.is_in_argument())
}

/// `[1,5]` or `['a, b']`: a comma stands inside a word, or between single quotes.
fn may_be_one_value(item: &Item<'_>) -> bool {
    let mut words = texts(item).map(|word| word.trim_end_matches(','));
    words.any(|word| word.contains(',') || word.starts_with('\'') != word.ends_with('\''))
}

/// `[Doe, Jane]`: two words with capitals, in a list too short to show what its elements are like.
fn may_be_a_name(item: &Item<'_>, commas: &[Span]) -> bool {
    commas.len() == 1
        && item.census().items < 3
        && is_all_words(item)
        && texts(item).all(|word| word.starts_with(char::is_uppercase))
}

fn commas(item: &Item<'_>) -> Vec<Span> {
    let in_word = |word: Span| {
        item.file.text(word).match_indices(',').map(move |(at, _)| span_at(word.start() + at, 1))
    };
    words(item).flat_map(in_word).collect()
}

/// The atoms that are neither quoted nor in brackets.
fn words(item: &Item<'_>) -> impl Iterator<Item = Span> {
    item.atoms.iter().copied().filter(|&atom| !item.file.text(atom).starts_with(['"', '{', '[']))
}

fn texts<'a>(item: &Item<'a>) -> impl Iterator<Item = &'a str> {
    words(item).map(|word| item.file.text(word))
}

fn is_all_words(item: &Item<'_>) -> bool {
    words(item).count() == item.atoms.len()
}
