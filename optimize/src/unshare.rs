//! Makes atomic accesses plain in a program that has one thread, because it exports no code.
//!
//! A fence stays, as another process may share raw memory. A module without an entry is left alone.

use jflint_ir::*;
use jflint_typecheck::infer;

pub fn run(module: &mut Module) {
    let exports = |op| op == Op::Primitive(Primitive::CodeExport);
    if module.defs.entry.is_some() && !module.bodies.values().flat_map(Body::ops).any(exports) {
        crate::for_each_body(module, body);
    }
}

fn body(defs: &Definitions, body: &mut Body) {
    for op in body.ops_mut() {
        if let Op::Load(_, order) | Op::Store(_, order) = op {
            *order = Order::Plain;
        }
    }
    if !body.ops().any(|op| matches!(op, Op::CompareExchange(_))) {
        return;
    }
    let types = infer(defs, body);
    for block in Flow::reverse_postorder(body) {
        let insts = std::mem::take(&mut body.blocks[block].insts);
        let mut b = Builder { body: std::mem::take(body), block, pos: Pos::NONE };
        for inst in insts {
            let (Op::CompareExchange(slot), &[ref place @ .., expected, new]) =
                (inst.op, &inst.args[..])
            else {
                b.body.blocks[block].insts.push(inst);
                continue;
            };
            let old = inst.result.unwrap_or_else(|| b.body.fresh_value());
            let (op, args) = (Op::Load(slot, Order::Plain), Args::from_slice(place));
            b.body.blocks[block].insts.push(Inst { result: Some(old), op, args, pos: inst.pos });
            let equal =
                if types[new].kind().is_traced() { Op::Same } else { Op::Compare(Compare::Eq) };
            let matches = b.emit(equal, &[old, expected]);
            let stored = b.emit(Op::Select, &[matches, new, old]);
            b.effect(Op::Store(slot, Order::Plain), &[place, &[stored]].concat());
        }
        *body = b.finish();
    }
}
