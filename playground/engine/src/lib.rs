//! What the playground asks about a text. Places are in UTF-16 units, as JavaScript counts, and answers
//! are JSON in the shapes of `src/protocol.ts`.

#[cfg(feature = "full")]
mod full;
mod outline;

use std::{cell::OnceCell, ops::Range};

use serde_json::{Value, json};
use udl_project::{
    Checked, Diagnostic, Highlight, Offsets, Options, Rendering, Root, Target, Unit,
};
use wasm_bindgen::prelude::wasm_bindgen;

/// One version of the text, checked.
#[wasm_bindgen]
pub struct Session {
    text: String,
    offsets: Offsets,
    options: Options,
    checked: Checked,
    highlights: OnceCell<Vec<Highlight>>,
}

#[wasm_bindgen]
impl Session {
    /// Checks `text` with no schema.
    #[wasm_bindgen(constructor)]
    pub fn new(text: String) -> Session {
        let options = Options::default();
        let checked = udl_project::check_udl(&text, &options);
        Session {
            offsets: Offsets::new(&text, Unit::Utf16),
            text,
            options,
            checked,
            highlights: OnceCell::new(),
        }
    }

    /// The first errors and warnings, each with its fix and its suggestions.
    pub fn messages(&self) -> String {
        let all = self.checked.diagnostics();
        let shown = udl_project::messages_as_json(all, "", &self.text, Some(&self.offsets));
        format!(r#"{{"messages": [{}], "total": {}}}"#, shown.join(","), all.len())
    }

    /// The colours of the text between two places.
    pub fn highlights(&self, from: usize, to: usize) -> String {
        let all = self
            .highlights
            .get_or_init(|| udl_project::highlight(&self.text, self.checked.document()));
        let (from, to) = (self.offsets.to_byte(from), self.offsets.to_byte(to));
        let visible = all[all.partition_point(|it| it.bytes.end < from)..]
            .iter()
            .take_while(|it| it.bytes.start <= to);
        let colours = visible.map(|it| {
            let [from, to] = to_units(&self.offsets, it.bytes.clone());
            json!({"from": from, "to": to, "role": it.role.name()})
        });
        colours.collect::<Value>().to_string()
    }

    /// The rows of the tree around the cursor.
    pub fn tree(&self, cursor: usize) -> String {
        outline::tree(self.checked.document(), self.offsets.to_byte(cursor), &self.offsets)
            .to_string()
    }

    /// The tokens around the cursor.
    pub fn tokens(&self, cursor: usize) -> String {
        outline::tokens(&self.text, self.offsets.to_byte(cursor), &self.offsets).to_string()
    }

    /// The text in the house style.
    pub fn format(&self) -> String {
        if self.checked.document().source().is_none() {
            return refusal("A text with errors cannot be formatted.");
        }
        match udl_project::format_document(self.checked.document(), &self.options) {
            Ok(text) => output(&text, Vec::new()),
            Err(error) => refusal(&error.to_string()),
        }
    }

    /// The text as LaTeX, or else as HTML.
    pub fn render(&self, as_latex: bool) -> String {
        let mut rendering = Rendering::default();
        rendering.target = if as_latex { Target::Tex } else { Target::Html };
        let page = udl_project::render(&self.text, &Options::default(), &rendering);
        let all = page.messages.iter().flat_map(|messages| &messages.diagnostics);
        match (&page.text, self.checked.document().parsed_as()) {
            (Some(text), _) => {
                // The editor already shows what checking found.
                let is_new = |it: &&Diagnostic| !self.checked.diagnostics().contains(it);
                let notes = all.filter(is_new).map(|warning| sentence(warning, &self.text));
                output(text.strip_suffix('\n').unwrap_or(text), notes.collect())
            }
            (None, None) => refusal(HAS_ERRORS),
            (None, Some(Root::Expression)) => first_error(all, &self.text),
            (None, Some(_)) => refusal("This text is data, and only markup can be rendered."),
        }
    }
}

const HAS_ERRORS: &str = "This view waits until the text has no errors.";

fn to_units(offsets: &Offsets, bytes: Range<usize>) -> [usize; 2] {
    [offsets.to_units(bytes.start), offsets.to_units(bytes.end)]
}

/// A message about `text`, with its line, its column and its help.
fn sentence(diagnostic: &Diagnostic, text: &str) -> String {
    let placed = udl_diagnostic::Error::from(diagnostic.clone()).located_in(text);
    diagnostic.help().map_or(placed.to_string(), |help| format!("{placed}; {help}"))
}

/// A refusal that gives the first error among `all` as its cause.
fn first_error<'a>(mut all: impl Iterator<Item = &'a Diagnostic>, text: &str) -> String {
    let error = all.find(|it| it.severity() == udl_diagnostic::Severity::Error);
    refusal(&error.map_or_else(|| HAS_ERRORS.into(), |error| sentence(error, text)))
}

fn output(text: &str, notes: Vec<String>) -> String {
    json!({"text": text, "notes": notes}).to_string()
}

fn refusal(cause: &str) -> String {
    json!({"text": null, "notes": [cause]}).to_string()
}
