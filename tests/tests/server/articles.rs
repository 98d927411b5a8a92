//! Articles, and documents that need other files.

use std::{
    fs,
    io::{BufReader, Read},
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    client::{ask, frame, list, modern, place, published, session, session_from},
    project::Meanwhile,
};

const WIKI: &[(&str, &str)] = &[
    ("index.udl", "title: Home; content: Hello;"),
    ("metals/tin.udl", "title: <em>:Soft tin; key: sn; content: Grey;"),
    ("metals/white gold.udl", "uuid: 79-79;\ncontent: {A slip: with <b>:x; in it};"),
    ("metals/lead.udl", "title: Lead; content: Heavy;"),
    ("dogs/lead.udl", "title: Leash; content: Long;"),
    ("page.udl", "<p>:{No content here}"),
    ("_parts/part.udl", "title: Part; content: Unseen;"),
];

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(tempfile::Builder::new().prefix("my wiki").tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn uri(&self, name: &str) -> String {
        let path = self.0.path().join(name).display().to_string().replace('\\', "/");
        format!("file:///{}", path.trim_start_matches('/').replace(' ', "%20"))
    }

    /// Initializes, and opens a document in `metals`. A `|` marks the cursor.
    fn opening(&self, text: &str) -> String {
        let text = text.replacen('|', "", 1);
        let document = json!({"uri": self.uri("metals/new.udl"), "version": 1, "text": text});
        frame(json!({"id": 1, "method": "initialize", "params": {"capabilities": modern()}}))
            + &frame(
                json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
            )
    }

    fn request(&self, method: &str, text: &str) -> String {
        let before = text.split('|').next().unwrap();
        let column = before.rsplit('\n').next().unwrap().len();
        let params = json!({
            "textDocument": {"uri": self.uri("metals/new.udl")},
            "position": {"line": before.matches('\n').count(), "character": column},
        });
        frame(json!({"id": 2, "method": format!("textDocument/{method}"), "params": params}))
    }

    fn ask(&self, method: &str, text: &str) -> Value {
        session(&(self.opening(text) + &self.request(method, text)))[2]["result"].clone()
    }
}

/// Each completion as it is inserted, with its detail.
fn offers(result: &Value) -> String {
    list(&result["items"], |item| {
        let [text, detail] = [&item["textEdit"]["newText"], &item["detail"]].map(Value::as_str);
        format!("{} ({})", text.unwrap(), detail.unwrap_or_default())
    })
}

#[test]
fn labels_come_with_a_sentence_and_facts_with_their_value() {
    for content in ["{It is <|};", "{\n  It is <mel| hot.\n};", "{\n  It is <|>.\n};"] {
        let text = format!("melting-point: 505;\nuses: [cans; solder];\ncontent: {content}");
        let result = ask("completion", &text);
        let shown = offers(&result);
        assert!(shown.contains("melting-point (505)"), "{text}: {shown}");
        assert!(shown.contains("uses (cans, solder)") && !shown.contains("content ("), "{shown}");
        let items = result["items"].as_array().unwrap();
        let footnote = items.iter().find(|item| item["label"] == "footnote").unwrap();
        assert!(footnote["detail"].as_str().unwrap().ends_with('.'));
    }
}

#[test]
fn other_files_and_formulas_get_the_labels_in_use() {
    for text in ["a: <x>:<|>", "# udl: kind data\ncontent: <x>:<|>", "content: <$>:{<x> <y|>}"] {
        let shown = offers(&ask("completion", text));
        assert!(shown.contains("x ()") && !shown.contains("footnote"), "{text}: {shown}");
    }
}

#[test]
fn link_names_come_with_their_titles() {
    let folder = Folder::with(WIKI);
    let articles = "79-79 (white gold); dogs/lead (Leash); index (Home); metals/lead (Lead); \
        metals/tin (Soft tin); \"metals/white gold\" (white gold); ";
    for link in ["<@>:|", "<@>:ti|:x", "<@ at:top>:{t|}"] {
        let text = format!("refs: {{own: sn}};\ncontent: {{See {link} now.}};");
        let rest = "own (Soft tin); self (This article); sn (Soft tin); tin (Soft tin); \
            \"white gold\" (white gold)";
        assert_eq!(offers(&folder.ask("completion", &text)), format!("{articles}{rest}"), "{link}");
    }
    let in_refs = offers(&folder.ask("completion", "refs: {a: sn; b: |};\ncontent: x;"));
    assert!(in_refs.starts_with(articles) && !in_refs.contains("self"), "{in_refs}");
    let cited =
        folder.ask("completion", "ext-refs: {w: \"https://example.org\"}; content: <cite>:|");
    assert_eq!(offers(&cited), "w (https://example.org)");
    for text in ["content: <@>:tin:|", "content: <b>:|", "a: <@>:|", "refs: {a: b}; content: |"] {
        assert_eq!(folder.ask("completion", text), Value::Null, "{text}");
    }
}

#[test]
fn a_link_leads_to_its_article() {
    let folder = Folder::with(WIKI);
    for (text, target) in [
        ("content: <@>:t|in;", "metals/tin.udl"),
        ("content: {A <@>:sn:{soft <b>:me|tal}: and a slip; here};", "metals/tin.udl"),
        ("content: <|@>:dogs/lead:x;", "dogs/lead.udl"),
        ("refs: {tin: 79-79}; content: <@>:t|in;", "metals/white gold.udl"),
        ("refs: {up: ind|ex}; content: x;", "index.udl"),
    ] {
        assert_eq!(folder.ask("definition", text)["uri"], folder.uri(target), "{text}");
    }
    let absent = folder.ask("definition", "refs: {zinc: zn}; content: <@>:zi|nc;");
    assert_eq!(absent["uri"], folder.uri("metals/new.udl"));
    assert_eq!(place(&absent["range"]), "0:7-0:11");
    for name in ["lead", "page", "part", "nowhere"] {
        assert_eq!(folder.ask("definition", &format!("content: <@>:|{name};")), Value::Null);
    }
}

#[test]
fn typing_starts_no_search_and_news_of_files_does() {
    let (folder, text) = (Folder::with(WIKI), "content: <@>:|;");
    let request = folder.request("completion", text);
    let document = json!({"uri": folder.uri("metals/new.udl"), "version": 2});
    let changes =
        json!({"textDocument": document, "contentChanges": [{"text": "content: <@>:z;"}]});
    let typing = frame(json!({"method": "textDocument/didChange", "params": changes}));
    let news = frame(json!({"method": "workspace/didChangeWatchedFiles", "params": {}}));
    let (before, after) = (folder.opening(text) + &request, typing + &request + &news + &request);
    let change = Meanwhile(|| folder.write("zinc.udl", "title: Zinc; content: Blue;"));
    let input = BufReader::new(before.as_bytes().chain(change).chain(after.as_bytes()));
    let answers = session_from(input).into_iter().filter(|message| message["id"] == 2);
    let has_zinc: Vec<_> = answers.map(|it| offers(&it["result"]).contains("zinc")).collect();
    assert_eq!(has_zinc, [false, false, true]);
}

#[test]
fn a_search_passes_over_a_huge_file() {
    let huge = format!("title: Huge; content: {};", "word ".repeat(300_000));
    let folder = Folder::with(&[("metals/huge.udl", &huge), ("metals/tiny.udl", "content: x;")]);
    let shown = offers(&folder.ask("completion", "content: <@>:|;"));
    assert_eq!(shown, "self (This article); tiny (tiny)");
}

#[test]
fn the_check_of_a_page_follows_its_includes() {
    let folder = Folder::with(&[("metals/_good.udl", "<p>:x"), ("metals/_bad.udl", "<br>:x")]);
    let opened = |part: &str| {
        session(&folder.opening(&format!("# udl: kind html\n<@include>:{part}.udl"))).remove(1)
    };
    assert_eq!(published(&opened("_good")), "");
    assert!(published(&opened("_absent")).ends_with(" cannot-include"));
    let bad = opened("_bad");
    assert!(published(&bad).starts_with("1:1-1:9 "), "{bad}");
    assert!(bad["params"]["diagnostics"][0]["message"].as_str().unwrap().contains("_bad.udl:1:"));
}
