//! Reads and checks fields, methods and record components.

use std::sync::Arc;

use super::attribute::{RawAttribute, attribute, attribute_bodies, read_attributes};
use super::pool::{field_name, field_type, method_descriptor};
use super::reader::{Reader, Result};
use super::{
    Annotation, Annotations, Code, Constant, ConstantPool, Entry, ExceptionHandler, Field, Flags,
    JavaType, LocalVariable, Method, Name, Numeric, RecordComponent, Renaming,
};

pub(super) struct RawMember<'a> {
    flags: Flags,
    name: u16,
    descriptor: u16,
    pub attributes: Vec<RawAttribute<'a>>,
}

pub(super) fn read_member<'a>(reader: &mut Reader<'a>) -> Result<RawMember<'a>> {
    Ok(RawMember {
        flags: Flags(reader.u16()?),
        name: reader.u16()?,
        descriptor: reader.u16()?,
        attributes: read_attributes(reader)?,
    })
}

pub(super) struct MemberParser<'a> {
    pub pool: &'a Arc<ConstantPool>,
    pub renaming: &'a Renaming,
    pub keeps_markers: bool,
    /// Before renaming.
    pub class: Name,
    pub in_interface: bool,
    pub source_file: Option<Name>,
}

impl MemberParser<'_> {
    pub fn signature(&self, attributes: &[RawAttribute]) -> Result<Option<Name>> {
        attribute(self.pool, attributes, "Signature", |r| self.pool.name(r.u16()?))
    }

    pub fn annotations(&self, attributes: &[RawAttribute]) -> Result<Annotations> {
        let raw = |name| attribute_bodies(self.pool, attributes, name).next().map(|r| r.rest());
        let mut markers = Vec::new();
        if let Some(bytes) = raw("RuntimeInvisibleAnnotations").filter(|_| self.keeps_markers) {
            markers = Annotation::parse_all(bytes, self.pool)?;
            markers.retain(|marker| marker.class.package() == "jflint");
        }
        Ok(Annotations {
            pool: Some(self.pool.clone()),
            visible: raw("RuntimeVisibleAnnotations").map(Box::from),
            visible_on_parameters: raw("RuntimeVisibleParameterAnnotations").map(Box::from),
            visible_on_types: raw("RuntimeVisibleTypeAnnotations").map(Box::from),
            default: raw("AnnotationDefault").map(Box::from),
            markers,
        })
    }

    pub fn record_component(&self, reader: &mut Reader) -> Result<RecordComponent> {
        let name = field_name(self.pool.name(reader.u16()?)?)?;
        let ty = self.renaming.ty(field_type(&self.pool.text(reader.u16()?)?)?);
        let attributes = &read_attributes(reader)?;
        Ok(RecordComponent {
            name,
            ty,
            signature: self.signature(attributes)?,
            annotations: self.annotations(attributes)?,
        })
    }

    pub fn field(&self, member: &RawMember) -> Result<Field> {
        let (pool, flags, attributes) = (self.pool, member.flags, &member.attributes);
        let name = field_name(pool.name(member.name)?)?;
        let ty = self.renaming.ty(field_type(&pool.text(member.descriptor)?)?);
        if !flags.suit_field(self.in_interface) {
            return Err(format!("Field {name} has illegal modifiers 0x{:X}", flags.0));
        }
        let read_constant = |reader: &mut Reader| match pool.get(reader.u16()?) {
            Entry::Constant(value) if initializes(value, ty) => Ok(value.clone()),
            _ => Err("Inconsistent constant value type".into()),
        };
        let constant = match flags.is_static() {
            true => attribute(pool, attributes, "ConstantValue", read_constant)?,
            false => None,
        };
        Ok(Field {
            flags,
            name,
            ty,
            constant,
            signature: self.signature(attributes)?,
            annotations: self.annotations(attributes)?,
        })
    }

    pub fn method(&self, member: &RawMember) -> Result<Method> {
        let (pool, mut flags, attributes) = (self.pool, member.flags, &member.attributes);
        let name = pool.name(member.name)?;
        let descriptor = method_descriptor(name, &pool.text(member.descriptor)?)?;
        if name == "<clinit>" {
            if pool.version >= 51 && !(flags.is_static() && descriptor.parameters().is_empty()) {
                return Err("Method <clinit> is not static or takes arguments".into());
            }
            flags = Flags::STATIC;
        } else if !flags.suit_method(self.in_interface, name == "<init>", pool.version) {
            return Err(format!("Method {name} has illegal modifiers 0x{:X}", flags.0));
        }
        let slots = descriptor.parameter_slots() + usize::from(!flags.is_static());
        let code = attribute(pool, attributes, "Code", |reader| self.code(reader))?;
        match (&code, flags.is_abstract() || flags.is_native()) {
            _ if slots > 255 => return Err("Too many arguments in method signature".into()),
            (Some(_), true) => return Err("Code attribute in native or abstract methods".into()),
            (None, false) => {
                return Err("Absent Code attribute in method that is not native or abstract".into());
            }
            (Some(code), _) if usize::from(code.max_locals) < slots => {
                return Err("Arguments can't fit into locals".into());
            }
            _ => {}
        }
        Ok(Method {
            flags,
            name: self.renaming.method(self.class, name),
            descriptor: self.renaming.descriptor(descriptor),
            code,
            source_file: self.source_file,
            exceptions: attribute(pool, attributes, "Exceptions", |reader| {
                reader.list(|reader| pool.class_name(reader.u16()?))
            })?
            .unwrap_or_default(),
            signature: self.signature(attributes)?,
            parameters: attribute(pool, attributes, "MethodParameters", |reader| {
                // A bad name here is reflection's concern, not the JVM's.
                (0..reader.u8()?)
                    .map(|_| Ok((pool.name(reader.u16()?).ok(), Flags(reader.u16()?))))
                    .collect()
            })?,
            annotations: self.annotations(attributes)?,
        })
    }

    fn code(&self, reader: &mut Reader) -> Result<Code> {
        let pool = self.pool;
        let (max_stack, max_locals, length) = (reader.u16()?, reader.u16()?, reader.u32()?);
        let Ok(length @ 1..) = u16::try_from(length) else {
            return Err(format!("Invalid method Code length {length}"));
        };
        let bytes = reader.bytes(length.into())?.into();
        let handlers = reader.list(|reader| {
            let (start, end, handler) = (reader.u16()?, reader.u16()?, reader.u16()?);
            if start >= end || end > length || handler >= length {
                return Err("Illegal exception table range".into());
            }
            let catch_type = reader.optional(|index| pool.class_name(index))?;
            Ok(ExceptionHandler { start, end, handler, catch_type })
        })?;
        let attributes = &read_attributes(reader)?;
        let mut lines = Vec::new();
        for mut table in attribute_bodies(pool, attributes, "LineNumberTable") {
            lines.extend(table.list(|reader| Ok((reader.u16()?, reader.u16()?)))?);
        }
        if lines.iter().any(|&(start, _)| start >= length) {
            return Err("Invalid pc in LineNumberTable".into());
        }
        lines.sort_by_key(|&(start, _)| start);
        lines.dedup_by_key(|&mut (start, _)| start);
        let mut local_variables = Vec::new();
        for mut table in attribute_bodies(pool, attributes, "LocalVariableTable") {
            local_variables.extend(table.list(|reader| {
                let (start, length, name) = (reader.u16()?, reader.u16()?, reader.u16()?);
                let (_descriptor, slot) = (reader.u16()?, reader.u16()?);
                Ok(LocalVariable { start, length, name: pool.name(name)?, slot })
            })?);
        }
        let pool = pool.clone();
        Ok(Code { pool, max_stack, max_locals, bytes, handlers, lines, local_variables })
    }
}

/// Whether `value` may be the `ConstantValue` of a field of type `ty`.
fn initializes(value: &Constant, ty: JavaType) -> bool {
    let JavaType::Primitive(primitive) = ty else {
        return matches!(value, Constant::String(_)) && ty.is_class("java/lang/String");
    };
    matches!(
        (value, Numeric::of(primitive)),
        (Constant::Int(_), Numeric::Int)
            | (Constant::Long(_), Numeric::Long)
            | (Constant::Float(_), Numeric::Float)
            | (Constant::Double(_), Numeric::Double)
    )
}
