//! Which files `udl check` and `udl fmt` take, and what they call them.

use crate::sandbox::Sandbox;

const UNTIDY: &str = "a:1";

/// The files that `udl fmt` finds. They must all be untidy.
fn found(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let listed = sandbox.run(&[&["fmt", "--check"], arguments].concat()).out.replace('\\', "/");
    let names = listed.lines().filter(|name| !name.ends_with("udl-config.udl"));
    names.map(|name| name.trim_start_matches("./").to_owned()).collect()
}

fn untidy(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in names {
        sandbox.write(name, UNTIDY);
    }
    sandbox
}

#[test]
fn force_exclude_passes_over_files_that_are_named() {
    let sandbox = untidy(&["own.udl", "vendor/a.udl"]);
    sandbox.write("udl-config.udl", "exclude: [vendor/**];").write("vendor/bad.udl", "a: 1, b: 2");
    sandbox.write("vendor/udl-config.udl", "");
    assert_eq!(found(&sandbox, &["vendor/a.udl"]), ["vendor/a.udl"]);
    assert_eq!(sandbox.run(&["check", "vendor/bad.udl"]).code, 1);

    let absolute = sandbox.path("vendor/a.udl");
    let named = ["vendor/a.udl", "./vendor/../vendor/bad.udl", absolute.to_str().unwrap()];
    for command in [&["fmt"][..], &["check"], &["check", "--fix"]] {
        let run = sandbox.run(&[command, &["--force-exclude"], &named].concat());
        assert_eq!((run.code, &*run.out, &*run.err), (0, "", ""));
    }
    sandbox.run(&["fmt", "--force-exclude", "vendor/a.udl", "own.udl"]).ok();
    assert_eq!(sandbox.read("own.udl"), b"a: 1;\n");
    assert_eq!(sandbox.read("vendor/a.udl"), UNTIDY.as_bytes());
    assert_eq!(sandbox.read("vendor/bad.udl"), b"a: 1, b: 2");
}

#[test]
fn excluded_standard_input_comes_back_unchanged() {
    let sandbox = Sandbox::new();
    sandbox.write("udl-config.udl", "exclude: [vendor];");
    let pipe = |command: &[&str], name| {
        sandbox.pipe(&[command, &["--force-exclude", "--stdin-filename", name]].concat(), "a:[")
    };
    assert_eq!(pipe(&["fmt"], "vendor/a.udl").ok(), "a:[");
    assert_eq!(pipe(&["check", "--fix", "-"], "vendor/a.udl").ok(), "a:[");
    assert_eq!(pipe(&["check"], "vendor/a.udl").ok(), "");
    assert_eq!(pipe(&["fmt", "--check"], "vendor/a.udl").ok(), "");
    assert_eq!(pipe(&["check"], "a.udl").code, 1);
    pipe(&["fmt", "--canonical"], "vendor/a.udl").says(2, &["cannot be used with"]);
}

#[test]
fn hidden_reaches_all_but_histories_and_what_is_ignored_or_excluded() {
    let sandbox = untidy(&[".a.udl", ".github/ci.udl", ".cache/a.udl", ".old/a.udl", "b.udl"]);
    sandbox.write(".gitignore", ".cache").write("udl-config.udl", "exclude: [.old];");
    for history in [".hg/a.udl", ".git/a.udl"] {
        sandbox.write(history, UNTIDY);
        assert_eq!(found(&sandbox, &["."]), ["b.udl"]);
        assert_eq!(found(&sandbox, &["--hidden", "."]), [".a.udl", ".github/ci.udl", "b.udl"]);
    }
    sandbox.write(".github/ci.udl", "[").run(&["check", "."]).ok();
    sandbox.run(&["check", "--hidden", "."]).says(1, &["ci.udl:1:1"]);
}

#[test]
fn a_glob_reaches_the_hidden_names_that_it_spells_out() {
    let all = [".a.udl", ".github/.x/b.udl", ".github/ci.udl", ".gitlab/ci.udl", "s/.c/d.udl"];
    let sandbox = untidy(&all);
    for (glob, reached) in [
        ("**/*.udl", &[][..]),
        ("*/ci.udl", &[]),
        ("{ci,*}.udl", &[]),
        (".github/*.udl", &[".github/ci.udl"]),
        ("./.github/**", &[".github/ci.udl"]),
        (".github", &[".github/ci.udl"]),
        (".github/.x/*", &[".github/.x/b.udl"]),
        (".git{hub,lab}/ci.udl", &[".github/ci.udl", ".gitlab/ci.udl"]),
        ("{.gitlab/ci.udl,.a.udl}", &[".a.udl", ".gitlab/ci.udl"]),
        (".*.udl", &[".a.udl"]),
        ("**/.c/*.udl", &["s/.c/d.udl"]),
    ] {
        sandbox.write("udl-config.udl", format!("files: [{{match: [\"{glob}\"; **/*.udl]}}];"));
        assert_eq!(found(&sandbox, &["."]), reached, "{glob}");
    }
    assert_eq!(found(&sandbox, &["s"]), ["s/.c/d.udl"]);
    assert_eq!(found(&sandbox, &[".github"]), [".github/ci.udl"]);
    assert!(found(&sandbox, &["--no-config", "."]).is_empty());

    sandbox.write("udl-config.udl", "").write("s/udl-config.udl", "files: [{match: .c/*}];");
    assert_eq!(found(&sandbox, &["."]), ["s/.c/d.udl"]);
}

#[test]
fn a_hidden_file_of_another_format_is_checked_against_its_schema() {
    let sandbox = Sandbox::new();
    sandbox.write("udl-config.udl", "files: [{match: .github/*.yml; schema: s.json}];");
    sandbox.write("s.json", r#"{"required": ["jobs"]}"#).write(".github/ci.yml", "name: x\n");
    sandbox.run(&["check", "."]).says(1, &["ci.yml:1:1", "`jobs`"]);
}

#[test]
fn a_dot_ignore_file_counts_and_beats_gitignore() {
    let sandbox = untidy(&["a.udl", "b.udl", "c.udl"]);
    sandbox.write(".gitignore", "a.udl\nb.udl").write(".ignore", "!a.udl\nc.udl");
    assert_eq!(found(&sandbox, &["."]), ["a.udl"]);
    assert_eq!(found(sandbox.write(".git/HEAD", ""), &["."]), ["a.udl"]);
}

#[test]
fn an_annotation_names_the_file_from_the_top_of_the_repository() {
    let sandbox = Sandbox::new();
    sandbox.write("r/app/conf/a.udl", "[").write("r/b.udl", "[").write("r/module/c.udl", "[");
    sandbox.write("r/bad/udl-config.udl", "widht: 1;");
    let annotated = |inside: &str, arguments: &[&str]| {
        let mut command = sandbox.command(&["check", "--message-format", "github"]);
        command.args(arguments).current_dir(sandbox.path(inside));
        let output = command.env("GITHUB_WORKSPACE", sandbox.path(".")).output().unwrap();
        let line = String::from_utf8(output.stdout).unwrap();
        line.split(['=', ',']).nth(1).unwrap().to_owned()
    };
    assert_eq!(annotated("r/app", &["."]), "r/app/conf/a.udl");

    sandbox.write("r/.git/HEAD", "").write("r/module/.git", "");
    let absolute = sandbox.path("r/b.udl");
    for (inside, arguments, path) in [
        ("r/app", &["."][..], "app/conf/a.udl"),
        ("r/app", &["../b.udl"], "b.udl"),
        ("r/app", &[absolute.to_str().unwrap()], "b.udl"),
        (".", &["r/app"], "app/conf/a.udl"),
        ("r", &["module"], "module/c.udl"),
        ("r/bad", &["."], "bad/udl-config.udl"),
        ("r/app", &["--from", "json", "--stdin-filename", "new.json"], "app/new.json"),
        ("r/app", &["--from", "json"], "<stdin>"),
    ] {
        assert_eq!(annotated(inside, arguments), path);
    }
}
