//! Constants, static data, and the cells of global variables.

use super::Lowering;
use super::representation::{Form, Types};
use crate::cfg::{self, Var};
use jflint_ir::{
    Const, Data, Elements, Exit, Field, GlobalDef, GlobalId, Kind, Op, Shape, TagDef, Tail, Type,
    Value,
};
use std::rc::Rc;

impl Lowering<'_> {
    pub(super) fn constant_value(&mut self, var: Var) -> Value {
        if self.program.vars[var].ty.is_open() {
            return self.operation(var);
        }
        let constant = self.constant(var);
        self.emit_constant(&constant)
    }

    pub(super) fn emit_constant(&mut self, constant: &Const) -> Value {
        let args: Vec<_> = constant.args.iter().map(|arg| self.emit_constant(arg)).collect();
        self.builder.emit(constant.op, &args)
    }

    fn constant(&mut self, var: Var) -> Const {
        if let Some(known) = self.constants.get(&var) {
            return known.clone();
        }
        let info = &self.program.vars[var];
        let definition = info.definition.as_ref().expect("a constant has a definition");
        let (ty, mut args) = (
            self.types.of(info.ty),
            definition.args.iter().map(|arg| self.constant(*arg)).collect::<Vec<_>>(),
        );
        let constant = match &definition.op {
            cfg::Op::Number(bits) => {
                return Op::int(ty.as_scalar().expect("a number's type"), *bits).into();
            }
            cfg::Op::Bytes(bytes) => self.vector(ty, bytes.clone()),
            cfg::Op::Record => self.data("constant", ty, args),
            cfg::Op::NewRef => Op::Global(self.add_data("ref", ty, args, None)).into(),
            cfg::Op::NewTag(name) => {
                let ty = Types::packet(self.types.packet_row(info.ty));
                let tag = TagDef { ty, secondary: false, parents: Vec::new(), entries: Vec::new() };
                Op::Global(self.module.defs.add_global(*name, GlobalDef::Tag(tag))).into()
            }
            cfg::Op::Packet(name) => {
                args.insert(1, self.string(name.as_str()));
                let (record, views) = self.packet(definition.args[0]);
                viewed(self.data(name.as_str(), record, args), views)
            }
            cfg::Op::Construct(index) => {
                let (first, views) = self.construction(info.ty, *index);
                let subject = match first {
                    Some(Op::New(record)) => self.data("constant", record, args),
                    Some(Op::Variant(sum, number)) => {
                        args.insert(0, Op::i32(number as i32).into());
                        self.data("constant", sum, args)
                    }
                    Some(literal) => literal.into(),
                    None => args.remove(0),
                };
                viewed(subject, views)
            }
            _ => unreachable!("no other operation is constant"),
        };
        self.constants.insert(var, constant.clone());
        constant
    }

    /// The operation that takes a constructor's fields, if one is needed, and the views that follow
    /// it.
    pub(super) fn construction(
        &mut self,
        datatype: cfg::Type,
        index: usize,
    ) -> (Option<Op>, Vec<Op>) {
        let fold = Op::Fold(self.types.of(datatype));
        match &self.types.layout(datatype.as_con().0).form {
            Form::Enumeration(scalar) => (Some(Op::int(*scalar, index as i64)), Vec::new()),
            Form::Transparent => (None, vec![fold]),
            Form::Boxed { null, boxed } => {
                let unfolded = self.types.unfolded(datatype);
                let pointer = unfolded.non_null().unwrap_or(unfolded);
                let views = if null.is_some() { vec![Op::Some, fold] } else { vec![fold] };
                match boxed.iter().position(|other| *other == index) {
                    None => (Some(Op::Null(pointer)), vec![fold]),
                    Some(_) if boxed.len() == 1 => (Some(Op::New(pointer)), views),
                    Some(number) => (Some(Op::Variant(pointer, number as u32)), views),
                }
            }
        }
    }

    /// The record that a packet with this tag is, and the views that make it an exception.
    pub(super) fn packet(&mut self, tag: Var) -> (Type, Vec<Op>) {
        let row = self.types.packet_row(self.program.vars[tag].ty);
        let header = [Types::packet(row).tag(), Type::array(Type::i8())].map(Field::immutable);
        let pack = Op::Pack(Types::any_packet(), [row].into_iter().collect());
        (
            Type::record(header, Tail::Open(row)),
            vec![Op::Fold(Types::packet(row)), pack, Op::Fold(self.types.exception)],
        )
    }

    fn add_data(
        &mut self,
        name: &str,
        ty: Type,
        fields: Vec<Const>,
        elements: Option<Elements>,
    ) -> GlobalId {
        self.module.defs.add_global(name, GlobalDef::Data(Data { ty, fields, elements }))
    }

    /// A record without identity, which equal ones share.
    pub(super) fn data(&mut self, name: &str, ty: Type, fields: Vec<Const>) -> Const {
        let key = (ty, fields);
        let known = self.records.get(&key).copied();
        let global = known.unwrap_or_else(|| self.add_data(name, ty, key.1.clone(), None));
        self.records.insert(key, global);
        Op::Global(global).into()
    }

    pub(super) fn string(&mut self, text: &str) -> Const {
        self.vector(Type::array(Type::i8()), text.as_bytes().into())
    }

    fn vector(&mut self, ty: Type, bytes: Rc<[u8]>) -> Const {
        let key = (ty, bytes);
        let known = self.vectors.get(&key).copied();
        let global = known.unwrap_or_else(|| {
            self.add_data("text", ty, Vec::new(), Some(Elements::Bytes(key.1.to_vec())))
        });
        self.vectors.insert(key, global);
        Op::Global(global).into()
    }

    /// Some value of a type that is not of kind `ref`, to fill a cell until its variable is
    /// defined.
    fn placeholder(&mut self, ty: cfg::Type) -> Const {
        let lowered = self.types.of(ty);
        if let Some(scalar) = lowered.as_scalar() {
            return Op::Number(scalar, 0).into();
        }
        let inner = match *self.types.unfolded(ty).shape() {
            Shape::Nullable(pointer) => Op::Null(pointer).into(),
            _ => self.placeholder(self.program.payload(ty, 0).fields()[0]),
        };
        Const::new(Op::Fold(lowered), [inner])
    }

    fn cell(&mut self, var: Var) -> Value {
        let cell = self.cells.get(&var).copied().unwrap_or_else(|| {
            let (contents, initial) = match self.type_of(var) {
                ty if ty.kind() == Kind::Ref => (ty.nullable(), Op::Null(ty).into()),
                ty => (ty, self.placeholder(self.program.vars[var].ty)),
            };
            self.add_data(
                "global",
                Type::record([Field::mutable(contents)], Tail::End),
                vec![initial],
                None,
            )
        });
        self.cells.insert(var, cell);
        self.builder.emit(Op::Global(cell), &[])
    }

    pub(super) fn store_global(&mut self, var: Var, value: Value) {
        let cell = self.cell(var);
        let value = if self.type_of(var).kind() == Kind::Ref {
            self.builder.emit(Op::Some, &[value])
        } else {
            value
        };
        self.builder.effect(Op::store(0), &[cell, value]);
    }

    pub(super) fn load_global(&mut self, var: Var) -> Value {
        let (cell, ty) = (self.cell(var), self.type_of(var));
        let value = self.builder.emit(Op::load(0), &[cell]);
        if ty.kind() == Kind::Ref { self.non_null(value, ty) } else { value }
    }

    /// The pointer of type `ty` in `value`, which is known not to be null.
    pub(super) fn non_null(&mut self, value: Value, ty: Type) -> Value {
        let (null, present) = (self.builder.add_cold_block(&[]), self.builder.add_block(&[ty]));
        self.builder.exit(Exit::IfNull, &[value], [null.into(), present.into()]);
        self.builder.enter(present)
    }
}

pub(super) fn viewed(subject: Const, views: impl IntoIterator<Item = Op>) -> Const {
    views.into_iter().fold(subject, |subject, view| Const::new(view, [subject]))
}
