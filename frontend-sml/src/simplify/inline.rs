//! Decides how a saturated call of a known function is made, and copies bodies.
//!
//! A body is copied when it is small, has no other use, or is given a known function. The last is
//! what only this stage can do: the copy of `map` calls its argument directly, with no closure and
//! no tuple. A copy of a function that calls itself only in tail position is a loop in its caller.

use super::matches::Failure;
use super::operand::{Known, Operand, Recursion, Source, Target};
use super::scope::{Binding, ScopeId};
use super::{Dest, Simplifier};
use crate::cfg::{End, Linkage, Op, Type, Var};
use crate::typed::{self, Exp, ExpKind, Function, Pat};
use std::rc::Rc;

// Sizes count expressions.
/// The Basis's arithmetic and array accesses, which are copied whatever the fuel.
const TINY: u32 = 14;
const SMALL: u32 = 24;
const WORTH_SPECIALISING: u32 = 160;
/// A larger function is specialised too, until a program has had this much copied so.
const LARGE: u32 = 600;
const LARGE_IN_ALL: u32 = 12_000;

/// Once a program has had this much copied for being small, the IL's inliner decides alone. It
/// knows what is hot, and a huge program would otherwise triple.
const SMALL_IN_ALL: u32 = 40_000;
/// A chain of copies must not deepen the compiler's stack, or a type, without end.
const MAX_DEPTH: u32 = 200;
const MAX_TYPE_SIZE: u32 = 2000;

const MAX_FLATTENED_FIELDS: usize = 8;

#[derive(Default)]
pub struct Copying {
    depth: u32,
    small: u32,
    large: u32,
}

/// How much more one call may copy, the calls in the copies included.
#[derive(Clone, Copy)]
pub struct Fuel {
    small: u32,
    specialised: u32,
}

impl Fuel {
    const FULL: Fuel = Fuel { small: 48, specialised: 500 };
}

/// How a function takes its arguments. A record that its patterns take apart is passed as fields.
pub struct Convention {
    params: Vec<(Type, bool)>,
    pub result: Type,
}

impl Convention {
    pub fn of(function: &Function, ty: Type) -> Convention {
        let (params, result) = ty.uncurry(function.clauses[0].pats.len());
        let flattened = |index: usize, ty: Type| {
            let pats = || function.clauses.iter().map(|clause| &clause.pats[index]);
            let takes_apart = |pat: &Pat| match pat {
                Pat::Record(fields) => 2 * fields.len() >= ty.fields().len(),
                _ => false,
            };
            // A last clause that names the whole is a fallback, which can build it if it must.
            let earlier = function.clauses.len().saturating_sub(1).max(1);
            pats().any(takes_apart)
                && !pats().take(earlier).any(|pat| matches!(pat, Pat::Bind(..)))
                && ty.fields().len() <= MAX_FLATTENED_FIELDS
        };
        Convention {
            params: params
                .into_iter()
                .enumerate()
                .map(|(index, ty)| (ty, flattened(index, ty)))
                .collect(),
            result,
        }
    }

    pub fn leaf_types(&self) -> Vec<Type> {
        let leaves = |&(ty, flat): &(Type, bool)| {
            if flat { ty.fields().iter().map(|(_, ty)| *ty).collect() } else { vec![ty] }
        };
        self.params.iter().flat_map(leaves).collect()
    }

    fn assemble<'a>(&self, leaves: Vec<Operand<'a>>) -> Vec<Operand<'a>> {
        let mut leaves = leaves.into_iter();
        let argument = |&(ty, flat): &(Type, bool)| match flat {
            true => Operand::record(ty, leaves.by_ref().take(ty.fields().len()).collect()),
            false => leaves.next().expect("there is a leaf for each parameter"),
        };
        self.params.iter().map(argument).collect()
    }
}

impl<'a> Simplifier<'a, '_> {
    pub fn call(
        &mut self,
        source: &Rc<Source<'a>>,
        recursion: Option<&Recursion<'a>>,
        ty: Type,
        args: Vec<Operand<'a>>,
        dest: Dest,
    ) {
        let convention = Convention::of(source.function, ty);
        let mut leaves = Vec::new();
        for (arg, (_, flat)) in args.into_iter().zip(&convention.params) {
            leaves.extend(if *flat { self.fields(&arg) } else { vec![arg] });
        }
        if let Some(recursion) = recursion {
            return self.recur(source, recursion, ty, leaves, dest);
        }
        let Some(fuel) = self.permit_copy(source, ty, &leaves) else {
            return self.call_generic(source, ty, &leaves, dest);
        };
        let outer = std::mem::replace(&mut self.fuel, fuel);
        self.copying.depth += 1;
        if source.function.recursive_uses == 0 {
            self.body(source, ty, leaves, None, dest);
        } else if is_loop(source) {
            self.copy_as_loop(source, ty, leaves, dest);
        } else {
            self.copy_as_function(source, ty, leaves, dest);
        }
        self.copying.depth -= 1;
        if outer.is_none() || fuel.is_none() {
            self.fuel = outer;
        }
    }

    /// The fuel with which to copy the callee's body, if it is to be copied.
    fn permit_copy(
        &mut self,
        source: &Source<'a>,
        ty: Type,
        leaves: &[Operand<'a>],
    ) -> Option<Option<Fuel>> {
        let Function { size, recursive_uses, span, .. } = *source.function;
        if source.mutual || self.copying.depth >= MAX_DEPTH || ty.size() > MAX_TYPE_SIZE {
            return None;
        }
        let (recursive, top_level) =
            (recursive_uses > 0, source.scope == ScopeId::TOP && source.var.is_some());
        let library = self.input.sources.in_library(span);

        let specialises = leaves.iter().any(|leaf| matches!(leaf, Operand::Known(_)));
        let movable = !top_level && (!recursive || is_loop(source));
        if source.single_use.take() && (movable || specialises) && !(library && top_level) {
            return Some(self.fuel.filter(|_| source.in_copy));
        }
        let fuel = self.fuel.unwrap_or(Fuel::FULL);
        let small = !recursive && size <= SMALL && !self.cursor.once;
        let left = if library && size <= TINY && !recursive {
            fuel
        } else if specialises && size <= WORTH_SPECIALISING.min(fuel.specialised) {
            Fuel { specialised: fuel.specialised - size, ..fuel }
        } else if specialises && size <= LARGE && self.copying.large < LARGE_IN_ALL {
            self.copying.large += size;
            fuel
        } else if small && size <= fuel.small && self.copying.small < SMALL_IN_ALL {
            self.copying.small += size;
            Fuel { small: fuel.small - size, ..fuel }
        } else {
            return None;
        };
        Some(Some(left))
    }

    fn recur(
        &mut self,
        source: &Rc<Source<'a>>,
        recursion: &Recursion<'a>,
        ty: Type,
        leaves: Vec<Operand<'a>>,
        dest: Dest,
    ) {
        let unchanged = recursion.fixed.iter().zip(&leaves).all(|pair| match pair {
            (Some(fixed), Operand::Known(known)) => Rc::ptr_eq(fixed, known),
            (fixed, _) => fixed.is_none(),
        });
        match recursion.target {
            Target::Loop(head) if unchanged => {
                let args = self.varying(&recursion.fixed, &leaves);
                self.end(End::Jump(head, args));
            }
            Target::Copy(copy) if unchanged => {
                let (args, function) =
                    (self.varying(&recursion.fixed, &leaves), &self.program.functions[copy]);
                self.emit_call(
                    Op::Call(copy, function.type_params.clone()),
                    args,
                    function.result,
                    dest,
                );
            }
            _ => self.call_generic(source, ty, &leaves, dest),
        }
    }

    fn varying(&mut self, fixed: &[Option<Rc<Known>>], leaves: &[Operand<'a>]) -> Vec<Var> {
        fixed
            .iter()
            .zip(leaves)
            .filter(|(fixed, _)| fixed.is_none())
            .map(|(_, leaf)| self.build(leaf))
            .collect()
    }

    fn copy_as_loop(
        &mut self,
        source: &Rc<Source<'a>>,
        ty: Type,
        leaves: Vec<Operand<'a>>,
        dest: Dest,
    ) {
        // Nothing that is defined in the loop may stay known after it, where it could become a
        // global.
        let exit =
            self.cursor.once.then(|| self.block(&[Convention::of(source.function, ty).result]));
        let fixed = fixed_functions(&leaves);
        let initial = self.varying(&fixed, &leaves);
        let (head, params) = self.loop_head(initial);
        let leaves = with_fixed(&fixed, params);
        let recursion = Some(Recursion { fixed, target: Target::Loop(head) });
        let Some(exit) = exit else { return self.body(source, ty, leaves, recursion, dest) };
        let result = self.program.blocks[exit].params[0];
        let value = self.join(
            |this| this.program.vars[result].ty,
            |this, dest| this.body(source, ty, leaves, recursion, dest),
        );
        let value = self.build(&value);
        self.end(End::Jump(exit, vec![value]));
        self.enter(exit);
        self.cursor.once = true;
        self.deliver(Operand::Var(result), dest);
    }

    fn copy_as_function(
        &mut self,
        source: &Rc<Source<'a>>,
        ty: Type,
        leaves: Vec<Operand<'a>>,
        dest: Dest,
    ) {
        let fixed = fixed_functions(&leaves);
        let args = self.varying(&fixed, &leaves);
        let params: Vec<_> = args.iter().map(|arg| self.program.vars[*arg].ty).collect();
        let (result, linkage) =
            (Convention::of(source.function, ty).result, Linkage::Known(self.environment()));
        let copy =
            self.declare(&source.function.name, self.type_params(), &params, result, linkage);
        self.define(copy, |this, params| {
            let leaves = with_fixed(&fixed, this.self_loop(source, params));
            this.body(
                source,
                ty,
                leaves,
                Some(Recursion { fixed, target: Target::Copy(copy) }),
                Dest::Return,
            );
        });
        self.emit_call(Op::Call(copy, self.type_params()), args, result, dest);
    }

    /// Translates the clauses of `source` at the type `ty`, in a scope of their own.
    pub fn body(
        &mut self,
        source: &Rc<Source<'a>>,
        ty: Type,
        leaves: Vec<Operand<'a>>,
        recursion: Option<Recursion<'a>>,
        dest: Dest,
    ) {
        let scheme = self.scheme(source);
        let scope = self.child(source.scope, &scheme.sources, &scheme.ty.solve(ty, &scheme.vars));
        if let (Some(var), Some(recursion)) = (source.var, recursion) {
            self.bind(scope, var, Binding::Function(source.clone(), Some(Rc::new(recursion))));
        }
        let (args, site) = (Convention::of(source.function, ty).assemble(leaves), self.site);
        self.clauses(
            args,
            &source.function.clauses,
            scope,
            Failure::Raise("Match", source.function.span),
            dest,
        );
        self.site = site;
    }
}

fn fixed_functions<'a>(leaves: &[Operand<'a>]) -> Vec<Option<Rc<Known<'a>>>> {
    leaves
        .iter()
        .map(|leaf| if let Operand::Known(known) = leaf { Some(known.clone()) } else { None })
        .collect()
}

fn with_fixed<'a>(fixed: &[Option<Rc<Known<'a>>>], params: Vec<Var>) -> Vec<Operand<'a>> {
    let mut params = params.into_iter().map(Operand::Var);
    fixed
        .iter()
        .filter_map(|fixed| fixed.clone().map(Operand::Known).or_else(|| params.next()))
        .collect()
}

/// Whether the function mentions itself only in saturated tail calls.
fn is_loop(source: &Source) -> bool {
    let Function { clauses, recursive_uses, .. } = source.function;
    let count = |var| {
        clauses.iter().map(|clause| tail_calls(&clause.body, var, clause.pats.len())).sum::<u32>()
    };
    source.var.is_some_and(|var| count(var) == *recursive_uses)
}

fn tail_calls(exp: &Exp, callee: typed::Var, arity: usize) -> u32 {
    let count = |exp| tail_calls(exp, callee, arity);
    match &exp.kind {
        ExpKind::Sequence(items) => items.last().map_or(0, count),
        ExpKind::Let(_, body) => count(body),
        ExpKind::If(parts) => count(&parts[1]) + count(&parts[2]),
        ExpKind::Case(_, clauses) | ExpKind::Handle(_, clauses) => {
            clauses.iter().map(|clause| count(&clause.body)).sum()
        }
        _ => {
            let head = (0..arity).try_fold(exp, |exp, _| {
                if let ExpKind::App(function, _) = &exp.kind { Some(&**function) } else { None }
            });
            head.is_some_and(|head| matches!(head.kind, ExpKind::Var(var) if var == callee)).into()
        }
    }
}
