//! The released API of `udl-diagnostic`.

use std::{borrow::Cow, fmt::Debug, hash::Hash};

use udl_ast::{Position, Span};
use udl_diagnostic::{
    Diagnostic, Edit, Error, Explanation, Label, RenderOptions, Severity, Suggestion, all_nearest,
    catalogue, check_size, clip, nearest, printable, printable_text, render, too_deep,
};

use crate::traits::{Auto, Data};

fn re_exports() {
    same_type!(udl_diagnostic::Position, Position);
    same_type!(udl_diagnostic::Span, Span);
    same_type!(udl_parser::Diagnostic, Diagnostic);
    same_type!(udl_parser::Edit, Edit);
    same_type!(udl_parser::Label, Label);
    same_type!(udl_parser::Severity, Severity);
    same_type!(udl_parser::RenderOptions, RenderOptions);
}

fn functions<'a, Names: IntoIterator<Item = &'a str>>() {
    let _: fn(Span) -> Diagnostic = too_deep;
    let _: fn(usize) -> Result<(), Diagnostic> = check_size;
    let _: fn(&str, Names) -> Option<&'a str> = nearest;
    let _: fn(&str, Names) -> Vec<&'a str> = all_nearest;
    let _: fn(&[Diagnostic], &str, &str, &RenderOptions) -> String = render;
    let _: fn(char) -> char = printable;
    let _: fn(&str) -> String = printable_text;
    let _: fn(&str) -> Cow<'_, str> = clip;
}

fn diagnostic<T: Into<Cow<'static, str>>, E: IntoIterator<Item = Edit>, M: Fn(Span) -> Span>() {
    let _: usize = Diagnostic::MAX_SHOWN;
    let _: fn(&'static str, T, Span) -> Diagnostic = Diagnostic::error;
    let _: fn(&'static str, T, Span) -> Diagnostic = Diagnostic::warning;
    let _: fn(Diagnostic, T) -> Diagnostic = Diagnostic::with_label;
    let _: fn(Diagnostic, Span, T) -> Diagnostic = Diagnostic::with_related;
    let _: fn(Diagnostic, T) -> Diagnostic = Diagnostic::with_help;
    let _: fn(Diagnostic, Span, T) -> Diagnostic = Diagnostic::with_edit;
    let _: fn(Diagnostic, T, E) -> Diagnostic = Diagnostic::with_suggestion;
    let _: fn(Diagnostic, Severity) -> Diagnostic = Diagnostic::with_severity;
    let _: fn(Diagnostic, Span) -> Diagnostic = Diagnostic::with_span;
    let _: fn(Diagnostic, M) -> Diagnostic = Diagnostic::map_spans;
    let _: fn(&Diagnostic) -> Severity = Diagnostic::severity;
    let _: fn(&Diagnostic) -> &'static str = Diagnostic::code;
    let _: fn(&Diagnostic) -> &str = Diagnostic::message;
    let _: fn(&Diagnostic) -> Span = Diagnostic::span;
    let _: fn(&Diagnostic) -> Option<&str> = Diagnostic::help;
    let _: fn(&Diagnostic) -> &[Edit] = Diagnostic::fix;
    let _: fn(&Diagnostic) -> &[Suggestion] = Diagnostic::suggestions;
    implements!(Diagnostic: Data);
}

fn labels(diagnostic: &Diagnostic) -> impl Iterator<Item = &Label> {
    let _: fn(&Label) -> Span = Label::span;
    let _: fn(&Label) -> &str = Label::message;
    implements!(Label: Data);
    diagnostic.labels()
}

fn severity() {
    let _ = [Severity::Error, Severity::Warning];
    let _: fn(Severity) -> &'static str = Severity::name;
    implements!(Severity: Data + Copy + Hash);
}

fn edits<'a, T: Into<Cow<'static, str>>, E: IntoIterator<Item = &'a Edit>>() {
    let _: fn(Span, T) -> Edit = Edit::new;
    let _: fn(&Edit) -> Span = Edit::span;
    let _: fn(&Edit) -> &str = Edit::replacement;
    let _: fn(E, &str) -> Option<String> = Edit::apply;
    let _: fn(&Suggestion) -> &str = Suggestion::title;
    let _: fn(&Suggestion) -> &[Edit] = Suggestion::edits;
    implements!(Edit: Data);
    implements!(Suggestion: Data);
}

fn error() {
    let _: fn(Vec<Diagnostic>) -> Option<Error> = Error::from_all;
    let _: fn(Error, &str) -> Error = Error::located_in;
    let _: fn(&Error) -> Option<Position> = Error::position;
    let _: fn(&Error) -> &[Diagnostic] = Error::diagnostics;
    implements!(Error: Data + std::error::Error + From<Diagnostic>);
    implements!(Error: From<udl_parser::Error> + From<udl_convert::Error>);
}

fn render_options(options: RenderOptions) -> [bool; 2] {
    implements!(RenderOptions: Auto + Clone + Debug + Default);
    [options.color, options.corrections]
}

/// The struct is exhaustive, so a new field would be a break too.
fn explanation(explanation: Explanation) -> [&'static str; 5] {
    implements!(Explanation: Data + Copy);
    let Explanation { code, summary, details, example, corrected } = explanation;
    [code, summary, details, example, corrected]
}

fn catalogue() -> impl Iterator<Item = &'static Explanation> + Clone {
    const _: [&[Explanation]; 6] = [
        catalogue::OTHER_ERRORS,
        catalogue::PARSER_WARNINGS,
        catalogue::RENDERING_WARNINGS,
        catalogue::SCHEMA_ERRORS,
        catalogue::SCHEMA_WARNINGS,
        catalogue::SYNTAX_ERRORS,
    ];
    catalogue::errors()
}
