//! The checks of one value in a valid text.

use udl_ast::{Kind, Node, Span, Step};
use udl_diagnostic::{Diagnostic, Edit, Severity, clip};

use super::{
    quoting::{PUT_IN_QUOTES, insert, inside_single_quotes, quote, unquoted_value, with_quotes},
    typed::{has_only_needed_escapes, is_identifier, is_list, needless_backslash},
    valid::{Data, Found},
};

/// `item_start` is where the value's key starts, if it has one.
pub(super) fn check(data: Data<'_>, value: Node<'_>, item_start: usize) -> Option<Diagnostic> {
    let (span, written) = (value.span(), data.written(value.span()));
    match value.kind() {
        Kind::Empty => only_comments(written, span),
        Kind::Text if written.starts_with('"') => None,
        Kind::Text if written.starts_with('{') => grouped_text(data, span),
        Kind::Text
            if written.bytes().any(|byte| matches!(byte, b'\'' | b'\\' | b':' | b'\n' | b'\r')) =>
        {
            single_quotes(data, span)
                .or_else(|| line_break(data, span, item_start))
                .or_else(|| lost_backslash(data, span))
                .or_else(|| lost_colons(data, span))
        }
        Kind::Text => foreign_literal(data, span).or_else(|| version(data, value)),
        _ => single_quotes(data, span).or_else(|| markup(data, value)),
    }
}

/// Whether this compound or directive is a variant such as `Ring {r: 2}`, a YAML tag, or text with macros.
pub(super) fn is_data(data: Data<'_>, value: Node<'_>) -> bool {
    let is_tag_or_macro = |part: Node<'_>| {
        part.as_directive().is_ok_and(|it| {
            it.label()
                .strip_prefix(['!', '@'])
                .is_some_and(|name| !name.is_empty() && !name.starts_with("--"))
        })
    };
    let mut parts = value.parts();
    if let (Some(name), Some(list), None) = (parts.next(), parts.next(), parts.next())
        && matches!(list.kind(), Kind::Dictionary | Kind::Sequence)
    {
        let has_space = name.span().end() < list.span().start();
        return has_space && (name.is_quoted() || is_identifier(data.written(name.span())));
    }
    value.parts().any(is_tag_or_macro)
        && value.parts().all(|part| part.kind() == Kind::Text || is_tag_or_macro(part))
}

/// Text beside a quote, a bracket or a directive.
fn markup(data: Data<'_>, value: Node<'_>) -> Option<Diagnostic> {
    let (span, written) = (value.span(), data.written(value.span()));
    let first_word = written.split(' ').next().unwrap_or_default();
    let has_two_parts = value.parts().len() == 2;
    // `Name "Kim"` is a variant with its text, and `x^{2}` or `<b>:x` may be meant as markup.
    let is_variant = has_two_parts
        && first_word.starts_with(char::is_uppercase)
        && is_identifier(first_word)
        && written[first_word.len()..].trim_start().starts_with('"');
    let is_formula = written.contains("^{") || written.contains("_{");
    if !data.is_declared && (is_variant || is_formula) {
        return None;
    }
    let is_anchor = has_two_parts
        && first_word.strip_prefix(['&', '!']).is_some_and(is_identifier)
        && written.ends_with([']', '}']);
    // Lists or quotes side by side are more likely items that lack a `;`.
    let are_items = value.kind() == Kind::Compound
        && value.parts().all(|part| {
            let text = data.written(part.span());
            text == "," || (text.starts_with(['[', '{', '"']) && !text.starts_with("{{"))
        });
    let is_doubtful = is_variant
        || is_anchor
        || are_items
        || may_be_dictionary(written)
        || has_only_needed_escapes(written)
        || written.contains(">:")
        || written.contains("<+")
        || is_wrapped(data, span);
    let severity = if data.is_declared { Severity::Error } else { Severity::Warning };
    let message = unquoted_value(span).with_severity(severity);
    Some(with_quotes(message, quote(data.text, span), !is_doubtful))
}

/// Whether this is `{…}` or `Name {…}` round several words, and so may be a dictionary with a slip.
fn may_be_dictionary(written: &str) -> bool {
    let inside = written.split_once('{').map(|(_, inside)| inside);
    is_list(written)
        && inside.is_some_and(|it| it.starts_with(char::is_alphabetic) && it.contains(' '))
}

/// Whether the text has further lines, and all are indented under its first. Quotes would keep those blanks.
fn is_wrapped(data: Data<'_>, span: Span) -> bool {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let written = data.written(span);
    let mut further = written.split(['\n', '\r']).skip(1).filter(|it| !it.is_empty()).peekable();
    if further.peek().is_none() || written.contains("\\\n") {
        return false;
    }
    let before = &data.text[..span.start()];
    let head = &before[before.rfind(['\n', '\r']).map_or(0, |at| at + 1)..];
    let least = indent(head) + usize::from(!head.trim().is_empty());
    further.all(|line| indent(line) >= least)
}

/// Checks a sequence for a line of shell code whose semicolons make several elements of it.
pub(super) fn split_scripts(data: Data<'_>, sequence: Node<'_>, found: &mut Vec<Found>) {
    let mut elements = sequence.children().map(Node::span).peekable();
    while let Some(first) = elements.next() {
        let opens_block = |it: &Span| {
            ["do ", "do\n", "then ", "then\n"]
                .iter()
                .any(|word| data.written(*it).starts_with(word))
        };
        if !elements.peek().is_some_and(opens_block) || data.indentation(first.start()).is_none() {
            continue;
        }
        let mut script = first;
        while let Some(next) = elements.next_if(|it| data.indentation(it.start()).is_none()) {
            script = script.to(next);
        }
        let last_word = data.written(script).rsplit(char::is_whitespace).next();
        if script != first && matches!(last_word, Some("done" | "fi")) {
            found.push((
                script,
                with_quotes(unquoted_value(script), quote(data.text, script), true),
            ));
        }
    }
}

fn grouped_text(data: Data<'_>, span: Span) -> Option<Diagnostic> {
    let written = data.written(span);
    // Braces round several words are a matter of taste, and round one they look like a placeholder.
    let is_placeholder = !written.contains(char::is_whitespace);
    if !data.is_declared && !is_placeholder {
        return None;
    }
    let warning = Diagnostic::warning("lost-braces", "these braces are not part of the text", span)
        .with_label("the braces only group it")
        .with_help("put the whole value in quotes, or remove the braces");
    let is_sure = data.is_declared && is_placeholder && !written.contains(['"', '=', ':']);
    Some(with_quotes(warning, quote(data.text, span), is_sure))
}

fn only_comments(written: &str, span: Span) -> Option<Diagnostic> {
    if !written.starts_with('{') || !written.contains('#') {
        return None;
    }
    let message = "braces that hold only comments are Empty, and not a dictionary";
    let warning =
        Diagnostic::warning("only-comments", message, (span.start()..span.start() + 1).into())
            .with_label("this is read as null")
            .with_help("write `{:}` for a dictionary with no entries");
    let comments = written[1..written.len() - 1].trim_end_matches([' ', '\t']);
    let indent = &written[1 + comments.len()..written.len() - 1];
    let edit = Edit::new(span, format!("{comments}{indent}{{:}}"));
    Some(warning.with_suggestion("Write `{:}` after the comments", [edit]))
}

fn single_quotes(data: Data<'_>, span: Span) -> Option<Diagnostic> {
    let inside = inside_single_quotes(data.written(span))?;
    // Round real markup, the apostrophes may be punctuation.
    if inside.contains(">:") || inside.contains("<+") {
        return None;
    }
    let warning = Diagnostic::warning("single-quotes", "single quotes are part of the text", span)
        .with_label("this keeps its apostrophes")
        .with_help("use double quotes");
    Some(with_quotes(warning, quote(data.text, span), true))
}

fn line_break(data: Data<'_>, span: Span, item_start: usize) -> Option<Diagnostic> {
    /// Prose is not wrapped where the next word would end before this column.
    const NARROWEST_WRAP: usize = 32;
    let written = data.written(span);
    let (first, rest) = written.split_once(['\n', '\r'])?;
    let second = rest.trim_start().split(['\n', '\r']).next().unwrap_or_default();
    let second_start = span.end() - rest.trim_start().len();
    let is_flush = data.indentation(second_start) <= data.indentation(item_start);
    let next_word = second.split(' ').next().unwrap_or_default();
    let is_short = first.len() + next_word.len() < NARROWEST_WRAP;
    let is_block = span.start() > item_start && data.indentation(span.start()).is_some();
    let is_entry = span.start() > item_start;
    let is_unlike_prose = written.starts_with("-----")
        || (is_flush && is_entry)
        || (is_short && is_block)
        || !is_wrapped(data, span);
    if !data.is_declared && !is_unlike_prose {
        return None;
    }
    let warning = Diagnostic::warning("lost-line-breaks", "these lines are read as one line", span)
        .with_label("each line break is read as a space")
        .with_help("put the value in quotes, which keep its lines, or end each item with `;`");
    if let Some((name, _)) = second.split_once(" = ").filter(|(name, _)| is_identifier(name)) {
        let equals = second_start + name.len();
        let end = insert(span.start() + first.trim_end().len(), ";");
        let edits = [end, Edit::new((equals..equals + 2).into(), ":")];
        return Some(warning.with_suggestion("Make the second line an entry", edits));
    }
    // After one word, or before a line of words only, a `;` is as likely to be missing as the quotes.
    let is_code = first.contains(' ')
        && !written.split_whitespace().all(is_identifier)
        && !first.ends_with(',');
    let is_sure = (data.is_declared || first.ends_with('\\')) && is_code && !is_wrapped(data, span);
    Some(with_quotes(warning, quote(data.text, span), is_sure))
}

fn lost_backslash(data: Data<'_>, span: Span) -> Option<Diagnostic> {
    let written = data.written(span);
    let at = needless_backslash(written)?;
    let character = written[at + 1..].chars().next()?;
    let escape = Span::from(span.start() + at..span.start() + at + 1 + character.len_utf8());
    let message = format!("`\\{character}` is just `{character}`: the backslash is lost");
    let warning = Diagnostic::warning("lost-backslash", message, escape)
        .with_label("UDL has no escape codes")
        .with_help("put the value in quotes, with `\\\\` for each backslash");
    // A pair may be one backslash or two, and `\:` shows that the author escapes on purpose.
    let is_sure = !["\\\\", "\\:", "\\;"].iter().any(|escape| written.contains(escape));
    Some(with_quotes(warning, quote(data.text, span), is_sure))
}

/// Checks a key or a value for `::` inside a name, or between two as in `Topic :: Games`.
/// `Price:: 300`, `12::30` and `http:://` are escapes.
pub(super) fn lost_colons(data: Data<'_>, span: Span) -> Option<Diagnostic> {
    let written = data.written(span);
    let is_in_name = |(at, _): &(usize, &str)| {
        let (before, after) = (&written[..*at], &written[at + 2..]);
        let is_between_names = before.ends_with(' ') && after.starts_with(' ');
        is_between_names
            || (before.ends_with(|it: char| it.is_alphanumeric() || it == '_')
                && after.starts_with(|it: char| it.is_alphabetic() || matches!(it, '_' | '*')))
    };
    let at = match written {
        "::" => 0,
        _ => written.match_indices("::").find(is_in_name)?.0,
    };
    let colons = Span::from(span.start() + at..span.start() + at + 2);
    let warning = Diagnostic::warning("lost-colon", "`::` is read as one colon", colons)
        .with_label("this name loses a colon")
        .with_help("put the name in quotes");
    // `nginx::latest` may be written so for the sake of its one colon.
    let may_be_escape = written.split_once("::").is_some_and(|(name, tag)| {
        is_identifier(name) && is_identifier(tag) && tag.starts_with(char::is_lowercase)
    });
    let is_sure = (data.is_declared || !may_be_escape) && !written.contains('\\');
    Some(with_quotes(warning, quote(data.text, span), is_sure))
}

fn foreign_literal(data: Data<'_>, span: Span) -> Option<Diagnostic> {
    let written = data.written(span);
    let (meaning, spelling) = match written {
        "null" | "Null" | "NULL" => ("null", "{}"),
        "True" | "TRUE" => ("a boolean", "true"),
        "False" | "FALSE" => ("a boolean", "false"),
        _ => return None,
    };
    let message = format!("`{written}` is read as text, and not as {meaning}");
    let warning = Diagnostic::warning("foreign-literal", message, span)
        .with_label("this is text")
        .with_help(format!("write `{spelling}` for {meaning}, or put the text in quotes"))
        .with_suggestion(format!("Write `{spelling}`"), [Edit::new(span, spelling)]);
    Some(warning.with_suggestion(PUT_IN_QUOTES, quote(data.text, span)))
}

/// A number such as `3.10`, which is the same number as `3.1`.
fn version(data: Data<'_>, value: Node<'_>) -> Option<Diagnostic> {
    let (span, written) = (value.span(), data.written(value.span()));
    let (major, minor) = written.split_once('.')?;
    if !udl_fmt::looks_like_version(written) {
        return None;
    }
    // Prices look the same, so a guess wants a key that says so, or `3.9` just before.
    let names_version = |node: Node<'_>| matches!(node.item().map(|it| it.step()), Some(Step::Key(key)) if key.to_lowercase().contains("version"));
    let is_likely = || {
        let previous = value.prev_sibling().and_then(|it| it.as_text().ok());
        value.ancestors().take(2).any(names_version)
            || (minor == "10" && previous == Some(&format!("{major}.9")))
    };
    if !data.is_declared && !is_likely() {
        return None;
    }
    let number = written.trim_end_matches('0');
    let message = format!("`{}` is read as the number {number}", clip(written));
    let warning = Diagnostic::warning("version-as-number", message, span)
        .with_label("the last zero is lost")
        .with_help(format!("put a version in quotes, and write a number as `{number}`"));
    Some(warning.with_suggestion(PUT_IN_QUOTES, quote(data.text, span)))
}
