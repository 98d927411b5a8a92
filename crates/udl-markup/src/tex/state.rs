//! What the LaTeX writer knows about the place that it has reached.

use udl_diagnostic::Diagnostic;

use super::{
    commands::{self, Mode},
    lines::{Gap, Lines},
    preamble::Preamble,
};
use crate::files::Sources;

pub(super) struct Writer<'a> {
    pub(super) out: Lines,
    pub(super) place: Place,
    pub(super) environments: Vec<Environment<'a>>,
    /// The command that was written last, if no text has followed it.
    pub(super) command_before: Option<&'a str>,
    /// That command would take a `[` for the start of its option.
    pub(super) may_take_option: bool,
    /// The output ends in a command's name, which a letter would lengthen.
    pub(super) ends_in_word: bool,
    /// Something was printed since the last paragraph ended, so there is a line for `\\` to end.
    pub(super) has_line: bool,
    pub(super) preamble: Preamble<'a>,
    pub(super) name_commands: &'a [String],
    pub(super) sources: &'a Sources<'a>,
    pub(super) warnings: Vec<Diagnostic>,
    /// It is there while a formula is written for the web.
    #[cfg(feature = "mathml")]
    pub(super) web: Option<super::web::WebFormula>,
}

/// What holds until the end of the enclosing group.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) mode: Mode,
    /// How many groups and arguments enclose this place.
    pub(super) depth: usize,
    /// TeX reads an argument before it acts on it, so nothing in one can be verbatim.
    pub(super) is_in_argument: bool,
    /// This is a heading or a caption, which LaTeX also writes to a list of them.
    pub(super) is_copied: bool,
    /// `#1` is a parameter here.
    pub(super) is_definition: bool,
    /// The font is a typewriter's, and no characters may join.
    pub(super) is_code: bool,
    /// This is a list such as `caption=Plan, label=plan_a`.
    pub(super) has_keys: bool,
}

/// A `<begin>` that has not met its `<end>` yet.
pub(super) struct Environment<'a> {
    pub(super) name: &'a str,
    pub(super) outside: Place,
    pub(super) level_outside: usize,
    /// It reads its whole body as an argument.
    pub(super) collects_body: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn new(sources: &'a Sources<'a>, name_commands: &'a [String]) -> Self {
        Writer {
            out: Default::default(),
            place: Place::default(),
            environments: Vec::new(),
            command_before: None,
            may_take_option: false,
            ends_in_word: false,
            has_line: false,
            preamble: Default::default(),
            name_commands,
            sources,
            warnings: Vec::new(),
            #[cfg(feature = "mathml")]
            web: None,
        }
    }

    /// Writes LaTeX source.
    pub(super) fn put(&mut self, source: &str) {
        let joins =
            source.is_empty() || source.starts_with(|c: char| c.is_alphabetic() || c == '@');
        if std::mem::take(&mut self.ends_in_word) && joins && self.out.gap == Gap::None {
            let is_text = self.place.mode == Mode::Prose
                && !self.command_before.is_some_and(commands::takes_no_space);
            self.out.push(if is_text { "{}" } else { " " });
        }
        (self.command_before, self.may_take_option) = (None, false);
        self.out.push(source);
    }
}
