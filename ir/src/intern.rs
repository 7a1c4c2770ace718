//! Hash-consing: equal values become one pointer, which lives as long as the process.

use hashconsing::{HConsed, HConsign, HashConsign};
use rustc_hash::FxBuildHasher;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{LazyLock, Mutex, PoisonError};

#[derive(Clone, PartialEq, Eq)]
struct Hashed<T> {
    hash: u64,
    value: T,
}

impl<T> Hash for Hashed<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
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
        self.0.hash(state);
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

struct Shard<T: Eq + Clone + 'static> {
    table: HConsign<Hashed<T>, FxBuildHasher>,
    /// One leaked handle for each id, which keeps the value alive and makes `Interned` `Copy`.
    handles: Vec<&'static Hashed<T>>,
}

const SHARDS: usize = 64;

/// A table of shared values, split by hash so that threads seldom wait for each other.
pub struct Interner<T: Eq + Clone + 'static>(LazyLock<[Mutex<Shard<T>>; SHARDS]>);

impl<T: Hash + Eq + Clone> Interner<T> {
    pub const fn new() -> Self {
        Interner(LazyLock::new(|| {
            std::array::from_fn(|_| {
                let table = HConsign::with_hasher(FxBuildHasher);
                Mutex::new(Shard { table, handles: Vec::new() })
            })
        }))
    }

    pub fn intern(&self, value: T) -> Interned<T> {
        let hash = FxBuildHasher.hash_one(&value);
        let shard = &self.0[(hash >> 32) as usize % SHARDS];
        let mut shard = shard.lock().unwrap_or_else(PoisonError::into_inner);
        let (consed, is_new) = shard.table.mk_is_new(Hashed { hash, value });
        let id = consed.uid() as usize;
        if is_new {
            let leaked: &'static HConsed<Hashed<T>> = Box::leak(Box::new(consed));
            shard.handles.push(leaked.get());
        }
        Interned(shard.handles[id])
    }
}

impl<T: Hash + Eq + Clone> Default for Interner<T> {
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
        Symbol(SYMBOLS.intern(text.into()))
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
