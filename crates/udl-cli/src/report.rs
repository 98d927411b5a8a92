//! Diagnostics in each message format.

use std::fmt::Write;

use clap::ValueEnum;
use udl_ast::Position;
use udl_diagnostic::{Diagnostic, RenderOptions, printable, printable_text};

use crate::{failure::Failure, repository, terminal::Terminal};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum MessageFormat {
    /// With source lines and help, on standard error
    Human,
    /// One line each, on standard error
    Short,
    /// One JSON object a line, on standard output
    Json,
    /// Annotations for GitHub Actions, on standard output
    Github,
}

/// The message for a person.
pub(crate) fn failure(failure: &Failure, terminal: Terminal) -> String {
    match failure {
        Failure::Invalid { name, text, diagnostics: all }
        | Failure::Settings { name, text, diagnostics: all } => {
            diagnostics(all, name, text, MessageFormat::Human, terminal)
        }
        Failure::Trouble(cause) => format!("error: {}\n", printable_text(cause)),
    }
}

/// For a command that declares the file's `kind`, which `udl check --fix` then needs to be told.
pub(crate) fn of_kind(
    all: &[Diagnostic],
    name: &str,
    source: &str,
    kind: &'static str,
    terminal: Terminal,
) -> String {
    let mut options = RenderOptions::default();
    options.color = terminal.color_messages;
    options.corrections = true;
    options.kind = Some(kind);
    udl_diagnostic::render(all, name, source, &options)
}

pub(crate) fn diagnostics(
    all: &[Diagnostic],
    name: &str,
    source: &str,
    format: MessageFormat,
    terminal: Terminal,
) -> String {
    if format == MessageFormat::Human {
        let mut options = RenderOptions::default();
        options.color = terminal.color_messages;
        options.corrections = true;
        return udl_diagnostic::render(all, name, source, &options);
    }
    if format == MessageFormat::Json {
        let messages = udl_project::messages_as_json(all, name, source, None);
        return messages.iter().map(|message| json_line(message) + "\n").collect();
    }
    let shown_name = printable_text(name);
    let is_annotated = format == MessageFormat::Github && !all.is_empty();
    let on_github = is_annotated.then(|| repository::path_on_github(name));
    let mut out = String::new();
    let mut position = Position::of(source, 0);
    for diagnostic in all.iter().take(Diagnostic::MAX_SHOWN) {
        position = position.seek(source, diagnostic.span().start());
        _ = if let Some(path) = &on_github {
            writeln!(out, "{}", github_annotation(diagnostic, path, source, position))
        } else {
            let (severity, code) = (diagnostic.severity().name(), diagnostic.code());
            writeln!(out, "{shown_name}:{position}: {severity}[{code}]: {}", diagnostic.message())
        };
    }
    if let (more @ 1.., MessageFormat::Short) =
        (all.len().saturating_sub(Diagnostic::MAX_SHOWN), format)
    {
        _ = writeln!(
            out,
            "{shown_name}: {more} more not shown; the limit is {} per file",
            Diagnostic::MAX_SHOWN
        );
    }
    out
}

/// A workflow command of GitHub Actions. Users' text cannot end a property or start another command.
fn github_annotation(diagnostic: &Diagnostic, path: &str, source: &str, start: Position) -> String {
    let data = |text: &str| {
        printable_text(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
    };
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let end = start.seek(source, diagnostic.span().end());
    // GitHub takes columns only for an annotation within one line.
    let mut place = format!("line={},endLine={}", start.line(), end.line());
    if start.line() == end.line() {
        _ = write!(place, ",col={},endColumn={}", start.column(), end.column());
    }
    let mut message = diagnostic.message().to_owned();
    if let Some(help) = diagnostic.help() {
        _ = write!(message, "\nhelp: {help}");
    }
    let (severity, title) = (diagnostic.severity().name(), property(diagnostic.code()));
    let file = property(path);
    format!("::{severity} file={file},{place},title={title}::{}", data(&message))
}

/// JSON with every character escaped that could drive a terminal.
pub(crate) fn json_line(json: &str) -> String {
    let mut line = String::new();
    for character in json.chars() {
        match printable(character) == character {
            true => line.push(character),
            false => _ = write!(line, "\\u{:04x}", u32::from(character)),
        }
    }
    line
}

/// `1 file`, `2 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
