//! Expanding `*` and `?` in the names of files, which the shells of Windows leave to the program.
//!
//! Other arguments must stay as they are, such as the value in `udl set hosts * app.udl`.

use std::path::{Component, Path, PathBuf};

use glob::MatchOptions;

/// `paths`, and on Windows the files that a pattern matches in its place.
pub(crate) fn expand(paths: &[PathBuf]) -> Vec<PathBuf> {
    if cfg!(windows) { paths.iter().flat_map(|path| matches(path)).collect() } else { paths.into() }
}

/// A pattern that matches nothing stands for itself, and is then reported as a missing file.
fn matches(path: &Path) -> Vec<PathBuf> {
    // The `?` in the prefix `\\?\` is no wildcard.
    let has_wildcard = path.components().any(
        |part| matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?'])),
    );
    let Some(pattern) = path.to_str().filter(|_| has_wildcard) else { return vec![path.into()] };
    // On Windows a bracket is an ordinary part of a name.
    let pattern = pattern.replace('[', "[[]");
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let found = glob::glob_with(&pattern, options).into_iter().flatten();
    // A folder that cannot be read is kept, so that it is reported.
    let found: Vec<_> = found.map(|it| it.unwrap_or_else(|error| error.path().into())).collect();
    if found.is_empty() { vec![path.into()] } else { found }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_match_as_on_windows() {
        let top = tempfile::tempdir().unwrap();
        let folder = top.path().join("[id]");
        std::fs::create_dir(&folder).unwrap();
        for name in ["a.udl", "bc.UDL", "d.txt"] {
            std::fs::write(folder.join(name), "").unwrap();
        }
        for (pattern, names) in [
            ("*.udl", &["a.udl", "bc.UDL"][..]),
            ("?.*", &["a.udl", "d.txt"]),
            ("*.ndl", &["*.ndl"]),
            ("[a].udl", &["[a].udl"]),
        ] {
            let paths: Vec<_> = names.iter().map(|name| folder.join(name)).collect();
            assert_eq!(matches(&folder.join(pattern)), paths);
        }
    }
}
