//! Schemas and other formats.

use serde_json::{Value, json};
use udl_project::{Format, Options, Schema};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{HAS_ERRORS, Session, first_error, output, refusal, to_units};

/// A schema that was read once, for every version of the text.
#[wasm_bindgen]
pub struct Rules(Schema);

#[wasm_bindgen]
impl Rules {
    /// Reads a schema in JSON or UDL. It throws a sentence if that fails.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Rules, String> {
        Schema::parse("schema", text).map(Rules).map_err(|error| error.to_string())
    }
}

#[wasm_bindgen]
impl Session {
    /// Checks the text again, under a schema.
    pub fn apply(&mut self, rules: &Rules) {
        self.options.loaded_schema = Some(rules.0.clone());
        self.checked = udl_project::check(&self.text, &self.options);
    }

    /// What the schema allows at the cursor.
    pub fn complete(&self, cursor: usize) -> String {
        let schemas = self.options.loaded_schema.iter();
        let all =
            schemas.flat_map(|schema| schema.completions(&self.text, self.offsets.to_byte(cursor)));
        let choices = all.map(|choice| {
            let [from, to] = to_units(&self.offsets, choice.replaces);
            json!({"from": from, "to": to, "label": choice.name, "insert": choice.text, "description": choice.description})
        });
        choices.collect::<Value>().to_string()
    }

    /// The text in another format, with its types from the schema if there is one.
    pub fn convert(&self, format: &str) -> String {
        let (Some(format), false) = (Format::from_extension(format), self.checked.has_errors())
        else {
            return refusal(HAS_ERRORS);
        };
        convert(&self.text, format, &self.options)
    }
}

/// The UDL for a text in another format.
#[wasm_bindgen]
pub fn to_udl(text: &str, format: &str) -> String {
    let Some(language) = Format::from_extension(format) else {
        return refusal("This format is unknown.");
    };
    let mut options = Options::default();
    options.language = language;
    convert(text, Format::Udl, &options)
}

fn convert(text: &str, to: Format, options: &Options) -> String {
    let conversion = udl_project::convert(text, to, options);
    let Some(converted) = conversion.converted else {
        return first_error(conversion.diagnostics.iter(), text);
    };
    let notes = converted.notes_with_places().map(|(place, note)| match place {
        Some(place) => format!("line {}: {note}", place.line()),
        None => note.to_owned(),
    });
    output(converted.text(), notes.collect())
}
