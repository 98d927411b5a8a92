#![doc = include_str!("../README.md")]

pub mod fragment;
pub mod labels;
mod layout;
mod pragma;
mod source;
mod spelling;
mod tree;

use std::io;

use udl_ast::{Document, Node, Root};

use layout::{FinalNewline, Layout, Page};
pub use pragma::Pragma;
pub use source::kept_ranges;
pub use spelling::looks_like_version;

/// How to format. The default is the house style, 80 columns wide.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// What the text depends on.
    pub mode: Mode,
    /// The width to aim for, in display columns. A line with no place to break may be longer.
    pub width: usize,
    /// The root that the text will be read as, if its reader will not detect it. It matters to a
    /// normal form, which would write the expression `{a: 1}` as the file `a: 1;`.
    pub root: Option<Root>,
    /// Whether the house style refills every paragraph, and not only one in which a line is too long.
    pub reflow: bool,
}

/// The three forms of output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// The house style. It keeps the source's comments, line breaks, spelling, line ends and
    /// byte-order mark. A built document has no source, and gets the canonical layout with its
    /// [comments](udl_ast::Comment), and with quotes or braces on what would look like a slip.
    #[default]
    Default,
    /// A readable normal form. It depends only on the tree, the width, and the quotes that mark a
    /// number or a boolean as a string.
    Canonical,
    /// The normal form with no optional whitespace, not even a final newline.
    Compact,
}

impl Default for Options {
    fn default() -> Self {
        Options { mode: Mode::Default, width: 80, root: None, reflow: false }
    }
}

/// The default options, but for the mode.
impl From<Mode> for Options {
    fn from(mode: Mode) -> Self {
        Options { mode, ..Options::default() }
    }
}

/// The document as the text of a file.
///
/// ```
/// let mut builder = udl_ast::Builder::new();
/// builder.begin_dictionary().key("url").text("https://example.org").key("zip").string("1234").end();
/// let text = udl_fmt::format(&builder.finish()?, &Default::default());
/// assert_eq!(text, "url: \"https://example.org\";\nzip: \"1234\";\n");
/// # Ok::<(), udl_ast::BuildError>(())
/// ```
pub fn format(document: &Document, options: &Options) -> String {
    write(document, options, None).0
}

/// Any value as the text of a file, written from its tree as a built document is.
///
/// ```
/// let document = udl_parser::parse("server: {port:80}")?;
/// let server = document.root().require("server")?;
/// assert_eq!(udl_fmt::format_as_file(server, &Default::default()), "port: 80;\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn format_as_file(node: Node<'_>, options: &Options) -> String {
    format_as_file_with(node, options, |_| false)
}

/// Like [`format_as_file`], but a sequence for which `is_on_lines` holds gets a line for each
/// element. The normal forms do not ask it.
///
/// ```
/// let document = udl_parser::parse("ports: [80; 443]")?;
/// let text = udl_fmt::format_as_file_with(document.root(), &Default::default(), |_| true);
/// assert_eq!(text, "ports: [\n  80;\n  443;\n];\n");
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn format_as_file_with(
    node: Node<'_>,
    options: &Options,
    is_on_lines: impl Fn(Node<'_>) -> bool,
) -> String {
    let mut layout = Layout::new(Page::new(options.width), None);
    tree::write_root(node, options.root, options.mode, &is_on_lines, &mut layout);
    layout.finish(final_newline(options.mode)).0
}

/// Writes what [`format()`] returns, in large pieces, so `writer` needs no buffer.
///
/// ```
/// let mut bytes = Vec::new();
/// udl_fmt::format_to(&mut bytes, &udl_parser::parse("[a;b]")?, &Default::default())?;
/// assert_eq!(bytes, b"[a; b]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The writer's first error.
pub fn format_to(
    mut writer: impl io::Write,
    document: &Document,
    options: &Options,
) -> io::Result<()> {
    let (rest, written) = write(document, options, Some(&mut writer));
    written?;
    writer.write_all(rest.as_bytes())
}

/// One value as an expression in the normal form, with its brackets and with no final newline.
///
/// ```
/// let document = udl_parser::parse("tags: [a;b]; # note")?;
/// assert_eq!(udl_fmt::format_node(document.root(), &Default::default()), "{tags: [a; b]}");
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn format_node(node: Node<'_>, options: &Options) -> String {
    let mut layout = Layout::new(Page::new(options.width), None);
    tree::write_node(node, options.mode, &mut layout);
    layout.finish(FinalNewline::Omit).0
}

/// The text that has not gone to `sink`, and how writing the rest went.
fn write<'a>(
    document: &Document,
    options: &Options,
    sink: Option<&'a mut (dyn io::Write + 'a)>,
) -> (String, io::Result<()>) {
    if let Some(source) = document.source().filter(|_| options.mode == Mode::Default) {
        return (source::write(document, source, options), Ok(()));
    }
    let mut layout = Layout::new(Page::new(options.width), sink);
    tree::write_root(document.root(), options.root, options.mode, &|_| false, &mut layout);
    layout.finish(final_newline(options.mode))
}

fn final_newline(mode: Mode) -> FinalNewline {
    if mode == Mode::Compact { FinalNewline::Omit } else { FinalNewline::Add }
}
