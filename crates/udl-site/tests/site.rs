//! Small sites beside what they should give.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use udl_project::{Rendering, Target};
use udl_site::{Build, Fault, Host, Site};

struct Disk(Target);

const HTML: &Disk = &Disk(Target::Html);

impl Host for Disk {
    type Error = io::Error;

    fn read(&self, page: &Path) -> io::Result<String> {
        fs::read_to_string(page)
    }

    fn write(&self, result: &Path, bytes: &[u8]) -> io::Result<()> {
        fs::write(result, bytes)
    }

    fn rendering(&self) -> Rendering<'_> {
        let mut rendering = Rendering::default();
        rendering.target = self.0;
        rendering.pretty = true;
        rendering
    }
}

struct Folders {
    source: PathBuf,
    output: PathBuf,
    _scratch: tempfile::TempDir,
}

impl Folders {
    fn with(files: &[(&str, &str)]) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let [source, output] = ["in", "out"].map(|name| scratch.path().join(name));
        let folders = Folders { source, output, _scratch: scratch };
        for (name, text) in files {
            folders.write(name, text);
        }
        folders
    }

    fn sample() -> Self {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/sample");
        Folders { source, ..Folders::with(&[]) }
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.source.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn site<'a>(&'a self, host: &'a Disk) -> Site<'a, Disk> {
        Site::new(&self.source, &self.output, host).unwrap()
    }

    /// The names of the files that a build made, none of which may have failed.
    #[track_caller]
    fn made(&self, build: &Build<io::Error>) -> Vec<String> {
        let names = build.reports.iter().map(|report| {
            assert!(report.fault.is_none(), "{report:#?}");
            let name = report.path.strip_prefix(&self.source);
            let name = name.or(report.path.strip_prefix(&self.output)).unwrap();
            name.to_string_lossy().replace('\\', "/")
        });
        names.collect()
    }

    #[track_caller]
    fn build(&self) -> Vec<String> {
        self.made(&self.site(HTML).build())
    }

    fn result(&self, name: &str) -> String {
        fs::read_to_string(self.output.join(name)).unwrap()
    }

    #[track_caller]
    fn has(&self, name: &str, part: &str) {
        let result = self.result(name);
        assert!(result.contains(part), "{name} lacks {part}:\n{result}");
    }
}

#[test]
fn the_sample_gives_its_snapshot() {
    let folders = Folders::sample();
    let build = folders.site(HTML).build();
    assert_eq!(build.absent, ["740097ea-10fa-4203-b086-58632f099167"]);
    let names = folders.made(&build).into_iter().map(|name| name.replace(".udl", ".html"));
    let shown = names.filter(|name| name != "search.js");
    let results: Vec<_> =
        shown.map(|name| format!("== {name}\n{}", folders.result(&name))).collect();
    insta::assert_snapshot!("sample", results.join("\n"));
}

#[test]
fn latex_and_a_folder_with_no_articles_get_nothing_new() {
    let folders = Folders::with(&[("a.udl", "<p>:x")]);
    assert_eq!(folders.build(), ["a.udl"]);

    let folders = Folders::with(&[
        ("a.udl", "title: Apple; tags: [x]; content: {one};"),
        ("b.udl", "content: {See <@>:{a}.};"),
    ]);
    assert_eq!(folders.made(&folders.site(&Disk(Target::Tex)).build()), ["a.udl", "b.udl"]);
    folders.has("b.tex", "Apple");
}

#[test]
fn a_name_is_a_uuid_or_key_then_a_path_and_then_a_stem_that_no_other_has() {
    let folders = Folders::with(&[
        ("x/same.udl", "uuid: 1-2; key: top; content: {.};"),
        ("y/same.udl", "content: {.};"),
        ("y/only.v2.udl", "content: {.};"),
        ("top.udl", "content: {.};"),
    ]);
    for (name, address) in [
        ("1-2", "../x/same.html"),
        ("top", "../x/same.html"),
        ("y/same", "same.html"),
        ("only.v2", "only.v2.html"),
    ] {
        folders.write("y/from.udl", &format!("content: {{<@>:{name}:here}};"));
        folders.build();
        folders.has("y/from.html", &format!("href=\"{address}\">here<"));
    }
    folders.write("y/from.udl", "content: {<@>:same:here};");
    let reports = folders.site(HTML).build().reports;
    let failed = reports.iter().find(|report| report.fault.is_some()).unwrap();
    assert!(format!("{:?}", failed.messages).contains("x/same"), "{failed:#?}");
}

#[test]
fn a_second_article_with_one_name_is_an_error_at_that_name_until_the_first_gives_it_up() {
    let second = "title: A; uuid: one; content: {.};";
    let folders =
        Folders::with(&[("a.udl", "title: Z; key: one; content: {.};"), ("b.udl", second)]);
    let mut site = folders.site(HTML);
    let reports = site.build().reports;
    assert!(reports[0].fault.is_none());
    let Some(Fault::Invalid(errors)) = &reports[1].fault else { panic!("{reports:#?}") };
    assert_eq!(&second[errors[0].span().start()..errors[0].span().end()], "one");
    assert!(errors[0].message().ends_with("a.udl") && !folders.output.join("b.html").exists());

    folders.write("a.udl", "title: Z; content: {.};");
    assert!(folders.made(&site.build()).contains(&"b.udl".into()));
}

#[cfg(unix)]
#[test]
fn an_address_is_relative_and_encoded() {
    let folders = Folders::with(&[
        ("a:b/c #?%é.udl", "key: odd; content: {<@>:plain};"),
        ("plain.udl", "content: {<@>:odd};"),
    ]);
    folders.build();
    folders.has("plain.html", "href=\"a%3Ab/c%20%23%3F%25%C3%A9.html\"");
    folders.has("a:b/c #?%é.html", "href=\"../plain.html\"");
}

#[test]
fn generated_files_replace_neither_each_other_nor_the_users() {
    let long = "é".repeat(300);
    let tags = format!("tags: [C; c; \"C++\"; \"../..\"; nul; {long}; mine]; content: {{.}};");
    let folders = Folders::with(&[
        ("Search.js", "mine"),
        ("a.udl", &tags),
        ("index.html", "mine"),
        ("search.udl", "mine"),
        ("tags/mine.udl", "mine"),
    ]);
    let generated = [
        "search-2.html",
        "search-2.js",
        "search_index.js",
        "tags/tag.html",
        "tags/c-2.html",
        "tags/c-3.html",
        "tags/c.html",
        "tags/mine-2.html",
        "tags/nul-tag.html",
        &format!("tags/{}.html", "é".repeat(50)),
    ];
    assert_eq!(folders.build()[5..], generated);
    folders.has("tags/c-3.html", "C++");
    folders.has("a.html", "\"search-2.html\"");
    folders.has("search-2.html", "\"search-2.js\"");
    assert_eq!(folders.result("index.html"), "mine");

    let folders = Folders::with(&[("a.udl", "tags: [x]; content: {.};"), ("tags", "a file")]);
    assert!(folders.build().contains(&"tags-2/x.html".into()));
}

#[test]
fn text_stays_text_in_the_search_and_on_a_tags_page() {
    let text = r#""</script><!-- \" \\ ]; <@raw>""#;
    let article = format!("title: {text}; tags: [{text}]; content: {{x}};");
    let folders = Folders::with(&[("a.udl", &article)]);
    folders.build();
    let script = folders.result("search_index.js");
    let row = script.lines().nth(1).unwrap().trim_end_matches(',');
    let row: Vec<String> = serde_json::from_str(row).unwrap();
    assert_eq!(row[1], r#"</script><!-- " \ ]; <@raw>"#);
    assert!(!script.contains('<'));
    folders.has("tags/script-raw.html", "Tagged “&lt;/script&gt;");
    folders.has("tags/script-raw.html", "href=\"../a.html\"");
}

#[test]
fn a_later_build_makes_only_what_a_change_affects() {
    let folders = Folders::with(&[
        ("a.udl", "title: A; content: {one};"),
        ("b.udl", "content: {<@>:a};"),
        ("c.udl", "refs: {d: d}; content: {<@>:d:later};"),
        ("page.udl", "<@list tag:new>"),
    ]);
    let mut site = folders.site(HTML);
    assert_eq!(site.build().absent, ["d"]);
    assert_eq!(folders.made(&site.build()), [""; 0]);

    // Each text has another length, as the clock of a disk may be too coarse to show the change.
    let mut change = |name, text| {
        folders.write(name, text);
        folders.made(&site.build()).join(" ")
    };
    assert_eq!(change("a.udl", "title: A; content: {three};"), "a.udl search_index.js");
    assert_eq!(
        change("a.udl", "title: Apple; content: {three};"),
        "a.udl b.udl index.html search_index.js"
    );
    folders.has("b.html", "Apple");
    assert_eq!(change("b.udl", "content: {no link at all};"), "a.udl b.udl search_index.js");
    assert!(!folders.result("a.html").contains("b.html"));
    assert_eq!(
        change("b.udl", "tags: [new]; content: {no link at all};"),
        "b.udl page.udl index.html search_index.js tags/new.html"
    );
    assert_eq!(change("d.udl", "content: {here};"), "c.udl d.udl index.html search_index.js");
    assert!(change("_article.udl", "<main>:<@content>").ends_with("search.html tags/new.html"));

    fs::remove_file(folders.source.join("d.udl")).unwrap();
    let build = site.build();
    assert_eq!(folders.made(&build), ["c.udl", "index.html", "search_index.js"]);
    assert_eq!(build.absent, ["d"]);
}
