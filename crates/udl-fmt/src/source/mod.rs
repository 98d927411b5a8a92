//! The house style. The tree says what each token is for, and the tokens say how it was written.

mod aligned;
mod cursor;
mod kept;
mod lists;
mod markup;
mod preformatted;
mod running_text;

use udl_ast::{Document, Kind, Node, Root, Value};
use udl_lexer::TokenKind;

use crate::{
    Options,
    layout::{FinalNewline, Layout, Nesting, Page, Refill, line_ending},
};
use cursor::{BlankLine, Cursor};
use kept::Kept;
pub use kept::kept_ranges;
use running_text::Flow;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Indentation makes text grow, so room is reserved for the length divided by this on top.
const GROWTH_DIVISOR: usize = 8;

pub(crate) fn write(document: &Document, source: &str, options: &Options) -> String {
    let page = Page { line_ending: line_ending(source), ..Page::new(options.width) };
    let refill = if options.reflow { Refill::Everywhere } else { Refill::WhereTooLong };
    let mut layout = Layout::for_paragraphs(page, refill);
    let kept = Kept::find(document, source);
    let has_mark = source.starts_with(BYTE_ORDER_MARK);
    layout.start(
        source.len() + source.len() / GROWTH_DIVISOR,
        if has_mark { BYTE_ORDER_MARK } else { "" },
    );
    let mut cursor = Cursor::new(source, &kept, &mut layout);
    // A first word that moves to the very start of the file must not turn into a byte-order mark.
    let shield = !has_mark && !cursor.has_comments() && cursor.raw().starts_with(BYTE_ORDER_MARK);
    cursor.drop_gap();
    cursor.layout.text(if shield { "\\" } else { "" });
    if document.parsed_as() == Some(Root::Expression) {
        cursor.value(document.root());
    } else {
        cursor.root_items(document.root(), options.root);
    }
    cursor.write_comments(BlankLine::Keep);
    let trailing = cursor.trailing;
    let formatted = layout.finish(FinalNewline::Add).0;
    kept.restore(source, aligned::align(source, formatted, &trailing))
}

impl Cursor<'_, '_, '_> {
    fn value(&mut self, node: Node<'_>) {
        if self.kind == TokenKind::OpenBrace && self.opens_group(node) {
            return self.group(node);
        }
        match node.kind() {
            Kind::Empty => {}
            Kind::Text => {
                self.take();
                while matches!(self.kind, TokenKind::Word | TokenKind::Words)
                    && self.start < node.span().end()
                {
                    self.running_gap(Flow::Prose);
                    self.take();
                }
            }
            Kind::Sequence | Kind::Dictionary => self.list(node),
            Kind::Directive | Kind::Compound => match node.value() {
                Value::Directive(directive) => self.directive(directive, node.span().end()),
                _ => self.parts(node),
            },
        }
    }

    /// Whether the `{` here stands around `node`, and is neither its own nor its first part's.
    fn opens_group(&self, node: Node<'_>) -> bool {
        match node.kind() {
            Kind::Compound => node.at(0).is_some_and(|first| self.start < first.span().start()),
            Kind::Dictionary => {
                self.source[self.end..].trim_start().starts_with(['{', '#'])
                    && matches!(
                        self.peek(),
                        Some(TokenKind::OpenBrace | TokenKind::EmptyDictionary)
                    )
            }
            _ => true,
        }
    }

    fn group(&mut self, node: Node<'_>) {
        self.put('{');
        let is_block = self.is_on_new_line();
        self.layout.push(if is_block { Nesting::Block } else { Nesting::Inline });
        if is_block && self.kind != TokenKind::CloseBrace {
            self.keep_gap();
        } else if self.raw() == "::"
            && !self.has_no_break_space()
            && self.peek() == Some(TokenKind::CloseBrace)
        {
            // Without the space, this is an empty dictionary.
            self.layout.character(' ');
        }
        if !is_block && self.kind != TokenKind::CloseBrace {
            self.keep_no_break_spaces();
        }
        self.value(node);
        self.closing_gap();
        self.layout.pop();
        self.put('}');
    }
}
