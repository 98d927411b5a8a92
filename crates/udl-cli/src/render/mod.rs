//! Rendering one page with the files that it includes.

pub(crate) mod site;
mod used_files;

use std::path::{Path, PathBuf};

use udl_diagnostic::printable_text;
use udl_project::{
    Format, Messages, Options, Origin, ProjectFiles, Rendering, Settings, Target, real_path,
};

use crate::{
    batch::Outcome,
    failure::{Failure, Result, Status},
    input::{Input, ReadOptions},
    language, report,
    terminal::Terminal,
};
use used_files::UsedFiles;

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
    parts: Vec<PathBuf>,
}

impl Page {
    /// Refuses an `output` that is one of the files that the page was made from.
    pub(crate) fn spare_its_parts(&self, output: &Path) -> Result<()> {
        if self.parts.iter().any(|part| part.exists() && real_path(part) == real_path(output)) {
            let output = output.display();
            return Err(Failure::Trouble(format!(
                "the output would replace {output}, which the page uses"
            )));
        }
        Ok(())
    }
}

impl Renderer<'_> {
    pub(crate) fn page(&self, input: &Input) -> Page {
        let mut page = Page::default();
        if let Err(failure) = self.render(input, &mut page) {
            page.outcome = Outcome::failed(&failure, self.terminal);
        }
        page
    }

    /// What every page has in common.
    fn rendering(&self) -> Rendering<'_> {
        let mut rendering = Rendering::default();
        rendering.target = self.target;
        rendering.pretty = self.pretty;
        rendering.definitions = self.definitions;
        rendering
    }

    /// The settings of the page that messages call `name`, and the flags over them.
    fn options(&self, path: Option<&Path>, name: &str) -> Result<Options> {
        let mut options = self.read.settings.options_for(path)?;
        options.join_wide |= self.join_wide;
        options.language = language::of(name, self.from);
        if !matches!(options.language, Format::Udl | Format::Udml) {
            return Err(language::unsupported(name, options.language, "UDL or UDML"));
        }
        Ok(options)
    }

    fn render(&self, input: &Input, page: &mut Page) -> Result<()> {
        let path = self.read.path_of(input);
        let options = self.options(path, &input.name)?;
        let settings_file = self.read.settings.path_for(path);
        let project = settings_file.as_deref().and_then(Path::parent);
        let files = UsedFiles::new(ProjectFiles::new(project, path, self.read.encoding()));
        let mut rendering = self.rendering();
        rendering.file = path;
        rendering.includes = Some(&files);
        let rendered = udl_project::render(&input.text, &options, &rendering);

        page.parts = files.into_paths();
        page.parts.extend(settings_file);
        let real_page = path.map(real_path).unwrap_or_default();
        page.parts.extend(real_page.ancestors().skip(1).map(|it| it.join(Settings::FILE_NAME)));
        let messages = rendered.messages.into_iter();
        page.outcome.messages =
            messages.map(|it| self.report(it, &input.name, &input.text)).collect();
        if rendered.text.is_none() {
            (page.outcome.status, page.outcome.tally.errors) = (Status::BadInput, 1);
        }
        page.text = rendered.text;
        Ok(())
    }

    /// Messages in the page or in an included file, and the chain of includes that led there.
    fn report(&self, mut messages: Messages, page_name: &str, page_text: &str) -> String {
        self.terminal.drop_warnings_if_quiet(&mut messages.diagnostics);
        if messages.diagnostics.is_empty() {
            return String::new();
        }
        let (name, text) =
            messages.file.as_ref().map_or((page_name, page_text), |it| (it.name(), it.text()));
        let kind = match (messages.is_of_article, &messages.file) {
            (true, None) => "article",
            (true, Some(_)) => "article --root expression",
            _ if self.target == Target::Tex => "tex",
            _ => "html",
        };
        let mut message = report::of_kind(&messages.diagnostics, name, text, kind, self.terminal);
        for (file, position) in messages.origin.iter().flat_map(Origin::includes) {
            let name = printable_text(file.map_or(page_name, |file| file.name()));
            let place = position.map_or_else(String::new, |position| format!(":{position}"));
            message += &format!("note: included from {name}{place}\n");
        }
        message
    }
}
