//! Chooses the resources that an executable embeds.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Lowering;
use crate::classes::*;
use crate::image::Value;

/// A class path with more resources than this keeps only the small ones and those that are named.
const MAX_RESOURCE_BYTES: usize = 8 << 20;
const SMALL_RESOURCE_BYTES: usize = 32 << 10;
/// As in `java/util/ServiceLoader_.java`.
const PROVIDERS: &str = "META-INF/jflint/providers/";

/// A name, and the bytes unless they are left out.
type Entry = (String, Option<Vec<u8>>);

/// What the program says about the resources that it may ask for.
struct Clues<'a> {
    texts: FxHashSet<&'a str>,
    /// Those of the classes that the program has.
    packages: FxHashSet<&'a str>,
}

impl Clues<'_> {
    fn name(&self, name: &str) -> bool {
        self.texts.contains(name) || self.texts.contains(split(name).1)
    }
}

impl Lowering<'_, '_> {
    /// Each resource's name and then its bytes, or null for those of one that is left out. They are
    /// sorted by name, and namesakes are in the order of the class path.
    pub(super) fn resources(&mut self) -> Vec<Value> {
        let (classes, reflection) = (self.classes, &self.reach.reflection);
        let clues = Clues {
            texts: reflection.texts.iter().map(|text| text.trim_start_matches('/')).collect(),
            packages: reflection.visible.iter().map(|&id| classes[id].name.package()).collect(),
        };
        let mut found = [self.jdk_resources(&clues), self.own_resources(&clues)].concat();
        let mut providers = BTreeMap::<_, String>::new();
        for (service, provider) in &reflection.providers {
            let name = format!("{PROVIDERS}{}", classes[*service].name.dotted());
            *providers.entry(name).or_default() += &format!("{provider} ");
        }
        found.extend(providers.into_iter().map(|(name, list)| (name, Some(list.into()))));
        found.sort_by_cached_key(|(name, _)| name.encode_utf16().collect::<Vec<_>>());
        let mut entry = |(name, bytes): Entry| {
            let contents = bytes.map(|bytes| self.image.bytes(bytes));
            [Value::Ref(self.image.text(&name)), contents.into()]
        };
        found.into_iter().flat_map(&mut entry).collect()
    }

    fn is_included(&self, name: &str) -> bool {
        self.image.settings.includes.iter().any(|pattern| includes_resource(pattern, name))
            || self.reach.reflection.hints.resources.iter().any(|pattern| pattern.is_match(name))
    }

    fn own_resources(&self, clues: &Clues) -> Vec<Entry> {
        let (class_path, mut found) = (self.classes.class_path(), Vec::new());
        for name in class_path.names() {
            let is_code = name.ends_with(".class") || name.ends_with(".jar");
            if !is_code || self.is_included(&name) || clues.name(&name) {
                let all = class_path.find_all(&name).flatten();
                found.extend(all.map(|resource| (name.to_string(), Some(resource.bytes))));
            }
        }
        let total: usize = found.iter().flat_map(|(_, bytes)| bytes).map(Vec::len).sum();
        for (name, bytes) in found.iter_mut().filter(|_| total > MAX_RESOURCE_BYTES) {
            let is_near = clues.packages.contains(split(name).0) || !name.contains("/data/");
            let is_kept = |bytes: &[u8]| is_near && bytes.len() < SMALL_RESOURCE_BYTES;
            bytes.take_if(|bytes| !(is_kept(bytes) || self.is_included(name) || clues.name(name)));
        }
        found
    }

    fn jdk_resources(&self, clues: &Clues) -> Vec<Entry> {
        let (jdk, mut names) = (self.classes.jdk(), self.classes.jdk().resource_names());
        names.retain(|(module, name)| {
            let (folder, file) = split(name);
            let stem = name.strip_suffix(".properties").or(file.strip_suffix(".nrm"));
            // `java.xml` composes names from those of its packages. Translations have a `_`.
            let is_composed = *module == "java.xml"
                && clues.packages.contains(folder)
                && (!file.contains('_') || file.starts_with("output_"));
            let is_named = clues.name(name)
                || is_composed
                || stem.is_some_and(|stem| clues.texts.contains(&*stem.replace('/', ".")));
            is_named && !name.ends_with(".class")
                || self
                    .image
                    .settings
                    .includes
                    .iter()
                    .any(|pattern| includes_resource(pattern, name))
        });
        let read = |(module, name): (Name, String)| {
            let bytes = jdk.resource(&module, &name).ok().flatten().map(|bytes| bytes.into_owned());
            (name, bytes)
        };
        names.into_iter().map(read).collect()
    }
}

/// The folder and the file.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('/').unwrap_or(("", name))
}

/// Whether an `--include` pattern takes in a resource. `*` stands for any part of one name.
fn includes_resource(pattern: &str, name: &str) -> bool {
    let Some((before, after)) = pattern.split_once('*') else { return pattern == name };
    name.strip_prefix(before).is_some_and(|rest| {
        let ends = rest.char_indices().map(|(at, _)| at).chain([rest.len()]);
        ends.take_while(|&at| !rest[..at].contains('/'))
            .any(|at| includes_resource(after, &rest[at..]))
    })
}
