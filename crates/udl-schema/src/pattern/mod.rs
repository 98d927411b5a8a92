//! Regular expressions as JavaScript reads them: with the flag `u` if that is valid, or else without.
//!
//! The libraries that read this syntax cannot stop a match, and those that can read another syntax.
//! So a pattern is parsed here, and runs on an automaton in linear time if it can.

mod automaton;
mod backtrack;
mod class;
mod parse;

use std::sync::OnceLock;

use jsonschema::{PatternOptions, Validator, error::ValidationErrorKind};
use regex_automata::meta::Regex;
use serde_json::json;

use crate::{
    datum::{Data, Datum},
    effort::{Effort, Limit},
};
use backtrack::Program;
use parse::Parsed;

/// The steps that one match may take if it backtracks.
const MAX_STEPS: usize = 2_000_000;
/// The further steps that it may take for each byte of the text.
const STEPS_PER_BYTE: usize = 100;
/// The times that a pattern in Rust's syntax may backtrack.
const MAX_RUST_BACKTRACKS: usize = 100_000;

pub(crate) struct Pattern {
    pub(crate) source: String,
    syntax: Syntax,
}

enum Syntax {
    /// The engine is built on first use, since a document meets few of a large schema's patterns.
    JavaScript(Parsed, OnceLock<Engine>),
    /// What only Rust's `fancy-regex` reads, such as `(?i)`.
    Rust(Box<Validator<Data>>),
}

enum Engine {
    Automaton(Regex),
    Backtracking(Program),
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Option<Pattern> {
        let syntax = match parse::parse(source, true).or_else(|| parse::parse(source, false)) {
            Some(parsed) => Syntax::JavaScript(parsed, OnceLock::new()),
            None => {
                let engine = PatternOptions::fancy_regex().backtrack_limit(MAX_RUST_BACKTRACKS);
                let options = jsonschema::options_for::<Data>().with_pattern_options(engine);
                Syntax::Rust(options.build(&json!({ "pattern": source })).ok()?.into())
            }
        };
        Some(Pattern { source: source.into(), syntax })
    }

    /// Whether it matches anywhere in `text`. A match that takes too long stops `effort`.
    pub(crate) fn is_match(&self, text: &str, effort: &Effort) -> bool {
        effort.spend_on_text(text);
        if effort.is_stopped() {
            return false;
        }
        self.search(text, effort).unwrap_or_else(|limit| {
            effort.stop(Limit::Pattern { source: self.source.clone(), steps: limit });
            false
        })
    }

    /// The error is the limit that was reached.
    fn search(&self, text: &str, effort: &Effort) -> Result<bool, usize> {
        let (parsed, engine) = match &self.syntax {
            Syntax::JavaScript(parsed, engine) => (parsed, engine),
            Syntax::Rust(validator) => {
                let text = Datum::string(text);
                let Err(error) = validator.validate(&text) else { return Ok(true) };
                return match error.kind() {
                    ValidationErrorKind::Pattern { .. } => Ok(false),
                    _ => Err(MAX_RUST_BACKTRACKS),
                };
            }
        };
        let build = || match automaton::build(parsed) {
            Some(regex) => Engine::Automaton(regex),
            None => Engine::Backtracking(Program::new(parsed)),
        };
        match engine.get_or_init(build) {
            Engine::Automaton(regex) => Ok(automaton::is_match(regex, text, parsed.is_unicode)),
            Engine::Backtracking(program) => {
                let limit = MAX_STEPS.saturating_add(text.len().saturating_mul(STEPS_PER_BYTE));
                let (is_match, steps) =
                    program.search(&units(text, parsed.is_unicode), limit).ok_or(limit)?;
                effort.spend(steps);
                Ok(is_match)
            }
        }
    }
}

/// What a pattern takes for characters: code points with the flag `u`, or else units of UTF-16.
fn units(text: &str, is_unicode: bool) -> Vec<u32> {
    if is_unicode {
        text.chars().map(u32::from).collect()
    } else {
        text.encode_utf16().map(u32::from).collect()
    }
}
