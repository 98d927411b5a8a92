//! Edits that keep comments and layout.

use std::ops::Range;

use udl_ast::{Kind, Node, Path};
use udl_edit::Editor;
use udl_lexer::{Lexer, TokenKind};
use udl_tests::generate::Rng;
use udl_tests::generate::{self, for_seeds};

/// A source, an edit, and the result. An edit is `PATH=EXPRESSION`, or `PATH` to remove it.
const CASES: &[(&str, &str, &str)] = &[
    ("a :  1 ; # c\nb: 2", "a=x y", "a :  x y ; # c\nb: 2"),
    ("a: \"q\"# c\n;", "a=w", "a: w # c\n;"),
    ("a; b: 1", "a=2", "a: 2; b: 1"),
    ("a: <+#>x<-#>", "a.k=v", "a: <+\"#\" k:v>x<-#>"),
    ("a: <b j:#>", "a.k=v", "a: <b j:\"#\" k:v>"),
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
    ("a: <b>:<>:<i>:x;", "a.0=y", "a: <b>:y;"),
    ("<b>:<>:<i>:x", "0=<u>:y", "<b>:<>:<u>:y"),
    ("<b>:<>:<i>:<>:<u>:x", "0.0=[y]", "<b>:<>:<i>:[y]"),
    ("a: 12;", "a=\"12\"", "a: \"12\";"),
    ("<+p><->", "0=text", "<+p>text<->"),
    ("s: Ring {r: 2}", "s.1.r=3", "s: Ring {r: 3}"),
    ("a: 1;\n# about b\nb: {\n  c: 2;\n};\nd: 3;\n", "b", "a: 1;\n# about b\nd: 3;\n"),
    ("a: 1;\n  b: 2; # c\n", "b", "a: 1;\n"),
    ("a: 1; b: 2; # both\n", "b", "a: 1; # both\n"),
    ("[a; b; c]", "1", "[a; c]"),
    ("[a; b; c]", "2", "[a; b]"),
    ("{a; b: 1}", "b", "{a;}"),
    ("s: {\n  a: 1;\n};", "s.a", "s: {:};"),
    ("s: {\n  a: 1; # c\n};", "s.a", "s: {:};"),
    ("s: {\n  # c\n  a: 1;\n};", "s.a", "s: {:\n  # c\n:};"),
    ("a; b: 1;", "b", "a:;"),
    ("a; b", "0", "b;"),
    ("a; # stays\n  ; # goes\n", "1", "a; # stays\n"),
    (";\r a;\r\r  ; # goes\r", "2", ";\r a;\r\r"),
    ("a: 1; # c\n", "a", "{:}\n"),
    ("s: [1];", "s.+=2", "s: [1; 2];"),
    ("a: 1;", "s.+.k=2", "a: 1;\ns: [{k: 2}];"),
    ("s: {}; t;", "s.+=2", "s: [2]; t;"),
    ("", "+=a", "a;\n"),
    ("s: {a: 1};", "s.+=2", "s: {a: 1; +: 2};"),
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

/// The source of each item in `parent`.
fn spelled(parent: Node<'_>) -> Vec<&str> {
    let source = parent.document().source().unwrap();
    parent.items().map(|item| &source[item.span().range()]).collect()
}

/// Walks down from `parent`, and gives the last parent and the index of an item in it, which may be
/// a new one.
fn random_place<'a>(rng: &mut Rng, parent: Node<'a>, path: &mut Path) -> (Node<'a>, usize) {
    let items: Vec<_> = parent.items().collect();
    let keyed = parent.entries().len();
    let can_grow = parent.kind() != Kind::Compound;
    let chosen = rng.usize(..items.len() + usize::from(can_grow));
    let step = match items.get(chosen) {
        Some(item) => item.step().to_string(),
        None if parent.kind() != Kind::Sequence => "new key".to_owned(),
        None => chosen.to_string(),
    };
    path.push(&step);
    let Ok(child) = parent.require(&step) else {
        return (parent, if parent.kind() == Kind::Sequence { chosen } else { keyed });
    };
    if has_items(child) && rng.bool() {
        return random_place(rng, child, path);
    }
    // Where a key is given twice, the path leads to the first.
    let first = items.iter().position(|item| item.step().is_written(&step));
    (parent, first.unwrap_or(chosen))
}

/// Where an item stands. An element that is not written stands at its `;`, whereas its span lies at
/// the end of the last value before it.
fn place_of(parent: Node<'_>, index: usize) -> Range<usize> {
    let spans: Vec<_> = parent.items().map(|item| item.span().range()).collect();
    if parent.kind() != Kind::Sequence || !spans[index].is_empty() {
        return spans[index].clone();
    }
    let last_written = spans[..index].iter().rposition(|span| !span.is_empty()).unwrap_or(0);
    let from = spans[last_written].end;
    let tokens = Lexer::new(&parent.document().source().unwrap()[from..]);
    let mut semicolons = tokens.filter(|token| token.kind() == TokenKind::Semicolon);
    let at = from + semicolons.nth(index - last_written).unwrap().span().start;
    at..at
}

fn has_items(node: Node<'_>) -> bool {
    !matches!(node.kind(), Kind::Empty | Kind::Text)
}

#[test]
fn any_item_can_be_set_or_removed_and_every_other_item_keeps_its_bytes() {
    let mut edits = [0; 3];
    for_seeds(6000, |rng| {
        let source = generate::source(rng);
        if udl_parser::parse_if_valid(&source, None).is_none() {
            return;
        }
        let mut editor = Editor::parse(&source).unwrap();
        let (before, mut path) = (editor.document().clone(), Path::new());
        if !has_items(before.root()) {
            return;
        }
        let (parent, index) = random_place(rng, before.root(), &mut path);
        let old = before.root().lookup(&path).ok().and_then(|_| parent.items().nth(index));
        let is_removable =
            old.is_some_and(|item| item.entry().is_some() || parent.kind() == Kind::Sequence);
        let is_removal = is_removable && rng.bool();
        if is_removal {
            editor.remove(&path).unwrap_or_else(|error| panic!("{source:?} {path}: {error}"));
        } else {
            let value = generate::tree(rng);
            editor
                .set(&path, value.root())
                .unwrap_or_else(|error| panic!("{source:?} {path} {value:?}: {error}"));
            assert!(editor.document().root().lookup(&path).unwrap().typed_eq(value.root()));
        }
        let text = editor.text();
        let context = format!("{source:?} at {path} gave {text:?}");

        let (start, end) = (parent.span().start(), parent.span().end());
        assert!(text.starts_with(&source[..start]) && text.ends_with(&source[end..]), "{context}");

        path.pop();
        let mut others_before = spelled(parent);
        let mut others_after = spelled(editor.document().root().lookup(&path).unwrap());
        if old.is_some() {
            others_before.remove(index);
        }
        if !is_removal {
            others_after.remove(index);
        }
        assert_eq!(others_before, others_after, "{context}");

        // Only comments inside the old item, up to the end of its last line, may go with it.
        let own = old.map_or(0..0, |_| {
            let Range { start, end } = place_of(parent, index);
            let mut last = end;
            for token in Lexer::new(&source[end..]).take_while(|_| is_removal) {
                match token.kind() {
                    TokenKind::Colon | TokenKind::TightColon => last = end + token.span().start,
                    TokenKind::Semicolon | TokenKind::ColonCloseBrace => {
                        last = end + token.span().end;
                        break;
                    }
                    _ => break,
                }
            }
            let rest_of_line = source[last..].find(['\n', '\r']).unwrap_or(source.len() - last);
            start..last + if is_removal { rest_of_line } else { 0 }
        });
        let mut comments_after = editor.document().comments().map(|(_, comment)| comment);
        for (span, comment) in before.comments() {
            let may_go = own.contains(&span.start());
            assert!(may_go || comments_after.any(|kept| kept == comment), "{context}");
        }
        edits[usize::from(old.is_some()) + usize::from(is_removal)] += 1;
    });
    assert!(edits.iter().all(|&count| count > 200), "additions, changes, removals: {edits:?}");
}
