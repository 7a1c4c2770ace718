//! Reshapes the loops of code that may run often.
//!
//! *Rotation* copies the test at the top of an innermost loop to its front, so that a round ends with
//! its one branch. A loop of a few known rounds is then written out. In the others, invariants are
//! hoisted, and the tests that remain invariant give the loop a second version without them.

mod carry;
pub mod copy;
mod counter;
mod front;
mod hoist;
pub mod reopen;
pub mod unroll;
mod vector;
mod version;

use crate::analysis::{Outline, block_size};
use crate::simplify::{self, Part, Program, Summaries};
use crate::{bounds, clean, escape, intern, select};
use counter::{Counter, Sources};
use jflint_ir::heat::{self, Loop};
use jflint_ir::*;
use rayon::prelude::*;

const MAX_ROTATED: u32 = 12;
/// The most rounds of a loop that is written out, and the size that they may have together.
const MAX_ROUNDS: u32 = 8;
const MAX_WRITTEN_OUT: u32 = 200;
/// How many loops of one nest may be written out.
const MAX_NEST: usize = 2;

pub fn run(module: &mut Module) {
    let summaries = Summaries::of(module);
    let program = Program { module, summaries: &summaries };
    let spares_cold = crate::budget::is_large(&module.bodies);
    let improve = |index: usize| {
        let id = FuncId::new(index);
        let outline = &summaries.outlines[id];
        let heat = module.defs.functions[id].heat;
        let is_worth =
            heat == Heat::Hot || outline.has_loops && !(spares_cold && heat == Heat::Cold);
        (outline.reducible && is_worth).then(|| function(program, id))
    };
    let bodies: Vec<_> = (0..module.bodies.len()).into_par_iter().map(improve).collect();
    for (old, new) in module.bodies.values_mut().zip(bodies) {
        new.into_iter().for_each(|new| *old = new);
    }
}

fn function(program: Program, id: FuncId) -> Body {
    let mut body = program.module.bodies[id].clone();
    bounds::forget(&mut body);
    clean::body(&mut body);
    select::body(&mut body);
    let mut nest = Nest::new(program, id, body);
    if !nest.outline.has_loops {
        nest.intern();
        return nest.body;
    }
    nest.rotate();
    for _ in 0..MAX_NEST {
        if !nest.write_out() {
            break;
        }
        nest.rotate();
    }
    nest.intern();
    nest.hoist();
    if nest.version() {
        nest.hoist();
    }
    let loops = nest.innermost(&Flow::of(&nest.body));
    carry::body(&program.module.defs, &program.summaries.effects, &mut nest.body, &loops);
    nest.body
}

/// A clean body, and what is known of its loops.
struct Nest<'a> {
    program: Program<'a>,
    id: FuncId,
    body: Body,
    outline: Outline,
}

impl<'a> Nest<'a> {
    fn new(program: Program<'a>, id: FuncId, body: Body) -> Nest<'a> {
        let outline = Outline::of(&program.module.defs, &program.summaries.effects, &body);
        Nest { program, id, body, outline }
    }

    fn survey(&mut self) {
        *self = Nest::new(self.program, self.id, std::mem::take(&mut self.body));
    }

    fn simplify(&mut self) {
        self.body = simplify::again(self.program, self.id, &self.body, &mut |_| None);
        self.survey();
    }

    /// The innermost loops that are worth the work.
    fn innermost(&self, flow: &Flow) -> Vec<Loop> {
        let (Outline { depths, cold, .. }, mut loops) = (&self.outline, heat::loops(flow));
        let is_cold = self.program.module.defs.functions[self.id].heat == Heat::Cold;
        loops.retain(|each| {
            each.blocks.iter().all(|&it| depths[it] == depths[each.header])
                && !(is_cold && depths[each.header] == 1)
                && !cold.contains(each.header)
        });
        loops
    }

    fn rotate(&mut self) {
        let flow = Flow::of(&self.body);
        let top =
            |each: Loop| Some((top_test(&self.body, &flow, &self.outline, &each)?, each.blocks));
        let regions: Vec<_> = self.innermost(&flow).into_iter().filter_map(top).collect();
        if copy::in_front(&self.program.module.defs, &mut self.body, &regions) {
            self.simplify();
        }
    }

    /// Peels the loops of a few known rounds until nothing is left of them.
    fn write_out(&mut self) -> bool {
        let mut changed = false;
        for _ in 0..MAX_ROUNDS {
            let (flow, sources) = (Flow::of(&self.body), Sources::of(&self.body));
            let mut loops = self.innermost(&flow);
            loops.retain(|each| self.is_short(&flow, &sources, each).is_some());
            let regions: Vec<_> =
                loops.into_iter().map(|it| (it.blocks.clone(), it.blocks)).collect();
            if !copy::in_front(&self.program.module.defs, &mut self.body, &regions) {
                break;
            }
            self.simplify();
            changed = true;
        }
        if changed {
            // An index may have become a constant, and an array that was in another is free after it.
            for _ in 0..MAX_NEST {
                if !escape::body(&mut self.body) {
                    break;
                }
                self.simplify();
            }
            select::body(&mut self.body);
            self.survey();
        }
        changed
    }

    fn is_short(&self, flow: &Flow, sources: &Sources, each: &Loop) -> Option<()> {
        let counter = Counter::of(&self.body, each, sources, &|it| sources.number(it).is_some())?;
        let &[entry, _] = flow.predecessors(each.header) else { return None };
        let edge =
            self.body.blocks[entry].terminator.edges.iter().find(|it| it.block == each.header)?;
        let after = self.body.blocks[each.header].params.len() - 1 - counter.position;
        let start = sources.number(*edge.args.iter().rev().nth(after)?)?;
        let rounds = counter.rounds(start, sources.number(counter.limit)?, MAX_ROUNDS)?;
        let blocks = || each.blocks.iter().map(|&block| &self.body.blocks[block]);
        let is_small = rounds * blocks().map(block_size).sum::<u32>() <= MAX_WRITTEN_OUT;
        (is_small && !blocks().flat_map(BlockData::ops).any(Op::is_call)).then_some(())
    }

    /// Copies in the functions of the `intern`s that run often, so that they are no calls in a loop.
    fn intern(&mut self) {
        let called = intern::body(&mut self.body);
        if called.is_empty() {
            return;
        }
        let is_hot = self.program.module.defs.functions[self.id].heat == Heat::Hot;
        self.body = simplify::body(self.program, self.id, &self.body, &self.outline, &mut |site| {
            let is_frequent = !site.cold && (is_hot || site.loop_depth > 0);
            (is_frequent && called.contains(&site.callee)).then_some(Part::Whole)
        });
        self.survey();
    }

    fn hoist(&mut self) {
        if hoist::body(&self.program.module.defs, &mut self.body, &self.outline) {
            self.simplify();
        }
    }

    fn version(&mut self) -> bool {
        let (defs, effects) = (&self.program.module.defs, &self.program.summaries.effects);
        if bounds::remove_tests(defs, &mut self.body) {
            self.survey();
        }
        let flow = Flow::of(&self.body);
        let loops = self.innermost(&flow);
        let changed = version::body(defs, effects, &mut self.body, &self.outline, &flow, loops);
        if changed {
            self.simplify();
        }
        changed
    }
}

/// The blocks from the header to the loop's first ordinary way out, if they are few and small and
/// the loop does not end in a test already.
fn top_test(body: &Body, flow: &Flow, outline: &Outline, each: &Loop) -> Option<Vec<Block>> {
    let leaves =
        |edge: &Edge| !each.blocks.contains(&edge.block) && !outline.cold.contains(edge.block);
    let mut latches = flow.predecessors(each.header).iter().filter(|it| each.blocks.contains(it));
    if latches.all(|&latch| body.blocks[latch].terminator.edges.iter().any(leaves)) {
        return None;
    }
    let (mut blocks, mut size) = (Vec::new(), 0);
    let mut block = each.header;
    loop {
        let end = &body.blocks[block].terminator;
        let mut staying = end.edges.iter().filter(|edge| each.blocks.contains(&edge.block));
        let next = staying.next().filter(|_| staying.next().is_none())?.block;
        size += block_size(&body.blocks[block]);
        blocks.push(block);
        if size > MAX_ROTATED || flow.predecessors(next).len() > 1 {
            return None;
        }
        if end.edges.iter().any(leaves) {
            return Some(blocks);
        }
        block = next;
    }
}
