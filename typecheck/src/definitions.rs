//! Checks everything but the bodies of functions: named types, signatures and globals.

use crate::Checker;
use crate::error::{Checked, Error, Fault, all_equal, ensure, equal, require, unsuitable};
use crate::kinds::{has_kind, value};
use crate::rules::{coercion_signature, element, function, global, type_of, variant};
use crate::trusted::scalar;
use jflint_ir::*;

impl Checker<'_> {
    /// Checks the types by which other definitions know each definition.
    pub(crate) fn declarations(&mut self) -> Result<(), Error> {
        let defs = self.defs;
        let mut types: Vec<_> = defs.types.iter().collect();
        types.sort_by_key(|&(name, _)| name);
        for (&name, def) in types {
            self.type_def(def).map_err(|fault| fault.at(Place::Type(name)))?;
        }
        for (id, function) in &defs.functions {
            self.code_type(function.ty).map_err(|fault| fault.at(Place::Function(id)))?;
        }
        for (id, global) in &defs.globals {
            self.global_type(&global.def).map_err(|fault| fault.at(Place::Global(id)))?;
        }
        self.roles().map_err(|fault| fault.at(Place::Module))?;
        acyclic(defs)
    }

    fn type_def(&mut self, def: &TypeDef) -> Checked {
        require(!def.body.has_vars(), "a type with no free variable", def.body)?;
        self.kinds.under(&def.params, def.body)?;
        ensure(def.kind != Kind::Any, "a named type has one representation")?;
        has_kind(def.kind, def.body).and(value(def.body))
    }

    fn code_type(&mut self, ty: Type) -> Checked<Signature> {
        self.kinds.closed(ty)?;
        let code = if let Shape::Quantified(Quantifier::Forall, _, code) = *ty.shape() {
            code
        } else {
            ty
        };
        code.as_code().map_or_else(|| unsuitable("code", ty), Ok)
    }

    fn global_type(&mut self, def: &GlobalDef) -> Checked {
        match *def {
            GlobalDef::Data(Data { ty, .. }) => self.kinds.closed(ty),
            GlobalDef::Coercion(ty, _) => coercion_signature(self.code_type(ty)?).map(drop),
            GlobalDef::Tag(TagDef { ty, .. }) | GlobalDef::AppliedTag { ty, .. } => {
                self.kinds.closed(ty.tag())
            }
            GlobalDef::Family(Family { function, .. }) => self
                .kinds
                .closed(function)
                .and(has_kind(Kind::arrow(Kind::Ref, Kind::Ref), function)),
            GlobalDef::Key(function) => self
                .kinds
                .closed(function)
                .and(has_kind(Kind::arrow(Kind::Ref, Kind::Table), function)),
            GlobalDef::Import(Import { symbol, signature }) => {
                let name = symbol.as_str();
                ensure(!name.is_empty() && !name.contains('\0'), "no C function has this name")?;
                ensure(signature.throws.is_none(), "C throws nothing")?;
                signature.params.iter().chain(&signature.result).try_for_each(|&ty| scalar(ty))
            }
        }
    }

    /// Checks the functions that the runtime calls.
    fn roles(&mut self) -> Checked {
        if let Some(entry) = self.defs.entry {
            equal(Type::code(&[], None, None), function(self.defs, entry)?)?;
        }
        for &Faults { exception, stack_overflow, out_of_memory } in &self.defs.faults {
            for maker in [stack_overflow, out_of_memory] {
                equal(
                    Type::code(&[], Some(exception), Some(exception)),
                    function(self.defs, maker)?,
                )?;
            }
        }
        Ok(())
    }

    pub(crate) fn global(&mut self, id: GlobalId) -> Checked {
        match &self.defs.globals[id].def {
            GlobalDef::Data(data) => self.data(data),
            GlobalDef::Coercion(ty, body) => {
                // With no literal and no computation, the only value to return is the subject.
                let erased = body.blocks.len() == 1 && body.ops().all(Op::is_erased);
                let returns = erased && body.blocks[Block::ENTRY].terminator.exit == Exit::Return;
                ensure(returns, "a coercion is one block of erased operations that returns")?;
                self.body(*ty, body).map(drop).map_err(|(_, fault)| fault)
            }
            GlobalDef::Tag(tag) => self.tag(tag),
            &GlobalDef::AppliedTag { ty, family, argument } => {
                let applied =
                    type_of(self.defs, Op::TagApply(family), &[self.tagged(argument)?.tag()])?;
                all_equal(applied.into_iter(), &[ty.tag()])
            }
            GlobalDef::Family(family) => self.family(family),
            GlobalDef::Key(_) | GlobalDef::Import(_) => Ok(()),
        }
    }

    fn constant(&mut self, constant: &Const) -> Checked<Type> {
        let op = constant.op;
        let allowed = op.is_literal() || (op.is_erased() && !matches!(op, Op::Open(_)));
        ensure(allowed, "a constant is a literal, or an erased operation other than `open`")?;
        let mut annotations = Vec::new();
        op.for_each_type(|ty| annotations.push(ty));
        annotations.into_iter().try_for_each(|ty| self.kinds.closed(ty))?;
        let args = self.constants(&constant.args)?;
        Ok(type_of(self.defs, op, &args)?.ok_or("a constant has a value")?)
    }

    fn constants(&mut self, constants: &[Const]) -> Checked<Vec<Type>> {
        constants.iter().map(|constant| self.constant(constant)).collect()
    }

    fn data(&mut self, data: &Data) -> Checked {
        let record = match (data.ty.shape(), data.fields.first()) {
            (Shape::Sum(_), Some(&Const { op: Op::Number(_, index), .. })) => {
                variant(data.ty, index)?
            }
            _ => data.ty,
        };
        let Some((fields, tail)) = record.fields() else { return unsuitable("a record", record) };
        all_equal(fields.iter().map(|field| field.ty), &self.constants(&data.fields)?)?;
        let Some(elements) = &data.elements else {
            return require(tail == Tail::End, "a closed row with no elements", record);
        };
        let element = element(data.ty)?.ty;
        match elements {
            Elements::Values(values) => {
                values.iter().try_for_each(|v| equal(element, self.constant(v)?))
            }
            Elements::Bytes(bytes) => {
                let whole =
                    element.as_scalar().is_some_and(|n| bytes.len() % n.bytes() as usize == 0);
                require(
                    whole && bytes.len() <= i32::MAX as usize,
                    "numbers that these bytes fill",
                    element,
                )
            }
        }
    }

    fn tagged(&self, tag: GlobalId) -> Checked<Type> {
        Ok(self.defs.tagged_type(tag).ok_or("expected a tag")?)
    }

    fn one_primary(&self, parents: impl Iterator<Item = GlobalId>) -> Checked {
        let secondary =
            |id| matches!(global(self.defs, id), Ok(GlobalDef::Tag(tag)) if tag.secondary);
        ensure(
            parents.filter(|&id| !secondary(id)).count() <= 1,
            "a tag has one primary parent at most",
        )
    }

    fn tag(&mut self, tag: &TagDef) -> Checked {
        for parent in &tag.parents {
            equal(
                Type::coercion(tag.ty, self.tagged(parent.tag)?),
                self.constant(&parent.coercion)?,
            )?;
        }
        for (key, table) in &tag.entries {
            let entry = type_of(self.defs, Op::TagLookup(*key), &[tag.ty.tag()])?;
            all_equal(entry.and_then(Type::non_null).into_iter(), &[self.constant(table)?])?;
        }
        self.one_primary(tag.parents.iter().map(|parent| parent.tag))
    }

    fn family(&mut self, family: &Family) -> Checked {
        let (a, b) = (Type::var(0, Kind::Ref), Type::var(1, Kind::Ref));
        let of = |argument| family.function.apply(argument);
        let proves = |coercion, types: &[Type], given: &[Type], target| {
            let found = type_of(self.defs, Op::Coercion(coercion, TypeList::new(types)), given)?;
            all_equal([Type::coercion(of(a), target)].into_iter(), found.as_slice())
        };
        proves(family.variance, &[a, b], &[Type::coercion(a, b)], of(b))?;
        for &(parent, coercion) in &family.parents {
            proves(coercion, &[a], &[], self.tagged(parent)?)?;
        }
        self.one_primary(family.parents.iter().map(|&(parent, _)| parent))
    }
}

/// Rejects a coercion or tag that is defined by way of itself: it would prove anything.
fn acyclic(defs: &Definitions) -> Result<(), Error> {
    let needs = |id: GlobalId| -> Vec<GlobalId> {
        match &defs.globals[id].def {
            GlobalDef::Coercion(_, body) => body.ops().filter_map(Op::global).collect(),
            GlobalDef::Tag(tag) => tag.parents.iter().map(|parent| parent.tag).collect(),
            GlobalDef::AppliedTag { family, argument, .. } => vec![*family, *argument],
            GlobalDef::Family(family) => family.parents.iter().map(|&(tag, _)| tag).collect(),
            _ => Vec::new(),
        }
    };
    let (mut started, mut finished) =
        (vec![false; defs.globals.len()], vec![false; defs.globals.len()]);
    for root in defs.globals.keys() {
        let mut path = vec![(root, needs(root))];
        while let Some((id, pending)) = path.last_mut() {
            started[id.index()] = true;
            match pending.pop() {
                None => {
                    finished[id.index()] = true;
                    path.pop();
                }
                Some(next) if finished.get(next.index()).is_none_or(|&done| done) => {}
                Some(next) if started[next.index()] => {
                    return Err(
                        Fault::from("the definition depends on itself").at(Place::Global(next))
                    );
                }
                Some(next) => path.push((next, needs(next))),
            }
        }
    }
    Ok(())
}
