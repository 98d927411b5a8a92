//! Places in a source text.

use core::{fmt, ops::Range};

/// A range of bytes in a source text. A node that was given no place has the default, `0..0`.
///
/// ```
/// let span = udl_ast::Span::from(2..5);
/// assert_eq!(&"a bcd"[span.range()], "bcd");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The offset of the first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The span as a range, for slicing the source.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The line and column at which the span starts in `source`.
    ///
    /// ```
    /// let position = udl_ast::Span::from(9..10).position("a: 1;\nb: 2;");
    /// assert_eq!((position.line(), position.column()), (2, 4));
    /// ```
    pub fn position(self, source: &str) -> Position {
        Position::of(source, self.start())
    }

    /// The span from the start of this one to the end of `last`.
    #[inline]
    #[must_use]
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }
}

/// Offsets past 4 GiB saturate, and a backward range becomes empty.
impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { start: narrow(range.start), end: narrow(range.end.max(range.start)) }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}

/// A line and a column, both counted from 1. It displays as `line:column`.
///
/// LF, CRLF and CR each end a line. Columns count characters, but not a leading byte-order mark.
///
/// ```
/// let position = udl_ast::Position::of("a\r\nblå!", 7);
/// assert_eq!((position.line(), position.column()), (2, 4));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    /// The position of a byte offset in `source`. An offset past the end gives the end.
    pub fn of(source: &str, offset: usize) -> Position {
        Position { offset: 0, line: 1, column: 1 }.seek(source, offset)
    }

    /// The position of another offset in the same source. Moving forward reads only the text between
    /// the two, so positions that are taken in order cost one pass in all.
    #[must_use]
    pub fn seek(mut self, source: &str, offset: usize) -> Position {
        let offset = offset.min(source.len());
        if offset < self.offset {
            return Position::of(source, offset);
        }
        let bytes = source.as_bytes();
        let mark = if source.starts_with('\u{feff}') { 3 } else { 0 };
        for at in self.offset.max(mark)..offset {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => (self.line, self.column) = (self.line + 1, 1),
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
        Position { offset, ..self }
    }

    /// The line, from 1.
    pub fn line(self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(self) -> usize {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
