//! Parses ML Basis files.

use super::ast::Ident;
use super::lexer::skip_blanks;
use crate::source::{File, Result, Span, error};

pub enum BasDec {
    Path(String, Span),
    /// `open`, and also `local` and `ann`, which are forms of it.
    Open(BasExp),
    Basis(Vec<(Ident, BasExp)>),
    Rename(Namespace, Vec<(Ident, Ident)>),
}

#[derive(Clone, Copy)]
pub enum Namespace {
    Structure,
    Signature,
    Functor,
}

pub enum BasExp {
    Ident(Ident),
    Bas(Vec<BasDec>),
    Let(Vec<BasDec>, Box<BasExp>),
}

const MAX_DEPTH: u32 = 1000;

const RESERVED: &str = "and ann bas basis end functor in let local open signature structure = ;";

pub fn parse(file: &File) -> Result<Vec<BasDec>> {
    let mut parser = Parser { words: words(file)?, at: 0, depth: 0 };
    let decs = parser.declarations()?;
    parser.expect("")?;
    Ok(decs)
}

/// Splits the file into words and quoted strings. An empty word ends it.
fn words(file: &File) -> Result<Vec<(String, Span)>> {
    let (mut words, mut at) = (Vec::new(), 0);
    loop {
        at = skip_blanks(file, at)?;
        let rest = &file.bytes[at..];
        let span =
            |length| Span { start: file.base + at as u32, end: file.base + (at + length) as u32 };
        let length = match rest.first() {
            None => 0,
            Some(b'=' | b';') => 1,
            Some(b'"') => {
                match (1..rest.len()).find(|end| rest[*end] == b'"' && rest[end - 1] != b'\\') {
                    Some(end) => end + 1,
                    None => return error(span(1), "this string is never closed"),
                }
            }
            Some(_) => (1..rest.len())
                .find(|end| b" \t\r\n=;\"".contains(&rest[*end]) || rest[*end..].starts_with(b"(*"))
                .unwrap_or(rest.len()),
        };
        words.push((String::from_utf8_lossy(&rest[..length]).into_owned(), span(length)));
        if length == 0 {
            return Ok(words);
        }
        at += length;
    }
}

struct Parser {
    words: Vec<(String, Span)>,
    at: usize,
    depth: u32,
}

impl Parser {
    fn peek(&self) -> &str {
        &self.words[self.at].0
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.peek() == word;
        self.at += usize::from(found);
        found
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let found = if self.peek().is_empty() {
            "the end of the file".into()
        } else {
            format!("`{}`", self.peek())
        };
        error(self.words[self.at].1, format!("syntax error: expected {wanted}, found {found}"))
    }

    fn expect(&mut self, word: &str) -> Result<()> {
        match word {
            _ if self.eat(word) => Ok(()),
            "" => self.unexpected("a declaration"),
            _ => self.unexpected(&format!("`{word}`")),
        }
    }

    fn at_reserved(&self) -> bool {
        self.peek().is_empty() || RESERVED.split(' ').any(|word| word == self.peek())
    }

    fn at_ident(&self) -> bool {
        !self.at_reserved()
            && self.peek().bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_'".contains(&byte))
    }

    fn ident(&mut self) -> Result<Ident> {
        if !self.at_ident() {
            return self.unexpected("a name");
        }
        let (name, span) = &self.words[self.at];
        self.at += 1;
        Ok(Ident { name: name.as_str().into(), span: *span })
    }

    fn bindings<T>(
        &mut self,
        definition: impl Fn(&mut Self, &Ident) -> Result<T>,
    ) -> Result<Vec<(Ident, T)>> {
        let mut binds = Vec::new();
        while binds.is_empty() || self.eat("and") {
            let name = self.ident()?;
            binds.push((name.clone(), definition(self, &name)?));
        }
        Ok(binds)
    }

    fn declarations_until(&mut self, close: &str) -> Result<Vec<BasDec>> {
        let decs = self.nested(Self::declarations)?;
        self.expect(close)?;
        Ok(decs)
    }

    fn nested<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            let message = format!("nesting is limited to {MAX_DEPTH} levels");
            return error(self.words[self.at].1, message);
        }
        self.depth += 1;
        let result = item(self);
        self.depth -= 1;
        result
    }

    fn declarations(&mut self) -> Result<Vec<BasDec>> {
        let namespaces = [
            ("structure", Namespace::Structure),
            ("signature", Namespace::Signature),
            ("functor", Namespace::Functor),
        ];
        let mut decs = Vec::new();
        loop {
            if self.eat("local") {
                let (hidden, visible) =
                    (self.declarations_until("in")?, self.declarations_until("end")?);
                decs.push(BasDec::Open(BasExp::Let(hidden, Box::new(BasExp::Bas(visible)))));
            } else if self.eat("ann") {
                while self.peek().starts_with('"') {
                    self.at += 1;
                }
                self.expect("in")?;
                decs.extend(self.declarations_until("end")?);
            } else if self.eat("open") {
                decs.push(BasDec::Open(BasExp::Ident(self.ident()?)));
                while self.at_ident() {
                    decs.push(BasDec::Open(BasExp::Ident(self.ident()?)));
                }
            } else if self.eat("basis") {
                decs.push(BasDec::Basis(
                    self.bindings(|p, _| p.expect("=").and_then(|()| p.basis()))?,
                ));
            } else if let Some((_, namespace)) = namespaces.iter().find(|(word, _)| self.eat(word))
            {
                let binds =
                    self.bindings(|p, name| if p.eat("=") { p.ident() } else { Ok(name.clone()) })?;
                decs.push(BasDec::Rename(*namespace, binds));
            } else if !self.at_reserved() {
                let (word, span) = &self.words[self.at];
                decs.push(BasDec::Path(word.trim_matches('"').into(), *span));
                self.at += 1;
            } else if !self.eat(";") {
                return Ok(decs);
            }
        }
    }

    fn basis(&mut self) -> Result<BasExp> {
        if self.eat("bas") {
            Ok(BasExp::Bas(self.declarations_until("end")?))
        } else if self.eat("let") {
            let (decs, body) = (self.declarations_until("in")?, self.nested(Self::basis)?);
            self.expect("end")?;
            Ok(BasExp::Let(decs, Box::new(body)))
        } else {
            self.ident().map(BasExp::Ident)
        }
    }
}
