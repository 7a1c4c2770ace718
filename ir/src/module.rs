//! A program: named types, static data, tags, coercions, imports and functions.

use crate::body::{Block, Body};
use crate::intern::Symbol;
use crate::kind::Kind;
use crate::op::Op;
use crate::types::{Shape, Signature, Type};
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FuncId(u32);
entity_impl!(FuncId, "f");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GlobalId(u32);
entity_impl!(GlobalId, "g");

/// Bodies stand apart from what they refer to, so that passes can change them in parallel.
#[derive(Clone, Debug, Default)]
pub struct Module {
    pub defs: Definitions,
    /// One for each of `defs.functions`.
    pub bodies: PrimaryMap<FuncId, Body>,
}

#[derive(Clone, Debug, Default)]
pub struct Definitions {
    pub types: FxHashMap<Symbol, TypeDef>,
    /// Names that the printer uses for closed types. They mean nothing to the checker.
    pub aliases: Vec<(Symbol, Type)>,
    pub functions: PrimaryMap<FuncId, Function>,
    pub globals: PrimaryMap<GlobalId, Global>,
    /// Where the program starts: a `fn()`. When it returns, the program exits with status 0.
    pub entry: Option<FuncId>,
    /// How many bytes of stack the program asks for, if not the runtime's default.
    pub stack_bytes: Option<u64>,
    pub faults: Vec<Faults>,
}

#[derive(Clone, Debug)]
pub struct TypeDef {
    pub params: Box<[Kind]>,
    pub kind: Kind,
    /// Under a binder of `params`.
    pub body: Type,
}

impl TypeDef {
    /// The definition of `body` with the `Var`s in `params` as its parameters.
    pub fn new(params: &[Type], body: Type) -> TypeDef {
        let kinds = params.iter().map(|param| param.kind()).collect();
        TypeDef { params: kinds, kind: body.kind(), body: body.abstract_over(params) }
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    /// The qualified source name. It need not be unique.
    pub name: Symbol,
    /// A code type, perhaps under one `forall`.
    pub ty: Type,
    pub inline: Inline,
    pub heat: Heat,
}

impl Function {
    pub fn type_params(&self) -> &'static [Kind] {
        if let Shape::Quantified(_, kinds, _) = self.ty.shape() { kinds } else { &[] }
    }

    /// The signature at these type arguments, or `None` if the function's type is not code.
    pub fn signature(&self, arguments: &[Type]) -> Option<Signature> {
        match self.ty.shape() {
            Shape::Quantified(_, _, code) => code.instantiate(arguments).as_code(),
            _ => self.ty.as_code(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Inline {
    #[default]
    Auto,
    Always,
    Never,
    /// It makes a part of a pipeline of objects, and is worth copying into the pipeline's user.
    Source,
    /// It extends or runs a pipeline, and is worth copying to where its first argument is made.
    Stage,
}

impl Inline {
    pub fn is_plumbing(self) -> bool {
        matches!(self, Inline::Source | Inline::Stage)
    }
}

/// A guess at how often a function runs, which decides how much work its code is worth.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Heat {
    Cold,
    #[default]
    Unknown,
    Hot,
}

/// The functions, each a `fn() -> exception` that may throw it too, whose results are thrown when
/// code that throws or catches `exception` runs out of stack or heap. Other code then exits.
#[derive(Clone, Copy, Debug)]
pub struct Faults {
    pub exception: Type,
    pub stack_overflow: FuncId,
    pub out_of_memory: FuncId,
}

#[derive(Clone, Debug)]
pub struct Global {
    /// It need not be unique.
    pub name: Symbol,
    pub def: GlobalDef,
}

#[derive(Clone, Debug)]
pub enum GlobalDef {
    Data(Data),
    /// A named coercion. Its type is that of a function from evidence, then a subject, to a result.
    /// Its body is one block of erased operations.
    Coercion(Type, Box<Body>),
    Tag(TagDef),
    /// The tag of type `Tag(F(a))` that `tag.apply` would make from a family and a tag of `a`.
    AppliedTag {
        ty: Type,
        family: GlobalId,
        argument: GlobalId,
    },
    Family(Family),
    /// A key of the tags' dictionaries. With a type function `F` of kind `ref -> table`, the entry
    /// of a `Tag(a)` is an `F(a)`.
    Key(Type),
    Import(Import),
}

/// An object laid out at build time. Static objects may refer to each other in cycles.
#[derive(Clone, Debug)]
pub struct Data {
    /// A record or table with a closed row, or a sum.
    pub ty: Type,
    /// For a sum, the first field is the variant number.
    pub fields: Vec<Const>,
    pub elements: Option<Elements>,
}

impl Data {
    /// The number of elements, if the object is an array.
    pub fn length(&self) -> Option<usize> {
        Some(match self.elements.as_ref()? {
            Elements::Values(values) => values.len(),
            Elements::Bytes(bytes) => {
                bytes.len() / self.ty.element()?.ty.as_scalar()?.bytes() as usize
            }
        })
    }
}

#[derive(Clone, Debug)]
pub enum Elements {
    /// Numbers, little-endian.
    Bytes(Vec<u8>),
    Values(Vec<Const>),
}

/// A literal, or an erased operation other than `open` on constants.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Const {
    pub op: Op,
    pub args: Vec<Const>,
}

impl Const {
    pub fn new(op: Op, args: impl Into<Vec<Const>>) -> Const {
        Const { op, args: args.into() }
    }

    /// What is left after erasure: a literal, unless this is evidence.
    pub fn erase(&self) -> Op {
        match self.args.last() {
            Some(subject) if self.op.is_view() => subject.erase(),
            _ => self.op,
        }
    }

    pub fn for_each_op(&self, visit: &mut impl FnMut(Op)) {
        visit(self.op);
        self.args.iter().for_each(|arg| arg.for_each_op(visit));
    }

    pub fn for_each_op_mut(&mut self, visit: &mut impl FnMut(&mut Op)) {
        visit(&mut self.op);
        self.args.iter_mut().for_each(|arg| arg.for_each_op_mut(visit));
    }
}

impl From<Op> for Const {
    fn from(op: Op) -> Const {
        Const::new(op, [])
    }
}

/// A constant of type `Tag(ty)`. Several tags may witness one type.
#[derive(Clone, Debug)]
pub struct TagDef {
    pub ty: Type,
    /// A tag has any number of secondary parents, and at most one other, its primary parent.
    pub secondary: bool,
    pub parents: Vec<Parent>,
    /// Keys and their tables. Descendants do not inherit them.
    pub entries: Vec<(GlobalId, Const)>,
}

#[derive(Clone, Debug)]
pub struct Parent {
    pub tag: GlobalId,
    /// From the child's type to the parent's.
    pub coercion: Const,
}

/// A covariant way to make tags from tags: `F(a)` descends from `F(b)` if `a` descends from `b`.
#[derive(Clone, Debug)]
pub struct Family {
    /// `F`, of kind `ref -> ref`.
    pub function: Type,
    /// A named coercion of type `forall<a, b> fn(a => b, F(a)) -> F(b)`.
    pub variance: GlobalId,
    /// The parents of every application: a tag of some `P`, and a named coercion of type
    /// `forall<a> fn(F(a)) -> P`.
    pub parents: Vec<(GlobalId, GlobalId)>,
}

/// A C function over scalars.
#[derive(Clone, Debug)]
pub struct Import {
    pub symbol: Symbol,
    pub signature: Signature,
}

impl Import {
    /// The symbol of an import that calls the address in its first parameter, with the others.
    pub const INDIRECT: &str = "*";

    /// Whether the function is known to return soon, and never to call back. Any other may run
    /// generated code, or wait while other threads do.
    pub fn is_quick(&self) -> bool {
        const LIBRARY: &str = "acos asin atan atan2 cbrt ceil cos cosh exp expm1 floor fmod fmodf frexp hypot \
            ldexp log log10 log1p modf nextafter pow remainder rint sin sinh tan tanh \
            memcmp memcpy memmove memset strlen strnlen malloc calloc realloc free";
        const RUNTIME: &str = "errno set_errno argc argv clock lock_try lock_release signal_raise \
            frame_count frame_name frame_file frame_line jni_arguments jni_argument \
            remainder float_remainder sine cosine tanh cube_root";
        let symbol = self.symbol.as_str();
        let (known, name) =
            symbol.strip_prefix("jflint_").map_or((LIBRARY, symbol), |name| (RUNTIME, name));
        symbol.starts_with("jflint_bulk_") || known.split(' ').any(|quick| quick == name)
    }
}

/// Where in a module something is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Place {
    Module,
    Type(Symbol),
    Global(GlobalId),
    Function(FuncId),
    /// A block's parameters.
    Block(FuncId, Block),
    /// An instruction by its index in the block; the terminator comes after the last.
    Inst(FuncId, Block, usize),
}

impl Definitions {
    pub fn add_global(&mut self, name: impl Into<Symbol>, def: GlobalDef) -> GlobalId {
        self.globals.push(Global { name: name.into(), def })
    }

    /// The definition of a named type at its arguments.
    pub fn unfold(&self, named: Type) -> Option<Type> {
        let Shape::Named(name, _, arguments) = named.shape() else { return None };
        Some(named.unfold(self.types.get(name)?.body, *arguments))
    }

    /// `a`, if the global is a `Tag(a)`.
    pub fn tagged_type(&self, tag: GlobalId) -> Option<Type> {
        match self.globals.get(tag)?.def {
            GlobalDef::Tag(TagDef { ty, .. }) | GlobalDef::AppliedTag { ty, .. } => Some(ty),
            _ => None,
        }
    }
}

impl Module {
    /// Adds a function whose body, in `bodies`, is still to be written.
    pub fn declare(&mut self, name: impl Into<Symbol>, ty: Type) -> FuncId {
        self.bodies.push(Body::default());
        self.defs.functions.push(Function {
            name: name.into(),
            ty,
            inline: Inline::Auto,
            heat: Heat::Unknown,
        })
    }
}
