//! Checks the documents of a YAML file, each by itself or as one sequence.

use udl_ast::{Builder, Document, Kind, Node};
use udl_diagnostic::Diagnostic;

use super::{Checker, Finding};
use crate::{
    datum::Datum,
    graph::{Graph, rule::Rule},
    types::Types,
};

/// What is wrong with `text`, which `udl_convert::read` has made into `root`.
pub(crate) fn check(checker: &Checker<'_>, text: &str, root: Node<'_>) -> Vec<Diagnostic> {
    let findings = |root| checker.check_root(root).1;
    let fits_as_read = checker.holds(Graph::ROOT, &Datum::spelled(root, &mut false));
    let takes_sequence = describes(checker.graph, Types::ARRAY, Rule::speaks_of_elements);
    if fits_as_read && (takes_sequence || root.kind() != Kind::Sequence) {
        return Vec::new();
    }
    let Ok(mut documents) = udl_convert::read_yaml_documents(text) else {
        return checker.diagnostics(findings(root));
    };
    let is_stream = documents.len() > 1;
    let is_left_out = |it: &mut Document| {
        it.root().kind() == Kind::Empty && text.get(it.root().span().range()) == Some("---")
    };
    documents.pop_if(|last| is_stream && is_left_out(last));

    let mut separate: Vec<Finding<'_>> =
        documents.iter().flat_map(|it| checker.check_root(it.root()).1).collect();
    if is_stream
        && takes_sequence
        && let Some(sequence) = sequence_of(&documents, root)
    {
        let together = checker.check_root(sequence.root()).1;
        let may_stand_alone = describes(checker.graph, Types::OBJECT, Rule::speaks_of_keys)
            || documents.iter().all(|it| it.root().kind() == Kind::Sequence);
        if together.is_empty() || !may_stand_alone {
            return checker.diagnostics(together);
        }
    }
    // A schema with no `type` accepts any sequence, so such a stream is valid as a whole.
    if fits_as_read {
        separate = separate.into_iter().map(Finding::into_warning).collect();
    }
    checker.diagnostics(separate)
}

/// Whether the root of the schema allows a type on purpose, and not by saying nothing.
fn describes(graph: &Graph, types: Types, speaks_of_it: fn(&Rule) -> bool) -> bool {
    let is_about_it = |rule: &Rule| {
        speaks_of_it(rule) || (rule.own_types != Types::ALL && rule.own_types.allows(types))
    };
    graph.types(&[Graph::ROOT]).allows(types)
        && graph.reach(&[Graph::ROOT]).into_iter().any(|id| is_about_it(&graph.rules[id]))
}

fn sequence_of(documents: &[Document], whole: Node<'_>) -> Option<Document> {
    let mut out = Builder::new();
    out.at(whole.span()).begin_sequence();
    for document in documents {
        out.node(document.root());
    }
    out.end();
    out.finish().ok()
}
