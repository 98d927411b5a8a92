//! Formatting a text, and making sure that it still says the same.

use std::fmt;

use udl_ast::{Document, Root};
use udl_convert::{Format, ndl};
use udl_fmt::Mode;

use crate::{Options, sort};

/// Why a text was not formatted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatError {
    /// The text has errors.
    Invalid(udl_diagnostic::Error),
    /// Only UDL and NDL have a house style, and only UDL has normal forms.
    Unsupported(Format),
    /// The formatted text would read differently, which is a bug in the formatter.
    Unfaithful,
}

/// The formatted text. It is read again before it is returned, as the last defence against a fault
/// in the formatter.
///
/// ```
/// assert_eq!(udl_project::format("a:[1;2] # note", &Default::default())?, "a: [1; 2]; # note\n");
/// # Ok::<(), udl_project::FormatError>(())
/// ```
///
/// # Errors
///
/// The text has errors or is in a language with no formatter, or the second reading differs.
pub fn format(text: &str, options: &Options) -> Result<String, FormatError> {
    match options.language {
        Format::Udl => format_document(&parse(text, options)?, options),
        Format::Ndl if options.formatting.mode == Mode::Default => format_ndl(text),
        other => Err(FormatError::Unsupported(other)),
    }
}

/// People hash the normal forms, so no kind changes how a text is read for them.
fn root_for(text: &str, options: &Options) -> Option<Root> {
    if options.formatting.mode == Mode::Default {
        options.root_for(text)
    } else {
        options.reading.root
    }
}

pub(crate) fn parse(text: &str, options: &Options) -> Result<Document, FormatError> {
    let parsed = udl_parser::parse_tolerant(text, root_for(text, options)).into_result();
    parsed.map_err(|error| FormatError::Invalid(error.into()))
}

/// Like [`format()`], for UDL that was already parsed with no errors under the same root.
///
/// ```
/// let document = udl_parser::parse("a:1")?;
/// assert_eq!(udl_project::format_document(&document, &Default::default())?, "a: 1;\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The second reading differs.
pub fn format_document(document: &Document, options: &Options) -> Result<String, FormatError> {
    let mut formatting = options.formatting.clone();
    formatting.root = root_for(document.source().unwrap_or_default(), options);
    let read = |text: &str| {
        udl_parser::parse_if_valid(text, formatting.root).ok_or(FormatError::Unfaithful)
    };
    // A file of flags alone is laid out as the sequence that it is with no schema, so that the schema
    // neither moves its lines nor adds a colon. The normal forms depend on no schema at all.
    let reads_flags = options.reads_flags() && formatting.mode == Mode::Default;
    let formatted = match document.source() {
        Some(source) if reads_flags && has_only_flags(document) => {
            format_and_verify(&read(source)?, &formatting)?
        }
        _ => format_and_verify(document, &formatting)?,
    };
    if !options.sort_keys {
        return Ok(formatted);
    }
    // Keys are sorted in formatted text, where each comment already has its place. A normal form has
    // no blank lines or pragmas, so there each dictionary is one group.
    let read_keys = |text: &str| {
        let first = read(text)?;
        let flags = reads_flags.then(|| udl_parser::reread_as_flags(text, &first)).flatten();
        Ok(flags.map_or(first, udl_parser::Parsed::into_document))
    };
    let unsorted = read_keys(&formatted)?;
    let Some(text) = sort::sorted_source(&unsorted) else { return Ok(formatted) };
    let sorted = read_keys(&text)?;
    if !sort::differ_only_in_order(&unsorted, &sorted) {
        return Err(FormatError::Unfaithful);
    }
    let sorted = if reads_flags && has_only_flags(&sorted) { read(&text)? } else { sorted };
    format_and_verify(&sorted, &formatting)
}

fn has_only_flags(document: &Document) -> bool {
    document.parsed_as() == Some(Root::Dictionary)
        && document.root().entries().all(|entry| entry.value().span().range().is_empty())
}

fn format_and_verify(
    document: &Document,
    options: &udl_fmt::Options,
) -> Result<String, FormatError> {
    let formatted = udl_fmt::format(document, options);
    if document.source() == Some(&formatted) || is_faithful(document, &formatted, options) {
        Ok(formatted)
    } else {
        Err(FormatError::Unfaithful)
    }
}

/// Whether `formatted` has the tree and the types of `old`, and in the house style its comments too.
pub(crate) fn is_faithful(old: &Document, formatted: &str, options: &udl_fmt::Options) -> bool {
    let Some(new) = udl_parser::parse_if_valid(formatted, options.root) else {
        return false;
    };
    let comments = |document| Document::comments(document).map(|(_, text)| text.trim_end());
    old.root().typed_eq(new.root())
        && (options.mode != Mode::Default || comments(old).eq(comments(&new)))
}

fn format_ndl(text: &str) -> Result<String, FormatError> {
    let formatted = ndl::format(text).map_err(|error| FormatError::Invalid(error.into()))?;
    // NDL's format changes only whitespace, in comments too.
    let visible = |text| str::chars(text).filter(|character| !character.is_whitespace());
    let is_faithful =
        || visible(&formatted).eq(visible(text)) && ndl::parse(&formatted) == ndl::parse(text);
    if formatted == text || is_faithful() { Ok(formatted) } else { Err(FormatError::Unfaithful) }
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FormatError::Invalid(error) => error.fmt(f),
            FormatError::Unsupported(Format::Ndl) => f.write_str("NDL has no normal form"),
            FormatError::Unsupported(language) => write!(f, "{language} has no formatter"),
            FormatError::Unfaithful => {
                f.write_str("formatting would change its contents, which is a bug in udl")
            }
        }
    }
}

impl std::error::Error for FormatError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_of_flags_is_formatted_as_it_is_checked() {
        struct Text;
        impl udl_schema::Loader for Text {
            fn read(&mut self, _: &std::path::Path) -> std::io::Result<String> {
                Ok("type: object;".into())
            }
        }
        let schema = udl_schema::Schema::load("s.udl", &mut Text).unwrap();
        let mut options = Options { loaded_schema: Some(schema), ..Options::default() };
        for (text, sort_keys, expected) in [
            ("b;a", false, "b; a;\n"),
            ("b;a", true, "a; b;\n"),
            ("b; # two\na;\n", true, "a;\nb; # two\n"),
            ("two words;a", true, "two words; a;\n"),
        ] {
            options.sort_keys = sort_keys;
            assert_eq!(format(text, &options).unwrap(), expected);
            let checked = crate::check(text, &options);
            assert_eq!(format_document(checked.document(), &options).unwrap(), expected);
        }
    }

    #[test]
    fn a_changed_tree_type_or_comment_is_noticed() {
        let old = udl_parser::parse("a: 1; # note ").unwrap();
        let passes = |text| is_faithful(&old, text, &udl_fmt::Options::default());
        assert!(passes("a:1;\n# note"));
        for changed in ["a: 2; # note", "a: \"1\"; # note", "a: 1;", "a: [1; # note"] {
            assert!(!passes(changed), "{changed}");
        }
    }
}
