//! Lowers the λJVM of one method, block by block down its dominator tree.

mod instructions;
mod terminators;

use cranelift_entity::SecondaryMap;
use jflint_ir::{Block, Edge, Exit, Flow, Pos, Symbol, Value};

use super::Lowering;
use super::calls::Ended;
use super::code::{Answer, Code, Operand, Question, Reference};
use crate::classes::*;
use crate::image;
use crate::lambda_jvm::{self as jvm, BlockId, Comparison, NullMessages};
use crate::link::erase_set;
use crate::reach::{Folded, Reached};

/// The line by which a `StackTraceElement` knows a native method.
const NATIVE_LINE: u32 = -2i32 as u32;

/// What a λJVM value stands for. A test is put off until its use, which is mostly a branch.
#[derive(Clone, Copy, Default)]
enum Binding {
    #[default]
    Unset,
    Operand(Operand),
    Comparison(Comparison, Value, Value),
    InstanceOf(Operand, JavaType),
}

struct Translation<'l, 'a, 'i> {
    code: Code<'l, 'a, 'i>,
    reached: &'a Reached,
    folded: &'l Folded,
    body: &'l jvm::Body,
    flow: Flow,
    blocks: SecondaryMap<BlockId, Option<Block>>,
    bindings: SecondaryMap<jvm::Value, Binding>,
    /// The length of each array that is made here with a constant one.
    lengths: SecondaryMap<jvm::Value, i32>,
    /// What the one edge into a block has shown.
    inherited: SecondaryMap<BlockId, Vec<(Question, Answer)>>,
    /// The name and the file that stack traces give, unless the method is hidden from them.
    frame: Option<(Symbol, Symbol)>,
    /// The object that a synchronized method has locked, and the landing that unlocks it.
    lock: Option<(Operand, Block)>,
}

pub(super) fn lower(cx: &mut Lowering, id: MethodId) -> jflint_ir::Body {
    let (classes, function) = (cx.classes, cx.function(id));
    let (class, method) = (&classes[id.class], &classes[id]);
    let reached = cx
        .reach
        .reached(id)
        .unwrap_or_else(|| panic!("{} was not found reachable", classes.method_name(id)));
    let linked = cx.unlowered.remove(&id).expect("every reachable method is linked");
    let ty = cx.module.defs.functions[function].ty;
    let (mut code, params) = Code::new(cx, ty);
    let hidden = class.host.is_some()
        || class.origin == Origin::Support
        || method.annotations.has_marker("Hidden");
    let frame = (!hidden).then(|| {
        let module = class.module.map_or(String::new(), |module| format!("{module}/"));
        let file = method.source_file.map_or("", Name::as_str);
        let copied = method.annotations.marker("Original").and_then(|it| it.string("value"));
        let name = copied.as_deref().unwrap_or(&method.name);
        (format!("{module}{}.{name}", class.name.dotted()).into(), file.into())
    });
    if let Some((name, file)) = frame {
        let line = method.code.as_ref().and_then(|code| code.line_at(0)).unwrap_or(0);
        code.b.pos = Pos::new(name, file, reached.binding.map_or(line.into(), |_| NATIVE_LINE), 0);
    }
    if let Some(binding) = reached.binding {
        return code.native_stub(id, binding, &params);
    }
    if let Some(cache) = code.cx.cache_of(id) {
        code.value_of(cache, params[0]);
        return code.b.finish();
    }
    let folded = match &linked {
        Ok(folded) => folded,
        Err(failure) => {
            code.fail(failure);
            return code.b.finish();
        }
    };
    // An instance can outlive an initialiser that fails, and must then find its class unusable.
    code.class = (class.is_trusted() && class.host.is_none()
        || method.flags.is_static()
        || method.is_constructor())
    .then_some(id.class);
    if class.origin == Origin::ClassPath {
        code.null_messages = NullMessages::of(classes, id).map(|messages| (messages, 0));
    }
    let body = folded.body();
    let successors = |block: Block| {
        let id = BlockId::from_u32(block.as_u32());
        let finished = reached.progress[id] == Some(body.blocks[id].instructions.len() as u32);
        let handlers = body.blocks[id].handlers.iter().map(|handler| &handler.edge);
        let edges = handlers.chain(if finished { folded.edges(id) } else { Vec::new() });
        let live = edges.filter(|edge| reached.progress[edge.target].is_some());
        live.map(|edge| Block::from_u32(edge.target.as_u32())).collect::<Vec<_>>().into_iter()
    };
    let flow = Flow::of_graph(body.blocks.len(), successors);
    let (blocks, bindings, lengths, inherited) = Default::default();
    let mut translation = Translation {
        code,
        reached,
        folded,
        body,
        flow,
        blocks,
        bindings,
        lengths,
        inherited,
        frame,
        lock: None,
    };
    translation.start(&params);
    translation.code.b.body
}

fn node(id: BlockId) -> Block {
    Block::from_u32(id.as_u32())
}

impl Translation<'_, '_, '_> {
    fn start(&mut self, params: &[Value]) {
        let id = self.body.method;
        let (method, owner) = (&self.code.cx.classes[id], self.code.cx.java_type(id.class));
        let this = (!method.flags.is_static()).then(|| Reference {
            value: params[0],
            ty: self.code.cx.reference(owner).0,
            nullable: false,
        });
        let mut operands = Vec::from_iter(this.map(Operand::Ref));
        for (&value, &ty) in params[operands.len()..].iter().zip(method.descriptor.parameters()) {
            operands.push(self.code.receive(value, ty));
        }
        for (&parameter, operand) in
            self.body.blocks[jvm::Body::ENTRY].parameters.iter().zip(operands)
        {
            self.bindings[parameter] = Binding::Operand(operand);
        }
        if method.flags.is_synchronized() && !method.is_class_initializer() {
            let locked = this.map_or_else(|| self.code.mirror(owner), Operand::Ref);
            self.lock = Some((locked, self.code.lock_for_method(locked)));
        }
        self.blocks[jvm::Body::ENTRY] = Some(self.code.b.block);
        self.subtree(jvm::Body::ENTRY);
    }

    /// Lowers a block and those that it dominates. A handler may be entered from the middle of a
    /// block, so what a block with handlers shows is passed on only along its own normal edges.
    fn subtree(&mut self, id: BlockId) {
        let mark = self.code.mark();
        std::mem::take(&mut self.inherited[id])
            .into_iter()
            .for_each(|(question, answer)| self.code.learn(question, answer));
        self.block(id);
        let handlers = &self.body.blocks[id].handlers;
        let children =
            self.flow.children(node(id)).iter().map(|child| BlockId::from_u32(child.as_u32()));
        let (near, far): (Vec<_>, Vec<_>) = children.partition(|&child| {
            handlers.is_empty()
                || (self.flow.predecessors(node(child)) == [node(id)]
                    && handlers.iter().all(|h| h.edge.target != child))
        });
        near.into_iter().for_each(|child| self.subtree(child));
        self.code.forget_since(mark);
        far.into_iter().for_each(|child| self.subtree(child));
    }

    /// The erased type of a value, which is what a block takes it as.
    fn java_type(&self, value: jvm::Value) -> JavaType {
        JavaType::Primitive(match &self.body.types[value] {
            jvm::Type::Int => Primitive::Int,
            jvm::Type::Long => Primitive::Long,
            jvm::Type::Float => Primitive::Float,
            jvm::Type::Double => Primitive::Double,
            other => return erase_set(self.code.cx.classes, other.members()),
        })
    }

    fn target(&mut self, id: BlockId) -> Block {
        if let Some(block) = self.blocks[id] {
            return block;
        }
        let parameters = &self.body.blocks[id].parameters;
        let java_types: Vec<_> =
            parameters.iter().map(|&parameter| self.java_type(parameter)).collect();
        let types: Vec<_> = java_types.iter().map(|&ty| self.code.cx.value_type(ty)).collect();
        let block = self.code.b.add_block(&types);
        for (index, (&parameter, ty)) in parameters.iter().zip(java_types).enumerate() {
            let operand = self.code.receive(self.code.b.param(block, index), ty);
            let always_null = self.body.types[parameter] == jvm::Type::Null;
            self.bindings[parameter] =
                Binding::Operand(if always_null { Operand::Null } else { operand });
        }
        *self.blocks[id].insert(block)
    }

    /// `leading` are the arguments that come before the edge's own.
    fn edge(&mut self, edge: &jvm::Edge, leading: &[Operand]) -> Edge {
        if self.reached.progress[edge.target].is_none() {
            return self.code.b.add_cold_block(&[]).into();
        }
        let mut operands = leading.to_vec();
        operands.extend(edge.arguments.iter().map(|&argument| self.operand(argument)));
        let parameters = &self.body.blocks[edge.target].parameters;
        let pass = |(operand, &parameter)| {
            let ty = self.java_type(parameter);
            self.code.pass(operand, ty)
        };
        let args = operands.into_iter().zip(parameters).map(pass).collect();
        Edge { block: self.target(edge.target), args }
    }

    fn take(&mut self, edge: &jvm::Edge, leading: &[Operand]) {
        let edge = self.edge(edge, leading);
        self.code.b.exit(Exit::Jump, &[], [edge]);
    }

    /// Takes an edge from a block of its own, and hands on what was shown since `mark`.
    fn take_knowing(&mut self, edge: &jvm::Edge, mark: usize) {
        if self.flow.predecessors(node(edge.target)).len() == 1 {
            self.inherited[edge.target] = self.code.learnt_since(mark);
        }
        self.take(edge, &[]);
        self.code.forget_since(mark);
    }

    /// A new block that takes an edge.
    fn detour(&mut self, edge: &jvm::Edge) -> Block {
        let (block, mark) = (self.code.b.add_block(&[]), self.code.mark());
        let current = std::mem::replace(&mut self.code.b.block, block);
        self.take(edge, &[]);
        self.code.forget_since(mark);
        self.code.b.block = current;
        block
    }

    fn operand(&mut self, value: jvm::Value) -> Operand {
        if let Some(constant) = self.folded.constants[value] {
            return self.code.constant(constant);
        }
        match self.bindings[value] {
            Binding::Operand(operand) => operand,
            Binding::Comparison(comparison, a, b) => self.code.three_way(comparison, a, b).into(),
            Binding::InstanceOf(operand, ty) => {
                self.code.truth(|code, no| code.unless_instance(operand, ty, no)).into()
            }
            Binding::Unset => unreachable!("a definition dominates its uses"),
        }
    }

    fn locate(&mut self, position: jvm::Position) {
        let line = position.line.unwrap_or(0).into();
        if let Some((name, file)) =
            self.frame.filter(|_| self.code.b.pos.get().is_none_or(|at| at.line != line))
        {
            self.code.b.pos = Pos::new(name, file, line, 0);
        }
        if let Some((_, offset)) = &mut self.code.null_messages {
            *offset = position.offset;
        }
    }

    fn block(&mut self, id: BlockId) {
        let block = &self.body.blocks[id];
        self.code.landing = self.lock.map(|(_, landing)| landing);
        if !block.handlers.is_empty() {
            self.code.landing = Some(self.landing(&block.handlers));
        }
        self.code.b.block = self.target(id);
        let completed = self.reached.progress[id].unwrap_or(0) as usize;
        for (index, (instruction, action)) in
            block.instructions.iter().zip(&self.folded.actions[id]).enumerate()
        {
            self.locate(instruction.position);
            if index == completed {
                return self.stop(instruction, action);
            }
            match (self.instruction(instruction, action), instruction.result) {
                // What follows is lowered all the same, for the values that it defines.
                (Err(Ended), result) => {
                    self.code.b.block = self.code.b.add_cold_block(&[]);
                    if let Some(result) = result {
                        let zero = self.code.constant(image::Value::zero(self.java_type(result)));
                        self.bindings[result] = Binding::Operand(zero);
                    }
                }
                (Ok(binding), Some(result)) => self.bindings[result] = binding,
                (Ok(_), None) => {}
            }
        }
        self.locate(block.terminator_position);
        match self.folded.taken_edge(id) {
            Some(edge) => self.take(edge, &[]),
            None => self.terminator(&block.terminator),
        }
    }

    /// Tests an exception against each handler in turn, and throws it on if none takes it.
    fn landing(&mut self, handlers: &[jvm::Handler]) -> Block {
        let (landing, mark) =
            (self.code.b.add_cold_block(&[self.code.cx.throwable()]), self.code.mark());
        let ty = self.code.cx.java_type(self.code.cx.vm.throwable);
        let thrown = Reference { value: self.code.b.enter(landing), ty, nullable: false };
        for handler in handlers {
            let caught = handler.catch_type.map_or(ty, JavaType::Class);
            let loads =
                handler.catch_type.is_none_or(|name| self.code.cx.classes.load(name).is_ok());
            if self.reached.progress[handler.edge.target].is_some()
                && loads
                && !self.code.is_empty(caught)
            {
                let (next, mark) = (self.code.b.add_cold_block(&[]), self.code.mark());
                let exception = self.code.unless_other(thrown, caught, next);
                self.take(&handler.edge, &[exception.into()]);
                self.code.forget_since(mark);
                self.code.b.block = next;
            }
        }
        self.code.throw(thrown.value);
        self.code.forget_since(mark);
        landing
    }
}
