//! The choices that a conversion offers.

use udl_ast::Root;

/// How to read and write. Each option matters to some formats only.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// All UDL text is a string, even `12` and `true`.
    pub strings: bool,
    /// Whitespace in XML is kept exactly, as under `xml:space="preserve"`.
    pub keep_whitespace: bool,
    /// HTML is a part of a page, so no `html`, `head` or `body` is added around it.
    pub fragment: bool,
    /// A page keeps the encoding that it declares. Otherwise that becomes UTF-8, as all output is.
    pub keep_charset: bool,
    /// Comments and blank lines are left out.
    pub no_comments: bool,
    /// A root sequence is written to YAML as a stream, with a document for each element.
    pub documents: bool,
    /// Text that is a date or a time is written as one, to TOML and YAML.
    pub dates: bool,
    /// The root of UDL input, which is otherwise detected.
    pub root: Option<Root>,
    /// The schema of CUDL input.
    #[cfg(feature = "cudl")]
    pub schema: crate::cudl::Schema,
}
