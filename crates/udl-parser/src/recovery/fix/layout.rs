//! The lines of a short text, and their indentation.

pub(super) struct Layout<'a> {
    pub(super) text: &'a str,
    /// For each line: where it starts, and where its indentation ends.
    lines: Vec<(usize, usize)>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let mut lines = Vec::new();
        let mut start = if text.starts_with('\u{feff}') { 3 } else { 0 };
        loop {
            let blanks =
                bytes[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            lines.push((start, start + blanks));
            match bytes[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r')) {
                Some(end) if bytes[start + end..].starts_with(b"\r\n") => start += end + 2,
                Some(end) => start += end + 1,
                None => return Layout { text, lines },
            }
        }
    }

    /// The number of the line that holds `offset`, from 0.
    pub(super) fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|&(start, _)| start <= offset).saturating_sub(1)
    }

    /// The indentation of the line that holds `offset`.
    pub(super) fn indent(&self, offset: usize) -> usize {
        let (start, first) = self.lines[self.line(offset)];
        first - start
    }

    /// Whether only indentation comes before `offset` on its line.
    pub(super) fn starts_line(&self, offset: usize) -> bool {
        offset <= self.lines[self.line(offset)].1
    }

    /// The first character of each later line that has one, from `start` up to `end`.
    pub(super) fn line_starts_in(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let later = self.lines[self.line(start) + 1..].iter().map(|&(_, first)| first);
        later
            .take_while(move |&first| first < end)
            .filter(|&first| !matches!(self.at(first), b'\n' | b'\r'))
    }

    /// The byte at `offset`. Past the end, it is a line feed.
    pub(super) fn at(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(b'\n')
    }

    /// The byte before `offset`. Before the start, it is a line feed.
    pub(super) fn before(&self, offset: usize) -> u8 {
        if offset <= self.lines[0].0 { b'\n' } else { self.at(offset - 1) }
    }

    /// Whether no more than spaces and a comment follow `offset` on its line.
    pub(super) fn ends_line(&self, offset: usize) -> bool {
        let rest = self.text.as_bytes().get(offset..).unwrap_or_default();
        let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        matches!(rest[blanks..], [] | [b'\n' | b'\r', ..] | [b'#', b' ' | b'#', ..])
    }
}
