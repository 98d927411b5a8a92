//! Converting a text to another format, with its types from a schema.

use udl_ast::Document;
use udl_convert::{Converted, Format};
use udl_diagnostic::Diagnostic;

use crate::{Options, check};

/// The result of [`convert`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The new text and the notes on what it lacks. It is `None` if there is an error.
    pub converted: Option<Converted>,
    /// The errors and warnings about the text that was read.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks `text`, and writes it in the format `to`.
///
/// UDL's text is typed by [`Options::loaded_schema`] if there is one, and otherwise by its spelling.
///
/// ```
/// use udl_project::{Format, Options, Schema, convert};
///
/// let mut options = Options::default();
/// options.loaded_schema = Some(Schema::parse("app", "properties: {version: {type: string}}")?);
/// let converted = convert("version: 1.10;", Format::Toml, &options).converted.unwrap();
/// assert_eq!(converted.text(), "version = \"1.10\"\n");
/// # Ok::<(), udl_project::SchemaError>(())
/// ```
pub fn convert(text: &str, to: Format, options: &Options) -> Conversion {
    let is_udl = options.language == Format::Udl;
    // Only a schema has anything to say of another format that its conversion does not.
    let checked = (is_udl || options.loaded_schema.is_some()).then(|| check(text, options));
    let converted = match &checked {
        Some(checked) if checked.has_errors() => Err(Vec::new()),
        Some(checked) if is_udl => write_typed(checked.document(), to, options),
        _ => udl_convert::convert(text, options.language, to, &options.reading)
            .map_err(|error| error.diagnostics().to_vec()),
    };
    let mut diagnostics = checked.map_or_else(Vec::new, |checked| checked.diagnostics);
    let converted = converted.map_err(|errors| diagnostics.extend(errors)).ok();
    Conversion { converted, diagnostics }
}

fn write_typed(
    document: &Document,
    to: Format,
    options: &Options,
) -> Result<Converted, Vec<Diagnostic>> {
    let root = document.root();
    let typed = options.loaded_schema.as_ref().map(|it| it.check(root, Format::Udl).typed());
    let typed = typed.transpose().map_err(|_| vec![udl_diagnostic::too_deep(root.span())])?;
    udl_convert::write_derived(
        typed.as_ref().map_or(root, Document::root),
        root,
        to,
        &options.reading,
    )
    .map_err(|error| error.diagnostics().to_vec())
}
