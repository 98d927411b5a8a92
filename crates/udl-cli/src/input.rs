//! Reading a file or standard input.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Read},
    path::{Path, PathBuf},
};

use clap::{
    ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use udl_ast::{Document, MAX_SOURCE_LEN, Root};
use udl_convert::Converted;
use udl_diagnostic::{Diagnostic, check_size, printable_text};
use udl_project::{Encoding, FileKind, Format, Options, Storage};

use crate::{
    failure::{Failure, Result},
    report::{self, MessageFormat},
    rewrite,
    settings::SettingsOptions,
    terminal::{self, Terminal},
};

/// What messages call standard input, unless it is given a name.
pub(crate) const UNNAMED: &str = "<stdin>";

/// A text that was read whole.
pub(crate) struct Input {
    /// The file, unless this came from standard input.
    pub(crate) path: Option<PathBuf>,
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    storage: Storage,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Input")]
pub(crate) struct ReadOptions {
    /// The encoding of input with no byte-order mark [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "LABEL")]
    encoding: Option<Encoding>,

    /// The name that standard input goes by
    #[arg(long, value_name = "NAME")]
    stdin_filename: Option<String>,

    #[command(flatten)]
    pub(crate) settings: SettingsOptions,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Input")]
pub(crate) struct RootOption {
    /// What the top level of a UDL file holds [default: by the settings, or else auto]
    #[arg(long, value_enum)]
    root: Option<RootChoice>,

    /// What a UDL file is for, which decides the further checks [default: by a pragma or the settings, or else guessed]
    #[arg(long, value_parser = file_kind())]
    pub(crate) kind: Option<FileKind>,
}

fn file_kind() -> impl TypedValueParser<Value = FileKind> {
    PossibleValuesParser::new(FileKind::ALL.iter().map(|kind| kind.name()))
        .try_map(|name| FileKind::from_name(&name).ok_or("unknown kind"))
}

#[derive(Clone, Copy, ValueEnum)]
enum RootChoice {
    Auto,
    Expression,
    Sequence,
    Dictionary,
}

impl RootOption {
    /// Puts each flag that was given in the place of its setting.
    pub(crate) fn apply(&self, mut options: Options) -> Options {
        options.kind = self.kind;
        options.reading.root = match self.root {
            None => options.reading.root,
            Some(RootChoice::Auto) => None,
            Some(RootChoice::Expression) => Some(Root::Expression),
            Some(RootChoice::Sequence) => Some(Root::Sequence),
            Some(RootChoice::Dictionary) => Some(Root::Dictionary),
        };
        options
    }
}

impl ReadOptions {
    /// What the settings say about `input`.
    pub(crate) fn options_for(&self, input: &Input) -> Result<Options> {
        self.settings.options_for(self.path_of(input))
    }

    pub(crate) fn encoding(&self) -> Option<Encoding> {
        self.encoding
    }

    /// The path of `input`, or the one that standard input goes by.
    pub(crate) fn path_of<'a>(&'a self, input: &'a Input) -> Option<&'a Path> {
        input.path.as_deref().or(self.stdin_path())
    }

    pub(crate) fn stdin_path(&self) -> Option<&Path> {
        self.stdin_filename.as_deref().map(Path::new)
    }

    /// Reads `path`. Standard input is `-`, or no path when it is not a terminal.
    pub(crate) fn read(&self, path: Option<&Path>) -> Result<Input> {
        if path.is_none() && io::stdin().is_terminal() {
            return Err(Failure::Trouble(
                "no input: name a file, or `-` for standard input".into(),
            ));
        }
        let path = path.filter(|&path| path != "-");
        let name = match path {
            Some(path) => path.display().to_string(),
            None => self.stdin_filename.clone().unwrap_or_else(|| UNNAMED.into()),
        };
        let (size, bytes) =
            read_bounded(path).map_err(|error| Failure::io("read", &name, &error))?;
        self.decode(path, name, size, bytes)
    }

    /// Gives the file at `path` the text that `change` makes of it, and returns whether that differs.
    /// With no file, the text goes from standard input to `output`.
    ///
    /// `change` is called again if the file changes in the meantime.
    pub(crate) fn rewrite(
        &self,
        path: Option<&Path>,
        output: &mut Vec<u8>,
        mut change: impl FnMut(&Input) -> Result<String>,
    ) -> Result<bool> {
        let Some(path) = path.filter(|&path| path != "-") else {
            let input = self.read(path)?;
            let text = change(&input)?;
            *output = input.encode_for_output(&text)?;
            return Ok(text != input.text);
        };
        rewrite::update(path, |bytes| {
            let name = path.display().to_string();
            let input = self.decode(Some(path), name, bytes.len(), bytes.to_vec())?;
            let text = change(&input)?;
            if text == input.text { Ok(None) } else { input.encode(&text).map(Some) }
        })
    }

    fn decode(
        &self,
        path: Option<&Path>,
        name: String,
        size: usize,
        bytes: Vec<u8>,
    ) -> Result<Input> {
        let invalid = |text, diagnostic| Failure::Invalid {
            name: name.clone(),
            text,
            diagnostics: vec![diagnostic],
        };
        check_size(size).map_err(|too_large| invalid(String::new(), too_large))?;
        let (text, storage) = udl_project::decode(bytes, self.encoding).map_err(|fault| {
            let help = "save the file as UTF-8, or name its encoding: `--encoding windows-1252`";
            invalid(fault.before().to_owned(), fault.diagnostic().with_help(help))
        })?;
        Ok(Input { path: path.map(Path::to_owned), name, text, storage })
    }
}

impl Input {
    /// A changed `text` in the encoding that this input had.
    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        self.storage.encode(text).map_err(|cause| self.left_alone(&cause))
    }

    /// A failure at some places in this input.
    pub(crate) fn invalid(&self, diagnostics: &[Diagnostic]) -> Failure {
        let (name, text) = (self.name.clone(), self.text.clone());
        Failure::Invalid { name, text, diagnostics: diagnostics.to_vec() }
    }

    /// A line for each note of a conversion of this input.
    pub(crate) fn notes(&self, converted: &Converted) -> String {
        let mut lines = String::new();
        for (position, note) in converted.notes_with_places() {
            let place = position.map_or_else(String::new, |position| format!(":{position}"));
            lines += &format!("note: {}{place}: {note}\n", printable_text(&self.name));
        }
        lines
    }

    /// A refusal to rewrite this input.
    pub(crate) fn left_alone(&self, cause: &dyn Display) -> Failure {
        Failure::Trouble(format!("{} is left as it is: {cause}", self.name))
    }

    /// Like [`encode`](Self::encode), unless standard output is a terminal.
    fn encode_for_output(&self, text: &str) -> Result<Vec<u8>> {
        match io::stdout().is_terminal() {
            true => Ok(terminal::harmless(text).into_owned().into_bytes()),
            false => self.encode(text),
        }
    }

    /// Most plain text is valid UDL, so a command given `*` would change every file that it met.
    pub(crate) fn refuse_unknown_kind(&self, chosen: Option<Format>, verb: &str) -> Result<()> {
        if self.path.is_some() && chosen.or_else(|| udl_project::language_of(&self.name)).is_none()
        {
            return Err(Failure::Trouble(format!(
                "{} is not named .udl or .ndl; add `--from udl` to {verb} it",
                self.name
            )));
        }
        Ok(())
    }

    /// The tree of this input, and the message about its warnings. That is empty for `--quiet`.
    pub(crate) fn check(
        &self,
        options: &Options,
        terminal: Terminal,
    ) -> Result<(Document, String)> {
        let has_only_syntax_errors =
            || options.loaded_schema.is_none() && options.declared_kind(&self.text).is_none();
        if terminal.is_quiet && has_only_syntax_errors() {
            let read = udl_convert::read(&self.text, options.language, &options.reading);
            return Ok((read.map_err(|error| self.invalid(error.diagnostics()))?, String::new()));
        }
        let checked = udl_project::check(&self.text, options);
        if checked.has_errors() {
            return Err(self.invalid(checked.diagnostics()));
        }
        let (document, warnings) = checked.into_parts();
        if terminal.is_quiet {
            return Ok((document, String::new()));
        }
        Ok((document, self.report(&warnings, terminal)))
    }

    /// Messages about this input, drawn for a person.
    pub(crate) fn report(&self, diagnostics: &[Diagnostic], terminal: Terminal) -> String {
        report::diagnostics(diagnostics, &self.name, &self.text, MessageFormat::Human, terminal)
    }

    /// The tree of this input. Its warnings are printed.
    pub(crate) fn read_and_warn(&self, options: &Options, terminal: Terminal) -> Result<Document> {
        let (document, warnings) = self.check(options, terminal)?;
        terminal.message(&warnings);
        Ok(document)
    }
}

/// The size, as far as it is known, and the bytes if that is within the limit.
fn read_bounded(path: Option<&Path>) -> io::Result<(usize, Vec<u8>)> {
    let mut bytes = Vec::new();
    let reader: Box<dyn Read> = match path {
        None => Box::new(io::stdin().lock()),
        Some(path) => {
            let file = rewrite::open_to_read(path)?;
            let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
            if size > MAX_SOURCE_LEN {
                return Ok((size, bytes));
            }
            bytes.reserve(size + 1);
            Box::new(file)
        }
    };
    reader.take(MAX_SOURCE_LEN as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len(), bytes))
}
