//! Edits that keep comments and layout.

use fastrand::Rng;
use udl_ast::{Kind, Node, Path, Value};
use udl_edit::Editor;
use udl_tests::generate::{self, for_seeds};

/// A source, an edit, and the result. An edit is `PATH=EXPRESSION`, or `PATH` to remove it.
const CASES: &[(&str, &str, &str)] = &[
    ("a :  1 ; # c\nb: 2", "a=x y", "a :  x y ; # c\nb: 2"),
    ("a: \"q\"# c\n;", "a=w", "a: w # c\n;"),
    ("a; b: 1", "a=2", "a: 2; b: 1"),
    ("x: {a:}", "x.a=2", "x: {a: 2}"),
    ("[a;;]", "1=b", "[a;b;]"),
    ("a; b: 1", "a.k=2", "a: {k: 2}; b: 1"),
    ("", "a.b=1", "a: {b: 1};\n"),
    ("# only a comment", "a=1", "# only a comment\na: 1;\n"),
    ("a: 1", "b=2", "a: 1;\nb: 2"),
    ("a:1;\r\n", "b=2", "a:1;\r\nb:2;\r\n"),
    ("s: {\n\ta: 1; # c\n\t# end\n};", "s.b=2", "s: {\n\ta: 1; # c\n\tb: 2;\n\t# end\n};"),
    ("s: [\n    1 # c\n]", "s.1=2", "s: [\n    1; # c\n    2\n]"),
    ("s: [1;2]", "s.2=3", "s: [1;2;3]"),
    ("s: {:}; t: []", "s.k=v", "s: {k: v}; t: []"),
    ("s: {\n  # c\n};", "s.k=v", "s: {\n  # c\n  k: v;\n};"),
    ("s: [ # c\n];", "s.0=v", "s: [ # c\n  v;\n];"),
    ("<a href:x>:y", "href=two words", "<a href:\"two words\">:y"),
    ("<a>:y", "id=1", "<a id:1>:y"),
    ("<a>:y", "0=two words", "<a>:\"two words\""),
    ("<+p><->", "0=text", "<+p>text<->"),
    ("s: Ring {r: 2}", "s.1.r=3", "s: Ring {r: 3}"),
    ("a: 1;\n# about b\nb: {\n  c: 2;\n};\nd: 3;\n", "b", "a: 1;\n# about b\nd: 3;\n"),
    ("a: 1;\n  b: 2; # c\n", "b", "a: 1;\n  # c\n"),
    ("[a; b; c]", "1", "[a; c]"),
    ("[a; b; c]", "2", "[a; b]"),
    ("{a; b: 1}", "b", "{a;}"),
    ("s: {\n  a: 1;\n};", "s.a", "s: {:};"),
    ("s: {\n  a: 1; # c\n};", "s.a", "s: {:\n  # c\n};"),
    ("a; b: 1;", "b", "a:;"),
    ("a; b", "0", "b;"),
    ("a: 1; # c\n", "a", "{:} # c\n"),
    ("<a x:1 y>", "x", "<a y>"),
];

#[test]
fn edits_match_their_surroundings() {
    for &(source, edit, expected) in CASES {
        let mut editor = Editor::parse(source).unwrap();
        let done = match edit.split_once('=') {
            Some((path, value)) => {
                editor.set(&path.parse().unwrap(), udl_parser::parse(value).unwrap().root())
            }
            None => editor.remove(&edit.parse().unwrap()),
        };
        assert_eq!(done.map(|()| editor.text()), Ok(expected), "{source:?} {edit}");
    }
}

#[test]
fn a_long_value_opens_up_in_the_files_indentation() {
    let mut editor = Editor::parse("s: {\n\ta: 1;\n};\n").unwrap();
    let (a, b) = ("a".repeat(40), "b".repeat(40));
    let value = udl_parser::parse(&format!("k: {a}; j: {b}")).unwrap();
    editor.set(&"s.b".parse().unwrap(), value.root()).unwrap();
    assert_eq!(
        editor.text(),
        format!("s: {{\n\ta: 1;\n\tb: {{\n\t\tk: {a};\n\t\tj: {b};\n\t}};\n}};\n")
    );
}

#[test]
fn an_edit_that_makes_no_sense_is_refused() {
    let mut editor = Editor::parse("s: [a]; t: text; m: <b>:x").unwrap();
    let deep = ["k"; 300].join(".");
    for (path, code) in [
        ("s.5", "no-such-path"),
        ("t.k", "no-such-path"),
        ("m.1", "no-such-path"),
        (".", "cannot-edit"),
        (&deep, "too-deep"),
    ] {
        let error = editor.set_text(&path.parse().unwrap(), "v").unwrap_err();
        assert_eq!(error.diagnostics()[0].code(), code);
    }
    assert!(editor.remove(&"m.0".parse().unwrap()).is_err());
    assert_eq!(editor.text(), "s: [a]; t: text; m: <b>:x");
}

/// Walks through lists, and gives the last list and a step in it, which may be new.
fn random_place<'a>(rng: &mut Rng, list: Node<'a>, path: &mut Path) -> Node<'a> {
    let len = list.children().count();
    let index = rng.usize(..=len);
    let step = match list.value() {
        Value::Dictionary(entries) => {
            entries.iter().nth(index).map_or("new key", |entry| entry.key()).into()
        }
        _ => index.to_string(),
    };
    path.push(&step);
    match list.require(&step) {
        Ok(child) if is_list(child) && rng.bool() => random_place(rng, child, path),
        _ => list,
    }
}

fn is_list(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::Sequence | Kind::Dictionary)
}

#[test]
fn any_item_can_be_set_or_removed_and_the_rest_stays() {
    let mut edits = 0;
    for_seeds(6000, |rng| {
        let source = generate::source(rng);
        let Some(mut editor) =
            Editor::parse(&source).ok().filter(|it| is_list(it.document().root()))
        else {
            return;
        };
        let (before, mut path) = (editor.document().clone(), Path::new());
        let list = random_place(rng, before.root(), &mut path);
        let old = before.root().lookup(&path).ok();
        let mut parent = path.clone();
        parent.pop();
        let is_removal = old.is_some() && rng.bool();
        if is_removal {
            editor.remove(&path).unwrap_or_else(|error| panic!("{source:?} {path}: {error}"));
            let left = editor.document().root().lookup(&parent).unwrap().children().count();
            assert_eq!(left + 1, list.children().count());
        } else {
            let value = generate::tree(rng);
            editor
                .set(&path, value.root())
                .unwrap_or_else(|error| panic!("{source:?} {path} {value:?}: {error}"));
            assert_eq!(editor.document().root().lookup(&path).unwrap(), value.root());
        }
        // A replacement touches only the old value, and no edit reaches outside its list.
        let touched =
            old.filter(|old| !is_removal && old.kind() != Kind::Empty).unwrap_or(list).span();
        let text = editor.text();
        assert!(
            text.starts_with(&source[..touched.start()])
                && text.ends_with(&source[touched.end()..])
        );
        if old.is_none() {
            assert_eq!(
                editor.document().comments().len(),
                before.comments().len(),
                "{source:?} {text:?}"
            );
        }
        edits += 1;
    });
    assert!(edits > 1000, "only {edits} edits");
}
