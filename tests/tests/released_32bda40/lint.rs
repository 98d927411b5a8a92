//! The released API of `udl-lint`.

use std::fmt::Debug;

use udl_ast::{Document, Span};
use udl_diagnostic::{Diagnostic, Explanation};
use udl_lint::{EXPLANATIONS, Pragmas, check_allowed_code, lint, warning_explanations};

use crate::traits::Auto;

fn functions() -> impl Iterator<Item = &'static Explanation> + Clone {
    const _: &[Explanation] = EXPLANATIONS;
    let _: fn(&str, &Document) -> Vec<Diagnostic> = lint;
    let _: fn(&str, Span) -> Result<(), Diagnostic> = check_allowed_code;
    warning_explanations()
}

fn pragmas<'a>() {
    let _: fn(&'a str, &Document) -> Pragmas<'a> = Pragmas::read;
    let _: fn(&Pragmas<'a>, &Diagnostic) -> bool = Pragmas::silences;
    let _: fn(&Pragmas<'a>) -> Option<(&'a str, Span)> = Pragmas::schema;
    let _: for<'b> fn(&'b Pragmas<'a>) -> &'b [Diagnostic] = Pragmas::warnings;
    implements!(Pragmas<'a>: Auto + Clone + Debug + Default);
}
