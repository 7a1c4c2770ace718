//! `SwitchBootstraps`: the index of the first label, from a given one on, that matches a value.

use super::{CallSite, Site, string_of};
use crate::classfile::assembler::{self, CodeBuilder};
use crate::classfile::opcode::*;
use crate::classfile::{Constant, ConstantPool, Entry, JavaType};

enum Label<'a> {
    Type(JavaType),
    String(&'a [u16]),
    Int(i32),
    /// The enum's internal name, and the constant's name.
    Enum(String, &'a [u16]),
}

/// `on_enum` tells `enumSwitch`, where a string names a constant, from `typeSwitch`.
pub(super) fn link(site: &Site, on_enum: bool) -> Option<CallSite> {
    let [selector, JavaType::INT] = *site.descriptor.parameters() else {
        return None;
    };
    if !selector.is_reference() {
        return same_primitive(site, selector);
    }
    let labels: Vec<_> = (site.arguments.iter())
        .map(|&entry| match entry {
            Entry::Constant(Constant::Class(ty)) => Some(Label::Type(*ty)),
            Entry::Constant(Constant::Int(value)) => Some(Label::Int(*value)),
            Entry::Constant(Constant::String(name)) if on_enum => {
                Some(Label::Enum(selector.internal_name(), name))
            }
            Entry::Constant(Constant::String(text)) => Some(Label::String(text)),
            _ => enum_description(site.pool, entry),
        })
        .collect::<Option<_>>()?;
    Some(site.define_static("Switch", |code| search(code, &labels)))
}

/// A record pattern tests a primitive component against its own type, so every label matches.
fn same_primitive(site: &Site, selector: JavaType) -> Option<CallSite> {
    let JavaType::Primitive(primitive) = selector else { return None };
    let matches = |label: &&Entry| match **label {
        Entry::Constant(Constant::Class(ty)) => ty.is_class(primitive.wrapper()),
        Entry::Dynamic { name, .. } => name == &*selector.descriptor(),
        _ => false,
    };
    let first_allowed = |code: &mut CodeBuilder| {
        code.load(JavaType::INT, selector.slots()).op(IRETURN);
    };
    site.arguments.iter().all(matches).then(|| site.define_static("Switch", first_allowed))
}

/// Reads the dynamic constant `EnumDesc.of(ClassDesc.of(class), name)`.
fn enum_description<'a>(pool: &'a ConstantPool, entry: &Entry) -> Option<Label<'a>> {
    let arguments_of = |entry: &Entry, class: &str| match *entry {
        Entry::Dynamic { bootstrap, ty, .. } if ty.is_class(class) => {
            // The first argument is the factory method.
            pool.bootstraps[usize::from(bootstrap)].arguments.get(1..)
        }
        _ => None,
    };
    let &[class, name] = arguments_of(entry, "java/lang/Enum$EnumDesc")? else {
        return None;
    };
    let &[class] = arguments_of(pool.get(class), "java/lang/constant/ClassDesc")? else {
        return None;
    };
    let class = String::from_utf16_lossy(string_of(pool.get(class))?).replace('.', "/");
    Some(Label::Enum(class, string_of(pool.get(name))?))
}

fn search(code: &mut CodeBuilder, labels: &[Label]) {
    let present = code.label();
    code.op(ALOAD_0).jump(IFNONNULL, present).int(-1).op(IRETURN).bind(present);
    for (index, label) in (0..).zip(labels) {
        let next = code.label();
        code.op(ILOAD_1).int(index).jump(IF_ICMPGT, next);
        test(code, label, next);
        code.int(index).op(IRETURN).bind(next);
    }
    code.int(labels.len() as i32).op(IRETURN);
}

/// Falls through if the value matches.
fn test(code: &mut CodeBuilder, label: &Label, mismatch: assembler::Label) {
    let load_as = |code: &mut CodeBuilder, class: &str, otherwise| {
        code.op(ALOAD_0).class(INSTANCEOF, class).jump(IFEQ, otherwise);
        code.op(ALOAD_0).class(CHECKCAST, class);
    };
    let equals = |code: &mut CodeBuilder| {
        code.invoke(INVOKEVIRTUAL, "java/lang/String", "equals", "(Ljava/lang/Object;)Z")
            .jump(IFEQ, mismatch);
    };
    match label {
        Label::Type(ty) => {
            code.op(ALOAD_0).class(INSTANCEOF, &ty.internal_name()).jump(IFEQ, mismatch);
        }
        Label::String(text) => equals(code.utf16(text).op(ALOAD_0)),
        Label::Enum(class, name) => {
            load_as(code, class, mismatch);
            equals(
                code.invoke(INVOKEVIRTUAL, "java/lang/Enum", "name", "()Ljava/lang/String;")
                    .utf16(name),
            );
        }
        Label::Int(value) => {
            let [not_a_number, compare] = code.labels();
            load_as(code, "java/lang/Number", not_a_number);
            code.invoke(INVOKEVIRTUAL, "java/lang/Number", "intValue", "()I").jump(GOTO, compare);
            load_as(code.bind(not_a_number), "java/lang/Character", mismatch);
            code.invoke(INVOKEVIRTUAL, "java/lang/Character", "charValue", "()C");
            code.bind(compare).int(*value).jump(IF_ICMPNE, mismatch);
        }
    }
}
