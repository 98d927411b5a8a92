//! What other pages need to know about an article.

/// What other pages need to know about an article: its names, its links and its words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The entry `title` as plain text, or else the file's stem.
    pub title: String,
    /// The entry `shortdesc` as plain text.
    pub description: String,
    /// The entries `uuid` and `key`, each with the place of its value.
    pub names: Vec<(String, udl_ast::Span)>,
    /// The entry `type`.
    pub type_name: Option<String>,
    /// The entry `tags`.
    pub tags: Vec<String>,
    /// The entry `date`, which starts with `YYYY-MM-DD`.
    pub date: Option<String>,
    /// The entry `lang`.
    pub language: Option<String>,
    /// The names of the articles that it links to, after looking them up in `refs`.
    pub links: Vec<String>,
    /// The places in it that a link may lead to, sorted.
    pub anchors: Vec<String>,
    /// Its facts and its content as plain text, for a search.
    pub text: String,
}
