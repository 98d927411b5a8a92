//! An opener and a closer that do not pair up.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, clip};

use super::{Mistake, error};

#[derive(Clone, Copy)]
pub(crate) enum BracketMistake<'a> {
    /// `[a`
    Unclosed { closer: &'a str },
    /// `<+p>a`
    UnclosedTag { name: &'a str },
    /// `[a}`
    Mismatched { opener: Span, closer: &'a str },
    /// `a]`
    StrayCloser,
    /// A closer in the middle of a block that has another at its end.
    EarlyCloser { opener: Span },
    /// `a: 1; 2];`, where the opener belongs at the offset `at`.
    MissingOpener { closer: Span, at: usize },
    /// Entries that are indented under a key, with no braces.
    IndentedEntries,
    /// `a<-p>`
    StrayClosingTag,
    /// `<+p>a</p>`
    HtmlClosingTag { opener: Span, name: &'a str },
    /// `<+p>a<-p`
    UnfinishedClosingTag,
    /// `{: k: v}`
    UnclosedFence { opener: Span },
    /// `{k: v :}`
    UnopenedFence { opener: Span },
    /// `{a; b}`
    SequenceInBraces { opener: Span },
    /// `[k: v]`
    EntryInSequence,
}

impl Mistake for BracketMistake<'_> {
    fn at(self, source: &str, span: Span) -> Diagnostic {
        let shown = clip(&source[span.range()]);
        match self {
            Self::Unclosed { closer } => error!(span, "unclosed-bracket",
                "this `{shown}` is never closed",
                "it opens here",
                "add `{closer}` where it ends, or write `\\{shown}` for text"
            ),
            Self::UnclosedTag { name } => error!(span, "unclosed-tag",
                "the tag `{name}` is never closed",
                "it opens here",
                "add `<-{name}>` where its content ends, or remove the `+` if it has no content"
            ),
            Self::Mismatched { opener, closer } => {
                let open = clip(&source[opener.range()]);
                error!(span, "mismatched-closer",
                    "`{shown}` does not close `{open}`",
                    "expected `{closer}`",
                    "write `{closer}` to close `{open}` first"
                )
                .with_related(opener, "this is still open")
            }
            Self::StrayCloser => error!(span, "stray-closer",
                "nothing is open for this `{shown}` to close",
                "it has no opener",
                "remove it, write `\\{shown}` for text, or put the text in quotes"
            ),
            Self::EarlyCloser { opener } => error!(span, "stray-closer",
                "there is one `{shown}` too many",
                "this closes the block before its end",
                "remove it, write `\\{shown}` for text, or put the text in quotes"
            )
            .with_related(opener, "the block opens here"),
            Self::StrayClosingTag => error!(span, "stray-closing-tag",
                "no tag is open for `{shown}` to close",
                "it has no opening tag",
                "a tag opens with a plus, as in `<+p>`; for text, write `\\<` and `\\>`"
            ),
            Self::HtmlClosingTag { opener, name } => error!(span, "html-closing-tag",
                "a closing tag is written `<-{name}>`, not `{shown}`",
                "this is a command, and closes nothing",
                "replace the `/` with `-`"
            )
            .with_related(opener, "the tag opens here")
            .with_edit(Span::from(span.start() + 1..span.start() + 2), "-"),
            Self::UnfinishedClosingTag => error!(span, "unfinished-closing-tag",
                "this closing tag does not end after its name",
                "expected `>` after the name",
                "write `<-name>` or `<->`, with nothing else in it"
            ),
            Self::MissingOpener { closer, at } => {
                let opener = if &source[closer.range()] == "}" { "{" } else { "[" };
                let space = if source[..at].ends_with(':') { " " } else { "" };
                error!(span, "missing-opener", "a `{opener}` is missing", "expected `{opener}` here", "add `{opener}` where the list starts")
                    .with_related(closer, "this has no opener")
                    .with_edit(Span::from(at..at), format!("{space}{opener}"))
            }
            Self::IndentedEntries => error!(span, "missing-opener",
                "entries under a key need braces; indentation means nothing",
                "expected `{{` before this",
                "write `key: {{{shown}: value;}};`, or end the line before with `;`"
            ),
            Self::UnclosedFence { opener } => error!(span, "mismatched-fence",
                "`{{:` is closed by `:}}`, not `}}`",
                "expected `:}}`",
                "write `:}}` here, or remove the `:` after the `{{`"
            )
            .with_related(opener, "the dictionary opens with `{:` here")
            .with_edit(span, " :}"),
            Self::UnopenedFence { opener } => error!(span, "mismatched-fence",
                "`:}}` closes only `{{:`",
                "expected `}}`",
                "remove the `:`, or write `::` for a colon in the text"
            )
            .with_related(opener, "this `{` has no colon"),
            Self::SequenceInBraces { opener } => error!(span, "sequence-in-braces",
                "a sequence uses `[ ]`, not `{{ }}`",
                "in braces, `;` can only end a dictionary's entry",
                "write `[a; b]` for a sequence, `{{a; b;}}` for keys with no values, or `\\;` for text"
            )
            .with_related(opener, "the braces open here"),
            Self::EntryInSequence => error!(span, "entry-in-sequence",
                "a dictionary uses `{{ }}`; a sequence has no keys",
                "this makes an entry",
                "write `{{key: value}}` for a dictionary, or `::` for a colon in the text"
            ),
        }
    }
}
