//! Tables and the fact box. Both may go on over several pages.

use udl_diagnostic::Diagnostic;

use super::{
    Place, Writer,
    columns::{self, Need},
};
use crate::model::{Fact, FactValue, Inline, Table};

/// Deeper groups of facts are not indented further.
const DEEPEST_GROUP: usize = 4;

impl Writer<'_, '_> {
    pub(super) fn table(&mut self, table: &Table<'_>) {
        let Some((head, body)) = table.rows.split_first() else { return };
        if let Some(Inline::Text(first)) = table.rows.iter().flatten().flatten().next() {
            self.span = first.span;
        }
        let mut needs = vec![Need::default(); head.len()];
        for (index, row) in table.rows.iter().enumerate() {
            for (need, cell) in needs.iter_mut().zip(row) {
                need.add(&self.article.plain(cell), index == 0, needs_paragraph(cell));
            }
        }
        let parts = columns::parts(&needs);
        for (index, part) in parts.iter().enumerate() {
            let number = table.number.filter(|_| index == 0);
            if let Some(number) = number {
                self.raw(&format!("\\setcounter{{table}}{{{}}}", number - 1));
            }
            self.begin_table(&part.iter().map(|&column| needs[column]).collect::<Vec<_>>());
            if number.is_some() {
                self.caption(&table.caption, table.anchor.as_deref());
                self.raw("\\\\\n");
            }
            if index > 0 {
                let name = table.number.map(|number| format!("\\tablename~{number} "));
                let (name, count) = (name.unwrap_or_default(), parts.len());
                self.raw(&format!("\\caption*{{{name}({}/{count})}}\\\\\n", index + 1));
            }
            self.head(head, part, self.place);
            self.raw("\\endfirsthead\n");
            self.head(head, part, Place { is_copy: true, ..self.place });
            self.raw("\\endhead\n\\bottomrule\\endfoot\n");
            for row in body {
                for (index, &column) in part.iter().enumerate() {
                    self.raw(if index > 0 { " & " } else { "" });
                    self.flush_notes();
                    self.running_text(&row[column]);
                }
                self.raw("\\\\\n");
            }
            self.end_table();
        }
    }

    fn head(&mut self, head: &[Vec<Inline<'_>>], part: &[usize], place: Place) {
        self.raw("\\toprule\n");
        for (index, &column) in part.iter().enumerate() {
            self.raw(if index > 0 { " & " } else { "" });
            self.enclosed(["\\textbf{", "}"], place, &head[column]);
        }
        self.raw("\\\\\n\\midrule");
    }

    pub(super) fn facts(&mut self) {
        let mut rows = Vec::new();
        flatten(&self.article.facts, 0, &mut rows);
        let Some((first, _)) = rows.first() else { return };
        self.span = first.label.span;
        let (mut labels, mut values) = (Need::words(), Need::words());
        for &(fact, depth) in &rows {
            labels.add(&("xx".repeat(depth) + &fact.label.text), true, false);
            if let FactValue::Line(line) = &fact.value {
                let unit = fact.unit.as_deref().unwrap_or_default();
                values.add(
                    &format!("{} {unit}", self.article.plain(line)),
                    false,
                    needs_paragraph(line),
                );
            }
        }
        self.begin_table(&[labels, values]);
        self.raw("\\toprule\\endhead\n\\bottomrule\\endfoot\n");
        for (fact, depth) in rows {
            self.raw(&format!("{}\\textsf{{\\bfseries ", "\\hspace*{1em}".repeat(depth)));
            self.text(&fact.label);
            self.raw("} & ");
            if let FactValue::Line(line) = &fact.value {
                self.running_text(line);
            }
            if let Some(unit) = &fact.unit {
                self.words(&format!("\u{a0}{unit}"));
            }
            self.raw("\\\\\n");
        }
        self.end_table();
    }

    fn begin_table(&mut self, needs: &[Need]) {
        if columns::has_tall_cell(needs) {
            let message =
                "a cell of this table or fact box may be taller than a page, and be cut off";
            let help = "split it over several rows, or make it a paragraph";
            let warning = Diagnostic::warning("tall-cell", message, self.span).with_help(help);
            self.expansion.report(warning);
        }
        let columns = columns::specification(needs);
        self.raw(&format!("\\begin{{udltable}}\\small\n\\begin{{longtable}}{{{columns}}}\n"));
    }

    fn end_table(&mut self) {
        self.raw("\\end{longtable}\n\\end{udltable}");
        self.flush_notes();
        self.raw("\n");
    }
}

/// Each fact, with the number of groups that it lies in.
fn flatten<'a>(facts: &'a [Fact<'a>], depth: usize, rows: &mut Vec<(&'a Fact<'a>, usize)>) {
    for fact in facts {
        rows.push((fact, depth.min(DEEPEST_GROUP)));
        if let FactValue::Group(group) = &fact.value {
            flatten(group, depth + 1, rows);
        }
    }
}

/// Whether a cell has a line break, or a picture that must know how wide it may be.
fn needs_paragraph(cell: &[Inline<'_>]) -> bool {
    cell.iter().any(|inline| match inline {
        Inline::LineBreak | Inline::Image(_) => true,
        Inline::Styled(_, inner) => needs_paragraph(inner),
        Inline::Link(link) => needs_paragraph(&link.label),
        _ => false,
    })
}
