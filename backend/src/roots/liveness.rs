//! Finds the values that are live across calls, and what the hot path does with them next.

use super::{Clobbers, Flow, Traced, for_blocks, for_each_use, for_values, successors};
use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::{Block, Function, Inst, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A live value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Live {
    pub value: Value,
    /// Some hot path uses it before any call, so it is worth a register.
    pub wanted: bool,
    /// Some hot path carries it across a call, so it will need a slot.
    pub crosses: bool,
}

pub struct Liveness {
    /// The values that some call takes from their registers. No others need attention.
    pub tracked: EntitySet<Value>,
    /// The tracked values on entry to each block, without its parameters, sorted by value.
    pub on_entry: SecondaryMap<Block, SmallVec<[Live; 6]>>,
    /// The parameters that some hot path carries across a call.
    pub crossing_params: EntitySet<Value>,
    /// The tracked values that survive each call.
    pub across: FxHashMap<Inst, (Clobbers, SmallVec<[Value; 8]>)>,
}

/// A set of [`Live`] with constant-time insertion, removal and clearing.
struct LiveSet {
    members: Vec<Live>,
    index: SecondaryMap<Value, u32>,
}

impl LiveSet {
    fn position(&self, value: Value) -> Option<usize> {
        let index = self.index[value] as usize;
        (self.members.get(index)?.value == value).then_some(index)
    }

    fn add(&mut self, live: Live) {
        if let Some(index) = self.position(live.value) {
            self.members[index].wanted |= live.wanted;
            self.members[index].crosses |= live.crosses;
        } else {
            self.index[live.value] = self.members.len() as u32;
            self.members.push(live);
        }
    }

    fn remove(&mut self, value: Value) {
        if let Some(index) = self.position(value) {
            self.members.swap_remove(index);
            if let Some(moved) = self.members.get(index) {
                self.index[moved.value] = index as u32;
            }
        }
    }
}

pub fn analyse(function: &Function, flow: &Flow, traced: &Traced) -> Liveness {
    let mut result = Liveness {
        tracked: EntitySet::new(),
        on_entry: SecondaryMap::new(),
        crossing_params: EntitySet::new(),
        across: FxHashMap::default(),
    };
    let mut insts = flow.order.iter().flat_map(|&block| function.layout.block_insts(block));
    if insts.all(|inst| traced.clobbers(function, inst).is_none()) {
        return result;
    }
    result.on_entry = for_blocks(function);
    let mut live = LiveSet { members: Vec::new(), index: for_values(function) };
    let mut stale = EntitySet::new();
    stale.extend(flow.order.iter().copied());
    let mut again = true;
    while std::mem::take(&mut again) {
        for &block in flow.order.iter().rev() {
            if !stale.remove(block) {
                continue;
            }
            transfer(function, block, traced, &mut live, &mut result);
            if live.members[..] != result.on_entry[block][..] {
                result.on_entry[block] = SmallVec::from_slice(&live.members);
                for edge in &flow.incoming[block] {
                    again |= stale.insert(edge.from);
                }
            }
        }
    }
    for (clobbers, values) in result.across.values() {
        result.tracked.extend(values.iter().copied().filter(|&it| traced.loses(*clobbers, it)));
    }
    for (_, values) in result.across.values_mut() {
        values.retain(|&mut value| result.tracked.contains(value));
    }
    for on_entry in result.on_entry.values_mut() {
        on_entry.retain(|live| result.tracked.contains(live.value));
    }
    result
}

/// Leaves in `live` what is live on entry to `block`.
fn transfer(
    function: &Function,
    block: Block,
    traced: &Traced,
    live: &mut LiveSet,
    result: &mut Liveness,
) {
    let hot = !function.layout.is_cold(block);
    live.members.clear();
    for (_, successor) in successors(function, block) {
        result.on_entry[successor].iter().for_each(|member| live.add(*member));
    }
    for inst in function.layout.block_insts(block).rev() {
        function.dfg.inst_results(inst).iter().for_each(|value| live.remove(*value));
        if let Some(clobbers) = traced.clobbers(function, inst).filter(|_| !live.members.is_empty())
        {
            result
                .across
                .insert(inst, (clobbers, live.members.iter().map(|it| it.value).collect()));
            for member in
                live.members.iter_mut().filter(|it| hot && traced.loses(clobbers, it.value))
            {
                (member.wanted, member.crosses) = (false, true);
            }
        }
        // A vector does not fit a slot, and is left to Cranelift.
        for_each_use(function, inst, |value| {
            if !function.dfg.value_type(value).is_vector() {
                live.add(Live { value, wanted: hot, crosses: false });
            }
        });
    }
    for &param in function.dfg.block_params(block) {
        let crosses = live.position(param).is_some_and(|index| live.members[index].crosses);
        result.crossing_params.extend(crosses.then_some(param));
        live.remove(param);
    }
    live.members.sort_unstable_by_key(|member| member.value);
}
