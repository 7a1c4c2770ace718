//! Substitution. Rebuilding goes through [`Type::new`], so results are in normal form.

use crate::types::{Field, Row, Shape, Signature, Tail, Type, TypeList};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};

/// How many parts one application of a type function may rebuild, those that it leads to included.
/// A few lines of type functions can have a normal form of any size.
pub const MAX_REDUCTION_STEPS: u32 = 50_000;

type Instances = FxHashMap<(Type, SmallVec<[Type; 2]>), Type>;

thread_local! {
    static INSTANCES: RefCell<Instances> = RefCell::default();
    /// The steps left to the outermost reduction that is under way.
    static FUEL: Cell<Option<u32>> = const { Cell::new(None) };
}

fn is_exhausted() -> bool {
    FUEL.get() == Some(0)
}

impl Type {
    /// Fills in the variables of a binder whose body this is; `arguments` are in binding order.
    pub fn instantiate(self, arguments: &[Type]) -> Type {
        if self.loose() == 0 {
            return self;
        }
        let key = (self, SmallVec::from_slice(arguments));
        if let Some(known) = INSTANCES.with_borrow(|memo| memo.get(&key).copied()) {
            return known;
        }
        let count = arguments.len() as u32;
        let instance = self.rewrite(|ty, depth| match *ty.shape() {
            _ if ty.loose() <= depth => Some(ty),
            Shape::Bound(index, kind) => Some(match count.checked_sub(index - depth + 1) {
                Some(position) => arguments[position as usize].shift(depth),
                None => Type::bound(index - count, kind),
            }),
            _ => None,
        });
        if !is_exhausted() {
            INSTANCES.with_borrow_mut(|memo| memo.insert(key, instance));
        }
        instance
    }

    /// The body of a type function at `argument`, unless that takes too many steps. What the steps
    /// after the last allowed one give is wrong, and is never kept.
    pub(crate) fn reduce(self, argument: Type) -> Option<Type> {
        let is_outermost = FUEL.get().is_none();
        if is_outermost {
            FUEL.set(Some(MAX_REDUCTION_STEPS));
        }
        let result = Some(self.instantiate(&[argument])).filter(|_| !is_exhausted());
        if is_outermost {
            FUEL.set(None);
        }
        result
    }

    /// The inverse of [`Type::instantiate`]: makes this the body of a binder of `vars`.
    pub fn abstract_over(self, vars: &[Type]) -> Type {
        self.shift(vars.len() as u32).rewrite(|ty, depth| {
            if !ty.has_vars() {
                return Some(ty);
            }
            let index = vars.iter().rev().position(|&var| var == ty)?;
            Some(Type::bound(index as u32 + depth, ty.kind()))
        })
    }

    /// Replaces each `Var` for which `replacement` has a type, which must have no loose index.
    pub fn substitute(self, replacement: impl Fn(Type) -> Option<Type>) -> Type {
        self.rewrite(|ty, _| match ty.shape() {
            Shape::Var(..) => Some(replacement(ty).unwrap_or(ty)),
            _ if ty.vars().all(|var| replacement(var).is_none()) => Some(ty),
            _ => None,
        })
    }

    /// Moves the type under `by` more binders.
    fn shift(self, by: u32) -> Type {
        self.rewrite(|ty, depth| match *ty.shape() {
            _ if by == 0 || ty.loose() <= depth => Some(ty),
            Shape::Bound(index, kind) => Some(Type::bound(index + by, kind)),
            _ => None,
        })
    }

    /// Rebuilds the type from the top. `rule` sees each part with the number of binders above it,
    /// and gives its replacement or `None` to look inside. A shared part is rebuilt once.
    fn rewrite(self, rule: impl Fn(Type, u32) -> Option<Type>) -> Type {
        self.rewrite_at(0, &rule, &mut FxHashMap::default())
    }

    fn rewrite_at(
        self,
        depth: u32,
        rule: &impl Fn(Type, u32) -> Option<Type>,
        done: &mut FxHashMap<(Type, u32), Type>,
    ) -> Type {
        if let Some(result) = rule(self, depth).or_else(|| done.get(&(self, depth)).copied()) {
            return result;
        }
        if is_exhausted() {
            return self;
        }
        FUEL.set(FUEL.get().map(|steps| steps - 1));
        let result = self.map_children(|ty, binders| ty.rewrite_at(depth + binders, rule, done));
        done.insert((self, depth), result);
        result
    }

    fn map_children(self, mut map: impl FnMut(Type, u32) -> Type) -> Type {
        let mut list = |list: TypeList| list.map(|ty| map(ty, 0));
        Type::new(match *self.shape() {
            Shape::Scalar(_) | Shape::Vector(_) | Shape::Bound(..) | Shape::Var(..) => return self,
            Shape::Named(name, kind, arguments) => Shape::Named(name, kind, list(arguments)),
            Shape::Sum(rows) => Shape::Sum(list(rows)),
            Shape::Code(Signature { params, result, throws }) => Shape::Code(Signature {
                params: list(params),
                result: result.map(|ty| map(ty, 0)),
                throws: throws.map(|ty| map(ty, 0)),
            }),
            Shape::Record(row) => Shape::Record(map(row, 0)),
            Shape::Table(row) => Shape::Table(map(row, 0)),
            Shape::Row(Row { offset, ref fields, tail }) => {
                let mut field = |field: Field| Field { ty: map(field.ty, 0), ..field };
                let fields = fields.iter().copied().map(&mut field).collect();
                let tail = match tail {
                    Tail::End => Tail::End,
                    Tail::Elements(element) => Tail::Elements(field(element)),
                    Tail::Open(rest) => Tail::Open(map(rest, 0)),
                };
                Shape::Row(Row { offset, fields, tail })
            }
            Shape::Nullable(inner) => Shape::Nullable(map(inner, 0)),
            Shape::Quantified(quantifier, ref kinds, body) => {
                Shape::Quantified(quantifier, kinds.clone(), map(body, kinds.len() as u32))
            }
            Shape::Lambda(kind, body) => Shape::Lambda(kind, map(body, 1)),
            Shape::Apply(a, b) => Shape::Apply(map(a, 0), map(b, 0)),
            Shape::Coercion(a, b) => Shape::Coercion(map(a, 0), map(b, 0)),
            Shape::With(a, b) => Shape::With(map(a, 0), map(b, 0)),
            Shape::Tag(inner) => Shape::Tag(map(inner, 0)),
            Shape::Weak(inner) => Shape::Weak(map(inner, 0)),
        })
    }
}
