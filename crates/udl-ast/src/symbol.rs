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

impl Symbol {
    /// A number below the count of the document's [symbols](crate::Document::symbols), for use in a table.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Default)]
pub(crate) struct Interner {
    names: Vec<SmolStr>,
    /// Each symbol with its hash, so that growing the table reads no names.
    table: HashTable<(Symbol, u32)>,
    hasher: RandomState,
}

impl Interner {
    #[inline(never)]
    fn intern(&mut self, name: &str) -> Symbol {
        let hash = self.hasher.hash_one(name) as u32;
        self.find(hash, name).unwrap_or_else(|| self.insert(hash, name))
    }

    pub(crate) fn get(&self, name: &str) -> Option<Symbol> {
        self.find(self.hasher.hash_one(name) as u32, name)
    }

    #[inline]
    pub(crate) fn resolve(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    #[inline]
    fn find(&self, hash: u32, name: &str) -> Option<Symbol> {
        let is_match =
            |&(symbol, known): &(Symbol, u32)| known == hash && self.resolve(symbol) == name;
        self.table.find(widen(hash), is_match).map(|&(symbol, _)| symbol)
    }

    #[inline(never)]
    fn insert(&mut self, hash: u32, name: &str) -> Symbol {
        let symbol = Symbol(self.names.len() as u32);
        self.names.push(SmolStr::new(name));
        self.table.insert_unique(widen(hash), (symbol, hash), |&(_, hash)| widen(hash));
        symbol
    }
}

/// The table reads both ends of a 64-bit hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// A cache in front of an [`Interner`]. A few short names make up most uses, and one that is found
/// here costs neither a full hash nor a comparison of strings.
#[derive(Default)]
pub(crate) struct RecentNames(Vec<([u64; 2], u32, Symbol)>);

impl RecentNames {
    const BITS: u32 = 8;

    /// A small source gets no cache, as it would not pay for clearing one.
    pub(crate) fn for_source_of(bytes: usize) -> Self {
        let entries = if bytes < 2048 { 0 } else { 1 << Self::BITS };
        RecentNames(alloc::vec![([0; 2], 0, Symbol(0)); entries])
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &str, names: &mut Interner) -> Symbol {
        let Some(ends @ [first, last]) = ends(name.as_bytes()) else { return names.intern(name) };
        let hash = (first ^ last.rotate_left(23)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        match self.0.get_mut((hash >> (64 - Self::BITS)) as usize) {
            Some(entry) if (entry.0, entry.1) == (ends, name.len() as u32) => entry.2,
            Some(entry) => {
                *entry = (ends, name.len() as u32, names.intern(name));
                entry.2
            }
            None => names.intern(name),
        }
    }
}

/// Two words that, with the length, tell a name of 1 to 16 bytes from every other.
#[inline]
fn ends(name: &[u8]) -> Option<[u64; 2]> {
    Some(match name.len() {
        8..=16 => [*name.first_chunk()?, *name.last_chunk()?].map(u64::from_le_bytes),
        4..8 => {
            [*name.first_chunk()?, *name.last_chunk()?].map(|end| u32::from_le_bytes(end).into())
        }
        len @ 1..4 => [u16::from_le_bytes([name[0], name[len / 2]]).into(), name[len - 1].into()],
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_tells_apart_names_that_differ_in_any_one_byte() {
        let (mut names, mut recent) = (Interner::default(), RecentNames::for_source_of(1 << 20));
        for (len, at) in (0..20).flat_map(|len| (0..=len).map(move |at| (len, at))) {
            let name: alloc::string::String =
                (0..len).map(|i| if i == at { '\0' } else { 'a' }).collect();
            for name in [&name, &name, &"a".repeat(len)] {
                let symbol = recent.intern(name, &mut names);
                assert_eq!(names.resolve(symbol), name);
            }
        }
    }
}
