//! The worst rates that `--floors` accepts, for the sample files with the default count and seed.

use std::ops::RangeInclusive;

use crate::{Tally, as_typed::Rates, shown};

pub(crate) const DATA: Floor =
    Floor { title: "Data", most_silent: 5.1, least_mended: 80.0, most_wrong: 0.4 };
pub(crate) const MARKUP: Floor =
    Floor { title: "Markup", most_silent: 9.3, least_mended: 65.0, most_wrong: 0.7 };

/// For data with no kind, declared data, and prose.
pub(crate) const AS_TYPED: [AsTypedFloor; 3] = [
    AsTypedFloor { most_silent: 8.0, most_wrong: 2.5, least_right: 60.0 },
    AsTypedFloor { most_silent: 4.0, most_wrong: 2.5, least_right: 78.0 },
    AsTypedFloor { most_silent: 3.0, most_wrong: 1.0, least_right: 85.0 },
];

/// The limits for texts that are typed as they are, in percent of those texts.
pub(crate) struct AsTypedFloor {
    most_silent: f64,
    most_wrong: f64,
    least_right: f64,
}

/// The limits for single slips in one kind of file, in percent.
pub(crate) struct Floor {
    pub(crate) title: &'static str,
    /// Of the slips, those that get no message.
    most_silent: f64,
    /// Of the slips, those whose fix restores the tree.
    least_mended: f64,
    /// Of the fixes offered, those that do not restore it.
    most_wrong: f64,
}

impl Floor {
    pub(crate) fn misses(&self, total: &Tally) -> Vec<String> {
        let limits = [
            ("no message", total.silent_rate(), 0.0..=self.most_silent),
            ("fix restores the tree", total.mended_rate(), self.least_mended..=100.0),
            ("wrong, of fixes offered", total.wrong_rate(), 0.0..=self.most_wrong),
        ];
        misses(self.title, limits)
    }
}

impl AsTypedFloor {
    pub(crate) fn misses(&self, rates: &Rates) -> Vec<String> {
        let limits = [
            ("no message", rates.silent, 0.0..=self.most_silent),
            ("wrongly fixed", rates.wrong, 0.0..=self.most_wrong),
            ("rightly fixed", rates.right, self.least_right..=100.0),
        ];
        misses(rates.title, limits)
    }
}

/// A line for each rate that is past its limit, or could not be measured.
fn misses(title: &str, limits: [(&str, Option<f64>, RangeInclusive<f64>); 3]) -> Vec<String> {
    let mut misses = Vec::new();
    for (name, rate, allowed) in limits {
        if !rate.is_some_and(|rate| allowed.contains(&rate)) {
            let (rate, (low, high)) = (shown(rate), allowed.into_inner());
            misses.push(format!("{title}, {name}: {rate} is not within {low}% to {high}%"));
        }
    }
    misses
}
