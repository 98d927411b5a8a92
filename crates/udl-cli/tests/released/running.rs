//! Runs the command and compares what it gives. The guard of every release uses this.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

/// Runs `udl` in `folder`, with arguments that spaces separate.
pub(crate) fn udl(folder: &Path, arguments: &str, input: &[u8]) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_udl"))
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may stop before it reads.
    _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Runs commands that are joined by ` | udl `, and returns what the last one prints.
pub(crate) fn run_pipeline(folder: &Path, pipeline: &str) -> String {
    let mut bytes = Vec::new();
    for arguments in pipeline.split(" | udl ") {
        let output = udl(folder, arguments, &bytes);
        assert!(output.status.success(), "udl {arguments}: {output:?}");
        bytes = output.stdout;
    }
    String::from_utf8(bytes).unwrap()
}

/// Runs the commands of each `.txt` file of `transcripts` in `folder`, in their order.
pub(crate) fn assert_transcripts_hold(transcripts: &Path, folder: &Path) {
    let mut commands_run = 0;
    for path in files_in(transcripts) {
        if path.extension().is_none_or(|extension| extension != "txt") {
            continue;
        }
        // After a title, a transcript has commands, each followed by its standard output.
        let transcript = fs::read_to_string(&path).unwrap();
        for section in transcript.split("\n$ udl ").skip(1) {
            let (pipeline, expected) = section.split_once('\n').unwrap();
            assert_eq!(run_pipeline(folder, pipeline), expected, "udl {pipeline}");
            commands_run += 1;
        }
    }
    assert!(commands_run > 0, "no transcript was found");
}

/// Each row of `flags` is a subcommand with its operands, and the flags that it takes beside `global`.
pub(crate) fn assert_flags_are_accepted(flags: &[(&str, &[&str])], global: &str) {
    let scratch = tempfile::tempdir().unwrap();
    for (command, groups) in flags {
        for flag in groups.iter().chain([&global]).flat_map(|group| group.split_whitespace()) {
            // Arguments are checked in order, so `--help` succeeds only after good ones.
            let output = udl(scratch.path(), &format!("{command} {flag} --help"), b"");
            assert!(output.status.success(), "udl {command} {flag}: {output:?}");
        }
    }
}

/// Each of `rows` is an exit code, and a command and standard input that end with it.
pub(crate) fn assert_exit_codes(folder: &Path, rows: &[(i32, &str, &str)]) {
    for &(code, arguments, input) in rows {
        let output = udl(folder, arguments, input.as_bytes());
        assert_eq!(output.status.code(), Some(code), "udl {arguments} on {input:?}: {output:?}");
    }
}

/// The command gives a message with `code`, among any others, and ends with `exit_code`.
pub(crate) fn assert_reports(
    folder: &Path,
    code: &str,
    exit_code: i32,
    arguments: &str,
    input: &[u8],
) {
    let output = udl(folder, arguments, input);
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(messages.contains(&format!("[{code}]")), "expected `{code}` in:\n{messages}");
    assert_eq!(output.status.code(), Some(exit_code), "the exit code for `{code}`");
}
