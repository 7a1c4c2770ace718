//! `ObjectMethods`: the `toString`, `hashCode` and `equals` of records.

use super::{CallSite, Site, append_method, class_of, string_of};
use crate::classfile::assembler::CodeBuilder;
use crate::classfile::opcode::*;
use crate::classfile::{Entry, FieldAccess, FieldRef, InvokeKind, JavaType, MethodHandle};

pub(super) fn link(site: &Site) -> Option<CallSite> {
    let [record, names, getters @ ..] = &site.arguments[..] else {
        return None;
    };
    let record = class_of(record)?;
    let fields: Vec<_> = (getters.iter())
        .map(|getter| match getter {
            Entry::MethodHandle(MethodHandle::Field(FieldAccess::GetField, field)) => Some(*field),
            _ => None,
        })
        .collect::<Option<_>>()?;
    Some(match &*site.name {
        "toString" => {
            let class = site.classes.load(record.base_class()?).ok()?;
            let names = String::from_utf16_lossy(string_of(names)?);
            let simple_name = site.classes[class].simple_name();
            site.define_static("Record", |code| to_string(code, simple_name, &names, &fields))
        }
        "hashCode" => site.define_static("Record", |code| hash_code(code, &fields)),
        "equals" => site.define_static("Record", |code| equals(code, record, &fields)),
        _ => return None,
    })
}

fn get(code: &mut CodeBuilder, local: u16, field: &FieldRef) {
    code.local(ALOAD, local).field(GETFIELD, &field.class, &field.name, &field.ty.descriptor());
}

fn to_string(code: &mut CodeBuilder, simple_name: &str, names: &str, fields: &[FieldRef]) {
    const BUILDER: &str = "java/lang/StringBuilder";
    let append_text = append_method(JavaType::class("java/lang/String"));
    code.class(NEW, BUILDER).op(DUP).string(&format!("{simple_name}["));
    code.invoke(INVOKESPECIAL, BUILDER, "<init>", "(Ljava/lang/String;)V");
    for (index, (name, field)) in names.split(';').zip(fields).enumerate() {
        let separator = if index == 0 { "" } else { ", " };
        code.string(&format!("{separator}{name}=")).call(InvokeKind::Virtual, append_text);
        get(code, 0, field);
        code.call(InvokeKind::Virtual, append_method(field.ty));
    }
    code.string("]").call(InvokeKind::Virtual, append_text);
    code.invoke(INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;").op(ARETURN);
}

fn hash_code(code: &mut CodeBuilder, fields: &[FieldRef]) {
    code.int(0);
    for field in fields {
        get(code.int(31).op(IMUL), 0, field);
        match field.ty {
            JavaType::Primitive(p) => {
                code.invoke(INVOKESTATIC, p.wrapper(), "hashCode", &format!("({})I", p.letter()))
            }
            // Unlike `Objects.hashCode`, a call from here knows the component's class.
            _ => {
                let [absent, done] = code.labels();
                code.op(DUP).jump(IFNULL, absent);
                code.invoke(INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I").jump(GOTO, done);
                code.bind(absent).op(POP).int(0).bind(done)
            }
        };
        code.op(IADD);
    }
    code.op(IRETURN);
}

fn equals(code: &mut CodeBuilder, record: JavaType, fields: &[FieldRef]) {
    let [same, different] = code.labels();
    let record = record.internal_name();
    code.op(ALOAD_0).op(ALOAD_1).jump(IF_ACMPEQ, same);
    code.op(ALOAD_1).class(INSTANCEOF, &record).jump(IFEQ, different);
    code.op(ALOAD_1).class(CHECKCAST, &record).op(ASTORE_1);
    // The order shows when a component's `equals` has effects; JDK 17 starts from the last.
    for field in fields.iter().rev() {
        get(code, 0, field);
        get(code, 1, field);
        match field.ty {
            JavaType::Primitive(p) => {
                let descriptor = format!("({0}{0})I", p.letter());
                code.invoke(INVOKESTATIC, p.wrapper(), "compare", &descriptor).jump(IFNE, different)
            }
            _ => {
                let next = code.label();
                code.jump(IF_ACMPEQ, next);
                get(code, 0, field);
                code.jump(IFNULL, different);
                get(code, 0, field);
                get(code, 1, field);
                code.invoke(INVOKEVIRTUAL, "java/lang/Object", "equals", "(Ljava/lang/Object;)Z");
                code.jump(IFEQ, different).bind(next)
            }
        };
    }
    code.bind(same).int(1).op(IRETURN).bind(different).int(0).op(IRETURN);
}
