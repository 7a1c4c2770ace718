//! Reading and writing fields.

use jflint_ir::{Op, Order, Slot, Value};

use super::code::{Code, Operand};
use crate::classes::{FieldAccess, FieldId};

impl Code<'_, '_, '_> {
    pub fn field(
        &mut self,
        access: FieldAccess,
        field: FieldId,
        operands: &[Operand],
    ) -> Option<Operand> {
        let ty = self.cx.classes[field].ty;
        let (record, slot, order) = if access.is_static() {
            self.initialize(field.class);
            if !self.cx.reach.field_use(field).written {
                let value = self.cx.image.static_value(field);
                return Some(self.constant(value));
            }
            let cell = self.cx.static_cell(field);
            (self.b.emit(cell, &[]), Slot::Field(0), self.order(field))
        } else {
            self.field_place(operands[0], field)
        };
        if access.is_put() {
            let value = self.narrow(operands[operands.len() - 1], ty);
            self.b.effect(Op::Store(slot, order), &[record, value]);
            return None;
        }
        let value = self.b.emit(Op::Load(slot, order), &[record]);
        Some(self.widen(value, ty))
    }

    /// The record that holds a field of the operand, and the field's place in it.
    pub fn field_place(&mut self, object: Operand, field: FieldId) -> (Value, Slot, Order) {
        let owner = self.cx.java_type(field.class);
        let object = self.require(object, owner);
        let object = self.at_least(object, owner);
        let index = self.cx.layout(field.class).index_of(field);
        (self.view(object).record, Slot::Field(index), self.order(field))
    }

    pub fn order(&self, field: FieldId) -> Order {
        if self.cx.classes[field].flags.is_volatile() { Order::Atomic } else { Order::Plain }
    }
}
