//! The edits that would undo a likely slip, each with a cost that says how rare that slip is.
//!
//! Costs are on one scale with those of `oddity`, on which 10 is a slip that everyone makes and 40
//! one that needs other evidence. Brackets are tried wherever their count says that one is wrong,
//! and all else only near the error.

mod brackets;
mod quotes;

use std::ops::Range;

use udl_diagnostic::Edit;
use udl_lexer::{Lexer, TokenKind};

use super::{layout::Layout, slip::Slip};

pub(super) type Cost = u32;

/// How many bytes from the place of an error a slip is looked for.
pub(super) const REACH: usize = 100;

const EVERYDAY: Cost = 10;
const COMMON: Cost = 15;
const USUAL: Cost = 20;
pub(super) const PROPOSED: Cost = 20;
const UNUSUAL: Cost = 30;
const RARE: Cost = 40;

pub(super) struct Candidate {
    pub(super) slip: Slip,
    /// In source order. There is at least one.
    pub(super) edits: Vec<Edit>,
    pub(super) cost: Cost,
    /// Whether this comes from the repair.
    pub(super) is_proposed: bool,
}

struct Candidates<'a> {
    layout: &'a Layout<'a>,
    /// For each offset, whether it is near an error.
    is_near: Vec<bool>,
    /// For each offset, whether it is inside a quote or a comment, where no edit changes the syntax.
    is_hidden: Vec<bool>,
    found: Vec<Candidate>,
}

/// The candidates for an error at `places`. With `other_errors`, the count of brackets may be
/// theirs, so brackets too are tried only nearby.
pub(super) fn near(layout: &Layout<'_>, places: &[usize], other_errors: bool) -> Vec<Candidate> {
    let text = layout.text;
    let mut is_near = vec![false; text.len() + 1];
    for &place in places {
        let line = layout.line(place);
        let reach = place.saturating_sub(REACH)..=text.len().min(place + REACH);
        for (offset, is_near) in reach.clone().zip(&mut is_near[reach]) {
            *is_near |= layout.line(offset).abs_diff(line) <= 1 || layout.ends_line(offset);
        }
    }
    let mut is_hidden = vec![false; text.len() + 1];
    let has_open_quote = has_open_quote(text);
    // Lone quotation marks hide what is between them, so nothing can then be taken as hidden.
    if !has_open_quote && !other_errors {
        for token in Lexer::new(text).with_comments() {
            let span = token.span();
            match token.kind() {
                TokenKind::Quote => is_hidden[span.start + 1..span.end].fill(true),
                TokenKind::Comment => is_hidden[span.start + 1..=span.end].fill(true),
                _ => {}
            }
        }
    }

    let mut candidates = Candidates { layout, is_near, is_hidden, found: Vec::new() };
    if has_open_quote {
        candidates.lone_quotation_marks(places);
        if !other_errors {
            return candidates.found;
        }
    }
    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
        if candidates.is_near[offset] && !candidates.is_hidden[offset] {
            candidates.separators(offset);
            candidates.escapes(offset);
            candidates.quoted_stretches(offset);
        }
    }
    candidates.brackets(other_errors);
    candidates.equals_signs();
    candidates.found
}

impl Candidates<'_> {
    /// Semicolons, colons, and what is typed in their place.
    fn separators(&mut self, at: usize) {
        let (before, here, next) =
            (self.layout.before(at), self.layout.at(at), self.layout.at(at + 1));
        match here {
            b',' => self.swap(at, ';', EVERYDAY),
            b';' => {
                self.swap(at, ':', COMMON);
                self.swap(at, ',', RARE);
                self.remove(at);
                // In an INI file, this starts a comment.
                if self.layout.starts_line(at) && !self.layout.ends_line(at + 1) {
                    let hash = if next == b' ' { "#" } else { "# " };
                    self.add(Slip::Swapped { found: ';', meant: '#' }, at..at + 1, hash, USUAL);
                }
            }
            b'#' if before == b' '
                && next.is_ascii_alphabetic()
                && !self.layout.starts_line(at) =>
            {
                let value_end = self.layout.text[..at].trim_end_matches(' ').len();
                let (end, after_hash) = (value_end..value_end, at + 1..at + 1);
                self.add_pair(Slip::TightComment, end, after_hash, [";", " "], USUAL);
            }
            _ if self.layout.text[at..].starts_with('；') => {
                let wide = at..at + '；'.len_utf8();
                self.add(Slip::Swapped { found: '；', meant: ';' }, wide, ";", EVERYDAY);
            }
            b':' => {
                self.swap(at, ';', COMMON);
                self.swap(at, '=', RARE + EVERYDAY);
                self.remove(at);
                self.spaces_beside_colon(at);
            }
            b'=' => {
                let key_end = self.layout.text[..at].trim_end_matches(' ').len();
                self.add(Slip::Swapped { found: '=', meant: ':' }, key_end..at + 1, ":", EVERYDAY);
            }
            b'/' if before == b'<' => self.swap(at, '-', EVERYDAY),
            b'+' | b'-' if before == b'<' && next == here => self.remove(at + 1),
            b'\\' if next == b'\\' => self.remove(at + 1),
            _ => {}
        }
        let ends_item = !is_space(before) && !b";:{[<\\".contains(&before);
        if ends_item && (is_space(here) || b"}]{[\"".contains(&here) || b"}]\"".contains(&before)) {
            self.insert(at, ';', COMMON);
            self.insert(at, ':', COMMON);
        } else if before == b'>' && here != b':' {
            self.insert(at, ':', USUAL);
        }
    }

    /// Someone who writes `name = value` once does so on every line.
    fn equals_signs(&mut self) {
        let text = self.layout.text;
        let mut edits = Vec::new();
        for (at, _) in text.match_indices(" = ").filter(|&(at, _)| !self.is_hidden[at]) {
            let before_name = text[..at].trim_end_matches(udl_lexer::is_word_character);
            if self.layout.starts_line(before_name.len())
                || before_name.trim_end_matches(' ').ends_with(['{', ';'])
            {
                edits.push(Edit::new((at..at + 2).into(), ":"));
            }
        }
        if edits.len() > 1 && edits.iter().any(|edit| self.is_near[edit.span().start()]) {
            let slip = Slip::Swapped { found: '=', meant: ':' };
            self.found.push(Candidate { slip, edits, cost: EVERYDAY, is_proposed: false });
        }
    }

    fn spaces_beside_colon(&mut self, colon: usize) {
        let text = self.layout.text;
        let start = text[..colon].trim_end_matches([' ', '\t']).len();
        let end = text.len() - text[colon + 1..].trim_start_matches([' ', '\t']).len();
        // After an argument, a colon and a space are as likely to belong to the sentence.
        let cost = if self.layout.before(start) == b'>' { EVERYDAY / 2 } else { UNUSUAL };
        if end - start > 1 {
            self.add(Slip::Space, start..end, ":", cost);
        }
    }

    /// A reserved character that is meant as text.
    fn escapes(&mut self, at: usize) {
        match self.layout.at(at) {
            b':' => self.add(Slip::Unescaped(':'), at..at, ":", USUAL),
            character @ (b';' | b'<' | b'>' | b'[' | b']' | b'{' | b'}') => {
                self.add(
                    Slip::Unescaped(character.into()),
                    at..at,
                    "\\",
                    escape_cost(self.layout, at),
                );
            }
            _ => {}
        }
    }

    /// A key that is pressed twice is an everyday slip, and one from nowhere is rare.
    fn remove(&mut self, at: usize) {
        let character = self.layout.at(at);
        let cost = if self.layout.before(at) == character { EVERYDAY } else { RARE };
        if self.layout.at(at + 1) != character {
            self.add(Slip::Extra(character.into()), at..at + 1, "", cost);
        }
    }

    fn insert(&mut self, at: usize, character: char, cost: Cost) {
        self.add(Slip::Missing(character), at..at, character, cost);
    }

    fn swap(&mut self, at: usize, meant: char, cost: Cost) {
        self.add(
            Slip::Swapped { found: self.layout.at(at).into(), meant },
            at..at + 1,
            meant,
            cost,
        );
    }

    fn add(&mut self, slip: Slip, range: Range<usize>, text: impl Into<String>, cost: Cost) {
        let edits = vec![Edit::new(range.into(), text.into())];
        self.found.push(Candidate { slip, edits, cost, is_proposed: false });
    }

    /// Puts the two characters of `pair` in place of `first` and `last`.
    fn add_pair(
        &mut self,
        slip: Slip,
        first: Range<usize>,
        last: Range<usize>,
        pair: [&'static str; 2],
        cost: Cost,
    ) {
        let edits = vec![Edit::new(first.into(), pair[0]), Edit::new(last.into(), pair[1])];
        self.found.push(Candidate { slip, edits, cost, is_proposed: false });
    }
}

/// The cost of taking the reserved character at `at` for text.
pub(super) fn escape_cost(layout: &Layout<'_>, at: usize) -> Cost {
    let (before, here, after) = (layout.before(at), layout.at(at), layout.at(at + 1));
    let escaped = format!("\\{}", char::from(here));
    let is_habit = layout.text.matches(&escaped).nth(1).is_some();
    // An angle bracket in text is an operator, with no name or colon against it.
    let looks_like_syntax = match here {
        b'<' if after == b'-' => layout.at(at + 2) != b' ',
        b'<' => {
            after.is_ascii_alphabetic()
                || b"+/@$".contains(&after)
                || (after == b'<' && !is_space(layout.at(at + 2)))
        }
        b'>' => !(is_space(before) || b"-=>".contains(&before)) || after == b':',
        b'[' | b']' | b'{' | b'}' => true,
        _ => false,
    };
    match (looks_like_syntax, is_habit) {
        (false, _) => USUAL,
        (true, true) => UNUSUAL,
        (true, false) => RARE + EVERYDAY,
    }
}

/// Whether the quotation marks of `text` do not pair up.
pub(super) fn has_open_quote(text: &str) -> bool {
    Lexer::new(text).last().is_some_and(|last| last.kind() == TokenKind::UnclosedQuote)
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

/// Whether this byte is part of a letter or a digit, in any script.
fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii()
}
