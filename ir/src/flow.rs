//! The control-flow graph of a body: block order, predecessors and dominators.

use crate::body::{Block, Body};
use cranelift_entity::EntityRef;
use smallvec::SmallVec;

#[derive(Clone, Default)]
struct Node {
    /// The place in reverse postorder, from 1; 0 if unreachable.
    rank: u32,
    predecessors: SmallVec<[Block; 2]>,
    dominator: Option<Block>,
    children: SmallVec<[Block; 2]>,
    /// The interval that the block's subtree takes up in a preorder walk of the dominator tree.
    first: u32,
    size: u32,
}

pub struct Flow {
    order: Vec<Block>,
    nodes: Vec<Node>,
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
        let order = reverse_postorder(count, &successors);
        let mut flow = Flow { order, nodes: vec![Node::default(); count] };
        for (index, &block) in flow.order.iter().enumerate() {
            flow.nodes[block.index()].rank = index as u32 + 1;
            for successor in successors(block) {
                flow.nodes[successor.index()].predecessors.push(block);
            }
        }
        flow.find_dominators();
        flow.number_tree();
        flow
    }

    /// The reachable blocks, each before its successors except along back edges.
    pub fn reverse_postorder(body: &Body) -> Vec<Block> {
        reverse_postorder(body.blocks.len(), |block| successors(body, block))
    }

    /// The iteration of Cooper, Harvey and Kennedy.
    fn find_dominators(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.order[1..] {
                // Latest first: along a chain of tests that share a failure block, each step is
                // short.
                let predecessors = self.predecessors(block).iter().rev().copied();
                let known =
                    predecessors.filter(|&p| p == Block::ENTRY || self.dominator(p).is_some());
                let dominator = known.reduce(|a, b| self.common_dominator(a, b));
                changed |= dominator != self.dominator(block);
                self.nodes[block.index()].dominator = dominator;
            }
        }
    }

    fn number_tree(&mut self) {
        for &block in self.order.iter().rev() {
            self.nodes[block.index()].size += 1;
            if let Some(parent) = self.dominator(block) {
                self.nodes[parent.index()].size += self.nodes[block.index()].size;
            }
        }
        for &block in &self.order {
            let Some(parent) = self.dominator(block) else { continue };
            let first = match self.children(parent).last() {
                Some(&elder) => self.node(elder).first + self.node(elder).size,
                None => self.node(parent).first + 1,
            };
            self.nodes[block.index()].first = first;
            self.nodes[parent.index()].children.push(block);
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
        &self.node(block).predecessors
    }

    /// The immediate dominator.
    pub fn dominator(&self, block: Block) -> Option<Block> {
        self.node(block).dominator
    }

    /// The blocks that this one immediately dominates, in reverse postorder.
    pub fn children(&self, block: Block) -> &[Block] {
        &self.node(block).children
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

fn reverse_postorder<I>(count: usize, successors: impl Fn(Block) -> I) -> Vec<Block>
where
    I: DoubleEndedIterator<Item = Block>,
{
    let mut seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    let mut stack = vec![(Block::ENTRY, successors(Block::ENTRY))];
    seen[0] = true;
    while let Some((block, rest)) = stack.last_mut() {
        if let Some(next) = rest.next_back() {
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
