//! Splits IL text into tokens.

use logos::Logos;

#[derive(Logos, Clone, Copy, PartialEq, Eq, Debug)]
#[logos(skip r"[ \t\r\n\u{feff}]+")]
#[logos(skip r"#[^\n]*")]
pub(super) enum Class {
    /// A keyword, operation, value, block or type variable.
    #[regex(r"[a-z][a-z0-9_]*(\.[a-z_]+)?")]
    Word,
    #[regex(r"[A-Z][A-Za-z0-9_$.]*(\[[A-Za-z0-9_$.]*\])?")]
    #[regex(r#"%"[^"\n]*""#)]
    TypeName,
    #[regex(r"@[A-Za-z0-9_$.]+(\[[A-Za-z0-9_$.]*\])?")]
    #[regex(r#"@"[^"\n]*""#)]
    GlobalName,
    #[regex(r"![0-9]+")]
    Position,
    #[regex(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    String,
    #[regex(r"->|=>|[(){}\[\]<>,:=?&|]")]
    Mark,
    Invalid,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub class: Class,
    pub start: u32,
    pub end: u32,
    pub line: u32,
}

/// The tokens of `text`, which must be shorter than 4 GB, and a final `End`.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (mut line, mut counted) = (1, 0);
    let classes = Class::lexer(text).spanned().chain([(Ok(Class::End), text.len()..text.len())]);
    classes
        .map(|(class, span)| {
            line +=
                text.as_bytes()[counted..span.start].iter().filter(|&&b| b == b'\n').count() as u32;
            counted = span.start;
            let class = class.unwrap_or(Class::Invalid);
            Token { class, start: span.start as u32, end: span.end as u32, line }
        })
        .collect()
}

/// The bytes of a name or string, without its sigil, quotes and escapes.
pub(super) fn unquote(token: &str) -> Option<Vec<u8>> {
    let token = token.strip_prefix(['@', '%']).unwrap_or(token);
    let mut rest = token.trim_matches('"').as_bytes();
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        bytes.push(if byte == b'\\' {
            let digits;
            (digits, rest) = rest.split_at_checked(2)?;
            u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?
        } else {
            byte
        });
    }
    Some(bytes)
}
