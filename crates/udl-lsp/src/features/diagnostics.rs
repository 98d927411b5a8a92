//! Errors and warnings, and their fixes.

use lsp_types as lsp;
use udl_parser::{Diagnostic, Edit, Label, Severity};

use super::workspace_edit;
use crate::file::File;

pub(crate) fn all(file: &File) -> Vec<lsp::Diagnostic> {
    file.diagnostics.iter().map(|diagnostic| convert(file, diagnostic)).collect()
}

/// The fixes of the diagnostics on the lines of `range`.
pub(crate) fn fixes(file: &File, range: lsp::Range) -> Vec<lsp::CodeAction> {
    let is_near = |label: &Label| {
        let place = file.range(label.span());
        place.start.line <= range.end.line && range.start.line <= place.end.line
    };
    let edit = |edit: &Edit| lsp::TextEdit {
        range: file.range(edit.span()),
        new_text: edit.replacement().into(),
    };
    let fixable =
        file.diagnostics.iter().filter(|it| !it.fix().is_empty() && it.labels().any(is_near));
    let action = |diagnostic: &Diagnostic| lsp::CodeAction {
        title: format!("Fix: {}", diagnostic.message()),
        kind: Some(lsp::CodeActionKind::QuickFix),
        diagnostics: Some(vec![convert(file, diagnostic)]),
        is_preferred: Some(true),
        edit: Some(workspace_edit(file, diagnostic.fix().iter().map(edit))),
        ..lsp::CodeAction::default()
    };
    fixable.map(action).collect()
}

fn convert(file: &File, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = diagnostic.labels().skip(1).map(|label| lsp::DiagnosticRelatedInformation {
        location: lsp::Location { uri: file.uri.clone(), range: file.range(label.span()) },
        message: label.message().into(),
    });
    let help = diagnostic.help().map_or_else(String::new, |help| format!("\nhelp: {help}"));
    lsp::Diagnostic {
        range: file.range(diagnostic.span()),
        severity: Some(match diagnostic.severity() {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            _ => lsp::DiagnosticSeverity::Warning,
        }),
        code: Some(lsp::Code::String(diagnostic.code().into())),
        source: Some("udl".into()),
        message: lsp::Message::String(format!("{}{help}", diagnostic.message())),
        related_information: Some(related.collect()),
        code_description: None,
        tags: None,
        data: None,
    }
}
