//! The type checker of λJVM. It guarantees that:
//!
//! - every operand, argument and returned value fits its use, and every result has its stated type;
//! - an uninitialised object is only compared, locked or given to a constructor of its own class,
//!   except that a constructor may set its class's fields first;
//! - a constructor returns only after it has called one of its class or of its superclass;
//! - `invokespecial` and protected members are used only on the current class's own instances.

use cranelift_entity::EntitySet;

use super::execute::{constant_type, parameter_types};
use super::simplify::reference_components;
use super::{
    ArrayElement, Block, Body, Edge, FieldAccess, Instruction, InvokeKind, MethodRef, Numeric, Op,
    Terminator, Test, Type, Value,
};
use crate::classes::{Class, ClassId, Classes, Flags, JavaType, LinkageError, Primitive};
use crate::classfile::SlotKind;

type Result<T = ()> = std::result::Result<T, String>;

/// The error is a `VerifyError`.
pub fn check(classes: &Classes, body: &Body) -> std::result::Result<(), LinkageError> {
    let checker = Checker { classes, body, class: &classes[body.method.class] };
    checker.method().map_err(|cause| super::refusal(classes, body.method, &cause))
}

fn require(holds: bool, otherwise: &str) -> Result {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

struct Checker<'a> {
    classes: &'a Classes,
    body: &'a Body,
    class: &'a Class,
}

impl Checker<'_> {
    fn method(&self) -> Result {
        let entry = self.body.blocks[Body::ENTRY].parameters.iter().map(|&p| self.ty(p).clone());
        require(entry.eq(parameter_types(self.classes, self.body.method)), "Bad entry block")?;
        for block in self.body.blocks.values() {
            for instruction in &block.instructions {
                let offset = instruction.position.offset;
                self.instruction(instruction)
                    .map_err(|cause| format!("{cause} at offset {offset}"))?;
            }
            let offset = block.terminator_position.offset;
            self.exits(block).map_err(|cause| format!("{cause} at offset {offset}"))?;
        }
        self.constructor_chains()
    }

    fn ty(&self, value: Value) -> &Type {
        &self.body.types[value]
    }

    fn mismatch(&self, value: Value, expected: impl std::fmt::Display) -> Result {
        Err(format!("Type {} is not assignable to {expected}", self.ty(value)))
    }

    fn expect(&self, value: Value, expected: JavaType) -> Result {
        let fits = match self.ty(value) {
            Type::Null => expected.is_reference(),
            Type::Ref(members) => {
                members.iter().all(|&m| self.classes.verifier_accepts(m, expected))
            }
            ty => !expected.is_reference() && *ty == Type::of(expected),
        };
        if fits { Ok(()) } else { self.mismatch(value, expected) }
    }

    fn expect_all(&self, values: &[Value], expected: &[JavaType]) -> Result {
        require(values.len() == expected.len(), "Wrong number of operands")?;
        values.iter().zip(expected).try_for_each(|(&value, &ty)| self.expect(value, ty))
    }

    /// Initialised or not.
    fn expect_reference(&self, value: Value) -> Result {
        match self.ty(value).kind() {
            SlotKind::Reference => Ok(()),
            _ => self.mismatch(value, "a reference"),
        }
    }

    /// Arrays of different primitives, or of a primitive and of references, merge to `Object`.
    fn expect_array(&self, value: Value, wanted: Option<ArrayElement>) -> Result {
        let element = |member: &JavaType| match member {
            JavaType::Array(array) => Some(match array.component() {
                JavaType::Primitive(primitive) => ArrayElement::Primitive(primitive),
                _ => ArrayElement::Reference,
            }),
            _ => None,
        };
        let mut elements = self.ty(value).members().iter().map(element);
        let common = elements.next().flatten().filter(|&first| elements.all(|e| e == Some(first)));
        let common = common.map(|element| match element {
            ArrayElement::Primitive(Primitive::Boolean) => ArrayElement::Primitive(Primitive::Byte),
            other => other,
        });
        match *self.ty(value) == Type::Null
            || common.is_some() && (wanted.is_none() || wanted == common)
        {
            true => Ok(()),
            false => self.mismatch(value, "the array type of the instruction"),
        }
    }

    fn instruction(&self, instruction: &Instruction) -> Result {
        let stated = instruction.result.map(|result| self.ty(result));
        let fits = match (self.result_type(&instruction.op, &instruction.operands)?, stated) {
            (Some(actual), Some(stated)) => includes(stated, &actual),
            (None, None) => true,
            _ => matches!(instruction.op, Op::Unsupported(_)),
        };
        require(fits, "Wrong result type")
    }

    fn result_type(&self, op: &Op, operands: &[Value]) -> Result<Option<Type>> {
        let object = JavaType::Class(self.classes[self.classes.object()].name);
        let takes = |expected: &[JavaType], result: Type| {
            self.expect_all(operands, expected).map(|()| Some(result))
        };
        match (op, operands) {
            (Op::Constant(constant), _) => takes(&[], constant_type(constant)),
            (&Op::Binary(ty, op), _) if op.is_shift() => {
                takes(&[number(ty), JavaType::INT], ty.into())
            }
            (&Op::Binary(ty, _), _) => takes(&[number(ty); 2], ty.into()),
            (&Op::Negate(ty), _) => takes(&[number(ty)], ty.into()),
            (&Op::Convert(from, to), _) => takes(&[number(from)], Numeric::of(to).into()),
            (Op::Compare(how), _) => takes(&[number(how.operands); 2], Type::Int),
            (&Op::New(class), _) => takes(&[], Type::Uninit(class)),
            (&Op::Singleton(class), _) => takes(&[], Type::of(JavaType::Class(class))),
            (&Op::CheckCast(ty), _) => takes(&[object], Type::of(ty)),
            (Op::InstanceOf(_), _) => takes(&[object], Type::Int),
            (&Op::NewArray(array), [_, ..]) if operands.len() <= array.dimensions.into() => {
                takes(&vec![JavaType::INT; operands.len()], Type::of(JavaType::Array(array)))
            }
            (Op::ArrayLength, &[array]) => self.expect_array(array, None).map(|()| Some(Type::Int)),
            (&Op::ArrayLoad(element), &[array, _]) => {
                self.expect_array(array, Some(element))?;
                takes(
                    &[object, JavaType::INT],
                    match element {
                        ArrayElement::Primitive(primitive) => Numeric::of(primitive).into(),
                        _ if *self.ty(array) == Type::Null => Type::Null,
                        _ => Type::Ref(reference_components(self.ty(array)).collect()),
                    },
                )
            }
            (&Op::ArrayStore(element), &[array, _, _]) => {
                self.expect_array(array, Some(element))?;
                let stored = match element {
                    ArrayElement::Primitive(primitive) => JavaType::Primitive(primitive),
                    ArrayElement::Reference => object,
                };
                self.expect_all(operands, &[object, JavaType::INT, stored]).map(|()| None)
            }
            (Op::MonitorEnter | Op::MonitorExit, &[object]) => {
                self.expect_reference(object).map(|()| None)
            }
            (&Op::Field(access, field), _) => {
                let class = JavaType::Class(field.class);
                let look_up = |named| self.classes.look_up_field(named, field.name, field.ty);
                let rest = match operands {
                    _ if access.is_static() => operands,
                    [object, rest @ ..] if *self.ty(*object) == Type::UninitThis => {
                        let is_own = field.class == self.class.name
                            && look_up(self.class.id).is_some_and(|id| id.class == self.class.id);
                        require(
                            is_own && access == FieldAccess::PutField,
                            "Bad use of an uninitialized object",
                        )?;
                        rest
                    }
                    [object, rest @ ..] => {
                        self.expect(*object, class)?;
                        let member =
                            |named| look_up(named).map(|id| (id.class, self.classes[id].flags));
                        self.protected_access(class, member, self.ty(*object).members())?;
                        rest
                    }
                    [] => return Err("Wrong number of operands".into()),
                };
                self.expect_all(rest, &[field.ty][..usize::from(access.is_put())])?;
                Ok((!access.is_put()).then(|| Type::of(field.ty)))
            }
            (Op::Invoke(InvokeKind::Static, method), _) => {
                self.expect_all(operands, method.descriptor.parameters())?;
                Ok(method.descriptor.result().map(Type::of))
            }
            (Op::Invoke(kind, method), [receiver, arguments @ ..]) => {
                self.receiver(*kind, method, *receiver)?;
                self.expect_all(arguments, method.descriptor.parameters())?;
                Ok(method.descriptor.result().map(Type::of))
            }
            (Op::Initialize(constructor), [object, arguments @ ..]) => {
                self.expect_all(arguments, constructor.descriptor.parameters())?;
                self.initialized(constructor, *object).map(|class| Some(Type::of(class)))
            }
            (Op::Unsupported(_), []) => Ok(None),
            _ => Err("Wrong number of operands".into()),
        }
    }

    fn receiver(&self, kind: InvokeKind, method: &MethodRef, receiver: Value) -> Result {
        self.expect(receiver, method.class)?;
        let members = self.ty(receiver).members();
        let clones_array =
            method.name == "clone" && members.iter().all(|m| matches!(m, JavaType::Array(_)));
        match kind {
            InvokeKind::Virtual if !clones_array => self.protected_method(method, members),
            InvokeKind::Special if !self.class.is_trusted() => {
                let is_named = |name| JavaType::Class(name) == method.class;
                let is_supertype =
                    self.classes.ancestry(self.class.id).any(|class| is_named(class.name))
                        || self.class.interface_names.iter().copied().any(is_named)
                        || !method.is_interface
                            && self.classes.verifier_accepts(self.this(), method.class);
                require(
                    is_supertype,
                    "Bad invokespecial instruction: the class is not a supertype",
                )?;
                self.expect(receiver, self.this())
            }
            _ => Ok(()),
        }
    }

    fn this(&self) -> JavaType {
        JavaType::Class(self.class.name)
    }

    /// The class of `object` once `constructor` has run.
    fn initialized(&self, constructor: &MethodRef, object: Value) -> Result<JavaType> {
        let named = constructor.class;
        match *self.ty(object) {
            Type::Uninit(class) if JavaType::Class(class) == named => {
                self.protected_method(constructor, &[named]).map(|()| named)
            }
            Type::UninitThis
                if named == self.this()
                    || Some(named) == self.class.superclass_name.map(JavaType::Class) =>
            {
                Ok(self.this())
            }
            _ => Err("Call to wrong initialization method".into()),
        }
    }

    fn protected_method(&self, method: &MethodRef, receivers: &[JavaType]) -> Result {
        let member = |named| {
            let id = self.classes.look_up_method(named, method.name, method.descriptor)?;
            Some((id.class, self.classes[id].flags))
        };
        self.protected_access(method.class, member, receivers)
    }

    /// JVMS 4.10.1.8. `member` gives the declaring class and flags of what is accessed.
    fn protected_access(
        &self,
        named: JavaType,
        member: impl FnOnce(ClassId) -> Option<(ClassId, Flags)>,
        receivers: &[JavaType],
    ) -> Result {
        let mut superclasses = self.classes.ancestry(self.class.id).skip(1);
        let named = superclasses.find(|class| JavaType::Class(class.name) == named);
        let is_restricted = !self.class.is_trusted()
            && named.and_then(|named| member(named.id)).is_some_and(|(owner, flags)| {
                flags.is_protected() && !self.classes[owner].shares_package(self.class)
            });
        let is_own = |&receiver: &JavaType| self.classes.verifier_accepts(receiver, self.this());
        require(!is_restricted || receivers.iter().all(is_own), "Bad access to protected data")
    }

    fn exits(&self, block: &Block) -> Result {
        block.terminator.edges().try_for_each(|edge| self.edge(edge, 0))?;
        let throwable = || JavaType::class("java/lang/Throwable");
        for handler in &block.handlers {
            self.edge(&handler.edge, 1)?;
            let exception = self.body.blocks[handler.edge.target].parameters[0];
            let fits = includes(self.ty(exception), &Type::of(handler.caught()))
                && self.classes.verifier_accepts(handler.caught(), throwable());
            require(fits, "Catch type is not a subclass of Throwable")?;
        }
        match block.terminator {
            Terminator::Jump(_) => Ok(()),
            Terminator::Branch { test: Test::Ints(_, a, b), .. } => {
                self.expect_all(&[a, b], &[JavaType::INT; 2])
            }
            Terminator::Branch { test: Test::Same(a, b), .. } => {
                self.expect_reference(a).and(self.expect_reference(b))
            }
            Terminator::Branch { test: Test::IsNull(value), .. } => self.expect_reference(value),
            Terminator::Switch { value, .. } => self.expect(value, JavaType::INT),
            Terminator::Throw(value) => self.expect(value, throwable()),
            Terminator::Return(value) => {
                match (value, self.classes[self.body.method].descriptor.result()) {
                    (None, None) => Ok(()),
                    (Some(value), Some(ty)) => self.expect(value, ty),
                    _ => Err("Wrong return type".into()),
                }
            }
        }
    }

    /// `implicit` counts the leading parameters that have no argument.
    fn edge(&self, edge: &Edge, implicit: usize) -> Result {
        let fits = edge.target != Body::ENTRY
            && self.body.blocks[edge.target].parameters.len() == implicit + edge.arguments.len()
            && self.body.bindings(edge).all(|(parameter, argument)| {
                !self.ty(parameter).is_uninitialized()
                    && includes(self.ty(parameter), self.ty(argument))
            });
        require(fits, "Bad arguments of a block")
    }

    /// Follows every path from the entry on which `this` is still uninitialised.
    fn constructor_chains(&self) -> Result {
        let is_this = |value: &Value| *self.ty(*value) == Type::UninitThis;
        if !self.body.blocks[Body::ENTRY].parameters.iter().any(is_this) {
            return Ok(());
        }
        let (mut pending, mut seen) = (vec![Body::ENTRY], EntitySet::new());
        while let Some(block) = pending.pop() {
            let block = &self.body.blocks[block];
            let chains =
                |i: &Instruction| matches!(i.op, Op::Initialize(_)) && is_this(&i.operands[0]);
            let is_initialized = block.instructions.iter().any(chains);
            let returns = matches!(block.terminator, Terminator::Return(_));
            require(
                is_initialized || !returns,
                "Constructor must call super() or this() before return",
            )?;
            let normal = block.terminator.edges().filter(|_| !is_initialized);
            let targets = normal.chain(block.handlers.iter().map(|h| &h.edge)).map(|e| e.target);
            pending.extend(targets.filter(|&target| seen.insert(target)));
        }
        Ok(())
    }
}

fn number(numeric: Numeric) -> JavaType {
    JavaType::Primitive(match numeric {
        Numeric::Int => Primitive::Int,
        Numeric::Long => Primitive::Long,
        Numeric::Float => Primitive::Float,
        Numeric::Double => Primitive::Double,
    })
}

/// Whether every value of type `narrow` is one of type `wide`, going by sets alone.
fn includes(wide: &Type, narrow: &Type) -> bool {
    match (wide, narrow) {
        (Type::Ref(_), Type::Null) => true,
        (Type::Ref(wide), Type::Ref(narrow)) => narrow.iter().all(|member| wide.contains(member)),
        _ => wide == narrow,
    }
}
