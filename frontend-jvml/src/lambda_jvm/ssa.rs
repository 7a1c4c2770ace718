//! Builds blocks and their parameters while bytecode is executed symbolically.
//!
//! Each segment is executed once, from the frame of the first edge that reaches it. Where edges
//! meet, every live slot gets a parameter. A later edge that disagrees about a local's kind spoils
//! the parameter, which is an error only if it is then read, as with the verifier's type `top`.
//!
//! Return addresses are not values but part of a block's identity: a segment is copied for each
//! arrangement of live return addresses. That inlines subroutines however they are nested or left.

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::flow::{Flow, SegmentId};
use super::frame::{Frame, Result, Slot};
use super::{
    Block, BlockId, Body, Edge, Handler, Instruction, Op, Position, Terminator, Type, Value, Values,
};
use crate::classes::MethodId;
use crate::classfile::{Code, SlotKind};

/// Nested subroutines can multiply code without bound; no compiler's output comes near this.
const MAX_BLOCKS: usize = 1 << 18;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    segment: SegmentId,
    /// Whether this is where exceptions land, rather than where jumps do.
    catches: bool,
    /// The position in the frame, and the value, of each live return address.
    return_addresses: SmallVec<[(usize, SegmentId); 1]>,
}

/// A block whose entry is known.
struct Node {
    place: Place,
    block: BlockId,
    /// The live locals, in order, and then the stack.
    slots: Vec<Slot>,
}

/// Where a node's code is.
pub(super) enum Work {
    Execute(SegmentId),
    /// A handler that jumps also lead to, or that exists in several copies.
    JumpTo(SegmentId),
}

pub(super) struct Builder<'a> {
    flow: &'a Flow,
    pub frame: Frame,
    pub position: Position,
    body: Body,
    nodes: Vec<Node>,
    node_at: FxHashMap<Place, usize>,
    next_node: usize,
    current: BlockId,
    /// Values from here on are defined by the current block's instructions.
    first_own_value: Value,
    /// The segment whose handlers apply.
    segment: Option<SegmentId>,
    /// Whether the current block's handlers reflect the current locals.
    is_protected: bool,
    read: EntitySet<Value>,
    spoiled: Vec<Value>,
}

impl<'a> Builder<'a> {
    /// Starts in the entry block.
    pub fn new(
        method: MethodId,
        code: &Code,
        flow: &'a Flow,
        parameters: impl Iterator<Item = Type>,
    ) -> Self {
        let mut body = Body { method, blocks: PrimaryMap::new(), types: PrimaryMap::new() };
        let mut frame = Frame {
            locals: vec![Slot::Unusable; code.max_locals.into()],
            stack: Vec::new(),
            max_stack: code.max_stack.into(),
        };
        let (mut entry, mut local) = (Block::default(), 0);
        for ty in parameters {
            let (kind, value) = (ty.kind(), body.types.push(ty));
            entry.parameters.push(value);
            frame.store(local, Slot::Value(value, kind));
            local += 1 + u16::from(kind.is_wide());
        }
        Builder {
            flow,
            frame,
            position: Position { offset: 0, line: code.line_at(0) },
            current: body.blocks.push(entry),
            first_own_value: body.types.next_key(),
            body,
            nodes: Vec::new(),
            node_at: FxHashMap::default(),
            next_node: 0,
            segment: None,
            is_protected: false,
            read: EntitySet::new(),
            spoiled: Vec::new(),
        }
    }

    pub fn type_of(&self, value: Value) -> &Type {
        &self.body.types[value]
    }

    /// Moves to the next block that has been reached but not filled.
    pub fn next(&mut self) -> Option<Work> {
        let node = self.nodes.get(self.next_node)?;
        self.next_node += 1;
        let Place { segment, catches, .. } = node.place;
        let mut slots = node.slots.iter().copied();
        self.frame.locals.fill(Slot::Unusable);
        for (local, slot) in self.flow.live_locals(segment).zip(&mut slots) {
            self.frame.locals[local] = slot;
        }
        self.frame.stack.clear();
        self.frame.stack.extend(slots);
        if catches {
            let exception = self.body.blocks[node.block].parameters[0];
            self.frame.stack.push(Slot::Value(exception, SlotKind::Reference));
        }
        self.enter(node.block);
        self.segment = Some(segment);
        let is_shared = self.flow.has_subroutines || self.flow.segments[segment].predecessors > 0;
        Some(if catches && is_shared { Work::JumpTo(segment) } else { Work::Execute(segment) })
    }

    fn enter(&mut self, block: BlockId) {
        self.current = block;
        self.first_own_value = self.body.types.next_key();
        self.is_protected = false;
    }

    pub fn load(&mut self, local: u16, kind: SlotKind) -> Result<Value> {
        let value = self.frame.load(local, kind)?;
        self.read.insert(value);
        Ok(value)
    }

    pub fn store(&mut self, local: u16, slot: Slot) {
        self.frame.store(local, slot);
        self.is_protected = false;
    }

    /// Puts an initialised object in place of every copy of the uninitialised one.
    pub fn initialize(&mut self, uninitialized: Value, initialized: Value) {
        self.frame.replace(uninitialized, initialized);
        self.is_protected = false;
    }

    /// Appends an instruction that gives a value.
    pub fn define(&mut self, op: Op, operands: &[Value], ty: Type) -> Result<Value> {
        self.perform(op, operands)?;
        let result = self.body.types.push(ty);
        let instructions = &mut self.body.blocks[self.current].instructions;
        instructions.last_mut().expect("it was just appended").result = Some(result);
        Ok(result)
    }

    /// Appends an instruction that gives none.
    pub fn perform(&mut self, op: Op, operands: &[Value]) -> Result<()> {
        if op.may_throw() {
            self.protect()?;
        }
        let instruction =
            Instruction { result: None, op, operands: operands.into(), position: self.position };
        self.body.blocks[self.current].instructions.push(instruction);
        Ok(())
    }

    pub fn terminate(&mut self, terminator: Terminator) -> Result<()> {
        if matches!(terminator, Terminator::Throw(_)) {
            self.protect()?;
        }
        self.close(terminator);
        Ok(())
    }

    fn close(&mut self, terminator: Terminator) {
        let block = &mut self.body.blocks[self.current];
        block.terminator = terminator;
        block.terminator_position = self.position;
    }

    /// Makes the current block one whose handlers get the locals as they are now.
    fn protect(&mut self) -> Result<()> {
        let rows = self.segment.map_or(&[][..], |segment| &self.flow.segments[segment].handlers);
        if self.is_protected || rows.is_empty() {
            return Ok(());
        }
        let handlers: Vec<_> = (rows.iter())
            .map(|&(catch_type, segment)| {
                Ok(Handler { catch_type, edge: self.connect(segment, true)? })
            })
            .collect::<Result<_>>()?;
        let own = &self.body.blocks[self.current].handlers;
        // An uninitialised object reaches a handler without being an argument.
        let passes_own_value = rows.iter().flat_map(|row| self.flow.live_locals(row.1)).any(|local| {
            matches!(self.frame.locals[local], Slot::Value(value, _) if value >= self.first_own_value)
        });
        if passes_own_value || !own.is_empty() && *own != handlers {
            let target = self.body.blocks.push(Block::default());
            self.close(Terminator::Jump(Edge { target, arguments: Values::new() }));
            self.enter(target);
        }
        self.body.blocks[self.current].handlers = handlers;
        self.is_protected = true;
        Ok(())
    }

    /// An edge from here to a segment.
    pub fn edge(&mut self, segment: SegmentId) -> Result<Edge> {
        if segment == self.flow.segments.len() {
            return Err("Control falls off the end of the code");
        }
        self.connect(segment, false)
    }

    fn connect(&mut self, segment: SegmentId, catches: bool) -> Result<Edge> {
        let locals = self.flow.live_locals(segment).map(|local| self.frame.locals[local]);
        let mut slots: SmallVec<[Slot; 16]> = locals.collect();
        let local_count = slots.len();
        if !catches {
            slots.extend_from_slice(&self.frame.stack);
        } else if self.frame.max_stack == 0 {
            return Err("Operand stack overflow");
        }
        let return_addresses = slots.iter().enumerate().filter_map(|(index, slot)| match *slot {
            Slot::ReturnAddress(address) => Some((index, address)),
            _ => None,
        });
        let place = Place { segment, catches, return_addresses: return_addresses.collect() };
        let index = match self.node_at.get(&place) {
            Some(&index) => index,
            None => self.add_node(place, &slots)?,
        };

        let node = &self.nodes[index];
        if node.slots.len() != slots.len() {
            return Err("Inconsistent stack height");
        }
        let parameters = &self.body.blocks[node.block].parameters[usize::from(catches)..];
        let mut arguments = Values::new();
        for (position, (&expected, &given)) in node.slots.iter().zip(&slots).enumerate() {
            let agrees = match (expected, given) {
                (Slot::Value(own, kind), _) if parameters.get(arguments.len()) == Some(&own) => {
                    let argument = match given {
                        Slot::Value(value, k)
                            if k == kind && !self.body.types[value].is_uninitialized() =>
                        {
                            Some(value)
                        }
                        _ => None,
                    };
                    arguments.push(argument.unwrap_or(own));
                    argument.is_some()
                }
                _ => expected == given,
            };
            match expected {
                _ if agrees => {}
                _ if position >= local_count => return Err("Mismatched stack types"),
                Slot::Value(own, _) if !self.body.types[own].is_uninitialized() => {
                    self.spoiled.push(own)
                }
                // It has no parameter to spoil, and is live.
                Slot::Value(..) => return Err("Bad local variable type"),
                _ => {}
            }
        }
        Ok(Edge { target: node.block, arguments })
    }

    fn add_node(&mut self, place: Place, incoming: &[Slot]) -> Result<usize> {
        if self.body.blocks.len() > MAX_BLOCKS {
            return Err("Subroutines are nested too deeply");
        }
        let segment = &self.flow.segments[place.segment];
        let is_join = place.catches
            || self.flow.has_subroutines
            || segment.predecessors + u32::from(segment.is_handler) > 1;
        let (mut block, mut slots) = (Block::default(), incoming.to_vec());
        // The types of references are found once all edges are known; until then they are `Null`.
        if place.catches {
            block.parameters.push(self.body.types.push(Type::Null));
        }
        for slot in slots.iter_mut().filter(|_| is_join) {
            if let Slot::Value(value, kind) = slot
                && !self.body.types[*value].is_uninitialized()
            {
                *value = self.body.types.push(match *kind {
                    SlotKind::Numeric(numeric) => numeric.into(),
                    SlotKind::Reference => Type::Null,
                });
                block.parameters.push(*value);
            }
        }
        self.node_at.insert(place.clone(), self.nodes.len());
        self.nodes.push(Node { place, block: self.body.blocks.push(block), slots });
        Ok(self.nodes.len() - 1)
    }

    /// Fails if a spoiled parameter, or one that it is passed on to, was read.
    pub fn finish(mut self) -> Result<Body> {
        if self.spoiled.is_empty() {
            return Ok(self.body);
        }
        let mut passed_to = SecondaryMap::<Value, Vec<Value>>::new();
        for edge in self.body.blocks.values().flat_map(Block::edges) {
            self.body.bindings(edge).for_each(|(to, from)| passed_to[from].push(to));
        }
        while let Some(value) = self.spoiled.pop() {
            if self.read.contains(value) {
                return Err("Bad local variable type");
            }
            self.spoiled.append(&mut passed_to[value]);
        }
        Ok(self.body)
    }
}
