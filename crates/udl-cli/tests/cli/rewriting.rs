//! What a rewrite promises, whichever command makes it.

use std::fs;

use crate::sandbox::Sandbox;

fn names_in(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn edits_that_are_made_at_once_all_arrive() {
    let sandbox = Sandbox::new();
    sandbox.write("c.udl", "gone:1; a:1");
    let mut children = Vec::new();
    for number in 0..20 {
        children.push(sandbox.command(&["set", &format!("k{number}"), "v", "c.udl"]).spawn());
    }
    children.push(sandbox.command(&["fmt", "c.udl"]).spawn());
    children.push(sandbox.command(&["remove", "gone", "c.udl"]).spawn());
    for child in children {
        let output = child.unwrap().wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    let document = udl_parser::parse(str::from_utf8(&sandbox.read("c.udl")).unwrap()).unwrap();
    assert!((0..20).all(|number| document.root().get(&format!("k{number}")).is_some()));
    assert_eq!(document.root().children().count(), 21);
    assert_eq!(names_in(&sandbox, "."), ["c.udl"]);
}

#[test]
fn bytes_outside_an_edit_stay_in_a_legacy_encoding() {
    let sandbox = Sandbox::new();
    let set = |value: &str, encoding: &str| {
        sandbox.run(&["set", "a", value, "--encoding", encoding, "s.udl"])
    };
    // The encoder would spell these two characters 81 E0 and FA 5C.
    sandbox.write("s.udl", b"a:1; b:\x87\x90\xed\x40");
    set("語", "shift_jis").ok();
    assert_eq!(sandbox.read("s.udl"), b"a:\x8c\xea; b:\x87\x90\xed\x40");
    sandbox.run(&["fmt", "--encoding", "shift_jis", "s.udl"]).ok();
    assert_eq!(sandbox.read("s.udl"), b"a: \x8c\xea;\nb: \x87\x90\xed\x40;\n");

    for (encoding, bytes) in [
        ("shift_jis", &b"a: 1; b: \x87\x90\x81\xe0"[..]),
        ("iso-2022-jp", b"a: 1; b: \x1b$@8l\x1b(B"),
    ] {
        sandbox.write("s.udl", bytes);
        set("2", encoding).says(2, &["left as it is", "would change"]);
        assert_eq!(sandbox.read("s.udl"), bytes);
    }
}

#[test]
fn nothing_is_written_that_the_named_encoding_lacks() {
    let sandbox = Sandbox::new();
    sandbox.write("s.udl", "a: 1;");
    for (encoding, value) in
        [("ascii", "é"), ("latin1", "€"), ("iso-8859-9", "€"), ("gb2312", "語"), ("shift_jis", "¥")]
    {
        let run = sandbox.run(&["set", "a", value, "--encoding", encoding, "s.udl"]);
        run.says(2, &["cannot hold", value]);
    }
    sandbox.run(&["set", "a", "€", "--encoding", "windows-1252", "s.udl"]).ok();
    assert_eq!(sandbox.read("s.udl"), b"a: \x80;");
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::{
        fs::{self, Permissions},
        os::unix::{
            fs::{MetadataExt, PermissionsExt, chown},
            process::CommandExt,
        },
        process::{Command, Output},
    };

    use super::names_in;
    use crate::sandbox::Sandbox;

    const ACL: &str = "system.posix_acl_access";
    const USER: u32 = 4242;

    /// Runs a shell script in which `$0` is the binary.
    fn shell(sandbox: &Sandbox, script: &str) -> Output {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_udl")]).current_dir(sandbox.path("."));
        shell.output().unwrap()
    }

    fn set_mode(sandbox: &Sandbox, name: &str, mode: u32) {
        fs::set_permissions(sandbox.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn is_superuser(sandbox: &Sandbox) -> bool {
        fs::metadata(sandbox.path(".")).unwrap().uid() == 0
    }

    /// The binary, run as whoever runs the tests, or as `USER` if that is the superuser.
    fn ordinary_users_udl(sandbox: &Sandbox) -> Command {
        if !is_superuser(sandbox) {
            return sandbox.command(&[]);
        }
        // `USER` may have no way into the build folder. A child makes the copy: a handle of ours would
        // leak into other tests' children, and a program cannot start while it is open for writing.
        let copied = shell(sandbox, r#"cp "$0" udl && chmod 755 . udl"#);
        assert!(copied.status.success(), "{copied:?}");
        let mut command = Command::new(sandbox.path("udl"));
        command.current_dir(sandbox.path(".")).uid(USER).gid(USER);
        command
    }

    /// The kernel's form of an ACL that lets the owner and `USER` write, and nobody else read.
    fn acl() -> Vec<u8> {
        let mut bytes = 2u32.to_le_bytes().to_vec();
        for (tag, rights, id) in
            [(1u16, 6u16, !0), (2, 6, USER), (4, 0, !0), (16, 6, !0), (32, 0, !0)]
        {
            bytes.extend(
                [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat(),
            );
        }
        bytes
    }

    #[test]
    #[ignore = "needs a file system with ACLs and extended attributes: `.ci/run permissions`"]
    fn the_acl_and_attributes_stay_and_none_is_inherited() {
        let sandbox = Sandbox::new();
        sandbox.write("with.udl", "a: 1;").write("without.udl", "a: 1;");
        let (with, without) = (sandbox.path("with.udl"), sandbox.path("without.udl"));
        xattr::set(&with, ACL, &acl()).expect("the file system has ACLs");
        xattr::set(&with, "user.note", b"kept").expect("the file system has extended attributes");
        xattr::set(sandbox.path("."), "system.posix_acl_default", &acl()).unwrap();
        let inode = fs::metadata(&with).unwrap().ino();

        sandbox.run(&["set", "a", "2", "with.udl"]).ok();
        sandbox.run(&["set", "a", "2", "without.udl"]).ok();
        assert_eq!(xattr::get(&with, ACL).unwrap(), Some(acl()));
        assert_eq!(xattr::get(&with, "user.note").unwrap(), Some(b"kept".into()));
        assert_eq!(xattr::get(&without, ACL).unwrap(), None);
        assert_ne!(
            fs::metadata(&with).unwrap().ino(),
            inode,
            "the file was not replaced atomically"
        );
    }

    #[test]
    fn a_file_in_a_folder_that_may_not_be_written_is_changed_in_place() {
        let sandbox = Sandbox::new();
        let file = sandbox.write("closed/own.udl", "a: 1000;").path("closed/own.udl");
        let mut udl = ordinary_users_udl(&sandbox);
        if is_superuser(&sandbox) {
            chown(&file, Some(USER), Some(USER)).unwrap();
        }
        let before = fs::metadata(&file).unwrap();

        set_mode(&sandbox, "closed", 0o555);
        let output = udl.args(["set", "a", "22", "closed/own.udl"]).output().unwrap();
        // The sandbox could not be removed otherwise.
        set_mode(&sandbox, "closed", 0o755);

        assert!(output.status.success(), "{output:?}");
        assert_eq!(sandbox.read("closed/own.udl"), b"a: 22;");
        let after = fs::metadata(&file).unwrap();
        assert_eq!((after.ino(), after.uid()), (before.ino(), before.uid()));
    }

    #[test]
    #[ignore = "only the superuser can act as two users: `.ci/run permissions`"]
    fn another_users_file_is_written_only_if_its_mode_allows_and_keeps_its_owner() {
        let sandbox = Sandbox::new();
        assert!(is_superuser(&sandbox), "only the superuser can act as two users");
        sandbox.write("open/theirs.udl", "a: 1;").write("open/shared.udl", "a: 1;");
        chown(sandbox.path("open/shared.udl"), None, Some(USER)).unwrap();
        set_mode(&sandbox, "open", 0o777);
        for (name, mode, code, text) in
            [("open/theirs.udl", 0o644, 2, "a: 1;"), ("open/shared.udl", 0o664, 0, "a: 22;")]
        {
            set_mode(&sandbox, name, mode);
            let output =
                ordinary_users_udl(&sandbox).args(["set", "a", "22", name]).output().unwrap();
            assert_eq!(output.status.code(), Some(code), "{output:?}");
            assert_eq!(sandbox.read(name), text.as_bytes());
            assert_eq!(fs::metadata(sandbox.path(name)).unwrap().uid(), 0);
        }
        assert_eq!(names_in(&sandbox, "open"), ["shared.udl", "theirs.udl"]);
    }

    #[test]
    fn what_is_no_regular_file_is_refused() {
        let sandbox = Sandbox::new();
        sandbox.write("s.udl", "a: 1;");
        for script in [
            "mkfifo pipe.udl; $0 fmt pipe.udl",
            "$0 remove a pipe.udl",
            "echo 'a: 1' | $0 set a 2 /dev/stdin",
            "$0 set a 2 /dev/fd/3 3<s.udl",
            "$0 set a 2 /proc/self/fd/3 3<s.udl",
            "$0 set a 2 /dev/null",
        ] {
            let output = shell(&sandbox, script);
            assert_eq!(output.status.code(), Some(2), "{script}");
            assert!(
                String::from_utf8_lossy(&output.stderr).contains("not a regular file"),
                "{script}"
            );
        }
        assert_eq!(sandbox.read("s.udl"), b"a: 1;");
    }

    #[test]
    fn a_file_that_is_reached_through_proc_is_replaced() {
        let sandbox = Sandbox::new();
        sandbox.write("s.udl", "a: 1;").write("out.json", "old");
        sandbox.run(&["set", "a", "2", "/proc/self/cwd/s.udl"]).ok();
        sandbox.run(&["convert", "s.udl", "-o", "/proc/self/cwd/out.json"]).ok();
        assert_eq!(sandbox.read("s.udl"), b"a: 2;");
        assert_eq!(sandbox.read("out.json"), b"{\n  \"a\": 2\n}\n");
    }

    #[test]
    fn a_write_that_is_cut_off_leaves_the_old_file_and_nothing_else() {
        let sandbox = Sandbox::new();
        let text = format!("a: 1; b: {};", "x".repeat(9000));
        sandbox.write("s.udl", &text);
        let output = shell(&sandbox, "ulimit -f 1; trap '' XFSZ; $0 set a 2 s.udl");
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert_eq!(sandbox.read("s.udl"), text.as_bytes());
        assert_eq!(names_in(&sandbox, "."), ["s.udl"]);
    }

    #[test]
    fn a_lock_that_the_caller_holds_for_us_is_not_waited_for() {
        let sandbox = Sandbox::new();
        let locked = fs::File::open(sandbox.write("s.udl", "a: 1;").path("s.udl")).unwrap();
        locked.lock().unwrap();
        let status = sandbox.command(&["set", "a", "2", "s.udl"]).stdin(locked).status().unwrap();
        assert!(status.success());
        assert_eq!(sandbox.read("s.udl"), b"a: 2;");
    }
}
