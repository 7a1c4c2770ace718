//! Interned strings.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{LazyLock, Mutex, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Descriptor;

/// An interned string that lives as long as the process.
///
/// Equality compares pointers. Hash and order depend on the text alone, so they are the same in
/// every run.
#[derive(Clone, Copy)]
pub struct Name(&'static Interned);

struct Interned {
    text: Box<str>,
    hash: u64,
    descriptor: OnceLock<Option<Descriptor>>,
}

const SHARDS: usize = 64;

static TABLE: LazyLock<[Mutex<FxHashMap<&'static str, Name>>; SHARDS]> =
    LazyLock::new(|| std::array::from_fn(|_| Mutex::default()));

impl Name {
    pub fn new(text: &str) -> Name {
        let hash = FxBuildHasher.hash_one(text);
        // The maps use the top and bottom bits, so shards are chosen by the middle ones.
        let shard = &TABLE[(hash >> 32) as usize % SHARDS];
        let mut shard = shard.lock().expect("interning does not panic");
        if let Some(&name) = shard.get(text) {
            return name;
        }
        let name = Name(Box::leak(Box::new(Interned {
            text: text.into(),
            hash,
            descriptor: OnceLock::new(),
        })));
        shard.insert(name.as_str(), name);
        name
    }

    pub fn as_str(self) -> &'static str {
        &self.0.text
    }

    /// A class name as Java shows it: `java.lang.String`.
    pub fn dotted(self) -> String {
        self.replace('/', ".")
    }

    /// The package of a class name: `java/lang`, or the empty string.
    pub fn package(self) -> &'static str {
        self.as_str().rsplit_once('/').map_or("", |parts| parts.0)
    }

    /// Where the text's reading as a method descriptor is remembered.
    pub(super) fn descriptor_cache(self) -> &'static OnceLock<Option<Descriptor>> {
        &self.0.descriptor
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name::new(text)
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
