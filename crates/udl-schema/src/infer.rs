//! Writes a schema from examples.

use std::collections::HashMap;

use udl_ast::{Builder, Dictionary, Node, Scalar, Value};

/// Below this depth anything is accepted, since a schema is twice as deep as its data.
const DEEPEST: usize = 24;

/// Writes a schema, in UDL, that accepts each of `examples`.
///
/// A key that every example has is required, and a key that none has is refused. A flag such as
/// `quiet;` is a boolean. Where an example has markup, anything is accepted.
///
/// ```
/// let example = udl_parser::parse("port: 80;")?;
/// let schema = udl_schema::infer([example.root()]);
/// assert!(schema.contains("port: {type: integer}"));
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn infer<'a>(examples: impl IntoIterator<Item = Node<'a>>) -> String {
    let mut seen = Seen::default();
    for example in examples {
        seen.add(example, 0);
    }
    let mut out = Builder::new();
    out.begin_dictionary().key("$schema").string("https://json-schema.org/draft/2020-12/schema");
    seen.write_keywords(&mut out);
    out.end();
    let document = out.finish().expect("the calls are balanced, and the depth is bounded");
    udl_fmt::format(&document, &Default::default())
}

/// All the values that the examples have at one place.
#[derive(Default)]
struct Seen<'a> {
    /// A value that no JSON type describes.
    anything: bool,
    null: bool,
    boolean: bool,
    integer: bool,
    real: bool,
    string: bool,
    sequence: bool,
    elements: Option<Box<Seen<'a>>>,
    dictionaries: usize,
    /// In the order in which they first came.
    properties: Vec<Property<'a>>,
    positions: HashMap<&'a str, usize>,
}

struct Property<'a> {
    key: &'a str,
    values: Seen<'a>,
    /// How many dictionaries have this key.
    count: usize,
    /// The number of the last of them, so that a duplicate key counts once.
    last_dictionary: usize,
}

impl<'a> Seen<'a> {
    fn add(&mut self, node: Node<'a>, depth: usize) {
        match (node.value(), node.scalar()) {
            _ if depth > DEEPEST => self.anything = true,
            (Value::Empty, _) => self.null = true,
            (_, Some(Scalar::Bool(_))) => self.boolean = true,
            (_, Some(Scalar::Number(text))) if text.contains(['.', 'e', 'E']) => self.real = true,
            (_, Some(Scalar::Number(_))) => self.integer = true,
            (Value::Text(_), _) => self.string = true,
            (Value::Sequence(sequence), _) => {
                self.sequence = true;
                for element in sequence.iter() {
                    self.elements.get_or_insert_default().add(element, depth + 1);
                }
            }
            (Value::Dictionary(dictionary), _) => self.add_dictionary(dictionary, depth),
            _ => self.anything = true,
        }
    }

    fn add_dictionary(&mut self, dictionary: Dictionary<'a>, depth: usize) {
        self.dictionaries += 1;
        for entry in dictionary.iter() {
            let key = entry.key();
            let position = *self.positions.entry(key).or_insert(self.properties.len());
            if position == self.properties.len() {
                let values = Seen::default();
                self.properties.push(Property { key, values, count: 0, last_dictionary: 0 });
            }
            let property = &mut self.properties[position];
            if property.last_dictionary != self.dictionaries {
                property.last_dictionary = self.dictionaries;
                property.count += 1;
            }
            if entry.is_flag() {
                property.values.boolean = true;
            } else {
                property.values.add(entry.value(), depth + 1);
            }
        }
    }

    fn write(&self, out: &mut Builder) {
        out.begin_dictionary();
        self.write_keywords(out);
        out.end();
    }

    fn write_keywords(&self, out: &mut Builder) {
        if self.anything {
            return;
        }
        match self.type_names()[..] {
            [] => {}
            [name] => _ = out.key("type").string(name),
            ref names => write_names(out, "type", names),
        }
        if let Some(elements) = &self.elements {
            elements.write(out.key("items"));
        }
        // Dictionaries that were all empty say nothing about which keys are right.
        if self.properties.is_empty() {
            return;
        }
        let mut required = Vec::new();
        out.key("properties").begin_dictionary();
        for property in &self.properties {
            property.values.write(out.key(property.key));
            if property.count == self.dictionaries {
                required.push(property.key);
            }
        }
        out.end();
        if !required.is_empty() {
            write_names(out, "required", &required);
        }
        out.key("additionalProperties").text("false");
    }

    fn type_names(&self) -> Vec<&'static str> {
        let types = [
            (self.dictionaries > 0, "object"),
            (self.sequence, "array"),
            (self.string, "string"),
            (self.real, "number"),
            (self.integer && !self.real, "integer"),
            (self.boolean, "boolean"),
            (self.null, "null"),
        ];
        types.into_iter().filter(|(was_seen, _)| *was_seen).map(|(_, name)| name).collect()
    }
}

fn write_names(out: &mut Builder, keyword: &str, names: &[&str]) {
    out.key(keyword).begin_sequence();
    for name in names {
        out.string(name);
    }
    out.end();
}
