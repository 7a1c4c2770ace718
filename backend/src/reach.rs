//! Finds the functions and globals that a program can reach. Nothing else is compiled.

use crate::Error;
use cranelift_entity::EntitySet;
use jflint_ir::{Const, Elements, Flow, FuncId, GlobalDef, GlobalId, Kind, Module, Op, Primitive};

#[derive(Default)]
pub struct Reached {
    /// In the module's order, as are the globals.
    pub functions: Vec<FuncId>,
    pub globals: Vec<GlobalId>,
    /// One more than the greatest variant number that is allocated.
    pub variants: u32,
    /// Whether it exports code, which is how a second thread gets any to run.
    pub is_threaded: bool,
}

#[derive(Default)]
struct Search {
    functions: EntitySet<FuncId>,
    globals: EntitySet<GlobalId>,
    pending: Vec<Op>,
    variants: u32,
    is_threaded: bool,
}

impl Search {
    fn visit(&mut self, op: Op) {
        self.is_threaded |= op == Op::Primitive(Primitive::CodeExport);
        if let Op::Variant(_, number) = op {
            self.variants = self.variants.max(number + 1);
        } else if let Some(id) = op.function().filter(|id| self.functions.insert(*id)) {
            self.pending.push(Op::Function(id));
        } else if let Some(id) =
            op.global().filter(|id| !op.is_erased() && self.globals.insert(*id))
        {
            self.pending.push(Op::Global(id));
        }
    }

    fn constants<'a>(&mut self, constants: impl IntoIterator<Item = &'a Const>) {
        constants.into_iter().for_each(|constant| self.visit(constant.erase()));
    }

    fn globals(&mut self, globals: impl IntoIterator<Item = GlobalId>) {
        globals.into_iter().for_each(|id| self.visit(Op::Global(id)));
    }

    fn global(&mut self, def: &GlobalDef) {
        match def {
            GlobalDef::Data(data) => {
                self.constants(&data.fields);
                if let Some(Elements::Values(values)) = &data.elements {
                    self.constants(values);
                }
            }
            GlobalDef::Tag(tag) => {
                self.globals(tag.parents.iter().map(|parent| parent.tag));
                self.globals(tag.entries.iter().map(|(key, _)| *key));
                self.constants(tag.entries.iter().map(|(_, table)| table));
            }
            GlobalDef::AppliedTag { family, argument, .. } => self.globals([*family, *argument]),
            GlobalDef::Family(family) => self.globals(family.parents.iter().map(|(tag, _)| *tag)),
            GlobalDef::Coercion(..) | GlobalDef::Key(_) | GlobalDef::Import(_) => {}
        }
    }
}

fn lacks_representation(kind: Kind) -> bool {
    if let Kind::Arrow(arrow) = kind { lacks_representation(arrow.1) } else { kind == Kind::Any }
}

pub fn reach(module: &Module, entry: FuncId) -> Result<Reached, Error> {
    let defs = &module.defs;
    let mut search = Search::default();
    let makers =
        defs.faults.iter().flat_map(|faults| [faults.stack_overflow, faults.out_of_memory]);
    makers.chain([entry]).for_each(|id| search.visit(Op::Function(id)));
    while let Some(next) = search.pending.pop() {
        if let Some(id) = next.function() {
            let (function, body) = (&defs.functions[id], &module.bodies[id]);
            if function.type_params().iter().any(|kind| lacks_representation(*kind)) {
                let name = function.name.as_str();
                return Err(Error::Unsupported(format!(
                    "`{name}` has a type parameter of kind `any` that was not specialised"
                )));
            }
            for block in Flow::reverse_postorder(body) {
                body.blocks[block].ops().for_each(|op| search.visit(op));
            }
        } else if let Some(id) = next.global() {
            search.global(&defs.globals[id].def);
        }
    }
    Ok(Reached {
        functions: defs.functions.keys().filter(|id| search.functions.contains(*id)).collect(),
        globals: defs.globals.keys().filter(|id| search.globals.contains(*id)).collect(),
        variants: search.variants,
        is_threaded: search.is_threaded,
    })
}
