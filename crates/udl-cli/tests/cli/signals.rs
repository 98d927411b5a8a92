//! Stopping a command while it writes.

use std::{fs, process::Stdio};

use nix::{
    sys::signal::{Signal, kill},
    unistd::Pid,
};

use crate::sandbox::Sandbox;

const FILES: usize = 60;

/// Stops the command while it replaces the files in `folder`, if possible while a temporary one is there.
fn interrupt(sandbox: &Sandbox, arguments: &[&str], folder: &str, signal: Signal) {
    let count = || fs::read_dir(sandbox.path(folder)).unwrap().count();
    let mut child = sandbox.command(arguments).stderr(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if count() > FILES {
            kill(Pid::from_raw(child.id().try_into().unwrap()), signal).unwrap();
            break;
        }
    }
    child.wait().unwrap();
    assert_eq!(count(), FILES, "{arguments:?} {signal}");
}

#[test]
fn a_signal_leaves_each_file_old_or_new_and_no_other_file() {
    let sandbox = Sandbox::new();
    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP].repeat(3) {
        for number in 0..FILES {
            sandbox.write(&format!("data/{number}.udl"), "a:1");
            sandbox.write(&format!("site/{number}.udl"), "<p>:new");
            sandbox.write(&format!("out/{number}.html"), "old");
        }
        interrupt(&sandbox, &["fmt", "data"], "data", signal);
        interrupt(&sandbox, &["html", "site", "-o", "out"], "out", signal);
        for number in 0..FILES {
            assert!(matches!(&*sandbox.read(&format!("data/{number}.udl")), b"a:1" | b"a: 1;\n"));
            let page = sandbox.read(&format!("out/{number}.html"));
            assert!(matches!(page.trim_ascii_end(), b"old" | b"<p>new</p>"));
        }
    }
}

#[test]
fn a_signal_ends_the_command_unless_the_caller_ignores_it() {
    use std::{io::Read, os::unix::process::ExitStatusExt, process::Command};

    let sandbox = Sandbox::new();
    sandbox.write("site/a.udl", "text");
    let mut shell = Command::new("sh");
    let script = r#"trap '' HUP; exec "$0" html site -o out --watch"#;
    shell.args(["-c", script, env!("CARGO_BIN_EXE_udl")]).current_dir(sandbox.path("."));
    let mut child = shell.stderr(Stdio::piped()).spawn().unwrap();
    // The first build's summary shows that the command is running.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    for signal in [Signal::SIGHUP, Signal::SIGTERM] {
        kill(Pid::from_raw(child.id().try_into().unwrap()), signal).unwrap();
    }
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
}
