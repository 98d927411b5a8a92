//! One error for each value that was typed as it is, in place of the syntax errors that it causes.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, Edit, Severity};
use udl_lint::FileKind;

use super::{
    Subject,
    lines::{self, Fault, Finding},
    quoting::{insert, quote, unquoted_value, with_fix, with_quotes, without_remedies},
    typed::Verdict,
};

/// The errors that already say that a character is not text.
const ABOUT_TEXT: [&str; 3] = ["colon-in-text", "semicolon-in-text", "angle-in-text"];

pub(super) fn review(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let text = subject.text;
    let has_markup = match subject.declared {
        Some(kind) => kind == FileKind::Article,
        None => text.contains(">:") || text.contains("<+"),
    };
    let findings = lines::find(text, has_markup);
    if findings.is_empty() {
        return;
    }
    let mut values: Vec<Span> = findings.iter().flat_map(|it| &it.values).copied().collect();
    values.sort_by_key(|value| value.start());

    let is_syntax_error = |it: &Diagnostic| {
        let mut pages = udl_diagnostic::catalogue::SYNTAX_ERRORS.iter();
        it.severity() == Severity::Error && pages.any(|page| page.code == it.code())
    };
    let (mut errors, mut others): (Vec<_>, Vec<_>) =
        diagnostics.drain(..).partition(is_syntax_error);
    errors.sort_by_key(|error| error.span().start());
    others.retain(|other| {
        let next = values.partition_point(|value| value.end() <= other.span().start());
        values.get(next).is_none_or(|value| value.start() >= other.span().end())
    });
    diagnostics.extend(findings.iter().map(|finding| explain(finding, text, &errors)));
    diagnostics.extend(others);

    // The errors that remain without these values are those that have another cause.
    let masked = masked(text, &values);
    let rest = udl_parser::parse_lean(&masked, subject.options.root_for(text));
    diagnostics.extend_from_slice(rest.errors());
}

/// `text` with plain words in place of each value. Every offset and every line stays where it is.
fn masked(text: &str, values: &[Span]) -> String {
    let mask = |byte: u8| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { 'x' };
    let words =
        |&value: &Span| Edit::new(value, text[value.range()].bytes().map(mask).collect::<String>());
    let words: Vec<Edit> = values.iter().map(words).collect();
    Edit::apply(&words, text).unwrap_or_else(|| text.to_owned())
}

/// `errors` are those of the parser, in source order.
fn explain(finding: &Finding, text: &str, errors: &[Diagnostic]) -> Diagnostic {
    let first = finding.values[0];
    let Fault::NoQuotes(verdict) = finding.fault else {
        let mark = Span::from(first.start()..first.start() + 1);
        let error = Diagnostic::error("unclosed-quote", "this quote is never closed", mark)
            .with_label("opened here")
            .with_help("add the closing `\"`");
        return with_fix(error, &[insert(first.end(), "\"")]);
    };
    let edits: Vec<Edit> = finding.values.iter().flat_map(|&value| quote(text, value)).collect();
    let earlier = errors.partition_point(|error| error.span().start() < first.start());
    let own = errors.get(earlier).filter(|error| error.span().start() <= first.end());
    let mut error = match own {
        Some(own) if own.fix() == edits && verdict == Verdict::Sure => return own.clone(),
        Some(own) if verdict == Verdict::Doubtful || ABOUT_TEXT.contains(&own.code()) => {
            without_remedies(own)
        }
        _ => unquoted_value(first).with_severity(Severity::Error),
    };
    if finding.values.len() > 1 {
        error = error.with_help("put each such element in quotes");
    }
    error = with_quotes(error, edits.clone(), verdict == Verdict::Sure);
    if let (Some(own), Verdict::Doubtful) = (own, verdict) {
        let fix = (own.help().unwrap_or("Correct the slip"), own.fix());
        let suggestions = own.suggestions().iter().map(|it| (it.title(), it.edits()));
        for (title, rival) in [fix].into_iter().chain(suggestions) {
            if !rival.is_empty() && rival != edits {
                error = error.with_suggestion(title.to_owned(), rival.to_vec());
            }
        }
    }
    error
}
