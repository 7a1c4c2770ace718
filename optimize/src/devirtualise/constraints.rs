//! Reads a body as constraints on which objects each pointer may be.

use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};

/// A pointer, numbered within its function. The views of a pointer share its number.
pub type Local = u32;

/// A field by its index, or with `None`, the elements or a weak pointer's target.
pub type Member = Option<u32>;

/// Objects are told apart by their table if field 0 is a constant one, and otherwise by their type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Class(GlobalId, Type),
    Allocated(Type),
    Data(GlobalId),
    Code(FuncId),
}

/// A tag that was read from the table in field 0 of an object.
#[derive(Clone, Copy)]
pub struct TagOf {
    pub object: Value,
    pub table: Value,
    pub field: u32,
}

/// A call of code from the table of one of its own arguments, or from that table's tag's
/// dictionary.
#[derive(Clone, Copy)]
pub struct Dispatch {
    /// The position of that argument.
    pub receiver: usize,
    pub tag: TagOf,
    pub key: Option<GlobalId>,
    pub slot: u32,
    pub signature: Signature,
}

pub enum Callee {
    Direct(FuncId),
    Pointer(Local),
    Dispatched(Dispatch),
}

pub struct Call {
    /// The block, and the index of the instruction or the terminator.
    pub place: (Block, usize),
    pub callee: Callee,
    pub args: Vec<Option<Local>>,
    pub result: Option<Local>,
}

#[derive(Clone, Copy)]
pub enum Constraint {
    Constant(Op, Local),
    Made(Origin, Local),
    Copy(Local, Local),
    /// A copy of the objects whose table has, in this field, a tag that descends from this one.
    Cast(Local, u32, GlobalId, Local),
    /// From a member of an object, which is seen at this type.
    Load(Local, Type, Member, Local),
    Store(Local, Type, Member, Local),
    Entries(GlobalId, Local),
}

pub const RESULT: Local = 0;
/// Every function's is the same.
pub const EXCEPTION: Local = 1;

pub struct Constraints {
    pub count: u32,
    pub params: Vec<Option<Local>>,
    pub simple: Vec<Constraint>,
    pub calls: Vec<Call>,
    /// The blocks that end by testing an object's tag or looking a key up in it, with the object.
    pub tests: Vec<(Block, TagOf, Local, Test)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Descends(GlobalId),
    Has(GlobalId),
}

struct Reader<'a> {
    defs: &'a Definitions,
    types: ValueTypes,
    locals: SecondaryMap<Value, Option<Local>>,
    roots: SecondaryMap<Value, Option<Value>>,
    sources: SecondaryMap<Value, Option<&'a Inst>>,
    /// For the evidence that a test of an object's tag produces, that tag and what it is tested
    /// for.
    casts: SecondaryMap<Value, Option<(TagOf, GlobalId)>>,
    out: Constraints,
}

impl Constraints {
    pub fn of(defs: &Definitions, body: &Body) -> Constraints {
        let (params, simple, calls, tests) = Default::default();
        let out = Constraints { count: 2, params, simple, calls, tests };
        let (locals, roots, sources, casts) = Default::default();
        let mut reader =
            Reader { defs, types: infer(defs, body), locals, roots, sources, casts, out };
        reader.out.params =
            body.blocks[Block::ENTRY].params.iter().map(|it| reader.local(it.0)).collect();
        let flow = Flow::of(body);
        for &block in flow.order() {
            for (index, inst) in body.blocks[block].insts.iter().enumerate() {
                reader.instruction(inst, (block, index));
            }
            reader.terminator(body, &flow, block);
        }
        reader.out.drop_unused_loads();
        reader.out
    }

    /// Most loads of tables and code serve only a dispatch or a test, which do not need them.
    fn drop_unused_loads(&mut self) {
        let mut used = vec![false; self.count as usize];
        for call in &self.calls {
            let pointer = if let Callee::Pointer(code) = call.callee { Some(code) } else { None };
            call.args.iter().flatten().chain(&pointer).for_each(|&it| used[it as usize] = true);
        }
        self.tests.iter().for_each(|test| used[test.2 as usize] = true);
        self.simple.reverse();
        self.simple.retain(|constraint| {
            let sources = match *constraint {
                Constraint::Load(.., to)
                | Constraint::Entries(_, to)
                | Constraint::Constant(_, to)
                    if !used[to as usize] =>
                {
                    return false;
                }
                Constraint::Copy(from, _)
                | Constraint::Cast(from, ..)
                | Constraint::Load(from, ..) => [from, from],
                Constraint::Store(object, .., from) => [object, from],
                _ => return true,
            };
            sources.into_iter().for_each(|it| used[it as usize] = true);
            true
        });
    }
}

/// The table that an object of this type has, if `first` is its field 0.
pub fn class_of(defs: &Definitions, ty: Type, first: Option<Op>) -> Option<Origin> {
    let (Some(Op::Global(table)), [field, ..]) = (first, ty.fields()?.0) else { return None };
    let is_table =
        matches!(&defs.globals[table].def, GlobalDef::Data(data) if data.ty.kind() == Kind::Table);
    (is_table && !field.mutable && ty.kind() == Kind::Ref).then_some(Origin::Class(table, ty))
}

impl<'a> Reader<'a> {
    fn fresh(&mut self) -> Local {
        self.out.count += 1;
        self.out.count - 1
    }

    fn local(&mut self, value: Value) -> Option<Local> {
        if self.locals[value].is_none()
            && !matches!(self.types[value].kind(), Kind::Scalar(_) | Kind::Vector(_) | Kind::Erased)
        {
            self.locals[value] = Some(self.fresh());
        }
        self.locals[value]
    }

    fn root(&self, value: Value) -> Value {
        self.roots[value].unwrap_or(value)
    }

    fn source(&self, value: Value) -> Option<(Op, &'a [Value])> {
        self.sources[self.root(value)].map(|inst| (inst.op, &inst.args[..]))
    }

    fn alias(&mut self, value: Value, subject: Value) {
        (self.locals[value], self.roots[value]) = (self.local(subject), Some(self.root(subject)));
    }

    fn copy(&mut self, from: Option<Local>, to: Option<Local>) {
        self.out.simple.extend(from.zip(to).map(|(from, to)| Constraint::Copy(from, to)));
    }

    fn store(&mut self, object: Option<Local>, ty: Type, member: Member, value: Value) {
        let stored = self.local(value);
        self.out.simple.extend(
            object.zip(stored).map(|(object, it)| Constraint::Store(object, ty, member, it)),
        );
    }

    fn load(&mut self, object: Value, slot: Slot, to: Option<Local>) {
        let (load, ty) = (self.local(object).zip(to), self.types[object]);
        self.out
            .simple
            .extend(load.map(|(object, to)| Constraint::Load(object, ty, member(slot), to)));
    }

    /// The object whose field 0 this is.
    fn owner(&self, table: Value) -> Option<Value> {
        match self.source(table)? {
            (Op::Load(Slot::Field(0), _), &[object]) if self.types[table].kind() == Kind::Table => {
                Some(object)
            }
            _ => None,
        }
    }

    fn tag_of(&self, tag: Value) -> Option<TagOf> {
        let (Op::Load(Slot::Field(field), _), &[table]) = self.source(tag)? else { return None };
        Some(TagOf { object: self.owner(table)?, table, field })
    }

    fn dispatch(&self, code: Value, args: &[Value]) -> Option<Dispatch> {
        let (Op::Load(Slot::Field(slot), _), &[table]) = self.source(code)? else { return None };
        let (key, found) = match self.source(table)? {
            (Op::TagLookup(key), &[tag]) => (Some(key), Some(self.tag_of(tag)?)),
            _ => (None, None),
        };
        let (object, table) = found
            .map_or_else(|| Some((self.owner(table)?, table)), |it| Some((it.object, it.table)))?;
        let fields = self.types[table].fields()?.0;
        args.iter().enumerate().filter(|(_, arg)| self.root(**arg) == self.root(object)).find_map(
            |(receiver, &arg)| {
                let field =
                    fields.iter().position(|it| *it.ty.shape() == Shape::Tag(self.types[arg]))?
                        as u32;
                let tag = found.is_none_or(|it| it.field == field).then_some(TagOf {
                    object,
                    table,
                    field,
                })?;
                Some(Dispatch { receiver, tag, key, slot, signature: self.types[code].as_code()? })
            },
        )
    }

    fn instruction(&mut self, inst: &'a Inst, place: (Block, usize)) {
        let (Some(result), true) = (inst.result, inst.op.is_view()) else {
            inst.result.into_iter().for_each(|result| self.sources[result] = Some(inst));
            let result = inst.result.and_then(|result| self.local(result));
            return self.operation(inst.op, &inst.args, result, place);
        };
        let subject = inst.args[inst.args.len() - 1];
        self.alias(result, subject);
        if let (Op::Coerce, Some((tag, ancestor)), Some(from)) =
            (inst.op, self.casts[inst.args[0]], self.locals[result])
            && self.root(tag.object) == self.root(subject)
        {
            let to = self.fresh();
            self.locals[result] = Some(to);
            self.out.simple.push(Constraint::Cast(from, tag.field, ancestor, to));
        }
    }

    fn operation(&mut self, op: Op, args: &[Value], result: Option<Local>, place: (Block, usize)) {
        match op {
            Op::Global(_) | Op::Function(_) => {
                self.out.simple.extend(result.map(|to| Constraint::Constant(op, to)))
            }
            Op::TagLookup(key) => {
                self.out.simple.extend(result.map(|to| Constraint::Entries(key, to)))
            }
            Op::Select => args[1..].iter().for_each(|&arg| {
                let from = self.local(arg);
                self.copy(from, result);
            }),
            Op::New(ty) => {
                let class =
                    class_of(self.defs, ty, args.first().and_then(|&it| Some(self.source(it)?.0)));
                let (object, count) = (
                    self.made(class.unwrap_or(Origin::Allocated(ty)), result),
                    ty.fields().map_or(0, |it| it.0.len()),
                );
                for (at, &arg) in args.iter().enumerate().skip(class.is_some().into()) {
                    self.store(object, ty, (at < count).then_some(at as u32), arg);
                }
            }
            Op::Variant(sum, _) => {
                let object = self.made(Origin::Allocated(sum), result);
                (1..).zip(args).for_each(|(at, &arg)| self.store(object, sum, Some(at), arg));
            }
            Op::Load(slot, _) => self.load(args[0], slot, result),
            Op::Store(slot, _) | Op::CompareExchange(slot) => {
                let object = self.local(args[0]);
                self.load(args[0], slot, result);
                self.store(object, self.types[args[0]], member(slot), args[args.len() - 1]);
            }
            Op::Call(callee, _) | Op::Intern(_, callee) => {
                self.call(Callee::Direct(callee), args, result, place)
            }
            Op::CallIndirect => {
                let dispatch = self.dispatch(args[0], &args[1..]).map(Callee::Dispatched);
                let pointer = self.local(args[0]).map(Callee::Pointer);
                self.call(
                    dispatch.or(pointer).expect("code is a pointer"),
                    &args[1..],
                    result,
                    place,
                );
            }
            Op::Primitive(Primitive::CodeExport) => {
                let callee = Callee::Pointer(self.local(args[0]).expect("code is a pointer"));
                self.out.calls.push(Call {
                    place,
                    callee,
                    args: [None].into_iter().collect(),
                    result: None,
                });
            }
            Op::Primitive(primitive) => self.primitive(primitive, args, result),
            // No other operation gives a pointer but null or a tag, and none keeps one.
            _ => {}
        }
    }

    fn primitive(&mut self, primitive: Primitive, args: &[Value], result: Option<Local>) {
        use Primitive::*;
        match primitive {
            ArrayCopy => {
                let element =
                    self.types[args[3]].element().filter(|it| it.ty.as_scalar().is_none());
                if let (Some(_), Some(target)) = (element, self.local(args[3])) {
                    let moved = self.fresh();
                    self.load(args[1], Slot::Element(Bounds::Trap), Some(moved));
                    self.out.simple.push(Constraint::Store(
                        target,
                        self.types[args[3]],
                        None,
                        moved,
                    ));
                }
            }
            ArrayFill => {
                let array = self.local(args[0]);
                self.store(array, self.types[args[0]], None, args[3]);
            }
            WeakNew | SoftNew => {
                let weak = self.made(Origin::Allocated(self.types[args[0]].weak()), result);
                self.store(weak, self.types[args[0]].weak(), None, args[0]);
            }
            WeakGet => self.load(args[0], Slot::Element(Bounds::Trap), result),
            TagChild | ArrayMismatch | ArrayWrite | ArrayToRaw | ArrayFromRaw | RawStore
            | Collect | Fence | StackCapture | ArrayAddress | ThreadNumber | CodeExport => {}
        }
    }

    fn made(&mut self, origin: Origin, result: Option<Local>) -> Option<Local> {
        let object = self.fresh();
        self.out.simple.push(Constraint::Made(origin, object));
        self.copy(Some(object), result);
        Some(object)
    }

    fn call(
        &mut self,
        callee: Callee,
        args: &[Value],
        result: Option<Local>,
        place: (Block, usize),
    ) {
        let args = args.iter().map(|&arg| self.local(arg)).collect();
        self.out.calls.push(Call { place, callee, args, result });
    }

    fn terminator(&mut self, body: &Body, flow: &Flow, block: Block) {
        let (end, place) =
            (&body.blocks[block].terminator, (block, body.blocks[block].insts.len()));
        for (index, edge) in end.edges.iter().enumerate() {
            let (params, is_only) =
                (&body.blocks[edge.block].params, flow.predecessors(edge.block).len() == 1);
            let (produced, given) = params.split_at(params.len() - edge.args.len());
            let mut flows: Vec<_> =
                edge.args.iter().copied().zip(given.iter().map(|it| it.0)).collect();
            match (&end.exit, produced.first().map(|it| it.0)) {
                (Exit::IfNull | Exit::Case, Some(param)) if is_only => {
                    self.alias(param, end.args[0])
                }
                (Exit::IfNull | Exit::Case, Some(param)) => flows.push((end.args[0], param)),
                (Exit::IfSubtag, Some(param)) if is_only => {
                    self.casts[param] =
                        self.tag_of(end.args[0]).zip(self.constant_tag(end.args[1]));
                }
                (&Exit::Try(op), param) => {
                    let produced = param.and_then(|param| self.local(param));
                    match index {
                        0 => self.operation(op, &end.args, produced, place),
                        _ => self.copy(Some(EXCEPTION), produced),
                    }
                }
                _ => {}
            }
            for (arg, param) in flows {
                let (from, to) = (self.local(arg), self.local(param));
                self.copy(from, to);
            }
        }
        let test = match (&end.exit, &end.args[..]) {
            (&Exit::TailCall(op), args) => return self.operation(op, args, Some(RESULT), place),
            (Exit::Return | Exit::Throw, &[value]) => {
                let from = self.local(value);
                return self
                    .copy(from, Some(if end.exit == Exit::Return { RESULT } else { EXCEPTION }));
            }
            (Exit::IfSubtag, &[tag, ancestor]) => {
                self.tag_of(tag).zip(self.constant_tag(ancestor).map(Test::Descends))
            }
            (Exit::IfNull, &[table]) => match self.source(table) {
                Some((Op::TagLookup(key), &[tag])) => self.tag_of(tag).zip(Some(Test::Has(key))),
                _ => None,
            },
            _ => None,
        };
        if let Some((tag, test)) = test
            && let Some(object) = self.local(tag.object)
        {
            self.out.tests.push((block, tag, object, test));
        }
    }

    fn constant_tag(&self, tag: Value) -> Option<GlobalId> {
        if let (Op::Global(id), _) = self.source(tag)? { Some(id) } else { None }
    }
}

fn member(slot: Slot) -> Member {
    if let Slot::Field(at) = slot { Some(at) } else { None }
}
