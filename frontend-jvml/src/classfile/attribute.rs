//! Finds the attributes of a class, a member or code by name.

use super::reader::{Reader, Result};
use super::{ConstantPool, Entry};

/// An attribute's name, as an index, and its body.
pub(super) type RawAttribute<'a> = (u16, &'a [u8]);

pub(super) fn read_attributes<'a>(reader: &mut Reader<'a>) -> Result<Vec<RawAttribute<'a>>> {
    reader.list(|reader| {
        let (name, length) = (reader.u16()?, reader.u32()?);
        Ok((name, reader.bytes(length as usize)?))
    })
}

/// Reads the attribute called `name`, which may occur once and must be read to its end.
pub(super) fn attribute<'a, T>(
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

pub(super) fn attribute_bodies<'a>(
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
