//! The IL types of Java's objects and arrays.
//!
//! ```text
//! Self<f, m>   = {Vtable(Self(f, m), m) | f}
//! Vtable<s, m> = table {tag(s), InstOf[Class] | m(s)}
//! InstOf[C]    = exists<f, m> Self({C's fields | f}, lambda<s> {C's methods on s | m(s)})
//! Array[int]   = Self({Object's fields, [mut i32]}, lambda<s> {Object's methods})
//! Array<e>     = exists<t> (t => e) & Self({Object's fields, [mut t?]}, lambda<s> {Object's methods, tag(t)})
//! ```

use jflint_ir::{Field, Kind, Scalar, Symbol, Tail, Type, TypeDef};

use super::{Job, Lowering};
use crate::classes::{ClassId, Descriptor, JavaType, Primitive};
use crate::link::{erase, object};

/// The fields of a vtable.
pub(super) const TAG: u32 = 0;
pub(super) const MIRROR: u32 = 1;
pub(super) const FIRST_SLOT: u32 = 2;
/// The fields of an object.
pub(super) const VTABLE: u32 = 0;
pub(super) const FIRST_FIELD: u32 = 1;

/// The types of the objects that have one vtable.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// `Self` at closed rows.
    pub exact: Type,
    /// What `exact` unfolds to.
    pub record: Type,
    pub vtable: Type,
    /// What `vtable` unfolds to.
    pub table: Type,
}

pub(crate) fn scalar_of(primitive: Primitive) -> Scalar {
    match primitive {
        Primitive::Boolean | Primitive::Byte => Scalar::I8,
        Primitive::Char | Primitive::Short => Scalar::I16,
        Primitive::Int => Scalar::I32,
        Primitive::Long => Scalar::I64,
        Primitive::Float => Scalar::F32,
        Primitive::Double => Scalar::F64,
    }
}

/// The plain arrays in which another language passes text; see `jflint/Embedding.java`.
pub(crate) fn foreign_type(ty: JavaType) -> Option<Type> {
    let bytes = || Type::array(Type::i8());
    match () {
        () if ty.is_class("jflint/Embedding$Bytes") => Some(bytes()),
        () if ty.is_class("jflint/Embedding$Strings") => Some(Type::array(bytes().nullable())),
        () => None,
    }
}

/// A variable that is bound as soon as a type is built with it; no function numbers so many.
pub(super) fn placeholder(index: u32, kind: Kind) -> Type {
    Type::var(u32::MAX - index, kind)
}

pub(super) fn self_type(fields: Type, methods: Type) -> Type {
    Type::named("Self".into(), Kind::Ref, &[fields, methods])
}

pub(super) fn array_type(element: Type) -> Type {
    Type::named("Array".into(), Kind::Ref, &[element])
}

/// `lambda<s> row(s)`.
pub(super) fn over_self(row: impl FnOnce(Type) -> Type) -> Type {
    let s = placeholder(0, Kind::Ref);
    Type::lambda(s, row(s))
}

/// `exists<t> (t => bound) & body(t)`.
pub(super) fn bounded(bound: Type, body: impl FnOnce(Type) -> Type) -> Type {
    let t = placeholder(1, Kind::Ref);
    Type::exists(&[t], Type::with(Type::coercion(t, bound), body(t)))
}

impl Lowering<'_, '_> {
    pub(super) fn define_object_encoding(&mut self) {
        let f = placeholder(2, Kind::Row(FIRST_FIELD));
        let m = placeholder(3, Kind::arrow(Kind::Ref, Kind::Row(FIRST_SLOT)));
        let s = placeholder(4, Kind::Ref);
        let vtable = Type::named("Vtable".into(), Kind::Table, &[self_type(f, m), m]);
        let record = Type::record([Field::immutable(vtable)], Tail::Open(f));
        let table =
            Type::table([s.tag(), self.instance_type(self.vm.class)], Tail::Open(m.apply(s)));
        self.module.defs.types.insert("Self".into(), TypeDef::new(&[f, m], record));
        self.module.defs.types.insert("Vtable".into(), TypeDef::new(&[s, m], table));
        let array = self.array_package(s);
        self.module.defs.types.insert("Array".into(), TypeDef::new(&[s], array));
    }

    /// What `Array(element)` unfolds to.
    pub(super) fn array_package(&mut self, element: Type) -> Type {
        bounded(element, |t| self.reference_array_shape(t).exact)
    }

    pub(super) fn define_inst_of(&mut self, class: ClassId) {
        let package = self.layout(class).package;
        self.module.defs.types.insert(self.inst_of_name(class), TypeDef::new(&[], package));
    }

    pub(super) fn define_primitive_array(&mut self, ty: JavaType) {
        if let jflint_ir::Shape::Named(name, ..) = *self.reference(ty).1.shape() {
            let exact = self.shape(ty).exact;
            self.module.defs.types.insert(name, TypeDef::new(&[], exact));
        }
    }

    fn inst_of_name(&self, class: ClassId) -> Symbol {
        format!("InstOf[{}]", self.classes[class].name.dotted()).into()
    }

    /// The erasure of a reference type, and the IL type of its values that are not null.
    pub(super) fn reference(&mut self, ty: JavaType) -> (JavaType, Type) {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let erased = erase(self.classes, ty);
        let il = match erased {
            _ if erased != ty => self.reference(erased).1,
            JavaType::Array(array) if array.component().is_reference() => {
                array_type(self.reference(array.component()).1)
            }
            JavaType::Array(array) => {
                self.jobs.push_back(Job::PrimitiveArray(erased));
                Type::named(format!("Array[{}]", array.component()).into(), Kind::Ref, &[])
            }
            _ => self.opaque_type(erased).unwrap_or_else(|| {
                let class = self.class_of(erased);
                self.jobs.push_back(Job::InstOf(class));
                Type::named(self.inst_of_name(class), Kind::Ref, &[])
            }),
        };
        *self.types.entry(ty).or_insert((erased, il))
    }

    /// The classes of `jflint/Machine.java` that only lend a name to an IL type.
    fn opaque_type(&mut self, ty: JavaType) -> Option<Type> {
        let JavaType::Class(name) = ty else { return None };
        let object = name.starts_with("jflint/").then(|| self.object_type())?;
        Some(match name.as_str() {
            "jflint/Machine$Tag" => bounded(object, Type::tag),
            "jflint/Machine$ArrayVtable" => {
                bounded(object, |t| self.reference_array_shape(t).vtable)
            }
            "jflint/Machine$Weak" => object.weak(),
            _ => foreign_type(ty)?,
        })
    }

    /// The class of a type that loads; `Object` for an array.
    pub(super) fn class_of(&self, ty: JavaType) -> ClassId {
        match ty {
            JavaType::Class(name) => self.classes.load(name).expect("the class was resolved"),
            _ => self.classes.object(),
        }
    }

    pub(super) fn java_type(&self, class: ClassId) -> JavaType {
        JavaType::Class(self.classes[class].name)
    }

    pub(super) fn instance_type(&mut self, class: ClassId) -> Type {
        self.reference(self.java_type(class)).1
    }

    pub(super) fn object_type(&mut self) -> Type {
        self.reference(object()).1
    }

    pub(super) fn throwable(&mut self) -> Type {
        self.instance_type(self.vm.throwable)
    }

    /// The type of a field or an element.
    pub(super) fn stored_type(&mut self, ty: JavaType) -> Type {
        match ty {
            JavaType::Primitive(primitive) => Type::scalar(scalar_of(primitive)),
            _ => self.reference(ty).1.nullable(),
        }
    }

    /// The type of a parameter or a result: small integers are `i32`.
    pub(super) fn value_type(&mut self, ty: JavaType) -> Type {
        let stored = self.stored_type(ty);
        if stored.as_scalar().is_some_and(|scalar| scalar.bits() < 32) {
            Type::i32()
        } else {
            stored
        }
    }

    pub(super) fn code_type(&mut self, receiver: Option<Type>, descriptor: Descriptor) -> Type {
        let mut params = Vec::from_iter(receiver);
        params.extend(descriptor.parameters().iter().map(|&ty| self.value_type(ty)));
        let result = descriptor.result().map(|ty| self.value_type(ty));
        Type::code(&params, result, Some(self.throwable()))
    }

    /// The shape of the objects of a class, or of the arrays of a type.
    pub(super) fn shape(&mut self, ty: JavaType) -> Shape {
        if let Some(&known) = self.shapes.get(&ty) {
            return known;
        }
        let shape = match ty {
            JavaType::Array(array) if array.component().is_reference() => {
                let element = self.reference(array.component()).1;
                self.reference_array_shape(element)
            }
            JavaType::Array(array) => {
                let element = Field::mutable(self.stored_type(array.component()));
                self.shape_with(self.classes.object(), Tail::Elements(element), None)
            }
            _ => self.shape_with(self.class_of(ty), Tail::End, None),
        };
        let name = ty.to_string().replace("[]", ".array");
        let parts = [("Exact", shape.exact), ("Record", shape.record), ("Slots", shape.table)];
        self.module
            .defs
            .aliases
            .extend(parts.map(|(part, ty)| (format!("{part}[{name}]").into(), ty)));
        *self.shapes.entry(ty).or_insert(shape)
    }

    /// The shape of arrays whose elements are exactly of the IL type `element`.
    pub(super) fn reference_array_shape(&mut self, element: Type) -> Shape {
        let elements = Tail::Elements(Field::mutable(element.nullable()));
        self.shape_with(self.classes.object(), elements, Some(element.tag()))
    }

    /// The shape with a class's fields and methods, then `tail`, and one more entry in its vtable.
    fn shape_with(&mut self, class: ClassId, tail: Tail, extra: Option<Type>) -> Shape {
        let layout = self.layout(class);
        let fields = Type::row(FIRST_FIELD, layout.field_types.iter().copied(), tail);
        let rest = Type::row(layout.slot_end(), extra.map(Field::immutable), Tail::End);
        let methods =
            over_self(|s| self.method_row(FIRST_SLOT, &layout.slots, s, Tail::Open(rest)));
        let exact = self_type(fields, methods);
        let vtable = Type::named("Vtable".into(), Kind::Table, &[exact, methods]);
        let record = Type::record([Field::immutable(vtable)], Tail::Open(fields));
        let mirror = self.instance_type(self.vm.class);
        Shape {
            exact,
            record,
            vtable,
            table: Type::table([exact.tag(), mirror], Tail::Open(methods.apply(exact))),
        }
    }

    /// Code pointers for `methods`, each with a receiver of type `s`.
    pub(super) fn method_row(
        &mut self,
        offset: u32,
        methods: &[crate::classes::MethodId],
        s: Type,
        tail: Tail,
    ) -> Type {
        let classes = self.classes;
        let slots: Vec<_> = methods
            .iter()
            .map(|&method| self.code_type(Some(s), classes[method].descriptor))
            .collect();
        Type::row(offset, slots.into_iter().map(Field::immutable), tail)
    }
}
