//! Writes a starting file from a schema.

use serde_json::Value;
use udl_ast::{BuildError, Builder};
use udl_diagnostic::printable_text;

use crate::{
    schema::Schema,
    shape::{Alternatives, Shape, build},
};

/// Dictionaries below this depth are left empty.
const DEEPEST: usize = 16;

/// After this many entries, further dictionaries are left empty. A small schema can describe a
/// huge tree by referring to each definition twice.
const MOST_ENTRIES: usize = 5000;

/// The width to which descriptions are wrapped.
const COMMENT_WIDTH: usize = 88;

impl Schema {
    /// Writes a starting file in UDL.
    ///
    /// Descriptions become comments, and defaults are filled in. A required key with no default gets
    /// a placeholder, and an optional one is commented out. Of alternatives, the first is taken.
    ///
    /// ```
    /// let text = "properties: {port: {default: 80}}";
    /// let schema = udl_schema::Schema::parse("service.udl", text)?;
    /// assert_eq!(schema.template()?, "port: 80;\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A default is nested too deeply for a UDL file.
    pub fn template(&self) -> Result<String, BuildError> {
        let mut writer = Writer { open: Vec::new(), entries: 0, is_commented_out: false };
        let mut out = Builder::new();
        let shape = Shape::of([self.root()], Alternatives::First);
        if let Some(description) = shape.description() {
            out.comment(&as_comment(description)).blank_line();
        }
        writer.value(&shape, &mut out)?;
        Ok(udl_fmt::format(&out.finish()?, &Default::default()))
    }
}

struct Writer {
    /// The `properties` of each dictionary that is being written, to notice recursion.
    open: Vec<*const Value>,
    entries: usize,
    is_commented_out: bool,
}

impl Writer {
    fn value(&mut self, shape: &Shape<'_>, out: &mut Builder) -> Result<(), BuildError> {
        let example = shape.keyword("examples").and_then(|examples| examples.get(0));
        let given = default_of(shape).or(shape.listed_values().first().map(|(value, _)| *value));
        match (given, shape.keyword("properties"), example) {
            (Some(Value::Object(entries)), Some(properties), _) if entries.is_empty() => {
                self.dictionary(shape, properties, out)?;
            }
            (Some(value), ..) | (None, None, Some(value)) => build(value, out),
            (None, Some(properties), _) => self.dictionary(shape, properties, out)?,
            (None, None, None) => placeholder(shape, out),
        }
        Ok(())
    }

    fn dictionary(
        &mut self,
        shape: &Shape<'_>,
        properties: *const Value,
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        out.begin_dictionary();
        let has_room = self.open.len() < DEEPEST && self.entries < MOST_ENTRIES;
        if has_room && !self.open.contains(&properties) {
            self.open.push(properties);
            let mut was_described = false;
            for (index, key) in shape.keys().into_iter().enumerate() {
                let property = shape.property(key);
                let is_described = property.description().is_some();
                if index > 0 && (is_described || was_described) {
                    out.blank_line();
                }
                was_described = is_described;
                self.entry(key, &property, shape.requires(key), out)?;
            }
            self.open.pop();
        }
        out.end();
        Ok(())
    }

    fn entry(
        &mut self,
        key: &str,
        shape: &Shape<'_>,
        is_required: bool,
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        self.entries += 1;
        if let Some(description) = shape.description() {
            out.comment(&as_comment(description));
        }
        if is_required || default_of(shape).is_some() || has_only_defaults(shape) {
            return self.value(shape, out.key(key));
        }
        let mut entry = Builder::new();
        entry.begin_dictionary().key(key);
        if self.is_commented_out && shape.keyword("properties").is_some() {
            entry.begin_dictionary().end();
        } else {
            let was_commented_out = std::mem::replace(&mut self.is_commented_out, true);
            self.value(shape, &mut entry)?;
            self.is_commented_out = was_commented_out;
        }
        entry.end();
        for line in udl_fmt::format(&entry.finish()?, &Default::default()).lines() {
            let line = printable_text(line);
            // The key `udl` would make a pragma of its line, unless it has quotes.
            if udl_fmt::Pragma::parse(&line).is_some() {
                out.comment(&line.replacen("udl", "\"udl\"", 1));
            } else {
                out.comment(&line);
            }
        }
        Ok(())
    }
}

/// A default of null says only that the key may be left out.
fn default_of<'a>(shape: &Shape<'a>) -> Option<&'a Value> {
    shape.keyword("default").filter(|default| !default.is_null())
}

/// Whether this is a dictionary with defaults to show, and no key that needs a placeholder.
fn has_only_defaults(shape: &Shape<'_>) -> bool {
    let (with, without): (Vec<&str>, Vec<&str>) =
        shape.keys().into_iter().partition(|key| default_of(&shape.property(key)).is_some());
    !with.is_empty() && !without.iter().any(|key| shape.requires(key))
}

fn placeholder(shape: &Shape<'_>, out: &mut Builder) {
    match shape.types().find(|&name| name != "null") {
        Some("object") => _ = out.begin_dictionary().end(),
        Some("array") => _ = out.begin_sequence().end(),
        Some("boolean") => _ = out.text("false"),
        Some("integer" | "number") => match shape.keyword("minimum") {
            Some(minimum) if minimum.as_f64() > Some(0.0) => build(minimum, out),
            _ => _ = out.text("0"),
        },
        None if shape.types().next().is_some() => _ = out.empty(),
        _ => _ = out.string(""),
    }
}

/// Wraps a description, and keeps each of its lines from being read as a pragma.
fn as_comment(description: &str) -> String {
    let mut lines = Vec::new();
    for paragraph in description.trim().lines() {
        let mut line = String::new();
        for word in paragraph.split_whitespace() {
            if !line.is_empty() && line.len() + word.len() >= COMMENT_WIDTH {
                lines.push(std::mem::take(&mut line));
            }
            if !line.is_empty() {
                line.push(' ');
            } else if udl_fmt::Pragma::parse(word).is_some() || word.starts_with('#') {
                line.push_str("> ");
            }
            line.push_str(&printable_text(word));
        }
        lines.push(line);
    }
    lines.join("\n")
}
