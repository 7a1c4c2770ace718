//! Guesses how common the objects of each class are, from how much of the program makes them.
//!
//! A class counts for each call of a function that allocates it. A call through a table is shared among
//! its targets by the classes that hold them, so the iterator of a common list is common too.

use super::classes::Classes;
use super::constraints::{Constraint, Constraints, Origin, class_of};
use super::solve::Solution;
use jflint_ir::*;
use rustc_hash::FxHashMap;

const ROUNDS: usize = 3;
/// What a static object counts for, and the most that one allocation does.
const STATIC: f32 = 0.25;
const MOST: f32 = 200.0;

pub fn of(
    classes: Classes,
    constraints: &[Constraints],
    solution: &Solution,
) -> SecondaryMap<GlobalId, f32> {
    let (mut statics, mut allocations) = (SecondaryMap::<GlobalId, f32>::new(), Vec::new());
    for data in classes.defs.globals.keys().filter_map(|id| classes.data(id)) {
        if let Some(Origin::Class(class, _)) =
            class_of(classes.defs, data.ty, data.fields.first().map(Const::erase))
        {
            statics[class] += STATIC;
        }
    }
    // Many calls share one list of targets.
    let (mut lists, mut places) = (Vec::<(&[FuncId], f32)>::new(), FxHashMap::default());
    for (id, own) in (0..).map(FuncId::new).zip(constraints).filter(|it| solution.can_run(it.0)) {
        for constraint in &own.simple {
            if let Constraint::Made(Origin::Class(class, _), _) = *constraint {
                allocations.push((class, id));
            }
        }
        for targets in (0..own.calls.len()).map(|call| solution.targets(id, call)) {
            let place = *places.entry(targets.as_ptr()).or_insert(lists.len());
            lists.resize(lists.len().max(place + 1), (targets, 0.0));
            lists[place].1 += 1.0;
        }
    }
    let (mut popularity, mut calls) = (statics.clone(), SecondaryMap::with_default(1f32));
    for _ in 0..ROUNDS {
        let mut held = SecondaryMap::<FuncId, f32>::with_default(f32::EPSILON);
        popularity.clone_from(&statics);
        allocations.iter().for_each(|&(class, by)| popularity[class] += calls[by].min(MOST));
        for (class, &weight) in popularity.iter().filter(|it| *it.1 > 0.0) {
            methods(classes, class).for_each(|method| held[method] += weight);
        }
        calls = SecondaryMap::with_default(0.0);
        for &(targets, count) in &lists {
            let total: f32 = targets.iter().map(|&target| held[target]).sum();
            targets.iter().for_each(|&target| calls[target] += count * held[target] / total);
        }
    }
    popularity
}

/// The code in a class's table, and in the dictionaries of the tags there.
fn methods(classes: Classes, class: GlobalId) -> impl Iterator<Item = FuncId> {
    let fields =
        move |table| classes.data(table).into_iter().flat_map(|it| &it.fields).map(Const::erase);
    let tags = fields(class).filter_map(move |field| classes.declared(field.global()?));
    let entries = tags.flat_map(|tag| &tag.entries).filter_map(|(_, table)| table.erase().global());
    entries.chain([class]).flat_map(fields).filter_map(Op::function)
}
