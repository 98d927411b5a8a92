//! `udl get`

use std::{collections::HashSet, path::PathBuf};

use udl_ast::{Kind, Node, Path, Value};
use udl_convert::Format;
use udl_diagnostic::Diagnostic;
use udl_fmt::Mode;
use udl_markup::child_elements;
use udl_project::Element;

use crate::{
    failure::{Result, Status},
    input::ReadOptions,
    language::{self, LanguageOptions},
    terminal::{self, Terminal},
};

/// Print the value at a path: text as it is, and anything else as UDL
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl get server.hosts.1 config.udl\n  udl get --lines server.hosts config.udl\n  udl get project.version pom.xml"
)]
pub(crate) struct Get {
    /// Keys and indices with dots between them; quote an odd key: 'sites."example.org".port'
    path: Path,

    /// The file [default: standard input]
    file: Option<PathBuf>,

    /// Print its keys, indices, or attributes and child elements, one a line
    #[arg(long, conflicts_with_all = ["lines", "to"])]
    keys: bool,

    /// Print each element of a sequence on a line of its own
    #[arg(long, conflicts_with = "to")]
    lines: bool,

    /// Print it in this format
    #[arg(long, value_name = "FORMAT", value_parser = language::one_of(language::ALL))]
    to: Option<Format>,

    #[command(flatten)]
    language: LanguageOptions,

    #[command(flatten)]
    read: ReadOptions,
}

impl Get {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let input = self.read.read(self.file.as_deref())?;
        self.language.format_of(&input)?;
        let mut options = self.language.options_for(&input, &self.read)?;
        options.reading.keep_charset = self.to.is_none();
        terminal.message(&self.language.note_on_guess(&input));
        let document = input.read_and_warn(&options, terminal)?;
        let invalid = |error| input.invalid(&[error]);
        // Whoever names an element such as `version` wants the text in it.
        let element = if self.keys || self.to.is_some() { Element::Whole } else { Element::AsText };
        let found = udl_project::find(document.root(), &self.path, element).map_err(invalid)?;
        let node = found.node();
        let text = match self.to {
            Some(format) => {
                terminal
                    .message(&self.language.note_on_unused_schema(&input, &self.read, &options));
                let converted = udl_convert::write(node, format, &options.reading);
                let converted = converted.map_err(|error| input.invalid(error.diagnostics()))?;
                terminal.message(&input.notes(&converted));
                converted.into_text()
            }
            None if self.keys => keys(node).map_err(invalid)?,
            None if self.lines => lines(node).map_err(invalid)?,
            None => shown(node, Mode::Canonical) + "\n",
        };
        terminal::print(&text)?;
        Ok(Status::Success)
    }
}

fn shown(node: Node<'_>, mode: Mode) -> String {
    match node.value() {
        Value::Text(text) => text.to_owned(),
        _ => udl_fmt::format_node(node, &mode.into()),
    }
}

fn keys(node: Node<'_>) -> std::result::Result<String, Diagnostic> {
    let mut names: Vec<_> = match node.kind() {
        Kind::Text => return Err(Diagnostic::error("wrong-type", "text has no keys", node.span())),
        Kind::Directive | Kind::Compound => {
            node.entries().map(|entry| (entry.key().to_owned(), entry.value())).collect()
        }
        _ => node.items().map(|item| (item.step().to_string(), item.value())).collect(),
    };
    let mut seen = HashSet::new();
    for element in child_elements(node) {
        let label = element.as_directive().map_or("", |directive| directive.label());
        if seen.insert(label) {
            names.push((label.to_owned(), element));
        }
    }
    one_a_line(names)
}

fn lines(node: Node<'_>) -> std::result::Result<String, Diagnostic> {
    let elements = match node.kind() {
        Kind::Sequence | Kind::Empty => node.children().collect(),
        Kind::Dictionary => {
            let error =
                Diagnostic::error("wrong-type", "a dictionary has no elements", node.span());
            return Err(error.with_help("`--keys` lists its keys"));
        }
        _ => vec![node],
    };
    one_a_line(
        elements.into_iter().map(|element| (shown(element, Mode::Compact), element)).collect(),
    )
}

/// A text with a line break would pass for two, so it is refused at the node that it comes from.
fn one_a_line(texts: Vec<(String, Node<'_>)>) -> std::result::Result<String, Diagnostic> {
    let mut out = String::new();
    for (text, node) in texts {
        if text.contains(['\n', '\r']) {
            let error = Diagnostic::error(
                "unwritable",
                "this has a line break, so it does not fit on one line",
                node.span(),
            );
            return Err(error.with_help(
                "`--to jsonl` gives a line for each element, with line breaks escaped",
            ));
        }
        out.extend([&text, "\n"]);
    }
    Ok(out)
}
