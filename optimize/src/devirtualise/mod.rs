//! Follows objects through the whole program, and uses what it finds.
//!
//! - A call through a table that can reach only a few functions becomes tests of the tag, each with
//!   a direct call. The test gives the evidence that the call needs, so the analysis is not
//!   trusted: were it wrong, the program would trap.
//! - One that can reach many gets such tests for its likeliest classes, and stays for the others.
//! - A test of a tag whose outcome is known goes.
//! - A function that is in a table but is never called loses its body.
//! - Each function is marked with how often it is likely to run.
//!
//! A module without an entry is left alone, since other code may call it.

mod calls;
mod classes;
mod constraints;
mod frequency;
mod graph;
mod guards;
mod popularity;
mod ration;
mod set;
mod solve;

use calls::Calls;
use classes::{Classes, Index};
use constraints::Constraints;
use jflint_ir::*;
use rayon::prelude::*;
use solve::Solution;

pub fn run(module: &mut Module) {
    let Module { defs, bodies } = module;
    if defs.entry.is_none() {
        return;
    }
    let all = bodies.values().as_slice().par_iter();
    let read = || all.clone().map(|body| Constraints::of(defs, body)).collect::<Vec<_>>();
    let (index, constraints) = rayon::join(|| Index::of(defs), read);
    let classes = Classes { defs, index: &index };
    // The solver has work for one thread only.
    let weigh = || all.clone().map(frequency::block_weights).collect::<Vec<_>>();
    let (solution, weights) = rayon::join(|| Solution::of(classes, &constraints), weigh);
    let Some(solution) = solution else { return };
    let count = || {
        let calls = Calls::of(&constraints, &solution);
        (popularity::of(classes, &constraints, &calls), calls)
    };
    let ((popularity, calls), mut heats) =
        rayon::join(count, || frequency::heats(defs, &weights, &constraints, &solution));
    let spares_cold = crate::budget::is_large(bodies);
    if spares_cold {
        ration::run(&mut heats, defs, bodies, &weights, &calls, &popularity);
    }
    bodies.values_mut().into_slice().par_iter_mut().enumerate().for_each(|(index, body)| {
        let id = FuncId::new(index);
        if solution.can_run(id) {
            if !(spares_cold && heats[id] == Heat::Cold) {
                guards::insert(
                    classes,
                    &solution,
                    &popularity.classes,
                    id,
                    &constraints[index],
                    heats[id],
                    body,
                );
            }
        } else {
            let terminator = Terminator {
                exit: Exit::Trap(crate::clean::RULED_OUT.into()),
                ..Terminator::default()
            };
            let params = std::mem::take(&mut body.blocks[Block::ENTRY].params);
            body.blocks =
                [BlockData { params, terminator, ..BlockData::default() }].into_iter().collect();
        }
    });
    defs.functions.iter_mut().for_each(|(id, function)| function.heat = heats[id]);
}
