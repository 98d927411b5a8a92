//! What the XML and HTML readers find, and how it becomes a UDL tree.
//!
//! Whitespace between elements, and whitespace with a line break in running text, is layout. All
//! other whitespace is data, and is kept exactly.

use udl_ast::{Builder, Span};
use udl_diagnostic::clip;

use crate::{
    Error, Options, charset,
    comments::{Found, without_pragma},
    content::{Content, Reading},
    flow::Flow,
    notes::Notes,
    vocabulary::{holds_one_text, is_preformatted, styles_as_preformatted},
};

/// One piece of a document or of an element's content.
pub(crate) enum Item {
    Element(Element),
    /// Text in which whitespace may be layout. Two of these are never neighbours.
    Text(String, Span),
    /// Text that is kept as it is, such as CDATA.
    Exact(String, Span),
    Comment(Found),
}

/// An element, or an instruction or a document type with its text as its content.
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// An attribute with no value is a flag.
    pub(crate) attributes: Vec<(String, Option<String>)>,
    /// `<a/>` has none, and `<a></a>` has an empty one.
    pub(crate) content: Option<Vec<Item>>,
}

impl Item {
    /// A directive whose only argument, unless it is empty, is `text`.
    pub(crate) fn instruction(name: String, text: String, span: Span) -> Item {
        let content = (!text.is_empty()).then(|| vec![Item::Exact(text, span)]);
        Item::Element(Element { name, span, attributes: Vec::new(), content })
    }

    fn is_text(&self) -> bool {
        match self {
            Item::Text(text, _) => !text.chars().all(is_space),
            Item::Exact(..) => true,
            Item::Element(_) | Item::Comment(_) => false,
        }
    }
}

/// Adds text to `items`, as part of the text that ends them if there is one.
pub(crate) fn push_text(items: &mut Vec<Item>, text: &str, span: Span) {
    match items.last_mut() {
        Some(Item::Text(earlier, earlier_span)) => {
            earlier.push_str(text);
            *earlier_span = earlier_span.to(span);
        }
        _ => items.push(Item::Text(text.into(), span)),
    }
}

pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

/// The tree for the `items` at the top level of a document.
pub(crate) fn build(items: &[Item], options: &Options) -> Result<Reading, Error> {
    let mut tree = Tree::new(options);
    let mut span = Span::default();
    for (index, item) in items.iter().enumerate() {
        if let Item::Element(element) = item {
            span = element.span;
            tree.flow.space();
            let context = Context {
                keeps: options.keep_whitespace,
                is_page: element.name == "html",
                may_be_indented: true,
                ..Context::default()
            };
            tree.element(element, context)?;
        } else {
            tree.layout_or_comment(items, index);
        }
    }
    tree.finish(span)
}

/// The tree for the `items` of a part of a web page, which may be text too.
#[cfg(feature = "html")]
pub(crate) fn build_fragment(items: &[Item], options: &Options) -> Result<Reading, Error> {
    let mut tree = Tree::new(options);
    let context = Context { keeps: options.keep_whitespace, is_page: true, ..Context::default() };
    tree.content(items, context)?;
    tree.flow.flush(&mut tree.out);
    tree.finish(Span::default())
}

struct Tree<'a> {
    out: Builder,
    flow: Flow,
    options: &'a Options,
    comments: Vec<Found>,
    /// The texts whose line breaks collapsed.
    collapsed: Vec<Span>,
    notes: Notes,
}

/// What decides about the whitespace in an element.
#[derive(Clone, Copy, Default)]
struct Context {
    keeps: bool,
    /// The document is a web page, so even an element with only text in it holds running text.
    is_page: bool,
    /// The element stands in running text.
    is_inline: bool,
    /// The XML writer would take spaces between elements here for layout, and indent them.
    may_be_indented: bool,
    /// No whitespace comes before the start tag, so a space inside it may be all that parts two words.
    touches_before: bool,
    touches_after: bool,
}

impl<'a> Tree<'a> {
    fn new(options: &'a Options) -> Self {
        let mut out = Builder::new();
        out.begin_compound();
        let (flow, notes) = Default::default();
        Tree { out, flow, options, comments: Vec::new(), collapsed: Vec::new(), notes }
    }

    /// An error is placed at `span`.
    fn finish(mut self, span: Span) -> Result<Reading, Error> {
        self.out.end();
        let document = self.out.finish().map_err(|error| Error::unbuildable(error, span))?;
        if let [first, others @ ..] = &self.collapsed[..] {
            let places = match others.len() {
                0 => "this text".to_owned(),
                count => format!("this text and {count} more"),
            };
            let note = format!(
                "line breaks and indentation in {places} become one space or none; `--keep-whitespace` keeps them"
            );
            self.notes.at(*first, note);
        }
        Ok(Reading { content: Content::Tree(document), comments: self.comments, notes: self.notes })
    }

    fn element(&mut self, element: &Element, mut context: Context) -> Result<(), Error> {
        let (name, span) = (element.name.as_str(), element.span);
        self.flow.flush(&mut self.out);
        if let Some(error) = self.out.at(span).begin_directive(name).error() {
            return Err(Error::unbuildable(error, span));
        }
        let has_text = element.content.iter().flatten().any(Item::is_text);
        context.keeps |= is_preformatted(name, has_text);
        context.may_be_indented &= !holds_one_text(name, context.is_page);
        if context.is_page {
            context.is_inline = !udl_markup::is_html_block(name);
        }
        for (key, value) in &element.attributes {
            self.out.at(span).key(key).at(span);
            match value {
                Some(value)
                    if context.is_page
                        && !self.options.keep_charset
                        && let Some(utf8) = charset::as_utf8(element, key, value) =>
                {
                    let (old, new) = (clip(value), clip(&utf8));
                    self.notes.at(span, format!("the output is UTF-8, so `{old}` becomes `{new}`"));
                    self.out.text(&utf8)
                }
                Some(value) => self.out.text(value),
                None => self.out.empty(),
            };
            if key == "xml:space" {
                context.keeps =
                    self.options.keep_whitespace || value.as_deref() == Some("preserve");
            } else if key == "style" && value.as_deref().is_some_and(styles_as_preformatted) {
                context.keeps = true;
            }
        }
        if let Some(content) = &element.content {
            self.out.at(span).begin_compound();
            self.content(content, context)?;
            self.flow.flush(&mut self.out);
            self.out.end();
        }
        self.out.end();
        Ok(())
    }

    fn content(&mut self, items: &[Item], context: Context) -> Result<(), Error> {
        let has_text = items.iter().any(Item::is_text);
        let has_elements = items.iter().any(|item| matches!(item, Item::Element(_)));
        let is_value = has_text && !has_elements && !context.is_page && !context.is_inline;
        let has_lines =
            items.iter().any(|item| matches!(item, Item::Text(gap, _) if gap.contains('\n')));
        let is_list = !has_text && (has_elements || (items.len() > 1 && has_lines));
        let is_phrase = context.may_be_indented && !context.is_page && is_list && is_phrase(items);
        let may_be_indented = context.may_be_indented
            && !context.keeps
            && is_list
            && !is_phrase
            && !has_touching_elements(items);
        let is_shown = |item: &Item| item.is_text() || matches!(item, Item::Element(_));
        let first_shown = items.iter().position(is_shown).unwrap_or(items.len());
        let last_shown = items.iter().rposition(is_shown).unwrap_or(0);
        // Texts that only comments part are one text. This is the index of its start, and its beginning.
        let mut carried: Option<(usize, String)> = None;
        for (index, item) in items.iter().enumerate() {
            let edges = Edges { is_first: index <= first_shown, is_last: index >= last_shown };
            let is_content = |item: &&Item| !matches!(item, Item::Comment(_));
            let after = || items[index + 1..].iter().find(is_content);
            match item {
                Item::Element(element) => {
                    let before = items[..index].iter().rfind(is_content);
                    let inner = Context {
                        is_inline: context.is_inline || has_text,
                        may_be_indented,
                        touches_before: !matches!(before, Some(Item::Text(text, _)) if text.ends_with(is_space)),
                        touches_after: !matches!(after(), Some(Item::Text(text, _)) if text.starts_with(is_space)),
                        ..context
                    };
                    self.element(element, inner)?;
                }
                Item::Exact(text, span) => self.flow.exact(text, *span),
                Item::Text(text, span) if context.keeps || is_value || is_phrase => {
                    self.flow.exact(text, *span)
                }
                Item::Text(_, span) if is_list && edges.part_words(context) => {
                    self.flow.exact(" ", *span);
                }
                Item::Text(text, span) if !is_list => {
                    let (start, mut whole) = carried.take().unwrap_or((index, String::new()));
                    whole += text;
                    if matches!(after(), Some(Item::Text(..))) {
                        carried = Some((start, whole));
                    } else {
                        let edges = Edges { is_first: start <= first_shown, ..edges };
                        self.running_text(&whole, *span, edges, context);
                    }
                }
                Item::Comment(comment) if !is_list || context.keeps || is_phrase => {
                    self.comment(comment, false)
                }
                Item::Text(..) | Item::Comment(_) => self.layout_or_comment(items, index),
            }
        }
        Ok(())
    }

    /// Whitespace or a comment between elements.
    fn layout_or_comment(&mut self, items: &[Item], index: usize) {
        match &items[index] {
            Item::Text(gap, _) => {
                self.flow.space();
                let is_between = index > 0 && index + 1 < items.len();
                if is_between && !self.options.no_comments && gap.matches('\n').count() > 1 {
                    self.out.blank_line();
                }
            }
            Item::Comment(comment) => self.comment(comment, ends_line_of_element(items, index)),
            Item::Element(_) | Item::Exact(..) => {}
        }
    }

    fn comment(&mut self, comment: &Found, is_trailing: bool) {
        if self.options.no_comments {
            return;
        }
        for line in &comment.lines {
            if is_trailing {
                self.out.trailing_comment(&without_pragma(line));
            } else {
                self.out.comment(&without_pragma(line));
            }
        }
        self.comments.push(comment.clone());
    }

    fn running_text(&mut self, text: &str, span: Span, edges: Edges, context: Context) {
        let mut rest = text;
        while let Some(start) = rest.find(is_space) {
            self.flow.exact(&rest[..start], span);
            let after = rest[start..].trim_start_matches(is_space);
            let gap = &rest[start..rest.len() - after.len()];
            let gap_edges = Edges {
                is_first: edges.is_first && start == 0 && rest.len() == text.len(),
                is_last: edges.is_last && after.is_empty(),
            };
            if gap.contains('\n') {
                if self.collapsed.last() != Some(&span) {
                    self.collapsed.push(span);
                }
                if gap_edges.part_words(context) {
                    self.flow.exact(" ", span);
                } else {
                    self.flow.space();
                }
            } else if gap == " "
                && !gap_edges.is_first
                && !gap_edges.is_last
                && !self.flow.ends_in_space()
            {
                self.flow.space();
            } else {
                self.flow.exact(gap, span);
            }
            rest = after;
        }
        self.flow.exact(rest, span);
    }
}

/// Whether nothing shows before some whitespace in its element, and whether nothing shows after it.
#[derive(Clone, Copy)]
struct Edges {
    is_first: bool,
    is_last: bool,
}

impl Edges {
    /// Whether two words would join if the whitespace were dropped.
    fn part_words(self, context: Context) -> bool {
        context.is_inline
            && ((self.is_first && context.touches_before)
                || (self.is_last && context.touches_after))
    }
}

/// Whether the comment at `index` stands after an element, at the end of that element's line.
fn ends_line_of_element(items: &[Item], index: usize) -> bool {
    let follows_element = match &items[..index] {
        [.., Item::Element(_)] => true,
        [.., Item::Element(_), Item::Text(gap, _)] => !gap.contains('\n'),
        _ => false,
    };
    follows_element
        && matches!(items.get(index + 1), Some(Item::Text(gap, _)) if gap.contains('\n'))
}

/// Whether the parts of `items` are elements with text in them, on one line with only spaces between
/// them. That is a phrase, as `<b>Good</b> <i>day</i>` is, and not a list.
fn is_phrase(items: &[Item]) -> bool {
    fn has_text(item: &Item) -> bool {
        match item {
            Item::Element(element) => element.content.iter().flatten().any(has_text),
            _ => item.is_text(),
        }
    }
    let mut last = None;
    for item in items {
        match (last, item) {
            (_, Item::Comment(_)) => continue,
            (None | Some(&Item::Text(..)), Item::Element(_)) => {}
            (Some(_), Item::Text(gap, _)) if gap.bytes().all(|byte| byte == b' ') => {}
            _ => return false,
        }
        last = Some(item);
    }
    let has_gap = items.iter().any(|item| matches!(item, Item::Text(..)));
    has_gap && matches!(last, Some(Item::Element(_))) && items.iter().any(has_text)
}

/// Whether two elements of `items` have nothing between them, or only comments.
fn has_touching_elements(items: &[Item]) -> bool {
    let shown = || items.iter().filter(|item| !matches!(item, Item::Comment(_)));
    shown().zip(shown().skip(1)).any(|pair| matches!(pair, (Item::Element(_), Item::Element(_))))
}
