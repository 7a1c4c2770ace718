//! Java's arithmetic on constants. `None` means that the operation throws, or is no arithmetic.

use super::Value;
use crate::classes::Primitive;
use crate::lambda_jvm::{self, BinaryOp, Condition, Edge, Op, Terminator, Test};

pub(crate) fn evaluate(op: &Op, operands: &[Value]) -> Option<Value> {
    match (op, operands) {
        (&Op::Binary(_, op), &[a, b]) => binary(op, a, b),
        (Op::Negate(_), &[Value::Int(a)]) => Some(Value::Int(a.wrapping_neg())),
        (Op::Negate(_), &[Value::Long(a)]) => Some(Value::Long(a.wrapping_neg())),
        (Op::Negate(_), &[Value::Float(a)]) => Some(Value::Float(-a)),
        (Op::Negate(_), &[Value::Double(a)]) => Some(Value::Double(-a)),
        (&Op::Convert(_, to), &[a]) => convert(a, to),
        (Op::Compare(comparison), &[a, b]) => {
            let order = match (a, b) {
                (Value::Float(a), Value::Float(b)) => a.partial_cmp(&b),
                (Value::Double(a), Value::Double(b)) => a.partial_cmp(&b),
                _ => a.bits().partial_cmp(&b.bits()),
            };
            Some(Value::Int(order.map_or(comparison.unordered.into(), |order| order as i32)))
        }
        _ => None,
    }
}

macro_rules! integer {
    ($op:expr, $a:expr, $b:expr, $unsigned:ty) => {
        match $op {
            BinaryOp::Div | BinaryOp::Rem if $b == 0 => return None,
            BinaryOp::Add => $a.wrapping_add($b),
            BinaryOp::Sub => $a.wrapping_sub($b),
            BinaryOp::Mul => $a.wrapping_mul($b),
            BinaryOp::Div => $a.wrapping_div($b),
            BinaryOp::Rem => $a.wrapping_rem($b),
            BinaryOp::Shl => $a.wrapping_shl($b as u32),
            BinaryOp::Shr => $a.wrapping_shr($b as u32),
            BinaryOp::UnsignedShr => ($a as $unsigned).wrapping_shr($b as u32) as _,
            BinaryOp::And => $a & $b,
            BinaryOp::Or => $a | $b,
            BinaryOp::Xor => $a ^ $b,
        }
    };
}

macro_rules! float {
    ($op:expr, $a:expr, $b:expr) => {
        match $op {
            BinaryOp::Add => $a + $b,
            BinaryOp::Sub => $a - $b,
            BinaryOp::Mul => $a * $b,
            BinaryOp::Div => $a / $b,
            _ => $a % $b,
        }
    };
}

fn binary(op: BinaryOp, a: Value, b: Value) -> Option<Value> {
    Some(match (a, b) {
        (Value::Int(a), Value::Int(b)) => Value::Int(integer!(op, a, b, u32)),
        (Value::Long(a), _) => {
            let b = b.bits()?;
            Value::Long(integer!(op, a, b, u64))
        }
        (Value::Float(a), Value::Float(b)) => Value::Float(float!(op, a, b)),
        (Value::Double(a), Value::Double(b)) => Value::Double(float!(op, a, b)),
        _ => return None,
    })
}

pub(crate) fn convert(value: Value, to: Primitive) -> Option<Value> {
    macro_rules! cast {
        ($number:expr) => {
            match to {
                Primitive::Boolean => return None,
                Primitive::Byte => Value::Int(($number as i32 as i8).into()),
                Primitive::Char => Value::Int(($number as i32 as u16).into()),
                Primitive::Short => Value::Int(($number as i32 as i16).into()),
                Primitive::Int => Value::Int($number as i32),
                Primitive::Long => Value::Long($number as _),
                Primitive::Float => Value::Float($number as f32),
                Primitive::Double => Value::Double($number as _),
            }
        };
    }
    Some(match value {
        Value::Float(number) => cast!(f64::from(number)),
        Value::Double(number) => cast!(number),
        _ => cast!(value.bits()?),
    })
}

/// The outcome of a test, if `known` has its operands.
fn decide(test: Test, known: impl Fn(lambda_jvm::Value) -> Option<Value>) -> Option<bool> {
    Some(match test {
        Test::IsNull(a) => known(a)? == Value::Null,
        Test::Same(a, b) => known(a)? == known(b)?,
        Test::Ints(condition, a, b) => {
            let (a, b) = (known(a)?.int()?, known(b)?.int()?);
            match condition {
                Condition::Eq => a == b,
                Condition::Ne => a != b,
                Condition::Lt => a < b,
                Condition::Ge => a >= b,
                Condition::Gt => a > b,
                Condition::Le => a <= b,
            }
        }
    })
}

/// The edge that a terminator takes, if `known` has its operands.
pub(crate) fn taken_edge(
    terminator: &Terminator,
    known: impl Fn(lambda_jvm::Value) -> Option<Value>,
) -> Option<&Edge> {
    match terminator {
        Terminator::Jump(edge) => Some(edge),
        Terminator::Branch { test, then, otherwise } => {
            Some(if decide(*test, known)? { then } else { otherwise })
        }
        Terminator::Switch { value, cases, default } => {
            let found = cases.binary_search_by_key(&known(*value)?.int()?, |case| case.0);
            Some(found.map_or(default, |index| &cases[index].1))
        }
        Terminator::Return(_) | Terminator::Throw(_) => None,
    }
}
