//! How the columns of a table share the line. Widths are estimates, in characters.

use super::text::unbroken_length;

/// The characters of a line in the `\small` font, with a margin for wide ones.
const LINE: usize = 84;
const LINES_OF_A_PAGE: usize = 48;
/// It is taken off each share of the line, so that the rounded shares never add up to more.
const ROUNDING: f64 = 0.0005;
/// The space between two columns.
const GAP: usize = 3;
/// A column that has to wrap is at least so wide.
const NARROWEST_WRAPPED: usize = 12;

/// What the cells of a column need.
#[derive(Clone, Copy, Default)]
pub(super) struct Need {
    /// With no line wrapped.
    most: usize,
    /// With every line wrapped.
    least: usize,
    needs_paragraph: bool,
    has_words: bool,
}

impl Need {
    /// A column that is set flush left, whatever it holds.
    pub(super) fn words() -> Self {
        Need { has_words: true, ..Need::default() }
    }

    pub(super) fn add(&mut self, text: &str, is_head: bool, needs_paragraph: bool) {
        // A head is bold, and capitals are wide.
        let width = |text: &str, length: usize| {
            let capitals = text.chars().take(length).filter(|it| it.is_uppercase()).count();
            let plain = length + capitals.div_ceil(2);
            plain + if is_head { plain.div_ceil(6) } else { 0 }
        };
        let whole = width(text, text.chars().count());
        let whole = if needs_paragraph { whole.max(NARROWEST_WRAPPED) } else { whole };
        let word =
            text.split(' ').map(|word| width(word, unbroken_length(word))).max().unwrap_or(0);
        self.most = self.most.max(whole);
        self.least = self.least.max(word).max(whole.min(NARROWEST_WRAPPED));
        self.needs_paragraph |= needs_paragraph;
        let is_number = text.chars().all(|it| it.is_ascii_digit() || "+-−., %".contains(it));
        self.has_words |= !is_head && !is_number;
    }
}

/// The columns of each part of a table. There is one part, unless the table is too wide even with its
/// lines wrapped. Each further part then repeats the first column.
pub(super) fn parts(needs: &[Need]) -> Vec<Vec<usize>> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for (index, need) in needs.iter().enumerate() {
        let used: usize = part.iter().map(|&column: &usize| needs[column].least + GAP).sum();
        if part.len() > 1 && used + need.least + GAP > LINE {
            parts.push(std::mem::replace(&mut part, vec![0]));
        }
        part.push(index);
    }
    parts.push(part);
    parts
}

/// The argument of `longtable` for some columns. Those of numbers are set flush right.
pub(super) fn specification(needs: &[Need]) -> String {
    let widths = widths(needs);
    let line = LINE.max(widths.iter().map(|width| width + GAP).sum());
    let column = |(need, width): (&Need, usize)| {
        if need.needs_paragraph || width < need.most {
            format!("P{{{:.3}}}", (width + GAP) as f64 / line as f64 - ROUNDING)
        } else {
            if need.has_words { "l" } else { "r" }.to_owned()
        }
    };
    needs.iter().zip(widths).map(column).collect()
}

/// Whether a cell may be taller than a page, in which case its end is cut off.
pub(super) fn has_tall_cell(needs: &[Need]) -> bool {
    needs.iter().zip(widths(needs)).any(|(need, width)| need.most > width * LINES_OF_A_PAGE)
}

/// Each column gets what it needs at least, and the rest of the line goes to those that want more.
fn widths(needs: &[Need]) -> Vec<usize> {
    let wanted = |need: &Need| need.most.min(LINE).saturating_sub(need.least);
    let all_wanted: usize = needs.iter().map(wanted).sum();
    let spare = LINE.saturating_sub(needs.iter().map(|need| need.least + GAP).sum());
    let extra = |need: &Need| wanted(need) * spare.min(all_wanted) / all_wanted.max(1);
    needs.iter().map(|need| need.least + extra(need)).collect()
}
