//! Loads a program's settings, and shows a mistake in them to the user.
//!
//! `cargo run -p udl-serde --example settings [FILE]`

use std::{collections::BTreeMap, error::Error, fs, process::ExitCode};

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    name: String,
    #[serde(default)]
    verbose: bool,
    retry: Retry,
    hosts: BTreeMap<String, Vec<u16>>,
    banner: Option<udl_serde::Markup>,
}

#[derive(Serialize, Deserialize)]
enum Retry {
    Never,
    Backoff { first: f64, tries: u32 },
}

const SAMPLE: &str = "
name: Night build; verbose;
retry: Backoff {first: 0.5; tries: 4};
hosts: {alpha: [80; 443]};
banner: Back at <b>:noon;
";

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let path = std::env::args().nth(1);
    let source = path.as_ref().map_or(Ok(SAMPLE.into()), fs::read_to_string)?;
    match udl_serde::from_str::<Settings>(&source) {
        Ok(settings) => print!("{}", udl_serde::to_string(&settings)?),
        Err(error) => {
            eprint!("{}", error.render(path.as_deref().unwrap_or("sample"), &source));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}
