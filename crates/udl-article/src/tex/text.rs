//! Words, so that they print as they show on the web, and so that long ones can break.

use super::Writer;
use crate::model::Text;

/// A word with more characters may break, after a sign or after every [`LONGEST_PIECE`] of them.
const LONGEST_WORD: usize = 30;
const LONGEST_PIECE: usize = 12;

/// The characters of the longest piece of `word` that stays on one line.
pub(super) fn unbroken_length(word: &str) -> usize {
    let length = word.chars().count();
    if length > LONGEST_WORD { LONGEST_PIECE } else { length }
}

impl Writer<'_, '_> {
    pub(super) fn text(&mut self, text: &Text<'_>) {
        self.span = text.span;
        self.words(&text.text);
    }

    pub(super) fn words(&mut self, text: &str) {
        for (index, word) in text.split(|it: char| it.is_ascii_whitespace()).enumerate() {
            if index > 0 {
                self.space();
            }
            if word.chars().nth(LONGEST_WORD).is_some() {
                self.long_word(word);
            } else if !word.is_empty() {
                self.struck_if_due(|this| this.characters(word));
            }
        }
    }

    pub(super) fn space(&mut self) {
        if self.place.is_struck {
            self.raw("\\udlstruckspace{}");
        } else {
            self.out.at(self.span).string(" ");
        }
    }

    /// A struck piece is a box, so each word is struck by itself.
    pub(super) fn struck_if_due(&mut self, write: impl FnOnce(&mut Self)) {
        if !self.place.is_struck {
            return write(self);
        }
        self.raw("\\udlstruck{");
        write(self);
        self.raw("}");
    }

    fn long_word(&mut self, word: &str) {
        let mut length = 0;
        let pieces = word.split_inclusive(|character| {
            length += 1;
            let ends_piece = length == LONGEST_PIECE || "/.-_?&=#".contains(character);
            length *= usize::from(!ends_piece);
            ends_piece
        });
        for (index, piece) in pieces.enumerate() {
            if index > 0 {
                self.raw("\\allowbreak\n");
            }
            self.struck_if_due(|this| this.characters(piece));
        }
    }

    /// Text with no spaces. No two of its characters join, as `--` would.
    pub(super) fn characters(&mut self, text: &str) {
        let (mut written, mut before) = (0, ' ');
        // A command before this could take either for its own.
        if text.starts_with(['[', '*']) {
            self.raw("{}");
        }
        for (at, character) in text.char_indices() {
            if let Some(latex) = self.command_for(character) {
                self.piece(&text[written..at]);
                self.raw(&latex);
                written = at + character.len_utf8();
            } else if matches!((before, character), ('-' | '–', '-') | ('\'', '\'')) {
                self.piece(&text[written..at]);
                written = at;
            }
            before = character;
        }
        self.piece(&text[written..]);
    }

    fn piece(&mut self, text: &str) {
        if !text.is_empty() {
            self.out.at(self.span).string(text);
        }
        match text.chars().next_back() {
            // The writer puts braces round the part that follows, so that must be an empty one.
            Some('_' | '^') => self.raw(""),
            Some('-' | '–' | '\'') => self.raw("{}"),
            _ => {}
        }
    }

    /// The LaTeX for a character that the writer would not print as a browser shows it.
    fn command_for(&self, character: char) -> Option<String> {
        let script = |digits: &str, command: &str| {
            let index = digits.chars().position(|digit| digit == character)?;
            let plain = "0 1 2 3 4 5 6 7 8 9 + $-$".split(' ').nth(index)?;
            Some(format!("\\{command}{{{plain}}}"))
        };
        let latex = match character {
            '`' => "\\textasciigrave{}",
            '\'' if self.place.is_code => "\\textquotesingle{}",
            '\u{2009}' | '\u{202f}' => "\\,",
            '\u{200b}' => "\\allowbreak{}",
            '✓' | '✔' => "\\checkmark{}",
            _ if character < '\u{2070}' => return None,
            _ => {
                return script("₀₁₂₃₄₅₆₇₈₉₊₋", "textsubscript")
                    .or_else(|| script("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "textsuperscript"));
            }
        };
        Some(latex.into())
    }
}
