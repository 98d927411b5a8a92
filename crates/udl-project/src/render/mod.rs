//! Rendering one text as HTML or LaTeX.

mod includes;

use std::path::Path;

use udl_ast::Root;
use udl_diagnostic::Diagnostic;
use udl_lint::Pragmas;
use udl_markup::{File, Origin};

use crate::{Options, silence::silence};
pub use includes::Includes;
use includes::{CheckingLoader, read_markup};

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
}

/// Checks markup in UDL or UDML, and renders it.
///
/// ```
/// let page = udl_project::render("<p>:{R&D}", &Default::default(), &Default::default());
/// assert_eq!(page.text.unwrap(), "<p>R&amp;D</p>\n");
/// ```
pub fn render(text: &str, options: &Options, rendering: &Rendering<'_>) -> Page {
    // Markup is an expression, so a colon in its first line gets a message about colons.
    let mut options = options.clone();
    options.reading.root = Some(Root::Expression);

    let mut page = Page::default();
    let checked = read_markup(text, &options);
    page.add(checked.diagnostics.clone(), None);
    if checked.has_errors() {
        return page;
    }

    let loader = rendering.includes.map(|includes| CheckingLoader::new(includes, &options));
    let mut writing = writing_options(&options, rendering);
    writing.loader = loader.as_ref().map(|loader| loader as &dyn udl_markup::Loader);
    let rendered = match rendering.target {
        Target::Html => udl_markup::render_html(checked.document.root(), &writing),
        Target::Tex => udl_markup::render_tex(checked.document.root(), &writing),
    };
    page.messages.extend(loader.iter().flat_map(CheckingLoader::take_warnings));
    match rendered {
        Ok(rendered) => {
            page.add_warnings(&rendered.warnings, text, &options);
            page.text = Some(rendered.text + "\n");
        }
        Err(error) => page.add(error.diagnostics().to_vec(), error.origin()),
    }
    page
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
    fn add(&mut self, diagnostics: Vec<Diagnostic>, origin: Option<&Origin>) {
        if !diagnostics.is_empty() {
            let file = origin.map(|origin| origin.file().clone());
            self.messages.push(Messages { diagnostics, file, origin: origin.cloned() });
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
