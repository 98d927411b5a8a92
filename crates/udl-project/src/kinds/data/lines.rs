//! Finds the values that were typed as they are, in a text with syntax errors.
//!
//! The tree of such a text is a guess, so this goes by the layout: an item starts its line, and its `;`
//! ends a line. What is laid out otherwise is left to the parser.

use udl_ast::Span;
use udl_lexer::{Lexer, TokenKind};

use super::typed::{self, Verdict, after_key};

/// No value is taken to have more lines than this, which keeps the time linear.
const MOST_LINES: usize = 200;

/// Values that are mended together: that of one entry, or elements of one sequence.
pub(super) struct Finding {
    /// In source order. There is at least one.
    pub(super) values: Vec<Span>,
    pub(super) fault: Fault,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    NoQuotes(Verdict),
    NoClosingQuote,
}

/// A bracket that is open.
struct Block {
    closer: TokenKind,
    indent: usize,
    /// Whether it is a `[` that ends its line.
    has_element_lines: bool,
    /// Its elements that lack quotes. They count only if the layout confirms that it is a sequence.
    typed: Vec<(Span, Verdict)>,
    has_only_entries: bool,
    /// Whether a line of several elements may be one text, as `text/html; charset=utf-8` is.
    has_doubtful_line: bool,
}

/// A line, without the blanks at its ends.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    start: usize,
    indent: usize,
    /// Where the next line starts.
    next: usize,
}

struct Scanner<'a> {
    source: &'a str,
    /// Whether angle brackets may be markup.
    has_markup: bool,
    blocks: Vec<Block>,
    /// Whether the last token ends an item or opens a list.
    is_between_items: bool,
    findings: Vec<Finding>,
}

/// The findings, in source order.
pub(super) fn find(source: &str, has_markup: bool) -> Vec<Finding> {
    let (blocks, findings) = (Vec::new(), Vec::new());
    let mut scanner = Scanner { source, has_markup, blocks, is_between_items: true, findings };
    let mut at = source.len() - source.trim_start_matches('\u{feff}').len();
    while let Some(line) = line_at(source, at) {
        at = match scanner.typed_item(line) {
            Some(next) => {
                scanner.is_between_items = true;
                next
            }
            None => scanner.follow_brackets(line),
        };
    }
    scanner.findings.sort_by_key(|finding| finding.values[0].start());
    scanner.findings
}

/// The first line from `at` on that is not blank.
fn line_at(source: &str, at: usize) -> Option<Line<'_>> {
    let rest = source[at..].trim_start();
    let start = source.len() - rest.len();
    let length = rest.find(['\n', '\r']).unwrap_or(rest.len());
    let indent = start - source[..start].trim_end_matches([' ', '\t']).len();
    (length > 0).then(|| Line {
        text: rest[..length].trim_end(),
        start,
        indent,
        next: start + length,
    })
}

impl Line<'_> {
    fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// Where the `;` is that ends the line, or has only a comment after it.
    fn semicolon(self) -> Option<usize> {
        let has_comment = |&at: &usize| {
            let after = &self.text[at + 1..];
            after.starts_with([' ', '\t']) && is_comment(after.trim_start())
        };
        let before_comment = self.text.match_indices(';').map(|(at, _)| at).find(has_comment);
        Some(self.start + before_comment.or(self.text.strip_suffix(';').map(str::len))?)
    }
}

fn is_comment(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t', '#']))
}

impl<'a> Scanner<'a> {
    /// Notes the item that starts on `line` if it was typed as it is, and gives the place after it.
    fn typed_item(&mut self, line: Line<'a>) -> Option<usize> {
        if is_comment(line.text) || line.text.starts_with([']', '}']) {
            return None;
        }
        match self.blocks.last() {
            Some(block) if block.has_element_lines => self.typed_element(line),
            Some(block) if block.closer == TokenKind::CloseBracket => None,
            _ => self.typed_entry(line),
        }
    }

    fn typed_entry(&mut self, line: Line<'a>) -> Option<usize> {
        let start = line.end() - after_key(line.text).filter(|it| !it.is_empty())?.len();
        let (value, next) = self.extent(line, start)?;
        let finding = if self.lacks_closing_quote(value, line) {
            Finding { values: vec![value], fault: Fault::NoClosingQuote }
        } else {
            Finding { values: vec![value], fault: Fault::NoQuotes(self.judge(value)?) }
        };
        self.findings.push(finding);
        Some(next)
    }

    fn typed_element(&mut self, line: Line<'a>) -> Option<usize> {
        let is_entry = after_key(line.text).is_some_and(|value| !matches!(value, "" | ";"));
        let block = self.blocks.last_mut()?;
        block.has_only_entries &= is_entry;
        // Alone, a colon at the end of the last element is as likely to be a slip for `;`.
        let may_lack_semicolon = !block.typed.is_empty() || !line.text.ends_with([':', ',']);
        if !self.is_between_items {
            return None;
        }
        let is_last =
            line_at(self.source, line.next).is_some_and(|next| next.text.starts_with(']'));
        let (value, next) = if is_last && may_lack_semicolon && line.semicolon().is_none() {
            ((line.start..line.end()).into(), line.next)
        } else {
            self.extent(line, line.start)?
        };
        let written = &self.source[value.range()];
        let pieces = typed::split_at_semicolons(written).unwrap_or_default();
        let is_no_word =
            |piece: &&str| piece.trim().contains([' ', '=']) && !piece.contains(['"', '[', '{']);
        if pieces.len() > 1 && pieces.iter().any(is_no_word) && !typed::is_script(&pieces) {
            self.blocks.last_mut()?.has_doubtful_line = true;
        }
        let typed = match self.typed_words(written, value.start()) {
            Some(words) if !words.is_empty() && written.contains("; ") => words,
            _ => vec![(value, self.judge(value)?)],
        };
        self.blocks.last_mut()?.typed.extend(typed);
        Some(next)
    }

    /// The value that starts at `start` on `line`, and the place after its last line.
    fn extent(&self, line: Line<'a>, start: usize) -> Option<(Span, usize)> {
        if let Some(end) = line.semicolon() {
            return (start < end).then(|| ((start..end).into(), line.next));
        }
        // Only pasted code runs over several lines. Anything else has more likely lost a `;`.
        let first = &self.source[start..line.end()];
        let is_code = first.contains(' ')
            && !first.starts_with(['[', '{', '"'])
            && !first.ends_with([':', ',', '[', '{'])
            && (!first.contains("; ") || typed::is_script(&first.split(';').collect::<Vec<_>>()));
        let (mut latest, mut is_unaligned) = (line, line.indent == 0);
        for _ in (0..MOST_LINES).take_while(|_| is_code) {
            latest = line_at(self.source, latest.next)?;
            let before_colon = latest.text.split_once(": ").map(|(before, _)| before);
            let is_words = |text: &str| text.split(' ').all(typed::is_identifier);
            if after_key(latest.text).is_some()
                || (latest.indent == line.indent && before_colon.is_some_and(is_words))
            {
                return None;
            }
            is_unaligned |= latest.indent != line.indent;
            if let Some(end) = latest.semicolon() {
                let is_flag = latest.indent == line.indent
                    && typed::is_identifier(&self.source[latest.start..end])
                    && line_at(self.source, line.next)?.start == latest.start;
                return (is_unaligned && !is_flag).then(|| ((start..end).into(), latest.next));
            }
        }
        None
    }

    fn judge(&self, value: Span) -> Option<Verdict> {
        let written = &self.source[value.range()];
        let may_be_markup = self.has_markup && written.contains(['<', '>']);
        let has_comment = !written.contains(['\n', '\r'])
            && written.match_indices('#').any(|(at, _)| {
                (at == 0 || written[..at].ends_with(' ')) && is_comment(&written[at..])
            });
        if (may_be_markup || has_comment) && !written.starts_with('\'') {
            return None;
        }
        typed::judge(written)
    }

    /// The elements that lack quotes, in a sequence of words whose inside starts at `start`.
    fn typed_sequence(&self, start: usize) -> Option<Finding> {
        let rest = &self.source[start..];
        let length =
            rest.find(['[', ']', '{', '}', '#']).filter(|&at| rest[at..].starts_with(']'))?;
        finding_of(&self.typed_words(&rest[..length], start)?, true)
    }

    /// Those of the elements `a; b; c` that lack quotes, if each such is one word, as `8080:80` is.
    fn typed_words(&self, elements: &str, mut start: usize) -> Option<Vec<(Span, Verdict)>> {
        let mut typed = Vec::new();
        for piece in typed::split_at_semicolons(elements)? {
            let (word, end) = (piece.trim(), start + piece.trim_end().len());
            let span = Span::from(end - word.len()..end);
            if !typed::is_valid(word) {
                if word.contains(char::is_whitespace) || word.ends_with(':') {
                    return None;
                }
                typed.push((span, self.judge(span)?));
            }
            start += piece.len() + 1;
        }
        Some(typed)
    }

    /// Whether `value` opens a quote that runs on into the next entry, and never ends as a value does.
    fn lacks_closing_quote(&self, value: Span, line: Line<'a>) -> bool {
        let rest = &self.source[value.start()..];
        let is_sibling =
            |next: Line<'_>| next.indent == line.indent && after_key(next.text).is_some();
        let written = &self.source[value.range()];
        written.strip_prefix('"').is_some_and(|inside| {
            inside.starts_with(char::is_alphanumeric) && !inside.contains(['"', '\\', ';'])
        }) && line_at(self.source, line.next).is_some_and(is_sibling)
            && Lexer::new(rest).next().is_some_and(|it| it.kind() == TokenKind::UnclosedQuote)
    }

    /// Reads a line that is ordinary UDL, and gives the place after it. A quote may run on.
    fn follow_brackets(&mut self, line: Line<'a>) -> usize {
        let (mut start, mut end) = (line.start, line.next);
        'lines: loop {
            let mut tokens = Lexer::new(&self.source[start..end]).peekable();
            while let Some(token) = tokens.next() {
                let (kind, at) = (token.kind(), start + token.span().start);
                self.is_between_items =
                    matches!(kind, TokenKind::Semicolon | TokenKind::OpenBracket);
                match kind {
                    TokenKind::OpenBrace => self.open(TokenKind::CloseBrace, line, false),
                    TokenKind::OpenBracket => {
                        let is_argument = self.source[..at].ends_with(':');
                        let ends_line = tokens.peek().is_none();
                        if !ends_line && !is_argument {
                            self.findings.extend(self.typed_sequence(at + 1));
                        }
                        self.open(TokenKind::CloseBracket, line, ends_line && !is_argument);
                    }
                    TokenKind::CloseBrace
                    | TokenKind::ColonCloseBrace
                    | TokenKind::CloseBracket => {
                        self.close(kind, (at == line.start).then_some(line.indent));
                    }
                    TokenKind::UnclosedQuote => {
                        let quote = Lexer::new(&self.source[at..]).next();
                        start = quote.map_or(end, |quote| at + quote.span().end);
                        let rest = &self.source[start..];
                        end = start + rest.find(['\n', '\r']).unwrap_or(rest.len());
                        continue 'lines;
                    }
                    _ => {}
                }
            }
            return end;
        }
    }

    fn open(&mut self, closer: TokenKind, line: Line<'_>, has_element_lines: bool) {
        let (indent, typed) = (line.indent, Vec::new());
        self.blocks.push(Block {
            closer,
            indent,
            has_element_lines,
            typed,
            has_only_entries: true,
            has_doubtful_line: false,
        });
    }

    /// `indent` is that of the closer, if it starts its line.
    fn close(&mut self, closer: TokenKind, indent: Option<usize>) {
        let Some(block) = self.blocks.pop() else { return };
        // Lines that all read `key: value` speak for a dictionary in the wrong brackets.
        if block.closer == closer && indent == Some(block.indent) && !block.has_only_entries {
            self.findings.extend(finding_of(&block.typed, !block.has_doubtful_line));
        }
    }
}

/// The elements of a list get their quotes together, so one doubt makes all of them a suggestion.
fn finding_of(elements: &[(Span, Verdict)], is_rest_clear: bool) -> Option<Finding> {
    let is_sure = is_rest_clear && elements.iter().all(|&(_, verdict)| verdict == Verdict::Sure);
    let fault = Fault::NoQuotes(if is_sure { Verdict::Sure } else { Verdict::Doubtful });
    let values: Vec<Span> = elements.iter().map(|&(span, _)| span).collect();
    (!values.is_empty()).then_some(Finding { values, fault })
}
