//! Turns indices into addresses. A constant that is added to an index goes into the address's offset.

use super::Lowering;
use crate::layout::Elements;
use cranelift_codegen::ir::{self as clif, InstBuilder};
use jflint_ir::{Binary, Body, Convert, Flow, Op, Scalar, SecondaryMap, Value};

/// Every processor can add this many elements in an address, or nearly so.
const REACH: i64 = 4096;

/// The values that serve only as indices, and are another value plus a small constant.
pub struct Offsets(SecondaryMap<Value, Option<(Value, i32)>>);

impl Offsets {
    pub fn of(body: &Body, flow: &Flow) -> Offsets {
        let (mut sums, mut numbers) = (SecondaryMap::new(), SecondaryMap::new());
        let forget = |sums: &mut SecondaryMap<_, _>, value| {
            sums.get(value).copied().flatten().into_iter().for_each(|_| sums[value] = None)
        };
        for block in flow.order().iter().map(|&block| &body.blocks[block]) {
            for inst in &block.insts {
                let index = inst.op.bounds().map(|_| 1);
                let others = inst.args.iter().enumerate().filter(|&(at, _)| Some(at) != index);
                others.for_each(|(_, &arg)| forget(&mut sums, arg));
                match (inst.result, inst.op, &inst.args[..]) {
                    (Some(result), Op::Number(Scalar::I32, number), _) if number.abs() < REACH => {
                        numbers[result] = Some(number as i32)
                    }
                    (Some(result), Op::Binary(Binary::Add), &[x, y]) => {
                        sums[result] = numbers[y].map(|addend| (x, addend))
                    }
                    _ => {}
                }
            }
            block.terminator.uses().for_each(|value| forget(&mut sums, value));
        }
        Offsets(sums)
    }
}

impl Lowering<'_> {
    /// A base and a signed offset for the element at an index that is in bounds.
    pub(super) fn element_at(
        &mut self,
        array: clif::Value,
        elements: Elements,
        index: Value,
    ) -> (clif::Value, u32) {
        let (first, log2_size) = (elements.first.offset, elements.element.log2_size());
        if let Some(index) = self.constant(self.value(index)).filter(|&it| it < REACH as u64) {
            return (array, first + ((index as u32) << log2_size));
        }
        let (rest, addend) = self.offsets.0[index].unwrap_or((index, 0));
        // The sum is in bounds. So the rest may be negative if the addend is positive, and may
        // otherwise have passed the greatest signed number.
        let how = if addend > 0 { Convert::SExt } else { Convert::ZExt };
        let key = (self.value(rest), Op::Convert(how, Scalar::I64));
        let wide = self.extended.get(&key).copied();
        let mut distance = wide.unwrap_or_else(|| self.convert(how, Scalar::I64, key.0));
        self.extended.insert(key, distance);
        if log2_size != 0 {
            distance = self.cursor.ins().ishl_imm_u(distance, i64::from(log2_size));
        }
        (self.cursor.ins().iadd(array, distance), first.wrapping_add_signed(addend << log2_size))
    }
}
