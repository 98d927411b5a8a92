//! What the labels of HTML and LaTeX say about layout.
//!
//! The house style and the lints share these tables, so that neither writes what the other would warn
//! about. The normal forms do not use them, and a table may gain labels.

/// What an element holds whose lines were laid out by their author, and must not be wrapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preformatted {
    /// Text that is shown with its line breaks: `pre` and `textarea`.
    Text,
    /// A `script`, in which a line break ends a `//` comment.
    Script,
    /// A `style` sheet, which means the same when its lines are joined.
    Style,
}

/// What an element with this label holds, if that is not running text.
///
/// ```
/// use udl_fmt::labels::{Preformatted, preformatted};
///
/// assert_eq!(preformatted("textarea"), Some(Preformatted::Text));
/// assert_eq!(preformatted("p"), None);
/// ```
pub fn preformatted(label: &str) -> Option<Preformatted> {
    match label {
        "pre" | "textarea" => Some(Preformatted::Text),
        "script" => Some(Preformatted::Script),
        "style" => Some(Preformatted::Style),
        _ => None,
    }
}

/// Whether an element with this label holds all the text of its line, as a heading does. Words after
/// such an element look like the rest of its argument.
///
/// ```
/// assert!(udl_fmt::labels::holds_whole_line("h1"));
/// assert!(!udl_fmt::labels::holds_whole_line("em"));
/// ```
pub fn holds_whole_line(label: &str) -> bool {
    let is_heading = matches!(label.as_bytes(), [b'h', b'1'..=b'6']);
    is_heading
        || matches!(
            label,
            "caption" | "chapter" | "li" | "p" | "section" | "subsection" | "td" | "th" | "title"
        )
}

/// Whether the lines of a LaTeX environment are rows or code, and not prose.
pub(crate) fn has_rows(environment: &str) -> bool {
    const PARTS_OF_NAMES: &[&str] = &[
        "algorithm",
        "align",
        "array",
        "cases",
        "equation",
        "erbatim",
        "gather",
        "listing",
        "longtable",
        "math",
        "matrix",
        "multline",
        "picture",
        "split",
        "tabbing",
        "tabular",
        "verse",
    ];
    PARTS_OF_NAMES.iter().any(|part| environment.contains(part))
}

/// The directives of HTML and LaTeX that belong to a sentence, even when one fills a whole line.
pub(crate) fn is_inline(label: &str) -> bool {
    matches!(
        label,
        "$" | "a"
            | "abbr"
            | "b"
            | "cite"
            | "code"
            | "em"
            | "emph"
            | "footnote"
            | "href"
            | "i"
            | "kbd"
            | "q"
            | "ref"
            | "span"
            | "strong"
            | "textbf"
            | "textit"
            | "texttt"
            | "url"
    )
}

/// The directives of HTML and LaTeX that start or end a line, even when text shares it. Any other
/// that is not inline keeps its line only when it has that to itself.
pub(crate) fn breaks_line(label: &str) -> bool {
    matches!(
        label.trim_end_matches('*'),
        "\\" | "begin"
            | "bibitem"
            | "blockquote"
            | "br"
            | "chapter"
            | "dd"
            | "div"
            | "dt"
            | "end"
            | "h1"
            | "h2"
            | "h3"
            | "h4"
            | "h5"
            | "h6"
            | "hr"
            | "item"
            | "li"
            | "newline"
            | "ol"
            | "p"
            | "paragraph"
            | "pre"
            | "section"
            | "subsection"
            | "table"
            | "td"
            | "th"
            | "tr"
            | "ul"
    )
}
