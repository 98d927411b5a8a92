//! A bracket or a tag that is missing, doubled, or of the wrong kind.

use udl_lexer::{Lexer, TokenKind};

use super::{COMMON, Candidates, Cost, EVERYDAY, RARE, Slip, UNUSUAL, USUAL, is_letter, is_space};

const OPENERS: [u8; 3] = *b"{[<";
const CLOSERS: [u8; 3] = *b"}]>";

/// How many more openers than closers the text has, for each pair of brackets and for tags.
#[derive(Default)]
struct Surplus {
    brackets: [i32; 3],
    tags: i32,
}

/// What a character adds to the surplus of each pair.
fn weight(character: u8) -> [i32; 3] {
    [0, 1, 2]
        .map(|pair| i32::from(character == OPENERS[pair]) - i32::from(character == CLOSERS[pair]))
}

impl Surplus {
    fn of(text: &str) -> Surplus {
        let mut surplus = Surplus::default();
        for token in Lexer::new(text) {
            let (pair, change) = match token.kind() {
                TokenKind::OpenBrace => (0, 1),
                TokenKind::CloseBrace | TokenKind::ColonCloseBrace => (0, -1),
                TokenKind::OpenBracket => (1, 1),
                TokenKind::CloseBracket => (1, -1),
                TokenKind::OpenAngle | TokenKind::OpeningTag | TokenKind::ClosingTag => (2, 1),
                TokenKind::CloseAngle => (2, -1),
                _ => continue,
            };
            surplus.brackets[pair] += change;
            surplus.tags += i32::from(token.kind() == TokenKind::OpeningTag);
            surplus.tags -= i32::from(token.kind() == TokenKind::ClosingTag);
        }
        surplus
    }

    /// Whether writing `new` in place of `old` brings each count that it changes nearer to zero. A
    /// space stands for nothing.
    fn is_helped_by(&self, old: u8, new: u8) -> bool {
        let (old, new) = (weight(old), weight(new));
        (0..3).all(|pair| {
            let (count, change) = (self.brackets[pair], new[pair] - old[pair]);
            change == 0 || (count + change).abs() < count.abs()
        })
    }
}

impl Candidates<'_> {
    pub(super) fn brackets(&mut self, only_near: bool) {
        let text = self.layout.text;
        let surplus = Surplus::of(text);
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            if self.is_hidden[at] || (only_near && !self.is_near[at]) {
                continue;
            }
            self.wrong_bracket(at, &surplus);
            self.tags(at, surplus.tags);
            for (&opener, &closer) in OPENERS.iter().zip(&CLOSERS) {
                if surplus.is_helped_by(b' ', opener) {
                    self.missing_opener(at, opener);
                }
                if surplus.is_helped_by(b' ', closer) {
                    self.missing_closer(at, closer);
                }
            }
        }
        self.wrong_pairs();
    }

    fn wrong_bracket(&mut self, at: usize, surplus: &Surplus) {
        let found = self.layout.at(at);
        if !b"{}[]<>()".contains(&found) || self.layout.before(at) == b'\\' {
            return;
        }
        let is_parenthesis = b"()".contains(&found);
        if !is_parenthesis && surplus.is_helped_by(found, b' ') {
            self.remove(at);
        }
        for meant in *b"{}[]<>()" {
            let is_no_change = meant == found || (is_parenthesis && b"()".contains(&meant));
            if !is_no_change && surplus.is_helped_by(found, meant) {
                let faces_same_way = b"{[<(".contains(&found) == b"{[<(".contains(&meant);
                let cost = if faces_same_way && !b"()".contains(&meant) { COMMON } else { UNUSUAL };
                self.swap(at, meant.into(), cost);
            }
        }
    }

    fn missing_opener(&mut self, at: usize, opener: u8) {
        let (before, here) = (self.layout.before(at), self.layout.at(at));
        let cost = if opener == b'<' {
            match here {
                _ if !self.may_start_directive(at) => return,
                b'+' | b'-' => COMMON,
                _ if is_letter(before) => RARE,
                _ if is_space(before) || b":{[>;(".contains(&before) => USUAL,
                _ => UNUSUAL,
            }
        } else if !is_space(here) {
            match before {
                _ if is_space(before) || b":{[>;^_".contains(&before) => USUAL,
                _ if is_letter(before) && is_letter(here) => return,
                _ => UNUSUAL,
            }
        } else if !self.layout.ends_line(at) {
            // The opener of `{ a }` had a space on each side.
            if before != b' ' && before != b':' || self.layout.starts_line(at) {
                return;
            } else {
                UNUSUAL
            }
        } else if here != b' ' && self.may_head_block(at) {
            let spaced = format!(" {}", char::from(opener));
            return self.add(Slip::Missing(opener.into()), at..at, spaced, USUAL);
        } else if before == b':' && here == b' ' {
            return;
        } else if is_space(before) || b":{[".contains(&before) {
            USUAL
        } else {
            return;
        };
        self.insert(at, opener.into(), cost);
    }

    /// Whether the line that ends at `at` ends in a key's colon, or in a name with an indented line below.
    fn may_head_block(&self, at: usize) -> bool {
        let (layout, before) = (self.layout, self.layout.before(at));
        let next_line = layout.line_starts_in(at, layout.text.len()).next();
        let has_block = next_line.is_some_and(|next| layout.indent(next) > layout.indent(at));
        (before == b':' && layout.before(at - 1) != b'>') || (is_letter(before) && has_block)
    }

    /// Whether a label starts at `at`, and a `>` comes before any `<` after it.
    fn may_start_directive(&self, at: usize) -> bool {
        let rest = &self.layout.text[at..];
        !rest.starts_with(char::is_whitespace)
            && rest.find(['<', '>', '{', ';']).is_some_and(|end| rest[end..].starts_with('>'))
    }

    fn missing_closer(&mut self, at: usize, closer: u8) {
        let (before, here) = (self.layout.before(at), self.layout.at(at));
        let is_inside_word = is_letter(before) && is_letter(here);
        let cost = if closer == b'>' {
            let is_in_head = self.layout.text[..at]
                .rfind(['<', '>'])
                .is_some_and(|start| self.layout.at(start) == b'<');
            let word_end = at
                + self.layout.text[at..]
                    .bytes()
                    .take_while(|&byte| !is_space(byte) && !b"<>{};".contains(&byte))
                    .count();
            match here {
                _ if !is_in_head || is_space(before) => return,
                _ if is_space(here) || b":<;}{\"".contains(&here) || before == b'"' => USUAL,
                // Content often touches a tag, but a word that ends its line is seldom split.
                _ if self.layout.ends_line(word_end) => RARE,
                _ => USUAL + EVERYDAY / 2,
            }
        } else if is_inside_word {
            return;
        } else if !is_space(before) {
            if is_letter(here) { UNUSUAL } else { USUAL }
        } else if self.layout.starts_line(at) && !matches!(here, b' ' | b'\t') {
            return self.closer_at_line_start(at, closer);
        } else if is_space(here) && !self.layout.starts_line(at) || here == b';' {
            USUAL
        } else {
            return;
        };
        self.insert(at, closer.into(), cost);
    }

    /// The closer was the first thing on its line, or its whole line is missing.
    fn closer_at_line_start(&mut self, at: usize, closer: u8) {
        let text = self.layout.text;
        self.insert(at, closer.into(), USUAL);
        if !self.layout.ends_line(at) || at == text.len() {
            let margin = &text[at - self.layout.indent(at).min(at)..at];
            let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
            let line = format!("{};{line_end}{margin}", char::from(closer));
            self.add(Slip::Missing(closer.into()), at..at, line, USUAL + EVERYDAY / 2);
        }
    }

    /// A `+` or a `-` that is missing or spare, or a whole closing tag that is missing.
    fn tags(&mut self, at: usize, surplus: i32) {
        let (before, here) = (self.layout.before(at), self.layout.at(at));
        if before == b'<' && !b"+-".contains(&here) && surplus != 0 {
            self.insert(at, if surplus < 0 { '+' } else { '-' }, COMMON);
        }
        if before == b'<' && here.is_ascii_alphabetic() && surplus < 0 {
            self.argument_for_content(at);
        }
        if before == b'<' && here == b'/' && !self.is_near[at] {
            self.swap(at, '-', EVERYDAY);
        }
        if surplus > 0 && before == b'<' && here == b'+' {
            self.add(Slip::Extra('+'), at..at + 1, "", UNUSUAL);
            self.swap(at, '-', UNUSUAL);
        }
        let ends_content = !is_space(before) && (is_space(here) || b";}<".contains(&here));
        if surplus > 0 && self.is_near[at] && ends_content {
            self.add(Slip::MissingClosingTag, at..at, "<->", UNUSUAL);
        }
    }

    /// `<b>:two words<-b>`, where `label` is the offset of the first `b`.
    fn argument_for_content(&mut self, label: usize) {
        let Some(length) = self.layout.text[label..].find(['<', '>']) else { return };
        let colon = label + length + 1;
        if self.layout.at(colon) == b':' && is_letter(self.layout.at(colon + 1)) {
            let slip = Slip::ArgumentForContent;
            self.add_pair(slip, label..label, colon..colon + 1, ["+", ""], USUAL + EVERYDAY / 2);
        }
    }

    /// `{a; b}` for `[a; b]`, and `[k: v]` for `{k: v}`.
    fn wrong_pairs(&mut self) {
        const BOTH: Cost = USUAL;
        let mut open = Vec::new();
        for token in Lexer::new(self.layout.text) {
            let at = token.span().start;
            let (opener, meant, pair) = match token.kind() {
                TokenKind::OpenBrace | TokenKind::OpenBracket => {
                    open.push(at);
                    continue;
                }
                TokenKind::CloseBrace | TokenKind::ColonCloseBrace => (b'{', "[ ]", ["[", "]"]),
                TokenKind::CloseBracket => (b'[', "{ }", ["{", "}"]),
                _ => continue,
            };
            if let Some(start) = open.pop().filter(|&start| self.layout.at(start) == opener)
                && (self.is_near[start] || self.is_near[at])
            {
                self.add_pair(
                    Slip::WrongBrackets { meant },
                    start..start + 1,
                    at..at + 1,
                    pair,
                    BOTH,
                );
            }
        }
    }
}
