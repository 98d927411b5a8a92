//! The labels that an article may use.

use crate::model::Style;

/// One label of the [vocabulary](VOCABULARY).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Label {
    /// What stands after the `<`.
    pub name: &'static str,
    /// What it gives, in one sentence.
    pub description: &'static str,
    /// How it is written.
    pub example: &'static str,
    /// The names of the attributes that it may have.
    pub attributes: &'static [&'static str],
    /// The least and the greatest number of arguments.
    pub(crate) arguments: (usize, usize),
    pub(crate) meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Block(BlockLabel),
    Inline(InlineLabel),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum BlockLabel {
    Paragraph,
    Heading(u8),
    Rule,
    Quotation,
    List { is_numbered: bool },
    Definitions,
    Table,
    Figure,
    Formula,
    Code,
    Articles,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum InlineLabel {
    Styled(Style),
    LineBreak,
    ArticleLink,
    AddressLink,
    Image,
    Reference,
    Formula,
    Note,
    Citation,
    Html,
    Tex,
}

impl Label {
    /// The label with this name.
    ///
    /// ```
    /// assert!(udl_article::Label::named("table").unwrap().is_block());
    /// assert!(udl_article::Label::named("div").is_none());
    /// ```
    pub fn named(name: &str) -> Option<&'static Label> {
        VOCABULARY.iter().find(|label| label.name == name)
    }

    /// Whether it stands between paragraphs rather than in one.
    pub fn is_block(&self) -> bool {
        matches!(self.meaning, Meaning::Block(_))
    }

    const fn new(name: &'static str, meaning: Meaning, example: &'static str) -> Self {
        Label { name, description: "", example, attributes: &[], arguments: (1, 1), meaning }
    }

    const fn gives(self, description: &'static str) -> Self {
        Label { description, ..self }
    }

    const fn with(self, attributes: &'static [&'static str]) -> Self {
        Label { attributes, ..self }
    }

    const fn taking(self, least: usize, most: usize) -> Self {
        Label { arguments: (least, most), ..self }
    }
}

const fn block(name: &'static str, label: BlockLabel, example: &'static str) -> Label {
    Label::new(name, Meaning::Block(label), example)
}

const fn inline(name: &'static str, label: InlineLabel, example: &'static str) -> Label {
    Label::new(name, Meaning::Inline(label), example)
}

const fn heading(name: &'static str, level: u8, example: &'static str) -> Label {
    block(name, BlockLabel::Heading(level), example).with(&["id"])
}

const fn styled(name: &'static str, style: Style, example: &'static str) -> Label {
    inline(name, InlineLabel::Styled(style), example)
}

/// Every label of an article, besides its own entries and the macros that any page has.
pub const VOCABULARY: &[Label] = &[
    block("p", BlockLabel::Paragraph, "<p>")
        .taking(0, 1)
        .gives("A paragraph break, or with an argument a paragraph."),
    inline("@", InlineLabel::ArticleLink, "<@>:name:{its label}")
        .with(&["at"])
        .taking(1, 2)
        .gives("A link to another article, by a name from `refs` or one of its own."),
    heading("h2", 2, "<h2>:{A heading}").gives("The heading of a section."),
    heading("h3", 3, "<h3>:{A heading}").gives("A heading below `<h2>`."),
    heading("h4", 4, "<h4>:{A heading}").gives("A heading below `<h3>`."),
    heading("h5", 5, "<h5>:{A heading}").gives("A heading below `<h4>`."),
    heading("h6", 6, "<h6>:{A heading}").gives("A heading below `<h5>`."),
    styled("em", Style::Emphasis, "<em>:{some words}").gives("Stressed text, in italics."),
    styled("b", Style::Bold, "<b>:{some words}").gives("Bold text."),
    styled("strong", Style::Strong, "<strong>:{some words}").gives("Important text, in bold."),
    styled("s", Style::Struck, "<s>:{some words}").gives("Text that is struck out."),
    styled("code", Style::Code, "<code>:\"a[0]\"").gives("Code in a line of text."),
    styled("sub", Style::Subscript, "<sub>:2").gives("A subscript."),
    styled("sup", Style::Superscript, "<sup>:2").gives("A superscript."),
    styled("q", Style::Quoted, "<q>:{some words}").gives("Text in quotation marks."),
    inline("br", InlineLabel::LineBreak, "<br>").taking(0, 0).gives("A line break."),
    block("hr", BlockLabel::Rule, "<hr>").taking(0, 0).gives("A rule between two parts."),
    block("blockquote", BlockLabel::Quotation, "<blockquote>:{Some words.}")
        .gives("A quotation that is set apart."),
    inline("a", InlineLabel::AddressLink, "<a href:\"https://example.org\">:{its label}")
        .with(&["href"])
        .taking(0, 1)
        .gives("A link to an address."),
    inline("img", InlineLabel::Image, "<img src:map.png alt:{A map}>")
        .with(&["src", "alt"])
        .taking(0, 0)
        .gives("A picture in a line of text."),
    block("ul", BlockLabel::List { is_numbered: false }, "<ul>:[one; two]")
        .gives("A list with bullets."),
    block("ol", BlockLabel::List { is_numbered: true }, "<ol>:[one; two]")
        .gives("A list with numbers."),
    block("dl", BlockLabel::Definitions, "<dl>:{term: its meaning}")
        .gives("A list of terms, each with its meaning."),
    block("table", BlockLabel::Table, "<table>:[[Tool; Speed]; [udl; fast]]")
        .with(&["id", "caption"])
        .gives("A table whose first row is its head."),
    block("figure", BlockLabel::Figure, "<figure id:map src:map.png>:{Its caption}")
        .with(&["id", "src", "alt"])
        .gives("A numbered picture with a caption."),
    inline("ref", InlineLabel::Reference, "<ref>:id")
        .gives("A reference to a heading, table, figure or formula."),
    inline("$", InlineLabel::Formula, "<$>:{x^2}").gives("Maths in a line of text."),
    block("$$", BlockLabel::Formula, "<$$>:{x^2}")
        .with(&["id"])
        .gives("Displayed maths, which has a number if it has an `id`."),
    block("pre", BlockLabel::Code, "<pre lang:sh>:\"ls -l\"")
        .with(&["lang"])
        .gives("Lines of code, exactly as they are quoted."),
    inline("footnote", InlineLabel::Note, "<footnote>:{Some words.}").gives("A numbered note."),
    inline("cite", InlineLabel::Citation, "<cite>:name")
        .gives("A numbered reference to one of `ext-refs`."),
    inline("html", InlineLabel::Html, "<html>:{<kbd>:Esc}").gives("Markup for the web page alone."),
    inline("tex", InlineLabel::Tex, "<tex>:<newpage>").gives("Markup for LaTeX alone."),
    block("@list", BlockLabel::Articles, "<@list tag:metal sort:date limit:5>")
        .with(&["tag", "type", "sort", "limit"])
        .taking(0, 0)
        .gives("A list of the folder's articles."),
];
