//! The articles with each tag and of each type, for `<@list>` and the tags' pages.

use std::{cmp::Reverse, collections::BTreeMap, iter};

use udl_article::Query;

use super::{Article, Id};

/// A tag and a type that articles must have. `None` lets any through.
type Filter = (Option<String>, Option<String>);

/// What `<@list>` asks for, in a form that can be kept.
#[derive(Debug)]
pub(super) struct Selection {
    filter: Filter,
    is_by_date: bool,
    limit: usize,
}

impl From<&Query<'_>> for Selection {
    fn from(query: &Query<'_>) -> Self {
        Selection {
            filter: (query.tag.map(str::to_owned), query.type_name.map(str::to_owned)),
            is_by_date: query.is_by_date,
            limit: query.limit.unwrap_or(usize::MAX),
        }
    }
}

/// Every list that has an article. They are made ahead, as a layout may ask for one on every page.
pub(crate) struct Lists(BTreeMap<Filter, List>);

#[derive(Default)]
struct List {
    by_title: Vec<Id>,
    /// The newest come first, and those with no date last.
    by_date: Vec<Id>,
}

impl Lists {
    pub(super) fn new(articles: &[Article]) -> Self {
        let mut lists = BTreeMap::<Filter, List>::new();
        for (id, Article { summary, .. }) in articles.iter().enumerate() {
            for tag in summary.tags.iter().map(Some).chain([None]) {
                for type_name in iter::once(None).chain(summary.type_name.iter().map(Some)) {
                    let list = lists.entry((tag.cloned(), type_name.cloned())).or_default();
                    if list.by_title.last() != Some(&id) {
                        list.by_title.push(id);
                    }
                }
            }
        }
        for list in lists.values_mut() {
            list.by_date.clone_from(&list.by_title);
            list.by_date.sort_by_key(|&id| Reverse(&articles[id].summary.date));
        }
        Lists(lists)
    }

    pub(super) fn select(&self, selection: &Selection) -> &[Id] {
        let Some(list) = self.0.get(&selection.filter) else { return &[] };
        let all = if selection.is_by_date { &list.by_date } else { &list.by_title };
        all.get(..selection.limit).unwrap_or(all)
    }

    /// Each tag once, sorted.
    pub(crate) fn tags(&self) -> impl Iterator<Item = &str> {
        let of_any_type = self.0.keys().filter(|(_, type_name)| type_name.is_none());
        of_any_type.filter_map(|(tag, _)| tag.as_deref())
    }
}
