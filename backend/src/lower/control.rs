//! Lowers terminators.

use super::memory::Region;
use super::{Catch, Lowering};
use crate::layout::{HEADER_SIZE, Repr};
use crate::statics::Statics;
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder};
use jflint_ir::{Block, Edge, Exit, FuncId, Inst, Module, Op, Pos, Scalar, Terminator, Value};
use smallvec::SmallVec;
use std::cmp::Reverse;

const UNREACHABLE: &str = "unreachable code was reached";

/// Where an edge leads, and with what.
pub struct Destination {
    pub block: clif::Block,
    pub args: SmallVec<[BlockArg; 4]>,
    /// Of two destinations, the one with more of this is worth falling through to. `None` is a block
    /// whose place is settled: it is cold, or lowering made it.
    urgency: Option<(bool, u32, bool, Reverse<Block>)>,
}

impl From<clif::Block> for Destination {
    fn from(block: clif::Block) -> Destination {
        Destination { block, args: SmallVec::new(), urgency: None }
    }
}

pub fn diverges(module: &Module, id: FuncId) -> bool {
    let mut exits = module.bodies[id].blocks.values().map(|block| &block.terminator.exit);
    !exits.any(|exit| matches!(exit, Exit::Return | Exit::TailCall(_)))
}

impl Lowering<'_> {
    pub(super) fn terminator(&mut self, terminator: &Terminator) {
        let Terminator { exit, args, edges, .. } = terminator;
        match exit {
            Exit::Jump => self.take(&edges[0], None),
            Exit::Branch => {
                let (yes, no) = (self.follow(&edges[0], None), self.follow(&edges[1], None));
                self.branch(self.value(args[0]), &yes, &no);
            }
            Exit::IfNull => {
                let nullable = self.value(args[0]);
                let (test, pointer) =
                    self.lookups.get(&nullable).copied().unwrap_or((nullable, nullable));
                let (null, present) =
                    (self.follow(&edges[0], None), self.follow(&edges[1], Some(pointer)));
                self.branch(test, &present, &null);
            }
            Exit::Switch(values) => {
                let mut targets: Vec<_> =
                    edges.iter().map(|edge| self.follow(edge, None)).collect();
                // What one case passes on is not to be made before the switch.
                let passing = targets.iter_mut().filter(|to| !to.args.is_empty());
                let detours: Vec<_> = passing
                    .map(|to| (std::mem::replace(to, self.new_block().into()), to.block))
                    .collect();
                let mut cases: Vec<_> = values.iter().copied().zip(&targets).collect();
                cases.sort_unstable_by_key(|(value, _)| *value);
                self.switch(
                    self.value(args[0]),
                    &cases,
                    &targets[values.len()],
                    i64::MIN..=i64::MAX,
                );
                let cold = self.is_cold();
                for (to, detour) in detours {
                    self.start(detour, cold || to.urgency.is_none());
                    self.go(&to);
                }
            }
            Exit::Case => self.case(args[0], edges),
            Exit::IfSubtag | Exit::IfSameTag => {
                let [tag, other] = self.operands(args);
                let (yes, mut no) = (self.follow(&edges[0], None), self.follow(&edges[1], None));
                // In a long row of tests, those that fail should take no jump.
                if self.next_test(edges[1].block).and_then(|it| self.next_test(it)).is_some() {
                    no.urgency = None;
                }
                if *exit == Exit::IfSubtag {
                    self.branch_on_subtag(tag, other, &yes, &no);
                } else {
                    let same = self.is_same_tag(tag, other);
                    self.branch(same, &yes, &no);
                }
            }
            Exit::Try(op) => self.attempt(*op, args, edges),
            Exit::Return => {
                let results = self.represented(args);
                self.cursor.ins().return_(&results);
            }
            Exit::TailCall(op) => self.tail_call(*op, args),
            Exit::Throw => self.call_diverging("jflint_throw", &[self.value(args[0])]),
            Exit::Trap(message) if self.pos == Pos::NONE => self.shared_trap(message.as_str()),
            Exit::Trap(message) => self.trap(message.as_str()),
            Exit::Unreachable if self.cannot_get_here() => {
                self.cursor.ins().trap(clif::TrapCode::unwrap_user(1));
            }
            Exit::Unreachable if self.follows_call() => self.shared_trap(UNREACHABLE),
            Exit::Unreachable => self.trap(UNREACHABLE),
        }
    }

    /// Where the block goes if its test of a tag fails, if it does nothing else.
    fn next_test(&self, block: Block) -> Option<Block> {
        let data = &self.body.blocks[block];
        let is_free = |inst: &Inst| inst.op.is_erased() || inst.op.is_literal();
        (matches!(data.terminator.exit, Exit::IfSubtag | Exit::IfSameTag)
            && data.insts.iter().all(is_free))
        .then(|| data.terminator.edges[1].block)
    }

    /// Whether the block's end comes straight after a call that never returns.
    fn cannot_get_here(&self) -> bool {
        let diverges =
            |op| matches!(op, Op::Call(callee, _) if self.program.diverging.contains(callee));
        let data = &self.body.blocks[self.block];
        match (data.insts.last(), self.flow.predecessors(self.block)) {
            (Some(last), _) => diverges(last.op),
            (None, &[from]) => {
                let end = &self.body.blocks[from].terminator;
                end.exit.op().is_some_and(diverges) && end.edges[0].block == self.block
            }
            _ => false,
        }
    }

    fn follows_call(&self) -> bool {
        let after_try =
            |&from: &Block| matches!(self.body.blocks[from].terminator.exit, Exit::Try(_));
        let last = self.body.blocks[self.block].insts.last();
        last.map_or_else(
            || self.flow.predecessors(self.block).iter().any(after_try),
            |it| it.op.is_call(),
        )
    }

    /// A trap without a position. Most follow a call that throws, and one serves for them all.
    fn shared_trap(&mut self, message: &'static str) {
        if let Some(&(_, block)) = self.traps.iter().find(|(own, _)| *own == message) {
            return self.jump(block, &[]);
        }
        let block = self.new_block();
        self.traps.push((message, block));
        self.jump(block, &[]);
        self.start(block, true);
        self.pos = Pos::NONE;
        self.trap(message);
    }

    pub(super) fn lowered_block(&mut self, block: Block) -> clif::Block {
        if let Some(lowered) = self.blocks[block].lowered {
            return lowered;
        }
        let lowered = self.new_block();
        self.blocks[block].lowered = Some(lowered);
        if self.blocks[block].incoming_edges > 1 {
            self.declare_params(block, lowered);
        }
        lowered
    }

    /// `produced` is the value that the exit itself passes, unless there is none or it is evidence.
    fn follow(&mut self, edge: &Edge, produced: Option<clif::Value>) -> Destination {
        let mut destination = Destination::from(self.lowered_block(edge.block));
        let state = &self.blocks[edge.block];
        let is_onward = self.flow.rank(edge.block) > self.flow.rank(self.block);
        destination.urgency = (!state.cold).then_some((
            is_onward,
            state.loop_depth,
            state.incoming_edges > 1,
            Reverse(edge.block),
        ));
        let params = &self.body.blocks[edge.block].params;
        let produced = (params.len() > edge.args.len()).then_some(produced);
        let args: SmallVec<[_; 4]> =
            produced.into_iter().chain(edge.args.iter().map(|arg| self.values[*arg])).collect();
        if self.blocks[edge.block].incoming_edges > 1 {
            destination.args.extend(args.into_iter().flatten().map(BlockArg::Value));
        } else {
            params.iter().zip(args).for_each(|((name, _), arg)| self.values[*name] = arg);
            self.blocks[edge.block].unwatched = self.unwatched.clone();
        }
        destination
    }

    /// Goes along an edge. A block that has no other way in will continue the current one.
    fn take(&mut self, edge: &Edge, produced: Option<clif::Value>) {
        let (cold, state) = (self.is_cold(), &mut self.blocks[edge.block]);
        let continues = state.incoming_edges == 1 && state.cold == cold;
        if continues {
            state.lowered = self.cursor.current_block();
        }
        let to = self.follow(edge, produced);
        if !continues {
            self.go(&to);
        }
    }

    pub(super) fn go(&mut self, to: &Destination) {
        self.cursor.ins().jump(to.block, &to.args);
    }

    /// Cranelift lays out a branch's second destination next, whatever order the blocks are given
    /// in, though never a join before its other ways in. So the test is inverted where that keeps a
    /// loop in one piece, or keeps the source's order.
    pub(super) fn branch(&mut self, condition: clif::Value, yes: &Destination, no: &Destination) {
        let prefers_yes = yes.urgency.zip(no.urgency).is_some_and(|(yes, no)| yes > no);
        match prefers_yes.then(|| self.negation(condition)).flatten() {
            Some(negation) => {
                self.cursor.ins().brif(negation, no.block, &no.args, yes.block, &yes.args)
            }
            None => self.cursor.ins().brif(condition, yes.block, &yes.args, no.block, &no.args),
        };
    }

    /// The opposite test, if that costs no more.
    fn negation(&mut self, condition: clif::Value) -> Option<clif::Value> {
        let dfg = &self.cursor.func.dfg;
        match dfg.value_def(condition).inst().map(|inst| dfg.insts[inst]) {
            Some(clif::InstructionData::IntCompare { cond, args: [x, y], .. }) => {
                Some(self.cursor.ins().icmp(cond.complement(), x, y))
            }
            Some(clif::InstructionData::FloatCompare { .. }) => None,
            _ => Some(self.cursor.ins().icmp_imm_u(IntCC::Equal, condition, 0)),
        }
    }

    /// Leaves for `to` if `condition` holds, and otherwise goes on.
    pub(super) fn leave_if(&mut self, condition: clif::Value, to: &Destination) {
        let (next, cold) = (self.new_block(), self.is_cold());
        self.branch(condition, to, &next.into());
        self.start(next, cold);
    }

    fn attempt(&mut self, op: Op, args: &[Value], edges: &[Edge]) {
        let landing = self.new_block();
        let exception = self.add_param(landing, Repr::Reference);
        let handler = &self.body.blocks[edges[1].block];
        self.catch = Some(Catch { landing, exception: handler.params.first().map(|(_, ty)| *ty) });
        let result = self.operation(op, args);
        self.catch = None;
        self.take(&edges[0], result);

        self.start(landing, true);
        self.unwatched.clear();
        self.take(&edges[1], Some(exception));
    }

    fn case(&mut self, subject: Value, edges: &[Edge]) {
        let (sum, object) = (self.type_of(subject), self.value(subject));
        let targets: Vec<_> = edges.iter().map(|edge| self.follow(edge, Some(object))).collect();
        if targets.is_empty() {
            return self.trap("a value of an empty sum");
        }
        if targets.len() == 2
            && let Some(bare) =
                (0..2).find(|number| self.layouts.variant(sum, *number).is_bare_variant())
        {
            let is_bare = self.cursor.ins().icmp_imm_u(
                IntCC::Equal,
                object,
                i64::from(Statics::bare_variant(bare as u32)),
            );
            return self.branch(is_bare, &targets[bare], &targets[1 - bare]);
        }
        let number = self.load(Repr::Number(Scalar::I32), Region::Immutable, object, HEADER_SIZE);
        // Variants that all go on to one place need not be told apart.
        let onward: Vec<_> = edges.iter().map(|edge| self.forwards_to(edge.block)).collect();
        let sharers = |index: &usize| {
            onward.iter().filter(|to| to.is_some() && **to == onward[*index]).count()
        };
        let default = (0..edges.len()).max_by_key(sharers).expect("there is a last variant");
        let is_default = |index: usize| {
            index == default || onward[index].is_some() && onward[index] == onward[default]
        };
        let cases: Vec<_> =
            (0..).zip(&targets).filter(|(index, _)| !is_default(*index as usize)).collect();
        self.switch(number, &cases, &targets[default], 0..=edges.len() as i64 - 1);
    }

    /// Where `block` jumps, if it ignores its one parameter and does nothing else.
    fn forwards_to(&self, block: Block) -> Option<Block> {
        let data = &self.body.blocks[block];
        let [edge] = &data.terminator.edges[..] else { return None };
        let only_jumps = data.terminator.exit == Exit::Jump && data.insts.is_empty();
        let is_bare = data.params.len() == 1 && edge.args.is_empty();
        (only_jumps && is_bare).then_some(edge.block)
    }
}
