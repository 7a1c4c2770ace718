//! What is known at one point of some paths.

use rustc_hash::FxHashMap;

use super::Domain;
use crate::Name;
use crate::c::model::{Comparison, FunctionId, GlobalId, Operator, VariableId};
use crate::report::Location;

/// Copies of a value share its identity, so a test of one tells about all. It names the instruction
/// and calling context that made the value; 0 is no identity.
pub type Identity = u32;

#[derive(Clone, Copy, PartialEq)]
pub struct Value<F> {
    pub id: Identity,
    pub shape: Shape,
    pub fact: F,
    /// The depth of the outermost frame that supplied it, which answers for it.
    pub origin: u8,
    /// It indexes a table with known contents, so a loop that counts with it is unrolled.
    pub is_pinned: bool,
    /// Where it was made.
    pub at: Location,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Number(Range),
    Text(Name),
    Function(FunctionId),
    Address(Place),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
    pub except: Option<i64>,
}

impl Range {
    pub const ALL: Range = Range { low: i64::MIN, high: i64::MAX, except: None };
    pub const NONZERO: Range = Range { except: Some(0), ..Range::ALL };

    pub fn exactly(n: i64) -> Range {
        Range { low: n, high: n, except: None }
    }

    pub fn contains(self, n: i64) -> bool {
        (self.low..=self.high).contains(&n) && self.except != Some(n)
    }

    /// The part where `x test n` holds, unless that is empty.
    pub fn restrict(mut self, test: Comparison, n: i64) -> Option<Range> {
        match test {
            Comparison::Equal => return self.contains(n).then_some(Range::exactly(n)),
            Comparison::Unequal if !self.contains(n) => {}
            Comparison::Unequal if self.low == n => self.low = n.checked_add(1)?,
            Comparison::Unequal if self.high == n => self.high = n - 1,
            Comparison::Unequal => self.except = self.except.filter(|&e| e == 0).or(Some(n)),
            Comparison::Less => self.high = self.high.min(n.checked_sub(1)?),
            Comparison::AtMost => self.high = self.high.min(n),
            Comparison::Greater => self.low = self.low.max(n.checked_add(1)?),
            Comparison::AtLeast => self.low = self.low.max(n),
        }
        (self.low < self.high || self.contains(self.low)).then_some(self)
    }

    pub fn meets(self, other: Range) -> bool {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        low < high || self.contains(low) && other.contains(low)
    }
}

impl<F> Value<F> {
    pub fn range(&self) -> Range {
        if let Shape::Number(range) = self.shape { range } else { Range::NONZERO }
    }

    pub fn integer(&self) -> Option<i64> {
        let range = self.range();
        (range.low == range.high).then_some(range.low)
    }

    pub fn is_null(&self) -> bool {
        self.integer() == Some(0)
    }

    pub fn text(&self) -> Option<Name> {
        if let Shape::Text(text) = self.shape { Some(text) } else { None }
    }

    /// The identity of the pointer that it is, or that it points into.
    pub fn owner(&self) -> Identity {
        match self.shape {
            Shape::Address(Place { root: Root::Pointee(id), .. }) => id,
            _ => self.id,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub root: Root,
    pub(super) path: Path,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Root {
    Global(GlobalId),
    /// What an unknown pointer points to.
    Pointee(Identity),
    /// A frame's depth, and its variable.
    Local(u8, VariableId),
}

impl Place {
    pub fn whole(root: Root) -> Place {
        Place { root, path: 0 }
    }

    pub fn is_whole(self) -> bool {
        self.path == 0
    }
}

/// What has a summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Global(Place),
    /// A field of every structure of one type.
    Field(Name, Name),
    /// Something of the domain's own.
    Domain(u32),
}

/// An interned list of selectors; 0 is the empty one.
pub type Path = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Selector {
    Field(Name, Name),
    Index(i64),
    /// An index that is not known but for its identity.
    At(Identity),
    /// Not memory, but the result of arithmetic on the root, kept so that `x & 4` is tested once.
    Result(Operator, i64),
    /// Likewise whether the root compares so with another value.
    Test(Comparison, Identity),
}

#[derive(Default)]
pub struct Paths {
    entries: Vec<(Path, Selector)>,
    ids: FxHashMap<(Path, Selector), Path>,
}

impl Paths {
    pub fn select(&mut self, place: Place, selector: Selector) -> Place {
        let path = *self.ids.entry((place.path, selector)).or_insert_with(|| {
            self.entries.push((place.path, selector));
            self.entries.len() as Path
        });
        Place { root: place.root, path }
    }

    /// The place that contains this one, and the last selector.
    pub fn split(&self, place: Place) -> Option<(Place, Selector)> {
        let (path, selector) = self.entries[place.path.checked_sub(1)? as usize];
        Some((Place { root: place.root, path }, selector))
    }

    /// The selectors, last first, each with what it selects from.
    pub fn upward(&self, place: Place) -> impl Iterator<Item = (Place, Selector)> {
        std::iter::successors(self.split(place), |(parent, _)| self.split(*parent))
    }

    pub fn contains(&self, outer: Place, inner: Place) -> bool {
        outer.root == inner.root
            && (outer == inner || self.upward(inner).any(|(parent, _)| parent == outer))
    }
}

/// Something that must be given back: memory, or a string's characters.
#[derive(Clone, Copy, PartialEq)]
pub struct Held {
    /// Of the pointer to it.
    pub id: Identity,
    /// The function that gave it.
    pub source: Name,
    pub at: Location,
    /// The depth of the frame that answers for it.
    pub depth: u8,
}

pub struct State<D: Domain> {
    /// Sorted by place.
    pub cells: Vec<(Place, Value<D::Fact>)>,
    pub held: Vec<Held>,
    pub effects: D::Effects,
}

impl<D: Domain> Clone for State<D> {
    fn clone(&self) -> Self {
        State { cells: self.cells.clone(), held: self.held.clone(), effects: self.effects.clone() }
    }
}

impl<D: Domain> State<D> {
    pub fn empty() -> Self {
        State { cells: Vec::new(), held: Vec::new(), effects: D::Effects::default() }
    }

    pub fn get(&self, place: Place) -> Option<&Value<D::Fact>> {
        let index = self.cells.binary_search_by_key(&place, |cell| cell.0).ok()?;
        Some(&self.cells[index].1)
    }

    pub fn set(&mut self, place: Place, value: Value<D::Fact>) {
        match self.cells.binary_search_by_key(&place, |cell| cell.0) {
            Ok(index) => self.cells[index].1 = value,
            Err(index) => self.cells.insert(index, (place, value)),
        }
    }

    /// Every copy of a value.
    pub fn copies(&mut self, id: Identity) -> impl Iterator<Item = &mut Value<D::Fact>> {
        self.cells.iter_mut().map(|cell| &mut cell.1).filter(move |value| value.id == id && id != 0)
    }

    pub fn refers_to(&self, id: Identity) -> bool {
        id != 0 && self.cells.iter().any(|(_, value)| value.owner() == id)
    }

    pub fn holds(&self, id: Identity) -> bool {
        id != 0 && self.held.iter().any(|held| held.id == id)
    }

    /// Stops tracking what a pointer holds, because it was given back or handed on.
    pub fn release(&mut self, pointer: &Value<D::Fact>) -> Option<Held> {
        let index = self.held.iter().position(|held| held.id == pointer.owner() && held.id != 0)?;
        Some(self.held.remove(index))
    }
}
