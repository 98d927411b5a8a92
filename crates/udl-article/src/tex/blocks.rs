//! What stands between paragraphs. Each block ends with a blank line.

use super::{Place, Writer, names};
use crate::model::{Block, Heading, Inline, Listed};

impl Writer<'_, '_> {
    pub(super) fn blocks(&mut self, blocks: &[Block<'_>]) {
        for (index, block) in blocks.iter().enumerate() {
            let is_heading = |block: &&Block<'_>| matches!(block, Block::Heading(_));
            let starts_headings =
                is_heading(&block) && blocks[..index].last().filter(is_heading).is_none();
            if starts_headings
                && matches!(
                    blocks[index..].iter().find(|it| !is_heading(it)),
                    Some(Block::Table(_))
                )
            {
                self.raw("\\udlneedroom\n");
            }
            self.block(block);
            // A blank line beside a displayed formula would print as one.
            let goes_on = matches!(
                (block, blocks.get(index + 1)),
                (Block::Paragraph(_), Some(Block::Formula { .. }))
                    | (Block::Formula { .. }, Some(Block::Paragraph(_) | Block::Formula { .. }))
            );
            if !goes_on {
                self.raw("\n\n");
            }
        }
    }

    fn block(&mut self, block: &Block<'_>) {
        match block {
            Block::Paragraph(text) => self.running_text(text),
            Block::Heading(heading) => self.heading(heading),
            Block::Rule => self.raw("\\udlrule"),
            Block::Quotation(blocks) => {
                self.raw("\\begin{udlquotation}\n");
                self.item(blocks);
                self.raw("\\end{udlquotation}");
            }
            Block::List { is_numbered, items } => self.list(*is_numbered, items),
            Block::Definitions(definitions) => {
                self.raw("\\begin{udllist}{2em}\n");
                for (term, meaning) in definitions {
                    self.raw("\\udlterm{");
                    self.text(term);
                    self.raw("}\n");
                    self.blocks(meaning);
                }
                self.raw("\\end{udllist}");
            }
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure),
            Block::Formula { anchor: None, formula } => self.formula("$$", None, *formula),
            Block::Formula { anchor: Some((anchor, number)), formula } => {
                self.raw(&format!("\\setcounter{{equation}}{{{}}}", number - 1));
                self.formula("$$", Some(&names::label(anchor)), *formula);
            }
            Block::Code { language, code } => self.listing(language.as_deref(), code),
            Block::Articles(articles) => self.articles(articles),
            Block::Native(markup) => self.native(*markup),
        }
    }

    fn heading(&mut self, heading: &Heading<'_>) {
        let command = match heading.level {
            ..=2 => "section",
            3 => "subsection",
            4 => "subsubsection",
            5 => "paragraph",
            _ => "subparagraph",
        };
        // The optional argument is for the table of contents and the PDF's bookmarks.
        let opener = format!("\\{command}[{{\\texorpdfstring{{");
        let closer = format!("}}{{{}}}}}]", names::pdf_string(&self.article.plain(&heading.text)));
        self.enclosed([&opener, &closer], Place { is_copy: true, ..self.place }, &heading.text);
        self.enclosed(["{", "}"], self.place, &heading.text);
        self.raw(&format!("\\label{{{}}}", names::label(&heading.anchor)));
        self.flush_notes();
    }

    fn list(&mut self, is_numbered: bool, items: &[Vec<Block<'_>>]) {
        let digits = if is_numbered { items.len().max(1).ilog10() } else { 0 };
        self.raw(&format!("\\begin{{udllist}}{{{}em}}\n", 2.0 + 0.5 * f64::from(digits)));
        let bullet = ["\\textbullet", "\\textendash"][self.place.list_depth % 2];
        self.place.list_depth += usize::from(!is_numbered);
        for (number, item) in (1..).zip(items) {
            let mark = if is_numbered { format!("{number}.") } else { bullet.to_owned() };
            self.raw(&format!("\\item[{mark}] "));
            self.item(item);
        }
        self.place.list_depth -= usize::from(!is_numbered);
        self.raw("\\end{udllist}");
    }

    fn item(&mut self, blocks: &[Block<'_>]) {
        // The item's mark waits for a line of text, which these do not start at the margin.
        if matches!(
            blocks.first(),
            None | Some(Block::Table(_) | Block::Heading(_) | Block::Rule | Block::Code { .. })
        ) {
            self.raw("\\leavevmode\n\n");
        }
        self.blocks(blocks);
    }

    fn articles(&mut self, articles: &[Listed]) {
        self.raw("\\begin{udllist}{2em}\n");
        for article in articles {
            self.raw(&format!(
                "\\item[\\textbullet] \\udllink{{{}}}{{",
                names::address(&article.address)
            ));
            self.words(&article.title);
            self.raw("}");
            if let Some(date) = &article.date {
                self.words(&format!(" ({date})"));
            }
            if !article.description.is_empty() {
                self.words(&format!(": {}", article.description));
            }
            self.raw("\n");
        }
        self.raw("\\end{udllist}");
    }

    /// The caption of a table or a figure, and the label that leads to it.
    pub(super) fn caption(&mut self, caption: &[Inline<'_>], anchor: Option<&str>) {
        self.enclosed(["\\caption[]{", "}"], self.place, caption);
        if let Some(anchor) = anchor {
            self.raw(&format!("\\label{{{}}}", names::label(anchor)));
        }
    }
}
