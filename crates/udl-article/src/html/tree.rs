//! Short ways to add elements to a tree for the HTML writer.

use udl_ast::Builder;

use crate::{address, model::Text};

/// Each adds to an open compound.
pub(super) trait Elements {
    /// Starts an element, which [`close`](Self::close) ends.
    fn open(&mut self, name: &str, attributes: &[(&str, &str)]) -> &mut Self;

    /// Starts a link.
    fn open_link(&mut self, address: &str) -> &mut Self {
        self.open("a", &[("href", &address::encoded(address))])
    }

    fn close(&mut self) -> &mut Self;

    fn words(&mut self, text: &Text<'_>) -> &mut Self;
}

impl Elements for Builder {
    fn open(&mut self, name: &str, attributes: &[(&str, &str)]) -> &mut Self {
        self.begin_directive(name);
        for (key, value) in attributes {
            self.key(key).string(value);
        }
        self.begin_compound()
    }

    fn close(&mut self) -> &mut Self {
        self.end().end()
    }

    fn words(&mut self, text: &Text<'_>) -> &mut Self {
        self.at(text.span);
        if text.is_quoted { self.string(&text.text) } else { self.text(&text.text) }
    }
}
