//! Removes loads whose results are known: from constants, from allocations in sight, and from
//! places that were read or written with nothing since that could have changed them.
//!
//! An object is known by its root, whatever view it is reached through.

use super::Simplifier;
use super::output::Question;
use crate::analysis::Writes;
use jflint_ir::*;
use std::rc::Rc;

/// How many places are remembered at once. The oldest make way.
const CAPACITY: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum Index {
    Field(u32),
    Element(Value),
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    object: Value,
    index: Index,
    class: Writes,
    contents: Value,
}

#[derive(Clone, Default)]
pub struct Memory(Option<Rc<Vec<Cell>>>);

impl Memory {
    fn cells(&self) -> &[Cell] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }

    fn retain(&mut self, keep: impl Fn(&Cell) -> bool) {
        if let Some(cells) = self.0.as_mut().filter(|cells| !cells.iter().all(&keep)) {
            Rc::make_mut(cells).retain(keep);
        }
    }

    fn add(&mut self, cell: Cell) {
        let cells = Rc::make_mut(self.0.get_or_insert_default());
        if cells.len() == CAPACITY {
            cells.remove(0);
        }
        cells.push(cell);
    }

    pub fn forget(&mut self, writes: Writes) {
        self.retain(|cell| !cell.class.meets(writes));
    }

    /// Keeps what holds on both of two ways into a block.
    pub fn meet(&mut self, other: &Memory) {
        if !std::ptr::eq(self.cells(), other.cells()) {
            self.retain(|cell| other.cells().contains(cell));
        }
    }
}

impl<'a> Simplifier<'a> {
    fn data(&self, object: Value) -> Option<&'a Data> {
        let Op::Global(id) = self.out.op(object)? else { return None };
        if let GlobalDef::Data(data) = &self.defs.globals[id].def { Some(data) } else { None }
    }

    /// The root of the object that an access is to, the place in it, and what that holds.
    fn place(&self, slot: Slot, args: &[Value]) -> (Value, Index, Field) {
        let record = self.out.ty(args[0]);
        let (index, field) = match slot {
            Slot::Field(at) => (Index::Field(at), record.fields().map(|(all, _)| all[at as usize])),
            Slot::Element(_) => (Index::Element(args[1]), record.element()),
        };
        (self.out.root(args[0]), index, field.expect("the checker saw the place"))
    }

    pub(super) fn load(&mut self, slot: Slot, args: &[Value], pos: Pos) -> Value {
        let op = Op::Load(slot, Order::Plain);
        let (object, index, field) = self.place(slot, args);
        if field.mutable {
            let known = self.memory.cells().iter().rev().find(|cell| {
                (cell.object, cell.index) == (object, index)
                    && self.out.ty(cell.contents) == field.ty
            });
            return known.map(|cell| cell.contents).unwrap_or_else(|| {
                let contents = self.out.emit(op, args, pos).expect("a load has a result");
                self.memory.add(Cell {
                    object,
                    index,
                    class: Writes::place(slot, field.ty),
                    contents,
                });
                contents
            });
        }
        let question = Question::Result(op, [object].iter().chain(&args[1..]).copied().collect());
        let initial = self.initial(object, index);
        let earlier = self.out.answers(&question).filter_map(|answer| answer.value);
        let known = initial.into_iter().chain(earlier).find(|&it| self.out.ty(it) == field.ty);
        known.unwrap_or_else(|| {
            let contents = self.out.emit(op, args, pos);
            self.out.learn(question, 0, contents);
            contents.expect("a load has a result")
        })
    }

    /// What a place held when its object was made. After a test of a tag that will always fail, an
    /// object is seen at a type whose places it may lack.
    fn initial(&mut self, object: Value, index: Index) -> Option<Value> {
        match (self.out.source(object)?, index) {
            ((Op::New(_), fields), Index::Field(at)) => fields.get(at as usize).copied(),
            ((Op::Variant(_, number), _), Index::Field(0)) => {
                Some(self.out.int(Scalar::I32, number.into()))
            }
            ((Op::Variant(..), fields), Index::Field(at)) => fields.get(at as usize - 1).copied(),
            (_, Index::Field(at)) => {
                Some(self.constant(self.data(object)?.fields.get(at as usize)?))
            }
            (_, Index::Element(at)) => {
                let (data, at) = (self.data(object)?, usize::try_from(self.out.number(at)?).ok()?);
                match data.elements.as_ref()? {
                    Elements::Values(values) => Some(self.constant(values.get(at)?)),
                    Elements::Bytes(bytes) => {
                        let scalar = data.ty.element()?.ty.as_scalar()?;
                        let bytes = bytes.chunks(scalar.bytes() as usize).nth(at)?;
                        let bits = bytes.iter().rfold(0, |high, &byte| high << 8 | i64::from(byte));
                        Some(self.out.int(scalar, bits))
                    }
                }
            }
        }
    }

    pub(super) fn store(&mut self, slot: Slot, args: &[Value], pos: Pos) {
        let (object, index, field) = self.place(slot, args);
        let stored = Cell {
            object,
            index,
            class: Writes::place(slot, field.ty),
            contents: args[args.len() - 1],
        };
        if self.memory.cells().contains(&stored) {
            return;
        }
        self.out.emit(Op::Store(slot, Order::Plain), args, pos);
        let mut memory = std::mem::take(&mut self.memory);
        memory.retain(|cell| !self.may_alias(cell, &stored));
        memory.add(stored);
        self.memory = memory;
    }

    fn may_alias(&self, a: &Cell, b: &Cell) -> bool {
        let same_index = match (a.index, b.index) {
            (Index::Element(a), Index::Element(b)) => {
                self.out.number(a).zip(self.out.number(b)).is_none_or(|(a, b)| a == b)
            }
            (a, b) => a == b,
        };
        // No coercion lifts through mutable storage, so only a variable can disguise a place's
        // type.
        let (x, y) = (self.out.ty(a.contents), self.out.ty(b.contents));
        let same_type = x == y || x.has_vars() || y.has_vars();
        same_index && same_type && a.class.meets(b.class) && !self.are_distinct(a.object, b.object)
    }

    /// Whether two roots cannot be one object.
    pub(super) fn are_distinct(&self, a: Value, b: Value) -> bool {
        let is_new = |value| matches!(self.out.op(value), Some(Op::New(_)));
        let is_static = |value| self.data(value).is_some_and(|data| data.ty.fields().is_some());
        // Values are numbered as they are made, and both are in scope, so the lower is the older.
        a != b && (is_new(a.max(b)) || (is_new(a) || is_static(a)) && (is_new(b) || is_static(b)))
    }

    pub(super) fn length(&mut self, array: Value) -> Value {
        let object = self.out.root(array);
        if let Some((Op::New(ty), args)) = self.out.source(object) {
            let given = ty.fields().and_then(|(fields, _)| args.get(fields.len()).copied());
            return given.unwrap_or_else(|| self.out.int(Scalar::I32, 0));
        }
        match self.data(object).and_then(Data::length) {
            Some(length) => self.out.int(Scalar::I32, length as i64),
            None => self.out.shared_by(Op::Length, &[array], &[object], Pos::NONE),
        }
    }

    /// Brings the memory up to date with an operation that has just been emitted.
    pub(super) fn note_effects(&mut self, op: Op, args: &[Value], result: Option<Value>) {
        self.memory.forget(self.program.summaries.effects.of_op(op, |at| self.out.ty(args[at])));
        if let (Op::New(ty), Some(object)) = (op, result) {
            let fields = ty.fields().map_or(&[][..], |(fields, _)| fields);
            for (at, (field, &contents)) in (0..).zip(fields.iter().zip(args)).take(CAPACITY / 2) {
                if field.mutable {
                    let class = Writes::place(Slot::Field(at), field.ty);
                    self.memory.add(Cell { object, index: Index::Field(at), class, contents });
                }
            }
        }
    }
}
