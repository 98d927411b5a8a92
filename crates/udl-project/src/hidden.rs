//! Which hidden names a glob spells out. As in a shell, a wildcard does not stand for a leading dot.

use std::path::{Path, PathBuf};

use globset::GlobSet;

use crate::settings::matches;

/// A glob of the setting `files` that may spell out a hidden name.
#[derive(Clone, Debug)]
pub(crate) struct HiddenGlob {
    glob: GlobSet,
    /// Each name that it spells out starts with one of these.
    pub(crate) prefixes: Vec<String>,
}

impl HiddenGlob {
    pub(crate) fn new(pattern: &str, glob: GlobSet) -> Option<Self> {
        let names = pattern.split(['/', '{', ',', '}']).filter(|name| name.starts_with('.'));
        let prefixes: Vec<String> = names
            .filter_map(|name| name.split(['*', '?', '[', '\\']).next())
            .map(String::from)
            .collect();
        (!prefixes.is_empty()).then_some(HiddenGlob { glob, prefixes })
    }

    /// Whether this matches `file`, and would not if `hidden` had another sign in the place of its dot.
    pub(crate) fn spells_out(&self, hidden: &Path, file: &Path) -> bool {
        matches(&self.glob, file)
            && without_dot(hidden, file).is_some_and(|other| !matches(&self.glob, &other))
    }
}

fn without_dot(hidden: &Path, file: &Path) -> Option<PathBuf> {
    let name = hidden.file_name()?.to_string_lossy().replacen('.', "\0", 1);
    let mut other = hidden.with_file_name(name);
    other.extend(file.strip_prefix(hidden).ok()?);
    Some(other)
}
