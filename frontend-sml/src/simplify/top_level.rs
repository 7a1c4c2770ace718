//! Turns the top-level declarations into functions that run once, and calls them from `main`.

use super::operand::Operand;
use super::scope::{Binding, ScopeId};
use super::{Dest, Simplifier};
use crate::cfg::{Func, Linkage, Op, Type};
use crate::elaborate::Meaning;
use crate::typed::Dec;
use crate::types::{Ty, TyCon};
use std::collections::VecDeque;

/// A run of declarations ends after this many variables, which keeps its function quick to compile.
const VARIABLES_IN_A_RUN: usize = 2000;

impl<'a> Simplifier<'a, '_> {
    pub fn whole_program(&mut self) -> Func {
        let (library, program) = self.input.decs.split_at(self.input.library_decs);
        self.convert(Ty::BOOL, ScopeId::TOP);
        self.run_once("basis", |this| {
            library.iter().enumerate().for_each(|(index, dec)| this.defer(dec, index))
        });

        let (mut decs, mut runs) = (program.iter().collect::<VecDeque<_>>(), Vec::new());
        while !decs.is_empty() {
            runs.push(self.run_once("top_level", |this| {
                let limit = this.program.vars.len() + VARIABLES_IN_A_RUN;
                while let Some(dec) = decs.pop_front_if(|_| this.program.vars.len() < limit) {
                    if let Dec::Val(_, exp) = dec {
                        this.note(exp.span);
                    }
                    this.declaration(dec, ScopeId::TOP, false);
                }
                if !this.is_reached() {
                    decs.clear();
                }
            }));
        }

        // What the Basis must evaluate is known only once all the rest is translated.
        let (main, start) = (
            self.cursor.function,
            self.declare("basis", Vec::new(), &[], Type::unit(), Linkage::Known(None)),
        );
        let handler = self.block(&[Type::simple(TyCon::EXN)]);
        self.cursor.handler = Some(handler);
        self.call_each([start].into_iter().chain(runs));
        self.cursor.handler = None;
        let finish = self.runtime_value("finish", None);
        self.apply(&finish, Operand::unit(), Dest::Return);
        let (packet, uncaught) = (self.enter(handler)[0], self.runtime_value("uncaught", None));
        self.apply(&uncaught, Operand::Var(packet), Dest::Return);
        while let Some((source, ty, function)) = self.pending.pop() {
            self.define_generic(&source, ty, function);
        }
        self.library_inits.sort_by_key(|(index, _)| *index);
        self.define(start, |this, _| {
            let inits = std::mem::take(&mut this.library_inits);
            this.call_each(inits.into_iter().map(|(_, function)| function));
            this.deliver(Operand::unit(), Dest::Return);
        });
        main
    }

    fn call_each(&mut self, functions: impl Iterator<Item = Func>) {
        for function in functions {
            self.emit(Op::Call(function, Vec::new()), Vec::new(), Type::unit());
        }
    }

    fn run_once(&mut self, name: &str, body: impl FnOnce(&mut Self)) -> Func {
        let function = self.declare(name, Vec::new(), &[], Type::unit(), Linkage::Known(None));
        let fuel = self.fuel.take();
        self.define(function, |this, _| {
            this.cursor.once = true;
            body(this);
            this.deliver(Operand::unit(), Dest::Return);
        });
        self.fuel = fuel;
        function
    }

    fn defer(&mut self, dec: &'a Dec, index: usize) {
        let mut vars = Vec::new();
        match dec {
            Dec::Val(pat, _) => pat.variables(&mut vars),
            Dec::Exception(var) => vars.push(*var),
            _ => self.declaration(dec, ScopeId::TOP, true),
        }
        vars.into_iter()
            .for_each(|var| self.bind(ScopeId::TOP, var, Binding::Unevaluated(dec, index)));
    }

    pub fn evaluate_library(&mut self, dec: &'a Dec, index: usize) {
        let function = self.run_once("basis", |this| this.declaration(dec, ScopeId::TOP, true));
        let mut blocks = self.program.functions[function].blocks.iter();
        if blocks.any(|block| !self.program.blocks[*block].body.is_empty()) {
            self.library_inits.push((index, function));
        }
    }

    /// A member of the Basis's `Runtime_` structure. A polymorphic one needs the type of its use.
    pub fn runtime_value(&mut self, name: &str, ty: Option<Type>) -> Operand<'a> {
        let value = &self.input.runtime.values[name];
        let ty = ty.unwrap_or_else(|| self.convert(value.scheme.ty, ScopeId::TOP));
        match value.meaning {
            Meaning::Var(var) => self.variable(var, ty, ScopeId::TOP),
            Meaning::Constructor(constructor) => self.constructor(constructor, ty, ScopeId::TOP),
            _ => unreachable!("`Runtime_` has variables and exceptions"),
        }
    }
}
