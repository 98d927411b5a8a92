//! An article as a whole LaTeX document.
//!
//! The tree for the writer is one flat row. The commands of `preamble.tex` stand in it as `<@raw>`, and
//! the article's words stand in it as text, which the writer escapes.

mod blocks;
mod columns;
mod images;
mod inlines;
mod listing;
mod names;
mod tables;
mod text;

use std::collections::{HashSet, VecDeque};

use udl_ast::{Builder, Node, Span};
use udl_markup::Expansion;

use crate::model::Article;

/// The tree for the LaTeX writer. Messages go to `expansion`.
pub(crate) fn document(article: &Article<'_>, expansion: &mut Expansion<'_>) -> Builder {
    let mut writer = Writer {
        article,
        expansion,
        out: Builder::new(),
        place: Place::default(),
        span: Span::default(),
        waiting_notes: VecDeque::new(),
        marked_notes: HashSet::new(),
    };
    writer.out.begin_compound();
    writer.document();
    writer.out.end();
    writer.out
}

struct Writer<'a, 'e> {
    article: &'a Article<'a>,
    expansion: &'a mut Expansion<'e>,
    out: Builder,
    place: Place,
    /// The span of the latest text, which serves for words that have none.
    span: Span,
    /// Footnotes whose mark is written and whose text is not. LaTeX would lose the text in a heading,
    /// a caption or a box, so it waits for the next safe place.
    waiting_notes: VecDeque<usize>,
    marked_notes: HashSet<usize>,
}

/// What encloses the inlines that are being written.
#[derive(Clone, Copy, Default)]
struct Place {
    is_in_link: bool,
    is_struck: bool,
    is_code: bool,
    /// Inside one quotation, the next has single marks.
    is_quoted: bool,
    /// This is a second copy of some words, which has no notes, links or pictures.
    is_copy: bool,
    /// How many lists with bullets are open.
    list_depth: usize,
}

impl Writer<'_, '_> {
    fn document(&mut self) {
        self.raw(include_str!("preamble.tex"));
        self.metadata();
        self.raw("\n\\begin{document}\n\n");
        self.title();
        self.facts();
        if self.article.has_contents() {
            self.raw("{\\parskip=1pt\\tableofcontents}\\medskip\n\n");
        }
        self.blocks(&self.article.content);
        self.sources();
        self.raw("\\end{document}");
    }

    fn metadata(&mut self) {
        let article = self.article;
        if let Some(locale) = article.language.as_deref().and_then(names::locale) {
            self.raw(&format!("\\babelprovide[import={locale},main]{{udllanguage}}\n"));
        }
        let tags: Vec<&str> = article.tags.iter().map(|tag| &*tag.text).collect();
        for (key, value) in [
            ("pdftitle", article.plain(&article.title)),
            ("pdfsubject", article.plain(&article.lead)),
            ("pdfkeywords", tags.join(", ")),
        ] {
            self.raw(&format!("\\hypersetup{{{key}={{{}}}}}\n", names::pdf_string(&value)));
        }
        if let Some(language) = &article.language {
            self.raw(&format!("\\hypersetup{{pdflang={{{}}}}}\n", names::label(language)));
        }
    }

    fn title(&mut self) {
        let article = self.article;
        for (environment, line) in [("udltitle", &article.title), ("udllead", &article.lead)] {
            if !line.is_empty() {
                self.raw(&format!("\\begin{{{environment}}}\n"));
                self.running_text(line);
                self.raw(&format!("\n\\end{{{environment}}}\n"));
            }
        }
        if article.date.is_some() || !article.tags.is_empty() {
            self.raw("\\begin{udldetails}\n");
            let date =
                article.date.as_deref().map(|date| (date.get(..10).unwrap_or(date), self.span));
            let tags = article.tags.iter().map(|tag| (&*tag.text, tag.span));
            for (index, (detail, span)) in date.into_iter().chain(tags).enumerate() {
                self.span = span;
                self.words(if index > 0 { " · " } else { "" });
                self.words(detail);
            }
            self.raw("\n\\end{udldetails}\n");
        }
        self.raw("\\udlrule\n\n");
    }

    fn sources(&mut self) {
        let sources = &self.article.sources;
        if sources.is_empty() {
            return;
        }
        let indentation = 2.0 + 0.5 * f64::from(sources.len().ilog10());
        self.raw(&format!(
            "\\section*{{\\refname}}\n\\begin{{udllist}}{{{indentation}em}}\\raggedright\n"
        ));
        for (number, source) in (1..).zip(sources) {
            self.raw(&format!(
                "\\item[{{[{number}]}}]\\phantomsection\\label{{source:{number}}}%\n"
            ));
            self.text(&source.name);
            self.words(": ");
            self.raw(&format!("\\udllink{{{}}}{{", names::address(&source.address.text)));
            self.text(&source.address);
            self.raw("}\n");
        }
        self.raw("\\end{udllist}\n\n");
    }

    /// Adds LaTeX, which must hold nothing of the article's that is not escaped.
    fn raw(&mut self, latex: &str) {
        self.out.at(self.span).begin_directive("@raw").string(latex).end();
    }

    /// Adds markup for LaTeX alone, in no group, so that what it defines or switches on lasts.
    fn native(&mut self, markup: Node<'_>) {
        for (index, part) in markup.parts().enumerate() {
            if index > 0 && part.is_spaced() {
                self.out.space();
            }
            self.out.node(part);
        }
        // The writer would put braces round whatever follows a `_` or a `^`.
        self.raw("");
    }

    /// Writes the text of each footnote that waits.
    fn flush_notes(&mut self) {
        let outside = std::mem::take(&mut self.place);
        while let Some(number) = self.waiting_notes.pop_front() {
            self.raw(&format!("\\udlnote{{{number}}}{{"));
            self.inlines(&self.article.notes[number - 1]);
            self.raw("}");
        }
        self.place = outside;
    }
}
