//! The steps from an article's tree to its page, or to its summary.

use std::collections::HashSet;

use udl_ast::{Builder, Document, Kind, Node, Span};
use udl_diagnostic::Diagnostic;
use udl_markup::{Expansion, Origin};

use crate::{Summary, Types, Wiki, formulas, html, model::Article, read::read, tex};

/// The macros that the vocabulary gives a meaning, and those of the LaTeX writer.
const ARTICLE_MACROS: &[&str] = &["", "list", "tabulate-sq", "~"];

/// What an article is rendered as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A whole web page.
    #[default]
    Html,
    /// A whole LaTeX document.
    Tex,
}

/// How to render an article. The default is a web page of an article that stands alone.
#[derive(Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// HTML or LaTeX.
    pub target: Target,
    /// The title of an article that has none.
    pub stem: &'a str,
    /// The other articles. With none, each link to one is marked text.
    pub wiki: Option<&'a dyn Wiki>,
    /// The schemas that the entry `type` may name.
    pub types: Option<&'a dyn Types>,
    /// The path by which the loader gives a layout for HTML, in place of [the built-in one](crate::LAYOUT).
    pub layout: Option<&'a str>,
    /// The macros, the loader of files, and how the result is written.
    pub markup: udl_markup::Options<'a>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Options {
            target: Target::Html,
            stem: "Untitled",
            wiki: None,
            types: None,
            layout: None,
            markup: udl_markup::Options::default(),
        }
    }
}

/// The result of [`render`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// The HTML or LaTeX, with no final newline. It is `None` if there is an error.
    pub text: Option<String>,
    /// The errors and warnings, each with its file if that was included.
    pub messages: Vec<(Diagnostic, Option<Origin>)>,
    /// The names in `refs` that it links to and the wiki lacks, each once.
    pub absent: Vec<String>,
}

/// Whether a file with this top level is an article: a dictionary with `content`.
///
/// ```
/// assert!(udl_article::is_article(udl_parser::parse("content: Hello;")?.root()));
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn is_article(root: Node<'_>) -> bool {
    root.kind() == Kind::Dictionary && root.get("content").is_some()
}

/// Checks the article with the top level `root`, and renders it.
///
/// ```
/// let article = udl_parser::parse("content: <emm>:Stop;")?;
/// let rendered = udl_article::render(article.root(), &Default::default());
/// assert_eq!(rendered.messages[0].0.help(), Some("did you mean `em`?"));
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn render(root: Node<'_>, options: &Options<'_>) -> Rendered {
    let mut expansion = Expansion::new(root, &options.markup);
    let (mut text, mut absent) = (None, Vec::new());
    if !is_article(root) {
        let message = "an article is a dictionary with the entry `content`";
        expansion.report(Diagnostic::error("invalid-entry", message, Span::default()));
    } else if let Some(expanded) = expansion.expand(root, ARTICLE_MACROS) {
        let (article, messages) = read(expanded.root(), &expansion, options);
        messages.into_iter().for_each(|message| expansion.report(message));
        if !expansion.has_errors() {
            text = write(&article, &mut expansion, options);
        }
        if text.is_none() && options.target == Target::Html {
            formulas::check_each(&article.formulas, &mut expansion);
        }
        absent = distinct(article.absent);
    }
    // A formula that stopped the writer is found again, and a part may be included many times.
    let (mut messages, mut seen) = (expansion.into_messages(), HashSet::new());
    messages.retain(|(message, origin)| {
        let file = origin.as_ref().map(|origin| origin.file().name().to_owned());
        seen.insert((file, message.span().start(), message.message().to_owned()))
    });
    Rendered { text, messages, absent }
}

/// What other pages need to know about an article. What is wrong in it is left out, with no message.
///
/// ```
/// let article = udl_parser::parse("title: Tin; refs: {pb: lead}; content: Like <@>:pb;")?;
/// let summary = udl_article::summarize(article.root(), &Default::default());
/// assert_eq!((&*summary.title, &*summary.links[0]), ("Tin", "lead"));
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn summarize(root: Node<'_>, options: &Options<'_>) -> Summary {
    let mut expansion = Expansion::new(root, &options.markup);
    let expanded = expansion.expand(root, ARTICLE_MACROS);
    let (article, _) = read(expanded.as_ref().map_or(root, Document::root), &expansion, options);
    let mut anchors: Vec<_> =
        article.places.keys().chain(&article.other_anchors).cloned().collect();
    anchors.sort_unstable();
    Summary {
        title: article.plain(&article.title),
        description: article.plain(&article.lead),
        text: article.whole_text(),
        names: article.names,
        type_name: article.type_name,
        tags: article.tags.into_iter().map(|tag| tag.text.into()).collect(),
        date: article.date,
        language: article.language,
        links: distinct(article.links),
        anchors,
    }
}

fn write(
    article: &Article<'_>,
    expansion: &mut Expansion<'_>,
    options: &Options<'_>,
) -> Option<String> {
    match options.target {
        Target::Html => write_html(article, expansion, options),
        Target::Tex => {
            let document = finish(tex::document(article, expansion), expansion)?;
            expansion.write_tex(document.root())
        }
    }
}

fn write_html(
    article: &Article<'_>,
    expansion: &mut Expansion<'_>,
    options: &Options<'_>,
) -> Option<String> {
    let own_layout = match options.layout {
        Some(path) => Some(layout_at(path, expansion)?),
        None => None,
    };
    let layout = own_layout.as_ref().map_or(html::built_in_layout(), Document::root);
    let (page, messages) = html::page(article, layout, options.wiki);
    messages.into_iter().for_each(|message| expansion.report(message));
    let page = finish(page, expansion)?;
    expansion.write_html(page.root())
}

/// A layout, expanded as if the top of the article included it.
fn layout_at(path: &str, expansion: &mut Expansion<'_>) -> Option<Document> {
    let mut include = Builder::new();
    include.begin_directive("@include").string(path).end();
    let include = finish(include, expansion)?;
    let layout = expansion.expand(include.root(), html::LAYOUT_MACROS)?;
    let is_content = |it: Node<'_>| it.as_directive().is_ok_and(|it| it.label() == "@content");
    if !expansion.has_errors() && !layout.root().descendants().any(is_content) {
        let message =
            format!("the layout `{path}` has no `<@content>`, so the content is left out");
        let warning = Diagnostic::warning("unused-content", message, Span::default());
        expansion.report(warning.with_help("write `<@content>` in that file, where it belongs"));
    }
    Some(layout).filter(|_| !expansion.has_errors())
}

/// The tree, unless there has been an error or it passes a limit.
fn finish(tree: Builder, expansion: &mut Expansion<'_>) -> Option<Document> {
    let tree = tree.finish().map_err(|error| {
        let code = if error == udl_ast::BuildError::TooDeep { "too-deep" } else { "too-large" };
        let message = format!("once the article is laid out, {error}");
        expansion.report(Diagnostic::error(code, message, Span::default()));
    });
    tree.ok().filter(|_| !expansion.has_errors())
}

fn distinct(mut names: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    names
}
