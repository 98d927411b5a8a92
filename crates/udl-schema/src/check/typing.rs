//! Gives each value of a UDL document the type that its schema wants, in one pass from the top.

use std::collections::HashSet;

use udl_ast::Node;
use udl_diagnostic::Diagnostic;

use super::{
    judge::Judge,
    message,
    reading::{
        Leniency, doubtful_number, has_doubtful_number, has_name, is_wrapped, other_reading,
        without_type_name,
    },
    verdict::Verdict,
};
use crate::{
    datum::{Datum, Shape},
    effort::Effort,
    graph::{Graph, rule::RuleId},
    types::Types,
};

pub(super) struct Typing<'g, 'd> {
    graph: &'g Graph,
    effort: &'g Effort,
    judge: Judge<'g, 'd>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The values that a vocabulary takes over, with the rule that holds it.
    pub(super) markup: Vec<(Node<'d>, RuleId)>,
}

impl<'g, 'd> Typing<'g, 'd> {
    pub(super) fn new(graph: &'g Graph, effort: &'g Effort, leniency: Leniency) -> Self {
        Typing {
            graph,
            effort,
            judge: Judge::new(graph, effort, leniency),
            diagnostics: Vec::new(),
            markup: Vec::new(),
        }
    }

    /// The typed counterpart of `datum`, to which all of `ids` apply.
    pub(super) fn typed(&mut self, datum: &Datum<'d>, ids: &[RuleId]) -> Datum<'d> {
        let graph = self.graph;
        let Some(node) = datum.node.filter(|_| !self.effort.is_stopped()) else {
            return datum.clone();
        };
        let with_shape = |shape| Datum { shape, node: Some(node) };
        let is_plain_scalar = match datum.shape {
            Shape::Bool(_) | Shape::Number(_) | Shape::Null => {
                graph.types(ids).allows(datum.types())
            }
            Shape::String(text) => graph.types(ids).allows(Types::STRING) && !text.contains(':'),
            _ => false,
        };
        if is_plain_scalar && !graph.has_markup {
            return datum.clone();
        }
        let rules = self.chosen_rules(datum, ids);
        let wanted = graph.types(&rules);
        if let Some(holder) = rules.iter().find(|id| graph.rules[**id].has_markup) {
            self.markup.push((node, *holder));
            return with_shape(datum.text().map_or_else(|| Shape::markup(node), Shape::String));
        }
        match &datum.shape {
            Shape::Object(_) if datum.is_variant() => self.variant(datum, node, ids, &rules),
            Shape::Markup(_) => self.stray_markup(node, wanted),
            Shape::Object(_) | Shape::Array(_) => self.with_contents(datum, &rules, Self::typed),
            Shape::String(text) if let Some(name) = self.unit_variant(text, ids) => {
                with_shape(Shape::String(name))
            }
            _ => {
                let Some(shape) = other_reading(datum, graph.types(ids)) else {
                    return datum.clone();
                };
                let typed = with_shape(other_reading(datum, wanted).unwrap_or(shape));
                self.diagnostics.extend(message::retyped(&typed));
                typed
            }
        }
    }

    /// For a format with types: `datum`, with each doubtful number read as one where text is refused.
    pub(super) fn with_numbers(&mut self, datum: &Datum<'d>, ids: &[RuleId]) -> Datum<'d> {
        if let Some(shape) = doubtful_number(datum) {
            let mut verdict = Verdict::new(self.graph, self.effort);
            let is_number = self.graph.types(ids).allows(Types::NUMBER)
                && !ids.iter().all(|id| verdict.holds(*id, datum));
            return if is_number { Datum { shape, node: datum.node } } else { datum.clone() };
        }
        if self.effort.is_stopped() || !has_doubtful_number(datum) {
            return datum.clone();
        }
        let rules = self.chosen_rules(datum, ids);
        self.with_contents(datum, &rules, Self::with_numbers)
    }

    /// A container, with `read` applied to each value in it and to the rules for that value.
    fn with_contents(
        &mut self,
        datum: &Datum<'d>,
        rules: &[RuleId],
        read: fn(&mut Self, &Datum<'d>, &[RuleId]) -> Datum<'d>,
    ) -> Datum<'d> {
        let mut inner = Vec::new();
        let shape = match &datum.shape {
            Shape::Object(members) => {
                let mut typed = Vec::with_capacity(members.len());
                for member in members {
                    self.graph.rules_for_key_within(rules, member.key, &mut inner, self.effort);
                    typed.push(member.with_value(read(self, &member.value, &inner)));
                }
                Shape::Object(typed)
            }
            Shape::Array(elements) => {
                let mut typed = Vec::with_capacity(elements.len());
                for (index, element) in elements.iter().enumerate() {
                    self.effort.spend(rules.len());
                    self.graph.rules_for_index(rules, index, &mut inner);
                    typed.push(read(self, element, &inner));
                }
                Shape::Array(typed)
            }
            scalar => scalar.clone(),
        };
        Datum { shape, node: datum.node }
    }

    /// `Dot` for `Shape::Dot`, if the rules list it.
    fn unit_variant(&self, text: &'d str, ids: &[RuleId]) -> Option<&'d str> {
        let name = without_type_name(self.graph, text, ids)?;
        let rules = self.graph.reach(ids).into_iter();
        let mut values = rules.filter_map(|id| self.graph.rules[id].values()).flatten();
        values.any(|value| value == name).then_some(name)
    }

    /// All the rules that apply to a value, with the closest of each set of alternatives.
    fn chosen_rules(&mut self, datum: &Datum<'d>, ids: &[RuleId]) -> Vec<RuleId> {
        let (mut rules, mut seen) = (ids.to_vec(), HashSet::new());
        if rules.len() > 1 {
            rules.retain(|id| seen.insert(*id));
        }
        let mut next = 0;
        while let Some(id) = rules.get(next) {
            let rule = &self.graph.rules[*id];
            next += 1;
            self.effort.spend(1);
            let mut more = self.judge.certain_rules(rule, datum);
            for choice in &rule.choices {
                let alternatives = choice.alternatives.iter();
                let mut of_its_type =
                    alternatives.filter(|id| self.graph.rules[**id].types.allows(datum.types()));
                match (of_its_type.next(), of_its_type.next()) {
                    (Some(only), None) => more.push(*only),
                    _ => more.extend(self.judge.closest(choice, datum).0.first()),
                }
            }
            rules.extend(more.into_iter().filter(|id| seen.insert(*id)));
        }
        rules
    }

    /// `Name {…}` or `Name […]`: a variant of an enum, a struct after its name, or else markup.
    fn variant(
        &mut self,
        datum: &Datum<'d>,
        node: Node<'d>,
        ids: &[RuleId],
        chosen: &[RuleId],
    ) -> Datum<'d> {
        let graph = self.graph;
        let Shape::Object(members) = &datum.shape else { return datum.clone() };
        let mut member = members[0].with_value(Datum::string(""));
        let mut content = &members[0].value;
        member.key = without_type_name(graph, member.key, ids).unwrap_or(member.key);
        let mut rules = graph.reach(ids);
        let names_it = |id: &RuleId| graph.rules[*id].properties.contains_key(member.key);
        if !rules.iter().any(names_it) && has_name(graph, member.key, ids) {
            return self.typed(content, ids);
        }
        let is_enum = |id: &RuleId| {
            graph.rules[*id].required.len() == 1 && graph.rules[*id].properties.len() == 1
        };
        if !rules.iter().any(is_enum) {
            return self.stray_markup(node, graph.types(chosen));
        }
        rules.retain(names_it);
        let mut inner = Vec::new();
        graph.rules_for_key_within(
            &rules[..rules.len().min(1)],
            member.key,
            &mut inner,
            self.effort,
        );
        if is_wrapped(graph, content, &inner)
            && let Shape::Array(elements) = &content.shape
        {
            content = &elements[0];
        }
        member.value = self.typed(content, &inner);
        Datum { shape: Shape::Object(vec![member]), node: Some(node) }
    }

    /// Markup with no vocabulary fits only where any value does.
    fn stray_markup(&mut self, node: Node<'d>, wanted: Types) -> Datum<'d> {
        let datum = Datum { shape: Shape::markup(node), node: Some(node) };
        if wanted != Types::ALL && wanted.allows(Types::STRING) {
            let help = "braces, brackets and directives make it markup; put it in quotes";
            self.diagnostics.push(message::wrong_type(&datum, wanted).with_help(help));
        }
        datum
    }
}
