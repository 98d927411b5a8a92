//! Suggests the braces for entries that are nested by indentation alone, as in YAML.

use udl_ast::Root;
use udl_diagnostic::{Diagnostic, Edit};

use super::{
    quoting::{insert, without_remedies},
    typed::after_key,
};

pub(super) fn suggest_braces(text: &str, diagnostics: &mut [Diagnostic]) {
    let unmended = |it: &&mut Diagnostic| it.code() == "missing-opener" && it.fix().is_empty();
    for error in diagnostics.iter_mut().filter(unmended).take(Diagnostic::MAX_SHOWN) {
        // The error is at the first nested key, so the block starts on the line before.
        let parent = text[..error.span().start()].trim_end();
        let start = parent.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        if let Some(edits) = parent.ends_with(':').then(|| braces(text, start)).flatten() {
            let braced = without_remedies(error)
                .with_suggestion("put the indented entries in braces", edits);
            *error = error.suggestions().iter().take(1).fold(braced, |it, other| {
                it.with_suggestion(other.title().to_owned(), other.edits().to_vec())
            });
        }
    }
}

/// The edits for the block whose key is on the line at `start`, if they make it valid.
fn braces(text: &str, start: usize) -> Option<Vec<Edit>> {
    let mut edits = Vec::new();
    // The indentation of each key whose block is open.
    let mut open: Vec<&str> = Vec::new();
    let (mut at, mut end, mut line_end) = (start, start, "\n");
    for line in text[start..].split_inclusive('\n') {
        let (line_start, entry) = (at, line.trim_start_matches('\u{feff}').trim());
        at += line.len();
        if entry.is_empty() || entry.starts_with("# ") {
            continue;
        }
        let indent = &line[..line.len() - line.trim_start().len()];
        while let Some(outer) = open.pop_if(|outer| outer.len() >= indent.len()) {
            edits.push(Edit::new((end..end).into(), format!("{line_end}{outer}}};")));
        }
        if open.is_empty() && line_start > start {
            break;
        }
        if line.ends_with("\r\n") {
            line_end = "\r\n";
        }
        end = line_start + line.trim_end().len();
        let value = after_key(entry)?;
        let code = value.split_once(" # ").map_or(value, |(code, _)| code.trim_end());
        if value.is_empty() {
            open.push(indent);
            edits.push(insert(end, " {"));
        } else if !code.ends_with(';') {
            edits.push(insert(end - value.len() + code.len(), ";"));
        }
    }
    let closers = open.iter().rev().map(|outer| format!("{line_end}{outer}}};"));
    edits.extend(closers.map(|closer| Edit::new((end..end).into(), closer)));

    let in_block = |edit: &Edit| {
        let at = edit.span().start() - start;
        Edit::new((at..at).into(), edit.replacement().to_owned())
    };
    let block = Edit::apply(&edits.iter().map(in_block).collect::<Vec<_>>(), &text[start..end])?;
    udl_parser::parse_if_valid(&block, Some(Root::Dictionary)).map(|_| edits)
}
