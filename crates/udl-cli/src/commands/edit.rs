//! `udl set` and `udl remove`

use std::path::{Path as FilePath, PathBuf};

use udl_ast::{Document, Kind, OwnedValue, Path, Position, Root, Scalar};
use udl_convert::Format;
use udl_diagnostic::printable_text;
use udl_edit::Editor;

use crate::{
    failure::{Failure, Result, Status},
    input::{ReadOptions, RootOption},
    language,
    terminal::{self, Terminal},
};

/// Replace or add the value at a path, and keep the rest of the file as it is
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl set server.port 8080 config.udl\n  udl set --udl server.hosts '[alpha; beta]' config.udl\n  udl set jobs.build.run --value-file build.sh config.udl",
    override_usage = "udl set [OPTIONS] <PATH> <VALUE> [FILE]\n       udl set [OPTIONS] <PATH> --value-file <SOURCE> [FILE]"
)]
pub(crate) struct Set {
    /// Keys and indices with dots between them; missing dictionaries are made, and + adds an element
    path: Path,

    /// The new text, which is quoted as needed
    #[arg(allow_hyphen_values = true, value_parser = no_option, required_unless_present = "value_file")]
    value: Option<String>,

    /// Take VALUE from a file, with its final newline; - is standard input
    #[arg(long, value_name = "SOURCE")]
    value_file: Option<PathBuf>,

    /// Read VALUE as a UDL expression
    #[arg(long)]
    udl: bool,

    /// Make VALUE a string, even if it looks like a number or a boolean
    #[arg(long, conflicts_with = "udl")]
    string: bool,

    #[command(flatten)]
    target: Target,
}

/// Remove the entry, element or attribute at a path, and keep the rest of the file as it is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  udl remove server.hosts.0 config.udl")]
pub(crate) struct Remove {
    /// Keys and indices with dots between them
    path: Path,

    #[command(flatten)]
    target: Target,
}

#[derive(clap::Args)]
struct Target {
    /// The file to change [default: standard input to standard output]
    file: Option<PathBuf>,

    #[command(flatten)]
    root: RootOption,

    #[command(flatten)]
    read: ReadOptions,
}

impl Set {
    pub(super) fn run(mut self, terminal: Terminal) -> Result {
        let (name, text) = match self.value_file.take() {
            Some(source) => self.read_value(&source, terminal)?,
            None => ("VALUE".into(), self.value.take().unwrap_or_default()),
        };
        if self.string {
            let value = Document::try_from(&OwnedValue::from(&text));
            let value = value.map_err(|error| Failure::Trouble(error.to_string()))?;
            return self.set(terminal, |editor| editor.set(&self.path, value.root()));
        }
        if !self.udl {
            return self.set(terminal, |editor| editor.set_text(&self.path, &text));
        }
        let value = udl_parser::parse_as(&text, Root::Expression).map_err(|error| {
            let diagnostics = error.diagnostics().to_vec();
            Failure::Invalid { name: name.clone(), text: text.clone(), diagnostics }
        })?;
        if value.comments().len() > 0 {
            let name = printable_text(&name);
            terminal.message(&format!("note: {name}: comments are left behind\n"));
        }
        self.set(terminal, |editor| editor.set(&self.path, value.root()))
    }

    /// The name and the text of `--value-file`. The argument after PATH is then FILE.
    fn read_value(&mut self, source: &FilePath, terminal: Terminal) -> Result<(String, String)> {
        if self.target.file.is_some() {
            return Err(Failure::Trouble("give VALUE or --value-file, but not both".into()));
        }
        self.target.file = self.value.take().map(PathBuf::from);
        if source == "-" && self.target.file.as_deref().is_none_or(|file| file == "-") {
            return Err(Failure::Trouble(
                "standard input cannot hold both the value and the file; name the FILE".into(),
            ));
        }
        let input = self.target.read.read(Some(source))?;
        let text = input.text.strip_prefix('\u{feff}').unwrap_or(&input.text);
        if text.contains("\r\n") && !self.udl {
            let name = printable_text(&input.name);
            terminal
                .message(&format!("note: {name}: each CRLF is a line break, which reads as LF\n"));
        }
        Ok((input.name.clone(), text.replace("\r\n", "\n")))
    }

    fn set(&self, terminal: Terminal, change: impl Fn(&mut Editor) -> Edited<()>) -> Result {
        self.target.edit(terminal, |editor| {
            let note = note_on_index_as_key(editor.document(), &self.path);
            change(editor)?;
            Ok(note.or_else(|| note_on_version(editor.document(), &self.path)))
        })
    }
}

impl Remove {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        self.target.edit(terminal, |editor| {
            let note = note_on_comment_above(editor.document(), &self.path);
            editor.remove(&self.path)?;
            Ok(note)
        })
    }
}

type Edited<T> = std::result::Result<T, udl_edit::Error>;

/// A value may be any negative number. Anything else with a hyphen is a mistyped option, unless
/// `--` comes before it.
fn no_option(value: &str) -> std::result::Result<String, &'static str> {
    let is_option = value.len() > 1 && value.starts_with('-') && value.parse::<f64>().is_err();
    let mut after_options = std::env::args_os().skip_while(|argument| argument != "--").skip(1);
    if is_option && !after_options.any(|argument| argument == value) {
        return Err("there is no such option; put `--` before a value that starts with `-`");
    }
    Ok(value.to_owned())
}

/// A note if setting `path` makes a dictionary with a key that looks like an index.
fn note_on_index_as_key(document: &Document, path: &Path) -> Option<String> {
    let (mut parent, mut appending) = (Some(document.root()), Path::new());
    for step in path.steps() {
        let is_new_list = parent.is_none_or(|parent| parent.kind() == Kind::Empty);
        if is_new_list && step.parse::<usize>().is_ok() {
            appending.push("+");
            return Some(format!(
                "`{step}` is made the key of a dictionary; `{appending}` makes a sequence"
            ));
        }
        parent = parent.and_then(|parent| parent.require(step).ok());
        appending.push(step);
    }
    None
}

/// A note if the value at `path` is a number that may be meant as a version.
fn note_on_version(document: &Document, path: &Path) -> Option<String> {
    // An element that was added with `+` is the last.
    let value = path.steps().try_fold(document.root(), |parent, step| {
        parent.require(step).ok().or_else(|| parent.children().last())
    })?;
    let Scalar::Number(number) = value.scalar()? else { return None };
    udl_fmt::looks_like_version(number).then(|| {
        format!(
            "`{number}` is the number {}; `--string` writes a version",
            number.trim_end_matches('0')
        )
    })
}

/// A note if a comment stands directly above the item at `path`. It may be about the item, but it may
/// as well head a group, so it is not removed.
fn note_on_comment_above(document: &Document, path: &Path) -> Option<String> {
    let source = document.source()?;
    let start = document.root().lookup(path).ok()?.item()?.span().start();
    let (comment, _) = document.comments().take_while(|(span, _)| span.end() <= start).last()?;
    let line = Position::of(source, comment.start()).line();
    let has_own_line = source[..comment.start()].rsplit(['\n', '\r']).next()?.trim().is_empty();
    let is_directly_above = source[comment.end()..start].trim().is_empty()
        && Position::of(source, start).line() == line + 1;
    (has_own_line && is_directly_above)
        .then(|| format!("the comment on line {line} stood above `{path}`, and stays"))
}

impl Target {
    /// `change` may give a note for the user.
    fn edit(
        &self,
        terminal: Terminal,
        change: impl Fn(&mut Editor) -> Edited<Option<String>>,
    ) -> Result {
        let (mut output, mut warnings) = (Vec::new(), String::new());
        let rewritten = self.read.rewrite(self.file.as_deref(), &mut output, |input| {
            match language::of(&input.name, None) {
                Format::Udl => {}
                other => return Err(language::unsupported(&input.name, other, "UDL")),
            }
            let invalid = |error: udl_edit::Error| input.invalid(error.diagnostics());
            let options = self.root.apply(self.read.options_for(input)?);
            warnings.clear();
            if !terminal.is_quiet {
                (_, warnings) = input.check(&options, terminal)?;
            }
            let editor = match options.root_for(&input.text) {
                Some(root) => Editor::parse_as(&input.text, root),
                None => Editor::parse(&input.text),
            };
            let mut editor = editor.map_err(invalid)?;
            if let Some(note) = change(&mut editor).map_err(invalid)? {
                warnings +=
                    &format!("note: {}\n", printable_text(&format!("{}: {note}", input.name)));
            }
            Ok(editor.text().to_owned())
        });
        terminal.message(&warnings);
        rewritten?;
        terminal::print_with(|out| out.write_all(&output))?;
        Ok(Status::Success)
    }
}
