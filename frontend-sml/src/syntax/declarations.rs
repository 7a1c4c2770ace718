//! Parses programs and the declarations of the core language.

use super::ast::*;
use super::lexer::Token;
use super::parser::{Fixities, Fixity, Parser};
use crate::source::{Result, error};

/// Where a declaration stands, which decides the forms that it may take.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Core,
    Structure,
    Top,
}

impl Parser {
    pub fn program(&mut self) -> Result<Vec<Vec<Dec>>> {
        let mut groups = Vec::new();
        while *self.peek() != Token::End {
            let start = self.at;
            let mut decs = Vec::new();
            while self.declaration(Level::Top, &mut decs)? {}
            if self.at == start && self.word() != ";" {
                decs.push(self.top_level_expression()?);
            }
            if !self.eat(";") && *self.peek() != Token::End {
                return self.unexpected("a declaration");
            }
            groups.push(decs);
        }
        Ok(groups)
    }

    fn top_level_expression(&mut self) -> Result<Dec> {
        let (unguarded, exp) = self.guarding(Self::expression)?;
        let span = exp.span;
        let it = Pat { kind: PatKind::Ident(Ident { name: "it".into(), span }.into()), span };
        let vars = TypeVars { explicit: Vec::new(), unguarded };
        Ok(Dec::Val { vars, plain: vec![(it, exp)], recursive: Vec::new() })
    }

    pub fn core_declarations(&mut self) -> Result<Vec<Dec>> {
        self.declarations(Level::Core)
    }

    pub fn declarations(&mut self, level: Level) -> Result<Vec<Dec>> {
        let mut decs = Vec::new();
        while self.eat(";") || self.declaration(level, &mut decs)? {}
        Ok(decs)
    }

    /// Parses one declaration, if one comes next.
    fn declaration(&mut self, level: Level, decs: &mut Vec<Dec>) -> Result<bool> {
        let word = self.word();
        self.at += 1;
        let kind = match word {
            "val" => self.val()?,
            "fun" => {
                let explicit = self.type_params()?;
                let (unguarded, binds) = self.guarding(|p| p.separated("and", Self::function))?;
                Dec::Fun(TypeVars { explicit, unguarded }, binds)
            }
            "type" => Dec::Type(self.guarding(Self::type_binds)?.1),
            "datatype" => match self.replication()? {
                Some((name, original)) => Dec::Replicate(name, original),
                None => Dec::Datatype(self.datatypes()?),
            },
            "abstype" => {
                let datatypes = self.datatypes()?;
                self.expect("with")?;
                let body = self.nested(Self::core_declarations)?;
                self.expect("end")?;
                Dec::Abstype(datatypes, body)
            }
            "exception" => Dec::Exception(self.separated("and", Self::exception)?),
            "local" => self.local(level)?,
            "open" => {
                let mut names = vec![self.long_ident()?];
                while let Token::Ident(..) = self.peek() {
                    names.push(self.long_ident()?);
                }
                Dec::Open(names)
            }
            "infix" | "infixr" | "nonfix" => return self.fixity(word).map(|()| true),
            "structure" if level >= Level::Structure => {
                Dec::Structure(self.separated("and", Self::structure_bind)?)
            }
            "signature" if level == Level::Top => {
                Dec::Signature(self.separated("and", Self::signature_bind)?)
            }
            "functor" if level == Level::Top => {
                Dec::Functor(self.separated("and", Self::functor_bind)?)
            }
            "_struct" | "_union" => self.aggregates(word == "_union")?,
            "_overload" if self.library => {
                let name = self.ident()?;
                self.expect(":")?;
                let ty = self.ty()?;
                self.expect("as")?;
                Dec::Overload(name, ty, self.separated("and", Self::long_ident)?)
            }
            _ => {
                self.at -= 1;
                return Ok(false);
            }
        };
        decs.push(kind);
        Ok(true)
    }

    /// Collects the type variables that `item` meets, and hides them from the enclosing
    /// declaration.
    fn guarding<T>(&mut self, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<(Vec<Name>, T)> {
        let outer = std::mem::take(&mut self.unguarded);
        let parsed = item(self)?;
        Ok((std::mem::replace(&mut self.unguarded, outer), parsed))
    }

    fn val(&mut self) -> Result<Dec> {
        let explicit = self.type_params()?;
        let (mut plain, mut recursive) = (Vec::new(), Vec::new());
        let mut is_recursive = false;
        let (unguarded, _) = self.guarding(|p| {
            p.separated("and", |p| {
                while p.eat("rec") {
                    is_recursive = true;
                }
                let pat = p.pattern()?;
                p.expect("=")?;
                if is_recursive { &mut recursive } else { &mut plain }.push((pat, p.expression()?));
                Ok(())
            })
        })?;
        Ok(Dec::Val { vars: TypeVars { explicit, unguarded }, plain, recursive })
    }

    fn function(&mut self) -> Result<FunBind> {
        let mut first: Option<(Ident, usize)> = None;
        let clauses = self.separated("|", |p| {
            let (name, params) = p.clause_head()?;
            let (expected, arity) = first.get_or_insert((name.clone(), params.len()));
            if expected.name != name.name {
                return error(
                    name.span,
                    format!(
                        "this clause defines `{}`, but the first defines `{}`",
                        name.name, expected.name
                    ),
                );
            }
            if *arity != params.len() {
                return error(
                    p.since(name.span),
                    format!("the clauses of `{}` differ in their number of arguments", name.name),
                );
            }
            let result = p.after(":", Self::ty)?;
            p.expect("=")?;
            Ok(Clause { params, result, body: p.expression()? })
        })?;
        Ok(FunBind { name: first.expect("there is a first clause").0, clauses })
    }

    /// Parses `f p1 ... pn`, `p1 f p2` or `(p1 f p2) p3 ... pn`.
    fn clause_head(&mut self) -> Result<(Ident, Vec<Pat>)> {
        let first = self.atomic_pattern()?;
        if self.infix().is_some() && self.word() != "=" {
            let name = self.ident()?;
            let second = self.atomic_pattern()?;
            let span = self.since(first.span);
            return Ok((name, vec![Pat { kind: PatKind::Tuple(vec![first, second]), span }]));
        }
        let (name, mut params) = match first.kind {
            PatKind::Ident(name) if name.path.is_empty() => (name, vec![self.atomic_pattern()?]),
            PatKind::Con(name, pair) if name.span.start > pair.span.start => (name, vec![*pair]),
            _ => return error(first.span, "syntax error: expected the name of a function"),
        };
        while self.at_atomic_pattern() {
            params.push(self.atomic_pattern()?);
        }
        Ok((Ident { name: name.name, span: name.span }, params))
    }

    pub fn type_head(&mut self) -> Result<TypeHead> {
        Ok(TypeHead { params: self.type_params()?, name: self.ident()? })
    }

    fn type_binds(&mut self) -> Result<Vec<TypeBind>> {
        self.separated("and", |p| {
            let head = p.type_head()?;
            p.expect("=")?;
            Ok((head, p.ty()?))
        })
    }

    pub fn replication(&mut self) -> Result<Option<(Ident, LongIdent)>> {
        if *self.ahead(2) != Token::Reserved("datatype") {
            return Ok(None);
        }
        let name = self.ident()?;
        self.expect("=")?;
        self.expect("datatype")?;
        Ok(Some((name, self.long_ident()?)))
    }

    pub fn datatypes(&mut self) -> Result<Datatypes> {
        let parsed = self.guarding(|p| {
            let binds = p.separated("and", |p| {
                let head = p.type_head()?;
                p.expect("=")?;
                Ok((head, p.separated("|", Self::constructor)?))
            })?;
            Ok(Datatypes {
                binds,
                withtype: p.after("withtype", Self::type_binds)?.unwrap_or_default(),
            })
        })?;
        Ok(parsed.1)
    }

    pub fn constructor(&mut self) -> Result<ConBind> {
        Ok((self.bound_ident()?, self.after("of", Self::ty)?))
    }

    fn exception(&mut self) -> Result<(Ident, ExnBind)> {
        let (name, argument) = self.constructor()?;
        if argument.is_none() && self.eat("=") {
            self.eat("op");
            return Ok((name, ExnBind::Copy(self.long_ident()?)));
        }
        Ok((name, ExnBind::New(argument)))
    }

    fn local(&mut self, level: Level) -> Result<Dec> {
        let (kind, exported) = self.scoped(|p| {
            let hidden = p.declarations(level)?;
            p.expect("in")?;
            p.fixities.push(Fixities::default());
            let visible = p.declarations(level)?;
            p.expect("end")?;
            Ok((Dec::Local(hidden, visible), p.fixities.pop().unwrap_or_default()))
        })?;
        self.innermost_fixities().extend(exported);
        Ok(kind)
    }

    fn innermost_fixities(&mut self) -> &mut Fixities {
        self.fixities.last_mut().expect("the file has a scope")
    }

    fn fixity(&mut self, word: &str) -> Result<()> {
        let mut precedence = 0;
        if let Token::Literal(Literal::Int(number)) = self.peek()
            && word != "nonfix"
        {
            let Some(digit @ 0..=9) = number.to_i128() else {
                return error(self.span(), "a precedence must be between 0 and 9");
            };
            precedence = digit as u8;
            self.at += 1;
        }
        let fixity = match word {
            "nonfix" => Fixity::Nonfix,
            _ => Fixity::Infix { precedence, right: word == "infixr" },
        };
        loop {
            let name = self.value_ident()?.name;
            self.innermost_fixities().insert(name, fixity);
            if !matches!(self.peek(), Token::Ident(..) | Token::Reserved("=")) {
                return Ok(());
            }
        }
    }
}
