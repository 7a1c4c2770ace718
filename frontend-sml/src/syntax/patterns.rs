//! Parses patterns and types.

use super::ast::{Ident, Literal, Pat, PatKind, Type, TypeKind};
use super::{lexer::Token, parser::Parser};
use crate::source::{Result, error};

impl Parser {
    pub fn pattern(&mut self) -> Result<Pat> {
        let pat = self.nested(|p| {
            p.operators(false, Self::applied_pattern, |left, operator, right| {
                let span = left.span.to(right.span);
                let pair = Pat { kind: PatKind::Tuple(vec![left, right]), span };
                Pat { kind: PatKind::Con(operator, Box::new(pair)), span }
            })
        })?;
        self.pattern_suffixes(pat)
    }

    /// Parses the constraints and the `as` that may follow `pat`.
    fn pattern_suffixes(&mut self, mut pat: Pat) -> Result<Pat> {
        let start = pat.span;
        while self.eat(":") {
            self.grow()?;
            let ty = self.ty()?;
            pat = Pat { kind: PatKind::Typed(Box::new(pat), ty), span: self.since(start) };
        }
        match self.after("as", |p| p.nested(Self::pattern))? {
            Some(inner) => layer(pat, inner),
            None => Ok(pat),
        }
    }

    fn applied_pattern(&mut self) -> Result<Pat> {
        let pat = self.atomic_pattern()?;
        match pat.kind {
            PatKind::Ident(constructor) if self.at_atomic_pattern() => {
                let argument = Box::new(self.atomic_pattern()?);
                Ok(Pat { kind: PatKind::Con(constructor, argument), span: self.since(pat.span) })
            }
            _ => Ok(pat),
        }
    }

    pub fn at_atomic_pattern(&self) -> bool {
        match self.peek() {
            Token::Ident(..) => self.infix().is_none(),
            Token::Literal(_) | Token::Reserved("_" | "op" | "(" | "[" | "{") => true,
            _ => false,
        }
    }

    pub fn atomic_pattern(&mut self) -> Result<Pat> {
        let start = self.span();
        let kind = match self.peek().clone() {
            _ if !self.at_atomic_pattern() => return self.unexpected("a pattern"),
            Token::Literal(Literal::Real(_)) => {
                return error(start, "a real constant cannot be a pattern");
            }
            Token::Literal(literal) => {
                self.at += 1;
                PatKind::Literal(literal)
            }
            _ if self.eat("_") => PatKind::Wild,
            _ if self.eat("[") => PatKind::List(self.nested(|p| {
                // It stands for a chain of `::`.
                p.until("]", |p| p.grow().and_then(|()| p.pattern()))
            })?),
            _ if self.eat("{") => self.record_pattern()?,
            _ if self.eat("(") => match <[Pat; 1]>::try_from(self.until(")", Self::pattern)?) {
                Ok([only]) => only.kind,
                Err(items) => PatKind::Tuple(items),
            },
            _ => {
                self.eat("op");
                PatKind::Ident(if self.library { self.value_ident()? } else { self.long_ident()? })
            }
        };
        Ok(Pat { kind, span: self.since(start) })
    }

    fn record_pattern(&mut self) -> Result<PatKind> {
        let mut flexible = false;
        let fields = self.until("}", |p| {
            if p.eat("...") {
                flexible = true;
                return if p.word() == "}" { Ok(None) } else { p.unexpected("`}`") };
            }
            let label = p.label()?;
            if p.word() == "=" || label.name.starts_with(|first: char| first.is_ascii_digit()) {
                p.expect("=")?;
                return Ok(Some((label, p.pattern()?)));
            }
            let variable = Pat { kind: PatKind::Ident(label.clone().into()), span: label.span };
            Ok(Some((label, p.pattern_suffixes(variable)?)))
        })?;
        Ok(PatKind::Record { fields: fields.into_iter().flatten().collect(), flexible })
    }

    pub fn ty(&mut self) -> Result<Type> {
        let start = self.span();
        let mut ty = self.nested(Self::applied_type)?;
        if self.at_star() {
            let mut factors = vec![ty];
            while self.at_star() {
                self.at += 1;
                factors.push(self.nested(Self::applied_type)?);
            }
            ty = Type { kind: TypeKind::Tuple(factors), span: self.since(start) };
        }
        if let Some(result) = self.after("->", |p| p.nested(Self::ty))? {
            ty = Type {
                kind: TypeKind::Arrow(Box::new(ty), Box::new(result)),
                span: self.since(start),
            };
        }
        Ok(ty)
    }

    fn at_star(&self) -> bool {
        matches!(self.peek(), Token::Ident(_, name) if &**name == "*")
    }

    fn applied_type(&mut self) -> Result<Type> {
        let start = self.span();
        let mut args = match self.peek().clone() {
            Token::TypeVar(name) => {
                self.at += 1;
                if !self.unguarded.contains(&name) {
                    self.unguarded.push(name.clone());
                }
                vec![Type { kind: TypeKind::Var(name), span: start }]
            }
            Token::Ident(..) if !self.at_star() => Vec::new(),
            _ if self.eat("{") => {
                let fields = self.until("}", |p| {
                    let label = p.label()?;
                    p.expect(":")?;
                    Ok((label, p.ty()?))
                })?;
                vec![Type { kind: TypeKind::Record(fields), span: self.since(start) }]
            }
            _ if self.eat("(") => {
                let types = self.separated(",", Self::ty)?;
                self.expect(")")?;
                types
            }
            _ => return self.unexpected("a type"),
        };
        while matches!(self.peek(), Token::Ident(..)) && !self.at_star() {
            self.grow()?;
            let kind = TypeKind::Con(args, self.long_ident()?);
            args = vec![Type { kind, span: self.since(start) }];
        }
        match <[Type; 1]>::try_from(args) {
            Ok([ty]) => Ok(ty),
            Err(_) => self.unexpected("a type constructor"),
        }
    }

    /// A sequence of type variables, which may be empty.
    pub fn type_params(&mut self) -> Result<Vec<Ident>> {
        let variable = |p: &mut Self| match p.peek().clone() {
            Token::TypeVar(name) => {
                let span = p.span();
                p.at += 1;
                Ok(Ident { name, span })
            }
            _ => p.unexpected("a type variable"),
        };
        match (self.peek(), self.ahead(1)) {
            (Token::TypeVar(_), _) => Ok(vec![variable(self)?]),
            (Token::Reserved("("), Token::TypeVar(_)) => {
                self.at += 1;
                self.until(")", variable)
            }
            _ => Ok(Vec::new()),
        }
    }
}

/// Builds `outer as inner`. The grammar lets `as` bind the last operand of an infix pattern, so
/// `x :: y as p` is `x :: (y as p)`.
fn layer(outer: Pat, inner: Pat) -> Result<Pat> {
    let span = outer.span.to(inner.span);
    let kind = match outer.kind {
        PatKind::Ident(id) if id.path.is_empty() => {
            PatKind::Layered(Ident { name: id.name, span: id.span }, Box::new(inner))
        }
        PatKind::Typed(variable, ty) => PatKind::Typed(Box::new(layer(*variable, inner)?), ty),
        PatKind::Con(operator, pair) if operator.span.start > pair.span.start => {
            let PatKind::Tuple(mut operands) = pair.kind else {
                unreachable!("an infix has two operands")
            };
            let right = operands.remove(1);
            operands.push(layer(right, inner)?);
            PatKind::Con(operator, Box::new(Pat { kind: PatKind::Tuple(operands), span }))
        }
        _ => return error(outer.span, "syntax error: only a variable may stand before `as`"),
    };
    Ok(Pat { kind, span })
}
