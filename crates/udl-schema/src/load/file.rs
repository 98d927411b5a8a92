//! One file of a schema: read, checked against its draft, and searched for references.

use std::path::{Path, PathBuf};

use jsonschema::{Draft, Uri, ValidationError, error::ValidationErrorKind};
use serde_json::Value;
use udl_ast::Document;
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, clip};

use super::{
    addresses,
    json::{Role, span_at, to_json},
};
use crate::error::SchemaError;

pub(crate) struct File {
    pub(crate) path: PathBuf,
    /// The address under which references find it.
    pub(crate) uri: Uri<String>,
    pub(crate) json: Value,
    pub(crate) draft: Draft,
    text: String,
    tree: Document,
}

/// An object or a boolean in a file, which may be a subschema.
pub(crate) struct Place<'a> {
    pub(crate) json: &'a Value,
    pub(crate) pointer: String,
    /// What its references are relative to.
    pub(crate) base: Uri<String>,
    pub(crate) draft: Draft,
}

impl File {
    /// Reads `text` in the format that the extension names. Without one, it is JSON or else UDL.
    pub(super) fn parse(
        path: &Path,
        uri: Uri<String>,
        text: &str,
        default_draft: Draft,
    ) -> Result<File, SchemaError> {
        let failed = |diagnostic| SchemaError::new(path, Some(text), diagnostic);
        let named = path.extension().and_then(|name| Format::from_extension(name.to_str()?));
        let read = |format| udl_convert::read(text, format, &Default::default());
        let format =
            named.unwrap_or_else(|| read(Format::Json).map_or(Format::Udl, |_| Format::Json));
        let tree = read(format).map_err(|error| {
            let (cause, span) = match error.diagnostics().first() {
                Some(first) => (first.message(), first.span()),
                None => Default::default(),
            };
            let message = format!("the schema is not valid {format}: {cause}");
            failed(Diagnostic::error("schema-invalid", message, span))
        })?;
        let role = if format == Format::Udl { Role::Schema } else { Role::Typed };
        let mut json = to_json(tree.root(), role).map_err(failed)?;
        addresses::normalize(&mut json);
        let mut file =
            File { path: path.into(), uri, json, draft: default_draft, text: text.into(), tree };
        if file.tree.root().span().range().is_empty() && file.tree.root().children().count() == 0 {
            return Err(file.error("schema-invalid", "", "the schema is empty".into()));
        }
        file.detect_draft()?;
        file.check_against_draft()?;
        Ok(file)
    }

    /// Whether it was read from a file, as a draft's meta-schema is not.
    pub(crate) fn is_read(&self) -> bool {
        !self.text.is_empty()
    }

    /// The meta-schema of a draft, which has no file.
    pub(crate) fn built_in(uri: Uri<String>, json: Value) -> File {
        let draft = Draft::default().detect(&json);
        File {
            path: uri.as_str().into(),
            uri,
            json,
            draft,
            text: String::new(),
            tree: Document::default(),
        }
    }

    fn detect_draft(&mut self) -> Result<(), SchemaError> {
        let Some(name) = self.json.get("$schema").and_then(Value::as_str) else {
            return Ok(());
        };
        // This address once stood for the newest draft, and the last to use it was draft 7.
        if name.trim_end_matches('#').ends_with("://json-schema.org/schema") {
            self.json["$schema"] = "http://json-schema.org/draft-07/schema#".into();
            self.draft = Draft::Draft7;
            return Ok(());
        }
        self.draft = Draft::from_schema_uri(name);
        if self.draft == Draft::Unknown {
            let message = format!(
                "`$schema` names `{name}`, which is none of the drafts 4, 6, 7, 2019-09 and 2020-12"
            );
            return Err(self.error("schema-invalid", "/$schema", message));
        }
        Ok(())
    }

    fn check_against_draft(&self) -> Result<(), SchemaError> {
        let checked = match self.draft {
            Draft::Draft4 => jsonschema::draft4::meta::validate(&self.json),
            Draft::Draft6 => jsonschema::draft6::meta::validate(&self.json),
            Draft::Draft7 => jsonschema::draft7::meta::validate(&self.json),
            Draft::Draft201909 => jsonschema::draft201909::meta::validate(&self.json),
            _ => jsonschema::draft202012::meta::validate(&self.json),
        };
        let Err(error) = checked else { return Ok(()) };
        // The library knows fewer patterns than JavaScript does. They are checked when they are linked.
        let meta_schema = match self.draft {
            Draft::Draft4 => "http://json-schema.org/draft-04/schema#",
            Draft::Draft6 => "http://json-schema.org/draft-06/schema#",
            Draft::Draft7 => "http://json-schema.org/draft-07/schema#",
            _ => return Err(self.refusal(deepest_cause(&error))),
        };
        let options =
            jsonschema::options().with_draft(self.draft).with_format("regex", |_: &str| true);
        let validator = options.build(&serde_json::json!({ "$ref": meta_schema }));
        let validator = validator.map_err(|_| self.refusal(deepest_cause(&error)))?;
        validator.validate(&self.json).map_err(|error| self.refusal(deepest_cause(&error)))
    }

    /// The error for something in this file that the validator refuses.
    fn refusal(&self, error: &ValidationError<'_>) -> SchemaError {
        let pointer = error.instance_path().as_str();
        let value = format!("`{}`", clip(&error.instance().to_string()));
        let cause = error.masked_with(value);
        let message = format!("the schema is not valid at `#{pointer}`: {cause}");
        self.error("schema-invalid", pointer, message)
    }

    pub(crate) fn error(&self, code: &'static str, pointer: &str, message: String) -> SchemaError {
        let diagnostic = Diagnostic::error(code, message, span_at(self.tree.root(), pointer));
        SchemaError::new(&self.path, Some(&self.text), diagnostic)
    }
}

/// Every object and boolean in `json`, which is found at `uri`.
pub(crate) fn places<'a>(json: &'a Value, uri: &Uri<String>, draft: Draft) -> Vec<Place<'a>> {
    let mut found = Vec::new();
    let mut pending = vec![Place { json, pointer: String::new(), base: uri.clone(), draft }];
    while let Some(mut place) = pending.pop() {
        if place.draft.detect(place.json) != Draft::Unknown {
            place.draft = place.draft.detect(place.json);
        }
        if let Some(id) = place.draft.create_resource_ref(place.json).id()
            && let Some(base) = resolve(&place.base, id)
        {
            place.base = base;
        }
        let mut visit = |step: &str, json: &'a Value| {
            if json.is_object() || json.is_array() || json.is_boolean() {
                let step = step.replace('~', "~0").replace('/', "~1");
                let pointer = format!("{}/{step}", place.pointer);
                pending.push(Place { json, pointer, base: place.base.clone(), draft: place.draft });
            }
        };
        match place.json {
            Value::Object(object) => object.iter().rev().for_each(|(key, value)| visit(key, value)),
            Value::Array(elements) => {
                for (index, element) in elements.iter().enumerate().rev() {
                    visit(&index.to_string(), element);
                }
                continue;
            }
            _ => {}
        }
        found.push(place);
    }
    found
}

/// The address of the file that a reference leads to.
pub(crate) fn resolve(base: &Uri<String>, reference: &str) -> Option<Uri<String>> {
    let file = reference.split('#').next().unwrap_or_default();
    if file.is_empty() {
        return Some(base.clone());
    }
    jsonschema::uri::resolve_against(&base.borrow(), file).ok()
}

/// Of the alternatives that a meta-schema offers, the one that got furthest into the value.
fn deepest_cause<'a>(error: &'a ValidationError<'a>) -> &'a ValidationError<'a> {
    let ValidationErrorKind::AnyOf { context } = error.kind() else {
        return error;
    };
    let causes = context.iter().flatten().map(deepest_cause).rev();
    causes.max_by_key(|cause| cause.instance_path().as_str().len()).unwrap_or(error)
}
