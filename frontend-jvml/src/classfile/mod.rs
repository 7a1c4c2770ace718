//! Class files of versions 45 to 69: bytes in, an owned [`ClassFile`] out.
//!
//! The reader is our own because its verdict must be the JVM's. The crates on offer refuse valid
//! classes (dynamic constants as bootstrap arguments, lone surrogates) and panic on damaged ones.
//! Here every read is bounds-checked, no allocation is sized by an unchecked count, and a refusal
//! is the [`LinkageError`] that HotSpot would throw. Code stays as bytes until
//! [`Code::decode`] is called, because most methods are never reached.

mod annotation;
pub mod assembler;
mod attribute;
mod bytecode;
mod decode;
mod flags;
mod linkage_error;
mod member;
mod name;
pub mod opcode;
mod parse;
mod pool;
mod reader;
mod types;

use std::sync::Arc;

pub use annotation::{Annotation, Annotations, ElementValue};
pub use bytecode::{
    ArrayElement, BinaryOp, Bytecode, Comparison, Condition, FieldAccess, InvokeKind, Numeric,
    Shuffle, SlotKind,
};
pub use flags::Flags;
pub use linkage_error::{ErrorClass, LinkageError};
pub use name::Name;
pub use pool::{
    Bootstrap, Constant, ConstantPool, Entry, FieldRef, MethodHandle, MethodRef, Renaming,
};
pub use types::{ArrayBase, ArrayType, Descriptor, JavaType, Primitive};

/// The newest major version that the reader understands.
pub const NEWEST_VERSION: u16 = 69;

/// A parsed class or interface. Class names are internal ones, such as `java/lang/String`.
#[derive(Clone, Debug)]
pub struct ClassFile {
    pub major_version: u16,
    pub minor_version: u16,
    pub pool: Arc<ConstantPool>,
    pub flags: Flags,
    pub name: Name,
    pub superclass_name: Option<Name>,
    pub interface_names: Vec<Name>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    pub source_file: Option<Name>,
    pub signature: Option<Name>,
    pub inner_classes: Vec<InnerClass>,
    pub enclosing_method: Option<EnclosingMethod>,
    pub nest_host: Option<Name>,
    pub nest_members: Vec<Name>,
    pub permitted_subclasses: Option<Vec<Name>>,
    pub record_components: Option<Vec<RecordComponent>>,
    pub annotations: Annotations,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub flags: Flags,
    pub name: Name,
    pub ty: JavaType,
    /// The `ConstantValue` of a static field.
    pub constant: Option<Constant>,
    pub signature: Option<Name>,
    pub annotations: Annotations,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub flags: Flags,
    pub name: Name,
    pub descriptor: Descriptor,
    /// Absent exactly when the method is abstract or native.
    pub code: Option<Code>,
    /// The file that line numbers refer to; for a substitute it is not its class's.
    pub source_file: Option<Name>,
    pub exceptions: Vec<Name>,
    pub signature: Option<Name>,
    /// The `MethodParameters` attribute.
    pub parameters: Option<Vec<(Option<Name>, Flags)>>,
    pub annotations: Annotations,
}

#[derive(Clone, Debug)]
pub struct Code {
    /// The pool that the bytes index; for a substitute it is not its class's.
    pub pool: Arc<ConstantPool>,
    pub max_stack: u16,
    pub max_locals: u16,
    pub bytes: Box<[u8]>,
    pub handlers: Vec<ExceptionHandler>,
    /// Pairs of a first offset and its line, sorted by offset.
    pub lines: Vec<(u16, u16)>,
    pub local_variables: Vec<LocalVariable>,
}

#[derive(Clone, Copy, Debug)]
pub struct ExceptionHandler {
    pub start: u16,
    /// Exclusive.
    pub end: u16,
    pub handler: u16,
    /// `None` catches everything.
    pub catch_type: Option<Name>,
}

#[derive(Clone, Copy, Debug)]
pub struct LocalVariable {
    pub start: u16,
    pub length: u16,
    pub name: Name,
    pub slot: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct InnerClass {
    pub inner: Name,
    pub outer: Option<Name>,
    /// `None` for an anonymous class.
    pub simple_name: Option<Name>,
    pub flags: Flags,
}

#[derive(Clone, Copy, Debug)]
pub struct EnclosingMethod {
    pub class: Name,
    /// Name and descriptor; `None` inside an initialiser.
    pub method: Option<(Name, Name)>,
}

#[derive(Clone, Debug)]
pub struct RecordComponent {
    pub name: Name,
    pub ty: JavaType,
    pub signature: Option<Name>,
    pub annotations: Annotations,
}

impl ClassFile {
    pub fn is_interface(&self) -> bool {
        self.flags.is_interface()
    }

    /// This class's own row of `InnerClasses`, if it is nested.
    pub fn inner_class_entry(&self) -> Option<&InnerClass> {
        self.inner_classes.iter().find(|c| c.inner == self.name)
    }

    /// What `Class.getSimpleName` returns.
    pub fn simple_name(&self) -> &'static str {
        match self.inner_class_entry() {
            Some(entry) => entry.simple_name.map_or("", Name::as_str),
            None => self.name.as_str().rsplit('/').next().unwrap_or_default(),
        }
    }
}

impl Method {
    pub fn is_constructor(&self) -> bool {
        self.name == "<init>"
    }

    pub fn is_class_initializer(&self) -> bool {
        self.name == "<clinit>"
    }
}

impl Code {
    /// The source line of the instruction at `offset`.
    pub fn line_at(&self, offset: u16) -> Option<u16> {
        let after = self.lines.partition_point(|&(start, _)| start <= offset);
        Some(self.lines[after.checked_sub(1)?].1)
    }
}
