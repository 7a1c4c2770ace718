//! Removes what lowering made in case it was needed. Cranelift would keep the loads, and their
//! operands would be kept across calls.

use super::{Flow, for_each_use};
use cranelift_codegen::entity::EntitySet;
use cranelift_codegen::ir::{Function, Inst};

pub fn remove(function: &mut Function, flow: &Flow) {
    let mut used = EntitySet::with_capacity(function.dfg.num_values());
    for &block in flow.order.iter().rev() {
        let mut next = function.layout.last_inst(block);
        while let Some(inst) = next {
            next = function.layout.prev_inst(inst);
            let is_used = function.dfg.inst_results(inst).iter().any(|&it| used.contains(it));
            if is_used || has_effect(function, inst) {
                for_each_use(function, inst, |value| _ = used.insert(value));
            } else {
                function.layout.remove_inst(inst);
            }
        }
    }
}

fn has_effect(function: &Function, inst: Inst) -> bool {
    let (data, dfg) = (function.dfg.insts[inst], &function.dfg);
    let opcode = data.opcode();
    let may_fault = data.memflags().is_some_and(|flags| !dfg.mem_flags[flags].notrap());
    opcode.is_call()
        || opcode.is_terminator()
        || opcode.can_trap()
        || opcode.can_store()
        || opcode.other_side_effects()
        || may_fault
}
