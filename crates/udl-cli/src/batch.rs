//! Running one job over many files: finding them, working in parallel, and reporting in order.

use std::{
    collections::HashSet,
    io::{self, IsTerminal, Read},
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use crate::{
    failure::{Failure, Result, Status},
    input::ReadOptions,
    progress::Progress,
    report,
    search::SearchOptions,
    terminal::{self, Terminal},
    wildcards,
};

/// What a command was told to work on.
pub(crate) struct Inputs<'a> {
    pub(crate) paths: &'a [PathBuf],
    pub(crate) search: &'a SearchOptions,
    pub(crate) read: &'a ReadOptions,
    /// Whether the job changes files in place, and so sends standard input on to standard output.
    pub(crate) rewrites: bool,
}

/// What a job has to say about one file, or the sum over all of them.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) status: Status,
    /// For standard output.
    pub(crate) result: Vec<u8>,
    /// For standard error.
    pub(crate) messages: String,
    pub(crate) tally: Tally,
    /// The settings file whose errors these are. They are reported for one file only.
    pub(crate) faulty_settings: Option<String>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) files: usize,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
    pub(crate) changed: usize,
}

impl Outcome {
    pub(crate) fn failed(failure: &Failure, terminal: Terminal) -> Self {
        let tally = Tally { errors: 1, ..Tally::default() };
        Outcome { messages: report::failure(failure, terminal), tally, ..Outcome::default() }
            .caused_by(failure)
    }

    pub(crate) fn caused_by(mut self, failure: &Failure) -> Self {
        self.status = failure.status();
        if let Failure::Settings { name, .. } = failure {
            self.faulty_settings = Some(name.clone());
        }
        self
    }

    /// Gives standard output to `result`, and moves the messages that were bound there out of its way.
    pub(crate) fn replace_result(&mut self, result: Vec<u8>) {
        let messages = std::mem::replace(&mut self.result, result);
        self.messages.push_str(&String::from_utf8_lossy(&messages));
    }
}

/// Runs `job` on each file of `inputs`, on each `wanted` file under their folders, or on standard input.
pub(crate) fn run(
    inputs: &Inputs<'_>,
    wanted: impl Fn(&Path) -> bool,
    terminal: Terminal,
    job: impl Fn(Option<&Path>) -> Outcome + Sync,
) -> Result<(Status, Tally)> {
    /// Files in flight at once, which bounds the memory that their reports take.
    const CHUNK: usize = 1024;

    let mut files = inputs.find(wanted);
    if files.is_empty() && !terminal.is_quiet {
        terminal.message("warning: no files were found\n");
    }
    let is_forced_out = |file: &mut Result<Option<PathBuf>>| {
        file.as_ref().is_ok_and(|path| inputs.is_forced_out(path.as_deref()))
    };
    for path in files.extract_if(.., is_forced_out).flatten() {
        if path.is_none_or(|path| path == Path::new("-")) {
            inputs.pass_over_stdin()?;
        }
    }
    let one = |file: &Result<Option<PathBuf>>| match file {
        Ok(path) => job(path.as_deref()),
        Err(failure) => Outcome::failed(failure, terminal),
    };
    let progress = Progress::new();
    let counted = |file| {
        let outcome = one(file);
        progress.step(files.len());
        outcome
    };

    let (mut status, mut tally) =
        (Status::Success, Tally { files: files.len(), ..Tally::default() });
    let mut reported_settings = HashSet::new();
    for chunk in files.chunks(CHUNK) {
        // A lone file is not worth starting threads for.
        let outcomes = if let [file] = chunk {
            vec![one(file)]
        } else {
            chunk.par_iter().map(counted).collect()
        };
        for outcome in outcomes {
            if outcome.faulty_settings.is_some_and(|name| !reported_settings.insert(name)) {
                continue;
            }
            if !(outcome.messages.is_empty() && outcome.result.is_empty()) {
                progress.suspend(|| {
                    terminal.message(&outcome.messages);
                    terminal::print_with(|out| out.write_all(&outcome.result))
                })?;
            }
            status = status.max(outcome.status);
            tally.errors += outcome.tally.errors;
            tally.warnings += outcome.tally.warnings;
            tally.changed += outcome.tally.changed;
        }
    }
    Ok((status, tally))
}

impl Inputs<'_> {
    /// The files in the order given, with each folder's sorted by name. `None` is standard input.
    fn find(&self, wanted: impl Fn(&Path) -> bool) -> Vec<Result<Option<PathBuf>>> {
        if self.paths.is_empty() {
            return vec![Ok(None)];
        }
        let (paths, mut files) = (wildcards::expand(self.paths), Vec::new());
        for path in &paths {
            if path == Path::new("-") || !path.is_dir() {
                files.push(Ok(Some(path.clone())));
                continue;
            }
            let found = self.search.files_under(path, &self.read.settings, &wanted);
            files.extend(found.files.into_iter().map(|file| Ok(Some(file))));
            let unreadable = |error| Err(Failure::Trouble(format!("cannot read {error}")));
            files.extend(found.errors.iter().map(unreadable));
        }
        let mut seen = HashSet::new();
        files.retain(|file| {
            paths.len() == 1 || !matches!(file, Ok(path) if !seen.insert(path.clone()))
        });
        files
    }

    /// Whether `--force-exclude` keeps the job from `file`, which may be standard input.
    fn is_forced_out(&self, file: Option<&Path>) -> bool {
        let path = file.filter(|&path| path != "-").or(self.read.stdin_path());
        self.search.force_exclude && path.is_some_and(|path| self.read.settings.excludes(path))
    }

    /// An editor that pipes an excluded file through the command must get its text back.
    fn pass_over_stdin(&self) -> Result<()> {
        let mut bytes = Vec::new();
        let read = io::stdin().read_to_end(&mut bytes);
        read.map_err(|error| Failure::io("read", "standard input", &error))?;
        match (self.rewrites, io::stdout().is_terminal()) {
            (false, _) => Ok(()),
            (true, false) => terminal::print_with(|out| out.write_all(&bytes)),
            (true, true) => terminal::print(&String::from_utf8_lossy(&bytes)),
        }
    }
}
