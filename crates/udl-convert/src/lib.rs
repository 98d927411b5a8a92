#![doc = include_str!("../README.md")]
// What the formats share is partly unused when only some of them are built.
#![cfg_attr(not(feature = "default"), allow(dead_code, unused_imports, unused_variables))]

mod attach;
#[cfg(any(feature = "xml", feature = "html"))]
mod charset;
mod comments;
mod content;
#[cfg(feature = "cudl")]
pub mod cudl;
mod date;
mod error;
mod file_names;
mod flow;
mod format;
#[cfg(any(feature = "yaml", feature = "toml"))]
mod hash_comments;
#[cfg(feature = "html")]
mod html;
#[cfg(feature = "json")]
mod json;
mod leaving;
#[cfg(any(feature = "xml", feature = "html"))]
mod markup;
#[cfg(feature = "ndl")]
pub mod ndl;
mod notes;
mod number;
mod options;
mod pasted;
#[cfg(any(feature = "xml", feature = "udml"))]
mod row;
mod spelling;
mod tag;
mod text;
#[cfg(feature = "toml")]
mod toml;
mod udl;
#[cfg(feature = "udml")]
pub mod udml;
mod value;
#[cfg(any(feature = "xml", feature = "html"))]
mod vocabulary;
#[cfg(feature = "xml")]
mod xml;
#[cfg(feature = "yaml")]
mod yaml;

use comments::Found;
use content::{Content, Origin, Source};
pub use error::Error;
pub use format::Format;
use notes::Notes;
pub use options::Options;
pub use udl_ast::{Document, Node, Path, Position, Root, Span};
pub use udl_diagnostic::Diagnostic;
pub use value::{Data, Entry, Value};
#[cfg(feature = "yaml")]
pub use yaml::documents::read_yaml_documents;

/// A text in another format, and what it lacks.
#[derive(Clone, Debug)]
pub struct Converted {
    text: String,
    notes: Vec<(Option<Position>, String)>,
}

impl Converted {
    /// The text, with a final newline.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text, as a string of its own.
    pub fn into_text(self) -> String {
        self.text
    }

    /// A sentence for each thing that was changed or left behind, such as comments.
    pub fn notes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.notes.iter().map(|(_, sentence)| sentence.as_str())
    }

    /// The [notes](Self::notes), each with its line and column in the source if it has a place.
    ///
    /// ```
    /// use udl_convert::{Format, convert};
    ///
    /// let json = convert("a: 1;\nb: 2; # two", Format::Udl, Format::Json, &Default::default())?;
    /// let (place, note) = json.notes_with_places().next().unwrap();
    /// assert_eq!((place.unwrap().line(), note), (2, "comments are left behind"));
    /// # Ok::<(), udl_convert::Error>(())
    /// ```
    pub fn notes_with_places(&self) -> impl ExactSizeIterator<Item = (Option<Position>, &str)> {
        self.notes.iter().map(|(place, sentence)| (*place, sentence.as_str()))
    }
}

/// Converts the text of a file.
///
/// # Errors
///
/// `source` is invalid or passes a limit, or holds something that `to` cannot.
pub fn convert(
    source: &str,
    from: Format,
    to: Format,
    options: &Options,
) -> Result<Converted, Error> {
    let converted = || {
        let mut reading = from.read(source, options)?;
        let notes = &mut reading.notes;
        let text = match &mut reading.content {
            Content::Tree(document) => write_tree(
                document.root(),
                Origin { text: document.source(), node: None },
                &reading.comments,
                to,
                options,
                notes,
            )?,
            Content::Data(value) => {
                if from.has_comments() && carries_comments(&reading.comments, to, options, notes) {
                    from.attach(value, source, &reading.comments);
                }
                if from != to {
                    leaving::adapt(value, to, options, notes)?;
                }
                let origin = Origin { text: Some(source), node: None };
                to.write(Source::Data(value), origin, options, notes)?
            }
        };
        Ok(Converted { text, notes: reading.notes.located_in(Some(source)) })
    };
    converted().map_err(|error: Error| error.located_in(source))
}

/// Reads any format as a UDL tree, whose spans lie in `source`. `inf` and `nan` become text.
///
/// ```
/// use udl_convert::{Format, read};
///
/// let document = read("[server]\nport = 80", Format::Toml, &Default::default())?;
/// assert_eq!(document.root().lookup(&"server.port".parse()?)?.as_text()?, "80");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// `source` is invalid or passes a limit.
pub fn read(source: &str, from: Format, options: &Options) -> Result<Document, Error> {
    let document = from.read(source, options).and_then(|reading| match reading.content {
        Content::Tree(document) => Ok(document),
        Content::Data(value) => udl::to_document(&value),
    });
    document.map_err(|error| error.located_in(source))
}

/// Writes a UDL tree in any format.
///
/// ```
/// let document = udl_parser::parse("answer: no")?;
/// let yaml = udl_convert::write(document.root(), udl_convert::Format::Yaml, &Default::default())?;
/// assert_eq!(yaml.text(), "answer: \"no\"\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The tree holds something that `to` cannot.
pub fn write(node: Node<'_>, to: Format, options: &Options) -> Result<Converted, Error> {
    write_derived(node, node, to, options)
}

/// Like [`write()`], for a tree that was made from `original` and has its spans, as one that a
/// schema has typed. The comments, and the places of notes and errors, come from `original`.
///
/// ```
/// use udl_convert::{Format, write_derived};
///
/// let original = udl_parser::parse("version: 1.10; # pinned")?;
/// let entry = original.root().entries().next().unwrap();
/// let mut builder = udl_ast::Builder::new();
/// builder.at(original.root().span()).begin_dictionary().at(entry.key_span()).key("version");
/// builder.at(entry.value().span()).string("1.10").end();
/// let toml = write_derived(builder.finish()?.root(), original.root(), Format::Toml, &Default::default())?;
/// assert_eq!(toml.text(), "version = \"1.10\" # pinned\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The tree holds something that `to` cannot.
pub fn write_derived(
    node: Node<'_>,
    original: Node<'_>,
    to: Format,
    options: &Options,
) -> Result<Converted, Error> {
    let (mut notes, source) = (Notes::default(), original.document().source());
    let origin = Origin { text: source, node: Some(original) };
    match (write_tree(node, origin, &attach::found_in(original), to, options, &mut notes), source) {
        (Ok(text), _) => Ok(Converted { text, notes: notes.located_in(source) }),
        (Err(error), Some(source)) => Err(error.located_in(source)),
        (Err(error), None) => Err(error),
    }
}

fn write_tree(
    node: Node<'_>,
    origin: Origin<'_>,
    found: &[Found],
    to: Format,
    options: &Options,
    notes: &mut Notes,
) -> Result<String, Error> {
    let commented = match carries_comments(found, to, options, notes) {
        true => attach::to_copy(node, origin.text, found)?,
        false => None,
    };
    to.write(Source::Tree(commented.as_ref().map_or(node, Document::root)), origin, options, notes)
}

/// Whether comments go into the output. If the target has none, that is noted at the first.
fn carries_comments(found: &[Found], to: Format, options: &Options, notes: &mut Notes) -> bool {
    if let Some(first) = found.first().filter(|_| !options.no_comments && !to.has_comments()) {
        notes.at(first.span, "comments are left behind");
    }
    !options.no_comments && to.has_comments()
}
