//! The list of formats. A further one is a module, and a line in each `match` here.

use std::{borrow::Cow, fmt, path::Path};

use udl_ast::Node;
use udl_diagnostic::check_size;

use crate::{
    Error, Options, Value, attach,
    comments::Found,
    content::{Content, Origin, Reading, Source},
    file_names,
    notes::Notes,
    pasted, udl,
    value::non_finite,
};

/// A format that can be read and written. It displays as its usual name: `JSON`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Universal Data Language.
    Udl,
    /// JSON, as in RFC 8259.
    #[cfg(feature = "json")]
    Json,
    /// YAML 1.2, with the core schema and merge keys.
    #[cfg(feature = "yaml")]
    Yaml,
    /// TOML. Version 1.1 is read, and what is written is valid 1.0.
    #[cfg(feature = "toml")]
    Toml,
    /// XML 1.0, as markup.
    #[cfg(feature = "xml")]
    Xml,
    /// Nested Data Language.
    #[cfg(feature = "ndl")]
    Ndl,
    /// Clear and Unmistakable Data Language.
    #[cfg(feature = "cudl")]
    Cudl,
    /// Unnamed Document Markup Language, as UDML-HTML.
    #[cfg(feature = "udml")]
    Udml,
    /// JSON with comments and trailing commas, as in `tsconfig.json`.
    #[cfg(feature = "json")]
    Jsonc,
    /// One JSON value a line. It is read as a sequence, and a sequence is written as it.
    #[cfg(feature = "json")]
    Jsonl,
    /// HTML, as markup. It is read as a browser reads it, and written as `udl-markup` renders it.
    #[cfg(feature = "html")]
    Html,
}

impl Format {
    /// The format with this file extension or name, in any case and without a dot.
    ///
    /// ```
    /// use udl_convert::Format;
    ///
    /// assert_eq!(Format::from_extension("YML"), Some(Format::Yaml));
    /// ```
    pub fn from_extension(extension: &str) -> Option<Format> {
        Some(match file_names::usual_extension(&extension.to_ascii_lowercase()) {
            "udl" => Format::Udl,
            #[cfg(feature = "json")]
            "json" => Format::Json,
            #[cfg(feature = "json")]
            "jsonc" => Format::Jsonc,
            #[cfg(feature = "json")]
            "jsonl" => Format::Jsonl,
            #[cfg(feature = "yaml")]
            "yaml" => Format::Yaml,
            #[cfg(feature = "toml")]
            "toml" => Format::Toml,
            #[cfg(feature = "xml")]
            "xml" => Format::Xml,
            #[cfg(feature = "ndl")]
            "ndl" => Format::Ndl,
            #[cfg(feature = "cudl")]
            "cudl" => Format::Cudl,
            #[cfg(feature = "udml")]
            "udml" => Format::Udml,
            #[cfg(feature = "html")]
            "html" => Format::Html,
            _ => return None,
        })
    }

    /// The format that a file's name shows: by being a well-known one, or else by its extension.
    ///
    /// ```
    /// use udl_convert::Format;
    ///
    /// assert_eq!(Format::from_path("Cargo.lock"), Some(Format::Toml));
    /// assert_eq!(Format::from_path("web/tsconfig.json"), Some(Format::Jsonc));
    /// assert_eq!(Format::from_path("notes.txt"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Format> {
        let path = path.as_ref();
        Format::from_extension(
            file_names::of_well_known(path).or(path.extension().and_then(|it| it.to_str()))?,
        )
    }

    pub(crate) fn read(self, source: &str, options: &Options) -> Result<Reading, Error> {
        check_size(source.len())?;
        let read = |source: &str| self.read_as_it_is(source, options);
        read(source).map_err(|error| pasted::explain(error, source, self, |text| read(text).err()))
    }

    fn read_as_it_is(self, source: &str, options: &Options) -> Result<Reading, Error> {
        let data = |value| Reading::new(Content::Data(value), Vec::new());
        match self {
            Format::Udl => {
                let document = udl_parser::parse_tolerant(source, options.root).into_result()?;
                let comments = attach::found_in(document.root());
                Ok(Reading::new(Content::Tree(document), comments))
            }
            #[cfg(feature = "json")]
            Format::Json => Ok(data(crate::json::read(source)?)),
            #[cfg(feature = "json")]
            Format::Jsonc => crate::json::read_with_comments(source),
            #[cfg(feature = "json")]
            Format::Jsonl => Ok(data(crate::json::read_lines(source)?)),
            #[cfg(feature = "yaml")]
            Format::Yaml => crate::yaml::read(source),
            #[cfg(feature = "toml")]
            Format::Toml => crate::toml::read(source),
            #[cfg(feature = "xml")]
            Format::Xml => crate::markup::build(&crate::xml::read(source)?, options),
            #[cfg(feature = "html")]
            Format::Html => crate::html::read(source, options),
            #[cfg(feature = "ndl")]
            Format::Ndl => crate::ndl::read(source),
            #[cfg(feature = "cudl")]
            Format::Cudl => Ok(data(crate::cudl::parse_with(source, &options.schema)?)),
            #[cfg(feature = "udml")]
            Format::Udml => {
                Ok(Reading::new(Content::Tree(crate::udml::parse(source)?), Vec::new()))
            }
        }
    }

    /// Whether the format has a syntax for comments.
    pub(crate) fn has_comments(self) -> bool {
        match self {
            #[cfg(feature = "json")]
            Format::Json | Format::Jsonl => false,
            #[cfg(feature = "cudl")]
            Format::Cudl => false,
            #[cfg(feature = "udml")]
            Format::Udml => false,
            // Its comments are read, but rendering writes none.
            #[cfg(feature = "html")]
            Format::Html => false,
            _ => true,
        }
    }

    /// Whether a value of the format can have a tag, as `!Ref b` has.
    fn has_tags(self) -> bool {
        #[cfg(feature = "yaml")]
        if self == Format::Yaml {
            return true;
        }
        false
    }

    /// Gives the comments `found` in `source` to the parts of `value`, which was read from it.
    pub(crate) fn attach(self, value: &mut Value, source: &str, found: &[Found]) {
        match self {
            #[cfg(feature = "toml")]
            Format::Toml => crate::toml::attach(value, source, found),
            _ => attach::to_value(value, source, found),
        }
    }

    pub(crate) fn write(
        self,
        source: Source<'_>,
        origin: Origin<'_>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<String, Error> {
        let wanted = udl::Wanted { strings: options.strings, tags: self.has_tags() };
        let data = |notes: &mut Notes| match source {
            Source::Tree(node) => Cow::Owned(udl::to_value(node, wanted, notes)),
            Source::Data(value) => Cow::Borrowed(value),
        };
        match self {
            Format::Udl => with_tree(self, source, |node| {
                Ok(udl_fmt::format_as_file_with(node, &Default::default(), |list| {
                    origin.has_one_a_line(list.children().map(Node::span))
                }))
            }),
            #[cfg(feature = "json")]
            Format::Json => crate::json::write(&data(notes), false),
            #[cfg(feature = "json")]
            Format::Jsonc => crate::json::write(&data(notes), true),
            #[cfg(feature = "json")]
            Format::Jsonl => crate::json::write_lines(&data(notes), notes),
            #[cfg(feature = "yaml")]
            Format::Yaml => crate::yaml::write(&data(notes), options),
            #[cfg(feature = "toml")]
            Format::Toml => crate::toml::write(&data(notes), origin, options),
            #[cfg(feature = "xml")]
            Format::Xml => {
                with_tree(self, source, |node| crate::xml::write(node, origin, options, notes))
            }
            #[cfg(feature = "html")]
            Format::Html => with_tree(self, source, crate::html::write),
            #[cfg(feature = "ndl")]
            Format::Ndl => crate::ndl::to_string(&data(notes)),
            #[cfg(feature = "cudl")]
            Format::Cudl => crate::cudl::to_string(&data(notes)),
            #[cfg(feature = "udml")]
            Format::Udml => with_tree(self, source, |node| {
                if crate::udml::has_loose_text(node) {
                    notes.general("text at the top level becomes paragraphs");
                }
                crate::udml::to_string(node)
            }),
        }
    }
}

/// Writes a format that starts from a UDL tree. Data that no tree can hold is refused in the name
/// of `target`.
fn with_tree(
    target: Format,
    source: Source<'_>,
    write: impl FnOnce(Node<'_>) -> Result<String, Error>,
) -> Result<String, Error> {
    match source {
        Source::Tree(node) => write(node),
        Source::Data(value) => {
            value.check(&target.to_string(), non_finite)?;
            write(udl::to_document(value)?.root())
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_ascii_uppercase())
    }
}
