//! Hidden classes that the compiler writes as bytecode, so that they are analysed, lowered and
//! checked like any other.

use rustc_hash::FxHashSet;

use crate::classes::*;
use crate::classfile::assembler::{ClassBuilder, CodeBuilder};
use crate::classfile::opcode::*;
use crate::vm::known_class;

/// Defines `HOST$$suffix`, a subclass of `superclass` with no fields, whose instance is static data.
pub(crate) fn define(
    classes: &Classes,
    host: ClassId,
    suffix: &str,
    superclass: &str,
    write: impl FnOnce(&mut ClassBuilder),
) -> Result<ClassId, LinkageError> {
    let name = format!("{}$${suffix}", classes[host].name);
    classes.define_hidden(host, Name::new(&name), || {
        let mut class = ClassBuilder::new(&name, superclass);
        class.version = 52;
        write(&mut class);
        class.finish()
    })
}

pub(crate) fn reference_to(classes: &Classes, id: MethodId) -> MethodRef {
    let (class, method) = (&classes[id.class], &classes[id]);
    let (name, descriptor) = (method.name, method.descriptor);
    MethodRef {
        class: JavaType::Class(class.name),
        name,
        descriptor,
        is_interface: class.is_interface(),
    }
}

pub(crate) fn initialize(code: &mut CodeBuilder, class: Name) {
    code.class(LDC_W, &class).invoke(
        INVOKESTATIC,
        "jflint/Machine",
        "initialize",
        "(Ljava/lang/Class;)V",
    );
}

/// Turns the value on the stack into an object; `None` stands for no value, and gives null.
pub(crate) fn to_object(code: &mut CodeBuilder, ty: Option<JavaType>) {
    match ty {
        None => drop(code.op(ACONST_NULL)),
        Some(JavaType::Primitive(primitive)) => {
            let descriptor = format!("({})L{};", primitive.letter(), primitive.wrapper());
            code.invoke(INVOKESTATIC, primitive.wrapper(), "valueOf", &descriptor);
        }
        Some(_) => {}
    }
}

/// The reverse of [`to_object`], with the widening that reflection allows.
pub(crate) fn from_object(code: &mut CodeBuilder, ty: Option<JavaType>) {
    match ty {
        None => code.op(POP),
        Some(JavaType::Primitive(primitive)) => {
            let descriptor = format!("(Ljava/lang/Object;){}", primitive.letter());
            code.invoke(
                INVOKESTATIC,
                "jflint/Boxes",
                &format!("{}Of", primitive.keyword()),
                &descriptor,
            )
        }
        Some(ty) => code.class(CHECKCAST, &ty.internal_name()),
    };
}

/// Pushes an `Object[]` of the parameters, which start at the local variable `slot`.
pub(crate) fn box_parameters(code: &mut CodeBuilder, parameters: &[JavaType], mut slot: u16) {
    code.int(parameters.len() as i32).class(ANEWARRAY, "java/lang/Object");
    for (index, &parameter) in parameters.iter().enumerate() {
        code.op(DUP).int(index as i32).load(parameter, slot);
        to_object(code, Some(parameter));
        code.op(AASTORE);
        slot += parameter.slots();
    }
}

/// A `jflint.Start` that initialises `class` and then calls `main`, if there is one.
pub(crate) fn start(
    classes: &Classes,
    class: ClassId,
    main: Option<Main>,
) -> Result<ClassId, LinkageError> {
    define(classes, class, if main.is_some() { "Run" } else { "Load" }, "jflint/Start", |start| {
        start.method(Flags::PUBLIC, "run", "([Ljava/lang/String;)V", |code| {
            initialize(code, classes[class].name);
            if let Some(Main { method, constructor }) = main {
                if let Some(constructor) = constructor {
                    code.class(NEW, &classes[class].name).op(DUP);
                    code.call(InvokeKind::Special, reference_to(classes, constructor));
                }
                if !classes[method].descriptor.parameters().is_empty() {
                    code.op(ALOAD_1);
                }
                let kind = match constructor {
                    None => InvokeKind::Static,
                    Some(_) if classes[method.class].is_interface() => InvokeKind::Interface,
                    Some(_) => InvokeKind::Virtual,
                };
                code.call(kind, reference_to(classes, method));
            }
            code.op(RETURN);
        });
    })
}

/// A `jflint.EnumValues` that calls the `values` method of an enum.
pub(crate) fn enum_values(classes: &Classes, class: ClassId) -> Option<ClassId> {
    let values = classes[class].find_method("values", &format!("()[L{};", classes[class].name))?;
    let write = |accessor: &mut ClassBuilder| {
        accessor.method(Flags::PUBLIC, "get", "()[Ljava/lang/Object;", |code| {
            code.call(InvokeKind::Static, reference_to(classes, values)).op(ARETURN);
        });
    };
    define(classes, class, "Values", "jflint/EnumValues", write).ok()
}

/// A subclass of `Proxy`, or of an earlier such class, that passes each call of the interfaces'
/// methods to its handler.
pub(crate) fn proxy(
    classes: &Classes,
    number: usize,
    earlier: Option<ClassId>,
    interfaces: &[ClassId],
) -> Result<ClassId, LinkageError> {
    let (name, host) =
        (format!("jdk/proxy1/$Proxies{number}"), known_class(classes, "java/lang/reflect/Proxy"));
    classes.define_hidden(host, Name::new(&name), || {
        let mut class = ClassBuilder::new(&name, &classes[earlier.unwrap_or(host)].name);
        let mut owners = vec![classes.object()];
        for &interface in interfaces {
            class.implements(&classes[interface].name);
            owners.extend([interface].iter().chain(&classes[interface].all_interfaces));
        }
        let above = earlier.iter().flat_map(|&earlier| classes.ancestry(earlier));
        let inherited = above.filter(|above| above.host.is_some()).flat_map(|above| &above.methods);
        let mut written: FxHashSet<_> = inherited.map(|own| (own.name, own.descriptor)).collect();
        for method in owners.into_iter().flat_map(|owner| &classes[owner].methods) {
            if is_proxied(method) && written.insert((method.name, method.descriptor)) {
                let descriptor = method.descriptor.text();
                class
                    .method(Flags::PUBLIC, &method.name, &descriptor, |code| pass_on(code, method));
            }
        }
        class.finish()
    })
}

fn pass_on(code: &mut CodeBuilder, method: &Method) {
    const CALL: &str = "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/Object;";
    code.op(ALOAD_0).string(&format!("{}{}", method.name, method.descriptor));
    box_parameters(code, method.descriptor.parameters(), 1);
    code.invoke(INVOKEVIRTUAL, "java/lang/reflect/Proxy", "call", CALL);
    if let Some(JavaType::Primitive(primitive)) = method.descriptor.result() {
        let (unbox, wrapper) = (format!("{}Value", primitive.keyword()), primitive.wrapper());
        let descriptor = format!("(){}", primitive.letter());
        code.class(CHECKCAST, wrapper).invoke(INVOKEVIRTUAL, wrapper, &unbox, &descriptor);
    } else {
        from_object(code, method.descriptor.result());
    }
    code.return_value(method.descriptor.result());
}

pub(crate) fn is_proxied(method: &Method) -> bool {
    let is_inherited =
        method.flags.is_public() && !method.flags.is_static() && !method.is_constructor();
    is_inherited && !method.flags.is_final() && !method.annotations.has_marker("Added")
}
