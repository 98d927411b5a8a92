//! The one text that has two readings: a file of names alone.

use udl_ast::{Document, Root};

use crate::{Parsed, parse_if_valid};

/// The second reading of a file such as `a; b;`, for a reader that wants a dictionary. Its root is
/// detected as a sequence, and it is a dictionary of flags as well.
///
/// `first` is the tree that `source` gave. The result is `None` if that was not parsed as a sequence, or
/// if some element is no key.
///
/// ```
/// use udl_parser::{parse, reread_as_flags};
///
/// let source = "fast; quiet;";
/// let flags = reread_as_flags(source, &parse(source)?).unwrap();
/// assert!(flags.document().root().get("quiet").is_some());
///
/// let source = "two words; quiet;";
/// assert!(reread_as_flags(source, &parse(source)?).is_none());
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn reread_as_flags<'source>(source: &'source str, first: &Document) -> Option<Parsed<'source>> {
    if first.parsed_as() != Some(Root::Sequence) {
        return None;
    }
    let document = parse_if_valid(source, Some(Root::Dictionary))?;
    Some(Parsed { source, document, errors: Vec::new() })
}
