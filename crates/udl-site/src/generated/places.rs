//! Naming the generated files, so that none replaces another or one of the user's.
//!
//! Names that differ only in case count as one, as they do on the usual disks of macOS and Windows.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::{Path, PathBuf},
};

/// The paths of the site's own files inside the output folder. All but the tags' lie at its top.
pub(crate) struct Places {
    pub(crate) index: PathBuf,
    /// Whether the index is one of the user's files.
    pub(super) has_own_index: bool,
    pub(crate) search: PathBuf,
    pub(super) search_script: PathBuf,
    pub(super) search_data: PathBuf,
    pub(crate) tags: BTreeMap<String, PathBuf>,
}

impl Places {
    /// `results` are the places of the user's files.
    pub(crate) fn choose<'a>(
        results: impl Iterator<Item = &'a Path> + Clone,
        tags: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut taken = Taken::default();
        // A folder for the tags may be one of the user's, but cannot have the name of a file.
        taken.paths.extend(results.clone().map(folded));
        let tag_folder = taken.claim("tags", "");
        taken.paths.extend(results.clone().flat_map(|it| it.ancestors().skip(1)).map(folded));

        // Of `Index.html` and `index.html`, the greater is the one that a server looks for.
        let is_index = |path: &&Path| path.as_os_str().eq_ignore_ascii_case("index.html");
        let own_index = results.filter(is_index).max();

        // A tag that is its own file's name keeps it, whatever tags are added later.
        let mut tags: Vec<_> = tags.map(|tag| (tag, file_stem(tag))).collect();
        tags.sort_by_key(|(tag, stem)| tag != stem);
        let tags = tags.into_iter().map(|(tag, stem)| {
            (tag.to_owned(), taken.claim(&tag_folder.join(stem).to_string_lossy(), ".html"))
        });
        Places {
            tags: tags.collect(),
            index: own_index.map_or_else(|| taken.claim("index", ".html"), Path::to_owned),
            has_own_index: own_index.is_some(),
            search: taken.claim("search", ".html"),
            search_script: taken.claim("search", ".js"),
            search_data: taken.claim("search_index", ".js"),
        }
    }
}

#[derive(Default)]
struct Taken {
    paths: HashSet<PathBuf>,
    /// How many numbers have been tried for each wanted path.
    tried: HashMap<String, usize>,
}

impl Taken {
    /// The first that is free of `stem`, `stem-2`, `stem-3` and so on.
    fn claim(&mut self, stem: &str, ending: &str) -> PathBuf {
        let tried = self.tried.entry(format!("{stem}{ending}")).or_default();
        loop {
            *tried += 1;
            let path = PathBuf::from(match *tried {
                1 => format!("{stem}{ending}"),
                number => format!("{stem}-{number}{ending}"),
            });
            if self.paths.insert(folded(&path)) {
                return path;
            }
        }
    }
}

/// Going through upper case makes `ς` and `σ` one letter, and `ß` and `ss` one spelling.
fn folded(path: &Path) -> PathBuf {
    path.to_string_lossy().to_uppercase().to_lowercase().into()
}

/// The letters and digits of a tag, as a name that every system allows.
fn file_stem(tag: &str) -> String {
    /// At four bytes each, this leaves room for a number and the extension within 255 bytes.
    const MOST_CHARACTERS: usize = 50;
    let tag = tag.to_lowercase();
    let words = tag.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(MOST_CHARACTERS).collect();
    let is_device_on_windows = matches!(
        stem.trim_end_matches(char::is_numeric),
        "aux" | "com" | "con" | "lpt" | "nul" | "prn"
    );
    match stem {
        _ if stem.is_empty() => "tag".into(),
        _ if is_device_on_windows => stem + "-tag",
        _ => stem,
    }
}
