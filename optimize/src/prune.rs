//! Removes the functions and globals that the entry cannot reach. A module without an entry is a
//! library, and keeps everything.

use cranelift_entity::EntitySet;
use jflint_ir::*;
use rayon::prelude::*;

pub fn run(module: &mut Module) {
    if module.defs.entry.is_none() {
        return;
    }
    let (functions, globals) = reachable(module);
    let defs = &mut module.defs;
    retain(&mut module.bodies, &functions);
    let (function, global) =
        (retain(&mut defs.functions, &functions), retain(&mut defs.globals, &globals));
    let rename = |op: &mut Op| {
        op.function_mut().into_iter().for_each(|id| *id = function[id.index()]);
        op.global_mut().into_iter().for_each(|id| *id = global[id.index()]);
    };
    let makers =
        defs.faults.iter_mut().flat_map(|it| [&mut it.stack_overflow, &mut it.out_of_memory]);
    defs.entry.iter_mut().chain(makers).for_each(|id| *id = function[id.index()]);
    let globals = defs.globals.values_mut().into_slice();
    globals.par_iter_mut().for_each(|global| rewrite(&mut global.def, rename));
    crate::for_each_body(module, |_, body| body.ops_mut().for_each(rename));
}

/// The functions that the runtime calls.
pub fn roots(defs: &Definitions) -> impl Iterator<Item = FuncId> {
    let makers =
        defs.faults.iter().flat_map(|faults| [faults.stack_overflow, faults.out_of_memory]);
    defs.entry.into_iter().chain(makers)
}

/// Searches breadth first, so that the bodies at one distance can be read in parallel.
fn reachable(module: &Module) -> (EntitySet<FuncId>, EntitySet<GlobalId>) {
    let (mut functions, mut globals) = (EntitySet::new(), EntitySet::new());
    let mut frontier: Vec<_> = roots(&module.defs).map(Op::Function).collect();
    while !frontier.is_empty() {
        frontier.retain(|op| {
            op.function().is_some_and(|id| functions.insert(id))
                || op.global().is_some_and(|id| globals.insert(id))
        });
        let is_new = |op: Op| {
            op.function().is_some_and(|id| !functions.contains(id))
                || op.global().is_some_and(|id| !globals.contains(id))
        };
        let read = |mut found: Vec<Op>, op: &Op| {
            let mut visit = |op: Op| found.extend(is_new(op).then_some(op));
            if let Some(id) = op.function() {
                module.bodies[id].ops().for_each(visit);
            } else if let Some(id) = op.global() {
                mentions(&module.defs.globals[id].def, &mut visit);
            }
            found
        };
        frontier =
            frontier.par_iter().with_min_len(16).fold(Vec::new, read).flatten_iter().collect();
    }
    (functions, globals)
}

/// Keeps the `live` entries, and gives the new key of each.
fn retain<K: EntityRef, V>(map: &mut PrimaryMap<K, V>, live: &EntitySet<K>) -> Vec<K> {
    let mut count = 0;
    let new_key = |key| {
        count += usize::from(live.contains(key));
        K::new(count.saturating_sub(1))
    };
    let keys = map.keys().map(new_key).collect();
    let (mut all, mut old_keys) = (Vec::from(std::mem::take(map)), (0..).map(K::new));
    all.retain(|_| old_keys.next().is_some_and(|key| live.contains(key)));
    *map = all.into();
    keys
}

/// Visits an operation for each function and global that a definition names.
pub fn mentions(def: &GlobalDef, visit: &mut impl FnMut(Op)) {
    match def {
        GlobalDef::Data(Data { fields, elements, .. }) => {
            let values =
                if let Some(Elements::Values(values)) = elements { &values[..] } else { &[] };
            fields.iter().chain(values).for_each(|constant| constant.for_each_op(visit));
        }
        GlobalDef::Coercion(_, body) => body.ops().for_each(visit),
        GlobalDef::Tag(tag) => {
            let parents = tag.parents.iter().map(|parent| (parent.tag, &parent.coercion));
            for (id, constant) in parents.chain(tag.entries.iter().map(|(key, it)| (*key, it))) {
                visit(Op::Global(id));
                constant.for_each_op(visit);
            }
        }
        GlobalDef::AppliedTag { family, argument, .. } => {
            [*family, *argument].map(Op::Global).into_iter().for_each(visit);
        }
        GlobalDef::Family(family) => {
            let parents = family.parents.iter().flat_map(|&(tag, coercion)| [tag, coercion]);
            parents.chain([family.variance]).map(Op::Global).for_each(visit);
        }
        GlobalDef::Key(_) | GlobalDef::Import(_) => {}
    }
}

/// Changes what [`mentions`] visits.
pub fn rewrite(def: &mut GlobalDef, mut change: impl Fn(&mut Op) + Copy) {
    let global = move |id: &mut GlobalId| {
        let mut op = Op::Global(*id);
        change(&mut op);
        *id = op.global().expect("a global stays one");
    };
    match def {
        GlobalDef::Data(Data { fields, elements, .. }) => {
            let values = if let Some(Elements::Values(values)) = elements {
                &mut values[..]
            } else {
                &mut []
            };
            fields
                .iter_mut()
                .chain(values)
                .for_each(|constant| constant.for_each_op_mut(&mut change));
        }
        GlobalDef::Coercion(_, body) => body.ops_mut().for_each(change),
        GlobalDef::Tag(tag) => {
            let parents =
                tag.parents.iter_mut().map(|parent| (&mut parent.tag, &mut parent.coercion));
            for (id, constant) in parents.chain(tag.entries.iter_mut().map(|(key, it)| (key, it))) {
                global(id);
                constant.for_each_op_mut(&mut change);
            }
        }
        GlobalDef::AppliedTag { family, argument, .. } => {
            [family, argument].into_iter().for_each(global)
        }
        GlobalDef::Family(family) => {
            let parents = family.parents.iter_mut().flat_map(|(tag, coercion)| [tag, coercion]);
            parents.chain([&mut family.variance]).for_each(global);
        }
        GlobalDef::Key(_) | GlobalDef::Import(_) => {}
    }
}
