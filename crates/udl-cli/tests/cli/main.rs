//! The `udl` binary, run as a user runs it.

mod authoring;
mod checking;
mod converting;
mod editing;
mod formatting;
mod program;
mod reading;
mod rendering;
mod rewriting;
mod sandbox;
mod scripts;
mod searching;
mod settings;
#[cfg(unix)]
mod signals;
mod sites;
mod vendoring;
