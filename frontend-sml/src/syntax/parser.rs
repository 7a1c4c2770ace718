//! The state of the recursive-descent parser: tokens, identifiers, lists and infix resolution.

use super::ast::{Dec, Ident, Literal, LongIdent, Name};
use super::lexer::{self, Token};
use crate::limits::{self, NESTING};
use crate::source::{File, Result, Span, error};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Fixity {
    Nonfix,
    Infix { precedence: u8, right: bool },
}

pub type Fixities = FxHashMap<Name, Fixity>;

/// Parses a file into its top-level declarations, grouped by semicolons, and the fixities that it
/// leaves declared.
pub fn parse(file: &File, outer: Fixities) -> Result<(Vec<Vec<Dec>>, Fixities)> {
    let mut parser = Parser {
        tokens: lexer::tokens(file)?,
        at: 0,
        fixities: vec![outer, Fixities::default()],
        unguarded: Vec::new(),
        library: file.library,
        depth: 0,
        height: 0,
    };
    let program = parser.program()?;
    Ok((program, parser.fixities.pop().unwrap_or_default()))
}

pub(super) struct Parser {
    tokens: Vec<(Token, Span)>,
    pub at: usize,
    pub fixities: Vec<Fixities>,
    /// The type variables met so far in the innermost value declaration.
    pub unguarded: Vec<Name>,
    pub library: bool,
    depth: u32,
    /// The height of the tree that has been parsed so far at this depth.
    height: u32,
}

impl Parser {
    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> &Token {
        self.tokens.get(self.at + distance).map_or(&Token::End, |(token, _)| token)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at.min(self.tokens.len() - 1)].1
    }

    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.max(1) - 1].1)
    }

    /// The reserved word that comes next, or the empty string.
    pub fn word(&self) -> &'static str {
        if let Token::Reserved(word) = self.peek() { word } else { "" }
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.word() == word;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, word: &str) -> Result<()> {
        if self.eat(word) { Ok(()) } else { self.unexpected(&format!("`{word}`")) }
    }

    pub fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let found = match self.peek() {
            Token::Reserved(word) => format!("`{word}`"),
            Token::Ident(_, name) if self.infix().is_some() => {
                format!("the infix operator `{name}`")
            }
            Token::Ident(_, name) | Token::TypeVar(name) => format!("`{name}`"),
            Token::Literal(_) => "a constant".into(),
            Token::End => "the end of the file".into(),
        };
        error(self.span(), format!("syntax error: expected {wanted}, found {found}"))
    }

    /// Parses what follows `word`, if that comes next.
    pub fn after<T>(
        &mut self,
        word: &str,
        item: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.eat(word).then(|| item(self)).transpose()
    }

    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses any number of items between commas, and the closing bracket.
    pub fn until<T>(
        &mut self,
        close: &str,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = if self.word() == close { Vec::new() } else { self.separated(",", item)? };
        self.expect(close)?;
        Ok(items)
    }

    pub fn nested<T>(&mut self, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let result = self.check_nesting(0).and_then(|()| self.part(1, item));
        self.depth -= 1;
        result
    }

    /// Parses a part of the current tree, which hangs `levels` below its root.
    fn part<T>(&mut self, levels: u32, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let others = std::mem::take(&mut self.height);
        let result = item(self);
        self.height = others.max(self.height + levels);
        result
    }

    /// Notes that a loop puts a new root above the current tree.
    pub fn grow(&mut self) -> Result<()> {
        self.height += 1;
        self.check_nesting(self.height)
    }

    fn check_nesting(&self, height: u32) -> Result<()> {
        limits::check_stack(self.span());
        if self.depth + height > NESTING {
            return error(self.span(), format!("nesting is limited to {NESTING} levels"));
        }
        Ok(())
    }

    /// Whether the expression being parsed is the whole right side of a top-level declaration.
    pub fn is_outermost(&self) -> bool {
        self.depth == 1
    }

    /// Confines the fixity declarations that `item` meets.
    pub fn scoped<T>(&mut self, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.fixities.push(Fixities::default());
        let result = self.nested(item);
        self.fixities.pop();
        result
    }

    pub fn long_ident(&mut self) -> Result<LongIdent> {
        let (path, name) = match self.peek() {
            Token::Ident(path, name) => (path.clone(), name.clone()),
            _ => return self.unexpected("an identifier"),
        };
        let span = self.span();
        self.at += 1;
        Ok(LongIdent { path, name, span })
    }

    pub fn ident(&mut self) -> Result<Ident> {
        let LongIdent { path, name, span } = self.long_ident()?;
        if !path.is_empty() {
            return error(span, "syntax error: a qualified name is not allowed here");
        }
        Ok(Ident { name, span })
    }

    /// An identifier in an expression, where `=` is one too.
    pub fn value_ident(&mut self) -> Result<LongIdent> {
        let span = self.span();
        if self.eat("=") { Ok(Ident { name: "=".into(), span }.into()) } else { self.long_ident() }
    }

    /// The name in a binding, where `op` is optional.
    pub fn bound_ident(&mut self) -> Result<Ident> {
        self.eat("op");
        self.ident()
    }

    pub fn label(&mut self) -> Result<Ident> {
        let span = self.span();
        match self.peek() {
            Token::Literal(Literal::Int(number)) => match number.to_i128() {
                Some(number @ 1..) => {
                    self.at += 1;
                    Ok(Ident { name: number.to_string().into(), span })
                }
                _ => error(span, "syntax error: a numeric label must be positive"),
            },
            Token::Ident(..) => self.ident(),
            _ => self.unexpected("a label"),
        }
    }

    /// The precedence of the next token and whether it associates to the right, if it is infix.
    pub fn infix(&self) -> Option<(u8, bool)> {
        let name = match self.peek() {
            Token::Ident(path, name) if path.is_empty() => name,
            Token::Reserved("=") => "=",
            _ => return None,
        };
        match self.fixities.iter().rev().find_map(|scope| scope.get(name))? {
            Fixity::Nonfix => None,
            Fixity::Infix { precedence, right } => Some((*precedence, *right)),
        }
    }

    /// Parses operands between infix operators. `=` is an operator only if `equals` is set.
    pub fn operators<T>(
        &mut self,
        equals: bool,
        operand: fn(&mut Self) -> Result<T>,
        apply: fn(T, LongIdent, T) -> T,
    ) -> Result<T> {
        let mut waiting: Vec<(T, LongIdent, (u8, bool))> = Vec::new();
        let mut last = operand(self)?;
        loop {
            let next = self.infix().filter(|_| equals || self.word() != "=");
            while let Some((_, _, (precedence, right))) = waiting.last() {
                match next {
                    Some((next, to_right)) if next == *precedence && to_right != *right => {
                        let message =
                            "operators of the same precedence associate in opposite directions";
                        return error(self.span(), message);
                    }
                    Some((next, _)) if next > *precedence || next == *precedence && *right => break,
                    _ => {}
                }
                let (left, operator, _) = waiting.pop().expect("just inspected");
                last = apply(left, operator, last);
            }
            let Some(fixity) = next else { return Ok(last) };
            waiting.push((last, self.value_ident()?, fixity));
            last = self.part(0, operand)?;
            self.grow()?;
        }
    }
}
