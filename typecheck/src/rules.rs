//! The typing rule of each operation, for instructions and constants alike.

use crate::error::{Checked, all_equal, count, ensure, equal, require, unsuitable};
use crate::kinds::{admit, represented, value};
use crate::trusted;
use jflint_ir::*;

/// The type of what `op` gives, if anything, on operands of these types. Its annotations must be
/// well kinded.
pub fn type_of(defs: &Definitions, op: Op, args: &[Type]) -> Result<Option<Type>, crate::Fault> {
    Ok(Some(match op {
        Op::Number(scalar, bits) => {
            ensure(scalar.normalise(bits) == bits, "the number does not fit its type")?;
            operands::<0>(args)?;
            Type::scalar(scalar)
        }
        Op::Null(inner) => operands::<0>(args).and_then(|_| nullable(inner))?,
        Op::Function(id) => operands::<0>(args).and_then(|_| function(defs, id))?,
        Op::Global(id) => operands::<0>(args).and_then(|_| match global(defs, id)? {
            GlobalDef::Data(data) => Ok(data.ty),
            _ => Ok(defs.tagged_type(id).ok_or("only data and tags are values")?.tag()),
        })?,
        Op::Unary(_) | Op::Binary(_) | Op::Compare(_) | Op::Convert(..) | Op::Fma => {
            arithmetic(op, args)?
        }
        Op::Select => {
            let [condition, yes, no] = operands(args)?;
            number(condition, false)?;
            value(yes).and(equal(yes, no)).map(|()| yes)?
        }
        Op::Same => {
            let [a, b] = operands(args)?;
            let sort = |ty: Type| match ty.kind() {
                Kind::Ref | Kind::NullableRef => Ok(Kind::Ref),
                Kind::Table | Kind::NullableTable => Ok(Kind::Table),
                Kind::Code => Ok(Kind::Code),
                _ => unsuitable("a pointer", ty),
            };
            require(sort(a)? == sort(b)?, "a pointer of the same sort", b).map(|()| Type::i8())?
        }
        Op::Lanes(op) => return lanes(op, args),
        _ if op.is_view() => view(defs, op, args)?,
        _ if op.is_evidence() => evidence(defs, op, args)?,
        Op::New(ty) => allocation(ty, args).map(|()| ty)?,
        Op::Intern(ty, id) => {
            ensure(matches!(ty.fields(), Some((_, Tail::End))), "`intern` needs a closed record")?;
            allocation(ty, args)?;
            equal(Type::code(args, Some(ty), None), function(defs, id)?).map(|()| ty)?
        }
        Op::Variant(sum, index) => {
            let (fields, tail) =
                variant(sum, index.into())?.fields().ok_or("a variant is a record")?;
            ensure(tail == Tail::End, "allocation needs a closed row")?;
            all_equal(fields[1..].iter().map(|field| field.ty), args).map(|()| sum)?
        }
        Op::Load(slot, _) => place(slot, args, 0)?.ty,
        Op::Store(slot, _) => return store(slot, args, 1).map(|_| None),
        Op::CompareExchange(slot) => {
            let ty = store(slot, args, 2)?;
            if !ty.kind().is_traced() {
                number(ty, false)?;
            }
            ty
        }
        Op::Length => operands(args).and_then(|[array]| element(array)).map(|_| Type::i32())?,
        Op::Call(..) | Op::CallIndirect => return Ok(call(defs, op, args)?.result),
        _ => return trusted::type_of(defs, op, args),
    }))
}

fn arithmetic(op: Op, args: &[Type]) -> Checked<Type> {
    let (arity, float) = match op {
        Op::Unary(op) => (1, op.is_float()),
        Op::Binary(op) if op.is_shift() => {
            let [value, amount] = operands(args)?;
            return number(value, false).and(number(amount, false)).map(|_| value);
        }
        Op::Binary(op) => (2, op.is_float()),
        Op::Compare(op) => (2, op.is_float()),
        Op::Convert(conversion, to) => return convert(conversion, operands::<1>(args)?[0], to),
        _ => (3, true),
    };
    count("operands", arity, args.len())?;
    number(args[0], float)?;
    args[1..].iter().try_for_each(|&other| equal(args[0], other))?;
    Ok(if let Op::Compare(_) = op { Type::i8() } else { args[0] })
}

fn lanes(op: Lanes, args: &[Type]) -> Checked<Option<Type>> {
    let first = *args.first().ok_or("the operation needs an operand")?;
    let access = Slot::Element(Bounds::Trap);
    let lane = match (op, first.shape()) {
        (Lanes::Splat | Lanes::Steps, _) => first.as_scalar(),
        (Lanes::Load(_), _) => place(access, args, 0)?.ty.as_scalar(),
        (Lanes::Store(_), _) => {
            Some(place(access, args, 1)?).filter(|it| it.mutable).and_then(|it| it.ty.as_scalar())
        }
        (_, &Shape::Vector(lane)) => Some(lane),
        _ => None,
    };
    let Some(lane) = lane.filter(|&lane| op.suits(lane)) else {
        return unsuitable("an operand whose lanes have this operation", first);
    };
    let vector = Type::new(Shape::Vector(lane));
    match op {
        Lanes::Load(_) => {}
        Lanes::Store(_) => return equal(vector, args[2]).map(|()| None),
        Lanes::Binary(op) if op.is_shift() => _ = number(operands::<2>(args)?[1], false)?,
        Lanes::Binary(_) | Lanes::Compare(_) | Lanes::Narrow => {
            all_equal([vector; 2].into_iter(), args)?
        }
        Lanes::Select => all_equal([vector; 3].into_iter(), args)?,
        Lanes::Get(_) => return operands::<1>(args).map(|_| Some(Type::scalar(lane))),
        _ => _ = operands::<1>(args)?,
    }
    Ok(Some(Type::new(Shape::Vector(op.result(lane)))))
}

fn convert(conversion: Convert, ty: Type, to: Scalar) -> Checked<Type> {
    let Some(from) = ty.as_scalar() else { return unsuitable("a number", ty) };
    let floats = (from.is_float(), to.is_float());
    let fits = match conversion {
        Convert::SExt | Convert::ZExt => floats == (false, false) && from.bits() < to.bits(),
        Convert::Wrap => floats == (false, false) && from.bits() > to.bits(),
        Convert::SignedToFloat | Convert::UnsignedToFloat => {
            floats == (false, true) && from.bits() >= 32
        }
        Convert::FloatToSigned | Convert::FloatToUnsigned => {
            floats == (true, false) && to.bits() >= 32
        }
        Convert::Resize => floats == (true, true) && from != to,
        Convert::Bitcast => floats.0 != floats.1 && from.bits() == to.bits(),
    };
    require(fits, "a number that this converts", ty).map(|()| Type::scalar(to))
}

fn view(defs: &Definitions, op: Op, args: &[Type]) -> Checked<Type> {
    count("operands", if matches!(op, Op::Attach | Op::Coerce) { 2 } else { 1 }, args.len())?;
    let subject = args[args.len() - 1];
    let unfolded = |ty: Type| defs.unfold(ty).map_or_else(|| unsuitable("a named type", ty), Ok);
    match op {
        Op::Inst(types) => instance(Quantifier::Forall, subject, &types),
        Op::Fold(named) => equal(unfolded(named)?, subject).map(|()| named),
        Op::Unfold => unfolded(subject),
        Op::Pack(package, witnesses) => {
            equal(instance(Quantifier::Exists, package, &witnesses)?, subject).map(|()| package)
        }
        Op::Open(vars) => instance(Quantifier::Exists, subject, &vars),
        Op::Some => nullable(subject),
        Op::Attach => {
            require(args[0].kind() == Kind::Erased, "evidence", args[0])?;
            represented(subject).map(|()| Type::with(args[0], subject))
        }
        Op::Detach => Ok(parts_of_with(subject)?.1),
        _ => coercion(args[0]).and_then(|(from, to)| equal(from, subject).map(|()| to)),
    }
}

fn evidence(defs: &Definitions, op: Op, args: &[Type]) -> Checked<Type> {
    let (from, to) = match op {
        Op::Evidence => return Ok(parts_of_with(operands::<1>(args)?[0])?.0),
        Op::Coercion(id, types) => {
            let &GlobalDef::Coercion(ty, _) = global(defs, id)? else {
                return Err("this is not a coercion".into());
            };
            let (needs, from, to) = coercion_signature(signature(ty, &types)?)?;
            all_equal(needs.iter().copied(), args)?;
            (from, to)
        }
        Op::Identity(ty) => operands::<0>(args).and(represented(ty)).map(|()| (ty, ty))?,
        Op::Compose => {
            let [first, second] = operands(args)?;
            let (first, second) = (coercion(first)?, coercion(second)?);
            equal(first.1, second.0).map(|()| (first.0, second.1))?
        }
        Op::LiftCode(ty, index) => {
            let (from, to) = coercion(operands::<1>(args)?[0])?;
            let Signature { params, mut result, throws } = signature(ty, &[])?;
            let mut params = params.to_vec();
            let is_result = index as usize == params.len();
            match (params.get_mut(index as usize), &mut result) {
                (Some(param), _) => equal(std::mem::replace(param, from), to)?,
                (None, Some(result)) if is_result => equal(std::mem::replace(result, to), from)?,
                _ => return Err("the code type has no such place".into()),
            }
            (ty, Type::code(&params, result, throws))
        }
        _ => {
            let (from, to) = coercion(operands::<1>(args)?[0])?;
            (nullable(from)?, nullable(to)?)
        }
    };
    Ok(Type::coercion(from, to))
}

/// Reads a named coercion's signature as the evidence that it needs, its source and its target.
pub(crate) fn coercion_signature(code: Signature) -> Checked<(&'static [Type], Type, Type)> {
    let parts = code.params.as_slice().split_last().zip(code.result);
    let ((&from, needs), to) = parts.ok_or("a coercion has a subject and a result")?;
    needs.iter().try_for_each(|&ty| require(ty.kind() == Kind::Erased, "evidence", ty))?;
    represented(from).and(represented(to)).map(|()| (needs, from, to))
}

fn allocation(ty: Type, args: &[Type]) -> Checked {
    let Some((fields, tail)) = ty.fields() else { return unsuitable("a record", ty) };
    let (given, rest) = args.split_at(fields.len().min(args.len()));
    all_equal(fields.iter().map(|field| field.ty), given)?;
    match tail {
        Tail::Open(_) => unsuitable("a closed row", ty),
        Tail::End => count("operands", fields.len(), args.len()),
        Tail::Elements(_) if rest.is_empty() => element(ty).map(drop),
        Tail::Elements(_) => {
            let element = element(ty)?.ty;
            let has_zero = matches!(element.shape(), Shape::Scalar(_) | Shape::Nullable(_));
            let wanted = if has_zero && rest.len() < 2 { 1 } else { 2 };
            all_equal([Type::i32(), element].into_iter().take(wanted), rest)
        }
    }
}

/// The field or element that the first operands name. `extra` more operands must follow them.
fn place(slot: Slot, args: &[Type], extra: usize) -> Checked<Field> {
    match slot {
        Slot::Field(index) => {
            count("operands", 1 + extra, args.len())?;
            let Some((fields, _)) = args[0].fields() else {
                return unsuitable("a record", args[0]);
            };
            let field = fields.get(index as usize).copied();
            field.map_or_else(|| unsuitable("a record with that field", args[0]), Ok)
        }
        Slot::Element(_) => {
            count("operands", 2 + extra, args.len())?;
            equal(Type::i32(), args[1])?;
            element(args[0])
        }
    }
}

fn store(slot: Slot, args: &[Type], values: usize) -> Checked<Type> {
    let field = place(slot, args, values)?;
    require(
        field.mutable && args[0].kind() == Kind::Ref,
        "a record that is mutable there",
        args[0],
    )?;
    args[args.len() - values..].iter().try_for_each(|&value| equal(field.ty, value))?;
    Ok(field.ty)
}

/// Checks a call's operands, and gives the signature of what is called.
pub(crate) fn call(defs: &Definitions, op: Op, args: &[Type]) -> Checked<Signature> {
    let (callee, args) = match (op, args) {
        (Op::Call(id, types), _) => (signature(function(defs, id)?, &types)?, args),
        (Op::CallIndirect, [code, args @ ..]) => (signature(*code, &[])?, args),
        _ => return Err("expected a call".into()),
    };
    all_equal(callee.params.iter().copied(), args).map(|()| callee)
}

/// The signature of a code type, instantiated if there are type arguments.
pub(crate) fn signature(ty: Type, types: &[Type]) -> Checked<Signature> {
    let code = if types.is_empty() { ty } else { instance(Quantifier::Forall, ty, types)? };
    code.as_code().map_or_else(|| unsuitable("code", code), Ok)
}

fn instance(quantifier: Quantifier, ty: Type, types: &[Type]) -> Checked<Type> {
    match ty.shape() {
        Shape::Quantified(found, kinds, body) if *found == quantifier => {
            admit(kinds, types).map(|()| body.instantiate(types))
        }
        _ if quantifier == Quantifier::Forall => unsuitable("a `forall`", ty),
        _ => unsuitable("an `exists`", ty),
    }
}

pub(crate) fn variant(sum: Type, index: i64) -> Checked<Type> {
    let Shape::Sum(rows) = sum.shape() else { return unsuitable("a sum", sum) };
    let row = usize::try_from(index).ok().and_then(|index| rows.get(index));
    row.map_or_else(|| unsuitable("a sum with that variant", sum), |&row| Ok(Type::variant(row)))
}

pub(crate) fn operands<const N: usize>(args: &[Type]) -> Checked<[Type; N]> {
    count("operands", N, args.len()).map(|()| std::array::from_fn(|index| args[index]))
}

pub(crate) fn number(ty: Type, float: bool) -> Checked<Scalar> {
    match ty.as_scalar() {
        Some(scalar) if scalar.is_float() == float => Ok(scalar),
        _ => unsuitable(if float { "a float" } else { "an integer" }, ty),
    }
}

pub(crate) fn element(ty: Type) -> Checked<Field> {
    let element = ty.element().filter(|_| ty.kind() == Kind::Ref);
    element.map_or_else(|| unsuitable("a record with elements", ty), Ok)
}

pub(crate) fn coercion(ty: Type) -> Checked<(Type, Type)> {
    if let Shape::Coercion(from, to) = *ty.shape() {
        Ok((from, to))
    } else {
        unsuitable("a coercion", ty)
    }
}

pub(crate) fn tagged(ty: Type) -> Checked<Type> {
    if let Shape::Tag(inner) = *ty.shape() { Ok(inner) } else { unsuitable("a tag", ty) }
}

fn parts_of_with(ty: Type) -> Checked<(Type, Type)> {
    if let Shape::With(a, b) = *ty.shape() {
        Ok((a, b))
    } else {
        unsuitable("`evidence & value`", ty)
    }
}

fn nullable(ty: Type) -> Checked<Type> {
    require(matches!(ty.kind(), Kind::Ref | Kind::Table), "a non-null pointer", ty)
        .map(|()| ty.nullable())
}

pub(crate) fn function(defs: &Definitions, id: FuncId) -> Checked<Type> {
    Ok(defs.functions.get(id).ok_or("there is no such function")?.ty)
}

pub(crate) fn global(defs: &Definitions, id: GlobalId) -> Checked<&GlobalDef> {
    Ok(&defs.globals.get(id).ok_or("there is no such global")?.def)
}
