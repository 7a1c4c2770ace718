//! Parses the extensions that reach outside ML: `_import`, `_struct`, `_union` and the Basis's
//! `_prim`.

use super::ast::{Aggregate, Dec, ExpKind, Literal, Name};
use super::{lexer::Token, parser::Parser};
use crate::source::{Result, error};

/// MLton's. None of them changes a call on our targets.
const ATTRIBUTES: [&str; 8] =
    ["cdecl", "stdcall", "external", "private", "public", "impure", "pure", "reentrant"];

impl Parser {
    /// Parses an expression that starts with one of the words with an underscore.
    pub fn extension(&mut self) -> Result<ExpKind> {
        let (word, start) = (self.word(), self.span());
        if word != "_import" && !(word == "_prim" && self.library) {
            return error(start, format!("the extension `{word}` is not supported"));
        }
        let Token::Literal(Literal::String(name)) = self.ahead(1) else {
            return error(start, "`_import *`, a call through a pointer, is not supported");
        };
        let name: Name = String::from_utf8_lossy(name).into();
        self.at += 1;
        if self.library {
            self.at += 1;
            self.expect(":")?;
            let form = if word == "_prim" { ExpKind::Primitive } else { ExpKind::TrustedImport };
            return Ok(form(name, self.ty()?));
        }
        let is_letter = |letter: char| letter.is_ascii_alphanumeric() || "_$".contains(letter);
        if !name.starts_with(|first: char| !first.is_ascii_digit()) || !name.chars().all(is_letter)
        {
            return error(self.span(), "this is not the name of a C function");
        }
        self.at += 1;
        while let Token::Ident(_, attribute) = self.peek() {
            if !ATTRIBUTES.contains(&&**attribute) {
                return error(
                    self.span(),
                    format!("`{attribute}` is not an attribute of `_import`"),
                );
            }
            self.at += 1;
        }
        self.expect(":")?;
        let ty = self.ty()?;
        // At the top level the semicolon may also be what lets an expression come next.
        if !self.is_outermost() || *self.ahead(1) == Token::Reserved("and") {
            self.eat(";");
        }
        Ok(ExpKind::Import(name, ty))
    }

    /// Parses `Name = {field : type, field : type [count]} and ...`.
    pub fn aggregates(&mut self, mut is_union: bool) -> Result<Dec> {
        let aggregates = self.separated("and", |p| {
            is_union = p.eat("_union") || !p.eat("_struct") && is_union;
            let name = p.ident()?;
            p.expect("=")?;
            p.expect("{")?;
            let fields = p.separated(",", |p| {
                let label = p.ident()?;
                p.expect(":")?;
                Ok((label, p.ty()?, p.after("[", Self::element_count)?.unwrap_or(1)))
            })?;
            p.expect("}")?;
            Ok(Aggregate { name, is_union, fields })
        })?;
        Ok(Dec::Aggregates(aggregates))
    }

    fn element_count(&mut self) -> Result<u32> {
        let count = match self.peek() {
            Token::Literal(Literal::Int(count)) => count.to_i128().and_then(|n| n.try_into().ok()),
            _ => None,
        };
        let Some(count) = count else { return self.unexpected("a number of elements") };
        self.at += 1;
        self.expect("]").map(|()| count)
    }
}
