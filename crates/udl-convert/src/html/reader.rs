//! From HTML's text to elements.

use html5ever::{Attribute, LocalName, ParseOpts, QualName, local_name, ns, tendril::TendrilSink};
use udl_ast::{MAX_DEPTH, Span};
use udl_diagnostic::too_deep;

use super::dom::{DOCUMENT, Data, Dom, Node};
use crate::{
    Error, Options,
    comments::Found,
    content::Reading,
    error::mistake,
    markup::{Element, Item, build, build_fragment, push_text},
    text::text_start,
};

/// How many bytes of start tags the parser may add to twice the size of the source.
const ALLOWANCE: usize = 1 << 20;

pub(crate) fn read(source: &str, options: &Options) -> Result<Reading, Error> {
    let nodes = if options.fragment { parse_fragment(source)? } else { parse(source, None)? };
    let mut reader = Reader { nodes: &nodes, repeated_attributes: Vec::new() };
    let mut reading = match nodes[DOCUMENT].children.first() {
        // The parser puts a fragment in an `html` element of its own.
        Some(&holder) if options.fragment => build_fragment(&reader.children(holder, 0)?, options)?,
        _ => build(&reader.children(DOCUMENT, 0)?, options)?,
    };
    match (tag_of_whole_page(source), options.fragment) {
        (Some(tag), true) => reading.notes.at(
            tag,
            "a fragment has no document type, `html`, `head` or `body`, so such tags are left out",
        ),
        (None, false) => reading.notes.general(
            "`html`, `head` and `body` are added; `--fragment` reads a part of a page without them",
        ),
        _ => {}
    }
    for tag in reader.repeated_attributes {
        reading
            .notes
            .at(tag, "this tag repeats an attribute; as in a browser, only the first counts");
    }
    Ok(reading)
}

/// The place of the first tag that only a whole page has.
fn tag_of_whole_page(source: &str) -> Option<Span> {
    source.match_indices('<').find_map(|(start, _)| {
        let name = source[start + 1..]
            .split(|it: char| it.is_whitespace() || "<>/".contains(it))
            .next()?;
        let is_of_page =
            ["!doctype", "html", "head", "body"].iter().any(|it| it.eq_ignore_ascii_case(name));
        is_of_page.then(|| (start..start + 1 + name.len()).into())
    })
}

/// A template may hold any element, even a row or a cell with no table. But after a `col` it drops all
/// others, which a table does not.
fn parse_fragment(source: &str) -> Result<Vec<Node>, Error> {
    let nodes = parse(source, Some(local_name!("template")))?;
    let mut top_level = nodes[DOCUMENT].children.iter().flat_map(|&holder| &nodes[holder].children);
    if top_level.any(|&child| nodes[child].name.local == local_name!("col")) {
        return parse(source, Some(local_name!("table")));
    }
    Ok(nodes)
}

/// A fragment is read as the content of the element `around` it.
///
/// The parser gets one tag at a time, so that each node has a place and the limits stop it early.
fn parse(source: &str, around: Option<LocalName>) -> Result<Vec<Node>, Error> {
    let mut options = ParseOpts::default();
    options.tokenizer.discard_bom = false;
    // The content of `noscript` is then markup, and not text.
    options.tree_builder.scripting_enabled = false;
    let mut parser = if let Some(name) = around {
        let context = QualName::new(None, ns!(html), name);
        html5ever::parse_fragment(Dom::new(), options, context, Vec::new(), false)
    } else {
        html5ever::parse_document(Dom::new(), options)
    };
    let mut start = text_start(source);
    for piece in source[start..].split_inclusive('>') {
        let (text, tag) = piece.split_at(piece.rfind('<').unwrap_or(0));
        for part in [text, tag] {
            parser.tokenizer.sink.sink.place.set((start..start + part.len()).into());
            parser.process(part.into());
            start += part.len();
        }
        let dom = &parser.tokenizer.sink.sink;
        if dom.depth.get() > MAX_DEPTH + 1 {
            return Err(too_deep(dom.place.get()).into());
        }
        if dom.size.get() > ALLOWANCE + 2 * source.len() {
            let message = "tags that are left open repeat past the limit of 1 MiB";
            let help = "close each element, such as `b` or `font`, in the paragraph that opens it";
            return Err(mistake("too-large", dom.place.get().range(), message, help).into());
        }
    }
    Ok(parser.finish())
}

struct Reader<'a> {
    nodes: &'a [Node],
    repeated_attributes: Vec<Span>,
}

impl Reader<'_> {
    fn children(&mut self, parent: usize, depth: usize) -> Result<Vec<Item>, Error> {
        let (nodes, mut items) = (self.nodes, Vec::new());
        if depth > MAX_DEPTH {
            return Err(too_deep(nodes[parent].span).into());
        }
        for &child in &nodes[parent].children {
            let node = &nodes[child];
            match &node.data {
                Data::Document => {}
                Data::Doctype(text) => items.push(doctype(text, node.span)),
                Data::Text(text) => push_text(&mut items, text, node.span),
                Data::Comment(text) => items.push(Item::Comment(Found::new(node.span, text))),
                Data::Element(attributes, flags) => {
                    if flags.had_duplicate_attributes {
                        self.repeated_attributes.push(node.span);
                    }
                    let content = self.children(child, depth + 1)?;
                    items.push(element(node, attributes, content));
                }
            }
        }
        Ok(items)
    }
}

fn doctype(text: &str, span: Span) -> Item {
    match text {
        "html" => Item::instruction("@doctype".into(), String::new(), span),
        _ => Item::instruction("!DOCTYPE".into(), text.into(), span),
    }
}

fn element(node: &Node, attributes: &[Attribute], mut content: Vec<Item>) -> Item {
    let name = node.name.local.to_string();
    if let [Item::Text(text, span)] = &content[..]
        && node.name.ns == ns!(html)
        && would_be_escaped(&name, text)
    {
        content = vec![Item::instruction("@raw".into(), text.clone(), *span)];
    }
    let attributes = attributes.iter().map(attribute).collect();
    let content = if content.is_empty() { None } else { Some(content) };
    Item::Element(Element { name, span: node.span, attributes, content })
}

/// Whether rendering would escape `text` in an element where a browser reads no escapes.
fn would_be_escaped(name: &str, text: &str) -> bool {
    match name {
        "script" => text.contains("<!--") || text.to_ascii_lowercase().contains("</script"),
        "iframe" | "noembed" | "noframes" | "xmp" => text.contains(['<', '>', '&']),
        _ => false,
    }
}

fn attribute(Attribute { name, value }: &Attribute) -> (String, Option<String>) {
    let key = match name.prefix.as_deref() {
        None | Some("") => name.local.to_string(),
        Some(prefix) => format!("{prefix}:{}", name.local),
    };
    let is_flag = value.is_empty() && !matches!(key.as_str(), "alt" | "value");
    (key, if is_flag { None } else { Some(value.to_string()) })
}
