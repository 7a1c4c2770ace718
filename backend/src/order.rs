//! Orders code and static data so that a run touches few pages.
//!
//! Functions with like names tend to run together or not at all. Data follows the code that names it,
//! and what only cold blocks name comes last.

use crate::reach::Reached;
use jflint_ir::{
    Body, Const, Elements, EntityRef, GlobalDef, GlobalId, Heat, Kind, Module, Op, SecondaryMap,
};
use rayon::prelude::*;

pub fn arrange(module: &Module, reached: &mut Reached) {
    let functions = &module.defs.functions;
    reached
        .functions
        .sort_by_key(|&id| (functions[id].heat == Heat::Cold, functions[id].name.as_str()));
    let (mut places, mut count) = (SecondaryMap::<GlobalId, u32>::with_default(u32::MAX), 0);
    for cold in [false, true] {
        let named = reached.functions.par_iter().map(|&id| named_by(&module.bodies[id], cold));
        for mut pending in named.collect::<Vec<_>>() {
            while let Some(id) = pending.pop() {
                let GlobalDef::Data(data) = &module.defs.globals[id].def else { continue };
                if places[id] == u32::MAX && data.ty.kind() != Kind::Table {
                    (places[id], count) = (count, count + 1);
                    let elements = if let Some(Elements::Values(all)) = &data.elements {
                        &all[..]
                    } else {
                        &[]
                    };
                    pending.extend(
                        data.fields
                            .iter()
                            .chain(elements)
                            .rev()
                            .map(Const::erase)
                            .filter_map(Op::global),
                    );
                }
            }
        }
    }
    reached.globals.sort_by_key(|&id| places[id]);
}

/// The globals that a body's cold blocks use, or that its others do.
fn named_by(body: &Body, cold: bool) -> Vec<GlobalId> {
    let (mut constants, mut named) = (vec![None; body.value_count as usize], Vec::new());
    for block in body.blocks.values() {
        for inst in &block.insts {
            inst.result.into_iter().for_each(|result| constants[result.index()] = inst.op.global());
        }
        let uses = block.insts.iter().flat_map(|inst| &inst.args).chain(&block.terminator.args);
        named.extend(
            uses.filter(|_| block.cold == cold).filter_map(|&value| constants[value.index()]),
        );
    }
    named
}
