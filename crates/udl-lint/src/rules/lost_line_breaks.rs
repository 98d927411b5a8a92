//! Code in `pre` or `script` has no quotes.

use udl_ast::{Directive, Kind, Node, Span, Value};
use udl_diagnostic::{Diagnostic, Edit, Explanation};
use udl_fmt::labels::{Preformatted, preformatted};

use crate::{
    context::{File, Item},
    layout::{has_line_break, span_at},
};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "lost-line-breaks",
    summary: "Code in `pre` or `script` has no quotes.",
    details: "Outside quotes, a line break is read as a space and a line that starts with `# ` is \
        a comment. Preformatted text becomes one line, and in a script everything after `//` \
        becomes a comment. A `|` before the lines, as in YAML, is text and does not keep them.",
    example: "<+pre>\ncargo build\ncargo test\n<-pre>",
    corrected: "<+pre>\"cargo build\ncargo test\"<-pre>",
};

pub(crate) fn check(file: &File<'_>, directive: Directive<'_>) -> Option<Diagnostic> {
    let is_script = match preformatted(directive.label())? {
        Preformatted::Text => false,
        Preformatted::Script => true,
        // A style sheet loses nothing with its line breaks.
        _ => return None,
    };
    let mut content = directive.arguments().next_back()?;
    if let Value::Directive(code) = content.value()
        && code.label() == "code"
    {
        content = code.arguments().next_back()?;
    }
    let loses_a_line = |part: &Node<'_>| {
        if part.kind() != Kind::Text || part.is_quoted() {
            return false;
        }
        let written = file.text(part.span()).trim_matches(['{', '}']).trim();
        if is_script {
            return written
                .split_once("//")
                .is_some_and(|(before, after)| !before.ends_with(':') && has_line_break(after));
        }
        has_line_break(written)
    };
    let span = content.parts().find(loses_a_line)?.span();
    let warning = Diagnostic::warning(
        EXPLANATION.code,
        "these lines are read as one line",
        directive.label_span(),
    )
    .with_label("line breaks matter in this element")
    .with_help("put the content in quotes, which keep its line breaks");
    if !file.is_bare_text(content) || file.text(span).contains(['\\', ':']) {
        return Some(warning);
    }
    // Comments before the first word are part of what was meant.
    let head = &file.source[directive.span().start()..span.start()];
    let after_opener = head.find('>').filter(|_| directive.is_tag() && !head.contains(['"', '\\']));
    let start = match after_opener {
        Some(at) if head[at + 1..].trim_start().starts_with('#') => {
            span.start() - head[at + 1..].trim_start().len()
        }
        _ => span.start(),
    };
    let quotes = [start, span.end()].map(|at| Edit::new(span_at(at, 0), "\""));
    Some(warning.with_suggestion("Put the content in quotes", quotes))
}

/// Checks for a value whose lines follow a `|`, as in YAML.
pub(crate) fn after_bar(item: &Item<'_>) -> Option<Diagnostic> {
    let &[bar, first_word, ..] = item.atoms else { return None };
    let gap = Span::from(bar.end()..first_word.start());
    if !matches!(item.file.text(bar), "|" | "|-" | "|+") || !has_line_break(item.file.text(gap)) {
        return None;
    }
    let warning =
        Diagnostic::warning(EXPLANATION.code, "`|` does not keep the lines below it", bar)
            .with_label("this is text")
            .with_help("put the lines in quotes, which keep line breaks and indentation");
    Some(warning)
}
