//! Mixed content, as the markup formats read it: runs of text, and the spaces between them and elements.

use udl_ast::{Builder, Node, Span, Value};

/// Collects text into the open compound of a builder. A space that collapses is dropped at the edges,
/// and beside an element it becomes the space between two parts.
#[derive(Default)]
pub(crate) struct Flow {
    text: String,
    span: Span,
    /// A collapsing space comes before the text, or after it.
    leading: bool,
    trailing: bool,
}

impl Flow {
    pub(crate) fn space(&mut self) {
        *(if self.text.is_empty() { &mut self.leading } else { &mut self.trailing }) = true;
    }

    pub(crate) fn exact(&mut self, text: &str, span: Span) {
        if !text.is_empty() {
            self.span = if self.text.is_empty() { span } else { self.span.to(span) };
            self.text.extend([if std::mem::take(&mut self.trailing) { " " } else { "" }, text]);
        }
    }

    /// Call this before an element, and before the compound ends.
    pub(crate) fn flush(&mut self, out: &mut Builder) {
        let Flow { text, span, leading, trailing } = std::mem::take(self);
        if leading {
            out.space();
        }
        if !text.is_empty() {
            out.at(span).text(&text);
        }
        if trailing {
            out.space();
        }
    }
}

/// A part of some content, whether a space comes before it, and its index in each compound on the way.
pub(crate) struct Part<'a> {
    pub(crate) node: Node<'a>,
    pub(crate) is_spaced: bool,
    pub(crate) steps: Vec<usize>,
}

/// The parts of nested compounds in one row, without the Empty ones.
pub(crate) fn flatten(content: Node<'_>) -> Vec<Part<'_>> {
    fn add<'a>(
        node: Node<'a>,
        steps: &mut Vec<usize>,
        is_spaced: &mut bool,
        out: &mut Vec<Part<'a>>,
    ) {
        match node.value() {
            Value::Empty => {}
            Value::Compound(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    *is_spaced |= part.is_spaced() && !out.is_empty();
                    steps.push(index);
                    add(part, steps, is_spaced, out);
                    steps.pop();
                }
            }
            _ => {
                out.push(Part { node, is_spaced: std::mem::take(is_spaced), steps: steps.clone() })
            }
        }
    }
    let mut parts = Vec::new();
    add(content, &mut Vec::new(), &mut false, &mut parts);
    parts
}
