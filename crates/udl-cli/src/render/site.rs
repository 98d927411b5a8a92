//! Running `udl-site` with the command's settings and files, and printing what it did.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use udl_diagnostic::{clip, printable_text};
use udl_project::{Encoding, Options, Rendering, Settings};
use udl_site::{Build, Fault, Host, Kind, Report, Site};

use super::Renderer;
use crate::{
    batch::Outcome,
    failure::{Failure, Result, Status},
    progress::Progress,
    report::{self, MessageFormat, count},
    rewrite::{self, Durability},
};

/// Builds `source`, which is a folder or under `--watch` perhaps one page. The output is of the same kind.
pub(crate) fn run(renderer: &Renderer<'_>, source: &Path, output: &Path, watch: bool) -> Result {
    let host = Command { renderer, progress: Mutex::default() };
    let mut site =
        Site::new(source, output, &host).map_err(|error| Failure::Trouble(error.to_string()))?;
    if watch {
        site.watch(|build| _ = host.show(build));
    }
    Ok(host.show(site.build()))
}

struct Command<'a> {
    renderer: &'a Renderer<'a>,
    /// That of the build that is running.
    progress: Mutex<Option<Progress>>,
}

impl Host for Command<'_> {
    type Error = Failure;

    fn read(&self, page: &Path) -> Result<String> {
        Ok(self.renderer.read.read(Some(page))?.text)
    }

    fn write(&self, result: &Path, bytes: &[u8]) -> Result<()> {
        rewrite::write_with(Durability::Cached, result, bytes)
    }

    fn rendering(&self) -> Rendering<'_> {
        self.renderer.rendering()
    }

    fn encoding(&self) -> Option<Encoding> {
        self.renderer.read.encoding()
    }

    fn options(&self, page: &Path) -> Result<Options> {
        self.renderer.options(Some(page), &page.to_string_lossy())
    }

    fn settings_file(&self, folder: &Path) -> Option<PathBuf> {
        self.renderer.read.settings.path_for(Some(&folder.join(Settings::FILE_NAME)))
    }

    fn excludes(&self, file: &Path) -> bool {
        self.renderer.read.settings.excludes(file)
    }

    fn forget_settings(&self) {
        self.renderer.read.settings.forget();
    }

    fn progress(&self, total: usize) {
        if !self.renderer.terminal.is_quiet {
            self.bar().get_or_insert_with(Progress::new).step(total);
        }
    }
}

impl Command<'_> {
    fn bar(&self) -> MutexGuard<'_, Option<Progress>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show(&self, build: Build<Failure>) -> Status {
        *self.bar() = None;
        let terminal = self.renderer.terminal;
        let (mut status, mut reported_settings) = (Status::Success, HashSet::new());
        let (mut pages, mut copies, mut failures) = (0, 0, 0);
        for report in build.reports {
            match (&report.fault, report.kind) {
                (Some(_), _) => failures += 1,
                (None, Kind::Page | Kind::GeneratedPage) => pages += 1,
                (None, Kind::Copy) => copies += 1,
                (None, _) => {}
            }
            let outcome = self.outcome(report);
            if outcome.faulty_settings.is_none_or(|name| reported_settings.insert(name)) {
                terminal.message(&outcome.messages);
            }
            status = status.max(outcome.status);
        }
        if !terminal.is_quiet {
            terminal.message(&note_on_absent(&build.absent));
            let (pages, copies) = (count(pages, "page"), count(copies, "file"));
            terminal.message(&format!("{pages} rendered, {copies} copied, {failures} failed\n"));
        }
        status
    }

    fn outcome(&self, report: Report<Failure>) -> Outcome {
        let Report { path, text, messages, fault, .. } = report;
        let (renderer, name) = (self.renderer, path.to_string_lossy());
        let mut messages: String =
            messages.into_iter().map(|it| renderer.report(it, &name, &text)).collect();
        let status = match fault {
            None => Status::Success,
            Some(Fault::Invalid(errors)) => {
                let format = MessageFormat::Human;
                messages += &report::diagnostics(&errors, &name, &text, format, renderer.terminal);
                Status::BadInput
            }
            Some(Fault::Refused(reason)) => {
                messages += &format!("error: {}\n", printable_text(&format!("{name}: {reason}")));
                Status::BadInput
            }
            Some(Fault::Storage(cause)) => {
                return Outcome::failed(&Failure::Trouble(cause), renderer.terminal);
            }
            Some(Fault::Host(failure)) => return Outcome::failed(&failure, renderer.terminal),
        };
        Outcome { status, messages, ..Outcome::default() }
    }
}

fn note_on_absent(names: &[String]) -> String {
    const MOST_NAMED: usize = 3;
    if names.is_empty() {
        return String::new();
    }
    let named = names.iter().take(MOST_NAMED).map(|name| format!("`{}`", clip(name)));
    let mut named = printable_text(&named.collect::<Vec<_>>().join(", "));
    if names.len() > MOST_NAMED {
        named += &format!(" and {} more", names.len() - MOST_NAMED);
    }
    format!("note: links lead to {}: {named}\n", count(names.len(), "absent article"))
}
