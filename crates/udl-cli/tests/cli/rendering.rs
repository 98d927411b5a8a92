//! `udl html` and `udl tex`.

use crate::sandbox::{Sandbox, pipe};

#[test]
fn macros_come_from_the_command_line_and_the_file_name() {
    let sandbox = Sandbox::new();
    sandbox.write("site/home.udl", "<h1>:<@title> <@by>");
    assert_eq!(
        sandbox.run(&["html", "site/home.udl", "--define", "by=a=<b>"]).ok(),
        "<h1>home</h1> a=&lt;b&gt;\n"
    );
    sandbox
        .run(&["html", "site/home.udl"])
        .says(1, &["home.udl:1:16", "`@by`", "`@raw`, `@root`, `@text`, `@title`"]);
    assert_eq!(pipe(&["tex", "-D", "title=50%"], "<title>:<@title>").ok(), "\\title{50\\%}\n");
}

#[test]
fn the_output_file_is_written_only_on_success_and_is_never_the_input() {
    let sandbox = Sandbox::new();
    sandbox.write("a.udl", "<p>:x").write("bad.udl", "<p>:[x]");
    assert_eq!(sandbox.run(&["html", "a.udl", "-o", "a.html"]).ok(), "");
    sandbox.run(&["html", "bad.udl", "-o", "a.html"]).says(1, &["cannot be content"]);
    assert_eq!(sandbox.read("a.html"), b"<p>x</p>\n");
    sandbox.run(&["html", "a.udl", "-o", "./a.udl"]).says(2, &["would replace the input"]);
    sandbox.run(&["html", "a.udl", "-o", "missing/a.html"]).says(2, &["cannot write"]);
}

#[cfg(target_os = "linux")]
#[test]
fn an_open_stream_as_output_is_added_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    sandbox.write("a.udl", "x").write("log", "old\n");
    let log = std::fs::OpenOptions::new().append(true).open(sandbox.path("log")).unwrap();
    assert!(
        sandbox
            .command(&["html", "a.udl", "-o", "/dev/fd/1"])
            .stdout(log)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(sandbox.read("log"), b"old\nx\n");
}

#[test]
fn a_slip_in_an_article_or_its_part_names_a_command_that_fixes_it() {
    let (whole, part) = ("--kind article --fix", "--kind article --root expression --fix");
    for (command, file, flags) in
        [("html", "a.udl", whole), ("tex", "a.udl", whole), ("html", "_b.udl", part)]
    {
        let prose = "The <title> has one use: <ul>:[cans; lids]";
        let sandbox = Sandbox::new();
        let content = if file == "a.udl" { prose } else { "<@include>:_b.udl" };
        sandbox.write("a.udl", format!("title: Tin;\ncontent: {{\n  {content}\n}};\n"));
        sandbox.write("_b.udl", prose);
        sandbox.run(&[command, "a.udl"]).says(1, &[&format!("`udl check {flags}` corrects this")]);
        let arguments: Vec<_> = ["check", file].into_iter().chain(flags.split(' ')).collect();
        sandbox.run(&arguments).says(0, &["applied fixes to 1 file"]);
        assert!(sandbox.run(&[command, "a.udl"]).ok().contains("The Tin has one use:"));
    }
}
