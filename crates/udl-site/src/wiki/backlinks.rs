//! The articles that link to each article.

use super::{Article, Id, names::Names};

pub(super) struct Backlinks(Vec<Vec<Id>>);

impl Backlinks {
    pub(super) fn new(articles: &[Article], names: &Names) -> Self {
        let mut backlinks = vec![Vec::new(); articles.len()];
        for (from, article) in articles.iter().enumerate() {
            for to in article.summary.links.iter().filter_map(|name| names.find(name)) {
                if to != from && backlinks[to].last() != Some(&from) {
                    backlinks[to].push(from);
                }
            }
        }
        Backlinks(backlinks)
    }

    /// Each other article once, in the order of their titles.
    pub(super) fn to(&self, article: Id) -> &[Id] {
        &self.0[article]
    }
}
