//! Code, line by line. It is escaped text and no verbatim environment, so that it can hold anything,
//! stand anywhere, have colours and wrap.

use super::Writer;
use crate::{code, model::Text};

const TAB_WIDTH: usize = 4;
/// Past this column a line may wrap: after a space, and after every [`LONGEST_PIECE`] characters.
const FIRST_WRAP: usize = 40;
const LONGEST_PIECE: usize = 16;

impl Writer<'_, '_> {
    pub(super) fn listing(&mut self, language: Option<&str>, code: &Text<'_>) {
        self.span = code.span;
        self.place.is_code = true;
        self.raw("\\begin{udlcode}\n\\udlline ");
        let text = code.text.replace("\r\n", "\n").replace('\r', "\n");
        // As on the web, the last line end starts no line.
        let text = text.strip_suffix('\n').unwrap_or(&text);
        let mut column = 0;
        for (piece, class) in code::pieces(language, text) {
            for (index, line) in piece.split('\n').enumerate() {
                if index > 0 {
                    self.raw("\n\\udlline ");
                    column = 0;
                }
                match class.filter(|_| !line.is_empty()) {
                    Some(class) => {
                        self.raw(&format!("\\textcolor{{udl{}}}{{", class.name()));
                        self.code_in_line(line, &mut column);
                        self.raw("}");
                    }
                    None => self.code_in_line(line, &mut column),
                }
            }
        }
        self.raw("\n\\end{udlcode}");
        self.place.is_code = false;
    }

    fn code_in_line(&mut self, code: &str, column: &mut usize) {
        let mut written = 0;
        for (at, character) in code.char_indices() {
            let end = at + character.len_utf8();
            let width = if character == '\t' { TAB_WIDTH - *column % TAB_WIDTH } else { 1 };
            let is_space = matches!(character, ' ' | '\t');
            *column += width;
            let may_wrap =
                *column > FIRST_WRAP && (is_space || column.is_multiple_of(LONGEST_PIECE));
            if is_space {
                self.characters(&code[written..at]);
                self.raw(&"~".repeat(width));
                written = end;
            }
            if may_wrap {
                self.characters(&code[written..end]);
                self.raw("\\udlwrap\n");
                written = end;
            }
        }
        self.characters(&code[written..]);
    }
}
