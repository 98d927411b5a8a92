//! Code actions: fixes, suggestions, quoting, and all fixes at once.

use lsp_types as lsp;
use serde_json::{Value, json};
use udl_diagnostic::{Diagnostic, Edit, Label};

use super::{diagnostics, quoting, workspace_edit};
use crate::{capabilities::Capabilities, file::File};

const QUICK_FIX: &str = "quickfix";
const REWRITE: &str = "refactor.rewrite";
const FIX_ALL: &str = "source.fixAll";

/// The kinds of action that `client` can be offered.
pub(crate) fn kinds(client: &Capabilities) -> Vec<&'static str> {
    let known =
        [(QUICK_FIX, true), (REWRITE, knows_rewrite(client)), (FIX_ALL, knows_fix_all(client))];
    known.into_iter().filter_map(|(kind, is_known)| is_known.then_some(kind)).collect()
}

/// The actions for the lines of `range` whose kinds `only` admits.
pub(crate) fn at(
    file: &File,
    range: lsp::Range,
    only: Option<&[String]>,
    client: &Capabilities,
) -> Vec<Value> {
    let mut actions = Vec::new();
    if !client.code_action_literals {
        return actions;
    }
    if only.is_none_or(|only| admits(only, QUICK_FIX)) {
        let is_near = |label: &Label| {
            let place = file.range(label.span());
            place.start.line <= range.end.line && range.start.line <= place.end.line
        };
        for diagnostic in file.diagnostics.iter().filter(|it| it.labels().any(is_near)) {
            let title = format!("Fix: {}", diagnostic.message());
            if let Some(mut action) = quick_fix(file, diagnostic, &title, diagnostic.fix(), client)
            {
                if client.preferred_actions {
                    action["isPreferred"] = true.into();
                }
                actions.push(action);
            }
            for each in diagnostic.suggestions() {
                actions.extend(quick_fix(file, diagnostic, each.title(), each.edits(), client));
            }
        }
    }
    if knows_rewrite(client) && only.is_none_or(|only| admits(only, REWRITE)) {
        let safe = quoting::offers(file, range)
            .into_iter()
            .filter(|(_, edit)| is_safe(file, std::slice::from_ref(edit)));
        actions.extend(safe.map(|(title, edit)| {
            let edit = workspace_edit(file, std::iter::once(text_edit(file, &edit)), client);
            json!({"title": title, "kind": REWRITE, "edit": edit})
        }));
    }
    // Editors ask for plain actions whenever the cursor moves, and this one reads the file many times.
    if knows_fix_all(client) && only.is_some_and(|only| admits(only, FIX_ALL)) {
        actions.extend(fix_all(file, client));
    }
    actions
}

fn knows_rewrite(client: &Capabilities) -> bool {
    client.code_action_kinds.has(REWRITE) || client.code_action_kinds.has("refactor")
}

fn knows_fix_all(client: &Capabilities) -> bool {
    client.code_action_kinds.has(FIX_ALL) || client.code_action_kinds.has("source")
}

/// Kinds form a hierarchy, in which `source` includes `source.fixAll`.
fn admits(only: &[String], kind: &str) -> bool {
    only.iter().any(|wanted| {
        let rest = kind.strip_prefix(wanted.as_str());
        wanted.is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })
}

fn quick_fix(
    file: &File,
    diagnostic: &Diagnostic,
    title: &str,
    edits: &[Edit],
    client: &Capabilities,
) -> Option<Value> {
    if edits.is_empty() || !is_safe(file, edits) {
        return None;
    }
    let edits = edits.iter().map(|edit| text_edit(file, edit));
    let mut action = json!({
        "title": title,
        "diagnostics": [diagnostics::convert(file, diagnostic, client)],
        "edit": workspace_edit(file, edits, client),
    });
    if client.code_action_kinds.has(QUICK_FIX) {
        action["kind"] = QUICK_FIX.into();
    }
    Some(action)
}

fn text_edit(file: &File, edit: &Edit) -> lsp::TextEdit {
    lsp::TextEdit { range: file.range(edit.span()), new_text: edit.replacement().into() }
}

fn fix_all(file: &File, client: &Capabilities) -> Option<Value> {
    let source = &file.lines.text;
    let (fixed, _) = udl_project::fix(source, file.options.as_ref().ok()?);
    if fixed == *source {
        return None;
    }
    let edit = lsp::TextEdit { range: file.lines.range(0..source.len()), new_text: fixed };
    let edit = workspace_edit(file, std::iter::once(edit), client);
    Some(json!({"title": "Apply all fixes", "kind": FIX_ALL, "edit": edit}))
}

/// Whether the client can make exactly these edits, and a valid file stays valid.
fn is_safe(file: &File, edits: &[Edit]) -> bool {
    let mut ends = edits.iter().flat_map(|edit| [edit.span().start(), edit.span().end()]);
    let Some(fixed) = Edit::apply(edits, &file.lines.text) else {
        return false;
    };
    ends.all(|offset| file.lines.is_addressable(offset))
        && (file.has_syntax_errors() || udl_parser::parse_if_valid(&fixed, file.root()).is_some())
}
