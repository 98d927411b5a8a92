//! Measures how well a value fits a rule, to choose among alternatives and to say what is wrong.
//!
//! Nothing here decides the verdict on a document.

use std::{cell::LazyCell, cmp::Reverse, rc::Rc};

use rustc_hash::{FxHashMap, FxHashSet};
use udl_diagnostic::all_nearest;

use super::{
    fault::Fault,
    reading::{Leniency, is_wrapped},
    verdict::Verdict,
};
use crate::{
    datum::{Datum, Member, Shape},
    effort::Effort,
    graph::{
        Graph,
        rule::{Choice, Rule, RuleId},
    },
    types::Types,
};

#[derive(Clone, Copy, Default)]
pub(super) struct Fit {
    faults: u32,
    has_wrong_type: bool,
    /// The value is none of those that `const` or `enum` lists.
    has_wrong_value: bool,
    /// A key has such a value, as the tag of another variant has.
    has_wrong_tag: bool,
    /// Two points for each key that the rule names, and one for each near miss.
    known_keys: u32,
    /// The scalars that must be read against their spelling.
    retyped: u32,
}

impl Fit {
    pub(super) fn is_good(self) -> bool {
        self.faults == 0
    }

    /// The closest fit has the least distance.
    fn distance(self) -> impl Ord {
        let known = if self.is_good() { 0 } else { self.known_keys };
        let kind = (!self.is_good(), self.has_wrong_type, self.has_wrong_tag);
        (kind, Reverse(known), self.faults, self.retyped)
    }

    fn add_inner(&mut self, inner: Fit) {
        self.faults = self.faults.saturating_add(inner.faults);
        self.retyped = self.retyped.saturating_add(inner.retyped);
    }

    fn add(&mut self, other: Fit) {
        self.add_inner(other);
        self.has_wrong_type |= other.has_wrong_type;
        self.has_wrong_value |= other.has_wrong_value;
        self.has_wrong_tag |= other.has_wrong_tag;
        self.known_keys = self.known_keys.max(other.known_keys);
    }
}

/// Remembers each fit that took long to weigh, so no nest of alternatives takes exponential time.
pub(super) struct Judge<'g, 'd> {
    graph: &'g Graph,
    effort: &'g Effort,
    verdict: Verdict<'g, 'd>,
    leniency: Leniency,
    is_reporting: bool,
    fits: FxHashMap<(RuleId, *const Datum<'d>), Fit>,
    reported: FxHashSet<(RuleId, *const Datum<'d>)>,
    /// The lists of rules that faults name, each stored once.
    lists: FxHashSet<Rc<[RuleId]>>,
    faults: Vec<(Datum<'d>, Fault<'g, 'd>)>,
}

impl<'g, 'd> Judge<'g, 'd> {
    pub(super) fn new(graph: &'g Graph, effort: &'g Effort, leniency: Leniency) -> Self {
        let (fits, reported, lists, faults) = Default::default();
        let verdict = Verdict::new(graph, effort);
        Judge {
            graph,
            effort,
            verdict,
            leniency,
            is_reporting: false,
            fits,
            reported,
            lists,
            faults,
        }
    }

    /// The faults of a value, each beside its value without the contents.
    pub(super) fn faults(
        mut self,
        id: RuleId,
        datum: &Datum<'d>,
    ) -> Vec<(Datum<'d>, Fault<'g, 'd>)> {
        self.is_reporting = true;
        self.visit(id, datum);
        self.faults
    }

    fn fit(&mut self, id: RuleId, datum: &Datum<'d>) -> Fit {
        let Some(entry) = self.effort.enter() else { return Fit::default() };
        let pair = (id, std::ptr::from_ref(datum));
        let was_reporting = std::mem::replace(&mut self.is_reporting, false);
        let fit = match self.fits.get(&pair) {
            Some(fit) => *fit,
            None => self.weigh(id, datum),
        };
        self.is_reporting = was_reporting;
        if self.effort.leave(entry, datum.node) {
            self.fits.insert(pair, fit);
        }
        fit
    }

    /// The alternatives that come closest, in their order, and the fit of the first.
    pub(super) fn closest(&mut self, choice: &Choice, datum: &Datum<'d>) -> (Vec<RuleId>, Fit) {
        let (mut ids, mut best) = (Vec::new(), Fit::default());
        for &id in &choice.alternatives {
            let fit = self.fit(id, datum);
            if ids.is_empty() || fit.distance() < best.distance() {
                ids.clear();
                best = fit;
            }
            if fit.distance() == best.distance() {
                ids.push(id);
            }
        }
        (ids, best)
    }

    /// The fit of a value. While reporting, its faults are noted too, once.
    fn visit(&mut self, id: RuleId, datum: &Datum<'d>) -> Fit {
        let fit = self.fit(id, datum);
        if self.is_reporting
            && !fit.is_good()
            && self.reported.insert((id, datum))
            && let Some(entry) = self.effort.enter()
        {
            self.weigh(id, datum);
            self.effort.leave(entry, datum.node);
        }
        fit
    }

    fn shared_list(&mut self, ids: &[RuleId]) -> Rc<[RuleId]> {
        let list = self.lists.get(ids).cloned().unwrap_or_else(|| ids.into());
        self.lists.insert(list.clone());
        list
    }

    /// Counts a fault, which is worked out only if it is reported.
    fn blame(&mut self, fit: &mut Fit, datum: &Datum<'d>, fault: impl FnOnce() -> Fault<'g, 'd>) {
        fit.faults = fit.faults.saturating_add(1);
        if self.is_reporting {
            let shape = match &datum.shape {
                Shape::Array(_) => Shape::Array(Vec::new()),
                Shape::Object(_) => Shape::Object(Vec::new()),
                scalar => scalar.clone(),
            };
            self.faults.push((Datum { shape, node: datum.node }, fault()));
        }
    }

    fn weigh(&mut self, id: RuleId, datum: &Datum<'d>) -> Fit {
        let rule = &self.graph.rules[id];
        let mut fit = Fit::default();
        let reading = self.leniency.reading(datum, rule.types);
        let reading = reading.map(|shape| Datum { shape, node: datum.node });
        fit.retyped = reading.is_some().into();
        let read = reading.as_ref().unwrap_or(datum);
        if !rule.types.allows(read.types()) {
            (fit.has_wrong_type, fit.has_wrong_value) = (true, rule.values().is_some());
            self.blame(&mut fit, datum, || Fault::Type(id));
            return fit;
        }
        if !rule.assertions_hold(read, self.effort) {
            fit.has_wrong_value = rule.values().is_some();
            self.blame(&mut fit, datum, || Fault::assertion(id, rule, read));
        } else if !rule.pattern_holds(read, self.effort)
            && let Some(pattern) = &rule.pattern
        {
            self.blame(&mut fit, datum, || Fault::pattern(&pattern.source));
        }
        match &read.shape {
            Shape::Object(members) => self.weigh_members(id, read, members, &mut fit),
            Shape::Array(elements) => self.weigh_elements(rule, read, elements, &mut fit),
            _ => {}
        }
        self.weigh_combinators(id, datum, &mut fit);
        if fit.is_good()
            && self.leniency == Leniency::None
            && let Some(rest) = rule.rule_for_unevaluated(datum)
        {
            self.weigh_unevaluated(id, rest, datum, &mut fit);
        }
        fit
    }

    /// Weighs what is left for the rule `rest`, in a value that fits the rule `id` otherwise.
    fn weigh_unevaluated(&mut self, id: RuleId, rest: RuleId, datum: &Datum<'d>, fit: &mut Fit) {
        let left = self.verdict.unevaluated(id, datum);
        if left.is_empty() || self.graph.rules[rest].types != Types::NONE {
            left.into_iter().for_each(|(_, value)| fit.add_inner(self.visit(rest, value)));
        } else if let Shape::Object(members) = &datum.shape {
            let keys: Vec<&str> = left.iter().map(|(index, _)| members[*index].key).collect();
            self.blame(fit, datum, || Fault::unevaluated_keys(&keys));
        } else {
            self.blame(fit, datum, Fault::unevaluated_elements);
        }
    }

    fn weigh_combinators(&mut self, id: RuleId, datum: &Datum<'d>, fit: &mut Fit) {
        let rule = &self.graph.rules[id];
        for other in self.certain_rules(rule, datum) {
            fit.add(self.visit(other, datum));
        }
        if let Some(not) = rule.not
            && let refused = self.fit(not, datum)
            && refused.is_good()
            && refused.retyped == 0
        {
            self.blame(fit, datum, || Fault::Refused(not));
        }
        for choice in &rule.choices {
            let (closest, best) = self.closest(choice, datum);
            let Some(&first) = closest.first() else { continue };
            if best.is_good() {
                fit.add(best);
                if choice.is_exclusive && closest.len() > 1 && self.leniency == Leniency::None {
                    self.blame(fit, datum, || Fault::Ambiguous(closest));
                }
            } else if !self.is_reporting {
                fit.add(best);
            } else if closest.len() > 1
                && let Some(fault) = self.shared_fault(&closest, best, datum)
            {
                self.blame(fit, datum, || fault);
            } else {
                fit.add(self.visit(first, datum));
            }
        }
    }

    /// The rules that apply beside `rule` to this value, whichever alternative is taken.
    pub(super) fn certain_rules(&mut self, rule: &Rule, datum: &Datum<'d>) -> Vec<RuleId> {
        let mut ids = rule.all.clone();
        if let Some(condition) = rule.condition {
            let fit = self.fit(condition, datum);
            // A condition asks about a scalar's type. It does not give it one.
            let is_container = matches!(datum.shape, Shape::Object(_) | Shape::Array(_));
            let holds = fit.is_good() && (is_container || fit.retyped == 0);
            ids.extend(if holds { rule.then } else { rule.otherwise });
        }
        ids.extend(rule.dependent_rules_for(datum));
        ids
    }

    /// One fault for alternatives that are equally close, if they differ only in a value or a key.
    fn shared_fault(
        &mut self,
        ids: &[RuleId],
        fit: Fit,
        datum: &Datum<'d>,
    ) -> Option<Fault<'g, 'd>> {
        let graph = self.graph;
        let Shape::Object(members) = &datum.shape else {
            return fit.has_wrong_value.then(|| Fault::Value(self.shared_list(ids)));
        };
        let rules = graph.reach(ids);
        if fit.has_wrong_tag {
            let mut tags = Vec::new();
            for member in members {
                graph.rules_for_key_within(&rules, member.key, &mut tags, self.effort);
                if !tags.is_empty()
                    && tags.iter().all(|id| self.fit(*id, &member.value).has_wrong_value)
                {
                    return Some(Fault::Tag(member.value.clone(), self.shared_list(&tags)));
                }
            }
            return None;
        }
        let missing = |id: &RuleId| {
            let rules = graph.reach(&[*id]);
            self.effort.spend(rules.len());
            let required = rules.into_iter().flat_map(|id| &graph.rules[id].required);
            required.map(String::as_str).find(|key| !datum.has_key(key))
        };
        let keys: Option<Vec<&str>> = ids.iter().map(missing).collect();
        keys.filter(|_| fit.faults == 1 || datum.is_variant()).map(Fault::Missing)
    }

    fn weigh_members(
        &mut self,
        id: RuleId,
        datum: &Datum<'d>,
        members: &[Member<'d>],
        fit: &mut Fit,
    ) {
        let graph = self.graph;
        let rule = &graph.rules[id];
        let evaluators = rule.unevaluated_keys.map(|_| graph.evaluators(id));
        self.effort.spend(
            members.len() + rule.demands_on_keys() + evaluators.as_ref().map_or(0, Vec::len),
        );
        let has_key = datum.key_test(members.len() + rule.demands_on_keys());
        let present =
            LazyCell::new(|| members.iter().map(|member| member.key).collect::<Rc<[_]>>());
        let (mut found, mut misspelt) = (Vec::new(), Vec::new());
        for member in members {
            found.clear();
            rule.rules_for_key_within(member.key, &mut found, self.effort);
            if found.is_empty()
                && let Some(evaluators) = &evaluators
            {
                graph.rules_for_key_within(evaluators, member.key, &mut found, self.effort);
                found.retain(|id| Some(*id) == rule.unevaluated_keys);
            }
            let is_named = rule.properties.contains_key(member.key);
            fit.known_keys += 2 * u32::from(is_named);
            let mut value = &member.value;
            if self.leniency == Leniency::Spelling
                && datum.is_variant()
                && is_wrapped(graph, value, &found)
                && let Shape::Array(elements) = &value.shape
            {
                value = &elements[0];
            }
            for inner in &found {
                if !is_named && graph.rules[*inner].types == Types::NONE {
                    let known = self.effort.names_to_compare(self.is_reporting, || graph.keys(id));
                    let mut near = all_nearest(member.key, known);
                    near.retain(|key| !has_key(key));
                    fit.known_keys += u32::from(!near.is_empty());
                    misspelt.extend(near.first().copied());
                    let (key, span) = (member.key, member.key_span);
                    self.blame(fit, datum, || Fault::Unknown {
                        key,
                        span,
                        rule: id,
                        present: Rc::clone(&present),
                    });
                } else {
                    let inner = self.visit(*inner, value);
                    fit.add_inner(inner);
                    fit.has_wrong_tag |= inner.has_wrong_value && self.is_tag(&found);
                }
            }
            if let Some(names) = rule.key_names
                && !self.verdict.holds_for_key(names, member.key)
            {
                self.blame(fit, datum, || Fault::KeyName {
                    key: member.key,
                    span: member.key_span,
                    names,
                });
            }
        }
        for key in &rule.required {
            if !has_key(key) && !misspelt.contains(&key.as_str()) {
                self.blame(fit, datum, || Fault::Missing(vec![key]));
            }
        }
        for (key, needed) in &rule.dependent_keys {
            if has_key(key) && !has_key(needed) {
                self.blame(fit, datum, || Fault::Dependency { key, needed });
            }
        }
    }

    /// Whether one of these rules allows a single value.
    fn is_tag(&self, ids: &[RuleId]) -> bool {
        ids.iter().any(|id| self.graph.rules[*id].values().is_some_and(|values| values.len() == 1))
    }

    fn weigh_elements(
        &mut self,
        rule: &Rule,
        datum: &Datum<'d>,
        elements: &[Datum<'d>],
        fit: &mut Fit,
    ) {
        for (element, id) in
            elements.iter().zip((0..).map_while(|index| rule.rule_for_index(index)))
        {
            fit.add_inner(self.visit(id, element));
        }
        if let Some(contains) = rule.contains {
            let fitting = elements.iter().filter(|it| self.fit(contains.rule, it).is_good());
            if let Some(fault) = Fault::contains(contains, fitting.count()) {
                self.blame(fit, datum, || fault);
            }
        }
    }
}
