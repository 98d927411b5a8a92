//! Reads markup as its author would, and finds the reserved characters that are meant as punctuation.
//!
//! The tree cannot say this: a stray `"` or `<` changes how all that follows it is read. So this goes
//! through the characters, and decides at each reserved one whether it belongs to a directive. It decides
//! nothing about what is valid. The parser reads the text again once the punctuation is escaped.

mod directives;
mod head;
mod lists;
mod quotes;

use std::{collections::HashSet, ops::Range};

use udl_ast::Span;
use udl_diagnostic::Edit;

use super::{Dialect, entities, vocabulary::Role};

/// A longer comment is not taken for text. This keeps the time linear in a line with many `#`.
const LONGEST_LINE: usize = 4096;

/// What a [`Mark`] is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Colon,
    Semicolon,
    Entity,
    Bracket,
    Brace,
    Angle,
    /// A quotation mark, or a reserved character between two.
    Quotation,
    /// An inch mark, or a quotation mark inside quoted code.
    StrayQuote,
    DoubleColon,
    Backslash,
    Hash,
}

/// One character of punctuation that UDL takes for syntax.
#[derive(Clone)]
pub(super) struct Mark {
    pub(super) sign: Sign,
    /// It makes the character text.
    pub(super) edit: Edit,
    pub(super) paragraph: usize,
    /// It may well be meant as syntax, unless its paragraph has other marks.
    pub(super) is_latent: bool,
    /// It is latent, but worth a suggestion where it stands alone.
    pub(super) is_suspect: bool,
    /// It has another likely meaning, so escaping it is only a suggestion.
    pub(super) is_doubtful: bool,
    /// It could be one half of a slip in markup, so it counts only if escaping makes the text valid.
    pub(super) is_fragile: bool,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(super) marks: Vec<Mark>,
    /// Where each paragraph starts.
    pub(super) paragraphs: Vec<usize>,
    pub(super) unknown_labels: Vec<Span>,
    /// The first character after each blank line that stands in running text.
    pub(super) after_blank_lines: Vec<Span>,
}

/// What the text at some place is.
#[derive(Clone, Copy)]
struct Context {
    is_prose: bool,
    is_code: bool,
    is_foreign: bool,
    /// The whole text is for LaTeX, or this lies in a formula.
    is_tex: bool,
}

/// A directive whose arguments are being read.
#[derive(Clone, Copy)]
struct Call {
    role: Option<Role>,
    is_tag: bool,
    /// Whether it is an element of HTML, which takes only one.
    is_element: bool,
}

enum Opener {
    Argument(Call),
    Tag(Call),
    /// Braces in running text. They are punctuation unless something shows that they group.
    Group {
        at: usize,
        is_grouping: bool,
    },
    Sequence,
    /// A sequence whose elements are prose.
    List,
    /// A dictionary whose values are prose.
    Terms {
        /// Whether the colon of the current entry is passed.
        has_key: bool,
    },
}

struct Frame {
    opener: Opener,
    outside: Context,
}

struct Scanner<'a> {
    /// It ends where the prose does.
    text: &'a str,
    at: usize,
    dialect: &'a Dialect<'a>,
    /// Whether a brace, a quotation mark or a `#` may be punctuation although that unpairs a bracket.
    allows_lone_marks: bool,
    /// The labels that are written after `</`.
    closed_as_html: HashSet<&'a str>,
    frames: Vec<Frame>,
    context: Context,
    /// Where the last thing that is not running text ends.
    markup_end: usize,
    /// Where the last element that is part of a sentence ends.
    inline_end: Option<usize>,
    /// What comes before this belongs to a slip in markup, and is left to the parser.
    muted_until: usize,
    /// How many `<` in this paragraph are punctuation, and have had no `>`.
    open_angles: usize,
    /// The marks of each `[` in this paragraph that has had no `]`.
    open_brackets: Vec<usize>,
    /// The place of the closing mark of a quotation that is punctuation.
    quotation_end: Option<usize>,
    found: &'a mut Findings,
}

pub(super) fn scan(
    text: &str,
    ranges: &[Range<usize>],
    dialect: &Dialect<'_>,
    allows_lone_marks: bool,
) -> Findings {
    let mut found = Findings::default();
    for range in ranges {
        let closers = text[range.clone()].split("</").skip(1);
        let has_order_mark = text[range.clone()].starts_with('\u{feff}');
        let start = range.start + if has_order_mark { '\u{feff}'.len_utf8() } else { 0 };
        let mut scanner = Scanner {
            text: &text[..range.end],
            at: start,
            dialect,
            allows_lone_marks,
            closed_as_html: closers.filter_map(|it| Some(it.split_once('>')?.0)).collect(),
            frames: Vec::new(),
            context: Context {
                is_prose: true,
                is_code: false,
                is_foreign: false,
                is_tex: dialect.is_tex,
            },
            markup_end: start,
            inline_end: None,
            muted_until: 0,
            open_angles: 0,
            open_brackets: Vec::new(),
            quotation_end: None,
            found: &mut found,
        };
        scanner.start_paragraph();
        scanner.run();
    }
    found
}

fn is_reserved(character: char) -> bool {
    matches!(character, '<' | '>' | '[' | ']' | '{' | '}' | '"' | ':' | ';')
}

/// Whether running text, and not markup, starts after any whitespace.
fn starts_with_text(text: &str) -> bool {
    text.trim_start().starts_with(|first| !matches!(first, '<' | '}' | '"' | '#'))
}

impl<'a> Scanner<'a> {
    fn run(&mut self) {
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            match byte {
                _ if self.is_list_sign(byte) => self.list_sign(byte),
                b'\n' => self.line_end(),
                b'\\' => self.backslash(),
                b'#' => self.hash(),
                b':' => self.colons(),
                b';' => self.semicolon(),
                b'[' => self.open_bracket(),
                b']' => self.close_bracket(),
                b'{' => self.open_brace(),
                b'}' => self.close_brace(),
                b'<' => self.open_angle(),
                b'>' => self.close_angle(),
                b'"' => self.quote(),
                _ => self.at += 1,
            }
        }
    }

    fn before(&self) -> &'a str {
        &self.text[..self.at]
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// What follows the reserved character that is being looked at.
    fn after(&self) -> &'a str {
        &self.text[self.at + 1..]
    }

    /// The running text since the last markup.
    fn running_text(&self) -> &'a str {
        &self.text[self.markup_end.min(self.at)..self.at]
    }

    fn follows_text(&self) -> bool {
        !self.running_text().trim_end().is_empty()
    }

    fn touches_word(&self) -> bool {
        self.running_text().ends_with(|last: char| last.is_alphanumeric() || last == '_')
    }

    /// Notes that the character at `at` wants a backslash, if it stands in prose.
    fn mark_at(&mut self, at: usize, sign: Sign) -> Option<&mut Mark> {
        if !self.context.is_prose || at < self.muted_until {
            return None;
        }
        self.found.marks.push(Mark {
            sign,
            edit: Edit::new((at..at).into(), "\\"),
            paragraph: self.found.paragraphs.len() - 1,
            is_latent: false,
            is_suspect: false,
            is_doubtful: false,
            is_fragile: false,
        });
        self.found.marks.last_mut()
    }

    /// Marks the character that is being looked at, and passes it.
    fn mark(&mut self, sign: Sign) -> Option<&mut Mark> {
        self.at += 1;
        self.mark_at(self.at - 1, sign)
    }

    fn mark_fragile(&mut self, sign: Sign) {
        if let Some(mark) = self.mark(sign) {
            mark.is_fragile = true;
        }
    }

    fn pass_markup(&mut self, end: usize) {
        (self.at, self.markup_end) = (end, end);
    }

    fn start_paragraph(&mut self) {
        self.found.paragraphs.push(self.at);
        self.open_angles = 0;
        self.open_brackets.clear();
    }

    fn enter(&mut self, opener: Opener, inside: Context) {
        self.frames.push(Frame { opener, outside: self.context });
        self.context = inside;
    }

    fn leave(&mut self) -> Option<Opener> {
        let frame = self.frames.pop()?;
        self.context = frame.outside;
        Some(frame.opener)
    }

    fn innermost(&self) -> Option<&Opener> {
        self.frames.last().map(|frame| &frame.opener)
    }

    fn line_end(&mut self) {
        let next = self.after().trim_start();
        let next_start = self.text.len() - next.len();
        let is_blank = self.text[self.at + 1..next_start].contains('\n');
        if is_blank && self.context.is_prose && !self.context.is_code {
            let is_joined = match (self.follows_text(), starts_with_text(next)) {
                (true, true) => true,
                (true, false) => self.starts_inline_element(next_start),
                (false, true) => self.inline_end == Some(self.markup_end),
                (false, false) => false,
            };
            if is_joined {
                let length = next.chars().next().map_or(0, char::len_utf8);
                self.found.after_blank_lines.push((next_start..next_start + length).into());
            }
        }
        self.at = next_start;
        if is_blank {
            self.start_paragraph();
        }
    }

    fn backslash(&mut self) {
        let Some(next) = self.after().chars().next() else {
            self.mark(Sign::Backslash);
            return;
        };
        let stands_alone = next == ' ' && self.before().ends_with(' ');
        let is_needed = is_reserved(next) || matches!(next, '\\' | '#') || next.is_whitespace();
        // In LaTeX, a backslash is more likely the habit of writing a command.
        if !self.context.is_tex
            && (stands_alone || !is_needed)
            && let Some(mark) = self.mark_at(self.at, Sign::Backslash)
        {
            mark.is_latent = !next.is_alphanumeric() && !stands_alone;
        }
        self.at += 1 + next.len_utf8();
    }

    fn hash(&mut self) {
        let is_after_mark =
            self.found.marks.last().is_some_and(|it| it.edit.span().start() + 1 == self.at);
        let starts_word = self.running_text().chars().next_back().is_none_or(char::is_whitespace);
        let is_comment =
            self.after().chars().next().is_none_or(|it| it.is_whitespace() || it == '#');
        if !starts_word || is_after_mark || !is_comment {
            self.at += 1;
            return;
        }
        let (comment, below) = self.rest().split_at(self.line_length());
        let is_in_sentence =
            self.running_text().strip_suffix(' ').is_some_and(|it| it.ends_with(|c| c != ' '))
                && !self.running_text().ends_with("\n ");
        let hides_closer = comment.trim_end().ends_with('}') || comment.contains("<-");
        if is_in_sentence && hides_closer && comment.len() <= LONGEST_LINE && self.allows_lone_marks
        {
            return self.mark_fragile(Sign::Hash);
        }
        let is_continued = below.trim_start().starts_with(char::is_lowercase)
            && !comment[1..].trim_start().starts_with(char::is_uppercase);
        if is_in_sentence
            && is_continued
            && let Some(mark) = self.mark_at(self.at, Sign::Hash)
        {
            mark.is_doubtful = true;
        }
        self.pass_markup(self.at + comment.len());
    }

    /// How far it is to the end of the line.
    fn line_length(&self) -> usize {
        self.rest().find(['\n', '\r']).unwrap_or(self.rest().len())
    }

    fn colons(&mut self) {
        let after = self.rest().trim_start_matches(':');
        let count = self.rest().len() - after.len();
        if count == 2 {
            self.double_colon(after);
        } else if count % 2 == 1 {
            // In `{a}:{b}`, it applies an argument to a directive that a slip has hidden.
            if !(self.before().ends_with('}') && after.starts_with('{')) {
                self.mark_at(self.at + count - 1, Sign::Colon);
            }
        }
        self.at += count;
    }

    /// `Note:: this` and `10::30` are the escape for one colon, and `std::fs` is a path.
    fn double_colon(&mut self, after: &str) {
        let is_before_angle = after.strip_prefix('<').is_some_and(|it| !it.starts_with(['+', '-']));
        let is_path = is_before_angle
            || after.starts_with(|it: char| it.is_alphabetic() || "_*{".contains(it));
        let stands_alone = self.before().ends_with(' ');
        if !(is_path || stands_alone) || (self.context.is_tex && !self.context.is_code) {
            return;
        }
        let is_doubtful = self.dialect.doubles_colons && !self.context.is_code;
        for at in [self.at, self.at + 1] {
            if let Some(mark) = self.mark_at(at, Sign::DoubleColon) {
                (mark.is_doubtful, mark.is_latent) =
                    (is_doubtful, is_before_angle || (is_doubtful && stands_alone));
            }
        }
    }

    fn semicolon(&mut self) {
        let (end, name) = (self.at + 1, entities::name_at_end(self.before()));
        let name = name.filter(|_| !self.context.is_tex);
        let Some(mark) = self.mark(Sign::Semicolon) else { return };
        let Some(name) = name else { return };
        match entities::spelling(name) {
            Some(spelling) => {
                let reference = end - name.len() - "&;".len()..end;
                (mark.sign, mark.edit) = (Sign::Entity, Edit::new(reference.into(), spelling));
            }
            None => mark.is_doubtful = true,
        }
    }

    fn open_bracket(&mut self) {
        if !self.context.is_prose || self.at < self.muted_until {
            self.enter(Opener::Sequence, Context { is_prose: false, ..self.context });
            self.at += 1;
        } else {
            self.open_brackets.push(self.found.marks.len());
            self.mark_fragile(Sign::Bracket);
        }
    }

    fn close_bracket(&mut self) {
        if matches!(self.innermost(), Some(Opener::Sequence)) {
            self.leave();
            self.pass_markup(self.at + 1);
            // The colon of a further argument is no punctuation.
            if directives::starts_argument(self.rest()) {
                self.arguments(
                    Call { role: Some(Role::Data), is_tag: false, is_element: false },
                    true,
                );
            }
        } else if let Some(opener) = self.open_brackets.pop() {
            if let Some(opener) = self.found.marks.get_mut(opener) {
                opener.is_fragile = false;
            }
            self.mark(Sign::Bracket);
        } else if self.after().starts_with(':') && directives::starts_argument(self.after()) {
            self.damaged_head();
        } else {
            self.mark_fragile(Sign::Bracket);
        }
    }

    /// Whether the brace that is being looked at is spoken of, as in "a brace, {, starts it".
    fn is_lone_brace(&self) -> bool {
        let goes_on = self.after().starts_with([',', '.', ')'])
            || self.after().strip_prefix(' ').is_some_and(|it| it.starts_with(char::is_lowercase));
        let is_apart = self.running_text().ends_with([' ', '(']) && self.follows_text();
        self.allows_lone_marks && self.context.is_prose && is_apart && goes_on
    }

    fn open_brace(&mut self) {
        if self.is_lone_brace() && !self.is_closed_in_sentence() {
            return self.mark_fragile(Sign::Brace);
        }
        // Braces directly after a directive end it, or have lost their colon.
        let touches_markup = self.running_text().is_empty()
            && self
                .before()
                .ends_with(|last: char| !"{}>\"".contains(last) && !last.is_whitespace());
        let is_grouping = self.context.is_tex
            || touches_markup
            || self.starts_item()
            || self.at < self.muted_until;
        self.enter(Opener::Group { at: self.at, is_grouping }, self.context);
        self.at += 1;
    }

    /// Whether the next brace is a `}` with a space before it, as in `{ a }`.
    fn is_closed_in_sentence(&self) -> bool {
        let after = self.after();
        after.find(['{', '}', '\n']).is_some_and(|at| after[..=at].ends_with(" }"))
    }

    fn close_brace(&mut self) {
        match self.innermost() {
            Some(&Opener::Group { at, is_grouping }) => self.close_group(at, is_grouping),
            _ if self.is_lone_brace() => self.mark_fragile(Sign::Brace),
            Some(&Opener::Argument(call)) => {
                self.leave();
                self.pass_markup(self.at + 1);
                self.arguments(call, true);
            }
            _ => self.pass_markup(self.at + 1),
        }
    }

    fn close_group(&mut self, start: usize, is_grouping: bool) {
        self.leave();
        // `{}` keeps a space at the edge of an element's content.
        let is_empty = start + 1 == self.at;
        let is_after_text = !self.text[self.markup_end.min(start)..start].trim_end().is_empty();
        if is_grouping {
            self.note_grouping(true);
            return self.pass_markup(self.at + 1);
        }
        if is_empty && !is_after_text {
            self.note_grouping(false);
            self.at += 1;
            return;
        }
        let is_latent = is_empty && !starts_with_text(self.after());
        for at in [start, self.at] {
            if let Some(mark) = self.mark_at(at, Sign::Brace) {
                (mark.is_latent, mark.is_fragile) = (is_latent, true);
            }
        }
        self.at += 1;
    }

    /// Notes that the innermost braces hold markup, if `holds_markup`.
    fn note_grouping(&mut self, holds_markup: bool) {
        if let Some(Frame { opener: Opener::Group { is_grouping, .. }, .. }) =
            self.frames.last_mut()
        {
            *is_grouping |= holds_markup;
        }
    }
}
