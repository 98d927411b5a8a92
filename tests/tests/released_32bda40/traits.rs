//! Names for sets of traits that many released types have.

use std::{
    fmt::Debug,
    panic::{RefUnwindSafe, UnwindSafe},
};

/// The automatic traits that let a value cross threads.
pub(crate) trait Threads: Send + Sync + Unpin {}
impl<T: Send + Sync + Unpin> Threads for T {}

/// All the automatic traits.
pub(crate) trait Auto: Threads + UnwindSafe + RefUnwindSafe {}
impl<T: Threads + UnwindSafe + RefUnwindSafe> Auto for T {}

/// The traits of plain data.
pub(crate) trait Data: Auto + Clone + Debug + Eq {}
impl<T: Auto + Clone + Debug + Eq> Data for T {}
