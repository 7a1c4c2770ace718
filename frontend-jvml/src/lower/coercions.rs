//! Java's subtyping, as named coercions that the checker verifies once each.

use jflint_ir::{
    Builder, Const, Field, GlobalDef, GlobalId, Kind, Op, Tail, Type, TypeList, Value,
};

use super::types::{FIRST_FIELD, array_type, over_self};
use super::{Key, Lowering};
use crate::classes::{ClassId, JavaType};
use crate::link::object;

pub(super) fn compose(first: Const, second: Const) -> Const {
    match second.op {
        Op::Identity(_) => first,
        _ => Const::new(Op::Compose, [first, second]),
    }
}

/// Writes a constant as instructions.
pub(super) fn emit(builder: &mut Builder, constant: &Const) -> Value {
    let args: Vec<_> = constant.args.iter().map(|arg| emit(builder, arg)).collect();
    builder.emit(constant.op, &args)
}

/// A coercion with these type parameters and parameters, of which the last is the subject.
fn definition(
    vars: &[Type],
    params: &[Type],
    to: Type,
    body: impl FnOnce(&mut Builder, &[Value]) -> Value,
) -> GlobalDef {
    let mut builder = Builder::new(vars, params);
    let values = builder.params(builder.block);
    let result = body(&mut builder, &values);
    builder.ret(Some(result));
    GlobalDef::Coercion(
        Type::forall(vars, Type::code(params, Some(to), None)),
        Box::new(builder.finish()),
    )
}

impl Lowering<'_, '_> {
    /// Whether every value of the erased type `from` is one of the erased type `to`.
    pub(super) fn is_below(&self, from: JavaType, to: JavaType) -> bool {
        from == to || self.classes.is_assignable(from, to) == Ok(true)
    }

    /// The coercion between erased types, of which the first is below the second.
    pub(super) fn upcast(&mut self, from: JavaType, to: JavaType) -> Const {
        match (from, to) {
            _ if from == to => Op::Identity(self.reference(from).1).into(),
            (JavaType::Array(from), JavaType::Array(to)) => {
                let types = [from, to].map(|array| self.reference(array.component()).1);
                let elements = self.upcast(from.component(), to.component());
                Const::new(Op::Coercion(self.array_variance(), TypeList::new(&types)), [elements])
            }
            (JavaType::Array(array), _) if array.component().is_reference() => {
                let element = self.reference(array.component()).1;
                Op::Coercion(self.array_to_object(), TypeList::new(&[element])).into()
            }
            (JavaType::Array(_), _) => Op::coercion(self.primitive_array_to_object(from)).into(),
            _ => Op::coercion(self.class_upcast(self.class_of(from), self.class_of(to))).into(),
        }
    }

    /// From the exact type of the objects of `ty` to the IL type of `to`, which is above it.
    pub(super) fn exact_upcast(&mut self, ty: JavaType, to: JavaType) -> Const {
        let hide = match ty {
            JavaType::Array(array) if array.component().is_reference() => {
                let element = self.reference(array.component()).1;
                Op::Coercion(self.hide_elements(), TypeList::new(&[element]))
            }
            _ => Op::coercion(self.hide(ty)),
        };
        let (from, to) = (self.reference(ty).0, self.reference(to).0);
        compose(hide.into(), self.upcast(from, to))
    }

    /// Packs a `Self` as an instance of `class`. Its rows go on as `hidden` says.
    fn pack_instance(
        &mut self,
        builder: &mut Builder,
        value: Value,
        class: ClassId,
        hidden: [Type; 2],
    ) -> Value {
        let package =
            builder.emit(Op::Pack(self.layout(class).package, TypeList::new(&hidden)), &[value]);
        builder.emit(Op::Fold(self.instance_type(class)), &[package])
    }

    /// The rows that an exact type has beyond those of `class`.
    fn closed_rows(&mut self, class: ClassId, fields: Tail, extra: Option<Type>) -> [Type; 2] {
        let layout = self.layout(class);
        let methods =
            over_self(|_| Type::row(layout.slot_end(), extra.map(Field::immutable), Tail::End));
        [Type::row(layout.field_end(), [], fields), methods]
    }

    fn hide(&mut self, ty: JavaType) -> GlobalId {
        self.global(Key::Hide(ty), |this, _| {
            let (exact, to) = (this.shape(ty).exact, this.reference(ty).1);
            let def = definition(&[], &[exact], to, |builder, values| {
                if let JavaType::Array(_) = ty {
                    return builder.emit(Op::Fold(to), values);
                }
                let class = this.class_of(ty);
                let rows = this.closed_rows(class, Tail::End, None);
                this.pack_instance(builder, values[0], class, rows)
            });
            (format!("hide.{ty}"), def)
        })
    }

    /// One superclass edge repacks the object with more hidden; a longer way is a chain of edges.
    fn class_upcast(&mut self, from: ClassId, to: ClassId) -> GlobalId {
        self.global(Key::Upcast(from, to), |this, _| {
            let superclass = this.classes[from].superclass.expect("the class is below another");
            let types = [from, to].map(|class| this.instance_type(class));
            let def = definition(&[], &types[..1], types[1], |builder, values| {
                if superclass != to {
                    return [(from, superclass), (superclass, to)].into_iter().fold(
                        values[0],
                        |value, (from, to)| {
                            let step = builder.emit(Op::coercion(this.class_upcast(from, to)), &[]);
                            builder.emit(Op::Coerce, &[step, value])
                        },
                    );
                }
                let (below, above) = (this.layout(from), this.layout(to));
                let package = builder.emit(Op::Unfold, values);
                let (opened, rows) = builder.open(package, &below.hidden);
                let added =
                    below.field_types[(above.field_end() - FIRST_FIELD) as usize..].iter().copied();
                let fields = Type::row(above.field_end(), added, Tail::Open(rows[0]));
                let added = &below.slots[above.slots.len()..];
                let methods = over_self(|s| {
                    this.method_row(above.slot_end(), added, s, Tail::Open(rows[1].apply(s)))
                });
                this.pack_instance(builder, opened, to, [fields, methods])
            });
            (format!("up.{}.to.{}", this.java_type(from), this.java_type(to)), def)
        })
    }

    fn primitive_array_to_object(&mut self, ty: JavaType) -> GlobalId {
        self.global(Key::PrimitiveArrayToObject(ty), |this, _| {
            let elements = this.shape(ty).record.fields().map_or(Tail::End, |(_, tail)| tail);
            let def =
                definition(&[], &[this.reference(ty).1], this.object_type(), |builder, values| {
                    let exact = builder.emit(Op::Unfold, values);
                    let rows = this.closed_rows(this.classes.object(), elements, None);
                    this.pack_instance(builder, exact, this.classes.object(), rows)
                });
            (format!("up.{ty}"), def)
        })
    }

    /// Packs an array of exactly `t` as an `Array(element)`, given `t => element`.
    pub(super) fn pack_array(
        &mut self,
        builder: &mut Builder,
        exact: Value,
        evidence: Value,
        t: Type,
        element: Type,
    ) -> Value {
        let attached = builder.emit(Op::Attach, &[evidence, exact]);
        let package =
            builder.emit(Op::Pack(self.array_package(element), TypeList::new(&[t])), &[attached]);
        builder.emit(Op::Fold(array_type(element)), &[package])
    }

    pub(super) fn hide_elements(&mut self) -> GlobalId {
        self.global(Key::HideElements, |this, _| {
            let t = Type::var(0, Kind::Ref);
            let def = definition(
                &[t],
                &[this.reference_array_shape(t).exact],
                array_type(t),
                |builder, values| {
                    let same = builder.emit(Op::Identity(t), &[]);
                    this.pack_array(builder, values[0], same, t, t)
                },
            );
            ("hide.elements".into(), def)
        })
    }

    pub(super) fn array_variance(&mut self) -> GlobalId {
        self.global(Key::ArrayVariance, |this, _| {
            let (a, b) = (Type::var(0, Kind::Ref), Type::var(1, Kind::Ref));
            let def = definition(
                &[a, b],
                &[Type::coercion(a, b), array_type(a)],
                array_type(b),
                |builder, values| {
                    let (exact, evidence, t) = open_array(builder, values[1]);
                    let further = builder.emit(Op::Compose, &[evidence, values[0]]);
                    this.pack_array(builder, exact, further, t, b)
                },
            );
            ("up.elements".into(), def)
        })
    }

    pub(super) fn array_to_object(&mut self) -> GlobalId {
        self.global(Key::ArrayToObject, |this, _| {
            let a = Type::var(0, Kind::Ref);
            let def = definition(
                &[a],
                &[array_type(a)],
                this.reference(object()).1,
                |builder, values| {
                    let (exact, _, t) = open_array(builder, values[0]);
                    let elements = Tail::Elements(Field::mutable(t.nullable()));
                    let rows = this.closed_rows(this.classes.object(), elements, Some(t.tag()));
                    this.pack_instance(builder, exact, this.classes.object(), rows)
                },
            );
            ("up.array".into(), def)
        })
    }
}

/// Opens `exists<t> (t => bound) & body`, and gives the body, the evidence and `t`.
pub(super) fn open_bounded(builder: &mut Builder, package: Value) -> (Value, Value, Type) {
    let (opened, vars) = builder.open(package, &[Kind::Ref]);
    (builder.emit(Op::Detach, &[opened]), builder.emit(Op::Evidence, &[opened]), vars[0])
}

pub(super) fn open_array(builder: &mut Builder, array: Value) -> (Value, Value, Type) {
    let package = builder.emit(Op::Unfold, &[array]);
    open_bounded(builder, package)
}
