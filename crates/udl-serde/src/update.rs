//! Saving a value over the text that it was read from.
//!
//! Three trees are walked together: the one `written` in the text, that of the `old` value which
//! the text reads as, and that of the `new` value. The text changes only where the last two differ.

use std::collections::HashMap;

use serde::{Serialize, de::DeserializeOwned};
use udl_ast::{Document, Kind, Node, Root};
use udl_edit::batch::{Addition, Batch, ListChanges};
use udl_fmt::fragment::{self, Page, Place};

use crate::{
    Error,
    align::{self, fingerprint, unordered_fingerprint},
    de::variant,
    from_str, to_document,
};

/// `source` with only those values rewritten that differ in `value`. Comments, layout, spellings
/// and keys that the type does not know stay. A `source` that holds no value yet, such as that of a
/// new file, gets all of `value`.
///
/// ```
/// let source = "width: 1.50; # metres\nheight: 2;\n";
/// let mut sizes: std::collections::HashMap<String, f64> = udl_serde::from_str(source)?;
/// sizes.insert("height".into(), 2.5);
/// assert_eq!(udl_serde::update_str(source, &sizes)?, "width: 1.50; # metres\nheight: 2.5;\n");
/// # Ok::<(), udl_serde::Error>(())
/// ```
///
/// # Errors
///
/// `source` does not fit the type, `value` cannot be written, or the edited text would not read
/// back as `value`.
pub fn update_str<T: Serialize + DeserializeOwned>(
    source: &str,
    value: &T,
) -> Result<String, Error> {
    let new = to_document(value)?;
    match from_str::<T>(source) {
        Ok(old) => rewrite::<T>(source, &to_document(&old)?, &new),
        Err(error) => {
            let filled = fill_if_empty(source, new.root()).ok_or(error)?;
            // A field that is `None` was left out, so its default may have come back.
            rewrite::<T>(&filled, &to_document(&from_str::<T>(&filled)?)?, &new)
        }
    }
}

/// `source` with all of `new` in it, if it has nothing but comments and empty brackets.
fn fill_if_empty(source: &str, new: Node<'_>) -> Option<String> {
    let document = parse_for(source, new.kind()).ok()?;
    let written = document.root();
    let is_list = matches!(written.kind(), Kind::Dictionary | Kind::Sequence);
    if written.kind() != Kind::Empty && !(is_list && written.items().len() == 0) {
        return None;
    }
    let merge = Merge { batch: Batch::new(source), finds_aliases: false, none: None };
    merge.finish(source, written, written, new)
}

/// Edits `source`, which reads as `old`, so that it reads as `new`.
fn rewrite<T: Serialize + DeserializeOwned>(
    source: &str,
    old: &Document,
    new: &Document,
) -> Result<String, Error> {
    if fingerprint(old.root()) == fingerprint(new.root()) {
        return Ok(source.into());
    }
    let written = parse_for(source, old.root().kind())?;
    let (empty, wanted) = (Document::default(), unordered_fingerprint(new.root()));
    // Serde tells neither aliases nor defaults, so they are assumed only if the plain edit fails.
    for (finds_aliases, writes_none) in [(false, false), (true, false), (false, true), (true, true)]
    {
        let none = writes_none.then(|| empty.root());
        let merge = Merge { batch: Batch::new(source), finds_aliases, none };
        let Some(text) = merge.finish(source, written.root(), old.root(), new.root()) else {
            continue;
        };
        let read_back = from_str::<T>(&text).and_then(|value| to_document(&value));
        if read_back.is_ok_and(|tree| unordered_fingerprint(tree.root()) == wanted) {
            return Ok(text);
        }
    }
    Err(Error::new("cannot-edit", "the edited text would not read back as the value being saved"))
}

/// Parses `source` with the root that the type sees in it: to a struct, `a; b;` is two flags.
fn parse_for(source: &str, kind: Kind) -> Result<Document, Error> {
    let detected = udl_parser::parse(source)?;
    let root = match (kind, detected.root().kind()) {
        (Kind::Dictionary, Kind::Empty | Kind::Sequence) => Root::Dictionary,
        (Kind::Sequence, Kind::Empty) => Root::Sequence,
        _ => return Ok(detected),
    };
    let named = udl_parser::parse_as(source, root).ok();
    Ok(named
        .filter(|it| it.root().children().all(|it| it.span().range().is_empty()))
        .unwrap_or(detected))
}

fn replace_root(source: &str, written: Node<'_>, new: Node<'_>) -> String {
    let page = Page { line_ending: fragment::line_ending(source), ..Page::new(usize::MAX) };
    let value = fragment::value(new, Place::Entry, page);
    let mut text = source.to_owned();
    match written.span().range() {
        range if !range.is_empty() => text.replace_range(range, &value),
        _ if source.is_empty() || source.ends_with(['\n', '\r']) => text += &value,
        _ => text += &format!("{}{value}", page.line_ending),
    }
    text
}

/// Whether an Empty is written as braces with a comment between them.
fn has_comments_in_braces(empty: Node<'_>) -> bool {
    let written = empty.document().source().and_then(|source| source.get(empty.span().range()));
    written.is_some_and(|text| text.starts_with('{') && text.contains('#'))
}

struct Merge<'a> {
    batch: Batch<'a>,
    /// Whether a key that the type does not write may be another spelling of one that it does.
    finds_aliases: bool,
    /// What is written for a field that became `None`, if it is not left out.
    none: Option<Node<'a>>,
}

impl<'a> Merge<'a> {
    /// The edited text of the whole file.
    fn finish(
        mut self,
        source: &str,
        written: Node<'a>,
        old: Node<'a>,
        new: Node<'a>,
    ) -> Option<String> {
        if self.edit_inside(written, old, new) {
            self.batch.finish()
        } else {
            Some(replace_root(source, written, new))
        }
    }

    /// Edits the parts of `written`. Returns false if it has to be replaced as a whole.
    fn edit_inside(&mut self, written: Node<'a>, old: Node<'a>, new: Node<'a>) -> bool {
        if fingerprint(old) == fingerprint(new) {
            return true;
        }
        let last_part = |node: Node<'a>| node.parts().last().unwrap_or(node);
        let count = |node: Node<'_>| node.items().len();
        let mut changes = ListChanges::default();
        match (written.kind(), old.kind(), new.kind()) {
            (Kind::Compound, Kind::Compound, Kind::Compound) => {
                let is_variant = [written, old, new].iter().all(|node| count(*node) == 2);
                return is_variant
                    && old.parts().next() == new.parts().next()
                    && self.edit_inside(last_part(written), last_part(old), last_part(new));
            }
            // A variant is written as a dictionary of one entry.
            (Kind::Dictionary, Kind::Compound, Kind::Compound) if count(written) == 1 => {
                let (Some((name, old)), Some((new_name, new))) = (variant(old), variant(new))
                else {
                    return false;
                };
                let Some(fields) = written.get(name).filter(|_| name == new_name) else {
                    return false;
                };
                if !self.edit_inside(fields, old, new) {
                    changes.replaced.push((0, new));
                }
            }
            // The type's name stands in front of its fields.
            (Kind::Compound, Kind::Dictionary | Kind::Sequence, _) => {
                return self.edit_inside(last_part(written), old, new);
            }
            (Kind::Dictionary, Kind::Dictionary, Kind::Dictionary) => {
                self.entries(written, old, new, &mut changes);
            }
            // Braces with only comments in them are filled, so that those stay.
            (Kind::Empty, Kind::Empty | Kind::Dictionary, Kind::Dictionary)
                if count(new) > 0 && has_comments_in_braces(written) =>
            {
                self.entries(written, old, new, &mut changes);
            }
            (Kind::Sequence, Kind::Sequence, Kind::Sequence) if count(written) == count(old) => {
                self.elements(written, old, new, &mut changes);
            }
            // A struct is written as its fields in order.
            (Kind::Sequence, Kind::Dictionary, Kind::Dictionary)
                if count(written) == count(old)
                    && old.entries().map(|it| it.key()).eq(new.entries().map(|it| it.key())) =>
            {
                let fields = written.children().zip(old.children().zip(new.children()));
                for (index, (written, (old, new))) in fields.enumerate() {
                    if !self.edit_inside(written, old, new) {
                        changes.replaced.push((index, new));
                    }
                }
            }
            _ => return false,
        }
        self.batch.change(written, &changes);
        true
    }

    fn entries(
        &mut self,
        written: Node<'a>,
        old: Node<'a>,
        new: Node<'a>,
        changes: &mut ListChanges<'a>,
    ) {
        let by_key = |node: Node<'a>| -> HashMap<&str, Node<'a>> {
            node.entries().map(|entry| (entry.key(), entry.value())).collect()
        };
        let (old_values, new_values) = (by_key(old), by_key(new));
        let values: Vec<_> = written.children().collect();
        let mut places: HashMap<&str, usize> =
            written.entries().map(|it| it.key()).zip(0..).collect();
        if self.finds_aliases {
            // An alias is recognised by its value, or by being the only unknown key.
            let mut unknown: HashMap<u64, Vec<usize>> = HashMap::new();
            for (index, entry) in written.entries().enumerate() {
                if !old_values.contains_key(entry.key()) {
                    unknown.entry(fingerprint(entry.value())).or_default().push(index);
                }
            }
            for entry in old.entries() {
                let is_changed = new_values.get(entry.key()).map(|it| fingerprint(*it))
                    != Some(fingerprint(entry.value()));
                let only = unknown.values().next().filter(|_| is_changed && unknown.len() == 1);
                let found = unknown.get(&fingerprint(entry.value())).or(only).map(Vec::as_slice);
                if let Some(&[index]) = found {
                    places.entry(entry.key()).or_insert(index);
                }
            }
        }
        for entry in new.entries() {
            let (key, value) = (entry.key(), entry.value());
            match (places.get(key), old_values.get(key)) {
                (Some(&index), Some(&old)) if self.edit_inside(values[index], old, value) => {}
                (Some(&index), _) => changes.replaced.push((index, value)),
                (None, Some(&old)) if fingerprint(old) == fingerprint(value) => {}
                (None, _) => changes.added.push((values.len(), Addition::New(Some(key), value))),
            }
        }
        for key in old.entries().map(|it| it.key()).filter(|key| !new_values.contains_key(key)) {
            match (places.get(key), self.none) {
                (Some(&index), None) => changes.removed.push(index),
                (Some(&index), Some(none)) => changes.replaced.push((index, none)),
                (None, Some(none)) => {
                    changes.added.push((values.len(), Addition::New(Some(key), none)))
                }
                (None, None) => {}
            }
        }
    }

    fn elements(
        &mut self,
        written: Node<'a>,
        old: Node<'a>,
        new: Node<'a>,
        changes: &mut ListChanges<'a>,
    ) {
        let [written, old, new] = [written, old, new].map(|it| it.children().collect::<Vec<_>>());
        let prints =
            |nodes: &[Node<'_>]| nodes.iter().map(|it| fingerprint(*it)).collect::<Vec<_>>();
        let (written_prints, old_prints, new_prints) =
            (prints(&written), prints(&old), prints(&new));
        let count = written.len();

        // A set gives its elements in an order of its own, so they are matched with the text.
        let is_set = written_prints != old_prints
            && align::equal_pairs(&old_prints, &written_prints).iter().all(Option::is_some);
        if is_set {
            let pairs = align::equal_pairs(&written_prints, &new_prints);
            let is_used = align::used(&pairs, count);
            changes.removed.extend((0..count).filter(|&index| !is_used[index]));
            for (value, _) in new.iter().zip(pairs).filter(|(_, pair)| pair.is_none()) {
                changes.added.push((count, Addition::New(None, *value)));
            }
            return;
        }

        let mut pairs = align::equal_pairs(&old_prints, &new_prints);
        align::pair_by_entries(&old, &new, &mut pairs);
        let (is_used, mut stays) = (align::used(&pairs, count), align::staying(&pairs, count));
        let mut next = 0;
        for (position, (pair, &value)) in pairs.into_iter().zip(&new).enumerate() {
            let index = match pair {
                Some(index) if stays[index] => index,
                // An unpaired element in the place of another is taken to be that one, changed.
                None if next < count && !is_used[next] => next,
                Some(index) if old_prints[index] == new_prints[position] => {
                    changes.added.push((next, Addition::Moved(index)));
                    continue;
                }
                _ => {
                    changes.added.push((next, Addition::New(None, value)));
                    continue;
                }
            };
            stays[index] = true;
            next = index + 1;
            if !self.edit_inside(written[index], old[index], value) {
                changes.replaced.push((index, value));
            }
        }
        changes.removed.extend((0..count).filter(|&index| !stays[index]));
    }
}
