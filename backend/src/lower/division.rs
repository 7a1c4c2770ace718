//! Lowers division. A constant divisor becomes shifts, or a multiplication by its reciprocal as in
//! Granlund and Montgomery's *Division by Invariant Integers using Multiplication*.

use super::Lowering;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use jflint_ir::Binary;

const DIVISION_BY_ZERO: &str = "division by zero";

impl Lowering<'_> {
    /// Cranelift's divisions raise a signal on zero, and `sdiv` on overflow too.
    pub(super) fn divide(&mut self, op: Binary, x: Value, y: Value) -> Value {
        let ty = self.machine_type(y);
        let minus_one = u64::MAX >> (64 - ty.bits());
        if let Some(divisor) = self.constant(y).filter(|&y| y != 0 && y != minus_one) {
            return match divisor > 1 && ty.bits() >= 32 && self.optimises {
                true => self.divide_by_constant(op, x, divisor),
                false => self.unguarded(op, x, y),
            };
        }
        let is_zero = self.cursor.ins().icmp_imm_u(IntCC::Equal, y, 0);
        self.trap_if(is_zero, DIVISION_BY_ZERO);
        if op != Binary::SDiv {
            return self.unguarded(op, x, y);
        }
        let (done, cold) = (self.new_block(), self.is_cold());
        let result = self.cursor.func.dfg.append_block_param(done, ty);
        let minus_one = self.integer(ty, -1);
        let negates = self.cursor.ins().icmp(IntCC::Equal, y, minus_one);
        self.unlikely(negates, |this, _| {
            let negated = this.cursor.ins().ineg(x);
            this.jump(done, &[negated]);
        });
        let quotient = self.unguarded(op, x, y);
        self.jump(done, &[quotient]);
        self.start(done, cold);
        result
    }

    fn with_constant(&mut self, op: Binary, x: Value, constant: u64) -> Value {
        let constant = self.integer(self.machine_type(x), constant as i64);
        self.unguarded(op, x, constant)
    }

    /// `bits` are those of a divisor other than 0, 1 and -1.
    fn divide_by_constant(&mut self, op: Binary, x: Value, bits: u64) -> Value {
        let spare = 64 - self.machine_type(x).bits();
        let signed = (bits << spare) as i64 >> spare;
        let (quotient, magnitude) = match op {
            Binary::URem if bits.is_power_of_two() => {
                return self.with_constant(Binary::And, x, bits - 1);
            }
            Binary::UDiv | Binary::URem => (self.unsigned_quotient(x, bits), bits),
            _ => (self.signed_quotient(x, signed.unsigned_abs()), signed.unsigned_abs()),
        };
        match op {
            Binary::SDiv if signed < 0 => self.cursor.ins().ineg(quotient),
            Binary::SDiv | Binary::UDiv => quotient,
            _ => {
                let whole = self.with_constant(Binary::Mul, quotient, magnitude);
                self.cursor.ins().isub(x, whole)
            }
        }
    }

    fn signed_quotient(&mut self, x: Value, divisor: u64) -> Value {
        let (bits, log) = (u64::from(self.machine_type(x).bits()), ceiling_log2(divisor));
        let sign = self.with_constant(Binary::SShr, x, bits - 1);
        if divisor.is_power_of_two() {
            let bias =
                self.with_constant(Binary::UShr, if log == 1 { x } else { sign }, bits - log);
            let biased = self.cursor.ins().iadd(x, bias);
            return self.with_constant(Binary::SShr, biased, log);
        }
        let reciprocal = ((1u128 << (bits - 1 + log)) / u128::from(divisor)) as u64 + 1;
        let floor = if bits == 32 {
            let wide = self.cursor.ins().sextend(I64, x);
            let product = self.with_constant(Binary::Mul, wide, reciprocal);
            let floor = self.with_constant(Binary::SShr, product, 31 + log);
            self.cursor.ins().ireduce(I32, floor)
        } else {
            // The reciprocal's top bit is set, so a signed product lacks one `x`.
            let high = self.with_constant(Binary::SMulHigh, x, reciprocal);
            let high = self.cursor.ins().iadd(high, x);
            self.with_constant(Binary::SShr, high, log - 1)
        };
        self.cursor.ins().isub(floor, sign)
    }

    fn unsigned_quotient(&mut self, x: Value, divisor: u64) -> Value {
        let log = ceiling_log2(divisor);
        if divisor.is_power_of_two() {
            return self.with_constant(Binary::UShr, x, log);
        }
        if self.machine_type(x) == I32 {
            let wide = self.cursor.ins().uextend(I64, x);
            let quotient = self.with_constant(Binary::UMulHigh, wide, u64::MAX / divisor + 1);
            return self.cursor.ins().ireduce(I32, quotient);
        }
        // The reciprocal has 65 bits, of which the highest is added without overflow.
        let excess = (1u128 << log) - u128::from(divisor);
        let reciprocal = ((excess << 64) / u128::from(divisor)) as u64 + 1;
        let high = self.with_constant(Binary::UMulHigh, x, reciprocal);
        let rest = self.cursor.ins().isub(x, high);
        let half = self.with_constant(Binary::UShr, rest, 1);
        let sum = self.cursor.ins().iadd(high, half);
        self.with_constant(Binary::UShr, sum, log - 1)
    }
}

fn ceiling_log2(number: u64) -> u64 {
    u64::from((number - 1).ilog2()) + 1
}
