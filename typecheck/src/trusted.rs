//! The trusted primitives: operations whose types the checker states but cannot justify.

use crate::error::{Checked, all_equal, equal, require, unsuitable};
use crate::kinds::{has_kind, represented};
use crate::rules::{coercion, element, global, operands, tagged};
use jflint_ir::{Definitions, GlobalDef, Kind, Op, Primitive, Shape, Type};

/// Each trusted operation with its type, as `docs/il.md` lists them. `[a]` is any record with
/// elements of `a`, and `n` any number. IL cannot add to this table.
pub const TRUSTED: &[(&str, &str)] = &[
    ("new", "(every field, then for an array: i32, a) -> the record"),
    ("variant", "(every field) -> the sum"),
    ("if_subtag", "(tag(a), tag(b)) -> a => b, or fails"),
    ("if_same_tag", "(tag(a), tag(b)) -> a => b, or fails"),
    ("tag.new", "<a>() -> tag(a)"),
    ("tag.child", "(tag(b), a => b) -> tag(a)"),
    ("tag.apply", "family F: (tag(a)) -> tag(F(a))"),
    ("tag.lookup", "key F: (tag(a)) -> F(a)?"),
    ("array.copy", "(a => b, [a], i32, [mut b], i32, i32)"),
    ("array.fill", "([mut a], i32, i32, a)"),
    ("array.mismatch", "([n], i64, [n], i64, i64) -> i64"),
    ("array.read", "<n>([n], i64) -> n"),
    ("array.write", "([mut n], i64, n)"),
    ("array.to_raw", "([n], i64, i64, i64)"),
    ("array.from_raw", "([mut n], i64, i64, i64)"),
    ("array.address", "([mut n]) -> i64"),
    ("raw.load", "<n>(i64) -> n"),
    ("raw.store", "(i64, n)"),
    ("call_c", "(numbers) -> a number or nothing"),
    ("weak.new", "(a) -> weak(a)"),
    ("soft.new", "(a) -> weak(a)"),
    ("weak.get", "(weak(a)) -> a?"),
    ("collect", "()"),
    ("fence", "()"),
    ("stack.capture", "([mut i64]) -> i32"),
    ("thread.number", "() -> i32"),
    ("code.export", "(fn(i64) -> i64) -> i64"),
];

pub(crate) fn type_of(defs: &Definitions, op: Op, args: &[Type]) -> Checked<Option<Type>> {
    let definition = op.global().map(|id| global(defs, id)).transpose()?;
    let applied = |function: Type| {
        let argument = tagged(operands::<1>(args)?[0])?;
        has_kind(Kind::Ref, argument).map(|()| function.apply(argument))
    };
    Ok(Some(match (op, definition) {
        (Op::CallC(_), Some(GlobalDef::Import(import))) => {
            all_equal(import.signature.params.iter().copied(), args)?;
            return Ok(import.signature.result);
        }
        (Op::TagNew(ty), _) => operands::<0>(args).and(represented(ty)).map(|()| ty.tag())?,
        (Op::TagApply(_), Some(GlobalDef::Family(family))) => applied(family.function)?.tag(),
        (Op::TagLookup(_), Some(&GlobalDef::Key(function))) => applied(function)?.nullable(),
        (Op::ArrayRead(scalar), _) => {
            let [array, offset] = operands(args)?;
            numbers(array, false).and(wide(&[offset])).map(|()| Type::scalar(scalar))?
        }
        (Op::RawLoad(scalar), _) => wide(&operands::<1>(args)?).map(|()| Type::scalar(scalar))?,
        (Op::Primitive(primitive), _) => return type_of_primitive(primitive, args),
        _ => return Err("the operation names a global of the wrong sort".into()),
    }))
}

fn type_of_primitive(primitive: Primitive, args: &[Type]) -> Checked<Option<Type>> {
    let nothing = |checked: Checked| checked.map(|()| None);
    let giving = |checked: Checked, result: Type| checked.map(|()| Some(result));
    match primitive {
        Primitive::TagChild => {
            let [parent, evidence] = operands(args)?;
            let (child, above) = coercion(evidence)?;
            giving(equal(tagged(parent)?, above), child.tag())
        }
        Primitive::ArrayCopy => {
            let [evidence, source, from, target, to, length] = operands(args)?;
            equal(Type::coercion(element(source)?.ty, mutable_element(target)?), evidence)?;
            nothing(indices(&[from, to, length]))
        }
        Primitive::ArrayFill => {
            let [array, from, length, value] = operands(args)?;
            nothing(equal(mutable_element(array)?, value).and(indices(&[from, length])))
        }
        Primitive::ArrayMismatch => {
            let [a, a_offset, b, b_offset, bytes] = operands(args)?;
            numbers(a, false).and(numbers(b, false))?;
            giving(wide(&[a_offset, b_offset, bytes]), Type::i64())
        }
        Primitive::ArrayWrite => {
            let [array, offset, value] = operands(args)?;
            nothing(numbers(array, true).and(wide(&[offset])).and(scalar(value)))
        }
        Primitive::ArrayToRaw | Primitive::ArrayFromRaw => {
            let [array, offset, address, bytes] = operands(args)?;
            numbers(array, primitive == Primitive::ArrayFromRaw)?;
            nothing(wide(&[offset, address, bytes]))
        }
        Primitive::ArrayAddress => giving(numbers(operands::<1>(args)?[0], true), Type::i64()),
        Primitive::RawStore => {
            let [address, value] = operands(args)?;
            nothing(wide(&[address]).and(scalar(value)))
        }
        Primitive::WeakNew | Primitive::SoftNew => {
            let [target] = operands(args)?;
            giving(has_kind(Kind::Ref, target), target.weak())
        }
        Primitive::WeakGet => {
            let [weak] = operands(args)?;
            let Shape::Weak(target) = *weak.shape() else {
                return unsuitable("a weak pointer", weak);
            };
            Ok(Some(target.nullable()))
        }
        Primitive::Collect | Primitive::Fence => nothing(operands::<0>(args).map(drop)),
        Primitive::ThreadNumber => giving(operands::<0>(args).map(drop), Type::i32()),
        Primitive::CodeExport => {
            let [code] = operands(args)?;
            giving(equal(Type::code(&[Type::i64()], Some(Type::i64()), None), code), Type::i64())
        }
        Primitive::StackCapture => {
            let [array] = operands(args)?;
            giving(equal(Type::i64(), mutable_element(array)?), Type::i32())
        }
    }
}

fn mutable_element(array: Type) -> Checked<Type> {
    let element = element(array)?;
    require(element.mutable, "a record with mutable elements", array).map(|()| element.ty)
}

fn numbers(array: Type, written: bool) -> Checked {
    scalar(if written { mutable_element(array)? } else { element(array)?.ty })
}

pub(crate) fn scalar(ty: Type) -> Checked {
    require(ty.as_scalar().is_some(), "a number", ty)
}

fn indices(types: &[Type]) -> Checked {
    types.iter().try_for_each(|&ty| equal(Type::i32(), ty))
}

fn wide(types: &[Type]) -> Checked {
    types.iter().try_for_each(|&ty| equal(Type::i64(), ty))
}
