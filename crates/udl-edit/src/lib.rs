#![doc = include_str!("../README.md")]

pub mod batch;
mod expected;
mod insert;
mod list;
mod remove;
mod rename;
mod replace;
mod splices;
mod steps;
mod style;

use udl_ast::{BuildError, Builder, Kind, Span};
use udl_diagnostic::clip;
use udl_fmt::fragment;
use udl_parser::parse_if_valid;

use expected::Change;
use splices::{Splices, apply};
pub use steps::lookup_error;
use steps::{APPEND, can_add, nest};
pub use udl_ast::{Document, Node, Path, Position, Root};
pub use udl_parser::{Diagnostic, Error};

/// A valid UDL text that can be changed. An edit that fails leaves it as it was.
#[derive(Clone, Debug)]
pub struct Editor {
    document: Document,
    /// `None` if the root is detected.
    root: Option<Root>,
}

/// The values that a path leads through, each with its index among its parent's children.
type Trail<'a> = Vec<(Node<'a>, usize)>;

impl Editor {
    /// Starts from `source`, and detects its root.
    ///
    /// # Errors
    ///
    /// The syntax errors in `source`.
    pub fn parse(source: &str) -> Result<Self, Error> {
        Ok(Editor { document: udl_parser::parse(source)?, root: None })
    }

    /// Starts from `source`, whose root is known.
    ///
    /// # Errors
    ///
    /// The syntax errors in `source`.
    pub fn parse_as(source: &str, root: Root) -> Result<Self, Error> {
        Ok(Editor { document: udl_parser::parse_as(source, root)?, root: Some(root) })
    }

    /// The text, with the edits so far.
    pub fn text(&self) -> &str {
        self.document.source().unwrap_or_default()
    }

    /// The tree of [`text`](Self::text).
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Replaces the value at `path`, or adds it, with any dictionaries that are missing on the way.
    /// The step `+` adds an element to a sequence, or makes one, and so does the index after the last.
    ///
    /// ```
    /// let mut editor = udl_edit::Editor::parse("sizes: [1];")?;
    /// editor.set(&"sizes.1".parse()?, udl_parser::parse("[2;3]")?.root())?;
    /// assert_eq!(editor.text(), "sizes: [1; [2; 3]];");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The path is empty, leads through text or past the end of a sequence, or makes the tree too deep.
    pub fn set(&mut self, path: &Path, value: Node<'_>) -> Result<(), Error> {
        let (trail, missing) = self.follow(path)?;
        let (text, found) = (self.text(), trail[trail.len() - 1].0);
        if missing.first().is_some_and(|step| steps::without_brackets(found, step).is_some()) {
            return Err(self.missing(path));
        }
        let inside =
            |steps: &[&str]| nest(steps, value).map_err(|error| self.too_deep(error, found));
        // A value that is not written, as in `key;`, has no braces to add an entry to.
        let is_unwritten = found.kind() == Kind::Empty && found.span().range().is_empty();
        let replaces_found = missing.is_empty() || is_unwritten;
        let (expected, ways) = if replaces_found && let [.., (parent, _), (_, index)] = trail[..] {
            let value = inside(&missing)?;
            let expected = expected::tree(&trail, Change::Replace(value.root()));
            (expected, replace::ways(text, parent, index, value.root()))
        } else if let [step, rest @ ..] = &missing[..]
            && can_add(found, step)
        {
            let is_element =
                found.kind() == Kind::Sequence || (found.kind() == Kind::Empty && *step == APPEND);
            let key = if is_element { None } else { Some(*step) };
            let value = inside(rest)?;
            let expected = expected::tree(&trail, Change::Add(key, value.root()));
            (expected, insert::ways(text, found, key, value.root()))
        } else {
            return Err(self.missing(path));
        };
        self.document = self.first_that_gives(expected, ways, found)?;
        Ok(())
    }

    /// Like [`set`](Self::set), with text that is quoted only as needed. So `8080` is a number to a
    /// typed reader, unless it replaces a value in quotes, which keeps them and so stays a string.
    ///
    /// # Errors
    ///
    /// As for [`set`](Self::set).
    pub fn set_text(&mut self, path: &Path, text: &str) -> Result<(), Error> {
        let is_quoted = self.document.root().lookup(path).is_ok_and(Node::is_quoted);
        let mut builder = Builder::new();
        if is_quoted {
            builder.string(text)
        } else {
            builder.text(text)
        };
        let value = builder.finish().map_err(|error| self.too_deep(error, self.document.root()))?;
        if !is_quoted {
            return self.set(path, value.root());
        }
        let (trail, _) = self.follow(path)?;
        let old = trail[trail.len() - 1].0;
        let quote = fragment::quote(text, style::page(self.text(), old.span().start()));
        let expected = expected::tree(&trail, Change::Replace(value.root()));
        self.document =
            self.first_that_gives(expected, vec![vec![(old.span().range(), quote)]], old)?;
        Ok(())
    }

    /// Removes the entry, element or attribute at `path`. A comment at the end of a line that it has
    /// to itself goes with it, and all others stay.
    ///
    /// # Errors
    ///
    /// There is no value at `path`, or it is a directive's argument or a part of a compound.
    pub fn remove(&mut self, path: &Path) -> Result<(), Error> {
        let (trail, missing) = self.follow(path)?;
        let ([], [.., (parent, _), (found, index)]) = (&missing[..], &trail[..]) else {
            return Err(self.missing(path));
        };
        let ways = remove::ways(self.text(), *parent, *index);
        self.document =
            self.first_that_gives(expected::tree(&trail, Change::Remove), ways, *found)?;
        Ok(())
    }

    /// As far as `path` leads, and the steps that are left.
    fn follow<'a>(&'a self, path: &'a Path) -> Result<(Trail<'a>, Vec<&'a str>), Error> {
        if path.is_empty() {
            return Err(self.error(
                "cannot-edit",
                "the path must name a value inside the file".into(),
                Span::default(),
            ));
        }
        let mut trail = vec![(self.document.root(), 0)];
        let mut steps = path.steps().peekable();
        while let Some(child) =
            steps.peek().and_then(|step| list::child(trail[trail.len() - 1].0, step))
        {
            trail.push(child);
            steps.next();
        }
        Ok((trail, steps.collect()))
    }

    /// Tries each of `ways` in turn, and takes the first whose text parses to the `expected` tree.
    /// So a way may be wrong for this text: it is then passed over.
    fn first_that_gives(
        &self,
        expected: Result<Document, BuildError>,
        ways: Vec<Splices>,
        place: Node<'_>,
    ) -> Result<Document, Error> {
        let expected = expected.map_err(|error| self.too_deep(error, place))?;
        let mut results = ways
            .into_iter()
            .filter_map(|splices| parse_if_valid(&apply(self.text(), splices)?, self.root));
        results.find(|result| result.root().typed_eq(expected.root())).ok_or_else(|| {
            self.error(
                "cannot-edit",
                "this value cannot be edited in that way".into(),
                place.span(),
            )
        })
    }

    fn missing(&self, path: &Path) -> Error {
        match self.document.root().lookup(path) {
            Err(error) => Error::new(self.text(), lookup_error(self.document.root(), path, &error)),
            Ok(node) => self.error(
                "cannot-edit",
                format!("`{}` cannot be edited", clip(&path.to_string())),
                node.span(),
            ),
        }
    }

    fn too_deep(&self, error: BuildError, place: Node<'_>) -> Error {
        self.error("too-deep", error.to_string(), place.span())
    }

    fn error(&self, code: &'static str, message: String, span: Span) -> Error {
        Error::new(self.text(), Diagnostic::error(code, message, span))
    }
}
