//! What rendering would say of a text, as messages of its check.

use udl_ast::{Directive, Document, Position, Span};
use udl_diagnostic::{Diagnostic, Severity};

use super::{Messages, Page, Rendering, Target};
use crate::Options;

/// Adds the messages of rendering a valid text. Those from an included file are put at the include.
pub(crate) fn review(
    text: &str,
    document: &Document,
    options: &Options,
    target: Target,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let rendering = Rendering {
        target,
        definitions: &options.definitions,
        includes: options.includes.as_deref().map(|includes| includes as _),
        is_check: true,
        ..Rendering::default()
    };
    // With no files to read, nothing is known of what the text will be rendered with.
    let is_fragment = options.includes.as_ref().is_none_or(|includes| includes.is_for_part());
    let mut page = Page::default();
    let is_article = udl_article::is_article(document.root());
    let options = super::options_for(options, target, is_article);
    if is_article {
        page.write_article(text, document, &options, &rendering, is_fragment, diagnostics);
    } else {
        page.write(text, document, &options, &rendering, is_fragment, diagnostics);
    }
    // A check knows no other articles, but the text may well be rendered with them.
    for messages in &mut page.messages {
        messages.diagnostics.retain(|message| message.code() != "needs-folder");
    }
    let has_included_messages = page.messages.iter().any(|messages| messages.file.is_some());
    let includes = if has_included_messages { includes_in(text, document) } else { Vec::new() };
    for messages in page.messages {
        let Some(file) = &messages.file else {
            diagnostics.extend(messages.diagnostics);
            continue;
        };
        let include = include_of(&messages, &includes);
        let mut position = Position::of(file.text(), 0);
        for inner in messages.diagnostics.iter().take(Diagnostic::MAX_SHOWN) {
            position = position.seek(file.text(), inner.span().start());
            let message = format!("in {}:{position}: {}", file.name(), inner.message());
            let mut outer = Diagnostic::warning(inner.code(), message, include)
                .with_severity(inner.severity())
                .with_label(match inner.severity() {
                    Severity::Error => "this include fails",
                    _ => "included here",
                });
            if let Some(help) = inner.help() {
                outer = outer.with_help(help.to_owned());
            }
            diagnostics.push(outer);
        }
    }
}

fn includes_in<'a>(text: &str, document: &'a Document) -> Vec<(Position, Directive<'a>)> {
    let directives = document.root().descendants().filter_map(|node| node.as_directive().ok());
    let mut position = Position::of(text, 0);
    let located = |include: Directive<'a>| {
        position = position.seek(text, include.span().start());
        (position, include)
    };
    directives.filter(|it| it.label() == "@include").map(located).collect()
}

/// The label of the include that led to the file of `messages`.
fn include_of(messages: &Messages, includes: &[(Position, Directive<'_>)]) -> Span {
    let position = messages.origin.as_ref().and_then(|origin| origin.includes().last()?.1);
    let is_cause = |(at, include): &&(Position, Directive<'_>)| match position {
        Some(position) => *at == position,
        None => {
            let path = include.arguments().next().and_then(|path| path.as_text().ok());
            path == messages.path_in_page.as_deref()
        }
    };
    let include = includes.iter().find(is_cause).or(includes.first());
    include.map_or_else(Span::default, |(_, include)| include.label_span())
}
