//! Parses a module's definitions. Names may be used before they are defined, except for aliases
//! and positions.

use super::lex::{Class, Token, tokens, unquote};
use super::{MAGIC, VERSION};
use crate::*;
use rustc_hash::FxHashMap;
use std::fmt;
use std::str::FromStr;

/// How deeply types and constants may nest.
const MAX_NESTING: u32 = 500;

/// How many inlined calls a position may lie in.
const MAX_FRAMES: usize = 500;

#[derive(Debug)]
pub struct ParseError {
    pub line: u32,
    pub column: u32,
    pub message: String,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for ParseError {}

/// The line of the text on which each place of a module stands.
#[derive(Default)]
pub struct Lines {
    pub(super) places: FxHashMap<Place, u32>,
    pub(super) insts: FxHashMap<(FuncId, Block), Vec<u32>>,
}

impl Lines {
    pub fn of(&self, place: Place) -> u32 {
        let line = match place {
            Place::Inst(function, block, index) => {
                self.insts.get(&(function, block)).and_then(|lines| lines.get(index))
            }
            _ => self.places.get(&place),
        };
        line.copied().unwrap_or(1)
    }
}

pub(super) type Parsed<T> = Result<T, ParseError>;

pub fn parse(text: &str) -> Result<(Module, Lines), ParseError> {
    if u32::try_from(text.len()).is_err() {
        return Err(ParseError { line: 1, column: 1, message: "the text exceeds 4 GB".into() });
    }
    let mut parser = Parser { text, tokens: tokens(text), ..Parser::default() };
    parser.version()?;
    let start = parser.at;
    parser.declare_names()?;
    parser.at = start;
    while parser.class() != Class::End {
        parser.definition()?;
    }
    Ok((parser.module, parser.lines))
}

#[derive(Default)]
pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    pub at: usize,
    nesting: u32,
    /// How many entries the tables of the bodies so far need.
    pub table_entries: usize,
    module: Module,
    pub lines: Lines,
    /// What each `@name` stands for: `Op::Function` or `Op::Global`.
    names: FxHashMap<Symbol, Op>,
    pub type_kinds: FxHashMap<Symbol, Kind>,
    pub aliases: FxHashMap<Symbol, Type>,
    pub positions: FxHashMap<&'a str, Pos>,
    /// The variables bound around the type being read, outermost first.
    pub bound: Vec<(&'a str, Kind)>,
    /// The variables of the body being read.
    pub vars: FxHashMap<&'a str, Type>,
}

impl<'a> Parser<'a> {
    fn token(&self, ahead: usize) -> Token {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn class(&self) -> Class {
        self.token(0).class
    }

    pub fn line(&self) -> u32 {
        self.token(0).line
    }

    pub fn starts_line(&self) -> bool {
        self.at == 0 || self.tokens.get(self.at - 1).is_some_and(|last| last.line != self.line())
    }

    pub fn peek(&self, ahead: usize) -> &'a str {
        let token = self.token(ahead);
        self.text.get(token.start as usize..token.end as usize).unwrap_or("")
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Parsed<T> {
        let token = self.token(0);
        let before = &self.text.as_bytes()[..token.start as usize];
        let column = before.iter().rev().take_while(|&&byte| byte != b'\n').count() as u32 + 1;
        Err(ParseError { line: token.line, column, message: message.into() })
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        match self.class() {
            Class::End => self.error(format!("expected {what}, but the text ends")),
            _ => self.error(format!("expected {what}, found `{:.60}`", self.peek(0))),
        }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    /// Takes a token of this class, if `read` makes sense of it.
    pub fn take<T>(
        &mut self,
        class: Class,
        what: &str,
        read: impl FnOnce(&Self, &'a str) -> Option<T>,
    ) -> Parsed<T> {
        let value = if self.class() == class { read(self, self.peek(0)) } else { None };
        let Some(value) = value else { return self.expected(what) };
        self.at += 1;
        Ok(value)
    }

    pub fn number<T: FromStr>(&mut self) -> Parsed<T> {
        self.take(Class::Number, "a number in range", |_, text| text.parse().ok())
    }

    pub fn symbol(&mut self, class: Class, what: &str) -> Parsed<Symbol> {
        self.take(class, what, |_, text| read_symbol(text))
    }

    /// Items between commas, up to and including `close`.
    pub fn list<T>(
        &mut self,
        close: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return self.expected(&format!("`,` or `{close}`"));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return self.error(format!("nesting is limited to {MAX_NESTING} levels"));
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    pub fn name(&mut self) -> Parsed<Op> {
        self.take(Class::GlobalName, "a defined `@name`", Self::lookup)
    }

    fn lookup(&self, text: &str) -> Option<Op> {
        self.names.get(&read_symbol(text)?).copied()
    }

    pub fn function(&mut self) -> Parsed<FuncId> {
        self.take(Class::GlobalName, "a defined function", |p, text| p.lookup(text)?.function())
    }

    pub fn global(&mut self) -> Parsed<GlobalId> {
        self.take(Class::GlobalName, "a defined global", |p, text| p.lookup(text)?.global())
    }

    fn version(&mut self) -> Parsed<()> {
        if !self.eat(MAGIC) {
            return self.error(format!("this is not IL text, which starts `{MAGIC} {VERSION}`"));
        }
        let message = format!("IL version {VERSION}, the only one that this jflint reads");
        self.take(Class::Number, &message, |_, text| (text.parse() == Ok(VERSION)).then_some(()))
    }

    /// Gives every function and global its number, and every named type its kind.
    fn declare_names(&mut self) -> Parsed<()> {
        while self.class() != Class::End {
            let word = if self.starts_line() { self.peek(0) } else { "" };
            self.at += 1;
            let (at, named) = (self.at, self.class() == Class::GlobalName);
            let is_new = match word {
                "type" => {
                    let (name, _, kind) = self.type_header()?;
                    self.bound.clear();
                    self.type_kinds.insert(name, kind).is_none()
                }
                "fn" | "data" | "coercion" | "tag" | "family" | "key" | "import" if named => {
                    let name = self.symbol(Class::GlobalName, "a name")?;
                    let op = match word {
                        "fn" => Op::Function(self.module.declare(name, Type::i32())),
                        _ => Op::Global(
                            self.module.defs.add_global(name, GlobalDef::Key(Type::i32())),
                        ),
                    };
                    self.names.insert(name, op).is_none()
                }
                _ => true,
            };
            if !is_new {
                self.at = at;
                return self.error(format!("`{}` is defined twice", self.peek(0)));
            }
        }
        Ok(())
    }

    /// Leaves the parameters in scope.
    fn type_header(&mut self) -> Parsed<(Symbol, Box<[Kind]>, Kind)> {
        let name = self.symbol(Class::TypeName, "a type's name")?;
        let params = if self.peek(0) == "<" { self.binders()? } else { Box::default() };
        self.expect(":")?;
        Ok((name, params, self.kind()?))
    }

    fn definition(&mut self) -> Parsed<()> {
        let line = self.line();
        if !self.starts_line() {
            return self.expected("a new line");
        }
        let word = self.take(Class::Word, "a definition", |_, word| Some(word))?;
        let mut place = Place::Module;
        match word {
            "alias" => {
                let name = self.symbol(Class::TypeName, "a type's name")?;
                let ty = self.type_after("=")?;
                if self.type_kinds.contains_key(&name) || self.aliases.insert(name, ty).is_some() {
                    return self.error(format!("`{name}` is defined twice"));
                }
                self.module.defs.aliases.push((name, ty));
            }
            "type" => {
                let (name, params, kind) = self.type_header()?;
                let body = self.type_after("=")?;
                self.bound.clear();
                self.module.defs.types.insert(name, TypeDef { params, kind, body });
                place = Place::Type(name);
            }
            "entry" => self.module.defs.entry = Some(self.function()?),
            "stack" => self.module.defs.stack_bytes = Some(self.number()?),
            "faults" => {
                let exception = self.ty()?;
                self.expect("=")?;
                let stack_overflow = self.function()?;
                self.expect(",")?;
                let out_of_memory = self.function()?;
                self.module.defs.faults.push(Faults { exception, stack_overflow, out_of_memory });
            }
            "position" => return self.position_definition(),
            "fn" => {
                let id = self.function()?;
                let hints = [
                    ("inline", Inline::Always),
                    ("noinline", Inline::Never),
                    ("source", Inline::Source),
                    ("stage", Inline::Stage),
                ];
                let hint = hints.into_iter().find(|(word, _)| self.eat(word));
                self.module.defs.functions[id].inline = hint.map_or(Inline::Auto, |hint| hint.1);
                let heat = [("cold", Heat::Cold), ("hot", Heat::Hot)]
                    .into_iter()
                    .find(|(word, _)| self.eat(word));
                self.module.defs.functions[id].heat = heat.map_or(Heat::Unknown, |heat| heat.1);
                self.module.defs.functions[id].ty = self.type_after(":")?;
                self.module.bodies[id] = self.body(Some(id))?;
                place = Place::Function(id);
            }
            "data" | "coercion" | "tag" | "family" | "key" | "import" => {
                let id = self.global()?;
                self.module.defs.globals[id].def = self.global_def(word)?;
                place = Place::Global(id);
            }
            _ => {
                self.at -= 1;
                return self.expected("a definition");
            }
        }
        self.lines.places.insert(place, line);
        Ok(())
    }

    fn position_definition(&mut self) -> Parsed<()> {
        let name = self.take(Class::Position, "`!number`", |_, text| Some(text))?;
        self.expect("=")?;
        let position = Position {
            function: self.symbol(Class::String, "a function's name")?,
            file: self.symbol(Class::String, "a file's name")?,
            line: self.number()?,
            column: self.number()?,
            caller: self.position()?,
        };
        if position.caller.frames().count() >= MAX_FRAMES {
            return self.error(format!("a position is limited to {MAX_FRAMES} frames"));
        }
        self.positions.insert(name, position.into());
        Ok(())
    }

    fn global_def(&mut self, word: &str) -> Parsed<GlobalDef> {
        let ty = self.type_after(":")?;
        Ok(match word {
            "data" => GlobalDef::Data(self.data(ty)?),
            "coercion" => GlobalDef::Coercion(ty, Box::new(self.body(None)?)),
            "tag" if self.eat("=") => {
                let family = self.global()?;
                self.expect("(")?;
                let argument = self.global()?;
                self.expect(")")?;
                GlobalDef::AppliedTag { ty, family, argument }
            }
            "tag" => {
                let secondary = self.eat("secondary");
                let parents = self.clauses("parent", "by", Self::constant)?;
                let parents = parents.into_iter().map(|(tag, coercion)| Parent { tag, coercion });
                let entries = self.clauses("maps", "to", Self::constant)?;
                GlobalDef::Tag(TagDef { ty, secondary, parents: parents.collect(), entries })
            }
            "family" => {
                self.expect("by")?;
                let variance = self.global()?;
                let parents = self.clauses("parent", "by", Self::global)?;
                GlobalDef::Family(Family { function: ty, variance, parents })
            }
            "key" => GlobalDef::Key(ty),
            _ => {
                let Some(signature) = ty.as_code() else {
                    return self.error("an import must be a `fn`");
                };
                self.expect("=")?;
                GlobalDef::Import(Import {
                    symbol: self.symbol(Class::String, "a C name")?,
                    signature,
                })
            }
        })
    }

    /// Any number of `first @global second item`.
    fn clauses<T>(
        &mut self,
        first: &str,
        second: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<(GlobalId, T)>> {
        let mut clauses = Vec::new();
        while self.eat(first) {
            let global = self.global()?;
            self.expect(second)?;
            clauses.push((global, item(self)?));
        }
        Ok(clauses)
    }

    fn data(&mut self, ty: Type) -> Parsed<Data> {
        self.expect("=")?;
        self.expect("{")?;
        let fields = self.list("}", Self::constant)?;
        let elements = if self.eat("[") {
            Some(Elements::Values(self.list("]", Self::constant)?))
        } else if self.class() == Class::String {
            Some(Elements::Bytes(self.take(Class::String, "bytes", |_, text| unquote(text))?))
        } else {
            None
        };
        Ok(Data { ty, fields, elements })
    }

    fn constant(&mut self) -> Parsed<Const> {
        let op = self.op()?;
        let args =
            if self.eat("(") { self.nested(|p| p.list(")", Self::constant))? } else { vec![] };
        Ok(Const { op, args })
    }
}

pub(super) fn read_symbol(token: &str) -> Option<Symbol> {
    Some(String::from_utf8(unquote(token)?).ok()?.into())
}
