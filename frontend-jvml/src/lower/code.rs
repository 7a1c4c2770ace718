//! Writes the body of one function, in terms of Java's values.
//!
//! What a dominating instruction has already shown of a value (that it is not null, its opened
//! record, that a class is initialised) is remembered, so that it is seldom shown twice.

use jflint_ir::{Block, Builder, Const, Convert, Exit, Op, Pos, Scalar, Type, Value};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::coercions::{emit, open_array};
use super::types::{VTABLE, scalar_of};
use crate::classes::*;
use crate::image::{self, ObjectId};
use crate::lambda_jvm::NullMessages;
use crate::vm::Helper;

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Null,
    /// Small integers are `i32`.
    Number(Value),
    Ref(Reference),
}

#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub value: Value,
    /// Erased.
    pub ty: JavaType,
    pub nullable: bool,
}

impl From<Reference> for Operand {
    fn from(reference: Reference) -> Operand {
        Operand::Ref(reference)
    }
}

impl From<Value> for Operand {
    fn from(number: Value) -> Operand {
        Operand::Number(number)
    }
}

impl Operand {
    pub fn number(self) -> Value {
        let Operand::Number(value) = self else {
            unreachable!("λJVM has checked that it is a number")
        };
        value
    }
}

/// An object that has been opened and unfolded.
#[derive(Clone, Copy)]
pub(super) struct View {
    /// At its type `Self(..)`, which methods take.
    pub exact: Value,
    pub record: Value,
    pub rows: Rows,
}

#[derive(Clone, Copy)]
pub(super) enum Rows {
    /// The class's package was opened with these variables.
    Opened(ClassId, jflint_ir::TypeList),
    /// The object is known to be of exactly this type.
    Exact(JavaType),
    /// An array with elements of this type, and the evidence that they are its static element type.
    Elements(Type, Value),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    NonNull(Value),
    View(Value),
    Cast(Value, JavaType),
    Object(ObjectId),
    Initialized(ClassId),
    /// Whether an array has an element at an index.
    Within(Value, Value),
    /// A value that was read from an array, at the type of that array's own elements.
    Element(Value, Value),
}

#[derive(Clone, Copy)]
pub(super) enum Answer {
    Reference(Reference),
    View(View),
    Value(Value),
    Yes,
}

pub(super) struct Code<'l, 'a, 'i> {
    pub cx: &'l mut Lowering<'a, 'i>,
    pub b: Builder,
    /// Where an exception goes; `None` lets it leave the function.
    pub landing: Option<Block>,
    /// The class whose code this is, which is therefore initialised or on its way.
    pub class: Option<ClassId>,
    /// The messages for null operands, and the offset of the current instruction.
    pub null_messages: Option<(NullMessages<'a>, u16)>,
    known: FxHashMap<Question, Answer>,
    /// The keys of `known`, oldest first.
    history: Vec<Question>,
    /// Evidence, which is made once in the entry block.
    evidence: FxHashMap<Const, Value>,
    null_blocks: FxHashMap<(Pos, Option<Block>, i32), Block>,
}

impl<'l, 'a, 'i> Code<'l, 'a, 'i> {
    /// Starts a function of type `ty`, and gives its parameters.
    pub fn new(cx: &'l mut Lowering<'a, 'i>, ty: Type) -> (Self, jflint_ir::Args) {
        let mut b = Builder::new(&[], &ty.as_code().expect("a function has a code type").params);
        let (params, start) = (b.params(b.block), b.add_block(&[]));
        b.jump(start, &[]);
        b.block = start;
        // Stack traces leave out a frame without a name.
        b.pos = Pos::new("".into(), "".into(), 0, 0);
        let (known, history, evidence, null_blocks) = Default::default();
        (
            Code {
                cx,
                b,
                landing: None,
                class: None,
                null_messages: None,
                known,
                history,
                evidence,
                null_blocks,
            },
            params,
        )
    }

    pub fn recall(&self, question: Question) -> Option<Answer> {
        self.known.get(&question).copied()
    }

    pub fn learn(&mut self, question: Question, answer: Answer) {
        self.known.entry(question).or_insert_with(|| {
            self.history.push(question);
            answer
        });
    }

    pub fn mark(&self) -> usize {
        self.history.len()
    }

    pub fn learnt_since(&self, mark: usize) -> Vec<(Question, Answer)> {
        self.history[mark..].iter().map(|question| (*question, self.known[question])).collect()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for question in self.history.drain(mark..) {
            self.known.remove(&question);
        }
    }

    /// Writes code at `block`, which does not dominate what comes next, and then comes back.
    pub fn aside<T>(&mut self, block: Block, write: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, current) = (self.mark(), std::mem::replace(&mut self.b.block, block));
        let result = write(self);
        self.forget_since(mark);
        self.b.block = current;
        result
    }

    /// A new cold block, which `write` fills and ends.
    pub fn cold(&mut self, write: impl FnOnce(&mut Self)) -> Block {
        let block = self.b.add_cold_block(&[]);
        self.aside(block, write);
        block
    }

    /// Goes on if `condition` holds, and otherwise to what `fail` writes.
    pub fn guard(&mut self, condition: Value, fail: impl FnOnce(&mut Self)) {
        let (next, failed) = (self.b.add_block(&[]), self.cold(fail));
        self.b.branch(condition, next, failed);
        self.b.block = next;
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.b.emit(Op::i32(value), &[])
    }

    pub fn emit_const(&mut self, constant: &Const) -> Value {
        if !constant.op.is_evidence() {
            let args: Vec<_> = constant.args.iter().map(|arg| self.emit_const(arg)).collect();
            return self.b.emit(constant.op, &args);
        }
        if let Some(&known) = self.evidence.get(constant) {
            return known;
        }
        let place =
            (std::mem::replace(&mut self.b.block, Block::ENTRY), std::mem::take(&mut self.b.pos));
        let value = emit(&mut self.b, constant);
        (self.b.block, self.b.pos) = place;
        *self.evidence.entry(constant.clone()).or_insert(value)
    }

    pub fn coerce(&mut self, coercion: Const, value: Value) -> Value {
        let coercion = self.emit_const(&coercion);
        self.b.emit(Op::Coerce, &[coercion, value])
    }

    pub fn constant(&mut self, value: image::Value) -> Operand {
        let op = match value {
            image::Value::Null => return Operand::Null,
            image::Value::Ref(id) => return self.image_object(id).into(),
            image::Value::Int(number) => Op::i32(number),
            image::Value::Long(number) => Op::i64(number),
            image::Value::Float(number) => Op::f32(number),
            image::Value::Double(number) => Op::f64(number),
        };
        self.b.emit(op, &[]).into()
    }

    pub fn image_object(&mut self, id: ObjectId) -> Reference {
        if let Some(Answer::Reference(known)) = self.recall(Question::Object(id)) {
            return known;
        }
        let record = self.cx.record(id);
        let record = self.b.emit(record, &[]);
        let reference = self.adopt(record, self.cx.image.objects[id].ty);
        self.learn(Question::Object(id), Answer::Reference(reference));
        reference
    }

    pub fn mirror(&mut self, ty: JavaType) -> Operand {
        let mirror = self.cx.image.mirror(Some(ty));
        self.image_object(mirror).into()
    }

    pub fn text(&mut self, text: &str) -> Operand {
        let string = self.cx.image.text(text);
        self.image_object(string).into()
    }

    /// Turns the bare record of an object of exactly `ty` into a Java value.
    pub fn adopt(&mut self, record: Value, ty: JavaType) -> Reference {
        let exact = self.b.emit(Op::Fold(self.cx.shape(ty).exact), &[record]);
        let hide = self.cx.exact_upcast(ty, ty);
        let value = self.coerce(hide, exact);
        self.learn(
            Question::View(value),
            Answer::View(View { exact, record, rows: Rows::Exact(ty) }),
        );
        Reference { value, ty: self.cx.reference(ty).0, nullable: false }
    }

    /// Emits a call or an allocation, with an edge to the landing if there is one.
    pub fn attempt(&mut self, op: Op, args: &[Value], result: Option<Type>) -> Option<Value> {
        let Some(landing) = self.landing else {
            if result.is_none() {
                self.b.effect(op, args);
            }
            return result.map(|_| self.b.emit(op, args));
        };
        let next = self.b.add_block(result.as_slice());
        self.b.body.blocks[next].cold = self.b.body.blocks[self.b.block].cold;
        self.b.exit(Exit::Try(op), args, [next.into(), landing.into()]);
        self.b.block = next;
        result.map(|_| self.b.param(next, 0))
    }

    pub fn allocate(&mut self, ty: Type, args: &[Value]) -> Value {
        self.attempt(Op::New(ty), args, Some(ty)).expect("an allocation has a result")
    }

    /// A new object of a class, with the given values for its fields; the rest are zero.
    pub fn new_object(
        &mut self,
        class: ClassId,
        field: impl FnMut(&mut Self, FieldId, u32) -> Option<Value>,
    ) -> Reference {
        let (ty, args) = (self.cx.java_type(class), self.fields(class, field));
        let record = self.cx.shape(ty).record;
        let record = self.allocate(record, &args);
        self.adopt(record, ty)
    }

    /// The operands of the allocation for [`Code::new_object`].
    pub fn fields(
        &mut self,
        class: ClassId,
        mut field: impl FnMut(&mut Self, FieldId, u32) -> Option<Value>,
    ) -> Vec<Value> {
        let ty = self.cx.java_type(class);
        let (vtable, layout) = (self.cx.vtable(ty), self.cx.layout(class));
        let mut args = vec![self.emit_const(&vtable)];
        for (&id, own) in layout.fields.iter().zip(&layout.field_types) {
            let zero = Op::zero(own.ty);
            let given = field(self, id, args.len() as u32);
            args.push(given.unwrap_or_else(|| {
                self.b.emit(zero.expect("a field is a number or nullable"), &[])
            }));
        }
        args
    }

    /// Calls a helper that never returns.
    pub fn raise(&mut self, helper: Helper, operands: &[Operand]) {
        self.invoke(self.cx.vm.helper(helper), operands);
        self.b.exit(Exit::Unreachable, &[], []);
    }

    pub fn throw(&mut self, exception: Value) {
        match self.landing {
            Some(landing) => self.b.jump(landing, &[exception]),
            None => self.b.exit(Exit::Throw, &[exception], []),
        }
    }

    /// The operand as a reference. A null is taken to be of type `otherwise`.
    pub fn as_reference(&mut self, operand: Operand, otherwise: JavaType) -> Reference {
        let Operand::Ref(reference) = operand else {
            let (ty, il) = self.cx.reference(otherwise);
            return Reference { value: self.b.emit(Op::Null(il), &[]), ty, nullable: true };
        };
        match self.recall(Question::NonNull(reference.value)) {
            Some(Answer::Reference(known)) => known,
            _ => reference,
        }
    }

    /// Goes to `null` if the reference is null, and otherwise on.
    pub fn unless_null(
        &mut self,
        reference: Reference,
        null: impl Into<jflint_ir::Edge>,
    ) -> Reference {
        let next = self.b.add_block(&[self.cx.reference(reference.ty).1]);
        self.b.exit(Exit::IfNull, &[reference.value], [null.into(), next.into()]);
        let checked = Reference { value: self.b.enter(next), nullable: false, ..reference };
        self.learn(Question::NonNull(reference.value), Answer::Reference(checked));
        checked
    }

    /// Throws `NullPointerException` if the operand is null.
    pub fn require(&mut self, operand: Operand, otherwise: JavaType) -> Reference {
        let reference = self.as_reference(operand, otherwise);
        if !reference.nullable {
            return reference;
        }
        let message =
            self.null_messages.as_ref().and_then(|(messages, offset)| messages.at(*offset));
        let key = (self.b.pos, self.landing, self.cx.null_texts.start_of(message));
        let null = self.null_blocks.get(&key).copied().unwrap_or_else(|| {
            // The block is shared, so it may rely on nothing that is known here.
            let block = self.cold(|code| {
                let message = code.int(key.2);
                code.raise(Helper::NullPointer, &[message.into()]);
            });
            *self.null_blocks.entry(key).or_insert(block)
        });
        self.unless_null(reference, null)
    }

    /// The operand as a parameter or result of type `ty`.
    pub fn pass(&mut self, operand: Operand, ty: JavaType) -> Value {
        if let Operand::Number(value) = operand {
            return value;
        }
        let reference = if let Operand::Ref(reference) = operand {
            reference
        } else {
            self.as_reference(operand, ty)
        };
        let reference = self.convert(reference, ty);
        if reference.nullable { reference.value } else { self.b.emit(Op::Some, &[reference.value]) }
    }

    /// A parameter or result of type `ty` as an operand.
    pub fn receive(&mut self, value: Value, ty: JavaType) -> Operand {
        match ty {
            JavaType::Primitive(_) => Operand::Number(value),
            _ => Reference { value, ty: self.cx.reference(ty).0, nullable: true }.into(),
        }
    }

    /// The operand as a field or element of type `ty`.
    pub fn narrow(&mut self, operand: Operand, ty: JavaType) -> Value {
        let mut value = self.pass(operand, ty);
        let JavaType::Primitive(primitive) = ty else { return value };
        if primitive == Primitive::Boolean {
            let one = self.int(1);
            value = self.b.emit(Op::Binary(jflint_ir::Binary::And), &[value, one]);
        }
        let scalar = scalar_of(primitive);
        if scalar.bits() < 32 {
            self.b.emit(Op::Convert(Convert::Wrap, scalar), &[value])
        } else {
            value
        }
    }

    /// A field or element of type `ty` as an operand.
    pub fn widen(&mut self, value: Value, ty: JavaType) -> Operand {
        let conversion = match ty {
            JavaType::Primitive(Primitive::Boolean | Primitive::Char) => Convert::ZExt,
            JavaType::Primitive(Primitive::Byte | Primitive::Short) => Convert::SExt,
            _ => return self.receive(value, ty),
        };
        self.b.emit(Op::Convert(conversion, Scalar::I32), &[value]).into()
    }

    /// Opens and unfolds a reference that is not null.
    pub fn view(&mut self, reference: Reference) -> View {
        if let Some(Answer::View(known)) = self.recall(Question::View(reference.value)) {
            return known;
        }
        let (exact, rows) = match reference.ty {
            JavaType::Array(array) if array.component().is_reference() => {
                let (exact, evidence, t) = open_array(&mut self.b, reference.value);
                (exact, Rows::Elements(t, evidence))
            }
            JavaType::Array(_) => {
                (self.b.emit(Op::Unfold, &[reference.value]), Rows::Exact(reference.ty))
            }
            ty => {
                let class = self.cx.class_of(ty);
                let package = self.b.emit(Op::Unfold, &[reference.value]);
                let (exact, vars) = self.b.open(package, &self.cx.layout(class).hidden);
                (exact, Rows::Opened(class, vars))
            }
        };
        let view = View { exact, record: self.b.emit(Op::Unfold, &[exact]), rows };
        self.learn(Question::View(reference.value), Answer::View(view));
        view
    }

    /// The type of `view.exact`.
    pub fn self_type(&mut self, view: View) -> Type {
        match view.rows {
            Rows::Exact(ty) => self.cx.shape(ty).exact,
            Rows::Elements(t, _) => self.cx.reference_array_shape(t).exact,
            Rows::Opened(class, vars) => match self.cx.layout(class).package.shape() {
                jflint_ir::Shape::Quantified(_, _, body) => body.instantiate(&vars),
                _ => unreachable!("a class's package is an existential"),
            },
        }
    }

    pub fn vtable_entry(&mut self, view: View, index: u32) -> Value {
        let vtable = self.b.emit(Op::load(VTABLE), &[view.record]);
        let table = self.b.emit(Op::Unfold, &[vtable]);
        self.b.emit(Op::load(index), &[table])
    }
}
