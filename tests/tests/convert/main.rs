//! Conversions, and the sibling languages rule by rule.

mod comments;
mod cudl;
mod data;
mod html;
mod lists;
mod ndl;
mod pasted;
mod round_trips;
mod toml;
mod udml;
mod xml;
mod yaml;

use udl_convert::{Format, Options, convert};

/// The result as text. An error is `!`, its code and its display; JSON loses its layout.
fn outcome(source: &str, from: Format, to: Format, options: &Options) -> String {
    match convert(source, from, to, options) {
        Ok(json) if to == Format::Json => {
            json.text().lines().map(|line| line.trim().replacen("\": ", "\":", 1)).collect()
        }
        Ok(converted) => converted.text().trim_end().to_owned(),
        Err(error) => format!("!{} {error}", error.diagnostics()[0].code()),
    }
}

/// Checks each source's outcome. For an error, the start of it is enough.
#[track_caller]
fn check_with(from: Format, to: Format, options: &Options, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(source, expected)| {
        let found = outcome(source, from, to, options);
        let is_right =
            found == expected || (expected.starts_with('!') && found.starts_with(expected));
        (!is_right).then(|| format!("{source:?}\n  gave     {found:?}\n  expected {expected:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[track_caller]
fn check(from: Format, to: Format, cases: &[(&str, &str)]) {
    check_with(from, to, &Options::default(), cases);
}
