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
