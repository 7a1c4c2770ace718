//! Reads the structure of a class file and applies the format checks of JVMS 4.8.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::pool::{field_name, field_type, method_descriptor};
use super::reader::{Reader, Result, TRUNCATED};
use super::{
    Annotation, Annotations, Bootstrap, ClassFile, Code, Constant, ConstantPool, EnclosingMethod,
    Entry, ErrorClass, ExceptionHandler, Field, Flags, InnerClass, JavaType, LinkageError,
    LocalVariable, Method, Name, Numeric, RecordComponent, Renaming,
};

impl ClassFile {
    /// Parses a class as a JVM does whose newest major version is `newest`. `label` is what
    /// messages call the class.
    pub fn parse(
        bytes: &[u8],
        label: &str,
        newest: u16,
    ) -> std::result::Result<Self, LinkageError> {
        parse(bytes, label, newest, None)
    }

    /// Parses a support class: classes are renamed, and `jflint` annotations are kept.
    pub fn parse_support(
        bytes: &[u8],
        label: &str,
        renaming: &Renaming,
    ) -> std::result::Result<Self, LinkageError> {
        parse(bytes, label, super::NEWEST_VERSION, Some(renaming))
    }
}

fn parse(
    bytes: &[u8],
    label: &str,
    newest: u16,
    support: Option<&Renaming>,
) -> std::result::Result<ClassFile, LinkageError> {
    let malformed = |cause: String| match cause.as_str() {
        TRUNCATED => ErrorClass::ClassFormat.with(cause),
        _ => ErrorClass::ClassFormat.with(format!("{cause} in class file {label}")),
    };
    let mut reader = Reader::new(bytes);
    let (minor, major) = read_version(&mut reader).map_err(malformed)?;
    check_version(label, major, minor, newest)
        .map_err(|message| ErrorClass::UnsupportedClassVersion.with(message))?;
    read_class(&mut reader, major, minor, support).map_err(malformed)
}

fn read_version(reader: &mut Reader) -> Result<(u16, u16)> {
    let (magic, minor, major) = (reader.u32()?, reader.u16()?, reader.u16()?);
    match magic {
        0xcafe_babe => Ok((minor, major)),
        _ => Err(format!("Incompatible magic value {magic}")),
    }
}

fn check_version(label: &str, major: u16, minor: u16, newest: u16) -> Result<()> {
    let version = format!("(class file version {major}.{minor})");
    Err(match (major, minor) {
        (..45, _) => format!("{label} {version} was compiled with an invalid major version"),
        _ if major > newest => format!(
            "{label} has been compiled by a more recent version of the Java Runtime {version}, \
             this version of the Java Runtime only recognizes class file versions up to {newest}.0"
        ),
        (56.., u16::MAX) => format!("Preview features are not enabled for {label} {version}"),
        (56.., 1..) => {
            format!("{label} {version} was compiled with an invalid non-zero minor version")
        }
        _ => return Ok(()),
    })
}

/// An attribute's name, as an index, and its body.
type RawAttribute<'a> = (u16, &'a [u8]);

fn read_attributes<'a>(reader: &mut Reader<'a>) -> Result<Vec<RawAttribute<'a>>> {
    reader.list(|reader| {
        let (name, length) = (reader.u16()?, reader.u32()?);
        Ok((name, reader.bytes(length as usize)?))
    })
}

struct RawMember<'a> {
    flags: Flags,
    name: u16,
    descriptor: u16,
    attributes: Vec<RawAttribute<'a>>,
}

fn read_member<'a>(reader: &mut Reader<'a>) -> Result<RawMember<'a>> {
    Ok(RawMember {
        flags: Flags(reader.u16()?),
        name: reader.u16()?,
        descriptor: reader.u16()?,
        attributes: read_attributes(reader)?,
    })
}

/// Reads the attribute called `name`, which may occur once and must be read to its end.
fn attribute<'a, T>(
    pool: &ConstantPool,
    attributes: &[RawAttribute<'a>],
    name: &str,
    read: impl FnOnce(&mut Reader<'a>) -> Result<T>,
) -> Result<Option<T>> {
    let mut bodies = attribute_bodies(pool, attributes, name);
    let Some(mut reader) = bodies.next() else {
        return Ok(None);
    };
    if bodies.next().is_some() {
        return Err(format!("Multiple '{name}' attributes"));
    }
    let value = read(&mut reader)?;
    match reader.rest() {
        [] => Ok(Some(value)),
        _ => Err(format!("Wrong {name} attribute length")),
    }
}

fn attribute_bodies<'a>(
    pool: &ConstantPool,
    attributes: &[RawAttribute<'a>],
    name: &str,
) -> impl Iterator<Item = Reader<'a>> {
    // An attribute means nothing in a class file that is older than it.
    let since = match name {
        "Record" => 60,
        "PermittedSubclasses" => 61,
        "NestHost" | "NestMembers" => 55,
        "BootstrapMethods" => 51,
        "Signature" | "EnclosingMethod" => 49,
        _ => 45,
    };
    let is_named =
        move |index| matches!(pool.get(index), Entry::Utf8(t) if **t == *name.as_bytes());
    attributes
        .iter()
        .filter(move |attribute| pool.version >= since && is_named(attribute.0))
        .map(|attribute| Reader::new(attribute.1))
}

fn read_class(
    reader: &mut Reader,
    major_version: u16,
    minor_version: u16,
    support: Option<&Renaming>,
) -> Result<ClassFile> {
    let identity = Renaming::default();
    let renaming = support.unwrap_or(&identity);
    let mut pool = ConstantPool::read(reader, major_version, renaming)?;
    let mut flags = Flags(reader.u16()?);
    let original_name = pool.class_name(reader.u16()?)?;
    pool.rename_classes(renaming);
    let superclass_name = reader.optional(|index| pool.class_name(index))?;
    let interface_names = reader.list(|reader| pool.class_name(reader.u16()?))?;
    let fields = reader.list(read_member)?;
    let methods = reader.list(read_member)?;
    let attributes = &read_attributes(reader)?;
    if !reader.rest().is_empty() {
        return Err("Extra bytes at the end".into());
    }
    if flags.is_interface() && major_version < 50 {
        flags = flags | Flags::ABSTRACT;
    }
    if !flags.suit_class(major_version) {
        return Err(format!("Illegal class modifiers 0x{:X}", flags.0));
    }
    match superclass_name {
        None if original_name != "java/lang/Object" => {
            return Err("Invalid superclass index 0".into());
        }
        Some(name) if flags.is_interface() && name != "java/lang/Object" => {
            return Err("Interfaces must have java.lang.Object as superclass".into());
        }
        _ => {}
    }
    let of_members = fields.iter().chain(&methods).flat_map(|m| &m.attributes);
    for &(name, _) in of_members.chain(attributes) {
        pool.text(name)?;
    }
    pool.bootstraps = read_bootstraps(&pool, attributes)?;

    let pool = &Arc::new(pool);
    let class_name = |reader: &mut Reader| pool.class_name(reader.u16()?);
    let class_list = |name| attribute(pool, attributes, name, |reader| reader.list(class_name));
    let parser = MemberParser {
        pool,
        renaming,
        keeps_markers: support.is_some(),
        class: original_name,
        in_interface: flags.is_interface(),
        source_file: attribute(pool, attributes, "SourceFile", |r| pool.name(r.u16()?))?,
    };
    let class = ClassFile {
        major_version,
        minor_version,
        pool: pool.clone(),
        flags,
        name: renaming.class(original_name),
        superclass_name,
        interface_names,
        fields: fields.iter().map(|field| parser.field(field)).collect::<Result<_>>()?,
        methods: methods.iter().map(|method| parser.method(method)).collect::<Result<_>>()?,
        source_file: parser.source_file,
        signature: parser.signature(attributes)?,
        inner_classes: attribute(pool, attributes, "InnerClasses", |reader| {
            reader.list(|reader| {
                Ok(InnerClass {
                    inner: class_name(reader)?,
                    outer: reader.optional(|index| pool.class_name(index))?,
                    simple_name: reader.optional(|index| pool.name(index))?,
                    flags: Flags(reader.u16()?),
                })
            })
        })?
        .unwrap_or_default(),
        enclosing_method: attribute(pool, attributes, "EnclosingMethod", |reader| {
            Ok(EnclosingMethod {
                class: class_name(reader)?,
                method: reader.optional(|index| pool.name_and_type(index))?,
            })
        })?,
        nest_host: attribute(pool, attributes, "NestHost", class_name)?,
        nest_members: class_list("NestMembers")?.unwrap_or_default(),
        permitted_subclasses: class_list("PermittedSubclasses")?,
        record_components: attribute(pool, attributes, "Record", |reader| {
            reader.list(|reader| parser.record_component(reader))
        })?,
        annotations: parser.annotations(attributes)?,
    };
    check_distinct("interface", class.interface_names.iter().map(|&name| (name, ())))?;
    check_distinct("field", class.fields.iter().map(|f| (f.name, f.ty)))?;
    check_distinct("method", class.methods.iter().map(|m| (m.name, m.descriptor)))?;
    Ok(class)
}

fn check_distinct<T: Eq + std::hash::Hash>(
    what: &str,
    members: impl Iterator<Item = (Name, T)>,
) -> Result<()> {
    let mut seen = FxHashSet::default();
    for (name, ty) in members {
        if !seen.insert((name, ty)) {
            return Err(format!("Duplicate {what} name \"{name}\""));
        }
    }
    Ok(())
}

fn read_bootstraps(pool: &ConstantPool, attributes: &[RawAttribute]) -> Result<Vec<Bootstrap>> {
    let bootstraps = attribute(pool, attributes, "BootstrapMethods", |reader| {
        reader.list(|reader| match (pool.get(reader.u16()?), reader.list(Reader::u16)?) {
            (&Entry::MethodHandle(method), arguments)
                if arguments.iter().all(|&index| pool.is_loadable(index)) =>
            {
                Ok(Bootstrap { method, arguments })
            }
            _ => Err("Bad constant in BootstrapMethods attribute".into()),
        })
    })?
    .unwrap_or_default();
    for entry in &pool.entries {
        if let Entry::Dynamic { bootstrap, .. } | Entry::InvokeDynamic { bootstrap, .. } = *entry
            && usize::from(bootstrap) >= bootstraps.len()
        {
            return Err(format!("Missing bootstrap method {bootstrap}"));
        }
    }
    Ok(bootstraps)
}

struct MemberParser<'a> {
    pool: &'a Arc<ConstantPool>,
    renaming: &'a Renaming,
    keeps_markers: bool,
    /// Before renaming.
    class: Name,
    in_interface: bool,
    source_file: Option<Name>,
}

impl MemberParser<'_> {
    fn signature(&self, attributes: &[RawAttribute]) -> Result<Option<Name>> {
        attribute(self.pool, attributes, "Signature", |r| self.pool.name(r.u16()?))
    }

    fn annotations(&self, attributes: &[RawAttribute]) -> Result<Annotations> {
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

    fn record_component(&self, reader: &mut Reader) -> Result<RecordComponent> {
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

    fn field(&self, member: &RawMember) -> Result<Field> {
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

    fn method(&self, member: &RawMember) -> Result<Method> {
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
