//! Parses kinds and types.

use super::lex::Class;
use super::parse::{Parsed, Parser, read_symbol};
use crate::*;

impl Parser<'_> {
    pub fn kind(&mut self) -> Parsed<Kind> {
        let first = if self.eat("(") {
            let inner = self.nested(Self::kind)?;
            self.expect(")")?;
            inner
        } else if self.eat("row") {
            Kind::Row(self.offset()?)
        } else if self.eat("ref") {
            if self.eat("?") { Kind::NullableRef } else { Kind::Ref }
        } else if self.eat("table") {
            if self.eat("?") { Kind::NullableTable } else { Kind::Table }
        } else {
            self.take(Class::Word, "a kind", |_, word| match word {
                "code" => Some(Kind::Code),
                "erased" => Some(Kind::Erased),
                "any" => Some(Kind::Any),
                _ => Scalar::from_mnemonic(word).map(Kind::Scalar),
            })?
        };
        Ok(if self.eat("->") { Kind::arrow(first, self.nested(Self::kind)?) } else { first })
    }

    fn offset(&mut self) -> Parsed<u32> {
        self.take(Class::Number, "an offset", |_, text| text.parse().ok().filter(|&n| n < 1 << 24))
    }

    /// Reads `<a: kind, ..>` and brings those variables into scope.
    pub fn binders(&mut self) -> Parsed<Box<[Kind]>> {
        self.expect("<")?;
        let kinds = self.list(">", |p| {
            let name = p.take(Class::Word, "a type variable", |_, word| Some(word))?;
            p.expect(":")?;
            let kind = p.kind()?;
            p.bound.push((name, kind));
            Ok(kind)
        })?;
        if kinds.is_empty() { self.error("no variable is bound") } else { Ok(kinds.into()) }
    }

    pub fn type_after(&mut self, mark: &str) -> Parsed<Type> {
        self.expect(mark)?;
        self.ty()
    }

    pub fn ty(&mut self) -> Parsed<Type> {
        self.nested(|p| match p.peek(0) {
            "forall" | "exists" | "lambda" => p.binder(),
            "fn" => p.code(),
            _ => {
                let left = p.operand()?;
                Ok(match () {
                    () if p.eat("=>") => Type::coercion(left, p.operand()?),
                    () if p.eat("&") => Type::with(left, p.operand()?),
                    () => left,
                })
            }
        })
    }

    fn binder(&mut self) -> Parsed<Type> {
        let word = self.peek(0);
        self.at += 1;
        let kinds = self.binders()?;
        let body = self.ty()?;
        self.bound.truncate(self.bound.len() - kinds.len());
        Ok(match word {
            "forall" => Type::new(Shape::Quantified(Quantifier::Forall, kinds, body)),
            "exists" => Type::new(Shape::Quantified(Quantifier::Exists, kinds, body)),
            _ => kinds.iter().rfold(body, |body, &kind| Type::new(Shape::Lambda(kind, body))),
        })
    }

    fn code(&mut self) -> Parsed<Type> {
        self.expect("fn")?;
        self.expect("(")?;
        let params = self.list(")", Self::ty)?;
        let result = self.eat("->").then(|| self.operand()).transpose()?;
        let throws = self.eat("throws").then(|| self.operand()).transpose()?;
        Ok(Type::code(&params, result, throws))
    }

    fn operand(&mut self) -> Parsed<Type> {
        let ty = self.atom().and_then(|atom| self.suffixes(atom))?;
        if ty.depth() > Type::MAX_DEPTH {
            return self.error(format!("a type's depth is limited to {}", Type::MAX_DEPTH));
        }
        Ok(ty)
    }

    fn suffixes(&mut self, ty: Type) -> Parsed<Type> {
        let longer = match self.peek(0) {
            "?" => self.expect("?").map(|()| ty.nullable())?,
            "(" => ty.apply(self.bracketed()?),
            _ => return Ok(ty),
        };
        self.nested(|p| p.suffixes(longer))
    }

    fn bracketed(&mut self) -> Parsed<Type> {
        let ty = self.type_after("(")?;
        self.expect(")")?;
        Ok(ty)
    }

    fn atom(&mut self) -> Parsed<Type> {
        Ok(match self.peek(0) {
            "(" => self.bracketed()?,
            "{" => Type::new(Shape::Record(self.row(0)?)),
            _ if self.class() == Class::TypeName => self.named()?,
            _ if self.eat("table") => Type::new(Shape::Table(self.row(0)?)),
            _ if self.eat("row") => {
                let offset = self.offset()?;
                self.row(offset)?
            }
            _ if self.eat("sum") => {
                self.expect("(")?;
                Type::new(Shape::Sum(TypeList::new(&self.list(")", |p| p.row(1))?)))
            }
            _ if self.eat("tag") => self.bracketed()?.tag(),
            _ if self.eat("weak") => self.bracketed()?.weak(),
            // The word is not reserved.
            _ if !self.is_variable("vector") && self.eat("vector") => {
                match self.bracketed()?.as_scalar() {
                    Some(lane) => Type::new(Shape::Vector(lane)),
                    None => return self.expected("a vector of numbers before this"),
                }
            }
            _ => self.take(Class::Word, "a type", |p, word| {
                match p.bound.iter().rev().enumerate().find(|(_, (name, _))| *name == word) {
                    Some((index, &(_, kind))) => Some(Type::bound(index as u32, kind)),
                    None => {
                        Scalar::from_mnemonic(word).map(Type::scalar).or(p.vars.get(word).copied())
                    }
                }
            })?,
        })
    }

    fn is_variable(&self, word: &str) -> bool {
        self.vars.contains_key(word) || self.bound.iter().any(|(name, _)| *name == word)
    }

    fn named(&mut self) -> Parsed<Type> {
        let name = read_symbol(self.peek(0));
        if let Some(&ty) = name.and_then(|name| self.aliases.get(&name)) {
            self.at += 1;
            return Ok(ty);
        }
        let (name, kind) = self.take(Class::TypeName, "a defined type", |p, _| {
            name.zip(p.type_kinds.get(&name?).copied())
        })?;
        let arguments = if self.eat("(") { self.list(")", Self::ty)? } else { Vec::new() };
        Ok(Type::named(name, kind, &arguments))
    }

    fn row(&mut self, offset: u32) -> Parsed<Type> {
        self.expect("{")?;
        let mut fields = Vec::new();
        let tail = loop {
            match self.peek(0) {
                "}" => break Tail::End,
                "|" => break Tail::Open(self.type_after("|")?),
                _ if !fields.is_empty() => self.expect(",")?,
                _ => {}
            }
            if self.eat("[") {
                let element = self.field()?;
                self.expect("]")?;
                break Tail::Elements(element);
            }
            fields.push(self.field()?);
        };
        self.expect("}")?;
        Ok(Type::row(offset, fields, tail))
    }

    fn field(&mut self) -> Parsed<Field> {
        let once = self.peek(1) == "mut" && self.eat("once");
        Ok(Field { once, mutable: self.eat("mut"), ty: self.ty()? })
    }
}
