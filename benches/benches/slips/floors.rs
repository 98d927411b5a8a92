//! The worst rates that `--floors` accepts, for the sample files with the default count and seed.

use crate::{Tally, shown};

pub(crate) const DATA: Floor =
    Floor { title: "Data", most_silent: 5.1, least_mended: 87.1, most_wrong: 0.4 };
pub(crate) const MARKUP: Floor =
    Floor { title: "Markup", most_silent: 9.3, least_mended: 80.1, most_wrong: 0.7 };

/// The limits for one kind of file, in percent.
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
    /// A line for each rate that is past its limit, or could not be measured.
    pub(crate) fn misses(&self, total: &Tally) -> Vec<String> {
        let limits = [
            ("no message", total.silent_rate(), 0.0..=self.most_silent),
            ("fix restores the tree", total.mended_rate(), self.least_mended..=100.0),
            ("wrong, of fixes offered", total.wrong_rate(), 0.0..=self.most_wrong),
        ];
        let mut misses = Vec::new();
        for (name, rate, allowed) in limits {
            if !rate.is_some_and(|rate| allowed.contains(&rate)) {
                let (title, rate, (low, high)) = (self.title, shown(rate), allowed.into_inner());
                misses.push(format!("{title}, {name}: {rate} is not within {low}% to {high}%"));
            }
        }
        misses
    }
}
