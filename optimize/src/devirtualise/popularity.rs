//! Guesses how common the objects of each class are, from how much of the program makes them.
//!
//! A class counts for each call of a function that allocates it. A call through a table is shared among
//! its targets by the classes that hold them, so the iterator of a common list is common too.

use super::calls::Calls;
use super::classes::Classes;
use super::constraints::{Constraint, Constraints, Origin, class_of};
use jflint_ir::*;

const ROUNDS: usize = 2;
/// What a static object counts for, and the most that one allocation does.
const STATIC: f32 = 0.25;
const MOST: f32 = 200.0;
/// What a function that no class holds counts for.
const UNHELD: f32 = 0.001;

pub struct Popularity {
    /// By table.
    pub classes: SecondaryMap<GlobalId, f32>,
    /// The sum over the classes that hold each function.
    pub methods: SecondaryMap<FuncId, f32>,
}

pub fn of(classes: Classes, constraints: &[Constraints], calls: &Calls) -> Popularity {
    let (mut statics, mut allocations) = (SecondaryMap::<GlobalId, f32>::new(), Vec::new());
    for data in classes.defs.globals.keys().filter_map(|id| classes.data(id)) {
        if let Some(Origin::Class(class, _)) =
            class_of(classes.defs, data.ty, data.fields.first().map(Const::erase))
        {
            statics[class] += STATIC;
        }
    }
    for (id, own) in (0..).map(FuncId::new).zip(constraints) {
        for constraint in &own.simple {
            if let Constraint::Made(Origin::Class(class, _), _) = *constraint {
                allocations.push((class, id));
            }
        }
    }
    let count = |uses: &SecondaryMap<FuncId, f32>| {
        let mut popularity =
            Popularity { classes: statics.clone(), methods: SecondaryMap::with_default(UNHELD) };
        allocations.iter().for_each(|&(class, by)| popularity.classes[class] += uses[by].min(MOST));
        for (class, &weight) in popularity.classes.iter().filter(|it| *it.1 > 0.0) {
            methods(classes, class).for_each(|method| popularity.methods[method] += weight);
        }
        popularity
    };
    let first = count(&SecondaryMap::with_default(1.0));
    let once = || calls.sites.iter().map(|&(_, _, list)| (list, 1.0));
    (0..ROUNDS).fold(first, |last, _| count(&calls.share(&last.methods, once())))
}

/// The code in a class's table, and in the dictionaries of the tags there.
fn methods(classes: Classes, class: GlobalId) -> impl Iterator<Item = FuncId> {
    let fields =
        move |table| classes.data(table).into_iter().flat_map(|it| &it.fields).map(Const::erase);
    let tags = fields(class).filter_map(move |field| classes.declared(field.global()?));
    let entries = tags.flat_map(|tag| &tag.entries).filter_map(|(_, table)| table.erase().global());
    entries.chain([class]).flat_map(fields).filter_map(Op::function)
}
