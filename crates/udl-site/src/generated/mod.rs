//! The files that a folder with articles gets. The pages are small articles, so they share the layout.

mod index;
mod places;
mod search;
mod tags;

use std::path::Path;

use udl_ast::Builder;

use crate::{Kind, wiki::Catalogue};
pub(crate) use places::Places;

pub(crate) struct Generated<'a> {
    pub(crate) kind: Kind,
    /// The path of the result inside the output folder.
    pub(crate) place: &'a Path,
    /// The UDL of a page, or the whole of a script.
    pub(crate) text: String,
}

pub(crate) fn files(catalogue: &Catalogue) -> Vec<Generated<'_>> {
    let Some(places) = &catalogue.places else { return Vec::new() };
    let mut files = Vec::new();
    files.extend((!places.has_own_index).then(|| index::page(places)));
    files.extend(search::files(&catalogue.articles, places));
    files.extend(places.tags.iter().map(|(tag, place)| tags::page(tag, place)));
    files
}

/// An article whose content is what `write_content` adds to an open compound.
fn article<'a>(
    place: &'a Path,
    title: &str,
    write_content: impl FnOnce(&mut Builder),
) -> Generated<'a> {
    let mut builder = Builder::new();
    builder.begin_dictionary().key("title").string(title).key("content").begin_compound();
    write_content(&mut builder);
    builder.end().end();
    let document = builder.finish().expect("the shape of a generated article is fixed");
    let text = udl_fmt::format_as_file(document.root(), &udl_fmt::Options::default());
    Generated { kind: Kind::GeneratedPage, place, text }
}
