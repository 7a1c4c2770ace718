//! Orders a function's blocks, and finds the variables that are live at the start of each.

use std::collections::BTreeSet;

use super::model::*;

pub fn finish(variables: Vec<Variable>, blocks: Vec<Block>) -> Body {
    let mut body = Body { variables, blocks: reverse_postorder(blocks) };
    for id in 0..body.blocks.len() {
        let head = body.blocks[id].exit.0.successors().iter().copied().min().unwrap_or(usize::MAX);
        body.blocks.iter_mut().take(id + 1).skip(head).for_each(|block| block.is_in_loop = true);
    }
    let mut in_memory = BTreeSet::new();
    for instruction in body.instructions() {
        if let Instruction::Address(_, Lvalue { base: Base::Local(variable), .. }) = instruction {
            in_memory.insert(*variable);
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in (0..body.blocks.len()).rev() {
            let block = &body.blocks[id];
            let mut live = in_memory.clone();
            live.extend(block.exit.0.successors().iter().flat_map(|&next| &body.blocks[next].live));
            match block.exit.0 {
                Exit::Branch(left, _, right, _) => read(&mut live, &[left, right]),
                Exit::Return(Some(result)) => read(&mut live, &[result]),
                _ => {}
            }
            block.instructions.iter().rev().for_each(|(step, _)| step_back(&mut live, step));
            live.extend(&in_memory);
            changed |= live.len() != block.live.len();
            body.blocks[id].live = live.into_iter().collect();
        }
    }
    body
}

fn reverse_postorder(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut order = Vec::new();
    let mut seen = vec![false; blocks.len()];
    let mut stack = vec![(0, 0)];
    seen[0] = true;
    while let Some((id, done)) = stack.pop() {
        // The last successor is taken first, so a loop's body comes before what follows the loop.
        let Some(&next) = blocks[id].exit.0.successors().iter().rev().nth(done) else {
            order.push(id);
            continue;
        };
        stack.push((id, done + 1));
        blocks[next].predecessors += 1;
        if !std::mem::replace(&mut seen[next], true) {
            stack.push((next, 0));
        }
    }
    let mut position = vec![usize::MAX; blocks.len()];
    order.iter().rev().enumerate().for_each(|(new, &old)| position[old] = new);
    let mut reached: Vec<_> = blocks.into_iter().enumerate().filter(|(id, _)| seen[*id]).collect();
    reached.sort_by_key(|(id, _)| position[*id]);
    let renumber = |(_, mut block): (usize, Block)| {
        match &mut block.exit.0 {
            Exit::Jump(target) => *target = position[*target],
            Exit::Branch(.., targets) => *targets = targets.map(|target| position[target]),
            _ => {}
        }
        block
    };
    reached.into_iter().map(renumber).collect()
}

fn step_back(live: &mut BTreeSet<VariableId>, instruction: &Instruction) {
    match instruction {
        Instruction::Load(to, from) | Instruction::Address(to, from) => {
            live.remove(to);
            read_place(live, from);
        }
        Instruction::Store(to, from, _) => {
            match (to.base, &to.steps[..]) {
                (Base::Local(variable), []) => drop(live.remove(&variable)),
                _ => read_place(live, to),
            }
            read(live, &[*from]);
        }
        Instruction::Switch(subject, _) => read(live, &[*subject]),
        Instruction::Binary(to, _, left, right) => {
            live.remove(to);
            read(live, &[*left, *right]);
        }
        Instruction::Convert { to, from, .. } => {
            live.remove(to);
            read(live, &[*from]);
        }
        Instruction::Call(
            to,
            Callee::Value(pointer) | Callee::Member { pointer, .. },
            arguments,
        ) => {
            live.remove(to);
            read(live, &[*pointer]);
            arguments.iter().for_each(|(argument, _)| read(live, &[*argument]));
        }
    }
}

fn read_place(live: &mut BTreeSet<VariableId>, place: &Lvalue) {
    match place.base {
        Base::Local(variable) => drop(live.insert(variable)),
        Base::Global(_) => {}
        Base::Pointer(pointer, index) => read(live, &[pointer, index]),
    }
}

fn read(live: &mut BTreeSet<VariableId>, operands: &[Operand]) {
    for operand in operands {
        if let Operand::Variable(variable) = operand {
            live.insert(*variable);
        }
    }
}
