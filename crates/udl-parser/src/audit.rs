//! What the grammar audit needs to know, and a user does not.

use udl_ast::Root;

use crate::{Failure, read_strictly};

/// The grammar's answer to a text, before any message is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The text is valid.
    Accepted,
    /// Every token was taken, and more were expected.
    Unfinished,
    /// A token was not taken, so no text that starts with these tokens is valid.
    Refused,
}

/// The verdict that [`parse_tolerant`](crate::parse_tolerant) starts from.
pub fn verdict(source: &str, root: Option<Root>) -> Verdict {
    match read_strictly(source, root) {
        Ok(_) => Verdict::Accepted,
        Err(Failure::Syntax(span)) if span.range().is_empty() => Verdict::Unfinished,
        Err(_) => Verdict::Refused,
    }
}
