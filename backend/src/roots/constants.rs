//! Makes each constant afresh where it is used, so that none takes a register or a slot for long.
//! Only a float, which takes two instructions, is made in front of the loop that uses it.

use super::{for_each_use, for_values};
use cranelift_codegen::entity::{EntityRef, SecondaryMap};
use cranelift_codegen::ir::{Block, Function, Inst, Opcode, Value};
use rustc_hash::FxHashMap;

/// `fronts` gives, for each block of a loop that should keep floats in registers, a block before it.
pub fn repeat_at_uses(function: &mut Function, fronts: &SecondaryMap<Block, Option<Block>>) {
    let mut hoisted = FxHashMap::default();
    let mut constants: SecondaryMap<Value, Option<Inst>> = for_values(function);
    let mut users = Vec::with_capacity(function.dfg.num_insts());
    users.extend(function.layout.blocks().flat_map(|block| function.layout.block_insts(block)));
    users.retain(|&inst| {
        use Opcode::*;
        let opcode = function.dfg.insts[inst].opcode();
        let is_constant = matches!(opcode, Iconst | F32const | F64const | FuncAddr | SymbolValue);
        if is_constant {
            constants[function.dfg.first_result(inst)] = Some(inst);
            function.layout.remove_inst(inst);
        }
        !is_constant
    });
    let (mut is_placed, mut values) = (vec![false; function.dfg.num_insts()], Vec::new());
    for user in users {
        values.clear();
        for_each_use(function, user, |value| values.push(value));
        let front = function.layout.inst_block(user).and_then(|block| fronts[block]);
        let mut has_changed = false;
        for value in &mut values {
            let Some(original) = constants[*value] else { continue };
            let is_float = function.dfg.value_type(*value).is_float();
            let mut make = |function: &mut Function, before| {
                let is_taken = std::mem::replace(&mut is_placed[original.index()], true);
                let inst = if is_taken { function.dfg.clone_inst(original) } else { original };
                function.layout.insert_inst(inst, before);
                function.dfg.first_result(inst)
            };
            let copy = match front.filter(|_| is_float) {
                Some(front) => *(hoisted.entry((front, function.dfg.insts[original])))
                    .or_insert_with(|| make(function, super::terminator(function, front))),
                None => make(function, user),
            };
            has_changed |= std::mem::replace(value, copy) != copy;
        }
        if has_changed {
            function.dfg.overwrite_inst_values(user, values.iter().copied());
        }
    }
}
