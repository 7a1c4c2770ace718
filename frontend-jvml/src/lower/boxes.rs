//! `Integer.valueOf` and its like as an `intern`, so that a box which is only opened again is never made.
//!
//! The function of the `intern` looks in a table of the very boxes that the JDK's cache holds.

use jflint_ir::{
    Binary, Compare, Const, Convert, Data, Elements, Field, GlobalDef, Op, Scalar, Tail, Type,
    Value,
};

use super::code::Code;
use super::generated::Generated;
use super::{Key, Lowering};
use crate::classes::{ClassId, FieldId, JavaType, MethodId, Name};
use crate::image::{self, ObjectId};

const WRAPPERS: [&str; 4] = ["Integer", "Long", "Short", "Character"];

/// The boxes of consecutive numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Cache {
    pub class: ClassId,
    value: FieldId,
    array: ObjectId,
}

impl Lowering<'_, '_> {
    /// The cache that the method looks in, if it is a `valueOf` whose cache the image holds.
    pub(super) fn cache_of(&mut self, id: MethodId) -> Option<Cache> {
        let (classes, class) = (self.classes, &self.classes[id.class]);
        let name = class.name.as_str().strip_prefix("java/lang/")?;
        let value = class.find_field("value").filter(|_| WRAPPERS.contains(&name))?;
        let method = &classes[id];
        (method.name == "valueOf" && method.descriptor.parameters() == [classes[value].ty])
            .then_some(())?;
        let holder =
            classes.load(Name::from(format!("{}${name}Cache", class.name).as_str())).ok()?;
        match self.image.static_value(classes[holder].find_field("cache")?) {
            image::Value::Ref(array) => Some(Cache { class: id.class, value, array }),
            _ => None,
        }
    }

    pub(super) fn interner_type(&mut self, cache: Cache) -> Type {
        let record = self.shape(self.java_type(cache.class)).record;
        let (fields, _) = record.fields().expect("an object is a record");
        Type::code(&fields.iter().map(|field| field.ty).collect::<Vec<_>>(), Some(record), None)
    }

    fn cached_boxes(&self, cache: Cache) -> Vec<ObjectId> {
        let elements = self.image.objects[cache.array].elements.iter();
        elements
            .filter_map(|it| if let image::Value::Ref(id) = it { Some(id) } else { None })
            .collect()
    }

    fn table_of_boxes(&mut self, cache: Cache) -> Op {
        Op::Global(self.global(Key::Boxes(cache.class), |this, _| {
            let ty = this.java_type(cache.class);
            let table = Type::record([], Tail::Elements(Field::immutable(this.shape(ty).record)));
            let boxes = this.cached_boxes(cache).into_iter().map(|id| Const::from(this.record(id)));
            let elements = Some(Elements::Values(boxes.collect()));
            (
                format!("boxes.{ty}"),
                GlobalDef::Data(Data { ty: table, fields: Vec::new(), elements }),
            )
        }))
    }
}

impl Code<'_, '_, '_> {
    pub(super) fn value_of(&mut self, cache: Cache, number: Value) {
        let (ty, stored) = (self.cx.java_type(cache.class), self.cx.classes[cache.value].ty);
        let number = self.narrow(number.into(), stored);
        let fields =
            self.fields(cache.class, |_, field, _| (field == cache.value).then_some(number));
        let op =
            Op::Intern(self.cx.shape(ty).record, self.cx.generated(Generated::Interner(cache)));
        let record = self.b.emit(op, &fields);
        let result = self.adopt(record, ty);
        let result = self.pass(result.into(), ty);
        self.b.ret(Some(result));
    }

    pub(super) fn interner(&mut self, cache: Cache, fields: &[Value]) {
        let (boxes, stored) = (self.cx.cached_boxes(cache), self.cx.classes[cache.value].ty);
        let least =
            self.cx.image.field(boxes[0], cache.value).bits().expect("a box holds a number");
        let at = self.cx.layout(cache.class).fields.iter().position(|&it| it == cache.value);
        let number = self.widen(fields[1 + at.expect("it is the class's own field")], stored);
        let number = self.pass(number, stored);
        let is_long = stored == JavaType::Primitive(crate::classes::Primitive::Long);
        let scalar = if is_long { Scalar::I64 } else { Scalar::I32 };
        let [least, count] =
            [least, boxes.len() as i64].map(|it| self.b.emit(Op::int(scalar, it), &[]));
        let mut index = self.b.emit(Op::Binary(Binary::Sub), &[number, least]);
        let is_cached = self.b.emit(Op::Compare(Compare::ULt), &[index, count]);
        let (old, new) = (self.b.add_block(&[]), self.b.add_block(&[]));
        self.b.branch(is_cached, old, new);

        self.b.block = old;
        if is_long {
            index = self.b.emit(Op::Convert(Convert::Wrap, Scalar::I32), &[index]);
        }
        let table = self.cx.table_of_boxes(cache);
        let table = self.b.emit(table, &[]);
        let cached = self.b.emit(Op::LOAD_ELEMENT, &[table, index]);
        self.b.ret(Some(cached));

        self.b.block = new;
        let record = self.cx.shape(self.cx.java_type(cache.class)).record;
        let made = self.allocate(record, fields);
        self.b.ret(Some(made));
    }
}
