//! Sets of origins, and the edges along which they flow.

use super::classes::Filter;
use super::set::Set;
use super::solve::Use;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::collections::VecDeque;

pub type Node = u32;

/// Holds the origins of every saturated set.
pub const POOL: Node = 1;
const ANY: u32 = 0;
const SATURATION: u32 = 24;
/// So many successors are quicker to search than a table is.
const FEW: usize = 16;

#[derive(Default)]
pub struct State {
    pub all: Set,
    /// The part of `all` that has not been passed on.
    pub new: Set,
    /// Whether this is the pool or a part of it, which never saturate.
    pub is_unbounded: bool,
    pub successors: SmallVec<[Node; 2]>,
    pub uses: Vec<(Option<Filter>, Use)>,
}

impl State {
    /// Whether it holds just `ANY`. Nothing more then leaves it, so it needs no edges and no uses.
    pub fn is_saturated(&self) -> bool {
        self.all.has_zero() && !self.is_unbounded
    }
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<State>,
    /// The edges after the first few of each node.
    edges: FxHashSet<(Node, Node)>,
    pub changed: VecDeque<Node>,
}

impl Graph {
    pub fn fresh(&mut self, count: u32) -> Node {
        self.nodes.resize_with(self.nodes.len() + count as usize, State::default);
        self.nodes.len() as u32 - count
    }

    /// A fresh node that never saturates.
    pub fn unbounded(&mut self) -> Node {
        self.nodes.push(State { is_unbounded: true, ..State::default() });
        self.nodes.len() as u32 - 1
    }

    pub fn add(&mut self, node: Node, origins: &Set) {
        let state = &mut self.nodes[node as usize];
        if state.is_saturated() {
            return self.add(POOL, origins);
        }
        let was_settled = state.new.is_empty();
        state.all.absorb(origins, &mut state.new);
        if was_settled && !state.new.is_empty() {
            self.changed.push_back(node);
        }
        if !state.is_unbounded && (state.all.has_zero() || state.all.len() > SATURATION) {
            state.new = Set::of(ANY);
            let all = std::mem::replace(&mut state.all, Set::of(ANY));
            self.add(POOL, &all);
        }
    }

    pub fn connect(&mut self, from: Node, to: Node) {
        if from == to {
            return;
        }
        if self.nodes[from as usize].is_saturated() {
            return self.add(to, &Set::of(ANY));
        }
        let successors = &mut self.nodes[from as usize].successors;
        let (first, has_more) = (&successors[..successors.len().min(FEW)], successors.len() >= FEW);
        if !first.contains(&to) && (!has_more || self.edges.insert((from, to))) {
            successors.push(to);
            self.add(to, &self.nodes[from as usize].all.clone());
        }
    }
}
