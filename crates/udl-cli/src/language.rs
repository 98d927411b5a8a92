//! Which language an input is in, and the options for reading it.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use udl_convert::Format;
use udl_diagnostic::printable_text;

use crate::{
    failure::{Failure, Result},
    input::{Input, ReadOptions, RootOption},
};

pub(crate) const ALL: &[&str] =
    &["udl", "json", "jsonc", "jsonl", "yaml", "toml", "xml", "ndl", "cudl", "udml", "html"];

/// Parses an argument that is one of `names`.
pub(crate) fn one_of(names: &'static [&'static str]) -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(names)
        .try_map(|name| Format::from_extension(&name).ok_or("unknown format"))
}

/// The user's choice, or the name's extension, or else UDL.
pub(crate) fn of(name: &str, chosen: Option<Format>) -> Format {
    chosen.or_else(|| udl_project::language_of(name)).unwrap_or(Format::Udl)
}

/// For a command that has no use for the input's language.
pub(crate) fn unsupported(name: &str, format: Format, supported: &str) -> Failure {
    Failure::Trouble(format!("{name} is {format}, and this command takes {supported}"))
}

/// The options of a command that reads every format.
#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct LanguageOptions {
    /// The input's format [default: by its extension, or else udl]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(ALL))]
    pub(crate) from: Option<Format>,

    /// A JSON Schema, in JSON, YAML or UDL; for CUDL input, the schema to read it under
    #[arg(long, value_name = "FILE")]
    pub(crate) schema: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) root: RootOption,

    #[arg(skip)]
    finder: udl_project::SchemaFinder,
}

impl LanguageOptions {
    /// The options for `input`: the settings, and the flags over them.
    pub(crate) fn options_for(
        &self,
        input: &Input,
        read: &ReadOptions,
    ) -> Result<udl_project::Options> {
        let mut options = self.root.apply(read.options_for(input)?);
        options.language = of(&input.name, self.from);
        if let (Some(path), Format::Cudl) = (&self.schema, options.language) {
            let schema = ReadOptions::default().read(Some(path))?;
            options.reading.schema = schema
                .text
                .parse()
                .map_err(|error: udl_convert::Error| schema.invalid(error.diagnostics()))?;
        }
        Ok(options)
    }

    /// A note if `input` is taken for UDL only because its extension is unknown, or else nothing.
    pub(crate) fn note_on_guess(&self, input: &Input) -> String {
        let has_extension = Path::new(&input.name).extension().is_some();
        if self.from.is_some() || !has_extension || udl_project::language_of(&input.name).is_some()
        {
            return String::new();
        }
        let name = printable_text(&input.name);
        format!(
            "note: {name}: the extension is unknown, so this is read as UDL; `--from` names another format\n"
        )
    }

    /// The same, with the JSON Schema that the flag, a pragma or the settings name.
    pub(crate) fn options_with_schema(
        &self,
        input: &Input,
        read: &ReadOptions,
    ) -> Result<udl_project::Options> {
        let mut options = self.options_for(input, read)?;
        let schema = match &self.schema {
            Some(path) if options.language != Format::Cudl => {
                self.finder.load(path, &options).map(Some)
            }
            _ => self.finder.schema_for(&input.text, read.path_of(input), &options),
        };
        options.loaded_schema = schema.map_err(|error| Failure::Settings {
            name: error.file().display().to_string(),
            text: error.text().unwrap_or_default().to_owned(),
            diagnostics: vec![error.diagnostic().clone()],
        })?;
        Ok(options)
    }

    /// A note if a pragma or the settings name a schema that a conversion does not use, or else nothing.
    pub(crate) fn note_on_unused_schema(
        &self,
        input: &Input,
        read: &ReadOptions,
        options: &udl_project::Options,
    ) -> String {
        let is_unused = self.schema.is_none()
            && options.language == Format::Udl
            && !matches!(
                self.finder.schema_for(&input.text, read.path_of(input), options),
                Ok(None)
            );
        if !is_unused {
            return String::new();
        }
        let name = printable_text(&input.name);
        format!(
            "note: {name}: types go by spelling, and not by this file's schema; `udl convert --schema` takes them from one\n"
        )
    }

    /// For a command that has no use for a JSON Schema, the format of its input. A schema that would be ignored is a mistake.
    pub(crate) fn format_of(&self, input: &Input) -> Result<Format> {
        match of(&input.name, self.from) {
            format if format != Format::Cudl && self.schema.is_some() => {
                Err(unsupported(&input.name, format, "--schema only for CUDL"))
            }
            format => Ok(format),
        }
    }
}
