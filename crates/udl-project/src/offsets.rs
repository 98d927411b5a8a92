//! Offsets in bytes, characters and UTF-16 units.

/// What an offset counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes of UTF-8, as spans and Rust count.
    #[default]
    Bytes,
    /// Unicode characters, as Python counts.
    Characters,
    /// Units of UTF-16, as JavaScript and most editors count.
    Utf16,
}

/// Translates the byte offsets of one text to and from another [`Unit`].
///
/// An offset inside a character gives the start of that character, and one past the end gives the end.
///
/// ```
/// use udl_project::{Offsets, Unit};
///
/// let offsets = Offsets::new("é🌲: 1", Unit::Utf16);
/// assert_eq!(offsets.to_units(6), 3);
/// assert_eq!(offsets.to_byte(3), 6);
/// ```
#[derive(Clone, Debug)]
pub struct Offsets {
    /// The first starts at 0, and the last is the empty run at the end of the text.
    runs: Vec<Run>,
}

/// Neighbouring characters of one size. Text in ASCII is a single run.
#[derive(Clone, Copy, Debug)]
struct Run {
    first_byte: usize,
    first_unit: usize,
    size: Size,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Size {
    bytes: u8,
    units: u8,
}

impl Size {
    const ONE: Size = Size { bytes: 1, units: 1 };

    fn of(character: char, unit: Unit) -> Self {
        let units = match unit {
            Unit::Bytes => character.len_utf8(),
            Unit::Characters => 1,
            Unit::Utf16 => character.len_utf16(),
        };
        Size { bytes: character.len_utf8() as u8, units: units as u8 }
    }
}

impl Offsets {
    /// Indexes `text`.
    pub fn new(text: &str, unit: Unit) -> Self {
        let mut runs = vec![Run { first_byte: 0, first_unit: 0, size: Size::ONE }];
        let mut units = text.len();
        if !text.is_ascii() {
            units = 0;
            for (first_byte, character) in text.char_indices() {
                let size = Size::of(character, unit);
                if runs.last().is_some_and(|run| run.size != size) {
                    runs.push(Run { first_byte, first_unit: units, size });
                }
                units += usize::from(size.units);
            }
        }
        runs.push(Run { first_byte: text.len(), first_unit: units, size: Size::ONE });
        Offsets { runs }
    }

    /// The units before the byte at `offset`.
    pub fn to_units(&self, offset: usize) -> usize {
        let offset = offset.min(self.end().first_byte);
        let run = self.runs[self.runs.partition_point(|run| run.first_byte <= offset) - 1];
        let characters = (offset - run.first_byte) / usize::from(run.size.bytes);
        run.first_unit + characters * usize::from(run.size.units)
    }

    /// The bytes before the unit at `offset`.
    pub fn to_byte(&self, offset: usize) -> usize {
        let offset = offset.min(self.end().first_unit);
        let run = self.runs[self.runs.partition_point(|run| run.first_unit <= offset) - 1];
        let characters = (offset - run.first_unit) / usize::from(run.size.units);
        run.first_byte + characters * usize::from(run.size.bytes)
    }

    fn end(&self) -> Run {
        self.runs[self.runs.len() - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offset_agrees_with_counting() {
        let count = |text: &str, unit| match unit {
            Unit::Bytes => text.len(),
            Unit::Characters => text.chars().count(),
            Unit::Utf16 => text.encode_utf16().count(),
        };
        for text in ["", "plain", "🌲", "é", "aé€🌲🌲b\r\néé€"] {
            for unit in [Unit::Bytes, Unit::Characters, Unit::Utf16] {
                let offsets = Offsets::new(text, unit);
                for byte in 0..text.len() + 3 {
                    let start = text.floor_char_boundary(byte);
                    let units = count(&text[..start], unit);
                    assert_eq!(offsets.to_units(byte), units, "{text} {unit:?} {byte}");
                    assert_eq!(offsets.to_byte(units), start, "{text} {unit:?} {byte}");
                }
                assert_eq!(offsets.to_byte(usize::MAX), text.len());
            }
        }
        assert_eq!(Offsets::new("a🌲", Unit::Utf16).to_byte(2), 1);
    }
}
