//! Rendering one text as HTML or LaTeX.

mod includes;
mod project_files;
mod review;

use std::path::Path;

use udl_ast::{Document, Root};
use udl_diagnostic::Diagnostic;
use udl_lint::{FileKind, Pragmas};
use udl_markup::{File, Origin};

use crate::{Options, kinds::explain, silence::silence};
pub use includes::Includes;
use includes::{CheckingLoader, read_markup};
pub use project_files::{ProjectFiles, real_path};
pub(crate) use review::review;

/// What markup is rendered as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A web page.
    #[default]
    Html,
    /// LaTeX.
    Tex,
}

/// What [`render`] is to make. The default is compact HTML that includes no file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Rendering<'a> {
    /// HTML or LaTeX.
    pub target: Target,
    /// Indents HTML where a browser shows no difference.
    pub pretty: bool,
    /// The text's file. Its stem is the title, unless `title` is defined.
    pub file: Option<&'a Path>,
    /// Names, each with the text that `<@name>` stands for.
    pub definitions: &'a [(String, String)],
    /// Where `<@include>` and `<@text>` get their files. With none, both are errors.
    pub includes: Option<&'a dyn Includes>,
}

/// The result of [`render`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Page {
    /// The HTML or LaTeX, with a final newline. It is `None` if there is an error.
    pub text: Option<String>,
    /// The errors and warnings, in groups that each lie in one file.
    pub messages: Vec<Messages>,
}

/// Errors and warnings that lie in one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Messages {
    /// There is at least one.
    pub diagnostics: Vec<Diagnostic>,
    /// The included file that they lie in, or `None` for the text that was rendered.
    pub file: Option<File>,
    /// The includes that led to that file, if the messages depend on them.
    pub origin: Option<Origin>,
    /// Where there is no origin, the path of the include in the page that led to the file.
    path_in_page: Option<String>,
}

/// Checks markup in UDL or UDML, and renders it.
///
/// ```
/// let page = udl_project::render("<p>:{R&D}", &Default::default(), &Default::default());
/// assert_eq!(page.text.unwrap(), "<p>R&amp;D</p>\n");
/// ```
pub fn render(text: &str, options: &Options, rendering: &Rendering<'_>) -> Page {
    let options = options_for(options, rendering.target);
    let mut checked = read_markup(text, &options);
    let mut page = Page::default();
    if !checked.has_errors() {
        page.write(text, &checked.document, &options, rendering, false, &mut checked.diagnostics);
    }
    if !checked.diagnostics.is_empty() {
        let diagnostics = checked.diagnostics;
        page.messages
            .insert(0, Messages { diagnostics, file: None, origin: None, path_in_page: None });
    }
    page
}

/// Rendering declares the kind, of the page and of all that it includes.
fn options_for(options: &Options, target: Target) -> Options {
    let mut options = options.clone();
    options.kind = Some(if target == Target::Tex { FileKind::Tex } else { FileKind::Html });
    options.reading.root = Some(Root::Expression);
    options.is_being_rendered = true;
    options
}

fn writing_options<'a>(options: &Options, rendering: &Rendering<'_>) -> udl_markup::Options<'a> {
    let mut writing = udl_markup::Options::default();
    writing.pretty = rendering.pretty;
    writing.join_wide = options.join_wide;
    writing.name_commands.clone_from(&options.tex_names);
    let stem = rendering.file.and_then(Path::file_stem);
    writing.macros.define("title", stem.map_or("Untitled".into(), |stem| stem.to_string_lossy()));
    for (name, text) in rendering.definitions {
        writing.macros.define(name, text);
    }
    writing
}

impl Page {
    /// Renders a valid text. If one of its `warnings` explains an error, the error takes its place.
    fn write(
        &mut self,
        text: &str,
        document: &Document,
        options: &Options,
        rendering: &Rendering<'_>,
        is_fragment: bool,
        warnings: &mut Vec<Diagnostic>,
    ) {
        let loader = rendering.includes.map(|includes| CheckingLoader::new(includes, options));
        let mut writing = writing_options(options, rendering);
        writing.loader = loader.as_ref().map(|loader| loader as &dyn udl_markup::Loader);
        writing.is_fragment = is_fragment;
        let rendered = match rendering.target {
            Target::Html => udl_markup::render_html(document.root(), &writing),
            Target::Tex => udl_markup::render_tex(document.root(), &writing),
        };
        self.messages.extend(loader.iter().flat_map(CheckingLoader::take_warnings));
        match rendered {
            Ok(rendered) => {
                self.add_warnings(&rendered.warnings, text, options);
                self.text = Some(rendered.text + "\n");
            }
            Err(error) => {
                let file = error.origin().map(Origin::file);
                let in_file = self.messages.iter_mut().find(|it| it.file.as_ref() == file);
                let mut none = Vec::new();
                let warnings = match (file, in_file) {
                    (None, _) => warnings,
                    (_, Some(messages)) => &mut messages.diagnostics,
                    (_, None) => &mut none,
                };
                let errors =
                    error.diagnostics().iter().map(|it| explain(it.clone(), warnings)).collect();
                self.messages.retain(|messages| !messages.diagnostics.is_empty());
                self.add(errors, error.origin());
            }
        }
    }

    fn add(&mut self, diagnostics: Vec<Diagnostic>, origin: Option<&Origin>) {
        if !diagnostics.is_empty() {
            let file = origin.map(|origin| origin.file().clone());
            self.messages.push(Messages {
                diagnostics,
                file,
                origin: origin.cloned(),
                path_in_page: None,
            });
        }
    }

    /// Adds the writer's warnings, but for those that are allowed in their own file.
    fn add_warnings(
        &mut self,
        all: &[(Diagnostic, Option<Origin>)],
        main: &str,
        options: &Options,
    ) {
        for in_one_file in all.chunk_by(|(_, one), (_, next)| one == next) {
            let origin = in_one_file[0].1.as_ref();
            let text = origin.map_or(main, |origin| origin.file().text());
            let parsed = udl_parser::parse_if_valid(text, options.reading.root);
            let pragmas = parsed.map(|document| Pragmas::read(text, &document)).unwrap_or_default();
            let mut warnings = in_one_file.iter().map(|(warning, _)| warning.clone()).collect();
            silence(&mut warnings, &pragmas, options);
            self.add(warnings, origin);
        }
    }
}
