//! From an expanded tree to the [model](crate::model), with every check on the way.

mod anchors;
mod blank_lines;
mod blocks;
mod entries;
mod facts;
mod inlines;
mod links;
mod native;
mod placeholders;
mod structures;

use std::collections::{HashMap, HashSet};

use udl_ast::{Directive, Entry, Kind, Node, Span};
use udl_diagnostic::{Diagnostic, Severity, clip, nearest};
use udl_markup::{Expansion, for_each_part};

use crate::{FactSchema, Label, Options, model::Article, shape};

/// Reads a dictionary whose macros are expanded. If any message is an error, the article has gaps.
pub(crate) fn read<'a>(
    root: Node<'a>,
    expansion: &Expansion<'_>,
    options: &Options<'_>,
) -> (Article<'a>, Vec<Diagnostic>) {
    let mut reader = Reader {
        options,
        expansion,
        article: Article::default(),
        messages: Vec::new(),
        reported: HashSet::new(),
        errors: 0,
        schema: None,
        refs: HashMap::new(),
        source_numbers: HashMap::new(),
        anchors: anchors::Anchors::new(root),
        values: placeholders::Values::default(),
        depth: 0,
        is_in_link: false,
    };
    reader.entries(root);
    reader.resolve_references();
    reader.messages.sort_by_key(|message| message.span().start());
    (reader.article, reader.messages)
}

struct Reader<'a, 'r> {
    options: &'r Options<'r>,
    expansion: &'r Expansion<'r>,
    article: Article<'a>,
    messages: Vec<Diagnostic>,
    /// Some entries are read twice, once for their meaning and once for a label that shows them.
    reported: HashSet<(&'static str, usize)>,
    errors: usize,
    schema: Option<Box<dyn FactSchema>>,
    /// A name whose value is wrong has `None`.
    refs: HashMap<&'a str, Option<String>>,
    source_numbers: HashMap<&'a str, usize>,
    anchors: anchors::Anchors<'a>,
    values: placeholders::Values<'a>,
    /// How many labels enclose what is being read.
    depth: usize,
    is_in_link: bool,
}

impl<'a> Reader<'a, '_> {
    fn report(&mut self, message: Diagnostic) {
        if self.reported.insert((message.code(), message.span().start())) {
            self.errors += usize::from(message.severity() == Severity::Error);
            self.messages.push(message);
        }
    }

    fn error(&mut self, code: &'static str, message: String, span: Span, help: impl Into<String>) {
        self.report(Diagnostic::error(code, message, span).with_help(help.into()));
    }

    /// Whether a further error would be shown, and so is worth a search.
    fn has_room(&self) -> bool {
        self.errors < Diagnostic::MAX_SHOWN
    }

    /// Asks whether one of `names` was meant, or else gives the help `otherwise`.
    fn did_you_mean<'n>(
        &self,
        written: &str,
        names: impl IntoIterator<Item = &'n str>,
        otherwise: &str,
    ) -> String {
        if !self.has_room() {
            return otherwise.into();
        }
        // The order of a hash table must not decide between two names that are as near.
        let mut names: Vec<_> = names.into_iter().collect();
        names.sort_unstable();
        nearest(written, names)
            .map_or_else(|| otherwise.into(), |meant| format!("did you mean `{}`?", clip(meant)))
    }

    /// Checks the attributes and the arguments of `call`. Returns whether it has enough to be read.
    fn fits(&mut self, call: Directive<'a>, label: &Label) -> bool {
        let errors = shape::attribute_errors(call, label.attributes);
        errors.into_iter().for_each(|error| self.report(error));
        let Some(error) = shape::argument_error(call, label.arguments, label.example) else {
            return true;
        };
        self.report(error);
        false
    }

    /// The value of an attribute that `call` must have.
    fn required(&mut self, call: Directive<'a>, name: &str) -> Option<Node<'a>> {
        let value = call.attribute(name);
        let label = Label::named(call.label())?;
        // An unknown attribute is probably this one, and has its own error.
        let has_unknown = call.attributes().any(|it| !label.attributes.contains(&it.key()));
        if value.is_none() && !has_unknown {
            let message = format!("`<{}>` needs the attribute `{name}`", label.name);
            let help = format!("write it as in `{}`", label.example);
            self.error("wrong-argument", message, call.label_span(), help);
        }
        value
    }

    /// The entries of a dictionary. A key that comes again is an error, and is left out.
    fn distinct_entries(&mut self, dictionary: Node<'a>) -> Vec<Entry<'a>> {
        let mut seen = HashSet::new();
        let (first, again): (Vec<_>, _) =
            dictionary.entries().partition(|it| seen.insert(it.key()));
        for entry in again {
            let message = format!("the key `{}` is given more than once", clip(entry.key()));
            self.error("duplicate-key", message, entry.key_span(), "remove or rename one of them");
        }
        first
    }

    fn not_content(&mut self, node: Node<'a>) {
        let help = match node.kind() {
            Kind::Dictionary => {
                "a colon in braces makes a dictionary; write `\\:`, or put the text in quotes"
            }
            _ => "write `<ul>:[…]` for a list, or `\\[` and `\\]` for the brackets themselves",
        };
        self.error("not-markup", format!("{} cannot be content", node.kind()), node.span(), help);
    }
}

/// The parts of nested compounds in one row, each with whether a space comes before it.
fn parts(content: Node<'_>) -> Vec<(Node<'_>, bool)> {
    let mut parts = Vec::new();
    for_each_part(content, |part, is_spaced, _| parts.push((part, is_spaced)));
    parts
}

/// Whether `node` stands for a macro that failed, and so has its error already.
fn has_failed(node: Node<'_>) -> bool {
    node.as_directive().is_ok_and(|call| call.label() == Expansion::FAILED)
}
