#![doc = include_str!("../README.md")]

mod context;
mod file_kind;
mod layout;
mod not_a_pragma;
mod pragmas;
mod rules;
mod walk;

pub use file_kind::FileKind;
pub use pragmas::{Pragmas, check_allowed_code, warning_explanations};
pub use rules::EXPLANATIONS;
pub use walk::lint;
