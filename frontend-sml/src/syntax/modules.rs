//! Parses structures, signatures and functors.

use super::ast::{FunctorBind, Ident, LongIdent, SigExp, Spec, StrExp, StrExpKind};
use super::{declarations::Level, lexer::Token, parser::Parser};
use crate::source::Result;
use std::rc::Rc;

impl Parser {
    pub fn structure_bind(&mut self) -> Result<(Ident, StrExp)> {
        Ok((self.ident()?, self.structure_definition()?))
    }

    /// Parses `= strexp`, and the ascription that may precede it.
    fn structure_definition(&mut self) -> Result<StrExp> {
        let start = self.span();
        let ascription = self.ascription()?;
        let span = self.since(start);
        self.expect("=")?;
        let inner = self.structure()?;
        Ok(match ascription {
            Some((signature, opaque)) => StrExp {
                kind: StrExpKind::Ascribe { inner: Box::new(inner), signature, opaque },
                span,
            },
            None => inner,
        })
    }

    fn ascription(&mut self) -> Result<Option<(SigExp, bool)>> {
        let opaque = self.eat(":>");
        Ok(if opaque || self.eat(":") { Some((self.signature()?, opaque)) } else { None })
    }

    fn structure(&mut self) -> Result<StrExp> {
        let start = self.span();
        let kind = self.scoped(Self::atomic_structure)?;
        let mut inner = StrExp { kind, span: self.since(start) };
        while let Some((signature, opaque)) = self.ascription()? {
            self.grow()?;
            let kind = StrExpKind::Ascribe { inner: Box::new(inner), signature, opaque };
            inner = StrExp { kind, span: self.since(start) };
        }
        Ok(inner)
    }

    fn atomic_structure(&mut self) -> Result<StrExpKind> {
        let (kind, close) = if self.eat("struct") {
            (StrExpKind::Struct(self.declarations(Level::Structure)?), "end")
        } else if self.eat("let") {
            let decs = self.declarations(Level::Structure)?;
            self.expect("in")?;
            (StrExpKind::Let(decs, Box::new(self.structure()?)), "end")
        } else if !matches!(self.peek(), Token::Ident(..)) {
            return self.unexpected("a structure");
        } else if *self.ahead(1) == Token::Reserved("(") {
            let functor = self.ident()?;
            self.at += 1;
            let argument = match self.peek() {
                Token::Ident(..) | Token::Reserved("struct" | "let") => self.structure()?,
                _ => {
                    let decs = self.declarations(Level::Structure)?;
                    StrExp { kind: StrExpKind::Struct(decs), span: self.since(functor.span) }
                }
            };
            (StrExpKind::Apply(functor, Box::new(argument)), ")")
        } else {
            return Ok(StrExpKind::Ident(self.long_ident()?));
        };
        self.expect(close)?;
        Ok(kind)
    }

    pub fn functor_bind(&mut self) -> Result<Rc<FunctorBind>> {
        let name = self.ident()?;
        self.expect("(")?;
        let (param, signature) = match self.peek() {
            Token::Ident(..) => {
                self.structure_spec().map(|(param, signature)| (Some(param), signature))?
            }
            _ => (None, SigExp::Sig(self.specs()?)),
        };
        self.expect(")")?;
        Ok(Rc::new(FunctorBind { name, param, signature, body: self.structure_definition()? }))
    }

    pub fn signature_bind(&mut self) -> Result<(Ident, SigExp)> {
        let name = self.ident()?;
        self.expect("=")?;
        Ok((name, self.signature()?))
    }

    fn signature(&mut self) -> Result<SigExp> {
        let mut inner = if self.eat("sig") {
            let specs = self.nested(Self::specs)?;
            self.expect("end")?;
            SigExp::Sig(specs)
        } else if let Token::Ident(..) = self.peek() {
            SigExp::Ident(self.ident()?)
        } else {
            return self.unexpected("a signature");
        };
        while self.eat("where")
            || matches!(inner, SigExp::Where { .. })
                && *self.ahead(1) == Token::Reserved("type")
                && self.eat("and")
        {
            self.expect("type")?;
            self.grow()?;
            let (params, name) = (self.type_params()?, self.long_ident()?);
            self.expect("=")?;
            inner = SigExp::Where { inner: Box::new(inner), params, name, definition: self.ty()? };
        }
        Ok(inner)
    }

    fn structure_spec(&mut self) -> Result<(Ident, SigExp)> {
        let name = self.ident()?;
        self.expect(":")?;
        Ok((name, self.signature()?))
    }

    fn specs(&mut self) -> Result<Vec<Spec>> {
        let mut specs = Vec::new();
        loop {
            let (word, start) = (self.word(), self.span());
            self.at += 1;
            let spec = match word {
                ";" => continue,
                "val" => Spec::Val(self.separated("and", |p| {
                    let name = p.bound_ident()?;
                    p.expect(":")?;
                    Ok((name, p.ty()?))
                })?),
                "type" | "eqtype" => {
                    let equality = word == "eqtype";
                    let binds = self.separated("and", |p| {
                        Ok((p.type_head()?, if equality { None } else { p.after("=", Self::ty)? }))
                    })?;
                    Spec::Type { binds, equality }
                }
                "datatype" => match self.replication()? {
                    Some((name, original)) => Spec::Replicate(name, original),
                    None => Spec::Datatype(self.datatypes()?),
                },
                "exception" => Spec::Exception(self.separated("and", Self::constructor)?),
                "structure" => Spec::Structure(self.separated("and", Self::structure_spec)?),
                "include" => {
                    let mut signature = self.signature()?;
                    while let Token::Ident(..) = self.peek() {
                        specs.push(Spec::Include(signature, self.since(start)));
                        signature = SigExp::Ident(self.ident()?);
                    }
                    Spec::Include(signature, self.since(start))
                }
                "sharing" if self.eat("type") => Spec::ShareTypes(self.shared()?),
                "sharing" => Spec::ShareStructures(self.shared()?),
                _ => {
                    self.at -= 1;
                    return Ok(specs);
                }
            };
            specs.push(spec);
        }
    }

    fn shared(&mut self) -> Result<Vec<LongIdent>> {
        let names = self.separated("=", Self::long_ident)?;
        if names.len() == 1 { self.unexpected("`=`") } else { Ok(names) }
    }
}
