//! A format of its own on the public API: a wiki article with metadata, links and a fact box.
//!
//! `cargo run -p udl-markup --example wiki [ARTICLE] > page.html`
//!
//! | In an article | Means |
//! |---|---|
//! | `<@>:key:label` | A link to the article that `refs` has under `key`. `self` is this article. |
//! | `<title>`, `<name-of-a-fact>` | That entry's text. A key may be shortened: `<usuheight>`. An unknown one shows as a gap.  |
//! | `<p>` | The end of a paragraph. |
//! | `<$>:{x^{2}}` | A formula, with its superscripts and subscripts. |

use std::{collections::BTreeMap, fs, process::ExitCode};

use serde::Deserialize;
use udl_ast::{Builder, Fold, Kind, Node, Value};
use udl_markup::{Diagnostic, Directive, Options};
use udl_serde::Markup;

const STYLE: &str = "body {max-width: 50em; margin: 2em auto; font: 1rem/1.5 sans-serif} \
    aside {float: right; margin-left: 2em; padding: 0 1em; border: 1px solid #bbb; background: #f6f6f6} \
    th {text-align: left; padding-right: 1em}";

/// Entries that are not shown as facts.
const METADATA: &[&str] = &["title", "shortdesc", "uuid", "key", "ext-refs", "refs", "content"];

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Article {
    title: String,
    #[serde(default)]
    shortdesc: Markup,
    #[serde(default)]
    ext_refs: BTreeMap<String, String>,
    #[serde(default)]
    refs: BTreeMap<String, String>,
    content: Markup,
}

fn main() -> Result<ExitCode, std::io::Error> {
    let path = std::env::args().nth(1);
    let source =
        path.as_ref().map_or(Ok(include_str!("article.udl").into()), fs::read_to_string)?;
    match render(&source) {
        Ok(page) => println!("{page}"),
        Err(errors) => {
            let name = path.as_deref().unwrap_or("article.udl");
            eprint!("{}", udl_parser::render(&errors, name, &source, &Default::default()));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn render(source: &str) -> Result<String, Vec<Diagnostic>> {
    let document = udl_parser::parse(source).map_err(|error| error.diagnostics().to_vec())?;
    let article: Article =
        udl_serde::from_node(document.root()).map_err(|error| error.diagnostics().to_vec())?;
    let mut builder = Builder::new();
    Page { article: &article, entries: document.root() }.write(&mut builder);
    let page = builder.finish().map_err(|error| {
        vec![Diagnostic::error("too-deep", error.to_string(), document.root().span())]
    })?;

    let mut options = Options::default();
    options.pretty = true;
    options.macros.register("", |call, out| link(&article, call, out));
    udl_markup::to_html(page.root(), &options).map_err(|error| error.diagnostics().to_vec())
}

fn link(
    article: &Article,
    call: Directive<'_>,
    out: &mut Builder,
) -> Result<(), udl_markup::Error> {
    let [key, label] = call.arguments().collect::<Vec<_>>()[..] else {
        return Err(
            Diagnostic::error("bad-link", "a link is `<@>:key:label`", call.label_span()).into()
        );
    };
    match (key.as_text()?, article.refs.get(key.as_text()?)) {
        ("self", _) => out.begin_directive("b"),
        (_, Some(target)) => out.begin_directive("a").key("href").text(&format!("./{target}.html")),
        (name, None) => {
            return Err(Diagnostic::error(
                "bad-link",
                format!("`refs` has no `{name}`"),
                key.span(),
            )
            .into());
        }
    };
    out.node(label).end();
    Ok(())
}

struct Page<'a> {
    article: &'a Article,
    entries: Node<'a>,
}

impl Page<'_> {
    fn write(&mut self, out: &mut Builder) {
        let Article { title, shortdesc, ext_refs, content, .. } = self.article;
        out.begin_compound().begin_directive("@doctype").end();
        element(out, "html", |out| {
            element(out, "head", |out| {
                out.begin_directive("meta").key("charset").text("utf-8").end();
                out.begin_directive("title")
                    .text(title)
                    .end()
                    .begin_directive("style")
                    .text(STYLE)
                    .end();
            });
            element(out, "body", |out| {
                out.begin_directive("h1").text(title).end();
                element(out, "aside", |out| {
                    element(out, "p", |out| self.fold(shortdesc.root(), out));
                    element(out, "table", |out| self.facts(out));
                });
                let parts: Vec<_> = content.root().parts().collect();
                for paragraph in parts.split(|part| bare_label(*part) == Some("p")) {
                    element(out, "p", |out| {
                        paragraph.iter().for_each(|&part| self.fold(part, spaced(part, out)))
                    });
                }
                element(out, "ul", |out| {
                    for (name, url) in ext_refs.iter().filter(|(_, url)| url.starts_with("http")) {
                        element(out, "li", |out| {
                            _ = out.begin_directive("a").key("href").text(url).text(name).end()
                        });
                    }
                });
            });
        });
        out.end();
    }

    /// The text under `name`, or under the one key that `name` is short for.
    fn placeholder(&self, name: &str) -> Option<Node<'_>> {
        let is_short_for = |key: &str| {
            let mut letters = key.chars();
            name.chars().all(|wanted| letters.any(|letter| letter == wanted))
        };
        let mut longer =
            self.entries.as_dictionary().ok()?.iter().filter(|entry| is_short_for(entry.key()));
        let only = longer.next().filter(|_| longer.next().is_none()).map(|entry| entry.value());
        self.entries.get(name).or(only).filter(|value| value.kind() == Kind::Text)
    }

    fn facts(&mut self, out: &mut Builder) {
        let entries = self.entries.as_dictionary().into_iter().flatten();
        for fact in entries.filter(|entry| !METADATA.contains(&entry.key())) {
            element(out, "tr", |out| {
                out.begin_directive("th").text(&fact.key().replace('-', " ")).end();
                element(out, "td", |out| self.fold(fact.value(), out));
            });
        }
    }
}

/// From the article's markup to HTML's. Links are left for their macro.
impl Fold for Page<'_> {
    fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
        match (node.value(), bare_label(node).filter(|&name| name != "br")) {
            (_, Some(name)) => match self.placeholder(name) {
                Some(value) => _ = out.node(value),
                None => _ = out.begin_directive("mark").text(&format!("[{name}]")).end(),
            },
            (Value::Sequence(items), _) => element(out, "span", |out| {
                for (index, item) in items.iter().enumerate() {
                    self.fold(item, out.text(if index > 0 { ", " } else { "" }));
                }
            }),
            (Value::Directive(formula), _) if formula.label() == "$" => element(out, "i", |out| {
                let mut script = None;
                for part in formula.arguments().flat_map(Node::parts) {
                    let text = part.as_text().ok().filter(|text| text.ends_with(['^', '_']));
                    match (script.take(), text) {
                        (Some(name), _) => element(out, name, |out| self.fold(part, out)),
                        (None, Some(text)) => {
                            spaced(part, out).text(&text[..text.len() - 1]);
                            script = Some(if text.ends_with('^') { "sup" } else { "sub" });
                        }
                        (None, None) => self.fold(part, spaced(part, out)),
                    }
                }
            }),
            _ => self.fold_children(node, out),
        }
    }
}

fn element(out: &mut Builder, name: &str, content: impl FnOnce(&mut Builder)) {
    content(out.begin_directive(name).begin_compound());
    out.end().end();
}

fn spaced<'b>(part: Node<'_>, out: &'b mut Builder) -> &'b mut Builder {
    if part.is_spaced() { out.space() } else { out }
}

/// The label of a directive that has nothing else.
fn bare_label(node: Node<'_>) -> Option<&str> {
    Some(node.as_directive().ok().filter(|_| node.children().next().is_none())?.label())
}

#[test]
fn the_sample_has_links_facts_and_paragraphs() {
    let page = render(include_str!("article.udl")).unwrap();
    for part in [
        "<p>A <b>Lighthouse</b> warns ships off a <a href=\"./coastline.html\">dangerous shore</a>.",
        "stands 10 to 60 m above",
        "<p>Brightness falls with distance as <i>d<sup>-2</sup></i>",
        "<td><span>white, red, green</span></td>",
    ] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
    assert_eq!(render("title: T; content: <@>:lost:x").unwrap_err()[0].span().range(), 23..27);
}
