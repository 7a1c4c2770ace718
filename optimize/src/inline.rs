//! Inlines calls, callees before their callers, and decides which.
//!
//! `simplify` does the copying, so what a callee's arguments show is folded as it is copied, and a
//! call that this makes direct is considered at once. Functions of one level of the call graph are
//! done in parallel; each sees the others as they were before, so the result is deterministic.

use crate::analysis::{CallGraph, Outline, shortcut};
use crate::simplify::{self, Part, Program, Site};
use crate::{budget, escape, thread};
use jflint_ir::*;
use rayon::prelude::*;

/// A callee this small is no larger than its call.
const TRIVIAL: u32 = 4;
const SMALL: u32 = 10;
/// A copy of a pipeline's source lets the flow analysis see what each user makes it from.
const SOURCE: u32 = 30;
const HOT: u32 = 50;
const IN_HOT_LOOP: u32 = 130;
/// The allowance for an argument that is an object made here: it may vanish, or name a method.
const FOR_KNOWN_OBJECT: u32 = 40;
const FOR_CONSTANT: u32 = 4;
/// The limit for a function's only call. Larger ones gain little and burden register allocation.
const ONLY_CALL: u32 = 100;
const RECURSIVE: u32 = 40;
/// How much a function may grow by choice, and how much more for each loop around a call, up to three.
const GROWTH: u32 = 700;
const GROWTH_IN_LOOP: u32 = 400;
const MAX_NESTING: usize = 16;
/// How often a function is simplified again because threading or escape analysis has changed it.
const ROUNDS: usize = 4;

/// Simplifies every function, and inlines only what is small.
pub fn small_calls(module: &mut Module) {
    bottom_up(module, false);
}

pub fn run(module: &mut Module) {
    bottom_up(module, true);
}

fn bottom_up(module: &mut Module, generous: bool) {
    let graph = CallGraph::of(module);
    let mut summaries = simplify::Summaries::of(module);
    let spares_cold = generous && budget::is_large(&module.bodies);
    if generous {
        let (defs, effects) = (&module.defs, &summaries.effects);
        let find = |id: FuncId| {
            let Outline { order, cold, size, .. } = &summaries.outlines[id];
            let body =
                (*size > SMALL).then(|| shortcut::of(id, &module.bodies[id], order, cold))??;
            let outline = Outline::of(defs, effects, &body);
            Some((id, (body, outline)))
        };
        let ids = (0..module.bodies.len()).into_par_iter().map(FuncId::new);
        summaries.variants = ids.filter_map(find).collect();
    }
    for mut level in graph.levels() {
        level.retain(|&id| !spares_cold || module.defs.functions[id].heat != Heat::Cold);
        let program = Program { module, summaries: &summaries };
        let optimise = |&id: &FuncId| {
            let heat = program.module.defs.functions[id].heat;
            let body = function(id, Policy { program, graph: &graph, generous, heat, grown: 0 });
            let (defs, effects) = (&program.module.defs, &program.summaries.effects);
            (Outline::of(defs, effects, &body), effects.summarise(defs, &body).0, body)
        };
        let results: Vec<_> = level.par_iter().map(optimise).collect();
        for (id, (outline, writes, body)) in level.into_iter().zip(results) {
            summaries.effects.refine(id, writes);
            (summaries.outlines[id], module.bodies[id]) = (outline, body);
        }
    }
}

fn function(id: FuncId, mut policy: Policy) -> Body {
    let (program, rounds) = (policy.program, if policy.generous { ROUNDS } else { 1 });
    let defs = &program.module.defs;
    let (body, outline) = (&program.module.bodies[id], &program.summaries.outlines[id]);
    let mut body = simplify::body(program, id, body, outline, &mut |site| policy.choose(site));
    for _ in 0..rounds {
        let has_changed = [
            thread::body(defs, &mut body),
            escape::body(&mut body),
            policy.generous && escape::joins::body(&mut body),
        ];
        if !has_changed.contains(&true) {
            break;
        }
        body = simplify::again(program, id, &body, &mut |site| {
            site.is_new().then(|| policy.choose(site))?
        });
    }
    body
}

struct Policy<'a> {
    program: Program<'a>,
    graph: &'a CallGraph,
    generous: bool,
    /// Of the caller.
    heat: Heat,
    grown: u32,
}

impl Policy<'_> {
    fn choose(&mut self, site: &Site) -> Option<Part> {
        if self.wants(site) {
            return Some(Part::Whole);
        }
        let (_, outline) = self.program.summaries.variants.get(&site.callee)?;
        let wanted = self.warmth(site) >= 2
            && !(site.cold || site.is_tail || self.has_had_its_turn(site))
            && site.nesting.len() <= MAX_NESTING
            && self.program.module.defs.functions[site.callee].inline != Inline::Never;
        (wanted && self.grow(site, outline.size)).then_some(Part::Shortcut)
    }

    /// Whether the call comes from a hot callee, where it may be the rest of a shortcut already.
    fn has_had_its_turn(&self, site: &Site) -> bool {
        let [caller, .., home] = *site.nesting else { return false };
        !site.was_indirect
            && home != caller
            && self.program.module.defs.functions[home].heat == Heat::Hot
    }

    /// Says whether there is room.
    fn grow(&mut self, site: &Site, size: u32) -> bool {
        let fits = self.grown + size <= GROWTH + GROWTH_IN_LOOP * site.loop_depth.min(3);
        self.grown += if fits { size } else { 0 };
        fits
    }

    fn warmth(&self, site: &Site) -> u32 {
        site.loop_depth
            + match self.heat {
                Heat::Cold => 0,
                Heat::Unknown => 1,
                Heat::Hot => 2,
            }
    }

    fn wants(&mut self, site: &Site) -> bool {
        let (callee, hint) = (site.callee, self.program.module.defs.functions[site.callee].inline);
        let outline = &self.program.summaries.outlines[callee];
        if hint == Inline::Never || site.nesting.len() > MAX_NESTING {
            return false;
        }
        // A small recursion is unfolded once, which halves its calls.
        if site.nesting.contains(&callee) {
            let is_small = outline.size <= RECURSIVE;
            return site.nesting == [callee]
                && !site.is_new()
                && is_small
                && self.generous
                && self.heat == Heat::Hot
                && !site.cold;
        }
        if outline.size <= TRIVIAL && !outline.has_loops && site.nesting.len() < 4 {
            return true;
        }
        let objects = FOR_KNOWN_OBJECT * site.known_objects.min(2);
        let is_only_call =
            site.nesting.len() == 1 && self.graph.calls[callee] == 1 && !self.graph.escapes[callee];
        let mut limit = match (hint, self.warmth(site)) {
            _ if site.cold => return false,
            (Inline::Always, _) => return true,
            (Inline::Source, _) if !self.generous => SOURCE,
            _ if !self.generous => SMALL,
            (_, 0) => 0,
            (_, 1) => SMALL,
            (_, 2) => HOT + objects + FOR_CONSTANT * site.constants,
            _ => IN_HOT_LOOP + objects + FOR_CONSTANT * site.constants,
        };
        // A call of a loop is soon paid for, and the loop has the registers to itself.
        if outline.has_loops && site.known_objects == 0 {
            limit = limit.min(HOT / 2);
        } else if is_only_call && self.generous && !outline.has_loops {
            limit = limit.max(ONLY_CALL);
        }
        outline.size <= limit && self.grow(site, outline.size)
    }
}
