//! Folds arithmetic on constants, and applies the identities that help other simplifications.
//! Strength reduction of integers is left to the back end.

use super::Simplifier;
use jflint_ir::*;

impl Simplifier<'_> {
    pub(super) fn fold_arithmetic(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        match (op, args) {
            (Op::Select, &[condition, yes, no]) => self.fold_select(condition, yes, no),
            (Op::Same, &[a, b]) => {
                self.same(a, b).map(|same| self.out.int(Scalar::I8, same.into()))
            }
            (Op::Unary(op), &[a]) => {
                let scalar = self.scalar(a);
                Some(self.out.int(scalar, unary(op, scalar, self.out.number(a)?)?))
            }
            (Op::Binary(op), &[a, b]) => self.fold_binary(op, a, b),
            (Op::Compare(op), &[a, b]) => self.fold_comparison(op, a, b),
            (Op::Convert(op, to), &[a]) => self.fold_conversion(op, to, a),
            _ => None,
        }
    }

    fn scalar(&self, value: Value) -> Scalar {
        self.out.ty(value).as_scalar().expect("the checker saw a number")
    }

    /// Whether the integer is 0 or 1.
    pub(super) fn is_boolean(&self, value: Value) -> bool {
        match self.out.source(value) {
            Some((Op::Compare(_) | Op::Same | Op::Number(_, 0 | 1), _)) => true,
            Some((Op::Convert(Convert::ZExt | Convert::SExt, _), &[inner])) => {
                self.is_boolean(inner)
            }
            Some((Op::Binary(Binary::And), &[_, mask])) => self.out.number(mask) == Some(1),
            Some((Op::Binary(Binary::Xor), &[inner, one])) => {
                self.out.number(one) == Some(1) && self.is_boolean(inner)
            }
            _ => false,
        }
    }

    fn same(&self, a: Value, b: Value) -> Option<bool> {
        let (x, y) = (self.out.root(a), self.out.root(b));
        let is_null = |root| matches!(self.out.op(root), Some(Op::Null(_)));
        let is_present = |root| matches!(self.out.ty(root).kind(), Kind::Ref | Kind::Table);
        if x == y || is_null(x) && is_null(y) {
            return Some(true);
        }
        let differ =
            is_null(x) && is_present(y) || is_null(y) && is_present(x) || self.are_distinct(x, y);
        differ.then_some(false)
    }

    fn fold_select(&mut self, condition: Value, yes: Value, no: Value) -> Option<Value> {
        if let Some((inner, negated)) = self.inner_condition(condition) {
            return Some(
                self.pure(Op::Select, &if negated { [inner, no, yes] } else { [inner, yes, no] }),
            );
        }
        if let Some(truth) = self.truth(condition).or((yes == no).then_some(true)) {
            return Some(if truth { yes } else { no });
        }
        let scalar = self.out.ty(yes).as_scalar().filter(|scalar| !scalar.is_float())?;
        if let Some((Op::Compare(Compare::SLt | Compare::SLe), &[low, high])) =
            self.out.source(condition)
            && ([yes, no] == [low, high] || [yes, no] == [high, low])
        {
            let op = if yes == low { Binary::SMin } else { Binary::SMax };
            return Some(self.pure(Op::Binary(op), &[low, high]));
        }
        // Counting by a flag keeps the choice off the path from one count to the next.
        if let Some((Op::Binary(Binary::Add), &[count, one])) = self.out.source(yes)
            && count == no
            && self.out.number(one) == Some(1)
            && self.is_boolean(condition)
        {
            let flag = self.resize(Convert::ZExt, condition, scalar);
            return Some(self.pure(Op::Binary(Binary::Add), &[count, flag]));
        }
        if let Some((Op::Binary(Binary::Add), &[count, one])) = self.out.source(no)
            && count == yes
            && self.out.number(one) == Some(1)
            && let Some((Op::Compare(compare), &[a, b])) = self.out.source(condition)
            && let Some((opposite, args)) = super::branches::opposite(compare, a, b)
        {
            let opposite = self.pure(Op::Compare(opposite), &args);
            return Some(self.pure(Op::Select, &[opposite, no, yes]));
        }
        let is_flag =
            (self.out.number(yes)?, self.out.number(no)?) == (1, 0) && self.is_boolean(condition);
        is_flag.then(|| self.resize(Convert::ZExt, condition, scalar))
    }

    /// The integer at another width; `widen` is for when that is greater.
    fn resize(&mut self, widen: Convert, value: Value, to: Scalar) -> Value {
        match self.scalar(value).bits().cmp(&to.bits()) {
            std::cmp::Ordering::Equal => value,
            std::cmp::Ordering::Less => self.pure(Op::Convert(widen, to), &[value]),
            std::cmp::Ordering::Greater => self.pure(Op::Convert(Convert::Wrap, to), &[value]),
        }
    }

    fn fold_conversion(&mut self, op: Convert, to: Scalar, value: Value) -> Option<Value> {
        use Convert::*;
        match (op, self.out.source(value)?) {
            (_, (Op::Number(from, bits), _)) => {
                Some(self.out.int(to, convert(op, from, to, bits)?))
            }
            (Wrap, (Op::Convert(first @ (SExt | ZExt | Wrap), _), &[inner]))
            | (SExt, (Op::Convert(first @ (SExt | ZExt), _), &[inner]))
            | (ZExt, (Op::Convert(first @ ZExt, _), &[inner])) => {
                Some(self.resize(first, inner, to))
            }
            (Bitcast, (Op::Convert(Bitcast, _), &[inner])) => Some(inner),
            _ => None,
        }
    }

    fn fold_binary(&mut self, op: Binary, a: Value, b: Value) -> Option<Value> {
        use Binary::*;
        let scalar = self.scalar(a);
        let constant = match (self.out.number(a), self.out.number(b)) {
            (Some(a), Some(b)) => return Some(self.out.int(scalar, binary(op, scalar, a, b)?)),
            (Some(_), None) if matches!(op, Add | Mul | And | Or | Xor | SMin | SMax) => {
                return Some(self.pure(Op::Binary(op), &[b, a]));
            }
            (None, None) if matches!(op, Or | Xor | Add) => {
                return self.fold_rotation(a, b).or_else(|| self.fold_rotation(b, a));
            }
            (_, constant) => constant?,
        };
        match (op, constant, self.out.source(a)) {
            (Add | Sub | Or | Xor | Shl | SShr | UShr | Rotl, 0, _)
            | (Mul | SDiv | UDiv, 1, _)
            | (And, -1, _) => Some(a),
            (Mul | And, 0, _) => Some(b),
            (FDiv, ..) => {
                let reciprocal = self.out.int(scalar, exact_reciprocal(scalar, constant)?);
                Some(self.pure(Op::Binary(FMul), &[a, reciprocal]))
            }
            (And, 1, _) if self.is_boolean(a) => Some(a),
            (Sub, ..) => {
                let negated = self.out.int(scalar, constant.wrapping_neg());
                Some(self.pure(Op::Binary(Add), &[a, negated]))
            }
            (Add | Mul | And | Or | Xor, _, Some((Op::Binary(first), &[inner, other])))
                if first == op =>
            {
                let both =
                    self.out.int(scalar, binary(op, scalar, self.out.number(other)?, constant)?);
                Some(self.pure(Op::Binary(op), &[inner, both]))
            }
            // Masking a sign-extended number down to its own bits extends it with zeros.
            (And, _, Some((Op::Convert(Convert::SExt | Convert::ZExt, _), &[narrow])))
                if constant as u64 == unsigned(self.scalar(narrow), -1) =>
            {
                Some(self.pure(Op::Convert(Convert::ZExt, scalar), &[narrow]))
            }
            _ => None,
        }
    }

    /// Two shifts of one number whose bits together are all of its own.
    fn fold_rotation(&mut self, left: Value, right: Value) -> Option<Value> {
        let (Op::Binary(Binary::Shl), &[value, count]) = self.out.source(left)? else {
            return None;
        };
        let (Op::Binary(Binary::UShr), &[same, rest]) = self.out.source(right)? else {
            return None;
        };
        let bits = i64::from(self.scalar(value).bits());
        let [by, back] =
            [self.out.number(count)?, self.out.number(rest)?].map(|it| it & (bits - 1));
        (value == same && by + back == bits)
            .then(|| self.pure(Op::Binary(Binary::Rotl), &[value, count]))
    }

    fn fold_comparison(&mut self, op: Compare, a: Value, b: Value) -> Option<Value> {
        use Compare::*;
        let scalar = self.scalar(a);
        let is_length = |value| self.out.op(value) == Some(Op::Length);
        let outcome = match (op, self.out.number(a), self.out.number(b)) {
            (_, Some(a), Some(b)) => compare(op, scalar, a, b),
            (Eq | Ne, Some(_), None) => return Some(self.pure(Op::Compare(op), &[b, a])),
            (Eq | Ne | SLt | SLe | ULt | ULe, ..) if a == b => matches!(op, Eq | SLe | ULe),
            (ULt, _, Some(0)) => false,
            (SLt, _, Some(..=0)) if is_length(a) => false,
            (SLe, Some(..=0), _) if is_length(b) => true,
            (Ne, _, Some(0)) | (Eq, _, Some(1)) if self.is_boolean(a) => {
                return Some(self.resize(Convert::ZExt, a, Scalar::I8));
            }
            (Eq | Ne, _, Some(0)) if self.out.op(a) == Some(Op::Binary(Binary::SRem)) => {
                let (bits, _) = self.inner_condition(a)?;
                return Some(self.pure(Op::Compare(op), &[bits, b]));
            }
            _ => return None,
        };
        Some(self.out.int(Scalar::I8, outcome.into()))
    }
}

fn unsigned(scalar: Scalar, bits: i64) -> u64 {
    bits as u64 & u64::MAX >> (64 - scalar.bits())
}

fn float(scalar: Scalar, bits: i64) -> f64 {
    if scalar == Scalar::F32 {
        f32::from_bits(bits as u32).into()
    } else {
        f64::from_bits(bits as u64)
    }
}

/// The bits of a NaN are the processor's choice, so one is never folded. Rounding a basic
/// operation on `f32`s by way of `f64` gives the right result.
fn float_bits(scalar: Scalar, number: f64) -> Option<i64> {
    let bits = if scalar == Scalar::F32 {
        (number as f32).to_bits().into()
    } else {
        number.to_bits() as i64
    };
    (!number.is_nan()).then_some(bits)
}

fn unary(op: Unary, scalar: Scalar, bits: i64) -> Option<i64> {
    let (wide, spare) = (unsigned(scalar, bits), 64 - scalar.bits());
    match op {
        Unary::Clz => Some((wide.leading_zeros() - spare).into()),
        Unary::Ctz => Some(wide.trailing_zeros().min(scalar.bits()).into()),
        Unary::Popcnt => Some(wide.count_ones().into()),
        Unary::Bswap => Some((wide.swap_bytes() >> spare) as i64),
        Unary::FNeg => float_bits(scalar, -float(scalar, bits)),
        Unary::FAbs => float_bits(scalar, float(scalar, bits).abs()),
        Unary::Sqrt => float_bits(scalar, float(scalar, bits).sqrt()),
        _ => None,
    }
}

fn binary(op: Binary, scalar: Scalar, a: i64, b: i64) -> Option<i64> {
    let (count, x, y) = (b as u32 % scalar.bits(), unsigned(scalar, a), unsigned(scalar, b));
    let floats =
        |op: fn(f64, f64) -> f64| float_bits(scalar, op(float(scalar, a), float(scalar, b)));
    Some(match op {
        _ if op.is_division() && b == 0 => return None,
        Binary::Add => a.wrapping_add(b),
        Binary::Sub => a.wrapping_sub(b),
        Binary::Mul => a.wrapping_mul(b),
        Binary::SDiv => a.wrapping_div(b),
        Binary::SRem => a.wrapping_rem(b),
        Binary::UDiv => (x / y) as i64,
        Binary::URem => (x % y) as i64,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::SMin => a.min(b),
        Binary::SMax => a.max(b),
        Binary::Shl => a << count,
        Binary::SShr => a >> count,
        Binary::UShr => (x >> count) as i64,
        Binary::FAdd => floats(|a, b| a + b)?,
        Binary::FSub => floats(|a, b| a - b)?,
        Binary::FMul => floats(|a, b| a * b)?,
        Binary::FDiv => floats(|a, b| a / b)?,
        _ => return None,
    })
}

fn compare(op: Compare, scalar: Scalar, a: i64, b: i64) -> bool {
    let overflows = |exact: Option<i64>| exact.is_none_or(|exact| scalar.normalise(exact) != exact);
    match op {
        Compare::Eq => a == b,
        Compare::Ne => a != b,
        Compare::SLt => a < b,
        Compare::SLe => a <= b,
        Compare::ULt => unsigned(scalar, a) < unsigned(scalar, b),
        Compare::ULe => unsigned(scalar, a) <= unsigned(scalar, b),
        Compare::AddOverflows => overflows(a.checked_add(b)),
        Compare::SubOverflows => overflows(a.checked_sub(b)),
        Compare::MulOverflows => overflows(a.checked_mul(b)),
        Compare::FEq => float(scalar, a) == float(scalar, b),
        Compare::FNe => float(scalar, a) != float(scalar, b),
        Compare::FLt => float(scalar, a) < float(scalar, b),
        Compare::FLe => float(scalar, a) <= float(scalar, b),
    }
}

fn convert(op: Convert, from: Scalar, to: Scalar, bits: i64) -> Option<i64> {
    match (op, to) {
        (Convert::SExt | Convert::Wrap | Convert::Bitcast, _) => Some(bits),
        (Convert::ZExt, _) => Some(unsigned(from, bits) as i64),
        (Convert::SignedToFloat, Scalar::F32) => Some((bits as f32).to_bits().into()),
        (Convert::SignedToFloat, _) => float_bits(to, bits as f64),
        (Convert::FloatToSigned, Scalar::I32) => Some((float(from, bits) as i32).into()),
        (Convert::FloatToSigned, _) => Some(float(from, bits) as i64),
        (Convert::Resize, _) => float_bits(to, float(from, bits)),
        _ => None,
    }
}

/// The bits of one over a power of two, by which multiplying gives just what dividing would.
fn exact_reciprocal(scalar: Scalar, bits: i64) -> Option<i64> {
    if scalar == Scalar::F32 {
        let divisor = f32::from_bits(bits as u32);
        let is_exact = bits << 41 == 0 && divisor.is_normal() && divisor.recip().is_normal();
        return is_exact.then(|| divisor.recip().to_bits().into());
    }
    let divisor = f64::from_bits(bits as u64);
    let is_exact = bits << 12 == 0 && divisor.is_normal() && divisor.recip().is_normal();
    is_exact.then(|| divisor.recip().to_bits() as i64)
}
