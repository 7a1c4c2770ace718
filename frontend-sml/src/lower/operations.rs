//! Lowers the operations that define variables.

use super::Lowering;
use super::constants::viewed;
use super::representation::Types;
use crate::cfg::{self, Definition, Func, Var};
use crate::{JavaAction, JavaEntry};
use jflint_ir::{
    Const, Exit, Field, GlobalDef, Import, Kind, Op, Signature, Symbol, Tail, Type, TypeList, Value,
};

impl Lowering<'_> {
    pub(super) fn operation(&mut self, var: Var) -> Value {
        let info = &self.program.vars[var];
        let definition = info.definition.as_ref().expect("only parameters have no definition");
        let ty = self.type_of(var);
        if let cfg::Op::Call(..) | cfg::Op::Apply = definition.op {
            let (op, args) = self.call(definition);
            let Some(handler) = definition.handler else { return self.builder.emit(op, &args) };
            let edges = [self.builder.add_block(&[ty]), self.target(handler)];
            self.builder.exit(Exit::Try(op), &args, edges.map(Into::into));
            return self.builder.enter(edges[0]);
        }
        let mut args = self.get_all(&definition.args);
        match definition.op {
            cfg::Op::Record | cfg::Op::NewRef => self.builder.emit(Op::New(ty), &args),
            cfg::Op::Field(index) => self.builder.emit(Op::load(index as u32), &args),
            cfg::Op::Construct(index) => {
                let (first, views) = self.construction(info.ty, index);
                let subject = first.map_or_else(|| args[0], |op| self.builder.emit(op, &args));
                self.views(subject, views)
            }
            cfg::Op::NewTag(_) => {
                let packet = Types::packet(self.types.packet_row(info.ty));
                self.builder.emit(Op::TagNew(packet), &[])
            }
            cfg::Op::Packet(name) => {
                let (name, (record, views)) =
                    (self.string(name.as_str()), self.packet(definition.args[0]));
                args.insert(1, self.emit_constant(&name));
                let packet = self.builder.emit(Op::New(record), &args);
                self.views(packet, views)
            }
            cfg::Op::Closure(code) => self.closure(code, ty),
            cfg::Op::Environment => {
                let contents: Vec<_> =
                    self.captures.records[&var].iter().map(|var| self.get(*var)).collect();
                self.builder.emit(Op::New(ty), &contents)
            }
            cfg::Op::Primitive(name) => self.primitive(name.as_str(), &definition.args, &args, ty),
            cfg::Op::Import(symbol) => self.call_c(symbol, &definition.args, &args, info.ty),
            cfg::Op::Java(index) => self.call_java(index, &args, ty),
            cfg::Op::Number(_) | cfg::Op::Bytes(_) | cfg::Op::Call(..) | cfg::Op::Apply => {
                unreachable!("handled before")
            }
        }
    }

    pub(super) fn views(&mut self, subject: Value, views: impl IntoIterator<Item = Op>) -> Value {
        views.into_iter().fold(subject, |subject, view| self.builder.emit(view, &[subject]))
    }

    pub(super) fn call(&mut self, Definition { op, args, .. }: &Definition) -> (Op, Vec<Value>) {
        if let cfg::Op::Call(callee, types) = op {
            let args =
                self.get_all(&[&self.captures.needs(self.program, *callee)[..], args].concat());
            return (Op::Call(self.functions[callee], self.type_list(types)), args);
        }
        let args = self.get_all(args);
        let (closure, _) = self.builder.open(args[0], &[Kind::Row(1)]);
        let code = self.views(closure, [Op::Unfold, Op::load(0)]);
        (Op::CallIndirect, vec![code, closure, args[1]])
    }

    fn type_list(&mut self, types: &[cfg::Type]) -> TypeList {
        types.iter().map(|ty| self.types.of(*ty)).collect()
    }

    fn closure(&mut self, code: Func, ty: Type) -> Value {
        let (info, captured) =
            (&self.program.functions[code], self.captures.needs(self.program, code));
        let (closure, row) = self.closure_type(code);
        let (from, to) = (self.type_of(self.program.params(code)[0]), self.types.of(info.result));
        let code_type = Type::code(&[closure, from], Some(to), Some(self.types.exception));
        let record = Type::record([Field::immutable(code_type)], Tail::Open(row));
        let views = [Op::Fold(closure), Op::Pack(ty, TypeList::new(&[row]))];
        let mut pointer = Const::from(Op::Function(self.functions[&code]));
        if !info.type_params.is_empty() {
            pointer = viewed(pointer, [Op::Inst(self.type_list(&info.type_params))]);
        } else if captured.is_empty() {
            let constant = viewed(self.data(info.name.as_str(), record, vec![pointer]), views);
            return self.emit_constant(&constant);
        }
        let fields = [vec![self.emit_constant(&pointer)], self.get_all(&captured)].concat();
        let closure = self.builder.emit(Op::New(record), &fields);
        self.views(closure, views)
    }

    pub(super) fn unit(&mut self) -> Value {
        self.builder.emit(Op::int(jflint_ir::Scalar::I8, 0), &[])
    }

    fn call_c(
        &mut self,
        symbol: Symbol,
        operands: &[Var],
        args: &[Value],
        result: cfg::Type,
    ) -> Value {
        let params = operands.iter().map(|operand| self.type_of(*operand)).collect();
        let result = (result != cfg::Type::unit()).then(|| self.types.of(result));
        let signature = Signature { params, result, throws: None };
        let import = GlobalDef::Import(Import { symbol, signature });
        let op = Op::CallC(
            *self
                .imports
                .entry((symbol, signature))
                .or_insert_with(|| self.module.defs.add_global(symbol, import)),
        );
        if result.is_some() {
            return self.builder.emit(op, args);
        }
        self.builder.effect(op, args);
        self.unit()
    }

    fn call_java(&mut self, index: usize, args: &[Value], result: Type) -> Value {
        let (class, action) = self.program.java[index].clone();
        let known = self.java.iter().find(|entry| entry.class == class && entry.action == action);
        let function = known.map(|entry| entry.function).unwrap_or_else(|| {
            let (verb, params) = match action {
                JavaAction::Load => ("load", None),
                JavaAction::Run => ("run", result.non_null()),
            };
            let function = self.module.declare(
                format!("Java.{verb} {class}").as_str(),
                Type::code(params.as_slice(), Some(result), None),
            );
            self.java.push(JavaEntry { class, action, function });
            function
        });
        self.builder.emit(Op::call(function), args)
    }
}
