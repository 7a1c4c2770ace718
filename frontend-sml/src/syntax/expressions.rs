//! Parses expressions.

use super::ast::{Exp, ExpKind, Rules};
use super::lexer::{EXTENSIONS, Token};
use super::parser::Parser;
use crate::source::{Result, Span, error};

impl Parser {
    pub fn expression(&mut self) -> Result<Exp> {
        let exp = self.nested(Self::disjunction)?;
        Ok(match self.after("handle", Self::rules)? {
            Some(rules) => {
                Exp { span: self.since(exp.span), kind: ExpKind::Handle(Box::new(exp), rules) }
            }
            None => exp,
        })
    }

    fn boxed(&mut self) -> Result<Box<Exp>> {
        self.expression().map(Box::new)
    }

    fn boxed_before(&mut self, word: &str) -> Result<Box<Exp>> {
        let exp = self.boxed()?;
        self.expect(word)?;
        Ok(exp)
    }

    fn rules(&mut self) -> Result<Rules> {
        self.separated("|", |p| {
            let pat = p.pattern()?;
            p.expect("=>")?;
            Ok((pat, p.nested(Self::expression)?))
        })
    }

    fn disjunction(&mut self) -> Result<Exp> {
        let left = self.conjunction()?;
        Ok(match self.after("orelse", |p| p.nested(Self::disjunction))? {
            Some(right) => Exp {
                span: self.since(left.span),
                kind: ExpKind::OrElse(Box::new(left), Box::new(right)),
            },
            None => left,
        })
    }

    fn conjunction(&mut self) -> Result<Exp> {
        let left = self.operand()?;
        Ok(match self.after("andalso", |p| p.nested(Self::conjunction))? {
            Some(right) => Exp {
                span: self.since(left.span),
                kind: ExpKind::AndAlso(Box::new(left), Box::new(right)),
            },
            None => left,
        })
    }

    /// A form that extends as far to the right as it can, or an infix expression with constraints.
    fn operand(&mut self) -> Result<Exp> {
        let start = self.span();
        let kind = if self.eat("if") {
            ExpKind::If(self.boxed_before("then")?, self.boxed_before("else")?, self.boxed()?)
        } else if self.eat("while") {
            ExpKind::While(self.boxed_before("do")?, self.boxed()?)
        } else if self.eat("case") {
            ExpKind::Case(self.boxed_before("of")?, self.rules()?)
        } else if self.eat("fn") {
            ExpKind::Fn(self.rules()?)
        } else if self.eat("raise") {
            ExpKind::Raise(self.boxed()?)
        } else {
            let mut exp = self.operators(true, Self::application, |left, operator, right| {
                let span = left.span.to(right.span);
                let operator = Exp { span: operator.span, kind: ExpKind::Ident(operator) };
                let pair = Exp { kind: ExpKind::Tuple(vec![left, right]), span };
                Exp { kind: ExpKind::App(Box::new(operator), Box::new(pair)), span }
            })?;
            while let Some(ty) = self.after(":", Self::ty)? {
                self.grow()?;
                exp = Exp { kind: ExpKind::Typed(Box::new(exp), ty), span: self.since(start) };
            }
            return Ok(exp);
        };
        Ok(Exp { kind, span: self.since(start) })
    }

    fn application(&mut self) -> Result<Exp> {
        let mut exp = self.atom()?;
        while self.at_atom() {
            let argument = self.atom()?;
            self.grow()?;
            exp = Exp {
                span: self.since(exp.span),
                kind: ExpKind::App(Box::new(exp), Box::new(argument)),
            };
        }
        Ok(exp)
    }

    fn at_atom(&self) -> bool {
        match self.peek() {
            Token::Ident(..) | Token::Reserved("=") => self.infix().is_none(),
            Token::Literal(_) | Token::Reserved("op" | "(" | "[" | "{" | "#" | "let") => true,
            Token::Reserved(word) => EXTENSIONS.contains(word),
            _ => false,
        }
    }

    fn atom(&mut self) -> Result<Exp> {
        let start = self.span();
        let kind = match self.peek().clone() {
            _ if !self.at_atom() => return self.unexpected("an expression"),
            Token::Literal(literal) => {
                self.at += 1;
                ExpKind::Literal(literal)
            }
            Token::Reserved(word) if EXTENSIONS.contains(&word) => self.extension()?,
            _ if self.eat("#") => match self.word() {
                "[" => {
                    return error(
                        start,
                        "the extension `#[...]` is not supported: use `Vector.fromList`",
                    );
                }
                _ => ExpKind::Selector(self.label()?.name),
            },
            _ if self.eat("[") => ExpKind::List(self.until("]", Self::expression)?),
            _ if self.eat("(") => self.parenthesised(start)?,
            _ if self.eat("{") => ExpKind::Record(self.until("}", |p| {
                let label = p.label()?;
                p.expect("=")?;
                Ok((label, p.expression()?))
            })?),
            _ if self.eat("let") => self.scoped(|p| {
                let decs = p.core_declarations()?;
                p.expect("in")?;
                let first = p.expression()?;
                let body = p.sequence(first.span, first)?;
                p.expect("end")?;
                Ok(ExpKind::Let(decs, Box::new(body)))
            })?,
            _ => {
                self.eat("op");
                ExpKind::Ident(self.value_ident()?)
            }
        };
        Ok(Exp { kind, span: self.since(start) })
    }

    fn parenthesised(&mut self, start: Span) -> Result<ExpKind> {
        if self.eat(")") {
            return Ok(ExpKind::Tuple(Vec::new()));
        }
        let kind = match <[Exp; 1]>::try_from(self.separated(",", Self::expression)?) {
            Ok([first]) => self.sequence(start, first)?.kind,
            Err(items) => ExpKind::Tuple(items),
        };
        self.expect(")")?;
        Ok(kind)
    }

    fn sequence(&mut self, start: Span, first: Exp) -> Result<Exp> {
        let Some(mut items) = self.after(";", |p| p.separated(";", Self::expression))? else {
            return Ok(first);
        };
        items.insert(0, first);
        Ok(Exp { kind: ExpKind::Sequence(items), span: self.since(start) })
    }
}
