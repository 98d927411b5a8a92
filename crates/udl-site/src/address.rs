//! Relative links between results.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

/// All but what RFC 3986 calls unreserved, so that no name is taken for a scheme, a query or an anchor.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The address of a result from the top of the site.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Address(String);

impl Address {
    /// `place` is a path inside the output folder.
    pub(crate) fn of(place: &Path) -> Self {
        let names = place.iter().map(|name| percent_encode(name.as_encoded_bytes(), ENCODED));
        Address(names.map(String::from_iter).collect::<Vec<_>>().join("/"))
    }

    /// The link to this from a page at the top of the site.
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The link to this from `page`.
    pub(crate) fn seen_from(&self, page: &Address) -> String {
        let (mut here, mut there) = (page.as_str(), self.as_str());
        while let (Some((ours, below_ours)), Some((theirs, below_theirs))) =
            (here.split_once('/'), there.split_once('/'))
            && ours == theirs
        {
            (here, there) = (below_ours, below_theirs);
        }
        way_up(here) + there
    }

    /// The way from this page up to the top of the site, such as `../..`. It is empty at the top.
    pub(crate) fn root(&self) -> String {
        way_up(&self.0).trim_end_matches('/').to_owned()
    }
}

fn way_up(address: &str) -> String {
    "../".repeat(address.matches('/').count())
}
