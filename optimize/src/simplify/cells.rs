//! What mutable places are known to hold, and which objects no other code can reach yet.
//!
//! An object is *private* from its allocation until a pointer to it goes anywhere but into a known
//! field of another private object. Nothing changes its fields but the stores in sight.

use crate::analysis::Writes;
use jflint_ir::*;
use smallvec::SmallVec;
use std::rc::Rc;

/// How many places are remembered at once, and how many of those that a call could make unknown.
/// The oldest make way.
const MAX_CELLS: usize = 160;
const MAX_EXPOSED: usize = 32;
const MAX_PRIVATE: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Index {
    Field(u32),
    Element(Value),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    /// A root, as is `held`.
    pub object: Value,
    pub index: Index,
    pub class: Writes,
    /// Whether it is a `once` field that has its value, which code out of sight does not change.
    pub is_settled: bool,
    pub contents: Value,
    pub held: Value,
}

#[derive(Clone, Default)]
struct State {
    cells: Vec<Cell>,
    private: SmallVec<[Value; 4]>,
}

#[derive(Clone, Default)]
pub struct Memory(Option<Rc<State>>);

impl Memory {
    pub fn cells(&self) -> &[Cell] {
        self.0.as_deref().map_or(&[], |it| &it.cells)
    }

    fn private(&self) -> &[Value] {
        self.0.as_deref().map_or(&[], |it| &it.private)
    }

    fn state(&mut self) -> &mut State {
        Rc::make_mut(self.0.get_or_insert_default())
    }

    pub fn is_private(&self, object: Value) -> bool {
        self.private().contains(&object)
    }

    pub fn add_private(&mut self, object: Value) {
        if self.private().len() == MAX_PRIVATE {
            self.publish(self.private()[0]);
        }
        self.state().private.push(object);
    }

    /// Notes that other code may come by the object, and so by all that it holds.
    pub fn publish(&mut self, object: Value) {
        let Some(at) = self.private().iter().position(|&it| it == object) else { return };
        self.state().private.remove(at);
        let cells = self.cells().iter().filter(|cell| cell.object == object);
        let held: SmallVec<[Value; 16]> = cells.map(|cell| cell.held).collect();
        held.into_iter().for_each(|it| self.publish(it));
    }

    /// A load from a place that is forgotten could give what it holds under another name.
    pub fn retain(&mut self, keep: impl Fn(&Memory, &Cell) -> bool) {
        if self.cells().iter().all(|cell| keep(self, cell)) {
            return;
        }
        let (kept, lost): (Vec<Cell>, Vec<Cell>) =
            self.cells().iter().partition(|cell| keep(self, cell));
        lost.iter().for_each(|cell| self.publish(cell.held));
        self.state().cells = kept;
    }

    /// Replaces what was known of the place.
    pub fn add(&mut self, cell: Cell) {
        if !self.is_private(cell.object) || matches!(cell.index, Index::Element(_)) {
            self.publish(cell.held);
        }
        let is_same = |it: &Cell| (it.object, it.index) == (cell.object, cell.index);
        self.state().cells.retain(|it| !is_same(it));
        let mut exposed = self.cells().iter().enumerate().filter(|it| self.is_exposed(it.1));
        let oldest = exposed.next().filter(|_| exposed.count() + 1 >= MAX_EXPOSED).map(|it| it.0);
        if let Some(at) = oldest.or((self.cells().len() == MAX_CELLS).then_some(0)) {
            let lost = self.state().cells.remove(at);
            self.publish(lost.held);
        }
        self.state().cells.push(cell);
    }

    /// Takes account of code that was given no private object.
    pub fn forget(&mut self, writes: Writes) {
        self.retain(|it, cell| !(cell.class.meets(writes) && it.is_exposed(cell)));
    }

    fn is_exposed(&self, cell: &Cell) -> bool {
        !cell.is_settled && !self.is_private(cell.object)
    }

    /// Takes account of the rounds of a loop, which may do anything with any object.
    pub fn enter_loop(&mut self, writes: Writes) {
        if !self.private().is_empty() {
            self.state().private.clear();
        }
        self.forget(writes);
    }

    /// Keeps what holds on both of two ways into a block.
    pub fn meet(&mut self, other: &Memory) {
        if self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr) {
            return;
        }
        while let Some(&object) = self.private().iter().find(|&&it| !other.is_private(it)) {
            self.publish(object);
        }
        let shared = self.cells().iter().zip(other.cells()).take_while(|(a, b)| a == b).count();
        let (own, others) = (self.cells()[shared..].iter(), &other.cells()[shared..]);
        let lost: SmallVec<[Cell; 8]> = own.filter(|it| !others.contains(it)).copied().collect();
        self.retain(|_, cell| !lost.contains(cell));
        for cell in others {
            if self.is_private(cell.held) && !self.cells().contains(cell) {
                self.publish(cell.held);
            }
        }
    }
}
