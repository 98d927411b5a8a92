//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, stream::RawStream};
use clap::ColorChoice;
use udl_diagnostic::{Diagnostic, Severity, printable};

use crate::failure::{Failure, Result};

/// Which streams get colour, and whether warnings are shown.
#[derive(Clone, Copy)]
pub(crate) struct Terminal {
    pub(crate) color_results: bool,
    pub(crate) color_messages: bool,
    pub(crate) is_quiet: bool,
}

impl Terminal {
    /// Under `--quiet`, leaves only the errors.
    pub(crate) fn drop_warnings_if_quiet(self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|it| !self.is_quiet || it.severity() == Severity::Error);
    }

    pub(crate) fn new(choice: ColorChoice, is_quiet: bool) -> Self {
        Terminal {
            color_results: takes_color(choice, io::stdout()),
            color_messages: takes_color(choice, io::stderr()),
            is_quiet,
        }
    }

    /// Writes to standard error. If that fails, there is nowhere left to say so.
    pub(crate) fn message(self, text: &str) {
        _ = io::stderr().write_all(text.as_bytes());
    }
}

/// Making an `AutoStream` turns escape codes on in a console of Windows. One that is too old for them
/// would show them as text, so it gets no colour unless the user insists.
fn takes_color(choice: ColorChoice, stream: impl RawStream) -> bool {
    match choice {
        ColorChoice::Auto => {
            AutoStream::auto(stream).current_choice() == anstream::ColorChoice::AlwaysAnsi
        }
        ColorChoice::Always => {
            _ = AutoStream::always_ansi(stream);
            true
        }
        ColorChoice::Never => false,
    }
}

/// Writes a result to standard output. A terminal gets control characters as visible ones, and a
/// pipe or a file gets the exact text.
pub(crate) fn print(text: &str) -> Result<()> {
    print_with(|out| out.write_all(harmless(text).as_bytes()))
}

/// Writes to standard output what is already safe for a terminal. A closed pipe is no failure.
pub(crate) fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write to", "standard output", &error))
        }
        _ => Ok(()),
    }
}

/// `text` as it may go to standard output.
pub(crate) fn harmless(text: &str) -> std::borrow::Cow<'_, str> {
    if !io::stdout().is_terminal() {
        return text.into();
    }
    let lines = text.replace("\r\n", "\n");
    lines.chars().map(|c| if matches!(c, '\n' | '\t') { c } else { printable(c) }).collect()
}
