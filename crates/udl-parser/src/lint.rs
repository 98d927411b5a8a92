//! Warnings about valid input that silently loses data.

use udl_ast::{Document, Entry, Kind, MAX_SOURCE_LEN, Node, Span, Value};
use udl_diagnostic::{Diagnostic, Edit, clip};
use udl_lexer::{Lexer, Token, TokenKind};

/// Adds the warnings to `out`, which holds the errors in source order.
pub(crate) fn lint(source: &str, document: &Document, out: &mut Vec<Diagnostic>) {
    let errors: Vec<_> = out.iter().map(|error| error.span().start()).collect();
    let holds_error = |span: Span| {
        let first = errors.partition_point(|&start| start < span.start());
        errors.get(first).is_some_and(|&start| start <= span.end())
    };
    // For each name, the last list that used it, and where it did so first.
    let mut seen = vec![(usize::MAX, Span::default()); document.symbols().len()];
    for (list, node) in document.containers().enumerate() {
        let (code, noun) = match node.kind() {
            Kind::Dictionary => ("duplicate-key", "key"),
            Kind::Directive => ("duplicate-attribute", "attribute"),
            _ => continue,
        };
        // Around an error, the tree is a guess that may have put two lists into one.
        if node.entries().len() < 2 || holds_error(node.span()) {
            continue;
        }
        for entry in node.entries() {
            match &mut seen[entry.symbol().index()] {
                (user, first) if *user == list => out.push(duplicate(entry, *first, code, noun)),
                unseen => *unseen = (list, entry.key_span()),
            }
        }
    }
    if source.len() > MAX_SOURCE_LEN || !source.contains('\\') {
        return;
    }
    if !errors.is_empty() {
        return check_backslashes(source, (0..source.len()).into(), out);
    }
    // A text or a name with a backslash is shorter than its source, so only those are looked at.
    let mut check = |text: &str, span: Span, is_quoted: bool| {
        let is_decoded = text.len() + 2 * usize::from(is_quoted) != span.range().len();
        if is_decoded && may_lose_backslash(&source.as_bytes()[span.range()], is_quoted) {
            check_backslashes(source, span, out);
        }
    };
    let is_quote = |span: Span| source.as_bytes().get(span.start()) == Some(&b'"');
    let root = Some(document.root()).filter(|root| root.kind() == Kind::Text);
    for node in document.containers().chain(root) {
        if let Value::Directive(directive) = node.value() {
            check(directive.label(), directive.label_span(), is_quote(directive.label_span()));
        }
        node.entries()
            .for_each(|entry| check(entry.key(), entry.key_span(), is_quote(entry.key_span())));
        let values = node.children().chain(root);
        values.for_each(|value: Node<'_>| {
            if let Value::Text(text) = value.value() {
                check(text, value.span(), value.is_quoted());
            }
        });
    }
}

/// A quick test that passes over the usual escapes.
fn may_lose_backslash(mut rest: &[u8], is_quoted: bool) -> bool {
    while let Some(at) = memchr::memchr(b'\\', rest) {
        match rest.get(at + 1) {
            Some(b'"' | b'\\') => {}
            Some(next) if !is_quoted && next.is_ascii_punctuation() => {}
            _ => return true,
        }
        rest = &rest[at + 2..];
    }
    false
}

/// `span` holds whole tokens.
fn check_backslashes(source: &str, span: Span, out: &mut Vec<Diagnostic>) {
    for token in Lexer::new(&source[span.range()]) {
        if matches!(token.kind(), TokenKind::Word | TokenKind::Words | TokenKind::Quote) {
            let end = span.start() + token.span().end;
            out.extend(lost_backslashes(&source[..end], token));
        }
    }
}

fn duplicate(entry: Entry<'_>, first: Span, code: &'static str, noun: &str) -> Diagnostic {
    let message = format!("the {noun} `{}` is given more than once", clip(entry.key()));
    Diagnostic::warning(code, message, entry.key_span())
        .with_label("a look-up never finds this one")
        .with_related(first, "first given here")
        .with_help("remove or rename one of them")
}

/// One warning for all the backslashes in a token that protect nothing. `source` ends with the token.
fn lost_backslashes(source: &str, token: Token) -> Option<Diagnostic> {
    let is_quote = token.kind() == TokenKind::Quote;
    let mut lost = Vec::new();
    let mut rest = &source[source.len() - token.span().len()..];
    while let Some((_, escaped)) = rest.split_once('\\') {
        let at = source.len() - escaped.len() - 1;
        let character = escaped.chars().next()?;
        rest = &escaped[character.len_utf8()..];
        let is_needed_in_quote = match character {
            '"' | '\\' => true,
            // A backslash keeps a lone CR, and keeps that apart from a line end after it.
            '\r' if !rest.starts_with('\n') => true,
            '\r' | '\n' => source[..at].ends_with('\r'),
            _ => false,
        };
        if character.is_alphanumeric() || (is_quote && !is_needed_in_quote) {
            lost.push((at, character));
        }
    }
    let &(at, character) = lost.first()?;
    let (message, length) = match character {
        '\r' | '\n' => ("the backslash at the end of this line is lost".to_owned(), 1),
        _ => (
            format!("`\\{character}` is just `{character}`: the backslash is lost"),
            1 + character.len_utf8(),
        ),
    };
    let warning = Diagnostic::warning("lost-backslash", message, Span::from(at..at + length))
        .with_label("UDL has no escape codes")
        .with_help("write `\\\\` for a backslash; type a line break or a tab as itself, in quotes");
    let start = source.len() - token.span().len();
    Some(with_remedies(warning, &source[start..], start, &lost))
}

/// Doubling the `lost` backslashes is the fix, unless `written`, which starts at `start`, shows that
/// something else may have been meant.
fn with_remedies(
    warning: Diagnostic,
    written: &str,
    start: usize,
    lost: &[(usize, char)],
) -> Diagnostic {
    let doubling = lost.iter().map(|&(at, _)| Edit::new(Span::from(at..at), "\\"));
    let unsure =
        |warning: Diagnostic| warning.with_suggestion("Keep the backslashes", doubling.clone());

    // A reserved character may have been escaped out of habit, with no backslash meant.
    if lost.iter().all(|&(_, character)| "<>[]{}:;#".contains(character)) {
        let removal = lost.iter().map(|&(at, _)| Edit::new(Span::from(at..at + 1), ""));
        return unsure(warning).with_suggestion("Remove the backslashes", removal);
    }
    let is_path = matches!(written.as_bytes(), [_, _, b':', b'\\', ..] | [_, b'.', b'\\', ..]);
    let meanings: Option<Vec<Edit>> =
        lost.iter().map(|&(at, _)| escape_code(&written[at - start..], at)).collect();
    match meanings {
        Some(edits) if !is_path && written.starts_with('"') => {
            unsure(warning).with_suggestion("Write the characters that they stand for", edits)
        }
        // In `\\server\share`, the pair is as likely to be two backslashes as one.
        // In `c:\work\;`, the last backslash would stay single.
        _ if written.contains("\\\\") || written.contains("\\;") => unsure(warning),
        _ => doubling.fold(warning, |it, edit| it.with_edit(edit.span(), "\\")),
    }
}

/// An edit that writes what `text`, which is at `at`, starts with in JSON or C: a code such as `\n`.
fn escape_code(text: &str, at: usize) -> Option<Edit> {
    let (length, meaning) = match text.as_bytes() {
        [_, b'n', ..] => (2, "\n".into()),
        [_, b't', ..] => (2, "\t".into()),
        [_, b'r', ..] => (2, "\\\r".into()),
        [_, b'e', b'[', ..] => (2, "\u{1b}".into()),
        [_, letter @ (b'u' | b'x' | b'0'), ..] => {
            let length = if *letter == b'u' { 6 } else { 4 };
            let radix = if *letter == b'0' { 8 } else { 16 };
            let character = char::from_u32(u32::from_str_radix(text.get(2..length)?, radix).ok()?)?;
            let escape = if matches!(character, '"' | '\\' | '\r') { "\\" } else { "" };
            (length, format!("{escape}{character}"))
        }
        _ => return None,
    };
    Some(Edit::new(Span::from(at..at + length), meaning))
}
