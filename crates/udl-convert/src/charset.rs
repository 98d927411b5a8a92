//! The encoding that a page declares in a `meta` element. All that is written is UTF-8, so any other
//! declaration would make a browser misread the page.

use crate::markup::Element;

/// `value` with UTF-8 as its encoding, if it is the attribute `key` of `element` and declares another.
pub(crate) fn as_utf8(element: &Element, key: &str, value: &str) -> Option<String> {
    let is_content_type = |(key, value): &(String, Option<String>)| {
        key == "http-equiv"
            && value.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("content-type"))
    };
    let (start, label) = match (element.name.as_str(), key) {
        ("meta", "charset") => (0, value),
        ("meta", "content") if element.attributes.iter().any(is_content_type) => {
            let after_name = value.to_ascii_lowercase().find("charset")? + "charset".len();
            let rest = value[after_name..].trim_start().strip_prefix('=')?.trim_start();
            (value.len() - rest.len(), rest.split(';').next()?)
        }
        _ => return None,
    };
    let bare = label.trim().trim_matches(['"', '\'']).to_ascii_lowercase();
    let is_right = matches!(bare.as_str(), "" | "utf-8" | "utf8");
    (!is_right).then(|| format!("{}utf-8{}", &value[..start], &value[start + label.len()..]))
}
