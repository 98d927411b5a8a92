//! The normal form: text from the tree alone.
//!
//! `a:[ x;"y" ] # note` and `a: [x; y]` have the same tree, so both are written as `a: [x; y];`.

mod careful;
mod comments;
mod lists;
mod markup;
mod notation;

use udl_ast::{Entry, Kind, Node, Root, Value};

use comments::Comments;

use crate::{
    Mode,
    fragment::Place,
    layout::{Layout, Nesting, Semicolon},
    spelling::Spelling,
};

/// A value for one place in a text, spelled as in the default mode but with no comments.
pub(crate) fn write_fragment(node: Node<'_>, place: Place, layout: &mut Layout<'_>) {
    let mut writer = Writer { is_careful: true, ..Writer::new(layout, Mode::Canonical) };
    match (place, node.kind()) {
        (Place::Element, _) => writer.element(node),
        (Place::Entry, _) => writer.entry_value(node, 0),
        (Place::Attribute, _) => writer.operand(node, Spelling::Word),
        (Place::Item, _) | (Place::Enclosed, Kind::Sequence | Kind::Dictionary) => {
            writer.item(node)
        }
        (Place::Enclosed, _) => writer.braced(node, Flow::Inline),
    }
}

/// A key or an attribute's name, spelled as in the default mode.
pub(crate) fn write_name(name: &str, layout: &mut Layout<'_>) {
    Writer::new(layout, Mode::Default).name(name);
}

pub(crate) fn write_node(node: Node<'_>, mode: Mode, layout: &mut Layout<'_>) {
    let mut writer =
        Writer::new(layout, if mode == Mode::Compact { mode } else { Mode::Canonical });
    if node.kind() == Kind::Empty {
        writer.item(node)
    } else {
        writer.expression(node, Flow::Block)
    }
}

/// Writes a file that gives `root` when it is read as `read_as`, or when its root is detected.
pub(crate) fn write_root(
    root: Node<'_>,
    read_as: Option<Root>,
    mode: Mode,
    is_on_lines: &dyn Fn(Node<'_>) -> bool,
    layout: &mut Layout<'_>,
) {
    let mut writer = Writer { is_on_lines, ..Writer::new(layout, mode) };
    writer.comments.before(root);
    writer.comments.write_at_start(writer.layout);
    let bare_list = match (root.kind(), root.children().next()) {
        _ if read_as == Some(Root::Expression) => None,
        // With no braces, one of these flags would need a colon, and would then be null.
        (Kind::Dictionary, _)
            if writer.is_careful && read_as.is_none() && root.entries().all(Entry::is_flag) =>
        {
            None
        }
        (Kind::Dictionary, first) if first.is_some() || read_as == Some(Root::Dictionary) => {
            Some(root)
        }
        (Kind::Sequence, Some(first))
            if writer.is_careful && read_as.is_none() && careful::root_needs_brackets(first) =>
        {
            None
        }
        (Kind::Sequence, first) if first.is_some() || read_as == Some(Root::Sequence) => Some(root),
        _ => None,
    };
    match bare_list {
        Some(list) => writer.bare_list(list),
        None if writer.is_careful && root.kind() == Kind::Text => writer.entry_value(root, 0),
        None => writer.expression(root, Flow::Block),
    }
    writer.comments.after(root);
    writer.comments.write_after_text(writer.layout);
}

struct Writer<'layout, 'page, 'tree> {
    comments: Comments<'tree>,
    layout: &'layout mut Layout<'page>,
    compact: bool,
    /// Whether to follow the rules of [`careful`].
    is_careful: bool,
    /// Whether text must not be wrapped here.
    keeps_lines: bool,
    /// Whether a sequence gets a line for each element, even if they could share one.
    is_on_lines: &'layout dyn Fn(Node<'_>) -> bool,
    /// How many lists are open.
    depth: usize,
}

/// Whether a value stands among lines of its own, or in running text.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Block,
    Inline,
}

/// What comes directly after a directive.
#[derive(Clone, Copy, PartialEq)]
enum Follower {
    /// Text that would join a last argument that is a bare word, or would seem to.
    TouchingText,
    Other,
}

impl<'layout, 'page, 'tree> Writer<'layout, 'page, 'tree> {
    fn new(layout: &'layout mut Layout<'page>, mode: Mode) -> Self {
        let compact = mode == Mode::Compact;
        if compact {
            layout.never_wrap();
        }
        let comments =
            if mode == Mode::Default { Comments::printed() } else { Comments::default() };
        Writer {
            comments,
            layout,
            compact,
            is_careful: mode == Mode::Default,
            keeps_lines: false,
            is_on_lines: &|_| false,
            depth: 0,
        }
    }

    /// A whole expression, directly inside a list of the layout if `flow` is `Block`.
    fn expression(&mut self, node: Node<'tree>, flow: Flow) {
        match node.value() {
            Value::Empty => {}
            Value::Text(text) => {
                self.spelling(node, text).up_to(Spelling::Words).write(text, self.layout);
            }
            Value::Sequence(elements) if elements.is_empty() => self.empty_list(node, "[", "]"),
            Value::Sequence(elements) => {
                self.begin_list("[", Nesting::Block);
                self.elements(node, elements.iter());
                self.end_items(node, false, "]");
            }
            Value::Dictionary(entries) if entries.is_empty() => {
                // Between two fences, a comment such as `# port: 80;` can be made an entry.
                let closer = if self.comments.are_inside(node) { ":}" } else { "}" };
                self.empty_list(node, "{:", closer);
            }
            Value::Dictionary(entries) => {
                self.begin_list("{", Nesting::Block);
                let needs_semicolon = self.entries(entries.iter(), false);
                self.end_items(node, needs_semicolon, "}");
            }
            Value::Directive(directive) => self.directive(directive, flow, Follower::Other),
            Value::Compound(_) => self.parts(node, flow),
        }
    }

    /// Whether an attribute is written as its name alone.
    fn is_flag(&self, entry: Entry<'tree>) -> bool {
        entry.value().kind() == Kind::Empty
            && !(self.is_careful && careful::name_needs_value(entry.key()))
    }

    fn spelling(&self, node: Node<'tree>, text: &str) -> Spelling {
        if (self.keeps_lines && (text.contains(' ') || careful::is_foreign_literal(text)))
            || (self.is_careful && careful::has_address(text))
        {
            Spelling::Quoted
        } else {
            match Spelling::of_node(node, text) {
                Spelling::Escaped if self.is_careful => Spelling::Backslashed,
                spelling => spelling,
            }
        }
    }

    fn item(&mut self, node: Node<'tree>) {
        match node.value() {
            Value::Empty => self.layout.text("{}"),
            Value::Sequence(_) | Value::Dictionary(_) => self.expression(node, Flow::Block),
            Value::Text(text) if Spelling::of_node(node, text) == Spelling::Word => {
                self.layout.text(text);
            }
            value => {
                let flow = if let Value::Compound(_) = value { Flow::Inline } else { Flow::Block };
                self.layout.push(Nesting::Continuation);
                self.expression(node, flow);
                self.layout.pop();
            }
        }
    }

    fn name(&mut self, name: &str) {
        let needs_quotes = self.is_careful && careful::name_needs_quotes(name);
        let spelling = if needs_quotes { Spelling::Quoted } else { Spelling::of_key(name) };
        spelling.write(name, self.layout);
    }

    fn label(&mut self, label: &str) {
        Spelling::of_label(label).write(label, self.layout);
    }

    fn begin_list(&mut self, opener: &str, nesting: Nesting) {
        self.layout.text(opener);
        self.depth += 1;
        if !self.compact {
            self.layout.begin_list(nesting);
        }
    }

    fn end_list(&mut self, semicolon: Semicolon, closer: &str) {
        if !self.compact {
            self.layout.end_list(semicolon);
        }
        self.depth -= 1;
        self.layout.text(closer);
    }
}
