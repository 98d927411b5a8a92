//! Markup that goes to a writer as it is: `<html>`, `<tex>` and formulas.

use udl_ast::{Directive, Node};
use udl_markup::is_html_block;

use super::Reader;
use crate::{
    Target, address,
    model::{Inline, Text},
    plain,
};

impl<'a> Reader<'a, '_> {
    /// The markup, if `target` is the one that is being rendered.
    pub(super) fn native(&mut self, target: Target, markup: Node<'a>) -> Option<Node<'a>> {
        for call in directives(markup) {
            self.refuse_macro_of_articles(call);
            if target == Target::Html {
                self.check_element(call);
            }
        }
        (target == self.options.target).then_some(markup)
    }

    pub(super) fn inline_html(
        &mut self,
        call: Directive<'a>,
        markup: Node<'a>,
    ) -> Option<Inline<'a>> {
        if holds_block(call) {
            self.misplaced(call);
        }
        self.native(Target::Html, markup).map(Inline::Native)
    }

    pub(super) fn formula(&mut self, formula: Node<'a>) -> Node<'a> {
        directives(formula).for_each(|call| self.refuse_macro_of_articles(call));
        self.article.formulas.push(formula);
        formula
    }

    fn refuse_macro_of_articles(&mut self, call: Directive<'a>) {
        if matches!(call.label(), "@" | "@list") {
            let message =
                format!("`<{}>` cannot stand in a formula, `<html>` or `<tex>`", call.label());
            self.error("misplaced-label", message, call.label_span(), "move it out");
        }
    }

    fn check_element(&mut self, element: Directive<'a>) {
        for attribute in element.attributes() {
            let value = || Text::new(plain::of_markup(attribute.value()), attribute.value().span());
            if address::is_held_by(attribute.key()) {
                self.safe_address(value());
            } else if attribute.key().eq_ignore_ascii_case("id") {
                let anchor = self.take_anchor(value());
                self.article.other_anchors.extend(anchor);
            }
        }
    }
}

/// Whether `call` is `<html>` with an element that cannot stand in a paragraph.
pub(super) fn holds_block(call: Directive<'_>) -> bool {
    // A picture in SVG may have a `title`, and any line may have a `script`.
    let is_block =
        |it: Directive<'_>| is_html_block(it.label()) && !matches!(it.label(), "script" | "title");
    call.label() == "html" && call.arguments().flat_map(directives).any(is_block)
}

fn directives(markup: Node<'_>) -> impl Iterator<Item = Directive<'_>> {
    markup.descendants().filter_map(|node| node.as_directive().ok())
}
