//! The schemas that an article's `type` may name.

use std::fmt;

use udl_ast::Node;
use udl_diagnostic::Diagnostic;

/// Finds the schema for an article's `type`.
pub trait Types: fmt::Debug {
    /// The schema with this name, if there is one.
    fn schema(&self, name: &str) -> Option<Box<dyn FactSchema>>;
}

/// What a type says of an article's facts. A path is the keys that lead to one fact.
pub trait FactSchema {
    /// What is wrong with a dictionary of facts.
    fn check(&self, facts: Node<'_>) -> Vec<Diagnostic>;

    /// What the fact box calls a fact.
    fn label(&self, path: &[&str]) -> Option<String>;

    /// What the fact box writes after a fact's value.
    fn unit(&self, path: &[&str]) -> Option<String>;
}
