//! Turns a branch that only chooses between integers into a `select`.
//!
//! Both choices are then computed, so they must be cheap and without effect.

use crate::clean;
use crate::simplify::is_pure;
use jflint_ir::*;

const MAX_OPERATIONS: usize = 2;
const MAX_CHOICES: usize = 2;

/// The body must be clean, and stays so.
pub fn body(body: &mut Body) {
    let mut incoming = clean::incoming_edges(body);
    let mut changed = false;
    for block in body.blocks.keys().rev() {
        let end = &body.blocks[block].terminator;
        if end.exit != Exit::Branch {
            continue;
        }
        let arm = |edge: &Edge| {
            let data = &body.blocks[edge.block];
            let is_arm = incoming[edge.block.index()] == 1
                && data.params.is_empty()
                && !data.cold
                && data.terminator.exit == Exit::Jump;
            if is_arm {
                (&data.insts[..], data.terminator.edges[0].clone())
            } else {
                (&[][..], edge.clone())
            }
        };
        let ((first, yes), (second, no)) = (arm(&end.edges[0]), arm(&end.edges[1]));
        let is_cheap = |inst: &Inst| match inst.op {
            Op::Binary(op) => is_pure(inst.op) && !op.is_float(),
            op => matches!(
                op,
                Op::Convert(Convert::SExt | Convert::ZExt | Convert::Wrap, _)
                    | Op::Compare(_)
                    | Op::Select
            ),
        };
        if yes.block != no.block
            || first.len() + second.len() > MAX_OPERATIONS
            || !first.iter().chain(second).all(is_cheap)
        {
            continue;
        }
        let differing: Vec<_> =
            (0..yes.args.len()).filter(|&at| yes.args[at] != no.args[at]).collect();
        let is_integer = |&at: &usize| {
            body.blocks[yes.block].params[at].1.as_scalar().is_some_and(|it| !it.is_float())
        };
        if differing.len() > MAX_CHOICES || !differing.iter().all(is_integer) {
            continue;
        }
        let (condition, mut insts, mut onward) = (end.args[0], [first, second].concat(), yes);
        for at in differing {
            let (result, args) =
                (body.fresh_value(), Args::from_slice(&[condition, onward.args[at], no.args[at]]));
            insts.push(Inst { result: Some(result), op: Op::Select, args, pos: Pos::NONE });
            onward.args[at] = result;
        }
        incoming[onward.block.index()] -= 1;
        let data = &mut body.blocks[block];
        data.insts.append(&mut insts);
        data.terminator = Terminator {
            exit: Exit::Jump,
            edges: [onward].into_iter().collect(),
            ..Terminator::default()
        };
        changed = true;
    }
    if changed {
        clean::body(body);
    }
}
