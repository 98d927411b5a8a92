//! Formatting only some lines of a text.
//!
//! The whole text is formatted, and the lines that were asked for are taken from the result. The house
//! style moves only whitespace and punctuation, so two lines start at the same place if the same amount
//! of other text and the same depth of braces come before them.

use std::{collections::HashMap, ops::Range};

use udl_convert::Format;
use udl_diagnostic::Edit;
use udl_fmt::Mode;

use crate::{FormatError, Options, format};

/// The edit that puts the lines which `range` touches in the house style, or `None` if they are in it.
/// It takes in further lines where text moves between them, as in a paragraph. Keys are not sorted.
///
/// ```
/// use udl_diagnostic::Edit;
///
/// let text = "a:1;\nb:2;\nc:3;\n";
/// let edit = udl_project::format_range(text, 6..7, &Default::default())?.unwrap();
/// assert_eq!(Edit::apply(&[edit], text).unwrap(), "a:1;\nb: 2;\nc:3;\n");
/// # Ok::<(), udl_project::FormatError>(())
/// ```
///
/// # Errors
///
/// As for [`format()`](crate::format()). Only UDL is supported.
pub fn format_range(
    text: &str,
    range: Range<usize>,
    options: &Options,
) -> Result<Option<Edit>, FormatError> {
    if options.language != Format::Udl {
        return Err(FormatError::Unsupported(options.language));
    }
    let document = format::parse(text, options)?;
    let mut formatting = options.formatting.clone();
    (formatting.mode, formatting.root) = (Mode::Default, options.root_for(text));
    let formatted = udl_fmt::format(&document, &formatting);

    let new_starts: HashMap<Progress, usize> = line_starts(&formatted).into_iter().rev().collect();
    let shared = line_starts(text).into_iter().filter_map(|(progress, old)| {
        Some(SharedStart {
            old,
            new: *new_starts.get(&progress)?,
            is_in_braces: progress.open_braces > 0,
        })
    });
    let shared: Vec<SharedStart> = shared.collect();
    // The two ends of a dictionary such as `{: a :}` change together, so wider edits may be needed.
    let widths: [fn(&&SharedStart) -> bool; 3] = [|_| true, |start| !start.is_in_braces, |_| false];
    for may_bound in widths {
        let (mut old, mut new) = (0..text.len(), 0..formatted.len());
        for start in shared.iter().filter(may_bound) {
            if start.old <= range.start {
                (old.start, new.start) = (start.old, start.new);
            } else if start.old >= range.end && start.new > new.start {
                (old.end, new.end) = (start.old, start.new);
                break;
            }
        }
        let new = &formatted[new];
        if text[old.clone()] == *new {
            return Ok(None);
        }
        let edited = [&text[..old.start], new, &text[old.end..]].concat();
        if format::is_faithful(&document, &edited, &formatting) {
            return Ok(Some(Edit::new(old.into(), new.to_owned())));
        }
    }
    Err(FormatError::Unfaithful)
}

/// The start of a line in the old text, and of the same line in the new one.
struct SharedStart {
    old: usize,
    new: usize,
    is_in_braces: bool,
}

/// How far a text has come, in terms that formatting does not change.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Progress {
    characters: usize,
    open_braces: isize,
}

/// The offsets of the lines that have text. One that starts with a `;` or a colon is left out, since
/// that moves to the line before.
fn line_starts(text: &str) -> Vec<(Progress, usize)> {
    let (mut starts, mut progress, mut start) = (Vec::new(), Progress::default(), 0);
    for line in text.split_inclusive(['\r', '\n']) {
        if line.trim_start().starts_with(|first| first != ';' && first != ':') {
            starts.push((progress, start));
        }
        start += line.len();
        for character in line.chars().filter(|character| !character.is_whitespace()) {
            match character {
                '{' => progress.open_braces += 1,
                '}' => progress.open_braces -= 1,
                ';' | ':' => {}
                _ => progress.characters += 1,
            }
        }
    }
    starts
}
