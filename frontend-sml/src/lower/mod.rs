//! From control-flow graphs to the IL: types get their representations, and functions are closed.

mod constants;
mod control;
mod operations;
mod primitives;
mod representation;

use crate::JavaEntry;
use crate::cfg::{self, Captures, Func, Linkage, Program, Var};
use jflint_ir::{
    Block, Builder, Const, Edge, Exit, Field, FuncId, GlobalId, Module, Op, Signature, Symbol,
    Tail, Type, Value,
};
use representation::Types;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Address space, of which a program touches only what it uses. It lets ten million frames of 200
/// bytes stand.
const STACK_BYTES: u64 = 2 << 30;

pub fn lower(program: &Program, main: Func) -> (Module, Vec<JavaEntry>) {
    let captures = Captures::of(program, main);
    let mut this = Lowering {
        program,
        captures: &captures,
        module: Module::default(),
        types: Types::new(program),
        functions: FxHashMap::default(),
        constants: FxHashMap::default(),
        vectors: FxHashMap::default(),
        records: FxHashMap::default(),
        cells: FxHashMap::default(),
        imports: FxHashMap::default(),
        java: Vec::new(),
        builder: Builder::new(&[], &[]),
        record: None,
        values: FxHashMap::default(),
        blocks: FxHashMap::default(),
        arms: FxHashMap::default(),
        unvisited: Vec::new(),
    };
    captures.functions.iter().for_each(|function| this.declare(*function));
    captures.functions.iter().for_each(|function| this.define(*function));
    this.entry(main);
    this.module.defs.types = this.types.finish();
    this.module.defs.stack_bytes = Some(STACK_BYTES);
    (this.module, this.java)
}

struct Lowering<'a> {
    program: &'a Program,
    captures: &'a Captures,
    module: Module,
    types: Types<'a>,
    functions: FxHashMap<Func, FuncId>,
    constants: FxHashMap<Var, Const>,
    vectors: FxHashMap<(Type, Rc<[u8]>), GlobalId>,
    records: FxHashMap<(Type, Vec<Const>), GlobalId>,
    cells: FxHashMap<Var, GlobalId>,
    imports: FxHashMap<(Symbol, Signature), GlobalId>,
    java: Vec<JavaEntry>,

    // The rest concerns the function being written.
    builder: Builder,
    /// The record that holds its free variables.
    record: Option<Var>,
    values: FxHashMap<Var, Value>,
    blocks: FxHashMap<cfg::Block, Block>,
    arms: FxHashMap<(Type, cfg::Block), Block>,
    unvisited: Vec<cfg::Block>,
}

impl Lowering<'_> {
    fn type_of(&mut self, var: Var) -> Type {
        match self.captures.records.get(&var) {
            Some(contents) => Type::record(self.field_types(contents.iter().copied()), Tail::End),
            None => self.types.of(self.program.vars[var].ty),
        }
    }

    fn field_types(&mut self, vars: impl IntoIterator<Item = Var>) -> Vec<Field> {
        vars.into_iter().map(|var| Field::immutable(self.type_of(var))).collect()
    }

    /// The type of `code`'s closures before they are packed, and the row that packing hides.
    fn closure_type(&mut self, code: Func) -> (Type, Type) {
        let row =
            Type::row(1, self.field_types(self.captures.needs(self.program, code)), Tail::End);
        let (from, to) = (
            self.type_of(self.program.params(code)[0]),
            self.types.of(self.program.functions[code].result),
        );
        (self.types.closure(from, to, row), row)
    }

    /// Moves to `function`, and gives its type parameters and the types of its parameters.
    fn signature(&mut self, function: Func) -> (Vec<Type>, Vec<Type>) {
        let info = &self.program.functions[function];
        let vars = self.types.enter(&info.type_params);
        let mut params: Vec<_> = match info.linkage {
            Linkage::Closure => vec![self.closure_type(function).0],
            Linkage::Known(_) => self
                .captures
                .needs(self.program, function)
                .into_iter()
                .map(|var| self.type_of(var))
                .collect(),
        };
        params.extend(self.program.params(function).iter().map(|param| self.type_of(*param)));
        (vars, params)
    }

    fn declare(&mut self, function: Func) {
        let ((vars, params), info) = (self.signature(function), &self.program.functions[function]);
        let code =
            Type::code(&params, Some(self.types.of(info.result)), Some(self.types.exception));
        self.functions.insert(function, self.module.declare(info.name, Type::forall(&vars, code)));
    }

    fn define(&mut self, function: Func) {
        let ((vars, params), info) = (self.signature(function), &self.program.functions[function]);
        self.builder = Builder::new(&vars, &params);
        (self.values, self.blocks, self.arms) = Default::default();
        self.record = self.captures.record(self.program, function);
        let (captured, mut values) = (
            self.captures.needs(self.program, function),
            self.builder.params(Block::ENTRY).to_vec(),
        );
        if let Linkage::Closure = info.linkage {
            let closure = self.builder.emit(Op::Unfold, &[values[0]]);
            values.splice(
                ..1,
                (1..=captured.len())
                    .map(|index| self.builder.emit(Op::load(index as u32), &[closure])),
            );
        }
        self.values
            .extend(captured.iter().chain(self.program.params(function)).copied().zip(values));
        self.block_body(info.blocks[0]);
        // A block is visited after one of its predecessors, and so after all that dominate it.
        while let Some(block) = self.unvisited.pop() {
            self.builder.block = self.blocks[&block];
            let values = self.builder.params(self.builder.block);
            self.program.blocks[block]
                .params
                .iter()
                .zip(values)
                .for_each(|(param, value)| self.set(*param, value));
            self.block_body(block);
        }
        self.module.bodies[self.functions[&function]] = std::mem::take(&mut self.builder.body);
    }

    /// The entry must be declared to throw nothing. `main` handles every exception itself.
    fn entry(&mut self, main: Func) {
        let mut builder = Builder::new(&[], &[]);
        let (returned, thrown) =
            (builder.add_block(&[Type::i8()]), builder.add_cold_block(&[self.types.exception]));
        builder.exit(
            Exit::Try(Op::call(self.functions[&main])),
            &[],
            [returned, thrown].map(Edge::from),
        );
        builder.enter(returned);
        builder.ret(None);
        let entry = self.module.declare("sml.entry", Type::code(&[], None, None));
        self.module.bodies[entry] = builder.finish();
        self.module.defs.entry = Some(entry);
    }

    fn set(&mut self, var: Var, value: Value) {
        self.values.insert(var, value);
        if self.captures.globals.contains(var) {
            self.store_global(var, value);
        }
    }

    fn get(&mut self, var: Var) -> Value {
        if let Some(value) = self.values.get(&var) {
            return *value;
        }
        match self.program.vars[var].home {
            cfg::Home::Constant => self.constant_value(var),
            cfg::Home::Once(_) => self.load_global(var),
            cfg::Home::Local(_) => {
                let record = self.record.expect("a variable that is not at hand is in the record");
                let index = self.captures.records[&record].range(..var).count();
                self.builder.emit(Op::load(index as u32), &[self.values[&record]])
            }
        }
    }

    fn get_all(&mut self, vars: &[Var]) -> Vec<Value> {
        vars.iter().map(|var| self.get(*var)).collect()
    }
}
