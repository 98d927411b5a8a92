//! Interned names.

use alloc::vec::Vec;
use core::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use smol_str::SmolStr;

/// A key, label or attribute name, interned in one [`Document`](crate::Document).
///
/// Within that document, equal names have equal symbols. A symbol means nothing in another one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub(crate) u32);

#[derive(Clone, Default)]
pub(crate) struct Interner {
    names: Vec<SmolStr>,
    table: HashTable<Symbol>,
    hasher: RandomState,
}

impl Interner {
    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        let hash = self.hasher.hash_one(name);
        self.find(hash, name).unwrap_or_else(|| self.insert(hash, name))
    }

    pub(crate) fn get(&self, name: &str) -> Option<Symbol> {
        self.find(self.hasher.hash_one(name), name)
    }

    #[inline]
    pub(crate) fn resolve(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    #[inline]
    fn find(&self, hash: u64, name: &str) -> Option<Symbol> {
        self.table.find(hash, |&symbol| self.resolve(symbol) == name).copied()
    }

    #[inline(never)]
    fn insert(&mut self, hash: u64, name: &str) -> Symbol {
        let Interner { names, table, hasher } = self;
        let symbol = Symbol(names.len() as u32);
        names.push(SmolStr::new(name));
        table.insert_unique(hash, symbol, |old| hasher.hash_one(names[old.0 as usize].as_str()));
        symbol
    }
}
