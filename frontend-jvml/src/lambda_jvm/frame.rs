//! The local variables and operand stack of a method, holding SSA values.

use super::flow::SegmentId;
use super::{Value, Values};
use crate::classfile::{Shuffle, SlotKind};

pub(super) type Result<T> = std::result::Result<T, &'static str>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    /// A local that holds nothing, or the second half of a long or a double.
    Unusable,
    Value(Value, SlotKind),
    ReturnAddress(SegmentId),
}

pub(super) struct Frame {
    pub locals: Vec<Slot>,
    pub stack: Vec<Slot>,
    pub max_stack: usize,
}

const UNDERFLOW: &str = "Operand stack underflow";

impl Frame {
    pub fn push(&mut self, slot: Slot) -> Result<()> {
        self.stack.push(slot);
        if matches!(slot, Slot::Value(_, kind) if kind.is_wide()) {
            self.stack.push(Slot::Unusable);
        }
        self.check_depth()
    }

    fn check_depth(&self) -> Result<()> {
        if self.stack.len() > self.max_stack { Err("Operand stack overflow") } else { Ok(()) }
    }

    /// Pops a value of the given kind, or a return address in place of a reference.
    pub fn pop_slot(&mut self, expected: SlotKind) -> Result<Slot> {
        let start = self.boundary(1 + usize::from(expected.is_wide()))?;
        let slot = self.stack[start];
        self.stack.truncate(start);
        match slot {
            Slot::Value(_, kind) if kind == expected => Ok(slot),
            Slot::ReturnAddress(_) if expected == SlotKind::Reference => Ok(slot),
            _ => Err("Bad type on operand stack"),
        }
    }

    pub fn pop(&mut self, expected: SlotKind) -> Result<Value> {
        match self.pop_slot(expected)? {
            Slot::Value(value, _) => Ok(value),
            _ => Err("A return address is used as a reference"),
        }
    }

    /// Pops operands whose kinds are given in the order in which they were pushed.
    pub fn pop_all(&mut self, kinds: impl DoubleEndedIterator<Item = SlotKind>) -> Result<Values> {
        let mut values: Values = kinds.rev().map(|kind| self.pop(kind)).collect::<Result<_>>()?;
        values.reverse();
        Ok(values)
    }

    /// The index of the slot `depth` from the top, which must be where a value starts.
    fn boundary(&self, depth: usize) -> Result<usize> {
        let index = self.stack.len().checked_sub(depth).ok_or(UNDERFLOW)?;
        match self.stack[index] {
            Slot::Unusable => Err("Attempt to split a long or a double on the stack"),
            _ => Ok(index),
        }
    }

    pub fn shuffle(&mut self, shuffle: Shuffle) -> Result<()> {
        match shuffle {
            Shuffle::Pop(count) => self.stack.truncate(self.boundary(count)?),
            Shuffle::Dup { count, under } => {
                let (top, place) = (self.boundary(count)?, self.boundary(count + under)?);
                self.stack.extend_from_within(top..);
                self.stack[place..].rotate_right(count);
            }
            Shuffle::Swap => {
                let (first, second) = (self.boundary(1)?, self.boundary(2)?);
                self.stack.swap(first, second);
            }
        }
        self.check_depth()
    }

    pub fn load(&self, local: u16, expected: SlotKind) -> Result<Value> {
        match self.locals[usize::from(local)] {
            Slot::Value(value, kind) if kind == expected => Ok(value),
            _ => Err("Bad local variable type"),
        }
    }

    pub fn store(&mut self, local: u16, slot: Slot) {
        let local = usize::from(local);
        let is_wide = |slot| matches!(slot, Slot::Value(_, kind) if kind.is_wide());
        if local > 0 && is_wide(self.locals[local - 1]) {
            self.locals[local - 1] = Slot::Unusable;
        }
        if is_wide(slot) {
            self.locals[local + 1] = Slot::Unusable;
        }
        self.locals[local] = slot;
    }

    pub fn replace(&mut self, old: Value, new: Value) {
        for slot in self.locals.iter_mut().chain(&mut self.stack) {
            if let Slot::Value(value, _) = slot
                && *value == old
            {
                *value = new;
            }
        }
    }
}
