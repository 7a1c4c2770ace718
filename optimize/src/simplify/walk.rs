//! The walk over the blocks of a function or of an inlined callee.
//!
//! Each edge of a test gets a block of its own, so a block is only ever reached by jumps. These
//! wait until its turn comes: a single one is simply carried on from, and several make a join.

use super::{Memory, Simplifier, is_pure};
use crate::analysis::{Outline, Writes};
use jflint_ir::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::RefCell;

/// A jump, yet to be written, from the end of a block of the output.
pub struct Arrival {
    pub from: Block,
    pub args: Args,
    pub memory: Memory,
}

/// What the values and type variables of a body have become.
pub struct Renaming {
    values: Vec<Value>,
    vars: Vec<Option<Type>>,
}

type Substitutions = FxHashMap<(Type, SmallVec<[Type; 2]>), Type>;

thread_local! {
    static SUBSTITUTIONS: RefCell<Substitutions> = RefCell::default();
}

impl Renaming {
    pub fn new(body: &Body, types: &[Type], args: &[Value]) -> Renaming {
        let values = vec![Value::new(0); body.value_count as usize];
        let mut renaming = Renaming { values, vars: vec![None; body.var_count as usize] };
        renaming.bind_vars(&body.type_params, types);
        renaming.bind_params(&body.blocks[Block::ENTRY], args);
        renaming
    }

    pub fn bind(&mut self, old: Option<Value>, new: Option<Value>) {
        if let Some((old, new)) = old.zip(new) {
            self.values[old.index()] = new;
        }
    }

    fn bind_params(&mut self, block: &BlockData, args: &[Value]) {
        block.params.iter().zip(args).for_each(|(param, &arg)| self.values[param.0.index()] = arg);
    }

    pub fn bind_vars(&mut self, vars: &[Type], types: &[Type]) {
        vars.iter().zip(types).for_each(|(&var, &ty)| self.vars[number(var)] = Some(ty));
    }

    pub fn values(&self, values: &[Value]) -> Args {
        values.iter().map(|value| self.values[value.index()]).collect()
    }

    pub fn ty(&self, ty: Type) -> Type {
        let replacement = |var| self.vars[number(var)];
        if ty.vars().all(|var| replacement(var) == Some(var)) {
            return ty;
        }
        let key = (ty, ty.vars().filter_map(replacement).collect());
        SUBSTITUTIONS
            .with_borrow_mut(|memo| *memo.entry(key).or_insert_with(|| ty.substitute(replacement)))
    }

    pub fn op(&self, op: Op) -> Op {
        op.map_types(|ty| self.ty(ty))
    }
}

fn number(var: Type) -> usize {
    let Shape::Var(number, _) = *var.shape() else { unreachable!("the checker saw a variable") };
    number as usize
}

/// Where a body stands: on its own, or in place of a call.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// Whether a return comes back to a caller's code. If not, it leaves the function.
    pub resumes: bool,
    /// The type of the exceptions that a caller's handler takes.
    pub catches: Option<Type>,
    pub call: Pos,
    pub loop_depth: u32,
    /// The only call there is the one that the shortcut falls back on, and it stays a call.
    pub in_shortcut: bool,
}

/// The ways out of some code, which its caller must lead on.
#[derive(Default)]
pub struct Outcomes {
    pub returns: Vec<Arrival>,
    pub throws: Vec<Arrival>,
}

/// One copy of a body.
pub struct Frame<'b> {
    pub body: &'b Body,
    pub outline: &'b Outline,
    pub names: Renaming,
    pub context: Context,
    pub outcomes: Outcomes,
    /// The block that is being copied.
    pub block: Block,
    waiting: Vec<Vec<Arrival>>,
    /// The copies of the loop headers that have been passed.
    headers: SecondaryMap<Block, Option<Block>>,
}

impl Frame<'_> {
    pub fn position(&self, pos: Pos) -> Pos {
        if self.context.call == Pos::NONE { pos } else { pos.inlined_at(self.context.call) }
    }
}

impl Simplifier<'_> {
    pub(super) fn function(&mut self, body: &Body, outline: &Outline) {
        let vars: TypeList = body.type_params.map(|var| self.out.body.fresh_var(var.kind()));
        self.out.body.type_params = vars;
        let names = Renaming::new(body, &vars, &[]);
        let params = body.blocks[Block::ENTRY].params.iter();
        let args: Args = params.map(|&(_, ty)| self.out.add_param(names.ty(ty))).collect();
        self.copy(body, outline, Renaming::new(body, &vars, &args), Context::default());
    }

    /// Copies a body, starting in the current block.
    pub(super) fn copy(
        &mut self,
        body: &Body,
        outline: &Outline,
        names: Renaming,
        context: Context,
    ) -> Outcomes {
        let waiting = std::iter::repeat_with(Vec::new).take(body.blocks.len()).collect();
        let (outcomes, headers) = Default::default();
        let mut frame = Frame {
            body,
            outline,
            names,
            context,
            outcomes,
            block: Block::ENTRY,
            waiting,
            headers,
        };
        for &block in &outline.order {
            frame.block = block;
            let data = &body.blocks[block];
            if (block == Block::ENTRY || self.enter(&mut frame))
                && data.insts.iter().all(|inst| self.instruction(&mut frame, inst))
            {
                self.terminator(&mut frame, &data.terminator);
            }
        }
        frame.outcomes
    }

    /// Starts on the frame's block, unless nothing leads to it.
    fn enter(&mut self, frame: &mut Frame) -> bool {
        let (block, data) = (frame.block, &frame.body.blocks[frame.block]);
        let arrivals = std::mem::take(&mut frame.waiting[block.index()]);
        let writes = frame.outline.headers[block];
        let Some(args) = self.join(arrivals, writes) else { return false };
        frame.names.bind_params(data, &args);
        if writes.is_some() {
            frame.headers[block] = Some(self.out.current);
        }
        true
    }

    /// Goes on from the arrivals, if there are any, and gives the values that they bring. With
    /// `in_loop`, the place is a loop's header, and each round may write that much.
    pub(super) fn join(
        &mut self,
        mut arrivals: Vec<Arrival>,
        in_loop: Option<Writes>,
    ) -> Option<Args> {
        let Arrival { from, mut args, memory } = arrivals.pop()?;
        (self.out.current, self.memory) = (from, memory);
        if arrivals.is_empty() && in_loop.is_none() {
            return Some(args);
        }
        let mut dominator = from;
        let mut cold = self.out.is_cold();
        for other in &arrivals {
            dominator = self.out.common_dominator(dominator, other.from);
            cold &= self.out.body.blocks[other.from].cold;
            self.memory.meet(&other.memory);
        }
        in_loop.into_iter().for_each(|writes| self.memory.enter_loop(writes));
        self.out.current = self.out.add_block(dominator, cold);
        let differs =
            |&at: &usize| in_loop.is_some() || arrivals.iter().any(|it| it.args[at] != args[at]);
        let passed: SmallVec<[usize; 8]> = (0..args.len()).filter(differs).collect();
        for (from, args) in arrivals.iter().map(|it| (it.from, &it.args)).chain([(from, &args)]) {
            let edge =
                Edge { block: self.out.current, args: passed.iter().map(|&at| args[at]).collect() };
            self.publish(&edge.args);
            self.out.end(from, Exit::Jump, &[], [edge], Pos::NONE);
        }
        passed.iter().for_each(|&at| args[at] = self.out.add_param(self.out.ty(args[at])));
        Some(args)
    }

    /// Leaves the current block.
    pub(super) fn depart(&mut self, args: &[Value]) -> Arrival {
        Arrival {
            from: self.out.current,
            args: Args::from_slice(args),
            memory: std::mem::take(&mut self.memory),
        }
    }

    /// Sends an arrival, which brings what the exit produces, along an edge of the frame's body.
    pub(super) fn follow(&mut self, frame: &mut Frame, edge: &Edge, mut arrival: Arrival) {
        arrival.args.extend(frame.names.values(&edge.args));
        match frame.headers[edge.block] {
            Some(block) => self.out.end(
                arrival.from,
                Exit::Jump,
                &[],
                [Edge { block, args: arrival.args }],
                Pos::NONE,
            ),
            None => frame.waiting[edge.block.index()].push(arrival),
        }
    }

    /// Says whether control goes on.
    fn instruction(&mut self, frame: &mut Frame, inst: &Inst) -> bool {
        if is_pure(inst.op) {
            self.pure_instruction(&mut frame.names, inst);
            return true;
        }
        let (op, args) = (frame.names.op(inst.op), frame.names.values(&inst.args));
        let result = if op.may_throw() {
            let context = self.context_of(frame, inst.pos);
            let mut outcomes = self.attempt(op, &args, context);
            frame.outcomes.throws.append(&mut outcomes.throws);
            let Some(results) = self.join(outcomes.returns, None) else { return false };
            results.first().copied()
        } else {
            let is_silent =
                matches!(op, Op::Load(Slot::Field(_), _) | Op::Store(Slot::Field(_), _));
            self.operation(op, &args, if is_silent { Pos::NONE } else { frame.position(inst.pos) })
        };
        frame.names.bind(inst.result, result);
        true
    }

    pub(super) fn pure_instruction(&mut self, names: &mut Renaming, inst: &Inst) {
        let args = names.values(&inst.args);
        let result = if let Op::Open(vars) = inst.op {
            let (contents, types) = self.open(args[0], vars);
            names.bind_vars(&vars, &types);
            Some(contents)
        } else {
            self.operation(names.op(inst.op), &args, Pos::NONE)
        };
        names.bind(inst.result, result);
    }

    /// The context of an ordinary call at `pos` in the frame's block.
    fn context_of(&self, frame: &Frame, pos: Pos) -> Context {
        let loop_depth = frame.context.loop_depth + frame.outline.depths[frame.block];
        Context {
            resumes: true,
            catches: frame.context.catches,
            call: frame.position(pos),
            loop_depth,
            in_shortcut: frame.context.in_shortcut,
        }
    }

    fn terminator(&mut self, frame: &mut Frame, end: &Terminator) {
        let args = frame.names.values(&end.args);
        match end.exit {
            Exit::Jump => {
                let arrival = self.depart(&[]);
                self.follow(frame, &end.edges[0], arrival);
            }
            Exit::Try(op) => {
                let catches = frame.names.ty(frame.body.blocks[end.edges[1].block].params[0].1);
                let context = Context { catches: Some(catches), ..self.context_of(frame, end.pos) };
                let Outcomes { returns, throws } = self.attempt(frame.names.op(op), &args, context);
                returns.into_iter().for_each(|arrival| self.follow(frame, &end.edges[0], arrival));
                throws.into_iter().for_each(|arrival| self.follow(frame, &end.edges[1], arrival));
            }
            Exit::TailCall(op) => {
                let context =
                    Context { resumes: frame.context.resumes, ..self.context_of(frame, end.pos) };
                let mut outcomes = self.attempt(frame.names.op(op), &args, context);
                frame.outcomes.returns.append(&mut outcomes.returns);
                frame.outcomes.throws.append(&mut outcomes.throws);
            }
            Exit::Return if frame.context.resumes => {
                frame.outcomes.returns.push(self.depart(&args))
            }
            Exit::Throw if frame.context.catches.is_some() => {
                frame.outcomes.throws.push(self.depart(&args))
            }
            Exit::Return => self.out.end(self.out.current, Exit::Return, &args, [], Pos::NONE),
            Exit::Throw | Exit::Trap(_) | Exit::Unreachable => {
                self.out.end(
                    self.out.current,
                    end.exit.clone(),
                    &args,
                    [],
                    frame.position(end.pos),
                );
            }
            _ => self.test(frame, end, args),
        }
    }
}
