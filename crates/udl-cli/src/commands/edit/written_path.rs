//! The path of `udl set`, in which it matters whether a step is in quotes.

use std::str::FromStr;

use udl_ast::{Document, Path, PathError};
use udl_diagnostic::{Diagnostic, clip};

#[derive(Clone)]
pub(super) struct WrittenPath {
    pub(super) path: Path,
    /// For each step, whether it is in quotes.
    quoted: Vec<bool>,
}

impl FromStr for WrittenPath {
    type Err = PathError;

    fn from_str(text: &str) -> Result<Self, PathError> {
        let path: Path = text.parse()?;
        let (mut rest, mut quoted) = (text.strip_prefix('.').unwrap_or(text), Vec::new());
        for _ in path.steps() {
            quoted.push(rest.starts_with(['"', '\'']));
            // A step ends at the first dot that is not inside its quotes.
            let end = rest.match_indices('.').find(|&(at, _)| rest[..at].parse::<Path>().is_ok());
            rest = end.map_or("", |(at, _)| &rest[at + 1..]);
        }
        Ok(WrittenPath { path, quoted })
    }
}

impl WrittenPath {
    /// Refuses to make a key of a step that other tools would take for a wildcard.
    pub(super) fn refuse_wildcard(&self, document: &Document) -> Result<(), Diagnostic> {
        let mut reached = Some(document.root());
        let mut place = document.root().span();
        for (step, &is_quoted) in self.path.steps().zip(&self.quoted) {
            reached = reached.and_then(|parent| parent.require(step).ok());
            if let Some(value) = reached {
                place = value.span();
            } else if !is_quoted && (step.contains('*') || step == "[]") {
                let step = clip(step);
                let message = format!("there is no key `{step}`, and a path has no wildcards");
                let help = format!(
                    "set each value by itself; to make this key, put the step in quotes: `'\"{step}\"'`"
                );
                return Err(Diagnostic::error("cannot-edit", message, place).with_help(help));
            }
        }
        Ok(())
    }
}
