#![doc = include_str!("../README.md")]

#[cfg_attr(not(test), expect(dead_code))]
mod code;
mod summary;
mod wiki;

pub use summary::Summary;
pub use wiki::{Navigation, Neighbour, Query, Wiki};
