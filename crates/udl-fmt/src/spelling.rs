//! How a text is written so that it reads back the same: bare, with escapes, or in quotes.

use udl_ast::{Node, Scalar};
use udl_lexer::is_word_character;

use crate::layout::Layout;

/// A text with up to this many escapes is easier to read without quotes.
const FEW_ESCAPES: usize = 2;
/// So is a longer text that has at least this many bytes for each escape.
const BYTES_PER_ESCAPE: usize = 8;

/// The plainest way in which a text can be written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spelling {
    /// One word, as it is.
    Word,
    /// Words with single spaces between them, as they are.
    Words,
    /// Words with a few escapes. That suits prose, and quotes suit data.
    Escaped,
    /// The same, with `\:` for a colon, since `::` looks like two colons that were meant to be seen.
    Backslashed,
    Quoted,
}

impl Spelling {
    pub(crate) fn of(text: &str) -> Spelling {
        let (mut escapes, mut has_spaces, mut starts_word) = (0, false, true);
        for (at, character) in text.char_indices() {
            if character == ' ' && !starts_word {
                (has_spaces, starts_word) = (true, true);
                continue;
            }
            if !character.is_ascii_alphanumeric() {
                if character.is_whitespace() || character.is_control() {
                    return Spelling::Quoted;
                }
                escapes += usize::from(needs_escape(text, at, character));
            }
            starts_word = false;
        }
        match escapes {
            // The text is empty, or ends in a space.
            _ if starts_word => Spelling::Quoted,
            0 if has_spaces => Spelling::Words,
            0 => Spelling::Word,
            _ if escapes <= FEW_ESCAPES || BYTES_PER_ESCAPE * escapes <= text.len() => {
                Spelling::Escaped
            }
            _ => Spelling::Quoted,
        }
    }

    /// A key is one word or one quote.
    pub(crate) fn of_key(key: &str) -> Spelling {
        Spelling::of(key).up_to(Spelling::Word)
    }

    pub(crate) fn of_label(label: &str) -> Spelling {
        if would_make_tag(label) { Spelling::Quoted } else { Spelling::of_key(label) }
    }

    /// For a Text node. Its quotes count only where they say that it is a string.
    pub(crate) fn of_node(node: Node<'_>, text: &str) -> Spelling {
        if node.is_quoted() && is_typed(text) { Spelling::Quoted } else { Spelling::of(text) }
    }

    pub(crate) fn write(self, text: &str, layout: &mut Layout<'_>) {
        match self {
            Spelling::Word => layout.text(text),
            Spelling::Words => layout.prose(text),
            Spelling::Escaped => write_escaped(text, ":", layout),
            Spelling::Backslashed => write_escaped(text, "\\", layout),
            Spelling::Quoted => write_quoted(text, layout),
        }
    }

    /// This spelling if it is no more than `most`, and otherwise quotes.
    pub(crate) fn up_to(self, most: Spelling) -> Spelling {
        if self <= most { self } else { Spelling::Quoted }
    }
}

/// Whether `label` would make `<+` or `<-` of the `<` directly before it.
pub(crate) fn would_make_tag(label: &str) -> bool {
    label.starts_with(['+', '-'])
}

/// Whether `text` is a number or a boolean when it has no quotes.
pub(crate) fn is_typed(text: &str) -> bool {
    !matches!(Scalar::of_unquoted(text), Scalar::String(_))
}

/// Whether `text` is a number whose last zero would matter if it were a version. `udl check` warns of
/// such a number in data, so a writer should quote it or drop the zero.
///
/// ```
/// assert!(udl_fmt::looks_like_version("3.10"));
/// assert!(!udl_fmt::looks_like_version("3.0"));
/// ```
pub fn looks_like_version(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'0'..=b'9', b'.', b'1'..=b'9', b'0']
            | [b'1'..=b'9', b'0'..=b'9', b'.', b'1'..=b'9', b'0']
    )
}

fn needs_escape(text: &str, at: usize, character: char) -> bool {
    match character {
        ' ' => false,
        '#' => {
            (at == 0 || text.as_bytes()[at - 1] == b' ')
                && matches!(text.as_bytes().get(at + 1), None | Some(b' ' | b'#'))
        }
        '\u{feff}' => at == 0,
        _ => !is_word_character(character),
    }
}

fn write_escaped(text: &str, before_colon: &str, layout: &mut Layout<'_>) {
    let mut written = 0;
    for (at, character) in text.char_indices().filter(|&(at, c)| needs_escape(text, at, c)) {
        layout.prose(&text[written..at]);
        // A doubled colon that starts a text could pair up with a colon before it.
        layout.prose(if character == ':' && at > 0 { before_colon } else { "\\" });
        written = at;
    }
    layout.prose(&text[written..]);
}

fn write_quoted(text: &str, layout: &mut Layout<'_>) {
    layout.character('"');
    let mut written = 0;
    for (at, special) in text.match_indices(['"', '\\', '\r', '\n']) {
        layout.text(&text[written..at]);
        written = at;
        let is_escaped =
            special != "\n" || (text[..at].ends_with('\r') && layout.line_end_joins_return());
        layout.text(if is_escaped { "\\" } else { "" });
        if special == "\n" {
            layout.verbatim_line(is_escaped);
            written += 1;
        }
    }
    layout.text(&text[written..]);
    layout.character('"');
}
