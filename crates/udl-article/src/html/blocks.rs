//! The elements of the content.

use udl_ast::Builder;

use super::{Writer, inlines::image, tree::Elements};
use crate::{
    code,
    model::{Block, Figure, Inline, Listed, Table},
};

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block<'_>], out: &mut Builder) {
        blocks.iter().for_each(|block| self.block(block, out));
    }

    fn block(&mut self, block: &Block<'_>, out: &mut Builder) {
        match block {
            Block::Paragraph(text) => self.element("p", text, out),
            Block::Heading(heading) => {
                out.open(&format!("h{}", heading.level), &[("id", &heading.anchor)]);
                self.inlines(&heading.text, out);
                out.close();
            }
            Block::Rule => _ = out.open("hr", &[]).close(),
            Block::Quotation(blocks) => {
                self.blocks(blocks, out.open("blockquote", &[]));
                out.close();
            }
            Block::List { is_numbered, items } => {
                out.open(if *is_numbered { "ol" } else { "ul" }, &[]);
                items.iter().for_each(|item| self.item("li", item, out));
                out.close();
            }
            Block::Definitions(definitions) => {
                out.open("dl", &[]);
                for (term, meaning) in definitions {
                    self.item("dd", meaning, out.open("dt", &[]).words(term).close());
                }
                out.close();
            }
            Block::Table(table) => self.table(table, out),
            Block::Figure(figure) => self.figure(figure, out),
            Block::Formula { anchor, formula } => {
                open_with_id("div", "formula", anchor.as_ref().map(|(anchor, _)| anchor), out);
                out.at(formula.span()).begin_directive("$$").node(*formula).end();
                if let Some((_, number)) = anchor {
                    out.open("span", &[("class", "number")]).text(&format!("({number})")).close();
                }
                out.close();
            }
            Block::Code { language, code } => {
                out.open("pre", &[]).open("code", &[]);
                code::write(language.as_deref(), &code.text, code.span, out);
                out.close().close();
            }
            Block::Articles(articles) => list_of_articles(articles, out),
            Block::Native(markup) => _ = out.node(*markup),
        }
    }

    /// An item of a list. If it has only one paragraph, and that comes first, the paragraph is bare text.
    fn item(&mut self, name: &str, blocks: &[Block<'_>], out: &mut Builder) {
        out.open(name, &[]);
        let is_paragraph = |block: &Block<'_>| matches!(block, Block::Paragraph(_));
        match blocks {
            [Block::Paragraph(text), rest @ ..] if !rest.iter().any(is_paragraph) => {
                self.inlines(text, out);
                self.blocks(rest, out);
            }
            _ => self.blocks(blocks, out),
        }
        out.close();
    }

    fn table(&mut self, table: &Table<'_>, out: &mut Builder) {
        let Some((head, body)) = table.rows.split_first() else { return };
        // A table that is wider than the page scrolls inside this.
        open_with_id("figure", "table", table.anchor.as_ref(), out);
        if let Some(number) = table.number {
            self.caption(&format!("Table {number}"), &table.caption, out);
        }
        out.open("div", &[]).open("table", &[]).open("thead", &[]);
        self.row("th", head, out);
        out.close().open("tbody", &[]);
        body.iter().for_each(|row| self.row("td", row, out));
        out.close().close().close().close();
    }

    fn row(&mut self, cell_name: &str, cells: &[Vec<Inline<'_>>], out: &mut Builder) {
        out.open("tr", &[]);
        cells.iter().for_each(|cell| self.element(cell_name, cell, out));
        out.close();
    }

    fn figure(&mut self, figure: &Figure<'_>, out: &mut Builder) {
        open_with_id("figure", "picture", figure.anchor.as_ref(), out);
        image(&figure.image, out);
        self.caption(&format!("Figure {}", figure.number), &figure.caption, out);
        out.close();
    }

    fn caption(&mut self, name: &str, caption: &[Inline<'_>], out: &mut Builder) {
        out.open("figcaption", &[]).open("b", &[]).text(name);
        if caption.is_empty() {
            out.close();
        } else {
            self.inlines(caption, out.text(".").close().space());
        }
        out.close();
    }
}

fn open_with_id(name: &str, class: &str, id: Option<&String>, out: &mut Builder) {
    match id {
        Some(id) => out.open(name, &[("class", class), ("id", id)]),
        None => out.open(name, &[("class", class)]),
    };
}

/// What `<@list>` gives.
pub(crate) fn list_of_articles(articles: &[Listed], out: &mut Builder) {
    if articles.is_empty() {
        return;
    }
    out.open("ul", &[("class", "articles")]);
    for article in articles {
        out.open("li", &[]).open_link(&article.address).string(&article.title).close();
        if let Some(date) = &article.date {
            out.space().open("time", &[]).text(date).close();
        }
        if !article.description.is_empty() {
            out.space().open("span", &[]).string(&article.description).close();
        }
        out.close();
    }
    out.close();
}
