//! Lowers a function's statements to a control-flow graph.

use clang::{Entity, EntityKind as Kind, StorageClass};
use rustc_hash::FxHashMap;

use super::liveness;
use super::model::*;
use super::syntax::Node;
use super::unit::{Unit, name_of};
use crate::Name;
use crate::report::Location;

pub struct Lowering<'u, 'b, 'tu> {
    pub unit: &'u mut Unit<'b, 'tu>,
    pub locals: FxHashMap<Entity<'tu>, VariableId>,
    pub variables: Vec<Variable>,
    pub current: BlockId,
    blocks: Vec<Block>,
    labels: FxHashMap<Name, BlockId>,
    breaks: Vec<BlockId>,
    continues: Vec<BlockId>,
    switches: Vec<Cases>,
}

#[derive(Default)]
struct Cases {
    ranges: Vec<(i64, i64, BlockId, Location)>,
    default: Option<BlockId>,
}

pub fn lower<'tu>(unit: &mut Unit<'_, 'tu>, function: Entity<'tu>, body: &Node<'tu>) -> Body {
    let mut lowering = Lowering {
        unit,
        locals: FxHashMap::default(),
        variables: Vec::new(),
        current: 0,
        blocks: Vec::new(),
        labels: FxHashMap::default(),
        breaks: Vec::new(),
        continues: Vec::new(),
        switches: Vec::new(),
    };
    lowering.block();
    for parameter in function.get_arguments().unwrap_or_default() {
        let ty = lowering.unit.parameter_type(parameter);
        lowering.declare(parameter, ty);
    }
    lowering.statement(body);
    let mut end = lowering.unit.locate(body.entity.get_range().map(|range| range.get_end()));
    end.column = end.column.saturating_sub(1).max(1);
    lowering.end(Exit::FallOff, end);
    liveness::finish(lowering.variables, lowering.blocks)
}

impl<'tu> Lowering<'_, '_, 'tu> {
    pub fn block(&mut self) -> BlockId {
        let exit = (Exit::Lost, Location::nowhere());
        self.blocks.push(Block {
            instructions: Vec::new(),
            exit,
            predecessors: 0,
            is_in_loop: false,
            live: Vec::new(),
        });
        self.blocks.len() - 1
    }

    pub fn emit(&mut self, instruction: Instruction, at: Location) {
        self.blocks[self.current].instructions.push((instruction, at));
    }

    /// Ends the current block. What follows is unreachable until `current` is set.
    pub fn end(&mut self, exit: Exit, at: Location) {
        self.blocks[self.current].exit = (exit, at);
        self.current = self.block();
    }

    /// Jumps to `target`, and goes on lowering in `next`.
    pub fn jump(&mut self, target: BlockId, next: BlockId) {
        self.blocks[self.current].exit.0 = Exit::Jump(target);
        self.current = next;
    }

    pub fn temporary(&mut self, ty: Type) -> VariableId {
        self.variables.push(Variable { name: None, ty });
        self.variables.len() as VariableId - 1
    }

    fn declare(&mut self, entity: Entity<'tu>, ty: Type) -> VariableId {
        let id = self.temporary(ty);
        self.variables[id as usize].name = Some(name_of(entity));
        self.locals.insert(entity, id);
        id
    }

    pub fn initialize(&mut self, variable: VariableId, initializer: &Node<'tu>, at: Location) {
        for (steps, scalar) in self.unit.scalars(initializer) {
            let (value, ty) = if steps.is_empty() {
                (self.value(scalar), self.variables[variable as usize].ty)
            } else {
                (self.value(scalar), self.unit.type_of(scalar.entity))
            };
            self.emit(
                Instruction::Store(Lvalue { base: Base::Local(variable), steps }, value, ty),
                at,
            );
        }
    }

    fn label(&mut self, entity: Entity<'tu>) -> BlockId {
        let fresh = self.block();
        *self.labels.entry(name_of(entity)).or_insert(fresh)
    }

    fn leave(&mut self, target: Option<BlockId>) {
        self.end(target.map_or(Exit::Lost, Exit::Jump), Location::nowhere());
    }

    pub fn statement(&mut self, node: &Node<'tu>) {
        match (node.kind, &node.children[..]) {
            (Kind::VarDecl, initializer) => self.variable(node.entity, initializer.first()),
            (Kind::IfStmt, [condition, consequent, alternative @ ..]) => {
                let [yes, no, after] = [self.block(), self.block(), self.block()];
                self.condition(condition, yes, no);
                self.current = yes;
                self.statement(consequent);
                self.jump(after, no);
                alternative.iter().for_each(|statement| self.statement(statement));
                self.jump(after, after);
            }
            (Kind::WhileStmt, [condition, body]) => self.repeat(Some(condition), None, body, true),
            (Kind::DoStmt, [body, condition]) => self.repeat(Some(condition), None, body, false),
            (Kind::ForStmt, [parts @ .., body]) => {
                let part = |letter| node.operator.find(letter).and_then(|i| parts.get(i));
                part('i').into_iter().for_each(|start| self.statement(start));
                self.repeat(part('c'), part('s'), body, true);
            }
            (Kind::SwitchStmt, [subject, body]) => self.switch(subject, body),
            (Kind::CaseStmt | Kind::DefaultStmt, [bounds @ .., body]) => {
                let target = self.block();
                self.jump(target, target);
                let at = self.unit.start_of(node.entity);
                let bound = |node: Option<&Node>| node.and_then(Node::integer);
                match (self.switches.last_mut(), bound(bounds.first()), bound(bounds.last())) {
                    (Some(cases), Some(low), Some(high)) => {
                        cases.ranges.push((low, high, target, at))
                    }
                    (Some(cases), ..) => cases.default = Some(target),
                    (None, ..) => {}
                }
                self.statement(body);
            }
            (Kind::LabelStmt, body) => {
                let target = self.label(node.entity);
                self.jump(target, target);
                body.iter().for_each(|statement| self.statement(statement));
            }
            (Kind::GotoStmt, [label]) => {
                let target = self.label(label.entity);
                self.leave(Some(target));
            }
            (Kind::IndirectGotoStmt, _) => self.leave(None),
            (Kind::BreakStmt, _) => self.leave(self.breaks.last().copied()),
            (Kind::ContinueStmt, _) => self.leave(self.continues.last().copied()),
            (Kind::ReturnStmt, result) => {
                let result = result.first().map(|result| self.value(result));
                let at = self.unit.start_of(node.entity);
                self.end(Exit::Return(result), at);
            }
            _ if node.entity.is_expression() => drop(self.value(node)),
            (_, children) => children.iter().for_each(|child| self.statement(child)),
        }
    }

    fn variable(&mut self, entity: Entity<'tu>, initializer: Option<&Node<'tu>>) {
        match entity.get_storage_class() {
            Some(StorageClass::Static) => self.unit.define_global(entity),
            Some(StorageClass::Extern) => {}
            _ => {
                let ty = self.unit.type_of(entity);
                let variable = self.declare(entity, ty);
                let at = self.unit.locate(entity.get_location());
                initializer.into_iter().for_each(|node| self.initialize(variable, node, at));
            }
        }
    }

    fn repeat(
        &mut self,
        condition: Option<&Node<'tu>>,
        step: Option<&Node<'tu>>,
        body: &Node<'tu>,
        tests_first: bool,
    ) {
        let [test, start, next, after] = [self.block(), self.block(), self.block(), self.block()];
        self.jump(if tests_first { test } else { start }, test);
        match condition {
            Some(condition) => self.condition(condition, start, after),
            None => self.jump(start, start),
        }
        self.current = start;
        self.breaks.push(after);
        self.continues.push(next);
        self.statement(body);
        self.breaks.pop();
        self.continues.pop();
        self.jump(next, next);
        step.into_iter().for_each(|step| self.statement(step));
        self.jump(test, after);
    }

    fn switch(&mut self, subject: &Node<'tu>, body: &Node<'tu>) {
        let value = self.value(subject);
        let at = self.unit.start_of(subject.entity);
        let [dispatch, before_cases, after] = [self.block(), self.block(), self.block()];
        self.jump(dispatch, before_cases);
        self.breaks.push(after);
        self.switches.push(Cases::default());
        self.statement(body);
        self.breaks.pop();
        self.jump(after, dispatch);
        let mut cases = self.switches.pop().expect("pushed above");
        // In rising order, each failed test narrows the range that is left.
        cases.ranges.sort_unstable();
        self.emit(Instruction::Switch(value, cases.ranges.iter().map(|case| case.0).collect()), at);
        for (low, high, target, at) in cases.ranges {
            let next = self.block();
            let mut test = Comparison::Equal;
            if low != high {
                let (above, low) = (self.block(), Operand::Integer(low));
                self.end(Exit::Branch(value, Comparison::AtLeast, low, [above, next]), at);
                (self.current, test) = (above, Comparison::AtMost);
            }
            self.end(Exit::Branch(value, test, Operand::Integer(high), [target, next]), at);
            self.current = next;
        }
        self.jump(cases.default.unwrap_or(after), after);
    }
}
