//! Types values and paragraphs into UDL as they are, with no quotes or escapes, and counts what the
//! checker makes of those that then read as something else.

mod texts;

use udl_ast::Document;
use udl_benches::table;
use udl_diagnostic::{Diagnostic, printable_text};
use udl_project::{FileKind, Options};

use crate::{Show, percent, shown};
pub(crate) use texts::Texts;

/// A file with texts typed into it as they are, and the same file with those texts in quotes.
struct Case {
    typed: String,
    meant: Document,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Silent,
    /// There is a message, and `--fix` changes nothing.
    Unfixed,
    /// `--fix` changes the text, and it is still not what was meant.
    Wrong,
    Right,
}

/// The share of the cases with each outcome, in percent.
pub(crate) struct Rates {
    pub(crate) title: &'static str,
    pub(crate) silent: Option<f64>,
    pub(crate) wrong: Option<f64>,
    pub(crate) right: Option<f64>,
}

/// Prints the table, and gives its rows for data with no kind, declared data, and prose.
pub(crate) fn measure(texts: &Texts, show: Option<Show>) -> [Rates; 3] {
    let (data, prose) = (data_cases(texts), prose_cases(texts));
    let mut rows = table::with_heading(&[
        "Typed as it is",
        "Count",
        "No message",
        "Wrongly fixed",
        "Rightly fixed",
    ]);
    let trials = [
        ("Data, kind not declared", &data, None),
        ("Data, --kind data", &data, Some(FileKind::Data)),
        ("Prose, --kind html", &prose, Some(FileKind::Html)),
    ];
    let rates = trials.map(|(title, cases, kind)| {
        let mut options = Options::default();
        options.kind = kind;
        let outcomes: Vec<_> =
            cases.iter().map(|case| case.try_with(&options, title, show)).collect();
        let rate =
            |wanted| percent(outcomes.iter().filter(|&&it| it == wanted).count(), cases.len());
        let [silent, wrong, right] = [Outcome::Silent, Outcome::Wrong, Outcome::Right].map(rate);
        rows.push(vec![
            title.into(),
            cases.len().to_string(),
            shown(silent),
            shown(wrong),
            shown(right),
        ]);
        Rates { title, silent, wrong, right }
    });
    let (values, paragraphs) = (texts.values.len(), texts.paragraphs.len());
    table::print(
        &format!("{values} values and {paragraphs} paragraphs with a reserved character"),
        &rows,
    );
    rates
}

/// Each value between two entries, and again in a list with the value after it.
fn data_cases(texts: &Texts) -> Vec<Case> {
    let values: Vec<&str> = texts.values.iter().map(String::as_str).collect();
    let alone = values.iter().filter_map(|&value| {
        Case::new(|write| format!("name: demo;\nvalue: {};\nport: 80;\n", write(value)))
    });
    let listed = values.chunks_exact(2).filter_map(|pair| {
        Case::new(|write| {
            format!("name: demo;\nvalues: [\n  {};\n  {};\n];\n", write(pair[0]), write(pair[1]))
        })
    });
    alone.chain(listed).collect()
}

fn prose_cases(texts: &Texts) -> Vec<Case> {
    let page =
        |text: &String| Case::new(|write| format!("<h1>:Notes\n\n<p>:{{{}}}\n", write(text)));
    texts.paragraphs.iter().filter_map(page).collect()
}

impl Case {
    /// `file` makes the file, with a function that writes each text. There is no case if the texts
    /// read rightly as they are.
    fn new(file: impl Fn(fn(&str) -> String) -> String) -> Option<Case> {
        let quoted =
            |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        let case =
            Case { typed: file(str::to_owned), meant: udl_parser::parse(&file(quoted)).ok()? };
        (!case.is_meant(&case.typed)).then_some(case)
    }

    /// Markup may split one text into several parts, so it is compared as the page that it gives.
    fn is_meant(&self, text: &str) -> bool {
        let Some(document) = udl_parser::parse_if_valid(text, None) else { return false };
        let page =
            |document: &Document| udl_markup::to_html(document.root(), &Default::default()).ok();
        document.root() == self.meant.root()
            || page(&self.meant).is_some_and(|meant| page(&document) == Some(meant))
    }

    fn try_with(&self, options: &Options, title: &str, show: Option<Show>) -> Outcome {
        let checked = udl_project::check(&self.typed, options);
        let (fixed, _) = udl_project::fix(&self.typed, options);
        let outcome = match () {
            () if checked.diagnostics().is_empty() => Outcome::Silent,
            () if fixed == self.typed => Outcome::Unfixed,
            () if self.is_meant(&fixed) => Outcome::Right,
            () => Outcome::Wrong,
        };
        let is_shown = match show {
            Some(Show::Silent) => outcome == Outcome::Silent,
            Some(Show::Wrong) => outcome == Outcome::Wrong,
            Some(Show::Unfixed) => outcome == Outcome::Unfixed,
            Some(Show::Several) => checked.diagnostics().len() > 1,
            None => false,
        };
        if is_shown {
            let codes: Vec<&str> = checked.diagnostics().iter().map(Diagnostic::code).collect();
            println!("{title}: {}  {codes:?}", on_one_line(&self.typed));
            if outcome == Outcome::Wrong {
                println!("  fixed: {}", on_one_line(&fixed));
            }
        }
        outcome
    }
}

fn on_one_line(text: &str) -> String {
    printable_text(&text.trim_end().replace('\n', "⏎"))
}
