//! A progress bar on standard error, which shows only on a terminal and when the work takes a while.

use std::{
    sync::Once,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget};

const QUIET_FOR: Duration = Duration::from_millis(500);

/// The bar is cleared when this is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    started: Instant,
    reveal: Once,
}

impl Progress {
    pub(crate) fn new() -> Self {
        Progress { bar: ProgressBar::hidden(), started: Instant::now(), reveal: Once::new() }
    }

    /// Counts one more of `total` steps as done.
    pub(crate) fn step(&self, total: usize) {
        self.bar.set_length(total as u64);
        self.bar.inc(1);
        if self.started.elapsed() > QUIET_FOR {
            self.reveal.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
    }

    /// Takes the bar out of the way while `print` runs.
    pub(crate) fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
