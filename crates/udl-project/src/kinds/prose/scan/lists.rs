//! The sequences and dictionaries whose items are prose, as in an article's `<ul>` and `<dl>`.

use super::{Frame, Opener, Scanner};

impl Scanner<'_> {
    /// Whether this place is directly inside such a list, and not between brackets that are punctuation.
    fn is_in_list(&self) -> bool {
        matches!(self.innermost(), Some(Opener::List | Opener::Terms { .. }))
            && self.open_brackets.is_empty()
    }

    pub(super) fn starts_item(&self) -> bool {
        self.is_in_list() && !self.follows_text()
    }

    /// Whether `byte`, which is being looked at, belongs to the list rather than to the text of an item.
    pub(super) fn is_list_sign(&self, byte: u8) -> bool {
        match (byte, self.innermost()) {
            (b';', _) | (b']', Some(Opener::List)) => self.is_in_list(),
            (b'[', Some(Opener::List)) => self.starts_item(),
            (b'}', Some(Opener::Terms { .. })) => true,
            (b':', Some(Opener::Terms { has_key })) => !has_key || self.follows_first_word(),
            _ => false,
        }
    }

    /// After the first word of a line, a colon more likely shows that the entry before has lost its `;`.
    fn follows_first_word(&self) -> bool {
        let before_word = self.running_text().trim_end_matches(udl_lexer::is_word_character);
        before_word.trim_end_matches([' ', '\t']).ends_with('\n')
    }

    pub(super) fn list_sign(&mut self, byte: u8) {
        match (byte, self.frames.last_mut()) {
            (b']' | b'}', _) => _ = self.leave(),
            (b'[', _) => self.enter(Opener::List, self.context),
            (_, Some(Frame { opener: Opener::Terms { has_key }, .. })) => *has_key = byte == b':',
            _ => {}
        }
        self.start_item();
    }

    /// Passes the sign that is being looked at. Each item is a paragraph.
    pub(super) fn start_item(&mut self) {
        self.pass_markup(self.at + 1);
        self.start_paragraph();
    }
}
