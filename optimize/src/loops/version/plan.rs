//! Chooses the tests that the fast version of a loop takes for granted.

use crate::analysis::{Effects, Outline, Writes, block_size};
use crate::loops::counter::{Counter, Linear, Sources};
use crate::loops::hoist::{Varying, is_stable, safe_divisions};
use cranelift_entity::EntitySet;
use jflint_ir::heat::Loop;
use jflint_ir::*;
use jflint_typecheck::ValueTypes;

/// The largest loop that gets two versions, and the least share of it that the fast one must save.
const MAX_SIZE: u32 = 200;
const MIN_SHARE: u32 = 16;
/// How often a plan is made afresh, as its own findings change what is invariant.
const MAX_ATTEMPTS: usize = 8;

/// Something invariant, to be repeated in front of the loop.
pub enum Step {
    Inst(Inst),
    /// A parameter, and the only argument that still reaches it.
    Alias(Value, Value),
    /// `produced` has the parameter that each edge produces, and `edge` is the one to take.
    Test {
        exit: Exit,
        args: Args,
        produced: Vec<Option<Value>>,
        edge: usize,
    },
}

/// A test that an index stays on one side of an invariant.
pub struct RangeTest {
    pub index: Value,
    pub form: Linear,
    pub bound: Bound,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// From 0 to below this.
    Within(Value),
    /// At most this, or with `true`, less.
    Upper(Value, bool),
    Lower(Value, bool),
}

#[derive(Default)]
pub struct Plan {
    pub steps: Vec<Step>,
    /// The edge that each invariant test takes.
    pub taken: Vec<(Block, usize)>,
    pub counter: Option<Counter>,
    pub ranges: Vec<RangeTest>,
    /// The loads of elements that are invariant if their arrays differ from these, which are written.
    pub unshared: Vec<(Inst, Vec<Value>)>,
    /// The parameters, by position, that get an invariant from each round, and must start with it.
    pub settled: Vec<(usize, Value)>,
    /// Whether it takes an edge that is no more likely than another.
    pub guesses: bool,
    /// The blocks that the fast version still has.
    live: Vec<Block>,
    saved: u32,
}

pub struct Planner<'a> {
    body: &'a Body,
    effects: &'a Effects,
    outline: &'a Outline,
    flow: &'a Flow,
    types: &'a ValueTypes,
    sources: Sources<'a>,
    divisions: EntitySet<Value>,
}

impl<'a> Planner<'a> {
    pub fn new(
        body: &'a Body,
        effects: &'a Effects,
        outline: &'a Outline,
        flow: &'a Flow,
        types: &'a ValueTypes,
    ) -> Planner<'a> {
        let (sources, divisions) = (Sources::of(body), safe_divisions(body));
        Planner { body, effects, outline, flow, types, sources, divisions }
    }

    /// `None` if too little would be gained.
    pub fn plan(&self, each: &Loop) -> Option<Plan> {
        let hot: Vec<_> = each.blocks.iter().copied().filter(|&it| self.is_hot(it)).collect();
        // Across a call, what was worked out in front would only be reloaded.
        let calls = hot.iter().any(|&block| self.body.blocks[block].ops().any(Op::is_call));
        if calls || self.size(&each.blocks) > MAX_SIZE {
            return None;
        }
        // The cold paths often hang on invariant tests, and their writes then do not count.
        let (mut writes, mut settled) = (self.writes(&hot), Vec::new());
        for _ in 0..MAX_ATTEMPTS {
            let (mut plan, varying) = self.invariants(each, writes, &settled);
            let more = writes | self.writes(&plan.live) | self.separate(&mut plan, &varying);
            if std::mem::replace(&mut writes, more) != more {
                settled.clear();
                continue;
            }
            plan.settled = self.settled(each, &varying);
            if std::mem::replace(&mut settled, plan.settled.clone()) == settled {
                self.ranges(each, &mut plan, &|value| !varying.values.contains(&value));
                let has_tests =
                    !plan.taken.is_empty() || !plan.ranges.is_empty() || !plan.unshared.is_empty();
                return (has_tests && plan.saved * MIN_SHARE >= self.size(&hot)).then_some(plan);
            }
        }
        None
    }

    fn is_hot(&self, block: Block) -> bool {
        !self.outline.cold.contains(block)
    }

    fn size(&self, blocks: &[Block]) -> u32 {
        blocks.iter().map(|&block| block_size(&self.body.blocks[block])).sum()
    }

    /// The class of the elements, if the instruction is a plain access to one that is a number.
    fn numbers(&self, inst: &Inst) -> Option<Writes> {
        let (Op::Load(slot @ Slot::Element(_), Order::Plain)
        | Op::Store(slot @ Slot::Element(_), Order::Plain)) = inst.op
        else {
            return None;
        };
        let element = self.types[inst.args[0]].element()?.ty;
        element.as_scalar().map(|_| Writes::place(slot, element))
    }

    /// All but the stores of numbers in arrays.
    fn writes(&self, blocks: &[Block]) -> Writes {
        let mut writes = Writes::NONE;
        for data in blocks.iter().map(|&block| &self.body.blocks[block]) {
            for inst in data.insts.iter().filter(|inst| self.numbers(inst).is_none()) {
                writes |= self.effects.of_op(inst.op, |at| self.types[inst.args[at]]);
            }
            writes |= self.effects.of_exit(&data.terminator, self.types, |it| blocks.contains(&it));
        }
        writes
    }

    /// Pairs each invariant load of a number with the arrays that might hold it and are written.
    /// Gives the classes for which a test in front cannot tell.
    fn separate(&self, plan: &mut Plan, varying: &Varying) -> Writes {
        let insts = || plan.live.iter().flat_map(|&block| &self.body.blocks[block].insts);
        let stores = || insts().filter(|inst| matches!(inst.op, Op::Store(..)));
        let mut shared = Writes::NONE;
        for step in &plan.steps {
            let Step::Inst(load) = step else { continue };
            let Some(class) = self.numbers(load) else { continue };
            let written: Vec<_> = stores()
                .filter(|it| self.numbers(it) == Some(class))
                .map(|it| it.args[0])
                .collect();
            if written.iter().any(|array| *array == load.args[0] || varying.values.contains(array))
            {
                shared |= class;
            } else if !written.is_empty() {
                plan.unshared.push((load.clone(), written));
            }
        }
        shared
    }

    /// Rotation makes a parameter of what the test at the top loads for the rest of the round.
    fn settled(&self, each: &Loop, varying: &Varying) -> Vec<(usize, Value)> {
        let edges = each.blocks.iter().flat_map(|&block| &self.body.blocks[block].terminator.edges);
        let back: Vec<_> = edges.filter(|edge| edge.block == each.header).collect();
        let params = &self.body.blocks[each.header].params;
        let &[back] = &back[..] else { return Vec::new() };
        let is_settled = |&(at, arg): &(usize, Value)| {
            let ty = params[at].1;
            let is_comparable =
                ty.kind().is_traced() || ty.as_scalar().is_some_and(|it| !it.is_float());
            is_comparable && !varying.values.contains(&arg) && back.args.len() == params.len()
        };
        // A constant more likely tells the first round from the others.
        let args = back.args.iter().copied().enumerate().filter(is_settled);
        let is_own = |arg| {
            each.blocks.iter().any(|&it| self.body.blocks[it].definitions().any(|own| own == arg))
        };
        args.filter(|&(_, arg)| is_own(arg)).collect()
    }

    fn invariants(
        &self,
        each: &Loop,
        writes: Writes,
        settled: &[(usize, Value)],
    ) -> (Plan, Varying) {
        let (mut plan, mut varying) =
            (Plan::default(), Varying::in_blocks(self.body, &each.blocks));
        for &(at, _) in settled {
            varying.values.remove(&self.body.blocks[each.header].params[at].0);
        }
        let mut edges: Vec<&Edge> = Vec::new();
        for &block in &each.blocks {
            let data = &self.body.blocks[block];
            match edges.iter().filter(|edge| edge.block == block).collect::<Vec<_>>()[..] {
                [] if block != each.header => continue,
                [only] => {
                    for (&(param, ty), &arg) in data.params.iter().rev().zip(only.args.iter().rev())
                    {
                        if !varying.values.contains(&arg) && !ty.has_vars() {
                            varying.values.remove(&param);
                            plan.steps.push(Step::Alias(param, arg));
                        }
                    }
                }
                _ => {}
            }
            plan.live.push(block);
            for inst in data.insts.iter().filter(|_| self.is_hot(block)) {
                let divides = inst.result.is_some_and(|it| self.divisions.contains(it));
                let stays = divides || inst.result.is_some() && is_stable(inst, self.types, writes);
                if stays && !varying.reaches(inst) {
                    varying.settle(inst);
                    plan.steps.push(Step::Inst(inst.clone()));
                    plan.saved += u32::from(matches!(inst.op, Op::Load(..) | Op::Length))
                        + 3 * u32::from(matches!(inst.op, Op::TagLookup(_)));
                }
            }
            let end = &data.terminator;
            let is_invariant = end.edges.len() > 1
                && end.exit.op().is_none()
                && self.is_hot(block)
                && !end.args.iter().any(|arg| varying.values.contains(arg));
            let Some(edge) = is_invariant.then(|| self.likely_edge(each, end)).flatten() else {
                edges.extend(&end.edges);
                continue;
            };
            let produced = end.edges.iter().map(|edge| {
                let params = &self.body.blocks[edge.block].params;
                params.first().filter(|_| params.len() > edge.args.len()).map(|it| it.0)
            });
            let (exit, args, produced) =
                (end.exit.clone(), end.args.clone(), Vec::from_iter(produced));
            if let Some(param) = produced[edge] {
                if self.flow.predecessors(end.edges[edge].block).len() > 1 {
                    edges.extend(&end.edges);
                    continue;
                }
                varying.values.remove(&param);
            }
            plan.steps.push(Step::Test { exit, args, produced, edge });
            plan.taken.push((block, edge));
            let guesses = end.edges.iter().all(|it| self.is_hot(it.block));
            plan.guesses |= guesses;
            plan.saved += if guesses { 3 } else { 1 };
            edges.push(&end.edges[edge]);
        }
        (plan, varying)
    }

    /// The only hot edge that stays in the loop, or of a branch's two, the one that leads to less work.
    fn likely_edge(&self, each: &Loop, end: &Terminator) -> Option<usize> {
        let stays = |&at: &usize| {
            each.blocks.contains(&end.edges[at].block) && self.is_hot(end.edges[at].block)
        };
        let work = |&at: &usize| {
            let target = end.edges[at].block;
            let is_own = |&block: &Block| self.flow.dominates(target, block);
            let own: Vec<_> = each.blocks.iter().copied().filter(is_own).collect();
            if self.flow.predecessors(target).len() > 1 { 0 } else { self.size(&own) }
        };
        let staying: Vec<_> = (0..end.edges.len()).filter(stays).collect();
        (staying.len() == 1 || end.exit == Exit::Branch)
            .then(|| staying.into_iter().min_by_key(work))?
    }

    fn ranges(&self, each: &Loop, plan: &mut Plan, is_invariant: &dyn Fn(Value) -> bool) {
        let Some(counter) = Counter::of(self.body, each, &self.sources, is_invariant) else {
            return;
        };
        let linear = |value| counter.linear(value, &self.sources, is_invariant);
        // Code under a test of the counter does not see its whole range.
        let (spine, mut is_confined) = (each.spine(self.flow), false);
        for &block in plan.live.iter().filter(|&&it| self.is_hot(it) && it != counter.latch) {
            let end = &self.body.blocks[block].terminator;
            is_confined &= !spine.contains(&block);
            let mut hot = (0..end.edges.len()).filter(|&at| self.is_hot(end.edges[at].block));
            let Some(edge) = hot.next().filter(|_| hot.next().is_none()) else {
                let tested = end.args.first().and_then(|&it| self.sources.get(it));
                let operands =
                    tested.filter(|it| matches!(it.0, Op::Compare(_))).map_or(&[][..], |it| it.1);
                is_confined |= operands.iter().any(|&it| linear(it).is_some());
                continue;
            };
            let Some(order) = self.sources.ordering(end, edge).filter(|_| !is_confined) else {
                continue;
            };
            let (index, bound) = match (is_invariant(order.low), is_invariant(order.high)) {
                (false, true) if order.signed => {
                    (order.low, Bound::Upper(order.high, order.strict))
                }
                (false, true) if order.strict => (order.low, Bound::Within(order.high)),
                (true, false) if order.signed => {
                    (order.high, Bound::Lower(order.low, order.strict))
                }
                _ => continue,
            };
            let form = linear(index).filter(|it| it.terms.is_empty() || !order.signed);
            plan.ranges.extend(form.map(|form| RangeTest { index, form, bound }));
        }
        plan.saved += plan.ranges.len() as u32;
        plan.counter = Some(counter).filter(|_| !plan.ranges.is_empty());
    }
}
