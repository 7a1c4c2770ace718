//! Keeps values in the frame across calls, where the collector can find and move the references.
//!
//! Lowering treats a reference as a plain integer. This pass then rewrites the function so that at
//! each safepoint every live reference is in a slot of the frame and in no register. So is every
//! other value at a call that does not preserve registers: Cranelift's allocator knows nothing of
//! cold paths, and would keep a loop's values in the frame for the sake of one rare call.
//!
//! A value is stored once, before the first call that it crosses, and reloaded at its first use after
//! each. Cold blocks pay for their own calls: they store and reload whatever the hot path keeps
//! in registers, so an allocation's slow path costs the loop around it nothing.
//!
//! Lowering must hold no pointer into an object across a safepoint, and must pass no value as
//! an argument on the edges of a `try_call`.

mod constants;
mod liveness;
mod placement;
mod unused;

use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::{Block, Function, Inst, MemFlagsData, StackSlot, Value};
use cranelift_codegen::isa::CallConv;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// What lowering knows and Cranelift does not.
#[derive(Default)]
pub struct Traced {
    /// The values that may point into the heap.
    pub references: EntitySet<Value>,
    /// The calls that may collect.
    pub safepoints: EntitySet<Inst>,
    /// For each hot block whose innermost loop makes no hot call, a block that dominates that loop.
    pub fronts: SecondaryMap<Block, Option<Block>>,
}

/// Which registers a call leaves unusable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clobbers {
    References,
    All,
}

impl Traced {
    fn clobbers(&self, function: &Function, inst: Inst) -> Option<Clobbers> {
        let opcode = function.dfg.insts[inst].opcode();
        (opcode.is_call() && !opcode.is_return()).then_some(())?;
        let signature = function.dfg.call_signature(inst)?;
        // A handler finds no register preserved.
        if opcode.is_terminator()
            || function.dfg.signatures[signature].call_conv != CallConv::PreserveAll
        {
            return Some(Clobbers::All);
        }
        self.safepoints.contains(inst).then_some(Clobbers::References)
    }

    fn loses(&self, clobbers: Clobbers, value: Value) -> bool {
        clobbers == Clobbers::All || self.references.contains(value)
    }
}

/// Where the references are at each safepoint.
#[derive(Default)]
pub struct StackMaps {
    pub area: Option<StackSlot>,
    /// Indices of words in `area`. A safepoint without references has no entry.
    pub slots: FxHashMap<Inst, SmallVec<[u32; 6]>>,
}

/// `flags` are for the loads and stores of the slots.
pub fn run(function: &mut Function, traced: &Traced, flags: MemFlagsData) -> StackMaps {
    let flow = Flow::of(function);
    unused::remove(function, &flow);
    constants::repeat_at_uses(function, &traced.fronts);
    let liveness = liveness::analyse(function, &flow, traced);
    if liveness.tracked.is_empty() {
        return StackMaps::default();
    }
    placement::run(function, &flow, traced, &liveness, flags)
}

/// One of a terminator's destinations.
#[derive(Clone, Copy)]
struct Edge {
    from: Block,
    index: usize,
}

struct Flow {
    /// The reachable blocks in reverse postorder.
    order: Vec<Block>,
    incoming: SecondaryMap<Block, SmallVec<[Edge; 2]>>,
}

impl Flow {
    /// Also removes unreachable blocks, whose jumps would lack the arguments that this pass adds.
    fn of(function: &mut Function) -> Flow {
        let count = function.dfg.num_blocks();
        let mut flow = Flow { order: Vec::with_capacity(count), incoming: for_blocks(function) };
        let mut seen = EntitySet::new();
        let mut path: Vec<Edge> =
            function.layout.entry_block().map(|from| Edge { from, index: 0 }).into_iter().collect();
        seen.extend(function.layout.entry_block());
        while let Some(edge) = path.pop() {
            let Some(to) = successor(function, edge) else {
                flow.order.push(edge.from);
                continue;
            };
            flow.incoming[to].push(edge);
            path.push(Edge { index: edge.index + 1, ..edge });
            if seen.insert(to) {
                path.push(Edge { from: to, index: 0 });
            }
        }
        flow.order.reverse();
        let unreachable: Vec<Block> =
            function.layout.blocks().filter(|block| !seen.contains(*block)).collect();
        for block in unreachable {
            while let Some(inst) = function.layout.first_inst(block) {
                function.layout.remove_inst(inst);
            }
            function.layout.remove_block(block);
        }
        flow
    }
}

/// A table that need not grow for the blocks that there are.
fn for_blocks<T: Clone + Default>(function: &Function) -> SecondaryMap<Block, T> {
    let mut table = SecondaryMap::new();
    table.resize(function.dfg.num_blocks());
    table
}

/// Likewise for the values.
fn for_values<T: Clone + Default>(function: &Function) -> SecondaryMap<Value, T> {
    let mut table = SecondaryMap::new();
    table.resize(function.dfg.num_values());
    table
}

fn terminator(function: &Function, block: Block) -> Inst {
    function.layout.last_inst(block).expect("every block is terminated")
}

/// Visits an instruction's operands and the arguments on its edges, faster than `inst_values` does.
fn for_each_use(function: &Function, inst: Inst, visit: impl FnMut(Value)) {
    if function.dfg.insts[inst].opcode().is_branch() {
        function.dfg.inst_values(inst).for_each(visit)
    } else {
        function.dfg.inst_args(inst).iter().copied().for_each(visit)
    }
}

fn successor(function: &Function, edge: Edge) -> Option<Block> {
    let dfg = &function.dfg;
    let destinations = dfg.insts[terminator(function, edge.from)]
        .branch_destination(&dfg.jump_tables, &dfg.exception_tables);
    Some(destinations.get(edge.index)?.block(&dfg.value_lists))
}

fn successors(function: &Function, from: Block) -> impl Iterator<Item = (Edge, Block)> {
    (0..).map_while(move |index| {
        Some((Edge { from, index }, successor(function, Edge { from, index })?))
    })
}
