//! Prints types, and the names and strings in them.

use crate::intern::Symbol;
use crate::kind::Kind;
use crate::types::{Field, Quantifier, Shape, Signature, Tail, Type};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// Quotes bytes, with `\xx` for all but printable ASCII.
pub(super) fn quote(out: &mut String, bytes: &[u8]) {
    out.push('"');
    for &byte in bytes {
        match byte {
            b' '..=b'~' if byte != b'"' && byte != b'\\' => out.push(byte.into()),
            _ => put(out, format_args!("\\{byte:02x}")),
        }
    }
    out.push('"');
}

pub(super) fn put(out: &mut String, text: fmt::Arguments) {
    out.write_fmt(text).expect("a string takes any text");
}

/// Whether the lexer reads `name` as one token without quotes.
pub(super) fn is_bare(name: &str) -> bool {
    let plain = |text: &str| text.bytes().all(|b| b.is_ascii_alphanumeric() || b"_$.".contains(&b));
    let (head, index) =
        name.strip_suffix(']').and_then(|n| n.split_once('[')).unwrap_or((name, ""));
    !head.is_empty() && plain(head) && plain(index)
}

pub(super) fn type_name(out: &mut String, name: Symbol) {
    let name = name.as_str();
    if name.starts_with(|c: char| c.is_ascii_uppercase()) && is_bare(name) {
        out.push_str(name);
    } else {
        out.push('%');
        quote(out, name.as_bytes());
    }
}

/// With less fuel than this, a type is for a message. Shared parts could make it of any length.
const ABRIDGED: u32 = 100;
const MAX_ABRIDGED_LENGTH: usize = 1000;

pub(super) struct TypePrinter<'a> {
    pub out: &'a mut String,
    pub aliases: &'a FxHashMap<Type, Symbol>,
    /// How many variables are bound around the place being printed.
    pub depth: u32,
    /// How deep to go before writing `..`.
    pub fuel: u32,
}

impl TypePrinter<'_> {
    pub fn ty(&mut self, ty: Type) {
        if let Some(&alias) = self.aliases.get(&ty) {
            return type_name(self.out, alias);
        }
        if self.fuel == 0 || self.fuel < ABRIDGED && self.out.len() > MAX_ABRIDGED_LENGTH {
            return self.out.push_str("..");
        }
        self.fuel -= 1;
        self.shape(ty.shape());
        self.fuel += 1;
    }

    fn shape(&mut self, shape: &Shape) {
        match *shape {
            Shape::Scalar(scalar) => self.out.push_str(scalar.mnemonic()),
            Shape::Bound(index, _) => {
                put(self.out, format_args!("a{}", i64::from(self.depth) - i64::from(index) - 1));
            }
            Shape::Var(number, _) => put(self.out, format_args!("t{number}")),
            Shape::Named(name, _, arguments) => {
                type_name(self.out, name);
                if !arguments.is_empty() {
                    self.list("(", &arguments, ")");
                }
            }
            Shape::Record(row) => self.row("", row),
            Shape::Table(row) => self.row("table ", row),
            Shape::Row(ref row) => {
                put(self.out, format_args!("row {} ", row.offset));
                self.fields(&row.fields, row.tail);
            }
            Shape::Sum(rows) => {
                self.out.push_str("sum(");
                for (index, &row) in rows.iter().enumerate() {
                    self.row(if index == 0 { "" } else { ", " }, row);
                }
                self.out.push(')');
            }
            Shape::Nullable(inner) => {
                self.operand(inner);
                self.out.push('?');
            }
            Shape::Code(signature) => {
                self.list("fn(", &signature.params, ")");
                self.outcomes(signature);
            }
            Shape::Quantified(Quantifier::Forall, ref kinds, body) => {
                self.bind("forall", kinds, body)
            }
            Shape::Quantified(Quantifier::Exists, ref kinds, body) => {
                self.bind("exists", kinds, body)
            }
            Shape::Lambda(kind, body) => self.bind("lambda", &[kind], body),
            Shape::Apply(function, argument) => {
                self.operand(function);
                self.list("(", &[argument], ")");
            }
            Shape::Coercion(from, to) => self.infix(from, " => ", to),
            Shape::With(evidence, subject) => self.infix(evidence, " & ", subject),
            Shape::Tag(inner) => self.list("tag(", &[inner], ")"),
            Shape::Vector(lane) => self.list("vector(", &[Type::scalar(lane)], ")"),
            Shape::Weak(inner) => self.list("weak(", &[inner], ")"),
        }
    }

    fn outcomes(&mut self, signature: Signature) {
        for (mark, ty) in [(" -> ", signature.result), (" throws ", signature.throws)] {
            if let Some(ty) = ty {
                self.out.push_str(mark);
                self.operand(ty);
            }
        }
    }

    /// Prints a type where one that extends to the right needs brackets.
    fn operand(&mut self, ty: Type) {
        use Shape::{Code, Coercion, Lambda, Quantified, With};
        let open =
            matches!(ty.shape(), Code(_) | Quantified(..) | Lambda(..) | Coercion(..) | With(..));
        if open && !self.aliases.contains_key(&ty) {
            self.list("(", &[ty], ")")
        } else {
            self.ty(ty)
        }
    }

    fn infix(&mut self, left: Type, mark: &str, right: Type) {
        self.operand(left);
        self.out.push_str(mark);
        self.operand(right);
    }

    pub fn list(&mut self, open: &str, types: &[Type], close: &str) {
        self.out.push_str(open);
        for (index, &ty) in types.iter().enumerate() {
            self.out.push_str(if index == 0 { "" } else { ", " });
            self.ty(ty);
        }
        self.out.push_str(close);
    }

    /// Prints `<a0: kind, ..>` and brings those variables into scope.
    pub fn binders(&mut self, kinds: &[Kind]) {
        for (index, kind) in kinds.iter().enumerate() {
            let before = if index == 0 { "<" } else { ", " };
            put(self.out, format_args!("{before}a{}: {kind}", self.depth));
            self.depth += 1;
        }
        self.out.push_str(if kinds.is_empty() { "" } else { ">" });
    }

    fn bind(&mut self, word: &str, kinds: &[Kind], body: Type) {
        self.out.push_str(word);
        self.binders(kinds);
        self.out.push(' ');
        self.ty(body);
        self.depth -= kinds.len() as u32;
    }

    /// Prints a row whose offset the context implies.
    fn row(&mut self, before: &str, row: Type) {
        self.out.push_str(before);
        match row.shape() {
            Shape::Row(row) => self.fields(&row.fields, row.tail),
            _ => self.fields(&[], Tail::Open(row)),
        }
    }

    fn fields(&mut self, fields: &[Field], tail: Tail) {
        self.out.push('{');
        for (index, &field) in fields.iter().enumerate() {
            self.field(if index == 0 { "" } else { ", " }, field);
        }
        match tail {
            Tail::End => {}
            Tail::Elements(element) => {
                self.field(if fields.is_empty() { "[" } else { ", [" }, element);
                self.out.push(']');
            }
            Tail::Open(rest) => {
                self.list(if fields.is_empty() { "| " } else { " | " }, &[rest], "")
            }
        }
        self.out.push('}');
    }

    fn field(&mut self, before: &str, field: Field) {
        self.out.push_str(before);
        self.out.push_str(if field.once { "once " } else { "" });
        self.out.push_str(if field.mutable { "mut " } else { "" });
        self.ty(field.ty);
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = String::new();
        TypePrinter { out: &mut out, aliases: &FxHashMap::default(), depth: 0, fuel: 12 }.ty(*self);
        f.write_str(&out)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
