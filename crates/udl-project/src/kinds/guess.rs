//! The kind of a file that declares none.

use udl_ast::{Kind, Node};
use udl_lexer::{Lexer, TokenKind};
use udl_lint::FileKind;

use super::Subject;

/// It is [`FileKind::Any`] unless the text speaks clearly for another.
pub(super) fn kind_of(subject: &Subject<'_>) -> FileKind {
    let document = subject.document;
    let is_list = matches!(document.root().kind(), Kind::Dictionary | Kind::Sequence);
    // The tree of a text with errors is itself a guess, and one `;` in a sentence makes it a list.
    if !is_list || subject.has_syntax_errors {
        match first_label(subject.text) {
            Some("documentclass") => return FileKind::Tex,
            Some("a" | "b" | "code" | "em" | "i" | "span" | "strong") if !is_list => {
                return FileKind::Html;
            }
            Some(label) if udl_markup::is_html_block(label) => return FileKind::Html,
            _ if subject.has_syntax_errors && is_sentences(subject.text) => return FileKind::Html,
            _ => {}
        }
    }
    if (is_list || subject.has_syntax_errors) && super::article::is_likely(subject) {
        return FileKind::Article;
    }
    let has_directive = || document.containers().any(is_markup);
    if is_list && !has_directive() { FileKind::Data } else { FileKind::Any }
}

/// The label of the directive that `text` starts with.
fn first_label(text: &str) -> Option<&str> {
    let mut tokens = Lexer::new(text);
    let is_opener = matches!(tokens.next()?.kind(), TokenKind::OpenAngle | TokenKind::OpeningTag);
    Some(&text[tokens.next().filter(|_| is_opener)?.span()])
}

/// Whether `text` starts and ends as a sentence does, and has no line that is laid out as an entry.
fn is_sentences(text: &str) -> bool {
    let Some(first) = Lexer::new(text).next().filter(|it| it.kind() == TokenKind::Words) else {
        return false;
    };
    let is_entry = |line: &str| {
        let has_key = line.split_whitespace().next().is_some_and(|word| word.ends_with(':'));
        has_key || line.trim_end().ends_with(';')
    };
    text[first.span()].starts_with(char::is_uppercase)
        && text.trim_end().ends_with(['.', '?', '!'])
        && !text.lines().any(is_entry)
}

/// Whether this is a directive, and is neither the `<T>` of `Vec<T>` nor a mail address.
pub(super) fn is_markup(node: Node<'_>) -> bool {
    node.as_directive().is_ok_and(|directive| {
        let (label, source) = (directive.label(), node.document().source().unwrap_or_default());
        let before = source.get(..node.span().start()).unwrap_or_default();
        let is_type = before.ends_with(char::is_alphanumeric) && !matches!(label, "br" | "wbr");
        let is_address = label.find('@').is_some_and(|at| at > 0);
        node.children().any(|child| child.kind() != Kind::Empty) || !(is_type || is_address)
    })
}
