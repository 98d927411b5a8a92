//! Two ways to give markup a vocabulary of your own: a [`Fold`] that rewrites the tree, and a macro.
//!
//! `cargo run -p udl-markup --example wiki`
//!
//! For a whole wiki you need no code: `udl html` renders articles.

use std::{collections::BTreeMap, error::Error};

use udl_ast::{Builder, Fold, Node};
use udl_markup::{Diagnostic, Directive, Options};
use udl_serde::Markup;

#[derive(serde::Deserialize)]
struct Article {
    title: String,
    refs: BTreeMap<String, String>,
    /// [`Markup`] keeps a value as a tree, with its places in the source.
    content: Markup,
}

/// Puts the title in place of each `<title>`.
struct Title<'a>(&'a str);

impl Fold for Title<'_> {
    fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
        match node.as_directive() {
            Ok(directive) if directive.label() == "title" => _ = out.text(self.0),
            _ => self.fold_children(node, out),
        }
    }
}

/// Writes `<@>:key:label` as a link to the article that `refs` has under `key`.
fn link(
    refs: &BTreeMap<String, String>,
    call: Directive<'_>,
    out: &mut Builder,
) -> Result<(), udl_markup::Error> {
    let fault = |message, span| Diagnostic::error("bad-link", message, span);
    let [key, label] = call.arguments().collect::<Vec<_>>()[..] else {
        return Err(fault("a link is `<@>:key:label`", call.label_span()).into());
    };
    let target = refs.get(key.as_text()?).ok_or_else(|| fault("not in `refs`", key.span()))?;
    out.begin_directive("a").key("href").text(&format!("./{target}.html")).node(label).end();
    Ok(())
}

fn render(source: &str) -> Result<String, Box<dyn Error>> {
    let article: Article = udl_serde::from_str(source)?;
    let mut builder = Builder::new();
    Title(&article.title).fold(article.content.root(), &mut builder);
    let content = builder.finish()?;

    let mut options = Options::default();
    options.macros.register("", |call, out| link(&article.refs, call, out));
    Ok(udl_markup::to_html(content.root(), &options)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", render(include_str!("article.udl"))?);
    Ok(())
}

#[test]
fn the_sample_gets_its_title_and_its_link() {
    assert_eq!(
        render(include_str!("article.udl")).unwrap(),
        "A Lighthouse warns ships off a <a href=\"./coastline.html\">dangerous shore</a>. \
         Its beam is kept <em>narrow</em> &amp; swept round."
    );
    let error = render("title: T; refs: {:}; content: <@>:lost:x").unwrap_err();
    assert!(error.to_string().contains("not in `refs`"), "{error}");
}
