//! Quotation marks that are missing, doubled, or single.

use super::{Candidates, Cost, EVERYDAY, REACH, Slip, UNUSUAL, USUAL, is_space};

impl Candidates<'_> {
    /// One mark is missing or spare. It turns all later quotes inside out, so the errors start
    /// at some distance from it.
    pub(super) fn lone_quotation_marks(&mut self, places: &[usize]) {
        const DISTANCE: usize = 30 * REACH;
        let text = self.layout.text;
        let first = places.iter().copied().min().unwrap_or(0);
        let window = first.saturating_sub(DISTANCE)..=text.len().min(first + DISTANCE);
        for at in window.filter(|&at| text.is_char_boundary(at)) {
            let (before, here) = (self.layout.before(at), self.layout.at(at));
            if here == b'"' {
                self.remove(at);
                self.add(Slip::Unescaped('"'), at..at, "\\", UNUSUAL);
            }
            if here == b'\'' {
                self.swap(at, '"', EVERYDAY);
            }
            let may_open = !is_space(here) && (is_space(before) || b":[{;>".contains(&before));
            let may_close = !is_space(before) && (is_space(here) || b";]}>:<".contains(&here));
            let closes_block = self.layout.starts_line(at) && here == b';';
            if may_open || may_close || closes_block {
                self.insert(at, '"', USUAL);
            }
        }
    }

    /// The stretches from `start` on that may be one value or one key, and so lack their quotes.
    pub(super) fn quoted_stretches(&mut self, start: usize) {
        let text = self.layout.text;
        let previous =
            text[..start].trim_end_matches([' ', '\t']).bytes().next_back().unwrap_or(b'\n');
        let starts_item = self.layout.starts_line(start) || b";{[".contains(&previous);
        if is_space(self.layout.at(start)) || !(starts_item || b":>".contains(&previous)) {
            return;
        }
        if self.layout.at(start) == b'\'' {
            return self.single_quotes(start);
        }
        let opens_block =
            b"[{".contains(&self.layout.at(start)) && self.layout.ends_line(start + 1);
        if previous == b':' && !opens_block {
            self.quoted_blocks(start);
        }
        let is_operand = self.layout.before(start) == b':';
        let mut has_space = false;
        for end in (start + 1..=text.len().min(start + 2 * REACH))
            .filter(|&end| text.is_char_boundary(end))
        {
            let (last, next) = (self.layout.before(end), self.layout.at(end));
            if matches!(last, b'\n' | b'\r')
                || (last == b'"' && self.layout.before(end - 1) != b'\\')
            {
                return;
            }
            has_space |= is_space(last);
            let stretch = &text[start..end];
            let ends_value = b";]}><".contains(&next)
                || self.layout.ends_line(end)
                || (is_operand && (is_space(next) || next == b':'));
            if is_space(last) {
                continue;
            }
            if starts_item && next == b':' && (has_space || stretch.contains(is_reserved)) {
                let cost = EVERYDAY + EVERYDAY / 2 + structure_in(stretch);
                self.add_pair(Slip::UnquotedKey, start..start, end..end, ["\"", "\""], cost);
            } else if ends_value && (stretch.contains(is_reserved) || stretch.contains("# ")) {
                let mut cost = USUAL + structure_in(stretch);
                if previous == b'[' && next == b']' && self.quoted_elements(start, stretch, cost) {
                    cost += USUAL;
                }
                self.add_pair(Slip::Unquoted, start..start, end..end, ["\"", "\""], cost);
            }
        }
    }

    /// A whole sequence such as `[80:80, 443:443]`. Returns whether `stretch` is one.
    fn quoted_elements(&mut self, start: usize, stretch: &str, cost: Cost) -> bool {
        let is_list = stretch.contains(", ")
            && stretch.split(", ").all(|it| !it.is_empty() && !it.contains([' ', ';']));
        if is_list {
            let elements: Vec<String> = stretch.split(", ").map(|it| format!("\"{it}\"")).collect();
            self.add(
                Slip::UnquotedElements,
                start..start + stretch.len(),
                elements.join("; "),
                cost,
            );
        }
        is_list
    }

    /// A value of several lines that has lost its quotes. It ends at a `;` that ends a line.
    fn quoted_blocks(&mut self, start: usize) {
        const MOST_ENDS: usize = 3;
        let (layout, rest) = (self.layout, &self.layout.text[start..]);
        let semicolons = rest.match_indices(';').map(|(distance, _)| start + distance);
        let ends = semicolons.filter(|&end| layout.ends_line(end + 1)).take(MOST_ENDS);
        for end in ends.filter(|&end| layout.line(end) > layout.line(start)) {
            // A line that starts like the next entry is seldom the inside of a quote.
            let is_next_entry = |line: usize| {
                let after_word =
                    layout.text[line..].trim_start_matches(udl_lexer::is_word_character);
                layout.indent(line) == layout.indent(start) && after_word.starts_with(':')
            };
            let has_entry = layout.line_starts_in(start, end).any(is_next_entry);
            let cost =
                UNUSUAL + structure_in(&layout.text[start..end]) + UNUSUAL * Cost::from(has_entry);
            self.add_pair(Slip::Unquoted, start..start, end..end, ["\"", "\""], cost);
        }
    }

    fn single_quotes(&mut self, start: usize) {
        const MOST_ENDS: usize = 3;
        let text = self.layout.text;
        let marks = text[start + 1..].match_indices('\'').map(|(distance, _)| start + 1 + distance);
        let ends_value = |end: &usize| {
            is_space(self.layout.at(end + 1)) || b";]}>:<".contains(&self.layout.at(end + 1))
        };
        let ends: Vec<_> = marks.filter(ends_value).take(MOST_ENDS).collect();
        for (passed, end) in ends.into_iter().enumerate() {
            let cost = passed as Cost * USUAL;
            self.add_pair(Slip::SingleQuotes, start..start + 1, end..end + 1, ["\"", "\""], cost);
        }
    }
}

fn is_reserved(character: char) -> bool {
    !udl_lexer::is_word_character(character) && !character.is_whitespace()
}

/// The cost of taking for text what looks like syntax.
fn structure_in(stretch: &str) -> Cost {
    let count = |pattern: &str| stretch.matches(pattern).count() as Cost;
    let unpaired = count("{").abs_diff(count("}")) + count("[").abs_diff(count("]"));
    let has_odd_edge = stretch.ends_with([';', ':', ',']) || stretch.starts_with([';', ':']);
    let is_list = stretch.starts_with(['[', '{']) && stretch.ends_with([']', '}']);
    let has_label = stretch.starts_with('<') && !stretch.starts_with("<=")
        || stretch.contains("<>")
        || stretch.split('<').skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    let directives = count(">:") + count("<+") + count("<-") - count("<- ") + count("</");
    15 * (count(": ") + count("; ") + directives)
        + 30 * (count(";\n") + count(";\r") + unpaired + Cost::from(has_odd_edge))
        + 15 * Cost::from(is_list)
        + 30 * Cost::from(has_label)
}
