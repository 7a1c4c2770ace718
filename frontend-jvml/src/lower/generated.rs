//! Functions that no method stands for. They are ordinary IL, checked like the rest.

use jflint_ir::{Binary, Body, Compare, FuncId, Inline, Op, Type, Value};

use super::boxes::Cache;
use super::code::{Code, Reference};
use super::{Job, Lowering};
use crate::classes::*;
use crate::image::prerequisites;
use crate::link::{Failure, Numbered, object, objects};
use crate::vm::Helper;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Generated {
    /// Initialises a class, unless that is under way.
    Initializer(ClassId),
    ShallowCopy(ClassId),
    /// Fills the slot of a method that cannot be selected.
    Failing(Failure, Descriptor),
    /// `multianewarray` with this many lengths, which have been checked.
    NestedArrays(ArrayType, usize),
    /// What C calls in order to reach the class's `calledBack`.
    Callback(ClassId),
    /// `aastore`, once the index has been checked.
    StoreElement,
    /// Likewise for the bare record of an array of exactly this type, and a value that fits.
    StoreExactly(ArrayType),
    /// Casts an `Object` to this erased type.
    Cast(JavaType),
    /// Takes an argument of this erased type from those of a reflective call, by its index.
    Argument(JavaType),
    /// Gives a box from its fields, out of the cache if it is there.
    Interner(Cache),
    /// One of `Machine`'s operations by number, or a part of it.
    Numbered(Numbered, Descriptor, Option<usize>),
}

impl Lowering<'_, '_> {
    pub(super) fn generated(&mut self, what: Generated) -> FuncId {
        if let Some(&known) = self.generated.get(&what) {
            return known;
        }
        let name = match &what {
            Generated::Initializer(class) => format!("initialize.{}", self.java_type(*class)),
            Generated::ShallowCopy(class) => format!("copy.{}", self.java_type(*class)),
            Generated::Failing(failure, _) => format!("throw.{}", failure.error),
            Generated::NestedArrays(ty, _) => format!("new.{}", JavaType::Array(*ty)),
            Generated::Callback(class) => format!("callback.{}", self.java_type(*class)),
            Generated::Interner(cache) => format!("box.{}", self.java_type(cache.class)),
            Generated::StoreElement => "store.element".into(),
            Generated::StoreExactly(ty) => format!("store.{}", JavaType::Array(*ty)),
            Generated::Cast(ty) => format!("cast.{ty}"),
            Generated::Argument(ty) => format!("argument.{ty}"),
            Generated::Numbered(what, descriptor, _) => format!("numbered.{what:?}{descriptor}"),
        };
        let ty = self.generated_type(&what);
        let function = self.module.declare(name, ty);
        // These exist to keep their callers small.
        if let Generated::Initializer(_)
        | Generated::StoreExactly(_)
        | Generated::Cast(_)
        | Generated::Argument(_) = what
        {
            self.module.defs.functions[function].inline = Inline::Never;
        }
        self.jobs.push_back(Job::Generated(function, what.clone()));
        *self.generated.entry(what).or_insert(function)
    }

    fn generated_type(&mut self, what: &Generated) -> Type {
        let (any, throws) = (self.object_type(), Some(self.throwable()));
        match *what {
            Generated::Initializer(_) => Type::code(&[], None, throws),
            Generated::ShallowCopy(class) => {
                Type::code(&[self.instance_type(class)], Some(any.nullable()), throws)
            }
            Generated::Failing(_, descriptor) => self.code_type(Some(any), descriptor),
            Generated::NestedArrays(ty, count) => Type::code(
                &vec![Type::i32(); count],
                Some(self.reference(JavaType::Array(ty)).1),
                throws,
            ),
            Generated::Callback(_) => Type::code(&[Type::i64()], Some(Type::i64()), None),
            Generated::Interner(cache) => self.interner_type(cache),
            Generated::StoreElement => Type::code(
                &[self.reference(objects()).1, Type::i32(), any.nullable()],
                None,
                throws,
            ),
            Generated::StoreExactly(ty) => {
                let record = self.shape(JavaType::Array(ty)).record;
                Type::code(&[record, Type::i32(), self.stored_type(ty.component())], None, throws)
            }
            Generated::Cast(ty) => Type::code(&[any.nullable()], Some(self.value_type(ty)), throws),
            Generated::Argument(ty) => {
                let params = [self.value_type(objects()), Type::i32()];
                Type::code(&params, Some(self.value_type(ty)), throws)
            }
            Generated::Numbered(_, descriptor, _) => self.code_type(None, descriptor),
        }
    }
}

pub(super) fn lower(cx: &mut Lowering, what: &Generated) -> Body {
    let ty = cx.generated_type(what);
    let (mut code, params) = Code::new(cx, ty);
    match *what {
        Generated::Initializer(class) => code.initializer(class),
        Generated::ShallowCopy(class) => {
            let view = code.view(Reference {
                value: params[0],
                ty: code.cx.java_type(class),
                nullable: false,
            });
            let word = code.cx.vm.word;
            let copy = code.new_object(class, |code, field, index| {
                (field != word).then(|| code.b.emit(Op::load(index), &[view.record]))
            });
            let copy = code.pass(copy.into(), object());
            code.b.ret(Some(copy));
        }
        Generated::Failing(ref failure, _) => {
            code.fail(failure);
        }
        Generated::Callback(class) => code.callback(class, params[0]),
        Generated::NestedArrays(ty, _) => code.nested_arrays(ty, &params),
        Generated::Interner(cache) => code.interner(cache, &params),
        Generated::StoreElement => {
            let array = Reference { value: params[0], ty: objects(), nullable: false };
            let (view, value) = (code.view(array), code.receive(params[2], object()));
            let value = code.as_element(array, view, value);
            code.b.effect(Op::STORE_ELEMENT, &[view.record, params[1], value]);
            code.b.ret(None);
        }
        Generated::StoreExactly(_) => {
            code.b.effect(Op::STORE_ELEMENT, &params);
            code.b.ret(None);
        }
        Generated::Cast(ty) => {
            let value = code.receive(params[0], object());
            let value = code.pass(value, ty);
            code.b.ret(Some(value));
        }
        Generated::Argument(ty) => code.take_argument(ty, &params),
        Generated::Numbered(what, descriptor, part) => {
            code.numbered(what, descriptor, part, &params)
        }
    }
    code.b.body
}

impl Code<'_, '_, '_> {
    /// JVMS 5.5, with the states kept by `jflint.Vm`.
    fn initializer(&mut self, class: ClassId) {
        let (vm, mirror) = (self.cx.vm, self.mirror(self.cx.java_type(class)));
        let begun = self
            .invoke(vm.helper(Helper::BeginInitialization), &[mirror])
            .expect("it says whether");
        self.guard(begun.number(), |code| code.b.ret(None));
        let landing = self.b.add_cold_block(&[self.cx.throwable()]);
        self.aside(landing, |code| {
            let thrown = Reference {
                value: code.b.param(landing, 0),
                ty: code.cx.java_type(vm.throwable),
                nullable: false,
            };
            code.raise(Helper::FailInitialization, &[mirror, thrown.into()]);
        });
        self.landing = Some(landing);
        prerequisites(self.cx.classes, class).into_iter().for_each(|need| self.initialize(need));
        if let Some(initializer) = self.cx.classes[class].initializer() {
            self.invoke(initializer, &[]);
        }
        self.landing = None;
        self.invoke(vm.helper(Helper::EndInitialization), &[mirror]);
        self.b.ret(None);
    }

    fn nested_arrays(&mut self, ty: ArrayType, lengths: &[Value]) {
        let JavaType::Array(inner) = ty.component() else {
            unreachable!("there is a dimension for each length")
        };
        let (array, zero) = (self.new_array(ty, &lengths[..1]), self.int(0));
        let (header, round, done) =
            (self.b.add_block(&[Type::i32()]), self.b.add_block(&[]), self.b.add_block(&[]));
        self.b.jump(header, &[zero]);
        let index = self.b.enter(header);
        let more = self.b.emit(Op::Compare(Compare::SLt), &[index, lengths[0]]);
        self.b.branch(more, round, done);
        self.aside(done, |code| code.b.ret(Some(array.value)));
        self.b.block = round;
        let (element, record) = (self.new_array(inner, &lengths[1..]), self.view(array).record);
        let (element, one) = (self.pass(element.into(), ty.component()), self.int(1));
        self.b.effect(Op::STORE_ELEMENT, &[record, index, element]);
        let next = self.b.emit(Op::Binary(Binary::Add), &[index, one]);
        self.b.jump(header, &[next]);
    }
}
