//! What may be typed in an article, and where its links lead.

use std::collections::BTreeMap;

use lsp_types::{Location, Range};
use udl_article::VOCABULARY;
use udl_ast::Node;
use udl_diagnostic::clip;
use udl_lexer::{Lexer, TokenKind};
use udl_project::FileKind;

use crate::{
    file::File,
    settings::uri_of,
    wiki::{Wikis, plain_text},
};

/// Names, each with a few words to show beside it.
pub(super) type Offers = BTreeMap<String, String>;

/// The labels whose content has another vocabulary.
const FOREIGN: [&str; 4] = ["$", "$$", "html", "tex"];

fn is_article(file: &File) -> bool {
    let text = &file.lines.text;
    match file.options.as_ref().ok().and_then(|options| options.declared_kind(text)) {
        Some(kind) => kind == FileKind::Article,
        // While a label is being typed, the tree may not have the entry.
        None if file.has_syntax_errors() && text.lines().any(|it| it.starts_with("content:")) => {
            true
        }
        None => file.document.root().get("content").is_some(),
    }
}

/// The vocabulary with its sentences, and the facts with their values.
pub(super) fn labels(file: &File, offset: usize) -> Option<Offers> {
    let is_foreign = |node: &Node<'_>| {
        node.as_directive()
            .is_ok_and(|it| FOREIGN.contains(&it.label()) && it.label_span().end() < offset)
    };
    if !is_article(file) || file.values_around(offset).iter().any(is_foreign) {
        return None;
    }
    let entries = file.document.root().entries();
    let facts = entries.filter(|it| !["content", "refs", "ext-refs"].contains(&it.key()));
    let mut offers: Offers = facts.map(|it| (it.key().into(), shown(it.value()))).collect();
    offers.extend(VOCABULARY.iter().map(|label| (label.name.into(), label.description.into())));
    Some(offers)
}

/// The names that may start at `start`, if that is the place of a link's or a citation's.
pub(super) fn names(file: &File, start: usize, wikis: &Wikis) -> Option<Offers> {
    let wanted = wanted_after(&file.lines.text[..start]).filter(|_| is_article(file))?;
    let entries_of = |key| file.document.root().get(key).into_iter().flat_map(Node::entries);
    if wanted == Wanted::Source {
        return Some(
            entries_of("ext-refs").map(|it| (it.key().into(), shown(it.value()))).collect(),
        );
    }
    let wiki = wikis.around(&file.place);
    let articles = wiki.as_ref().map(|wiki| wiki.names()).unwrap_or_default();
    let others = articles.iter().filter(|(_, it)| Some(&*it.path) != file.place.path());
    let mut offers: Offers = others.map(|(name, it)| (name.clone(), it.title.clone())).collect();
    if wanted == Wanted::Link {
        offers.extend(entries_of("refs").map(|entry| {
            let article = entry.value().as_text().ok().and_then(|name| articles.get(name));
            let title = article.map_or_else(|| shown(entry.value()), |it| it.title.clone());
            (entry.key().into(), title)
        }));
        offers.insert("self".into(), "This article".into());
    }
    Some(offers)
}

fn shown(value: Node<'_>) -> String {
    clip(&plain_text(value)).to_string()
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// `<@>:…`
    Link,
    /// `refs: {key: …}`
    Article,
    /// `<cite>:…`
    Source,
}

fn wanted_after(before: &str) -> Option<Wanted> {
    use TokenKind::*;
    let mut tokens: Vec<_> = Lexer::new(before).collect();
    tokens.pop_if(|it| it.kind() == OpenBrace);
    tokens.pop_if(|it| matches!(it.kind(), Colon | TightColon))?;
    let last = |kind| tokens.iter().rposition(|it| it.kind() == kind);
    let written = |index: usize| Some(&before[tokens.get(index)?.span()]);
    if tokens.last()?.kind() == CloseAngle {
        return match written(last(OpenAngle)? + 1)? {
            "@" => Some(Wanted::Link),
            "cite" => Some(Wanted::Source),
            _ => None,
        };
    }
    let opener = last(OpenBrace).filter(|&opener| last(CloseBrace) < Some(opener))?;
    (written(opener.checked_sub(2)?)? == "refs").then_some(Wanted::Article)
}

/// The article that the link or the entry of `refs` at `offset` leads to. If it is absent, that entry.
pub(crate) fn definition(file: &File, offset: usize, wikis: &Wikis) -> Option<Location> {
    let root = file.document.root();
    let refs = || root.get("refs").into_iter().flat_map(Node::entries);
    let name = match file.around(offset)[..] {
        _ if !is_article(file) => return None,
        [outer, inner, ..] if outer.entry()?.key() == "refs" => inner.entry()?.key(),
        _ => {
            let values = file.values_around(offset);
            let mut directives = values.iter().rev().filter_map(|it| it.as_directive().ok());
            directives.find(|it| it.label() == "@")?.arguments().next()?.as_text().ok()?
        }
    };
    let entry = refs().find(|entry| entry.key() == name);
    let name = entry.map_or(Some(name), |entry| entry.value().as_text().ok())?;
    let wiki = wikis.around(&file.place);
    match wiki.as_ref().and_then(|wiki| wiki.names().remove(name)) {
        Some(article) => Some(Location { uri: uri_of(&article.path), range: Range::default() }),
        None => Some(Location { uri: file.uri.clone(), range: file.range(entry?.key_span()) }),
    }
}
