//! How soon a value of each rule can end, so that the template of a recursive type has an end.

use crate::graph::{Graph, rule::RuleId};

/// The height of a rule that no value of a reasonable depth fits.
pub(super) const ENDLESS: usize = usize::MAX;

/// Heights are counted up to this one.
const TALLEST: usize = 64;

/// For each rule, the length of the longest chain of rules that its smallest value goes through.
pub(super) fn heights(graph: &Graph) -> Vec<usize> {
    let mut heights = vec![ENDLESS; graph.rules.len()];
    for height in 0..TALLEST {
        let is_lower = |id: &RuleId| heights[*id] < height;
        let reached: Vec<RuleId> = (0..heights.len())
            .filter(|&id| heights[id] == ENDLESS && needs_only(graph, id, is_lower))
            .collect();
        if reached.is_empty() {
            break;
        }
        for id in reached {
            heights[id] = height;
        }
    }
    heights
}

/// Whether some value of the rule `id` needs no other rules than those that are `allowed`.
fn needs_only(graph: &Graph, id: RuleId, allowed: impl Fn(&RuleId) -> bool) -> bool {
    let rule = &graph.rules[id];
    let min_items = graph.json(id)["minItems"].as_u64().unwrap_or(0);
    // All the elements after the first ones have the same rule.
    let indices = (0..=rule.first_items.len()).filter(|&index| (index as u64) < min_items);
    rule.all.iter().all(&allowed)
        && rule.choices.iter().all(|choice| choice.alternatives.iter().any(&allowed))
        && rule.required.iter().filter_map(|key| rule.properties.get(key)).all(&allowed)
        && indices.filter_map(|index| rule.rule_for_index(index)).all(|id| allowed(&id))
}
