//! What the articles of a folder know of each other.

mod backlinks;
mod lists;
mod names;
mod view;

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    sync::Arc,
};

use udl_article::Summary;
use udl_project::Target;

use crate::{address::Address, generated::Places};
use backlinks::Backlinks;
use lists::Lists;
use names::Names;
pub(crate) use view::{Answers, View};

/// The position of an article in [`Catalogue::articles`].
type Id = usize;

pub(crate) struct Article {
    source: PathBuf,
    /// The path of its result inside the output folder.
    place: PathBuf,
    pub(crate) address: Address,
    pub(crate) summary: Arc<Summary>,
    /// A hash of all that another page can show of it, or check against it.
    outside: u64,
}

impl Article {
    pub(crate) fn new(source: &Path, place: &Path, summary: Arc<Summary>, target: Target) -> Self {
        let address = match target {
            // A reader follows the link in the compiled document.
            Target::Tex => Address::of(&place.with_extension("pdf")),
            _ => Address::of(place),
        };
        let Summary { title, description, type_name, tags, date, language, anchors, .. } =
            &*summary;
        let outside =
            hash((&address, title, description, type_name, tags, date, language, anchors));
        Article { source: source.to_owned(), place: place.to_owned(), address, summary, outside }
    }
}

/// Every article of a folder, indexed so that no question costs more than its answer is long.
pub(crate) struct Catalogue {
    /// In the order of their titles, and then of their paths.
    pub(crate) articles: Vec<Article>,
    pub(crate) lists: Lists,
    /// Where the site's own pages lie, if it has any.
    pub(crate) places: Option<Places>,
    by_place: HashMap<PathBuf, Id>,
    names: Names,
    backlinks: Backlinks,
}

impl Catalogue {
    /// `articles` are in the order of their paths.
    pub(crate) fn new(mut articles: Vec<Article>) -> Self {
        articles.sort_by_cached_key(|article| article.summary.title.to_lowercase());
        let names = Names::new(&articles);
        Catalogue {
            lists: Lists::new(&articles),
            places: None,
            by_place: articles.iter().map(|article| article.place.clone()).zip(0..).collect(),
            backlinks: Backlinks::new(&articles, &names),
            names,
            articles,
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
