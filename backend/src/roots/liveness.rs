//! Finds the references that are live across safepoints, and what the hot path does with them next.

use super::{Flow, Traced, successors};
use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::{Block, Function, Inst, Value};
use rustc_hash::FxHashMap;

/// A live reference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Live {
    pub value: Value,
    /// Some hot path uses it before any safepoint, so it is worth a register.
    pub wanted: bool,
    /// Some hot path carries it across a safepoint, so it will need a slot.
    pub crosses: bool,
}

pub struct Liveness {
    /// The references that are live across some safepoint. No others need attention.
    pub tracked: EntitySet<Value>,
    /// The tracked references on entry to each block, without its parameters, sorted by value.
    pub on_entry: SecondaryMap<Block, Vec<Live>>,
    /// The references that survive each safepoint that has any.
    pub across: FxHashMap<Inst, Vec<Value>>,
}

/// A set of [`Live`] with constant-time insertion, removal and clearing.
#[derive(Default)]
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
        across: FxHashMap::default(),
    };
    if traced.safepoints.is_empty() || traced.references.is_empty() {
        return result;
    }
    let mut live = LiveSet::default();
    let mut stale = EntitySet::new();
    stale.extend(flow.order.iter().copied());
    let mut again = true;
    while std::mem::take(&mut again) {
        for &block in flow.order.iter().rev() {
            if !stale.remove(block) {
                continue;
            }
            transfer(function, block, traced, &mut live, &mut result);
            if live.members != result.on_entry[block] {
                result.on_entry[block].clone_from(&live.members);
                stale.extend(flow.incoming[block].iter().map(|edge| edge.from));
                again = true;
            }
        }
    }
    result.tracked.extend(result.across.values().flatten().copied());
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
        if traced.safepoints.contains(inst) && !live.members.is_empty() {
            result.across.insert(inst, live.members.iter().map(|member| member.value).collect());
            if hot {
                live.members
                    .iter_mut()
                    .for_each(|member| (member.wanted, member.crosses) = (false, true));
            }
        }
        for value in
            function.dfg.inst_values(inst).filter(|value| traced.references.contains(*value))
        {
            live.add(Live { value, wanted: hot, crosses: false });
        }
    }
    function.dfg.block_params(block).iter().for_each(|value| live.remove(*value));
    live.members.sort_unstable_by_key(|member| member.value);
}
