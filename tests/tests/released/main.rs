//! The library API of commit 973b8b0, frozen. `docs/compatibility.md` explains the guard.
//!
//! Most functions here are never called: the check is that they compile. A line that stops
//! compiling stands for a user's program that would stop too, so mend the library and leave the
//! line. `.ci/released` shows that this test compiles against the release itself.

#![allow(dead_code, reason = "the compiler checks these functions, and nothing calls them")]
#![allow(deprecated, reason = "a deprecated item must still work")]
#![allow(
    clippy::extra_unused_lifetimes,
    clippy::implied_bounds_in_impls,
    clippy::needless_lifetimes,
    clippy::single_match,
    clippy::type_complexity,
    reason = "signatures, variants and traits are spelled out in full"
)]

mod ast;
mod ast_nodes;
mod codes;
mod convert;
mod edit;
mod features;
mod fmt;
mod lexer;
mod lsp;
mod manifests;
mod markup;
mod parser;
mod serde;
