#![doc = include_str!("../README.md")]

pub mod catalogue;
mod diagnostic;
mod edit;
mod error;
mod explanation;
mod limits;
mod line_ends;
#[cfg(feature = "nearest")]
mod nearest;
#[cfg(feature = "render")]
mod render;
mod text;

pub use diagnostic::{Diagnostic, Label, Severity, Suggestion};
pub use edit::Edit;
pub use error::Error;
pub use explanation::Explanation;
pub use limits::{check_size, too_deep};
pub use line_ends::as_with_lf;
#[cfg(feature = "nearest")]
pub use nearest::{all_nearest, nearest};
#[cfg(feature = "render")]
pub use render::{RenderOptions, render};
pub use text::{clip, printable, printable_text};
pub use udl_ast::{Position, Span};
