//! Describes the members of a class as text, which `java/lang/reflect/Members.java` reads.
//!
//! The text is rows of [`CELLS`] cells. A cell is its length, in two characters, and then its own
//! characters; bytes are characters too. The first cell says what the row describes.

use crate::classes::*;
use crate::classfile::{Annotations, Constant, Entry};

/// Kind, name, descriptor, modifiers, number, signature, exceptions, parameter names, and the bytes
/// of the annotations, of those on parameters, and of the default value.
const CELLS: usize = 11;
const ABSENT: u16 = 0xffff;

type Cell = Option<Vec<u16>>;

fn text(text: impl ToString) -> Cell {
    Some(text.to_string().encode_utf16().collect())
}

fn attributes(annotations: &Annotations) -> [&Option<Box<[u8]>>; 3] {
    [&annotations.visible, &annotations.visible_on_parameters, &annotations.default]
}

#[derive(Default)]
pub(crate) struct Table(pub Vec<u16>);

impl Table {
    fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        for cell in cells.into_iter().chain(std::iter::repeat(None)).take(CELLS) {
            let cell = cell.filter(|cell| cell.len() < usize::from(ABSENT));
            let length = cell.as_ref().map_or(ABSENT, |cell| cell.len() as u16);
            self.0.extend(
                length.to_be_bytes().map(u16::from).into_iter().chain(cell.unwrap_or_default()),
            );
        }
    }

    /// `annotations` is `None` to leave them out, as for the JDK's own members.
    fn member(&mut self, head: [Cell; 8], annotations: Option<&Annotations>) {
        let bytes = annotations
            .into_iter()
            .flat_map(attributes)
            .map(|bytes| bytes.as_ref().map(|b| b.iter().map(|&byte| byte.into()).collect()));
        self.row(head.into_iter().chain(bytes));
    }

    pub fn field(&mut self, class: &Class, field: &Field, number: Option<usize>) {
        let (flags, signature) = (text(field.flags.0), field.signature.and_then(text));
        let head = [
            text('F'),
            text(field.name),
            text(field.ty.descriptor()),
            flags,
            number.and_then(text),
            signature,
            None,
            None,
        ];
        self.member(head, is_annotated(class).then_some(&field.annotations));
    }

    pub fn method(&mut self, class: &Class, method: &Method, number: Option<usize>) {
        let exceptions: String = method.exceptions.iter().map(|name| format!("L{name};")).collect();
        let parameter = |(name, flags): &(Option<Name>, Flags)| {
            format!("{};{};", name.map_or("", Name::as_str), flags.0)
        };
        let parameters = method
            .parameters
            .as_ref()
            .and_then(|all| text(all.iter().map(parameter).collect::<String>()));
        let head = [
            text(if method.is_constructor() { 'C' } else { 'M' }),
            text(method.name),
            text(method.descriptor),
            text(method.flags.0),
            number.and_then(text),
            method.signature.and_then(text),
            text(exceptions),
            parameters,
        ];
        self.member(head, is_annotated(class).then_some(&method.annotations));
    }

    /// The number by which a method is called without regard to overriding.
    pub fn exact_call(&mut self, method: &Method, number: usize) {
        self.row([text('S'), text(method.name), text(method.descriptor), None, text(number)]);
    }

    /// The class's own annotations, record components, enclosing method and constants.
    pub fn class(&mut self, class: &Class) {
        for component in class.record_components.iter().flatten() {
            let head = [
                text('R'),
                text(component.name),
                text(component.ty.descriptor()),
                None,
                None,
                component.signature.and_then(text),
                None,
                None,
            ];
            self.member(head, Some(&component.annotations));
        }
        if let Some((name, descriptor)) =
            class.enclosing_method.and_then(|enclosing| enclosing.method)
        {
            self.row([text('E'), text(name), text(descriptor)]);
        }
        if class.initializer().is_some() {
            self.row([text('I')]);
        }
        if is_annotated(class) {
            self.member(
                [text('A'), None, None, None, None, None, None, None],
                Some(&class.annotations),
            );
            annotation_constants(class).for_each(|(index, value)| {
                self.row([text('P'), Some(value), None, None, text(index)])
            });
        }
    }
}

fn is_annotated(class: &Class) -> bool {
    class.origin == Origin::ClassPath || class.flags.is_annotation()
}

/// The entries of the pool that annotations may index: any two adjacent bytes are taken for an index,
/// which needs no parser and so no answer to malformed ones. A number is given by its bits.
fn annotation_constants(class: &Class) -> impl Iterator<Item = (u16, Vec<u16>)> {
    let members = class
        .fields
        .iter()
        .map(|field| &field.annotations)
        .chain(class.methods.iter().map(|method| &method.annotations));
    let components =
        class.record_components.iter().flatten().map(|component| &component.annotations);
    let bytes =
        members.chain(components).chain([&class.annotations]).flat_map(attributes).flatten();
    let indices: std::collections::BTreeSet<_> = bytes
        .flat_map(|bytes| bytes.windows(2))
        .map(|pair| u16::from_be_bytes([pair[0], pair[1]]))
        .collect();
    indices.into_iter().filter_map(|index| {
        let value = match *class.pool.get(index) {
            Entry::Utf8(_) => class.pool.utf16(index).ok().map(|units| units.to_vec()),
            Entry::Constant(Constant::Int(number)) => text(number),
            Entry::Constant(Constant::Long(number)) => text(number),
            Entry::Constant(Constant::Float(number)) => text(number.to_bits() as i32),
            Entry::Constant(Constant::Double(number)) => text(number.to_bits() as i64),
            _ => None,
        };
        Some((index, value?))
    })
}

/// The types that the annotations of a class and of its members may mention.
pub(crate) fn annotation_types(class: &Class) -> Vec<JavaType> {
    annotation_constants(class)
        .filter_map(|(_, units)| JavaType::parse(&String::from_utf16_lossy(&units)))
        .collect()
}

/// The classes that a generic signature names, but for inner classes of generic ones.
pub(crate) fn classes_in_signature(signature: &str) -> impl Iterator<Item = JavaType> {
    let parts = signature
        .split(['<', '>', ';', ':'])
        .map(|part| part.trim_start_matches(['[', '+', '-', '*']));
    parts.filter_map(|part| JavaType::from_class_constant(part.strip_prefix('L')?))
}
