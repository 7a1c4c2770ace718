//! The lexical rules of the Definition's section 2.

use super::ast::{Integer, Literal, Name};
use crate::limits::DIGITS;
use crate::source::{File, Result, Span, error};

#[derive(Clone, PartialEq)]
pub enum Token {
    Reserved(&'static str),
    /// The structures that qualify it, and the name.
    Ident(Vec<Name>, Name),
    TypeVar(Name),
    Literal(Literal),
    End,
}

const RESERVED: &str = "abstype and andalso as case datatype do else end eqtype exception fn fun \
    functor handle if in include infix infixr let local nonfix of op open orelse raise rec sharing \
    sig signature struct structure then type val where while with withtype \
    : :> | = => -> # ( ) [ ] { } , ; _ ... _overload _struct _union";

/// The words that start an expression when a string follows them.
pub const EXTENSIONS: [&str; 5] = ["_prim", "_import", "_export", "_symbol", "_address"];

fn is_symbolic(byte: u8) -> bool {
    b"!%&$#+-/:<=>?@\\~`^|*".contains(&byte)
}

fn is_alphanumeric(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

pub fn tokens(file: &File) -> Result<Vec<(Token, Span)>> {
    let reserved = RESERVED.split(' ').chain(EXTENSIONS).collect();
    let mut lexer = Lexer { file, at: 0, reserved };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_blanks()?;
        if lexer.at == file.bytes.len() {
            // A complaint about the end belongs on the last line that holds anything.
            lexer.at = file.bytes.trim_ascii_end().len();
            tokens.push((Token::End, lexer.since(lexer.at)));
            return Ok(tokens);
        }
        let start = lexer.at;
        let token = lexer.token()?;
        tokens.push((token, lexer.since(start)));
    }
}

/// The offset of the first byte from `at` on that is neither white space nor part of a comment.
pub fn skip_blanks(file: &File, at: usize) -> Result<usize> {
    let mut lexer = Lexer { file, at, reserved: Default::default() };
    lexer.skip_blanks().map(|()| lexer.at)
}

struct Lexer<'a> {
    file: &'a File,
    at: usize,
    reserved: rustc_hash::FxHashSet<&'static str>,
}

impl<'a> Lexer<'a> {
    fn peek(&self, ahead: usize) -> u8 {
        self.file.bytes.get(self.at + ahead).copied().unwrap_or(0)
    }

    fn since(&self, start: usize) -> Span {
        let end = self.at.min(self.file.bytes.len());
        Span { start: self.file.base + start as u32, end: self.file.base + end as u32 }
    }

    fn text(&self, start: usize) -> &'a str {
        std::str::from_utf8(&self.file.bytes[start..self.at]).expect("tokens are ASCII")
    }

    fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        while test(self.peek(0)) {
            self.at += 1;
        }
        self.text(start)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.file.bytes[self.at..].starts_with(text.as_bytes());
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.take_while(is_space);
            let start = self.at;
            if !self.eat("(*") {
                return Ok(());
            }
            let opening = self.since(start);
            let mut depth = 1;
            while depth > 0 {
                if self.eat("(*") {
                    depth += 1;
                } else if self.eat("*)") {
                    depth -= 1;
                } else if self.at == self.file.bytes.len() {
                    return error(opening, "this comment is never closed");
                } else {
                    self.at += 1;
                }
            }
        }
    }

    fn token(&mut self) -> Result<Token> {
        let start = self.at;
        match self.peek(0) {
            b'0'..=b'9' | b'~' if self.at_long_number() => {
                return error(self.since(start), format!("a number is limited to {DIGITS} digits"));
            }
            b'0'..=b'9' => return Ok(Token::Literal(self.number())),
            b'~' if self.peek(1).is_ascii_digit() => return Ok(Token::Literal(self.number())),
            b'"' => return Ok(Token::Literal(Literal::String(self.string()?.into()))),
            b'#' if self.peek(1) == b'"' => {
                self.at += 1;
                return match self.string()?[..] {
                    [byte] => Ok(Token::Literal(Literal::Char(byte))),
                    _ => error(self.since(start), "a character constant must hold one character"),
                };
            }
            b'\'' => return Ok(Token::TypeVar(self.take_while(is_alphanumeric).into())),
            byte if byte.is_ascii_alphabetic() || is_symbolic(byte) => return self.identifier(),
            b'_' if self.at_extension() => {
                self.take_while(is_alphanumeric);
            }
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'_' => self.at += 1,
            _ if self.eat("...") => {}
            0x80.. => {
                self.at += 1;
                let message = "only strings and comments may hold characters outside ASCII";
                return error(self.since(start), message);
            }
            byte => {
                self.at += 1;
                return error(
                    self.since(start),
                    format!("illegal character `{}`", byte.escape_ascii()),
                );
            }
        }
        Ok(Token::Reserved(self.reserved.get(self.text(start)).expect("listed as reserved")))
    }

    /// `_union` is also a wildcard and a name, so what follows a word decides.
    fn at_extension(&self) -> bool {
        let rest = &self.file.bytes[self.at..];
        let (word, rest) =
            rest.split_at(rest.iter().take_while(|byte| is_alphanumeric(**byte)).count());
        let (word, next) = (str::from_utf8(word).unwrap_or_default(), rest.trim_ascii_start());
        match word {
            "_overload" => self.file.library,
            "_struct" | "_union" => next.first().is_some_and(u8::is_ascii_alphabetic),
            _ => EXTENSIONS.contains(&word) && matches!(next.first(), Some(b'"' | b'*')),
        }
    }

    fn identifier(&mut self) -> Result<Token> {
        let start = self.at;
        let mut path = Vec::new();
        loop {
            let symbolic = is_symbolic(self.peek(0));
            let name = self.take_while(if symbolic { is_symbolic } else { is_alphanumeric });
            match self.reserved.get(name) {
                Some(word) if path.is_empty() => return Ok(Token::Reserved(word)),
                Some(&word) if word != "=" => {
                    return error(self.since(start), format!("`{word}` is a reserved word"));
                }
                _ => {}
            }
            let next = self.peek(1);
            if symbolic
                || self.peek(0) != b'.'
                || !(next.is_ascii_alphabetic() || is_symbolic(next))
            {
                return Ok(Token::Ident(path, name.into()));
            }
            path.push(name.into());
            self.at += 1;
        }
    }

    /// Consumes `prefix` only if a digit follows it.
    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        char::from(self.peek(prefix.len())).is_digit(radix) && self.eat(prefix)
    }

    /// Converting one takes quadratic time.
    fn at_long_number(&self) -> bool {
        (1..=DIGITS).all(|ahead| self.peek(ahead).is_ascii_alphanumeric())
    }

    fn number(&mut self) -> Literal {
        let start = self.at;
        let negative = self.eat("~");
        for (prefix, radix) in [("0wx", 16), ("0w", 10)] {
            if !negative && self.eat_before_digit(prefix, radix) {
                return Literal::Word(self.integer(false, radix));
            }
        }
        if self.eat_before_digit("0x", 16) {
            return Literal::Int(self.integer(negative, 16));
        }
        let whole = self.integer(negative, 10);
        let fraction = self.eat_before_digit(".", 10);
        self.take_while(|byte| byte.is_ascii_digit());
        let exponent = ["e", "E", "e~", "E~"].iter().any(|mark| self.eat_before_digit(mark, 10));
        self.take_while(|byte| byte.is_ascii_digit());
        if fraction || exponent {
            Literal::Real(self.text(start).replace('~', "-").into())
        } else {
            Literal::Int(whole)
        }
    }

    fn integer(&mut self, negative: bool, radix: u32) -> Integer {
        let mut limbs = Vec::new();
        while let Some(digit) = char::from(self.peek(0)).to_digit(radix) {
            self.at += 1;
            let mut carry = u64::from(digit);
            for limb in &mut limbs {
                carry += u64::from(*limb) * u64::from(radix);
                *limb = carry as u32;
                carry >>= 32;
            }
            if carry != 0 {
                limbs.push(carry as u32);
            }
        }
        Integer { negative: negative && !limbs.is_empty(), limbs: limbs.into() }
    }

    fn string(&mut self) -> Result<Vec<u8>> {
        let start = self.at;
        self.at += 1;
        let mut bytes = Vec::new();
        loop {
            match self.file.bytes.get(self.at) {
                None | Some(b'\n') => {
                    return error(self.since(start), "this string is never closed");
                }
                Some(b'\\') => bytes.extend(self.escape()?),
                Some(&byte) => {
                    self.at += 1;
                    if byte == b'"' {
                        return Ok(bytes);
                    }
                    bytes.push(byte);
                }
            }
        }
    }

    /// Reads an escape sequence. A gap stands for no character.
    fn escape(&mut self) -> Result<Option<u8>> {
        let start = self.at;
        let (first, second) = (self.peek(1), self.peek(2));
        let digits = |from: usize, count: usize, radix: u32| {
            (from..from + count).try_fold(0, |code, at| {
                Some(code * radix + char::from(self.peek(at)).to_digit(radix)?)
            })
        };
        let (code, length) = match first {
            b'"' | b'\\' => (Some(first.into()), 2),
            b'^' => ((64..96).contains(&second).then(|| u32::from(second) - 64), 3),
            b'u' => (digits(2, 4, 16), 6),
            b'0'..=b'9' => (digits(1, 3, 10), 4),
            _ if is_space(first) => {
                self.at += 1;
                self.take_while(is_space);
                return match self.eat("\\") {
                    true => Ok(None),
                    false => error(self.since(start), "a gap in a string must end with `\\`"),
                };
            }
            _ => (b"abtnvfr".iter().position(|letter| *letter == first).map(|at| at as u32 + 7), 2),
        };
        self.at += length;
        match code.map(u8::try_from) {
            Some(Ok(byte)) => Ok(Some(byte)),
            Some(Err(_)) => error(self.since(start), "a character's code must be at most 255"),
            None => error(self.since(start), "illegal escape sequence"),
        }
    }
}
