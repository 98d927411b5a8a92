//! The page of a tag.

use std::path::Path;

use super::{Generated, article};

pub(super) fn page<'a>(tag: &str, place: &'a Path) -> Generated<'a> {
    article(place, &format!("Tagged “{tag}”"), |content| {
        content.begin_directive("@list").key("tag").string(tag).end();
    })
}
