//! What the default mode spells out, because the shortest spelling would look like a slip.
//!
//! The element `80, 443` is written in quotes, so that neither a reader nor `udl check` takes it for
//! two elements. The normal forms never use these rules, since their bytes must not change.

use udl_ast::{Directive, Kind, Node, Value};

use crate::{
    labels,
    spelling::{Spelling, is_typed},
};

/// Whether the value of an entry needs quotes. So does an element with the same text.
pub(super) fn value_needs_quotes(text: &str) -> bool {
    text.starts_with(['\'', '|'])
        || text.ends_with(',')
        || is_foreign_literal(text)
        || must_stay_whole(text)
}

/// Whether an element needs quotes that the value of an entry would not.
pub(super) fn element_needs_quotes(text: &str) -> bool {
    let is_commented_out = (text.starts_with("//") && text.contains(' '))
        || text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let looks_like_several =
        text.contains(',') || (text.contains(' ') && text.split(' ').all(is_typed));
    is_commented_out || looks_like_several || text.starts_with("- ")
}

/// Whether this string is null or a boolean in YAML.
pub(super) fn is_foreign_literal(text: &str) -> bool {
    matches!(text, "null" | "Null" | "NULL" | "~" | "True" | "TRUE" | "False" | "FALSE")
}

/// Data with no more bytes than this fits on its line, and needs no quotes to stay there.
const LONGEST_SHORT_DATA: usize = 32;

/// Whether someone will copy or search for this text, so that it must have no escapes and no line
/// breaks: an address, a command or other data that is longer than a few words.
pub(super) fn must_stay_whole(text: &str) -> bool {
    if has_address(text) {
        return true;
    }
    if text.len() <= LONGEST_SHORT_DATA {
        return false;
    }
    let starts_sentence =
        text.starts_with(|first: char| first.is_ascii_uppercase() || !first.is_ascii());
    let is_sentence = (starts_sentence || text.ends_with(['.', '!', '?'])) && text.contains(' ');
    Spelling::of(text) != Spelling::Word && (!is_sentence || text.split(' ').any(is_code))
}

pub(super) fn has_address(text: &str) -> bool {
    text.contains("://") || text.contains("mailto:")
}

/// Whether a word is an option, a path, an operator or a variable.
fn is_code(word: &str) -> bool {
    let is_option = word.starts_with('-') && word.contains(char::is_alphabetic);
    is_option
        || word.starts_with(['/', '$'])
        || word.contains(['=', '|', '\\', '_'])
        || word.contains("&&")
        || word.contains("./")
}

/// Whether a key or an attribute needs quotes.
pub(super) fn name_needs_quotes(name: &str) -> bool {
    name.starts_with(['#', '\'']) || name.starts_with("//")
}

/// Whether a string needs quotes to show that it names the list `next`, as a variant of an enum does.
pub(super) fn variant_needs_quotes(name: &str, next: Node<'_>) -> bool {
    matches!(next.kind(), Kind::Sequence | Kind::Dictionary) && name_needs_value(name)
}

/// Whether an attribute with no value needs `{}` to show that it is not itself a value.
pub(super) fn name_needs_value(name: &str) -> bool {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'));
    !is_plain || !name.starts_with(char::is_alphabetic) || is_typed(name)
}

/// Whether an argument or an attribute's value needs quotes to show where it starts and ends.
pub(super) fn operand_needs_quotes(text: &str) -> bool {
    text.starts_with('\'') || text.starts_with("//") || text.ends_with(['.', ','])
}

/// The directives among the parts of `compound` that need braces, by their places, the last first.
pub(super) fn braced_directives(compound: Node<'_>) -> Vec<usize> {
    let (mut braced, mut next) = (Vec::new(), None::<Node<'_>>);
    for (index, part) in compound.parts().enumerate().rev() {
        if let (Value::Directive(directive), Some(next)) = (part.value(), next) {
            // The braces of the next directive would look like an argument too.
            let touches_braces = braced.last() == Some(&(index + 1))
                && !next.is_spaced()
                && directive.arguments().len() == 0
                && directive.label() != "br";
            if touches_braces || directive_needs_braces(directive, next) {
                braced.push(index);
            }
        }
        next = Some(part);
    }
    braced
}

/// Whether a directive needs braces to show that `next` is not its argument.
fn directive_needs_braces(directive: Directive<'_>, next: Node<'_>) -> bool {
    if next.is_spaced() || directive.label() == "br" {
        return false;
    }
    match next.value() {
        Value::Text(text) if is_layout(text) => false,
        Value::Text(text) => directive.arguments().len() == 0 || text.starts_with(['=', ':']),
        _ => next.kind() != Kind::Directive,
    }
}

/// Whether a sequence that is a whole file needs its brackets, so as not to look like lines of
/// `name=value`.
pub(super) fn root_needs_brackets(first: Node<'_>) -> bool {
    first.parts().next().is_some_and(|part| part.as_text().is_ok_and(|text| text.contains('=')))
}

/// Whether `text` is whitespace that XML kept between elements, which nobody takes for an argument.
fn is_layout(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b'\n'))
}

/// Whether wrapping the content of this element would look like lines that were meant.
pub(super) fn keeps_lines(label: &str) -> bool {
    labels::preformatted(label).is_some() || label.starts_with(['!', '?'])
}
