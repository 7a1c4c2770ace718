//! Parses OCaml's type expressions and definitions.

use super::lexer::Token;
use crate::Name;
use crate::report::Location;

#[derive(Clone)]
pub enum TypeExpression {
    Variable(Name),
    /// A name such as `M.t`, and its arguments.
    Apply(String, Vec<TypeExpression>),
    Tuple(Vec<TypeExpression>),
    Arrow(Box<TypeExpression>, Box<TypeExpression>),
    /// A polymorphic variant, and whether any of its constructors may have an argument.
    Polymorphic(bool),
    /// Marked `[@unboxed]` or `[@untagged]`.
    Raw(Box<TypeExpression>),
    /// An object, a module or an extension.
    Opaque,
}

pub enum Definition {
    Abstract,
    Alias(TypeExpression),
    Record(Vec<TypeExpression>),
    /// The fields of each constructor.
    Variant(Vec<Vec<TypeExpression>>),
    /// Extensible, or not understood.
    Opaque,
}

const KEYWORDS: [&str; 21] = [
    "and",
    "as",
    "begin",
    "class",
    "constraint",
    "end",
    "exception",
    "external",
    "in",
    "include",
    "let",
    "method",
    "module",
    "mutable",
    "of",
    "open",
    "private",
    "type",
    "val",
    "with",
    "inherit",
];
pub const MAX_NESTING: usize = 200;

pub struct Parser<'s> {
    tokens: Vec<(Token<'s>, Location)>,
    position: usize,
    nesting: usize,
    /// The variables that `as` has tied to a type, which are therefore not polymorphic.
    tied: Vec<(Name, TypeExpression)>,
}

fn lowercase(token: Token<'_>) -> Option<&str> {
    let Token::Word(word) = token else { return None };
    (word.starts_with(|c: char| c.is_lowercase() || c == '_') && !KEYWORDS.contains(&word))
        .then_some(word)
}

impl<'s> Parser<'s> {
    pub fn new(tokens: Vec<(Token<'s>, Location)>) -> Self {
        Parser { tokens, position: 0, nesting: 0, tied: Vec::new() }
    }

    fn ahead(&self, distance: usize) -> Token<'s> {
        self.tokens.get(self.position + distance).map_or(Token::End, |token| token.0)
    }

    pub fn peek(&self) -> Token<'s> {
        self.ahead(0)
    }

    pub fn previous(&self) -> Token<'s> {
        self.tokens[self.position.saturating_sub(1)].0
    }

    pub fn at(&self) -> Location {
        self.tokens[self.position].1
    }

    pub fn next(&mut self) -> Token<'s> {
        let token = self.peek();
        self.position += usize::from(token != Token::End);
        token
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek() == Token::Word(word);
        self.position += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, word: &str) -> Option<()> {
        self.eat(word).then_some(())
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// Whether one of them asks for a raw representation.
    fn attributes(&mut self) -> bool {
        let mut is_raw = false;
        while let Token::Attribute(name) = self.peek() {
            is_raw |= matches!(name, "unboxed" | "untagged");
            self.next();
        }
        is_raw
    }

    pub fn item_attributes(&mut self) -> Vec<&'s str> {
        let mut names = Vec::new();
        while let Token::ItemAttribute(name) = self.peek() {
            names.push(name);
            self.next();
        }
        names
    }

    pub fn module_path(&mut self) -> Option<String> {
        let part = |parser: &mut Self| {
            let Token::Capitalised(name) = parser.peek() else { return None };
            parser.next();
            Some(name)
        };
        Some(self.separated(".", part)?.join("."))
    }

    /// Skips to the bracket that closes one just read, and gives what lay between.
    fn skip_group(&mut self, open: &str, close: &str) -> Option<&[(Token<'s>, Location)]> {
        let (start, mut depth) = (self.position, 1);
        while depth > 0 {
            match self.next() {
                Token::End => return None,
                Token::Word(word) if word == open => depth += 1,
                Token::Word(word) if word == close => depth -= 1,
                _ => {}
            }
        }
        Some(&self.tokens[start..self.position - 1])
    }

    fn type_name(&mut self) -> Option<String> {
        let (start, mut path) = (self.position, String::new());
        while let Token::Capitalised(module) = self.peek() {
            self.next();
            if self.eat("(") {
                self.skip_group("(", ")");
            }
            if !self.eat(".") {
                self.position = start;
                return None;
            }
            path = format!("{path}{module}.");
        }
        let name = lowercase(self.peek()).map(|name| path + name);
        self.position = if name.is_some() { self.position + 1 } else { start };
        name
    }

    /// A type, perhaps after `'a 'b.`.
    pub fn polytype(&mut self) -> Option<TypeExpression> {
        let variables =
            (0..).take_while(|&i| matches!(self.ahead(i), Token::TypeVariable(_))).count();
        if self.ahead(variables) == Token::Word(".") {
            self.position += variables + 1;
        }
        self.tied.clear();
        self.expression()
    }

    fn expression(&mut self) -> Option<TypeExpression> {
        let ty = self.arrow()?;
        if self.eat("as")
            && let Token::TypeVariable(name) = self.next()
        {
            self.tied.push((Name::new(name), ty.clone()));
        }
        Some(if self.attributes() { TypeExpression::Raw(ty.into()) } else { ty })
    }

    fn arrow(&mut self) -> Option<TypeExpression> {
        self.nesting += 1;
        let ty = (self.nesting < MAX_NESTING).then(|| self.labelled_arrow());
        self.nesting -= 1;
        ty?
    }

    fn labelled_arrow(&mut self) -> Option<TypeExpression> {
        let is_optional = self.eat("?");
        if lowercase(self.peek()).is_some() && self.ahead(1) == Token::Word(":") {
            self.position += 2;
        }
        let mut parts = self.separated("*", Self::application)?;
        let mut ty = if parts.len() == 1 { parts.remove(0) } else { TypeExpression::Tuple(parts) };
        if is_optional {
            ty = TypeExpression::Apply("Stdlib.option".into(), vec![ty]);
        }
        Some(if self.eat("->") {
            TypeExpression::Arrow(ty.into(), self.arrow()?.into())
        } else {
            ty
        })
    }

    fn application(&mut self) -> Option<TypeExpression> {
        let mut arguments = self.atoms()?;
        for _ in 0..MAX_NESTING {
            let is_class = self.eat("#");
            let Some(name) = self.type_name() else { break };
            arguments = vec![if is_class {
                TypeExpression::Opaque
            } else {
                TypeExpression::Apply(name, arguments)
            }];
        }
        arguments.pop().filter(|_| arguments.is_empty())
    }

    /// One simple type, or several in parentheses.
    fn atoms(&mut self) -> Option<Vec<TypeExpression>> {
        let ty = if let Token::TypeVariable(name) = self.peek() {
            self.next();
            let tied = self.tied.iter().find(|(tied, _)| *tied == name);
            tied.map_or(TypeExpression::Variable(Name::new(name)), |(_, ty)| ty.clone())
        } else if self.eat("_") {
            TypeExpression::Opaque
        } else if self.eat("(") {
            if self.eat("module") {
                return self.skip_group("(", ")").map(|_| vec![TypeExpression::Opaque]);
            }
            let types = self.separated(",", Self::expression)?;
            return self.expect(")").map(|()| types);
        } else if self.eat("[") {
            // Anything but bare constructors may bring in one with an argument.
            let row = self.skip_group("[", "]")?;
            let is_bare = |(token, _): &(Token, _)| {
                matches!(token, Token::Word("`" | "|" | "<") | Token::Capitalised(_))
            };
            match row.first() {
                Some((Token::Word("%"), _)) => TypeExpression::Opaque,
                _ => TypeExpression::Polymorphic(!row.iter().all(is_bare)),
            }
        } else if self.eat("<") {
            let mut depth = 1;
            while depth > 0 {
                match self.next() {
                    Token::Word("[") => _ = self.skip_group("[", "]")?,
                    Token::Word("<") => depth += 1,
                    Token::Word(">") => depth -= 1,
                    Token::End => return None,
                    _ => {}
                }
            }
            TypeExpression::Opaque
        } else if self.eat("#") {
            self.type_name().map(|_| TypeExpression::Opaque)?
        } else {
            TypeExpression::Apply(self.type_name()?, Vec::new())
        };
        Some(vec![ty])
    }

    /// The parameters and name that start a declaration. An extension has none.
    pub fn type_head(&mut self) -> Option<(Vec<Name>, Name, Location)> {
        let mut parameters = Vec::new();
        loop {
            match self.peek() {
                Token::TypeVariable(name) | Token::Word(name @ "_") => {
                    parameters.push(Name::new(name))
                }
                Token::Word("(" | ")" | "," | "+" | "-" | "!") | Token::Attribute(_) => {}
                _ => break,
            }
            self.next();
        }
        let (name, at) = (lowercase(self.peek())?, self.at());
        self.next();
        (self.peek() != Token::Word("+=")).then(|| (parameters, Name::new(name), at))
    }

    pub fn definition(&mut self) -> Option<Definition> {
        let mut definition = Definition::Abstract;
        // A second `=` repeats the definition of the type that the first names.
        while self.eat("=") || self.eat(":=") {
            self.eat("private");
            definition = match (self.peek(), self.ahead(1)) {
                (Token::Word("{"), _) => Definition::Record(self.record()?),
                (Token::Word(".."), _) => return None,
                (Token::Capitalised(_), Token::Word("." | "(")) => {
                    Definition::Alias(self.polytype()?)
                }
                (Token::Capitalised(_) | Token::Word("|" | "true" | "false"), _)
                | (Token::Word("["), Token::Word("]"))
                | (Token::Word("("), Token::Word(")" | "::")) => {
                    self.eat("|");
                    Definition::Variant(self.separated("|", Self::constructor)?)
                }
                _ => Definition::Alias(self.polytype()?),
            };
        }
        while self.eat("constraint") {
            self.expression()?;
            self.expect("=")?;
            self.expression()?;
        }
        Some(definition)
    }

    fn record(&mut self) -> Option<Vec<TypeExpression>> {
        self.expect("{")?;
        let mut fields = Vec::new();
        while !self.eat("}") {
            self.eat("mutable");
            self.next();
            self.expect(":")?;
            fields.push(self.polytype()?);
            self.eat(";");
            self.attributes();
        }
        Some(fields)
    }

    fn constructor(&mut self) -> Option<Vec<TypeExpression>> {
        match self.next() {
            Token::Word("(") => _ = self.skip_group("(", ")")?,
            Token::Word("[") => self.expect("]")?,
            Token::Capitalised(_) | Token::Word("true" | "false") => {}
            _ => return None,
        }
        let is_generalised = self.eat(":");
        let mut fields = match is_generalised || self.eat("of") {
            true if self.peek() == Token::Word("{") => self.record()?,
            true => self.separated("*", Self::application)?,
            false => Vec::new(),
        };
        if is_generalised && self.eat("->") {
            self.application()?;
        } else if is_generalised {
            fields.clear();
        }
        self.attributes();
        Some(fields)
    }
}
