//! `udl convert`, and the other commands on the sibling languages.

use crate::sandbox::{Sandbox, pipe, utf16};

#[test]
fn formats_come_from_extensions_or_flags() {
    let sandbox = Sandbox::new();
    sandbox.write("a.yml", "# note\nport: 80\n");
    sandbox.run(&["convert", "a.yml", "-o", "a.json"]).says(0, &["left behind"]);
    sandbox.run(&["convert", "a.yml", "-o", "a.toml"]).ok();
    assert_eq!(sandbox.read("a.toml"), b"# note\nport = 80\n");
    let run = sandbox.run(&["convert", "a.toml"]);
    assert_eq!((&*run.out, &*run.err), ("# note\nport: 80;\n", ""));
    assert_eq!(pipe(&["convert", "--to", "yaml", "--strings"], "a: 1").ok(), "a: \"1\"\n");
    assert_eq!(pipe(&["convert", "--stdin-filename", "x.json"], "[1]").ok(), "1;\n");
    pipe(&["convert"], "a: 1").says(2, &["--to"]);
    pipe(&["convert", "--to", "toml"], "a: 1;\nb: [{}];")
        .says(1, &["the null at `b.0`", "<stdin>:2:5"]);
}

#[test]
fn every_format_is_read_however_it_was_saved() {
    for (format, text) in [
        ("json", "{\n\"k\": \"é\\nb\"\n}"),
        ("yaml", "k: |-\n  é\n  b\n"),
        ("toml", "k = \"\"\"é\nb\"\"\"\n"),
        ("ndl", "k `é\nb`\n"),
        ("cudl", "k: |\n .\n é\n b\n .\n"),
        ("xml", "<k xml:space='preserve'>é\nb</k>\n"),
        ("udml", "{\\pre é\nb}\n"),
    ] {
        let convert = |bytes: Vec<u8>| pipe(&["convert", "--from", format], bytes).ok();
        let (clean, saved) =
            (convert(text.into()), format!("\u{feff}{}", text.replace('\n', "\r\n")));
        assert!(clean.contains("\"é\nb\""), "{clean}");
        for bytes in [utf16(&saved, u16::to_le_bytes), utf16(text, u16::to_be_bytes), saved.into()]
        {
            assert_eq!(convert(bytes), clean, "{format}");
        }
    }
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>";
    assert_eq!(pipe(&["convert", "--from", "xml"], latin).ok(), "<a>:é\n");
}

#[test]
fn the_sibling_languages_are_known_by_their_extensions() {
    let sandbox = Sandbox::new();
    sandbox
        .write("s.ndl", "l [{'a b' 1}]")
        .write("c.cudl", "zip: 007")
        .write("p.udml", "{\\h1 Hi}");
    sandbox.write("schema.txt", "zip: string").write("ints.txt", "*: [int]");
    sandbox.run(&["check", "."]).says(0, &["checked 3 files"]);
    assert_eq!(sandbox.run(&["get", "l.0.'a b'", "s.ndl"]).ok(), "1\n");
    assert_eq!(sandbox.run(&["get", "zip", "c.cudl"]).ok(), "7\n");
    assert_eq!(sandbox.run(&["get", "zip", "c.cudl", "--schema", "schema.txt"]).ok(), "007\n");
    sandbox
        .run(&["check", "c.cudl", "--schema", "ints.txt"])
        .says(1, &["an array at `zip`", "c.cudl:1:6"]);
    assert_eq!(sandbox.run(&["html", "p.udml"]).ok(), "<h1>Hi</h1>\n");
    sandbox.run(&["fmt", "."]).ok();
    assert_eq!(sandbox.read("s.ndl"), b"l [ {\n\t'a b' 1\n} ]\n");
    sandbox.run(&["fmt", "c.cudl"]).says(2, &["c.cudl is CUDL"]);
    sandbox.run(&["set", "k", "v", "s.ndl"]).says(2, &["s.ndl is NDL"]);
    pipe(&["check", "--from", "ndl"], "a 01").says(1, &["`01` is not a number"]);
}

#[test]
fn deny_warnings_fails_on_a_warning_or_a_note_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("note.yml", "# why\na: 1\n").write("warning.udl", "a: \"C:\\new\";");
    sandbox.write("guess.conf", "a: 1;").write("out.json", "old");
    for (file, cause) in
        [("note.yml", "left behind"), ("warning.udl", "lost-backslash"), ("guess.conf", "unknown")]
    {
        let run = sandbox.run(&["convert", file, "-o", "out.json", "--deny-warnings", "--quiet"]);
        run.says(1, &[cause, "nothing is written"]);
        assert_eq!(sandbox.read("out.json"), b"old");
    }
    assert_eq!(sandbox.run(&["convert", "note.yml", "--deny-warnings"]).ok(), "# why\na: 1;\n");
}

#[test]
fn a_part_of_a_document_stands_by_itself() {
    assert_eq!(pipe(&["convert", "--from", "html", "--fragment"], "<p>Tea").ok(), "<p>:Tea\n");
    pipe(&["convert", "--from", "xml", "--fragment"], "<p/>").says(2, &["only for HTML"]);
    let manifest = "<manifest xmlns:a='urn:a'><app a:name='x'/></manifest>";
    let app = pipe(&["get", "manifest.app", "--from", "xml", "--to", "xml"], manifest).ok();
    assert_eq!(app, "<app xmlns:a=\"urn:a\" a:name=\"x\"/>\n");
}

#[test]
fn udl_in_a_markdown_fence_gets_one_message() {
    pipe(&["convert", "--to", "json"], "```udl\na: 1;\n```\n")
        .says(1, &["Markdown", "<stdin>:1:1"]);
}

#[test]
fn get_shows_the_encoding_that_a_page_declares() {
    let arguments = ["get", "html.head.meta.charset", "--from", "html"];
    assert_eq!(pipe(&arguments, "<meta charset=latin1>").ok(), "latin1\n");
}
