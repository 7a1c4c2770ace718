//! Sends the class path's calls of methods that depend on their caller to `jflint/Callers.java`.

use crate::classes::{ClassId, Classes, Origin};
use crate::classfile::{Descriptor, InvokeKind, JavaType, MethodRef, Name};

const STAND_INS: &str = "jflint/Callers";
pub(super) const HANDLES: &str = "java/lang/invoke/MethodHandles";

/// Whether the library has its substitutions, and so the stand-in for `MethodHandles.lookup`.
pub(super) fn has_lookup_for(classes: &Classes) -> bool {
    let handles = classes.load(Name::new(HANDLES));
    handles.is_ok_and(|id| classes[id].methods.iter().any(|own| own.name == "lookupFor"))
}

/// The static method to call in place of `method`, and the class to pass to it last.
pub(super) fn stand_in(
    classes: &Classes,
    from: ClassId,
    kind: InvokeKind,
    method: MethodRef,
) -> Option<(MethodRef, JavaType)> {
    let (caller, owner) = (&classes[from], method.class.base_class()?);
    (caller.origin == Origin::ClassPath && owner.starts_with("java/lang/")).then_some(())?;
    let holder = &classes[classes.load(Name::new(STAND_INS)).ok()?];
    let receiver = (kind != InvokeKind::Static).then_some(method.class);
    let given = receiver.iter().chain(method.descriptor.parameters());
    let takes = |(&given, &own): (&JavaType, &JavaType)| {
        given == own
            || own.is_class("java/lang/reflect/AccessibleObject")
                && Some(given) == receiver
                && owner.starts_with("java/lang/reflect/")
    };
    let fits = |descriptor: Descriptor| {
        descriptor.result() == method.descriptor.result()
            && descriptor.parameters().len() == given.clone().count() + 1
            && given.clone().zip(descriptor.parameters()).all(takes)
    };
    let found =
        holder.methods.iter().find(|own| own.name == method.name && fits(own.descriptor))?;
    let class = JavaType::Class(holder.name);
    let stand_in = MethodRef { class, descriptor: found.descriptor, is_interface: false, ..method };
    Some((stand_in, JavaType::Class(classes[caller.host.unwrap_or(from)].name)))
}
