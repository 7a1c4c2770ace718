//! The ways in which a body is changed.

use fastrand::Rng;
use jflint_ir::*;

/// Makes one change, or gives `None`. It uses only names that the text defines, so it parses.
pub fn mutate(body: &mut Body, functions: &[FuncId], random: &mut Rng) -> Option<()> {
    let blocks = Flow::reverse_postorder(body);
    let mut types = Vec::new();
    blocks
        .iter()
        .flat_map(|&block| body.blocks[block].ops())
        .for_each(|op| op.for_each_type(|ty| types.push(ty)));
    let block = &mut body.blocks[random.choice(blocks.clone())?];
    let params = block.params.iter().map(|param| param.0);
    let used = block.insts.iter().flat_map(|inst| inst.result.into_iter().chain(inst.args.clone()));
    let other = random.choice(params.chain(used).collect::<Vec<_>>())?;
    let index = random.usize(..=block.insts.len());
    let Some(inst) = block.insts.get_mut(index) else {
        let end = &mut block.terminator;
        match random.u8(..3) {
            0 => {
                (end.edges.len() == 2 && end.edges[0] != end.edges[1]).then(|| end.edges.swap(0, 1))
            }
            1 => change(&mut end.edges.first_mut()?.block, random.choice(blocks.clone())?),
            _ => change(end.uses_mut().last()?, other),
        }?;
        // Text leaves out the blocks that nothing leads to, and with them the binders of variables.
        return (body.var_count == 0 || Flow::reverse_postorder(body).len() == blocks.len())
            .then_some(());
    };
    match (random.u8(..6), inst.op) {
        (0, _) => change(random.choice(inst.args.iter_mut())?, other),
        (1, _) => {
            (inst.args.len() > 1 && inst.args[0] != inst.args[1]).then(|| inst.args.swap(0, 1))
        }
        (_, Op::Open(_)) => None,
        (2, _) => {
            let (result, stand_in) = (inst.result?, *inst.args.last()?);
            block.insts.remove(index);
            for block in body.blocks.values_mut() {
                let uses = block
                    .insts
                    .iter_mut()
                    .flat_map(|inst| &mut inst.args)
                    .chain(block.terminator.uses_mut());
                uses.filter(|value| **value == result).for_each(|value| *value = stand_in);
            }
            Some(())
        }
        (3, _) if inst.result.is_none() => {
            block.insts.remove(index);
            Some(())
        }
        (_, op) => change(&mut inst.op, other_operation(op, &types, functions, random)?),
    }
}

fn other_operation(op: Op, types: &[Type], functions: &[FuncId], random: &mut Rng) -> Option<Op> {
    let slot = |slot| match slot {
        Slot::Field(index) => Slot::Field(index ^ 1),
        Slot::Element(_) => Slot::Element(Bounds::Proven),
    };
    Some(match op {
        Op::Number(scalar, bits) => Op::int(scalar, bits ^ 1 << random.u32(..scalar.bits())),
        Op::Load(place, order) => Op::Load(slot(place), order),
        Op::Store(place, order) => Op::Store(slot(place), order),
        Op::Compare(_) => Op::Compare(*random.choice(Compare::ALL)?),
        Op::Binary(_) => Op::Binary(*random.choice(Binary::ALL)?),
        Op::Call(_, types) => Op::Call(*random.choice(functions)?, types),
        Op::Variant(sum, number) => Op::Variant(sum, number ^ 1),
        _ => {
            let ty = *random.choice(types)?;
            op.map_types(|_| ty)
        }
    })
}

fn change<T: PartialEq>(place: &mut T, value: T) -> Option<()> {
    (*place != value).then(|| *place = value)
}
