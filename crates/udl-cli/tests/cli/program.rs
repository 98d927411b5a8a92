//! The program as a whole: help, completions, and the language server's process.

use crate::sandbox::pipe;

#[test]
fn every_subcommand_has_an_example_and_is_completed() {
    let help = pipe(&["--help"], "").ok();
    let list = help.split_once("Commands:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let names: Vec<_> = list
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert_eq!(
        names.join(" "),
        "check explain fmt get set remove html tex layout convert schema parse tokens lsp completions help"
    );
    let script = pipe(&["completions", "bash"], "").ok();
    for name in &names[..names.len() - 1] {
        assert!(pipe(&[name, "--help"], "").ok().contains("\nExample"), "{name}");
        assert!(script.contains(&format!("udl,{name})")), "{name}");
    }
    assert_eq!(pipe(&["--version"], "").ok(), format!("udl {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_server_speaks_over_standard_streams_and_exits_as_the_protocol_says() {
    let frames = |bodies: &[&str]| {
        bodies
            .iter()
            .map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()))
            .collect::<String>()
    };
    let initialize = r#"{"id": 1, "method": "initialize", "params": {}}"#;
    let open = r#"{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:1", "text": "[a"}}}"#;
    let (shutdown, exit) = (r#"{"id": 2, "method": "shutdown"}"#, r#"{"method": "exit"}"#);
    let out = pipe(&["lsp"], frames(&[initialize, open, shutdown, exit])).ok();
    assert!(out.contains("unclosed-bracket") && out.ends_with(r#""id":2,"result":null}"#), "{out}");
    assert_eq!(pipe(&["lsp", "--stdio"], frames(&[initialize, exit])).code, 1);
    for arguments in [&["lsp", "--clientProcessId=1"][..], &["lsp", "--clientProcessId", "1"]] {
        assert_eq!(pipe(arguments, frames(&[initialize, shutdown, exit])).code, 0);
    }
}
