//! Hash-consing: equal values become one pointer, which lives as long as the process.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::cell::Cell;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

struct Hashed<T> {
    hash: u64,
    value: T,
}

/// A shared value, compared by address.
///
/// It hashes by content, so the order of a hash table of these does not depend on thread timing.
pub struct Interned<T: 'static>(&'static Hashed<T>);

impl<T> Interned<T> {
    pub fn get(self) -> &'static T {
        &self.0.value
    }
}

impl<T> Clone for Interned<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Interned<T> {}

impl<T> PartialEq for Interned<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for Interned<T> {}

impl<T> Hash for Interned<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl<T> Deref for Interned<T> {
    type Target = T;
    fn deref(&self) -> &T {
        self.get()
    }
}

impl<T: fmt::Debug> fmt::Debug for Interned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

/// An entry repeats its hash, so that a table grows without a look at its values.
type Entry<T> = (u64, &'static Hashed<T>);

/// A cache line of its own keeps one thread's lock from slowing another's.
#[repr(align(64))]
struct Shard<T: 'static>(Mutex<HashTable<Entry<T>>>);

const SHARDS: usize = 64;
const RECENT: usize = 4096;

/// What one thread has lately asked a table for. This needs no lock, and fits the processor's cache.
pub(crate) struct Recent<T: 'static>([Cell<Option<Entry<T>>>; RECENT]);

impl<T> Recent<T> {
    pub const fn new() -> Self {
        Recent([const { Cell::new(None) }; RECENT])
    }
}

/// A table of shared values, split by hash so that threads seldom wait for each other.
pub struct Interner<T: 'static>([Shard<T>; SHARDS]);

impl<T> Interner<T> {
    pub const fn new() -> Self {
        Interner([const { Shard(Mutex::new(HashTable::new())) }; SHARDS])
    }

    pub fn intern(&self, value: T) -> Interned<T>
    where
        T: Hash + Eq,
    {
        self.intern_by(value, T::eq, |value| value)
    }

    /// The value that `matches` a key, which `make` makes the first time. One table's keys must
    /// all hash alike, and `make` must not use that table.
    pub fn intern_by<K: Hash>(
        &self,
        key: K,
        matches: impl Fn(&T, &K) -> bool,
        make: impl FnOnce(K) -> T,
    ) -> Interned<T> {
        self.intern_hashed(FxBuildHasher.hash_one(&key), key, matches, make)
    }

    /// Like [`Interner::intern_by`], but looks first in `recent`, which must serve only this table.
    pub(crate) fn intern_near<K: Hash>(
        &self,
        recent: &Recent<T>,
        key: K,
        matches: impl Fn(&T, &K) -> bool,
        make: impl FnOnce(K) -> T,
    ) -> Interned<T> {
        let hash = FxBuildHasher.hash_one(&key);
        let slot = &recent.0[hash as usize % RECENT];
        if let Some((own, known)) = slot.get()
            && own == hash
            && matches(&known.value, &key)
        {
            return Interned(known);
        }
        let found = self.intern_hashed(hash, key, matches, make);
        slot.set(Some((hash, found.0)));
        found
    }

    fn intern_hashed<K>(
        &self,
        hash: u64,
        key: K,
        matches: impl Fn(&T, &K) -> bool,
        make: impl FnOnce(K) -> T,
    ) -> Interned<T> {
        // The tables use the top and bottom bits, so shards are chosen by the middle ones.
        let shard = &self.0[(hash >> 32) as usize % SHARDS];
        let mut entries = shard.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = entries.find(hash, |&(own, known)| own == hash && matches(&known.value, &key));
        if let Some(&(_, known)) = found {
            return Interned(known);
        }
        let new = Box::leak(Box::new(Hashed { hash, value: make(key) }));
        entries.insert_unique(hash, (hash, new), |entry| entry.0);
        Interned(new)
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// An interned name. Symbols are ordered by their text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(Interned<Box<str>>);

impl Symbol {
    pub fn new(text: &str) -> Symbol {
        static SYMBOLS: Interner<Box<str>> = Interner::new();
        Symbol(SYMBOLS.intern_by(text, |known, text| **known == **text, Box::from))
    }

    pub fn as_str(self) -> &'static str {
        self.0.get()
    }
}

impl<S: AsRef<str> + ?Sized> From<&S> for Symbol {
    fn from(text: &S) -> Symbol {
        Symbol::new(text.as_ref())
    }
}

impl From<String> for Symbol {
    fn from(text: String) -> Symbol {
        Symbol::new(&text)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
