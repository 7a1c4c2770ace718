//! Finds the functions and globals that a program can reach. Nothing else is compiled.

use crate::Error;
use cranelift_entity::EntitySet;
use jflint_ir::{
    BlockData, Body, Const, Elements, Flow, FuncId, Function, GlobalDef, GlobalId, Kind, Module,
    Op, Primitive, Value,
};
use rayon::prelude::*;

#[derive(Default)]
pub struct Reached {
    pub functions: Vec<FuncId>,
    pub globals: Vec<GlobalId>,
    /// One more than the greatest variant number that is allocated.
    pub variants: u32,
    /// Whether it exports code, which is how a second thread gets any to run.
    pub is_threaded: bool,
    /// The families from which the tag in field 0 descends, in the tables that are made at run time.
    /// `None` if one of those may hold any tag there.
    pub table_families: Option<Vec<GlobalId>>,
}

#[derive(Default)]
struct Seen {
    functions: EntitySet<FuncId>,
    globals: EntitySet<GlobalId>,
}

/// What one thread finds in the functions and globals that it reads.
struct Search<'a> {
    seen: &'a Seen,
    /// What they name that has not been seen, as `Op::Function` and `Op::Global`.
    named: Vec<Op>,
    variants: u32,
    is_threaded: bool,
    /// For each table that is made with a tag in field 0, that tag's family if it is known.
    families: Vec<Option<GlobalId>>,
}

impl Search<'_> {
    fn visit(&mut self, op: Op) {
        self.is_threaded |= matches!(op, Op::Primitive(Primitive::CodeExport));
        if let Op::Variant(_, number) = op {
            self.variants = self.variants.max(number + 1);
        } else if let Some(id) = op.function().filter(|id| !self.seen.functions.contains(*id)) {
            self.named.push(Op::Function(id));
        } else if let Some(id) =
            op.global().filter(|id| !op.is_erased() && !self.seen.globals.contains(*id))
        {
            self.named.push(Op::Global(id));
        }
    }

    fn body(&mut self, body: &Body) {
        for block in Flow::reverse_postorder(body) {
            for (op, args) in operations(&body.blocks[block]) {
                self.visit(op);
                self.families.extend(may_lead_with_tag(op).then(|| family_of(body, args[0])));
            }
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

fn operations(block: &BlockData) -> impl Iterator<Item = (Op, &[Value])> {
    let last = block.terminator.exit.op().map(|op| (op, &block.terminator.args[..]));
    block.insts.iter().map(|inst| (inst.op, &inst.args[..])).chain(last)
}

fn may_lead_with_tag(op: Op) -> bool {
    let Op::New(ty) = op else { return false };
    ty.kind() == Kind::Table
        && ty.fields().and_then(|it| it.0.first()).is_some_and(|it| it.ty.kind().is_traced())
}

/// The family of which a tag is a new application, or a new child of one.
fn family_of(body: &Body, tag: Value) -> Option<GlobalId> {
    let mut insts = body.blocks.values().flat_map(|block| &block.insts);
    let (op, args) = match insts.find(|inst| inst.result == Some(tag)) {
        Some(inst) => (inst.op, &inst.args),
        None => {
            let (home, _) =
                body.blocks.iter().find(|it| it.1.params.first().is_some_and(|it| it.0 == tag))?;
            let ends = body.blocks.values().map(|block| &block.terminator);
            let mut entries = ends.filter(|end| end.edges.iter().any(|edge| edge.block == home));
            let end = entries.next().filter(|end| {
                entries.next().is_none() && end.edges[1..].iter().all(|it| it.block != home)
            })?;
            (end.exit.op()?, &end.args)
        }
    };
    match op {
        Op::TagApply(family) => Some(family),
        Op::Primitive(Primitive::TagChild) => family_of(body, args[0]),
        _ => None,
    }
}

/// Searches breadth first, so that the bodies at one distance can be read in parallel.
pub fn reach(module: &Module, entry: FuncId) -> Result<Reached, Error> {
    let defs = &module.defs;
    let (mut seen, mut reached, mut families) = (Seen::default(), Reached::default(), Vec::new());
    let makers =
        defs.faults.iter().flat_map(|faults| [faults.stack_overflow, faults.out_of_memory]);
    let mut frontier: Vec<_> = makers.chain([entry]).map(Op::Function).collect();
    while !frontier.is_empty() {
        frontier.retain(|op| {
            op.function().is_some_and(|id| seen.functions.insert(id))
                || op.global().is_some_and(|id| seen.globals.insert(id))
        });
        let read = |ops: &[Op]| {
            let (named, variants, is_threaded, families) = Default::default();
            let mut search = Search { seen: &seen, named, variants, is_threaded, families };
            ops.iter()
                .filter_map(|op| op.function())
                .for_each(|id| search.body(&module.bodies[id]));
            ops.iter()
                .filter_map(|op| op.global())
                .for_each(|id| search.global(&defs.globals[id].def));
            search
        };
        let searches: Vec<_> = frontier.par_chunks(32).map(read).collect();
        frontier.clear();
        for search in searches {
            frontier.extend(search.named);
            families.extend(search.families);
            reached.variants = reached.variants.max(search.variants);
            reached.is_threaded |= search.is_threaded;
        }
    }
    reached.table_families = families.into_iter().collect();
    reached.functions = defs.functions.keys().filter(|id| seen.functions.contains(*id)).collect();
    reached.globals = defs.globals.keys().filter(|id| seen.globals.contains(*id)).collect();
    let mut functions = reached.functions.iter().map(|&id| &defs.functions[id]);
    match functions.find(|it| it.type_params().iter().any(|kind| lacks_representation(*kind))) {
        Some(Function { name, .. }) => Err(Error::Unsupported(format!(
            "`{name}` has a type parameter of kind `any` that was not specialised"
        ))),
        None => Ok(reached),
    }
}
