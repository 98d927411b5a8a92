//! Which comments are pragmas, and which words they hold. What the words mean is up to each tool.

use udl_ast::Span;

const MARK: &str = "udl:";

/// A comment that starts with `# udl:`, and so speaks to the tools.
///
/// ```
/// use udl_fmt::Pragma;
///
/// let pragma = Pragma::parse("# udl: allow dash-list, lost-colon # on purpose").unwrap();
/// let words: Vec<&str> = pragma.words().map(|(word, _)| word).collect();
/// assert_eq!(words, ["allow", "dash-list", "lost-colon"]);
/// assert!(Pragma::parse("# see udl: the manual").is_none());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pragma<'a> {
    comment: &'a str,
    after_mark: usize,
}

impl<'a> Pragma<'a> {
    /// Reads one line of comment, with or without its `#`. `None` is an ordinary comment.
    pub fn parse(comment: &'a str) -> Option<Self> {
        let rest = comment.trim_start_matches('#').trim_start().strip_prefix(MARK)?;
        Some(Pragma { comment, after_mark: comment.len() - rest.len() })
    }

    /// Whether `source` is worth searching for pragmas. This is much quicker than finding its comments.
    pub fn may_be_in(source: &str) -> bool {
        source.contains(MARK)
    }

    /// The words after `udl:`, each with its place in the comment. Whitespace, `,` and `;` separate
    /// them, and a `#` by itself ends them.
    pub fn words(self) -> impl Iterator<Item = (&'a str, Span)> {
        let is_separator = |character: char| character.is_whitespace() || ",;".contains(character);
        let mut next = self.after_mark;
        self.comment[next..]
            .split_inclusive(is_separator)
            .map(move |piece| {
                let (word, start) = (piece.trim_end_matches(is_separator), next);
                next += piece.len();
                (word, Span::from(start..start + word.len()))
            })
            .filter(|(word, _)| !word.is_empty())
            .take_while(|&(word, _)| word != "#")
    }
}
