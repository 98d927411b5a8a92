//! Making one file, and remembering what it was made from.

use std::{mem, sync::Arc};

use udl_article::Summary;
use udl_diagnostic::Severity;
use udl_project::{Format, Messages, Options};

use crate::{
    Fault, Host, Kind, Report,
    parts::{Part, Parts},
    sources::Task,
    watch::{State, States, state_of},
    wiki::{Answers, Catalogue, View},
    write::{copy, write},
};

/// One file of the site, with all that tells whether its result is still right.
pub(crate) struct Job<E> {
    pub(crate) task: Task,
    /// The text of a page or of a generated file.
    pub(crate) text: String,
    /// What an article says of itself.
    pub(crate) summary: Option<Arc<Summary>>,
    /// The articles that it names in `refs` and the site does not have.
    pub(crate) absent: Vec<String>,
    /// Why the text could not be read, until that is reported.
    unreadable: Option<E>,
    is_done: bool,
    source_state: State,
    parts_of_summary: Vec<Arc<Part>>,
    parts_of_result: Vec<Arc<Part>>,
    answers: Answers,
}

impl<E> Job<E> {
    /// A job that is yet to be done. `text` is that of a generated file.
    pub(crate) fn new(task: Task, text: String) -> Self {
        Job {
            task,
            text,
            summary: None,
            absent: Vec::new(),
            unreadable: None,
            is_done: false,
            source_state: None,
            parts_of_summary: Vec::new(),
            parts_of_result: Vec::new(),
            answers: Answers::default(),
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.is_done
    }

    /// Whether the result must be made, now that the articles are those of `catalogue`.
    pub(crate) fn is_due(&self, catalogue: Option<&Catalogue>) -> bool {
        !self.is_done || catalogue.is_some_and(|it| !self.answers.hold_in(it, &self.task.place))
    }

    /// Whether a file that the result was made from has changed since.
    pub(crate) fn is_outdated(&self, states: &mut States) -> bool {
        let mut parts = self.parts_of_summary.iter().chain(&self.parts_of_result);
        (!self.is_generated() && state_of(&self.task.source) != self.source_state)
            || parts.any(|part| part.has_changed(states))
    }

    fn is_generated(&self) -> bool {
        matches!(self.task.kind, Kind::GeneratedPage | Kind::Script)
    }

    /// The first step for a source: reads a page, and sums it up if it is an article.
    pub(crate) fn read(&mut self, host: &impl Host<Error = E>, parts: &Parts<'_>) {
        // The state is noted before the file is read, so that a change in between is not missed.
        self.source_state = state_of(&self.task.source);
        if self.task.kind != Kind::Page || self.task.obstacle.is_some() {
            return;
        }
        match host.read(&self.task.source) {
            Ok(text) => self.text = text,
            Err(error) => return self.unreadable = Some(error),
        }
        let files = parts.of_page(&self.task.source, host);
        // Faulty settings are reported when the page is rendered.
        if let Ok(options) = self.options(host) {
            let mut rendering = host.rendering();
            rendering.file = Some(&self.task.source);
            rendering.includes = Some(&files);
            self.summary = udl_project::summarize(&self.text, &options, &rendering).map(Arc::new);
        }
        self.parts_of_summary = files.into_used();
    }

    /// The second step: makes and writes the result.
    pub(crate) fn perform(
        &mut self,
        host: &impl Host<Error = E>,
        parts: &Parts<'_>,
        catalogue: Option<&Catalogue>,
    ) -> Report<E> {
        self.is_done = true;
        let mut messages = Vec::new();
        let made = match (&self.task.obstacle, self.unreadable.take(), self.task.kind) {
            (Some(obstacle), ..) => Err(Fault::Refused(obstacle.clone())),
            (_, Some(error), _) => Err(Fault::Host(error)),
            (.., Kind::Copy) => copy(host, &self.task.source, &self.task.output),
            (.., Kind::Script) => write(host, &self.task.output, self.text.as_bytes()),
            (.., Kind::Page | Kind::GeneratedPage) => {
                self.render(host, parts, catalogue, &mut messages)
            }
        };
        if self.is_generated() {
            // The user did not write this page, and the articles already have the layout's warnings.
            messages.retain(|it| it.diagnostics.iter().any(|it| it.severity() == Severity::Error));
        }
        let has_places = !messages.is_empty() || matches!(made, Err(Fault::Invalid(_)));
        Report {
            path: if self.is_generated() { &self.task.output } else { &self.task.source }.clone(),
            kind: self.task.kind,
            text: if has_places { self.text.clone() } else { String::new() },
            messages,
            fault: made.err(),
        }
    }

    fn render(
        &mut self,
        host: &impl Host<Error = E>,
        parts: &Parts<'_>,
        catalogue: Option<&Catalogue>,
        messages: &mut Vec<Messages>,
    ) -> Result<(), Fault<E>> {
        let files = parts.of_page(&self.task.source, host);
        let view = catalogue.map(|catalogue| View::new(catalogue, &self.task.place));
        let root = view.as_ref().map(View::root);
        let page = self.options(host).map(|options| {
            let mut rendering = host.rendering();
            rendering.file = Some(&self.task.source);
            rendering.includes = Some(&files);
            if let (Some(view), Some(root)) = (&view, &root) {
                rendering.wiki = Some(view);
                rendering.root = root;
            }
            udl_project::render(&self.text, &options, &rendering)
        });
        let clashes = view.as_ref().map(View::clashes).unwrap_or_default();
        self.answers = view.map(View::into_answers).unwrap_or_default();
        self.parts_of_result = files.into_used();

        let mut page = page.map_err(Fault::Host)?;
        *messages = mem::take(&mut page.messages);
        self.absent = mem::take(&mut page.absent);
        let Some(text) = page.text.filter(|_| clashes.is_empty()) else {
            return Err(Fault::Invalid(clashes));
        };
        if self.parts_of_result.iter().any(|part| part.lies_at(&self.task.real_output)) {
            let output = self.task.output.display();
            let message = format!("the output would replace {output}, which the page uses");
            return Err(Fault::Storage(message));
        }
        write(host, &self.task.output, text.as_bytes())
    }

    fn options(&self, host: &impl Host<Error = E>) -> Result<Options, E> {
        let mut options = host.options(&self.task.source)?;
        if self.is_generated() {
            options.language = Format::Udl;
        }
        Ok(options)
    }
}
