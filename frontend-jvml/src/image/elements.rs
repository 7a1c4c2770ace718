//! The elements of an array of the image.

use std::ops::Range;

use super::Value;

/// Most of a large image is text and tables of bytes, which as values would take 16 times the room.
#[derive(Clone)]
pub(crate) enum Elements {
    Bytes(Vec<u8>),
    Values(Vec<Value>),
}

impl Elements {
    pub const NONE: Elements = Elements::Values(Vec::new());

    pub fn len(&self) -> usize {
        match self {
            Elements::Bytes(bytes) => bytes.len(),
            Elements::Values(values) => values.len(),
        }
    }

    pub fn get(&self, index: usize) -> Option<Value> {
        match self {
            Elements::Bytes(bytes) => bytes.get(index).map(|&byte| Value::Int((byte as i8).into())),
            Elements::Values(values) => values.get(index).copied(),
        }
    }

    /// The elements from `start` on, unless that is past the end.
    pub fn starting_at(&self, start: usize) -> Option<impl Iterator<Item = Value>> {
        (start <= self.len()).then(|| (start..).map_while(|index| self.get(index)))
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..).map_while(|index| self.get(index))
    }

    /// The value must have been narrowed to the elements' type.
    pub fn set(&mut self, index: usize, value: Value) -> Option<()> {
        match self {
            Elements::Bytes(bytes) => *bytes.get_mut(index)? = value.int()? as u8,
            Elements::Values(values) => *values.get_mut(index)? = value,
        }
        Some(())
    }

    /// Sorts numbers.
    pub fn sort(&mut self, range: Range<usize>) -> Option<()> {
        match self {
            Elements::Bytes(bytes) => bytes.get_mut(range)?.sort_by_key(|&byte| byte as i8),
            Elements::Values(values) => values.get_mut(range)?.sort_by(|a, b| match (a, b) {
                (Value::Float(a), Value::Float(b)) => a.total_cmp(b),
                (Value::Double(a), Value::Double(b)) => a.total_cmp(b),
                _ => a.bits().cmp(&b.bits()),
            }),
        }
        Some(())
    }

    /// Numbers of `width` bytes each, little-endian.
    pub fn to_bytes(&self, width: usize) -> Vec<u8> {
        let bytes = |value: &Value| value.bits().unwrap_or(0).to_le_bytes().into_iter().take(width);
        match self {
            Elements::Bytes(bytes) => bytes.clone(),
            Elements::Values(values) => values.iter().flat_map(bytes).collect(),
        }
    }
}
