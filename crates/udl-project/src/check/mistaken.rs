//! A text whose errors have one cause: it is not what it was taken for.
//!
//! Fixes for its single errors would turn it into nonsense, so it gets one message and no fix.

use udl_ast::{Kind, Root, Span};
use udl_diagnostic::Diagnostic;
use udl_lexer::{Lexer, TokenKind};

/// The words that start a definition in Web IDL, which Mozilla's UniFFI keeps in `.udl` files.
const WEB_IDL_WORDS: [&str; 6] =
    ["callback", "dictionary", "enum", "interface", "namespace", "typedef"];

/// Fewer lines than this, or fewer entries, are as likely to be a slip or a sentence.
const FEWEST_SIGNS: usize = 3;

/// The one error for `text`, which has `errors` syntax errors when it is read as `root`.
pub(super) fn error(text: &str, root: Option<Root>, errors: usize) -> Option<Diagnostic> {
    in_a_fence(text)
        .or_else(|| in_another_language(text))
        .or_else(|| is_a_dictionary(text, root?, errors))
}

/// A file that was copied from a page or a chat together with the marks around it.
fn in_a_fence(text: &str) -> Option<Diagnostic> {
    let first = text.trim_start_matches('\u{feff}').trim_start().lines().next()?.trim_end();
    if !first.starts_with("```") && !first.starts_with("~~~") {
        return None;
    }
    let start = first.as_ptr().addr() - text.as_ptr().addr();
    let message = "this line is a Markdown code fence, which is no part of UDL";
    let error = Diagnostic::error("not-udl", message, Span::from(start..start + first.len()));
    Some(error.with_help("keep only the lines between the fences"))
}

fn in_another_language(text: &str) -> Option<Diagnostic> {
    let first = lines_of_code(text).next()?;
    let language = if first.eq_ignore_ascii_case("[oledb]") {
        "a Microsoft data link"
    } else if first.starts_with("<NotepadPlus") {
        "a language definition of Notepad++"
    } else if is_web_idl(text) {
        "an interface definition, as Mozilla's UniFFI has in `.udl` files"
    } else if is_program(text) {
        "the code of a program"
    } else {
        return None;
    };
    let start = first.as_ptr().addr() - text.as_ptr().addr();
    let message = format!("this does not look like UDL, but like {language}");
    let error = Diagnostic::error("not-udl", message, Span::from(start..start + first.len()));
    Some(error.with_help("the file is left alone; the setting `exclude` keeps it out of searches"))
}

/// The trimmed lines, less blank ones and those that are comments in UDL or in C.
fn lines_of_code(text: &str) -> impl Iterator<Item = &str> {
    let mut is_in_comment = false;
    let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim);
    lines.filter(move |line| {
        let is_comment = is_in_comment || line.starts_with("/*");
        is_in_comment = is_comment && !line.contains("*/");
        !(is_comment || line.is_empty() || line.starts_with("//") || line.starts_with('#'))
    })
}

fn is_web_idl(text: &str) -> bool {
    // An attribute such as `[Error]` may stand before a definition, on its line or above it.
    let without_attribute = |line| match str::strip_prefix(line, '[') {
        Some(rest) => rest.split_once(']').map_or(line, |(_, after)| after.trim_start()),
        None => line,
    };
    let first = lines_of_code(text).map(without_attribute).find(|line| !line.is_empty());
    let mut words = first.unwrap_or_default().split_whitespace();
    let is_definition = words.next().is_some_and(|word| WEB_IDL_WORDS.contains(&word))
        && words
            .next()
            .is_some_and(|name| name.starts_with(|c: char| c.is_alphabetic() || c == '_'));
    is_definition && text.contains("};") && !lines_of_code(text).any(starts_with_key)
}

fn is_program(text: &str) -> bool {
    let is_call = |line: &&str| line.ends_with(");") || line.ends_with(") {");
    let calls = lines_of_code(text).filter(is_call).count();
    let has_udl =
        |line: &str| starts_with_key(line) || line.starts_with('<') || line.contains(">:");
    calls >= FEWEST_SIGNS
        && 3 * calls >= lines_of_code(text).count()
        && !lines_of_code(text).any(has_udl)
}

fn starts_with_key(text: &str) -> bool {
    let mut tokens = Lexer::new(text).map(|token| token.kind());
    matches!(tokens.next(), Some(TokenKind::Word | TokenKind::Quote))
        && matches!(tokens.next(), Some(TokenKind::Colon | TokenKind::TightColon))
}

/// Entries that each start a line and end in `;` are not prose, however the file was declared.
fn is_a_dictionary(text: &str, root: Root, errors: usize) -> Option<Diagnostic> {
    if root == Root::Dictionary || !starts_with_key(text) {
        return None;
    }
    let parsed = udl_parser::parse_lean(text, Some(Root::Dictionary));
    let top = parsed.document().root();
    if top.kind() != Kind::Dictionary || parsed.errors().len() >= errors {
        return None;
    }
    let is_laid_out = |span: Span| {
        let before = text.get(..span.start()).unwrap_or_default().trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with(['\n', '\r', '\u{feff}']))
            && text.get(span.end()..).is_some_and(|after| after.starts_with(';'))
    };
    let laid_out = top.items().filter(|item| is_laid_out(item.span())).count();
    let is_clear = laid_out >= FEWEST_SIGNS || (laid_out == 2 && top.items().count() == 2);
    if !is_clear {
        return None;
    }
    let wanted = if root == Root::Sequence { "a sequence" } else { "markup or one expression" };
    let message = format!("this file is a dictionary, but is read as {wanted}");
    let error = Diagnostic::error("wrong-root", message, top.entries().next()?.key_span());
    let kind = if top.get("content").is_some() { "article" } else { "data" };
    let help = format!("check it with `--kind {kind}`, and with no other root than `dictionary`");
    Some(error.with_label("this is its first key").with_help(help))
}
