//! The JSON form of a tree.

use core::fmt::{self, Display, Formatter, Write};

use crate::{Entries, Node, Span, Value};

/// Displays a tree as JSON, on one line. Two trees are equal exactly when this JSON is.
///
/// ```
/// let mut builder = udl_ast::Builder::new();
/// builder.begin_sequence().text("a").empty().end();
/// assert_eq!(builder.finish()?.root().json().to_string(), r#"{"sequence":["a",null]}"#);
/// # Ok::<(), udl_ast::BuildError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Json<'a> {
    node: Node<'a>,
    spans: bool,
}

impl<'a> Node<'a> {
    /// The tree in the JSON form that `udl parse` prints.
    pub fn json(self) -> Json<'a> {
        Json { node: self, spans: false }
    }
}

impl Json<'_> {
    /// Wraps each value, key and label as `{"span": [start, end], "value": …}`.
    #[must_use]
    pub fn with_spans(self) -> Self {
        Json { spans: true, ..self }
    }

    fn node(self, node: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        self.placed(node.span(), f, |f| {
            match node.value() {
                Value::Empty => return f.write_str("null"),
                Value::Text(text) => return string(text, f),
                Value::Sequence(elements) => {
                    list("{\"sequence\":", elements, f, |node, f| self.node(node, f))?;
                }
                Value::Dictionary(entries) => {
                    self.entries("{\"dictionary\":", entries.iter(), f)?
                }
                Value::Directive(directive) => {
                    f.write_str("{\"directive\":")?;
                    self.placed(directive.label_span(), f, |f| string(directive.label(), f))?;
                    self.entries(",\"attributes\":", directive.attributes(), f)?;
                    list(",\"arguments\":", directive.arguments(), f, |node, f| {
                        self.node(node, f)
                    })?;
                }
                Value::Compound(parts) => {
                    list("{\"compound\":", parts, f, |node, f| self.node(node, f))?;
                    list(",\"spaced\":", parts.iter().skip(1), f, |part, f| {
                        part.is_spaced().fmt(f)
                    })?;
                }
            }
            f.write_char('}')
        })
    }

    fn entries(self, before: &str, entries: Entries<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        list(before, entries, f, |entry, f| {
            f.write_char('[')?;
            self.placed(entry.key_span(), f, |f| string(entry.key(), f))?;
            f.write_char(',')?;
            self.node(entry.value(), f)?;
            f.write_char(']')
        })
    }

    fn placed(
        self,
        span: Span,
        f: &mut Formatter<'_>,
        value: impl FnOnce(&mut Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        if !self.spans {
            return value(f);
        }
        write!(f, "{{\"span\":[{},{}],\"value\":", span.start, span.end)?;
        value(f)?;
        f.write_char('}')
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.node(self.node, f)
    }
}

fn list<T>(
    before: &str,
    items: impl IntoIterator<Item = T>,
    f: &mut Formatter<'_>,
    item: impl Fn(T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    f.write_str(before)?;
    f.write_char('[')?;
    for (index, each) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_char(',')?;
        }
        item(each, f)?;
    }
    f.write_char(']')
}

/// Every control character is escaped, also those that JSON allows, so a terminal sees only text.
fn string(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    let mut written = 0;
    for (at, character) in
        text.char_indices().filter(|&(_, c)| c == '"' || c == '\\' || c.is_control())
    {
        f.write_str(&text[written..at])?;
        written = at + character.len_utf8();
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().fmt(f)?,
            _ => write!(f, "\\u{:04x}", u32::from(character))?,
        }
    }
    f.write_str(&text[written..])?;
    f.write_char('"')
}
