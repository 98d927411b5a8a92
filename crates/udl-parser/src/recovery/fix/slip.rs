//! The slips that an edit can undo, and the words for each.

/// What the author did, if a candidate is right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Slip {
    /// Left out this character.
    Missing(char),
    /// Typed this character once too often.
    Extra(char),
    Swapped {
        found: char,
        meant: char,
    },
    /// Put a space beside the colon of an argument.
    Space,
    /// Meant this reserved character as text.
    Unescaped(char),
    /// Left out the `;` before a comment, and the space after its `#`.
    TightComment,
    /// Wrote a command with an argument, and closed it as a tag.
    ArgumentForContent,
    /// Left out the quotes around several elements, and put commas between them.
    UnquotedElements,
    Unquoted,
    UnquotedKey,
    SingleQuotes,
    /// Used braces for a sequence, or square brackets for a dictionary.
    WrongBrackets {
        meant: &'static str,
    },
    MissingClosingTag,
    /// Whatever the repair's message says.
    AsReported,
}

impl Slip {
    /// What to do about it.
    pub(super) fn remedy(self) -> String {
        match self {
            Slip::Missing('+') => "add `+` after the `<`, to open a tag".into(),
            Slip::Missing('-') => "add `-` after the `<`, to close the tag".into(),
            Slip::Missing(character) => format!("add the missing `{character}`"),
            Slip::Extra(character) => format!("remove the extra `{character}`"),
            Slip::Swapped { found, meant } => format!("replace the `{found}` with `{meant}`"),
            Slip::Space => "remove the space beside the colon".into(),
            Slip::Unescaped(':') => "write `::` for a colon in the text".into(),
            Slip::Unescaped(character) => format!("write `\\{character}` for the character itself"),
            Slip::TightComment => "add `;` after the value, and a space after the `#`".into(),
            Slip::ArgumentForContent => "add `+` after the `<`, and remove the `:`".into(),
            Slip::UnquotedElements => "put each element in quotes, with `;` between them".into(),
            Slip::Unquoted => "put the text in quotes".into(),
            Slip::UnquotedKey => "put the key in quotes".into(),
            Slip::SingleQuotes => "use double quotes, as single ones are ordinary text".into(),
            Slip::WrongBrackets { meant } => format!("use `{meant}`"),
            Slip::MissingClosingTag => "add the closing tag".into(),
            Slip::AsReported => "correct it as the help says".into(),
        }
    }

    /// Whether the help of an error with this `code` already says what to do about this slip.
    pub(super) fn is_covered_by_help_for(self, code: &str) -> bool {
        match self {
            Slip::Missing('"') => code == "unclosed-quote",
            Slip::Missing('}' | ']' | '>') => code == "unclosed-bracket",
            Slip::Extra('}' | ']' | '>') => code == "stray-closer",
            Slip::Swapped { meant: '}' | ']', .. } => code == "mismatched-closer",
            Slip::Space => code == "spaced-argument",
            Slip::Unescaped(_) | Slip::Unquoted => code.ends_with("-in-text"),
            Slip::WrongBrackets { .. } => {
                matches!(code, "sequence-in-braces" | "entry-in-sequence")
            }
            _ => false,
        }
    }

    /// The words at the place of the slip, when that is not where the error showed.
    pub(super) fn label(self) -> String {
        match self {
            Slip::Missing(character) => format!("a `{character}` is missing here"),
            Slip::Extra(character) => format!("this `{character}` is one too many"),
            Slip::Swapped { meant, .. } => format!("this should be `{meant}`"),
            _ => "the slip is here".into(),
        }
    }
}
