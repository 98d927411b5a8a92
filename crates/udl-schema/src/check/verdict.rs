//! Decides whether a value fits a rule. This alone decides which documents are valid.
//!
//! The library checks the keywords that look at one value. Those that hold subschemas are applied
//! here, where their work can be remembered and limited.

use jsonschema::Draft;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    datum::{Datum, Member, Shape},
    effort::Effort,
    graph::{
        Graph,
        rule::{Choice, Rule, RuleId},
    },
};

/// It knows values by their addresses, so it must not outlive one that it has seen.
pub(super) struct Verdict<'g, 'd> {
    graph: &'g Graph,
    effort: &'g Effort,
    known: FxHashMap<(RuleId, *const Datum<'d>), bool>,
}

impl<'g, 'd> Verdict<'g, 'd> {
    pub(super) fn new(graph: &'g Graph, effort: &'g Effort) -> Self {
        Verdict { graph, effort, known: FxHashMap::default() }
    }

    pub(super) fn holds(&mut self, id: RuleId, datum: &Datum<'d>) -> bool {
        let Some(entry) = self.effort.enter() else { return false };
        let pair = (id, std::ptr::from_ref(datum));
        let holds = match self.known.get(&pair) {
            Some(holds) => *holds,
            None => self.decide(id, datum),
        };
        if self.effort.leave(entry, datum.node) {
            self.known.insert(pair, holds);
        }
        holds
    }

    pub(super) fn holds_for_key(&self, id: RuleId, key: &str) -> bool {
        Verdict::new(self.graph, self.effort).holds(id, &Datum::string(key))
    }

    fn decide(&mut self, id: RuleId, datum: &Datum<'d>) -> bool {
        let rule = &self.graph.rules[id];
        rule.types.allows(datum.types())
            && rule.assertions_hold(datum, self.effort)
            && rule.pattern_holds(datum, self.effort)
            && match &datum.shape {
                Shape::Object(members) => self.members_hold(rule, datum, members),
                Shape::Array(elements) => self.elements_hold(rule, elements),
                _ => true,
            }
            && self.combinators_hold(rule, datum)
            && rule.rule_for_unevaluated(datum).is_none_or(|rest| {
                self.unevaluated(id, datum).into_iter().all(|(_, value)| self.holds(rest, value))
            })
    }

    fn members_hold(&mut self, rule: &Rule, datum: &Datum<'d>, members: &[Member<'d>]) -> bool {
        self.effort.spend(members.len() + rule.demands_on_keys());
        let has_key = datum.key_test(rule.demands_on_keys());
        let mut found = Vec::new();
        rule.required.iter().all(|key| has_key(key))
            && rule.dependent_keys.iter().all(|(key, needed)| !has_key(key) || has_key(needed))
            && members.iter().all(|member| {
                found.clear();
                rule.rules_for_key_within(member.key, &mut found, self.effort);
                found.iter().all(|id| self.holds(*id, &member.value))
                    && rule.key_names.is_none_or(|names| self.holds_for_key(names, member.key))
            })
            && rule.dependent_rules.iter().all(|(key, id)| !has_key(key) || self.holds(*id, datum))
    }

    fn elements_hold(&mut self, rule: &Rule, elements: &[Datum<'d>]) -> bool {
        let rules = (0..).map_while(|index| rule.rule_for_index(index));
        elements.iter().zip(rules).all(|(element, id)| self.holds(id, element))
            && rule.contains.is_none_or(|contains| {
                let fitting = elements.iter().filter(|element| self.holds(contains.rule, element));
                (contains.least..=contains.most).contains(&fitting.count())
            })
    }

    fn combinators_hold(&mut self, rule: &Rule, datum: &Datum<'d>) -> bool {
        rule.all.iter().all(|id| self.holds(*id, datum))
            && rule.choices.iter().all(|choice| self.choice_holds(choice, datum))
            && rule.not.is_none_or(|id| !self.holds(id, datum))
            && rule.condition.is_none_or(|condition| {
                let branch = if self.holds(condition, datum) { rule.then } else { rule.otherwise };
                branch.is_none_or(|id| self.holds(id, datum))
            })
    }

    fn choice_holds(&mut self, choice: &Choice, datum: &Datum<'d>) -> bool {
        let mut fitting = choice.alternatives.iter().filter(|id| self.holds(**id, datum));
        fitting.next().is_some() && (!choice.is_exclusive || fitting.next().is_none())
    }

    /// The members or elements, with their indices, that `unevaluatedProperties` or
    /// `unevaluatedItems` applies to, given that the rest of the rule holds.
    pub(super) fn unevaluated<'v>(
        &mut self,
        id: RuleId,
        datum: &'v Datum<'d>,
    ) -> Vec<(usize, &'v Datum<'d>)> {
        let mut left: Vec<_> = match &datum.shape {
            Shape::Object(members) => members.iter().map(|it| &it.value).enumerate().collect(),
            Shape::Array(elements) => elements.iter().enumerate().collect(),
            _ => Vec::new(),
        };
        let (mut pending, mut seen, mut found) = (vec![id], FxHashSet::default(), Vec::new());
        while let Some(next) =
            pending.pop().filter(|_| !left.is_empty() && !self.effort.is_stopped())
        {
            let rule = &self.graph.rules[next];
            if next != id && rule.rule_for_unevaluated(datum).is_some() {
                return Vec::new();
            }
            self.effort.spend(left.len());
            left.retain(|&(index, value)| match &datum.shape {
                Shape::Object(members) => {
                    found.clear();
                    rule.rules_for_key_within(members[index].key, &mut found, self.effort);
                    found.is_empty()
                }
                _ => {
                    let contains = rule.contains.filter(|_| rule.draft >= Draft::Draft202012);
                    rule.rule_for_index(index).is_none()
                        && contains.is_none_or(|it| !self.holds(it.rule, value))
                }
            });
            pending
                .extend(self.rules_in_force(rule, datum).into_iter().filter(|id| seen.insert(*id)));
        }
        left
    }

    /// The rules beside `rule` that apply to a value and hold for it.
    fn rules_in_force(&mut self, rule: &Rule, datum: &Datum<'d>) -> Vec<RuleId> {
        let mut ids = rule.all.clone();
        let alternatives = rule.choices.iter().flat_map(|choice| &choice.alternatives);
        ids.extend(alternatives.filter(|id| self.holds(**id, datum)));
        match rule.condition {
            Some(condition) if self.holds(condition, datum) => {
                ids.extend([condition].into_iter().chain(rule.then))
            }
            _ => ids.extend(rule.otherwise),
        }
        ids.extend(rule.dependent_rules_for(datum));
        ids
    }
}
