//! Inlines calls, callees before their callers, and decides which.
//!
//! `simplify` does the copying, so what a callee's arguments show is folded as it is copied, and a
//! call that this makes direct is considered at once. Functions of one level of the call graph are
//! done in parallel; each sees the others as they were before, so the result is deterministic.

use crate::analysis::{CallGraph, Outline};
use crate::simplify::{self, Program, Site};
use crate::thread;
use jflint_ir::*;
use rayon::prelude::*;

/// A callee this small is no larger than its call.
const TRIVIAL: u32 = 4;
const SMALL: u32 = 14;
const IN_LOOP: u32 = 80;
/// The allowance for an argument that is an object made here: it may vanish, or name a method.
const FOR_KNOWN_OBJECT: u32 = 30;
const FOR_CONSTANT: u32 = 4;
/// The limit for a function's only call. Larger ones gain little and burden register allocation.
const ONLY_CALL: u32 = 120;
/// How much a function may grow by choice.
const BUDGET: u32 = 1200;
const MAX_NESTING: usize = 16;
/// How often a function is simplified again because its control flow has changed.
const ROUNDS: usize = 3;

pub fn run(module: &mut Module) {
    let graph = CallGraph::of(module);
    let mut summaries = simplify::Summaries::of(module);
    for level in graph.levels() {
        let program = Program { module, summaries: &summaries };
        let optimise = |&id: &FuncId| {
            let body = function(program, &graph, id);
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

fn function(program: Program, graph: &CallGraph, id: FuncId) -> Body {
    let defs = &program.module.defs;
    let mut policy = Policy { program, graph, budget: BUDGET };
    let mut wants = |site: &Site| policy.wants(site);
    let (body, outline) = (&program.module.bodies[id], &program.summaries.outlines[id]);
    let mut body = simplify::body(program, id, body, outline, &mut wants);
    for _ in 0..ROUNDS {
        if !thread::body(defs, &mut body) {
            break;
        }
        let outline = Outline::of(defs, &program.summaries.effects, &body);
        body = simplify::body(program, id, &body, &outline, &mut |site| {
            site.newly_direct && wants(site)
        });
    }
    body
}

struct Policy<'a> {
    program: Program<'a>,
    graph: &'a CallGraph,
    budget: u32,
}

impl Policy<'_> {
    fn wants(&mut self, site: &Site) -> bool {
        let (callee, hint) = (site.callee, self.program.module.defs.functions[site.callee].inline);
        let outline = &self.program.summaries.outlines[callee];
        if hint == Inline::Never
            || site.nesting.len() > MAX_NESTING
            || site.nesting.contains(&callee)
        {
            return false;
        }
        if outline.size <= TRIVIAL && !outline.has_loops && site.nesting.len() < 4 {
            return true;
        }
        let is_only_call =
            site.nesting.len() == 1 && self.graph.calls[callee] == 1 && !self.graph.escapes[callee];
        let limit = match hint {
            _ if site.cold => return false,
            Inline::Always => return true,
            _ if is_only_call && !outline.has_loops => ONLY_CALL,
            _ if site.loop_depth > 0 => IN_LOOP,
            _ => SMALL,
        };
        let limit =
            limit + FOR_KNOWN_OBJECT * site.known_objects.min(2) + FOR_CONSTANT * site.constants;
        let wanted = outline.size <= limit.min(self.budget);
        self.budget -= if wanted { outline.size } else { 0 };
        wanted
    }
}
