//! The order of a build: list the sources, read the pages, and then make every result that is due.

use std::{
    collections::{BTreeSet, HashMap},
    fs, io, mem,
    path::Path,
};

use rayon::prelude::*;
use udl_project::{Target, real_path};

use crate::{
    Build, Host, Report, generated,
    job::Job,
    parts::Parts,
    sources::{Folders, Task},
    watch::States,
    wiki::{Article, Catalogue},
};

/// A folder of sources, and the folder of their results. The crate's first page has an example.
pub struct Site<'a, H: Host> {
    source: &'a Path,
    output: &'a Path,
    host: &'a H,
    /// The files of the last build.
    sources: Vec<Job<H::Error>>,
    generated: Vec<Job<H::Error>>,
}

impl<'a, H: Host> Site<'a, H> {
    /// `source` may also be one page, which is then rendered alone to the file `output`.
    ///
    /// # Errors
    ///
    /// The source cannot be read, or is the output. The message names it.
    pub fn new(source: &'a Path, output: &'a Path, host: &'a H) -> io::Result<Self> {
        let name = source.display();
        if real_path(source) == real_path(output) {
            let message = format!("the output would replace the input, {name}");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        fs::metadata(source).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot read {name}: {error}"))
        })?;
        Ok(Site { source, output, host, sources: Vec::new(), generated: Vec::new() })
    }

    /// Makes every result, on every core. A later call makes only those that a change has affected.
    /// Nothing in the output folder is ever deleted.
    pub fn build(&mut self) -> Build<H::Error> {
        let host = self.host;
        host.forget_settings();
        let folders = Folders::new(self.source, self.output);
        let top = Some(self.source).filter(|source| source.is_dir());
        let tasks = if top.is_some() { folders.tasks(host) } else { vec![folders.lone_task()] };

        let mut states = States::default();
        let earlier_counts = [self.sources.len(), self.generated.len()];
        self.sources.retain(|job| !job.is_outdated(&mut states));
        self.generated.retain(|job| !job.is_outdated(&mut states));
        let is_unchanged = earlier_counts == [self.sources.len(), self.generated.len()]
            && self.sources.iter().map(|job| &job.task).eq(&tasks);
        if is_unchanged {
            return self.finish(Vec::new());
        }
        // The settings may have changed since the tasks were listed.
        host.forget_settings();

        let parts = Parts::new(top);
        renew(&mut self.sources, tasks.into_iter().map(|task| (task, None)));
        let unread: Vec<_> = self.sources.iter_mut().filter(|job| !job.is_done()).collect();
        let reads = unread.len();
        unread.into_par_iter().for_each(|job| {
            job.read(host, &parts);
            host.progress(2 * reads);
        });

        let catalogue = top.map(|_| self.catalogue());
        let catalogue = catalogue.as_ref();
        let files = catalogue.map(generated::files).unwrap_or_default().into_iter();
        renew(
            &mut self.generated,
            files.map(|file| (folders.generated_task(file.kind, file.place), Some(file.text))),
        );

        let jobs = self.sources.par_iter_mut().chain(&mut self.generated);
        let due: Vec<_> = jobs.filter(|job| job.is_due(catalogue)).collect();
        let total = reads + due.len();
        let reports = due.into_par_iter().map(|job| {
            let report = job.perform(host, &parts, catalogue);
            host.progress(total);
            report
        });
        let reports = reports.collect();
        self.finish(reports)
    }

    fn catalogue(&self) -> Catalogue {
        let target = self.host.rendering().target;
        let articles = self.sources.iter().filter_map(|job| {
            Some(Article::new(&job.task.source, &job.task.place, job.summary.clone()?, target))
        });
        let mut catalogue = Catalogue::new(articles.collect());
        if target == Target::Html && !catalogue.articles.is_empty() {
            let taken = self.sources.iter().map(|job| job.task.place.as_path());
            catalogue.places = Some(generated::Places::choose(taken, catalogue.lists.tags()));
        }
        catalogue
    }

    fn finish(&self, reports: Vec<Report<H::Error>>) -> Build<H::Error> {
        let absent: BTreeSet<_> = self.sources.iter().flat_map(|job| &job.absent).collect();
        Build { reports, absent: absent.into_iter().cloned().collect() }
    }
}

/// Makes `jobs` those of `tasks`, each with its text if it is generated, and keeps the work that is done.
fn renew<E>(jobs: &mut Vec<Job<E>>, tasks: impl Iterator<Item = (Task, Option<String>)>) {
    let mut done: HashMap<_, _> =
        mem::take(jobs).into_iter().map(|job| (job.task.clone(), job)).collect();
    jobs.extend(tasks.map(|(task, text)| match done.remove(&task) {
        Some(job) if text.as_ref().is_none_or(|text| *text == job.text) => job,
        _ => Job::new(task, text.unwrap_or_default()),
    }));
}
