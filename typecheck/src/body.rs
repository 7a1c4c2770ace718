//! Checks a body: scopes by dominance, each instruction by its rule, and each edge.

use crate::Checker;
use crate::error::{Checked, Fault, all_equal, count, ensure, equal, require, unsuitable};
use crate::kinds::{Kinds, has_kind, value};
use crate::ranges::Ranges;
use crate::rules::{call, number, operands, signature, tagged, type_of, variant};
use jflint_ir::*;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::ops::Index;

/// The type of each value that a reachable block defines.
#[derive(Clone, Default)]
pub struct ValueTypes(Vec<Option<Type>>);

impl ValueTypes {
    pub fn get(&self, value: Value) -> Option<Type> {
        *self.0.get(value.index())?
    }

    pub fn set(&mut self, value: Value, ty: Type) {
        if self.0.len() <= value.index() {
            self.0.resize(value.index() + 1, None);
        }
        self.0[value.index()] = Some(ty);
    }
}

impl Index<Value> for ValueTypes {
    type Output = Type;
    fn index(&self, value: Value) -> &Type {
        self.0[value.index()].as_ref().expect("a reachable block defines the value")
    }
}

type Operands = SmallVec<[Type; 8]>;

/// The types of a body's values, for passes. It vouches for nothing: an ill-typed value has none.
pub fn infer(defs: &Definitions, body: &Body) -> ValueTypes {
    let mut types = ValueTypes(vec![None; body.value_count as usize]);
    let mut args = Vec::new();
    for block in Flow::reverse_postorder(body) {
        let block = &body.blocks[block];
        block.params.iter().for_each(|&(param, ty)| types.set(param, ty));
        for (inst, result) in block.insts.iter().filter_map(|inst| Some((inst, inst.result?))) {
            args.clear();
            args.extend(inst.args.iter().map_while(|&arg| types.get(arg)));
            if args.len() == inst.args.len()
                && let Ok(Some(ty)) = type_of(defs, inst.op, &args)
            {
                types.set(result, ty);
            }
        }
    }
    types
}

#[derive(Clone, Copy)]
pub(crate) enum Site {
    Header,
    Params(Block),
    Inst(Block, usize),
}

impl Site {
    pub fn within(self, function: FuncId) -> Place {
        match self {
            Site::Header => Place::Function(function),
            Site::Params(block) => Place::Block(function, block),
            Site::Inst(block, index) => Place::Inst(function, block, index),
        }
    }
}

impl Checker<'_> {
    /// Checks `body` as the code of a function of type `ty`.
    pub(crate) fn body(&mut self, ty: Type, body: &Body) -> Result<ValueTypes, (Site, Fault)> {
        let own = outline(ty, body).map_err(|fault| (Site::Header, fault))?;
        let flow = Flow::of(body);
        let mut walk = Walk {
            defs: self.defs,
            kinds: &mut self.kinds,
            body,
            flow: &flow,
            own,
            site: Site::Header,
            block: Block::ENTRY,
            types: ValueTypes(vec![None; body.value_count as usize]),
            homes: vec![Block::ENTRY; body.value_count as usize],
            binders: vec![None; body.var_count as usize],
            unchecked: Vec::new(),
        };
        walk.run().map_err(|fault| (walk.site, fault))?;
        Ok(walk.types)
    }
}

/// Checks what must hold before the graph can be walked, and gives the body's own signature.
fn outline(ty: Type, body: &Body) -> Checked<Signature> {
    let entry = body.blocks.get(Block::ENTRY).ok_or("the function has no body")?;
    let mut edges = body.blocks.values().flat_map(|block| &block.terminator.edges);
    let inside = edges.all(|edge| edge.block != Block::ENTRY && body.blocks.is_valid(edge.block));
    ensure(inside, "an edge leads to the entry, or to no block")?;
    let own = signature(ty, &body.type_params)?;
    if let Shape::Quantified(_, kinds, _) = ty.shape() {
        kinds
            .iter()
            .zip(body.type_params.iter())
            .try_for_each(|(&kind, &var)| has_kind(kind, var))?;
    }
    let params: Operands = entry.params.iter().map(|&(_, ty)| ty).collect();
    all_equal(own.params.iter().copied(), &params).map(|()| own)
}

/// Blocks are visited in reverse postorder, so whatever dominates a place has been seen before it.
struct Walk<'a, 'd> {
    defs: &'d Definitions,
    kinds: &'a mut Kinds<'d>,
    body: &'a Body,
    flow: &'a Flow,
    own: Signature,
    site: Site,
    block: Block,
    types: ValueTypes,
    /// The block that defines each value.
    homes: Vec<Block>,
    /// Each type variable, by number, with the block that binds it.
    binders: Vec<Option<(Type, Block)>>,
    /// The element accesses that claim to be in bounds.
    unchecked: Vec<(Block, usize)>,
}

impl Walk<'_, '_> {
    fn run(&mut self) -> Checked {
        self.bind(self.body.type_params)?;
        for &block in self.flow.order() {
            let data = &self.body.blocks[block];
            (self.block, self.site) = (block, Site::Params(block));
            for &(param, ty) in &data.params {
                self.annotation(ty)?;
                if block == Block::ENTRY || !matches!(ty.shape(), Shape::Vector(_)) {
                    value(ty)?;
                }
                self.define(param, ty)?;
            }
            for (index, inst) in data.insts.iter().enumerate() {
                self.site = Site::Inst(block, index);
                self.inst(inst, index)?;
            }
            self.site = Site::Inst(block, data.insts.len());
            self.terminator(&data.terminator)?;
        }
        self.bounds()
    }

    fn bind(&mut self, vars: TypeList) -> Checked {
        for &var in vars.iter() {
            let Shape::Var(number, _) = *var.shape() else { return unsuitable("a variable", var) };
            let binder = self.binders.get_mut(number as usize).filter(|binder| binder.is_none());
            let Some(binder) = binder else { return unsuitable("a fresh variable", var) };
            *binder = Some((var, self.block));
        }
        Ok(())
    }

    fn annotation(&mut self, ty: Type) -> Checked {
        for var in ty.vars() {
            let Shape::Var(number, _) = *var.shape() else { continue };
            let binder = self.binders.get(number as usize).copied().flatten();
            if !binder
                .is_some_and(|(bound, home)| bound == var && self.flow.dominates(home, self.block))
            {
                return Err(Fault::Other(format!("{var} is used outside the scope of its binder")));
            }
        }
        self.kinds.under(&[], ty)
    }

    fn define(&mut self, value: Value, ty: Type) -> Checked {
        if ty.depth() > Type::MAX_DEPTH {
            return Err(Fault::Other(format!("a type's depth is limited to {}", Type::MAX_DEPTH)));
        }
        match self.types.0.get_mut(value.index()) {
            Some(slot @ None) => *slot = Some(ty),
            Some(_) => return Err(Fault::Other(format!("{value} is defined twice"))),
            None => return Err(Fault::Other(format!("{value} is past the count of values"))),
        }
        self.homes[value.index()] = self.block;
        Ok(())
    }

    fn operands(&self, values: &[Value]) -> Checked<Operands> {
        let mut types = Operands::new();
        for &value in values {
            let ty = self.types.get(value);
            let ty = ty.filter(|_| self.flow.dominates(self.homes[value.index()], self.block));
            let undefined = || Fault::Other(format!("no definition of {value} dominates this use"));
            types.push(ty.ok_or_else(undefined)?);
        }
        Ok(types)
    }

    /// Checks an operation, and gives the types of its result and of what it throws.
    fn op(&mut self, op: Op, args: &[Type]) -> Checked<(Option<Type>, Option<Type>)> {
        if let Op::Open(vars) = op {
            self.bind(vars)?;
            if let [package] = args
                && let Shape::Quantified(_, kinds, _) = package.shape()
            {
                kinds.iter().zip(vars.iter()).try_for_each(|(&kind, &var)| has_kind(kind, var))?;
            }
        }
        let mut annotations = Ok(());
        op.for_each_type(|ty| {
            annotations = std::mem::replace(&mut annotations, Ok(())).and(self.annotation(ty))
        });
        annotations?;
        if op.is_call() {
            return call(self.defs, op, args).map(|callee| (callee.result, callee.throws));
        }
        Ok((type_of(self.defs, op, args)?, None))
    }

    fn escapes(&self, exception: Option<Type>) -> Checked {
        match (self.own.throws, exception) {
            (_, None) => Ok(()),
            (Some(own), Some(exception)) => equal(own, exception),
            (None, Some(exception)) => unsuitable("no exception to leave this function", exception),
        }
    }

    fn inst(&mut self, inst: &Inst, index: usize) -> Checked {
        let (result, throws) = self.op(inst.op, &self.operands(&inst.args)?)?;
        self.escapes(throws)?;
        if inst.op.bounds() == Some(Bounds::Proven) {
            self.unchecked.push((self.block, index));
        }
        match inst.result {
            Some(value) => self.define(value, result.ok_or("the operation has no result")?),
            None => Ok(()),
        }
    }

    fn terminator(&mut self, terminator: &Terminator) -> Checked {
        let args = self.operands(&terminator.args)?;
        let produced = self.exit(terminator, &args)?;
        count("edges", produced.len(), terminator.edges.len())?;
        for (edge, produced) in terminator.edges.iter().zip(produced) {
            let given: Operands = produced.into_iter().chain(self.operands(&edge.args)?).collect();
            all_equal(self.body.blocks[edge.block].params.iter().map(|&(_, ty)| ty), &given)?;
        }
        Ok(())
    }

    /// Checks an exit, and gives the type of what it produces on each edge.
    fn exit(
        &mut self,
        terminator: &Terminator,
        args: &[Type],
    ) -> Checked<SmallVec<[Option<Type>; 2]>> {
        let none = |checked: Checked| checked.map(|()| SmallVec::new());
        Ok(match terminator.exit {
            Exit::Jump => operands::<0>(args).map(|_| smallvec::smallvec![None])?,
            Exit::Branch => number(operands::<1>(args)?[0], false).map(|_| [None, None].into())?,
            Exit::Switch(ref cases) => {
                let scalar = number(operands::<1>(args)?[0], false)?;
                let mut seen = FxHashSet::default();
                let valid =
                    cases.iter().all(|&case| scalar.normalise(case) == case && seen.insert(case));
                ensure(valid, "a case is repeated or out of range")?;
                SmallVec::from_elem(None, cases.len() + 1)
            }
            Exit::IfNull => {
                let [subject] = operands(args)?;
                require(subject.non_null().is_some(), "a nullable pointer", subject)?;
                [None, subject.non_null()].into()
            }
            Exit::Case => {
                let [sum] = operands(args)?;
                let Shape::Sum(rows) = sum.shape() else { return unsuitable("a sum", sum) };
                (0..rows.len() as i64)
                    .map(|index| variant(sum, index).map(Some))
                    .collect::<Checked<_>>()?
            }
            Exit::IfSubtag | Exit::IfSameTag => {
                let [below, above] = operands(args)?;
                [Some(Type::coercion(tagged(below)?, tagged(above)?)), None].into()
            }
            Exit::Try(op) => {
                ensure(op.may_throw(), "only a call or an allocation can be tried")?;
                let (result, throws) = self.op(op, args)?;
                // What cannot throw by its signature gets its exception from `Definitions::faults`.
                let handler = terminator.edges.get(1).map(|edge| &self.body.blocks[edge.block]);
                let caught = handler.and_then(|block| block.params.first()).map(|&(_, ty)| ty);
                let exception = throws.or(caught).ok_or("the handler takes no exception")?;
                has_kind(Kind::Ref, exception).map(|()| [result, Some(exception)].into())?
            }
            Exit::Return => none(all_equal(self.own.result.into_iter(), args))?,
            Exit::TailCall(op) => {
                ensure(op.is_call(), "expected a call")?;
                let (result, throws) = self.op(op, args)?;
                none(
                    all_equal(self.own.result.into_iter(), result.as_slice())
                        .and(self.escapes(throws)),
                )?
            }
            Exit::Throw => none(self.escapes(Some(operands::<1>(args)?[0])))?,
            Exit::Trap(_) | Exit::Unreachable => none(operands::<0>(args).map(drop))?,
        })
    }

    fn bounds(&mut self) -> Checked {
        if self.unchecked.is_empty() {
            return Ok(());
        }
        let ranges = Ranges::new(self.defs, self.body, self.flow, &self.types);
        for &(block, index) in &self.unchecked {
            self.site = Site::Inst(block, index);
            ensure(
                ranges.is_safe(&self.body.blocks[block].insts[index], block),
                "no test shows that the index is in bounds",
            )?;
        }
        Ok(())
    }
}
