//! Writes functions, blocks and definitions, and joins the paths of a computation.

use super::operand::Operand;
use super::{Dest, Simplifier};
use crate::cfg::{
    Block, BlockInfo, Definition, End, Func, Function, Home, Linkage, Op, Program, Type, Var,
    VarInfo,
};
use crate::limits;
use crate::types::TyCon;

/// A join passes the fields of a record one by one, up to this many.
const MAX_JOINED_FIELDS: usize = 6;

/// Where code goes.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub function: Func,
    pub block: Block,
    /// Where the function's tail calls of itself go.
    pub head: Option<Block>,
    pub handler: Option<Block>,
    /// The code runs at most once in a run.
    pub once: bool,
}

impl Cursor {
    pub fn main(program: &mut Program) -> Cursor {
        let block = program.blocks.push(BlockInfo { reached: true, ..BlockInfo::default() });
        let (name, linkage) = ("sml.main".into(), Linkage::Known(None));
        let main = Function {
            name,
            type_params: Vec::new(),
            result: Type::unit(),
            blocks: vec![block],
            linkage,
        };
        Cursor {
            function: program.functions.push(main),
            block,
            head: None,
            handler: None,
            once: false,
        }
    }
}

impl<'a> Simplifier<'a, '_> {
    pub fn declare(
        &mut self,
        name: &str,
        type_params: Vec<Type>,
        params: &[Type],
        result: Type,
        linkage: Linkage,
    ) -> Func {
        let function = self.program.functions.push(Function {
            name: name.into(),
            type_params,
            result,
            blocks: Vec::new(),
            linkage,
        });
        let outer = self.cursor;
        (self.cursor.function, self.cursor.once) = (function, false);
        let entry = self.block(params);
        self.program.blocks[entry].reached = true;
        self.cursor = outer;
        function
    }

    /// Has `body` write the code of `function`, given its parameters.
    pub fn define(&mut self, function: Func, body: impl FnOnce(&mut Self, Vec<Var>)) {
        let block = self.program.functions[function].blocks[0];
        let outer = std::mem::replace(
            &mut self.cursor,
            Cursor { function, block, head: None, handler: None, once: false },
        );
        let site = self.site;
        body(self, self.program.params(function).to_vec());
        (self.cursor, self.site) = (outer, site);
    }

    /// Opens a loop over `initial`, and gives its variables.
    pub fn loop_head(&mut self, initial: Vec<Var>) -> (Block, Vec<Var>) {
        self.cursor.once = false;
        let types: Vec<_> = initial.iter().map(|var| self.program.vars[*var].ty).collect();
        let head = self.block(&types);
        self.end(End::Jump(head, initial));
        (head, self.enter(head))
    }

    pub fn type_params(&self) -> Vec<Type> {
        self.program.functions[self.cursor.function].type_params.clone()
    }

    fn local(&mut self, ty: Type, definition: Option<Definition>) -> Var {
        self.check_size(ty);
        let home = if self.cursor.once { Home::Once } else { Home::Local }(self.cursor.function);
        self.program.vars.push(VarInfo { ty, home, definition })
    }

    pub fn block(&mut self, params: &[Type]) -> Block {
        let params = params.iter().map(|ty| self.local(*ty, None)).collect();
        let block = self.program.blocks.push(BlockInfo { params, ..BlockInfo::default() });
        self.program.functions[self.cursor.function].blocks.push(block);
        block
    }

    pub fn enter(&mut self, block: Block) -> Vec<Var> {
        self.cursor.block = block;
        self.program.blocks[block].params.clone()
    }

    pub fn is_reached(&self) -> bool {
        self.program.blocks[self.cursor.block].reached
    }

    pub fn end(&mut self, end: End) {
        let targets = end.targets();
        self.edges += targets.len();
        if self.edges + self.program.vars.len() > limits::OPERATIONS {
            let limit = limits::OPERATIONS;
            limits::exceed(
                self.site,
                format!("the program grows past the limit of {limit} operations"),
            );
        }
        if self.is_reached() {
            targets.into_iter().for_each(|target| self.program.blocks[target].reached = true);
        }
        self.program.blocks[self.cursor.block].end = end;
    }

    pub fn emit(&mut self, op: Op, args: Vec<Var>, ty: Type) -> Var {
        let handler = self
            .cursor
            .handler
            .filter(|_| matches!(op, Op::Call(..) | Op::Apply) && self.is_reached());
        if let Some(handler) = handler {
            self.program.blocks[handler].reached = true;
        }
        let var = self.local(ty, Some(Definition { op, args, handler }));
        self.program.blocks[self.cursor.block].body.push(var);
        var
    }

    pub fn primitive(&mut self, name: &str, args: Vec<Var>, ty: Type) -> Var {
        self.emit(Op::Primitive(name.into()), args, ty)
    }

    pub fn constant(&mut self, op: Op, args: Vec<Var>, ty: Type) -> Var {
        let definition = Some(Definition { op, args, handler: None });
        self.program.vars.push(VarInfo { ty, home: Home::Constant, definition })
    }

    pub fn truth(&mut self, value: bool) -> Operand<'a> {
        Operand::Var(self.constant(
            Op::Construct(value.into()),
            Vec::new(),
            Type::simple(TyCon::BOOL),
        ))
    }

    /// The operation that defines `var`, if it is a constant.
    pub fn constant_op(&self, var: Var) -> Option<&Op> {
        let info = &self.program.vars[var];
        info.definition
            .as_ref()
            .filter(|_| info.home == Home::Constant)
            .map(|definition| &definition.op)
    }

    /// Builds a value that has no identity: at compile time, if its parts are constants.
    pub fn immutable(&mut self, op: Op, args: Vec<Var>, ty: Type) -> Var {
        if let Some(whole) = self.taken_apart(&op, &args, ty) {
            whole
        } else if args.is_empty()
            || !ty.is_open() && args.iter().all(|arg| self.constant_op(*arg).is_some())
        {
            self.constant(op, args, ty)
        } else {
            self.emit(op, args, ty)
        }
    }

    /// The value that `op` would only put together again from its own parts.
    fn taken_apart(&self, op: &Op, parts: &[Var], ty: Type) -> Option<Var> {
        let whole = match *op {
            Op::Construct(index) => {
                let &(subject, matched, arm) = self.arms.get(parts.first()?)?;
                (matched == index && self.program.blocks[arm].params == parts).then_some(subject)?
            }
            Op::Record => {
                let record = |index: usize| match &self.program.vars[*parts.get(index)?].definition
                {
                    Some(Definition { op: Op::Field(field), args, .. }) if *field == index => {
                        Some(args[0])
                    }
                    _ => None,
                };
                record(0).filter(|first| (1..parts.len()).all(|at| record(at) == Some(*first)))?
            }
            _ => return None,
        };
        (self.program.vars[whole].ty == ty).then_some(whole)
    }

    /// Builds a value that has an identity: at compile time, if only one is ever built.
    pub fn generative(&mut self, op: Op, args: Vec<Var>, ty: Type) -> Var {
        if self.cursor.once { self.immutable(op, args, ty) } else { self.emit(op, args, ty) }
    }

    pub fn emit_call(&mut self, op: Op, args: Vec<Var>, result: Type, dest: Dest) {
        match (&op, self.cursor.head) {
            _ if dest != Dest::Return => {
                let result = self.emit(op, args, result);
                self.deliver(Operand::Var(result), dest);
            }
            (Op::Call(callee, types), Some(head))
                if *callee == self.cursor.function && *types == self.type_params() =>
            {
                self.end(End::Jump(head, args));
            }
            _ => {
                let call = self.local(result, Some(Definition { op, args, handler: None }));
                self.end(End::TailCall(call));
            }
        }
    }

    pub fn deliver(&mut self, operand: Operand<'a>, dest: Dest) {
        match dest {
            _ if !self.is_reached() => {}
            Dest::Join(index) => self.joins[index].push((self.cursor.block, operand)),
            Dest::Return => {
                let var = self.build(&operand);
                self.end(End::Return(var));
            }
            Dest::Branch(yes, no) => {
                let var = self.build(&operand);
                self.end(match self.constant_op(var) {
                    Some(Op::Construct(truth)) => {
                        End::Jump(if *truth == 1 { yes } else { no }, Vec::new())
                    }
                    _ => End::Branch(var, yes, no),
                });
            }
        }
    }

    /// Runs `compute`, and continues where its paths meet. If there is just one, what is known of
    /// its value stays known.
    pub fn join(
        &mut self,
        ty: impl FnOnce(&mut Self) -> Type,
        compute: impl FnOnce(&mut Self, Dest),
    ) -> Operand<'a> {
        self.joins.push(Vec::new());
        compute(self, Dest::Join(self.joins.len() - 1));
        let mut arrivals = self.joins.pop().expect("just pushed");
        if arrivals.len() == 1 {
            let operand;
            (self.cursor.block, operand) = arrivals.remove(0);
            return operand;
        }
        let ty = ty(self);
        let is_unbuilt = |it: &Operand| matches!(it, Operand::Record(it) if it.built.is_none());
        let spread = ty.as_record().filter(|fields| {
            fields.is_empty()
                || fields.len() <= MAX_JOINED_FIELDS
                    && arrivals.iter().all(|(_, operand)| is_unbuilt(operand))
        });
        let target = self
            .block(&spread.map_or(vec![ty], |fields| fields.iter().map(|(_, ty)| *ty).collect()));
        for (block, operand) in arrivals {
            self.cursor.block = block;
            let parts = if spread.is_some() { self.fields(&operand) } else { vec![operand] };
            let args = self.build_all(&parts);
            self.end(End::Jump(target, args));
        }
        let mut params: Vec<_> = self.enter(target).into_iter().map(Operand::Var).collect();
        if spread.is_some() { Operand::record(ty, params) } else { params.remove(0) }
    }

    pub fn throw(&mut self, packet: Var) {
        self.end(
            self.cursor
                .handler
                .map_or(End::Throw(packet), |handler| End::Jump(handler, vec![packet])),
        );
    }

    /// Records the current position for the report of an uncaught exception, and throws.
    pub fn raise(&mut self, packet: Operand<'a>) {
        let at = self.input.sources.locate(self.site);
        // `Runtime_.position` takes this apart.
        let code = (at.file as i64) << 44
            | i64::from(at.line.min(0xff_ffff)) << 20
            | i64::from(at.column.min(0xf_ffff));
        let (cell, code) = (
            self.runtime_value("site", None),
            self.constant(Op::Number(code), Vec::new(), Type::simple(TyCon::INT)),
        );
        let (cell, packet) = (self.build(&cell), self.build(&packet));
        self.primitive("assign", vec![cell, code], Type::unit());
        self.throw(packet);
    }
}
