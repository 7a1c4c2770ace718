//! Locking and unlocking. `jflint/Monitors.java` describes the word that holds an object's lock.
//!
//! While there is one thread, a word that is only a small count is changed in place. That needs no
//! atomic instruction, and lets the optimiser remove the locks of an object that does not escape.

use jflint_ir::{Binary, Block, Compare, Op};

use super::code::{Code, Operand};
use crate::classes::FieldAccess;
use crate::vm::{Helper, LOCK_BITS};

/// The greatest count that a word holds.
const MAX_COUNT: i32 = (1 << LOCK_BITS) - 2;

impl Code<'_, '_, '_> {
    pub fn lock(&mut self, object: Operand) {
        self.count_lock(object, 1, |code| {
            code.invoke(code.cx.vm.helper(Helper::MonitorEnter), &[object]);
        });
    }

    /// Locks for a synchronized method, and gives the landing that unlocks.
    pub fn lock_for_method(&mut self, object: Operand) -> Block {
        self.lock(object);
        let landing = self.b.add_cold_block(&[self.cx.throwable()]);
        self.aside(landing, |code| {
            code.unlock(object);
            code.throw(code.b.param(landing, 0));
        });
        landing
    }

    pub fn unlock(&mut self, object: Operand) {
        self.count_lock(object, -1, |code| {
            let was_held = code.invoke(code.cx.vm.helper(Helper::MonitorExit), &[object]);
            code.guard(was_held.expect("it says whether").number(), |code| {
                code.raise(Helper::NotOwner, &[])
            });
        });
    }

    fn count_lock(&mut self, object: Operand, step: i32, otherwise: impl FnOnce(&mut Self)) {
        let (record, slot, order) = self.field_place(object, self.cx.vm.word);
        let shared =
            self.field(FieldAccess::GetStatic, self.cx.vm.shared, &[]).expect("it is read");
        let old = self.b.emit(Op::Load(slot, order), &[record]);
        let [increment, most] = [step, MAX_COUNT].map(|value| self.int(value));
        let new = self.b.emit(Op::Binary(Binary::Add), &[old, increment]);
        let lesser = self
            .b
            .emit(Op::Binary(Binary::Or), &[if step > 0 { old } else { new }, shared.number()]);
        let is_simple = self.b.emit(Op::Compare(Compare::ULt), &[lesser, most]);
        let done = self.b.add_block(&[]);
        let mark = self.mark();
        self.guard(is_simple, |code| {
            otherwise(code);
            code.b.jump(done, &[]);
        });
        self.b.effect(Op::Store(slot, order), &[record, new]);
        self.b.jump(done, &[]);
        self.forget_since(mark);
        self.b.block = done;
    }
}
