//! Calls on a `VarHandle` that is a constant. They become the access itself, with no boxes and no
//! tests of the handle. A call whose types need converting is left to the general adapter.

use super::fields::{self, FIELD_BASE, Mode};
use super::synthetic::{define, from_object};
use crate::classes::*;
use crate::classfile::assembler::CodeBuilder;
use crate::classfile::opcode::*;
use crate::lower::scalar_of;

const ACCESSES: &str = "jflint/Accesses";

/// The fields of `java/lang/invoke/Variable.java`.
pub(crate) struct Variable {
    pub ty: JavaType,
    pub holder: Option<JavaType>,
    pub offset: i64,
    pub swapped: bool,
}

/// The method of `Accesses` for an access mode, and how many values it takes.
fn access(mode: &str) -> Option<(&'static str, usize)> {
    Some(match mode {
        "get" => ("get", 0),
        "set" => ("set", 1),
        "getVolatile" | "getAcquire" | "getOpaque" => ("getVolatile", 0),
        "setVolatile" | "setRelease" | "setOpaque" => ("setVolatile", 1),
        _ if mode.contains("ompareAndSet") => ("compareAndSet", 2),
        _ if mode.starts_with("compareAndExchange") => ("compareAndExchange", 2),
        _ if mode.starts_with("getAndSet") => ("getAndSet", 1),
        _ if mode.starts_with("getAndAdd") => ("getAndAdd", 1),
        _ if mode.starts_with("getAndBitwiseAnd") => ("getAndBitwiseAnd", 1),
        _ if mode.starts_with("getAndBitwiseOr") => ("getAndBitwiseOr", 1),
        _ if mode.starts_with("getAndBitwiseXor") => ("getAndBitwiseXor", 1),
        _ => return None,
    })
}

fn size(ty: JavaType) -> i32 {
    if let JavaType::Primitive(primitive) = ty { scalar_of(primitive).bytes() as i32 } else { 4 }
}

/// A static method that takes the handle, and then what `call` says.
pub(crate) fn direct(
    classes: &Classes,
    handle: ClassId,
    call: &MethodRef,
    variable: &Variable,
) -> Option<MethodId> {
    use Primitive::{Boolean, Char, Double, Float, Long};
    let Variable { ty, holder, offset, swapped } = *variable;
    let ((helper, count), given) = (access(&call.name)?, call.descriptor.parameters());
    let (coordinates, values) = given.split_at_checked(given.len().checked_sub(count)?)?;
    let fits = |from: JavaType, to: JavaType| {
        from == to
            || from.is_reference()
                && to.is_reference()
                && (from == JavaType::class("java/lang/Void")
                    || classes.is_assignable(from, to) == Ok(true))
    };
    let wanted =
        holder.into_iter().chain((offset == 0).then_some(JavaType::INT)).collect::<Vec<_>>();
    let produced = match helper {
        "set" | "setVolatile" => None,
        "compareAndSet" => Some(JavaType::Primitive(Boolean)),
        _ => Some(ty),
    };
    let result = call.descriptor.result();
    let is_exact = wanted.len() == coordinates.len()
        && coordinates
            .iter()
            .zip(wanted)
            .all(|(&from, to)| fits(from, to) && from != JavaType::class("java/lang/Void"))
        && values.iter().all(|&value| fits(value, ty))
        && result.is_none_or(|result| {
            produced.is_some_and(|own| own == result || own.is_reference() && result.is_reference())
        });
    let is_field = holder.is_some() && offset >= FIELD_BASE;
    let is_unsupported = offset == 0 && !matches!(holder, Some(JavaType::Array(_)))
        || matches!(ty, JavaType::Primitive(Float | Double))
        || helper == "getAndAdd" && (ty.is_reference() || ty == JavaType::Primitive(Boolean))
        || helper.starts_with("getAndBitwise") && (ty.is_reference() || !is_field);
    if !is_exact || is_unsupported {
        return None;
    }

    let own = Descriptor::new(&[&[JavaType::Class(classes[handle].name)], given].concat(), result);
    let scale = if let Some(JavaType::Array(array)) = holder { size(array.component()) } else { 0 };
    let key = format!("{helper}{}{}{offset}{swapped}{scale}", call.descriptor, ty.descriptor());
    let class =
        define(classes, handle, &super::polymorphic::spelled(&key), "java/lang/Object", |class| {
            class.method(Flags::PUBLIC | Flags::STATIC, "call", &own.text(), |code| {
                let slot = |index: usize| {
                    let before = values[..index].iter().map(|value| value.slots());
                    1 + coordinates.len() as u16 + before.sum::<u16>()
                };
                let value = |code: &mut CodeBuilder, index: usize| {
                    code.load(values[index], slot(index));
                    match ty {
                        JavaType::Primitive(Char) => _ = code.op(I2S).op(I2L),
                        JavaType::Primitive(primitive) if primitive != Long => _ = code.op(I2L),
                        _ => {}
                    }
                };
                let (carrier, shape) =
                    if ty.is_reference() { ("Ljava/lang/Object;", "") } else { ("J", "IZ") };
                let gives =
                    produced.map_or("V", |_| if helper == "compareAndSet" { "Z" } else { carrier });
                code.op(if holder.is_some() { ALOAD_1 } else { ALOAD_0 });
                if offset == 0 {
                    code.load(JavaType::INT, 2)
                        .op(ALOAD_1)
                        .op(ARRAYLENGTH)
                        .int(size(ty))
                        .int(scale);
                    code.invoke(INVOKESTATIC, ACCESSES, "element", "(IIII)J");
                } else {
                    code.invoke(
                        INVOKESTATIC,
                        "java/util/Objects",
                        "requireNonNull",
                        "(Ljava/lang/Object;)Ljava/lang/Object;",
                    );
                }
                if let Some(mode) = Mode::named(helper).filter(|_| is_field) {
                    fields::access(code.op(POP), mode, (offset, ty), slot(count), value);
                } else {
                    if offset != 0 {
                        code.long(offset);
                    }
                    (0..count).for_each(|index| value(code, index));
                    if !ty.is_reference() {
                        code.int(size(ty)).int(swapped.into());
                    }
                    let descriptor =
                        format!("(Ljava/lang/Object;J{}{shape}){gives}", carrier.repeat(count));
                    code.invoke(INVOKESTATIC, ACCESSES, helper, &descriptor);
                }
                match (gives, result) {
                    ("J", Some(JavaType::Primitive(Char))) => _ = code.op(L2I).op(I2C),
                    ("J", Some(JavaType::Primitive(primitive))) if primitive != Long => {
                        _ = code.op(L2I)
                    }
                    (_, Some(result)) if result.is_reference() => from_object(code, Some(result)),
                    _ => {}
                }
                code.return_value(result);
            });
        });
    Some(MethodId { class: class.ok()?, index: 0 })
}
