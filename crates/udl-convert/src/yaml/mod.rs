//! YAML. saphyr-parser reads it as events, which keep each scalar's spelling.

mod reader;
mod scalar;
mod writer;

pub(crate) use reader::read;
pub(crate) use writer::write;
