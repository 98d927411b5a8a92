//! Noticing that a file has changed.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
    thread,
    time::{Duration, SystemTime},
};

use crate::{Build, Host, Site};

/// Looking again after a pause works on every file system, also in containers and over networks.
const PAUSE: Duration = Duration::from_millis(200);

impl<H: Host> Site<'_, H> {
    /// Builds the site, and again whenever something changes. `show` gets each build that did something.
    pub fn watch(&mut self, mut show: impl FnMut(Build<H::Error>)) -> ! {
        loop {
            let build = self.build();
            if !build.reports.is_empty() {
                show(build);
            }
            thread::sleep(PAUSE);
        }
    }
}

/// The size of a file and the time of its last change, if it exists.
pub(crate) type State = Option<(u64, Option<SystemTime>)>;

pub(crate) fn state_of(path: &Path) -> State {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}

/// The present states of files. One that many pages use is looked at once.
#[derive(Default)]
pub(crate) struct States(HashMap<PathBuf, State>);

impl States {
    pub(crate) fn of(&mut self, path: &Path) -> State {
        if let Some(&state) = self.0.get(path) {
            return state;
        }
        *self.0.entry(path.to_owned()).or_insert(state_of(path))
    }
}
