//! The four kinds of value that hold others, and their iterators.

use core::{iter::FusedIterator, slice};

use crate::{Document, Kind, Node, Span, Symbol, document::Slot};

/// Values in order: `[a; b]`.
#[derive(Clone, Copy, Debug)]
pub struct Sequence<'a>(pub(crate) Node<'a>);

/// Entries in order: `{k: v; j: w}`. A key may occur more than once.
#[derive(Clone, Copy, Debug)]
pub struct Dictionary<'a>(pub(crate) Node<'a>);

/// A label with attributes and arguments: `<label key:value>:argument`.
#[derive(Clone, Copy, Debug)]
pub struct Directive<'a>(pub(crate) Node<'a>);

/// Two or more parts side by side. [`Node::is_spaced`] tells which have whitespace before them.
#[derive(Clone, Copy, Debug)]
pub struct Compound<'a>(pub(crate) Node<'a>);

/// A key and its value, in a dictionary or among a directive's attributes.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    key: &'a Slot,
    value: Node<'a>,
}

/// An iterator over elements, arguments or parts. `nth` takes constant time.
#[derive(Clone)]
pub struct Nodes<'a> {
    document: &'a Document,
    slots: slice::Iter<'a, Slot>,
}

/// An iterator over entries or attributes. `nth` takes constant time.
#[derive(Clone)]
pub struct Entries<'a> {
    document: &'a Document,
    slots: slice::Iter<'a, [Slot; 2]>,
}

macro_rules! collection {
    ($view:ident, $iterator:ident, $make:ident, $items:literal) => {
        impl<'a> $view<'a> {
            #[doc = concat!("The ", $items, ", in order.")]
            #[inline]
            pub fn iter(self) -> $iterator<'a> {
                self.0.$make(self.0.slots())
            }

            /// The value as a node, which has its span, its id and its parent.
            #[inline]
            pub fn node(self) -> Node<'a> {
                self.0
            }

            #[doc = concat!("The number of ", $items, ".")]
            #[inline]
            pub fn len(self) -> usize {
                self.iter().len()
            }

            #[doc = concat!("Whether there are no ", $items, ".")]
            #[inline]
            pub fn is_empty(self) -> bool {
                self.len() == 0
            }
        }

        impl<'a> IntoIterator for $view<'a> {
            type Item = <$iterator<'a> as Iterator>::Item;
            type IntoIter = $iterator<'a>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }
    };
}

collection!(Sequence, Nodes, nodes, "elements");
collection!(Dictionary, Entries, pairs, "entries");
collection!(Compound, Nodes, nodes, "parts");

impl<'a> Sequence<'a> {
    /// The element at `index`, counted from 0.
    pub fn get(self, index: usize) -> Option<Node<'a>> {
        self.0.at(index)
    }
}

impl<'a> Dictionary<'a> {
    /// The value of the first entry with this key. The search is linear, and compares symbols.
    pub fn get(self, key: &str) -> Option<Node<'a>> {
        self.0.get(key)
    }
}

impl<'a> Directive<'a> {
    /// The decoded label.
    #[inline]
    pub fn label(self) -> &'a str {
        self.0.document.names.resolve(self.symbol())
    }

    /// The interned label.
    #[inline]
    pub fn symbol(self) -> Symbol {
        Symbol(self.0.slots()[0].index)
    }

    /// The directive as a node, which has its id and its parent.
    pub fn node(self) -> Node<'a> {
        self.0
    }

    /// Where the whole directive stands in the source, with its arguments and any closing tag.
    ///
    /// ```
    /// // <b>:x
    /// let mut builder = udl_ast::Builder::new();
    /// builder.at((0..5).into()).begin_directive("b").label_at((1..2).into()).text("x").end();
    /// let document = builder.finish()?;
    /// let bold = document.root().as_directive()?;
    /// assert_eq!((bold.span().range(), bold.label_span().range()), (0..5, 1..2));
    /// assert_eq!(bold.node().id(), document.root().id());
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn span(self) -> Span {
        self.0.span()
    }

    /// Where the label stands in the source.
    pub fn label_span(self) -> Span {
        self.0.slots()[0].span
    }

    /// The attributes, in order. One with no value holds Empty.
    #[inline]
    pub fn attributes(self) -> Entries<'a> {
        self.0.contents().0
    }

    /// The value of the first attribute with this name.
    pub fn attribute(self, name: &str) -> Option<Node<'a>> {
        self.0.get(name)
    }

    /// The arguments, in order. A tag's content is the last one.
    #[inline]
    pub fn arguments(self) -> Nodes<'a> {
        self.0.contents().1
    }

    /// Whether this was written as a tag, `<+b>x<->`, and not as a command, `<b>:x`.
    pub fn is_tag(self) -> bool {
        self.0.slot.has(Slot::TAG)
    }
}

impl<'a> Entry<'a> {
    /// The decoded key.
    #[inline]
    pub fn key(self) -> &'a str {
        self.value.document.names.resolve(self.symbol())
    }

    /// The interned key.
    #[inline]
    pub fn symbol(self) -> Symbol {
        Symbol(self.key.index)
    }

    /// Where the key stands in the source.
    #[inline]
    pub fn key_span(self) -> Span {
        self.key.span
    }

    /// From the start of the key to the end of the value.
    pub fn span(self) -> Span {
        Span::from(self.key.span.start()..self.value.span().end().max(self.key.span.end()))
    }

    /// The value.
    #[inline]
    pub fn value(self) -> Node<'a> {
        self.value
    }

    /// Whether the key was written alone, as in `quiet;`, and not as `quiet:;` or `quiet: {}`. All
    /// three are Empty, but only the first is true to a schema. A copy of a flag is a flag.
    ///
    /// ```
    /// let mut builder = udl_ast::Builder::new();
    /// builder.begin_dictionary().key("proxy").empty().end();
    /// assert!(!builder.finish()?.root().entries().any(|entry| entry.is_flag()));
    /// # Ok::<(), udl_ast::BuildError>(())
    /// ```
    pub fn is_flag(self) -> bool {
        if self.value.kind() != Kind::Empty {
            return false;
        }
        let Some(source) = self.value.document.source() else {
            return self.value.slot.has(Slot::FLAG);
        };
        let mut rest = source.get(self.key.span.end()..).unwrap_or_default().trim_start();
        // A `#` here starts a comment, or else the name of the next attribute.
        while let Some(comment) = rest.strip_prefix('#')
            && comment.starts_with(|next: char| next == '#' || next.is_whitespace())
        {
            rest = comment.trim_start_matches(|next| !matches!(next, '\n' | '\r')).trim_start();
        }
        self.value.span().range().is_empty() && (!rest.starts_with(':') || rest.starts_with("::"))
    }
}

impl<'a> Node<'a> {
    /// The entries of a dictionary, or the attributes of a directive. Other values have none.
    ///
    /// ```
    /// let mut builder = udl_ast::Builder::new();
    /// builder.begin_directive("a").key("href").text("/").text("Home").end();
    /// let link = builder.finish()?;
    /// assert_eq!(link.root().entries().map(|entry| entry.key()).collect::<Vec<_>>(), ["href"]);
    /// # Ok::<(), udl_ast::BuildError>(())
    /// ```
    #[inline]
    pub fn entries(self) -> Entries<'a> {
        self.contents().0
    }

    #[inline]
    pub(crate) fn nodes(self, slots: &'a [Slot]) -> Nodes<'a> {
        Nodes { document: self.document, slots: slots.iter() }
    }

    #[inline]
    fn pairs(self, slots: &'a [Slot]) -> Entries<'a> {
        Entries { document: self.document, slots: slots.as_chunks().0.iter() }
    }

    /// The children that have a key, and those that have none.
    #[inline]
    pub(crate) fn contents(self) -> (Entries<'a>, Nodes<'a>) {
        let (keyed, rest) = match (self.kind(), self.slots()) {
            (Kind::Dictionary, slots) => (slots, &[][..]),
            (Kind::Directive, [label, slots @ ..]) => slots.split_at(2 * label.len as usize),
            (_, slots) => (&[][..], slots),
        };
        (self.pairs(keyed), self.nodes(rest))
    }
}

macro_rules! iterator {
    ($iterator:ident, $item:ident, |$document:ident, $slots:pat_param| $make:expr) => {
        impl<'a> Iterator for $iterator<'a> {
            type Item = $item<'a>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                let $document = self.document;
                self.slots.next().map(|$slots| $make)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                let $document = self.document;
                self.slots.nth(n).map(|$slots| $make)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.slots.size_hint()
            }
        }

        impl DoubleEndedIterator for $iterator<'_> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                let $document = self.document;
                self.slots.next_back().map(|$slots| $make)
            }
        }

        impl ExactSizeIterator for $iterator<'_> {}

        impl FusedIterator for $iterator<'_> {}

        impl core::fmt::Debug for $iterator<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

iterator!(Nodes, Node, |document, slot| Node { document, slot });
iterator!(Entries, Entry, |document, [key, slot]| Entry { key, value: Node { document, slot } });

impl core::fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:?}: {:?}", self.key(), self.value)
    }
}
