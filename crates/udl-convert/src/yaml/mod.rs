//! YAML. granit-parser reads it as events, which keep comments and each scalar's spelling.

mod aliases;
pub(crate) mod documents;
mod events;
mod reader;
mod scalar;
mod writer;

pub(crate) use reader::read;
pub(crate) use scalar::{doubt_about_key, doubt_about_value, is_date};
pub(crate) use writer::write;
