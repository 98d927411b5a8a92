//! Running text, parted into paragraphs and the blocks between them.

use udl_ast::{Directive, Node};

use super::{Reader, native::holds_block, parts};
use crate::{
    Label, Target, list,
    model::{Block, Inline},
    vocabulary::{BlockLabel, Meaning},
};

impl<'a> Reader<'a, '_> {
    pub(super) fn blocks(&mut self, markup: Node<'a>) -> Vec<Block<'a>> {
        let (mut blocks, mut line) = (Vec::new(), Vec::new());
        // The last part that added to `line`.
        let mut previous = None;
        for (part, is_spaced) in parts(markup) {
            if let Some((call, label)) = as_block(part) {
                end_paragraph(&mut line, &mut blocks);
                previous = None;
                self.depth += 1;
                self.block(call, label, &mut blocks);
                self.depth -= 1;
                continue;
            }
            if is_spaced && !matches!(line.last(), None | Some(Inline::Space)) {
                line.push(Inline::Space);
            }
            self.inline(part, &mut line);
            self.look_for_blank_lines(&mut previous, part);
        }
        end_paragraph(&mut line, &mut blocks);
        blocks
    }

    fn block(&mut self, call: Directive<'a>, label: &Label, blocks: &mut Vec<Block<'a>>) {
        if !self.fits(call, label) {
            return;
        }
        let argument = call.arguments().next();
        match label.meaning {
            // A block inside a paragraph parts it, as it parts any text.
            Meaning::Block(BlockLabel::Paragraph) => {
                blocks.extend(argument.map(|text| self.blocks(text)).unwrap_or_default());
            }
            Meaning::Block(label) => blocks.extend(self.labelled_block(label, call)),
            Meaning::Inline(_) => {
                let markup = argument.and_then(|markup| self.native(Target::Html, markup));
                blocks.extend(markup.map(Block::Native));
            }
        }
    }

    fn labelled_block(&mut self, label: BlockLabel, call: Directive<'a>) -> Option<Block<'a>> {
        let argument = call.arguments().next();
        match label {
            BlockLabel::Paragraph => None,
            BlockLabel::Heading(level) => {
                Some(Block::Heading(self.heading(level, call, argument?)))
            }
            BlockLabel::Rule => Some(Block::Rule),
            BlockLabel::Quotation => Some(Block::Quotation(self.blocks(argument?))),
            BlockLabel::List { is_numbered } => self.list(is_numbered, call, argument?),
            BlockLabel::Definitions => self.definitions(call, argument?),
            BlockLabel::Table => self.table(call, argument?),
            BlockLabel::Figure => self.figure(call, argument?),
            BlockLabel::Formula => Some(self.displayed_formula(call, argument?)),
            BlockLabel::Code => self.code(call, argument?),
            BlockLabel::Articles => self.articles(call),
        }
    }

    fn articles(&mut self, call: Directive<'a>) -> Option<Block<'a>> {
        let wiki = self.options.wiki;
        let found = list::articles(call, wiki, |value| self.description(value));
        let found = found.map_err(|error| self.report(error)).ok()?;
        if wiki.is_none() {
            self.report(list::needs_folder(call));
        }
        (!found.is_empty()).then_some(Block::Articles(found))
    }
}

fn as_block(part: Node<'_>) -> Option<(Directive<'_>, &'static Label)> {
    let call = part.as_directive().ok()?;
    let label = Label::named(call.label())?;
    (label.is_block() || holds_block(call)).then_some((call, label))
}

fn end_paragraph<'a>(line: &mut Vec<Inline<'a>>, blocks: &mut Vec<Block<'a>>) {
    line.pop_if(|last| matches!(last, Inline::Space));
    match line[..] {
        [] => {}
        // Raw text that stands alone may be a block.
        [Inline::Native(raw)] if raw.as_directive().is_ok_and(|it| it.label() == "@raw") => {
            blocks.push(Block::Native(raw));
            line.clear();
        }
        _ => blocks.push(Block::Paragraph(std::mem::take(line))),
    }
}
