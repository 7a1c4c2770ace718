//! Lowers expressions to three-address instructions, and conditions to branches.

use clang::EntityKind as Kind;

use super::function::Lowering;
use super::model::*;
use super::syntax::Node;
use super::unit::name_of;
use crate::Name;

/// A rewritten header can make a macro look like a call and still be a constant expression: it
/// casts the result to a typedef with this prefix, and the argument to one named as the function.
const MACRO_RESULT: &str = "jflint_result_";

const ZERO: Operand = Operand::Integer(0);

fn operator(text: &str) -> Option<Operator> {
    Some(match text {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
        "<<" => Operator::ShiftLeft,
        ">>" => Operator::ShiftRight,
        "&" => Operator::And,
        "|" => Operator::Or,
        "^" => Operator::Xor,
        _ => return None,
    })
}

fn comparison(text: &str) -> Option<Comparison> {
    Some(match text {
        "==" => Comparison::Equal,
        "!=" => Comparison::Unequal,
        "<" => Comparison::Less,
        "<=" => Comparison::AtMost,
        ">" => Comparison::Greater,
        ">=" => Comparison::AtLeast,
        _ => return None,
    })
}

fn local(variable: VariableId) -> Lvalue {
    Lvalue { base: Base::Local(variable), steps: Vec::new() }
}

impl<'tu> Lowering<'_, '_, 'tu> {
    pub fn condition(&mut self, node: &Node<'tu>, yes: BlockId, no: BlockId) {
        let bare = node.bare();
        let (left, test, right) = match (bare.operator, &bare.children[..]) {
            ("!", [operand]) => return self.condition(operand, no, yes),
            ("&&" | "||", [left, right]) => {
                let middle = self.block();
                match bare.operator {
                    "&&" => self.condition(left, middle, no),
                    _ => self.condition(left, yes, middle),
                }
                self.current = middle;
                return self.condition(right, yes, no);
            }
            (text, [left, right]) if let Some(test) = comparison(text) => {
                (self.value(left), test, self.value(right))
            }
            _ => (self.value(node), Comparison::Unequal, ZERO),
        };
        let exit = match (left, right) {
            (Operand::Integer(a), Operand::Integer(b)) => {
                Exit::Jump(if test.holds(a, b) { yes } else { no })
            }
            _ => Exit::Branch(left, test, right, [yes, no]),
        };
        let at = self.unit.start_of(node.entity);
        self.end(exit, at);
    }

    /// Emits an instruction that sets a temporary of the node's type.
    fn compute(
        &mut self,
        node: &Node<'tu>,
        make: impl FnOnce(VariableId) -> Instruction,
    ) -> Operand {
        let (ty, at) = (self.unit.type_of(node.entity), self.unit.start_of(node.entity));
        let result = self.temporary(ty);
        self.emit(make(result), at);
        Operand::Variable(result)
    }

    fn store(&mut self, node: &Node<'tu>, place: Lvalue, value: Operand) {
        let (ty, at) = (self.unit.type_of(node.entity), self.unit.start_of(node.entity));
        self.emit(Instruction::Store(place, value, ty), at);
    }

    pub fn value(&mut self, node: &Node<'tu>) -> Operand {
        match (node.kind, &node.children[..]) {
            (Kind::ParenExpr, [inner]) => self.value(inner),
            (Kind::UnexposedExpr | Kind::CStyleCastExpr, [inner]) => self.convert(node, inner),
            (Kind::IntegerLiteral | Kind::CharacterLiteral | Kind::UnaryExpr, _) => {
                node.integer().map_or(Operand::Unknown, Operand::Integer)
            }
            (Kind::StringLiteral, _) => node.text().map_or(Operand::Unknown, |text| {
                Operand::Text(Name::new(&text), self.unit.start_of(node.entity))
            }),
            _ if node.is_lvalue() => {
                let place = self.place(node);
                self.read(node, place)
            }
            (Kind::DeclRefExpr, _) => match node.entity.get_reference() {
                Some(to) if to.get_kind() == Kind::FunctionDecl => {
                    Operand::Function(self.unit.function(to))
                }
                _ => node.integer().map_or(Operand::Unknown, Operand::Integer),
            },
            (Kind::CallExpr, [callee, arguments @ ..]) => self.call(node, callee, arguments),
            (Kind::UnaryOperator, [operand]) => self.unary(node, operand),
            (Kind::BinaryOperator | Kind::CompoundAssignOperator, [left, right]) => {
                self.binary(node, left, right)
            }
            (Kind::ConditionalOperator, [test, yes, no]) => {
                self.choose(node, test, Some([yes, no]))
            }
            (Kind::UnexposedExpr, [first, second]) if node.operator == "?:" => {
                let ty = self.unit.type_of(node.entity);
                let (result, value) = (self.temporary(ty), self.value(first));
                self.store(node, local(result), value);
                let (null, after, at) =
                    (self.block(), self.block(), self.unit.start_of(node.entity));
                let result_value = Operand::Variable(result);
                self.end(Exit::Branch(result_value, Comparison::Equal, ZERO, [null, after]), at);
                self.current = null;
                let value = self.value(second);
                self.store(node, local(result), value);
                self.jump(after, after);
                result_value
            }
            (Kind::StmtExpr, [block]) if let [before @ .., last] = &block.children[..] => {
                before.iter().for_each(|statement| self.statement(statement));
                if last.entity.is_expression() {
                    return self.value(last);
                }
                self.statement(last);
                Operand::Unknown
            }
            // Only one arm of these is evaluated, and libclang does not say which.
            (Kind::GenericSelectionExpr, _) | (Kind::UnexposedExpr, [_, _, _]) => Operand::Unknown,
            (_, children) => {
                children.iter().for_each(|child| self.statement(child));
                Operand::Unknown
            }
        }
    }

    fn read(&mut self, node: &Node<'tu>, mut place: Lvalue) -> Operand {
        if let (Base::Local(variable), []) = (place.base, &place.steps[..])
            && !self.variables[variable as usize].ty.is_aggregate()
        {
            return Operand::Variable(variable);
        }
        if let Class::Array(_) = self.unit.type_of(node.entity).class {
            place.steps.push(Step::Index(ZERO));
            return self.compute(node, |result| Instruction::Address(result, place));
        }
        self.compute(node, |result| Instruction::Load(result, place))
    }

    fn place(&mut self, node: &Node<'tu>) -> Lvalue {
        let through =
            |pointer, index| Lvalue { base: Base::Pointer(pointer, index), steps: vec![] };
        match (node.kind, &node.children[..], node.entity.get_reference()) {
            (Kind::ParenExpr, [inner], _) => self.place(inner),
            (Kind::DeclRefExpr, _, Some(to)) => match self.locals.get(&to) {
                Some(&variable) => local(variable),
                None => Lvalue { base: Base::Global(self.unit.global(to)), steps: Vec::new() },
            },
            (Kind::MemberRefExpr, [base], Some(field)) => {
                let mut place = match base.is_pointer() {
                    true => through(self.value(base), ZERO),
                    false => self.place(base),
                };
                place.steps.push(self.unit.field(field));
                place
            }
            (Kind::ArraySubscriptExpr, [array, index], _) => {
                through(self.value(array), self.value(index))
            }
            (Kind::UnaryOperator, [pointer], _) if node.operator == "*" => {
                through(self.value(pointer), ZERO)
            }
            (Kind::CompoundLiteralExpr, [initializer], _) => {
                let (ty, at) = (self.unit.type_of(node.entity), self.unit.start_of(node.entity));
                let variable = self.temporary(ty);
                self.initialize(variable, initializer, at);
                local(variable)
            }
            _ => through(Operand::Unknown, ZERO),
        }
    }

    fn convert(&mut self, node: &Node<'tu>, inner: &Node<'tu>) -> Operand {
        let is_explicit = node.kind == Kind::CStyleCastExpr;
        if !is_explicit && node.entity.get_type() == inner.entity.get_type() {
            return self.value(inner);
        }
        let (target, source) = (self.unit.type_of(node.entity), self.unit.type_of(inner.entity));
        if is_explicit && target.spelling.starts_with(MACRO_RESULT) {
            return self.marked_macro(node, inner);
        }
        let from = self.value(inner);
        let is_scalar = |ty: Type| ty.is_integer() || ty.class == Class::Pointer;
        let keeps_value = match from {
            Operand::Integer(0) => true,
            Operand::Integer(_) => is_scalar(target) && (!is_explicit || target.aliases.is_empty()),
            Operand::Variable(_) => !is_explicit && target.class == source.class,
            _ => !target.is_integer(),
        };
        if keeps_value || target.class == Class::Void || !is_explicit && source.is_aggregate() {
            return from;
        }
        self.compute(node, |to| Instruction::Convert { to, from, source, is_explicit })
    }

    fn marked_macro(&mut self, node: &Node<'tu>, mut inner: &Node<'tu>) -> Operand {
        while let Some(first) = inner.children.first() {
            let name = Name::new(&self.unit.type_of(inner.entity).spelling);
            if inner.kind == Kind::CStyleCastExpr && name.starts_with("jflint_") {
                // The argument, as it was before the cast converted it.
                let argument = (self.value(first.bare()), self.unit.type_of(first.bare().entity));
                let callee = Callee::Member { record: name, name, pointer: Operand::Unknown };
                return self
                    .compute(node, |result| Instruction::Call(result, callee, vec![argument]));
            }
            inner = first;
        }
        Operand::Unknown
    }

    fn call(&mut self, node: &Node<'tu>, callee: &Node<'tu>, arguments: &[Node<'tu>]) -> Operand {
        let mut target = callee.bare();
        while let ("*", [pointer]) = (target.operator, &target.children[..])
            && !target.is_pointer()
        {
            target = pointer.bare();
        }
        let declared = target.entity.get_reference();
        if declared.is_some_and(|to| name_of(to) == "__builtin_expect") && !arguments.is_empty() {
            return self.value(&arguments[0]);
        }
        let callee = match declared.filter(|_| target.kind == Kind::MemberRefExpr) {
            Some(field) if let Step::Field { record, name } = self.unit.field(field) => {
                // The JNI's table of functions is never the program's own.
                let is_jni = record.starts_with("JNI") && !target.contains_call();
                let pointer = if is_jni { Operand::Unknown } else { self.value(target) };
                Callee::Member { record, name, pointer }
            }
            _ => Callee::Value(self.value(target)),
        };
        // C leaves the order open. Reading last is the order in which the least can go wrong.
        let mut values = vec![(Operand::Unknown, &UNKNOWN_TYPE); arguments.len()];
        for calls in [true, false] {
            for (argument, value) in arguments.iter().zip(&mut values) {
                if argument.contains_call() == calls {
                    *value = (self.value(argument), self.unit.type_of(argument.entity));
                }
            }
        }
        self.compute(node, |result| Instruction::Call(result, callee, values))
    }

    fn unary(&mut self, node: &Node<'tu>, operand: &Node<'tu>) -> Operand {
        match node.operator {
            "&" if operand.is_lvalue() => {
                let place = self.place(operand);
                self.compute(node, |result| Instruction::Address(result, place))
            }
            "!" => self.choose(node, node, None),
            "-" | "~" => {
                let value = self.value(operand);
                let left = Operand::Integer(if node.operator == "-" { 0 } else { -1 });
                self.arithmetic(node, Operator::Subtract, left, value)
            }
            "++" | "--" | "x++" | "x--" => {
                let place = self.place(operand);
                let old = self.compute(node, |old| Instruction::Load(old, place.clone()));
                let step = Operand::Integer(if node.operator.ends_with('+') { 1 } else { -1 });
                let new = self.arithmetic(node, Operator::Add, old, step);
                self.store(node, place, new);
                if node.operator.starts_with('x') { old } else { new }
            }
            _ => self.value(operand),
        }
    }

    fn arithmetic(
        &mut self,
        node: &Node<'tu>,
        op: Operator,
        left: Operand,
        right: Operand,
    ) -> Operand {
        match (left, right) {
            (Operand::Integer(a), Operand::Integer(b)) => {
                op.apply(a, b).map_or(Operand::Unknown, Operand::Integer)
            }
            _ => self.compute(node, |result| Instruction::Binary(result, op, left, right)),
        }
    }

    fn binary(&mut self, node: &Node<'tu>, left: &Node<'tu>, right: &Node<'tu>) -> Operand {
        if let Some(op) = operator(node.operator) {
            let (left, right) = (self.value(left), self.value(right));
            return self.arithmetic(node, op, left, right);
        } else if node.operator == "," {
            self.value(left);
            return self.value(right);
        } else if node.operator != "=" && node.kind == Kind::BinaryOperator {
            return self.choose(node, node, None);
        }
        let place = self.place(left);
        let mut value = self.value(right);
        if let Some(op) = operator(node.operator.trim_end_matches('=')) {
            let old = self.read(left, place.clone());
            value = self.arithmetic(node, op, old, value);
        }
        self.store(node, place, value);
        value
    }

    /// `test ? yes : no`, or without arms the truth of `test`.
    fn choose(
        &mut self,
        node: &Node<'tu>,
        test: &Node<'tu>,
        arms: Option<[&Node<'tu>; 2]>,
    ) -> Operand {
        let ty = self.unit.type_of(node.entity);
        let result = self.temporary(ty);
        let [yes, no, after] = [self.block(), self.block(), self.block()];
        self.condition(test, yes, no);
        for (i, block) in [yes, no].into_iter().enumerate() {
            self.current = block;
            let value = arms.map_or(Operand::Integer(1 - i as i64), |arms| self.value(arms[i]));
            self.store(node, local(result), value);
            self.jump(after, after);
        }
        Operand::Variable(result)
    }
}
