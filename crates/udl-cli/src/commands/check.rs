//! `udl check`

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity, printable_text};
use udl_project::{Options, ProjectFiles};

use crate::{
    batch::{self, Inputs, Outcome},
    diff,
    failure::{Failure, Result, Status},
    input::{Input, ReadOptions},
    language::LanguageOptions,
    report::{self, MessageFormat, count},
    search::SearchOptions,
    terminal::Terminal,
};

/// Report errors and warnings, and fix them
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl check --deny-warnings config.udl docs/\n  udl check --fix --diff ."
)]
pub(crate) struct Check {
    /// Files, and folders to search for .udl, .ndl, .cudl and .udml [default: standard input]
    paths: Vec<PathBuf>,

    /// Apply the fixes in place, or from standard input to standard output, and report what remains
    #[arg(long)]
    fix: bool,

    /// Write nothing; print what --fix would change, and exit with 1 if there is anything
    #[arg(long)]
    diff: bool,

    /// How to print each message
    #[arg(long, value_enum, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,

    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,

    /// Make <@NAME> stand for TEXT, as `udl html` and `udl tex` do
    #[arg(long, short = 'D', value_name = "NAME=TEXT", value_parser = super::render::definition)]
    define: Vec<(String, String)>,

    #[command(flatten)]
    language: LanguageOptions,

    #[command(flatten)]
    read: ReadOptions,

    #[command(flatten)]
    search: SearchOptions,
}

impl Check {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let wanted = |path: &Path| {
            let is_wanted = match udl_project::language_of(path) {
                Some(Format::Udl | Format::Ndl | Format::Cudl | Format::Udml) => true,
                Some(_) => self.read.settings.names_schema_for(path),
                None => false,
            };
            is_wanted && !self.read.settings.excludes(path)
        };
        let rewrites = self.fix && !self.diff;
        let inputs =
            Inputs { paths: &self.paths, search: &self.search, read: &self.read, rewrites };
        let (status, tally) = batch::run(&inputs, wanted, terminal, |path| {
            self.one(path, terminal).unwrap_or_else(|failure| self.failed(failure, terminal))
        })?;
        if self.message_format != MessageFormat::Human {
            return Ok(status);
        }
        if self.fix && !self.diff && tally.changed > 0 && !terminal.is_quiet {
            terminal.message(&format!("applied fixes to {}\n", count(tally.changed, "file")));
        }
        if tally.files > 1 {
            let (errors, warnings) =
                (count(tally.errors, "error"), count(tally.warnings, "warning"));
            terminal.message(&format!("checked {} files: {errors}, {warnings}\n", tally.files));
        }
        Ok(status)
    }

    fn options_for(&self, input: &Input) -> Result<Options> {
        let mut options = self.language.options_with_schema(input, &self.read)?;
        if options.declared_kind(&input.text).is_some() {
            // The project is found as `udl html` finds it, for a file or for the folder that holds it.
            let page = self.read.path_of(input);
            let settings_file = self.read.settings.path_for(page);
            let holds_page = |folder: &&Path| {
                page.is_some_and(|page| page != *folder && page.starts_with(folder))
            };
            let folder = self.paths.iter().map(PathBuf::as_path).find(holds_page);
            let project = settings_file.as_deref().and_then(Path::parent).or(folder);
            options.includes =
                Some(Arc::new(ProjectFiles::new(project, page, self.read.encoding())));
            options.definitions.clone_from(&self.define);
        }
        Ok(options)
    }

    fn one(&self, path: Option<&Path>, terminal: Terminal) -> Result<Outcome> {
        let options_for = |input: &Input| self.options_for(input);
        if self.fix && !self.diff {
            let (mut outcome, mut output) = (Outcome::default(), Vec::new());
            let is_changed = self.read.rewrite(path, &mut output, |input| {
                input.refuse_unknown_kind(self.language.from, "fix")?;
                let (fixed, checked) = udl_project::fix(&input.text, &options_for(input)?);
                outcome = self.outcome(checked.diagnostics(), &input.name, &fixed, terminal);
                Ok(fixed)
            })?;
            outcome.tally.changed = usize::from(is_changed);
            if path.is_none_or(|path| path == "-") {
                outcome.replace_result(output);
            }
            return Ok(outcome);
        }
        let input = self.read.read(path)?;
        let options = options_for(&input)?;
        if !self.diff {
            let checked = udl_project::check(&input.text, &options);
            let mut outcome =
                self.outcome(checked.diagnostics(), &input.name, &input.text, terminal);
            if self.message_format == MessageFormat::Human {
                outcome.messages.insert_str(0, &self.language.note_on_guess(&input));
            }
            return Ok(outcome);
        }
        let (fixed, checked) = udl_project::fix(&input.text, &options);
        let mut outcome = self.outcome(checked.diagnostics(), &input.name, &fixed, terminal);
        let mut changes = String::new();
        if fixed != input.text {
            let name = printable_text(&input.name);
            changes = diff::unified(&name, &input.text, &fixed, terminal.color_results);
            outcome.status = Status::BadInput;
        }
        outcome.replace_result(changes.into_bytes());
        Ok(outcome)
    }

    fn failed(&self, failure: Failure, terminal: Terminal) -> Outcome {
        match &failure {
            Failure::Invalid { name, text, diagnostics }
            | Failure::Settings { name, text, diagnostics } => {
                self.outcome(diagnostics, name, text, terminal).caused_by(&failure)
            }
            Failure::Trouble(_) => Outcome::failed(&failure, terminal),
        }
    }

    fn outcome(
        &self,
        diagnostics: &[Diagnostic],
        name: &str,
        source: &str,
        terminal: Terminal,
    ) -> Outcome {
        let mut outcome = Outcome::default();
        let errors: Vec<Diagnostic> =
            diagnostics.iter().filter(|it| it.severity() == Severity::Error).cloned().collect();
        outcome.tally.errors = errors.len();
        outcome.tally.warnings = diagnostics.len() - errors.len();
        if outcome.tally.errors > 0 || (self.deny_warnings && outcome.tally.warnings > 0) {
            outcome.status = Status::BadInput;
        }
        // Whatever makes the command fail is shown, even when it is asked to be quiet.
        let shown = if terminal.is_quiet && !self.deny_warnings { &errors } else { diagnostics };
        let report = match (self.message_format, self.language.root.kind) {
            (MessageFormat::Human, Some(kind)) => {
                report::of_kind(shown, name, source, kind.name(), terminal)
            }
            (format, _) => report::diagnostics(shown, name, source, format, terminal),
        };
        match self.message_format {
            MessageFormat::Json | MessageFormat::Github => outcome.result = report.into_bytes(),
            MessageFormat::Human | MessageFormat::Short => outcome.messages = report,
        }
        outcome
    }
}
