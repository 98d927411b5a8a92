//! Links to articles and to addresses, citations and pictures.

use udl_ast::{Directive, Kind, Node, Span};
use udl_diagnostic::clip;

use super::Reader;
use crate::{
    Neighbour, address,
    model::{Destination, Image, Inline, Link, Style, Text},
};

impl<'a> Reader<'a, '_> {
    /// `<@>:name:label`
    pub(super) fn article_link(&mut self, call: Directive<'a>) -> Option<Inline<'a>> {
        let label = self.label(call.arguments().nth(1));
        let name = self.text(call.arguments().next()?)?;
        let anchor = call.attribute("at").and_then(|anchor| self.text(anchor));
        if name.text == "self" {
            return Some(self.link_to_self(label, anchor, call.span()));
        }
        let (destination, title) = match self.find(&name)? {
            Some(found) => {
                let anchor = anchor.and_then(|anchor| self.anchor_in(&found, anchor));
                let title = found.summary.title.clone();
                (Destination::Article { address: found.address, anchor }, title)
            }
            None => (Destination::Absent, name.text.to_string()),
        };
        let bare_name = label.is_none().then(|| name.text.into());
        let label = label.unwrap_or_else(|| vec![Inline::Text(Text::new(title, name.span))]);
        Some(Inline::Link(Link { destination, label, bare_name, span: call.span() }))
    }

    fn label(&mut self, markup: Option<Node<'a>>) -> Option<Vec<Inline<'a>>> {
        let markup = markup.filter(|markup| markup.kind() != Kind::Empty)?;
        self.is_in_link = true;
        let label = self.inlines(markup);
        self.is_in_link = false;
        Some(label)
    }

    fn link_to_self(
        &mut self,
        label: Option<Vec<Inline<'a>>>,
        anchor: Option<Text<'a>>,
        span: Span,
    ) -> Inline<'a> {
        let Some(anchor) = anchor else {
            let label = label.or_else(|| self.shown("title", span));
            return Inline::Styled(Style::Bold, label.unwrap_or_default());
        };
        let name = anchor.text.to_string();
        self.anchors.expect(anchor, label.is_none());
        match label {
            Some(label) => {
                let destination = Destination::Here(name);
                Inline::Link(Link { destination, label, bare_name: None, span })
            }
            None => Inline::Reference(name),
        }
    }

    /// The anchor, if the other article has it.
    fn anchor_in(&mut self, article: &Neighbour<'_>, anchor: Text<'a>) -> Option<String> {
        let (anchors, name) = (&article.summary.anchors, anchor.text.to_string());
        if anchors.binary_search(&name).is_ok() {
            return Some(name);
        }
        let title = clip(&article.summary.title);
        let message = format!("the article `{title}` has no anchor `{}`", clip(&name));
        let otherwise = "an anchor is an `id`, or a heading in lower case with `-` between words";
        let help = self.did_you_mean(&name, anchors.iter().map(String::as_str), otherwise);
        self.error("broken-link", message, anchor.span, help);
        None
    }

    /// `<a href:address>:label`
    pub(super) fn address_link(&mut self, call: Directive<'a>) -> Option<Inline<'a>> {
        let label = self.label(call.arguments().next());
        let address = self.address(call, "href")?;
        let label = label.unwrap_or_else(|| vec![Inline::Text(address.clone())]);
        let destination = match address.text.strip_prefix('#').filter(|it| !it.is_empty()) {
            Some(anchor) => {
                self.anchors.expect(Text::new(anchor.to_owned(), address.span), false);
                Destination::Here(anchor.into())
            }
            None => Destination::Address(address.text.into()),
        };
        Some(Inline::Link(Link { destination, label, bare_name: None, span: call.span() }))
    }

    pub(super) fn image(&mut self, call: Directive<'a>, description: String) -> Option<Image<'a>> {
        Some(Image { address: self.address(call, "src")?, description })
    }

    fn address(&mut self, call: Directive<'a>, attribute: &str) -> Option<Text<'a>> {
        let value = self.required(call, attribute)?;
        let address = self.text(value)?;
        if address.text.trim().is_empty() {
            let message = format!("the attribute `{attribute}` has no address");
            let help = format!("write it as in `{attribute}:\"https://example.org\"`");
            self.error("wrong-argument", message, call.label_span(), help);
            return None;
        }
        self.safe_address(address)
    }

    /// The address without spaces round it, unless it runs code.
    pub(super) fn safe_address(&mut self, address: Text<'a>) -> Option<Text<'a>> {
        address::check(&address.text, address.span).map_err(|error| self.report(error)).ok()?;
        Some(Text::new(address.text.trim().to_owned(), address.span))
    }

    /// `<cite>:name`
    pub(super) fn citation(&mut self, name: Node<'a>) -> Option<Inline<'a>> {
        let name = self.text(name)?;
        let number = self.source_numbers.get(&*name.text).copied();
        if number.is_none() {
            let message = format!("`ext-refs` has no entry `{}`", clip(&name.text));
            let otherwise = "add it there, with its address";
            let help =
                self.did_you_mean(&name.text, self.source_numbers.keys().copied(), otherwise);
            self.error("unknown-reference", message, name.span, help);
        }
        number.map(Inline::Citation)
    }
}

impl<'r> Reader<'_, 'r> {
    /// The article that a link names. The outer `None` is an error, and the inner an absent article.
    fn find(&mut self, written: &Text<'_>) -> Option<Option<Neighbour<'r>>> {
        let declared = self.refs.get(&*written.text).cloned();
        let is_declared = declared.is_some();
        let name = declared.unwrap_or_else(|| Some(written.text.to_string()))?;
        if name.trim().is_empty() {
            let (message, help) = ("this link names no article", "write it as in `<@>:name:label`");
            self.error("broken-link", message.into(), written.span, help);
            return None;
        }
        self.article.links.push(name.clone());
        let Some(wiki) = self.options.wiki else { return Some(None) };
        let found = wiki.find(&name);
        if found.is_none() && is_declared {
            self.article.absent.push(name);
        } else if found.is_none() {
            let message = format!("no article has the name `{}`", clip(&name));
            let in_wiki = self.has_room().then(|| wiki.nearest_name(&name)).flatten();
            let otherwise = "to link to an article that is not written yet, name it in `refs`";
            // The wiki's guess need not be near in spelling: for a stem that is shared, it is a path.
            let guess = in_wiki.map(|meant| format!("did you mean `{}`?", clip(meant)));
            let otherwise = guess.as_deref().unwrap_or(otherwise);
            let help = self.did_you_mean(&name, self.refs.keys().copied(), otherwise);
            self.error("broken-link", message, written.span, help);
            return None;
        }
        Some(found)
    }
}
