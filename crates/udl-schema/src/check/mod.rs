//! Types a document, validates it, and explains the verdict.

mod fault;
mod judge;
mod message;
mod reading;
mod typing;
mod verdict;
pub(crate) mod yaml;

use std::collections::HashSet;

use fault::Fault;
use judge::Judge;
pub(crate) use message::Finding;
use message::Wording;
use reading::{Leniency, has_doubtful_number};
use typing::Typing;
use udl_ast::Node;
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity};
use verdict::Verdict;

use crate::{
    datum::Datum,
    effort::Effort,
    graph::{Graph, rule::RuleId},
    markup::check_markup,
};

/// A value with its types, and what is wrong with it.
pub(crate) struct Outcome<'d> {
    pub(crate) datum: Datum<'d>,
    pub(crate) findings: Vec<Finding<'d>>,
    /// The values that `x-udl-markup` takes over, each with the rule that has the keyword. The rest
    /// of the schema sees them as text.
    pub(crate) markup: Vec<(Node<'d>, RuleId)>,
}

/// The check of one file.
pub(crate) struct Checker<'g> {
    pub(crate) graph: &'g Graph,
    effort: &'g Effort,
    format: Format,
    wording: Wording<'g>,
}

impl<'g> Checker<'g> {
    pub(crate) fn new(graph: &'g Graph, effort: &'g Effort, format: Format) -> Self {
        Checker { graph, effort, format, wording: Wording::new(graph, format == Format::Udl) }
    }

    /// Checks a whole document, and the markup in it.
    pub(crate) fn check_root<'d>(&self, root: Node<'d>) -> (Datum<'d>, Vec<Finding<'d>>) {
        let Outcome { datum, mut findings, markup } = self.check_node(Graph::ROOT, root);
        findings.extend(check_markup(self, markup));
        (datum, findings)
    }

    /// The messages in source order. Looking for the nearest name is slow, so only those that are
    /// shown get suggestions.
    pub(crate) fn diagnostics(&self, mut findings: Vec<Finding<'_>>) -> Vec<Diagnostic> {
        findings.sort_by_key(|each| each.diagnostic.span().start());
        let mut findings = findings.into_iter();
        let shown = findings.by_ref().take(Diagnostic::MAX_SHOWN);
        let mut diagnostics: Vec<_> = shown.map(|each| self.wording.with_advice(each)).collect();
        diagnostics.extend(findings.map(|each| each.diagnostic));
        diagnostics
    }

    /// Checks a node against a rule.
    pub(crate) fn check_node<'d>(&self, id: RuleId, node: Node<'d>) -> Outcome<'d> {
        let mut has_markup = self.graph.has_markup;
        let datum = Datum::spelled(node, &mut has_markup);
        // Most documents are right as they are spelled, and need no typing.
        let may_need_typing = has_markup && self.is_untyped();
        if !may_need_typing && self.holds(id, &datum) {
            return Outcome { datum, findings: Vec::new(), markup: Vec::new() };
        }
        self.check_datum(id, datum)
    }

    /// Checks a value that was read by its spelling.
    pub(crate) fn check_datum<'d>(&self, id: RuleId, mut datum: Datum<'d>) -> Outcome<'d> {
        let leniency = if self.is_untyped() { Leniency::Spelling } else { Leniency::Numbers };
        let mut typing = Typing::new(self.graph, self.effort, leniency);
        if self.is_untyped() {
            datum = typing.typed(&datum, &[id]);
        } else if has_doubtful_number(&datum) {
            datum = typing.with_numbers(&datum, &[id]);
        }
        let is_error = |each: &Finding<'_>| each.diagnostic.severity() == Severity::Error;
        let mut findings: Vec<_> = typing.diagnostics.into_iter().map(Finding::from).collect();
        findings.retain(|each| self.format == Format::Udl || is_error(each));
        findings.extend(self.errors(id, &datum));

        // An error says more than a warning at the same place, and two rules may want the same thing.
        let place = |each: &Finding<'_>| each.diagnostic.span().range();
        let wrong: HashSet<_> = findings.iter().filter(|each| is_error(each)).map(place).collect();
        let mut seen = HashSet::new();
        findings.retain(|each| {
            let is_hidden = !is_error(each) && wrong.contains(&place(each));
            !is_hidden && seen.insert((place(each), each.diagnostic.message().to_string()))
        });
        Outcome { datum, findings, markup: typing.markup }
    }

    /// Whether the format has only text, so that the schema gives it types.
    fn is_untyped(&self) -> bool {
        matches!(self.format, Format::Udl | Format::Xml | Format::Udml)
    }

    fn holds(&self, id: RuleId, datum: &Datum<'_>) -> bool {
        Verdict::new(self.graph, self.effort).holds(id, datum)
    }

    fn errors<'d>(&self, id: RuleId, datum: &Datum<'d>) -> Vec<Finding<'d>> {
        if self.holds(id, datum) {
            return Vec::new();
        }
        let faults = Judge::new(self.graph, self.effort, Leniency::None).faults(id, datum);
        if faults.is_empty() || self.effort.is_stopped() {
            let fault = Fault::Demand("schema-mismatch", "does not fit the schema".into());
            return vec![self.wording.finding(datum, fault)];
        }
        faults.into_iter().map(|(value, fault)| self.wording.finding(&value, fault)).collect()
    }
}
