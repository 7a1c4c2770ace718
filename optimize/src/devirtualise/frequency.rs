//! Estimates how often each function runs, from the loops and tests on the way to it.

use super::constraints::Constraints;
use super::solve::Solution;
use jflint_ir::*;
use rayon::prelude::*;

/// How many rounds a loop or a recursion is taken to make.
const ROUNDS: f32 = 16.0;
/// The share of a block's runs that each of its ordinary successors gets. It is generous, since a
/// hot function that is missed costs more than a cool one that is not.
const SHARE: f32 = 0.8;
/// A function is hot if it is thought to run at least this often.
const HOT: f32 = 3.0;
/// How often a call in a cold block is taken to run in all, and the least that is not cold.
const SELDOM: f32 = 0.01;
const COLD: f32 = 0.1;
/// A call with more targets than this says little about any of them.
const MAX_TARGETS: usize = 256;
/// Estimates are held below this, so that a nest of loops does not heat all that it can reach.
const CEILING: f32 = 1000.0;

pub fn heats(
    defs: &Definitions,
    weights: &[SecondaryMap<Block, f32>],
    constraints: &[Constraints],
    solution: &Solution,
) -> SecondaryMap<FuncId, Heat> {
    let calls_of = |(index, weights): (usize, &SecondaryMap<Block, f32>)| {
        let id = FuncId::new(index);
        let mut calls = Vec::new();
        for (at, call) in constraints[index].calls.iter().enumerate() {
            let targets = solution.targets(id, at);
            let weight = weights[call.place.0] / (targets.len() as f32).sqrt();
            calls.extend(targets.iter().take(MAX_TARGETS).map(|&callee| (callee, weight)));
        }
        calls
    };
    let calls: Vec<Vec<_>> = weights.par_iter().enumerate().map(calls_of).collect();

    // A depth-first search orders callers before callees, and finds where recursions start.
    let (mut open, mut seen) = (vec![false; calls.len()], vec![false; calls.len()]);
    let (mut order, mut recursive) = (Vec::new(), vec![false; calls.len()]);
    let mut stack: Vec<_> = defs.entry.map(|entry| (entry.index(), 0)).into_iter().collect();
    while let Some((caller, next)) = stack.pop() {
        (seen[caller], open[caller]) = (true, next < calls[caller].len());
        let Some(&(callee, weight)) = calls[caller].get(next) else {
            order.push(caller);
            continue;
        };
        stack.push((caller, next + 1));
        recursive[callee.index()] |= open[callee.index()] && weight > 0.1;
        stack.extend((!seen[callee.index()]).then_some((callee.index(), 0)));
    }
    let mut runs = vec![0f32; calls.len()];
    defs.entry.into_iter().for_each(|entry| runs[entry.index()] = 1.0);
    let mut heats = SecondaryMap::with_default(Heat::Cold);
    // The second sweep passes on what came round a cycle.
    for &caller in order.iter().rev().chain(order.iter().rev()) {
        let own = (runs[caller] * if recursive[caller] { ROUNDS } else { 1.0 }).min(CEILING);
        for &(callee, weight) in &calls[caller] {
            let more = if weight > 0.0 { own * weight } else { own.min(1.0) * SELDOM };
            runs[callee.index()] = runs[callee.index()].max(more);
        }
        runs[caller] = own;
    }
    for caller in order {
        heats[FuncId::new(caller)] = match runs[caller] {
            ..COLD => Heat::Cold,
            HOT.. => Heat::Hot,
            _ => Heat::Unknown,
        };
    }
    heats
}

/// How often each block runs in one call. A cold one never does.
pub fn block_weights(body: &Body) -> SecondaryMap<Block, f32> {
    let flow = Flow::of(body);
    let (cold, depths) =
        (heat::cold_blocks(body, flow.order()), heat::loop_depths(&heat::loops(&flow)));
    let (mut shares, mut weights) = (SecondaryMap::<Block, f32>::new(), SecondaryMap::new());
    shares[Block::ENTRY] = 1.0;
    for &block in flow.order().iter().filter(|&&block| !cold.contains(block)) {
        let own =
            shares[block].min(flow.dominator(block).map_or(1.0, |above| shares[above])).max(0.1);
        shares[block] = own;
        weights[block] = own * ROUNDS.powi(depths[block].min(4) as i32);
        let onward =
            || body.blocks[block].terminator.edges.iter().filter(|it| !cold.contains(it.block));
        let chooses = onward().filter(|it| depths[it.block] >= depths[block]).count() > 1;
        for edge in onward().filter(|it| flow.rank(it.block) > flow.rank(block)) {
            shares[edge.block] += own * if chooses { SHARE } else { 1.0 };
        }
    }
    weights
}
