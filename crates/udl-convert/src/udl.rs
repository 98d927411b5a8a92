//! Between UDL's tree and the data model.
//!
//! Markup travels as a map whose one key is `$udl`, and whose value is its compact source. A real map
//! of just that form gets one more `$`, and loses it on the way back. So every value, on either side,
//! has exactly one counterpart.

use udl_ast::{Builder, Document, Kind, Node, Scalar};
use udl_fmt::Mode;

use crate::{Data, Entry, Error, Value};

pub(crate) fn to_value(node: Node<'_>, strings: bool) -> Value {
    let data = match (node.value(), node.scalar()) {
        (udl_ast::Value::Text(text), _) if strings => Data::String(text.into()),
        (_, Some(Scalar::Null)) => Data::Null,
        (_, Some(Scalar::Bool(value))) => Data::Bool(value),
        (_, Some(Scalar::Number(text))) => Data::Number(text.into()),
        (_, Some(Scalar::String(text))) => Data::String(text.into()),
        (udl_ast::Value::Sequence(elements), _) => {
            Data::Sequence(elements.iter().map(|element| to_value(element, strings)).collect())
        }
        (udl_ast::Value::Dictionary(entries), _) => {
            let entry = |entry: udl_ast::Entry<'_>| Entry {
                key: entry.key().into(),
                key_span: entry.key_span(),
                value: to_value(entry.value(), strings),
            };
            let mut entries: Vec<Entry> = entries.iter().map(entry).collect();
            if as_markup(&entries).is_some() {
                entries[0].key.insert(0, '$');
            }
            Data::Map(entries)
        }
        _ => Data::Map(vec![Entry::new("$udl", Data::String(compact(node)))]),
    };
    Value::at(node.span(), data)
}

pub(crate) fn to_document(value: &Value) -> Result<Document, Error> {
    let mut builder = Builder::new();
    build(value, &mut builder);
    builder.finish().map_err(|error| Error::unbuildable(error, value.span))
}

fn build<'b>(value: &Value, out: &'b mut Builder) -> &'b mut Builder {
    out.at(value.span);
    match &value.data {
        Data::Null => out.empty(),
        Data::Bool(value) => out.text(if *value { "true" } else { "false" }),
        Data::Number(text) => out.text(text),
        Data::String(text) => out.string(text),
        Data::Sequence(elements) => {
            elements.iter().fold(out.begin_sequence(), |out, element| build(element, out)).end()
        }
        Data::Map(entries) => match as_markup(entries) {
            Some(markup) if entries[0].key == "$udl" => placed(markup.root(), value, out),
            markup => {
                let escape = usize::from(markup.is_some());
                let add = |out: &'b mut Builder, entry: &Entry| {
                    build(&entry.value, out.at(entry.key_span).key(&entry.key[escape..]))
                };
                entries.iter().fold(out.begin_dictionary(), add).end()
            }
        },
    }
}

/// Copies restored markup. Its own spans lie in a string, so it takes that of the map that held it.
fn placed<'b>(node: Node<'_>, holder: &Value, out: &'b mut Builder) -> &'b mut Builder {
    out.at(holder.span);
    let entries = match node.value() {
        udl_ast::Value::Empty => return out.empty(),
        udl_ast::Value::Text(text) if node.is_quoted() => return out.string(text),
        udl_ast::Value::Text(text) => return out.text(text),
        udl_ast::Value::Sequence(_) => (out.begin_sequence(), None).1,
        udl_ast::Value::Compound(_) => (out.begin_compound(), None).1,
        udl_ast::Value::Dictionary(entries) => (out.begin_dictionary(), Some(entries.iter())).1,
        udl_ast::Value::Directive(call) => {
            (out.begin_directive(call.label()), Some(call.attributes())).1
        }
    };
    let mut keys = entries.into_iter().flatten();
    for child in node.children() {
        match keys.next() {
            Some(entry) => _ = out.at(holder.span).key(entry.key()),
            None if child.is_spaced() => _ = out.space(),
            None => {}
        }
        placed(child, holder, out);
    }
    out.end()
}

/// The markup, if this map has the form that stands for it, with any number of `$`.
fn as_markup(entries: &[Entry]) -> Option<Document> {
    let [Entry { key, value: Value { data: Data::String(source), .. }, .. }] = entries else {
        return None;
    };
    (key.starts_with('$') && key.trim_start_matches('$') == "udl").then_some(())?;
    let markup = udl_parser::parse(source).ok()?;
    let root = markup.root();
    (matches!(root.kind(), Kind::Directive | Kind::Compound) && compact(root) == *source)
        .then_some(markup)
}

fn compact(node: Node<'_>) -> String {
    udl_fmt::format_node(node, &Mode::Compact.into())
}
