//! ML types with inference, abbreviation and abstraction gone. Equal types are equal pointers.

use crate::types::TyCon;
use jflint_ir::{Interned, Interner, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(Interned<Node>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Numbered across the whole program.
    Var {
        number: u32,
        equality: bool,
    },
    Con(TyCon, Vec<Type>),
    Record(Vec<(Symbol, Type)>),
    Arrow(Type, Type),
    /// The identity of an exception constructor with this argument.
    Tag(Option<Type>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    shape: Shape,
    open: bool,
    depth: u32,
    /// How many parts it has, counting shared ones each time.
    size: u32,
}

impl Shape {
    fn children(&self) -> Vec<Type> {
        match self {
            Shape::Var { .. } => Vec::new(),
            Shape::Con(_, args) => args.clone(),
            Shape::Record(fields) => fields.iter().map(|(_, ty)| *ty).collect(),
            Shape::Arrow(from, to) => vec![*from, *to],
            Shape::Tag(argument) => argument.iter().copied().collect(),
        }
    }
}

impl Type {
    pub fn new(shape: Shape) -> Type {
        static TYPES: Interner<Node> = Interner::new();
        let children = shape.children();
        let open =
            matches!(shape, Shape::Var { .. }) || children.iter().any(|child| child.is_open());
        let depth = children.iter().map(|child| child.depth() + 1).max().unwrap_or(0);
        let size = children.iter().fold(1u32, |size, child| size.saturating_add(child.size()));
        Type(TYPES.intern(Node { shape, open, depth, size }))
    }

    pub fn simple(tycon: TyCon) -> Type {
        Type::new(Shape::Con(tycon, Vec::new()))
    }

    pub fn unit() -> Type {
        Type::new(Shape::Record(Vec::new()))
    }

    pub fn string() -> Type {
        Type::new(Shape::Con(TyCon::VECTOR, vec![Type::simple(TyCon::CHAR)]))
    }

    pub fn pair(first: Type, second: Type) -> Type {
        Type::new(Shape::Record(vec![("1".into(), first), ("2".into(), second)]))
    }

    pub fn arrow(from: Type, to: Type) -> Type {
        Type::new(Shape::Arrow(from, to))
    }

    pub fn shape(self) -> &'static Shape {
        &self.0.get().shape
    }

    /// Whether it mentions a variable.
    pub fn is_open(self) -> bool {
        self.0.open
    }

    pub fn depth(self) -> u32 {
        self.0.depth
    }

    pub fn size(self) -> u32 {
        self.0.size
    }

    pub fn is_equality_var(self) -> bool {
        matches!(self.shape(), Shape::Var { equality: true, .. })
    }

    pub fn as_con(self) -> (TyCon, &'static [Type]) {
        let Shape::Con(tycon, args) = self.shape() else {
            unreachable!("expected a constructed type")
        };
        (*tycon, args)
    }

    pub fn as_record(self) -> Option<&'static [(Symbol, Type)]> {
        if let Shape::Record(fields) = self.shape() { Some(fields) } else { None }
    }

    pub fn fields(self) -> &'static [(Symbol, Type)] {
        self.as_record().expect("a record type")
    }

    pub fn field_index(self, label: &str) -> usize {
        self.fields()
            .iter()
            .position(|(other, _)| other.as_str() == label)
            .expect("the record has the field")
    }

    pub fn as_arrow(self) -> (Type, Type) {
        let Shape::Arrow(from, to) = *self.shape() else {
            unreachable!("expected a function type")
        };
        (from, to)
    }

    /// The types of the first `count` curried arguments, and of what follows them.
    pub fn uncurry(mut self, count: usize) -> (Vec<Type>, Type) {
        let mut params = Vec::new();
        for _ in 0..count {
            let param;
            (param, self) = self.as_arrow();
            params.push(param);
        }
        (params, self)
    }

    /// Appends the variables that `found` lacks.
    pub fn variables(self, found: &mut Vec<Type>) {
        match self.shape() {
            _ if !self.is_open() || found.contains(&self) => {}
            Shape::Var { .. } => found.push(self),
            shape => shape.children().into_iter().for_each(|child| child.variables(found)),
        }
    }

    pub fn substitute(self, vars: &[Type], args: &[Type]) -> Type {
        let part = |ty: &Type| ty.substitute(vars, args);
        Type::new(match self.shape() {
            _ if !self.is_open() => return self,
            Shape::Var { .. } => {
                return vars.iter().position(|var| *var == self).map_or(self, |at| args[at]);
            }
            Shape::Con(tycon, args) => Shape::Con(*tycon, args.iter().map(part).collect()),
            Shape::Record(fields) => {
                Shape::Record(fields.iter().map(|(label, ty)| (*label, part(ty))).collect())
            }
            Shape::Arrow(from, to) => Shape::Arrow(part(from), part(to)),
            Shape::Tag(argument) => Shape::Tag(argument.as_ref().map(part)),
        })
    }

    /// What `vars` must be for this type to become `instance`. One that does not occur is `unit`.
    pub fn solve(self, instance: Type, vars: &[Type]) -> Vec<Type> {
        let mut solution = vec![None; vars.len()];
        let mut pending = vec![(self, instance)];
        while let Some((pattern, instance)) = pending.pop() {
            match vars.iter().position(|var| *var == pattern) {
                Some(at) => solution[at] = Some(instance),
                None if vars.is_empty() || !pattern.is_open() => {}
                None => pending.extend(
                    pattern.shape().children().into_iter().zip(instance.shape().children()),
                ),
            }
        }
        solution.into_iter().map(|ty| ty.unwrap_or_else(Type::unit)).collect()
    }
}

pub struct Datatype {
    pub name: Symbol,
    pub params: Vec<Type>,
    pub constructors: Vec<Payload>,
}

/// What a constructor's value holds.
#[derive(Clone, Copy)]
pub enum Payload {
    Nothing,
    One(Type),
    /// The fields of this record type, which is never built.
    Flat(Type),
}

impl Payload {
    pub fn fields(self) -> Vec<Type> {
        match self {
            Payload::Nothing => Vec::new(),
            Payload::One(ty) => vec![ty],
            Payload::Flat(record) => record.shape().children(),
        }
    }
}

impl Datatype {
    pub fn payload(&self, index: usize, args: &[Type]) -> Payload {
        match self.constructors[index] {
            Payload::Nothing => Payload::Nothing,
            Payload::One(ty) => Payload::One(ty.substitute(&self.params, args)),
            Payload::Flat(ty) => Payload::Flat(ty.substitute(&self.params, args)),
        }
    }

    pub fn is_enumeration(&self) -> bool {
        self.constructors.iter().all(|payload| payload.fields().is_empty())
    }
}
