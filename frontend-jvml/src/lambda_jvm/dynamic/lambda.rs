//! `LambdaMetafactory`: a class that holds the captured values and forwards to the implementation.

use super::{CallSite, Site, class_of};
use crate::classfile::assembler::CodeBuilder;
use crate::classfile::opcode::*;
use crate::classfile::{
    Constant, Descriptor, Entry, Flags, InvokeKind, JavaType, MethodHandle, MethodRef, Name,
    Numeric, Primitive,
};

const FLAG_SERIALIZABLE: i32 = 1;
const FLAG_MARKERS: i32 = 2;
const FLAG_BRIDGES: i32 = 4;

struct Lambda {
    interfaces: Vec<Name>,
    /// The interface method's erased type, and then its bridges.
    methods: Vec<Descriptor>,
    /// The interface method's type with its type arguments filled in.
    instantiated: Descriptor,
    captured: &'static [JavaType],
    kind: InvokeKind,
    target: MethodRef,
    /// The implementation seen as a function: with its receiver, or a constructor's result.
    parameters: Vec<JavaType>,
    result: Option<JavaType>,
    is_serializable: bool,
}

pub(super) fn link(site: &Site) -> Option<CallSite> {
    let lambda = Lambda::read(site)?;
    let class = site.define("Lambda", |class, name| {
        for interface in &lambda.interfaces {
            class.implements(interface);
        }
        for (index, ty) in lambda.captured.iter().enumerate() {
            class.field(Flags::PRIVATE | Flags::FINAL, &field_name(index), &ty.descriptor());
        }
        let constructor = Descriptor::new(lambda.captured, None).text();
        class.method(Flags::default(), "<init>", &constructor, |code| lambda.construct(code, name));
        for &method in &lambda.methods {
            class.method(Flags::PUBLIC, &site.name, &method.text(), |code| {
                lambda.forward(code, name, method)
            });
        }
        if lambda.is_serializable {
            class.method(Flags::PRIVATE, "writeReplace", "()Ljava/lang/Object;", |code| {
                lambda.describe(code, name, site)
            });
        }
    });
    Some(CallSite::Lambda(class))
}

fn field_name(index: usize) -> String {
    format!("arg${}", index + 1)
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

/// Each type with its local variable, after the receiver.
fn with_slots(types: &[JavaType]) -> impl Iterator<Item = (JavaType, u16)> {
    types.iter().scan(1, |next, &ty| Some((ty, std::mem::replace(next, *next + ty.slots()))))
}

impl Lambda {
    fn read(site: &Site) -> Option<Lambda> {
        let [
            Entry::MethodType(erased),
            Entry::MethodHandle(handle),
            Entry::MethodType(instantiated),
            extras @ ..,
        ] = &site.arguments[..]
        else {
            return None;
        };
        let (kind, target, receiver, result) = match *handle {
            MethodHandle::Method(kind, m) => {
                (kind, m, (kind != InvokeKind::Static).then_some(m.class), m.descriptor.result())
            }
            MethodHandle::Constructor(m) => (InvokeKind::Special, m, None, Some(m.class)),
            MethodHandle::Field(..) => return None,
        };
        let mut lambda = Lambda {
            interfaces: vec![site.descriptor.result()?.base_class()?],
            methods: vec![*erased],
            instantiated: *instantiated,
            captured: site.descriptor.parameters(),
            kind,
            target,
            parameters: receiver.iter().chain(target.descriptor.parameters()).copied().collect(),
            result,
            is_serializable: false,
        };
        if !extras.is_empty() {
            lambda.read_extras(extras)?;
        }
        let fits = |method: &Descriptor| {
            lambda.captured.len() + method.parameters().len() == lambda.parameters.len()
                && (method.result().is_none() || result.is_some())
        };
        (fits(instantiated) && lambda.methods.iter().all(fits)).then_some(lambda)
    }

    /// The further arguments of `altMetafactory`.
    fn read_extras(&mut self, extras: &[&Entry]) -> Option<()> {
        let int = |entry: &Entry| match entry {
            Entry::Constant(Constant::Int(value)) => Some(*value),
            _ => None,
        };
        let mut extras = extras.iter().copied();
        let flags = int(extras.next()?)?;
        if flags & FLAG_MARKERS != 0 {
            for _ in 0..int(extras.next()?)? {
                push_new(&mut self.interfaces, class_of(extras.next()?)?.base_class()?);
            }
        }
        if flags & FLAG_BRIDGES != 0 {
            for _ in 0..int(extras.next()?)? {
                let Entry::MethodType(bridge) = extras.next()? else {
                    return None;
                };
                push_new(&mut self.methods, *bridge);
            }
        }
        self.is_serializable = flags & FLAG_SERIALIZABLE != 0;
        if self.is_serializable {
            push_new(&mut self.interfaces, Name::new("java/io/Serializable"));
        }
        Some(())
    }

    fn construct(&self, code: &mut CodeBuilder, class: &str) {
        code.op(ALOAD_0).invoke(INVOKESPECIAL, "java/lang/Object", "<init>", "()V");
        for (index, (ty, slot)) in with_slots(self.captured).enumerate() {
            code.op(ALOAD_0).load(ty, slot).field(
                PUTFIELD,
                class,
                &field_name(index),
                &ty.descriptor(),
            );
        }
        code.op(RETURN);
    }

    /// Returns the `SerializedLambda` that the host's `$deserializeLambda$` knows.
    fn describe(&self, code: &mut CodeBuilder, class: &str, site: &Site) {
        const FORM: &str = "java/lang/invoke/SerializedLambda";
        // The kinds of reference in JVMS 5.4.3.5.
        let kind = match self.kind {
            InvokeKind::Virtual => 5,
            InvokeKind::Static => 6,
            InvokeKind::Special => 7 + i32::from(self.target.name == "<init>"),
            InvokeKind::Interface => 9,
        };
        let owner = self.target.class;
        let declared = site.classes.resolve_method(site.caller.class, self.kind, &self.target);
        let owner = declared.map_or(owner, |id| JavaType::Class(site.classes[id.class].name));
        code.max_stack += 16;
        code.class(NEW, FORM).op(DUP).class(LDC_W, &site.classes[site.caller.class].name);
        code.string(&self.interfaces[0]).string(&site.name).string(&self.methods[0].text());
        code.int(kind).string(&owner.internal_name()).string(&self.target.name);
        code.string(&self.target.descriptor.text()).string(&self.instantiated.text());
        code.int(self.captured.len() as i32).class(ANEWARRAY, "java/lang/Object");
        for (index, &ty) in self.captured.iter().enumerate() {
            code.op(DUP).int(index as i32).op(ALOAD_0);
            code.field(GETFIELD, class, &field_name(index), &ty.descriptor());
            adapt(code, ty, ty, JavaType::class("java/lang/Object"));
            code.op(AASTORE);
        }
        let [three, four] = [3, 4].map(|count| "Ljava/lang/String;".repeat(count));
        let constructor = format!("(Ljava/lang/Class;{three}I{four}[Ljava/lang/Object;)V");
        code.invoke(INVOKESPECIAL, FORM, "<init>", &constructor).op(ARETURN);
    }

    fn forward(&self, code: &mut CodeBuilder, class: &str, method: Descriptor) {
        code.max_stack += 2 * self.parameters.len() as u16;
        if self.target.name == "<init>" {
            code.class(NEW, &self.target.class.internal_name()).op(DUP);
        }
        for (index, ty) in self.captured.iter().enumerate() {
            code.op(ALOAD_0).field(GETFIELD, class, &field_name(index), &ty.descriptor());
        }
        for (index, (ty, slot)) in with_slots(method.parameters()).enumerate() {
            code.load(ty, slot);
            let wanted = self.parameters[self.captured.len() + index];
            adapt(code, ty, self.instantiated.parameters()[index], wanted);
        }
        code.call(self.kind, self.target);
        if let (Some(actual), Some(wanted)) = (self.result, method.result()) {
            adapt(code, actual, wanted, wanted);
        }
        code.return_value(method.result());
    }
}

/// Converts the value on the stack from `from` to `to`. If `known` is a reference type, a
/// reference is first checked to be one.
fn adapt(code: &mut CodeBuilder, from: JavaType, known: JavaType, to: JavaType) {
    let unboxed = |ty: JavaType| Primitive::ALL.into_iter().find(|p| ty.is_class(p.wrapper()));
    let cast = |code: &mut CodeBuilder, from: JavaType, to: JavaType| {
        if from != to && !to.is_class("java/lang/Object") {
            code.class(CHECKCAST, &to.internal_name());
        }
    };
    let known = if known.is_reference() { known } else { from };
    match (from, to) {
        (JavaType::Primitive(from), JavaType::Primitive(to)) => widen(code, from, to),
        (JavaType::Primitive(from), _) => {
            let boxed = unboxed(to).unwrap_or(from);
            widen(code, from, boxed);
            let descriptor = format!("({})L{};", boxed.letter(), boxed.wrapper());
            code.invoke(INVOKESTATIC, boxed.wrapper(), "valueOf", &descriptor);
        }
        (_, JavaType::Primitive(to)) => {
            cast(code, from, known);
            let (holder, held) = match (unboxed(known), to) {
                (Some(held), _) | (None, held @ (Primitive::Boolean | Primitive::Char)) => {
                    (held.wrapper(), held)
                }
                (None, _) => ("java/lang/Number", to),
            };
            cast(code, known, JavaType::class(holder));
            let (name, descriptor) =
                (format!("{}Value", held.keyword()), format!("(){}", held.letter()));
            code.invoke(INVOKEVIRTUAL, holder, &name, &descriptor);
            widen(code, held, to);
        }
        _ => {
            cast(code, from, known);
            cast(code, known, to);
        }
    }
}

fn widen(code: &mut CodeBuilder, from: Primitive, to: Primitive) {
    code.op(match (Numeric::of(from), Numeric::of(to)) {
        (Numeric::Int, Numeric::Long) => I2L,
        (Numeric::Int, Numeric::Float) => I2F,
        (Numeric::Int, Numeric::Double) => I2D,
        (Numeric::Long, Numeric::Float) => L2F,
        (Numeric::Long, Numeric::Double) => L2D,
        (Numeric::Float, Numeric::Double) => F2D,
        _ => NOP,
    });
}
