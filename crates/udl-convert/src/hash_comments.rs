//! The output of a format whose comments start with `#`, built line by line.

use crate::{
    Value,
    comments::{Line, with_hash},
};

/// Text whose last line is still open. A `level` is two spaces of indentation.
#[derive(Default)]
pub(crate) struct Lines {
    text: String,
    has_line: bool,
    wants_blank_line: bool,
    /// Only comments have been written since the last call of `start_group`.
    is_group_empty: bool,
}

impl Lines {
    pub(crate) fn has_before(value: &Value) -> bool {
        !value.comments.before().is_empty()
    }

    pub(crate) fn has_trailing(value: &Value) -> bool {
        !value.comments.trailing().is_empty()
    }

    pub(crate) fn has_closing(value: &Value) -> bool {
        !value.comments.closing().is_empty()
    }

    /// Starts a line with `text`.
    pub(crate) fn line(&mut self, level: usize, text: &str) {
        if self.has_line {
            self.text.push_str(if self.wants_blank_line { "\n\n" } else { "\n" });
        }
        self.has_line = true;
        self.wants_blank_line = false;
        self.is_group_empty &= text.starts_with('#');
        self.text.extend(std::iter::repeat_n("  ", level));
        self.text.push_str(text);
    }

    /// Adds `text` to the open line, after a space unless it is the first thing there.
    pub(crate) fn word(&mut self, text: &str) {
        if !text.is_empty() && !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push(' ');
        }
        self.text.push_str(text);
    }

    /// Leaves a blank line, unless that would part comments from the group that they introduce.
    pub(crate) fn start_group(&mut self) {
        self.wants_blank_line |= !self.is_group_empty;
        self.is_group_empty = true;
    }

    pub(crate) fn before(&mut self, value: &Value, level: usize) {
        self.above(value.comments.before(), level);
    }

    pub(crate) fn above(&mut self, lines: &[Line], level: usize) {
        for line in lines {
            match line {
                Line::Blank => self.wants_blank_line = true,
                Line::Text(text) => self.line(level, &with_hash(text)),
            }
        }
    }

    /// Ends the open line with the first trailing comment. Any others stand below it.
    pub(crate) fn trailing(&mut self, value: &Value, level: usize) {
        if let Some((first, others)) = value.comments.trailing().split_first() {
            self.word(&with_hash(first));
            self.comments(others, level);
        }
    }

    /// For a value that has no line of its own to end.
    pub(crate) fn trailing_as_line(&mut self, value: &Value, level: usize) {
        self.comments(value.comments.trailing(), level);
    }

    pub(crate) fn closing(&mut self, value: &Value, level: usize) {
        self.comments(value.comments.closing(), level);
    }

    fn comments(&mut self, lines: &[String], level: usize) {
        for text in lines {
            self.line(level, &with_hash(text));
        }
    }

    pub(crate) fn finish(self) -> String {
        if self.has_line { self.text + "\n" } else { self.text }
    }
}
