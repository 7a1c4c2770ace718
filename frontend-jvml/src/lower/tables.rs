//! The tables that describe the finished program to itself, for look-up by name.

use rustc_hash::FxHashSet;

use super::{Job, Key, Lowering};
use crate::classes::*;
use crate::image::{ObjectId, Value, metadata};
use crate::link::{Table, object};
use crate::reach::Deed;

/// A class path with more resources than this keeps only those near reachable classes.
const MAX_RESOURCE_BYTES: usize = 8 << 20;

/// Whether an `--include` pattern takes in a resource. `*` stands for any part of one name.
fn includes_resource(pattern: &str, name: &str) -> bool {
    let Some((before, after)) = pattern.split_once('*') else { return pattern == name };
    name.strip_prefix(before).is_some_and(|rest| {
        let ends = rest.char_indices().map(|(at, _)| at).chain([rest.len()]);
        ends.take_while(|&at| !rest[..at].contains('/'))
            .any(|at| includes_resource(after, &rest[at..]))
    })
}

impl Lowering<'_, '_> {
    pub(super) fn table(&mut self, table: Table) -> ObjectId {
        if let Some(&known) = self.tables.get(&table) {
            return known;
        }
        let (classes, reflection) = (self.classes, &self.reach.reflection);
        let mut mirrors = |mut ids: Vec<ClassId>, by_name: bool| {
            ids.sort_by_cached_key(|&id| match by_name {
                true => (0, classes[id].name.dotted().encode_utf16().collect()),
                false => (classes[id].all_interfaces.len(), Vec::new()),
            });
            ids.into_iter().map(|id| Value::Ref(self.image.class_mirror(id))).collect()
        };
        let elements = match table {
            Table::Literals => Vec::new(),
            Table::Classes => mirrors(
                reflection
                    .visible
                    .iter()
                    .copied()
                    .filter(|&id| classes[id].host.is_none())
                    .collect(),
                true,
            ),
            Table::Proxies => mirrors(reflection.proxies.clone(), false),
            Table::Resources => self.resources(),
            Table::KnownClasses => self.known_classes(),
        };
        let array = self.image.array(table.component(), elements);
        *self.tables.entry(table).or_insert(array)
    }

    /// Fills the array of interned strings, last of all, with those that the program has.
    pub(super) fn define_literals(&mut self) {
        let Some(&array) = self.tables.get(&Table::Literals) else { return };
        let present = self
            .image
            .literals()
            .into_iter()
            .filter(|&id| self.globals.contains_key(&Key::Object(id)));
        self.image.objects[array].elements = present.map(Value::Ref).collect();
        self.jobs.extend(
            self.globals.get(&Key::Object(array)).map(|&global| Job::Object(global, array)),
        );
    }

    /// The sorted `String.hashCode` of the name of each class that the JVM would find.
    fn known_classes(&self) -> Vec<Value> {
        let (own, of_jdk) =
            (self.classes.class_path().names(), self.classes.jdk().resource_names());
        let public =
            of_jdk.iter().map(|(_, name)| name.as_str()).filter(|name| name.starts_with("java"));
        let names = own
            .iter()
            .map(|name| &**name)
            .chain(public)
            .filter_map(|name| name.strip_suffix(".class"));
        let hash = |name: &str| {
            name.replace('/', ".")
                .encode_utf16()
                .fold(0i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
        };
        let mut hashes: Vec<_> = names.map(hash).collect();
        hashes.sort_unstable();
        hashes.into_iter().map(Value::Int).collect()
    }

    /// Each resource's name and then its bytes, or null for those of one that is left out.
    fn resources(&mut self) -> Vec<Value> {
        let (classes, reflection) = (self.classes, &self.reach.reflection);
        let included = |name: &str| {
            self.image.settings.includes.iter().any(|pattern| includes_resource(pattern, name))
        };
        let names = classes.class_path().names();
        let names = names
            .iter()
            .filter(|name| !(name.ends_with(".class") || name.ends_with(".jar")) || included(name));
        let mut found: Vec<(String, Option<Vec<u8>>)> = Vec::new();
        for name in names {
            found.extend(
                classes
                    .class_path()
                    .find_all(name)
                    .flatten()
                    .map(|resource| (name.to_string(), Some(resource.bytes))),
            );
        }
        let texts: FxHashSet<_> =
            reflection.texts.iter().map(|text| text.trim_start_matches('/')).collect();
        if found.iter().flat_map(|(_, bytes)| bytes).map(Vec::len).sum::<usize>()
            > MAX_RESOURCE_BYTES
        {
            let packages: FxHashSet<_> =
                reflection.visible.iter().map(|&id| classes[id].name.package()).collect();
            for (name, bytes) in &mut found {
                let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
                let is_small =
                    bytes.as_ref().is_some_and(|bytes| bytes.len() < MAX_RESOURCE_BYTES / 256);
                let is_near = is_small && (packages.contains(folder) || !name.contains("/data/"));
                bytes.take_if(|_| {
                    !(is_near
                        || included(name)
                        || texts.contains(name.as_str())
                        || texts.contains(file))
                });
            }
        }
        for (module, name) in
            classes.jdk().resource_names().into_iter().filter(|(_, name)| !name.ends_with(".class"))
        {
            let file = name.rsplit('/').next().unwrap_or_default();
            let stem = name
                .strip_suffix(".properties")
                .or(file.strip_suffix(".nrm"))
                .map(|stem| stem.replace('/', "."));
            if included(&name)
                || texts.contains(name.as_str())
                || texts.contains(file)
                || stem.is_some_and(|stem| texts.contains(stem.as_str()))
            {
                let bytes = classes
                    .jdk()
                    .resource(&module, &name)
                    .ok()
                    .flatten()
                    .map(|bytes| bytes.into_owned());
                found.push((name, bytes));
            }
        }
        let mut entry = |(name, bytes): (String, Option<Vec<u8>>)| {
            let contents = bytes.map(|bytes| {
                let array = self.image.bytes([]);
                self.blobs.insert(array, bytes);
                array
            });
            [Value::Ref(self.image.text(&name)), contents.into()]
        };
        found.into_iter().flat_map(&mut entry).collect()
    }

    /// The fields of a `Class` that say what was kept of it.
    pub(super) fn reflective_field(&mut self, ty: JavaType, field: &str) -> Option<Value> {
        let JavaType::Class(_) = ty else { return None };
        let (id, reflection) = (self.class_of(ty), &self.reach.reflection);
        let number = |deed| Some(Value::Int(reflection.number(deed)? as i32 + 1));
        match field {
            "allocator" => number(Deed::Allocate(id)),
            "initializer" => number(Deed::Initialize(id)),
            "members" => Some(Value::Ref(self.members(id))),
            _ => None,
        }
    }

    /// Of the JDK's classes, only the public members of public ones, and what was kept.
    fn members(&mut self, id: ClassId) -> ObjectId {
        let (classes, class) = (self.classes, &self.classes[id]);
        let is_api = class.flags.is_public() && class.name.starts_with("java");
        let shown =
            |flags: Flags| class.origin == Origin::ClassPath || (is_api && flags.is_public());
        let mut table = metadata::Table::default();
        for field in class.field_ids() {
            let number = self.image.exposure(field);
            if shown(classes[field].flags) || (number.is_some() && self.java_type(id) != object()) {
                table.field(class, &classes[field], number);
            }
        }
        for method in class.method_ids().filter(|&method| !classes[method].is_class_initializer()) {
            let (own, number) =
                (&classes[method], self.reach.reflection.number(Deed::Invoke(method)));
            if (shown(own.flags) && !own.annotations.has_marker("Added")) || number.is_some() {
                table.method(class, own, number);
            }
        }
        table.class(class);
        self.image.fresh_string(&table.0)
    }
}
