//! Renaming keys and labels in a text.

use udl_edit::Editor;
use udl_tests::generate::{self, for_seeds};

#[test]
fn only_the_name_changes() {
    let source = "# Top.\na : <+b k:v>x <+b>y<-b> <+i><-><-b>; # end\nquiet;";
    for (is_label, path, name, old, new) in [
        (false, "a", "two words", "a :", "\"two words\" :"),
        (false, "a.k", "id", "k:v", "id:v"),
        (false, "quiet", "calm", "quiet;", "calm;"),
        (true, "a", "p", "<+b k:v>x <+b>y<-b> <+i><-><-b>", "<+p k:v>x <+b>y<-b> <+i><-><-p>"),
        (true, "a.0.1", "em", "<+b>y<-b>", "<+em>y<-em>"),
        (true, "a.0.2", "+", "<+i><->", "<+\"+\"><->"),
    ] {
        let (mut editor, path) = (Editor::parse(source).unwrap(), path.parse().unwrap());
        let rename = if is_label { Editor::rename_label } else { Editor::rename_key };
        rename(&mut editor, &path, name).unwrap();
        assert_eq!(editor.text(), source.replace(old, new));
    }
}

#[test]
fn a_renaming_that_cannot_be_made_says_why() {
    let mut editor = Editor::parse("a: [x]; b: 2;").unwrap();
    for (path, cause) in [("a", "`b` is already there"), ("a.0", "has no key"), ("c", "`c`")] {
        let error = editor.rename_key(&path.parse().unwrap(), "b").unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    let error = editor.rename_label(&"a".parse().unwrap(), "b").unwrap_err();
    assert!(error.to_string().contains("has no label"), "{error}");
    assert_eq!(editor.text(), "a: [x]; b: 2;");
}

#[test]
fn every_key_and_label_can_be_renamed() {
    for_seeds(60, |rng| {
        let source = generate::source(rng);
        let Ok(start) = Editor::parse(&source) else { return };
        let root = start.document().root();
        let name = format!("{}~", generate::text(rng));
        // A path does not reach the second of two equal keys.
        let is_reached = |node: &udl_ast::Node<'_>| {
            root.lookup(&node.path()).is_ok_and(|found| found.id() == node.id())
        };
        for node in root.descendants().filter(is_reached).take(20) {
            let mut editor = start.clone();
            let failed = |error| panic!("{source:?} at {} to {name:?}: {error}", node.path());
            if node.as_directive().is_ok() {
                editor.rename_label(&node.path(), &name).unwrap_or_else(failed);
                let renamed = editor.document().root().lookup(&node.path()).unwrap();
                assert_eq!(renamed.as_directive().unwrap().label(), name);
            }
            if node.item().is_some_and(|item| item.entry().is_some()) {
                editor.rename_key(&node.path(), &name).unwrap_or_else(failed);
                let parent = editor.document().root().lookup(&node.parent().unwrap().path());
                assert!(parent.unwrap().entries().any(|entry| entry.key() == name));
            }
            assert_eq!(editor.document().comments().len(), start.document().comments().len());
        }
    });
}
