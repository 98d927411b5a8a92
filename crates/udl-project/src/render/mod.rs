//! Rendering one text as HTML or LaTeX.

mod article;
mod fact_schema;
mod includes;
mod project_files;
mod review;

use std::{borrow::Cow, collections::HashSet, path::Path};

use udl_article::Wiki;
use udl_ast::{Document, Root};
use udl_diagnostic::Diagnostic;
use udl_lint::{FileKind, Pragmas};
use udl_markup::{File, Macros, Origin};

use crate::{Options, kinds::explain, silence::silence};
pub use article::summarize;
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
    /// The articles of the folder, for links and for `<@list>`. With none, the text is rendered alone.
    pub wiki: Option<&'a dyn Wiki>,
    /// What `<@root>` stands for, unless `root` is defined: the way up to the top of the folder, such as
    /// `../..`. If it is empty, it is `.`.
    pub root: &'a str,
    /// Whether only the messages are wanted.
    is_check: bool,
}

impl Rendering<'_> {
    /// What `<@title>` stands for.
    fn title(&self) -> Cow<'_, str> {
        let defined = self.definitions.iter().rfind(|(name, _)| name == "title");
        let stem = || Some(self.file?.file_stem()?.to_string_lossy());
        defined.map(|(_, title)| title.into()).or_else(stem).unwrap_or("Untitled".into())
    }
}

/// The result of [`render`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Page {
    /// The HTML or LaTeX, with a final newline. It is `None` if there is an error.
    pub text: Option<String>,
    /// The errors and warnings, in groups that each lie in one file.
    pub messages: Vec<Messages>,
    /// The names in an article's `refs` that it links to and the wiki lacks, each once.
    pub absent: Vec<String>,
}

/// Errors and warnings that lie in one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Messages {
    /// There is at least one.
    pub diagnostics: Vec<Diagnostic>,
    /// The included file that they lie in, or `None` for the text that was rendered.
    pub file: Option<File>,
    /// The includes that led to that file, if the messages depend on them.
    pub origin: Option<Origin>,
    /// Whether they lie in an article or in a part of its content, which are checked under the kind `article`.
    pub is_of_article: bool,
    /// Where there is no origin, the path of the include in the page that led to the file.
    path_in_page: Option<String>,
}

/// Checks an article, or markup in UDL or UDML, and renders it.
///
/// ```
/// let page = udl_project::render("<p>:{R&D}", &Default::default(), &Default::default());
/// assert_eq!(page.text.unwrap(), "<p>R&amp;D</p>\n");
/// ```
pub fn render(text: &str, options: &Options, rendering: &Rendering<'_>) -> Page {
    let is_article = article::parse(text, options).is_some();
    let options = options_for(options, rendering.target, is_article);
    let mut checked = read_markup(text, &options);
    let mut page = Page::default();
    if !checked.has_errors() {
        let (document, warnings) = (&checked.document, &mut checked.diagnostics);
        if is_article {
            page.write_article(text, document, &options, rendering, false, warnings);
        } else {
            page.write(text, document, &options, rendering, false, warnings);
        }
    }
    if !checked.diagnostics.is_empty() {
        let diagnostics = checked.diagnostics;
        page.messages.insert(0, Messages { diagnostics, ..Messages::default() });
    }
    for messages in page.messages.iter_mut().filter(|_| is_article) {
        let is_layout = |file: &File| file.name().ends_with(article::LAYOUT_NAME);
        messages.is_of_article = !messages.file.as_ref().is_some_and(is_layout);
    }
    page
}

/// Rendering declares the kind, of the page and of all that it includes.
fn options_for(options: &Options, target: Target, is_article: bool) -> Options {
    let mut options = options.clone();
    options.kind = Some(match target {
        _ if is_article => FileKind::Article,
        Target::Html => FileKind::Html,
        Target::Tex => FileKind::Tex,
    });
    options.reading.root = Some(if is_article { Root::Dictionary } else { Root::Expression });
    options.is_being_rendered = true;
    options
}

/// The user's definitions take the place of those of `macros` that have their names.
fn writing_options<'a>(
    options: &Options,
    rendering: &Rendering<'_>,
    macros: Macros<'a>,
) -> udl_markup::Options<'a> {
    let mut writing = udl_markup::Options::default();
    writing.macros = macros;
    writing.pretty = rendering.pretty;
    writing.join_wide = options.join_wide;
    writing.name_commands.clone_from(&options.tex_names);
    writing.macros.define("title", rendering.title());
    writing.macros.define("root", if rendering.root.is_empty() { "." } else { rendering.root });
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
        let mut macros = Macros::default();
        // A check knows no other articles, but the page may well be rendered with them.
        if rendering.target == Target::Html && (rendering.wiki.is_some() || rendering.is_check) {
            udl_article::register_list(&mut macros, rendering.wiki);
        } else if rendering.target == Target::Html {
            macros.register("list", |call, _| {
                let message = "`<@list>` has no articles to list, as the page is rendered alone";
                let error = Diagnostic::error("unknown-macro", message, call.label_span());
                Err(error.with_help("render the folder that holds the articles").into())
            });
        }
        let mut writing = writing_options(options, rendering, macros);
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
            Err(error) => self.add_errors(error.diagnostics(), error.origin(), warnings),
        }
    }

    /// Adds errors that lie in one file. Each takes the place of a warning there that explains it or says
    /// the same. `in_main` has the warnings of the text itself.
    fn add_errors(
        &mut self,
        errors: &[Diagnostic],
        origin: Option<&Origin>,
        in_main: &mut Vec<Diagnostic>,
    ) {
        let file = origin.map(Origin::file);
        let in_file =
            self.messages.iter_mut().find(|it| it.origin.is_none() && it.file.as_ref() == file);
        let mut none = Vec::new();
        let warnings = match (file, in_file) {
            (None, _) => in_main,
            (_, Some(messages)) => &mut messages.diagnostics,
            (_, None) => &mut none,
        };
        let mut errors = errors.to_vec();
        errors.sort_by_key(|error| error.span().start());
        for error in errors.iter_mut().take(Diagnostic::MAX_SHOWN) {
            *error = explain(error.clone(), warnings);
        }
        let place = |it: &Diagnostic| (it.code(), it.span().start());
        let repeated: HashSet<_> = errors.iter().map(place).collect();
        warnings.retain(|warning| !repeated.contains(&place(warning)));
        self.messages.retain(|messages| !messages.diagnostics.is_empty());
        self.add(errors, origin);
    }

    fn add(&mut self, diagnostics: Vec<Diagnostic>, origin: Option<&Origin>) {
        if !diagnostics.is_empty() {
            let file = origin.map(|origin| origin.file().clone());
            self.messages.push(Messages {
                diagnostics,
                file,
                origin: origin.cloned(),
                ..Messages::default()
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
            let root = if origin.is_some() { Some(Root::Expression) } else { options.reading.root };
            let parsed = udl_parser::parse_if_valid(text, root);
            let pragmas = parsed.map(|document| Pragmas::read(text, &document)).unwrap_or_default();
            let mut warnings = in_one_file.iter().map(|(warning, _)| warning.clone()).collect();
            silence(&mut warnings, &pragmas, options);
            self.add(warnings, origin);
        }
    }
}
