//! Calls of `Unsafe` whose offset is a constant that names a field. Like those on a constant
//! `VarHandle`, they become the access itself, with no switch over the numbers of fields.

use super::synthetic::define;
use crate::classes::*;
use crate::classfile::assembler::CodeBuilder;
use crate::classfile::opcode::*;

/// As in `jflint/Memory.java`: the offset of the first exposed field.
pub(crate) const FIELD_BASE: i64 = 1 << 40;

/// What is done to a field.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Get,
    Set,
    SetVolatile,
    CompareAndSet,
    CompareAndExchange,
    GetAndSet,
    /// With the opcode that combines two `long`s.
    GetAnd(u8),
}

impl Mode {
    /// Of a method of `VarHandle`, or of `Unsafe` without the name of its type.
    pub fn named(name: &str) -> Option<Mode> {
        let orders = ["Volatile", "Acquire", "Release", "Opaque", "Plain"];
        let stem = orders.iter().find_map(|order| name.strip_suffix(order));
        Some(match stem.unwrap_or(name) {
            "get" => Mode::Get,
            "set" | "put" => stem.map_or(Mode::Set, |_| Mode::SetVolatile),
            "compareAndSet" | "weakCompareAndSet" => Mode::CompareAndSet,
            "compareAndExchange" => Mode::CompareAndExchange,
            "getAndSet" => Mode::GetAndSet,
            "getAndAdd" => Mode::GetAnd(LADD),
            "getAndBitwiseAnd" => Mode::GetAnd(LAND),
            "getAndBitwiseOr" => Mode::GetAnd(LOR),
            "getAndBitwiseXor" => Mode::GetAnd(LXOR),
            _ => return None,
        })
    }
}

/// Writes an access to a field of the object in local 1. `value` pushes an operand by its index,
/// and the locals from `spare` on are free. A number is its bits in a `long`, as is the result.
pub(super) fn access(
    code: &mut CodeBuilder,
    mode: Mode,
    (offset, ty): (i64, JavaType),
    spare: u16,
    value: impl Fn(&mut CodeBuilder, usize),
) {
    let (kind, carrier, [load, store]) = match ty.is_reference() {
        true => ("Reference", "Ljava/lang/Object;", [ALOAD, ASTORE]),
        false => ("Bits", "J", [LLOAD, LSTORE]),
    };
    let place = |code: &mut CodeBuilder| _ = code.op(ALOAD_1).int((offset - FIELD_BASE) as i32);
    let call = |code: &mut CodeBuilder, verb: &str, values: usize| {
        let result = if values == 1 { "V" } else { carrier };
        let descriptor = format!("(Ljava/lang/Object;I{}){result}", carrier.repeat(values));
        code.invoke(INVOKESTATIC, "jflint/Machine", &format!("{verb}{kind}"), &descriptor);
    };
    let if_different = |code: &mut CodeBuilder, target| match ty.is_reference() {
        true => _ = code.jump(IF_ACMPNE, target),
        false => _ = code.op(LCMP).jump(IFNE, target),
    };
    let [again, failed, done] = code.labels();
    code.bind(again);
    place(code);
    match mode {
        Mode::Get => call(code, "load", 0),
        Mode::Set | Mode::SetVolatile => {
            value(code, 0);
            call(code, if mode == Mode::Set { "put" } else { "store" }, 1);
        }
        Mode::CompareAndSet | Mode::CompareAndExchange => {
            (0..2).for_each(|index| value(code, index));
            call(code, "exchange", 2);
        }
        Mode::GetAndSet | Mode::GetAnd(_) => {
            call(code, "load", 0);
            code.local(store, spare);
            place(code);
            code.local(load, spare);
            value(code, 0);
            if let Mode::GetAnd(combine) = mode {
                code.local(load, spare).op(combine);
            }
            call(code, "exchange", 2);
            code.local(load, spare);
            if_different(code, again);
            code.local(load, spare);
        }
    }
    if mode == Mode::CompareAndSet {
        value(code, 0);
        if_different(code, failed);
        code.int(1).jump(GOTO, done).bind(failed).int(0).bind(done);
    }
}

/// A static method that stands for a method of `Unsafe` at the offset of a field of type `ty`.
pub(crate) fn direct(
    classes: &Classes,
    method: MethodId,
    offset: i64,
    ty: JavaType,
) -> Option<MethodId> {
    let kind = match ty {
        JavaType::Primitive(Primitive::Int) => "Int",
        JavaType::Primitive(Primitive::Long) => "Long",
        JavaType::Primitive(_) => return None,
        _ => "Reference",
    };
    let (name, descriptor) = (classes[method].name, classes[method].descriptor);
    let mode = Mode::named(&name.contains(kind).then(|| name.replacen(kind, "", 1))?)?;
    let receiver = JavaType::Class(classes[method.class].name);
    let own =
        Descriptor::new(&[&[receiver], descriptor.parameters()].concat(), descriptor.result());
    let class =
        define(classes, method.class, &format!("{name}{offset}"), "java/lang/Object", |class| {
            class.method(Flags::PUBLIC | Flags::STATIC, "call", &own.text(), |code| {
                // The receiver, the object and the offset come first.
                let slot = |index: usize| 4 + index as u16 * ty.slots();
                access(code, mode, (offset, ty), slot(2), |code, index| {
                    code.load(ty, slot(index));
                    if ty == JavaType::INT {
                        code.op(I2L);
                    }
                });
                if descriptor.result() == Some(JavaType::INT) {
                    code.op(L2I);
                }
                code.return_value(descriptor.result());
            });
        });
    Some(MethodId { class: class.ok()?, index: 0 })
}
