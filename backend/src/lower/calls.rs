//! Lowers calls: between generated functions, to C, and to the runtime's stubs.

use super::memory::Region;
use super::{Call, External, Lowering};
use crate::layout::Repr;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    self as clif, AbiParam, BlockArg, BlockCall, ExceptionTableData, ExceptionTableItem,
    ExtFuncData, ExternalName, InstBuilder, SourceLoc, TrapCode, UserExternalName,
};
use cranelift_codegen::isa::CallConv;
use jflint_abi::thread::Mutator;
use jflint_ir::{
    BlockData, Exit, FuncId, GlobalDef, GlobalId, Heat, Import, Op, Pos, Shape, Signature, Type,
    Value,
};
use smallvec::SmallVec;
use std::mem::offset_of;

#[derive(Clone, Copy)]
enum Callee {
    Direct(clif::FuncRef),
    Indirect(clif::SigRef, clif::Value),
}

fn signature(
    convention: CallConv,
    params: impl IntoIterator<Item = clif::Type>,
    result: Option<clif::Type>,
) -> clif::Signature {
    let mut signature = clif::Signature::new(convention);
    signature.params.extend(params.into_iter().map(AbiParam::new));
    signature.returns.extend(result.map(AbiParam::new));
    signature
}

pub fn managed_signature(code: Signature) -> clif::Signature {
    let machine = |ty: &Type| Repr::of(*ty).map(Repr::in_register);
    signature(
        CallConv::Tail,
        code.params.iter().filter_map(machine),
        code.result.as_ref().and_then(machine),
    )
}

/// The signature under any `forall`, which has no bearing on representations.
fn erased_signature(ty: Type) -> Signature {
    match ty.shape() {
        Shape::Quantified(_, _, code) => erased_signature(*code),
        _ => ty.as_code().expect("the checker saw a code type"),
    }
}

/// The calls that a block makes and comes back from.
pub fn returning_calls(block: &BlockData) -> impl Iterator<Item = (Op, Pos)> {
    let end = &block.terminator;
    let tried = if let Exit::Try(op) = end.exit { Some((op, end.pos)) } else { None };
    block.insts.iter().map(|inst| (inst.op, inst.pos)).chain(tried).filter(|(op, _)| op.is_call())
}

impl Lowering<'_> {
    fn external_name(&mut self, external: External) -> ExternalName {
        let name = UserExternalName::new(0, self.out.externals.len() as u32);
        self.out.externals.push(external);
        ExternalName::User(self.cursor.func.declare_imported_user_function(name))
    }

    /// Gives what `external` was declared as before, if that has the same signature.
    fn declare(&mut self, external: External, signature: clif::Signature) -> clif::FuncRef {
        let dfg = &self.cursor.func.dfg;
        if let Some(&known) = self
            .callees
            .get(&external)
            .filter(|it| dfg.signatures[dfg.ext_funcs[**it].signature] == signature)
        {
            return known;
        }
        let (name, signature) =
            (self.external_name(external.clone()), self.cursor.func.import_signature(signature));
        let callee = self.cursor.func.import_function(ExtFuncData {
            name,
            signature,
            colocated: true,
            patchable: false,
        });
        self.callees.insert(external, callee);
        callee
    }

    fn declare_function(&mut self, id: FuncId) -> (clif::FuncRef, Signature) {
        let code = erased_signature(self.program.module.defs.functions[id].ty);
        let known = self.callees.get(&External::Function(id)).copied();
        (
            known.unwrap_or_else(|| self.declare(External::Function(id), managed_signature(code))),
            code,
        )
    }

    pub(super) fn function_address(&mut self, id: FuncId) -> clif::Value {
        let (callee, _) = self.declare_function(id);
        self.cursor.ins().func_addr(I64, callee)
    }

    /// The address of these bytes in read-only data.
    pub(super) fn constant_address(&mut self, bytes: Vec<u8>, align: usize) -> clif::Value {
        let name = self.external_name(External::Constant { bytes, align });
        let symbol =
            clif::GlobalValueData::Symbol { name, offset: 0.into(), colocated: true, tls: false };
        let symbol = self.cursor.func.create_global_value(symbol);
        self.cursor.ins().symbol_value(I64, symbol)
    }

    fn callee(
        &mut self,
        op: Op,
        args: &[Value],
    ) -> (Callee, SmallVec<[clif::Value; 8]>, Option<Repr>) {
        let (callee, code, args) = if let Op::Call(id, _) = op {
            let (callee, code) = self.declare_function(id);
            (Callee::Direct(callee), code, args)
        } else {
            let code = erased_signature(self.type_of(args[0]));
            let signature = self.cursor.func.import_signature(managed_signature(code));
            (Callee::Indirect(signature, self.value(args[0])), code, &args[1..])
        };
        (callee, self.represented(args), code.result.and_then(Repr::of))
    }

    pub(super) fn call(&mut self, op: Op, args: &[Value]) -> Option<clif::Value> {
        let (callee, args, result) = self.callee(op, args);
        self.call_at_safepoint(callee, &args, result)
    }

    fn arguments(&mut self, args: &[clif::Value]) -> SmallVec<[clif::Value; 8]> {
        let is_aside = self.is_cold() && self.optimises && self.heat != Heat::Cold;
        args.iter().map(|&arg| if is_aside { self.detached(arg) } else { arg }).collect()
    }

    /// A copy that Cranelift cannot see through. An argument needs a particular register, and were
    /// it the hot path's own value, the allocator would move that in and out of it there.
    fn detached(&mut self, value: clif::Value) -> clif::Value {
        if self.constant(value).is_some() {
            return value;
        }
        let slot = clif::StackSlotData::new(clif::StackSlotKind::ExplicitSlot, 16, 3);
        let slot =
            *self.scratch.get_or_insert_with(|| self.cursor.func.create_sized_stack_slot(slot));
        // The two accesses spell one address differently, so the store is not forwarded.
        let [start, middle] = [0, 8].map(|offset| self.cursor.ins().stack_addr(I64, slot, offset));
        let (flags, ty) = (Region::Scratch.flags(self.cursor.func), self.machine_type(value));
        self.cursor.ins().store(flags, value, middle, 0);
        let copy = self.cursor.ins().load(ty, flags, start, 8);
        if self.out.traced.references.contains(value) {
            self.typed(copy, Repr::Reference)
        } else {
            copy
        }
    }

    pub(super) fn tail_call(&mut self, op: Op, args: &[Value]) {
        match self.callee(op, args) {
            (Callee::Direct(callee), args, _) => self.cursor.ins().return_call(callee, &args),
            (Callee::Indirect(signature, code), args, _) => {
                self.cursor.ins().return_call_indirect(signature, code, &args)
            }
        };
    }

    /// A call that may collect or throw. An operation under a `try` makes at most one.
    fn call_at_safepoint(
        &mut self,
        callee: Callee,
        args: &[clif::Value],
        result: Option<Repr>,
    ) -> Option<clif::Value> {
        let args = &self.arguments(args);
        self.unwatched.clear();
        self.extended.clear();
        let Some(catch) = self.catch.take() else {
            let inst = match callee {
                Callee::Direct(callee) => self.cursor.ins().call(callee, args),
                Callee::Indirect(signature, code) => {
                    self.cursor.ins().call_indirect(signature, code, args)
                }
            };
            self.out.traced.safepoints.insert(inst);
            self.record(inst, self.throws);
            return result.map(|repr| self.typed(self.cursor.func.dfg.first_result(inst), repr));
        };

        let (normal, cold) = (self.new_block(), self.is_cold());
        let value = result.map(|repr| self.add_param(normal, repr));
        let dfg = &mut self.cursor.func.dfg;
        let returned =
            BlockCall::new(normal, value.map(|_| BlockArg::TryCallRet(0)), &mut dfg.value_lists);
        let thrown = BlockCall::new(catch.landing, [BlockArg::TryCallExn(0)], &mut dfg.value_lists);
        let signature = match callee {
            Callee::Direct(callee) => dfg.ext_funcs[callee].signature,
            Callee::Indirect(signature, _) => signature,
        };
        let table = dfg.exception_tables.push(ExceptionTableData::new(
            signature,
            returned,
            [ExceptionTableItem::Default(thrown)],
        ));
        let inst = match callee {
            Callee::Direct(callee) => self.cursor.ins().try_call(callee, args, table),
            Callee::Indirect(_, code) => self.cursor.ins().try_call_indirect(code, args, table),
        };
        self.out.traced.safepoints.insert(inst);
        self.record(inst, catch.exception);
        self.start(normal, cold);
        value
    }

    /// Gives a call a site in the tables. `exception` is the type of what may be thrown there.
    fn record(&mut self, inst: clif::Inst, exception: Option<Type>) {
        let faults = self
            .program
            .module
            .defs
            .faults
            .iter()
            .position(|faults| Some(faults.exception) == exception);
        self.cursor.func.set_srcloc(inst, SourceLoc::new(self.out.calls.len() as u32));
        self.out.calls.push(Call {
            inst,
            pos: self.pos,
            failures: faults.map_or(0, |index| index as u32 + 1),
        });
    }

    fn declare_stub(&mut self, name: &'static str, args: &[clif::Value]) -> clif::FuncRef {
        self.declare(
            External::Symbol(name),
            signature(CallConv::PreserveAll, args.iter().map(|_| I64), None),
        )
    }

    /// Calls a stub that neither collects nor throws.
    pub(super) fn call_stub(&mut self, name: &'static str, args: &[clif::Value]) -> clif::Inst {
        let stub = self.declare_stub(name, args);
        let args = self.arguments(args);
        self.cursor.ins().call(stub, &args)
    }

    pub(super) fn call_stub_at_safepoint(&mut self, name: &'static str, args: &[clif::Value]) {
        let stub = self.declare_stub(name, args);
        self.call_at_safepoint(Callee::Direct(stub), args, None);
    }

    /// Calls a stub that may collect, and gives its result.
    pub(super) fn call_collecting(
        &mut self,
        name: &'static str,
        args: &[clif::Value],
        result: Repr,
    ) -> clif::Value {
        self.call_stub_at_safepoint(name, args);
        let thread = self.thread();
        self.load(result, Region::Collector, thread, offset_of!(Mutator, result) as u32)
    }

    /// Calls a stub that never returns, and ends the block.
    pub(super) fn call_diverging(&mut self, name: &'static str, args: &[clif::Value]) {
        let inst = self.call_stub(name, args);
        self.record(inst, self.throws);
        self.cursor.ins().trap(TrapCode::unwrap_user(1));
    }

    pub(super) fn trap(&mut self, message: &str) {
        let message = self.constant_address(message.bytes().chain([0]).collect(), 1);
        self.call_diverging("jflint_trap", &[message]);
    }

    /// Calls a C function, which neither collects nor throws.
    pub(super) fn call_c(
        &mut self,
        name: &'static str,
        args: &[clif::Value],
        result: Option<clif::Type>,
    ) -> Option<clif::Value> {
        let params = args.iter().map(|arg| self.machine_type(*arg));
        let callee =
            self.declare(External::Symbol(name), signature(CallConv::SystemV, params, result));
        let inst = self.cursor.ins().call(callee, args);
        self.cursor.func.dfg.inst_results(inst).first().copied()
    }

    pub(super) fn call_import(&mut self, import: GlobalId, args: &[Value]) -> Option<clif::Value> {
        let GlobalDef::Import(import) = &self.program.module.defs.globals[import].def else {
            unreachable!("the checker saw an import")
        };
        let mut args = self.represented(args);
        for arg in &mut args {
            if self.machine_type(*arg).bits() < 32 {
                *arg = self.cursor.ins().sextend(I32, *arg);
            }
        }
        let result = import.signature.result.and_then(Repr::of).map(Repr::in_register);
        // The first stub records the site, by which the collector finds this frame's references.
        let leaves = self.program.is_threaded && !import.is_quick();
        if leaves {
            self.call_stub_at_safepoint("jflint_leave", &[]);
        }
        let result = match (import.symbol.as_str(), &args[..]) {
            (Import::INDIRECT, &[address, ref args @ ..]) if self.machine_type(address) == I64 => {
                let params = args.iter().map(|arg| self.machine_type(*arg));
                let signature = signature(CallConv::SystemV, params, result);
                let signature = self.cursor.func.import_signature(signature);
                let inst = self.cursor.ins().call_indirect(signature, address, args);
                self.cursor.func.dfg.inst_results(inst).first().copied()
            }
            (symbol, args) => self.call_c(symbol, args, result),
        };
        if leaves {
            self.call_stub_at_safepoint("jflint_return", &[]);
        }
        result
    }
}
