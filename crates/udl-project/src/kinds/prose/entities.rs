//! HTML's character references, which authors type out of habit.

/// The names that are common in prose. The whole table has over two thousand, and would be a large part
/// of a small program.
#[rustfmt::skip]
const NAMES: &[(&str, char)] = &[
    ("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("nbsp", '\u{a0}'), ("shy", '\u{ad}'),
    ("ensp", '\u{2002}'), ("emsp", '\u{2003}'), ("thinsp", '\u{2009}'), ("zwnj", '\u{200c}'),
    ("zwj", '\u{200d}'), ("ndash", '–'), ("mdash", '—'), ("hellip", '…'), ("lsquo", '‘'),
    ("rsquo", '’'), ("sbquo", '‚'), ("ldquo", '“'), ("rdquo", '”'), ("bdquo", '„'), ("laquo", '«'),
    ("raquo", '»'), ("lsaquo", '‹'), ("rsaquo", '›'), ("bull", '•'), ("middot", '·'),
    ("dagger", '†'), ("Dagger", '‡'), ("sect", '§'), ("para", '¶'), ("copy", '©'), ("reg", '®'),
    ("trade", '™'), ("deg", '°'), ("prime", '′'), ("Prime", '″'), ("permil", '‰'), ("cent", '¢'),
    ("pound", '£'), ("yen", '¥'), ("euro", '€'), ("iexcl", '¡'), ("iquest", '¿'), ("times", '×'),
    ("divide", '÷'), ("minus", '−'), ("plusmn", '±'), ("frac12", '½'), ("frac14", '¼'),
    ("frac34", '¾'), ("sup2", '²'), ("sup3", '³'), ("micro", 'µ'), ("le", '≤'), ("ge", '≥'),
    ("ne", '≠'), ("asymp", '≈'), ("infin", '∞'), ("larr", '←'), ("uarr", '↑'), ("rarr", '→'),
    ("darr", '↓'), ("harr", '↔'), ("rArr", '⇒'), ("hearts", '♥'), ("alpha", 'α'), ("beta", 'β'),
    ("gamma", 'γ'), ("delta", 'δ'), ("lambda", 'λ'), ("mu", 'μ'), ("pi", 'π'), ("sigma", 'σ'),
    ("omega", 'ω'), ("szlig", 'ß'), ("aacute", 'á'), ("agrave", 'à'), ("acirc", 'â'),
    ("auml", 'ä'), ("aring", 'å'), ("aelig", 'æ'), ("ccedil", 'ç'), ("eacute", 'é'),
    ("egrave", 'è'), ("ecirc", 'ê'), ("euml", 'ë'), ("iacute", 'í'), ("icirc", 'î'), ("iuml", 'ï'),
    ("ntilde", 'ñ'), ("oacute", 'ó'), ("ocirc", 'ô'), ("ouml", 'ö'), ("oslash", 'ø'),
    ("uacute", 'ú'), ("ugrave", 'ù'), ("ucirc", 'û'), ("uuml", 'ü'), ("Auml", 'Ä'),
    ("Eacute", 'É'), ("Ouml", 'Ö'), ("Uuml", 'Ü'), ("apos", '\''),
];

/// The name between `&` and the end of `text`, if it could be that of a reference.
pub(super) fn name_at_end(text: &str) -> Option<&str> {
    let before = text.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '#');
    let name = &text[before.len()..];
    (before.ends_with('&') && !before.ends_with("\\&") && name.len() > 1).then_some(name)
}

/// The UDL for the character that `&name;` stands for.
pub(super) fn spelling(name: &str) -> Option<String> {
    let character = match name.strip_prefix('#') {
        Some(number) => {
            let code = match number.strip_prefix(['x', 'X']) {
                Some(digits) => u32::from_str_radix(digits, 16),
                None => number.parse(),
            };
            char::from_u32(code.ok()?).filter(|it| !it.is_control())?
        }
        None => NAMES.iter().find(|(known, _)| *known == name)?.1,
    };
    let is_plain = udl_lexer::is_word_character(character) && !matches!(character, '#' | '\\');
    Some(if is_plain { character.into() } else { format!("\\{character}") })
}
