//! `udl get`, `udl set` and `udl remove`.

use crate::sandbox::{Sandbox, pipe, utf16};

const CONFIG: &str = "# Settings\nserver: {hosts: [a; \"b:1\"]; \"x.y\": 1};\n";

#[test]
fn get_prints_text_raw_and_the_rest_as_udl() {
    assert_eq!(pipe(&["get", "server.hosts.1"], CONFIG).ok(), "b:1\n");
    assert_eq!(pipe(&["get", "server.hosts"], CONFIG).ok(), "[a; \"b:1\"]\n");
    assert_eq!(pipe(&["get", "server.\"x.y\""], CONFIG).ok(), "1\n");
    pipe(&["get", "server.port"], CONFIG)
        .says(1, &["no `port` in `server`", "`hosts`, `x.y`", ":2:9"]);
    pipe(&["get", "a..b"], CONFIG).says(2, &["a step is missing"]);
}

#[test]
fn standard_input_is_edited_to_standard_output() {
    assert_eq!(pipe(&["set", "k", "-5"], "k: 1;").ok(), "k: -5;");
    assert_eq!(pipe(&["set", "k", "[a]"], "k: 1;").ok(), "k: \"[a]\";");
    assert_eq!(pipe(&["set", "--udl", "k", "[a]"], "k: 1;").ok(), "k: [a];");
    assert_eq!(pipe(&["set", "k", "1.10"], "k: \"1.9\";").ok(), "k: \"1.10\";");
    pipe(&["set", "--udl", "k", "1 # why"], "").says(0, &["comments are left behind"]);
    assert_eq!(pipe(&["remove", "k"], "k: 1; j: 2").ok(), "j: 2");
    assert_eq!(pipe(&["set", "--root", "dictionary", "b", "1"], "a; b;").ok(), "a; b: 1;");
}

#[test]
fn a_file_keeps_its_encoding_and_a_failed_edit_leaves_it_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("a.udl", utf16("\u{feff}k: 1;\r\n", u16::to_le_bytes));
    assert_eq!(sandbox.run(&["set", "j", "é\nb", "a.udl"]).ok(), "");
    sandbox.run(&["set", "k.deeper", "1", "a.udl"]).says(1, &["the text `1`"]);
    sandbox.run(&["set", "--udl", "k", "[1", "a.udl"]).says(1, &["VALUE:1:1"]);
    sandbox.run(&["remove", "nothing", "a.udl"]).says(1, &["no `nothing`"]);
    assert_eq!(
        sandbox.read("a.udl"),
        utf16("\u{feff}k: 1;\r\nj: \"é\r\nb\";\r\n", u16::to_le_bytes)
    );
    sandbox.write("old.udl", b"k: \xe9;");
    sandbox.run(&["set", "--encoding", "latin1", "j", "語", "old.udl"]).says(2, &["cannot hold"]);
}

#[test]
fn a_value_is_taken_from_a_file_exactly() {
    const SCRIPT: &str = "#!/bin/sh\n  grep \"\\.js$\" <list; echo é # {x}\n";
    let windows = SCRIPT.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let sandbox = Sandbox::new();
    for bytes in [SCRIPT.into(), windows.into(), utf16(&marked, u16::to_le_bytes), marked.into()] {
        sandbox.write("run.sh", &bytes).write("a.udl", "run: old;\r\n");
        sandbox.run(&["set", "run", "--value-file", "run.sh", "a.udl"]).ok();
        sandbox.pipe(&["set", "--value-file", "-", "piped", "a.udl"], &bytes).ok();
        for key in ["run", "piped"] {
            assert_eq!(sandbox.run(&["get", key, "a.udl"]).ok(), format!("{SCRIPT}\n"));
        }
        sandbox.run(&["check", "--kind", "data", "--deny-warnings", "a.udl"]).ok();
    }
    sandbox.write("list", "[a; b]\n").write("empty", "");
    assert_eq!(
        sandbox.pipe(&["set", "--udl", "k", "--value-file", "list"], "k: 1;").ok(),
        "k: [a; b];"
    );
    assert_eq!(sandbox.pipe(&["set", "k", "--value-file", "empty"], "k: 1;").ok(), "k: \"\";");
}

#[test]
fn a_value_file_that_cannot_serve_changes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("a.udl", "k: 1;").write("latin", b"caf\xe9");
    sandbox.run(&["set", "k", "--value-file", "gone", "a.udl"]).says(2, &["gone"]);
    sandbox.run(&["set", "k", "--value-file", "latin", "a.udl"]).says(1, &["latin:1:4"]);
    sandbox.run(&["set", "k", "2", "--value-file", "latin", "a.udl"]).says(2, &["not both"]);
    sandbox.run(&["set", "k", "--value-file", "-"]).says(2, &["name the FILE"]);
    sandbox.run(&["set", "k"]).says(2, &["<VALUE>"]);
    assert_eq!(sandbox.read("a.udl"), b"k: 1;");
}

#[test]
fn a_value_is_quoted_where_it_would_look_like_a_slip() {
    assert_eq!(pipe(&["set", "--string", "v.0", "80, 443"], "v: [a];").ok(), "v: [\"80, 443\"];");
    assert_eq!(pipe(&["set", "v", "80, 443"], "v: a;").ok(), "v: 80, 443;");
    assert_eq!(pipe(&["set", "--string", "v", "3.10"], "v: a;").ok(), "v: \"3.10\";");
    pipe(&["set", "v.+", "3.10"], "v: [3.9];").says(0, &["the number 3.1;", "`--string`"]);
    assert_eq!(pipe(&["set", "v", "null"], "v: a;").ok(), "v: \"null\";");
    assert_eq!(pipe(&["set", "--udl", "v", "{a; b: {}}"], "v: a;").ok(), "v: {a; b: {}};");
}

#[test]
fn a_wildcard_becomes_a_key_only_in_quotes() {
    const SERVICES: &str = "services: {web: {restart: no}};";
    for path in [
        "services.*.restart",
        "services.web-*.restart",
        "services.[].restart",
        "services[*].restart",
        ".**.restart",
        "services.web.*",
        "\"a.'b\".*",
        "\"*\".*",
    ] {
        let run = pipe(&["set", path, "always"], SERVICES);
        run.says(1, &["no wildcards", "in quotes"]);
        assert_eq!(run.out, "");
    }
    for path in ["s.\"*\".k", ".'s'.'*'.k"] {
        assert_eq!(pipe(&["set", path, "1"], "s: {a: 1};").ok(), "s: {a: 1; *: {k: 1}};");
    }
    assert_eq!(pipe(&["set", "\"a\\\".b\".'*'", "1"], "").code, 0);
    assert_eq!(pipe(&["set", "s.*.k", "2"], "s: {*: {k: 1}};").ok(), "s: {*: {k: 2}};");
}

#[test]
fn a_string_that_turns_into_another_type_gets_a_note() {
    const FILE: &str = "tag: a1b2c3d; tags: [e4f]; port: 80; name: \"x\";";
    for (path, value, kind) in [
        ("tag", "1234567", "is a number"),
        ("tag", "12e4567", "is a number"),
        ("tag", "true", "is a boolean"),
        ("tags.0", "-1", "is a number"),
        ("tags.+", "1234567", "is a number"),
    ] {
        let run = pipe(&["set", path, value], FILE);
        run.says(0, &["note:", kind, "`--string`"]);
        assert!(run.out.contains(value));
    }
    for arguments in [
        &["tag", "fedcba9"][..],
        &["--string", "tag", "1234567"],
        &["--udl", "tag", "1234567"],
        &["port", "81"],
        &["name", "1"],
        &["new", "1"],
    ] {
        let run = pipe(&[&["set"], arguments].concat(), FILE);
        assert_eq!((run.code, &*run.err), (0, ""), "{arguments:?}");
    }
}

#[test]
fn an_edit_against_the_schema_is_written_with_a_warning() {
    let sandbox = Sandbox::new();
    let schema = "properties: {port: {type: integer}}; required: [port];";
    sandbox.write("s.udl", schema).write("a.udl", "# udl: schema s.udl\nport: 80;\n");
    sandbox.run(&["set", "port", "abc", "a.udl"]).says(0, &["warning[schema-", "a.udl:2:7"]);
    assert_eq!(sandbox.read("a.udl"), b"# udl: schema s.udl\nport: abc;\n");
    assert_eq!(sandbox.run(&["set", "-q", "port", "xyz", "a.udl"]).err, "");

    sandbox.write("udl-config.udl", "schema: s.udl;");
    assert_eq!(sandbox.pipe(&["set", "port", "81"], "port: 80;").err, "");
    sandbox.pipe(&["set", "--udl", "port", "[1]"], "port: 80;").says(0, &["warning[schema-"]);
    sandbox.pipe(&["remove", "port"], "port: 80; a: 1;").says(0, &["warning[schema-", "`port`"]);

    sandbox.write("udl-config.udl", "schema: gone.json;");
    let run = sandbox.pipe(&["set", "port", "81"], "port: 80;");
    run.says(0, &["warning[schema-missing]"]);
    assert_eq!(run.out, "port: 81;");
}
