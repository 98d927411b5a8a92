//! Only the first word of a heading or a paragraph is its argument.

use udl_ast::{Directive, Node};
use udl_diagnostic::{Diagnostic, Edit, Explanation, clip};
use udl_fmt::labels::holds_whole_line;

use crate::{context::File, layout::span_at};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "short-argument",
    summary: "Only the first word of a heading or a paragraph is its argument.",
    details: "A space ends an argument, so the other words on the line stand after the element. \
        Braces show where the argument ends. Inline elements such as `<em>` are left alone.",
    example: "<h1>:Getting started\n<p>:Text",
    corrected: "<h1>:{Getting started}\n<p>:Text",
};

/// Checks a directive among the parts of a compound, given the part after it.
pub(crate) fn check(
    file: &File<'_>,
    directive: Directive<'_>,
    after: Option<Node<'_>>,
) -> Option<Diagnostic> {
    let words = after.filter(|it| it.is_spaced() && holds_whole_line(directive.label()))?;
    let argument = directive.arguments().next_back()?;
    let gap = &file.source[directive.span().end()..words.span().start()];
    if gap != " "
        || directive.span().end() != argument.span().end()
        || !file.is_bare_text(argument)
        || !file.is_bare_text(words)
    {
        return None;
    }
    let rest_of_line = file.text(words.span()).lines().next()?.split(" #").next()?.trim_end();
    let rest = span_at(words.span().start(), rest_of_line.len());
    let message = format!("these words are not inside `<{}>`", clip(directive.label()));
    let warning = Diagnostic::warning(EXPLANATION.code, message, rest)
        .with_label("the argument ends at the space before this")
        .with_help("put braces around the whole argument");
    let braces = [(argument.span().start(), "{"), (rest.end(), "}")];
    let edits = braces.map(|(at, brace)| Edit::new(span_at(at, 0), brace));
    Some(warning.with_suggestion("Take in the rest of the line", edits))
}
