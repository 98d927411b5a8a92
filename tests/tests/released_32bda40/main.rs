//! What commit 32bda40 added to the library API, frozen. `docs/compatibility.md` explains the guard.
//!
//! Most functions here are never called: the check is that they compile. A line that stops
//! compiling stands for a user's program that would stop too, so mend the library and leave the
//! line. `.ci/released` shows that this test compiles against the release itself.

#![allow(dead_code, reason = "the compiler checks these functions, and nothing calls them")]
#![allow(deprecated, reason = "a deprecated item must still work")]
#![allow(
    clippy::extra_unused_lifetimes,
    clippy::needless_lifetimes,
    clippy::type_complexity,
    reason = "signatures and traits are spelled out in full"
)]

/// Compiles if the type has the traits.
macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {{
        fn has_traits<T: $($traits)+>() {}
        has_traits::<$type>();
    }};
}

/// Compiles if the two paths name one type.
macro_rules! same_type {
    ($path:ty, $original:ty) => {
        let _: fn($path) -> $original = |same| same;
    };
}

mod ast;
mod codes;
mod diagnostic;
mod features;
mod lint;
#[path = "../released/manifests.rs"]
mod manifests;
mod markup;
mod project;
mod reading;
mod schema;
mod traits;
mod writing;
