//! UDL as a format of the `config` crate.

use config::{FileStoredFormat, Format, Map, ValueKind};
use serde::de::IgnoredAny;
use udl_ast::{Kind, Node, Scalar, Value};

use crate::{Error, de, markup};

/// The format of `.udl` files, for the `config` crate. It needs the feature `config`.
///
/// ```
/// let file = config::File::from_str("version: 1.10; quiet;", udl_serde::Udl);
/// let settings = config::Config::builder().add_source(file).build()?;
/// assert_eq!(settings.get_string("version")?, "1.10");
/// assert!(settings.get_bool("quiet")?);
/// # Ok::<(), config::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Udl;

type Table = Map<String, config::Value>;

impl Format for Udl {
    fn parse(
        &self,
        origin: Option<&String>,
        text: &str,
    ) -> Result<Table, Box<dyn std::error::Error + Send + Sync>> {
        let first = udl_parser::parse(text).map_err(Error::from)?;
        let flags = udl_parser::reread_as_flags(text, &first);
        let document = flags.as_ref().map_or(&first, udl_parser::Parsed::document);
        Ok(table(document.root(), origin).map_err(|error| error.located_in(Some(text)))?)
    }
}

impl FileStoredFormat for Udl {
    fn file_extensions(&self) -> &'static [&'static str] {
        &["udl"]
    }
}

fn table(node: Node<'_>, origin: Option<&String>) -> Result<Table, Error> {
    // Reading the node as a map refuses other kinds of value, and a key that is given twice.
    de::from_node::<Map<String, IgnoredAny>>(node)?;
    let mut table = Table::new();
    for entry in node.items().filter_map(|item| item.entry()) {
        let value = entry.value();
        let source = node.document().source().unwrap_or_default();
        let has_braces = source.get(value.span().range()).is_some_and(|text| text.starts_with('{'));
        let kind = match value.kind() {
            Kind::Empty if has_braces => ValueKind::Table(Table::new()),
            Kind::Empty => ValueKind::Boolean(true),
            _ => kind_of(value, origin).map_err(|error| error.under(entry.key()))?,
        };
        table.insert(entry.key().to_owned(), config::Value::new(origin, kind));
    }
    Ok(table)
}

fn kind_of(node: Node<'_>, origin: Option<&String>) -> Result<ValueKind, Error> {
    let one_entry = |key: &str, kind: ValueKind| {
        ValueKind::Table(Table::from([(key.to_owned(), config::Value::new(origin, kind))]))
    };
    Ok(match (node.value(), de::variant(node)) {
        (Value::Empty, _) => ValueKind::Nil,
        // `config` parses text for a field that wants a number, but cannot give a number its
        // spelling back. So only an integer that prints as it was written becomes one.
        (Value::Text(text), _) => match (node.scalar(), text.parse::<i64>()) {
            (Some(Scalar::Bool(value)), _) => ValueKind::Boolean(value),
            (Some(Scalar::Number(_)), Ok(value)) if value.to_string() == text => value.into(),
            _ => text.into(),
        },
        (Value::Dictionary(_), _) => ValueKind::Table(table(node, origin)?),
        (Value::Sequence(elements), _) => {
            let mut values = Vec::new();
            for (index, element) in elements.iter().enumerate() {
                let kind = kind_of(element, origin).map_err(|error| error.under(index))?;
                values.push(config::Value::new(origin, kind));
            }
            ValueKind::Array(values)
        }
        (_, Some((name, fields))) => one_entry(name, kind_of(fields, origin)?),
        _ => one_entry(markup::KEY, markup::source_of(node).into()),
    })
}
