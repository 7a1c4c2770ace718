//! Tests of the stack limit. They catch overflows, and in a program with threads they are also
//! where a thread stops when another asks it to: the request is a limit that no stack can meet.
//!
//! A thread must reach such a *poll* soon whatever it runs. So there is one on entry to each function
//! that can recur, and one in each loop that might otherwise go on for long without.

use super::Lowering;
use super::calls::returning_calls;
use super::memory::Region;
use crate::layout::Repr;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder};
use cranelift_entity::EntitySet;
use jflint_abi::thread::Mutator;
use jflint_ir::heat::Loop;
use jflint_ir::{Binary, Block, Exit, Flow, FuncId, Inst, Module, Op, Scalar, SecondaryMap, Value};
use std::mem::offset_of;

/// Whether a function tests the limit whatever it calls: it makes a hot call that returns.
pub fn tests_stack(module: &Module, id: FuncId) -> bool {
    let body = &module.bodies[id];
    let mut blocks = Flow::reverse_postorder(body).into_iter().map(|block| &body.blocks[block]);
    blocks.any(|block| !block.cold && returning_calls(block).next().is_some())
        && !only_catches(module, id)
}

/// A function that throws nothing could only die of an overflow. If all its callees can throw one,
/// it leaves the test to them, so that C can call back into generated code on a full stack.
fn only_catches(module: &Module, id: FuncId) -> bool {
    let throws =
        |id: FuncId| module.defs.functions[id].ty.as_code().is_some_and(|it| it.throws.is_some());
    let mut calls = module.bodies[id].ops().filter(|op| op.is_call());
    !throws(id) && calls.all(|op| op.function().is_some_and(throws))
}

impl Lowering<'_> {
    fn stack_limit(&mut self) -> clif::Value {
        let (thread, offset) = (self.thread(), offset_of!(Mutator, stack_limit) as u32);
        self.load(Repr::Number(Scalar::I64), Region::Collector, thread, offset)
    }

    fn pause_if(&mut self, condition: clif::Value, stub: &'static str) {
        self.unlikely(condition, |this, next| {
            this.call_stub_at_safepoint(stub, &[]);
            this.jump(next, &[]);
        });
    }

    pub(super) fn poll(&mut self) {
        let limit = self.stack_limit();
        let is_asked = self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, limit, 0);
        self.pause_if(is_asked, "jflint_pause");
    }

    /// A function that makes only tail calls cannot deepen the stack, so it needs no check. Nor does
    /// one whose other calls are all cold and go to functions that check.
    pub(super) fn check_stack(&mut self, id: FuncId, blocks: &[Block]) {
        let blocks = || blocks.iter().map(|block| &self.body.blocks[*block]);
        let calls = || blocks().flat_map(returning_calls);
        let checks = |id| self.program.testing_stack.contains(id);
        let is_covered = !checks(id)
            && (calls().all(|(op, _)| op.function().is_some_and(checks))
                || only_catches(self.program.module, id));
        let Some((_, first_call)) = calls().next().filter(|_| !is_covered) else {
            if self.program.is_threaded
                && blocks().any(|it| matches!(it.terminator.exit, Exit::TailCall(_)))
            {
                self.poll();
            }
            return;
        };
        self.pos = first_call.frames().last().map_or(first_call, |outermost| (*outermost).into());
        let (pointer, limit) = (self.cursor.ins().get_stack_pointer(I64), self.stack_limit());
        let overflowed = self.cursor.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        if self.program.is_threaded {
            self.pause_if(overflowed, "jflint_pause_or_overflow");
        } else {
            self.unlikely(overflowed, |this, _| this.call_diverging("jflint_stack_overflow", &[]));
        }
    }

    /// The blocks that start with a poll. Every cycle has an edge that leads to no later block, and
    /// that edge's target polls unless it heads a loop that needs none.
    pub(super) fn polling_blocks(&self, loops: &[Loop]) -> EntitySet<Block> {
        let (flow, mut polling) = (self.flow, EntitySet::new());
        if !self.program.is_threaded {
            return polling;
        }
        let mut definitions = SecondaryMap::new();
        for inst in
            loops.iter().flat_map(|it| &it.blocks).flat_map(|&it| &self.body.blocks[it].insts)
        {
            inst.result.into_iter().for_each(|value| definitions[value] = Some(inst));
        }
        for inst in &self.body.blocks[Block::ENTRY].insts {
            inst.result.into_iter().for_each(|value| definitions[value] = Some(inst));
        }
        let is_back = |from, to| flow.rank(from) >= flow.rank(to);
        for &block in flow.order() {
            if flow
                .predecessors(block)
                .iter()
                .any(|&from| is_back(from, block) && !flow.dominates(block, from))
            {
                polling.insert(block);
            }
        }
        let mut headers = EntitySet::new();
        headers.extend(loops.iter().map(|it| it.header));
        for each in loops {
            let latches = flow.predecessors(each.header).iter().copied();
            let latches: Vec<_> =
                latches.filter(|&from| flow.dominates(each.header, from)).collect();
            let spine = each.spine(flow);
            let always = || spine.iter().map(|&block| &self.body.blocks[block]);
            let is_innermost = !each.blocks[1..].iter().any(|&block| headers.contains(block));
            let walks = |inst: &Inst| {
                inst.op.bounds().is_some() && {
                    let index = self.without_offsets(inst.args[1], each, &definitions);
                    self.is_stepped(index, each.header, &latches, &definitions)
                }
            };
            let is_bounded = is_innermost && always().flat_map(|block| &block.insts).any(walks);
            if !is_bounded && !always().flat_map(|block| block.ops()).any(|op| self.polls(op)) {
                polling.insert(each.header);
            }
        }
        polling
    }

    /// Allocation polls whenever it has used up the thread's buffer.
    fn polls(&self, op: Op) -> bool {
        match op {
            Op::Call(callee, _) => self.program.testing_stack.contains(callee),
            _ => matches!(op, Op::New(_)),
        }
    }

    /// An index, less what is added to it that is the same in every round.
    fn without_offsets(
        &self,
        mut index: Value,
        each: &Loop,
        definitions: &SecondaryMap<Value, Option<&Inst>>,
    ) -> Value {
        let varies = |value| {
            let mut blocks = each.blocks.iter().map(|&block| &self.body.blocks[block]);
            blocks.any(|block| block.definitions().any(|it| it == value))
        };
        while let Some(Inst { op: Op::Binary(Binary::Add), args, .. }) = definitions[index]
            && !varies(args[1])
        {
            index = args[0];
        }
        index
    }

    /// Whether each round adds one constant to `index`. A loop that uses it on an array then ends
    /// within the time that a copy of the array takes.
    fn is_stepped(
        &self,
        index: Value,
        header: Block,
        latches: &[Block],
        definitions: &SecondaryMap<Value, Option<&Inst>>,
    ) -> bool {
        let params = &self.body.blocks[header].params;
        let Some(position) = params.iter().rev().position(|param| param.0 == index) else {
            return false;
        };
        let edges = latches.iter().flat_map(|&latch| &self.body.blocks[latch].terminator.edges);
        let mut steps = edges.filter(|edge| edge.block == header).map(|edge| {
            let next = definitions[*edge.args.iter().rev().nth(position)?]?;
            match (next.op, &next.args[..]) {
                (Op::Binary(Binary::Add | Binary::Sub), &[from, step]) if from == index => {
                    let Op::Number(_, step @ (-64..=-1 | 1..=64)) = definitions[step]?.op else {
                        return None;
                    };
                    Some((next.op, step))
                }
                _ => None,
            }
        });
        let first = steps.next().flatten();
        first.is_some() && steps.all(|step| step == first)
    }
}
