//! The catalogue as one page sees it.
//!
//! A view notes what its page asks, and a hash of each answer. After a change, the page is rendered again
//! only if an answer would now differ.

use std::{
    fmt,
    path::Path,
    sync::{Mutex, PoisonError},
};

use udl_article::{Navigation, Neighbour, Query, Wiki};
use udl_diagnostic::Diagnostic;

use super::{Catalogue, Id, hash, lists::Selection};
use crate::address::Address;

#[derive(Debug)]
enum Question {
    Find(String),
    NearestName(String),
    Backlinks,
    List(Selection),
    TagAddress(String),
    Navigation,
    Clashes,
}

/// What one page has learnt from the others.
#[derive(Default)]
pub(crate) struct Answers(Vec<(Question, u64)>);

impl Answers {
    /// Whether the page at `place` would learn the same from `catalogue`.
    pub(crate) fn hold_in(&self, catalogue: &Catalogue, place: &Path) -> bool {
        let view = View::new(catalogue, place);
        self.0.iter().all(|(question, answer)| view.hash_of_answer(question) == *answer)
    }
}

pub(crate) struct View<'a> {
    catalogue: &'a Catalogue,
    address: Address,
    /// The page itself, if it is an article.
    article: Option<Id>,
    answers: Mutex<Answers>,
}

impl<'a> View<'a> {
    pub(crate) fn new(catalogue: &'a Catalogue, place: &Path) -> Self {
        let article = catalogue.by_place.get(place).copied();
        View { catalogue, address: Address::of(place), article, answers: Mutex::default() }
    }

    /// What `<@root>` stands for.
    pub(crate) fn root(&self) -> String {
        self.address.root()
    }

    /// An error for each name of this article that an earlier one has.
    pub(crate) fn clashes(&self) -> Vec<Diagnostic> {
        self.note(Question::Clashes);
        self.own_clashes().to_vec()
    }

    pub(crate) fn into_answers(self) -> Answers {
        self.answers.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn note(&self, question: Question) {
        let answer = self.hash_of_answer(&question);
        self.answers.lock().unwrap_or_else(PoisonError::into_inner).0.push((question, answer));
    }

    fn hash_of_answer(&self, question: &Question) -> u64 {
        let Catalogue { articles, names, lists, places, .. } = self.catalogue;
        let of_articles =
            |ids: &[Id]| hash(ids.iter().map(|&id| articles[id].outside).collect::<Vec<_>>());
        match question {
            Question::Find(name) => of_articles(names.find(name).as_slice()),
            Question::NearestName(name) => hash(names.nearest(name)),
            Question::Backlinks => of_articles(self.own_backlinks()),
            Question::List(selection) => of_articles(lists.select(selection)),
            Question::TagAddress(tag) => hash(places.as_ref().and_then(|it| it.tags.get(tag))),
            Question::Navigation => hash(places.as_ref().map(|it| (&it.index, &it.search))),
            Question::Clashes => {
                hash(self.own_clashes().iter().map(Diagnostic::message).collect::<Vec<_>>())
            }
        }
    }

    fn own_backlinks(&self) -> &'a [Id] {
        self.article.map_or(&[], |id| self.catalogue.backlinks.to(id))
    }

    fn own_clashes(&self) -> &'a [Diagnostic] {
        self.article.map_or(&[], |id| self.catalogue.names.clashes_of(id))
    }

    fn neighbour(&self, id: Id) -> Neighbour<'a> {
        let article = &self.catalogue.articles[id];
        Neighbour { address: article.address.seen_from(&self.address), summary: &article.summary }
    }

    fn link_to(&self, place: &Path) -> String {
        Address::of(place).seen_from(&self.address)
    }
}

impl Wiki for View<'_> {
    fn find(&self, name: &str) -> Option<Neighbour<'_>> {
        self.note(Question::Find(name.to_owned()));
        self.catalogue.names.find(name).map(|id| self.neighbour(id))
    }

    fn nearest_name(&self, name: &str) -> Option<&str> {
        self.note(Question::NearestName(name.to_owned()));
        self.catalogue.names.nearest(name)
    }

    fn backlinks(&self) -> Vec<Neighbour<'_>> {
        self.note(Question::Backlinks);
        self.own_backlinks().iter().map(|&id| self.neighbour(id)).collect()
    }

    fn list(&self, query: &Query<'_>) -> Vec<Neighbour<'_>> {
        let selection = Selection::from(query);
        let ids = self.catalogue.lists.select(&selection);
        self.note(Question::List(selection));
        ids.iter().map(|&id| self.neighbour(id)).collect()
    }

    fn tag_address(&self, tag: &str) -> Option<String> {
        self.note(Question::TagAddress(tag.to_owned()));
        Some(self.link_to(self.catalogue.places.as_ref()?.tags.get(tag)?))
    }

    fn navigation(&self) -> Option<Navigation> {
        self.note(Question::Navigation);
        let places = self.catalogue.places.as_ref()?;
        let mut navigation = Navigation::default();
        navigation.index = self.link_to(&places.index);
        navigation.search = self.link_to(&places.search);
        Some(navigation)
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View").field("address", &self.address).finish_non_exhaustive()
    }
}
