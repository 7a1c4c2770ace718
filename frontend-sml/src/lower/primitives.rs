//! The primitives that the Basis names with `_prim`. Most are the IL's operations under their own
//! mnemonics. ML's indices are 64 bits wide, and the Basis has checked them before they narrow.

use super::Lowering;
use crate::cfg::Var;
use jflint_ir::{Binary, Compare, Convert, Exit, Op, Primitive, Scalar, Type, Unary, Value};
use std::cmp::Ordering;

impl Lowering<'_> {
    pub(super) fn primitive(
        &mut self,
        name: &str,
        operands: &[Var],
        args: &[Value],
        result: Type,
    ) -> Value {
        let scalar = |ty: Type| ty.as_scalar().expect("the primitive concerns numbers");
        let (op, args) = match name {
            "identity" => return args[0],
            "sext" | "zext" => {
                let op = match scalar(self.type_of(operands[0])).bits().cmp(&scalar(result).bits())
                {
                    Ordering::Equal => return args[0],
                    Ordering::Greater => Convert::Wrap,
                    Ordering::Less => Convert::from_mnemonic(name).expect("a widening"),
                };
                (Op::Convert(op, scalar(result)), args.to_vec())
            }
            "not" => (Op::Compare(Compare::Eq), vec![args[0], self.unit()]),
            "fma" => (Op::Fma, args.to_vec()),
            "same" => (Op::Same, args.to_vec()),
            "deref" => (Op::load(0), args.to_vec()),
            "assign" => return self.effect(Op::store(0), args),
            "array.new" => (Op::New(result), self.narrowed(args, &[0])),
            "length" => {
                (Op::Convert(Convert::ZExt, Scalar::I64), vec![self.builder.emit(Op::Length, args)])
            }
            "element" => (Op::LOAD_ELEMENT, self.narrowed(args, &[1])),
            "update" => {
                let args = self.narrowed(args, &[1]);
                return self.effect(Op::STORE_ELEMENT, &args);
            }
            "array.copy" => {
                let element = self.type_of(operands[0]).element().expect("an array").ty;
                let mut args = self.narrowed(args, &[1, 3, 4]);
                args.insert(0, self.builder.emit(Op::Identity(element), &[]));
                return self.effect(Op::Primitive(Primitive::ArrayCopy), &args);
            }
            "array.mismatch" => (Op::Primitive(Primitive::ArrayMismatch), args.to_vec()),
            "array.read" => (Op::ArrayRead(scalar(result)), args.to_vec()),
            "raw.load" => (Op::RawLoad(scalar(result)), args.to_vec()),
            "exception_name" => {
                let (packet, _) = self.open_packet(args[0]);
                return self.views(packet, [Op::Unfold, Op::load(1)]);
            }
            "call_descriptions" => {
                let text = self.string(&self.program.call_descriptions.join("\n"));
                return self.emit_constant(&text);
            }
            "link" => return self.link(args, operands[1], result),
            "some" => (Op::Some, args.to_vec()),
            "non_null" => return self.non_null(args[0], result),
            "is_null" => return self.is_null(args[0], operands[0]),
            _ => {
                if let Some(primitive) = Primitive::from_mnemonic(name) {
                    return self.effect(Op::Primitive(primitive), args);
                }
                let op = (Unary::from_mnemonic(name).map(Op::Unary))
                    .or(Binary::from_mnemonic(name).map(Op::Binary))
                    .or(Compare::from_mnemonic(name).map(Op::Compare))
                    .or_else(|| {
                        Convert::from_mnemonic(name)
                            .map(|convert| Op::Convert(convert, scalar(result)))
                    });
                (
                    op.unwrap_or_else(|| panic!("the Basis names the unknown primitive `{name}`")),
                    args.to_vec(),
                )
            }
        };
        self.builder.emit(op, &args)
    }

    fn effect(&mut self, op: Op, args: &[Value]) -> Value {
        self.builder.effect(op, args);
        self.unit()
    }

    /// `args`, with those at these positions cut to 32 bits.
    fn narrowed(&mut self, args: &[Value], positions: &[usize]) -> Vec<Value> {
        let narrow = |(position, arg): (usize, &Value)| match positions.contains(&position) {
            true => self.builder.emit(Op::Convert(Convert::Wrap, Scalar::I32), &[*arg]),
            false => *arg,
        };
        args.iter().enumerate().map(narrow).collect()
    }

    /// Makes `rest` the tail of the cell `last` and gives `first`, or gives `rest` if there is no cell.
    fn link(&mut self, args: &[Value], operand: Var, list: Type) -> Value {
        let &[first, last, rest] = args else { unreachable!("`link` takes three lists") };
        let cell = self.types.unfolded(self.program.vars[operand].ty).non_null();
        let [none, present, done] = [&[][..], &[cell.expect("nil is null")], &[list]]
            .map(|params| self.builder.add_block(params));
        let last = self.builder.emit(Op::Unfold, &[last]);
        self.builder.exit(Exit::IfNull, &[last], [none.into(), present.into()]);
        self.builder.block = none;
        self.builder.jump(done, &[rest]);
        let cell = self.builder.enter(present);
        self.builder.effect(Op::store(1), &[cell, rest]);
        self.builder.jump(done, &[first]);
        self.builder.enter(done)
    }

    fn is_null(&mut self, value: Value, operand: Var) -> Value {
        let pointer = self.type_of(operand).non_null().expect("a nullable type");
        let [null, present, done] =
            [&[][..], &[pointer], &[Type::i8()]].map(|params| self.builder.add_block(params));
        self.builder.exit(Exit::IfNull, &[value], [null.into(), present.into()]);
        for (block, answer) in [(null, 1), (present, 0)] {
            self.builder.block = block;
            let answer = self.builder.emit(Op::int(Scalar::I8, answer), &[]);
            self.builder.jump(done, &[answer]);
        }
        self.builder.enter(done)
    }
}
