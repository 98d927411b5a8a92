//! The search: a page, its script, and the words of every article.
//!
//! The words are a script too, because a page that is opened from `file:` may load scripts and no other data.

use udl_ast::Builder;

use super::{Generated, Places, article};
use crate::{Kind, address::Address, wiki::Article};

const SCRIPT: &str = include_str!("../../browser/search.js");

pub(super) fn files<'a>(articles: &[Article], places: &'a Places) -> [Generated<'a>; 3] {
    [
        article(&places.search, "Search", |content| write_page(places, content)),
        Generated { kind: Kind::Script, place: &places.search_script, text: SCRIPT.into() },
        Generated { kind: Kind::Script, place: &places.search_data, text: data(articles) },
    ]
}

fn write_page(places: &Places, out: &mut Builder) {
    out.begin_directive("html").begin_compound();

    out.begin_directive("form").key("id").text("udl_search").begin_directive("p");
    out.begin_directive("input").key("type").text("search").key("name").text("q");
    out.key("aria-label").text("Words to search for").end();
    out.end().end();

    out.begin_directive("p").key("id").text("udl_search_count").key("role").text("status").end();
    out.begin_directive("ol")
        .key("id")
        .text("udl_search_results")
        .key("class")
        .text("articles")
        .end();
    out.begin_directive("noscript").begin_directive("p");
    out.text("The search needs JavaScript.").end().end();
    for script in [&places.search_data, &places.search_script] {
        out.begin_directive("script").key("src").string(Address::of(script).as_str());
        out.key("defer").empty().end();
    }

    out.end().end();
}

/// One row for each article, in the form that `search.js` calls `Row`. All text stands in JSON strings.
fn data(articles: &[Article]) -> String {
    let mut script = String::from("globalThis.udlSearchIndex = [\n");
    for Article { address, summary, .. } in articles {
        let tags = summary.tags.join(" ");
        let row = [address.as_str(), &summary.title, &summary.description, &tags, &summary.text];
        // With no `<`, the file is still text to a tool that moves scripts into their page.
        script += &serde_json::Value::from(row.as_slice()).to_string().replace('<', "\\u003c");
        script += ",\n";
    }
    script + "];\n"
}
