#![doc = include_str!("../README.md")]

mod address;
mod generated;
mod host;
mod job;
mod parts;
mod real_paths;
mod report;
mod site;
mod sources;
mod watch;
mod wiki;
mod write;

pub use host::Host;
pub use report::{Build, Fault, Kind, Report};
pub use site::Site;
