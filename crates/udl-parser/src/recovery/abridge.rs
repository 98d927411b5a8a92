//! Finding the errors of a very large text in a short version of it.
//!
//! The repair takes several times the text's size in memory. So runs of items that are valid by
//! themselves are cut out first, all but their line ends, and each error is then moved back to its place.

use std::{borrow::Cow, ops::Range};

use udl_ast::{Root, Span};
use udl_lexer::{Lexer, TokenKind};

use crate::strict::{read_strictly, starts_as_dictionary};

/// A run is cut once it has this many bytes, and is passed over if it has more than the second figure.
const RUN_BYTES: Range<usize> = 8 << 10..256 << 10;
/// Nothing is cut this near to where the grammar stopped, as fixes are judged by their surroundings.
const MARGIN: usize = 64 << 10;

pub(crate) struct Abridged {
    pub(crate) text: String,
    /// After each cut, an offset in `text` and the same place in the source.
    places: Vec<(usize, usize)>,
}

/// A pair of brackets or tags that is open.
struct Level {
    holds: Root,
    /// Where its current run starts, which is at the end of an item and of a line.
    run_start: Option<usize>,
}

impl Abridged {
    pub(crate) fn new(source: &str, root: Option<Root>, stopped_at: usize) -> Self {
        let (mut text, mut places, mut copied) = (String::new(), vec![(0, 0)], 0);
        for cut in cuts(source, root, stopped_at) {
            text += &source[copied..cut.start];
            text.extend(
                source[cut.clone()]
                    .bytes()
                    .filter(|byte| matches!(byte, b'\r' | b'\n'))
                    .map(char::from),
            );
            places.push((text.len(), cut.end));
            copied = cut.end;
        }
        text += &source[copied..];
        Abridged { text, places }
    }

    pub(crate) fn span_in_source(&self, span: Span) -> Span {
        let in_source = |offset: usize| {
            let (short, long) =
                self.places[self.places.partition_point(|&(short, _)| short <= offset) - 1];
            long + offset - short
        };
        (in_source(span.start())..in_source(span.end())).into()
    }
}

/// In order, and not overlapping.
fn cuts(source: &str, root: Option<Root>, stopped_at: usize) -> Vec<Range<usize>> {
    let level = |holds| Level { holds, run_start: None };
    let detected = match Lexer::new(source).next().map(|first| first.kind()) {
        _ if starts_as_dictionary(source) => Root::Dictionary,
        Some(TokenKind::OpenAngle | TokenKind::OpeningTag) => Root::Expression,
        _ => Root::Sequence,
    };
    let mut open = vec![level(root.unwrap_or(detected))];
    let (mut cuts, mut is_in_closing_tag) = (Vec::<Range<usize>>::new(), false);
    for token in Lexer::new(&with_paired_quotes(source, stopped_at)) {
        let is_closer = matches!(
            token.kind(),
            TokenKind::CloseBrace
                | TokenKind::ColonCloseBrace
                | TokenKind::CloseBracket
                | TokenKind::ClosingTag
        );
        if is_closer && open.len() > 1 {
            open.pop();
        }
        let ends_tag =
            token.kind() == TokenKind::CloseAngle && std::mem::take(&mut is_in_closing_tag);
        match token.kind() {
            _ if open.len() > crate::feed::MAX_OPEN => break,
            TokenKind::OpenBrace => open.push(level(Root::Dictionary)),
            TokenKind::OpenBracket => open.push(level(Root::Sequence)),
            TokenKind::OpeningTag => open.push(level(Root::Expression)),
            TokenKind::ClosingTag => is_in_closing_tag = true,
            _ => {}
        }
        let end = token.span().end;
        let Some(Level { holds, run_start }) = open.last_mut() else { break };
        let ends_item = if *holds == Root::Expression {
            ends_tag
        } else {
            token.kind() == TokenKind::Semicolon
        };
        if !ends_item || !source[end..].starts_with(['\r', '\n']) {
            continue;
        }
        let run = *run_start.get_or_insert(end)..end;
        if run.len() < RUN_BYTES.start {
            continue;
        }
        *run_start = Some(end);
        let is_far = run.end + MARGIN < stopped_at || stopped_at + MARGIN < run.start;
        if is_far
            && run.len() < RUN_BYTES.end
            && is_even(&source[run.clone()])
            && read_strictly(&source[run.clone()], Some(*holds)).is_ok()
        {
            cuts.truncate(cuts.partition_point(|inner| inner.start < run.start));
            cuts.push(run);
        }
    }
    cuts
}

/// A lone quotation mark turns all later text inside out, and would hide the runs in it. Blanking a
/// mark where the grammar stopped, or before the first huge quote, turns that text back.
fn with_paired_quotes(source: &str, stopped_at: usize) -> Cow<'_, str> {
    let last = Lexer::new(source).last();
    let Some(unclosed) = last.filter(|last| last.kind() == TokenKind::UnclosedQuote) else {
        return source.into();
    };
    let quotes = Lexer::new(source).filter(|token| token.kind() == TokenKind::Quote);
    let is_suspect = |span: &Range<usize>| span.end >= stopped_at || span.len() > RUN_BYTES.start;
    let mark = quotes.map(|quote| quote.span()).find(is_suspect).unwrap_or(unclosed.span()).start;
    [&source[..mark], " ", &source[mark + 1..]].concat().into()
}

/// Whether no line is indented less than the first. One that is may show where a closer is missing.
fn is_even(run: &str) -> bool {
    let lines = run.split(['\r', '\n']).filter(|line| !line.trim_ascii_start().is_empty());
    let mut indentations = lines.map(|line| line.len() - line.trim_ascii_start().len());
    let first = indentations.next().unwrap_or(0);
    indentations.all(|indentation| indentation >= first)
}

#[cfg(test)]
mod tests {
    use crate::{
        parse_tolerant,
        recovery::{errors_by_abridging, read_with_fixes},
    };

    #[test]
    fn text_after_a_lone_quotation_mark_is_cut_too() {
        let entry = |n| format!("k{n}: {{\n  at: \"9:{n}\";\n}};\n");
        let source = (0..20_000).map(entry).collect::<String>().replacen(":50\"", ":50", 1);
        let slip = source.find("\"9:50").unwrap();
        assert!(super::Abridged::new(&source, None, slip).text.len() < source.len() / 2);
        let errors = errors_by_abridging(&source, None, slip, read_with_fixes);
        let [error] = &errors[..] else { panic!("{errors:?}") };
        assert_eq!((error.code(), error.span().start()), ("unclosed-quote", slip));
    }

    #[test]
    fn the_errors_are_those_of_the_whole_text() {
        let entry = |n| format!("k{n}: {{\n  name: item {n};\n  tags: [a; b];\n}};\n");
        let data: String = (0..8000).map(entry).collect();
        let markup =
            format!("<+body>\n{}<-body>", "  <+p>Some <+em>k7<-em> text<-p>\n".repeat(9000));
        for source in [
            data.replace("item 4000;", "item 4000"),
            data.replace("4000;\n  tags: [a; b];\n};", "4000;\n  tags: [a; b];\n"),
            data.replace("k50: {", "k50: [").replace("item 7000;", "item > 7000;"),
            markup.replace("<-body>", "<-bod>"),
        ] {
            let abridged = super::Abridged::new(&source, None, source.len());
            assert!(abridged.text.len() < source.len() / 2);
            let (found, whole) = (
                errors_by_abridging(&source, None, source.len() / 2, read_with_fixes),
                parse_tolerant(&source, None),
            );
            assert_eq!(found.len(), whole.errors().len());
            for (found, expected) in found.iter().zip(whole.errors()) {
                assert_eq!(
                    (found.message(), found.span(), found.help()),
                    (expected.message(), expected.span(), expected.help())
                );
                // A bracket that is open to the end has many cuts inside it, and may get no fix.
                assert!(
                    found == expected
                        || (found.code() == "unclosed-bracket" && found.fix().is_empty())
                );
            }
        }
    }
}
