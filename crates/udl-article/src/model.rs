//! An article once it is read and checked, as both targets see it.
//!
//! Every span is one of the expanded tree, and every name that is referred to exists.

use std::{borrow::Cow, collections::HashMap};

use udl_ast::{Node, Span};

#[derive(Debug, Default)]
pub(crate) struct Article<'a> {
    pub(crate) title: Vec<Inline<'a>>,
    /// The entry `shortdesc`.
    pub(crate) lead: Vec<Inline<'a>>,
    /// The entries `uuid` and `key`.
    pub(crate) names: Vec<(String, Span)>,
    pub(crate) type_name: Option<String>,
    pub(crate) tags: Vec<Text<'a>>,
    /// It starts with `YYYY-MM-DD`.
    pub(crate) date: Option<String>,
    /// A language tag, such as `en-GB`.
    pub(crate) language: Option<String>,
    pub(crate) facts: Vec<Fact<'a>>,
    /// The value of each entry that has one, for a layout to show.
    pub(crate) values: HashMap<&'a str, Vec<Inline<'a>>>,
    pub(crate) content: Vec<Block<'a>>,
    /// The footnotes. The first has the number 1.
    pub(crate) notes: Vec<Vec<Inline<'a>>>,
    /// The entry `ext-refs`. The first has the number 1.
    pub(crate) sources: Vec<Source<'a>>,
    /// Every heading of the content, in order.
    pub(crate) headings: Vec<Heading<'a>>,
    /// The argument of every `<$>` and `<$$>`, in order.
    pub(crate) formulas: Vec<Node<'a>>,
    /// What a reference calls each anchor: a heading's text, `Table 1`, `Figure 1` or `(1)`.
    pub(crate) places: HashMap<String, String>,
    /// The `id`s in markup for HTML alone.
    pub(crate) other_anchors: Vec<String>,
    /// The names of the articles that it links to, after looking them up in `refs`.
    pub(crate) links: Vec<String>,
    /// Those of them that `refs` has and the wiki lacks.
    pub(crate) absent: Vec<String>,
}

impl Article<'_> {
    /// Whether it has enough headings for a table of contents.
    pub(crate) fn has_contents(&self) -> bool {
        self.headings.len() >= 3
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Fact<'a> {
    /// The title from the schema, or else the key as words.
    pub(crate) label: Text<'a>,
    pub(crate) unit: Option<String>,
    pub(crate) value: FactValue<'a>,
}

#[derive(Clone, Debug)]
pub(crate) enum FactValue<'a> {
    /// A sequence is already joined. A key that has no value has no inlines.
    Line(Vec<Inline<'a>>),
    Group(Vec<Fact<'a>>),
}

/// One of `ext-refs`.
#[derive(Debug)]
pub(crate) struct Source<'a> {
    pub(crate) name: Text<'a>,
    pub(crate) address: Text<'a>,
}

#[derive(Debug)]
pub(crate) enum Block<'a> {
    /// It is not empty, and has no space at either end.
    Paragraph(Vec<Inline<'a>>),
    Heading(Heading<'a>),
    Rule,
    Quotation(Vec<Block<'a>>),
    /// It has at least one item.
    List {
        is_numbered: bool,
        items: Vec<Vec<Block<'a>>>,
    },
    /// At least one term, each with its meaning.
    Definitions(Vec<(Text<'a>, Vec<Block<'a>>)>),
    Table(Table<'a>),
    Figure(Figure<'a>),
    /// Displayed maths. It has a number if it has an anchor.
    Formula {
        anchor: Option<(String, usize)>,
        formula: Node<'a>,
    },
    Code {
        language: Option<String>,
        code: Text<'a>,
    },
    /// What `<@list>` found, which is at least one.
    Articles(Vec<Listed>),
    /// Markup for the writer of the target, as it is.
    Native(Node<'a>),
}

#[derive(Clone, Debug)]
pub(crate) struct Heading<'a> {
    /// From 2 to 6.
    pub(crate) level: u8,
    /// Like every anchor, it is unique, and has only letters, digits, `-`, `_` and `.`.
    pub(crate) anchor: String,
    pub(crate) text: Vec<Inline<'a>>,
}

#[derive(Debug)]
pub(crate) struct Table<'a> {
    pub(crate) anchor: Option<String>,
    /// It has a number if it has an anchor or a caption.
    pub(crate) number: Option<usize>,
    pub(crate) caption: Vec<Inline<'a>>,
    /// The first is the head. There is at least one, and all have the same number of cells.
    pub(crate) rows: Vec<Vec<Vec<Inline<'a>>>>,
}

#[derive(Debug)]
pub(crate) struct Figure<'a> {
    pub(crate) anchor: Option<String>,
    pub(crate) number: usize,
    pub(crate) image: Image<'a>,
    pub(crate) caption: Vec<Inline<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Image<'a> {
    pub(crate) address: Text<'a>,
    pub(crate) description: String,
}

/// Another article, in a list.
#[derive(Debug)]
pub(crate) struct Listed {
    pub(crate) address: String,
    pub(crate) title: String,
    pub(crate) description: String,
    /// `YYYY-MM-DD`, if the list is in the order of dates.
    pub(crate) date: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Inline<'a> {
    Text(Text<'a>),
    Space,
    LineBreak,
    Styled(Style, Vec<Inline<'a>>),
    /// A fact's value can bring a link or a note into the label of another link.
    Link(Link<'a>),
    Image(Image<'a>),
    /// `<ref>`. It is called by its entry in [`Article::places`].
    Reference(String),
    /// The number of one of [`Article::notes`]. A fact that is used twice repeats its notes.
    Note(usize),
    /// The number of one of [`Article::sources`].
    Citation(usize),
    /// The argument of `<$>`.
    Formula(Node<'a>),
    /// Markup for the writer of the target, as it is.
    Native(Node<'a>),
}

#[derive(Clone, Debug)]
pub(crate) struct Text<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) span: Span,
    pub(crate) is_quoted: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, span: Span) -> Self {
        Text { text: text.into(), span, is_quoted: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Emphasis,
    Bold,
    Strong,
    Struck,
    Code,
    Subscript,
    Superscript,
    Quoted,
}

#[derive(Clone, Debug)]
pub(crate) struct Link<'a> {
    pub(crate) destination: Destination,
    pub(crate) label: Vec<Inline<'a>>,
    /// The name as it is written, if the label is the title of another article.
    pub(crate) bare_name: Option<String>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Destination {
    /// The `href` of `<a>`, as it is written.
    Address(String),
    /// Another article, at the address that the wiki gave.
    Article { address: String, anchor: Option<String> },
    /// An anchor of this article.
    Here(String),
    /// An article that is not there.
    Absent,
}
