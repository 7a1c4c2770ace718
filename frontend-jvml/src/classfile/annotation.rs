//! Annotations, kept as bytes because the JVM ignores malformed ones until reflection asks.

use std::sync::Arc;

use super::pool::field_type;
use super::reader::{Reader, Result};
use super::{Constant, ConstantPool, Entry, JavaType, Name, Primitive};

/// The annotations of a class or member. The byte strings are the bodies of attributes.
#[derive(Clone, Debug, Default)]
pub struct Annotations {
    /// The pool that the bytes index.
    pub pool: Option<Arc<ConstantPool>>,
    pub visible: Option<Box<[u8]>>,
    pub visible_on_parameters: Option<Box<[u8]>>,
    pub visible_on_types: Option<Box<[u8]>>,
    /// `AnnotationDefault`.
    pub default: Option<Box<[u8]>>,
    /// Those of the package `jflint` that have class retention. Only support classes have any.
    pub markers: Vec<Annotation>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub class: Name,
    pub elements: Vec<(Name, ElementValue)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ElementValue {
    Primitive(Primitive, Constant),
    String(Arc<[u16]>),
    Enum(JavaType, Name),
    /// `None` is `void.class`.
    Class(Option<JavaType>),
    Annotation(Annotation),
    Array(Vec<ElementValue>),
}

impl Annotations {
    /// The annotation `jflint.SIMPLE_NAME`.
    pub fn marker(&self, simple_name: &str) -> Option<&Annotation> {
        self.markers.iter().find(|m| m.class.strip_prefix("jflint/") == Some(simple_name))
    }

    pub fn has_marker(&self, simple_name: &str) -> bool {
        self.marker(simple_name).is_some()
    }

    /// Parses the annotations that are visible at run time.
    pub fn parse_visible(&self) -> Result<Vec<Annotation>> {
        match (&self.visible, &self.pool) {
            (Some(bytes), Some(pool)) => Annotation::parse_all(bytes, pool),
            _ => Ok(Vec::new()),
        }
    }
}

/// Far beyond what a compiler writes, and far below what would overflow the stack.
const MAX_NESTING: u32 = 256;

impl Annotation {
    pub fn element(&self, name: &str) -> Option<&ElementValue> {
        self.elements.iter().find(|e| e.0 == name).map(|e| &e.1)
    }

    /// A string element, unless it was left to its default.
    pub fn string(&self, name: &str) -> Option<String> {
        match self.element(name)? {
            ElementValue::String(units) => Some(String::from_utf16_lossy(units)),
            _ => None,
        }
    }

    /// A boolean element, unless it was left to its default.
    pub fn boolean(&self, name: &str) -> Option<bool> {
        match self.element(name)? {
            ElementValue::Primitive(Primitive::Boolean, Constant::Int(value)) => Some(*value != 0),
            _ => None,
        }
    }

    /// An integer element, unless it was left to its default.
    pub fn int(&self, name: &str) -> Option<i32> {
        match self.element(name)? {
            ElementValue::Primitive(Primitive::Int, Constant::Int(value)) => Some(*value),
            _ => None,
        }
    }

    pub(super) fn parse_all(bytes: &[u8], pool: &ConstantPool) -> Result<Vec<Annotation>> {
        Reader::new(bytes).list(|reader| Annotation::read(reader, pool, 0))
    }

    fn read(reader: &mut Reader, pool: &ConstantPool, depth: u32) -> Result<Annotation> {
        let JavaType::Class(class) = field_type(&pool.text(reader.u16()?)?)? else {
            return Err("An annotation's type is not a class".into());
        };
        let elements =
            reader.list(|r| Ok((pool.name(r.u16()?)?, ElementValue::read(r, pool, depth)?)))?;
        Ok(Annotation { class, elements })
    }
}

impl ElementValue {
    fn read(reader: &mut Reader, pool: &ConstantPool, depth: u32) -> Result<ElementValue> {
        if depth > MAX_NESTING {
            return Err("Annotations are nested too deeply".into());
        }
        Ok(match reader.u8()? {
            b's' => ElementValue::String(pool.utf16(reader.u16()?)?),
            b'e' => {
                let ty = field_type(&pool.text(reader.u16()?)?)?;
                ElementValue::Enum(ty, pool.name(reader.u16()?)?)
            }
            b'c' => match &*pool.text(reader.u16()?)? {
                "V" => ElementValue::Class(None),
                text => ElementValue::Class(Some(field_type(text)?)),
            },
            b'@' => ElementValue::Annotation(Annotation::read(reader, pool, depth + 1)?),
            b'[' => ElementValue::Array(reader.list(|r| ElementValue::read(r, pool, depth + 1))?),
            tag => {
                let primitive = Primitive::ALL.into_iter().find(|p| p.letter() == char::from(tag));
                match (primitive, pool.get(reader.u16()?)) {
                    (Some(p), Entry::Constant(value)) => ElementValue::Primitive(p, value.clone()),
                    _ => return Err("Malformed element in an annotation".into()),
                }
            }
        })
    }
}
