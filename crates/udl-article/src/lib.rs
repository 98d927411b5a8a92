#![doc = include_str!("../README.md")]

mod summary;
mod wiki;

pub use summary::Summary;
pub use wiki::{Navigation, Neighbour, Query, Wiki};
