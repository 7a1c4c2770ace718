//! Jump threading: a small join that tests one of its parameters is copied for each way in on which
//! the outcome is known. `simplify` then folds the test in the copy.
//!
//! A loop's header is never copied, so loops keep their one way in, and nor is a block with an
//! `open`, since what follows could not mention the variables of both copies.

use crate::analysis::block_size;
use crate::{clean, ssa};
use jflint_ir::*;
use jflint_typecheck::infer;
use rustc_hash::FxHashMap;

const MAX_SIZE: u32 = 6;

/// The body must be clean. Says whether it has changed.
pub fn body(defs: &Definitions, body: &mut Body) -> bool {
    let threads = find(body);
    if threads.is_empty() {
        return false;
    }
    let types = infer(defs, body);
    let mut repeated = FxHashMap::default();
    for (from, index) in threads {
        let join = body.blocks[body.blocks[from].terminator.edges[index].block].clone();
        repeated.extend(join.definitions().map(|value| (value, types[value])));
        body.blocks[from].terminator.edges[index].block = body.blocks.push(join);
    }
    ssa::repair(body, &repeated);
    clean::body(body);
    true
}

/// The edges to thread, by block and index.
fn find(body: &Body) -> Vec<(Block, usize)> {
    let (incoming, is_header) = (clean::incoming_edges(body), clean::loop_headers(body));
    let mut sources: Vec<Option<&Inst>> = vec![None; body.value_count as usize];
    for inst in body.blocks.values().flat_map(|data| &data.insts) {
        inst.result.into_iter().for_each(|result| sources[result.index()] = Some(inst));
    }
    let tested: Vec<_> = (body.blocks.iter())
        .map(|(block, data)| {
            let is_join = incoming[block.index()] > 1 && !is_header[block.index()];
            if is_join { tested_param(data, &sources) } else { None }
        })
        .collect();
    let mut threads = Vec::new();
    for (block, data) in body.blocks.iter() {
        for (index, edge) in data.terminator.edges.iter().enumerate() {
            let arg =
                tested[edge.block.index()].and_then(|after| edge.args.iter().rev().nth(after));
            if arg.is_some_and(|&arg| is_telling(arg, &sources)) {
                threads.push((block, index));
            }
        }
    }
    threads
}

/// If the block is fit to copy and its exit depends on one parameter alone, how many follow that.
fn tested_param(block: &BlockData, sources: &[Option<&Inst>]) -> Option<usize> {
    let tests =
        matches!(block.terminator.exit, Exit::Branch | Exit::Switch(_) | Exit::IfNull | Exit::Case);
    let is_small = block_size(block) <= MAX_SIZE + block.terminator.edges.len().min(8) as u32;
    if !tests || !is_small || block.ops().any(|op| matches!(op, Op::Open(_))) {
        return None;
    }
    let is_number =
        |value: Value| sources[value.index()].is_some_and(|it| matches!(it.op, Op::Number(..)));
    let mut tested = block.terminator.args[0];
    while let Some(inst) = sources[tested.index()] {
        tested = match (inst.op, &inst.args[..]) {
            (op, [.., subject]) if op.is_view() => *subject,
            (Op::Convert(..), &[operand]) => operand,
            (Op::Compare(_) | Op::Binary(_), &[a, b]) if is_number(b) => a,
            (Op::Compare(_), &[a, b]) if is_number(a) => b,
            _ => return None,
        };
    }
    block.params.iter().rev().position(|&(param, _)| param == tested)
}

/// Whether a test of the value would fold.
fn is_telling(mut value: Value, sources: &[Option<&Inst>]) -> bool {
    while let Some(inst) = sources[value.index()] {
        match (inst.op, inst.args.last()) {
            (Op::Number(..) | Op::Null(_) | Op::Global(_) | Op::Some | Op::Variant(..), _) => {
                return true;
            }
            (op, Some(&subject)) if op.is_view() => value = subject,
            _ => break,
        }
    }
    false
}
