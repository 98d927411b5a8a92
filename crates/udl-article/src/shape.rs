//! Whether a directive has the attributes and the arguments that its label takes.

use std::collections::HashSet;

use udl_ast::{Directive, Kind};
use udl_diagnostic::{Diagnostic, clip, nearest};

/// What is wrong with the attributes of `call`, which may have those that are `known`.
pub(crate) fn attribute_errors(call: Directive<'_>, known: &[&str]) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    let mut errors = Vec::new();
    for attribute in call.attributes() {
        let (label, key, span) = (clip(call.label()), attribute.key(), attribute.key_span());
        if !known.contains(&key) {
            let message = format!("`<{label}>` has no attribute `{}`", clip(key));
            let help = match (nearest(key, known.iter().copied()), known) {
                (Some(meant), _) => format!("did you mean `{meant}`?"),
                (None, []) => "it takes no attributes".into(),
                (None, _) => format!("it takes `{}`", known.join("`, `")),
            };
            errors.push(Diagnostic::error("wrong-argument", message, span).with_help(help));
        } else if !seen.insert(key) {
            let message = format!("the attribute `{key}` is given more than once");
            errors.push(Diagnostic::error("duplicate-attribute", message, span));
        }
    }
    errors
}

/// The error if `call` has too few or too many arguments. `example` shows how it is written.
pub(crate) fn argument_error(
    call: Directive<'_>,
    (least, most): (usize, usize),
    example: &str,
) -> Option<Diagnostic> {
    // `<+hr><->` has an Empty argument that nobody meant.
    let given = call.arguments().filter(|it| most > 0 || it.kind() != Kind::Empty).count();
    if (least..=most).contains(&given) {
        return None;
    }
    let wanted = match (least, most) {
        (_, 0) => "no argument".into(),
        (0, 1) => "at most one argument".into(),
        (1, 1) => "one argument".into(),
        _ => format!("{least} or {most} arguments"),
    };
    let message = format!("`<{}>` takes {wanted}, but has {given}", clip(call.label()));
    let error = Diagnostic::error("wrong-argument", message, call.label_span());
    // In `<b>:<em>:word`, both arguments belong to `<b>`.
    let is_chain =
        most > 0 && call.arguments().rev().skip(1).any(|it| it.kind() == Kind::Directive);
    Some(error.with_help(if is_chain {
        "put braces round an inner directive and its arguments: `<b>:{<em>:word}`".into()
    } else {
        format!("write it as in `{example}`")
    }))
}
