//! Partial escape analysis: a record is allocated only on the paths that need it, and as late as
//! possible. Until then its fields are variables.
//!
//! A record that is only loaded from and stored to is never allocated. One that is filled in after
//! its allocation is allocated with its final contents instead. Each path allocates it at most
//! once, so its identity is kept.
//!
//! An allocation under a `try` is removed or left alone: moved, it would lose its handler.

mod arrays;
pub mod joins;
mod rewrite;
mod variants;

use crate::clean;
use jflint_ir::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// In how many places one record may come to be allocated.
const MAX_COPIES: usize = 4;

struct Allocation {
    op: Op,
    pos: Pos,
    home: Block,
    tried: bool,
    /// The blocks that use it, each with its first use that needs the object itself.
    uses: Vec<(Block, Option<usize>)>,
    /// The places of the loads and stores.
    accesses: Vec<(Block, usize)>,
    /// The allocations that it is put into.
    holders: Vec<Value>,
}

struct Plan {
    object: Value,
    op: Op,
    pos: Pos,
    /// The blocks on entry to which the object exists.
    exists: FxHashSet<Block>,
    /// The edges on which it is allocated.
    edges: Vec<(Block, Block)>,
}

/// The body must be clean. Says whether it has changed.
pub fn body(body: &mut Body) -> bool {
    arrays::body(body) | variants::body(body) | records(body)
}

fn records(body: &mut Body) -> bool {
    if !body.ops().any(is_record) {
        return false;
    }
    let flow = Flow::of(body);
    let allocations = find(body, &flow);
    let cold = heat::cold_blocks(body, flow.order());
    let mut plans: Vec<_> = (allocations.iter())
        .filter_map(|(object, it)| {
            Some((plan(body, &flow, &|block| cold.contains(block), *object, it)?, it))
        })
        .collect();
    // What is inside a record that moves waits for the next round.
    let moving: FxHashSet<_> = plans.iter().map(|(plan, _)| plan.object).collect();
    plans.retain(|(_, it)| !it.holders.iter().any(|holder| moving.contains(holder)));
    let plans: Vec<_> = plans.into_iter().map(|(plan, _)| plan).collect();
    if plans.is_empty() {
        return false;
    }
    rewrite::carry_out(body, &plans);
    clean::body(body);
    true
}

fn is_record(op: Op) -> bool {
    match op {
        Op::New(ty) | Op::Intern(ty, _) => ty.kind() == Kind::Ref && ty.element().is_none(),
        _ => matches!(op, Op::Variant(..)),
    }
}

/// Whether the instruction only names its last operand again, and can be repeated anywhere.
fn is_alias(inst: &Inst) -> bool {
    inst.op.is_view() && !matches!(inst.op, Op::Open(_))
}

/// The field, if the instruction is a load or a store of one.
fn accessed(inst: &Inst) -> Option<u32> {
    match inst.op {
        Op::Load(Slot::Field(at), Order::Plain) | Op::Store(Slot::Field(at), Order::Plain) => {
            Some(at)
        }
        _ => None,
    }
}

/// The field, if the access can do without the record that `made` gives. Others may share an interned one.
fn separable(made: Op, inst: &Inst) -> Option<u32> {
    let Op::Intern(ty, _) = made else { return accessed(inst) };
    let is_lasting = |&at: &u32| ty.fields().is_some_and(|it| it.0[at as usize].is_lasting());
    accessed(inst).filter(|at| inst.result.is_some() && is_lasting(at))
}

fn find(body: &Body, flow: &Flow) -> Vec<(Value, Allocation)> {
    let mut all: Vec<(Value, Allocation)> = Vec::new();
    let mut owners: SecondaryMap<Value, Option<usize>> = SecondaryMap::new();
    for (block, data) in body.blocks.iter() {
        let new = |op, pos, tried| {
            let (uses, accesses, holders) = Default::default();
            Allocation { op, pos, home: block, tried, uses, accesses, holders }
        };
        let note = |it: &mut Allocation, escape: Option<usize>| match it.uses.last_mut() {
            Some((last, first)) if *last == block => *first = first.or(escape),
            _ => it.uses.push((block, escape)),
        };
        if let [from] = *flow.predecessors(block)
            && let Terminator { exit: Exit::Try(op), edges, pos, .. } =
                &body.blocks[from].terminator
            && is_record(*op)
            && edges[0].block == block
        {
            owners[data.params[0].0] = Some(all.len());
            all.push((data.params[0].0, new(*op, *pos, true)));
        }
        for (index, inst) in data.insts.iter().enumerate() {
            if let (true, Some(result)) = (is_alias(inst), inst.result) {
                owners[result] = owners[inst.args[inst.args.len() - 1]];
                continue;
            }
            for (position, &arg) in inst.args.iter().enumerate() {
                let Some(owner) = owners[arg] else { continue };
                let (object, it) = &mut all[owner];
                let is_access = position == 0 && arg == *object && separable(it.op, inst).is_some();
                note(it, (!is_access).then_some(index));
                if is_access {
                    it.accesses.push((block, index));
                } else if accessed(inst).is_some() {
                    it.holders.push(inst.args[0]);
                } else if is_record(inst.op) {
                    it.holders.extend(inst.result);
                }
            }
            if let Some(result) =
                inst.result.filter(|_| is_record(inst.op) && !inst.args.is_empty())
            {
                owners[result] = Some(all.len());
                all.push((result, new(inst.op, inst.pos, false)));
            }
        }
        let end = &data.terminator;
        for owner in end.uses().filter_map(|arg| owners[arg]) {
            note(&mut all[owner].1, Some(data.insts.len()));
            if matches!(end.exit, Exit::Try(op) if is_record(op)) {
                all[owner].1.holders.push(body.blocks[end.edges[0].block].params[0].0);
            }
        }
    }
    all
}

/// Decides where to allocate, if anything is gained.
fn plan(
    body: &Body,
    flow: &Flow,
    is_cold: &dyn Fn(Block) -> bool,
    object: Value,
    it: &Allocation,
) -> Option<Plan> {
    let escapes: FxHashMap<_, _> =
        it.uses.iter().filter_map(|&(block, at)| Some((block, at?))).collect();
    let precedes_escape =
        |&(block, at): &(Block, usize)| escapes.get(&block).is_none_or(|&first| at < first);
    let stays_home = escapes.contains_key(&it.home);
    if it.tried && !escapes.is_empty()
        || stays_home && !it.accesses.iter().any(|at| at.0 == it.home && precedes_escape(at))
    {
        return None;
    }
    let (mut live, mut live_order) = (FxHashSet::default(), Vec::new());
    let mut pending: Vec<_> = it.uses.iter().map(|&(block, _)| block).collect();
    while let Some(block) = pending.pop() {
        if block != it.home && live.insert(block) {
            live_order.push(block);
            pending.extend(flow.predecessors(block));
        }
    }
    let successors =
        |block: Block| body.blocks[block].terminator.edges.iter().map(|edge| edge.block);
    let mut exists = FxHashSet::default();
    pending.extend(escapes.keys());
    while let Some(block) = pending.pop() {
        pending
            .extend(successors(block).filter(|next| live.contains(next) && exists.insert(*next)));
    }
    let unmade = live_order
        .iter()
        .chain([&it.home])
        .filter(|it| !exists.contains(it) && !escapes.contains_key(it));
    let onward: Vec<_> =
        unmade.flat_map(|&from| successors(from).map(move |to| (from, to))).collect();
    let mut edges: Vec<_> = onward.iter().copied().filter(|(_, to)| exists.contains(to)).collect();
    edges.sort_unstable();
    edges.dedup();
    let copies = edges.len() + escapes.keys().filter(|block| !exists.contains(block)).count();
    let saves_access = it.accesses.iter().any(|at| !exists.contains(&at.0) && precedes_escape(at));
    let saves_path = onward.iter().any(|&(_, to)| !live.contains(&to) && !is_cold(to));
    // A structure that is built from the top lies in the order in which it will be read, which is
    // worth more than the stores. So a record that is always needed does not move past a call.
    let passes_call = |&block: &Block| {
        let data = &body.blocks[block];
        let start = data.insts.iter().position(|inst| inst.result == Some(object)).unwrap_or(0);
        let insts = &data.insts[start..escapes.get(&block).copied().unwrap_or(data.insts.len())];
        !exists.contains(&block) && !is_cold(block) && insts.iter().any(|inst| inst.op.is_call())
    };
    let saves_stores =
        || saves_access && copies == 1 && !live_order.iter().chain([&it.home]).any(passes_call);
    let gains = copies == 0 || saves_path || saves_stores();
    (gains && copies <= MAX_COPIES).then_some(Plan {
        object,
        op: it.op,
        pos: it.pos,
        exists,
        edges,
    })
}
