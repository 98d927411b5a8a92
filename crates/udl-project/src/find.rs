//! The value at a path, in data or in markup.

use udl_ast::{Builder, Document, Kind, Node, Path};
use udl_diagnostic::Diagnostic;
use udl_markup::{Selection, child_elements, select};

/// What a path that ends at an element of markup gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// The element, with its label and attributes.
    Whole,
    /// Its text if that is all it holds, and otherwise the element.
    AsText,
}

/// The result of [`find`].
#[derive(Clone, Debug)]
pub struct Found<'a>(Holder<'a>);

#[derive(Clone, Debug)]
enum Holder<'a> {
    InFile(Node<'a>),
    /// A sequence of the elements that share a label.
    Several(Box<Document>),
}

impl Found<'_> {
    /// The value. Several elements with one label are a sequence.
    pub fn node(&self) -> Node<'_> {
        match &self.0 {
            Holder::InFile(node) => *node,
            Holder::Several(document) => document.root(),
        }
    }
}

/// The value at `path`, whose steps are keys, indices and the labels of elements.
///
/// ```
/// use udl_project::{Element, find};
///
/// let document = udl_parser::parse("<+project><version>:1.2<-project>")?;
/// let found = find(document.root(), &"project.version".parse()?, Element::AsText).unwrap();
/// assert_eq!(found.node().as_text()?, "1.2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A step leads nowhere.
pub fn find<'a>(root: Node<'a>, path: &Path, element: Element) -> Result<Found<'a>, Diagnostic> {
    let error = match root.lookup(path) {
        Ok(node) => return Ok(Found(Holder::InFile(node))),
        Err(error) => error,
    };
    let elements = match select(root, path) {
        Ok(Selection::Elements(elements)) => elements,
        Ok(Selection::Value(node)) => vec![node],
        Err(in_markup) if stops_at_markup(root, path) => return Err(in_markup),
        _ => return Err(udl_edit::lookup_error(root, path, &error)),
    };
    let value = |node| match element {
        Element::Whole => node,
        Element::AsText => only_text(node).unwrap_or(node),
    };
    if let [only] = elements[..] {
        return Ok(Found(Holder::InFile(value(only))));
    }
    let span = elements[0].span();
    let mut builder = Builder::new();
    builder.at(span).begin_sequence();
    for &node in &elements {
        builder.node(value(node));
    }
    builder.end();
    let all = builder.finish().map_err(|_| udl_diagnostic::too_deep(span))?;
    Ok(Found(Holder::Several(Box::new(all))))
}

fn only_text(element: Node<'_>) -> Option<Node<'_>> {
    let mut arguments = element.as_directive().ok()?.arguments();
    match (arguments.next(), arguments.next()) {
        (Some(only), None) if only.kind() == Kind::Text => Some(only),
        _ => None,
    }
}

/// Whether the last value that `path` reaches by keys and indices has elements in it.
fn stops_at_markup(root: Node<'_>, path: &Path) -> bool {
    let mut last = root;
    for step in path.steps() {
        let Ok(child) = last.require(step) else { break };
        last = child;
    }
    !child_elements(last).is_empty()
}
