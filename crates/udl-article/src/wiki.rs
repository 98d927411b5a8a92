//! The other articles, as one page sees them.

use std::fmt;

use crate::Summary;

/// The articles of a folder, as the page that is being rendered sees them.
///
/// Every address is relative to that page, and is ready to stand in a link.
pub trait Wiki: fmt::Debug + Sync {
    /// The article with this `uuid`, `key`, path or stem.
    fn find(&self, name: &str) -> Option<Neighbour<'_>>;

    /// The known name that is nearest to one that [`find`](Self::find) does not know.
    fn nearest_name(&self, name: &str) -> Option<&str>;

    /// The articles that link to this page, in the order of their titles.
    fn backlinks(&self) -> Vec<Neighbour<'_>>;

    /// The articles that `<@list>` asks for.
    fn list(&self, query: &Query<'_>) -> Vec<Neighbour<'_>>;

    /// The address of the page that lists the articles with this tag.
    fn tag_address(&self, tag: &str) -> Option<String>;

    /// The addresses of the pages that every article leads to, if the folder has them.
    fn navigation(&self) -> Option<Navigation>;
}

/// Another article.
#[derive(Clone, Debug)]
pub struct Neighbour<'a> {
    /// Where its page lies.
    pub address: String,
    /// What it says of itself.
    pub summary: &'a Summary,
}

/// The addresses of a site's own pages.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Navigation {
    /// The first page.
    pub index: String,
    /// The page that searches for the parameter `q`.
    pub search: String,
}

/// Which articles a list has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Query<'a> {
    /// Only those with this tag.
    pub tag: Option<&'a str>,
    /// Only those of this type.
    pub type_name: Option<&'a str>,
    /// Whether the newest come first. Otherwise they are in the order of their titles.
    pub is_by_date: bool,
    /// At most this many.
    pub limit: Option<usize>,
}
