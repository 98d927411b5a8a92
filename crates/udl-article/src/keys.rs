//! The keys of an article's entries, and how a label may shorten one.

/// The keys that have a meaning of their own, each with that meaning. Any other entry is a fact.
pub const ENTRIES: &[(&str, &str)] = &[
    ("title", "The heading. Without it, the file's stem serves."),
    ("shortdesc", "The lead line, which also describes the article in lists."),
    ("uuid", "A name that other articles link to."),
    ("key", "A name that other articles link to."),
    ("type", "Names the schema `_types/TYPE.udl`, which checks the facts if it exists."),
    ("tags", "The article's tags."),
    ("date", "The article's date, which starts with YYYY-MM-DD."),
    ("lang", "The article's language, such as `en` or `pt-BR`."),
    ("refs", "Local names for other articles."),
    ("ext-refs", "Named addresses, which are listed at the end."),
    ("content", "The body."),
];

const SEPARATORS: [char; 3] = ['-', '_', ' '];

/// Whether `label` is made of a start of each word of `key`, in their order.
///
/// ```
/// use udl_article::shortens;
///
/// assert!(shortens("chemsym", "chemical-symbol"));
/// assert!(shortens("atom-num", "atomic-number"));
/// assert!(!shortens("chem", "chemical-symbol"));
/// assert!(!shortens("T", "title"));
/// ```
pub fn shortens(label: &str, key: &str) -> bool {
    /// A longer label shortens nothing, which bounds the work.
    const LONGEST: usize = u64::BITS as usize - 1;
    let label = label.as_bytes();
    if label.len() > LONGEST {
        return false;
    }
    // Bit `n` says that the words so far can give the first `n` bytes of the label.
    let mut reached = 1_u64;
    for word in key.split(SEPARATORS).filter(|word| !word.is_empty()) {
        let starts = std::mem::take(&mut reached);
        for start in (0..label.len()).filter(|start| starts >> start & 1 == 1) {
            let start = start + usize::from(start > 0 && SEPARATORS.contains(&label[start].into()));
            let pairs = word.bytes().zip(&label[start..]);
            // A capital fits only itself, so the `T` of `Vec<T>` is no short form of `title`.
            let fits =
                |&(own, &short): &(u8, &u8)| short == own || short == own.to_ascii_lowercase();
            let shared = pairs.take_while(fits).count();
            reached |= ((1 << shared) - 1) << start << 1;
        }
        if reached == 0 {
            return false;
        }
    }
    reached >> label.len() & 1 == 1
}

pub(crate) fn is_fact(key: &str) -> bool {
    ENTRIES.iter().all(|&(known, _)| known != key)
}

/// Whether a label can stand for the entry with this key.
pub(crate) fn has_value(key: &str) -> bool {
    !matches!(key, "content" | "refs" | "ext-refs")
}

/// `Melting point` for `melting-point`. A key with capitals, such as `pH`, keeps its case.
pub(crate) fn as_words(key: &str) -> String {
    let words = key.replace(SEPARATORS, " ");
    let mut characters = words.chars();
    match characters.next() {
        Some(first) if !key.contains(char::is_uppercase) => {
            first.to_uppercase().chain(characters).collect()
        }
        _ => words,
    }
}
