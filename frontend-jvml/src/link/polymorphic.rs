//! Calls of signature-polymorphic methods, which are those of `VarHandle` and `MethodHandle`.
//!
//! Each name and descriptor gets an adapter that boxes the arguments and passes them to the
//! ordinary method `<name>Boxed`, which a substitution adds to the handle's class. That of a
//! method handle gets the descriptor too.

use super::synthetic::{box_parameters, define, from_object};
use crate::classes::*;
use crate::classfile::opcode::{ALOAD_0, INVOKEVIRTUAL};

/// A static method that takes the handle, and then what `descriptor` says.
pub(super) fn adapter(
    classes: &Classes,
    method: MethodId,
    descriptor: Descriptor,
) -> Result<MethodId, LinkageError> {
    let (handle, name) = (classes[method.class].name, classes[method].name);
    let own = Descriptor::new(
        &[&[JavaType::Class(handle)], descriptor.parameters()].concat(),
        descriptor.result(),
    );
    let class = define(
        classes,
        method.class,
        &spelled(&format!("{name}{descriptor}")),
        "java/lang/Object",
        |class| {
            class.method(Flags::PUBLIC | Flags::STATIC, "call", &own.text(), |code| {
                box_parameters(code.op(ALOAD_0), descriptor.parameters(), 1);
                let mut boxed = "([Ljava/lang/Object;)Ljava/lang/Object;";
                if handle == "java/lang/invoke/MethodHandle" {
                    code.string(&descriptor.text());
                    boxed = "([Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;";
                }
                code.invoke(INVOKEVIRTUAL, &handle, &format!("{name}Boxed"), boxed);
                from_object(code, descriptor.result());
                code.return_value(descriptor.result());
            });
        },
    )?;
    Ok(MethodId { class, index: 0 })
}

/// Text with descriptors in it, as part of a class's name.
pub(super) fn spelled(text: &str) -> String {
    text.replace('_', "_0").replace('/', "_1").replace(';', "_2").replace('[', "_3")
}
