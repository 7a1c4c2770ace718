//! Infers the types of patterns and constants.

use super::environment::{Meaning, Status, Value};
use super::{Elaborator, distinct};
use crate::source::{Result, Span, error};
use crate::syntax::ast::{self, Ident, Literal, LongIdent, PatKind};
use crate::typed::{Constructor, Pat, Var};
use crate::types::{Class, Scheme, Shape, Ty, TyCon, TyVar, Type, label_order, numbered};
use std::rc::Rc;

/// The variables that patterns bind, not yet in scope.
pub(super) type Bound = Vec<(Ident, Var)>;

impl Elaborator {
    pub(super) fn literal(&mut self, literal: &Literal, span: Span) -> Result<Ty> {
        Ok(match literal {
            Literal::Int(value) => {
                self.undecided(Shape::Overloaded(Class::INTS), span, Some(value.clone()))
            }
            Literal::Word(value) => {
                self.undecided(Shape::Overloaded(Class::WORDS), span, Some(value.clone()))
            }
            Literal::Real(text) if text.parse().is_ok_and(f64::is_finite) => Ty::REAL,
            Literal::Real(_) => return error(span, "this constant is out of the range of `real`"),
            Literal::Char(_) => Ty::CHAR,
            Literal::String(_) => Ty::STRING,
        })
    }

    /// Brings variables into scope, generalised over `vars`.
    pub(super) fn bind(&mut self, bound: &[(Ident, Var)], vars: &Rc<[TyVar]>) -> Result<()> {
        distinct("variable", bound.iter().map(|(id, _)| id))?;
        for (id, var) in bound {
            let scheme = Scheme { vars: vars.clone(), ty: self.vars[*var].ty };
            let value = Value { scheme, status: Status::Variable, meaning: Meaning::Var(*var) };
            self.scope.innermost().values.insert(id.name.clone(), value);
        }
        Ok(())
    }

    pub(super) fn check_pattern(
        &mut self,
        pat: &ast::Pat,
        expected: Ty,
        bound: &mut Bound,
    ) -> Result<Pat> {
        let (typed, ty) = self.pattern(pat, bound)?;
        self.expect(pat.span, "this pattern has the wrong type", expected, ty)?;
        Ok(typed)
    }

    pub(super) fn pattern(&mut self, pat: &ast::Pat, bound: &mut Bound) -> Result<(Pat, Ty)> {
        self.spend(1, pat.span);
        Ok(match &pat.kind {
            PatKind::Wild => (Pat::Wild, self.types.unknown()),
            PatKind::Literal(literal) => {
                (Pat::Literal(literal.clone()), self.literal(literal, pat.span)?)
            }
            PatKind::Ident(id) if id.path.is_empty() && !self.is_constructor(&id.name) => {
                let ty = self.types.unknown();
                self.layered(Ident { name: id.name.clone(), span: id.span }, Pat::Wild, ty, bound)
            }
            PatKind::Layered(id, _) if self.is_constructor(&id.name) => {
                return error(
                    id.span,
                    format!("the constructor `{}` cannot stand before `as`", id.name),
                );
            }
            PatKind::Layered(id, inner) => {
                let (inner, ty) = self.pattern(inner, bound)?;
                self.layered(id.clone(), inner, ty, bound)
            }
            PatKind::Ident(id) => match self.constructor(id)? {
                (constructor, None, ty) => (Pat::Constructor(constructor, None), ty),
                _ => return error(id.span, format!("the constructor `{id}` needs an argument")),
            },
            PatKind::Con(id, argument) => match self.constructor(id)? {
                (constructor, Some(expected), ty) => {
                    let argument = self.check_pattern(argument, expected, bound)?;
                    (Pat::Constructor(constructor, Some(Box::new(argument))), ty)
                }
                _ => return error(id.span, format!("the constructor `{id}` takes no argument")),
            },
            PatKind::Tuple(items) => self.record_pattern(numbered(items), None, bound)?,
            PatKind::Record { fields, flexible } => {
                distinct("label", fields.iter().map(|(label, _)| label))?;
                let fields = fields.iter().map(|(label, pat)| (label.name.clone(), pat)).collect();
                self.record_pattern(fields, flexible.then_some(pat.span), bound)?
            }
            PatKind::List(items) => {
                let element = self.types.unknown();
                let items = items.iter().map(|item| self.check_pattern(item, element, bound));
                let items = items.collect::<Result<Vec<_>>>()?;
                let list = items.into_iter().rfold(
                    Pat::Constructor(Constructor::NIL, None),
                    |tail, head| {
                        Pat::Constructor(
                            Constructor::CONS,
                            Some(Box::new(Pat::Record(numbered([head, tail])))),
                        )
                    },
                );
                (list, self.types.con(TyCon::LIST, &[element]))
            }
            PatKind::Typed(inner, ty) => {
                let ty = self.ty(ty)?;
                (self.check_pattern(inner, ty, bound)?, ty)
            }
        })
    }

    fn layered(&mut self, id: Ident, inner: Pat, ty: Ty, bound: &mut Bound) -> (Pat, Ty) {
        let var = self.variable(&id.name, ty);
        bound.push((id, var));
        (Pat::Bind(var, Box::new(inner)), ty)
    }

    fn record_pattern(
        &mut self,
        fields: Vec<(ast::Name, &ast::Pat)>,
        flexible: Option<Span>,
        bound: &mut Bound,
    ) -> Result<(Pat, Ty)> {
        let (mut pats, mut types) = (Vec::new(), Vec::new());
        for (label, pat) in fields {
            let (pat, ty) = self.pattern(pat, bound)?;
            pats.push((label.clone(), pat));
            types.push((label, ty));
        }
        types.sort_by(|a, b| label_order(&a.0, &b.0));
        let ty = match flexible {
            Some(span) => self.undecided(Shape::Record(types.into()), span, None),
            None => self.types.record(types),
        };
        Ok((Pat::Record(pats), ty))
    }

    fn is_constructor(&self, name: &str) -> bool {
        self.scope
            .find(name, |env| &env.values)
            .is_some_and(|value| value.status != Status::Variable)
    }

    /// A constructor, with the types of its argument and result at this use.
    fn constructor(&mut self, id: &LongIdent) -> Result<(Constructor, Option<Ty>, Ty)> {
        let value = self.scope.value(id)?;
        let (Status::Constructor | Status::Exception, Meaning::Constructor(constructor)) =
            (value.status, value.meaning)
        else {
            return error(id.span, format!("`{id}` is not a constructor"));
        };
        let ty = self.types.instantiate(&value.scheme);
        Ok(match *self.types.node(ty) {
            Type::Arrow(argument, result) => (constructor, Some(argument), result),
            _ => (constructor, None, ty),
        })
    }
}
