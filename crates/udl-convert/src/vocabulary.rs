//! What well-known names say about the whitespace in an element. The XML reader and writer must agree on it.

/// Whether an element with this name shows its whitespace as it is.
pub(crate) fn is_preformatted(name: &str, has_text: bool) -> bool {
    let local_name = name.rsplit(':').next().unwrap_or_default();
    match local_name.to_ascii_lowercase().as_str() {
        "pre" | "textarea" | "xmp" | "programlisting" | "literallayout" => true,
        // Other vocabularies use these names for lists of elements.
        "script" | "style" | "listing" => has_text,
        _ => false,
    }
}

/// Whether an element with this `style` attribute shows its whitespace as it is.
pub(crate) fn styles_as_preformatted(style: &str) -> bool {
    style.split(';').filter_map(|declaration| declaration.split_once(':')).any(|(name, value)| {
        name.trim() == "white-space" && (value.contains("pre") || value.contains("break-spaces"))
    })
}

/// Whether the content of an element with this name is one text, even if it is all in inner elements.
pub(crate) fn holds_one_text(name: &str, is_in_page: bool) -> bool {
    let is_heading = matches!(name.as_bytes(), [b'h', b'1'..=b'6']);
    is_heading
        || matches!(name, "string" | "p" | "para" | "simpara" | "title")
        || (is_in_page && !udl_markup::is_html_block(name))
}
