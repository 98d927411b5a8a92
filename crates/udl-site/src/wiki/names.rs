//! The names that lead to an article: its `uuid` and `key`, or else its path, or else its stem.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
};

use udl_diagnostic::{Diagnostic, clip};

use super::{Article, Id};

pub(super) struct Names {
    known: HashMap<String, Id>,
    /// The same names in order, so that a guess is the same in every build.
    sorted: Vec<String>,
    /// For each stem that several articles have, the path of the first.
    shared_stems: HashMap<String, String>,
    /// The errors of the articles that claim a name which another has.
    clashes: HashMap<Id, Vec<Diagnostic>>,
    /// A guess compares every name, and many pages may ask for the same one.
    guesses: Mutex<HashMap<String, Option<String>>>,
}

impl Names {
    pub(super) fn new(articles: &[Article]) -> Self {
        let mut by_path: Vec<(Id, &Article)> = articles.iter().enumerate().collect();
        by_path.sort_by_key(|&(_, article)| &article.source);

        let (mut known, mut clashes) = (HashMap::new(), HashMap::<Id, Vec<_>>::new());
        for &(id, article) in &by_path {
            for (name, span) in &article.summary.names {
                let owner = *known.entry(name.clone()).or_insert(id);
                if owner != id {
                    clashes.entry(id).or_default().push(clash(name, *span, &articles[owner]));
                }
            }
        }

        let mut by_stem = HashMap::<String, Vec<Id>>::new();
        for &(id, article) in &by_path {
            let path = path_of(article);
            by_stem.entry(path.rsplit('/').next().unwrap_or(&path).into()).or_default().push(id);
            known.entry(path).or_insert(id);
        }

        let mut shared_stems = HashMap::new();
        for (stem, owners) in by_stem {
            match owners[..] {
                [only] => _ = known.entry(stem).or_insert(only),
                [first, ..] => _ = shared_stems.insert(stem, path_of(&articles[first])),
                [] => {}
            }
        }

        let mut sorted: Vec<_> = known.keys().cloned().collect();
        sorted.sort_unstable();
        Names { known, sorted, shared_stems, clashes, guesses: Mutex::default() }
    }

    pub(super) fn find(&self, name: &str) -> Option<Id> {
        self.known.get(name).copied()
    }

    pub(super) fn nearest(&self, name: &str) -> Option<&str> {
        if let Some(path) = self.shared_stems.get(name) {
            return Some(path);
        }
        let mut guesses = self.guesses.lock().unwrap_or_else(PoisonError::into_inner);
        let guess = guesses.entry(name.to_owned()).or_insert_with(|| {
            udl_diagnostic::nearest(name, self.sorted.iter().map(String::as_str)).map(str::to_owned)
        });
        self.known.get_key_value(guess.as_deref()?).map(|(name, _)| name.as_str())
    }

    pub(super) fn clashes_of(&self, article: Id) -> &[Diagnostic] {
        self.clashes.get(&article).map_or(&[], Vec::as_slice)
    }
}

/// The path from the top of the folder, with no extension, and with `/` on every system.
fn path_of(article: &Article) -> String {
    let path = article.place.with_extension("");
    path.iter().map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn clash(name: &str, span: udl_ast::Span, owner: &Article) -> Diagnostic {
    let message = format!("`{}` is already the name of {}", clip(name), owner.source.display());
    Diagnostic::error("duplicate-article-name", message, span)
        .with_help("give each article a `uuid` and a `key` of its own")
}
