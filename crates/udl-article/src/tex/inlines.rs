//! What stands in a line.

use udl_ast::Node;

use super::{Place, Writer, names};
use crate::model::{Destination, Inline, Link, Style};

impl Writer<'_, '_> {
    /// Inlines in a paragraph or a cell, where each footnote can follow its mark.
    pub(super) fn running_text(&mut self, inlines: &[Inline<'_>]) {
        for inline in inlines {
            self.inline(inline);
            self.flush_notes();
        }
    }

    pub(super) fn inlines(&mut self, inlines: &[Inline<'_>]) {
        inlines.iter().for_each(|inline| self.inline(inline));
    }

    /// Inlines between two pieces of LaTeX.
    pub(super) fn enclosed(
        &mut self,
        [opener, closer]: [&str; 2],
        inside: Place,
        inlines: &[Inline<'_>],
    ) {
        self.raw(opener);
        let outside = std::mem::replace(&mut self.place, inside);
        self.inlines(inlines);
        self.place = outside;
        self.raw(closer);
    }

    fn inline(&mut self, inline: &Inline<'_>) {
        let is_copy = self.place.is_copy;
        match inline {
            Inline::Text(text) => self.text(text),
            Inline::Space => self.space(),
            Inline::LineBreak if is_copy => self.space(),
            Inline::LineBreak => self.raw("\\leavevmode\\newline{}"),
            Inline::Styled(style, inner) => self.styled(*style, inner),
            Inline::Link(link) => self.link(link),
            Inline::Image(image) if is_copy => self.words(&image.description),
            Inline::Image(image) => self.image(image),
            Inline::Reference(anchor) => self.reference(anchor),
            Inline::Note(_) | Inline::Citation(_) if is_copy => {}
            Inline::Note(number) => {
                self.raw(&format!("\\udlmark{{{number}}}"));
                if self.marked_notes.insert(*number) {
                    self.waiting_notes.push_back(*number);
                }
            }
            Inline::Citation(number) => {
                self.linked_here(&format!("source:{number}"), |this| {
                    this.raw(&format!("{{[{number}]}}"))
                });
            }
            Inline::Formula(formula) => {
                self.struck_if_due(|this| {
                    // The braces hide the `&` of a matrix from a table that holds the formula.
                    this.raw("{");
                    this.formula("$", None, *formula);
                    this.raw("}");
                });
            }
            Inline::Native(markup) => self.native(*markup),
        }
    }

    /// Adds a `<$>` or a `<$$>`, with the commands that earlier formulas define replaced.
    pub(super) fn formula(&mut self, label: &str, id: Option<&str>, formula: Node<'_>) {
        let expanded = self.expansion.formula(formula);
        if expanded.is_none() && id.is_none() {
            return;
        }
        self.out.at(formula.span()).begin_directive(label);
        if let Some(id) = id {
            self.out.key("id").string(id);
        }
        match expanded {
            Some(expanded) => self.out.node(expanded.root()).end(),
            None => self.out.empty().end(),
        };
    }

    fn styled(&mut self, style: Style, inner: &[Inline<'_>]) {
        let place = self.place;
        let (marks, inside) = match style {
            Style::Emphasis => (["\\emph{", "}"], place),
            Style::Bold | Style::Strong => (["\\textbf{", "}"], place),
            Style::Struck => (["", ""], Place { is_struck: true, ..place }),
            Style::Code => (["\\texttt{", "}"], Place { is_code: true, ..place }),
            Style::Subscript => (["\\textsubscript{", "}"], place),
            Style::Superscript => (["\\textsuperscript{", "}"], place),
            Style::Quoted if place.is_quoted => {
                (["{‘}", "{’}"], Place { is_quoted: false, ..place })
            }
            Style::Quoted => (["“", "”"], Place { is_quoted: true, ..place }),
        };
        self.enclosed(marks, inside, inner);
    }

    fn link(&mut self, link: &Link<'_>) {
        if self.place.is_in_link || self.place.is_copy {
            return self.inlines(&link.label);
        }
        self.span = link.span;
        let opener = match &link.destination {
            Destination::Absent => "\\udlabsent{".to_owned(),
            Destination::Here(anchor) => format!("\\hyperref[{}]{{", names::label(anchor)),
            Destination::Address(address) => match address.strip_prefix('#') {
                Some(anchor) if self.article.places.contains_key(anchor) => {
                    format!("\\hyperref[{}]{{", names::label(anchor))
                }
                _ => format!("\\udllink{{{}}}{{", names::address(address)),
            },
            Destination::Article { address, anchor } => {
                let place = anchor.as_deref().map(|it| format!("\\#{}", names::label(it)));
                format!("\\udllink{{{}{}}}{{", names::address(address), place.unwrap_or_default())
            }
        };
        self.enclosed([&opener, "}"], Place { is_in_link: true, ..self.place }, &link.label);
    }

    fn reference(&mut self, anchor: &str) {
        let article = self.article;
        let name = article.places.get(anchor).map_or(anchor, String::as_str);
        let heading = article.headings.iter().find(|heading| heading.anchor == anchor);
        // In a copy the plain name serves, as a heading may refer to itself.
        if let Some(heading) = heading.filter(|_| !self.place.is_copy) {
            let inside = Place { is_copy: true, ..self.place };
            let write = |this: &mut Self| this.enclosed(["{", "}"], inside, &heading.text);
            return self.linked_here(&names::label(anchor), write);
        }
        // A caption is in the article's language, and so must its reference be.
        let numbered = name.split_once(' ').filter(|_| heading.is_none());
        self.linked_here(&names::label(anchor), |this| match numbered {
            Some(("Table", number)) => this.raw(&format!("\\tablename~{number}")),
            Some(("Figure", number)) => this.raw(&format!("\\figurename~{number}")),
            _ => this.words(name),
        });
    }

    fn linked_here(&mut self, label: &str, write: impl FnOnce(&mut Self)) {
        if self.place.is_in_link || self.place.is_copy {
            return write(self);
        }
        self.raw(&format!("\\hyperref[{label}]{{"));
        write(self);
        self.raw("}");
    }
}
