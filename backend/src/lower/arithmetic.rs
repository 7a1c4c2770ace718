//! Lowers operations on numbers, with the IL's meaning on every processor.

use super::Lowering;
use crate::layout::scalar_type;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use jflint_ir::{Binary, Block, Body, Compare, Convert, Op, Scalar, Unary, Value as Operand};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

type Operation = (Binary, Operand, Operand);

/// The block that last computed an operation, with its result and its flag.
type Computed = (Block, (Value, Value));

/// The operations that a function tests for overflow.
pub struct Checked(FxHashMap<Operation, Option<Computed>>);

impl Checked {
    pub fn of(body: &Body) -> Checked {
        let insts = body.blocks.values().flat_map(|block| &block.insts);
        let tested = insts.filter_map(|inst| match (inst.op, &inst.args[..]) {
            (Op::Compare(op), &[x, y]) => Some(((overflowing(op)?, x, y), None)),
            _ => None,
        });
        Checked(tested.collect())
    }
}

fn overflowing(test: Compare) -> Option<Binary> {
    match test {
        Compare::AddOverflows => Some(Binary::Add),
        Compare::SubOverflows => Some(Binary::Sub),
        Compare::MulOverflows => Some(Binary::Mul),
        _ => None,
    }
}

impl Lowering<'_> {
    pub(super) fn unary(&mut self, op: Unary, x: Value) -> Value {
        let is_byte = self.machine_type(x) == I8;
        let ins = self.cursor.ins();
        match op {
            Unary::Clz => ins.clz(x),
            Unary::Ctz => ins.ctz(x),
            Unary::Popcnt => ins.popcnt(x),
            Unary::Bswap if is_byte => x,
            Unary::Bswap => ins.bswap(x),
            Unary::FNeg => ins.fneg(x),
            Unary::FAbs => ins.fabs(x),
            Unary::Sqrt => ins.sqrt(x),
            Unary::Floor => ins.floor(x),
            Unary::Ceil => ins.ceil(x),
            Unary::Trunc => ins.trunc(x),
            Unary::Nearest => ins.nearest(x),
        }
    }

    pub(super) fn binary(&mut self, op: Binary, x: Operand, y: Operand) -> Value {
        if self.checked.0.contains_key(&(op, x, y)) {
            return self.with_overflow(op, x, y).0;
        }
        let (x, y) = (self.value(x), self.value(y));
        if op.is_division() { self.divide(op, x, y) } else { self.unguarded(op, x, y) }
    }

    /// An operation's result and whether it overflowed, computed once for both where possible.
    fn with_overflow(&mut self, op: Binary, x: Operand, y: Operand) -> (Value, Value) {
        let key = (op, x, y);
        if let Some(&Some((block, both))) = self.checked.0.get(&key)
            && self.flow.dominates(block, self.block)
        {
            return both;
        }
        let (mut x, mut y) = (self.value(x), self.value(y));
        if op == Binary::Add && self.constant(x).is_some() {
            (x, y) = (y, x);
        }
        let sign_bit = self.machine_type(y).bits() - 1;
        let both = match (op, self.constant(y)) {
            (Binary::Mul, _) => self.cursor.ins().smul_overflow(x, y),
            // Cranelift cannot branch on the overflow flag, but it can on a comparison.
            (_, Some(bits)) => {
                let result = self.unguarded(op, x, y);
                let rises = (op == Binary::Add) == (bits >> sign_bit == 0);
                let wrapped = if rises { IntCC::SignedLessThan } else { IntCC::SignedGreaterThan };
                (result, self.cursor.ins().icmp(wrapped, result, x))
            }
            (Binary::Add, None) => self.cursor.ins().sadd_overflow(x, y),
            (_, None) => self.cursor.ins().ssub_overflow(x, y),
        };
        self.checked.0.insert(key, Some((self.block, both)));
        both
    }

    pub(super) fn unguarded(&mut self, op: Binary, x: Value, y: Value) -> Value {
        if op == Binary::Mul
            && let Some(factor) = self.constant(y)
            && let Some(product) = self.multiply_cheaply(x, factor)
        {
            return product;
        }
        let ins = self.cursor.ins();
        match op {
            Binary::Add => ins.iadd(x, y),
            Binary::Sub => ins.isub(x, y),
            Binary::Mul => ins.imul(x, y),
            Binary::SMulHigh => ins.smulhi(x, y),
            Binary::UMulHigh => ins.umulhi(x, y),
            Binary::SDiv => ins.sdiv(x, y),
            Binary::SRem => ins.srem(x, y),
            Binary::UDiv => ins.udiv(x, y),
            Binary::URem => ins.urem(x, y),
            Binary::And => ins.band(x, y),
            Binary::Or => ins.bor(x, y),
            Binary::Xor => ins.bxor(x, y),
            Binary::SMin => ins.smin(x, y),
            Binary::SMax => ins.smax(x, y),
            Binary::Shl => ins.ishl(x, y),
            Binary::SShr => ins.sshr(x, y),
            Binary::UShr => ins.ushr(x, y),
            Binary::Rotl => ins.rotl(x, y),
            Binary::FAdd => ins.fadd(x, y),
            Binary::FSub => ins.fsub(x, y),
            Binary::FMul => ins.fmul(x, y),
            Binary::FDiv => ins.fdiv(x, y),
            Binary::FMin => ins.fmin(x, y),
            Binary::FMax => ins.fmax(x, y),
            Binary::CopySign => ins.fcopysign(x, y),
        }
    }

    /// A shift, and at most one addition, in place of a multiplication.
    fn multiply_cheaply(&mut self, x: Value, factor: u64) -> Option<Value> {
        let power = [factor, factor.wrapping_sub(1), factor.wrapping_add(1)].into_iter();
        let power = power.take(if factor < 64 { 3 } else { 1 }).find(|it| it.is_power_of_two())?;
        let shifted = self.cursor.ins().ishl_imm_u(x, i64::from(power.ilog2()));
        Some(match factor.cmp(&power) {
            Ordering::Equal => shifted,
            Ordering::Greater => self.cursor.ins().iadd(x, shifted),
            Ordering::Less => self.cursor.ins().isub(shifted, x),
        })
    }

    pub(super) fn compare(&mut self, op: Compare, x: Operand, y: Operand) -> Value {
        if let Some(op) = overflowing(op) {
            return self.with_overflow(op, x, y).1;
        }
        let (x, y) = (self.value(x), self.value(y));
        let ins = self.cursor.ins();
        match op {
            Compare::Eq => ins.icmp(IntCC::Equal, x, y),
            Compare::Ne => ins.icmp(IntCC::NotEqual, x, y),
            Compare::SLt => ins.icmp(IntCC::SignedLessThan, x, y),
            Compare::SLe => ins.icmp(IntCC::SignedLessThanOrEqual, x, y),
            Compare::ULt => ins.icmp(IntCC::UnsignedLessThan, x, y),
            Compare::ULe => ins.icmp(IntCC::UnsignedLessThanOrEqual, x, y),
            Compare::AddOverflows | Compare::SubOverflows | Compare::MulOverflows => unreachable!(),
            Compare::FEq => ins.fcmp(FloatCC::Equal, x, y),
            Compare::FNe => ins.fcmp(FloatCC::NotEqual, x, y),
            Compare::FLt => ins.fcmp(FloatCC::LessThan, x, y),
            Compare::FLe => ins.fcmp(FloatCC::LessThanOrEqual, x, y),
        }
    }

    pub(super) fn convert(&mut self, op: Convert, to: Scalar, x: Value) -> Value {
        let to = scalar_type(to);
        if to == self.machine_type(x) {
            return x;
        }
        let ins = self.cursor.ins();
        match op {
            Convert::SExt => ins.sextend(to, x),
            Convert::ZExt => ins.uextend(to, x),
            Convert::Wrap => ins.ireduce(to, x),
            Convert::SignedToFloat => ins.fcvt_from_sint(to, x),
            Convert::UnsignedToFloat => ins.fcvt_from_uint(to, x),
            Convert::FloatToSigned => ins.fcvt_to_sint_sat(to, x),
            Convert::FloatToUnsigned => ins.fcvt_to_uint_sat(to, x),
            Convert::Resize if to == F64 => ins.fpromote(to, x),
            Convert::Resize => ins.fdemote(to, x),
            Convert::Bitcast => ins.bitcast(to, MemFlagsData::new(), x),
        }
    }

    /// A number's bits as an integer of the same width.
    pub(super) fn bits(&mut self, x: Value) -> Value {
        let ty = self.machine_type(x);
        if ty.is_float() {
            self.cursor.ins().bitcast(ty.as_int(), MemFlagsData::new(), x)
        } else {
            x
        }
    }
}
