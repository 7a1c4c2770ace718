//! Erases one function's types, and writes what is left as Cranelift IR.
//!
//! Views such as `fold` and `open` give a second name to a machine value, evidence has none, and a
//! block with one way in names its arguments instead of taking parameters. So one pointer is one
//! Cranelift value however many types it passes through, and `roots` spills it once.

mod allocate;
mod arithmetic;
mod arrays;
mod builder;
mod calls;
mod control;
mod division;
mod indices;
mod lanes;
mod memory;
mod polls;
mod raw;
mod switch;
mod tags;

pub use raw::fault_sites;

use crate::layout::{Layouts, Repr};
use crate::roots::Traced;
use crate::statics::Statics;
use crate::{Error, Target, order, reach};
use cranelift_codegen::cursor::{Cursor, FuncCursor};

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use cranelift_entity::EntitySet;
use jflint_ir::{
    Block, Body, Flow, FuncId, GlobalId, Heat, Module, Op, Pos, Primitive, SecondaryMap, Type,
    Value, heat,
};
use jflint_typecheck::ValueTypes;
use memory::{Exemption, Region};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// What every function's lowering shares.
pub struct Program<'a> {
    pub module: &'a Module,
    pub target: Target,
    pub entry: FuncId,
    /// The functions to compile, in the order of their code.
    pub functions: Vec<FuncId>,
    pub statics: Statics,
    /// The functions that test the stack whatever they call.
    testing_stack: EntitySet<FuncId>,
    /// The functions that never return.
    diverging: EntitySet<FuncId>,
    /// Whether code must let other threads collect. Otherwise it has no polls.
    is_threaded: bool,
}

impl<'a> Program<'a> {
    pub fn new(module: &'a Module, target: Target) -> Result<Program<'a>, Error> {
        let entry = module
            .defs
            .entry
            .ok_or_else(|| Error::Unsupported("the program has no entry function".into()))?;
        let mut reached = reach::reach(module, entry)?;
        order::arrange(module, &mut reached);
        let those = |test: fn(&Module, FuncId) -> bool| {
            let all = reached.functions.par_iter().copied();
            let mut set = EntitySet::new();
            set.extend(all.filter(|&id| test(module, id)).collect::<Vec<_>>());
            set
        };
        let (statics, (testing_stack, diverging)) = rayon::join(
            || Statics::lay_out(&module.defs, &reached),
            || (those(polls::tests_stack), those(control::diverges)),
        );
        Ok(Program {
            module,
            target,
            entry,
            functions: reached.functions,
            statics: statics?,
            testing_stack,
            diverging,
            is_threaded: reached.is_threaded,
        })
    }

    /// Code that may run often starts where the processor's fetches do.
    pub fn alignment(&self, function: FuncId) -> u32 {
        if self.module.defs.functions[function].heat == Heat::Cold { 4 } else { 32 }
    }

    pub fn name(&self, function: FuncId) -> &'static str {
        self.module.defs.functions[function].name.as_str()
    }
}

/// Something outside a function whose address it needs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum External {
    Function(FuncId),
    /// In the runtime or a C library.
    Symbol(&'static str),
    Constant {
        bytes: Vec<u8>,
        align: usize,
    },
}

/// A call that may collect, throw, or show in a stack trace.
pub struct Call {
    pub inst: clif::Inst,
    pub pos: Pos,
    /// See `jflint_abi::code::Frame`.
    pub failures: u32,
}

/// What goes with a function's Cranelift IR.
pub struct Lowered {
    /// Indexed by the IR's external names.
    pub externals: Vec<External>,
    /// Indexed by the IR's source locations.
    pub calls: Vec<Call>,
    /// The positions of the accesses to raw addresses.
    pub accesses: Vec<Pos>,
    pub traced: Traced,
    pub root_flags: MemFlagsData,
}

/// Objects that need no write barrier until the next safepoint.
type Unwatched = SmallVec<[(clif::Value, Exemption); 4]>;

#[derive(Clone, Default)]
struct BlockState {
    lowered: Option<clif::Block>,
    /// Where its terminator starts.
    last: Option<clif::Block>,
    incoming_edges: u32,
    cold: bool,
    loop_depth: u32,
    /// What the block inherits, if it has one way in.
    unwatched: Unwatched,
}

/// Where the operation under a `try` goes when it throws.
#[derive(Clone, Copy)]
struct Catch {
    landing: clif::Block,
    exception: Option<Type>,
}

struct Lowering<'a> {
    program: &'a Program<'a>,
    body: &'a Body,
    flow: &'a Flow,
    types: ValueTypes,
    throws: Option<Type>,
    optimises: bool,
    heat: Heat,
    layouts: &'a mut Layouts,
    cursor: FuncCursor<'a>,
    out: Lowered,

    /// Evidence has no entry.
    values: SecondaryMap<Value, Option<clif::Value>>,
    globals: FxHashMap<clif::Value, GlobalId>,
    /// The table from whose field 0 each value was loaded.
    tables: FxHashMap<clif::Value, clif::Value>,
    blocks: SecondaryMap<Block, BlockState>,
    callees: FxHashMap<External, clif::FuncRef>,
    /// For the result of each dictionary look-up, whether it found a table, and the table if so.
    lookups: FxHashMap<clif::Value, (clif::Value, clif::Value)>,
    /// The extensions that this block has made of indices, or along with loads.
    extended: FxHashMap<(clif::Value, Op), clif::Value>,
    offsets: indices::Offsets,
    checked: arithmetic::Checked,
    /// The block, the position and the handler of the operation that is being lowered.
    block: Block,
    pos: Pos,
    catch: Option<Catch>,
    /// See [`Traced::fronts`].
    front: Option<clif::Block>,
    unwatched: Unwatched,
    /// Memory that an earlier allocation in this block has claimed for later ones.
    claim: allocate::Claim,
    /// The blocks that trap with each message and no position.
    traps: Vec<(&'static str, clif::Block)>,
    /// Where cold calls pass their arguments through.
    scratch: Option<clif::StackSlot>,
}

pub fn function(
    program: &Program,
    id: FuncId,
    optimises: bool,
    into: &mut clif::Function,
    layouts: &mut Layouts,
) -> Lowered {
    let (defs, body) = (&program.module.defs, &program.module.bodies[id]);
    let (flow, types) = (Flow::of(body), jflint_typecheck::infer(defs, body));
    let signature =
        defs.functions[id].signature(&body.type_params).expect("the checker saw a code type");
    into.name = clif::UserFuncName::user(1, id.as_u32());
    into.signature = calls::managed_signature(signature);

    let entry = into.dfg.make_block();
    into.layout.append_block(entry);
    let root_flags = Region::Roots.flags(into);

    let mut lowering = Lowering {
        program,
        body,
        flow: &flow,
        types,
        throws: signature.throws,
        optimises,
        heat: defs.functions[id].heat,
        layouts,
        cursor: FuncCursor::new(into).at_bottom(entry),
        out: Lowered {
            externals: Vec::new(),
            calls: Vec::new(),
            accesses: Vec::new(),
            traced: Traced::default(),
            root_flags,
        },
        values: SecondaryMap::new(),
        globals: FxHashMap::default(),
        tables: FxHashMap::default(),
        blocks: SecondaryMap::new(),
        callees: FxHashMap::default(),
        lookups: FxHashMap::default(),
        extended: FxHashMap::default(),
        checked: arithmetic::Checked::of(body),
        block: Block::ENTRY,
        pos: Pos::NONE,
        catch: None,
        front: None,
        offsets: indices::Offsets::of(body, &flow),
        unwatched: Unwatched::new(),
        claim: allocate::Claim::default(),
        traps: Vec::new(),
        scratch: None,
    };
    lowering.body(id, entry);
    lowering.out
}

impl<'a> Lowering<'a> {
    fn body(&mut self, id: FuncId, entry: clif::Block) {
        let body = self.body;
        let order = self.flow.order();
        let (cold, loops) = (heat::cold_blocks(body, order), heat::loops(self.flow));
        let (depths, polling) = (heat::loop_depths(&loops), self.polling_blocks(&loops));
        for &block in order {
            self.blocks[block].loop_depth = depths[block];
            self.blocks[block].cold = cold.contains(block);
            for edge in &body.blocks[block].terminator.edges {
                self.blocks[edge.block].incoming_edges += 1;
            }
        }
        let mut fronts: SecondaryMap<Block, Option<Block>> = SecondaryMap::new();
        for each in &loops {
            let hot = || each.blocks.iter().filter(|&&block| !cold.contains(block));
            let calls = hot().any(|&block| body.blocks[block].ops().any(Op::is_call));
            hot().for_each(|&it| fronts[it] = self.flow.dominator(each.header).filter(|_| !calls));
        }
        self.declare_params(Block::ENTRY, entry);
        self.check_stack(id, order);
        for &block in order {
            self.block = block;
            if block != Block::ENTRY {
                let lowered = self.lowered_block(block);
                if self.cursor.func.layout.is_block_inserted(lowered) {
                    self.cursor.goto_bottom(lowered);
                } else {
                    self.start(lowered, self.blocks[block].cold);
                }
            }
            self.front = fronts[block].and_then(|front| self.blocks[front].last);
            self.note_front();
            self.extended.clear();
            self.unwatched = std::mem::take(&mut self.blocks[block].unwatched);
            let data = &body.blocks[block];
            if polling.contains(block) {
                self.pos = data.insts.first().map_or(data.terminator.pos, |inst| inst.pos);
                self.poll();
            }
            for (index, inst) in data.insts.iter().enumerate() {
                self.pos = inst.pos;
                self.claim_for(&data.insts[index..]);
                let widened = self.widening_load(inst, data.insts.get(index + 1));
                let result = widened.or_else(|| self.operation(inst.op, &inst.args));
                if let Some(name) = inst.result {
                    self.values[name] = result;
                }
            }
            self.pos = data.terminator.pos;
            self.blocks[block].last = self.cursor.current_block();
            self.terminator(&data.terminator);
        }
    }

    /// Gives the result, unless there is none or it is evidence.
    fn operation(&mut self, op: Op, args: &[Value]) -> Option<clif::Value> {
        if op.is_view() {
            return self.values[*args.last()?];
        }
        Some(match op {
            Op::Number(scalar, bits) => self.number(scalar, bits),
            Op::Null(_) => self.word(0),
            Op::Function(id) => self.function_address(id),
            Op::Global(id) => self.global(id),
            Op::Unary(op) => self.unary(op, self.value(args[0])),
            Op::Binary(op) => self.binary(op, args[0], args[1]),
            Op::Compare(op) => self.compare(op, args[0], args[1]),
            Op::Convert(conversion, to) => match self.extended.get(&(self.value(args[0]), op)) {
                Some(&wide) => wide,
                None => self.convert(conversion, to, self.value(args[0])),
            },
            Op::Fma => {
                let [a, b, c] = self.operands(args);
                self.cursor.ins().fma(a, b, c)
            }
            Op::Select => {
                let (test, a, b) =
                    (self.value(args[0]), self.values[args[1]]?, self.values[args[2]]?);
                let chosen = self.cursor.ins().select(test, a, b);
                self.typed(chosen, Repr::of(self.type_of(args[1]))?)
            }
            Op::Same => self.compare(jflint_ir::Compare::Eq, args[0], args[1]),
            Op::Lanes(op) => return self.lanes(op, args),
            Op::New(ty) => self.new_object(ty, args),
            Op::Variant(sum, number) => self.new_variant(sum, number, args),
            Op::Load(slot, order) => return self.load_slot(slot, order, args),
            Op::Store(slot, order) => return self.store_slot(slot, order, args),
            Op::CompareExchange(slot) => return self.compare_exchange(slot, args),
            Op::Length => self.array(args[0]).length,
            Op::Call(..) | Op::CallIndirect => return self.call(op, args),
            Op::CallC(import) => return self.call_import(import, args),
            Op::TagNew(_) => self.call_collecting("jflint_tag_new", &[], Repr::Reference),
            Op::TagApply(family) => {
                let arguments = [self.global(family), self.value(args[0])];
                self.call_collecting("jflint_tag_apply", &arguments, Repr::Reference)
            }
            Op::TagLookup(key) => self.look_up(self.value(args[0]), key),
            Op::ArrayRead(scalar) => self.array_read(scalar, args),
            Op::RawLoad(scalar) => self.raw_load(scalar, args),
            Op::Primitive(primitive) => return self.primitive(primitive, args),
            _ => {
                debug_assert!(op.is_evidence());
                return None;
            }
        })
    }

    fn primitive(&mut self, primitive: Primitive, args: &[Value]) -> Option<clif::Value> {
        match primitive {
            Primitive::TagChild => {
                return Some(self.call_collecting(
                    "jflint_tag_child",
                    &[self.value(args[0])],
                    Repr::Reference,
                ));
            }
            Primitive::WeakNew | Primitive::SoftNew => {
                let stub = if primitive == Primitive::WeakNew {
                    "jflint_weak_new"
                } else {
                    "jflint_soft_new"
                };
                let pointer = self.call_collecting(stub, &[self.value(args[0])], Repr::Reference);
                self.order_stores();
                return Some(pointer);
            }
            Primitive::ThreadNumber => {
                let (thread, offset) = (
                    self.thread(),
                    std::mem::offset_of!(jflint_abi::thread::Mutator, number) as u32,
                );
                return Some(self.load(
                    Repr::Number(jflint_ir::Scalar::I32),
                    Region::Immutable,
                    thread,
                    offset,
                ));
            }
            Primitive::CodeExport => return self.values[args[0]],
            Primitive::WeakGet => {
                let offset = jflint_abi::header::WEAK_TARGET as u32;
                return Some(self.load(
                    Repr::Reference,
                    Region::Collector,
                    self.value(args[0]),
                    offset,
                ));
            }
            Primitive::ArrayMismatch => return Some(self.array_mismatch(args)),
            Primitive::ArrayAddress => return Some(self.array_address(args[0])),
            Primitive::StackCapture => return Some(self.capture_stack(args)),
            Primitive::ArrayCopy => self.array_copy(args),
            Primitive::ArrayFill => self.array_fill(args),
            Primitive::ArrayWrite => self.array_write(args),
            Primitive::ArrayToRaw | Primitive::ArrayFromRaw => {
                self.array_raw(primitive == Primitive::ArrayToRaw, args)
            }
            Primitive::RawStore => self.raw_store(args),
            Primitive::Collect => self.call_stub_at_safepoint("jflint_collect", &[]),
            Primitive::Fence => drop(self.cursor.ins().fence()),
        }
        None
    }
}
