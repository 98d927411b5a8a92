//! Warnings about valid input that silently loses data.

use std::collections::HashMap;

use udl_ast::{Document, Entries, MAX_SOURCE_LEN, Span, Symbol, Value};
use udl_lexer::{Lexer, TokenKind};

use crate::{Diagnostic, diagnostic::clip};

pub(crate) fn lint(source: &str, document: &Document, out: &mut Vec<Diagnostic>) {
    for node in document.root().descendants() {
        match node.value() {
            Value::Dictionary(entries) => duplicates(entries.iter(), "duplicate-key", "key", out),
            Value::Directive(directive) => {
                duplicates(directive.attributes(), "duplicate-attribute", "attribute", out);
            }
            _ => {}
        }
    }
    if source.len() <= MAX_SOURCE_LEN && source.contains('\\') {
        let texts = Lexer::new(source).filter(|token| {
            matches!(token.kind(), TokenKind::Word | TokenKind::Words | TokenKind::Quote)
        });
        out.extend(
            texts.filter_map(|token| lost_backslashes(&source[token.span()], token.span().start)),
        );
    }
}

fn duplicates(entries: Entries<'_>, code: &'static str, noun: &str, out: &mut Vec<Diagnostic>) {
    /// Up to this many entries, comparing each pair is quicker than hashing.
    const FEW: usize = 16;
    let mut firsts: HashMap<Symbol, Span> = HashMap::new();
    for (index, entry) in entries.clone().enumerate() {
        let first = if entries.len() <= FEW {
            let earlier =
                entries.clone().take(index).find(|other| other.symbol() == entry.symbol());
            earlier.unwrap_or(entry).key_span()
        } else {
            *firsts.entry(entry.symbol()).or_insert(entry.key_span())
        };
        // A key with no width was made up by the repair.
        if first != entry.key_span() && !entry.key_span().range().is_empty() {
            let message = format!("the {noun} `{}` is given more than once", clip(entry.key()));
            out.push(
                Diagnostic::warning(code, message, entry.key_span())
                    .with_label("a look-up never finds this one")
                    .with_related(first, "first given here")
                    .with_help("remove or rename one of them"),
            );
        }
    }
}

/// One warning for all the backslashes in a token that stand before a letter or a digit.
fn lost_backslashes(raw: &str, start: usize) -> Option<Diagnostic> {
    let mut warning = None;
    let mut rest = raw;
    while let Some((_, escaped)) = rest.split_once('\\') {
        let at = start + raw.len() - escaped.len() - 1;
        let character = escaped.chars().next()?;
        rest = &escaped[character.len_utf8()..];
        if character.is_alphanumeric() {
            let first = || {
                let message =
                    format!("`\\{character}` is just `{character}`: the backslash is lost");
                Diagnostic::warning(
                    "lost-backslash",
                    message,
                    Span::from(at..at + 1 + character.len_utf8()),
                )
                .with_label("UDL has no escape codes")
                .with_help(
                    "write `\\\\` for a backslash; type a line break or a tab as itself, in quotes",
                )
            };
            warning = Some(warning.unwrap_or_else(first).with_edit(Span::from(at..at), "\\"));
        }
    }
    warning
}
