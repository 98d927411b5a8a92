//! Letting a write finish before a signal ends the program, so that it leaves no temporary file and no
//! half-written one.

use std::sync::{PoisonError, RwLock, RwLockReadGuard};

/// Each write shares this lock, and a signal takes effect only while it holds the lock alone.
static WRITES: RwLock<()> = RwLock::new(());

/// Holds signals back until the result is dropped. A thread must not call this twice at once.
pub(crate) fn postpone() -> RwLockReadGuard<'static, ()> {
    WRITES.read().unwrap_or_else(PoisonError::into_inner)
}

/// Hands SIGINT, SIGTERM and SIGHUP to a thread of their own. This must run before any other thread
/// starts, since a thread inherits which signals are blocked.
///
/// No handler is installed, so a signal that the caller ignores, as `nohup` does, stays ignored.
#[cfg(unix)]
pub(crate) fn watch() {
    use nix::sys::signal::{SigSet, Signal, raise};

    let signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP]);
    let deliver_between_writes = move || {
        while let Ok(signal) = signals.wait() {
            let _no_writes = WRITES.write();
            _ = signals.thread_unblock();
            _ = raise(signal);
            _ = signals.thread_block();
        }
    };
    _ = signals.thread_block();
    if std::thread::Builder::new().spawn(deliver_between_writes).is_err() {
        _ = signals.thread_unblock();
    }
}
