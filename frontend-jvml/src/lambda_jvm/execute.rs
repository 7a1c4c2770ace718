//! What each bytecode instruction does to the frame, and which operations it becomes.

use super::callers::{HANDLES, has_lookup_for, stand_in};
use super::dynamic::{self, CallSite, Piece};
use super::flow::{Flow, SegmentId};
use super::frame::{Result, Slot};
use super::ssa::{Builder, Work};
use super::{Body, Op, Position, Terminator, Test, Type, Value, Values};
use crate::classes::{Classes, MethodId};
use crate::classfile::{
    ArrayElement, BinaryOp, Bytecode, Code, Constant, Descriptor, InvokeKind, JavaType, MethodRef,
    Name, Numeric, Primitive, SlotKind,
};

const INT: SlotKind = SlotKind::Numeric(Numeric::Int);
const REFERENCE: SlotKind = SlotKind::Reference;

/// Gives a body that is yet to be simplified, or the reason why there is none.
pub(super) fn run(classes: &Classes, method: MethodId) -> std::result::Result<Body, String> {
    let code = classes[method].code.as_ref().ok_or("There is no code")?;
    let flow = Flow::of(code)?;
    let builder = Builder::new(method, code, &flow, parameter_types(classes, method));
    let mut executor = Executor { classes, method, code, flow: &flow, builder };
    if let Err(cause) = executor.execute_method() {
        return Err(format!("{cause} at offset {}", executor.builder.position.offset));
    }
    Ok(executor.builder.finish()?)
}

/// The types of a method's receiver and parameters on entry.
pub(super) fn parameter_types(classes: &Classes, id: MethodId) -> impl Iterator<Item = Type> {
    let method = &classes[id];
    let receiver = match method.is_constructor() && id.class != classes.object() {
        true => Type::UninitThis,
        false => Type::of(JavaType::Class(classes[id.class].name)),
    };
    let receiver = Some(receiver).filter(|_| !method.flags.is_static());
    receiver.into_iter().chain(method.descriptor.parameters().iter().map(|&ty| Type::of(ty)))
}

pub(super) fn constant_type(constant: &Constant) -> Type {
    match constant {
        Constant::Null => Type::Null,
        Constant::Int(_) => Type::Int,
        Constant::Long(_) => Type::Long,
        Constant::Float(_) => Type::Float,
        Constant::Double(_) => Type::Double,
        Constant::String(_) => Type::of(JavaType::class("java/lang/String")),
        Constant::Class(_) => Type::of(JavaType::class("java/lang/Class")),
    }
}

struct Executor<'a> {
    classes: &'a Classes,
    method: MethodId,
    code: &'a Code,
    flow: &'a Flow,
    builder: Builder<'a>,
}

impl Executor<'_> {
    fn execute_method(&mut self) -> Result<()> {
        self.jump(0)?;
        while let Some(work) = self.builder.next() {
            match work {
                Work::Execute(segment) => self.execute_segment(segment)?,
                Work::JumpTo(segment) => self.jump(segment)?,
            }
        }
        Ok(())
    }

    fn execute_segment(&mut self, segment: SegmentId) -> Result<()> {
        for (offset, instruction) in
            &self.flow.instructions[self.flow.segments[segment].range.clone()]
        {
            self.builder.position = Position { offset: *offset, line: self.code.line_at(*offset) };
            if let Some(terminator) = self.transfer(instruction, segment + 1)? {
                return self.builder.terminate(terminator);
            }
            self.compute(instruction)?;
        }
        self.jump(segment + 1)
    }

    fn jump(&mut self, segment: SegmentId) -> Result<()> {
        let edge = self.builder.edge(segment)?;
        self.builder.terminate(Terminator::Jump(edge))
    }

    /// Executes an instruction if it transfers control. `next` is the segment after it.
    fn transfer(&mut self, instruction: &Bytecode, next: SegmentId) -> Result<Option<Terminator>> {
        let at = |offset| self.flow.segment_at(offset);
        let branch = |builder: &mut Builder, test, jumps_if, target| -> Result<_> {
            let (then, otherwise) = if jumps_if { (at(target), next) } else { (next, at(target)) };
            Ok(Terminator::Branch {
                test,
                then: builder.edge(then)?,
                otherwise: builder.edge(otherwise)?,
            })
        };
        let builder = &mut self.builder;
        Ok(Some(match *instruction {
            Bytecode::IfZero(condition, target) => {
                let left = builder.frame.pop(INT)?;
                let zero = builder.define(Op::Constant(Constant::Int(0)), &[], Type::Int)?;
                branch(builder, Test::Ints(condition, left, zero), true, target)?
            }
            Bytecode::IfInts(condition, target) => {
                let (right, left) = (builder.frame.pop(INT)?, builder.frame.pop(INT)?);
                branch(builder, Test::Ints(condition, left, right), true, target)?
            }
            Bytecode::IfSame(jumps_if, target) => {
                let (right, left) = (builder.frame.pop(REFERENCE)?, builder.frame.pop(REFERENCE)?);
                branch(builder, Test::Same(left, right), jumps_if, target)?
            }
            Bytecode::IfNull(jumps_if, target) => {
                let test = Test::IsNull(builder.frame.pop(REFERENCE)?);
                branch(builder, test, jumps_if, target)?
            }
            Bytecode::Goto(target) => Terminator::Jump(builder.edge(at(target))?),
            Bytecode::Jsr(target) => {
                builder.frame.push(Slot::ReturnAddress(next))?;
                Terminator::Jump(builder.edge(at(target))?)
            }
            Bytecode::Ret(local) => match builder.frame.locals[usize::from(local)] {
                Slot::ReturnAddress(segment) => Terminator::Jump(builder.edge(segment)?),
                _ => return Err("The local variable holds no return address"),
            },
            Bytecode::Switch { ref cases, default } => Terminator::Switch {
                value: builder.frame.pop(INT)?,
                cases: (cases.iter())
                    .map(|&(key, target)| Ok((key, builder.edge(at(target))?)))
                    .collect::<Result<_>>()?,
                default: builder.edge(at(default))?,
            },
            Bytecode::Throw => Terminator::Throw(builder.frame.pop(REFERENCE)?),
            Bytecode::Return(None) => Terminator::Return(None),
            Bytecode::Return(Some(kind)) => {
                let value = builder.frame.pop(kind)?;
                Terminator::Return(Some(self.narrow_result(value)?))
            }
            _ => return Ok(None),
        }))
    }

    /// `ireturn` narrows its operand. Trusted code comes from javac, which has done so already.
    fn narrow_result(&mut self, value: Value) -> Result<Value> {
        use Primitive::{Boolean, Byte, Char, Short};
        match self.classes[self.method].descriptor.result() {
            _ if self.classes[self.method.class].is_trusted() => Ok(value),
            Some(JavaType::Primitive(Boolean)) => {
                let one = self.constant(Constant::Int(1))?;
                self.builder.define(
                    Op::Binary(Numeric::Int, BinaryOp::And),
                    &[value, one],
                    Type::Int,
                )
            }
            Some(JavaType::Primitive(to @ (Byte | Char | Short))) => {
                self.builder.define(Op::Convert(Numeric::Int, to), &[value], Type::Int)
            }
            _ => Ok(value),
        }
    }

    /// Executes an instruction after which control goes on to the next.
    fn compute(&mut self, instruction: &Bytecode) -> Result<()> {
        let numeric = SlotKind::Numeric;
        match *instruction {
            Bytecode::Load(kind, local) => {
                let value = self.builder.load(local, kind)?;
                self.push(value)
            }
            Bytecode::Store(kind, local) => {
                let slot = self.builder.frame.pop_slot(kind)?;
                self.builder.store(local, slot);
                Ok(())
            }
            Bytecode::Increment(local, step) => {
                let operands =
                    [self.builder.load(local, INT)?, self.constant(Constant::Int(step.into()))?];
                let sum = self.builder.define(
                    Op::Binary(Numeric::Int, BinaryOp::Add),
                    &operands,
                    Type::Int,
                )?;
                self.builder.store(local, Slot::Value(sum, INT));
                Ok(())
            }
            Bytecode::Shuffle(shuffle) => self.builder.frame.shuffle(shuffle),
            Bytecode::Constant(ref constant) => {
                self.apply(Op::Constant(constant.clone()), &[], constant_type(constant))
            }
            Bytecode::LinkedConstant(index, ty) => {
                let what = dynamic::describe_constant(&self.code.pool, index);
                self.apply(Op::Unsupported(what.into()), &[], Type::of(ty))
            }
            Bytecode::Binary(ty, op) => {
                let right = if op.is_shift() { INT } else { numeric(ty) };
                self.apply(Op::Binary(ty, op), &[numeric(ty), right], Type::from(ty))
            }
            Bytecode::Negate(ty) => self.apply(Op::Negate(ty), &[numeric(ty)], Type::from(ty)),
            Bytecode::Convert(from, to) => {
                self.apply(Op::Convert(from, to), &[numeric(from)], Type::from(Numeric::of(to)))
            }
            Bytecode::Compare(how) => {
                self.apply(Op::Compare(how), &[numeric(how.operands); 2], Type::Int)
            }
            Bytecode::ArrayLoad(element) => {
                let ty = match element {
                    ArrayElement::Primitive(primitive) => Numeric::of(primitive).into(),
                    // Found later, with the array's own type.
                    ArrayElement::Reference => Type::Null,
                };
                self.apply(Op::ArrayLoad(element), &[REFERENCE, INT], ty)
            }
            Bytecode::ArrayStore(element) => {
                self.apply(Op::ArrayStore(element), &[REFERENCE, INT, element.kind()], None)
            }
            Bytecode::ArrayLength => self.apply(Op::ArrayLength, &[REFERENCE], Type::Int),
            Bytecode::NewArray(array, count) => self.apply(
                Op::NewArray(array),
                &vec![INT; count.into()],
                Type::of(JavaType::Array(array)),
            ),
            Bytecode::New(class) => self.apply(Op::New(class), &[], Type::Uninit(class)),
            Bytecode::CheckCast(ty) => self.apply(Op::CheckCast(ty), &[REFERENCE], Type::of(ty)),
            Bytecode::InstanceOf(ty) => self.apply(Op::InstanceOf(ty), &[REFERENCE], Type::Int),
            Bytecode::MonitorEnter => self.apply(Op::MonitorEnter, &[REFERENCE], None),
            Bytecode::MonitorExit => self.apply(Op::MonitorExit, &[REFERENCE], None),
            Bytecode::Field(access, field) => {
                let kinds = [REFERENCE, SlotKind::of(field.ty)];
                let kinds =
                    &kinds[usize::from(access.is_static())..1 + usize::from(access.is_put())];
                self.apply(
                    Op::Field(access, field),
                    kinds,
                    (!access.is_put()).then(|| Type::of(field.ty)),
                )
            }
            // A lookup knows the class that asked for it.
            Bytecode::Invoke(InvokeKind::Static, method)
                if method.name == "lookup"
                    && method.class.is_class(HANDLES)
                    && has_lookup_for(self.classes) =>
            {
                let caller = Constant::Class(JavaType::Class(self.classes[self.method.class].name));
                let caller = self.constant(caller)?;
                let descriptor = format!("(Ljava/lang/Class;)L{HANDLES}$Lookup;");
                let lookup = MethodRef::new(HANDLES, "lookupFor", &descriptor);
                let result = lookup.descriptor.result().map(Type::of);
                self.finish(Op::Invoke(InvokeKind::Static, lookup), &[caller], result)
            }
            Bytecode::Invoke(kind, method) => {
                let mut operands =
                    self.pop_arguments(kind != InvokeKind::Static, method.descriptor)?;
                let (kind, method) = match stand_in(self.classes, self.method.class, kind, method) {
                    Some((stand_in, caller)) => {
                        operands.push(self.constant(Constant::Class(caller))?);
                        (InvokeKind::Static, stand_in)
                    }
                    None => (kind, method),
                };
                if method.name == "<init>" {
                    return self.initialize(method, &operands).map(drop);
                }
                self.finish(
                    Op::Invoke(kind, method),
                    &operands,
                    method.descriptor.result().map(Type::of),
                )
            }
            Bytecode::InvokeDynamic(index) => self.invoke_dynamic(index),
            _ => {
                debug_assert_eq!(*instruction, Bytecode::Nop, "`transfer` takes the rest");
                Ok(())
            }
        }
    }

    /// Pops operands of the given kinds, appends the operation, and pushes its result.
    fn apply(&mut self, op: Op, kinds: &[SlotKind], result: impl Into<Option<Type>>) -> Result<()> {
        let operands = self.builder.frame.pop_all(kinds.iter().copied())?;
        self.finish(op, &operands, result.into())
    }

    fn finish(&mut self, op: Op, operands: &[Value], result: Option<Type>) -> Result<()> {
        let Some(ty) = result else {
            return self.builder.perform(op, operands);
        };
        let value = self.builder.define(op, operands, ty)?;
        self.push(value)
    }

    fn push(&mut self, value: Value) -> Result<()> {
        let kind = self.builder.type_of(value).kind();
        self.builder.frame.push(Slot::Value(value, kind))
    }

    fn constant(&mut self, constant: Constant) -> Result<Value> {
        let ty = constant_type(&constant);
        self.builder.define(Op::Constant(constant), &[], ty)
    }

    fn pop_arguments(&mut self, has_receiver: bool, descriptor: Descriptor) -> Result<Values> {
        let parameters = descriptor.parameters().iter().map(|&ty| SlotKind::of(ty));
        self.builder.frame.pop_all(has_receiver.then_some(REFERENCE).into_iter().chain(parameters))
    }

    fn initialize(&mut self, constructor: MethodRef, operands: &[Value]) -> Result<Value> {
        let class = match *self.builder.type_of(operands[0]) {
            Type::Uninit(class) => class,
            Type::UninitThis => self.classes[self.method.class].name,
            _ => return Err("A constructor is called on an object that is not uninitialized"),
        };
        let ty = Type::of(JavaType::Class(class));
        let object = self.builder.define(Op::Initialize(constructor), operands, ty)?;
        self.builder.initialize(operands[0], object);
        Ok(object)
    }

    fn construct(
        &mut self,
        class: Name,
        parameters: &[JavaType],
        arguments: &[Value],
    ) -> Result<Value> {
        let object = self.builder.define(Op::New(class), &[], Type::Uninit(class))?;
        let constructor =
            MethodRef::new(&class, "<init>", &Descriptor::new(parameters, None).text());
        self.initialize(constructor, &[&[object], arguments].concat())
    }

    fn invoke_dynamic(&mut self, index: u16) -> Result<()> {
        let offset = self.builder.position.offset;
        let (descriptor, site) =
            dynamic::link(self.classes, self.method, &self.flow.instructions, offset, index);
        let arguments = self.pop_arguments(false, descriptor)?;
        let result = descriptor.result().map(Type::of);
        match site {
            CallSite::Lambda(class) if arguments.is_empty() => {
                self.finish(Op::Singleton(class), &[], Some(Type::of(JavaType::Class(class))))
            }
            CallSite::Lambda(class) => {
                let lambda = self.construct(class, descriptor.parameters(), &arguments)?;
                self.push(lambda)
            }
            CallSite::Static(method) => {
                self.finish(Op::Invoke(InvokeKind::Static, method), &arguments, result)
            }
            CallSite::Concatenation(pieces) => self.concatenate(pieces, descriptor, &arguments),
            CallSite::Unsupported(what) => self.finish(Op::Unsupported(what.into()), &[], result),
        }
    }

    /// All the operands have been evaluated; they are now converted from left to right.
    fn concatenate(
        &mut self,
        pieces: Vec<Piece>,
        descriptor: Descriptor,
        arguments: &[Value],
    ) -> Result<()> {
        let string = Type::of(JavaType::class("java/lang/String"));
        let mut texts = Vec::new();
        for piece in pieces {
            texts.push(match piece {
                Piece::Text(text) => self.constant(Constant::String(text.into()))?,
                Piece::Argument(index) => {
                    match dynamic::text_method(descriptor.parameters()[index]) {
                        Some(method) => {
                            let convert = Op::Invoke(InvokeKind::Static, method);
                            self.builder.define(convert, &[arguments[index]], string.clone())?
                        }
                        None => arguments[index],
                    }
                }
            });
        }
        while texts.len() < 2 {
            texts.push(self.constant(Constant::String([].into()))?);
        }
        while texts.len() > 1 {
            let mut join = |group: &[Value]| match *group {
                [text] => Ok(text),
                _ => {
                    let join = Op::Invoke(InvokeKind::Static, dynamic::join_method(group.len()));
                    self.builder.define(join, group, string.clone())
                }
            };
            texts = texts.chunks(dynamic::MOST_JOINED).map(&mut join).collect::<Result<_>>()?;
        }
        self.push(texts[0])
    }
}
