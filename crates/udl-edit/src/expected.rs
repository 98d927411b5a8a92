//! The tree that an edit must give.

use udl_ast::{BuildError, Builder, Document, Node, Value};

#[derive(Clone, Copy)]
pub(crate) enum Change<'a> {
    Replace(Node<'a>),
    Remove,
    /// Adds an entry, an attribute or an element to the value.
    Add(Option<&'a str>, Node<'a>),
}

/// The document with `change` made to the last value of `trail`.
pub(crate) fn tree(
    trail: &[(Node<'_>, usize)],
    change: Change<'_>,
) -> Result<Document, BuildError> {
    let mut builder = Builder::new();
    copy(trail, change, &mut builder);
    builder.finish()
}

fn copy(trail: &[(Node<'_>, usize)], change: Change<'_>, out: &mut Builder) {
    match (trail, change) {
        ([(node, _), (_, changed), ..], _) => {
            let mut indices = 0..;
            out.node_with(*node, |child, out| match indices.next() == Some(*changed) {
                true => copy(&trail[1..], change, out),
                false => _ = out.node(child),
            });
        }
        ([_], Change::Replace(value)) => _ = out.node(value),
        ([(node, _)], Change::Add(key, value)) => {
            let (entries, arguments) = match node.value() {
                Value::Sequence(elements) => {
                    elements.iter().fold(out.begin_sequence(), Builder::node).node(value).end();
                    return;
                }
                Value::Directive(directive) => {
                    out.begin_directive(directive.label());
                    (Some(directive.attributes()), Some(directive.arguments()))
                }
                _ => {
                    out.begin_dictionary();
                    (node.as_dictionary().ok().map(|entries| entries.iter()), None)
                }
            };
            entries
                .into_iter()
                .flatten()
                .for_each(|entry| _ = out.key(entry.key()).node(entry.value()));
            out.key(key.unwrap_or_default()).node(value);
            arguments.into_iter().flatten().fold(out, Builder::node).end();
        }
        _ => {}
    }
}
