//! Jar files, multi-release ones included.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rustc_hash::{FxHashMap, FxHashSet};
use zip::ZipArchive;

use super::manifest::Manifest;
use super::{Error, Resource};

pub(super) struct Jar {
    pub path: PathBuf,
    pub manifest: Manifest,
    archive: Mutex<Archive>,
    /// For each name that a class loader sees, the index of its entry.
    entries: FxHashMap<String, usize>,
}

struct Archive {
    zip: ZipArchive<BufReader<File>>,
    /// The entries that have been read, and their size in all.
    inflated: FxHashSet<usize>,
    inflated_bytes: u64,
    /// What was wrong with each entry that could not be read.
    faults: BTreeSet<String>,
}

pub(super) const MANIFEST: &str = "META-INF/MANIFEST.MF";

// A jar can inflate to a thousand times its size. These are in megabytes.
const MAX_CLASS_OR_METADATA: u64 = 64;
const MAX_RESOURCE: u64 = 256;
const MAX_IN_ALL: u64 = 768;

impl Archive {
    fn inflate(&mut self, index: usize, megabytes: u64) -> Result<Vec<u8>, String> {
        let damaged = |cause: &dyn std::fmt::Display| format!("the entry is damaged ({cause})");
        let entry = self.zip.by_index(index).map_err(|cause| damaged(&cause))?;
        let size = entry.size();
        if size > megabytes << 20 {
            return Err(format!(
                "it inflates to {} MB, past the limit of {megabytes} MB",
                size >> 20
            ));
        }
        if !self.inflated.contains(&index) {
            if self.inflated_bytes + size > MAX_IN_ALL << 20 {
                return Err(format!("the jar inflates past the limit of {MAX_IN_ALL} MB"));
            }
            self.inflated.insert(index);
            self.inflated_bytes += size;
        }
        let mut bytes = Vec::new();
        match entry.take(size + 1).read_to_end(&mut bytes) {
            Ok(length) if length as u64 > size => Err(damaged(&"it inflates past its stated size")),
            Ok(_) => Ok(bytes),
            Err(cause) => Err(damaged(&cause)),
        }
    }
}

impl Jar {
    pub fn open(path: &Path, feature_version: u16) -> Result<Jar, Error> {
        let file = File::open(path).map_err(|cause| Error::in_file(path, cause))?;
        let mut archive = ZipArchive::new(BufReader::new(file)).map_err(|cause| {
            Error::in_file(path, format_args!("not a jar, or truncated or damaged ({cause})"))
        })?;
        let entries = (0..archive.len())
            .filter_map(|index| Some((entry_name(&mut archive, index)?, index)))
            .filter(|(name, _)| !name.ends_with('/'))
            .collect();
        let mut jar = Jar {
            path: path.into(),
            manifest: Manifest::default(),
            archive: Mutex::new(Archive {
                zip: archive,
                inflated: FxHashSet::default(),
                inflated_bytes: 0,
                faults: BTreeSet::new(),
            }),
            entries,
        };
        let name = jar.names().filter(|name| name.eq_ignore_ascii_case(MANIFEST)).min();
        if let Some(manifest) = jar.read(name.unwrap_or(MANIFEST))? {
            jar.manifest = Manifest::parse(&manifest.decoded()?.bytes);
        }
        if jar.manifest.get("Multi-Release").is_some_and(|v| v.eq_ignore_ascii_case("true")) {
            jar.overlay_versions(feature_version);
        }
        Ok(jar)
    }

    /// Lets the newest entry under `META-INF/versions` that the JDK can use hide the plain one.
    fn overlay_versions(&mut self, feature_version: u16) {
        let mut versioned: Vec<(u16, String, usize)> = (self.entries.iter())
            .filter_map(|(name, &index)| {
                let (version, name) = name.strip_prefix("META-INF/versions/")?.split_once('/')?;
                let version = version.parse().ok().filter(|v| (8..=feature_version).contains(v))?;
                (!name.starts_with("META-INF/")).then(|| (version, name.to_owned(), index))
            })
            .collect();
        versioned.sort();
        self.entries.extend(versioned.into_iter().map(|(_, name, index)| (name, index)));
    }

    pub fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    pub fn read(&self, name: &str) -> Result<Option<Resource>, Error> {
        let Some(&index) = self.entries.get(name) else {
            return Ok(None);
        };
        let location = format!("{}!/{name}", self.path.display());
        let mut archive = self.archive.lock().expect("reading a jar does not panic");
        let is_parsed = name.ends_with(".class") || name.eq_ignore_ascii_case(MANIFEST);
        match archive.inflate(index, if is_parsed { MAX_CLASS_OR_METADATA } else { MAX_RESOURCE }) {
            Ok(bytes) => Ok(Some(Resource { bytes, location })),
            Err(cause) => {
                let fault = format!("{location}: {cause}");
                archive.faults.insert(fault.clone());
                Err(Error(fault))
            }
        }
    }

    pub fn first_damage(&self) -> Option<Error> {
        self.archive
            .lock()
            .expect("reading a jar does not panic")
            .faults
            .first()
            .cloned()
            .map(Error)
    }
}

/// A jar's names are in UTF-8, whether or not its entries say so.
fn entry_name(archive: &mut ZipArchive<BufReader<File>>, index: usize) -> Option<String> {
    let name = archive.name_for_index(index)?.to_owned();
    let raw = (!name.is_ascii()).then(|| archive.by_index_raw(index).ok()).flatten();
    Some(raw.and_then(|entry| String::from_utf8(entry.name_raw().into()).ok()).unwrap_or(name))
}
