//! Finding every wrong formula, as a writer stops at the first.

use udl_ast::{Builder, Node};
use udl_diagnostic::Diagnostic;
use udl_markup::Expansion;

/// Writes each formula as HTML by itself, after those that define commands, for the sake of its errors.
pub(crate) fn check_each(formulas: &[Node<'_>], expansion: &mut Expansion<'_>) {
    let mut defining = Vec::new();
    let mut errors = 0;
    for &formula in formulas {
        let labels =
            || formula.descendants().filter_map(|it| Some(it.as_directive().ok()?.label()));
        // Each of these has an error already.
        if labels().any(|label| matches!(label, Expansion::FAILED | "@" | "@list")) {
            continue;
        }
        let mut tree = Builder::new();
        tree.begin_compound();
        for &formula in defining.iter().chain([&formula]) {
            tree.at(Node::span(formula)).begin_directive("$").node(formula).end();
        }
        tree.end();
        if tree.finish().is_ok_and(|tree| expansion.write_html(tree.root()).is_none()) {
            errors += 1;
        } else if labels().any(|label| matches!(label, "newcommand" | "renewcommand")) {
            defining.push(formula);
        }
        if errors + defining.len() > Diagnostic::MAX_SHOWN {
            return;
        }
    }
}
