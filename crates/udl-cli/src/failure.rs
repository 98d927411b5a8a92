//! Why a command stopped, and its exit code.

use std::{fmt::Display, io};

use udl_parser::{Diagnostic, internal::printable_text};

use crate::{
    input::Input,
    report::{self, MessageFormat},
    terminal::Terminal,
};

/// An exit code. Over several files, the greatest wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Success = 0,
    BadInput = 1,
    Trouble = 2,
}

pub(crate) enum Failure {
    /// The input is wrong, at these places.
    Invalid { name: String, text: String, diagnostics: Vec<Diagnostic> },
    /// Wrong usage, or an I/O failure.
    Trouble(String),
}

pub(crate) type Result<T = Status> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn invalid(input: &Input, diagnostics: &[Diagnostic]) -> Self {
        Failure::Invalid {
            name: input.name.clone(),
            text: input.text.clone(),
            diagnostics: diagnostics.to_vec(),
        }
    }

    pub(crate) fn io(action: &str, name: impl Display, error: &io::Error) -> Self {
        Failure::Trouble(format!("cannot {action} {name}: {error}"))
    }

    pub(crate) fn status(&self) -> Status {
        match self {
            Failure::Invalid { .. } => Status::BadInput,
            Failure::Trouble(_) => Status::Trouble,
        }
    }

    /// The message for a person.
    pub(crate) fn text(&self, terminal: Terminal) -> String {
        match self {
            Failure::Invalid { name, text, diagnostics } => {
                report::diagnostics(diagnostics, name, text, MessageFormat::Human, terminal)
            }
            Failure::Trouble(cause) => {
                format!("error: {}\n", printable_text(cause))
            }
        }
    }
}
