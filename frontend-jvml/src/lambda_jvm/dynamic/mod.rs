//! Links `invokedynamic` at build time, for the bootstrap methods that javac uses.
//!
//! Whatever needs code of its own gets a hidden class, named after its host and the number of its
//! call site there. If that class fails to load, it is named all the same, so that the failure is
//! met where the JVM would meet it: when the call site runs.

mod lambda;
mod record;
mod switch;

use crate::classes::{Classes, Flags, MethodId};
use crate::classfile::assembler::{ClassBuilder, CodeBuilder};
use crate::classfile::{
    Bootstrap, Bytecode, Constant, ConstantPool, Descriptor, Entry, JavaType, Method, MethodHandle,
    MethodRef, Name, Primitive,
};

pub(super) enum CallSite {
    /// An instance of this class, whose constructor takes the arguments.
    Lambda(Name),
    Static(MethodRef),
    Concatenation(Vec<Piece>),
    Unsupported(String),
}

pub(super) enum Piece {
    Text(Vec<u16>),
    Argument(usize),
}

/// A call site that is being linked.
struct Site<'a> {
    classes: &'a Classes,
    caller: MethodId,
    /// Among the call sites of the caller.
    ordinal: u32,
    pool: &'a ConstantPool,
    name: Name,
    descriptor: Descriptor,
    arguments: Vec<&'a Entry>,
}

/// Links the instruction at `offset` in `caller`, whose operand is `index`.
pub(super) fn link(
    classes: &Classes,
    caller: MethodId,
    instructions: &[(u16, Bytecode)],
    offset: u16,
    index: u16,
) -> (Descriptor, CallSite) {
    let pool = &classes[caller].code.as_ref().expect("the caller has code").pool;
    let Entry::InvokeDynamic { bootstrap, name, descriptor } = *pool.get(index) else {
        unreachable!("decoding checks the operand");
    };
    let bootstrap = &pool.bootstraps[usize::from(bootstrap)];
    let site = Site {
        classes,
        caller,
        ordinal: count_call_sites(&instructions[..instructions.partition_point(|i| i.0 < offset)]),
        pool,
        name,
        descriptor,
        arguments: bootstrap.arguments.iter().map(|&index| pool.get(index)).collect(),
    };
    let bootstrap = bootstrap_name(bootstrap);
    let linked = match bootstrap.as_str() {
        "java.lang.invoke.LambdaMetafactory.metafactory"
        | "java.lang.invoke.LambdaMetafactory.altMetafactory" => lambda::link(&site),
        "java.lang.invoke.StringConcatFactory.makeConcatWithConstants" => concatenation(&site),
        "java.lang.invoke.StringConcatFactory.makeConcat" => Some(CallSite::Concatenation(
            (0..descriptor.parameters().len()).map(Piece::Argument).collect(),
        )),
        "java.lang.runtime.ObjectMethods.bootstrap" => record::link(&site),
        "java.lang.runtime.SwitchBootstraps.typeSwitch" => switch::link(&site, false),
        "java.lang.runtime.SwitchBootstraps.enumSwitch" => switch::link(&site, true),
        _ => None,
    };
    let unsupported =
        || CallSite::Unsupported(format!("invokedynamic {name}{descriptor} through {bootstrap}"));
    (descriptor, linked.unwrap_or_else(unsupported))
}

pub(super) fn describe_constant(pool: &ConstantPool, index: u16) -> String {
    match pool.get(index) {
        Entry::Dynamic { bootstrap, .. } => {
            format!(
                "a dynamic constant from {}",
                bootstrap_name(&pool.bootstraps[usize::from(*bootstrap)])
            )
        }
        Entry::MethodType(descriptor) => format!("the method type constant {descriptor}"),
        _ => "a method handle constant".into(),
    }
}

fn bootstrap_name(bootstrap: &Bootstrap) -> String {
    match bootstrap.method {
        MethodHandle::Method(_, m) | MethodHandle::Constructor(m) => {
            format!("{}.{}", m.class, m.name)
        }
        MethodHandle::Field(_, field) => field.to_string(),
    }
}

fn count_call_sites(instructions: &[(u16, Bytecode)]) -> u32 {
    instructions.iter().filter(|i| matches!(i.1, Bytecode::InvokeDynamic(_))).count() as u32
}

impl Site<'_> {
    /// Defines `Host$$KIND$N`, which `fill` completes; it is given the class's name.
    fn define(&self, kind: &str, fill: impl FnOnce(&mut ClassBuilder, &str)) -> Name {
        let host = &self.classes[self.caller.class];
        let before = host.call_sites_before.get_or_init(|| {
            let count =
                |method: &Method| Some(count_call_sites(&method.code.as_ref()?.decode().ok()?));
            let running_total = |total: &mut u32, method| {
                Some(std::mem::replace(total, *total + count(method).unwrap_or(0)))
            };
            host.methods.iter().scan(0, running_total).collect()
        });
        let number = before[self.caller.index as usize] + self.ordinal + 1;
        let name = Name::new(&format!("{}$${kind}${number}", host.name));
        // A failure is remembered under the name.
        let _ = self.classes.define_hidden(host.id, name, || {
            let mut class = ClassBuilder::new(&name, "java/lang/Object");
            class.version = 61;
            class.flags = Flags::FINAL | Flags::SUPER | Flags::SYNTHETIC;
            fill(&mut class, &name);
            class.finish()
        });
        name
    }

    /// Defines a class with one static method, which has the call site's name and type.
    fn define_static(&self, kind: &str, write: impl FnOnce(&mut CodeBuilder)) -> CallSite {
        let descriptor = self.descriptor.text();
        let class = self.define(kind, |class, _| {
            class.method(Flags::STATIC, &self.name, &descriptor, write);
        });
        CallSite::Static(MethodRef::new(&class, &self.name, &descriptor))
    }
}

fn string_of(entry: &Entry) -> Option<&[u16]> {
    match entry {
        Entry::Constant(Constant::String(units)) => Some(units),
        _ => None,
    }
}

fn class_of(entry: &Entry) -> Option<JavaType> {
    match entry {
        Entry::Constant(Constant::Class(ty)) => Some(*ty),
        _ => None,
    }
}

/// In a recipe, U+0001 stands for the next argument and U+0002 for the next constant.
fn concatenation(site: &Site) -> Option<CallSite> {
    let mut constants = site.arguments.iter();
    let recipe = string_of(constants.next()?)?;
    let mut arguments = 0..site.descriptor.parameters().len();
    let mut pieces = Vec::new();
    for unit in recipe {
        let text = match unit {
            1 => {
                pieces.push(Piece::Argument(arguments.next()?));
                continue;
            }
            2 => string_of(constants.next()?)?,
            _ => std::slice::from_ref(unit),
        };
        match pieces.last_mut() {
            Some(Piece::Text(last)) => last.extend(text),
            _ => pieces.push(Piece::Text(text.into())),
        }
    }
    arguments.is_empty().then_some(CallSite::Concatenation(pieces))
}

/// The most strings that one method of `java/lang/Concatenation.java` joins.
pub(super) const MOST_JOINED: usize = 6;
const CONCATENATION: &str = "java/lang/Concatenation";
const STRING: &str = "Ljava/lang/String;";

pub(super) fn join_method(count: usize) -> MethodRef {
    MethodRef::new(CONCATENATION, "join", &format!("({}){STRING}", STRING.repeat(count)))
}

/// The static method that converts `ty` for a concatenation, unless it is a string.
pub(super) fn text_method(ty: JavaType) -> Option<MethodRef> {
    let descriptor = format!("({}){STRING}", converted(ty));
    (!ty.is_class("java/lang/String")).then(|| match ty {
        JavaType::Primitive(_) => MethodRef::new("java/lang/String", "valueOf", &descriptor),
        _ => MethodRef::new(CONCATENATION, "textOf", &descriptor),
    })
}

/// The descriptor of the type that `ty` is turned into text as.
fn converted(ty: JavaType) -> String {
    match ty {
        JavaType::Primitive(Primitive::Byte | Primitive::Short) => "I".into(),
        _ if ty.is_reference() && !ty.is_class("java/lang/String") => "Ljava/lang/Object;".into(),
        _ => ty.descriptor(),
    }
}

/// The `StringBuilder.append` that converts `ty` as string concatenation does.
fn append_method(ty: JavaType) -> MethodRef {
    let parameter = converted(ty);
    MethodRef::new(
        "java/lang/StringBuilder",
        "append",
        &format!("({parameter})Ljava/lang/StringBuilder;"),
    )
}
