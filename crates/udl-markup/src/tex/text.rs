//! Text that stays text, in each mode.

use udl_ast::Span;

use super::{
    commands, commands::Mode, environments::no_verbatim_here, lines::Gap, state::Writer, symbols,
};
use crate::Error;

impl Writer<'_> {
    pub(super) fn text(&mut self, text: &str, span: Span) -> Result<(), Error> {
        if let Some(control) =
            text.chars().find(|c| c.is_control() && !matches!(c, '\t' | '\n' | '\r'))
        {
            return Err(Error::control_character(control, span));
        }
        if self.place.mode == Mode::Verbatim {
            if !text.chars().all(symbols::is_known_as_text) {
                self.note_engine(span);
            }
            return self.verbatim(text, span);
        }
        let (mut after_hashes, is_balanced) =
            (0, self.place.mode == Mode::Columns && braces_pair_up(text));
        for (at, character) in text.char_indices() {
            #[cfg(feature = "mathml")]
            if self.try_web_character(character) {
                continue;
            }
            if character == '#' && at >= after_hashes {
                after_hashes = text.len() - text[at..].trim_start_matches('#').len();
            }
            let is_parameter = self.place.is_definition
                && character == '#'
                && text[after_hashes..].starts_with(|c| matches!(c, '1'..='9'));
            let mut buffer = [0; 4];
            let itself: &str = character.encode_utf8(&mut buffer);
            match self.place.mode {
                Mode::Prose | Mode::Maths if character.is_ascii_whitespace() => {
                    self.out.at_least(Gap::Space)
                }
                _ if is_parameter || (is_balanced && matches!(character, '{' | '}')) => {
                    self.put(itself)
                }
                Mode::Prose if self.place.has_keys && self.is_in_label() => {
                    self.name_character(character, itself, span)?
                }
                Mode::Prose | Mode::Maths if !character.is_ascii() && character != '\u{a0}' => {
                    // Only a Greek letter that stands alone is a symbol.
                    let is_in_greek_word = text[..at].ends_with(symbols::is_greek)
                        || text[at + itself.len()..].starts_with(symbols::is_greek);
                    self.other_character(character, itself, is_in_greek_word, span);
                }
                Mode::Prose | Mode::Maths => self.character(character, itself),
                _ => self.name_character(character, itself, span)?,
            }
        }
        Ok(())
    }

    fn character(&mut self, character: char, itself: &str) {
        let after = self.command_before.filter(|name| !commands::takes_delimiter(name));
        let is_maths = self.place.mode == Mode::Maths;
        let is_formula = is_maths && !self.place.is_definition;
        self.has_line = true;
        if !is_formula && self.would_join(character) {
            self.put("{}");
        }
        let written = match character {
            '%' => r"\%",
            '&' => r"\&",
            '$' => r"\$",
            '#' => r"\#",
            '{' => r"\{",
            '}' => r"\}",
            '\u{a0}' => "~",
            // These would be read as an option or a star of the command before.
            '[' if is_formula && !self.may_take_option => itself,
            '[' if is_formula && matches!(after, Some("\\" | "begin")) => "{}[",
            '[' if after.is_some() => "{[}",
            // Under babel, `"` is a command in German and many other languages.
            '"' => r"\symbol{34}",
            '*' if after.is_some_and(|name| name == "\\" || !is_maths) => "{*}",
            // To TeX, `^^5c` is a backslash.
            '^' if is_maths && self.out.text.ends_with('^') => "{}^",
            // A definition may be used in prose or in maths, and these work in both.
            '\\' if is_maths && self.place.is_definition => r"\ensuremath{\backslash}",
            '~' if is_maths && self.place.is_definition => r"\ensuremath{\sim}",
            '<' if is_maths && self.place.is_definition && after == self.command_before => {
                r"\ensuremath{<}"
            }
            '>' if is_maths && self.place.is_definition && after == self.command_before => {
                r"\ensuremath{>}"
            }
            '\\' if is_maths => return self.control_word(r"\backslash"),
            '~' if is_maths => return self.control_word(r"\sim"),
            _ if is_maths => itself,
            '_' => r"\_",
            '^' => r"\textasciicircum{}",
            '~' => r"\textasciitilde{}",
            '\\' => r"\textbackslash{}",
            '<' => r"\textless{}",
            '>' => r"\textgreater{}",
            '|' => r"\textbar{}",
            _ => itself,
        };
        self.put(written);
    }

    /// Whether `character` would form a ligature with the one before it that changes the text. Prose
    /// keeps those for dashes and quotation marks.
    fn would_join(&self, character: char) -> bool {
        let Some(before) = self.out.text.chars().next_back().filter(|_| self.out.gap == Gap::None)
        else {
            return false;
        };
        match (before, character) {
            ('?' | '!', '`') | (',', ',') => true,
            ('-', '-') | ('`', '`') | ('\'', '\'') => self.place.is_code,
            _ => false,
        }
    }

    /// Whether the value of the key `label` is being written.
    fn is_in_label(&self) -> bool {
        const LONGEST_LABEL: usize = 200;
        let recent = &self.out.text
            [self.out.text.ceil_char_boundary(self.out.text.len().saturating_sub(LONGEST_LABEL))..];
        let entry = recent.rsplit([',', '[']).next().and_then(|entry| entry.split_once('='));
        entry
            .is_some_and(|(key, _)| key.rsplit('{').next().is_some_and(|key| key.trim() == "label"))
    }

    /// A character outside ASCII, in prose or maths.
    fn other_character(
        &mut self,
        character: char,
        itself: &str,
        is_in_greek_word: bool,
        span: Span,
    ) {
        self.has_line = true;
        let is_formula = self.place.mode == Mode::Maths && !self.place.is_definition;
        let stays = self.preamble.has_unicode
            || (is_in_greek_word && !is_formula && symbols::is_greek(character));
        match symbols::as_maths(character, is_formula).filter(|_| !stays) {
            Some(maths) if !is_formula => self.put(&format!("\\ensuremath{{{maths}}}")),
            Some(maths) if maths.ends_with(char::is_alphabetic) => self.control_word(&maths),
            // `x²³` is not `x^2^3`, which TeX refuses.
            Some(maths) if maths.starts_with('^') && self.ends_in_superscript() => {
                self.put(&format!("{{}}{maths}"));
            }
            Some(maths) => self.put(&maths),
            None if is_formula && !stays && symbols::is_known_as_text(character) => {
                self.put(&format!("\\textnormal{{{itself}}}"));
            }
            None => {
                if !symbols::is_known_as_text(character) {
                    self.note_engine(span);
                }
                self.put(itself);
            }
        }
    }

    fn ends_in_superscript(&self) -> bool {
        matches!(self.out.text.as_bytes(), [.., b'^', _])
    }

    /// Says once that pdfLaTeX will not do.
    fn note_engine(&mut self, span: Span) {
        const CODE: &str = "needs-unicode-engine";
        if !self.preamble.has_unicode && !self.warnings.iter().any(|warning| warning.code() == CODE)
        {
            let help =
                "compile with LuaLaTeX or XeLaTeX, and load `fontspec` with a font that has it";
            self.warn(
                CODE,
                "this text has a character that pdfLaTeX cannot print by itself",
                span,
                help,
            );
        }
    }

    /// A file's text, in which each line end is kept.
    pub(super) fn lines(&mut self, text: &str, span: Span) -> Result<(), Error> {
        if self.place.mode == Mode::Verbatim {
            return self.text(text, span);
        }
        for (index, line) in text.lines().enumerate() {
            if index > 0 && self.place.mode == Mode::Prose {
                self.put(r"\leavevmode\newline{}");
            } else if index > 0 {
                self.text(" ", span)?;
            }
            self.text(line, span)?;
        }
        Ok(())
    }

    fn control_word(&mut self, word: &str) {
        self.put(word);
        self.ends_in_word = true;
    }

    fn name_character(&mut self, character: char, itself: &str, span: Span) -> Result<(), Error> {
        let written = match character {
            '%' | '#' if self.place.mode == (Mode::Url { is_escaped: false }) => itself,
            '%' if self.place.mode == (Mode::Url { is_escaped: true }) => r"\%",
            '#' if self.place.mode == (Mode::Url { is_escaped: true }) => r"\#",
            '^' if !self.out.text.ends_with('^') => itself,
            '%' | '#' | '\\' | '{' | '}' | '^' | '\n' | '\r' => {
                let message = format!("LaTeX cannot take `{character}` in this name");
                return Err(Error::new(
                    "unwritable",
                    message,
                    span,
                    "rename it, or write it with `<@raw>`",
                ));
            }
            _ => itself,
        };
        self.put(written);
        Ok(())
    }

    /// The argument of `\verb`, between two of a character that it does not hold.
    pub(super) fn delimited(&mut self, text: &str, span: Span) -> Result<(), Error> {
        if !self.can_be_verbatim() {
            return Err(no_verbatim_here(span));
        }
        // `tabularx` reads its body before `\verb` can protect these.
        let is_read_early = self.environments.iter().any(|open| open.name == "tabularx")
            && text.contains(['%', '#', '{', '}', '\\']);
        let is_possible = !text.contains(char::is_control) && !is_read_early;
        let delimiter = "|!+=/@"
            .chars()
            .find(|&delimiter| is_possible && !text.contains(delimiter))
            .ok_or_else(|| {
                Error::new(
                    "unwritable",
                    "LaTeX cannot take this verbatim text here".into(),
                    span,
                    "use `<texttt>`",
                )
            })?;
        self.ends_in_word = false;
        self.put(&format!("{delimiter}{text}{delimiter}"));
        Ok(())
    }

    fn verbatim(&mut self, text: &str, span: Span) -> Result<(), Error> {
        // An `\end` could be spread over several texts, or start in the one before.
        let from = self.out.text.len().saturating_sub(32);
        self.out.push_verbatim(text);
        let name = self.environments.last().map_or("", |environment| environment.name);
        let end = format!("\\end{{{name}}}");
        match self.out.text.as_bytes()[from..]
            .windows(end.len())
            .any(|window| window == end.as_bytes())
        {
            true => Err(Error::new(
                "unwritable",
                format!("`{end}` would end the environment"),
                span,
                "use `<texttt>` for this text",
            )),
            false => Ok(()),
        }
    }
}

fn braces_pair_up(text: &str) -> bool {
    let mut open = 0usize;
    for character in text.chars() {
        match character {
            '{' => open += 1,
            '}' if open == 0 => return false,
            '}' => open -= 1,
            _ => {}
        }
    }
    open == 0
}
