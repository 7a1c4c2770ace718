//! Fuses pipelines: chains of objects that a function makes only to pass data through them.
//!
//! The functions that build and run such a chain are marked `source` or `stage`. Each of their indirect calls
//! has as many targets as the program has pipelines, so no analysis of the function alone can help.
//! But copied into the function that makes the objects, from the top down, each call has one. Only
//! the ways that are taken get copied, so a callee's size says little, and the limit is on the result.
//! What remains is one loop, and objects that nothing reads.

mod chains;
mod forks;

use crate::analysis::Outline;
use crate::simplify::{self, Part, Program, Site, Summaries};
use crate::{budget, escape, thread};
use jflint_ir::*;
use rayon::prelude::*;

/// How many values, most of them erased, a function may gain.
const GROWTH: u32 = 40_000;
const MAX_NESTING: usize = 48;
/// The largest `source` that is copied.
const SOURCE: u32 = 150;
/// The largest of the other callees that a pipeline calls, and how many may be nested in a row.
const OTHER: u32 = 40;
const MAX_OTHERS: usize = 3;
const TRIVIAL: u32 = 10;
/// How many joins in a row may be taken apart.
const FORKS: usize = 4;
/// Escape analysis takes apart one link of a chain in each round.
const ROUNDS: usize = 8;

pub fn run(module: &mut Module) {
    let (defs, spares_cold) = (&module.defs, budget::is_large(&module.bodies));
    let is_plumbing = |id: FuncId| defs.functions[id].inline.is_plumbing();
    let uses_pipeline = |&id: &FuncId| {
        let mut hot = module.bodies[id].blocks.values().filter(|block| !block.cold);
        let is_spared = is_plumbing(id) || spares_cold && defs.functions[id].heat == Heat::Cold;
        !is_spared && hot.any(|block| block.ops().filter_map(Op::function).any(is_plumbing))
    };
    let ids = || (0..module.bodies.len()).into_par_iter().map(FuncId::new);
    let users: Vec<_> = ids().filter(uses_pipeline).collect();
    if users.is_empty() {
        return;
    }
    let mut summaries = Summaries::of(module);
    let peel = |id: FuncId| {
        let body = chains::peeled(defs, &module.bodies[id], &summaries.outlines[id])?;
        let outline = Outline::of(defs, &summaries.effects, &body);
        Some((id, (body, outline)))
    };
    summaries.variants = ids().filter(|&id| is_plumbing(id)).filter_map(peel).collect();
    let program = Program { module, summaries: &summaries };
    let bodies: Vec<_> = users.par_iter().map(|&id| function(program, id)).collect();
    users.into_iter().zip(bodies).for_each(|(id, body)| module.bodies[id] = body);
}

fn function(program: Program, id: FuncId) -> Body {
    let Program { module, summaries } = program;
    let limit = module.bodies[id].value_count + GROWTH;
    let mut choose = |site: &Site| {
        let is_peeled = site.is_on_known_object && summaries.variants.contains_key(&site.callee);
        (site.values < limit && wants(program, site)).then_some(if is_peeled {
            Part::Peeled
        } else {
            Part::Whole
        })
    };
    let mut body =
        simplify::body(program, id, &module.bodies[id], &summaries.outlines[id], &mut choose);
    for _ in 0..FORKS {
        if body.value_count > limit || !forks::body(&module.defs, &mut body) {
            break;
        }
        body = simplify::again(program, id, &body, &mut choose);
    }
    for _ in 0..ROUNDS {
        if !(thread::body(&module.defs, &mut body) | escape::body(&mut body)) {
            break;
        }
        body = simplify::again(program, id, &body, &mut choose);
    }
    body
}

fn wants(program: Program, site: &Site) -> bool {
    let hint = |id: FuncId| program.module.defs.functions[id].inline;
    let size = program.summaries.outlines[site.callee].size;
    if site.cold || site.nesting.len() > MAX_NESTING {
        return false;
    }
    let is_recursive = site.nesting.contains(&site.callee);
    let others = site.nesting[1..].iter().rev().take_while(|&&it| !hint(it).is_plumbing());
    match hint(site.callee) {
        Inline::Never => false,
        Inline::Stage => site.is_on_known_object,
        Inline::Source => !is_recursive && size <= SOURCE,
        _ if others.count() == MAX_OTHERS => false,
        _ if size <= TRIVIAL => true,
        _ => site.nesting.len() > 1 && !is_recursive && size <= OTHER,
    }
}
