//! What the schema or an article allows, or else the closing tag, and the labels and keys that the document
//! already uses. What is being typed is seldom valid yet, so the tokens before the cursor say what is wanted.

use std::{collections::BTreeSet, ops::Range};

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, CompletionList, Documentation,
    TextEdit,
};
use udl_ast::{Kind, Span};
use udl_fmt::fragment::{self, Page};
use udl_lexer::{Lexer, Token, TokenKind};
use udl_schema::CompletionKind;

use super::{
    articles::{self, Offers},
    unbounded_page,
};
use crate::capabilities::Capabilities;
use crate::file::{File, touches};
use crate::wiki::Wikis;

/// With more names than this, the client is told to ask again as the user types on.
const MOST_ITEMS: usize = 1000;

pub(crate) fn complete(
    file: &File,
    offset: usize,
    client: &Capabilities,
) -> Option<CompletionList> {
    let text = &file.lines.text;
    if let Some(list) = from_schema(file, offset, client) {
        return Some(list);
    }
    let Context { previous, typed, brackets, tags } = Context::before(text, offset)?;
    let slot = Slot { file, client, typed, offset };
    let (owner, kind) = match (previous, brackets.last()) {
        (Some(TokenKind::ClosingTag), _) => {
            let name = &text[tags.last()?.clone()];
            let closer = if text[slot.typed.end..].starts_with('>') { "" } else { ">" };
            let items = vec![slot.item(
                name.into(),
                format!("{name}{closer}"),
                CompletionItemKind::Function,
            )];
            return Some(CompletionList { items, ..CompletionList::default() });
        }
        (Some(TokenKind::OpenAngle | TokenKind::OpeningTag), _) => {
            (None, CompletionItemKind::Function)
        }
        (Some(TokenKind::Colon | TokenKind::TightColon), _) => return None,
        (_, Some(TokenKind::OpenAngle | TokenKind::OpeningTag)) => {
            (Some(Kind::Directive), CompletionItemKind::Property)
        }
        (
            None | Some(TokenKind::Semicolon | TokenKind::OpenBrace),
            None | Some(TokenKind::OpenBrace),
        ) => (Some(Kind::Dictionary), CompletionItemKind::Property),
        _ => return None,
    };
    let spell = if owner.is_none() { fragment::label } else { fragment::key };
    let of_article = owner.is_none().then(|| articles::labels(file, offset)).flatten();
    let offers = of_article.unwrap_or_else(|| {
        let names = names_in_use(file, owner, offset).into_iter();
        names.map(|name| (name.into(), String::new())).collect()
    });
    Some(slot.list(offers, spell, kind))
}

/// `None` unless the name of a link or of a citation belongs at `offset`.
pub(crate) fn link_names(
    file: &File,
    offset: usize,
    wikis: &Wikis,
    client: &Capabilities,
) -> Option<CompletionList> {
    let typed = Context::before(&file.lines.text, offset)?.typed;
    let offers = articles::names(file, typed.start, wikis)?;
    let slot = Slot { file, client, typed, offset };
    Some(slot.list(offers, fragment::key, CompletionItemKind::Reference))
}

/// The word that a completion replaces.
struct Slot<'a> {
    file: &'a File,
    client: &'a Capabilities,
    typed: Range<usize>,
    /// The cursor.
    offset: usize,
}

impl Slot<'_> {
    fn item(&self, label: String, new_text: String, kind: CompletionItemKind) -> CompletionItem {
        let range = self.file.lines.range(self.typed.clone());
        CompletionItem {
            label,
            kind: self.client.completion_kinds.has(kind).then_some(kind),
            text_edit: Some(CompletionItemTextEdit::TextEdit(TextEdit { range, new_text })),
            ..CompletionItem::default()
        }
    }

    fn list(
        &self,
        mut offers: Offers,
        spell: fn(&str, Page<'_>) -> String,
        kind: CompletionItemKind,
    ) -> CompletionList {
        let start = &self.file.lines.text[self.typed.start..self.offset];
        let is_incomplete = offers.len() > MOST_ITEMS;
        offers.retain(|name, _| !is_incomplete || name.starts_with(start));
        let items = offers.into_iter().take(MOST_ITEMS).map(|(name, detail)| {
            let spelling = spell(&name, unbounded_page());
            let detail = (!detail.is_empty()).then_some(detail);
            CompletionItem { detail, ..self.item(name, spelling, kind) }
        });
        CompletionList { is_incomplete, items: items.collect(), ..CompletionList::default() }
    }
}

/// `None` where there is no schema, or it has nothing to offer.
fn from_schema(file: &File, offset: usize, client: &Capabilities) -> Option<CompletionList> {
    let text = &file.lines.text;
    let mut completions = file.schema()?.completions(text, offset);
    let typed = completions.first()?.replaces.clone();
    let is_incomplete = completions.len() > MOST_ITEMS;
    completions.retain(|it| !is_incomplete || it.text.starts_with(&text[typed.start..offset]));
    let is_quoted = text[typed.clone()].starts_with('"');
    let range = file.lines.range(typed);
    let mut items = Vec::new();
    for completion in completions.into_iter().take(MOST_ITEMS) {
        let kind = match completion.kind {
            CompletionKind::Label => CompletionItemKind::Function,
            CompletionKind::Value => CompletionItemKind::Value,
            _ => CompletionItemKind::Property,
        };
        items.push(CompletionItem {
            kind: client.completion_kinds.has(kind).then_some(kind),
            detail: completion.is_required.then(|| "required".into()),
            // Every client shows a bare string as plain text.
            documentation: completion.description.map(Documentation::String),
            // A client matches what has been typed, with its quote, against this.
            filter_text: is_quoted.then(|| format!("\"{}\"", completion.name)),
            text_edit: Some(CompletionItemTextEdit::TextEdit(TextEdit {
                range,
                new_text: completion.text,
            })),
            label: completion.name,
            ..CompletionItem::default()
        });
    }
    Some(CompletionList { is_incomplete, items, ..CompletionList::default() })
}

/// The keys of every value of the kind `owner`, or with none, the labels. The one being typed is left out.
fn names_in_use(file: &File, owner: Option<Kind>, offset: usize) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    let mut add = |name, span: Span| {
        names.extend((!span.range().is_empty() && !touches(span, offset)).then_some(name))
    };
    for node in file
        .document
        .root()
        .descendants()
        .filter(|node| node.kind() == owner.unwrap_or(Kind::Directive))
    {
        match node.as_directive().ok().filter(|_| owner.is_none()) {
            Some(directive) => add(directive.label(), directive.label_span()),
            None => node.entries().for_each(|entry| add(entry.key(), entry.key_span())),
        }
    }
    names
}

#[derive(Default)]
struct Context {
    /// The token before the word that is being typed.
    previous: Option<TokenKind>,
    /// The word at the cursor, as far as it is on the cursor's line.
    typed: Range<usize>,
    brackets: Vec<TokenKind>,
    /// The label of each open tag.
    tags: Vec<Range<usize>>,
}

impl Context {
    /// `None` in a comment or a quote.
    fn before(text: &str, offset: usize) -> Option<Context> {
        let mut context = Context { typed: offset..offset, ..Context::default() };
        for token in Lexer::new(&text[..offset]).with_comments() {
            match (token.kind(), token.span().end == offset) {
                (TokenKind::Comment | TokenKind::UnclosedQuote, true) => return None,
                (TokenKind::Comment, false) => {}
                (TokenKind::Word, true) => context.typed = token.span(),
                _ => context.pass(token),
            }
        }
        // A word may hold an escaped line break, but the protocol keeps a completion to one line.
        if let Some(line_break) = text[context.typed.clone()].rfind(['\r', '\n']) {
            context.typed.start += line_break + 1;
        }
        context.typed.end =
            text.len() - text[offset..].trim_start_matches(udl_lexer::is_word_character).len();
        Some(context)
    }

    fn pass(&mut self, token: Token) {
        use TokenKind::*;
        match token.kind() {
            Word | Quote if self.previous == Some(OpeningTag) => self.tags.push(token.span()),
            OpenBrace | OpenBracket | OpenAngle | OpeningTag | ClosingTag => {
                self.brackets.push(token.kind())
            }
            CloseBrace | ColonCloseBrace | CloseBracket | CloseAngle => {
                let closes_tag = self.brackets.pop() == Some(ClosingTag);
                self.tags.pop_if(|_| closes_tag);
            }
            _ => {}
        }
        self.previous = Some(token.kind());
    }
}
