//! The one tree builder: a stack machine that works from the leaves up.
//!
//! Finished nodes wait on a stack until their parent closes, and then move side by side into the
//! document. Callers keep the stack's discipline: the parser by its grammar, `Builder` by checks.

use alloc::{string::String, vec::Vec};

use crate::{Document, Kind, MAX_DEPTH, Root, Span, document::Slot, symbol::RecentNames};

/// A document under construction.
#[derive(Default)]
pub struct Arena {
    document: Document,
    stack: Vec<Slot>,
    recent: RecentNames,
    too_deep: Option<Span>,
}

impl Arena {
    /// An arena whose verbatim text is sliced from `source`.
    pub fn with_source(source: &str) -> Self {
        let mut arena = Arena::default();
        arena.document.source = source.into();
        arena.document.slots.reserve(source.len() / 8);
        arena.recent = RecentNames::for_source_of(source.len());
        arena
    }

    /// The number of nodes and names on the stack.
    #[inline]
    pub fn stacked(&self) -> usize {
        self.stack.len()
    }

    /// Pushes Empty.
    #[inline]
    pub fn empty(&mut self, span: Span) {
        self.stack.push(Slot { span, ..Slot::default() });
    }

    /// Pushes an Empty that has no braces of its own. It is placed directly after what was pushed
    /// before it.
    #[inline]
    pub fn unwritten(&mut self) {
        self.empty(Span::from(self.top_end()..self.top_end()));
    }

    /// Where in the source the top of the stack ends.
    #[inline]
    pub fn top_end(&self) -> usize {
        self.stack.last().map_or(0, |slot| slot.span.end())
    }

    /// Pushes Text that is the source at `span`, less the quotes if it has them.
    #[inline]
    pub fn verbatim(&mut self, span: Span, quoted: bool) {
        let trim = u32::from(quoted);
        let (index, len) = (span.start + trim, span.end - span.start - 2 * trim);
        let flags = if quoted { Slot::QUOTED } else { 0 };
        self.stack.push(Slot { span, index, len, height: 0, kind: Kind::Text, flags });
    }

    /// Pushes the Text that `write` appends.
    #[inline]
    pub fn text(&mut self, span: Span, quoted: bool, write: impl FnOnce(&mut String)) {
        let index = self.document.decoded.len();
        write(&mut self.document.decoded);
        let (index, len) = (index as u32, (self.document.decoded.len() - index) as u32);
        let flags = Slot::DECODED | if quoted { Slot::QUOTED } else { 0 };
        self.stack.push(Slot { span, index, len, height: 0, kind: Kind::Text, flags });
    }

    /// Appends the words at `span` to the Text that was pushed last.
    pub fn extend_text(&mut self, span: Span, write: impl FnOnce(&mut String)) {
        let Document { source, decoded, .. } = &mut self.document;
        let Some(slot) = self.stack.last_mut() else { return };
        if !slot.has(Slot::DECODED) {
            slot.flags |= Slot::DECODED;
            slot.index = decoded.len() as u32;
            decoded.push_str(&source[slot.span.range()]);
        }
        if slot.span.end != span.start {
            decoded.push(' ');
        }
        write(decoded);
        slot.len = decoded.len() as u32 - slot.index;
        slot.span = slot.span.to(span);
    }

    /// Pushes a key, a label or an attribute name.
    #[inline]
    pub fn name(&mut self, span: Span, name: &str) {
        let index = self.recent.intern(name, &mut self.document.names).0;
        self.stack.push(Slot { span, index, ..Slot::default() });
    }

    /// Puts a key below the top value. If that is an unwritten Empty, it is placed after the key.
    #[inline]
    pub fn name_top(&mut self, span: Span, name: &str) {
        let index = self.recent.intern(name, &mut self.document.names).0;
        let Some(top) = self.stack.last_mut() else { return };
        let mut value = core::mem::replace(top, Slot { span, index, ..Slot::default() });
        if value.span.start < span.end {
            value.span = Span { start: span.end, end: span.end };
        }
        self.stack.push(value);
    }

    /// Says that the top `attributes` pairs belong to the label below them, and gives its place.
    #[inline]
    pub fn head(&mut self, attributes: usize) -> usize {
        let label = self.stack.len() - 2 * attributes - 1;
        self.stack[label].len = attributes as u32;
        label
    }

    /// The name at a place on the stack.
    #[inline]
    pub fn name_at(&self, place: usize) -> &str {
        self.document.names.resolve(crate::Symbol(self.stack[place].index))
    }

    /// Puts grouping braces, at `span`, around the top value.
    #[inline]
    pub fn group(&mut self, span: Span) {
        let Some(slot) = self.stack.last_mut() else { return };
        slot.span = span;
        slot.flags |= Slot::GROUPED;
        slot.height = slot.height.saturating_add(1);
    }

    /// Replaces the top `parts` values with their Compound, spaced where their spans do not touch.
    pub fn compound_by_spans(&mut self, parts: usize) {
        let from = self.stack.len() - parts;
        let mut span = self.stack[from].span;
        for part in &mut self.stack[from + 1..] {
            part.flags |= if part.span.start == span.end { 0 } else { Slot::SPACED };
            span.end = part.span.end;
        }
        self.close(Kind::Compound, from, span);
    }

    /// Replaces everything from the place `from` up with one node that has it as children.
    #[inline(always)]
    pub fn close(&mut self, kind: Kind, from: usize, span: Span) {
        let children = &self.stack[from..];
        let (index, len) = (self.document.slots.len() as u32, children.len() as u32);
        let mut below = 0;
        self.document.slots.extend(children.iter().map(|&child| {
            if child.height > below {
                // The formatter adds some braces by itself. They are free, or what it wrote might not be read.
                let free = kind == Kind::Directive
                    || (kind == Kind::Sequence && child.kind == Kind::Empty);
                below = child.height - u16::from(free && child.has(Slot::GROUPED));
            }
            child
        }));
        let height = below.saturating_add(u16::from(kind != Kind::Compound));
        self.stack.truncate(from);
        self.stack.push(Slot { span, index, len, height, kind, flags: 0 });
        if usize::from(height) > MAX_DEPTH {
            self.note_too_deep();
        }
    }

    /// Moves the unwritten values that begin a sequence, at the place `from`, to `offset`.
    #[inline]
    pub fn place_leading(&mut self, from: usize, offset: usize) {
        for slot in self.stack[from..].iter_mut().take_while(|slot| slot.span.start() < offset) {
            slot.span = Span::from(offset..offset);
        }
    }

    /// Says that the top directive was written as a tag.
    #[inline]
    pub fn mark_tag(&mut self) {
        self.flag_top(Slot::TAG);
    }

    /// Ends a parse, with the one value on the stack as the root. With no `root`, the source had
    /// errors and is not offered as the document's.
    ///
    /// # Errors
    ///
    /// The place of the innermost level, if the tree is too deep.
    pub fn finish(mut self, root: Option<Root>, comments: Vec<Span>) -> Result<Document, Span> {
        if self.stack.last().is_some_and(|top| usize::from(top.height) > MAX_DEPTH) {
            self.note_too_deep();
        }
        if let Some(span) = self.too_deep {
            return Err(span);
        }
        let top = self.stack.pop().unwrap_or_default();
        Ok(Document { root: top, comments, parsed_as: root, ..self.document })
    }

    #[inline]
    pub(crate) fn flag_top(&mut self, flag: u8) {
        if let Some(slot) = self.stack.last_mut() {
            slot.flags |= flag;
        }
    }

    pub(crate) fn stack_from(&mut self, from: usize) -> &mut [Slot] {
        &mut self.stack[from..]
    }

    /// Whether `bytes` more of text, and another node, still have 32-bit offsets.
    pub(crate) fn has_room(&self, bytes: usize) -> bool {
        let slots = self.document.slots.len() + self.stack.len();
        slots.max(self.document.decoded.len().saturating_add(bytes)) < u32::MAX as usize - 2
    }

    #[cold]
    fn note_too_deep(&mut self) {
        let (None, Some(mut slot)) = (self.too_deep, self.stack.last()) else { return };
        while !matches!(slot.kind, Kind::Empty | Kind::Text) {
            let children = &self.document.slots[slot.index as usize..][..slot.len as usize];
            match children.iter().rev().max_by_key(|child| child.height) {
                Some(child) if child.height > 0 => slot = child,
                _ => break,
            }
        }
        self.too_deep = Some(slot.span);
    }
}
