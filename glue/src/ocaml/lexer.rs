//! Splits OCaml source into tokens. Only declarations are parsed, so most operators are left vague.

use crate::report::Location;
use crate::{Error, Name};

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Token<'s> {
    /// A keyword, a name or a symbol.
    Word(&'s str),
    Capitalised(&'s str),
    TypeVariable(&'s str),
    Text(&'s str),
    /// `[@name ...]`, without any `ocaml.` prefix.
    Attribute(&'s str),
    /// `[@@name ...]`.
    ItemAttribute(&'s str),
    End,
}

pub fn malformed(at: Location, message: &str) -> Error {
    Error::Source(format!("{at}: error: {message}"))
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'' | 128..)
}

fn word_length(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_word(byte)).count()
}

/// The length of the string or character literal that starts here, if one does and it ends.
fn literal_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'"', ..] => {
            let mut i = 1;
            while *text.get(i)? != b'"' {
                i += if text[i] == b'\\' { 2 } else { 1 };
            }
            Some(i + 1)
        }
        [b'\'', b'\\', _, rest @ ..] => Some(rest.iter().take(4).position(|&b| b == b'\'')? + 4),
        [b'\'', _, b'\'', ..] => Some(3),
        [b'{', rest @ ..] => {
            let name = rest.iter().take_while(|b| b.is_ascii_lowercase() || **b == b'_').count();
            let end = [b"|", &rest[..name], b"}"].concat();
            let body = rest[name..].strip_prefix(b"|")?;
            Some(name + 2 + body.windows(end.len()).position(|window| window == end)? + end.len())
        }
        _ => None,
    }
}

/// The length of a comment or attribute, with those nested in it.
fn nested_length(text: &[u8], open: &[u8], close: &[u8]) -> Option<usize> {
    let (mut depth, mut i) = (0, 0);
    loop {
        let rest = text.get(i..).filter(|rest| !rest.is_empty())?;
        if rest.starts_with(open) {
            (depth, i) = (depth + 1, i + open.len());
        } else if rest.starts_with(close) {
            (depth, i) = (depth - 1, i + close.len());
            if depth == 0 {
                return Some(i);
            }
        } else {
            i += literal_length(rest).unwrap_or(word_length(rest).max(1));
        }
    }
}

/// The last token is `End`.
pub fn tokens(file: Name, source: &str) -> Result<Vec<(Token<'_>, Location)>, Error> {
    let mut tokens = Vec::new();
    let mut at = Location { file, line: 1, column: 1 };
    let mut rest = source;
    while !rest.is_empty() {
        let bytes = rest.as_bytes();
        let unclosed = |what| malformed(at, &format!("this {what} is never closed"));
        let (token, length) = match bytes {
            [byte, ..] if byte.is_ascii_whitespace() => (None, 1),
            // A directive of a preprocessor.
            [b'#', ..] if at.column == 1 => (None, rest.find('\n').unwrap_or(rest.len())),
            [b'(', b'*', ..] => {
                (None, nested_length(bytes, b"(*", b"*)").ok_or_else(|| unclosed("comment"))?)
            }
            [b'[', b'@', ..] => {
                let length =
                    nested_length(bytes, b"[", b"]").ok_or_else(|| unclosed("attribute"))?;
                let name =
                    rest[1..].trim_start_matches('@').trim_start().trim_start_matches("ocaml.");
                let name = &name[..word_length(name.as_bytes())];
                (
                    Some(if bytes[2] == b'@' {
                        Token::ItemAttribute(name)
                    } else {
                        Token::Attribute(name)
                    }),
                    length,
                )
            }
            _ if let Some(length) = literal_length(bytes) => {
                (Some(Token::Text(&rest[1..length - 1])), length)
            }
            [b'"', ..] => return Err(unclosed("string")),
            [b'\'', ..] => {
                (Some(Token::TypeVariable(&rest[1..word_length(bytes)])), word_length(bytes))
            }
            [b'A'..=b'Z', ..] => {
                (Some(Token::Capitalised(&rest[..word_length(bytes)])), word_length(bytes))
            }
            [b'-', b'>', ..] | [b'.', b'.', ..] | [b':' | b'+', b'=', ..] | [b':', b':', ..] => {
                (Some(Token::Word(&rest[..2])), 2)
            }
            _ => {
                let length = word_length(bytes).max(1);
                (Some(Token::Word(&rest[..length])), length)
            }
        };
        tokens.extend(token.map(|token| (token, at)));
        for &byte in &bytes[..length] {
            at = if byte == b'\n' {
                Location { line: at.line + 1, column: 1, ..at }
            } else {
                Location { column: at.column + 1, ..at }
            };
        }
        rest = &rest[length..];
    }
    tokens.push((Token::End, at));
    Ok(tokens)
}
