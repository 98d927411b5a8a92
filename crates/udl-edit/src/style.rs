//! How the text around an edit is laid out.

use udl_ast::Node;
use udl_fmt::fragment::{self, Page, Place, line_ending};

pub(crate) const BLANKS: [char; 3] = [' ', '\t', '\u{feff}'];
pub(crate) const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    let mark = if text.starts_with('\u{feff}') { 3.min(at) } else { 0 };
    text[..at].rfind(LINE_ENDS).map_or(mark, |end| end + 1)
}

pub(crate) fn starts_line(text: &str, at: usize) -> bool {
    text[line_start(text, at)..at].trim_matches(BLANKS).is_empty()
}

/// What follows `at` on its line.
pub(crate) fn rest_of_line(text: &str, at: usize) -> &str {
    text[at..].split(LINE_ENDS).next().unwrap_or_default()
}

/// Whether a line has no more than whitespace and a comment from `at` on.
pub(crate) fn ends_line(text: &str, at: usize) -> bool {
    udl_lexer::Lexer::new(rest_of_line(text, at)).next().is_none()
}

/// A page that goes on from `at`, in the file's line ends and indentation.
pub(crate) fn page(text: &str, at: usize) -> Page<'_> {
    let start = line_start(text, at);
    let mut margins = text.split(LINE_ENDS).filter(|line| !line.trim().is_empty()).map(indentation);
    Page {
        line_ending: line_ending(text),
        margin: indentation(&text[start..]),
        indent: margins.find(|margin| !margin.is_empty()).unwrap_or("  "),
        first_column: text[start..at].chars().count(),
        ..Page::new(udl_fmt::Options::default().width)
    }
}

/// The place of a value in a list: after a key, or as an element.
pub(crate) fn place(has_key: bool) -> Place {
    if has_key { Place::Entry } else { Place::Element }
}

/// An entry with `colon` after its key, or an element.
pub(crate) fn item(
    key: Option<&str>,
    colon: &str,
    value: Node<'_>,
    place: Place,
    page: Page<'_>,
) -> String {
    let Some(key) = key.map(|key| fragment::key(key, page)) else {
        return fragment::value(value, place, page);
    };
    let first_column = page.first_column + key.len() + colon.len() + ";".len();
    key + colon + &fragment::value(value, place, Page { first_column, ..page })
}

pub(crate) fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
