//! Walks a block as far as it can run, and notes what its instructions need.

use super::{Cause, Folded, Reach, Resume};
use crate::classes::*;
use crate::image::{Image, Value};
use crate::lambda_jvm::{Block, BlockId, Condition, Edge, Instruction, Op, Terminator, Test};
use crate::link::{Action, Implementation, Intrinsic, Site};

impl Reach<'_> {
    pub(super) fn scan(&mut self, image: &mut Image, resume: Resume) {
        let method = &mut self.methods[resume.method];
        if resume.entering && method.progress[resume.block].is_some() {
            return;
        }
        let Some(Ok(folded)) = method.code.take() else {
            unreachable!("only linked code is scanned")
        };
        self.scan_block(image, &folded, resume);
        self.methods[resume.method].code = Some(Ok(folded));
    }

    fn scan_block(&mut self, image: &mut Image, folded: &Folded, resume: Resume) {
        let Resume { method, block: id, entering } = resume;
        let (block, cause) = (&folded.body().blocks[id], Cause::Method(folded.body().method));
        let start = *self.methods[method].progress[id].get_or_insert(0) as usize;
        for handler in block.handlers.iter().filter(|_| entering) {
            if let Ok(caught) = handler.catch_type.map(|name| self.classes.load(name)).transpose() {
                self.follow(image, folded, method, &handler.edge, caught);
            }
        }
        let instructions = block.instructions.iter().zip(&folded.actions[id]);
        for (index, (instruction, action)) in instructions.enumerate().skip(start) {
            if !matches!(action, Action::Folded | Action::Initialize(_)) {
                self.operands(image, folded, &instruction.operands);
            }
            if let Action::Fail(failure) = action {
                return self.fail(failure, cause);
            }
            if let Some(class) =
                self.receiver_class(instruction, action).filter(|&class| !self.is_inhabited(class))
            {
                if self.classes[class].is_interface() {
                    self.value(Value::Ref(image.class_mirror(class)), cause);
                }
                return self.facts(class).waiting.push(Resume { entering: false, ..resume });
            }
            self.instruction(image, &instruction.op, action, cause);
            self.witness(image, folded, id, index);
            if let Some(class) = self.marked_class(action, "Enables") {
                let is_own = self.classes[folded.body().method.class].origin == Origin::ClassPath;
                let flag = instruction.operands.last().and_then(|&flag| folded.constants[flag]);
                if flag.map_or(is_own, |flag| flag != Value::Int(0)) {
                    self.instantiate(image, class, cause);
                }
            }
            self.methods[method].progress[id] =
                self.methods[method].progress[id].map(|done| done + 1);
        }
        if folded.taken_edge(id).is_none() {
            let operands: Vec<_> =
                block.terminator.clone().operands_mut().map(|value| *value).collect();
            self.operands(image, folded, &operands);
        }
        let guard = self.guarded_edge(folded, id, block);
        for edge in folded.edges(id) {
            let needs =
                guard.filter(|(guarded, _)| std::ptr::eq(*guarded, edge)).map(|(_, class)| class);
            self.follow(image, folded, method, edge, needs);
        }
    }

    fn operands(&mut self, image: &Image, folded: &Folded, operands: &[crate::lambda_jvm::Value]) {
        let method = folded.body().method;
        for id in operands.iter().filter_map(|&operand| folded.constants[operand]?.object()) {
            self.value(Value::Ref(id), Cause::Method(method));
            if self.classes[method.class].origin == Origin::ClassPath {
                self.own_constant(image, id);
            }
        }
    }

    /// Enters an edge's target, once `needs` has an instance.
    fn follow(
        &mut self,
        image: &Image,
        folded: &Folded,
        method: usize,
        edge: &Edge,
        needs: Option<ClassId>,
    ) {
        self.operands(image, folded, &edge.arguments);
        let resume = Resume { method, block: edge.target, entering: true };
        match needs.filter(|&class| !self.is_inhabited(class)) {
            Some(class) => self.facts(class).waiting.push(resume),
            None => self.resumes.push(resume),
        }
    }

    /// The edge that is taken only if an `instanceof` in the block holds, or a method marked
    /// `@FalseUntil` gives true; and the class that this needs an instance of.
    fn guarded_edge<'b>(
        &self,
        folded: &Folded,
        id: BlockId,
        block: &'b Block,
    ) -> Option<(&'b Edge, ClassId)> {
        let Terminator::Branch { test: Test::Ints(condition, tested, zero), then, otherwise } =
            &block.terminator
        else {
            return None;
        };
        let edge = match (condition, folded.constants[*zero]?) {
            (Condition::Ne | Condition::Gt, Value::Int(0)) => then,
            (Condition::Eq | Condition::Le, Value::Int(0)) => otherwise,
            _ => return None,
        };
        let index = block
            .instructions
            .iter()
            .rposition(|instruction| instruction.result == Some(*tested))?;
        match (&block.instructions[index].op, &folded.actions[id][index]) {
            (&Op::InstanceOf(JavaType::Class(name)), Action::Plain) => {
                Some((edge, self.classes.load(name).ok()?))
            }
            (_, action) => Some((edge, self.marked_class(action, "FalseUntil")?)),
        }
    }

    /// The class that a marker on the called method names.
    fn marked_class(&self, action: &Action, marker: &str) -> Option<ClassId> {
        let (Action::Call(method) | Action::Dispatch(Site { method, .. })) = *action else {
            return None;
        };
        let name = self.classes[method].annotations.marker(marker)?.string("value")?;
        self.classes.load(Name::new(&name.replace('.', "/"))).ok()
    }

    /// The class or interface of which the instruction needs an instance, if it is to complete.
    pub fn receiver_class(&self, instruction: &Instruction, action: &Action) -> Option<ClassId> {
        match (&instruction.op, action) {
            (Op::Field(access, _), Action::Field(field)) if !access.is_static() => {
                Some(field.class)
            }
            (Op::Invoke(..), &Action::Call(method)) if !self.classes[method].flags.is_static() => {
                Some(method.class)
            }
            (_, Action::Dispatch(site)) => Some(site.receiver),
            _ => None,
        }
    }

    fn instruction(&mut self, image: &mut Image, op: &Op, action: &Action, cause: Cause) {
        match (op, action) {
            (_, Action::Folded) => {}
            (_, Action::FailUnlessNull(failure)) => self.fail(failure, cause),
            (_, &Action::Initialize(class)) => self.initialize(image, class, cause),
            (_, &Action::Class(class)) => {
                self.initialize(image, class, cause);
                self.instantiate(image, class, cause);
                if let Op::Singleton(_) = op {
                    self.value(Value::Ref(image.singleton(class)), cause);
                }
            }
            (Op::Field(access, _), &Action::Field(field)) => {
                if access.is_static() {
                    self.initialize(image, field.class, cause);
                }
                if access.is_put() { self.write(field) } else { self.read(image, field, cause) }
            }
            (_, &Action::Call(method)) => self.call(image, method, cause),
            (_, &Action::Dispatch(site)) => {
                if self.classes[site.receiver].is_interface() {
                    self.value(Value::Ref(image.class_mirror(site.receiver)), cause);
                }
                self.dispatch(site, cause);
            }
            (&Op::NewArray(array), _) => self.array(image, JavaType::Array(array), cause),
            (&Op::CheckCast(ty), _) => self.value(Value::Ref(image.mirror(Some(ty))), cause),
            _ => {}
        }
    }

    pub fn call(&mut self, image: &mut Image, method: MethodId, cause: Cause) {
        match Implementation::of(&self.classes[method]) {
            Implementation::Code => {
                if self.classes[method].flags.is_static() {
                    self.initialize(image, method.class, cause);
                }
                self.method(method, cause);
            }
            Implementation::Intrinsic(Intrinsic::Table(table)) => {
                self.array(image, crate::link::array_of(table.component()), cause);
            }
            Implementation::Intrinsic(Intrinsic::Callback) => {
                let methods = crate::vm::callback_methods(self.classes, method.class);
                methods.into_iter().for_each(|method| self.method(method, cause));
            }
            Implementation::Intrinsic(Intrinsic::ShallowCopy) => {
                self.dispatch(Site { receiver: method.class, method }, cause);
            }
            _ => {}
        }
    }
}
