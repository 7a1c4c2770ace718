//! Checks that types are well kinded.
//!
//! Variables and names state their own kinds, so each type is checked once, out of context, and
//! a binder is then compared with what its body claims of it.

use crate::error::{Checked, Fault, count, ensure, require};
use jflint_ir::{Definitions, Kind, Quantifier, Shape, Tail, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The kinds that a type claims for its loose de Bruijn indices.
type Claims = SmallVec<[(u32, Kind); 2]>;

pub(crate) struct Kinds<'a> {
    defs: &'a Definitions,
    checked: FxHashMap<Type, Claims>,
}

impl<'a> Kinds<'a> {
    pub fn new(defs: &'a Definitions) -> Kinds<'a> {
        Kinds { defs, checked: FxHashMap::default() }
    }

    /// Checks a type that stands under a binder of `kinds`, and under no other.
    pub fn under(&mut self, kinds: &[Kind], ty: Type) -> Checked {
        let outer = bind(kinds, self.claims(ty)?)?;
        ensure(outer.is_empty(), "a bound type variable has no binder")
    }

    /// Checks a type that may stand outside any function.
    pub fn closed(&mut self, ty: Type) -> Checked {
        require(!ty.has_vars(), "a type with no free variable", ty)?;
        self.under(&[], ty)
    }

    fn claims(&mut self, ty: Type) -> Checked<Claims> {
        if let Some(claims) = self.checked.get(&ty) {
            return Ok(claims.clone());
        }
        let mut children = SmallVec::<[Type; 8]>::new();
        ty.shape().for_each_child(|child, _| children.push(child));
        let mut claims = Claims::new();
        for child in children {
            for claim in self.claims(child)? {
                if !claims.contains(&claim) {
                    claims.push(claim);
                }
            }
        }
        self.local_rule(ty)?;
        match ty.shape() {
            &Shape::Bound(index, kind) => claims.push((index, kind)),
            Shape::Quantified(_, kinds, _) => claims = bind(kinds, claims)?,
            &Shape::Lambda(kind, _) => claims = bind(&[kind], claims)?,
            _ => {}
        }
        self.checked.insert(ty, claims.clone());
        Ok(claims)
    }

    fn local_rule(&self, ty: Type) -> Checked {
        match *ty.shape() {
            Shape::Scalar(_) | Shape::Vector(_) => Ok(()),
            Shape::Bound(..) | Shape::Var(..) | Shape::Lambda(..) => Ok(()),
            Shape::Named(name, kind, arguments) => {
                let def = self.defs.types.get(&name).filter(|def| def.kind == kind);
                let def =
                    def.ok_or_else(|| Fault::Other(format!("no type {name} of kind {kind}")))?;
                admit(&def.params, &arguments)
            }
            Shape::Record(row) | Shape::Table(row) => has_kind(Kind::Row(0), row),
            Shape::Sum(rows) => rows.iter().try_for_each(|&row| has_kind(Kind::Row(1), row)),
            Shape::Row(ref row) => {
                row.fields.iter().try_for_each(|field| value(field.ty))?;
                match row.tail {
                    Tail::End => Ok(()),
                    Tail::Elements(element) => represented(element.ty),
                    Tail::Open(rest) => {
                        has_kind(Kind::Row(row.offset + row.fields.len() as u32), rest)
                    }
                }
            }
            Shape::Nullable(inner) => require(
                matches!(inner.kind(), Kind::Ref | Kind::Table),
                "a non-null pointer",
                inner,
            ),
            Shape::Code(code) => {
                code.params.iter().chain(&code.result).try_for_each(|&ty| value(ty))?;
                code.throws.map_or(Ok(()), |exception| has_kind(Kind::Ref, exception))
            }
            Shape::Quantified(quantifier, ref kinds, body) => {
                // Specialisation cannot find out what a package hides.
                let hides_any = quantifier == Quantifier::Exists && kinds.iter().any(yields_any);
                ensure(!hides_any, "an existential cannot hide a representation")?;
                value(body)
            }
            Shape::Apply(function, argument) => match function.kind() {
                Kind::Arrow(arrow) => {
                    admit(&[arrow.0], &[argument])?;
                    let Shape::Lambda(..) = function.shape() else { return Ok(()) };
                    let limit = jflint_ir::MAX_REDUCTION_STEPS;
                    Err(Fault::Other(format!("normalising a type is limited to {limit} steps")))
                }
                _ => require(false, "a type function", function),
            },
            Shape::Coercion(from, to) => represented(from).and(represented(to)),
            Shape::With(evidence, subject) => {
                has_kind(Kind::Erased, evidence).and(represented(subject))
            }
            Shape::Tag(inner) => represented(inner),
            Shape::Weak(inner) => has_kind(Kind::Ref, inner),
        }
    }
}

/// Settles the claims on a binder of `kinds`, and gives those that reach past it.
fn bind(kinds: &[Kind], claims: Claims) -> Checked<Claims> {
    let mut outer = Claims::new();
    for (index, claimed) in claims {
        match kinds.iter().rev().nth(index as usize) {
            Some(&kind) => ensure(kind == claimed, "a type variable is used at another kind")?,
            None => outer.push((index - kinds.len() as u32, claimed)),
        }
    }
    Ok(outer)
}

fn yields_any(kind: &Kind) -> bool {
    match kind {
        Kind::Arrow(arrow) => yields_any(&arrow.1),
        _ => *kind == Kind::Any,
    }
}

/// Checks type arguments against the kinds of their parameters.
pub(crate) fn admit(kinds: &[Kind], arguments: &[Type]) -> Checked {
    count("type arguments", kinds.len(), arguments.len())?;
    let wrong = kinds.iter().zip(arguments).find(|(kind, argument)| !kind.admits(argument.kind()));
    wrong.map_or(Ok(()), |(&kind, &argument)| has_kind(kind, argument))
}

pub(crate) fn has_kind(kind: Kind, ty: Type) -> Checked {
    if ty.kind() == kind {
        return Ok(());
    }
    Err(Fault::Other(format!("expected kind {kind}, found {ty} of kind {}", ty.kind())))
}

pub(crate) fn value(ty: Type) -> Checked {
    require(ty.kind().is_value(), "a type of values", ty)
}

pub(crate) fn represented(ty: Type) -> Checked {
    require(ty.kind().is_represented(), "a type with a representation", ty)
}
