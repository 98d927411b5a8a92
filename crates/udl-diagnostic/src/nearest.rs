//! Guessing which name a misspelt one stands for.

/// The one of `names` that is most like `written`, if any is close.
///
/// ```
/// use udl_diagnostic::nearest;
///
/// assert_eq!(nearest("widht", ["allow", "width"]), Some("width"));
/// assert_eq!(nearest("yy", ["x", "y"]), Some("y"));
/// assert_eq!(nearest("colour", ["allow", "width"]), None);
/// ```
pub fn nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    all_nearest(written, names).first().copied()
}

/// The `names` that are most like `written`, if any is close. Case, `-` and `_` do not count.
///
/// ```
/// assert_eq!(udl_diagnostic::all_nearest("port", ["sort", "host", "post"]), ["sort", "post"]);
/// ```
pub fn all_nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    /// A name that is longer or shorter by more bytes cannot be close, and would be slow to compare.
    const MOST_EXTRA_BYTES: usize = 8;
    let plain = |text: &str| text.to_lowercase().replace(['-', '_'], "");
    let written = plain(written);
    // One slip is allowed for every three characters, up to two. A shorter word is close only to a
    // name that it spells, perhaps with a key pressed twice.
    let length = written.chars().count();
    let mut least = (length / 3).min(2);
    let undoubled = written.chars().next().filter(|&first| length == 2 && written.ends_with(first));
    let mut found = Vec::new();
    for name in names {
        let other = plain(name);
        if other.len().abs_diff(written.len()) > MOST_EXTRA_BYTES {
            continue;
        }
        let is_doubled = undoubled.is_some_and(|character| other.chars().eq([character]));
        let distance = if is_doubled { 0 } else { strsim::osa_distance(&written, &other) };
        if distance < least {
            least = distance;
            found.clear();
        }
        if distance == least && !found.contains(&name) {
            found.push(name);
        }
    }
    found
}
