//! What the labels of HTML, LaTeX and articles do with their content.

/// What a known label does with its content.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// Its content is a paragraph of its own.
    Block,
    /// Its content is part of the sentence around it.
    Inline,
    /// Its content is code.
    Code,
    /// It is complete with no content, as `<br>` is.
    Alone,
    /// Its arguments may be sequences or dictionaries.
    Data,
    /// Its argument is a sequence, whose elements are prose or such sequences.
    List,
    /// Its argument is a dictionary, whose values are prose.
    Terms,
    /// Any label may stand inside it, as in `svg`.
    Foreign,
    /// Its content is LaTeX, whatever the page is.
    Formula,
}

/// The elements of the HTML standard, with the obsolete ones that browsers still know. They are sorted.
#[rustfmt::skip]
pub(super) const HTML_ELEMENTS: &[&str] = &[
    "a", "abbr", "acronym", "address", "applet", "area", "article", "aside", "audio", "b", "base",
    "basefont", "bdi", "bdo", "bgsound", "big", "blink", "blockquote", "body", "br", "button",
    "canvas", "caption", "center", "cite", "code", "col", "colgroup", "data", "datalist", "dd",
    "del", "details", "dfn", "dialog", "dir", "div", "dl", "dt", "em", "embed", "fieldset",
    "figcaption", "figure", "font", "footer", "form", "frame", "frameset", "h1", "h2", "h3", "h4",
    "h5", "h6", "head", "header", "hgroup", "hr", "html", "i", "iframe", "img", "input", "ins",
    "kbd", "keygen", "label", "legend", "li", "link", "listing", "main", "map", "mark", "marquee",
    "math", "menu", "meta", "meter", "nav", "nobr", "noembed", "noframes", "noscript", "object",
    "ol", "optgroup", "option", "output", "p", "param", "picture", "plaintext", "pre", "progress",
    "q", "rb", "rp", "rt", "rtc", "ruby", "s", "samp", "script", "search", "section", "select",
    "selectedcontent", "slot", "small", "source", "span", "strike", "strong", "style", "sub",
    "summary", "sup", "svg", "table", "tbody", "td", "template", "textarea", "tfoot", "th", "thead",
    "time", "title", "tr", "track", "tt", "u", "ul", "var", "video", "wbr", "xmp",
];

pub(crate) fn in_html(label: &str) -> Option<Role> {
    if let Some(role) = of_macro(label) {
        return Some(role);
    }
    let name = label.to_ascii_lowercase();
    Some(match &*name {
        "code" | "kbd" | "listing" | "pre" | "samp" | "script" | "style" | "textarea" | "tt"
        | "xmp" => Role::Code,
        "area" | "base" | "basefont" | "bgsound" | "br" | "col" | "embed" | "frame" | "hr"
        | "img" | "input" | "keygen" | "link" | "meta" | "param" | "source" | "track" | "wbr"
        | "!doctype" | "!--" => Role::Alone,
        "$" | "$$" => Role::Formula,
        "math" | "svg" => Role::Foreign,
        name if name.starts_with('?') && name.len() > 1 => Role::Alone,
        name if udl_markup::is_html_block(name) => Role::Block,
        name if HTML_ELEMENTS.binary_search(&name).is_ok() => Role::Inline,
        name if name.contains('-') && is_name(name) => Role::Inline,
        _ => return None,
    })
}

/// A document may define any command, so every label that could name one is known.
pub(super) fn in_tex(label: &str) -> Option<Role> {
    let name = label.strip_suffix('*').unwrap_or(label);
    of_macro(label).or(match name {
        "alltt" | "lstinline" | "lstlisting" | "minted" | "texttt" | "verb" | "verbatim" => {
            Some(Role::Code)
        }
        "chapter" | "item" | "p" | "par" | "section" | "subsection" => Some(Role::Block),
        _ if label.chars().count() == 1 => Some(Role::Inline),
        _ if name.chars().all(|it| it.is_alphanumeric() || it == '@') => Some(Role::Inline),
        _ => None,
    })
}

/// The labels of articles. Facts and the macros of any page are not among them.
pub(crate) fn in_article(label: &str) -> Option<Role> {
    Some(match label {
        "code" | "pre" => Role::Code,
        "br" | "hr" | "img" => Role::Alone,
        "cite" | "ref" => Role::Data,
        "dl" => Role::Terms,
        "ol" | "table" | "ul" => Role::List,
        "html" => Role::Foreign,
        "$" | "$$" | "tex" => Role::Formula,
        _ if udl_article::Label::named(label)?.is_block() => Role::Block,
        _ => Role::Inline,
    })
}

pub(crate) fn of_macro(label: &str) -> Option<Role> {
    Some(match label.strip_prefix('@')? {
        "include" => Role::Block,
        "dedent" | "raw" => Role::Code,
        _ => Role::Data,
    })
}

/// Whether `label` could be the name of an element.
pub(super) fn is_name(label: &str) -> bool {
    label.starts_with(|first: char| first.is_ascii_alphabetic())
        && label.chars().all(|it| it.is_alphanumeric() || matches!(it, '-' | '_'))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_elements_are_sorted() {
        assert!(super::HTML_ELEMENTS.is_sorted());
    }
}
