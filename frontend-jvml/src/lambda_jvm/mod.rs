//! λJVM: Java bytecode with explicit data flow and a type for every value.
//!
//! The hard analyses of the JVM's verifier (operand stack, subroutines, uninitialised objects) are
//! done once by [`translate`] and kept as types, so that [`check`] is small. `StackMapTable` is
//! ignored: set types are at least as precise as any frame. `invokedynamic` becomes ordinary
//! operations on hidden classes. References to members stay symbolic.
//!
//! Together the two accept what the JVM's verifier accepts, and refuse what it refuses, except
//! that code which can never run is not looked at, and that a class which cannot be loaded is
//! assumed to fit wherever it is used.

mod body;
mod callers;
mod check;
mod dynamic;
mod execute;
mod flow;
mod frame;
mod null_message;
mod print;
mod simplify;
mod ssa;

use rayon::prelude::*;

use crate::classes::{ClassId, Classes, ErrorClass, LinkageError, MethodId, Origin};
pub use crate::classfile::{
    ArrayElement, BinaryOp, Comparison, Condition, Constant, FieldAccess, FieldRef, InvokeKind,
    MethodRef, Numeric,
};
pub use body::{
    Block, BlockId, Body, Edge, Handler, Instruction, Op, Position, Terminator, Test, Type, Value,
    Values,
};
pub use check::check;
pub use null_message::NullMessages;
pub use print::print;

/// Translates a method that has code. One from the class path is also checked; like the JVM, this
/// trusts the JDK's. The error is a `VerifyError`.
pub fn translate(classes: &Classes, method: MethodId) -> Result<Body, LinkageError> {
    let body = execute::run(classes, method).map_err(|cause| refusal(classes, method, &cause))?;
    let body = simplify::run(body);
    if classes[method.class].origin == Origin::ClassPath {
        check(classes, &body)?;
    }
    Ok(body)
}

/// Verifies every method of a class, as the JVM does when it links it. Supertypes are left alone.
pub fn verify_class(classes: &Classes, class: ClassId) -> Result<(), LinkageError> {
    translate_class(classes, class).map(drop)
}

/// Like [`verify_class`], and gives the bodies that it made.
pub fn translate_class(classes: &Classes, class: ClassId) -> Result<Vec<Body>, LinkageError> {
    let methods: Vec<_> =
        classes[class].method_ids().filter(|&id| classes[id].code.is_some()).collect();
    let bodies: Vec<_> = methods.par_iter().map(|&id| translate(classes, id)).collect();
    // Collected first, so that the error is that of the first method.
    bodies.into_iter().collect()
}

fn refusal(classes: &Classes, method: MethodId, cause: &str) -> LinkageError {
    ErrorClass::Verify.with(format!("{cause} in {}", classes.method_name(method)))
}
