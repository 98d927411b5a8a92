//! The layout engine: lines, indentation and width. It knows no rule of the language.
//!
//! Text is collected as if it all fitted on one line, with marks where it may break. At each line
//! break that is certain, `resolve` decides the marks so far. Every decision looks only at the text up
//! to the next place to break, so formatted text gives the same decisions again.
//!
//! For example, `[one; two]` is written with these calls:
//!
//! ```text
//! text("[")  begin_list(Block)  text("one;")  break_item()  text("two")  end_list(IfOpen)  text("]")
//! ```
//!
//! If the list fits, it stays *flat*, on one line. If not, it is *open*:
//!
//! ```text
//! [
//!   one;
//!   two;
//! ]
//! ```
//!
//! An open list has a *frame*, which says how far the lines inside it are indented. `push` and `pop`
//! make a frame with no list.

mod output;
mod paragraph;
mod resolve;
mod width;

use std::io;

use output::Output;
pub(crate) use output::{FinalNewline, LineBreak};
pub use output::{Page, line_ending};
pub(crate) use width::columns;

pub(crate) struct Layout<'a> {
    /// The text since the last certain line break, as if it were all on one line.
    text: String,
    marks: Vec<Mark>,
    /// The marks of the lists that have begun but not ended, since the last certain line break.
    undecided: Vec<usize>,
    /// What encloses the text that has been resolved. The first is the top level, and stays.
    frames: Vec<Frame>,
    /// How many frames there were at the latest line break.
    frames_at_break: usize,
    /// The marks of the author's line breaks in running text, since the last certain line break.
    soft_breaks: Vec<usize>,
    frames_before_paragraph: Vec<Frame>,
    refill: Refill,
    /// Whether prose was wrapped, since this was last set to false.
    has_wrapped: bool,
    output: Output<'a>,
}

/// Which paragraphs lose the author's line breaks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Refill {
    WhereTooLong,
    Everywhere,
}

#[derive(Clone, Copy)]
struct Mark {
    /// An offset in the collected text.
    at: usize,
    action: Action,
}

#[derive(Clone, Copy)]
enum Action {
    /// Each space in the next `len` bytes may become a line break.
    Prose {
        len: u32,
    },
    /// The list stays flat if it fits up to its `EndList`, which is `marks_to_end` marks further on.
    BeginList {
        nesting: Nesting,
        marks_to_end: u32,
    },
    EndList(Semicolon),
    /// A space in a flat list, and a line break in an open one.
    Break,
    /// Like `Break`, but only if the item before or after takes more than the line.
    Fill,
    Push(Nesting),
    Pop,
}

/// The `marks_to_end` of a list whose end is not among the marks. If that is still so when they are
/// resolved, the list holds a certain line break and must be open.
const NOT_ENDED: u32 = 0;

/// Whether the layout adds a `;` after the last item of a list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Semicolon {
    Never,
    IfOpen,
}

/// What parts two items of an open list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    /// They get a line each.
    Break,
    /// They share a line if they can.
    Fill,
}

/// How a frame indents the lines that start inside it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nesting {
    /// One level more than the line that opens it.
    Block,
    /// One level more than the line on which the enclosing frame began.
    Content,
    /// One level more than the enclosing frame.
    Continuation,
    /// As the enclosing frame, or one level more if it starts a line of a block.
    Inline,
}

#[derive(Clone, Copy)]
struct Frame {
    /// The level of a line inside.
    inner: usize,
    /// The level of a line that starts with the closer.
    outer: usize,
    /// Whether it holds lines of its own, as a list does, and not running text.
    is_block: bool,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(page: Page<'a>, sink: Option<&'a mut (dyn io::Write + 'a)>) -> Self {
        Layout {
            text: String::new(),
            marks: Vec::new(),
            undecided: Vec::new(),
            frames: vec![Frame { inner: 0, outer: 0, is_block: true }],
            frames_at_break: 1,
            soft_breaks: Vec::new(),
            frames_before_paragraph: Vec::new(),
            refill: Refill::WhereTooLong,
            has_wrapped: false,
            output: Output::new(page, sink),
        }
    }

    /// Makes room for about `bytes` of output, and starts it with `prefix`, which takes no columns.
    pub(crate) fn start(&mut self, bytes: usize, prefix: &str) {
        self.output.start(bytes, prefix);
    }

    /// Only a layout with no sink may have soft breaks, as a paragraph may be written twice.
    pub(crate) fn for_paragraphs(page: Page<'a>, refill: Refill) -> Self {
        Layout { refill, ..Layout::new(page, None) }
    }

    /// Makes the page infinitely wide.
    pub(crate) fn never_wrap(&mut self) {
        self.output.page.width = usize::MAX;
    }

    /// The columns that are left for an item inside `depth` open lists.
    pub(crate) fn room(&self, depth: usize) -> usize {
        let page = &self.output.page;
        let start = match depth {
            0 => page.first_column,
            _ => page.margin.len() + depth * page.indent.len(),
        };
        page.width.saturating_sub(start)
    }

    /// Text with no place to break, and no line end.
    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    #[inline]
    pub(crate) fn character(&mut self, character: char) {
        self.text.push(character);
    }

    /// Text in which each space is a place to break.
    #[inline]
    pub(crate) fn prose(&mut self, text: &str) {
        match self.marks.last_mut() {
            // Prose that directly follows prose shares its mark.
            Some(Mark { at, action: Action::Prose { len } })
                if *at + *len as usize == self.text.len() =>
            {
                *len = len.saturating_add(text.len() as u32);
            }
            _ => self.mark(Action::Prose { len: text.len() as u32 }),
        }
        self.text(text);
    }

    /// After the opener of something that is either flat on one line, or open with its closer on a
    /// line of its own.
    #[inline]
    pub(crate) fn begin_list(&mut self, nesting: Nesting) {
        self.undecided.push(self.marks.len());
        self.mark(Action::BeginList { nesting, marks_to_end: NOT_ENDED });
    }

    /// Before the closer.
    #[inline]
    pub(crate) fn end_list(&mut self, semicolon: Semicolon) {
        if let Some(begin) = self.undecided.pop() {
            let distance = (self.marks.len() - begin) as u32;
            if let Action::BeginList { marks_to_end, .. } = &mut self.marks[begin].action {
                *marks_to_end = distance;
            }
            self.mark(Action::EndList(semicolon));
        } else {
            // The list began before a certain line break, so it is already open.
            if semicolon == Semicolon::IfOpen {
                self.character(';');
            }
            self.closing_line(LineBreak::Single);
            self.frames.pop();
        }
    }

    /// Between two items that get a line each if their list is open. The top level is always open.
    #[inline]
    pub(crate) fn break_item(&mut self) {
        if self.undecided.is_empty() {
            return self.line(LineBreak::Single);
        }
        self.mark(Action::Break);
        self.character(' ');
    }

    /// Between two items that share a line if they can.
    #[inline]
    pub(crate) fn fill_item(&mut self) {
        self.mark(Action::Fill);
        self.character(' ');
    }

    /// Between two items, in the way that `separator` names.
    #[inline]
    pub(crate) fn separate(&mut self, separator: Separator) {
        match separator {
            Separator::Break => self.break_item(),
            Separator::Fill => self.fill_item(),
        }
    }

    /// Begins a frame, which lasts until the matching `pop`.
    #[inline]
    pub(crate) fn push(&mut self, nesting: Nesting) {
        self.mark(Action::Push(nesting));
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.mark(Action::Pop);
    }

    /// A certain line break, which opens every list around it. Two in a row count as one.
    pub(crate) fn line(&mut self, line_break: LineBreak) {
        self.resolve();
        self.new_line(self.top().inner, line_break);
    }

    /// The author's line break within a paragraph. It stays, unless the paragraph is refilled. Either
    /// way, it opens every list around it.
    #[inline]
    pub(crate) fn soft_break(&mut self) {
        self.undecided.clear();
        self.soft_breaks.push(self.marks.len());
        self.mark(Action::Prose { len: 1 });
        self.character(' ');
        // This keeps the prose that follows out of the break's own mark.
        self.mark(Action::Prose { len: 0 });
    }

    /// A certain line break before the closer of the innermost frame.
    pub(crate) fn closing_line(&mut self, line_break: LineBreak) {
        self.resolve();
        self.new_line(self.top().outer, line_break);
    }

    /// Whether nothing has been written since the last certain line break.
    pub(crate) fn is_at_line_start(&self) -> bool {
        self.text.is_empty() && self.output.is_at_line_start()
    }

    /// Whether a line end directly after a CR would be read together with it.
    pub(crate) fn line_end_joins_return(&self) -> bool {
        self.output.page.line_ending == "\n"
    }

    /// A line end inside a token, after which nothing may be indented.
    pub(crate) fn verbatim_line(&mut self, after_backslash: bool) {
        self.resolve();
        self.output.verbatim_line(after_backslash);
        // No count of frames equals this, so the next item of a list starts a new line.
        self.frames_at_break = usize::MAX;
    }

    /// Ends the line with a space and `text`, which does not count towards the width. Gives the
    /// offset of `text` in the output, if there is no sink.
    pub(crate) fn end_line_with(&mut self, text: &str) -> usize {
        self.resolve();
        let at = self.output.append(text);
        self.line(LineBreak::Single);
        at
    }

    /// The text that has not gone to the sink, and how writing the rest went.
    pub(crate) fn finish(mut self, final_newline: FinalNewline) -> (String, io::Result<()>) {
        self.resolve();
        self.output.finish(final_newline)
    }

    #[inline]
    fn mark(&mut self, action: Action) {
        self.marks.push(Mark { at: self.text.len(), action });
    }

    #[inline]
    fn top(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    #[inline]
    fn new_line(&mut self, level: usize, line_break: LineBreak) {
        self.frames_at_break = self.frames.len();
        self.output.new_line(level, line_break);
    }
}
