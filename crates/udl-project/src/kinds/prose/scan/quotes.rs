//! Telling quotation marks that are to be seen from those that protect a text.

use super::{Opener, Scanner, Sign, is_reserved, starts_with_text};

/// How many quotation marks inside a piece of quoted code are looked at.
const MOST_INNER_MARKS: usize = 400;

/// The offsets in `text` of the quotation marks that are not escaped.
fn marks_in(text: &str) -> impl Iterator<Item = usize> {
    let mut is_escaped = false;
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        let is_mark = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_mark.then_some(at)
    })
}

impl Scanner<'_> {
    /// The place of the partner of the quotation mark that is being looked at.
    fn closing_mark(&self) -> Option<usize> {
        marks_in(self.after()).next().map(|length| self.at + 1 + length)
    }

    pub(super) fn quoted_argument(&mut self) {
        let is_end = |after: &str| {
            let after = after.trim_start_matches(['.', ',']);
            after.is_empty()
                || after.starts_with(|it: char| it.is_whitespace() || "}<".contains(it))
        };
        if !self.mark_inside_code(is_end) {
            self.at = self.closing_mark().map_or(self.at + 1, |end| end + 1);
        }
    }

    pub(super) fn quote(&mut self) {
        if self.quotation_end.take_if(|end| *end == self.at).is_some() {
            self.mark(Sign::Quotation);
            return;
        }
        let end = self.closing_mark();
        let is_whole_element = self.starts_item()
            && end.is_some_and(|end| {
                self.text[end + 1..].trim_start().starts_with([';', ']', '}', ':'])
            });
        if !self.context.is_prose || self.at < self.muted_until || is_whole_element {
            return self.pass_markup(end.unwrap_or(self.at) + 1);
        }
        let closer = if matches!(self.innermost(), Some(Opener::Tag(_))) { "<-" } else { "}" };
        if !self.follows_text() && self.mark_inside_code(|it| it.trim_start().starts_with(closer)) {
            return self.pass_markup(self.at);
        }
        let inside = end.map(|end| &self.text[self.at + 1..end]);
        let is_inch_mark = self.running_text().ends_with(|last: char| last.is_ascii_digit())
            && !self.after().starts_with(char::is_alphanumeric)
            && inside.is_none_or(|it| it.contains(char::is_alphabetic));
        if is_inch_mark {
            self.mark(Sign::StrayQuote);
        } else if self.allows_lone_marks && self.follows_text() && inside.is_none_or(ends_paragraph)
        {
            self.mark_fragile(Sign::Quotation);
        } else if let Some(end) = end {
            self.quotation(end);
        } else {
            self.pass_markup(self.at + 1);
        }
    }

    /// For a pair of marks, the second of which is at `end`.
    fn quotation(&mut self, end: usize) {
        let (inside, after) = (&self.text[self.at + 1..end], &self.text[end + 1..]);
        let keeps_lines = self.context.is_code && inside.contains('\n');
        let is_among_words = self.follows_text() || starts_with_text(after);
        // An author who escapes a quotation mark knows what the outer ones are for.
        if !is_among_words || keeps_lines || inside.contains("\\\"") || ends_paragraph(inside) {
            return self.pass_markup(end + 1);
        }
        let keeps_space = inside.is_empty()
            || inside.trim() != inside
            || inside.contains(|it: char| it.is_whitespace() && !" \r\n".contains(it))
            || (inside.contains("  ") && !inside.contains('\n'));
        let protects_text = inside.contains(is_reserved) || inside.contains("# ");
        // `print("a: b")`, `name="a: b"`
        let is_in_code = self.running_text().ends_with(['(', '='])
            && (self.context.is_code || !self.before()[..self.at - 1].ends_with(' '));
        let is_shown = !self.context.is_tex || self.context.is_code;
        if (!keeps_space && !protects_text) || (is_in_code && is_shown && !inside.contains(">:")) {
            if protects_text {
                return self.mark_quotation(end, false);
            }
            self.quotation_end = Some(end);
            self.mark(Sign::Quotation);
        } else if self.dialect.is_declared && is_shown {
            self.mark_quotation(end, true);
        } else {
            self.pass_markup(end + 1);
        }
    }

    /// Marks a quotation, and all that it protects.
    fn mark_quotation(&mut self, end: usize, is_latent: bool) {
        let (start, quotation) = (self.at, &self.text[self.at..=end]);
        let may_hold_markup = quotation.contains(">:") || quotation.contains("<+");
        // Whole words in the middle of a sentence are more often a quotation than protected text.
        let is_suspect = self.follows_text()
            && quotation.split_whitespace().nth(2).is_some()
            && !self.context.is_code;
        let mut characters = quotation.char_indices().peekable();
        while let Some((at, character)) = characters.next() {
            if character == '\\' && characters.next_if(|&(_, next)| next == '\\').is_some() {
                continue;
            }
            if (is_reserved(character) || matches!(character, '\\' | '#'))
                && let Some(mark) = self.mark_at(start + at, Sign::Quotation)
            {
                (mark.is_latent, mark.is_doubtful) = (is_latent, may_hold_markup);
                mark.is_suspect = is_suspect;
            }
        }
        self.at = end + 1;
    }

    /// Passes over quoted code that has quotation marks of its own, as in `"cp "my file" dest"`, and marks
    /// those. `is_end` says whether the code could end before a text. Returns whether it is such code.
    fn mark_inside_code(&mut self, is_end: impl Fn(&str) -> bool) -> bool {
        if !self.context.is_code {
            return false;
        }
        let (code, mut inner) = (self.after(), Vec::new());
        let mut marks = marks_in(code).take(MOST_INNER_MARKS);
        while let Some(opener) = marks.next() {
            let after = &code[opener + 1..];
            if is_end(after) {
                if inner.is_empty() {
                    return false;
                }
                for at in inner {
                    self.mark_at(self.at + 1 + at, Sign::StrayQuote);
                }
                self.at += opener + "\"\"".len();
                return true;
            }
            let Some(closer) = marks.next() else { break };
            let string = &code[opener + 1..closer];
            let is_markup = ["<+", "<-", ">:", "\n"].iter().any(|sign| string.contains(sign));
            let touches_text =
                !string.is_empty() && !string.starts_with([' ', '<']) && !string.ends_with(' ');
            if is_markup || (inner.is_empty() && !touches_text) {
                break;
            }
            inner.extend([opener, closer]);
        }
        false
    }
}

/// Whether `text` reaches past the end of the paragraph that it starts in.
fn ends_paragraph(text: &str) -> bool {
    let mut lines = text.split('\n');
    lines.next_back();
    lines.enumerate().any(|(index, line)| {
        let line = line.trim_end();
        (index > 0 && line.is_empty()) || line.ends_with('}') || line.contains("<-")
    })
}
