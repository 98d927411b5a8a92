//! The samples in the README, the docs and `examples/` are true.
//!
//! | Block | Must |
//! |---|---|
//! | `udl` | be valid, with no warnings |
//! | `udl formatted` | be what `udl fmt` makes of the block before it |
//! | `console` | print what follows each `$ ` line, when run in the repository's root |

#![cfg(unix)]

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use udl_diagnostic::{Explanation, catalogue};
use udl_lint::warning_explanations;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn files(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let paths = ignore::WalkBuilder::new(root().join(folder))
        .require_git(false)
        .build()
        .map(|entry| entry.unwrap().into_path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    wanted.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn shell(command: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_udl")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{{ {command}\n}} 2>&1")]).current_dir(root());
    String::from_utf8(shell.env("PATH", path).env_remove("CLICOLOR_FORCE").output().unwrap().stdout)
        .unwrap()
}

#[test]
fn code_blocks_hold() {
    let mut checked = 0;
    for (path, page) in files(".", "md") {
        let mut previous = "";
        for block in page.split("\n```").skip(1).step_by(2) {
            let (kind, text) = block.split_once('\n').unwrap();
            match kind {
                "udl" => {
                    assert_eq!(udl_parser::parse_tolerant(text, None).diagnostics(), [], "{path:?}")
                }
                "udl formatted" => {
                    let formatted =
                        udl_fmt::format(&udl_parser::parse(previous).unwrap(), &Default::default());
                    assert_eq!(formatted.trim_end(), text, "{path:?}");
                }
                "console" => {
                    for session in format!("\n{text}").split("\n$ ").skip(1) {
                        let (command, expected) = session.split_once('\n').unwrap_or((session, ""));
                        assert_eq!(shell(command).trim_end(), expected, "{path:?}: {command}");
                    }
                }
                _ => continue,
            }
            (previous, checked) = (text, checked + 1);
        }
    }
    assert!(checked > 20, "only {checked} blocks were found");
}

#[test]
fn links_lead_to_files() {
    for (path, page) in files(".", "md") {
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.starts_with("http")) {
            assert!(path.with_file_name(target).exists(), "{path:?} links to {target}");
        }
    }
}

#[test]
fn the_examples_are_valid_and_formatted() {
    let output = shell("udl check --deny-warnings examples && udl fmt --diff examples");
    assert_eq!(
        output,
        "checked 18 files: 0 errors, 0 warnings\n18 files: 0 would change, 0 failed\n"
    );
}

#[test]
fn the_explained_codes_are_those_in_the_source() {
    let is_code = |word: &&str| {
        word.contains('-') && word.bytes().all(|byte| byte == b'-' || byte.is_ascii_lowercase())
    };
    let codes = catalogue::errors().chain(warning_explanations()).map(|page| page.code);
    let documented: BTreeSet<_> = codes.filter(is_code).collect();

    let sources = files("crates", "rs");
    let libraries = sources.iter().filter(|(path, _)| path.iter().any(|part| part == "src"));
    // Token kinds, a pragma, the macro `@tabulate-sq`, file names and words of HTML and CSS are spelled like codes too.
    let libraries = libraries.filter(|(path, _)| {
        !["token.rs", "elements.rs", "file_names.rs"].iter().any(|name| path.ends_with(name))
    });
    let libraries = libraries.filter(|(path, _)| !path.iter().any(|part| part == "catalogue"));
    let lines = libraries
        .flat_map(|(_, source)| source.lines())
        .filter(|line| !line.trim_start().starts_with("//"));
    let used = lines
        .flat_map(|line| line.split('"'))
        .filter(is_code)
        .filter(|word| !word.starts_with('-') && !word.ends_with('-'));
    let used: BTreeSet<_> = used
        .filter(|word| {
            ![
                "allow-file",
                "aria-label",
                "break-spaces",
                "white-space",
                "cloud-config",
                "content-type",
                "http-equiv",
                "date-time",
                "partial-date-time",
                "partial-time",
                "schema-urls",
                "sort-keys",
                "join-wide",
                "tex-names",
                "annotation-xml",
                "x-udl-markup",
                "tabulate-sq",
                "ext-refs",
                "view-source",
                "x-unit",
            ]
            .contains(word)
        })
        .collect();
    assert_eq!(Vec::from_iter(documented.symmetric_difference(&used)), [&""; 0]);
}

#[test]
fn each_example_gives_its_code_and_each_correction_is_clean() {
    let codes = |text| {
        let checked = udl_project::check(text, &Default::default());
        Vec::from_iter(checked.diagnostics().iter().map(|diagnostic| diagnostic.code()))
    };
    let mut wrong = Vec::new();
    for page in catalogue::SYNTAX_ERRORS.iter().chain(warning_explanations()) {
        let found = (codes(page.example), codes(page.corrected));
        let needs_schema = page.code.starts_with("schema-");
        let is_of_rendering = catalogue::RENDERING_WARNINGS.iter().any(|it| it.code == page.code);
        if is_of_rendering && !page.example.is_empty() {
            let is_of_html = ["punctuation-as-syntax", "unknown-element", "invalid-formula"]
                .contains(&page.code);
            let command = if is_of_html { "html" } else { "tex" };
            let [bad, good] = [page.example, page.corrected]
                .map(|text| shell(&format!("echo '{text}' | udl {command}")));
            if !bad.contains(page.code) || good.contains("warning[") {
                wrong.push(format!("{}: {bad} {good}", page.code));
            }
        } else if !page.example.is_empty()
            && !needs_schema
            && (!found.0.contains(&page.code) || !found.1.is_empty())
        {
            wrong.push(format!("{}: {found:?}", page.code));
        }
    }
    for page in catalogue::OTHER_ERRORS
        .iter()
        .chain(catalogue::ARTICLE_ERRORS)
        .filter(|page| page.example.starts_with("echo"))
    {
        let found = (shell(page.example), shell(page.corrected));
        if !found.0.contains(&format!("error[{}]", page.code)) || found.1.contains("error") {
            wrong.push(format!("{}: {found:?}", page.code));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

/// A Markdown table of `pages`, with their examples if those are UDL.
fn table<'a>(pages: impl IntoIterator<Item = &'a Explanation>, has_examples: bool) -> String {
    let sample = |text: &str| match text.trim_end() {
        "" => String::new(),
        text => format!("`{}`", text.replace('\n', "⏎").replace('|', "\\|")),
    };
    let mut table = String::from(match has_examples {
        true => "| Code | Meaning | Example | Corrected |\n|---|---|---|---|\n",
        false => "| Code | Meaning |\n|---|---|\n",
    });
    for page in pages {
        table += &format!("| `{}` | {} |", page.code, page.summary);
        if has_examples {
            table += &format!(" {} | {} |", sample(page.example), sample(page.corrected));
        }
        table.push('\n');
    }
    table
}

#[test]
fn the_tables_of_codes_are_those_of_the_catalogue() {
    let path = root().join("docs/diagnostics.md");
    let page = fs::read_to_string(&path).unwrap();
    let mut expected = page.clone();
    for (heading, table) in [
        ("\n## Errors in UDL\n", table(catalogue::SYNTAX_ERRORS, true)),
        ("\n## Warnings\n", table(warning_explanations(), true)),
        (
            "\n## Other errors\n",
            table(
                catalogue::OTHER_ERRORS
                    .iter()
                    .chain(catalogue::ARTICLE_ERRORS)
                    .chain(catalogue::SCHEMA_ERRORS),
                false,
            ),
        ),
    ] {
        let section = expected.find(heading).unwrap();
        let start = section + expected[section..].find("| Code |").unwrap();
        let rows = expected[start..].split_inclusive('\n').take_while(|line| line.starts_with('|'));
        let end = start + rows.map(str::len).sum::<usize>();
        expected.replace_range(start..end, &table);
    }
    if std::env::var_os("UDL_UPDATE").is_some() {
        fs::write(path, expected).unwrap();
    } else {
        assert!(page == expected, "run this test with UDL_UPDATE=1 to write the tables again");
    }
}

#[test]
fn the_hooks_take_any_name_of_a_udl_file_that_is_not_excluded() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("udl-config.udl"), "exclude: [theirs.udl];").unwrap();
    for name in ["-x.udl", "UP.UDL", "theirs.udl"] {
        fs::write(folder.path().join(name), "[").unwrap();
    }
    for hook in 0..2 {
        let field = |name| shell(&format!("udl get {hook}.{name} .pre-commit-hooks.yaml"));
        assert!(field("files").starts_with("(?i)"));
        let command = (field("entry") + &field("args.0")).replace('\n', " ");
        let output =
            shell(&format!("cd {:?} && {command} -x.udl UP.UDL theirs.udl", folder.path()));
        assert!(output.contains("-x.udl:1:1") && output.contains("UP.UDL:1:1"), "{output}");
        assert!(!output.contains("theirs.udl"), "{output}");
    }
}
