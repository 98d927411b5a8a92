//! What the benchmarks share: workloads, timing and tables.

pub mod table;
pub mod timing;
pub mod workloads;
