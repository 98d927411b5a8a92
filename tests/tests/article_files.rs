//! Articles with the files round them: parts, layouts and the schemas of their types.

use std::fs;

use udl_project::{ARTICLE_LAYOUT, Page, ProjectFiles, Rendering};

/// Renders `article` as `wiki/metals/tin.udl`, among `files`, whose paths start at `wiki`.
fn render(article: &str, files: &[(&str, &str)]) -> Page {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("wiki");
    fs::create_dir_all(project.join("metals")).unwrap();
    for (path, text) in files {
        fs::create_dir_all(project.join(path).parent().unwrap()).unwrap();
        fs::write(project.join(path), text).unwrap();
    }
    let path = project.join("metals/tin.udl");
    let includes = ProjectFiles::new(Some(&project), Some(&path), None);
    let mut rendering = Rendering::default();
    rendering.file = Some(&path);
    rendering.includes = Some(&includes);
    rendering.root = "..";
    udl_project::render(article, &Default::default(), &rendering)
}

/// Each message as the name of its file, its code, and the text that it points at.
fn messages(article: &str, files: &[(&str, &str)]) -> Vec<String> {
    let mut found = Vec::new();
    for messages in render(article, files).messages {
        let (name, text) =
            messages.file.as_ref().map_or(("", article), |it| (it.name(), it.text()));
        let name = name.rsplit(['/', '\\']).next().unwrap();
        let all = messages.diagnostics.iter();
        found.extend(all.map(|it| format!("{name}: {} {}", it.code(), &text[it.span().range()])));
    }
    found
}

#[test]
fn a_part_has_the_vocabulary_and_its_own_places() {
    let article = "symbol: Sn; content: {<@include who:Tin>:_part.udl};";
    let page = render(article, &[("metals/_part.udl", "<@who> is <symbol>. <p> See <@root>.")]);
    assert!(page.text.unwrap().contains("<p>Tin is Sn.</p><p>See ...</p>"));
    assert_eq!(
        messages(article, &[("metals/_part.udl", "<@who> <@what> <emm>:a")]),
        ["_part.udl: unknown-macro @what", "_part.udl: unknown-label emm"]
    );
}

#[test]
fn the_nearest_layout_serves() {
    let article = "mass: 118 <em>:u; content: Soft.;";
    let near =
        "<a href:{<@root>/<@title>} title:{<@fact>:mass}>:{<@fact default:no>:use}<@content>";
    let files = [("_article.udl", "far <@content>"), ("metals/_article.udl", near)];
    let expected = "<a href=\"../tin\" title=\"118 u\">no</a><p>Soft.</p>\n";
    assert_eq!(render(article, &files).text.unwrap(), expected);
    assert_eq!(render(article, &files[..1]).text.unwrap(), "far <p>Soft.</p>\n");
    let built_in = render(article, &[("../_article.udl", "outside <@content>")]).text.unwrap();
    let copied = render(article, &[("_article.udl", ARTICLE_LAYOUT)]);
    assert!(copied.messages.is_empty(), "{:?}", copied.messages);
    assert_eq!(copied.text.unwrap(), built_in);
}

#[test]
fn a_layout_keeps_an_entry_text() {
    let article = "site: \"javascript:go()\"; content: <h2>:Top;";
    let cases = [
        ("<div id:top>", "_article.udl: duplicate-anchor top"),
        ("<a href:{<@fact>:site}>:b", "_article.udl: unsafe-address {<@fact>:site}"),
        ("<script>:<@title>", "_article.udl: misplaced-label @title"),
        ("<b onclick:<@title>>:b", "_article.udl: misplaced-label @title"),
        ("<@fact>:size", "_article.udl: unknown-reference <@fact>:size"),
        ("<@titel>", "_article.udl: unknown-macro @titel"),
    ];
    for (layout, expected) in cases {
        let layout = format!("{layout} <@content>");
        assert_eq!(messages(article, &[("_article.udl", &layout)]), [expected]);
    }
    assert_eq!(messages(article, &[("_article.udl", "<@title>")]), [": unused-content "]);
}

#[test]
fn a_type_checks_and_labels_the_facts() {
    let schema = "required: [melts]; additionalProperties: false;
        properties: {melts: {$ref: kelvin.udl; title: Melting point};};";
    let kelvin = "type: number; x-unit: K;";
    let files = [("_types/metal.udl", schema), ("_types/kelvin.udl", kelvin)];
    let page = render("type: metal; melts: 505; content: a;", &files);
    assert!(page.text.unwrap().contains("<dt>Melting point</dt><dd>505\u{a0}K</dd>"));
    for (article, place) in
        [("type: metal; melts: hot; content: a;", " hot"), ("type: metal; content: a;", " metal")]
    {
        let found = messages(article, &files);
        assert!(found.len() == 1 && found[0].ends_with(place), "{found:?}");
        assert!(render(article, &files).text.is_none());
    }
    assert!(messages("type: gas; melts: hot; content: a;", &files).is_empty());
    let broken = [("_types/metal.udl", "type: numbr;")];
    assert!(messages("type: metal; content: a;", &broken)[0].starts_with("metal.udl: "));
    assert!(render("type: metal; content: a;", &broken).text.is_none());
}

#[test]
fn a_mistake_that_the_parser_sees_too_is_one_message() {
    assert_eq!(messages("a: 1; a: 2; content: b;", &[]), [": duplicate-key a"]);
    assert_eq!(messages("tags: [a; b;\ncontent: {Soft.};\n", &[]).len(), 1);
}
