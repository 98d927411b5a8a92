//! Sorting the keys of dictionaries, by moving their source text.
//!
//! An entry takes along the comments directly above it and the one at the end of its line. The
//! whitespace between entries stays where it is, and the formatter then lays out the result.

use std::ops::Range;

use udl_ast::{Directive, Document, Entry, Kind, Node, Root};
use udl_fmt::Pragma;
use udl_lexer::{Lexer, TokenKind};

/// The source with its keys in the order of their code points, or `None` if they are in it.
pub(crate) fn sorted_source(document: &Document) -> Option<String> {
    let source = document.source()?;
    let kept = udl_fmt::kept_ranges(document);
    let mut sorter = Sorter { source, kept, out: String::new(), has_moved: false };
    if document.parsed_as() == Some(Root::Dictionary) {
        sorter.dictionary(document.root(), 0..source.len());
    } else {
        sorter.copy(document.root(), 0..source.len());
    }
    sorter.has_moved.then_some(sorter.out)
}

/// Whether two documents have the same trees, types and comments, but for the order of keys.
pub(crate) fn differ_only_in_order(one: &Document, other: &Document) -> bool {
    let [ours, theirs] = [one, other].map(|document| {
        let mut comments: Vec<&str> =
            document.comments().map(|(_, text)| text.trim_end()).collect();
        comments.sort_unstable();
        comments
    });
    ours == theirs && is_same_in_any_order(one.root(), other.root())
}

fn is_same_in_any_order(one: Node<'_>, other: Node<'_>) -> bool {
    let [ours, theirs] = [one, other].map(|node| {
        let mut items: Vec<_> =
            node.items().map(|item| (item.entry().map(Entry::key), item.value())).collect();
        if node.kind() == Kind::Dictionary {
            items.sort_by_key(|&(key, _)| key);
        }
        items
    });
    if ours.is_empty() {
        return one.typed_eq(other);
    }
    let label = |node| Node::as_directive(node).ok().map(Directive::label);
    one.kind() == other.kind()
        && label(one) == label(other)
        && ours.len() == theirs.len()
        && ours.into_iter().zip(theirs).all(|((our_key, ours), (their_key, theirs))| {
            our_key == their_key
                && ours.is_spaced() == theirs.is_spaced()
                && is_same_in_any_order(ours, theirs)
        })
}

struct Sorter<'a> {
    source: &'a str,
    kept: Vec<Range<usize>>,
    out: String,
    has_moved: bool,
}

/// An entry with all the text that moves when it does.
#[derive(Clone)]
struct Chunk<'a> {
    entry: Entry<'a>,
    bytes: Range<usize>,
    /// The end of its last token, if that is no `;`.
    missing_semicolon: Option<usize>,
    ends_in_comment: bool,
}

impl<'a> Sorter<'a> {
    /// Copies `bytes`, which hold `node`, and sorts the dictionaries in them.
    fn copy(&mut self, node: Node<'a>, bytes: Range<usize>) {
        let mut copied = bytes.start;
        self.copy_through(node, &mut copied);
        self.out += &self.source[copied..bytes.end];
    }

    /// Copies from `copied` to the end of the last dictionary in `node` that has entries.
    fn copy_through(&mut self, node: Node<'a>, copied: &mut usize) {
        if node.kind() != Kind::Dictionary || node.entries().len() == 0 {
            return node.children().for_each(|child| self.copy_through(child, copied));
        }
        self.out += &self.source[*copied..node.span().start()];
        *copied = node.span().end();
        self.dictionary(node, node.span().range());
    }

    /// Copies `bytes`, which hold `dictionary`.
    fn dictionary(&mut self, dictionary: Node<'a>, bytes: Range<usize>) {
        let chunks = self.chunks(dictionary, bytes.clone());
        let mut copied = bytes.start;
        let groups: Vec<_> =
            chunks.chunk_by(|one, next| self.are_in_one_group(one, next)).collect();
        for group in groups {
            let mut sorted = group.to_vec();
            let is_in_order = group.is_sorted_by_key(|chunk| chunk.entry.key());
            sorted.sort_by_key(|chunk| chunk.entry.key());
            self.has_moved |= !is_in_order;
            for (place, chunk) in group.iter().zip(&sorted) {
                self.out += &self.source[copied..place.bytes.start];
                copied = place.bytes.end;
                if is_in_order {
                    self.copy(chunk.entry.value(), chunk.bytes.clone());
                } else {
                    self.copy_to(place, chunk);
                }
            }
        }
        self.out += &self.source[copied..bytes.end];
    }

    /// Writes `chunk` where `place` was.
    fn copy_to(&mut self, place: &Chunk<'a>, chunk: &Chunk<'a>) {
        let line_ending = udl_fmt::fragment::line_ending;
        let starts_with_comment = chunk.bytes.start < chunk.entry.span().start();
        let line_so_far = self.out.trim_end_matches([' ', '\t', '\u{feff}']);
        if starts_with_comment && !line_so_far.is_empty() && !line_so_far.ends_with(['\r', '\n']) {
            self.out += line_ending(self.source);
        }
        let end = chunk.missing_semicolon.unwrap_or(chunk.bytes.end);
        self.copy(chunk.entry.value(), chunk.bytes.start..end);
        if chunk.missing_semicolon.is_some() {
            self.out.push(';');
            self.out += &self.source[end..chunk.bytes.end];
        }
        if chunk.ends_in_comment && !self.source[place.bytes.end..].starts_with(['\r', '\n']) {
            self.out += line_ending(self.source);
        }
    }

    /// A blank line, a comment that stays in its place, and `# udl: fmt off` each end a group.
    fn are_in_one_group(&self, one: &Chunk<'a>, next: &Chunk<'a>) -> bool {
        let gap = &self.source[one.bytes.end..next.bytes.start];
        gap.trim().is_empty() && line_ends(gap) < 2 && !self.is_fixed(one) && !self.is_fixed(next)
    }

    /// Whether a chunk shares text with a kept stretch that does not lie wholly within its value.
    fn is_fixed(&self, chunk: &Chunk<'a>) -> bool {
        // A stretch starts after the line end of its pragma, which may end the chunk.
        let reach = chunk.bytes.end + if chunk.ends_in_comment { "\r\n".len() } else { 0 };
        let value = chunk.entry.value().span();
        let first = self.kept.partition_point(|range| range.end < chunk.bytes.start);
        let mut overlapping = self.kept[first..].iter().take_while(|range| range.start <= reach);
        overlapping.any(|range| range.start < value.start() || range.end >= value.end())
    }

    fn chunks(&self, dictionary: Node<'a>, bytes: Range<usize>) -> Vec<Chunk<'a>> {
        let mut chunks: Vec<Chunk<'a>> = Vec::new();
        let mut entries = dictionary.entries().peekable();
        // In `{: a :}` the last colon belongs to the braces, and in `{a:}` to the entry.
        let first = entries.peek().map_or(bytes.start, |first| first.span().start());
        let is_fenced = self
            .tokens(bytes.start..first)
            .any(|(kind, _)| matches!(kind, TokenKind::Colon | TokenKind::TightColon));
        while let Some(entry) = entries.next() {
            let gap_start = chunks.last().map_or(bytes.start, |before| before.bytes.end);
            let start = self.start_of_comments(gap_start..entry.span().start());
            let limit = entries.peek().map_or(bytes.end, |next| next.span().start());
            let (mut end, mut has_semicolon, mut comment_end) = (entry.span().end(), false, None);
            let mut comment_start = end;
            // What follows a value is a colon, a `;`, comments, and the dictionary's end.
            for (kind, span) in self.tokens(end..limit) {
                if kind == TokenKind::ColonCloseBrace && !is_fenced {
                    (end, comment_end) = (span.start + 1, None);
                    break;
                } else if matches!(kind, TokenKind::CloseBrace | TokenKind::ColonCloseBrace) {
                    break;
                } else if kind != TokenKind::Comment {
                    (end, has_semicolon, comment_end) =
                        (span.end, kind == TokenKind::Semicolon, None);
                } else {
                    let is_trailing = match comment_end {
                        None => line_ends(&self.source[end..span.start]) == 0,
                        Some(above) => {
                            // A pragma on a line of its own is about what follows it.
                            above > end
                                && Pragma::parse(&self.source[span.clone()]).is_none()
                                && self.goes_on(comment_start..above, span.start)
                        }
                    };
                    if is_trailing {
                        (comment_end, comment_start) = (Some(span.end), span.start);
                    }
                    comment_end = comment_end.or(Some(end));
                }
            }
            let chunk_end = comment_end.unwrap_or(end);
            chunks.push(Chunk {
                entry,
                bytes: start..chunk_end,
                missing_semicolon: (!has_semicolon).then_some(end),
                ends_in_comment: chunk_end > end,
            });
        }
        chunks
    }

    /// Whether the comment at `start` stands directly under the comment `above`, and so continues it.
    fn goes_on(&self, above: Range<usize>, start: usize) -> bool {
        let column = |offset: usize| {
            let before = self.source[..offset].chars().rev();
            before.take_while(|character| !matches!(character, '\r' | '\n')).count()
        };
        let gap = &self.source[above.end..start];
        gap.trim().is_empty() && line_ends(gap) == 1 && column(start) == column(above.start)
    }

    /// Where the lines of comments start that touch the end of `gap`. A pragma that is about more than
    /// one entry is not among them.
    fn start_of_comments(&self, gap: Range<usize>) -> usize {
        let mut start = gap.end;
        let tokens: Vec<_> = self.tokens(gap).collect();
        for (kind, span) in tokens.into_iter().rev() {
            let line_before = self.source[..span.start].trim_end_matches([' ', '\t', '\u{feff}']);
            let has_own_line = line_before.is_empty() || line_before.ends_with(['\r', '\n']);
            let is_attached = line_ends(&self.source[span.end..start]) == 1;
            if kind != TokenKind::Comment
                || !has_own_line
                || !is_attached
                || is_wide_pragma(&self.source[span.clone()])
            {
                break;
            }
            start = span.start;
        }
        start
    }

    fn tokens(&self, bytes: Range<usize>) -> impl Iterator<Item = (TokenKind, Range<usize>)> {
        Lexer::new(&self.source[bytes.clone()]).with_comments().map(move |token| {
            (token.kind(), bytes.start + token.span().start..bytes.start + token.span().end)
        })
    }
}

fn is_wide_pragma(comment: &str) -> bool {
    Pragma::parse(comment)
        .is_some_and(|pragma| !matches!(pragma.words().next(), Some(("allow", _))))
}

fn line_ends(text: &str) -> usize {
    text.matches(['\r', '\n']).count() - text.matches("\r\n").count()
}
