//! Putting an article in a layout.

use std::sync::LazyLock;

use udl_ast::{Builder, Directive, Document, Node, Root, Value};
use udl_diagnostic::{Diagnostic, clip};
use udl_markup::for_each_part;

use super::{Place, Writer, list_of_articles, tree::Elements};
use crate::{address, list, model::Inline, shape};

/// The built-in layout, as a UDL file. A copy named `_article.udl` takes its place.
pub const LAYOUT: &str = include_str!("layout.udl");

const STYLE: &str = include_str!("style.css");

/// The macros that a layout has on top of those of any page.
pub(crate) const LAYOUT_MACROS: &[&str] = &[
    "backlinks",
    "byline",
    "content",
    "contents",
    "fact",
    "facts",
    "lead",
    "list",
    "navigation",
    "style",
    "title",
];

pub(crate) fn built_in_layout() -> Node<'static> {
    static PARSED: LazyLock<Document> = LazyLock::new(|| {
        udl_parser::parse_if_valid(LAYOUT, Some(Root::Expression)).unwrap_or_default()
    });
    PARSED.root()
}

impl<'a> Writer<'a> {
    /// Adds a value of the layout as one value, with its macros replaced.
    pub(super) fn fill(&mut self, node: Node<'_>, out: &mut Builder) {
        match (node.value(), as_macro(node)) {
            (_, Some(call)) => {
                self.replace(call, out.begin_compound());
                out.end();
            }
            (Value::Directive(element), None) => self.fill_element(element, out),
            // In a compound, what a macro gives joins the other parts, and so may be nothing.
            _ => {
                out.node_with(node, |child, out| match (node.value(), as_macro(child)) {
                    (Value::Compound(_), Some(call)) => self.replace(call, out),
                    _ => self.fill(child, out),
                });
            }
        }
    }

    fn fill_element(&mut self, element: Directive<'_>, out: &mut Builder) {
        let name = element.label().to_ascii_lowercase();
        out.at(element.span()).begin_directive(element.label()).label_at(element.label_span());
        for attribute in element.attributes() {
            let (key, value) = (attribute.key().to_ascii_lowercase(), attribute.value());
            out.at(attribute.key_span()).key(attribute.key());
            if key == "id" {
                self.check_id(value);
            }
            if !has_macro(value) {
                out.node(value);
                continue;
            }
            let mut text = self.text(value, key.starts_with("on") || key == "srcdoc");
            if address::is_held_by(&key) {
                self.messages.extend(address::check(&text, value.span()).err());
                text = address::encoded(&text);
            }
            out.at(value.span()).string(&text);
        }
        let is_code = matches!(&*name, "script" | "style" | "@raw");
        let holds_only_text = is_code || matches!(&*name, "title" | "textarea" | "option");
        let outside = self.place;
        self.place = if name == "a" { Place::Link } else { outside };
        for argument in element.arguments() {
            if holds_only_text && has_macro(argument) {
                out.at(argument.span()).string(&self.text(argument, is_code));
            } else {
                self.fill(argument, out);
            }
        }
        self.place = outside;
        out.end();
    }

    fn check_id(&mut self, id: Node<'_>) {
        let Ok(name) = id.as_text() else { return };
        let article = self.article;
        if article.places.contains_key(name) || article.other_anchors.iter().any(|it| it == name) {
            let message = format!("the article has the `id` `{}` too", clip(name));
            let error = Diagnostic::error("duplicate-anchor", message, id.span());
            self.messages.push(error.with_help("rename this one, or give the heading an `id`"));
        }
    }

    fn replace(&mut self, call: Directive<'_>, out: &mut Builder) {
        if !self.fits(call) {
            return;
        }
        match call.label() {
            "@backlinks" => self.backlinks(out),
            "@byline" => self.byline(out),
            "@content" => {
                self.blocks(&self.article.content, out);
                self.notes(out);
                self.sources(out);
            }
            "@contents" => self.contents(out),
            "@facts" => self.fact_box(out),
            "@lead" => self.lead(out),
            "@list" => self.list(call, out),
            "@navigation" => self.navigation(out),
            "@style" => {
                out.open("style", &[]).begin_directive("@raw").string(STYLE).end().close();
            }
            _ => match (self.entry(call), call.attribute("default")) {
                (Some(value), _) => self.inlines(value, out),
                (None, Some(default)) => self.fill(default, out),
                (None, None) => {}
            },
        }
    }

    fn list(&mut self, call: Directive<'_>, out: &mut Builder) {
        let wiki = self.wiki;
        match list::articles(call, wiki, |value| Some(self.text(value, false))) {
            Ok(_) if wiki.is_none() => self.messages.push(list::needs_folder(call)),
            Ok(articles) => list_of_articles(&articles, out),
            Err(error) => self.messages.push(error),
        }
    }

    /// Checks the attributes and the arguments of a macro.
    fn fits(&mut self, call: Directive<'_>) -> bool {
        let (attributes, arguments, example): (&[&str], _, _) = match call.label() {
            "@list" => return list::check_shape(call).map_err(|it| self.messages.push(it)).is_ok(),
            "@fact" => (&["default"], (1, 1), "<@fact default:none>:key".into()),
            label => (&[], (0, 0), format!("<{label}>")),
        };
        let before = self.messages.len();
        self.messages.extend(shape::attribute_errors(call, attributes));
        self.messages.extend(shape::argument_error(call, arguments, &example));
        self.messages.len() == before
    }

    /// The value that `<@title>` or `<@fact>:key` shows. It is an error to lack both that and a default.
    fn entry(&mut self, call: Directive<'_>) -> Option<&'a [Inline<'a>]> {
        let key = match call.arguments().next().filter(|_| call.label() == "@fact") {
            Some(key) => self.text(key, false),
            None => "title".into(),
        };
        let value = self.article.values.get(&*key).map(Vec::as_slice);
        if call.attribute("default").is_some() {
            return value.filter(|value| !value.is_empty());
        }
        if value.is_none() {
            let message = format!("the article has no entry `{}`", clip(&key));
            let error = Diagnostic::error("unknown-reference", message, call.span());
            self.messages.push(error.with_help("write `<@fact default:…>` if it may be missing"));
        }
        value
    }

    /// A value of the layout where only text can stand. In code, an entry would not stay text.
    fn text(&mut self, value: Node<'_>, is_code: bool) -> String {
        let mut text = String::new();
        for_each_part(value, |part, is_spaced, _| {
            text += if is_spaced { " " } else { "" };
            let entry = as_macro(part).filter(|it| matches!(it.label(), "@title" | "@fact"));
            match (part.value(), entry) {
                (Value::Empty, _) => {}
                (Value::Text(words), _) => text += words,
                (_, Some(call)) if is_code => {
                    let message = "the text of an entry would become code here";
                    let error = Diagnostic::error("misplaced-label", message, call.label_span());
                    let help = "put it in a `data-` attribute, and have the code read that";
                    self.messages.push(error.with_help(help));
                }
                (_, Some(call)) => text += &self.entry_as_text(call),
                _ => {
                    let message = format!("only text can stand here, not {}", part.kind());
                    self.messages.push(Diagnostic::error("not-markup", message, part.span()));
                }
            }
        });
        text
    }

    fn entry_as_text(&mut self, call: Directive<'_>) -> String {
        match (self.fits(call).then(|| self.entry(call)).flatten(), call.attribute("default")) {
            (Some(value), _) => self.article.plain(value),
            (None, Some(default)) => self.text(default, false),
            (None, None) => String::new(),
        }
    }
}

fn as_macro(node: Node<'_>) -> Option<Directive<'_>> {
    let call = node.as_directive().ok()?;
    LAYOUT_MACROS.contains(&call.label().strip_prefix('@')?).then_some(call)
}

fn has_macro(value: Node<'_>) -> bool {
    value.descendants().any(|node| as_macro(node).is_some())
}
