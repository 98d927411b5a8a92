#![doc = include_str!("../README.md")]

mod dedent;
mod definitions;
mod error;
mod expand;
mod expansion;
mod files;
mod flatten;
mod html;
mod macros;
#[cfg(feature = "mathml")]
mod mathml;
mod names;
mod select;
mod tex;

pub use error::Error;
pub use expansion::Expansion;
pub use files::{File, Loader, Origin};
pub use flatten::for_each_part;
pub use html::is_html_block;
pub use macros::Macros;
pub use select::{Selection, child_elements, select};
pub use udl_ast::{AccessError, Builder, Directive, Document, Node, Position, Span};
pub use udl_diagnostic::Diagnostic;

use expand::{Expander, Target};
use files::Sources;

/// How to render. The default has only the built-in macros.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// What `<@name>` stands for.
    pub macros: Macros<'a>,
    /// Indents HTML where a browser shows no difference, with its default styles.
    pub pretty: bool,
    /// In HTML, drops a space outside quotes between two wide characters, as a line break in Chinese
    /// or Japanese leaves one. Korean keeps its spaces.
    pub join_wide: bool,
    /// Further LaTeX commands whose first argument is a name, which is written as it is.
    pub name_commands: Vec<String>,
    /// Where `<@include>` and `<@text>` get their files. With none, both are errors.
    pub loader: Option<&'a dyn Loader>,
    /// For checking markup whose surroundings are not known. An unknown macro then stands for a word,
    /// and a file is left out if there is no loader or a macro gives its path.
    pub is_fragment: bool,
}

/// A rendered text, and what in its markup is probably not what the author meant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// It has no final newline.
    pub text: String,
    /// Each warning, with its file if that was included.
    pub warnings: Vec<(Diagnostic, Option<Origin>)>,
}

/// The markup as HTML, with no final newline. Each directive is an element.
///
/// # Errors
///
/// An unknown or failing macro, an invalid name, or content that HTML cannot hold there.
pub fn to_html(markup: Node<'_>, options: &Options<'_>) -> Result<String, Error> {
    Ok(render_html(markup, options)?.text)
}

/// The markup as LaTeX, with no final newline. Each directive is a command.
///
/// # Errors
///
/// An unknown or failing macro, an invalid name, or content that LaTeX cannot hold there.
pub fn to_tex(markup: Node<'_>, options: &Options<'_>) -> Result<String, Error> {
    Ok(render_tex(markup, options)?.text)
}

/// Like [`to_html`], with warnings.
///
/// # Errors
///
/// As for [`to_html`].
pub fn render_html(markup: Node<'_>, options: &Options<'_>) -> Result<Rendered, Error> {
    render(markup, options, Target::Html, |expanded, sources| {
        write_html(expanded, sources, options)
    })
}

/// Like [`to_tex`], with warnings.
///
/// ```
/// let markup = udl_parser::parse("See Fig.~<ref>:plan")?;
/// let rendered = udl_markup::render_tex(markup.root(), &Default::default())?;
/// assert_eq!(rendered.warnings[0].0.code(), "printed-tie");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`to_tex`].
pub fn render_tex(markup: Node<'_>, options: &Options<'_>) -> Result<Rendered, Error> {
    render(markup, options, Target::Tex, |expanded, sources| write_tex(expanded, sources, options))
}

fn write_html(
    expanded: Node<'_>,
    sources: &Sources<'_>,
    options: &Options<'_>,
) -> Result<(String, Vec<Diagnostic>), Error> {
    Ok((html::write(expanded, sources, options)?, Vec::new()))
}

fn write_tex(
    expanded: Node<'_>,
    sources: &Sources<'_>,
    options: &Options<'_>,
) -> Result<(String, Vec<Diagnostic>), Error> {
    tex::write(expanded, sources, &options.name_commands)
}

fn render(
    markup: Node<'_>,
    options: &Options<'_>,
    target: Target,
    write: impl FnOnce(Node<'_>, &Sources<'_>) -> Result<(String, Vec<Diagnostic>), Error>,
) -> Result<Rendered, Error> {
    let mut expander = Expander::new(markup, &options.macros, options.loader, target);
    expander.is_fragment = options.is_fragment;
    let expanded = expander.expand(markup)?;
    let sources = &expander.sources;
    let (text, warnings) =
        write(expanded.root(), sources).map_err(|error| error.traced(sources))?;
    let warnings = expander.warnings.into_iter().chain(warnings);
    Ok(Rendered { text, warnings: warnings.map(|warning| sources.trace(warning)).collect() })
}
