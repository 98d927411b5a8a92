#![doc = include_str!("../README.md")]

#[doc(inline)]
pub use {
    udl_ast::{Document, Kind, Node, Path, Position, Root, Span, Value},
    udl_diagnostic::{Diagnostic, RenderOptions, Severity, render},
    udl_fmt::{Mode, Options as FormatOptions, format},
    udl_parser::{Error as ParseError, Parsed, parse, parse_as, parse_tolerant},
    udl_serde::{
        Comments, Deserializer, Error, Markup, Serializer, Spanned, flag, from_node, from_reader,
        from_str, from_str_without_fixes, keys, number, to_document, to_string, to_string_compact,
        to_string_with_comments, to_writer, update_str,
    },
};

/// Articles: facts and prose in one file, as a whole page or document. It needs the feature `article`.
///
/// ```
/// let article = udl::parse("title: Tin; content: A soft metal;")?;
/// let page = udl::article::render(article.root(), &Default::default());
/// assert!(page.text.unwrap().contains("<h1>Tin</h1>"));
/// # Ok::<(), udl::ParseError>(())
/// ```
#[cfg(feature = "article")]
pub use udl_article as article;
/// The tree of a document: building, walking and comparing it.
pub use udl_ast as ast;
/// Conversion to and from JSON, YAML, TOML, XML and other formats. It needs the feature `convert`.
///
/// ```
/// use udl::convert::{Format, convert};
///
/// let converted = convert(r#"{"port": 80}"#, Format::Json, Format::Udl, &Default::default())?;
/// assert_eq!(converted.text(), "port: 80;\n");
/// # Ok::<(), udl::convert::Error>(())
/// ```
#[cfg(feature = "convert")]
pub use udl_convert as convert;
/// Errors and warnings as data, with their places and fixes.
pub use udl_diagnostic as diagnostic;
/// Changing one value in a text, with no Rust type for the rest.
pub use udl_edit as edit;
/// The formatter, which also writes a single value or to a stream.
pub use udl_fmt as fmt;
/// Warnings about valid UDL that is probably not what was meant. It needs the feature `lint`.
///
/// ```
/// let text = "owner: 'Kim';";
/// assert_eq!(udl::lint::lint(text, &udl::parse(text)?)[0].code(), "single-quotes");
/// # Ok::<(), udl::ParseError>(())
/// ```
#[cfg(feature = "lint")]
pub use udl_lint as lint;
/// Rendering markup as HTML or LaTeX. It needs the feature `markup`.
///
/// ```
/// let page = udl::parse("<p>:{Salt & pepper}")?;
/// assert_eq!(udl::markup::to_html(page.root(), &Default::default())?, "<p>Salt &amp; pepper</p>");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "markup")]
pub use udl_markup as markup;
/// Every way to parse a text.
pub use udl_parser as parser;
/// Checking, fixing and formatting a file as the `udl` command does. It needs the feature `project`.
#[cfg(feature = "project")]
pub use udl_project as project;
/// Validating and completing a document with JSON Schema. It needs the feature `schema`.
///
/// ```
/// let example = udl::parse("port: 80;")?;
/// assert!(udl::schema::infer([example.root()]).contains("required: [port];"));
/// # Ok::<(), udl::ParseError>(())
/// ```
#[cfg(feature = "schema")]
pub use udl_schema as schema;
