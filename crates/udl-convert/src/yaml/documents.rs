//! The documents of a YAML stream, each as a tree of its own.

use udl_ast::Document;

use crate::{
    Data, Error, Format, Options, Value, content::Content, number, spelling::Spelling, udl,
};

/// Reads each document of a YAML stream as a tree, for a schema to check.
///
/// Unlike [`read`](crate::read), it gives `0644` as text without quotes, so that it differs from
/// `"0644"`. A document with nothing in it has the span of its `---`.
///
/// ```
/// let documents = udl_convert::read_yaml_documents("mode: 0644\n---\nmode: '0644'\n")?;
/// assert!(!documents[0].root().require("mode")?.is_quoted());
/// assert!(documents[1].root().require("mode")?.is_quoted());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// `source` is not valid YAML.
pub fn read_yaml_documents(source: &str) -> Result<Vec<Document>, Error> {
    let documents = Format::Yaml.read(source, &Options::default()).and_then(|reading| {
        let mut value = match reading.content {
            Content::Data(value) => value,
            Content::Tree(document) => return Ok(vec![document]),
        };
        unquote_digits(&mut value);
        match (&value.data, value.spelling()) {
            (Data::Sequence(documents), Some(Spelling::YamlStream)) => {
                documents.iter().map(udl::to_document).collect()
            }
            _ => Ok(vec![udl::to_document(&value)?]),
        }
    });
    documents.map_err(|error| error.located_in(source))
}

fn unquote_digits(value: &mut Value) {
    let is_plain = matches!(value.spelling(), Some(Spelling::YamlPlain(_))) && value.tag.is_none();
    match &mut value.data {
        Data::Sequence(elements) => elements.iter_mut().for_each(unquote_digits),
        Data::Map(entries) => entries.iter_mut().for_each(|entry| unquote_digits(&mut entry.value)),
        Data::String(text) if is_plain => {
            let (_, digits) = number::split_sign(text);
            if digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit()) {
                value.data = Data::Number(std::mem::take(text));
            }
        }
        _ => {}
    }
}
