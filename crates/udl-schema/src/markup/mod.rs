//! Vocabularies for markup, under the keyword `x-udl-markup`.

mod findings;
pub(crate) mod grammar;
pub(crate) mod vocabulary;

use udl_ast::Node;

use crate::{
    check::{Checker, Finding},
    datum::{Datum, Shape},
    graph::rule::RuleId,
    subschema::Subschema,
};
use findings::{Findings, Part};
use vocabulary::Vocabulary;

/// Checks each value against the vocabulary of the rule beside it.
pub(crate) fn check_markup<'d>(
    checker: &Checker<'_>,
    mut pending: Vec<(Node<'d>, RuleId)>,
) -> Vec<Finding<'d>> {
    let (graph, mut of_parts) = (checker.graph, Vec::new());
    let mut findings = Findings::default();
    while let Some((node, id)) = pending.pop() {
        let Some(vocabulary) = Vocabulary::of(Subschema { graph, id }) else { continue };
        findings.check(node, vocabulary);
        for (part, schema) in std::mem::take(&mut findings.parts) {
            let mut outcome = match part {
                Part::Argument(argument) => checker.check_node(schema.id, argument),
                Part::Attributes(directive) => {
                    let shape = Shape::of_entries(directive.attributes(), &mut false);
                    let attributes = Datum { shape, node: Some(directive.node()) };
                    checker.check_datum(schema.id, attributes)
                }
            };
            of_parts.append(&mut outcome.findings);
            // A vocabulary on the attributes as a whole would lead back to the same directive.
            pending.extend(outcome.markup.into_iter().filter(|(inner, _)| match part {
                Part::Attributes(directive) => inner.id() != directive.node().id(),
                Part::Argument(_) => true,
            }));
        }
    }
    findings.diagnostics.into_iter().map(Finding::from).chain(of_parts).collect()
}
