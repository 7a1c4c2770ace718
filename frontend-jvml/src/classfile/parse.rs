//! Reads the structure of a class file and applies the format checks of JVMS 4.8.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::attribute::{RawAttribute, attribute, read_attributes};
use super::member::{MemberParser, read_member};
use super::reader::{Reader, Result, TRUNCATED};
use super::{
    Bootstrap, ClassFile, ConstantPool, EnclosingMethod, Entry, ErrorClass, Flags, InnerClass,
    LinkageError, Name, Renaming,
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
