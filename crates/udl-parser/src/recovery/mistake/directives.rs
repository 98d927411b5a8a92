//! A mistake in a directive's label, attributes or arguments.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, clip};

use super::{Mistake, after, before, error};

#[derive(Clone, Copy)]
pub(crate) enum DirectiveMistake<'a> {
    /// `<b>: x`
    SpaceAfterColon,
    /// `<b> :x`
    SpaceBeforeColon,
    /// `[<b>:]`
    MissingArgument,
    /// `<a k:>`
    MissingAttributeValue,
    /// `< >`
    MissingLabel,
    /// `<a [b]>`
    NotAnAttribute,
    /// `<b>:<+i>x<->`, where the `role` of the tag is "an argument".
    TagAsOperand { role: &'a str },
    /// `a <> b`
    StrayPrecedence,
    /// `<b>:<>:x`
    MissingCommand,
    /// `<+b>:<>:<i><->`
    ChainAfterTag,
}

impl Mistake for DirectiveMistake<'_> {
    fn at(self, source: &str, span: Span) -> Diagnostic {
        let shown = clip(&source[span.range()]);
        match self {
            Self::SpaceAfterColon => error!(
                span,
                "spaced-argument",
                "no whitespace may follow an argument's colon",
                "whitespace follows this colon",
                "write `<b>:x` to apply an argument, or `\\:` for a colon in the text"
            ),
            Self::SpaceBeforeColon => error!(
                span,
                "spaced-argument",
                "no whitespace may precede an argument's colon",
                "whitespace comes before this colon",
                "write `<b>:x` to apply an argument, or `\\:` for a colon in the text"
            ),
            Self::MissingArgument => error!(
                span,
                "missing-argument",
                "an argument is missing after this colon",
                "expected a word, a quote, a bracket or a directive",
                "add the argument (`{{}}` is an empty one), or write `\\:` for a colon in the text"
            ),
            Self::MissingAttributeValue => error!(
                span,
                "missing-attribute-value",
                "an attribute's value is missing after this colon",
                "expected a word, a quote, a bracket or a command",
                "add the value, or remove the `:` for an attribute that has none"
            ),
            Self::MissingLabel => error!(
                span,
                "missing-label",
                "this directive has no label",
                "expected a word or a quote after this",
                "write `<label>`, or `\\<` and `\\>` for text"
            ),
            Self::NotAnAttribute => error!(
                span,
                "invalid-attribute",
                "`{shown}` cannot start an attribute",
                "expected an attribute's name or `>`",
                "write attributes as `name:value`, with quotes around a value that has reserved characters"
            ),
            Self::TagAsOperand { role } => error!(
                span,
                "tag-needs-braces",
                "a tag as {role} needs `{{ }}` around it",
                "this tag follows a colon",
                "write `:{{<+tag>…<->}}`"
            )
            .with_edit(before(span), "{")
            .with_edit(after(span), "}"),
            Self::StrayPrecedence => error!(
                span,
                "stray-precedence",
                "`<>` belongs among a directive's arguments",
                "this does not follow an argument's colon",
                "write `<a>:<>:<b>:x` to nest commands, or `\\<\\>` for text"
            ),
            Self::MissingCommand => error!(
                span,
                "missing-command",
                "a command must follow `:<>:`",
                "expected a command such as `<b>` after this",
                "remove `:<>` to apply a plain argument"
            ),
            Self::ChainAfterTag => error!(
                span,
                "chain-after-tag",
                "`:<>:` is not allowed after an opening tag",
                "a tag's last argument is its content",
                "put the command in braces, as in `<+a>:{{<b>:x}}`"
            ),
        }
    }
}
