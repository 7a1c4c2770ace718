//! Which mutable places an operation may write.
//!
//! The IL has no cast, so a place has one index and one representation however it is reached.
//! Places that differ in either are in different *alias classes*.

use cranelift_entity::EntitySet;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rayon::prelude::*;
use std::ops::{BitOr, BitOrAssign};

/// A set of alias classes.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct Writes(u128);

impl Writes {
    pub const NONE: Writes = Writes(0);
    pub const ALL: Writes = Writes(u128::MAX);

    /// The class of a place that holds a `ty`.
    pub fn place(slot: Slot, ty: Type) -> Writes {
        let (group, element) = match ty.kind() {
            Kind::Scalar(scalar) => (u32::from(scalar != Scalar::I32), scalar as u32),
            Kind::Any => return Writes::ALL,
            _ => (2, 6),
        };
        Writes(match slot {
            Slot::Element(_) => 1 << element,
            Slot::Field(index) => 1 << (8 + 40 * group + index % 40),
        })
    }

    pub fn meets(self, other: Writes) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Writes {
    type Output = Writes;
    fn bitor(self, other: Writes) -> Writes {
        Writes(self.0 | other.0)
    }
}

impl BitOrAssign for Writes {
    fn bitor_assign(&mut self, other: Writes) {
        self.0 |= other.0;
    }
}

/// What a call of each function may have written when it returns. One that throws may have written
/// anything. So may the imports that are listed: they can call back, or wait for other threads.
pub struct Effects(SecondaryMap<FuncId, Writes>, EntitySet<GlobalId>);

impl Effects {
    pub fn of(module: &Module) -> Effects {
        let mut effects = Effects(SecondaryMap::new(), EntitySet::new());
        if module
            .bodies
            .values()
            .flat_map(Body::ops)
            .any(|op| op == Op::Primitive(Primitive::CodeExport))
        {
            let is_slow =
                |def: &GlobalDef| matches!(def, GlobalDef::Import(import) if !import.is_quick());
            effects.1.extend(
                module.defs.globals.iter().filter(|(_, it)| is_slow(&it.def)).map(|(id, _)| id),
            );
        }
        let bodies = module.bodies.values().as_slice().par_iter();
        let local: Vec<_> = bodies.map(|body| effects.summarise(&module.defs, body)).collect();
        let mut callers = vec![Vec::new(); local.len()];
        for (id, (writes, callees)) in module.bodies.keys().zip(&local) {
            effects.0[id] = *writes;
            callees.iter().for_each(|callee| callers[callee.index()].push(id));
        }
        let mut pending: Vec<_> = module.bodies.keys().collect();
        while let Some(callee) = pending.pop() {
            for &caller in &callers[callee.index()] {
                let both = effects.0[caller] | effects.0[callee];
                if std::mem::replace(&mut effects.0[caller], both) != both {
                    pending.push(caller);
                }
            }
        }
        effects
    }

    /// What a body writes on its way to a return, and the functions that it calls there.
    pub fn summarise(&self, defs: &Definitions, body: &Body) -> (Writes, Vec<FuncId>) {
        let returning = returning_blocks(body);
        let blocks = || returning.iter().map(|block| &body.blocks[block]);
        if blocks().flat_map(BlockData::ops).any(|op| op == Op::CallIndirect) {
            return (Writes::ALL, Vec::new());
        }
        let types = Effects::types_for(defs, body);
        let each = blocks().map(|block| self.of_block(block, &types, |to| returning.contains(to)));
        let calls = blocks().flat_map(BlockData::ops).filter(|op| op.is_call());
        (each.fold(Writes::NONE, Writes::bitor), calls.filter_map(Op::function).collect())
    }

    /// Takes note of a better summary.
    pub fn refine(&mut self, function: FuncId, writes: Writes) {
        self.0[function].0 &= writes.0;
    }

    /// As many of a body's types as [`Effects::of_block`] needs.
    pub fn types_for(defs: &Definitions, body: &Body) -> ValueTypes {
        let stores =
            body.ops().any(|op| matches!(op, Op::Store(..) | Op::Lanes(_) | Op::Primitive(_)));
        if stores { infer(defs, body) } else { ValueTypes::default() }
    }

    /// What is written on the way through a block to a successor that `matters`.
    pub fn of_block(
        &self,
        block: &BlockData,
        types: &ValueTypes,
        matters: impl Fn(Block) -> bool,
    ) -> Writes {
        let each = block.insts.iter().map(|inst| self.of_op(inst.op, |at| types[inst.args[at]]));
        each.fold(self.of_exit(&block.terminator, types, matters), Writes::bitor)
    }

    pub fn of_exit(
        &self,
        end: &Terminator,
        types: &ValueTypes,
        matters: impl Fn(Block) -> bool,
    ) -> Writes {
        if matches!(end.exit, Exit::Try(_)) && matters(end.edges[1].block) {
            return Writes::ALL;
        }
        end.exit.op().map_or(Writes::NONE, |op| self.of_op(op, |at| types[end.args[at]]))
    }

    /// `operand` gives the type of each operand. An atomic operation may reveal any write.
    pub fn of_op(&self, op: Op, operand: impl Fn(usize) -> Type) -> Writes {
        let elements = |index| {
            let element = operand(index).element();
            element.map_or(Writes::ALL, |it| Writes::place(Slot::Element(Bounds::Trap), it.ty))
        };
        match op {
            Op::Store(slot @ Slot::Field(_), Order::Plain) => Writes::place(slot, operand(1)),
            Op::Store(_, Order::Plain) | Op::Lanes(Lanes::Store(_)) => elements(0),
            Op::Load(_, Order::Atomic) | Op::Store(..) | Op::CompareExchange(_) => Writes::ALL,
            Op::Call(callee, _) => self.0[callee],
            Op::CallC(import) if self.1.contains(import) => Writes::ALL,
            Op::CallIndirect | Op::Primitive(Primitive::Fence) => Writes::ALL,
            Op::Primitive(Primitive::ArrayCopy) => elements(3),
            Op::Primitive(
                Primitive::ArrayFill
                | Primitive::ArrayWrite
                | Primitive::ArrayFromRaw
                | Primitive::ArrayAddress
                | Primitive::StackCapture,
            ) => elements(0),
            _ => Writes::NONE,
        }
    }
}

/// The reachable blocks from which a return or a tail call can be reached.
fn returning_blocks(body: &Body) -> EntitySet<Block> {
    let (order, mut returning) = (Flow::reverse_postorder(body), EntitySet::new());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in order.iter().rev() {
            let end = &body.blocks[block].terminator;
            if matches!(end.exit, Exit::Return | Exit::TailCall(_))
                || end.edges.iter().any(|edge| returning.contains(edge.block))
            {
                changed |= returning.insert(block);
            }
        }
    }
    returning
}
