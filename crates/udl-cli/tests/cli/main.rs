//! The `udl` binary, run as a user runs it.

mod formatting;
mod reading;
mod sandbox;
