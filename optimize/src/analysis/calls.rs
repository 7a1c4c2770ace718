//! Which functions name which.

use jflint_ir::*;
use rayon::prelude::*;

pub struct CallGraph {
    /// The functions that each one calls or takes the address of.
    callees: Vec<Vec<FuncId>>,
    /// How many direct calls each function has.
    pub calls: SecondaryMap<FuncId, u32>,
    /// Whether a function can be reached other than by a direct call.
    pub escapes: SecondaryMap<FuncId, bool>,
}

impl CallGraph {
    pub fn of(module: &Module) -> CallGraph {
        let bodies = module.bodies.values().as_slice().par_iter();
        let mentions: Vec<Vec<Op>> = bodies
            .map(|body| {
                body.ops().filter(|op| matches!(op, Op::Call(..) | Op::Function(_))).collect()
            })
            .collect();
        let (mut calls, mut escapes) = (SecondaryMap::new(), SecondaryMap::new());
        let mut note = |op: Op| match op {
            Op::Call(id, _) => calls[id] += 1,
            Op::Function(id) => escapes[id] = true,
            _ => {}
        };
        mentions.iter().flatten().copied().for_each(&mut note);
        crate::prune::roots(&module.defs).map(Op::Function).for_each(&mut note);
        for global in module.defs.globals.values() {
            crate::prune::mentions(&global.def, &mut note);
        }
        let named = |ops: &Vec<Op>| ops.iter().filter_map(|op| op.function()).collect();
        CallGraph { callees: mentions.iter().map(named).collect(), calls, escapes }
    }

    /// Every function, after those that it names except where they form a cycle.
    pub fn postorder(&self) -> Vec<FuncId> {
        let (mut seen, mut order) = (vec![false; self.callees.len()], Vec::new());
        for start in (0..self.callees.len()).map(FuncId::new) {
            let mut stack = Vec::new();
            let mut next = Some(start);
            loop {
                if let Some(id) = next.filter(|id| !std::mem::replace(&mut seen[id.index()], true))
                {
                    stack.push((id, self.callees[id.index()].iter()));
                }
                let Some((id, rest)) = stack.last_mut() else { break };
                next = rest.next().copied();
                if next.is_none() {
                    order.push(*id);
                    stack.pop();
                }
            }
        }
        order
    }

    /// The [`CallGraph::postorder`] in groups whose members need not wait for each other.
    pub fn levels(&self) -> Vec<Vec<FuncId>> {
        let mut above: SecondaryMap<FuncId, usize> = SecondaryMap::new();
        let mut levels: Vec<Vec<FuncId>> = Vec::new();
        for id in self.postorder() {
            let callees = self.callees[id.index()].iter();
            let level = callees.map(|&callee| above[callee]).max().unwrap_or(0);
            above[id] = level + 1;
            levels.resize(levels.len().max(level + 1), Vec::new());
            levels[level].push(id);
        }
        levels
    }
}
