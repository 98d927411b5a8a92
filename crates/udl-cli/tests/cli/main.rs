//! The `udl` binary, run as a user runs it.

mod reading;
mod sandbox;
