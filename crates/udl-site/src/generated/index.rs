//! The first page of a site that has none of its own: every tag and every article.

use super::{Generated, Places, article};
use crate::address::Address;

pub(super) fn page(places: &Places) -> Generated<'_> {
    article(&places.index, "Articles", |content| {
        let mut tags: Vec<_> = places.tags.iter().collect();
        tags.sort_by_cached_key(|(tag, _)| tag.to_lowercase());
        if !tags.is_empty() {
            content.begin_directive("p").begin_compound().string("Tags:");
            for (number, (tag, place)) in tags.into_iter().enumerate() {
                if number > 0 {
                    content.string(",");
                }
                content.space().begin_directive("a");
                content.key("href").string(Address::of(place).as_str()).string(tag).end();
            }
            content.end().end().space();
        }
        content.begin_directive("@list").end();
    })
}
