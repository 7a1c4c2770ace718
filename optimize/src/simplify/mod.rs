//! Copies a body, and simplifies each operation on the way by what is known at its place.
//!
//! One walk in reverse postorder folds constants and views, reuses common subexpressions, removes
//! loads and decides tests. Only blocks that a remaining edge leads to are copied, so each gain
//! feeds those after it. A callee can be copied in the same way, which is how `inline` works.
//!
//! A value is only ever replaced by one of the same type. Where that takes knowing what an `open`
//! hides, its variables are replaced too, in everything that is copied afterwards.

mod arithmetic;
mod branches;
mod calls;
mod cells;
mod memory;
mod output;
mod tags;
mod views;
mod walk;

use crate::analysis::{Effects, Outline};
use crate::{bounds, clean};
use cells::Memory;
use jflint_ir::*;
use output::Output;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub struct Summaries {
    pub effects: Effects,
    pub outlines: PrimaryMap<FuncId, Outline>,
    /// The bodies to copy for any [`Part`] but the whole.
    pub variants: FxHashMap<FuncId, (Body, Outline)>,
}

impl Summaries {
    pub fn of(module: &Module) -> Summaries {
        let (effects, bodies) = (Effects::of(module), module.bodies.values().as_slice().par_iter());
        let outlines: Vec<_> =
            bodies.map(|body| Outline::of(&module.defs, &effects, body)).collect();
        Summaries {
            effects,
            outlines: outlines.into_iter().collect(),
            variants: FxHashMap::default(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub module: &'a Module,
    pub summaries: &'a Summaries,
}

/// A direct call that could be inlined.
pub struct Site<'a> {
    pub callee: FuncId,
    /// The function that is being simplified, then the callees that the call has come from.
    pub nesting: &'a [FuncId],
    pub cold: bool,
    pub loop_depth: u32,
    /// Whether the call was indirect when this walk began.
    pub was_indirect: bool,
    /// How many arguments are allocations in sight, constant records or code.
    pub known_objects: u32,
    /// Whether the first is an allocation in sight or a static object.
    pub is_on_known_object: bool,
    /// How many are numbers or null.
    pub constants: u32,
    /// Whether it has no code after it in the function.
    pub is_tail: bool,
    /// How many values the copy has so far.
    pub values: u32,
}

impl Site<'_> {
    /// Whether the function had no such direct call when this walk began.
    pub fn is_new(&self) -> bool {
        self.was_indirect || self.nesting.len() > 1
    }
}

/// How much of a callee is inlined.
#[derive(Clone, Copy)]
pub enum Part {
    Whole,
    /// See [`crate::analysis::shortcut`].
    Shortcut,
    /// See [`crate::fuse`].
    Peeled,
}

/// A clean, simplified copy of a body for the function `id`. A call is inlined if `inlines` says
/// so.
pub fn body(
    program: Program,
    id: FuncId,
    body: &Body,
    outline: &Outline,
    inlines: &mut dyn FnMut(&Site) -> Option<Part>,
) -> Body {
    // The walk finds dominators as it goes, which needs each loop to have one way in.
    let mut copy = if outline.reducible {
        let mut simplifier = Simplifier {
            program,
            defs: &program.module.defs,
            out: Output::new(&program.module.defs),
            memory: Memory::default(),
            nesting: vec![id],
            inlines,
        };
        simplifier.function(body, outline);
        simplifier.out.finish()
    } else {
        body.clone()
    };
    bounds::forget(&mut copy);
    clean::body(&mut copy);
    copy
}

/// Like [`body`], for one that has changed since it was outlined.
pub fn again(
    program: Program,
    id: FuncId,
    changed: &Body,
    inlines: &mut dyn FnMut(&Site) -> Option<Part>,
) -> Body {
    let outline = Outline::of(&program.module.defs, &program.summaries.effects, changed);
    body(program, id, changed, &outline, inlines)
}

struct Simplifier<'a> {
    program: Program<'a>,
    defs: &'a Definitions,
    out: Output<'a>,
    /// What mutable places are known to hold at the end of the current block.
    memory: Memory,
    nesting: Vec<FuncId>,
    inlines: &'a mut dyn FnMut(&Site) -> Option<Part>,
}

impl Simplifier<'_> {
    /// The result of an operation that has no effect, does not trap and is not an `open`.
    fn pure(&mut self, op: Op, args: &[Value]) -> Value {
        let folded = if op.is_erased() {
            self.fold_erased(op, args)
        } else {
            self.fold_arithmetic(op, args)
        };
        folded.unwrap_or_else(|| {
            if op == Op::Select {
                self.publish(args);
            }
            self.out.shared(op, args)
        })
    }

    /// Any operation but a call or an `open`.
    fn operation(&mut self, op: Op, args: &[Value], pos: Pos) -> Option<Value> {
        match op {
            Op::Load(slot, Order::Plain) => Some(self.load(slot, args, pos)),
            Op::Store(slot, Order::Plain) => {
                self.store(slot, args, pos);
                None
            }
            Op::Length => Some(self.length(args[0])),
            Op::TagLookup(key) => Some(self.look_up(key, args[0])),
            Op::Binary(binary) if binary.is_division() => {
                let folded = self.fold_arithmetic(op, args);
                Some(folded.unwrap_or_else(|| self.out.shared_by(op, args, args, pos)))
            }
            _ if is_pure(op) => Some(self.pure(op, args)),
            _ => {
                let result = self.out.emit(op, args, pos);
                self.note_effects(op, args, result);
                result
            }
        }
    }

    fn constant(&mut self, constant: &Const) -> Value {
        let args: Args = constant.args.iter().map(|arg| self.constant(arg)).collect();
        self.pure(constant.op, &args)
    }
}

/// Whether the operation's result depends on its operands alone, and it can do nothing else.
pub fn is_pure(op: Op) -> bool {
    match op {
        Op::Binary(op) => !op.is_division(),
        Op::Unary(_) | Op::Compare(_) | Op::Convert(..) | Op::Fma | Op::Select | Op::Same => true,
        Op::Length | Op::TagLookup(_) => true,
        _ => op.is_erased() || op.is_literal(),
    }
}
