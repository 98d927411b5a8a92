//! The text between `# udl: fmt off` and `# udl: fmt on`, which keeps its bytes.
//!
//! The whole file is formatted, and these stretches are then put back. The formatter keeps every
//! comment in order, so the same two comments bound a stretch in the source and in the output.

use std::ops::Range;

use udl_ast::{Document, Root};
use udl_lexer::{Lexer, TokenKind};

use crate::Pragma;

/// The bytes of a document's source that `# udl: fmt off` protects from the house style, in order.
///
/// ```
/// let source = "a:1;\n# udl: fmt off\nb:  2;\n# udl: fmt on\n";
/// let ranges = udl_fmt::kept_ranges(&udl_parser::parse(source)?);
/// assert_eq!(&source[ranges[0].clone()], "b:  2;\n");
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn kept_ranges(document: &Document) -> Vec<Range<usize>> {
    document.source().map_or(Vec::new(), |source| Kept::find(document, source).in_source)
}

#[derive(Default)]
pub(super) struct Kept {
    stretches: Vec<Stretch>,
    in_source: Vec<Range<usize>>,
}

/// The comments around some kept text, by their numbers. `None` is an edge of the file.
#[derive(Clone, Copy)]
struct Stretch {
    after: Option<usize>,
    before: Option<usize>,
}

struct Comment {
    span: Range<usize>,
    /// A `;` or a colon after a comment moves in front of it, so such a comment bounds nothing.
    is_crossed: bool,
}

impl Kept {
    pub(super) fn find(document: &Document, source: &str) -> Kept {
        if !Pragma::may_be_in(source) {
            return Kept::default();
        }
        let comments = comments(source);
        let mut stretches: Vec<Stretch> = Vec::new();
        let (mut is_off, mut last_bound) = (false, None);
        for (number, comment) in comments.iter().enumerate() {
            if !comment.is_crossed {
                last_bound = Some(number);
            }
            is_off = turns_off(&source[comment.span.clone()]).unwrap_or(is_off);
            match stretches.last_mut() {
                Some(Stretch { before: open @ None, .. }) => {
                    *open = Some(number).filter(|_| !is_off && !comment.is_crossed);
                }
                _ if is_off => stretches.push(Stretch { after: last_bound, before: None }),
                _ => {}
            }
        }
        if !stretches.is_empty() && has_only_flags(document) {
            // The one colon that makes such a file a dictionary could move into or out of a stretch.
            stretches = vec![Stretch { after: None, before: None }];
        }
        let in_source = stretches.iter().map(|stretch| stretch.bytes(source, &comments)).collect();
        Kept { stretches, in_source }
    }

    /// Whether an offset in the source lies in kept text, or at its end.
    pub(super) fn holds(&self, offset: usize) -> bool {
        let next = self.in_source.partition_point(|range| range.end < offset);
        self.in_source.get(next).is_some_and(|range| range.start <= offset)
    }

    /// `formatted`, with the kept text as it is in `source`.
    pub(super) fn restore(&self, source: &str, formatted: String) -> String {
        if self.stretches.is_empty() {
            return formatted;
        }
        let comments = comments(&formatted);
        let (mut restored, mut copied) = (String::with_capacity(formatted.len()), 0);
        for (stretch, original) in self.stretches.iter().zip(&self.in_source) {
            let replaced = stretch.bytes(&formatted, &comments);
            restored += &formatted[copied..replaced.start];
            restored += &source[original.clone()];
            copied = replaced.end;
        }
        restored + &formatted[copied..]
    }
}

impl Stretch {
    /// From the start of the line after the first comment, up to the second.
    fn bytes(self, text: &str, comments: &[Comment]) -> Range<usize> {
        let comment = |number: Option<usize>| comments.get(number?);
        let start = comment(self.after).map_or(0, |first| {
            let line_end = if text[first.span.end..].starts_with("\r\n") { 2 } else { 1 };
            text.len().min(first.span.end + line_end)
        });
        start..comment(self.before).map_or(text.len(), |second| second.span.start)
    }
}

fn comments(text: &str) -> Vec<Comment> {
    let (mut comments, mut gap_start) = (Vec::<Comment>::new(), 0);
    for token in Lexer::new(text).with_comments() {
        if token.kind() == TokenKind::Comment {
            comments.push(Comment { span: token.span(), is_crossed: false });
            continue;
        }
        let moves = matches!(
            token.kind(),
            TokenKind::Semicolon | TokenKind::Colon | TokenKind::ColonCloseBrace
        );
        comments[gap_start..].iter_mut().for_each(|comment| comment.is_crossed = moves);
        gap_start = comments.len();
    }
    comments
}

/// `Some(true)` for `# udl: fmt off`, and `Some(false)` for `# udl: fmt on`.
fn turns_off(comment: &str) -> Option<bool> {
    let words: Vec<&str> = Pragma::parse(comment)?.words().map(|(word, _)| word).collect();
    match words[..] {
        ["fmt", "off"] => Some(true),
        ["fmt", "on"] => Some(false),
        _ => None,
    }
}

fn has_only_flags(document: &Document) -> bool {
    document.parsed_as() == Some(Root::Dictionary)
        && document.root().entries().all(|entry| entry.value().span().range().is_empty())
}
