//! Java's arithmetic and comparisons.

use jflint_ir::{Binary, Compare, Convert, Op, Scalar, Unary, Value};

use super::code::Code;
use super::types::scalar_of;
use crate::classes::{Descriptor, JavaType, Primitive};
use crate::lambda_jvm::{BinaryOp, Comparison, Condition, Numeric};
use crate::vm::Helper;

pub(super) fn scalar(numeric: Numeric) -> Scalar {
    match numeric {
        Numeric::Int => Scalar::I32,
        Numeric::Long => Scalar::I64,
        Numeric::Float => Scalar::F32,
        Numeric::Double => Scalar::F64,
    }
}

impl Code<'_, '_, '_> {
    pub fn binary(
        &mut self,
        numeric: Numeric,
        op: BinaryOp,
        a: Value,
        b: Value,
        b_is_not_zero: bool,
    ) -> Value {
        let op = match (op, scalar(numeric).is_float()) {
            (BinaryOp::Add, true) => Binary::FAdd,
            (BinaryOp::Sub, true) => Binary::FSub,
            (BinaryOp::Mul, true) => Binary::FMul,
            (BinaryOp::Div, true) => Binary::FDiv,
            (_, true) => {
                let (name, descriptor) = if numeric == Numeric::Float {
                    ("jflint_float_remainder", "(FF)F")
                } else {
                    ("jflint_remainder", "(DD)D")
                };
                let descriptor = Descriptor::parse(descriptor).expect("it is well formed");
                return self
                    .call_c(name.into(), descriptor, &[a.into(), b.into()])
                    .expect("it has a result")
                    .number();
            }
            (BinaryOp::Add, _) => Binary::Add,
            (BinaryOp::Sub, _) => Binary::Sub,
            (BinaryOp::Mul, _) => Binary::Mul,
            (BinaryOp::Div, _) => Binary::SDiv,
            (BinaryOp::Rem, _) => Binary::SRem,
            (BinaryOp::Shl, _) => Binary::Shl,
            (BinaryOp::Shr, _) => Binary::SShr,
            (BinaryOp::UnsignedShr, _) => Binary::UShr,
            (BinaryOp::And, _) => Binary::And,
            (BinaryOp::Or, _) => Binary::Or,
            (BinaryOp::Xor, _) => Binary::Xor,
        };
        if op.is_division() && !b_is_not_zero {
            self.guard(b, |code| code.raise(Helper::DivisionByZero, &[]));
        }
        self.b.emit(Op::Binary(op), &[a, b])
    }

    pub fn negate(&mut self, numeric: Numeric, value: Value) -> Value {
        if scalar(numeric).is_float() {
            return self.b.emit(Op::Unary(Unary::FNeg), &[value]);
        }
        let zero = self.b.emit(Op::Number(scalar(numeric), 0), &[]);
        self.b.emit(Op::Binary(Binary::Sub), &[zero, value])
    }

    pub fn convert_number(&mut self, from: Numeric, to: Primitive, value: Value) -> Value {
        let (from, target) = (scalar(from), scalar_of(to));
        let conversion = match (from.is_float(), target.is_float()) {
            (true, true) => Convert::Resize,
            (true, false) => Convert::FloatToSigned,
            (false, true) => Convert::SignedToFloat,
            _ if from.bits() < target.bits() => Convert::SExt,
            _ => Convert::Wrap,
        };
        let value = self.b.emit(Op::Convert(conversion, target), &[value]);
        self.widen(value, JavaType::Primitive(to)).number()
    }

    /// A test that holds exactly when `condition` does, or exactly when it does not, as the flag says.
    pub fn test_integers(&mut self, condition: Condition, a: Value, b: Value) -> Value {
        let (compare, args) = match condition {
            Condition::Eq => (Compare::Eq, [a, b]),
            Condition::Ne => (Compare::Ne, [a, b]),
            Condition::Lt => (Compare::SLt, [a, b]),
            Condition::Le => (Compare::SLe, [a, b]),
            Condition::Gt => (Compare::SLt, [b, a]),
            Condition::Ge => (Compare::SLe, [b, a]),
        };
        self.b.emit(Op::Compare(compare), &args)
    }

    /// Tests a three-way comparison's result against zero. The flag is false if the test is the opposite.
    pub fn test_comparison(
        &mut self,
        comparison: Comparison,
        condition: Condition,
        a: Value,
        b: Value,
    ) -> (Value, bool) {
        if comparison.operands == Numeric::Long {
            return (self.test_integers(condition, a, b), true);
        }
        // Each float comparison fails for NaN, so a condition that NaN meets tests its opposite.
        let (compare, args, holds) = match (condition, comparison.unordered > 0) {
            (Condition::Eq, _) => (Compare::FEq, [a, b], true),
            (Condition::Ne, _) => (Compare::FNe, [a, b], true),
            (Condition::Lt, true) => (Compare::FLt, [a, b], true),
            (Condition::Le, true) => (Compare::FLe, [a, b], true),
            (Condition::Gt, true) => (Compare::FLe, [a, b], false),
            (Condition::Ge, true) => (Compare::FLt, [a, b], false),
            (Condition::Gt, false) => (Compare::FLt, [b, a], true),
            (Condition::Ge, false) => (Compare::FLe, [b, a], true),
            (Condition::Lt, false) => (Compare::FLe, [b, a], false),
            (Condition::Le, false) => (Compare::FLt, [b, a], false),
        };
        (self.b.emit(Op::Compare(compare), &args), holds)
    }

    /// -1, 0 or 1.
    pub fn three_way(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        let mut result = self.int(0);
        for (condition, outcome) in [(Condition::Lt, -1), (Condition::Gt, 1)] {
            let ((test, holds), outcome) =
                (self.test_comparison(comparison, condition, a, b), self.int(outcome));
            result = self.b.emit(
                Op::Select,
                &if holds { [test, outcome, result] } else { [test, result, outcome] },
            );
        }
        result
    }
}
