//! Types, hash-consed and always in normal form, so that equal types are equal pointers.
//!
//! Bound variables are de Bruijn indices; variables bound in terms (by a function or an `open`)
//! are numbered. Variables and names carry their kinds, so [`Type::kind`] needs no context. The
//! checker verifies those claims.

use crate::intern::{Interned, Interner, Recent, Symbol};
use crate::kind::{Kind, Scalar};
use smallvec::SmallVec;
use std::ops::Deref;
use std::sync::{LazyLock, OnceLock};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(Interned<Node>);

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Shape {
    Scalar(Scalar),
    /// Sixteen bytes of numbers.
    Vector(Scalar),
    /// A variable bound in a type. Index 0 is the last variable of the nearest binder.
    Bound(u32, Kind),
    /// A variable bound by a function or an `open`, numbered within its function.
    Var(u32, Kind),
    /// A named, possibly recursive definition at these arguments, crossed by `fold` and `unfold`.
    Named(Symbol, Kind, TypeList),
    /// A pointer to an object with the fields of a row.
    Record(Type),
    /// A record of kind [`Kind::Table`].
    Table(Type),
    Row(Row),
    /// Variants, each a row at offset 1. See [`Type::variant`].
    Sum(TypeList),
    Nullable(Type),
    Code(Signature),
    Quantified(Quantifier, Box<[Kind]>, Type),
    Lambda(Kind, Type),
    /// A type function that is a variable, at an argument.
    Apply(Type, Type),
    /// Evidence that a value of the first type is, unchanged, a value of the second.
    Coercion(Type, Type),
    /// A value of the second type, along with erased evidence of the first.
    With(Type, Type),
    /// A run-time witness of a type.
    Tag(Type),
    Weak(Type),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Row {
    /// The index of the first field.
    pub offset: u32,
    pub fields: Box<[Field]>,
    pub tail: Tail,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Tail {
    End,
    /// A length, and that many elements inline.
    Elements(Field),
    /// Unknown further fields: a row variable, or an application of one.
    Open(Type),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Field {
    pub ty: Type,
    pub mutable: bool,
    /// A hint on a mutable field: it is written only while its object is being built.
    pub once: bool,
}

impl Field {
    /// Whether it keeps its value once its object has been built.
    pub fn is_lasting(self) -> bool {
        self.once || !self.mutable
    }

    pub fn immutable(ty: Type) -> Field {
        Field { ty, mutable: false, once: false }
    }

    pub fn mutable(ty: Type) -> Field {
        Field { ty, mutable: true, once: false }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Signature {
    pub params: TypeList,
    pub result: Option<Type>,
    /// The type of what the code may throw.
    pub throws: Option<Type>,
}

/// A shape, with facts about it that are worked out once.
struct Node {
    shape: Shape,
    kind: Kind,
    /// One more than the greatest de Bruijn index that no binder inside catches.
    loose: u32,
    /// The length of the longest path to a leaf.
    depth: u32,
    /// The `Var`s inside.
    vars: &'static [Type],
    /// This type with a `?`, which is asked for more than any other.
    nullable: OnceLock<Type>,
    /// For a named type, a definition that it was unfolded by and the result.
    unfolded: OnceLock<(Type, Type)>,
}

impl Node {
    fn of(shape: Shape) -> Node {
        let mut loose = if let Shape::Bound(index, _) = shape { index + 1 } else { 0 };
        let (mut vars, mut depth) = (SmallVec::<[Type; 8]>::new(), 0);
        shape.for_each_child(|child, binders| {
            depth = depth.max(child.depth() + 1);
            loose = loose.max(child.loose().saturating_sub(binders));
            for var in child.vars() {
                if !vars.contains(&var) {
                    vars.push(var);
                }
            }
        });
        let vars = if vars.is_empty() { &[] } else { TypeList::new(&vars).as_slice() };
        let (nullable, unfolded) = Default::default();
        Node { kind: shape.kind(), shape, loose, depth, vars, nullable, unfolded }
    }
}

impl Shape {
    /// Visits each type directly inside, with the number of variables bound on the way to it.
    pub fn for_each_child(&self, mut visit: impl FnMut(Type, u32)) {
        match self {
            Shape::Scalar(_) | Shape::Vector(_) | Shape::Bound(..) | Shape::Var(..) => {}
            Shape::Named(_, _, list) | Shape::Sum(list) => list.iter().for_each(|&t| visit(t, 0)),
            Shape::Record(t) | Shape::Table(t) | Shape::Nullable(t) => visit(*t, 0),
            Shape::Tag(t) | Shape::Weak(t) => visit(*t, 0),
            Shape::Row(row) => {
                row.fields.iter().for_each(|field| visit(field.ty, 0));
                match row.tail {
                    Tail::End => {}
                    Tail::Elements(Field { ty, .. }) | Tail::Open(ty) => visit(ty, 0),
                }
            }
            Shape::Code(code) => {
                let all = code.params.iter().chain(&code.result).chain(&code.throws);
                all.for_each(|&t| visit(t, 0));
            }
            Shape::Quantified(_, kinds, body) => visit(*body, kinds.len() as u32),
            Shape::Lambda(_, body) => visit(*body, 1),
            Shape::Apply(a, b) | Shape::Coercion(a, b) | Shape::With(a, b) => {
                visit(*a, 0);
                visit(*b, 0);
            }
        }
    }

    fn kind(&self) -> Kind {
        match *self {
            Shape::Scalar(scalar) => Kind::Scalar(scalar),
            Shape::Vector(lane) => Kind::Vector(lane),
            Shape::Bound(_, kind) | Shape::Var(_, kind) | Shape::Named(_, kind, _) => kind,
            Shape::Record(_) | Shape::Sum(_) | Shape::Tag(_) | Shape::Weak(_) => Kind::Ref,
            Shape::Table(_) => Kind::Table,
            Shape::Row(ref row) => Kind::Row(row.offset),
            Shape::Nullable(inner) if inner.kind() == Kind::Table => Kind::NullableTable,
            Shape::Nullable(_) => Kind::NullableRef,
            Shape::Code(_) => Kind::Code,
            Shape::Quantified(_, _, body) | Shape::With(_, body) => body.kind(),
            Shape::Lambda(parameter, body) => Kind::arrow(parameter, body.kind()),
            Shape::Apply(function, _) => match function.kind() {
                Kind::Arrow(arrow) => arrow.1,
                ill_kinded => ill_kinded,
            },
            Shape::Coercion(..) => Kind::Erased,
        }
    }
}

impl Type {
    /// The checker refuses deeper types, since everything recurses on them.
    pub const MAX_DEPTH: u32 = 50_000;

    /// The normal form of `shape`.
    pub fn new(shape: Shape) -> Type {
        match shape {
            Shape::Apply(function, argument) => match *function.shape() {
                // An ill-kinded application might reduce for ever; it is left for the checker.
                Shape::Lambda(kind, body) if kind.admits(argument.kind()) => {
                    body.reduce(argument).unwrap_or_else(|| Type::intern(shape))
                }
                _ => Type::intern(shape),
            },
            Shape::Row(Row { offset, ref fields, tail: Tail::Open(rest) })
                if rest.kind() == Kind::Row(offset.saturating_add(fields.len() as u32)) =>
            {
                match rest.shape() {
                    _ if fields.is_empty() => rest,
                    Shape::Row(rest) => {
                        let fields = fields.iter().chain(&rest.fields).copied().collect();
                        Type::intern(Shape::Row(Row { offset, fields, tail: rest.tail }))
                    }
                    _ => Type::intern(shape),
                }
            }
            _ => Type::intern(shape),
        }
    }

    fn intern(shape: Shape) -> Type {
        static TYPES: Interner<Node> = Interner::new();
        thread_local!(static RECENT: Recent<Node> = const { Recent::new() });
        let matches = |node: &Node, shape: &Shape| node.shape == *shape;
        Type(RECENT.with(|recent| TYPES.intern_near(recent, shape, matches, Node::of)))
    }

    pub fn shape(self) -> &'static Shape {
        &self.0.get().shape
    }

    pub fn kind(self) -> Kind {
        self.0.kind
    }

    /// How many enclosing binders the type needs.
    pub fn loose(self) -> u32 {
        self.0.loose
    }

    pub fn depth(self) -> u32 {
        self.0.depth
    }

    /// The term-bound variables that the type mentions.
    pub fn vars(self) -> impl Iterator<Item = Type> {
        let own = matches!(self.shape(), Shape::Var(..)).then_some(self);
        own.into_iter().chain(self.0.get().vars.iter().copied())
    }

    pub fn has_vars(self) -> bool {
        self.vars().next().is_some()
    }

    pub fn scalar(scalar: Scalar) -> Type {
        static SCALARS: LazyLock<Vec<Type>> =
            LazyLock::new(|| Scalar::ALL.iter().map(|&s| Type::new(Shape::Scalar(s))).collect());
        SCALARS[scalar as usize]
    }

    pub fn i8() -> Type {
        Type::scalar(Scalar::I8)
    }

    pub fn i32() -> Type {
        Type::scalar(Scalar::I32)
    }

    pub fn i64() -> Type {
        Type::scalar(Scalar::I64)
    }

    pub fn var(number: u32, kind: Kind) -> Type {
        Type::new(Shape::Var(number, kind))
    }

    pub fn bound(index: u32, kind: Kind) -> Type {
        Type::new(Shape::Bound(index, kind))
    }

    pub fn named(name: Symbol, kind: Kind, arguments: &[Type]) -> Type {
        Type::new(Shape::Named(name, kind, TypeList::new(arguments)))
    }

    /// The `definition` of this named type, at its `arguments`.
    pub(crate) fn unfold(self, definition: Type, arguments: TypeList) -> Type {
        let instance = || definition.instantiate(&arguments);
        // Another module may give the name another definition.
        let &(used, known) = self.0.unfolded.get_or_init(|| (definition, instance()));
        if used == definition { known } else { instance() }
    }

    pub fn row(offset: u32, fields: impl IntoIterator<Item = Field>, tail: Tail) -> Type {
        Type::new(Shape::Row(Row { offset, fields: fields.into_iter().collect(), tail }))
    }

    pub fn record(fields: impl IntoIterator<Item = Field>, tail: Tail) -> Type {
        Type::new(Shape::Record(Type::row(0, fields, tail)))
    }

    pub fn table(fields: impl IntoIterator<Item = Type>, tail: Tail) -> Type {
        Type::new(Shape::Table(Type::row(0, fields.into_iter().map(Field::immutable), tail)))
    }

    /// A record of mutable elements and nothing else.
    pub fn array(element: Type) -> Type {
        Type::record([], Tail::Elements(Field::mutable(element)))
    }

    pub fn sum<V: IntoIterator<Item = Field>>(variants: impl IntoIterator<Item = V>) -> Type {
        let rows = variants.into_iter().map(|fields| Type::row(1, fields, Tail::End));
        Type::new(Shape::Sum(rows.collect()))
    }

    /// The record that a sum's value is, given its variant's row: the variant number comes first.
    pub fn variant(row: Type) -> Type {
        Type::record([Field::immutable(Type::i32())], Tail::Open(row))
    }

    pub fn nullable(self) -> Type {
        *self.0.nullable.get_or_init(|| Type::new(Shape::Nullable(self)))
    }

    pub fn code(params: &[Type], result: Option<Type>, throws: Option<Type>) -> Type {
        Type::new(Shape::Code(Signature { params: TypeList::new(params), result, throws }))
    }

    /// Binds `vars`, which are `Var`s, in `body`. With none, the result is `body`.
    pub fn quantify(quantifier: Quantifier, vars: &[Type], body: Type) -> Type {
        if vars.is_empty() {
            return body;
        }
        let kinds = vars.iter().map(|var| var.kind()).collect();
        Type::new(Shape::Quantified(quantifier, kinds, body.abstract_over(vars)))
    }

    pub fn forall(vars: &[Type], body: Type) -> Type {
        Type::quantify(Quantifier::Forall, vars, body)
    }

    pub fn exists(vars: &[Type], body: Type) -> Type {
        Type::quantify(Quantifier::Exists, vars, body)
    }

    pub fn lambda(var: Type, body: Type) -> Type {
        Type::new(Shape::Lambda(var.kind(), body.abstract_over(&[var])))
    }

    pub fn apply(self, argument: Type) -> Type {
        Type::new(Shape::Apply(self, argument))
    }

    pub fn coercion(from: Type, to: Type) -> Type {
        Type::new(Shape::Coercion(from, to))
    }

    pub fn with(evidence: Type, subject: Type) -> Type {
        Type::new(Shape::With(evidence, subject))
    }

    pub fn tag(self) -> Type {
        Type::new(Shape::Tag(self))
    }

    pub fn weak(self) -> Type {
        Type::new(Shape::Weak(self))
    }

    pub fn as_scalar(self) -> Option<Scalar> {
        if let Shape::Scalar(scalar) = *self.shape() { Some(scalar) } else { None }
    }

    /// `T`, if this is `T?`.
    pub fn non_null(self) -> Option<Type> {
        if let Shape::Nullable(inner) = *self.shape() { Some(inner) } else { None }
    }

    pub fn as_code(self) -> Option<Signature> {
        if let Shape::Code(signature) = *self.shape() { Some(signature) } else { None }
    }

    /// The known fields of a record or table, and what follows them.
    pub fn fields(self) -> Option<(&'static [Field], Tail)> {
        let (Shape::Record(row) | Shape::Table(row)) = *self.shape() else { return None };
        Some(match row.shape() {
            Shape::Row(row) => (&row.fields, row.tail),
            _ => (&[], Tail::Open(row)),
        })
    }

    /// The inline elements of a record, if it is known to have them.
    pub fn element(self) -> Option<Field> {
        if let Tail::Elements(element) = self.fields()?.1 { Some(element) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct TypeList(Interned<Items>);

type Items = SmallVec<[Type; 4]>;

impl TypeList {
    pub fn new(types: &[Type]) -> TypeList {
        static LISTS: Interner<Items> = Interner::new();
        thread_local!(static RECENT: Recent<Items> = const { Recent::new() });
        let matches = |known: &Items, types: &&[Type]| known[..] == **types;
        TypeList(RECENT.with(|recent| LISTS.intern_near(recent, types, matches, Items::from_slice)))
    }

    pub fn empty() -> TypeList {
        static EMPTY: LazyLock<TypeList> = LazyLock::new(|| TypeList::new(&[]));
        *EMPTY
    }

    pub fn as_slice(self) -> &'static [Type] {
        self.0.get()
    }

    pub fn map(self, map: impl FnMut(Type) -> Type) -> TypeList {
        if self.is_empty() { self } else { self.iter().copied().map(map).collect() }
    }
}

impl Default for TypeList {
    fn default() -> TypeList {
        TypeList::empty()
    }
}

impl FromIterator<Type> for TypeList {
    fn from_iter<I: IntoIterator<Item = Type>>(types: I) -> TypeList {
        TypeList::new(&types.into_iter().collect::<SmallVec<[Type; 8]>>())
    }
}

impl Deref for TypeList {
    type Target = [Type];
    fn deref(&self) -> &[Type] {
        self.as_slice()
    }
}
