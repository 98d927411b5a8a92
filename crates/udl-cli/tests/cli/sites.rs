//! Includes, and folders of pages.

use std::{fs, process::Stdio, time::Duration};

use crate::sandbox::Sandbox;

#[test]
fn a_layout_gets_attributes_and_content_from_its_page() {
    let sandbox = Sandbox::new();
    sandbox.write("_parts/page.udl", "<@include>:head.udl<main>:<@content>");
    sandbox.write("_parts/head.udl", "\u{feff}<h1>:<@name>\r\n");
    sandbox.write("code.sh", "\u{feff}a <b\r\n  c");
    sandbox.write("a.udl", "<+@include name:R&D>:_parts/page.udl <pre>:{<@text>:code.sh}<->");
    assert_eq!(
        sandbox.run(&["html", "a.udl"]).ok(),
        "<h1>R&amp;D</h1><main><pre>a &lt;b\n  c</pre></main>\n"
    );

    sandbox.write("start.udl", "<documentclass>:article <usepackage>:url");
    sandbox.write("udl-config.udl", "tex-names: [see];");
    sandbox.write("b.udl", "<@include>:start.udl <see>:a_b <+verbatim><@text>:code.sh<->");
    let expected = "\\documentclass{article}\n\\usepackage{url}\n\\see{a_b}\n\\begin{verbatim}\na <b\n  c\n\\end{verbatim}\n";
    assert_eq!(sandbox.run(&["tex", "b.udl"]).ok(), expected);
    sandbox.write("c.udl", "<@include>:start.udl:lost");
    sandbox.run(&["tex", "c.udl"]).says(0, &["unused-content"]);
    sandbox.write("d.udl", "<@include titel:Post>:start.udl");
    sandbox.run(&["tex", "d.udl"]).says(0, &["unused-content", "`<@titel>`"]);
}

#[test]
fn the_output_never_replaces_a_file_that_the_page_uses() {
    let sandbox = Sandbox::new();
    sandbox.write("_part.udl", "one").write("a.udl", "<p>:{<@include>:_part.udl}");
    sandbox.run(&["html", "a.udl", "-o", "_part.udl"]).says(2, &["which the page uses"]);
    assert_eq!(sandbox.read("_part.udl"), b"one");
}

#[test]
fn errors_point_into_the_included_file_and_show_the_chain() {
    let sandbox = Sandbox::new();
    sandbox
        .write("secret", "x")
        .write("site/a.udl", "\n<@include>:b.udl")
        .write("site/b.udl", "x <@include>:c.udl");
    #[cfg(unix)]
    std::os::unix::fs::symlink("../secret", sandbox.path("site/link")).unwrap();
    for (text, cause) in [
        ("\n\n[a", "c.udl:3:"),
        ("\n\n<br>:x", "c.udl:3:6"),
        ("<@nope>", "c.udl:1:2"),
        ("<@text>:missing", "cannot include `missing`"),
        ("<@text>:../secret", "outside the project"),
        ("<@text>:/etc/hosts", "absolute path"),
        #[cfg(unix)]
        ("<@text>:link", "outside the project"),
        ("<@include>:./b.udl", "includes itself"),
    ] {
        sandbox.write("site/c.udl", text);
        sandbox.run(&["html", "site/a.udl"]).says(1, &[cause, "b.udl:1:3\n", "a.udl:2:1\n"]);
    }
    sandbox.write("site/c.udl", "<@text>:../secret").write("udl-config.udl", "");
    assert_eq!(sandbox.run(&["html", "site/a.udl"]).ok(), "x x\n");
}

#[test]
fn expansion_and_nesting_have_limits() {
    let sandbox = Sandbox::new();
    for level in 0..300 {
        let next = format!("<@include>:{}.udl", level + 1);
        sandbox.write(&format!("deep/{level}.udl"), &next);
        let wide = if level < 40 { format!("{next} {next}") } else { "x".repeat(10_000) };
        sandbox.write(&format!("wide/{level}.udl"), &wide);
    }
    sandbox.run(&["html", "wide/0.udl"]).says(1, &["limit of 64 MiB"]);
    sandbox.run(&["html", "deep/0.udl"]).says(1, &["too-deep"]);
}

#[test]
fn a_folder_is_built_and_a_failed_page_keeps_its_old_output() {
    let sandbox = Sandbox::new();
    for name in ["index.udl", "notes/a.udl", "_part.udl", "style.css", ".env", "_drafts/b.udl"] {
        sandbox.write(&format!("site/{name}"), "<@title>");
    }
    for _ in 0..2 {
        sandbox
            .run(&["html", "site", "-o", "site/out"])
            .says(0, &["2 pages rendered, 1 file copied"]);
    }
    assert_eq!(fs::read_dir(sandbox.path("site/out")).unwrap().count(), 3);
    assert_eq!(sandbox.read("site/out/notes/a.html"), b"a\n");
    sandbox.write("site/index.udl", "[").write("site/notes/a.udl", "new");
    sandbox.run(&["html", "site", "-o", "site/out"]).says(1, &["1 failed"]);
    assert_eq!(sandbox.read("site/out/index.html"), b"index\n");
    assert_eq!(sandbox.read("site/out/notes/a.html"), b"new\n");
    sandbox.write("site/index.udl", "x").write("site/index.html", "y");
    sandbox.run(&["html", "site", "-o", "out"]).says(1, &["has the same result"]);
    sandbox.run(&["html", "site", "-o", "site/."]).says(2, &["would replace the input"]);
    sandbox.run(&["html", "site"]).says(2, &["-o out/"]);
}

#[test]
fn watching_follows_a_change_in_a_part() {
    let sandbox = Sandbox::new();
    sandbox.write("site/a.udl", "<@include>:_part.udl").write("site/_part.udl", "one");
    let mut command = sandbox.command(&["html", "site", "-o", "out", "--watch"]);
    let mut watcher = command.stderr(Stdio::null()).spawn().unwrap();
    let becomes = |expected: &str| {
        (0..1200).any(|_| {
            std::thread::sleep(Duration::from_millis(50));
            fs::read_to_string(sandbox.path("out/a.html")).is_ok_and(|page| page == expected)
        })
    };
    let was_built = becomes("one\n");
    sandbox.write("site/_part.udl", "日本 語");
    let was_rebuilt = becomes("日本 語\n");
    sandbox.write("site/udl-config.udl", "join-wide: true;");
    let follows_new_settings = becomes("日本語\n");
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    assert!(was_built && was_rebuilt && follows_new_settings);
}

#[test]
fn a_folder_of_articles_counts_the_absent_and_shows_where_a_name_is_taken() {
    let sandbox = Sandbox::new();
    let links = "refs: {x: gone; y: lost}; content: {<@>:x:one <@>:y:two};";
    sandbox.write("wiki/a.udl", format!("key: a; {links}")).write("wiki/b.udl", links);
    let note = "note: links lead to 2 absent articles: `gone`, `lost`\n4 pages rendered";
    sandbox.run(&["html", "wiki", "-o", "out"]).says(0, &[note]);
    assert_eq!(sandbox.run(&["html", "wiki", "-o", "out", "--quiet"]).err, "");

    sandbox.write("wiki/b.udl", "content: {.};\nkey: a;");
    let error = ["duplicate-article-name", "b.udl:2:6", "a.udl", "1 failed"];
    sandbox.run(&["html", "wiki", "-o", "out"]).says(1, &error);
}

#[cfg(unix)]
#[test]
fn links_lead_neither_out_of_the_project_nor_from_the_output_into_the_sources() {
    use std::os::unix::fs::symlink;

    let sandbox = Sandbox::new();
    sandbox.write("private/key", "x").write("site/a.udl", "content: {.};").write("out/old", "");
    symlink("../private", sandbox.path("site/folder")).unwrap();
    symlink("../private/key", sandbox.path("site/file")).unwrap();
    symlink("../site/a.udl", sandbox.path("out/index.html")).unwrap();
    let errors =
        ["file: this link leads", "folder: this link leads", "among the sources", "3 failed"];
    sandbox.run(&["html", "site", "-o", "out"]).says(1, &errors);
    assert_eq!(sandbox.read("site/a.udl"), b"content: {.};");
}
