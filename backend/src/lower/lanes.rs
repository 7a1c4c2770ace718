//! Lowers operations on vectors.

use super::Lowering;
use super::memory::{OUT_OF_BOUNDS, Region};
use crate::layout::Repr;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder};
use jflint_ir::{Bounds, Lanes, Scalar, Value};

impl Lowering<'_> {
    pub(super) fn lanes(&mut self, op: Lanes, args: &[Value]) -> Option<clif::Value> {
        let first = self.value(args[0]);
        Some(match op {
            Lanes::Splat => {
                let lane = self.type_of(args[0]).as_scalar()?;
                self.cursor.ins().splat(Repr::Vector(lane).in_register(), first)
            }
            Lanes::Widen(false) => self.cursor.ins().swiden_low(first),
            Lanes::Widen(true) => self.cursor.ins().swiden_high(first),
            Lanes::Get(lane) => self.cursor.ins().extractlane(first, lane),
            Lanes::Unary(op) => self.unary(op, first),
            Lanes::Binary(op) => self.unguarded(op, first, self.value(args[1])),
            Lanes::Load(bounds) => {
                let (lane, region, base, offset) = self.run_of_elements(bounds, args)?;
                self.load(Repr::Vector(lane), region, base, offset)
            }
            Lanes::Store(bounds) => {
                let (lane, region, base, offset) = self.run_of_elements(bounds, args)?;
                self.store(Repr::Vector(lane), region, base, offset, self.value(args[2]));
                return None;
            }
        })
    }

    /// Where the elements are that a vector holds.
    fn run_of_elements(
        &mut self,
        bounds: Bounds,
        args: &[Value],
    ) -> Option<(Scalar, Region, clif::Value, u32)> {
        let ([array, index], ty) = (self.operands(args), self.type_of(args[0]));
        let (lane, elements) = (ty.element()?.ty.as_scalar()?, self.layouts.record(ty).elements?);
        if bounds == Bounds::Trap {
            let length = self.array(args[0]).length;
            let [start, length] = [index, length].map(|number| self.scale(number, 0));
            let end = self.cursor.ins().iadd_imm_u(start, i64::from(lane.lanes()));
            let outside = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, end, length);
            self.trap_if(outside, OUT_OF_BOUNDS);
        }
        let (base, offset) = self.element_at(array, elements, args[1]);
        Some((lane, Region::of_elements(elements.first, Repr::Number(lane)), base, offset))
    }
}
