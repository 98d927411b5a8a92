//! TOML, on the `toml` family of crates.

mod reader;
mod writer;

pub(crate) use reader::read;
pub(crate) use writer::write;
