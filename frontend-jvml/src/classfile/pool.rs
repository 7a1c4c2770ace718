//! The constant pool, with every reference between entries followed and checked up front.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::reader::{Reader, Result};
use super::types::is_unqualified_name;
use super::{ArrayBase, ArrayType, Descriptor, FieldAccess, InvokeKind, JavaType, Name};

/// A constant that is an ordinary Java value.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Null,
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// UTF-16 units, which may hold lone surrogates.
    String(Arc<[u16]>),
    Class(JavaType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldRef {
    pub class: Name,
    pub name: Name,
    pub ty: JavaType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodRef {
    /// A class, or an array type as in `int[].clone()`.
    pub class: JavaType,
    pub name: Name,
    pub descriptor: Descriptor,
    pub is_interface: bool,
}

impl MethodRef {
    /// A method of a class, from text that is known to be well formed.
    pub fn new(class: &str, name: &str, descriptor: &str) -> MethodRef {
        MethodRef {
            class: JavaType::class(class),
            name: Name::new(name),
            descriptor: Descriptor::parse(descriptor).expect("a well-formed descriptor"),
            is_interface: false,
        }
    }
}

impl fmt::Display for FieldRef {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}:{}", self.class.dotted(), self.name, self.ty.descriptor())
    }
}

impl fmt::Display for MethodRef {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}{}", self.class, self.name, self.descriptor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodHandle {
    Field(FieldAccess, FieldRef),
    Method(InvokeKind, MethodRef),
    Constructor(MethodRef),
}

/// A row of the `BootstrapMethods` attribute.
#[derive(Debug)]
pub struct Bootstrap {
    pub method: MethodHandle,
    /// Indices of loadable entries.
    pub arguments: Vec<u16>,
}

#[derive(Debug)]
pub enum Entry {
    /// Index zero, or the second half of a long or a double.
    Unusable,
    /// Valid modified UTF-8.
    Utf8(Box<[u8]>),
    Constant(Constant),
    Field(FieldRef),
    Method(MethodRef),
    NameAndType(Name, Name),
    MethodHandle(MethodHandle),
    MethodType(Descriptor),
    Dynamic {
        bootstrap: u16,
        name: Name,
        ty: JavaType,
    },
    InvokeDynamic {
        bootstrap: u16,
        name: Name,
        descriptor: Descriptor,
    },
}

#[derive(Debug, Default)]
pub struct ConstantPool {
    /// The major version of the class file, which decides what its code may do.
    pub version: u16,
    pub entries: Vec<Entry>,
    pub bootstraps: Vec<Bootstrap>,
}

/// Classes that are to be read under other names.
#[derive(Default)]
pub struct Renaming(pub FxHashMap<Name, Name>);

impl Renaming {
    pub(super) fn class(&self, name: Name) -> Name {
        self.0.get(&name).copied().unwrap_or(name)
    }

    pub(super) fn ty(&self, ty: JavaType) -> JavaType {
        match ty {
            JavaType::Class(name) => JavaType::Class(self.class(name)),
            JavaType::Array(ArrayType { base: ArrayBase::Class(name), dimensions }) => {
                let base = ArrayBase::Class(self.class(name));
                JavaType::Array(ArrayType { base, dimensions })
            }
            _ => ty,
        }
    }

    pub(super) fn descriptor(&self, descriptor: Descriptor) -> Descriptor {
        if self.0.is_empty() {
            return descriptor;
        }
        let parameters: Vec<_> = descriptor.parameters().iter().map(|&p| self.ty(p)).collect();
        Descriptor::new(&parameters, descriptor.result().map(|ty| self.ty(ty)))
    }

    /// javac numbers lambda bodies within a class, so those of a renamed class could collide with
    /// the ones of the class whose name it takes.
    pub(super) fn method(&self, class: Name, name: Name) -> Name {
        if name.starts_with("lambda$") && self.0.contains_key(&class) {
            Name::new(&format!("{name}${}", class.replace('/', "$")))
        } else {
            name
        }
    }
}

fn invalid(index: u16) -> String {
    format!("Invalid constant pool index {index}")
}

impl ConstantPool {
    pub fn get(&self, index: u16) -> &Entry {
        self.entries.get(usize::from(index)).unwrap_or(&Entry::Unusable)
    }

    fn utf8(&self, index: u16) -> Result<&[u8]> {
        match self.get(index) {
            Entry::Utf8(bytes) => Ok(bytes),
            _ => Err(invalid(index)),
        }
    }

    /// A `Utf8` entry as text, in which lone surrogates become replacement characters.
    pub fn text(&self, index: u16) -> Result<Cow<'_, str>> {
        let bytes = self.utf8(index)?;
        Ok(match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => String::from_utf16_lossy(&self.utf16(index)?).into(),
        })
    }

    /// A `Utf8` entry, exactly.
    pub fn utf16(&self, index: u16) -> Result<Arc<[u16]>> {
        Ok(decode_modified_utf8(self.utf8(index)?).flatten().collect())
    }

    pub fn name(&self, index: u16) -> Result<Name> {
        Ok(Name::new(&self.text(index)?))
    }

    /// A `Class` entry, which may be an array type.
    pub fn reference_type(&self, index: u16) -> Result<JavaType> {
        match self.get(index) {
            Entry::Constant(Constant::Class(ty)) => Ok(*ty),
            _ => Err(invalid(index)),
        }
    }

    /// A `Class` entry that is no array type.
    pub fn class_name(&self, index: u16) -> Result<Name> {
        match self.reference_type(index)? {
            JavaType::Class(name) => Ok(name),
            _ => Err(invalid(index)),
        }
    }

    pub(super) fn name_and_type(&self, index: u16) -> Result<(Name, Name)> {
        match *self.get(index) {
            Entry::NameAndType(name, ty) => Ok((name, ty)),
            _ => Err(invalid(index)),
        }
    }

    pub(super) fn is_loadable(&self, index: u16) -> bool {
        use Entry::{Constant, Dynamic, MethodHandle, MethodType};
        matches!(self.get(index), Constant(_) | MethodHandle(_) | MethodType(_) | Dynamic { .. })
    }

    /// Reads all but the bootstrap methods, which stand at the other end of the file. Class
    /// constants keep their names until [`Self::rename_classes`].
    pub(super) fn read(reader: &mut Reader, version: u16, renaming: &Renaming) -> Result<Self> {
        let count = usize::from(reader.u16()?);
        let mut entries = vec![Entry::Unusable];
        let mut links = Vec::new();
        while entries.len() < count {
            let tag = reader.u8()?;
            let entry = match tag {
                1 => {
                    let length = reader.u16()?;
                    let bytes = reader.bytes(length.into())?;
                    if decode_modified_utf8(bytes).any(|unit| unit.is_none()) {
                        return Err("Illegal UTF8 string in constant pool".into());
                    }
                    Entry::Utf8(bytes.into())
                }
                3 => Entry::Constant(Constant::Int(reader.u32()? as i32)),
                4 => Entry::Constant(Constant::Float(f32::from_bits(reader.u32()?))),
                5 => Entry::Constant(Constant::Long(reader.u64()? as i64)),
                6 => Entry::Constant(Constant::Double(f64::from_bits(reader.u64()?))),
                _ => {
                    links.push((entries.len(), Link::read(reader, tag, version)?));
                    Entry::Unusable
                }
            };
            entries.push(entry);
            if matches!(tag, 5 | 6) {
                entries.push(Entry::Unusable);
            }
        }
        if entries.len() != count {
            return Err(format!("Illegal constant pool size {count}"));
        }
        let mut pool = ConstantPool { version, entries, bootstraps: Vec::new() };
        for depth in 0..3 {
            for (index, link) in links.iter().filter(|(_, link)| link.depth() == depth) {
                pool.entries[*index] = link.follow(&pool, renaming)?;
            }
        }
        Ok(pool)
    }

    pub(super) fn rename_classes(&mut self, renaming: &Renaming) {
        for entry in &mut self.entries {
            if let Entry::Constant(Constant::Class(ty)) = entry {
                *ty = renaming.ty(*ty);
            }
        }
    }
}

/// An entry that refers to others, as it stands in the file.
enum Link {
    Class(u16),
    String(u16),
    NameAndType(u16, u16),
    MethodType(u16),
    Field(u16, u16),
    Method(u16, u16, bool),
    Dynamic(u16, u16),
    InvokeDynamic(u16, u16),
    MethodHandle(u8, u16),
}

impl Link {
    fn read(reader: &mut Reader, tag: u8, version: u16) -> Result<Link> {
        Ok(match tag {
            7 => Link::Class(reader.u16()?),
            8 => Link::String(reader.u16()?),
            9 => Link::Field(reader.u16()?, reader.u16()?),
            10 | 11 => Link::Method(reader.u16()?, reader.u16()?, tag == 11),
            12 => Link::NameAndType(reader.u16()?, reader.u16()?),
            15 if version >= 51 => Link::MethodHandle(reader.u8()?, reader.u16()?),
            16 if version >= 51 => Link::MethodType(reader.u16()?),
            17 if version >= 55 => Link::Dynamic(reader.u16()?, reader.u16()?),
            18 if version >= 51 => Link::InvokeDynamic(reader.u16()?, reader.u16()?),
            _ => return Err(format!("Unknown constant tag {tag}")),
        })
    }

    /// An entry refers only to entries of smaller depth.
    fn depth(&self) -> u8 {
        match self {
            Link::Class(_) | Link::String(_) | Link::NameAndType(..) | Link::MethodType(_) => 0,
            Link::MethodHandle(..) => 2,
            _ => 1,
        }
    }

    fn follow(&self, pool: &ConstantPool, renaming: &Renaming) -> Result<Entry> {
        let field = |index| -> Result<_> {
            let (name, ty) = pool.name_and_type(index)?;
            Ok((field_name(name)?, renaming.ty(field_type(&ty)?)))
        };
        let method = |index| -> Result<_> {
            let (name, text) = pool.name_and_type(index)?;
            Ok((name, renaming.descriptor(method_descriptor(name, &text)?)))
        };
        Ok(match *self {
            Link::Class(name) => {
                let text = pool.text(name)?;
                let ty = JavaType::from_class_constant(&text);
                let ty = ty.ok_or_else(|| format!("Illegal class name \"{text}\""))?;
                Entry::Constant(Constant::Class(ty))
            }
            Link::String(text) => Entry::Constant(Constant::String(pool.utf16(text)?)),
            Link::NameAndType(name, ty) => Entry::NameAndType(pool.name(name)?, pool.name(ty)?),
            Link::MethodType(text) => {
                let descriptor = Descriptor::parse(&pool.text(text)?);
                Entry::MethodType(renaming.descriptor(descriptor.ok_or_else(|| invalid(text))?))
            }
            Link::Field(class, member) => {
                let class = match pool.reference_type(class)? {
                    JavaType::Class(name) => renaming.class(name),
                    array => Name::new(&array.internal_name()),
                };
                let (name, ty) = field(member)?;
                Entry::Field(FieldRef { class, name, ty })
            }
            Link::Method(class, member, is_interface) => {
                let class = pool.reference_type(class)?;
                let (mut name, descriptor) = method(member)?;
                if let JavaType::Class(class) = class {
                    name = renaming.method(class, name);
                }
                let class = renaming.ty(class);
                Entry::Method(MethodRef { class, name, descriptor, is_interface })
            }
            Link::Dynamic(bootstrap, member) => {
                let (name, ty) = field(member)?;
                Entry::Dynamic { bootstrap, name, ty }
            }
            Link::InvokeDynamic(bootstrap, member) => {
                let (name, descriptor) = method(member)?;
                Entry::InvokeDynamic { bootstrap, name, descriptor }
            }
            Link::MethodHandle(kind, member) => {
                let handle = method_handle(kind, pool.get(member));
                Entry::MethodHandle(handle.ok_or_else(|| invalid(member))?)
            }
        })
    }
}

fn method_handle(kind: u8, member: &Entry) -> Option<MethodHandle> {
    use MethodHandle::{Constructor, Field, Method};
    Some(match (kind, member) {
        (1, &Entry::Field(field)) => Field(FieldAccess::GetField, field),
        (2, &Entry::Field(field)) => Field(FieldAccess::GetStatic, field),
        (3, &Entry::Field(field)) => Field(FieldAccess::PutField, field),
        (4, &Entry::Field(field)) => Field(FieldAccess::PutStatic, field),
        (8, &Entry::Method(method)) if method.name == "<init>" => Constructor(method),
        (_, Entry::Method(method)) if method.name.starts_with('<') => return None,
        (5, &Entry::Method(m)) if !m.is_interface => Method(InvokeKind::Virtual, m),
        (6, &Entry::Method(m)) => Method(InvokeKind::Static, m),
        (7, &Entry::Method(m)) => Method(InvokeKind::Special, m),
        (9, &Entry::Method(m)) if m.is_interface => Method(InvokeKind::Interface, m),
        _ => return None,
    })
}

pub(super) fn field_name(name: Name) -> Result<Name> {
    match is_unqualified_name(&name) {
        true => Ok(name),
        false => Err(format!("Illegal field name \"{name}\"")),
    }
}

pub(super) fn field_type(text: &str) -> Result<JavaType> {
    JavaType::parse(text).ok_or_else(|| format!("Illegal field signature \"{text}\""))
}

/// Checks a method's name along with its descriptor.
pub(super) fn method_descriptor(name: Name, text: &str) -> Result<Descriptor> {
    let is_initializer = name == "<init>" || name == "<clinit>";
    if !is_initializer && (!is_unqualified_name(&name) || name.contains(['<', '>'])) {
        return Err(format!("Illegal method name \"{name}\""));
    }
    Descriptor::parse(text)
        .filter(|descriptor| !is_initializer || descriptor.result().is_none())
        .ok_or_else(|| format!("Method \"{name}\" has illegal signature \"{text}\""))
}

/// The UTF-16 units of `bytes`, with `None` for each malformed sequence.
fn decode_modified_utf8(bytes: &[u8]) -> impl Iterator<Item = Option<u16>> {
    let mut bytes = bytes.iter().map(|&byte| u16::from(byte));
    std::iter::from_fn(move || {
        let first = bytes.next()?;
        let mut extend = |high: u16| {
            let next = bytes.next().filter(|next| next & 0xc0 == 0x80)?;
            Some(high << 6 | next & 0x3f)
        };
        Some(match first {
            0x01..=0x7f => Some(first),
            0xc0..=0xdf => extend(first & 0x1f),
            0xe0..=0xef => extend(first & 0x0f).and_then(extend),
            _ => None,
        })
    })
}
