//! LaTeX's source lines. To TeX a line end is a space, so only spaces are turned into them.

const WIDTH: usize = 80;

/// What is due before the next text. The greatest wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    #[default]
    None,
    Space,
    Line,
    Paragraph,
}

#[derive(Default)]
pub(super) struct Lines {
    pub(super) text: String,
    pub(super) gap: Gap,
    pub(super) level: usize,
    /// Every gap is a space, so what is written never moves.
    pub(super) is_one_line: bool,
    line_start: usize,
    /// The last space of this line at which it can wrap.
    space: Option<usize>,
}

impl Lines {
    /// Deeper than this, indentation would leave no room.
    const MAX_LEVEL: usize = 16;

    pub(super) fn at_least(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    pub(super) fn push(&mut self, text: &str) {
        match std::mem::take(&mut self.gap) {
            Gap::None => {}
            _ if self.text.is_empty() => {}
            _ if self.is_one_line => self.text.push(' '),
            Gap::Space => {
                self.space = Some(self.text.len());
                self.text.push(' ');
            }
            gap => {
                self.text += if gap == Gap::Paragraph { "\n " } else { " " };
                self.break_at(self.text.len() - 1);
            }
        }
        self.text += text;
        if let Some(space) = self.space.filter(|_| self.text.len() - self.line_start > WIDTH) {
            self.break_at(space);
        }
    }

    /// Text whose lines must stay as they are.
    pub(super) fn push_verbatim(&mut self, text: &str) {
        self.push("");
        self.text += text;
        self.space = None;
        if let Some(end) = text.rfind('\n') {
            self.line_start = self.text.len() - text.len() + end + 1;
        }
    }

    fn break_at(&mut self, space: usize) {
        let indent = "  ".repeat(self.level.min(Self::MAX_LEVEL));
        self.text.replace_range(space..=space, &format!("\n{indent}"));
        self.line_start = space + 1;
        self.space = None;
    }
}
