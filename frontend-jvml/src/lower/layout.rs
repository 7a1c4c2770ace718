//! Which fields an object has, and which methods a vtable or an itable has, and in what order.
//!
//! Only a call with more than one target gets a slot, so most vtables are a few words long.

use std::rc::Rc;

use jflint_ir::{Field, Kind, Tail, Type};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::types::{FIRST_FIELD, FIRST_SLOT, over_self, placeholder, scalar_of, self_type};
use crate::classes::{ClassId, FieldId, JavaType, MethodId, Origin};
use crate::link::Site;
use crate::reach::Reach;

pub(super) struct Slots {
    /// The methods that a class adds to its vtable, or that an interface has in its itable.
    own: FxHashMap<ClassId, Vec<MethodId>>,
    /// The method whose slot a call uses.
    of_site: FxHashMap<Site, MethodId>,
}

impl Slots {
    pub fn assign(reach: &Reach) -> Slots {
        let classes = reach.classes;
        let polymorphic = reach
            .sites
            .iter()
            .filter(|s| s.targets.len() > 1 || s.site.method == reach.vm.shallow_copy);
        let mut sites: Vec<_> = polymorphic.map(|facts| facts.site).collect();
        sites.sort_by_key(|site| classes[site.receiver].depth);
        // Methods that every class can override are selected alike if they have one signature.
        let is_open =
            |id: MethodId| classes[id].flags.is_public() || classes[id].flags.is_protected();
        let signature = |id: MethodId| (classes[id].name, classes[id].descriptor);
        let alike = |a, b| a == b || (is_open(a) && is_open(b) && signature(a) == signature(b));
        let mut slots = Slots { own: FxHashMap::default(), of_site: FxHashMap::default() };
        for site in sites {
            let reach = if classes[site.receiver].is_interface() { 1 } else { usize::MAX };
            let mut above =
                classes.ancestry(site.receiver).take(reach).flat_map(|class| slots.own(class.id));
            let shared = above.find(|&&slot| alike(slot, site.method)).copied();
            drop(above);
            if shared.is_none() {
                slots.own.entry(site.receiver).or_default().push(site.method);
            }
            slots.of_site.insert(site, shared.unwrap_or(site.method));
        }
        slots
    }

    pub fn own(&self, class: ClassId) -> &[MethodId] {
        self.own.get(&class).map_or(&[], Vec::as_slice)
    }

    pub fn of_site(&self, site: Site) -> Option<MethodId> {
        self.of_site.get(&site).copied()
    }
}

/// A class's fields and slots, with the inherited ones first.
#[derive(Clone)]
pub(super) struct Layout {
    pub fields: Vec<FieldId>,
    pub field_types: Vec<Field>,
    pub slots: Vec<MethodId>,
    /// The kinds of the rows that subclasses add.
    pub hidden: [Kind; 2],
    /// What `InstOf` unfolds to.
    pub package: Type,
    /// Where the next field would start. It only guides their order: the back end lays them out.
    bytes: u32,
}

impl Layout {
    pub fn index_of(&self, field: FieldId) -> u32 {
        let position = self.fields.iter().position(|&own| own == field);
        FIRST_FIELD + position.expect("a field that is used is laid out") as u32
    }

    pub fn field_end(&self) -> u32 {
        FIRST_FIELD + self.fields.len() as u32
    }

    pub fn slot_end(&self) -> u32 {
        FIRST_SLOT + self.slots.len() as u32
    }
}

impl Lowering<'_, '_> {
    pub(super) fn layout(&mut self, id: ClassId) -> Rc<Layout> {
        if let Some(known) = self.layouts.get(&id) {
            return known.clone();
        }
        let mut layout = match self.classes[id].superclass {
            Some(superclass) => Layout::clone(&self.layout(superclass)),
            None => {
                let (fields, field_types, slots) = Default::default();
                Layout {
                    fields,
                    field_types,
                    slots,
                    hidden: [Kind::Ref; 2],
                    package: Type::i32(),
                    bytes: 8,
                }
            }
        };
        self.add_fields(&mut layout, id);
        layout.slots.extend(self.slots.own(id));
        layout.hidden =
            [Kind::Row(layout.field_end()), Kind::arrow(Kind::Ref, Kind::Row(layout.slot_end()))];
        let (f, m) = (placeholder(5, layout.hidden[0]), placeholder(6, layout.hidden[1]));
        let fields = Type::row(FIRST_FIELD, layout.field_types.iter().copied(), Tail::Open(f));
        let methods =
            over_self(|s| self.method_row(FIRST_SLOT, &layout.slots, s, Tail::Open(m.apply(s))));
        layout.package = Type::exists(&[f, m], self_type(fields, methods));
        self.layouts.entry(id).or_insert(Rc::new(layout)).clone()
    }

    /// The library's fields that no code touches are left out. The rest are packed: each time, the
    /// widest one that needs no padding.
    fn add_fields(&mut self, layout: &mut Layout, id: ClassId) {
        let (classes, reach) = (self.classes, self.reach);
        let kept = |&field: &FieldId| {
            let used = reach.field_use(field);
            !classes[field].flags.is_static()
                && (used.read || used.written || classes[id].origin == Origin::ClassPath)
        };
        let size = |field: FieldId| {
            if let JavaType::Primitive(p) = classes[field].ty { scalar_of(p).bytes() } else { 8 }
        };
        let mut own: Vec<_> = classes[id].field_ids().filter(kept).collect();
        own.sort_by_key(|&field| std::cmp::Reverse(size(field)));
        while !own.is_empty() {
            let field = own.remove(
                own.iter().position(|&field| layout.bytes.is_multiple_of(size(field))).unwrap_or(0),
            );
            layout.bytes = layout.bytes.next_multiple_of(size(field)) + size(field);
            layout.fields.push(field);
            let (ty, once) = (classes[field].ty, super::hints::is_set_once(classes, field));
            layout.field_types.push(Field { once, ..Field::mutable(self.stored_type(ty)) });
        }
    }
}
