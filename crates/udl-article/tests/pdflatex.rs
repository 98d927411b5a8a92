//! Articles as LaTeX. The tests that compile it need pdflatex and poppler, so they run only with
//! `--ignored`.

use std::{fs, path::Path, process::Command};

use tempfile::TempDir;
use udl_article::{Options, Rendered, Target};

const VOCABULARY: &str = include_str!("vocabulary.udl");

/// Text that LaTeX would act on, with no space in it.
const AWKWARD: &str = r#"[*]\input{x}%#$&~^^5c_--''"<<|>>?`é_"#;

fn render(article: &str) -> Rendered {
    let mut options = Options::default();
    options.target = Target::Tex;
    udl_article::render(udl_parser::parse(article).unwrap().root(), &options)
}

fn latex(article: &str) -> String {
    let rendered = render(article);
    rendered.text.unwrap_or_else(|| panic!("{:#?}", rendered.messages))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output().expect(program);
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{text}");
    text
}

struct Pdf(TempDir);

impl Pdf {
    /// Compiles an article until its references are settled. Nothing may stick out into the margin.
    fn of(article: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let compile = |name: &str, latex: &str| {
            fs::write(folder.path().join(name), latex).unwrap();
            run(folder.path(), "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", name])
        };
        if article.contains("pot.pdf") {
            compile("pot.tex", r"\documentclass{article}\begin{document}Picture\end{document}");
        }
        let latex = latex(article);
        compile("a.tex", &latex);
        let log = compile("a.tex", &latex);
        for trouble in ["Overfull", "undefined", "Token not allowed", "same identifier"] {
            assert!(!log.contains(trouble), "{log}");
        }
        Pdf(folder)
    }

    /// Whitespace counts as one space.
    fn text(&self) -> String {
        let text = run(self.0.path(), "pdftotext", &["-raw", "a.pdf", "-"]);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn info(&self, option: &str) -> String {
        run(self.0.path(), "pdfinfo", &[option, "a.pdf"])
    }
}

#[test]
fn a_picture_that_latex_cannot_read_gets_a_warning_and_a_placeholder() {
    for (address, cause) in [
        ("a.svg", "it reads only PNG, JPEG and PDF"),
        ("https://example.org/a.png", "it is not a local file"),
        ("/a.png", "its path starts at the top of a site"),
        ("a}\\b.png", "its path has a sign"),
    ] {
        let article = format!("content: <img src:{} alt:Map>;", quoted(address));
        let rendered = render(&article);
        let [(warning, _)] = &rendered.messages[..] else { panic!("{:?}", rendered.messages) };
        assert!(warning.message().contains(cause), "{}", warning.message());
        assert_eq!(article[warning.span().range()], quoted(address));
        assert!(rendered.text.unwrap().contains(r"\udlnoimage{Map}"));
    }
    assert!(
        latex("content: <img src:a%20b_c.png alt:Map>;").contains(r"\udlimage{a b_c.png}{Map}")
    );
}

#[test]
fn a_command_that_a_formula_defines_holds_until_it_is_defined_again() {
    let text = latex("content: <$>:{<newcommand>:<R>:a} <$>:<R> <$>:{<renewcommand>:<R>:b <R>};");
    assert!(text.contains("{$a$} {$b$}"), "{text}");
}

#[test]
fn a_cell_that_a_page_cannot_hold_gets_a_warning() {
    for (words, expected) in [(300, &[][..]), (3000, &["tall-cell"])] {
        let rendered = render(&format!("content: <table>:[[a]; [{}]];", "word ".repeat(words)));
        assert_eq!(Vec::from_iter(rendered.messages.iter().map(|it| it.0.code())), expected);
    }
}

#[test]
fn a_mistake_in_a_formula_points_into_the_article() {
    let article = "content: So <$>:{x <a1>};";
    let rendered = render(article);
    assert_eq!((rendered.text, &article[rendered.messages[0].0.span().range()]), (None, "a1"));
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn the_whole_vocabulary_prints() {
    let pdf = Pdf::of(VOCABULARY);
    let text = pdf.text();
    let notes = "the title|a fact|a paragraph|a heading|a caption|a head.|a cell|a figure";
    for (number, note) in (1..).zip(notes.split('|')) {
        let note = format!("{number}Note on {note}").replace(' ', "");
        assert_eq!(text.replace(' ', "").matches(&note).count(), 1, "{note} in:\n{text}");
    }
    for expected in [
        "Tea & its brewing",
        "100% plant",
        "Kinds green, black, oolong",
        "Contents",
        "standard says [1]",
        "brew --hot 'a_b'",
        "“it is ‘nice’”",
        "See Table 1, Figure 1, (1) and Method",
        "1. Warm the pot.",
        "Table 1: Times by kind",
        "[Black] 4.5",
        "Picture",
        "Figure 2: A drawing",
        "[cup] and a missing [saucer]",
        r"// 100% of \end{verbatim} -- `it`",
        r#"println!("{}", a_b ^ '~' << 2);"#,
        "Elsewhere -- 50% #1",
        "[1] standard: https://example.org/iso_3103?part=1&lang=en#brew%20time",
    ] {
        assert!(text.contains(expected), "{expected} did not print in:\n{text}");
    }
    assert!(text.contains("Only in L") && !text.contains("Only on the web"), "{text}");
    let links = pdf.info("-url");
    for address in ["/iso_3103?part=1&lang=en#brew%20time", "/a%20b#c", "/~tea/", "/%C3%A9.html"] {
        assert!(links.contains(address), "{address} is not in:\n{links}");
    }
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn text_stays_text_in_every_place() {
    let article = "title: @; shortdesc: @; tags: [@]; @: @; group: {@: @}; ext-refs: {@: @};
        content: {
            <h2 id:é_1>:@ <h3>:{<code>:@} <h4>:b <p>:{@<footnote>:@ <s>:@ <a href:@>:@ <ref>:é_1}
            <ul>:[@] <dl>:{@: @} <blockquote>:@ <table caption:@>:[[@; b]; [@; b]; [@; b]]
            <figure src:@ alt:@>:@ <pre>:@ <pre lang:udl>:@
        };";
    let pdf = Pdf::of(&article.replace('@', &quoted(AWKWARD)));
    let text = pdf.text().replace(' ', "").replace('’', "'");
    // Two headings are also in the contents, one is referred to, and two places are addresses. The label
    // of a fact has spaces for its dashes, and there are two of those.
    let places = article.matches('@').count() + 2 + 1 - 2 - 2;
    assert_eq!(text.matches(AWKWARD).count(), places, "{text}");
    assert_eq!(pdf.info("-isodates").matches(AWKWARD).count(), 3);
    assert!(pdf.info("-url").contains("%5Cinput%7Bx%7D%25#$&~%5E%5E5c_--''%22"));
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn large_structures_fit_the_page_and_lose_nothing() {
    let row = |row: usize, columns: usize| {
        let cells: Vec<_> = (0..columns).map(|column| format!("r{row}c{column}x")).collect();
        format!("[{}];", cells.join("; "))
    };
    let long: String = (0..120).map(|index| row(index, 3)).collect();
    let wide: String = (200..203).map(|index| row(index, 40)).collect();
    let deep = format!("{}bottom{}", "<ol>:[a <blockquote>:{".repeat(15), "}]".repeat(15));
    let word = "w".repeat(400);
    let text = Pdf::of(&format!(
        "content: <table id:a>:[{long}] <table id:b>:[{wide}] {deep} <ul>:[<table>:[[in list]]; {{}}]
        {word} <pre>:{word} <table>:[[<$>:{{<+matrix>a <&> b<->}}; b]; [{word}; {word}]];"
    ))
    .text();
    for expected in ["r119c2x", "r202c39x", "r201c20x", "Table 2", "bottom", "in list"] {
        assert!(text.contains(expected), "{expected} did not print in:\n{text}");
    }
    assert!(text.matches("r0c1x").count() > 1, "the head is not repeated in:\n{text}");
    assert_eq!(text.matches('w').count(), 4 * word.len());
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn captions_are_in_the_language_of_the_article() {
    for (language, expected) in [("de-DE", "Tabelle 1"), ("nb", "Tabell 1"), ("ja", "Table 1")] {
        let article = format!("lang: {language}; content: <ref>:t <table id:t>:[[a]; [b]];");
        let text = Pdf::of(&article).text();
        assert_eq!(text.matches(expected).count(), 2, "{text}");
    }
}
