//! What the static data says about a class, which is known by its table.

use super::constraints::{Dispatch, Origin, Test};
use jflint_ir::*;
use rustc_hash::FxHashMap;

/// Where a dispatch finds its code, and the type that it expects.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Selector {
    pub key: Option<GlobalId>,
    pub slot: u32,
    tag_field: u32,
    signature: Signature,
}

impl From<Dispatch> for Selector {
    fn from(Dispatch { key, slot, tag, signature, .. }: Dispatch) -> Selector {
        Selector { key, slot, tag_field: tag.field, signature }
    }
}

/// A condition on an origin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Filter {
    /// The tag in this field of its table may pass the test.
    Passes(u32, Test),
    /// Its objects can be seen at this type.
    Fits(Type),
    Answers(Selector),
    /// It is a table in which the dispatch may find code.
    Holds(Selector),
    /// It is code with this many parameters.
    IsCode(usize),
    /// It is a record whose field of this index may hold a value of this kind.
    HasField(usize, Kind),
    /// Its table may have this many fields.
    HasSlot(u32),
}

/// A variable stands for any type of its kind, so one will do for all.
fn blur(ty: Type) -> Type {
    if ty.has_vars() { Type::var(0, ty.kind()) } else { ty }
}

impl Selector {
    pub fn outline(self) -> Selector {
        let Signature { params, result, throws } = self.signature;
        Selector {
            signature: Signature { params: params.map(blur), result: result.map(blur), throws },
            ..self
        }
    }
}

impl Filter {
    /// A filter that admits the same, and does not depend on how variables are numbered.
    pub fn outline(self) -> Filter {
        match self {
            Filter::Fits(ty) => Filter::Fits(Classes::outline(ty)),
            Filter::Answers(selector) => Filter::Answers(selector.outline()),
            Filter::Holds(selector) => Filter::Holds(selector.outline()),
            _ => self,
        }
    }

    /// A filter that admits more, and that others share.
    pub fn wider(self) -> Option<Filter> {
        match self {
            Filter::Answers(Selector { key: Some(key), tag_field, .. }) => {
                Some(Filter::Passes(tag_field, Test::Has(key)))
            }
            Filter::Answers(Selector { slot, .. }) => Some(Filter::HasSlot(slot)),
            Filter::Passes(..) | Filter::HasSlot(1..) => Some(Filter::HasSlot(0)),
            Filter::Fits(ty) => ty
                .fields()?
                .0
                .iter()
                .enumerate()
                .next_back()
                .map(|(at, it)| Filter::HasField(at, it.ty.kind())),
            _ => None,
        }
    }
}

/// A field of a constant table.
#[derive(Clone, Copy)]
struct Slot {
    /// Without its views.
    value: Op,
    /// If it is code.
    signature: Option<Signature>,
}

/// The ancestors of each declared tag, the tables under each key and the fields of each table, worked
/// out once.
#[derive(Default)]
pub struct Index {
    ancestors: SecondaryMap<GlobalId, Vec<GlobalId>>,
    tables: FxHashMap<GlobalId, Vec<GlobalId>>,
    slots: SecondaryMap<GlobalId, Box<[Slot]>>,
    /// Whether a tag with a dictionary may be that of an array.
    arrays_have_entries: bool,
}

impl Index {
    pub fn of(defs: &Definitions) -> Index {
        let mut index = Index::default();
        for (id, global) in defs.globals.iter().filter(|(id, _)| defs.tagged_type(*id).is_some()) {
            let (mut ancestors, mut pending) = (Vec::new(), vec![id]);
            while let Some(tag) = pending.pop() {
                match &defs.globals[tag].def {
                    _ if ancestors.contains(&tag) => continue,
                    GlobalDef::Tag(tag) => {
                        pending.extend(tag.parents.iter().map(|parent| parent.tag))
                    }
                    GlobalDef::AppliedTag { family, .. }
                        if let GlobalDef::Family(family) = &defs.globals[*family].def =>
                    {
                        pending.extend(family.parents.iter().map(|&(parent, _)| parent));
                    }
                    _ => {}
                }
                ancestors.push(tag);
            }
            index.ancestors[id] = ancestors;
            if let GlobalDef::Tag(tag) = &global.def {
                let record = defs.unfold(tag.ty).unwrap_or(tag.ty);
                index.arrays_have_entries |=
                    !tag.entries.is_empty() && record.fields().is_none_or(|it| it.1 != Tail::End);
                for (key, table) in &tag.entries {
                    index.tables.entry(*key).or_default().extend(table.erase().global());
                }
            }
        }
        for (id, global) in &defs.globals {
            if let GlobalDef::Data(data) = &global.def
                && let Some((fields, _)) =
                    data.ty.fields().filter(|_| data.ty.kind() == Kind::Table)
            {
                let slot = |(value, field): (&Const, &Field)| Slot {
                    value: value.erase(),
                    signature: field.ty.as_code(),
                };
                index.slots[id] = data.fields.iter().zip(fields).map(slot).collect();
            }
        }
        index
    }
}

#[derive(Clone, Copy)]
pub struct Classes<'a> {
    pub defs: &'a Definitions,
    pub index: &'a Index,
}

impl<'a> Classes<'a> {
    /// Whether an object of this origin may pass.
    pub fn admits(self, filter: Filter, origin: Origin) -> bool {
        match (filter, origin) {
            (Filter::IsCode(arity), Origin::Code(id)) => {
                self.defs.functions[id].ty.as_code().is_none_or(|it| it.params.len() == arity)
            }
            (Filter::IsCode(_), _) | (_, Origin::Code(_)) => false,
            (Filter::Passes(field, test), Origin::Class(class, _)) => {
                self.tag(class, field).is_some_and(|tag| self.passes(tag, test) != Some(false))
            }
            (Filter::Answers(selector), Origin::Class(class, _)) => {
                self.code(class, selector).is_some()
            }
            (Filter::HasSlot(slot), Origin::Class(class, _)) => {
                self.index.slots[class].len() > slot as usize
            }
            (Filter::Holds(selector), Origin::Data(table)) => self.code(table, selector).is_some(),
            (Filter::Holds(_), Origin::Class(_, ty) | Origin::Allocated(ty)) => {
                ty.kind() == Kind::Table
            }
            (Filter::Answers(selector), Origin::Allocated(ty)) if ty.element().is_some() => {
                self.array_answers(ty, selector)
            }
            (_, Origin::Class(_, ty) | Origin::Allocated(ty)) => Classes::fits(filter, ty),
            (_, Origin::Data(id)) => {
                self.data(id).is_some_and(|data| Classes::fits(filter, data.ty))
            }
        }
    }

    /// Whether a dispatch may find code for an array of this type, whatever its table.
    fn array_answers(self, array: Type, selector: Selector) -> bool {
        let Some(table) =
            array.fields().and_then(|it| it.0.first()).filter(|it| it.ty.kind() == Kind::Table)
        else {
            return false;
        };
        let slots =
            self.defs.unfold(table.ty).unwrap_or(table.ty).fields().filter(|it| it.1 == Tail::End);
        match selector.key {
            Some(_) => self.index.arrays_have_entries,
            None => slots.is_none_or(|(slots, _)| selector.slot < slots.len() as u32),
        }
    }

    /// No coercion reaches into a record, so only variables can make its fields look different.
    fn fits(filter: Filter, own: Type) -> bool {
        if let Filter::HasField(at, kind) = filter {
            return own
                .fields()
                .is_none_or(|it| it.0.get(at).is_some_and(|field| field.ty.kind() == kind));
        }
        let Filter::Fits(seen) = filter else {
            let has_table = own
                .fields()
                .is_some_and(|it| it.0.first().is_some_and(|first| first.ty.kind() == Kind::Table));
            return has_table && own.kind() == Kind::Ref;
        };
        let Some(((own_fields, own_tail), (fields, tail))) = own.fields().zip(seen.fields()) else {
            return own.fields().is_none();
        };
        let agree = |a: &Field, b: &Field| {
            a == b
                || a.mutable == b.mutable
                    && a.ty.kind() == b.ty.kind()
                    && (a.ty.has_vars() || b.ty.has_vars())
        };
        let ends_agree = match (own_tail, tail) {
            (_, Tail::Open(_)) => own_fields.len() >= fields.len(),
            (Tail::Elements(a), Tail::Elements(b)) => {
                own_fields.len() == fields.len() && agree(&a, &b)
            }
            _ => own_tail == tail && own_fields.len() == fields.len(),
        };
        ends_agree
            && own.kind() == seen.kind()
            && own_fields.iter().zip(fields).rev().all(|(a, b)| agree(a, b))
    }

    fn outline(ty: Type) -> Type {
        let Some((fields, tail)) = ty.fields() else { return ty };
        let field = |field: Field| Field { ty: blur(field.ty), ..field };
        let tail = match tail {
            Tail::Elements(element) => Tail::Elements(field(element)),
            Tail::Open(rest) => Tail::Open(blur(rest)),
            Tail::End => Tail::End,
        };
        let row = Type::row(0, fields.iter().copied().map(field), tail);
        Type::new(if ty.kind() == Kind::Table { Shape::Table(row) } else { Shape::Record(row) })
    }

    /// Whether a tag passes a test, if that is known.
    pub fn passes(self, tag: GlobalId, test: Test) -> Option<bool> {
        match test {
            Test::Descends(ancestor) => self.descends(tag, ancestor),
            Test::Has(key) => self.declared(tag).map(|_| self.entry(tag, key).is_some()),
        }
    }

    pub fn tables(self, key: GlobalId) -> impl Iterator<Item = GlobalId> {
        self.index.tables.get(&key).into_iter().flatten().copied()
    }

    pub fn data(self, id: GlobalId) -> Option<&'a Data> {
        if let GlobalDef::Data(data) = &self.defs.globals[id].def { Some(data) } else { None }
    }

    pub fn declared(self, tag: GlobalId) -> Option<&'a TagDef> {
        if let GlobalDef::Tag(tag) = &self.defs.globals[tag].def { Some(tag) } else { None }
    }

    pub fn tag(self, class: GlobalId, field: u32) -> Option<GlobalId> {
        let tag = self.index.slots[class].get(field as usize)?.value.global()?;
        self.defs.tagged_type(tag).map(|_| tag)
    }

    /// Whether one tag descends from another, unless that depends on two families' applications.
    pub fn descends(self, tag: GlobalId, ancestor: GlobalId) -> Option<bool> {
        let ancestors = &self.index.ancestors[tag];
        let is_declared = |&tag: &GlobalId| self.declared(tag).is_some();
        let descends = ancestors.contains(&ancestor);
        (descends || is_declared(&ancestor) || ancestors.iter().all(is_declared))
            .then_some(descends)
    }

    /// A tag and all those that it is declared to descend from.
    pub fn ancestors(self, tag: GlobalId) -> &'a [GlobalId] {
        &self.index.ancestors[tag]
    }

    /// A tag and its primary ancestors.
    pub fn lineage(self, tag: GlobalId) -> impl Iterator<Item = GlobalId> {
        std::iter::successors(Some(tag), move |&tag| {
            let mut parents = self.declared(tag)?.parents.iter().map(|parent| parent.tag);
            parents.find(|&parent| self.declared(parent).is_some_and(|it| !it.secondary))
        })
    }

    pub fn entry(self, tag: GlobalId, key: GlobalId) -> Option<&'a Const> {
        self.declared(tag)?.entries.iter().find(|(own, _)| *own == key).map(|(_, table)| table)
    }

    /// The code that a dispatch finds in a class, with its type. `None` if no object of the class
    /// can be the receiver, since it has no such code or the types rule it out.
    pub fn method(self, class: GlobalId, selector: Selector) -> Option<(&'a Const, Signature)> {
        let (table, slot) = self.slot(class, selector)?;
        Some((&self.data(table)?.fields[selector.slot as usize], slot.signature?))
    }

    /// What [`Classes::method`] finds, without its views.
    pub fn code(self, class: GlobalId, selector: Selector) -> Option<Op> {
        self.slot(class, selector).map(|(_, slot)| slot.value)
    }

    fn slot(self, class: GlobalId, selector: Selector) -> Option<(GlobalId, Slot)> {
        let table = match selector.key {
            Some(key) => self.entry(self.tag(class, selector.tag_field)?, key)?.erase().global()?,
            None => class,
        };
        let slot = *self.index.slots[table].get(selector.slot as usize)?;
        may_agree(slot.signature?, selector.signature).then_some((table, slot))
    }
}

/// Coercions never reach into a table, so only variables can make its code's type look different.
fn may_agree(own: Signature, seen: Signature) -> bool {
    let agree = |(own, seen): (&Type, &Type)| own == seen || seen.has_vars();
    own.params.len() == seen.params.len()
        && own.result.is_some() == seen.result.is_some()
        && own
            .params
            .iter()
            .zip(seen.params.iter())
            .chain(own.result.iter().zip(&seen.result))
            .all(agree)
}
