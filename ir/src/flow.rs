//! The control-flow graph of a body: block order, predecessors and dominators.

use crate::body::{Block, Body};
use cranelift_entity::EntityRef;

/// A run of `Flow::lists`.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    length: u32,
}

impl List {
    /// Takes room from `end` on for as many blocks as have been counted, and becomes empty.
    fn place(&mut self, end: &mut u32) {
        self.start = *end;
        *end += std::mem::take(&mut self.length);
    }

    fn push(&mut self, lists: &mut [Block], block: Block) {
        lists[(self.start + self.length) as usize] = block;
        self.length += 1;
    }

    fn of(self, lists: &[Block]) -> &[Block] {
        &lists[self.start as usize..][..self.length as usize]
    }
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// The place in reverse postorder, from 1; 0 if unreachable.
    rank: u32,
    predecessors: List,
    dominator: Option<Block>,
    children: List,
    /// The interval that the block's subtree takes up in a preorder walk of the dominator tree.
    first: u32,
    size: u32,
}

pub struct Flow {
    order: Vec<Block>,
    nodes: Vec<Node>,
    lists: Vec<Block>,
}

impl Flow {
    /// The body must have an entry, and its edges must lead to its blocks.
    pub fn of(body: &Body) -> Flow {
        Flow::of_graph(body.blocks.len(), |block| successors(body, block))
    }

    /// The flow of any graph of `count` blocks that starts at [`Block::ENTRY`].
    pub fn of_graph<I>(count: usize, successors: impl Fn(Block) -> I) -> Flow
    where
        I: DoubleEndedIterator<Item = Block>,
    {
        let mut nodes = vec![Node::default(); count];
        let order =
            reverse_postorder(count, &successors, |to| nodes[to.index()].predecessors.length += 1);
        let mut edges = 0;
        nodes.iter_mut().for_each(|node| node.predecessors.place(&mut edges));
        let mut lists = vec![Block::ENTRY; edges as usize + order.len()];
        let mut has_cycle = false;
        for (rank, &block) in (1..).zip(&order) {
            nodes[block.index()].rank = rank;
            for successor in successors(block) {
                let node = &mut nodes[successor.index()];
                node.predecessors.push(&mut lists, block);
                has_cycle |= node.rank != 0;
            }
        }
        let mut flow = Flow { order, nodes, lists };
        while flow.improve_dominators() && has_cycle {}
        flow.number_tree(edges);
        flow
    }

    /// The reachable blocks, each before its successors except along back edges.
    pub fn reverse_postorder(body: &Body) -> Vec<Block> {
        reverse_postorder(body.blocks.len(), |block| successors(body, block), drop)
    }

    /// A round of the iteration of Cooper, Harvey and Kennedy. Says whether anything changed.
    fn improve_dominators(&mut self) -> bool {
        let mut changed = false;
        for &block in &self.order[1..] {
            // Latest first: along a chain of tests that share a failure block, each step is short.
            let predecessors = self.predecessors(block).iter().rev().copied();
            let known = predecessors.filter(|&p| p == Block::ENTRY || self.dominator(p).is_some());
            let dominator = known.reduce(|a, b| self.common_dominator(a, b));
            changed |= dominator != self.dominator(block);
            self.nodes[block.index()].dominator = dominator;
        }
        changed
    }

    /// The lists of children follow the first `end` entries of `lists`.
    fn number_tree(&mut self, mut end: u32) {
        for &block in self.order.iter().rev() {
            let node = &mut self.nodes[block.index()];
            node.size += 1;
            node.children.place(&mut end);
            if let Node { dominator: Some(parent), size, .. } = *node {
                self.nodes[parent.index()].size += size;
                self.nodes[parent.index()].children.length += 1;
            }
        }
        for &block in &self.order {
            let Some(parent) = self.dominator(block) else { continue };
            let first = match self.children(parent).last() {
                Some(&elder) => self.node(elder).first + self.node(elder).size,
                None => self.node(parent).first + 1,
            };
            self.nodes[block.index()].first = first;
            self.nodes[parent.index()].children.push(&mut self.lists, block);
        }
    }

    fn node(&self, block: Block) -> &Node {
        &self.nodes[block.index()]
    }

    /// See [`Flow::reverse_postorder`].
    pub fn order(&self) -> &[Block] {
        &self.order
    }

    /// The block's index in [`Flow::order`], if it is reachable.
    pub fn rank(&self, block: Block) -> Option<u32> {
        self.node(block).rank.checked_sub(1)
    }

    /// One entry for each edge from a reachable block.
    pub fn predecessors(&self, block: Block) -> &[Block] {
        self.node(block).predecessors.of(&self.lists)
    }

    /// The immediate dominator.
    pub fn dominator(&self, block: Block) -> Option<Block> {
        self.node(block).dominator
    }

    /// The blocks that this one immediately dominates, in reverse postorder.
    pub fn children(&self, block: Block) -> &[Block] {
        self.node(block).children.of(&self.lists)
    }

    /// Whether every path to the reachable block `b` passes `a`. A block dominates itself.
    pub fn dominates(&self, a: Block, b: Block) -> bool {
        self.node(b).first.wrapping_sub(self.node(a).first) < self.node(a).size
    }

    /// The nearest block that dominates both, which must be reachable.
    pub fn common_dominator(&self, mut a: Block, mut b: Block) -> Block {
        while a != b {
            let later = if self.node(a).rank > self.node(b).rank { &mut a } else { &mut b };
            *later = self.dominator(*later).unwrap_or(Block::ENTRY);
        }
        a
    }
}

fn successors(body: &Body, block: Block) -> impl DoubleEndedIterator<Item = Block> {
    body.blocks[block].terminator.edges.iter().map(|edge| edge.block)
}

/// `visit` is given the target of each edge from a reachable block.
fn reverse_postorder<I>(
    count: usize,
    successors: impl Fn(Block) -> I,
    mut visit: impl FnMut(Block),
) -> Vec<Block>
where
    I: DoubleEndedIterator<Item = Block>,
{
    let mut seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    let mut stack = Vec::with_capacity(count.min(64));
    stack.push((Block::ENTRY, successors(Block::ENTRY)));
    seen[0] = true;
    while let Some((block, rest)) = stack.last_mut() {
        if let Some(next) = rest.next_back() {
            visit(next);
            if !std::mem::replace(&mut seen[next.index()], true) {
                stack.push((next, successors(next)));
            }
        } else {
            order.push(*block);
            stack.pop();
        }
    }
    order.reverse();
    order
}
