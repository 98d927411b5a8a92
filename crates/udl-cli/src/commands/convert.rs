//! `udl convert`

use std::path::PathBuf;

use udl_convert::Format;

use crate::{
    failure::{Failure, Result, Status},
    input::ReadOptions,
    language::{self, LanguageOptions},
    output::OutputOption,
    terminal::Terminal,
};

/// Convert between UDL, JSON, JSONC, JSON Lines, YAML, TOML, XML, HTML, NDL, CUDL and UDML
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl convert config.yaml -o config.udl\n  udl convert config.udl --to json"
)]
pub(crate) struct Convert {
    /// The file [default: standard input]
    file: Option<PathBuf>,

    /// The output's format [default: by the extension of --output, or else udl]
    #[arg(long, value_name = "FORMAT", value_parser = language::one_of(language::ALL))]
    to: Option<Format>,

    #[command(flatten)]
    output: OutputOption,

    /// Take all UDL text for strings, even 12 and true
    #[arg(long)]
    strings: bool,

    /// Keep the whitespace of XML exactly
    #[arg(long)]
    keep_whitespace: bool,

    /// Read HTML as a part of a page, and add no html, head or body
    #[arg(long)]
    fragment: bool,

    /// Write a root sequence to YAML as a stream of documents
    #[arg(long)]
    documents: bool,

    /// Write text that is a date or a time as one, to TOML and YAML
    #[arg(long)]
    dates: bool,

    /// Leave out comments and blank lines
    #[arg(long)]
    no_comments: bool,

    /// Fail and write nothing if there is a warning or a note
    #[arg(long)]
    deny_warnings: bool,

    #[command(flatten)]
    language: LanguageOptions,

    #[command(flatten)]
    read: ReadOptions,
}

impl Convert {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let input = self.read.read(self.file.as_deref())?;
        let from = language::of(&input.name, self.language.from);
        if self.fragment && from != Format::Html {
            return Err(language::unsupported(&input.name, from, "--fragment only for HTML"));
        }
        let to = match (
            self.to.or_else(|| udl_project::language_of(self.output.path()?)),
            self.output.path(),
        ) {
            (Some(to), _) => to,
            (None, None) if from != Format::Udl => Format::Udl,
            _ => return Err(Failure::Trouble(
                "name the output's format with --to, and the input's with --from if it is not UDL"
                    .into(),
            )),
        };
        // Only the flag changes what a file converts to. A pragma or a setting does not.
        let mut options = match self.language.schema {
            Some(_) if from != Format::Cudl => {
                self.language.options_with_schema(&input, &self.read)?
            }
            _ => self.language.options_for(&input, &self.read)?,
        };
        options.reading.strings = self.strings;
        options.reading.keep_whitespace = self.keep_whitespace;
        options.reading.fragment = self.fragment;
        options.reading.documents = self.documents;
        options.reading.dates = self.dates;
        options.reading.no_comments = self.no_comments;
        let notes_on_input = self.language.note_on_guess(&input)
            + &self.language.note_on_unused_schema(&input, &self.read, &options);
        terminal.message(&notes_on_input);
        let mut conversion = udl_project::convert(&input.text, to, &options);
        if !self.deny_warnings {
            terminal.drop_warnings_if_quiet(&mut conversion.diagnostics);
        }
        let converted =
            conversion.converted.ok_or_else(|| input.invalid(&conversion.diagnostics))?;
        terminal.message(&input.report(&conversion.diagnostics, terminal));
        let notes = input.notes(&converted);
        let is_clean =
            notes_on_input.is_empty() && conversion.diagnostics.is_empty() && notes.is_empty();
        if self.deny_warnings && !is_clean {
            terminal.message(&notes);
            terminal.message(
                "error: nothing is written, since --deny-warnings allows no warning or note\n",
            );
            return Ok(Status::BadInput);
        }
        self.output.write(&input, converted.text())?;
        terminal.message(&notes);
        Ok(Status::Success)
    }
}
