//! Shares out the heat of a large program, in which nearly everything lies under some loop.
//!
//! A likelihood flows from the entry along the calls. It fades at each, grows again in loops, and
//! adds up where many callers meet, but no function passes on more than certainty. Functions are
//! ranked by that and by their own loops, against their size.

use super::calls::Calls;
use super::popularity::Popularity;
use crate::budget::{HOT_BUDGET, WARM_BUDGET, size};
use jflint_ir::*;

/// How many calls deep the likelihood is followed.
const DEPTH: usize = 40;
const FADING: f32 = 0.5;
/// The most that loops count for, around a call and in a function itself.
const MAX_CALLS: f32 = 6.0;
const MAX_WORK: f32 = 256.0;
/// A function that loops is not held to be larger than this: an interpreter's loop is very large.
const MAX_LOOP_SIZE: usize = 300;

pub fn run(
    heats: &mut SecondaryMap<FuncId, Heat>,
    defs: &Definitions,
    bodies: &PrimaryMap<FuncId, Body>,
    weights: &[SecondaryMap<Block, f32>],
    calls: &Calls,
    popularity: &Popularity,
) {
    let weigh = |&(caller, block, list): &(FuncId, Block, usize)| {
        (caller, list, weights[caller.index()][block].min(MAX_CALLS))
    };
    let sites: Vec<_> = calls.sites.iter().map(weigh).filter(|site| site.2 > 0.0).collect();
    let mut likelihood = SecondaryMap::<FuncId, f32>::new();
    for _ in 0..DEPTH {
        defs.entry.into_iter().for_each(|entry| likelihood[entry] = 1.0);
        let given = sites
            .iter()
            .map(|&(caller, list, weight)| (list, FADING * likelihood[caller].min(1.0) * weight));
        likelihood = calls.share(&popularity.methods, given);
    }
    defs.entry.into_iter().for_each(|entry| likelihood[entry] = 1.0);
    let merit = |(id, body): (FuncId, &Body)| {
        let work = weights[id.index()].values().copied().fold(1.0, f32::max).min(MAX_WORK);
        let cost = if work > 1.0 { size(body).min(MAX_LOOP_SIZE) } else { size(body) };
        (likelihood[id] * (work / cost as f32).sqrt(), id)
    };
    let mut ranked: Vec<_> =
        bodies.iter().filter(|it| heats[it.0] != Heat::Cold).map(merit).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut spent = 0;
    for (_, id) in ranked {
        spent += size(&bodies[id]);
        if spent > HOT_BUDGET {
            heats[id] = if spent > HOT_BUDGET + WARM_BUDGET { Heat::Cold } else { Heat::Unknown };
        }
    }
}
