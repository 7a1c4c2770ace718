//! Finds the live code, and decides how each function gets the variables of others.
//!
//! A variable that is defined once in a run goes in a global cell. The rest are captured: a closure
//! holds them, and a known function takes them as further arguments. If they are many, the known
//! functions of one declaration share a record of them instead.

use super::{Func, Home, Linkage, Op, Program, Var};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// More free variables than this would crowd a function's own arguments out of the registers.
const MAX_LIFTED: usize = 5;

#[derive(Default)]
pub struct Captures {
    pub functions: Vec<Func>,
    pub live: EntitySet<Var>,
    pub globals: EntitySet<Var>,
    /// The contents of each environment that is a record.
    pub records: FxHashMap<Var, BTreeSet<Var>>,
    free: SecondaryMap<Func, BTreeSet<Var>>,
    /// The functions that each one calls or makes closures of.
    callees: SecondaryMap<Func, Vec<Func>>,
}

impl Captures {
    pub fn of(program: &Program, main: Func) -> Captures {
        let mut this = Captures::default();
        this.mark(program, main);
        let direct = this.free.clone();
        this.propagate(program);
        for &function in &this.functions {
            if let Linkage::Known(Some(environment)) = program.functions[function].linkage
                && this.free[function].len() > MAX_LIFTED
            {
                this.records.entry(environment).or_default();
                this.live.insert(environment);
            }
        }
        if !this.records.is_empty() {
            this.free = direct;
            this.propagate(program);
        }
        this
    }

    /// The record through which `function` gets its free variables, if it has one.
    pub fn record(&self, program: &Program, function: Func) -> Option<Var> {
        match program.functions[function].linkage {
            Linkage::Known(environment) => environment.filter(|var| self.records.contains_key(var)),
            Linkage::Closure => None,
        }
    }

    /// What a call or a closure of `function` must supply.
    pub fn needs(&self, program: &Program, function: Func) -> Vec<Var> {
        match self.record(program, function) {
            Some(record) => vec![record],
            None => self.free[function].iter().copied().collect(),
        }
    }

    fn mark(&mut self, program: &Program, main: Func) {
        let (mut seen, mut functions) = (EntitySet::new(), vec![main]);
        while let Some(function) = functions.pop() {
            if !seen.insert(function) {
                continue;
            }
            self.functions.push(function);
            let blocks =
                program.functions[function].blocks.iter().map(|block| &program.blocks[*block]);
            let has_effect = |var: &Var| {
                program.vars[*var].definition.as_ref().is_some_and(|it| it.op.has_effect())
            };
            let roots = blocks.filter(|block| block.reached).flat_map(|block| {
                block.body.iter().copied().filter(has_effect).chain(block.end.operands())
            });
            let mut uses: Vec<_> = roots.map(|var| (function, var)).collect();
            while let Some((user, var)) = uses.pop() {
                let owner = match program.vars[var].home {
                    Home::Constant => continue,
                    Home::Local(owner) if owner != user => {
                        self.free[user].insert(var);
                        owner
                    }
                    Home::Once(owner) if owner != user => {
                        self.globals.insert(var);
                        owner
                    }
                    _ => user,
                };
                if let (true, Some(definition)) =
                    (self.live.insert(var), &program.vars[var].definition)
                {
                    uses.extend(definition.args.iter().map(|arg| (owner, *arg)));
                    if let Op::Call(callee, _) | Op::Closure(callee) = definition.op {
                        self.callees[owner].push(callee);
                        functions.push(callee);
                    }
                }
            }
        }
    }

    /// Adds to each function's free variables those that it must pass on, until none is missing.
    fn propagate(&mut self, program: &Program) {
        let owner = |var: Var| match program.vars[var].home {
            Home::Local(owner) | Home::Once(owner) => Some(owner),
            Home::Constant => None,
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &function in self.functions.iter().rev() {
                let callees = self.callees[function].iter();
                let passed: Vec<_> =
                    callees.flat_map(|callee| self.needs(program, *callee)).collect();
                for var in passed.into_iter().filter(|var| owner(*var) != Some(function)) {
                    changed |= self.free[function].insert(var);
                }
                let Some(record) = self.record(program, function) else { continue };
                let builder = owner(record).expect("an environment is local");
                for var in self.free[function].clone().into_iter().filter(|var| *var != record) {
                    self.records.entry(record).or_default().insert(var);
                    changed |= owner(var) != Some(builder) && self.free[builder].insert(var);
                }
            }
        }
    }
}
