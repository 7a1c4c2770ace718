//! Lowers blocks and the ways in which they end.

use super::Lowering;
use super::representation::{Form, Types};
use crate::cfg::{self, End, Var};
use jflint_ir::{Block, Compare, Edge, Exit, Kind, Op, Pos, Shape, Type, Value};

impl Lowering<'_> {
    /// The IL's block for `block`, which is queued when first asked for.
    pub(super) fn target(&mut self, block: cfg::Block) -> Block {
        if let Some(known) = self.blocks.get(&block) {
            return *known;
        }
        let info = &self.program.blocks[block];
        let params: Vec<_> = info.params.iter().map(|param| self.type_of(*param)).collect();
        let target = self.builder.add_block(&params);
        self.builder.body.blocks[target].cold = matches!(info.end, End::Throw(_));
        self.blocks.insert(block, target);
        self.unvisited.push(block);
        target
    }

    pub(super) fn block_body(&mut self, block: cfg::Block) {
        let info = &self.program.blocks[block];
        for &var in info.body.iter().filter(|var| self.captures.live.contains(**var)) {
            self.builder.pos = self.program.positions.get(&var).copied().unwrap_or_default();
            let value = self.operation(var);
            self.builder.pos = Pos::NONE;
            self.set(var, value);
        }
        match info.end {
            End::Unreachable => {}
            End::Jump(target, ref args) => {
                let (args, target) = (self.get_all(args), self.target(target));
                self.builder.jump(target, &args);
            }
            End::Branch(condition, yes, no) => {
                let (condition, yes, no) = (self.get(condition), self.target(yes), self.target(no));
                self.builder.branch(condition, yes, no);
            }
            End::Switch(subject, ref cases, default) => self.switch(subject, cases, default),
            End::Case(subject, ref targets) => self.case(subject, targets),
            End::IfException { packet, tag, yes, no } => self.if_exception(packet, tag, yes, no),
            End::Return(result) => {
                let result = self.get(result);
                self.builder.ret(Some(result));
            }
            End::TailCall(call) => {
                let (op, args) = self.call(
                    self.program.vars[call].definition.as_ref().expect("a call is a definition"),
                );
                self.builder.exit(Exit::TailCall(op), &args, []);
            }
            End::Throw(packet) => {
                let packet = self.get(packet);
                self.builder.exit(Exit::Throw, &[packet], []);
            }
        }
    }

    fn switch(&mut self, subject: Var, cases: &[(i64, cfg::Block)], default: cfg::Block) {
        let (value, scalar) = (
            self.get(subject),
            self.type_of(subject).as_scalar().expect("a switch is on a number"),
        );
        let targets = cases.iter().map(|(_, block)| *block).chain([default]);
        let edges: Vec<Edge> = targets.map(|block| self.target(block).into()).collect();
        if let [(only, _)] = cases {
            let only = self.builder.emit(Op::int(scalar, *only), &[]);
            let equal = self.builder.emit(Op::Compare(Compare::Eq), &[value, only]);
            return self.builder.exit(Exit::Branch, &[equal], edges);
        }
        let cases = cases.iter().map(|(number, _)| scalar.normalise(*number)).collect();
        self.builder.exit(Exit::Switch(cases), &[value], edges);
    }

    fn case(&mut self, subject: Var, targets: &[cfg::Block]) {
        let ty = self.program.vars[subject].ty;
        let (null, boxed) = match &self.types.layout(ty.as_con().0).form {
            Form::Enumeration(_) => return self.case_of_enumeration(subject, targets),
            Form::Transparent => (None, Vec::new()),
            Form::Boxed { null, boxed } => (*null, boxed.clone()),
        };
        let (folded, unfolded) = (self.get(subject), self.types.unfolded(ty));
        let mut value = self.builder.emit(Op::Unfold, &[folded]);
        let pointer = unfolded.non_null().unwrap_or(unfolded);
        if let Some(null) = null {
            let edges = [self.target(targets[null]), self.builder.add_block(&[pointer])];
            self.builder.exit(Exit::IfNull, &[value], edges.map(Edge::from));
            value = self.builder.enter(edges[1]);
        }
        match (&boxed[..], pointer.shape()) {
            ([], _) => self.continue_in(targets[0], |_, _| value),
            ([only], _) => self.continue_in(targets[*only], |this, field| {
                this.builder.emit(Op::load(field), &[value])
            }),
            (_, Shape::Sum(rows)) => {
                let here = self.builder.block;
                let arms = rows
                    .iter()
                    .zip(boxed)
                    .map(|(row, index)| self.arm(*row, targets[index]).into());
                let arms: Vec<_> = arms.collect();
                self.builder.block = here;
                self.builder.exit(Exit::Case, &[value], arms);
            }
            _ => unreachable!("several boxed constructors make a sum"),
        }
    }

    /// A block that takes a variant with this row, and goes on to `target`. Nested patterns fail to
    /// one place many times over, and share these blocks.
    fn arm(&mut self, row: Type, target: cfg::Block) -> Block {
        if let Some(known) = self.arms.get(&(row, target)) {
            return *known;
        }
        let arm = self.builder.add_block(&[Type::variant(row)]);
        let variant = self.builder.enter(arm);
        self.continue_in(target, |this, field| this.builder.emit(Op::load(field + 1), &[variant]));
        self.arms.insert((row, target), arm);
        arm
    }

    fn case_of_enumeration(&mut self, subject: Var, targets: &[cfg::Block]) {
        if let [zero, one] = *targets {
            let (value, zero, one) = (self.get(subject), self.target(zero), self.target(one));
            return self.builder.branch(value, one, zero);
        }
        let default = targets[targets.len() - 1];
        let cases: Vec<_> =
            (0..).zip(targets.iter().copied()).filter(|(_, block)| *block != default).collect();
        self.switch(subject, &cases, default);
    }

    /// Goes on to `target`, whose parameters are the fields that `field` fetches. If it has any, it
    /// has no other predecessor, and only the live ones are fetched.
    fn continue_in(&mut self, target: cfg::Block, mut field: impl FnMut(&mut Self, u32) -> Value) {
        let params = &self.program.blocks[target].params;
        let block =
            if params.is_empty() { self.target(target) } else { self.builder.add_block(&[]) };
        for (index, param) in
            (0..).zip(params).filter(|(_, param)| self.captures.live.contains(**param))
        {
            let value = field(self, index);
            self.set(*param, value);
        }
        self.builder.jump(block, &[]);
        if self.blocks.insert(target, block).is_none() {
            self.unvisited.push(target);
        }
    }

    /// Opens an exception, and gives the packet and its row.
    pub(super) fn open_packet(&mut self, exception: Value) -> (Value, Type) {
        let package = self.builder.emit(Op::Unfold, &[exception]);
        let (packet, row) = self.builder.open(package, &[Kind::Row(2)]);
        (packet, row[0])
    }

    fn if_exception(&mut self, packet: Var, tag: Var, yes: cfg::Block, no: cfg::Block) {
        let (exception, wanted) = (self.get(packet), self.get(tag));
        let (packet, row) = self.open_packet(exception);
        let found = self.views(packet, [Op::Unfold, Op::load(0)]);
        let coercion = Type::coercion(
            Types::packet(row),
            Types::packet(self.types.packet_row(self.program.vars[tag].ty)),
        );
        let edges = [self.builder.add_block(&[coercion]), self.target(no)];
        self.builder.exit(Exit::IfSameTag, &[found, wanted], edges.map(Edge::from));
        let evidence = self.builder.enter(edges[0]);
        self.continue_in(yes, |this, _| {
            let packet = this.builder.emit(Op::Coerce, &[evidence, packet]);
            this.views(packet, [Op::Unfold, Op::load(2)])
        });
    }
}
