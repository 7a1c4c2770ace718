//! How each ML type is represented in the IL. `docs/sml.md` has the table.

use crate::cfg::{self, Program, Shape};
use crate::types::TyCon;
use jflint_ir::{Field, Kind, Scalar, Symbol, Tail, Type, TypeDef};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub struct Types<'a> {
    program: &'a Program,
    definitions: FxHashMap<Symbol, TypeDef>,
    names: FxHashSet<Symbol>,
    layouts: FxHashMap<TyCon, Rc<Layout>>,
    /// Datatypes whose names are in use and whose definitions are still to be written.
    undefined: Vec<TyCon>,
    closed: FxHashMap<cfg::Type, Type>,
    /// Types over the current function's variables.
    open: FxHashMap<cfg::Type, Type>,
    pub exception: Type,
}

pub struct Layout {
    name: Symbol,
    kind: Kind,
    pub form: Form,
}

pub enum Form {
    /// The constructor's index.
    Enumeration(Scalar),
    /// The only field of the only constructor.
    Transparent,
    /// Null for one constructor, if just one has no fields. The others, in this order, are the
    /// variants of a sum, or a plain record if there is just one.
    Boxed { null: Option<usize>, boxed: Vec<usize> },
}

const CLOSURE: &str = "Closure";
const PACKET: &str = "Packet";

impl<'a> Types<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut this = Types {
            program,
            definitions: FxHashMap::default(),
            names: FxHashSet::default(),
            layouts: FxHashMap::default(),
            undefined: Vec::new(),
            closed: FxHashMap::default(),
            open: FxHashMap::default(),
            exception: Type::named("Exn".into(), Kind::Ref, &[]),
        };
        let rest = Type::var(0, Kind::Row(2));
        let header = [Self::packet(rest).tag(), Type::array(Type::i8())].map(Field::immutable);
        this.define(PACKET.into(), &[rest], Type::record(header, Tail::Open(rest)));
        this.define("Exn".into(), &[], Self::any_packet());

        let [from, to, captured] =
            [Type::var(0, Kind::Any), Type::var(1, Kind::Any), Type::var(2, Kind::Row(1))];
        let code =
            Type::code(&[this.closure(from, to, captured), from], Some(to), Some(this.exception));
        this.define(
            CLOSURE.into(),
            &[from, to, captured],
            Type::record([Field::immutable(code)], Tail::Open(captured)),
        );
        this
    }

    fn define(&mut self, name: Symbol, params: &[Type], body: Type) {
        self.definitions.insert(name, TypeDef::new(params, body));
    }

    pub fn finish(mut self) -> FxHashMap<Symbol, TypeDef> {
        while let Some(tycon) = self.undefined.pop() {
            let params = &self.program.datatypes[&tycon].params;
            let vars = self.enter(params);
            let body = self.unfolded(cfg::Type::new(Shape::Con(tycon, params.clone())));
            self.define(self.layouts[&tycon].name, &vars, body);
        }
        self.definitions
    }

    /// Moves into a function or datatype with these type parameters, and gives the IL's.
    pub fn enter(&mut self, params: &[cfg::Type]) -> Vec<Type> {
        let vars: Vec<_> =
            (0..params.len() as u32).map(|number| Type::var(number, Kind::Any)).collect();
        self.open = params.iter().copied().zip(vars.iter().copied()).collect();
        vars
    }

    /// A code pointer, which takes the closure itself, and then the fields of `captured`.
    pub fn closure(&self, from: Type, to: Type, captured: Type) -> Type {
        Type::named(CLOSURE.into(), Kind::Ref, &[from, to, captured])
    }

    /// An exception value: its tag, its name, and then the fields of `rest`.
    pub fn packet(rest: Type) -> Type {
        Type::named(PACKET.into(), Kind::Ref, &[rest])
    }

    pub fn any_packet() -> Type {
        let rest = Type::var(0, Kind::Row(2));
        Type::exists(&[rest], Self::packet(rest))
    }

    /// The row of a packet whose constructor has the tag type `tag`.
    pub fn packet_row(&mut self, tag: cfg::Type) -> Type {
        let Shape::Tag(argument) = tag.shape() else { unreachable!("an exception has a tag") };
        Type::row(2, self.fields(argument.iter().copied()), Tail::End)
    }

    fn fields(&mut self, types: impl IntoIterator<Item = cfg::Type>) -> Vec<Field> {
        types.into_iter().map(|ty| Field::immutable(self.of(ty))).collect()
    }

    pub fn of(&mut self, ty: cfg::Type) -> Type {
        if let Some(known) = if ty.is_open() { &self.open } else { &self.closed }.get(&ty) {
            return *known;
        }
        let result = match ty.shape() {
            Shape::Var { .. } => unreachable!("a type variable is a parameter of its function"),
            Shape::Record(fields) if fields.is_empty() => Type::i8(),
            Shape::Record(fields) => {
                Type::record(self.fields(fields.iter().map(|(_, ty)| *ty)), Tail::End)
            }
            Shape::Arrow(from, to) => {
                let (from, to, captured) =
                    (self.of(*from), self.of(*to), Type::var(u32::MAX, Kind::Row(1)));
                Type::exists(&[captured], self.closure(from, to, captured))
            }
            Shape::Tag(_) => Self::packet(self.packet_row(ty)).tag(),
            Shape::Con(tycon, args) => {
                let args: Vec<_> = args.iter().map(|arg| self.of(*arg)).collect();
                self.constructed(*tycon, &args)
            }
        };
        if ty.is_open() { &mut self.open } else { &mut self.closed }.insert(ty, result);
        result
    }

    fn constructed(&mut self, tycon: TyCon, args: &[Type]) -> Type {
        match tycon {
            TyCon::EXN => self.exception,
            TyCon::REF => Type::record([Field::mutable(args[0])], Tail::End),
            TyCon::ARRAY | TyCon::VECTOR => Type::array(args[0]),
            TyCon::NULLABLE => args[0].nullable(),
            _ => match (
                number(tycon),
                self.program.datatypes.contains_key(&tycon).then(|| self.layout(tycon)),
            ) {
                (Some(scalar), _) => Type::scalar(scalar),
                (_, Some(layout)) => match layout.form {
                    Form::Enumeration(scalar) => Type::scalar(scalar),
                    _ => Type::named(layout.name, layout.kind, args),
                },
                _ => unreachable!("every abstract type is realised"),
            },
        }
    }

    pub fn layout(&mut self, tycon: TyCon) -> Rc<Layout> {
        if let Some(layout) = self.layouts.get(&tycon) {
            return layout.clone();
        }
        let datatype = &self.program.datatypes[&tycon];
        let (form, kind) = form(self.program, tycon);
        let mut names = (1..).map(|count| {
            Symbol::new(&format!(
                "sml.{}{}",
                datatype.name,
                if count > 1 { format!(".{count}") } else { String::new() }
            ))
        });
        let name = names.find(|name| self.names.insert(*name)).expect("the names have no end");
        if !matches!(form, Form::Enumeration(_)) {
            self.undefined.push(tycon);
        }
        self.layouts.entry(tycon).or_insert(Rc::new(Layout { name, kind, form })).clone()
    }

    /// What the datatype `ty` unfolds to.
    pub fn unfolded(&mut self, ty: cfg::Type) -> Type {
        match &self.layout(ty.as_con().0).form {
            Form::Enumeration(scalar) => Type::scalar(*scalar),
            Form::Transparent => self.of(self.program.payload(ty, 0).fields()[0]),
            Form::Boxed { null, boxed } => {
                let mut variants: Vec<_> = boxed
                    .iter()
                    .map(|index| self.fields(self.program.payload(ty, *index).fields()))
                    .collect();
                if ty.as_con().0 == TyCon::LIST {
                    // A loop that builds a list from its front fills in each tail afterwards.
                    variants[0][1] = Field::mutable(variants[0][1].ty);
                }
                let pointer = if variants.len() == 1 {
                    Type::record(variants.remove(0), Tail::End)
                } else {
                    Type::sum(variants)
                };
                if null.is_some() { pointer.nullable() } else { pointer }
            }
        }
    }
}

fn number(tycon: TyCon) -> Option<Scalar> {
    match tycon.machine_integer() {
        Some((bits, _)) => Scalar::ALL.iter().copied().find(|scalar| scalar.bits() == bits),
        None if tycon == TyCon::FLOAT => Some(Scalar::F32),
        None => (tycon == TyCon::REAL).then_some(Scalar::F64),
    }
}

fn form(program: &Program, tycon: TyCon) -> (Form, Kind) {
    let constructors = &program.datatypes[&tycon].constructors;
    let (bare, full): (Vec<_>, Vec<_>) =
        (0..constructors.len()).partition(|index| constructors[*index].fields().is_empty());
    if full.is_empty() {
        let scalar = if bare.len() <= 128 { Scalar::I8 } else { Scalar::I32 };
        return (Form::Enumeration(scalar), Kind::Scalar(scalar));
    }
    if let Some(kind) = transparent_kind(program, tycon, &mut Vec::new()) {
        return (Form::Transparent, kind);
    }
    match bare[..] {
        [null] => (Form::Boxed { null: Some(null), boxed: full }, Kind::NullableRef),
        _ => (Form::Boxed { null: None, boxed: (0..constructors.len()).collect() }, Kind::Ref),
    }
}

fn only_field(program: &Program, tycon: TyCon) -> Option<cfg::Type> {
    let [only] = program.datatypes.get(&tycon)?.constructors[..] else { return None };
    <[cfg::Type; 1]>::try_from(only.fields()).ok().map(|[field]| field)
}

/// The kind of a datatype that can be its only field. A named type has one representation, so that
/// field must not be a variable, nor lead back to the datatype.
fn transparent_kind(program: &Program, tycon: TyCon, outer: &mut Vec<TyCon>) -> Option<Kind> {
    if outer.contains(&tycon) {
        return None;
    }
    outer.push(tycon);
    match only_field(program, tycon)?.shape() {
        Shape::Var { .. } => None,
        Shape::Record(fields) if fields.is_empty() => Some(Kind::Scalar(Scalar::I8)),
        Shape::Con(inner, _) if only_field(program, *inner).is_some() => {
            transparent_kind(program, *inner, outer)
        }
        Shape::Con(inner, _) if program.datatypes.contains_key(inner) => {
            Some(form(program, *inner).1)
        }
        Shape::Con(inner, _) => Some(number(*inner).map_or(Kind::Ref, Kind::Scalar)),
        _ => Some(Kind::Ref),
    }
}
