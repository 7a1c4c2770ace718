//! Decides where each value is at each point, and inserts the loads and stores that put it there.
//!
//! Blocks are visited in reverse postorder. Where edges meet, the hot ones decide the places, and
//! each edge is then adapted to them; a value that arrives in different registers becomes a new
//! block parameter. Where more values meet than there are registers, those that will need a slot
//! anyway arrive only in that, parameters too. Cranelift would copy them to slots of its own and back.

use super::liveness::{Live, Liveness};
use super::{
    Clobbers, Edge, Flow, StackMaps, Traced, for_blocks, for_values, successors, terminator,
};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    Block, BlockArg, BlockCall, Function, Inst, InstBuilder, MemFlagsData, Opcode, StackSlot,
    StackSlotData, StackSlotKind, Value,
};
use smallvec::SmallVec;
use std::ops::Range;

/// A join with more values than this is crowded.
const CROWD: usize = 8;

/// Where a value is. At least one of the two is present.
#[derive(Clone, Copy, Default)]
struct Place {
    register: Option<Value>,
    slot: Option<u32>,
}

/// A value on entry to a block.
#[derive(Clone, Copy)]
struct Arrival {
    value: Value,
    place: Place,
    /// Whether its register is a parameter that this pass added.
    passed: bool,
}

struct Placement<'a> {
    function: &'a mut Function,
    flow: &'a Flow,
    traced: &'a Traced,
    liveness: &'a Liveness,
    flags: MemFlagsData,
    area: StackSlot,
    area_words: u32,
    maps: StackMaps,
    /// The places at the current point. Entries of dead values are stale.
    places: SecondaryMap<Value, Place>,
    /// The slot that each value had last, which it prefers, so that edges seldom disagree.
    habits: SecondaryMap<Value, Option<u32>>,
    visited: EntitySet<Block>,
    /// None for a block with one way in, which finds everything where it was left.
    arrivals: SecondaryMap<Block, Vec<Arrival>>,
    /// The parameters that arrive in slots: the index of each, and its slot.
    stored_params: SecondaryMap<Block, Vec<(usize, u32)>>,
    /// The places at the end of each block, sorted by value, as a range of `departed`.
    departures: SecondaryMap<Block, Range<usize>>,
    departed: Vec<(Value, Place)>,
}

pub fn run(
    function: &mut Function,
    flow: &Flow,
    traced: &Traced,
    liveness: &Liveness,
    flags: MemFlagsData,
) -> StackMaps {
    let area =
        function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3));
    let mut placement = Placement {
        places: for_values(function),
        habits: for_values(function),
        departures: for_blocks(function),
        function,
        flow,
        traced,
        liveness,
        flags,
        area,
        area_words: 0,
        maps: StackMaps { area: Some(area), ..StackMaps::default() },
        visited: EntitySet::new(),
        arrivals: SecondaryMap::new(),
        stored_params: SecondaryMap::new(),
        departed: Vec::new(),
    };
    for &block in &flow.order {
        placement.enter(block);
        placement.rewrite(block);
        placement.leave(block);
    }
    for &block in &flow.order {
        flow.incoming[block].iter().for_each(|edge| placement.adapt(*edge, block));
        for &(index, _) in placement.stored_params[block].iter().rev() {
            let param = placement.function.dfg.block_params(block)[index];
            placement.function.dfg.remove_block_param(param);
        }
    }
    placement.function.sized_stack_slots[area].size = 8 * placement.area_words;
    placement.maps
}

/// The slots that are taken at one point.
#[derive(Default)]
struct Occupancy(SmallVec<[bool; 32]>);

impl Occupancy {
    fn take(&mut self, slot: u32) -> bool {
        if self.0.len() <= slot as usize {
            self.0.resize(slot as usize + 1, false);
        }
        !std::mem::replace(&mut self.0[slot as usize], true)
    }

    fn take_any(&mut self, preferred: Option<u32>) -> u32 {
        preferred.into_iter().chain(0..).find(|slot| self.take(*slot)).expect("slots are unbounded")
    }
}

impl Placement<'_> {
    fn departure(&self, edge: Edge, value: Value) -> Place {
        let places = &self.departed[self.departures[edge.from].clone()];
        let index = places.binary_search_by_key(&value, |(value, _)| *value);
        places[index.expect("what is live on an edge is live at its source")].1
    }

    fn enter(&mut self, block: Block) {
        let [only] = self.flow.incoming[block][..] else { return self.enter_join(block) };
        for live in &self.liveness.on_entry[block] {
            self.places[live.value] = self.departure(only, live.value);
        }
        self.place_params(block);
    }

    fn place_params(&mut self, block: Block) {
        for &value in self.function.dfg.block_params(block) {
            self.places[value] = Place { register: Some(value), slot: None };
        }
    }

    fn enter_join(&mut self, block: Block) {
        let incoming = &self.flow.incoming[block];
        let known: SmallVec<[Edge; 4]> =
            incoming.iter().copied().filter(|edge| self.visited.contains(edge.from)).collect();
        let is_loop = known.len() < incoming.len();
        let mut deciding = known.clone();
        if known.iter().any(|edge| !self.function.layout.is_cold(edge.from)) {
            deciding.retain(|edge| !self.function.layout.is_cold(edge.from));
        }

        let params = SmallVec::<[Value; 8]>::from_slice(self.function.dfg.block_params(block));
        let is_crowded =
            incoming.len() > 1 && params.len() + self.liveness.on_entry[block].len() > CROWD;
        let mut occupancy = Occupancy::default();
        let mut arrivals = Vec::with_capacity(self.liveness.on_entry[block].len());
        let mut homeless = SmallVec::<[usize; 8]>::new();
        for &Live { value, wanted, crosses } in &self.liveness.on_entry[block] {
            let places = || deciding.iter().map(|edge| self.departure(*edge, value));
            let inherited = places().find_map(|place| place.slot);
            let wanted = wanted && !(is_crowded && crosses);
            let in_slot = places().all(|place| place.slot.is_some())
                || crosses && (is_loop || inherited.is_some());
            let in_register =
                !in_slot || wanted && (is_loop || places().any(|place| place.register.is_some()));

            let first = self.departure(known[0], value).register;
            let shared = first.filter(|_| {
                !is_loop && known.iter().all(|edge| self.departure(*edge, value).register == first)
            });
            let passed = in_register && shared.is_none();
            let register = if passed {
                let ty = self.function.dfg.value_type(value);
                Some(self.function.dfg.append_block_param(block, ty))
            } else {
                shared
            };
            let slot = inherited.filter(|slot| in_slot && occupancy.take(*slot));
            if in_slot && slot.is_none() {
                homeless.push(arrivals.len());
            }
            arrivals.push(Arrival { value, place: Place { register, slot }, passed });
        }
        let mut stored = SmallVec::<[_; 8]>::new();
        for (index, param) in params.iter().enumerate().filter(|_| is_crowded) {
            let slots = deciding.iter().filter_map(|&edge| self.slot_of_argument(edge, index));
            let mut slots = slots.peekable();
            if self.liveness.crossing_params.contains(*param) && (is_loop || slots.peek().is_some())
            {
                stored.push((index, slots.find(|&slot| occupancy.take(slot))));
            }
        }
        for index in homeless {
            arrivals[index].place.slot = Some(self.new_slot(arrivals[index].value, &mut occupancy));
        }

        for arrival in &arrivals {
            self.places[arrival.value] = arrival.place;
        }
        self.arrivals[block] = arrivals;
        self.place_params(block);
        for (index, inherited) in stored {
            let slot = inherited.unwrap_or_else(|| self.new_slot(params[index], &mut occupancy));
            self.places[params[index]] = Place { register: None, slot: Some(slot) };
            self.stored_params[block].push((index, slot));
        }
    }

    fn argument(&self, edge: Edge, index: usize) -> Value {
        let argument = self.call(edge).args(&self.function.dfg.value_lists).nth(index);
        argument
            .and_then(|it| it.as_value())
            .expect("only a block with one way in takes a call's result")
    }

    fn slot_of_argument(&self, edge: Edge, index: usize) -> Option<u32> {
        let value =
            Some(self.argument(edge, index)).filter(|&it| self.liveness.tracked.contains(it))?;
        self.departure(edge, value).slot
    }

    fn new_slot(&mut self, value: Value, occupancy: &mut Occupancy) -> u32 {
        let slot = occupancy.take_any(self.habits[value]);
        self.habits[value] = Some(slot);
        self.area_words = self.area_words.max(slot + 1);
        slot
    }

    fn rewrite(&mut self, block: Block) {
        let mut next = self.function.layout.first_inst(block);
        while let Some(inst) = next {
            next = self.function.layout.next_inst(inst);
            for index in 0..self.function.dfg.inst_args(inst).len() {
                let value = self.function.dfg.inst_args(inst)[index];
                if self.liveness.tracked.contains(value) {
                    self.function.dfg.inst_args_mut(inst)[index] = self.in_register(value, inst);
                }
            }
            if self.function.dfg.insts[inst].opcode().is_call()
                && let Some((clobbers, across)) = self.liveness.across.get(&inst)
            {
                self.cross(inst, *clobbers, across);
            }
            for &value in self.function.dfg.inst_results(inst) {
                self.places[value] = Place { register: Some(value), slot: None };
            }
        }
    }

    fn in_register(&mut self, value: Value, before: Inst) -> Value {
        let Place { register, slot } = self.places[value];
        let register = register.unwrap_or_else(|| {
            let ty = self.function.dfg.value_type(value);
            let mut cursor = FuncCursor::new(self.function).at_inst(before);
            let area = cursor.ins().stack_addr(I64, self.area, 0);
            cursor.ins().load(
                ty,
                self.flags,
                area,
                8 * slot.expect("a live value is somewhere") as i32,
            )
        });
        self.places[value].register = Some(register);
        register
    }

    fn store(&mut self, register: Value, slot: u32, before: Inst) {
        let mut cursor = FuncCursor::new(self.function).at_inst(before);
        let area = cursor.ins().stack_addr(I64, self.area, 0);
        cursor.ins().store(self.flags, register, area, 8 * slot as i32);
    }

    fn cross(&mut self, call: Inst, clobbers: Clobbers, across: &[Value]) {
        let mut occupancy = Occupancy::default();
        for slot in across.iter().filter_map(|value| self.places[*value].slot) {
            occupancy.take(slot);
        }
        let mut roots = SmallVec::new();
        for &value in across.iter().filter(|&&value| self.traced.loses(clobbers, value)) {
            let slot = self.places[value].slot.unwrap_or_else(|| {
                let (register, slot) =
                    (self.in_register(value, call), self.new_slot(value, &mut occupancy));
                self.store(register, slot, call);
                slot
            });
            self.places[value] = Place { register: None, slot: Some(slot) };
            roots.extend(self.traced.references.contains(value).then_some(slot));
        }
        if self.traced.safepoints.contains(call) && !roots.is_empty() {
            roots.sort_unstable();
            self.maps.slots.insert(call, roots);
        }
    }

    fn leave(&mut self, block: Block) {
        let mut values = SmallVec::<[Value; 32]>::new();
        for (edge, successor) in successors(self.function, block) {
            self.liveness.on_entry[successor].iter().for_each(|live| values.push(live.value));
            let arguments = self.call(edge).args(&self.function.dfg.value_lists);
            for value in arguments.filter_map(|argument| argument.as_value()) {
                if self.liveness.tracked.contains(value) {
                    values.push(value);
                }
            }
        }
        values.sort_unstable();
        values.dedup();
        let start = self.departed.len();
        self.departed.extend(values.iter().map(|&value| (value, self.places[value])));
        self.departures[block] = start..self.departed.len();
        self.visited.insert(block);
    }

    fn call(&self, edge: Edge) -> BlockCall {
        let dfg = &self.function.dfg;
        dfg.insts[terminator(self.function, edge.from)]
            .branch_destination(&dfg.jump_tables, &dfg.exception_tables)[edge.index]
    }

    /// Makes an edge deliver each value where its destination expects it.
    fn adapt(&mut self, edge: Edge, to: Block) {
        let arrivals = &self.arrivals[to];
        if arrivals.is_empty() && self.function.dfg.block_params(to).is_empty() {
            return;
        }
        let passed: SmallVec<[Value; 8]> =
            arrivals.iter().filter(|it| it.passed).map(|it| it.value).collect();
        let mut stores: SmallVec<[(Value, u32); 8]> = arrivals
            .iter()
            .filter(|it| it.place.slot != self.departure(edge, it.value).slot)
            .filter_map(|it| Some((it.value, it.place.slot?)))
            .collect();
        let stored = &self.stored_params[to];
        let moved = stored
            .iter()
            .filter(|&&(index, slot)| self.slot_of_argument(edge, index) != Some(slot));
        stores.extend(moved.map(|&(index, slot)| (self.argument(edge, index), slot)));
        let arguments = self.call(edge).args(&self.function.dfg.value_lists).enumerate();
        let kept = arguments.filter(|(at, _)| stored.iter().all(|it| it.0 != *at)).map(|it| it.1);
        let arguments: SmallVec<[BlockArg; 8]> =
            kept.chain(passed.into_iter().map(BlockArg::Value)).collect();
        let needed =
            arguments.iter().filter_map(|it| it.as_value()).chain(stores.iter().map(|it| it.0));
        let needed: SmallVec<[Value; 8]> =
            needed.filter(|&it| self.liveness.tracked.contains(it)).collect();
        if needed.is_empty() && stored.is_empty() {
            return;
        }
        for &value in &needed {
            self.places[value] = self.departure(edge, value);
        }
        let has_code =
            !stores.is_empty() || needed.iter().any(|value| self.places[*value].register.is_none());
        let is_jump =
            self.function.dfg.insts[terminator(self.function, edge.from)].opcode() == Opcode::Jump;
        let edge = if has_code && !is_jump { self.split(edge, to) } else { edge };
        let branch = terminator(self.function, edge.from);

        // All loads come first, since a store may take a slot that another value is leaving.
        for &value in &needed {
            self.in_register(value, branch);
        }
        let current = |this: &Self, value| {
            this.places[value]
                .register
                .filter(|_| this.liveness.tracked.contains(value))
                .unwrap_or(value)
        };
        for (value, slot) in stores {
            self.store(current(self, value), slot, branch);
        }
        let arguments: SmallVec<[BlockArg; 8]> = arguments
            .iter()
            .map(|argument| argument.map_value(|value| current(self, value)))
            .collect();
        self.redirect(edge, to, &arguments);
    }

    fn redirect(&mut self, edge: Edge, to: Block, arguments: &[BlockArg]) {
        let branch = terminator(self.function, edge.from);
        let dfg = &mut self.function.dfg;
        let call = BlockCall::new(to, arguments.iter().copied(), &mut dfg.value_lists);
        dfg.insts[branch].branch_destination_mut(&mut dfg.jump_tables, &mut dfg.exception_tables)
            [edge.index] = call;
    }

    /// Puts a block on an edge, and gives the edge that leaves it.
    fn split(&mut self, edge: Edge, to: Block) -> Edge {
        let arguments: SmallVec<[BlockArg; 8]> =
            self.call(edge).args(&self.function.dfg.value_lists).collect();
        let block = self.function.dfg.make_block();
        let layout = &mut self.function.layout;
        layout.insert_block_after(block, edge.from);
        if layout.is_cold(edge.from) || layout.is_cold(to) {
            layout.set_cold(block);
        }
        FuncCursor::new(self.function).at_bottom(block).ins().jump(to, &arguments);
        self.redirect(edge, block, &[]);
        Edge { from: block, index: 0 }
    }
}
