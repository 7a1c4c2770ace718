//! Static data: the image's objects, and static fields.

use jflint_ir::{Const, Data, Elements, Field, GlobalDef, GlobalId, Op, Tail, Type, TypeList};

use super::types::scalar_of;
use super::{Job, Key, Lowering};
use crate::classes::{FieldId, JavaType};
use crate::image::{Mirrored, ObjectId, Value};
use crate::link::object;

fn some(constant: Const) -> Const {
    Const::new(Op::Some, [constant])
}

impl Lowering<'_, '_> {
    /// An object of the image as a bare record.
    pub(super) fn record(&mut self, id: ObjectId) -> Op {
        Op::Global(self.global(Key::Object(id), |this, global| {
            if !this.is_late(id) {
                this.jobs.push_back(Job::Object(global, id));
            }
            let object = &this.image.objects[id];
            let name = match object.mirrors {
                Some(ty) => format!("class.{}", ty.map_or("void".into(), |ty| ty.to_string())),
                None => format!("o{}", global.as_u32()),
            };
            (name, GlobalDef::Key(Type::i32()))
        }))
    }

    /// An object of the image at the IL type of `to`.
    pub(super) fn object(&mut self, id: ObjectId, to: JavaType) -> Const {
        let ty = self.image.objects[id].ty;
        let exact = Const::new(Op::Fold(self.shape(ty).exact), [self.record(id).into()]);
        Const::new(Op::Coerce, [self.exact_upcast(ty, to), exact])
    }

    /// A value as a field or an element of type `ty` holds it.
    fn stored(&mut self, value: Value, ty: JavaType) -> Const {
        match (value, ty) {
            (_, JavaType::Primitive(primitive)) => {
                Op::int(scalar_of(primitive), value.bits().unwrap_or(0)).into()
            }
            (Value::Ref(id), _) => some(self.object(id, ty)),
            _ => Op::Null(self.reference(ty).1).into(),
        }
    }

    pub(super) fn define_object(&mut self, global: GlobalId, id: ObjectId) {
        let (ty, class) = (self.image.objects[id].ty, self.image.objects[id].class);
        let (vtable, layout) = (self.vtable(ty), self.layout(class));
        let own = layout.fields.iter().map(|&field| self.field(id, field));
        let fields = [vtable].into_iter().chain(own).collect();
        let values = &self.image.objects[id].elements;
        let elements = match ty {
            JavaType::Array(array) => Some(match array.component() {
                JavaType::Primitive(primitive) => {
                    Elements::Bytes(values.to_bytes(scalar_of(primitive).bytes() as usize))
                }
                component => Elements::Values(
                    values.clone().iter().map(|value| self.stored(value, component)).collect(),
                ),
            }),
            _ => None,
        };
        self.module.defs.globals[global].def =
            GlobalDef::Data(Data { ty: self.shape(ty).record, fields, elements });
    }

    /// What no code reads is left as zero, along with all that it alone refers to.
    fn field(&mut self, id: ObjectId, field: FieldId) -> Const {
        let ty = self.classes[field].ty;
        if !self.reach.field_use(field).read {
            return self.stored(Value::Null, ty);
        }
        let special =
            self.image.objects[id].mirrors.and_then(|mirrored| self.machine_field(mirrored, field));
        special.unwrap_or_else(|| {
            let value = self.image.field(id, field);
            self.stored(value, ty)
        })
    }

    /// The fields of a `Class` that hold IL values, or that depend on what else is reachable.
    fn machine_field(&mut self, mirrored: Mirrored, field: FieldId) -> Option<Const> {
        let (ty, own) = (mirrored?, &self.classes[field]);
        let (witness, subject) = match (own.name.as_str(), ty) {
            ("tag", JavaType::Class(_) | JavaType::Array(_)) => {
                (ty, Op::Global(self.tag(ty)).into())
            }
            ("vtable", JavaType::Array(array)) if array.component().is_reference() => {
                (array.component(), self.vtable(ty))
            }
            ("arrayClass", _) => {
                let mirror = self.image.existing_mirror(Some(JavaType::Array(ty.array_of()?)))?;
                return self
                    .reach
                    .is_traced(mirror)
                    .then(|| self.stored(Value::Ref(mirror), own.ty));
            }
            (name, _) => {
                return self.reflective_field(ty, name).map(|value| self.stored(value, own.ty));
            }
        };
        let (erased, il) = self.reference(witness);
        let attached = Const::new(Op::Attach, [self.upcast(erased, object()), subject]);
        Some(some(Const::new(Op::Pack(self.reference(own.ty).1, TypeList::new(&[il])), [attached])))
    }

    /// The cell of a static field: a record whose field 0 it is.
    pub(super) fn static_cell(&mut self, field: FieldId) -> Op {
        Op::Global(self.global(Key::Static(field), |this, _| {
            let own = &this.classes[field];
            let value = if this.reach.field_use(field).read {
                this.image.static_value(field)
            } else {
                Value::Null
            };
            let ty = Type::record([Field::mutable(this.stored_type(own.ty))], Tail::End);
            let data = Data { ty, fields: vec![this.stored(value, own.ty)], elements: None };
            (format!("{}.{}", this.java_type(field.class), own.name), GlobalDef::Data(data))
        }))
    }
}
