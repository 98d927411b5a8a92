//! `udl set` and `udl remove`

mod notes;
mod written_path;

use std::path::{Path as FilePath, PathBuf};

use udl_ast::{Document, OwnedValue, Path, Root};
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity, printable_text};
use udl_edit::Editor;
use udl_project::{Options, SchemaFinder, Settings};

use crate::{
    failure::{Failure, Result, Status},
    input::{Input, ReadOptions, RootOption},
    language,
    report::{self, MessageFormat},
    terminal::{self, Terminal},
};
use written_path::WrittenPath;

/// Replace or add the value at a path, and keep the rest of the file as it is
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl set server.port 8080 config.udl\n  udl set --udl server.hosts '[alpha; beta]' config.udl\n  udl set jobs.build.run --value-file build.sh config.udl",
    override_usage = "udl set [OPTIONS] <PATH> <VALUE> [FILE]\n       udl set [OPTIONS] <PATH> --value-file <SOURCE> [FILE]"
)]
pub(crate) struct Set {
    /// Keys and indices with dots between them; missing dictionaries are made, and + adds an element
    path: WrittenPath,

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
            return self.set(terminal, |editor, path| editor.set(path, value.root()));
        }
        if !self.udl {
            return self.set(terminal, |editor, path| editor.set_text(path, &text));
        }
        let value = udl_parser::parse_as(&text, Root::Expression).map_err(|error| {
            let diagnostics = error.diagnostics().to_vec();
            Failure::Invalid { name: name.clone(), text: text.clone(), diagnostics }
        })?;
        if value.comments().len() > 0 {
            let name = printable_text(&name);
            terminal.message(&format!("note: {name}: comments are left behind\n"));
        }
        self.set(terminal, |editor, path| editor.set(path, value.root()))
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

    fn set(&self, terminal: Terminal, change: impl Fn(&mut Editor, &Path) -> Edited<()>) -> Result {
        let path = &self.path.path;
        self.target.edit(terminal, |editor| {
            let refusal = self.path.refuse_wildcard(editor.document());
            refusal.map_err(|error| udl_edit::Error::new(editor.text(), error))?;
            let note = notes::on_index_as_key(editor.document(), path);
            let expects_string = !self.udl && notes::holds_string(editor.document(), path);
            change(editor, path)?;
            let edited = editor.document();
            let on_type = || notes::on_lost_string(edited, path).filter(|_| expects_string);
            Ok(note.or_else(|| notes::on_version(edited, path)).or_else(on_type))
        })
    }
}

impl Remove {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        self.target.edit(terminal, |editor| {
            let note = notes::on_comment_above(editor.document(), &self.path);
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
            let editor = match options.root_for(&input.text).or_else(|| root_of_settings(input)) {
                Some(root) => Editor::parse_as(&input.text, root),
                None => Editor::parse(&input.text),
            };
            let mut editor = editor.map_err(invalid)?;
            if let Some(note) = change(&mut editor).map_err(invalid)? {
                warnings +=
                    &format!("note: {}\n", printable_text(&format!("{}: {note}", input.name)));
            }
            if !terminal.is_quiet {
                warnings += &self.schema_warnings(input, editor.text(), options, terminal);
            }
            Ok(editor.text().to_owned())
        });
        terminal.message(&warnings);
        rewritten?;
        terminal::print_with(|out| out.write_all(&output))?;
        Ok(Status::Success)
    }

    /// What the file's schema says of the `edited` text. These are only warnings, since it may take
    /// several edits to get from one valid file to the next.
    fn schema_warnings(
        &self,
        input: &Input,
        edited: &str,
        mut options: Options,
        terminal: Terminal,
    ) -> String {
        let warn = |diagnostics: Vec<Diagnostic>, name: &str, text: &str| {
            let warnings: Vec<_> =
                diagnostics.into_iter().map(|it| it.with_severity(Severity::Warning)).collect();
            report::diagnostics(&warnings, name, text, MessageFormat::Human, terminal)
        };
        match SchemaFinder::default().schema_for(edited, self.read.path_of(input), &options) {
            Ok(None) => String::new(),
            Ok(schema) => {
                options.loaded_schema = schema;
                let (_, mut diagnostics) = udl_project::check(edited, &options).into_parts();
                diagnostics.retain(|it| it.code().starts_with("schema-"));
                warn(diagnostics, &input.name, edited)
            }
            Err(error) => {
                let (name, text) =
                    (error.file().to_string_lossy(), error.text().unwrap_or_default());
                warn(vec![error.diagnostic().clone()], &name, text)
            }
        }
    }
}

/// Settings that are only switches, such as `reflow;`, would be taken for a sequence.
fn root_of_settings(input: &Input) -> Option<Root> {
    let is_taken_for_sequence =
        || udl_parser::parse(&input.text).is_ok_and(|it| it.parsed_as() == Some(Root::Sequence));
    let is_settings = FilePath::new(&input.name).ends_with(Settings::FILE_NAME);
    (is_settings && is_taken_for_sequence()).then_some(Root::Dictionary)
}
