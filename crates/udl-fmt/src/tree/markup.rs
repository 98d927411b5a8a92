//! Compounds and directives in the normal form.

use std::collections::HashSet;

use udl_ast::{Directive, Kind, Node, Value};

use super::{Flow, Follower, Writer, careful, notation};
use crate::{
    labels,
    layout::{LineBreak, Nesting, Semicolon},
    spelling::{Spelling, is_typed},
};

/// Parts count as prose if at least about one in this many is text. In prose, text and other parts
/// take turns, so much less text than that is a list of elements.
const PARTS_PER_TEXT: usize = 3;

impl<'tree> Writer<'_, '_, 'tree> {
    pub(super) fn parts(&mut self, compound: Node<'tree>, outer_flow: Flow) {
        let mut parts = compound.parts();
        let texts = parts.clone().filter(|part| part.kind() == Kind::Text).count();
        let is_prose = PARTS_PER_TEXT * texts + 1 >= parts.len();
        let flow = if is_prose { Flow::Inline } else { outer_flow };
        let tag_labels =
            if flow == Flow::Block { self.tag_labels(compound) } else { HashSet::new() };
        let mut braced =
            if self.is_careful { careful::braced_directives(compound) } else { Vec::new() };
        let mut after_words = false;
        while let Some(part) = parts.next() {
            let next = parts.clone().next();
            let index = compound.parts().len() - parts.len() - 1;
            self.comments.before(part);
            if index == 0 && outer_flow == Flow::Block {
                self.comments.write_at_start(self.layout);
            } else if part.is_spaced() && self.comments.are_waiting() {
                self.comments.write_after_text(self.layout);
            } else if part.is_spaced() && flow == Flow::Block && !self.compact {
                self.layout.break_item();
            } else if part.is_spaced() {
                self.layout.prose(" ");
            }
            let follows_words = std::mem::take(&mut after_words);
            match part.value() {
                // Two runs of words would merge. Quotes part them, but would make a number a string.
                Value::Text(_) if follows_words && must_be_bare(part) => self.braced(part, flow),
                // Quotes among words would look like quotation marks that were meant to be seen.
                Value::Text(_) if self.is_careful && follows_words => self.braced(part, flow),
                Value::Directive(_) if braced.pop_if(|place| *place == index).is_some() => {
                    self.braced(part, Flow::Inline);
                }
                Value::Text(text) => {
                    let is_crowded = follows_words || next.is_some_and(must_be_bare);
                    let is_odd_variant = self.is_careful
                        && part.is_quoted()
                        && next.is_some_and(|next| careful::variant_needs_quotes(text, next));
                    let spelling = match is_odd_variant || (is_crowded && !must_be_bare(part)) {
                        true => Spelling::Quoted,
                        false => self.spelling(part, text),
                    };
                    spelling.write(text, self.layout);
                    after_words = spelling != Spelling::Quoted;
                }
                Value::Empty | Value::Compound(_) => self.braced(part, flow),
                Value::Directive(directive) => {
                    let touches = |next: Node<'tree>| {
                        (next.kind() == Kind::Text || braced.last() == Some(&(index + 1)))
                            && (!next.is_spaced()
                                || (self.is_careful && labels::holds_whole_line(directive.label())))
                    };
                    let follower = if next.is_some_and(touches) {
                        Follower::TouchingText
                    } else {
                        Follower::Other
                    };
                    let content = notation::content_of(directive).filter(|&content| {
                        tag_labels.contains(directive.label()) || self.needs_tag(directive, content)
                    });
                    self.directive_with(directive, content, flow, follower);
                }
                Value::Sequence(_) | Value::Dictionary(_) => self.expression(part, flow),
            }
            self.comments.after(part);
        }
        self.comments.closing(compound);
        if outer_flow == Flow::Block {
            self.comments.write_after_text(self.layout);
        }
    }

    /// The labels of the parts that need a tag. Their namesakes get one too, to look alike.
    fn tag_labels(&self, compound: Node<'tree>) -> HashSet<&'tree str> {
        let mut labels = HashSet::new();
        for part in compound.parts().filter(|_| self.is_careful) {
            if let Value::Directive(directive) = part.value()
                && notation::content_of(directive).is_some_and(|it| self.needs_tag(directive, it))
            {
                labels.insert(directive.label());
            }
        }
        labels
    }

    fn needs_tag(&self, directive: Directive<'tree>, content: Node<'tree>) -> bool {
        let is_quoted_whole =
            content.kind() == Kind::Text && careful::keeps_lines(directive.label());
        let cannot_wrap = self.is_careful && (is_quoted_whole || notation::is_one_piece(content));
        (notation::is_long(content) && !cannot_wrap) || self.comments.are_in_content(content)
    }

    pub(super) fn directive(
        &mut self,
        directive: Directive<'tree>,
        flow: Flow,
        follower: Follower,
    ) {
        let content = notation::content_of(directive).filter(|&it| self.needs_tag(directive, it));
        self.directive_with(directive, content, flow, follower);
    }

    /// Writes a tag if it is given its `content`, and otherwise a command.
    fn directive_with(
        &mut self,
        directive: Directive<'tree>,
        content: Option<Node<'tree>>,
        flow: Flow,
        follower: Follower,
    ) {
        let mut arguments = directive.arguments();
        self.layout.push(Nesting::Inline);
        self.layout.text(if content.is_some() { "<+" } else { "<" });
        self.label(directive.label());
        let mut attributes = directive.attributes();
        while let Some(attribute) = attributes.next() {
            if attributes.len() + 1 == directive.attributes().len() {
                self.layout.character(' ')
            } else {
                self.layout.prose(" ")
            }
            self.comments.before(attribute.value());
            self.name(attribute.key());
            if !self.is_flag(attribute) {
                self.layout.character(':');
                let is_before_flag =
                    attributes.clone().next().is_some_and(|next| self.is_flag(next));
                match attribute.value().value() {
                    // A flag after a bare word would look like the rest of that value.
                    Value::Text(text) if self.is_careful && is_before_flag && !is_typed(text) => {
                        Spelling::Quoted.write(text, self.layout);
                    }
                    Value::Text(_) if self.is_careful && is_before_flag => {
                        self.braced(attribute.value(), Flow::Inline)
                    }
                    _ => self.operand(attribute.value(), Spelling::Word),
                }
            }
            self.comments.after(attribute.value());
        }
        self.layout.character('>');
        let kept_lines = self.keeps_lines;
        self.keeps_lines |= self.is_careful && careful::keeps_lines(directive.label());
        if let Some(content) = content {
            self.content(content, flow);
            self.label(directive.label());
            self.layout.character('>');
        } else {
            while let Some(argument) = arguments.next() {
                self.comments.before(argument);
                self.layout.character(':');
                match argument.value() {
                    Value::Text(text)
                        if follower == Follower::TouchingText
                            && arguments.len() == 0
                            && Spelling::of_node(argument, text) == Spelling::Word =>
                    {
                        self.braced(argument, Flow::Inline);
                    }
                    // A quote that touches a text would look like one with quotation marks inside.
                    Value::Text(text)
                        if self.is_careful
                            && follower == Follower::TouchingText
                            && arguments.len() == 0
                            && self.operand_spelling(argument, text, Spelling::Words)
                                == Spelling::Quoted =>
                    {
                        self.layout.character('{');
                        Spelling::Quoted.write(text, self.layout);
                        self.layout.character('}');
                    }
                    _ => self.operand(argument, Spelling::Words),
                }
                self.comments.after(argument);
            }
        }
        self.keeps_lines = kept_lines;
        self.layout.pop();
    }

    /// What stands between a tag's `>` and the label in its closer.
    fn content(&mut self, content: Node<'tree>, flow: Flow) {
        // Whitespace at the edges of content means nothing, so there is always room for comments.
        let flow = if self.comments.are_in_content(content) { Flow::Block } else { flow };
        self.comments.before(content);
        if flow == Flow::Block {
            self.begin_list("", Nesting::Content);
            if self.is_careful && notation::is_element_list(content) {
                self.layout.line(LineBreak::Single);
            }
            self.comments.write_at_start(self.layout);
        }
        match content.value() {
            Value::Text(text) if self.is_careful && careful::must_stay_whole(text) => {
                Spelling::Quoted.write(text, self.layout);
            }
            Value::Text(text) => self.spelling(content, text).write(text, self.layout),
            _ => self.expression(content, flow),
        }
        self.comments.after(content);
        if flow == Flow::Block {
            self.comments.write_after_text(self.layout);
        }
        if flow == Flow::Block {
            self.end_list(Semicolon::Never, "<-")
        } else {
            self.layout.text("<-")
        }
    }

    /// What follows a colon in a directive. Text that needs more than `most` is quoted.
    pub(super) fn operand(&mut self, node: Node<'tree>, most: Spelling) {
        match node.value() {
            Value::Text(text) => match self.operand_spelling(node, text, most) {
                Spelling::Words => self.braced(node, Flow::Inline),
                spelling => spelling.write(text, self.layout),
            },
            Value::Sequence(_) | Value::Dictionary(_) => self.expression(node, Flow::Inline),
            Value::Directive(directive) if directive.arguments().len() == 0 => {
                self.directive(directive, Flow::Inline, Follower::Other);
            }
            _ => self.braced(node, Flow::Inline),
        }
    }

    fn operand_spelling(&self, node: Node<'tree>, text: &str, most: Spelling) -> Spelling {
        if self.is_careful
            && (careful::operand_needs_quotes(text) || careful::must_stay_whole(text))
        {
            return Spelling::Quoted;
        }
        self.spelling(node, text).up_to(most)
    }

    pub(super) fn braced(&mut self, node: Node<'tree>, flow: Flow) {
        if flow == Flow::Block && node.kind() == Kind::Compound {
            self.begin_list("{", Nesting::Block);
            self.expression(node, flow);
            self.end_list(Semicolon::Never, "}");
        } else {
            self.layout.character('{');
            self.layout.push(Nesting::Inline);
            self.expression(node, Flow::Inline);
            self.layout.pop();
            self.layout.character('}');
        }
    }
}

/// Whether this is a number or a boolean, which quotes would turn into a string.
fn must_be_bare(node: Node<'_>) -> bool {
    !node.is_quoted() && matches!(node.value(), Value::Text(text) if is_typed(text))
}
