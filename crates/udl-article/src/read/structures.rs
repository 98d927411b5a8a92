//! The blocks that have parts: lists, tables, figures, displayed formulas and code.

use udl_ast::{Directive, Kind, Node};
use udl_diagnostic::Diagnostic;

use super::{Reader, has_failed};
use crate::{
    Label,
    model::{Block, Figure, Inline, Table, Text},
    plain,
};

impl<'a> Reader<'a, '_> {
    /// Whether `value`, which is a part of `call`, is of the `kind` that it must be.
    fn is_of_kind(&mut self, kind: Kind, what: &str, value: Node<'a>, call: Directive<'a>) -> bool {
        if value.kind() != kind && !has_failed(value) {
            let message = format!("{what} of `<{}>` must be {kind}", call.label());
            let example = Label::named(call.label()).map_or("", |label| label.example);
            self.error(
                "wrong-argument",
                message,
                value.span(),
                format!("write it as in `{example}`"),
            );
        }
        value.kind() == kind
    }

    pub(super) fn list(
        &mut self,
        is_numbered: bool,
        call: Directive<'a>,
        items: Node<'a>,
    ) -> Option<Block<'a>> {
        self.is_of_kind(Kind::Sequence, "the argument", items, call).then_some(())?;
        let items: Vec<_> = items.children().map(|item| self.blocks(item)).collect();
        (!items.is_empty()).then_some(Block::List { is_numbered, items })
    }

    pub(super) fn definitions(
        &mut self,
        call: Directive<'a>,
        terms: Node<'a>,
    ) -> Option<Block<'a>> {
        self.is_of_kind(Kind::Dictionary, "the argument", terms, call).then_some(())?;
        let terms = terms.entries();
        let terms = terms.map(|it| (Text::new(it.key(), it.key_span()), self.blocks(it.value())));
        let terms: Vec<_> = terms.collect();
        (!terms.is_empty()).then_some(Block::Definitions(terms))
    }

    pub(super) fn table(&mut self, call: Directive<'a>, rows: Node<'a>) -> Option<Block<'a>> {
        let anchor = self.id(call);
        let caption = call.attribute("caption").map(|it| self.inlines(it)).unwrap_or_default();
        let number =
            (anchor.is_some() || !caption.is_empty()).then(|| next(&mut self.anchors.tables));
        if let (Some(anchor), Some(number)) = (&anchor, number) {
            self.article.places.insert(anchor.clone(), format!("Table {number}"));
        }
        Some(Block::Table(Table { anchor, number, caption, rows: self.rows(call, rows)? }))
    }

    fn rows(&mut self, call: Directive<'a>, rows: Node<'a>) -> Option<Vec<Vec<Vec<Inline<'a>>>>> {
        self.is_of_kind(Kind::Sequence, "the argument", rows, call).then_some(())?;
        let head = rows.at(0);
        let width = head.and_then(|head| head.as_sequence().ok()).map(|head| head.len());
        let Some(head) = head.filter(|_| width != Some(0)) else {
            let (message, help) = ("this table has no head", "its first row names the columns");
            self.error("uneven-table", message.into(), head.unwrap_or(rows).span(), help);
            return None;
        };
        // A table that is written as one flat row is one mistake.
        self.is_of_kind(Kind::Sequence, "a row", head, call).then_some(())?;
        let width = width?;
        let mut read = Vec::new();
        for row in rows.children() {
            if !self.is_of_kind(Kind::Sequence, "a row", row, call) {
                continue;
            }
            let cells: Vec<_> = row.children().map(|cell| self.inlines(cell)).collect();
            if cells.len() != width {
                let noun = if cells.len() == 1 { "cell" } else { "cells" };
                let message =
                    format!("this row has {} {noun}, but the head has {width}", cells.len());
                let error = Diagnostic::error("uneven-table", message, row.span());
                self.report(error.with_help("`;` parts the cells, and `{}` is an empty one"));
            }
            read.push(cells);
        }
        Some(read)
    }

    pub(super) fn figure(&mut self, call: Directive<'a>, caption: Node<'a>) -> Option<Block<'a>> {
        let (anchor, number) = (self.id(call), next(&mut self.anchors.figures));
        if let Some(anchor) = &anchor {
            self.article.places.insert(anchor.clone(), format!("Figure {number}"));
        }
        let caption = self.inlines(caption);
        let description = call.attribute("alt").and_then(|alt| self.description(alt));
        let image = self.image(call, description.unwrap_or_else(|| plain::as_written(&caption)))?;
        Some(Block::Figure(Figure { anchor, number, image, caption }))
    }

    pub(super) fn displayed_formula(
        &mut self,
        call: Directive<'a>,
        formula: Node<'a>,
    ) -> Block<'a> {
        let anchor = self.id(call).map(|anchor| (anchor, next(&mut self.anchors.formulas)));
        if let Some((anchor, number)) = &anchor {
            self.article.places.insert(anchor.clone(), format!("({number})"));
        }
        Block::Formula { anchor, formula: self.formula(formula) }
    }

    pub(super) fn code(&mut self, call: Directive<'a>, code: Node<'a>) -> Option<Block<'a>> {
        let language = call.attribute("lang").and_then(|language| self.description(language));
        self.look_for_lost_lines(code);
        let mut code = self.text(code)?;
        if code.text.contains('\r') {
            code.text = code.text.replace("\r\n", "\n").into();
        }
        Some(Block::Code { language: language.filter(|it| !it.is_empty()), code })
    }
}

fn next(count: &mut usize) -> usize {
    *count += 1;
    *count
}
