//! Removes type parameters of kind `any`, by copying each function once for each representation at
//! which it is used.
//!
//! A number takes the parameter's place. For any other type the parameter stays, at its kind,
//! so one copy serves all types that are laid out alike. There are finitely many kinds, and so the
//! pass ends even on polymorphic recursion. A function that is passed on with its `forall` intact
//! keeps its `any`, which the back end refuses.

use jflint_ir::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many instructions the copies may have in all. Their number can be exponential in a function's
/// type parameters.
const MAX_COPIED: usize = 2_000_000;
/// What a function weighs beside its instructions.
const OVERHEAD: usize = 16;

pub fn run(module: &mut Module) {
    if !module.defs.functions.values().any(is_generic) {
        return;
    }
    let originals = std::mem::take(&mut module.defs.functions);
    let mut bodies = std::mem::take(&mut module.bodies);
    let mut copies =
        Copies { originals: &originals, wanted: PrimaryMap::new(), numbers: FxHashMap::default() };
    for (id, _) in originals.iter().filter(|(_, function)| !is_generic(function)) {
        copies.unchanged(id);
    }
    copies.definitions(&mut module.defs);
    let (mut copied, mut seen) = (0, FxHashSet::default());
    while let Some(&(id, ref classes)) = copies.wanted.get(module.bodies.next_key()) {
        let (function, mut body) = match is_generic(&originals[id]) {
            true => specialised(&originals[id], &bodies[id], classes),
            false => (originals[id].clone(), std::mem::take(&mut bodies[id])),
        };
        if !seen.insert(id) {
            copied += OVERHEAD + body.ops().count();
        }
        if copied > MAX_COPIED {
            let name = function.name;
            crate::too_large(format!(
                "copying `{name}` for each representation of its type arguments takes the program past the limit of {MAX_COPIED} copied instructions"
            ));
        }
        copies.body(&mut body);
        module.defs.functions.push(function);
        module.bodies.push(body);
    }
}

fn is_generic(function: &Function) -> bool {
    function.type_params().contains(&Kind::Any)
}

/// What a copy knows of a type argument.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Number(Scalar),
    Kind(Kind),
}

impl Class {
    fn of(parameter: Kind, argument: Type) -> Class {
        let number = argument.as_scalar().filter(|_| parameter == Kind::Any);
        number.map_or(Class::Kind(argument.kind()), Class::Number)
    }
}

fn specialised(function: &Function, body: &Body, classes: &[Class]) -> (Function, Body) {
    let replacement = |(&var, &class): (&Type, &Class)| match (var.shape(), class) {
        (_, Class::Number(scalar)) => Type::scalar(scalar),
        (&Shape::Var(number, _), Class::Kind(kind)) => Type::var(number, kind),
        _ => var,
    };
    let arguments: Vec<_> = body.type_params.iter().zip(classes).map(replacement).collect();
    let mut copy = body.clone();
    let mut done: FxHashMap<_, _> =
        body.type_params.iter().copied().zip(arguments.iter().copied()).collect();
    let of_params = done.clone();
    for block in copy.blocks.values_mut() {
        block.map_types(|ty| {
            *done.entry(ty).or_insert_with(|| ty.substitute(|var| of_params.get(&var).copied()))
        });
    }
    copy.type_params = remaining(function, &arguments);
    let code = Type::new(Shape::Code(function.signature(&arguments).expect("a function is code")));
    (Function { ty: Type::forall(&copy.type_params, code), ..function.clone() }, copy)
}

/// The type arguments that the copy for `arguments` still takes.
fn remaining(function: &Function, arguments: &[Type]) -> TypeList {
    let stays = |(kind, ty): &(&Kind, &Type)| matches!(Class::of(**kind, **ty), Class::Kind(_));
    function.type_params().iter().zip(arguments).filter(stays).map(|(_, ty)| *ty).collect()
}

struct Copies<'a> {
    originals: &'a PrimaryMap<FuncId, Function>,
    /// For each function of the result, its original and what it knows of its type arguments.
    wanted: PrimaryMap<FuncId, (FuncId, Vec<Class>)>,
    numbers: FxHashMap<(FuncId, Vec<Class>), FuncId>,
}

impl Copies<'_> {
    fn copy(&mut self, id: FuncId, classes: Vec<Class>) -> FuncId {
        *self.numbers.entry((id, classes)).or_insert_with_key(|key| self.wanted.push(key.clone()))
    }

    fn unchanged(&mut self, id: FuncId) -> FuncId {
        self.copy(id, self.originals[id].type_params().iter().copied().map(Class::Kind).collect())
    }

    fn instance(&mut self, id: FuncId, arguments: TypeList) -> (FuncId, TypeList) {
        let parameters = self.originals[id].type_params().iter();
        let classes =
            parameters.zip(arguments.iter()).map(|(kind, ty)| Class::of(*kind, *ty)).collect();
        (self.copy(id, classes), remaining(&self.originals[id], &arguments))
    }

    fn op(&mut self, op: &mut Op) {
        match op {
            Op::Call(id, arguments) => (*id, *arguments) = self.instance(*id, *arguments),
            Op::Function(id) | Op::Intern(_, id) => *id = self.unchanged(*id),
            _ => {}
        }
    }

    fn body(&mut self, body: &mut Body) {
        let insts = || body.blocks.values().flat_map(|block| &block.insts);
        let pointers: FxHashMap<_, _> = insts()
            .filter_map(|inst| match inst.op {
                Op::Function(id) if is_generic(&self.originals[id]) => Some((inst.result?, id)),
                _ => None,
            })
            .collect();
        if pointers.is_empty() {
            return body.ops_mut().for_each(|op| self.op(op));
        }
        let other_uses = insts()
            .filter(|inst| !matches!(inst.op, Op::Inst(_)))
            .flat_map(|inst| inst.args.iter().copied());
        let passed_on: FxHashSet<_> = other_uses
            .chain(body.blocks.values().flat_map(|block| block.terminator.uses()))
            .collect();
        for block in body.blocks.keys().collect::<Vec<_>>() {
            let mut insts = Vec::new();
            for mut inst in std::mem::take(&mut body.blocks[block].insts) {
                match (inst.op, inst.args.first().and_then(|arg| pointers.get(arg))) {
                    (Op::Inst(arguments), Some(&id)) => {
                        let (copy, arguments) = self.instance(id, arguments);
                        (inst.op, inst.args) = (Op::Function(copy), Args::new());
                        if !arguments.is_empty() {
                            let pointer = body.fresh_value();
                            insts.push(Inst { result: Some(pointer), ..inst.clone() });
                            (inst.op, inst.args) =
                                (Op::Inst(arguments), Args::from_slice(&[pointer]));
                        }
                    }
                    (Op::Function(_), _)
                        if !inst.result.is_some_and(|it| {
                            !pointers.contains_key(&it) || passed_on.contains(&it)
                        }) =>
                    {
                        continue;
                    }
                    _ => self.op(&mut inst.op),
                }
                insts.push(inst);
            }
            body.blocks[block].insts = insts;
            body.blocks[block].terminator.exit.op_mut().into_iter().for_each(|op| self.op(op));
        }
    }

    fn constant(&mut self, constant: &mut Const) {
        if let (Op::Inst(arguments), [Const { op: Op::Function(id), .. }]) =
            (constant.op, &constant.args[..])
        {
            let (copy, arguments) = self.instance(*id, arguments);
            let pointer = Const::from(Op::Function(copy));
            *constant = if arguments.is_empty() {
                pointer
            } else {
                Const::new(Op::Inst(arguments), [pointer])
            };
        } else {
            self.op(&mut constant.op);
            constant.args.iter_mut().for_each(|arg| self.constant(arg));
        }
    }

    fn definitions(&mut self, defs: &mut Definitions) {
        let makers = defs
            .faults
            .iter_mut()
            .flat_map(|faults| [&mut faults.stack_overflow, &mut faults.out_of_memory]);
        defs.entry.iter_mut().chain(makers).for_each(|id| *id = self.unchanged(*id));
        for global in defs.globals.values_mut() {
            match &mut global.def {
                GlobalDef::Data(Data { fields, elements, .. }) => {
                    fields.iter_mut().for_each(|field| self.constant(field));
                    if let Some(Elements::Values(values)) = elements {
                        values.iter_mut().for_each(|value| self.constant(value));
                    }
                }
                GlobalDef::Tag(tag) => {
                    tag.entries.iter_mut().for_each(|(_, table)| self.constant(table))
                }
                _ => {}
            }
        }
    }
}
