//! Puts variables, which may be assigned in many blocks, into SSA form.
//!
//! Every join between an assignment and a use gets a parameter; `clean` removes the needless ones.

use crate::clean::{map_definitions, map_uses};
use jflint_ir::*;
use rustc_hash::FxHashMap;
use std::hash::Hash;

pub struct Variables<'a, K> {
    flow: &'a Flow,
    at_end: FxHashMap<(K, Block), Value>,
    at_start: FxHashMap<(K, Block), Value>,
    /// The parameters that still need their arguments, oldest first.
    added: Vec<(K, Type, Block)>,
}

impl<'a, K: Copy + Eq + Hash> Variables<'a, K> {
    pub fn new(flow: &'a Flow) -> Self {
        Variables {
            flow,
            at_end: FxHashMap::default(),
            at_start: FxHashMap::default(),
            added: Vec::new(),
        }
    }

    /// Notes the last assignment in a block. All must be noted before any is asked for.
    pub fn assign(&mut self, variable: K, block: Block, value: Value) {
        self.at_end.insert((variable, block), value);
    }

    /// The value on entry to `block`. Every path there must assign the variable, and the variables
    /// of `ty` must be in scope all the way from the assignments.
    pub fn on_entry(&mut self, body: &mut Body, variable: K, ty: Type, block: Block) -> Value {
        let mut at = block;
        let value = loop {
            if let Some(&known) = self.at_start.get(&(variable, at)) {
                break known;
            }
            let [only] = *self.flow.predecessors(at) else {
                assert!(at != Block::ENTRY, "a variable is used before it is assigned");
                let param = body.fresh_value();
                body.blocks[at].params.push((param, ty));
                self.added.push((variable, ty, at));
                self.at_start.insert((variable, at), param);
                break param;
            };
            if let Some(&known) = self.at_end.get(&(variable, only)) {
                break known;
            }
            at = only;
        };
        self.at_start.insert((variable, block), value);
        value
    }

    /// Gives the new parameters their arguments.
    pub fn finish(mut self, body: &mut Body) {
        let mut done = 0;
        while let Some(&(variable, ty, block)) = self.added.get(done) {
            done += 1;
            // The edges from one predecessor stand together.
            for from in self.flow.predecessors(block).chunk_by(Block::eq).map(|run| run[0]) {
                let known = self.at_end.get(&(variable, from)).copied();
                let value = known.unwrap_or_else(|| self.on_entry(body, variable, ty, from));
                let edges = body.blocks[from].terminator.edges.iter_mut();
                edges.filter(|edge| edge.block == block).for_each(|edge| edge.args.push(value));
            }
        }
    }
}

/// Restores SSA form after blocks have been copied as they were, so that several define one value.
/// `repeated` gives the type of each such value.
pub fn repair(body: &mut Body, repeated: &FxHashMap<Value, Type>) {
    let flow = Flow::of(body);
    let mut variables = Variables::new(&flow);
    for &block in flow.order() {
        let mut data = std::mem::take(&mut body.blocks[block]);
        map_definitions(&mut data, |old| {
            if !repeated.contains_key(&old) {
                return old;
            }
            let new = body.fresh_value();
            variables.assign(old, block, new);
            new
        });
        body.blocks[block] = data;
    }
    for &block in flow.order() {
        // The parameters stay in place, where more may join them.
        let mut code = std::mem::take(&mut body.blocks[block]);
        body.blocks[block].params = std::mem::take(&mut code.params);
        map_uses(&mut code, |old| match repeated.get(&old) {
            None => old,
            Some(&ty) => {
                let own = variables.at_end.get(&(old, block)).copied();
                own.unwrap_or_else(|| variables.on_entry(body, old, ty, block))
            }
        });
        code.params = std::mem::take(&mut body.blocks[block].params);
        body.blocks[block] = code;
    }
    variables.finish(body);
}
