//! Shows types in ML's notation.

use super::{Definition, Fields, Shape, Ty, TyVar, Type, Types};

const MAX_PARTS: u32 = 300;

/// Names unknowns and variables consistently across the types of one message.
pub struct Printer<'a> {
    types: &'a Types,
    named: Vec<Anonymous>,
    /// How many more parts of the current type are shown.
    room: u32,
}

#[derive(PartialEq)]
enum Anonymous {
    Unknown(Ty),
    Var(TyVar),
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Top,
    Domain,
    Operand,
}

impl<'a> Printer<'a> {
    pub fn new(types: &'a Types) -> Self {
        Printer { types, named: Vec::new(), room: 0 }
    }

    pub fn show(&mut self, ty: Ty) -> String {
        self.room = MAX_PARTS;
        self.within(ty, Context::Top)
    }

    fn within(&mut self, ty: Ty, context: Context) -> String {
        let Some(room) = self.room.checked_sub(1) else { return "...".into() };
        self.room = room;
        let bracket =
            |text: String, limit| if context > limit { format!("({text})") } else { text };
        match self.types.node(ty) {
            Type::Unknown(unknown) => match &unknown.shape {
                Shape::Any => {
                    self.name(Anonymous::Unknown(self.types.follow(ty)), unknown.equality)
                }
                Shape::Overloaded(class) => {
                    self.types.tycons[class.default_member()].name.to_string()
                }
                Shape::Record(fields) if fields.is_empty() => "{...}".into(),
                Shape::Record(fields) => format!("{{{}, ...}}", self.fields(fields)),
            },
            Type::Var(var) => match &self.types.vars[*var].name {
                Some(name) => name.to_string(),
                None => self.name(Anonymous::Var(*var), self.types.vars[*var].equality),
            },
            Type::Con(tycon, args) => {
                let info = &self.types.tycons[*tycon];
                match (&args[..], &info.definition) {
                    ([], Definition::Alias(body))
                        if matches!(self.types.node(*body), Type::Con(..)) =>
                    {
                        self.within(*body, context)
                    }
                    ([], _) => info.name.to_string(),
                    ([arg], _) => format!("{} {}", self.within(*arg, Context::Operand), info.name),
                    _ => {
                        let args: Vec<_> =
                            args.iter().map(|arg| self.within(*arg, Context::Top)).collect();
                        format!("({}) {}", args.join(", "), info.name)
                    }
                }
            }
            Type::Record(fields) if fields.is_empty() => "unit".into(),
            Type::Record(fields) if is_tuple(fields) => {
                let factors: Vec<_> =
                    fields.iter().map(|(_, ty)| self.within(*ty, Context::Operand)).collect();
                bracket(factors.join(" * "), Context::Domain)
            }
            Type::Record(fields) => format!("{{{}}}", self.fields(fields)),
            Type::Arrow(from, to) => bracket(
                format!(
                    "{} -> {}",
                    self.within(*from, Context::Domain),
                    self.within(*to, Context::Top)
                ),
                Context::Top,
            ),
            Type::Link(_) => unreachable!("`node` follows links"),
        }
    }

    fn fields(&mut self, fields: &Fields) -> String {
        let fields: Vec<_> = fields
            .iter()
            .map(|(label, ty)| format!("{label} : {}", self.within(*ty, Context::Top)))
            .collect();
        fields.join(", ")
    }

    /// Unknowns are named from `'Z` downwards, so that they differ from the program's variables.
    fn name(&mut self, which: Anonymous, equality: bool) -> String {
        let unknown = matches!(which, Anonymous::Unknown(_));
        let index = self.named.iter().position(|other| *other == which).unwrap_or_else(|| {
            self.named.push(which);
            self.named.len() - 1
        });
        let offset = (index % 26) as u8;
        let letter = char::from(if unknown { b'Z' - offset } else { b'a' + offset });
        format!("{}{letter}{}", if equality { "''" } else { "'" }, "'".repeat(index / 26))
    }
}

pub fn is_tuple(fields: &Fields) -> bool {
    fields.len() > 1
        && fields.iter().enumerate().all(|(at, (label, _))| label.parse() == Ok(at + 1))
}
