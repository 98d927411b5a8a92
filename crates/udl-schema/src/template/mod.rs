//! Writes a starting file from a schema.

mod heights;
mod placeholder;

use serde_json::Value;
use udl_ast::{BuildError, Builder};
use udl_diagnostic::printable_text;

use crate::{
    schema::Schema,
    shape::{Alternatives, Shape, build},
    subschema::Subschema,
};
use heights::{ENDLESS, heights};
use placeholder::{first_type, least_count, placeholder};

/// Lists below this depth are left empty.
const DEEPEST: usize = 16;

/// After this many values, further lists are left empty. A small schema can describe a
/// huge tree by referring to each definition twice.
const MOST_VALUES: usize = 5000;

/// The width to which descriptions are wrapped.
const COMMENT_WIDTH: usize = 88;

impl Schema {
    /// Writes a starting file in UDL.
    ///
    /// Descriptions become comments, and defaults are filled in. A required key with no default gets
    /// a placeholder, and an optional one is commented out. Of alternatives, the first is taken.
    /// Inside itself, a recursive value has only what it needs to be valid.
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
        let heights = &heights(&self.graph);
        let mut writer = Writer { open: Vec::new(), values: 0, is_commented_out: false, heights };
        let mut out = Builder::new();
        let shape = Shape::of([self.root()], Alternatives::First);
        if let Some(description) = shape.description() {
            out.comment(&as_comment(description)).blank_line();
        }
        writer.value(&[self.root()], Extent::Whole, &mut out)?;
        Ok(udl_fmt::format(&out.finish()?, &Default::default()))
    }
}

struct Writer<'a> {
    /// The keyword that gives the contents of each list that is being written, to notice recursion.
    open: Vec<*const Value>,
    values: usize,
    is_commented_out: bool,
    heights: &'a [usize],
}

/// How much of a value is written.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// The first alternative, with every key.
    Whole,
    /// The alternative that ends soonest, with only the keys that it requires.
    Least,
}

impl Writer<'_> {
    /// Writes a value to which all of `starts` apply.
    fn value(
        &mut self,
        starts: &[Subschema<'_>],
        extent: Extent,
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        let alternatives = match extent {
            Extent::Whole => Alternatives::First,
            Extent::Least => Alternatives::Lowest(self.heights),
        };
        let shape = Shape::of(starts.iter().copied(), alternatives);
        let contents = contents_of(&shape);
        let is_recursive = contents.is_some_and(|it| self.open.contains(&std::ptr::from_ref(it)));
        if is_recursive && extent == Extent::Whole {
            return self.value(starts, Extent::Least, out);
        }
        self.values += 1;
        let Some(contents) = contents else {
            let example = shape.keyword("examples").and_then(|examples| examples.get(0));
            match given_value(&shape).or(example) {
                Some(value) => build(value, out),
                None => placeholder(&shape, out),
            }
            return Ok(());
        };
        let has_room = self.open.len() < DEEPEST && self.values < MOST_VALUES;
        let can_end = !is_recursive || starts.iter().all(|start| self.heights[start.id] != ENDLESS);
        let is_sequence = is_sequence(&shape);
        if is_sequence {
            out.begin_sequence()
        } else {
            out.begin_dictionary()
        };
        if has_room && can_end {
            self.open.push(contents);
            if is_sequence {
                self.elements(&shape, extent, out)?;
            } else {
                self.entries(&shape, extent, out)?;
            }
            self.open.pop();
        }
        out.end();
        Ok(())
    }

    fn elements(
        &mut self,
        shape: &Shape<'_>,
        extent: Extent,
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        for index in 0..least_count(shape, "minItems") {
            if self.values >= MOST_VALUES {
                break;
            }
            self.value(&shape.element_starts(index), extent, out)?;
        }
        Ok(())
    }

    fn entries(
        &mut self,
        shape: &Shape<'_>,
        extent: Extent,
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        let mut keys = shape.keys();
        keys.retain(|key| extent == Extent::Whole || shape.requires(key));
        let mut was_described = false;
        for (index, key) in keys.into_iter().enumerate() {
            let starts = shape.property_starts(key);
            if extent == Extent::Least {
                self.value(&starts, extent, out.key(key))?;
                continue;
            }
            let property = shape.property(key);
            let description = property.description();
            if index > 0 && (description.is_some() || was_described) {
                out.blank_line();
            }
            was_described = description.is_some();
            if let Some(description) = description {
                out.comment(&as_comment(description));
            }
            if shape.requires(key)
                || default_of(&property).is_some()
                || has_only_defaults(&property)
            {
                self.value(&starts, extent, out.key(key))?;
            } else {
                self.commented_entry(key, &starts, out)?;
            }
        }
        Ok(())
    }

    fn commented_entry(
        &mut self,
        key: &str,
        starts: &[Subschema<'_>],
        out: &mut Builder,
    ) -> Result<(), BuildError> {
        let mut entry = Builder::new();
        let was_commented_out = std::mem::replace(&mut self.is_commented_out, true);
        let extent = if was_commented_out { Extent::Least } else { Extent::Whole };
        self.value(starts, extent, entry.begin_dictionary().key(key))?;
        self.is_commented_out = was_commented_out;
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

/// The value that the schema itself gives: its default, or the first that it lists.
fn given_value<'a>(shape: &Shape<'a>) -> Option<&'a Value> {
    default_of(shape).or(shape.listed_values().first().map(|(value, _)| *value))
}

fn is_sequence(shape: &Shape<'_>) -> bool {
    first_type(shape) == Some("array")
}

/// The keyword that says what a list must be filled with, if the value is written item by item.
fn contents_of<'a>(shape: &Shape<'a>) -> Option<&'a Value> {
    let given = given_value(shape);
    let has_no_value = given.is_none() && shape.keyword("examples").is_none();
    if is_sequence(shape) {
        return shape.keyword("minItems").filter(|_| has_no_value);
    }
    let has_no_entries = given.is_none_or(|it| it.as_object().is_some_and(|it| it.is_empty()));
    let needs_keys = has_no_value && first_type(shape) == Some("object");
    let properties = shape.keyword("properties").filter(|_| has_no_entries);
    properties.or(shape.keyword("required").filter(|_| needs_keys))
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
