//! Rendering one page with the files that it includes.

mod seen;
pub(crate) mod site;

use std::path::Path;

use udl_diagnostic::printable_text;
use udl_project::{Format, Messages, Origin, ProjectFiles, Rendering, Settings, Target, real_path};

use crate::{
    batch::Outcome,
    failure::{Failure, Result, Status},
    input::{Input, ReadOptions},
    language, report,
    terminal::Terminal,
};
use seen::{Seen, WatchedFiles};

pub(crate) struct Renderer<'a> {
    pub(crate) target: Target,
    pub(crate) pretty: bool,
    pub(crate) join_wide: bool,
    pub(crate) definitions: &'a [(String, String)],
    pub(crate) from: Option<Format>,
    pub(crate) read: &'a ReadOptions,
    pub(crate) terminal: Terminal,
}

#[derive(Default)]
pub(crate) struct Page {
    /// `None` if the page has errors.
    pub(crate) text: Option<String>,
    pub(crate) outcome: Outcome,
    /// The other files that it depends on, those that are missing included.
    seen: Vec<Seen>,
}

impl Page {
    /// Refuses an `output` that is one of the files that the page was made from.
    pub(crate) fn spare_its_parts(&self, output: &Path) -> Result<()> {
        if self.seen.iter().any(|part| part.is_replaced_by(output)) {
            let output = output.display();
            return Err(Failure::Trouble(format!(
                "the output would replace {output}, which the page uses"
            )));
        }
        Ok(())
    }
}

impl Renderer<'_> {
    /// `folder` is the folder being built, if there is one.
    pub(crate) fn page(&self, input: &Input, folder: Option<&Path>) -> Page {
        let mut page = Page::default();
        if let Err(failure) = self.render(input, folder, &mut page) {
            page.outcome = Outcome::failed(&failure, self.terminal);
        }
        page
    }

    fn render(&self, input: &Input, folder: Option<&Path>, page: &mut Page) -> Result<()> {
        let path = self.read.path_of(input);
        let settings_file = self.read.settings.path_for(path);
        page.seen.extend(settings_file.as_deref().map(Seen::now));
        // A settings file that is yet to be written would govern the page too.
        let real_page = path.map(real_path).unwrap_or_default();
        let folders = real_page.ancestors().skip(1);
        page.seen.extend(folders.map(|folder| Seen::now(&folder.join(Settings::FILE_NAME))));
        let mut options = self.read.options_for(input)?;
        options.join_wide |= self.join_wide;
        options.language = language::of(&input.name, self.from);
        if !matches!(options.language, Format::Udl | Format::Udml) {
            return Err(language::unsupported(input, options.language, "UDL or UDML"));
        }

        let project = settings_file.as_deref().and_then(Path::parent).or(folder);
        let files = WatchedFiles::new(ProjectFiles::new(project, path, self.read.encoding()));
        let mut rendering = Rendering::default();
        rendering.target = self.target;
        rendering.pretty = self.pretty;
        rendering.file = path;
        rendering.definitions = self.definitions;
        rendering.includes = Some(&files);
        let rendered = udl_project::render(&input.text, &options, &rendering);

        page.seen.extend(files.into_seen());
        page.outcome.messages =
            rendered.messages.into_iter().map(|it| self.report(it, input)).collect();
        if rendered.text.is_none() {
            (page.outcome.status, page.outcome.tally.errors) = (Status::BadInput, 1);
        }
        page.text = rendered.text;
        Ok(())
    }

    /// Messages in the page or in an included file, and the chain of includes that led there.
    fn report(&self, mut messages: Messages, input: &Input) -> String {
        self.terminal.drop_warnings_if_quiet(&mut messages.diagnostics);
        if messages.diagnostics.is_empty() {
            return String::new();
        }
        let (name, text) = messages
            .file
            .as_ref()
            .map_or((&*input.name, &*input.text), |it| (it.name(), it.text()));
        let kind = match (messages.is_of_article, &messages.file) {
            (true, None) => "article",
            (true, Some(_)) => "article --root expression",
            _ if self.target == Target::Tex => "tex",
            _ => "html",
        };
        let mut message = report::of_kind(&messages.diagnostics, name, text, kind, self.terminal);
        for (file, position) in messages.origin.iter().flat_map(Origin::includes) {
            let name = printable_text(file.map_or(&input.name, |file| file.name()));
            let place = position.map_or_else(String::new, |position| format!(":{position}"));
            message += &format!("note: included from {name}{place}\n");
        }
        message
    }
}
