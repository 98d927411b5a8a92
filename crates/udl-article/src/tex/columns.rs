//! How the columns of a table share the line. Widths are estimates, in characters.

use super::text::unbroken_length;

/// The characters of a line in the `\small` font, with a margin for wide ones.
const LINE: usize = 84;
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
        let word = text.split(' ').map(|word| width(word, unbroken_length(word))).max().unwrap_or(0);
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
    let total = |width: fn(&Need) -> usize| needs.iter().map(|need| width(need) + GAP).sum::<usize>();
    let (least, most) = (total(|need| need.least), total(|need| need.most.min(LINE).max(need.least)));
    let wraps = most > LINE;
    // Each column gets what it needs at least, and the rest goes to those that want more.
    let spare = if wraps { LINE.saturating_sub(least) as f64 / (most - least).max(1) as f64 } else { 1.0 };
    let column = |need: &Need| {
        let wanted = need.most.min(LINE).saturating_sub(need.least);
        let share = ((need.least + GAP) as f64 + spare * wanted as f64) / LINE.max(least) as f64;
        match (need.needs_paragraph || (wraps && need.most > need.least), need.has_words) {
            (true, _) => format!("P{{{share:.3}}}"),
            (false, true) => "l".into(),
            (false, false) => "r".into(),
        }
    };
    needs.iter().map(column).collect()
}
