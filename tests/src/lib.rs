//! What the test suites and the fuzz targets share: cases, generators and properties.

pub mod cases;
pub mod generate;
pub mod properties;
