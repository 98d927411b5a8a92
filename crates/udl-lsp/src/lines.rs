//! Between byte offsets and the protocol's lines and columns.

use std::ops::Range;

use lsp_types::Position;
use udl_project::{Offsets, Unit};

/// What a column counts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Columns {
    #[default]
    Utf16,
    Utf8,
}

/// A text with an index of its lines.
pub(crate) struct Lines {
    pub(crate) text: String,
    starts: Vec<usize>,
    columns: Offsets,
}

impl Lines {
    pub(crate) fn new(text: String, columns: Columns) -> Self {
        let bytes = text.as_bytes();
        let is_line_end = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let starts =
            [0].into_iter().chain((0..bytes.len()).filter(is_line_end).map(|at| at + 1)).collect();
        let unit = if columns == Columns::Utf8 { Unit::Bytes } else { Unit::Utf16 };
        Lines { columns: Offsets::new(&text, unit), text, starts }
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        Position { line: line as u32, character: self.width(self.starts[line]..offset) }
    }

    pub(crate) fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range { start: self.position(bytes.start), end: self.position(bytes.end) }
    }

    /// The columns that some bytes of one line take.
    pub(crate) fn width(&self, bytes: Range<usize>) -> u32 {
        (self.columns.to_units(bytes.end) - self.columns.to_units(bytes.start)) as u32
    }

    /// A position past the end of its line or of the text gives that end.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return self.text.len() };
        let next = self.starts.get(position.line as usize + 1).copied().unwrap_or(self.text.len());
        let end = start + self.text[start..next].trim_end_matches(['\r', '\n']).len();
        let column = self.columns.to_units(start).saturating_add(position.character as usize);
        self.columns.to_byte(column).min(end)
    }

    /// Whether a position can name this offset. None lies between a CR and its LF.
    pub(crate) fn is_addressable(&self, offset: usize) -> bool {
        self.offset(self.position(offset)) == offset
    }
}
