//! What `udl-ast` gained.

use std::{
    borrow::Cow,
    fmt::{Debug, Display},
    hash::Hash,
    iter::FusedIterator,
    ops::IndexMut,
};

use udl_ast::{
    AccessError, BuildError, Builder, Comment, Compound, Dictionary, Directive, Document, Entries,
    Entry, Fold, Item, Items, Kind, Node, NodeId, OwnedDirective, OwnedPart, OwnedValue, Path,
    Root, Scalar, Sequence, Span, Step, arena::Arena,
};

use crate::traits::{Auto, Data};

fn arena<A: FnOnce(&mut String) -> bool, B: FnOnce(&mut String)>() {
    let _: fn(&str) -> Arena = Arena::with_source;
    let _: fn(&Arena) -> usize = Arena::stacked;
    let _: fn(&mut Arena) = Arena::unwritten;
    let _: fn(&Arena) -> usize = Arena::top_end;
    let _: fn(&mut Arena, Span, bool) = Arena::verbatim;
    let _: fn(&mut Arena, Span, bool, A) = Arena::text;
    let _: fn(&mut Arena, Span, B) = Arena::extend_text;
    let _: fn(&mut Arena, Span, &str) = Arena::name;
    let _: fn(&mut Arena, Span, &str) = Arena::name_top;
    let _: fn(&mut Arena, usize) -> usize = Arena::head;
    let _: fn(&Arena, usize) -> &str = Arena::name_at;
    let _: fn(&mut Arena, Span) = Arena::group;
    let _: fn(&mut Arena, usize) = Arena::compound_by_spans;
    let _: fn(&mut Arena, Kind, usize, Span) = Arena::close;
    let _: fn(&mut Arena, usize, usize) = Arena::place_leading;
    let _: fn(&mut Arena) = Arena::mark_tag;
    let _: fn(Arena, Option<Root>, Vec<Span>) -> Result<Document, Span> = Arena::finish;
    implements!(Arena: Auto + Default);
}

fn builder<'a, A: FnMut(Node<'a>, &mut Builder)>() {
    let _: for<'b> fn(&'b mut Builder, Node<'a>, A) -> &'b mut Builder = Builder::node_with;
    let _: fn(&mut Builder, Span) -> &mut Builder = Builder::label_at;
    let _: for<'b> fn(&'b mut Builder, &str) -> &'b mut Builder = Builder::comment;
    let _: for<'b> fn(&'b mut Builder, &str) -> &'b mut Builder = Builder::trailing_comment;
    let _: fn(&mut Builder) -> &mut Builder = Builder::blank_line;
}

fn comments<'a>(node: Node<'a>) -> impl Iterator<Item = Comment<'a>> + Clone {
    let _: [fn(&'a str) -> Comment<'a>; 3] = [Comment::Before, Comment::Trailing, Comment::Closing];
    let _ = Comment::BlankLine;
    implements!(Comment<'a>: Data + Copy + Hash);
    node.comments()
}

fn navigation<'a>() {
    let _: fn(&Document, NodeId) -> Option<Node<'_>> = Document::node;
    let _: fn(&Document, usize) -> Option<Node<'_>> = Document::node_at;
    let _: fn(Node<'a>) -> NodeId = Node::id;
    let _: fn(Node<'a>) -> Option<Node<'a>> = Node::parent;
    let _: fn(Node<'a>) -> Option<Node<'a>> = Node::next_sibling;
    let _: fn(Node<'a>) -> Option<Node<'a>> = Node::prev_sibling;
    let _: fn(Node<'a>) -> Path = Node::path;
    let _: fn(Node<'a>) -> Entries<'a> = Node::entries;
    let _: fn(Node<'a>, Node<'_>) -> bool = Node::typed_eq;
    let _: fn(Sequence<'a>) -> Node<'a> = Sequence::node;
    let _: fn(Dictionary<'a>) -> Node<'a> = Dictionary::node;
    let _: fn(Compound<'a>) -> Node<'a> = Compound::node;
    let _: fn(Directive<'a>) -> Node<'a> = Directive::node;
    let _: fn(Directive<'a>) -> Span = Directive::span;
    let _: fn(Entry<'a>) -> Span = Entry::span;
    implements!(NodeId: Data + Copy + Ord + Hash);
}

fn containers(document: &Document) -> impl Iterator<Item = Node<'_>> {
    document.containers()
}

fn ancestors(node: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    node.ancestors()
}

fn children(node: Node<'_>) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
    node.children()
}

fn items<'a>(mut items: Items<'a>) -> Option<Item<'a>> {
    let _: fn(Node<'a>) -> Items<'a> = Node::items;
    let _: fn(Node<'a>) -> Option<Item<'a>> = Node::item;
    let _: fn(Node<'a>, usize) -> Option<Item<'a>> = Node::item_at;
    let _: fn(Item<'a>) -> Node<'a> = Item::value;
    let _: fn(Item<'a>) -> Option<Entry<'a>> = Item::entry;
    let _: fn(Item<'a>) -> Step<'a> = Item::step;
    let _: fn(Item<'a>) -> Span = Item::span;
    implements!(Item<'a>: Auto + Copy + Debug);
    implements!(Items<'a>: Auto + Clone + Debug);
    implements!(Items<'a>: DoubleEndedIterator + ExactSizeIterator + FusedIterator);
    items.next()
}

fn steps<'a>(step: Step<'a>) -> Step<'a> {
    let _: fn(Step<'a>, &str) -> bool = Step::is_written;
    implements!(Step<'a>: Data + Copy + Hash + Display + Into<String>);
    match step {
        Step::Key(key) => <Step<'a> as From<&'a str>>::from(key),
        Step::Index(index) => <Step<'a> as From<usize>>::from(index),
    }
}

struct FoldOfNames;

impl Fold for FoldOfNames {
    fn fold(&mut self, _: Node<'_>, _: &mut Builder) {}

    fn fold_key<'a>(&mut self, _: Entry<'a>) -> Option<Cow<'a, str>> {
        None
    }

    fn fold_label<'a>(&mut self, _: Directive<'a>) -> Option<Cow<'a, str>> {
        None
    }
}

/// These types are exhaustive, so a new variant or field would be a break too.
fn owned_shapes(value: &OwnedValue, attributes: Vec<(String, OwnedValue)>) {
    match value {
        OwnedValue::Empty => {}
        OwnedValue::Bool(truth) => _ = bool::clone(truth),
        OwnedValue::Number(text) | OwnedValue::Text(text) => _ = String::clone(text),
        OwnedValue::Sequence(elements) => _ = Vec::<OwnedValue>::clone(elements),
        OwnedValue::Dictionary(entries) => _ = Vec::<(String, OwnedValue)>::clone(entries),
        OwnedValue::Directive(directive) => _ = OwnedDirective::clone(directive),
        OwnedValue::Compound(parts) => _ = Vec::<OwnedPart>::clone(parts),
    }
    let _ = OwnedDirective { label: String::new(), attributes, arguments: vec![OwnedValue::Empty] };
    let _ = OwnedPart { is_spaced: true, value: OwnedValue::Empty };
    implements!(OwnedValue: Data + Default + Hash);
    implements!(OwnedDirective: Data + Default + Hash + Into<OwnedValue>);
    implements!(OwnedPart: Data + Default + Hash);
}

fn owned_methods<'k, S: Into<Step<'k>>, K: Into<String>, V: Into<OwnedValue>>(
    value: &mut OwnedValue,
    step: S,
) -> &mut OwnedValue {
    let _: fn(&OwnedValue) -> Kind = OwnedValue::kind;
    let _: fn(&OwnedValue) -> Option<&str> = OwnedValue::as_text;
    let _: fn(&OwnedValue, S) -> Option<&OwnedValue> = OwnedValue::get;
    let _: fn(&mut OwnedValue, S) -> Option<&mut OwnedValue> = OwnedValue::get_mut;
    let _: fn(&mut OwnedValue, K, V) -> Result<Option<OwnedValue>, AccessError> =
        OwnedValue::insert;
    let _: fn(&mut OwnedValue, V) -> Result<(), AccessError> = OwnedValue::push;
    let _: fn(&mut OwnedValue, S) -> Option<OwnedValue> = OwnedValue::remove;
    value.index_mut(step)
}

fn owned_conversions<'a, K: Into<String>, V: Into<OwnedValue>>() {
    let _: fn(&'a OwnedValue) -> Result<Document, BuildError> = Document::try_from;
    let _: fn(Option<V>) -> OwnedValue = OwnedValue::from;
    let _: fn(Vec<V>) -> OwnedValue = OwnedValue::from;
    let _: fn([V; 2]) -> OwnedValue = OwnedValue::from;
    let _: fn(Vec<V>) -> OwnedValue = OwnedValue::from_iter;
    let _: fn(Vec<(K, V)>) -> OwnedValue = OwnedValue::from_iter;
    implements!(OwnedValue: for<'b> From<Node<'b>> + for<'b> From<Scalar<'b>>);
    implements!(OwnedValue: for<'b> From<&'b Document> + From<bool> + From<f32> + From<f64>);
    implements!(OwnedValue: for<'b> From<&'b str> + for<'b> From<&'b String>);
    implements!(OwnedValue: From<String> + From<char> + From<isize> + From<usize>);
    implements!(OwnedValue: From<i8> + From<i16> + From<i32> + From<i64> + From<i128>);
    implements!(OwnedValue: From<u8> + From<u16> + From<u32> + From<u64> + From<u128>);
}
