//! The tables that describe the finished program to itself, for look-up by name.

use rustc_hash::FxHashMap;

use super::{Job, Key, Lowering};
use crate::classes::*;
use crate::image::{Elements, ObjectId, Value, metadata, string_hash};
use crate::link::{Table, object};
use crate::reach::Deed;

const LATE: [Table; 2] = [Table::Literals, Table::NullMessages];

/// The messages of `NullPointerException`s. A large program has tens of thousands, so code names
/// each by its place in one array rather than as a string of its own.
#[derive(Default)]
pub(super) struct NullTexts {
    bytes: Vec<u8>,
    starts: FxHashMap<String, i32>,
}

impl NullTexts {
    /// The argument for `Vm.nullPointer`.
    pub fn start_of(&mut self, message: Option<String>) -> i32 {
        let Some(message) = message else { return -1 };
        *self.starts.entry(message).or_insert_with_key(|message| {
            let start = self.bytes.len() as i32;
            self.bytes.extend(message.as_bytes());
            self.bytes.push(0xff);
            start
        })
    }
}

impl Lowering<'_, '_> {
    pub(super) fn table(&mut self, table: Table) -> ObjectId {
        if let Some(&known) = self.tables.get(&table) {
            return known;
        }
        let (classes, reflection) = (self.classes, &self.reach.reflection);
        let mut mirrors = |mut ids: Vec<ClassId>| {
            ids.sort_by_cached_key(|&id| {
                classes[id].name.dotted().encode_utf16().collect::<Vec<_>>()
            });
            ids.into_iter().map(|id| Value::Ref(self.image.class_mirror(id))).collect()
        };
        let elements = match table {
            Table::Literals | Table::NullMessages => Vec::new(),
            Table::Classes => mirrors(
                reflection
                    .visible
                    .iter()
                    .copied()
                    .filter(|&id| classes[id].host.is_none())
                    .collect(),
            ),
            Table::Proxies => mirrors(Vec::from_iter(reflection.proxies.last().copied())),
            Table::Resources => self.resources(),
            Table::KnownClasses => self.known_classes(),
        };
        let array = self.image.array(table.component(), elements);
        *self.tables.entry(table).or_insert(array)
    }

    /// Whether the object is a table that can be filled only when all code has been lowered.
    pub(super) fn is_late(&self, id: ObjectId) -> bool {
        LATE.iter().any(|table| self.tables.get(table) == Some(&id))
    }

    pub(super) fn define_late_tables(&mut self) {
        for table in LATE {
            let Some(&array) = self.tables.get(&table) else { continue };
            self.image.objects[array].elements = match table {
                Table::Literals => Elements::Values(self.literals()),
                _ => Elements::Bytes(std::mem::take(&mut self.null_texts.bytes)),
            };
            let global = self.globals.get(&Key::Object(array));
            self.jobs.extend(global.map(|&global| Job::Object(global, array)));
        }
    }

    /// The literals that the program has, as the table that `jflint/InternedStrings.java` searches.
    fn literals(&mut self) -> Vec<Value> {
        let mut present = self.image.literals();
        present.retain(|&id| self.globals.contains_key(&Key::Object(id)));
        let mut table = vec![Value::Null; present.len() * 3 / 2 + 1];
        for id in present {
            let mixed = (self.image.hash_of(id) as u32).wrapping_mul(0x9e37_79b9);
            let mut index = ((u64::from(mixed) * table.len() as u64) >> 32) as usize;
            while table[index] != Value::Null {
                index = (index + 1) % table.len();
            }
            table[index] = Value::Ref(id);
        }
        table
    }

    /// The sorted `String.hashCode` of the name of each class that the JVM would find.
    fn known_classes(&self) -> Vec<Value> {
        let (own, of_jdk) =
            (self.classes.class_path().names(), self.classes.jdk().resource_names());
        let public = of_jdk
            .iter()
            .map(|(_, name)| name.as_str())
            .filter(|name| is_in_exported_package(name));
        let names = own
            .iter()
            .map(|name| &**name)
            .chain(public)
            .filter_map(|name| name.strip_suffix(".class"));
        let hash = |name: &str| string_hash(name.replace('/', ".").encode_utf16());
        let mut hashes: Vec<_> = names.map(hash).collect();
        hashes.sort_unstable();
        hashes.into_iter().map(Value::Int).collect()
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

    /// Of the JDK's methods, only the public ones of its public interface, and those that the program
    /// names or keeps.
    fn members(&mut self, id: ClassId) -> ObjectId {
        let (classes, class, reflection) =
            (self.classes, &self.classes[id], &self.reach.reflection);
        let (is_own, is_api) = (class.origin == Origin::ClassPath, class.is_exported());
        let mut table = metadata::Table::default();
        for field in class.field_ids() {
            let (own, number) = (&classes[field], self.image.exposure(field));
            let is_hidden = self.java_type(id) == object() || id == self.vm.class;
            if !is_hidden && (is_own || is_api || number.is_some()) {
                table.field(class, own, number);
            }
        }
        for method in class.method_ids().filter(|&method| !classes[method].is_class_initializer()) {
            let (own, number) = (&classes[method], reflection.number(Deed::Invoke(method)));
            let is_sought = own.is_constructor() || reflection.own_texts.contains(&*own.name);
            let is_shown = is_own || is_api && (own.flags.is_public() || is_sought);
            if (is_shown && !own.annotations.has_marker("Added")) || number.is_some() {
                table.method(class, own, number);
            }
            if let Some(number) = reflection.number(Deed::InvokeExactly(method)) {
                table.exact_call(own, number);
            }
        }
        table.class(class);
        self.image.fresh_string(&table.0)
    }
}
