//! Locking and unlocking. `jflint/Monitors.java` describes the word that holds an object's lock.

use jflint_ir::{Binary, Compare, Op};

use super::code::{Code, Operand};
use crate::vm::{Helper, LOCK_BITS};

impl Code<'_, '_, '_> {
    pub fn lock(&mut self, object: Operand) {
        self.invoke(self.cx.vm.helper(Helper::MonitorEnter), &[object]);
    }

    /// This makes no call, which could overflow the stack: javac's handler would then try for ever.
    pub fn unlock(&mut self, object: Operand) {
        let (record, slot, order) = self.field_place(object, self.cx.vm.word);
        let word = self.b.emit(Op::Load(slot, order), &[record]);
        let [one, wide_one, full] =
            [1, 1 << LOCK_BITS, (1 << LOCK_BITS) - 1].map(|value| self.int(value));
        let low = self.b.emit(Op::Binary(Binary::And), &[word, full]);
        let is_wide = self.b.emit(Op::Compare(Compare::Eq), &[low, full]);
        let high = self.b.emit(Op::Binary(Binary::Xor), &[word, low]);
        let count = self.b.emit(Op::Select, &[is_wide, high, low]);
        self.guard(count, |code| code.raise(Helper::NotOwner, &[]));
        let step = self.b.emit(Op::Select, &[is_wide, wide_one, one]);
        let word = self.b.emit(Op::Binary(Binary::Sub), &[word, step]);
        self.b.effect(Op::Store(slot, order), &[record, word]);
    }
}
