//! The files that markup includes, and which of them a place lies in.
//!
//! Expanded markup is one tree, made from many files. Each inclusion of a file gets a range of
//! offsets of its own, after those of the main file, so a span in that tree also says where it is from.

use std::{fmt, sync::Arc};

use udl_ast::{Document, Node, Position, Span};
use udl_diagnostic::Diagnostic;

/// Gives `<@include>` and `<@text>` their files. The library opens none by itself.
///
/// ```
/// use udl_markup::{Diagnostic, Document, File, Loader, Options};
///
/// #[derive(Debug)]
/// struct OnePart;
///
/// impl Loader for OnePart {
///     fn read(&self, path: &str, _: Option<&File>) -> Result<File, String> {
///         match path {
///             "hello.udl" => Ok(File::new(path, "Hello, <@name>")),
///             _ => Err("there is no such part".into()),
///         }
///     }
///
///     fn parse(&self, file: &File) -> Result<Document, Vec<Diagnostic>> {
///         let parsed = udl_parser::parse_as(file.text(), udl_ast::Root::Expression);
///         parsed.map_err(|error| error.diagnostics().to_vec())
///     }
/// }
///
/// let mut options = Options::default();
/// options.loader = Some(&OnePart);
/// let page = udl_parser::parse("<@include name:Ash>:hello.udl")?;
/// assert_eq!(udl_markup::to_html(page.root(), &options)?, "Hello, Ash");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Loader: fmt::Debug + Send + Sync {
    /// The file that `path` names in the file `from`, or in the main markup if that is `None`.
    ///
    /// # Errors
    ///
    /// Why the file cannot be read, or may not be.
    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String>;

    /// The markup in a file that [`read`](Self::read) gave.
    ///
    /// # Errors
    ///
    /// The file's syntax errors.
    fn parse(&self, file: &File) -> Result<Document, Vec<Diagnostic>>;
}

/// A text with a name. Cloning it is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    name: Arc<str>,
    text: Arc<str>,
}

impl File {
    /// Messages show `name`, and two files with the same name count as the same file.
    pub fn new(name: impl Into<Arc<str>>, text: impl Into<Arc<str>>) -> Self {
        File { name: name.into(), text: text.into() }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its whole text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The included file that a message points into, and how it came to be included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    file: File,
    includes: Vec<(Option<File>, Option<Position>)>,
}

impl Origin {
    /// The file that the message's spans lie in.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// The file and the place of each `<@include>` that led here, the innermost first. The last has no
    /// file, as it is in the main markup, and no place if that has no source.
    pub fn includes(&self) -> impl Iterator<Item = (Option<&File>, Option<Position>)> {
        self.includes.iter().map(|(file, position)| (file.as_ref(), *position))
    }
}

pub(crate) struct Sources<'a> {
    main: Option<&'a str>,
    /// In the order of their offsets.
    inclusions: Vec<Inclusion>,
    next_start: usize,
}

struct Inclusion {
    start: usize,
    file: File,
    /// The offset of its `<@include>`.
    call: usize,
}

impl<'a> Sources<'a> {
    pub(crate) fn new(markup: Node<'a>) -> Self {
        let main = markup.document().source();
        let end = main.map_or_else(
            || markup.descendants().map(|node| node.span().end()).max().unwrap_or(0),
            str::len,
        );
        Sources { main, inclusions: Vec::new(), next_start: end + 1 }
    }

    /// Gives `file`, which is included at the offset `call`, its offsets. Returns the first.
    pub(crate) fn add(&mut self, file: File, call: usize) -> usize {
        let start = self.next_start;
        self.next_start += file.text.len() + 1;
        self.inclusions.push(Inclusion { start, file, call });
        start
    }

    /// The source text of a span, if it lies in one file.
    pub(crate) fn text(&self, span: Span) -> Option<&str> {
        let (start, text) = self.file_at(span.start());
        text?.get(span.start() - start..span.end().checked_sub(start)?)
    }

    /// The first offset and the text of the file that `offset` lies in.
    pub(crate) fn file_at(&self, offset: usize) -> (usize, Option<&str>) {
        self.inclusion_at(offset).map_or((0, self.main), |it| (it.start, Some(it.file.text())))
    }

    /// A message about the expanded tree, with its span in the file that it is about.
    pub(crate) fn trace(&self, diagnostic: Diagnostic) -> (Diagnostic, Option<Origin>) {
        let span = diagnostic.span();
        let Some(inclusion) = self.inclusion_at(span.start()) else { return (diagnostic, None) };
        let local = |offset: usize| offset.saturating_sub(inclusion.start);
        let moved = diagnostic.map_spans(|span| (local(span.start())..local(span.end())).into());
        (moved, self.origin(span.start()))
    }

    /// `None` for an offset in the main markup.
    pub(crate) fn origin(&self, offset: usize) -> Option<Origin> {
        let innermost = self.inclusion_at(offset)?;
        let chain = std::iter::successors(Some(innermost), |inner| self.inclusion_at(inner.call));
        let includes = chain.map(|inner| {
            let (start, text) = self.file_at(inner.call);
            let file = self.inclusion_at(inner.call).map(|outer| outer.file.clone());
            (file, text.map(|text| Position::of(text, inner.call - start)))
        });
        Some(Origin { file: innermost.file.clone(), includes: includes.collect() })
    }

    fn inclusion_at(&self, offset: usize) -> Option<&Inclusion> {
        self.inclusions[..self.inclusions.partition_point(|it| it.start <= offset)].last()
    }
}
