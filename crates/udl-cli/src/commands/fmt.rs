//! `udl fmt`

use std::path::{Path, PathBuf};

use udl_diagnostic::printable_text;
use udl_project::{FileKind, Format, FormatError, Mode, Options, Root, SchemaFinder};

use crate::{
    batch::{self, Inputs, Outcome},
    diff,
    failure::{Result, Status},
    input::{Input, ReadOptions, RootOption},
    language,
    report::count,
    search::SearchOptions,
    terminal::{self, Terminal},
};

/// Format files in place, or standard input to standard output
#[derive(clap::Args)]
#[command(after_help = "Example:\n  udl fmt --check .")]
pub(crate) struct Fmt {
    /// Files, and folders to search for .udl and .ndl [default: standard input]
    paths: Vec<PathBuf>,

    /// Write nothing; list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,

    /// Write nothing; print the changes, and exit with 1 if there are any
    #[arg(long)]
    diff: bool,

    /// Print the normal form, which drops comments; no file is changed
    #[arg(long, conflicts_with_all = ["compact", "force_exclude"])]
    canonical: bool,

    /// Print the normal form with no optional whitespace; no file is changed
    #[arg(long, conflicts_with = "force_exclude")]
    compact: bool,

    /// The width to aim for, in display columns [default: by the settings, or else 80]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u32).range(1..))]
    width: Option<u32>,

    /// Refill every paragraph, as after a change of width
    #[arg(long, conflicts_with_all = ["canonical", "compact"])]
    reflow: bool,

    /// Sort the keys of dictionaries, each group between blank lines by itself
    #[arg(long)]
    sort_keys: bool,

    /// The input's language [default: by its extension, or else udl]
    #[arg(long, value_name = "FORMAT", value_parser = language::one_of(&["udl", "ndl"]), help_heading = "Input")]
    from: Option<Format>,

    #[command(flatten)]
    root: RootOption,

    #[command(flatten)]
    read: ReadOptions,

    #[command(flatten)]
    search: SearchOptions,

    #[arg(skip)]
    schemas: SchemaFinder,
}

impl Fmt {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let wanted = |path: &Path| {
            matches!(udl_project::language_of(path), Some(Format::Udl | Format::Ndl))
                && (self.mode() != Mode::Default || !self.read.settings.excludes(path))
        };
        let only_looks = self.check || self.diff;
        let inputs = Inputs {
            paths: &self.paths,
            search: &self.search,
            read: &self.read,
            rewrites: !only_looks,
        };
        let (status, tally) = batch::run(&inputs, wanted, terminal, |path| {
            self.one(path, terminal).unwrap_or_else(|failure| Outcome::failed(&failure, terminal))
        })?;
        if tally.files > 1 && (only_looks || self.mode() == Mode::Default) {
            let verb = if only_looks { "would change" } else { "changed" };
            let (files, failed) = (count(tally.files, "file"), tally.errors);
            terminal.message(&format!("{files}: {} {verb}, {failed} failed\n", tally.changed));
        }
        Ok(status)
    }

    fn mode(&self) -> Mode {
        match (self.canonical, self.compact) {
            (true, _) => Mode::Canonical,
            (_, true) => Mode::Compact,
            _ => Mode::Default,
        }
    }

    fn one(&self, path: Option<&Path>, terminal: Terminal) -> Result<Outcome> {
        let mut outcome = Outcome::default();
        if !self.check && !self.diff && self.mode() == Mode::Default {
            let is_changed = self.read.rewrite(path, &mut outcome.result, |input| {
                input.refuse_unknown_kind(self.from, "format")?;
                self.format(input, &mut outcome.messages, terminal)
            })?;
            outcome.tally.changed = usize::from(is_changed);
            return Ok(outcome);
        }
        let input = self.read.read(path)?;
        let formatted = self.format(&input, &mut outcome.messages, terminal)?;
        let is_changed = formatted != input.text;
        outcome.tally.changed = usize::from(is_changed);
        if !self.check && !self.diff {
            outcome.result = terminal::harmless(&formatted).into_owned().into_bytes();
        } else if is_changed {
            let name = printable_text(&input.name);
            let report = match self.diff {
                true => diff::unified(&name, &input.text, &formatted, terminal.color_results),
                false => format!("{name}\n"),
            };
            (outcome.status, outcome.result) = (Status::BadInput, report.into_bytes());
        }
        Ok(outcome)
    }

    /// People hash the normal forms, so the settings can only silence warnings there, and no kind counts.
    fn options_for(&self, input: &Input) -> Result<Options> {
        let settings = self.read.options_for(input);
        let mut options = Options::default();
        if self.mode() == Mode::Default {
            options = settings?;
        } else if let Ok(settings) = settings {
            options.allow = settings.allow;
        }
        options.language = language::of(&input.name, self.from);
        options.formatting.mode = self.mode();
        options.formatting.reflow |= self.reflow;
        options.sort_keys |= self.sort_keys;
        if let Some(width) = self.width {
            options.formatting.width = width as usize;
        }
        options = self.root.apply(options);
        if self.mode() != Mode::Default {
            options.kind = Some(FileKind::Any);
        }
        Ok(options)
    }

    /// The formatted text. The input's warnings take the place of `warnings`.
    fn format(&self, input: &Input, warnings: &mut String, terminal: Terminal) -> Result<String> {
        let mut options = self.options_for(input)?;
        let formatted = if options.language == Format::Udl {
            let document;
            (document, *warnings) = input.check(&options, terminal)?;
            if options.sort_keys && document.parsed_as() == Some(Root::Sequence) {
                // The schema says whether `b; a;` has keys. It is for `udl check` to report a bad one.
                let schema =
                    self.schemas.schema_for(&input.text, self.read.path_of(input), &options);
                options.loaded_schema = schema.ok().flatten();
            }
            udl_project::format_document(&document, &options)
        } else if self.sort_keys && options.language == Format::Ndl {
            return Err(language::unsupported(
                &input.name,
                Format::Ndl,
                "--sort-keys only for UDL",
            ));
        } else {
            udl_project::format(&input.text, &options)
        };
        match formatted {
            Ok(formatted) if self.mode() == Mode::Compact => Ok(formatted + "\n"),
            Ok(formatted) => Ok(formatted),
            Err(FormatError::Invalid(error)) => Err(input.invalid(error.diagnostics())),
            Err(FormatError::Unsupported(Format::Ndl)) => {
                let supported = "--canonical and --compact only for UDL";
                Err(language::unsupported(&input.name, Format::Ndl, supported))
            }
            Err(FormatError::Unsupported(other)) => {
                Err(language::unsupported(&input.name, other, "UDL or NDL"))
            }
            Err(fault) => Err(input.left_alone(&fault)),
        }
    }
}
