//! Lowers operations on vectors.

use super::Lowering;
use super::memory::{OUT_OF_BOUNDS, Region};
use crate::layout::Repr;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, Endianness, InstBuilder, MemFlagsData, types};
use jflint_ir::{Bounds, Convert, Lanes, Scalar, Value};

impl Lowering<'_> {
    pub(super) fn lanes(&mut self, op: Lanes, args: &[Value]) -> Option<clif::Value> {
        let first = self.value(args[0]);
        Some(match op {
            Lanes::Splat | Lanes::Steps => {
                let lane = self.type_of(args[0]).as_scalar()?;
                let ty = Repr::Vector(lane).in_register();
                let splat = self.cursor.ins().splat(ty, first);
                if op == Lanes::Splat {
                    return Some(splat);
                }
                let width = lane.bytes() as u8;
                let steps: Vec<_> =
                    (0..16).map(|at| if at % width == 0 { at / width } else { 0 }).collect();
                let steps = self.cursor.func.dfg.constants.insert(steps.into());
                let steps = self.cursor.ins().vconst(ty, steps);
                self.cursor.ins().iadd(splat, steps)
            }
            Lanes::WidenUnsigned(false) => self.cursor.ins().uwiden_low(first),
            Lanes::WidenUnsigned(true) => self.cursor.ins().uwiden_high(first),
            Lanes::Narrow => self.low_halves(self.operands(args))?,
            Lanes::Convert(Convert::SignedToFloat) => {
                self.cursor.ins().fcvt_from_sint(types::F32X4, first)
            }
            Lanes::Convert(_) => self.cursor.ins().fcvt_to_sint_sat(types::I32X4, first),
            Lanes::Compare(op) => self.compare(op, args[0], args[1]),
            Lanes::Select => {
                let [mask, yes, no] = self.operands(args);
                self.cursor.ins().bitselect(mask, yes, no)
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

    fn low_halves(&mut self, vectors: [clif::Value; 2]) -> Option<clif::Value> {
        let half = self.machine_type(vectors[0]).split_lanes()?;
        let (width, flags) = (
            half.lane_type().bytes() as u8,
            MemFlagsData::new().with_endianness(Endianness::Little),
        );
        let [a, b] = vectors.map(|it| self.cursor.ins().bitcast(types::I8X16, flags, it));
        let places: Vec<_> = (0..16).map(|at| at / width * 2 * width + at % width).collect();
        let places = self.cursor.func.dfg.immediates.push(places.into());
        let bytes = self.cursor.ins().shuffle(a, b, places);
        Some(self.cursor.ins().bitcast(half, flags, bytes))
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
