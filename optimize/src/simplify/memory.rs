//! Removes loads whose results are known: from constants, from allocations in sight, and from
//! places that were read or written with nothing since that could have changed them.
//!
//! An object is known by its root, whatever view it is reached through.

use super::Simplifier;
use super::cells::{Cell, Index, Memory};
use super::output::Question;
use crate::analysis::Writes;
use jflint_ir::*;

/// How many of a new object's fields are remembered.
const MAX_FIELDS: usize = 20;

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
            let mut cells = self.memory.cells().iter().rev();
            let known = cells.find(|cell| (cell.object, cell.index) == (object, index)).copied();
            let is_interned = matches!(self.out.op(object), Some(Op::Intern(..)));
            let is_built = field.once && (is_interned || self.data(object).is_some());
            let known = known
                .map(|it| it.contents)
                .or_else(|| is_built.then(|| self.initial(object, index))?);
            return known.filter(|&it| self.out.ty(it) == field.ty).unwrap_or_else(|| {
                self.publish(known.as_slice());
                let contents = self.out.emit(op, args, pos).expect("a load has a result");
                self.memory.add(self.cell(slot, args, contents));
                contents
            });
        }
        let question = Question::Result(op, [object].iter().chain(&args[1..]).copied().collect());
        let latest = self.out.recall(&question).and_then(|answer| answer.value);
        let initial = self.initial(object, index).or_else(|| self.constant_tag(latest?));
        let earlier = self.out.answers(&question).filter_map(|answer| answer.value);
        let known = initial.into_iter().chain(earlier).find(|&it| self.out.ty(it) == field.ty);
        known.unwrap_or_else(|| {
            let contents = self.out.emit(op, args, pos).expect("a load has a result");
            // It is one object, whatever its type.
            latest.into_iter().for_each(|latest| self.out.alias(contents, latest));
            self.out.learn(question, 0, Some(contents));
            contents
        })
    }

    /// What a place held when its object was made. After a test of a tag that will always fail, an
    /// object is seen at a type whose places it may lack.
    fn initial(&mut self, object: Value, index: Index) -> Option<Value> {
        match (self.out.source(object)?, index) {
            ((Op::New(_) | Op::Intern(..), fields), Index::Field(at)) => {
                fields.get(at as usize).copied()
            }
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
        let stored = self.cell(slot, args, args[args.len() - 1]);
        let has_it = |it: &Cell| Cell { is_settled: stored.is_settled, ..*it } == stored;
        if !self.memory.cells().iter().any(has_it) {
            self.out.emit(Op::Store(slot, Order::Plain), args, pos);
            let mut memory = std::mem::take(&mut self.memory);
            memory.retain(|memory, cell| !self.may_disturb(memory, cell, &stored));
            self.memory = memory;
        }
        self.memory.add(stored);
    }

    fn cell(&self, slot: Slot, args: &[Value], contents: Value) -> Cell {
        let (object, index, field) = self.place(slot, args);
        let (class, held) = (Writes::place(slot, field.ty), self.out.root(contents));
        Cell { object, index, class, is_settled: field.once, contents, held }
    }

    /// Notes that other code may come by these values.
    pub(super) fn publish(&mut self, values: &[Value]) {
        values.iter().for_each(|&value| self.memory.publish(self.out.root(value)));
    }

    /// Whether a store may go to a place that is known by another name.
    fn may_disturb(&self, memory: &Memory, known: &Cell, stored: &Cell) -> bool {
        if known.object == stored.object {
            return known.index != stored.index && self.may_alias(known, stored);
        }
        (stored.is_settled || !known.is_settled)
            && self.may_alias(known, stored)
            && !(memory.is_private(known.object) || memory.is_private(stored.object))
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
        let made = if let Op::New(ty) = op { ty.fields() } else { None };
        let fields = made.map_or(&[][..], |(fields, _)| fields);
        if let Some(object) = result.filter(|_| fields.iter().any(|field| field.mutable)) {
            self.memory.add_private(object);
        }
        for (at, &arg) in args.iter().enumerate() {
            match fields.get(at).zip(result).filter(|(it, _)| it.mutable && at < MAX_FIELDS) {
                Some((field, object)) => {
                    let is_blank = matches!(self.out.op(arg), Some(Op::Null(_) | Op::Number(_, 0)));
                    let cell = self.cell(Slot::Field(at as u32), &[object], arg);
                    self.memory.add(Cell { is_settled: field.once && !is_blank, ..cell });
                }
                None => self.publish(&[arg]),
            }
        }
        self.memory.forget(self.program.summaries.effects.of_op(op, |at| self.out.ty(args[at])));
    }
}
