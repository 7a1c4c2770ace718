//! The objects that exist before the program starts: literals, `Class` objects, and whatever the
//! class initialisers that run at build time leave behind. Those that the program can reach become
//! static data.

pub(crate) mod arithmetic;
mod elements;
mod initialize;
mod interpret;
pub(crate) mod metadata;
mod mirror;
mod natives;

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::classes::*;
use crate::lambda_jvm::Constant;
use crate::link::{Linker, array_of};
use crate::program::Settings;
use crate::vm::Vm;
pub(crate) use elements::Elements;
use initialize::Status;
pub(crate) use initialize::prerequisites;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ObjectId(u32);
entity_impl!(ObjectId, "o");

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Null,
    Ref(ObjectId),
}

impl Value {
    pub fn zero(ty: JavaType) -> Value {
        match ty {
            JavaType::Primitive(Primitive::Long) => Value::Long(0),
            JavaType::Primitive(Primitive::Float) => Value::Float(0.0),
            JavaType::Primitive(Primitive::Double) => Value::Double(0.0),
            JavaType::Primitive(_) => Value::Int(0),
            _ => Value::Null,
        }
    }

    /// The bits of a number.
    pub fn bits(self) -> Option<i64> {
        Some(match self {
            Value::Int(number) => number.into(),
            Value::Long(number) => number,
            Value::Float(number) => (number.to_bits() as i32).into(),
            Value::Double(number) => number.to_bits() as i64,
            _ => return None,
        })
    }

    pub fn int(self) -> Option<i32> {
        if let Value::Int(number) = self { Some(number) } else { None }
    }

    pub fn object(self) -> Option<ObjectId> {
        if let Value::Ref(object) = self { Some(object) } else { None }
    }

    /// What a field or element of type `ty` keeps of the value.
    pub fn narrow(self, ty: JavaType) -> Value {
        match (self, ty) {
            (Value::Int(number), JavaType::Primitive(Primitive::Boolean)) => Value::Int(number & 1),
            (Value::Int(_), JavaType::Primitive(to)) => {
                arithmetic::convert(self, to).unwrap_or(self)
            }
            _ => self,
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Int(truth.into())
    }
}

impl From<Option<ObjectId>> for Value {
    fn from(object: Option<ObjectId>) -> Value {
        object.map_or(Value::Null, Value::Ref)
    }
}

/// What a `Class` object stands for; `None` is `void`.
pub(crate) type Mirrored = Option<JavaType>;

#[derive(Clone)]
pub(crate) struct Object {
    pub ty: JavaType,
    /// `Object` for an array.
    pub class: ClassId,
    /// The fields that have been set. Those of a `Class` are worked out on demand.
    fields: SmallVec<[(FieldId, Value); 2]>,
    pub elements: Elements,
    pub mirrors: Option<Mirrored>,
    /// The run of the interpreter that made the object, and that alone may change it.
    maker: u32,
    /// Whether the elements are known never to change once that run is over.
    frozen: bool,
}

pub(crate) struct Image<'a> {
    pub classes: &'a Classes,
    pub linker: &'a Linker<'a>,
    vm: &'a Vm,
    pub settings: &'a Settings,
    pub objects: PrimaryMap<ObjectId, Object>,
    statics: FxHashMap<FieldId, Value>,
    strings: FxHashMap<Arc<[u16]>, ObjectId>,
    mirrors: FxHashMap<Mirrored, ObjectId>,
    singletons: FxHashMap<ClassId, ObjectId>,
    /// The array that `Build.jdkData` has given for each question.
    jdk_data: FxHashMap<String, ObjectId>,
    status: FxHashMap<ClassId, Status>,
    /// The static fields that each old class sets outside its initialiser.
    set_later: FxHashMap<ClassId, Vec<Name>>,
    /// The fields that `Unsafe` can name. A field's offset gives its index here.
    pub exposed: Vec<FieldId>,
    exposures: FxHashMap<FieldId, usize>,
    /// For a class whose constants may locate such fields: what its initialiser stores, where that is known.
    pub locators: FxHashMap<ClassId, Vec<(FieldId, Option<Value>)>>,
    /// The static fields of `@Published` classes that have been set, each by the initialiser of a class.
    pub published: Vec<(FieldId, ClassId)>,
    /// Constants that the class path's initialisers have used at build time.
    pub own_constants: Vec<ObjectId>,
    /// A failure of the JDK's own tools, which stops the build.
    pub error: Option<crate::classpath::Error>,
    runs: u32,
    hashes: u32,
}

impl<'a> Image<'a> {
    pub fn new(linker: &'a Linker<'a>, vm: &'a Vm, settings: &'a Settings) -> Image<'a> {
        Image {
            classes: linker.classes,
            linker,
            vm,
            settings,
            objects: PrimaryMap::new(),
            statics: FxHashMap::default(),
            strings: FxHashMap::default(),
            mirrors: FxHashMap::default(),
            singletons: FxHashMap::default(),
            jdk_data: FxHashMap::default(),
            status: FxHashMap::default(),
            set_later: FxHashMap::default(),
            exposed: Vec::new(),
            exposures: FxHashMap::default(),
            locators: FxHashMap::default(),
            published: Vec::new(),
            own_constants: Vec::new(),
            error: None,
            runs: 0,
            hashes: 0,
        }
    }

    fn add(&mut self, ty: JavaType, class: ClassId, elements: Elements) -> ObjectId {
        let fields = SmallVec::new();
        self.objects.push(Object {
            ty,
            class,
            fields,
            elements,
            mirrors: None,
            maker: 0,
            frozen: true,
        })
    }

    pub fn instance(&mut self, class: ClassId) -> ObjectId {
        self.add(JavaType::Class(self.classes[class].name), class, Elements::NONE)
    }

    pub fn array(&mut self, component: JavaType, elements: Vec<Value>) -> ObjectId {
        self.add(array_of(component), self.classes.object(), Elements::Values(elements))
    }

    pub fn bytes(&mut self, bytes: Vec<u8>) -> ObjectId {
        let ty = array_of(JavaType::Primitive(Primitive::Byte));
        self.add(ty, self.classes.object(), Elements::Bytes(bytes))
    }

    pub fn singleton(&mut self, class: ClassId) -> ObjectId {
        if let Some(&known) = self.singletons.get(&class) {
            return known;
        }
        let object = self.instance(class);
        *self.singletons.entry(class).or_insert(object)
    }

    /// The interned string.
    pub fn string(&mut self, units: &[u16]) -> ObjectId {
        if let Some(&known) = self.strings.get(units) {
            return known;
        }
        let string = self.fresh_string(units);
        *self.strings.entry(units.into()).or_insert(string)
    }

    pub fn fresh_string(&mut self, units: &[u16]) -> ObjectId {
        let wide = units.iter().any(|&unit| unit > 0xff);
        let value = self.bytes(match wide {
            true => units.iter().flat_map(|unit| unit.to_le_bytes()).collect(),
            false => units.iter().map(|&unit| unit as u8).collect(),
        });
        let string = self.instance(self.vm.string);
        self.set(string, self.vm.string_value, Value::Ref(value));
        self.set(string, self.vm.string_coder, wide.into());
        string
    }

    pub fn text(&mut self, text: &str) -> ObjectId {
        self.string(&text.encode_utf16().collect::<Vec<_>>())
    }

    /// The UTF-16 units of a `String`; none while it is being made.
    fn units_of(&mut self, string: ObjectId) -> impl Iterator<Item = u16> {
        let is_wide = self.field(string, self.vm.string_coder) != Value::Int(0);
        let value = self.field(string, self.vm.string_value).object();
        let mut bytes = value.into_iter().flat_map(|value| self.objects[value].elements.iter());
        let mut byte = move || Some(u16::from(bytes.next()?.int()? as u8));
        std::iter::from_fn(move || Some(byte()? | if is_wide { byte()? << 8 } else { 0 }))
    }

    /// The text of a `String`.
    pub fn text_of(&mut self, string: Value) -> Option<String> {
        let string = string.object().filter(|&id| self.objects[id].class == self.vm.string)?;
        char::decode_utf16(self.units_of(string)).collect::<Result<_, _>>().ok()
    }

    /// Every string starts with its hash, so that the program need not write to its page.
    pub fn hash_of(&mut self, string: ObjectId) -> i32 {
        string_hash(self.units_of(string))
    }

    /// The interned strings, oldest first.
    pub fn literals(&self) -> Vec<ObjectId> {
        let mut literals: Vec<_> = self.strings.values().copied().collect();
        literals.sort();
        literals
    }

    pub fn constant(&mut self, constant: &Constant) -> Value {
        match *constant {
            Constant::Null => Value::Null,
            Constant::Int(number) => Value::Int(number),
            Constant::Long(number) => Value::Long(number),
            Constant::Float(number) => Value::Float(number),
            Constant::Double(number) => Value::Double(number),
            Constant::String(ref units) => Value::Ref(self.string(units)),
            Constant::Class(ty) => Value::Ref(self.mirror(Some(ty))),
        }
    }

    pub fn field(&mut self, object: ObjectId, field: FieldId) -> Value {
        if let Some(&(_, value)) = self.objects[object].fields.iter().find(|(own, _)| *own == field)
        {
            return value;
        }
        if field == self.vm.string_hash {
            return Value::Int(self.hash_of(object));
        }
        let zero = Value::zero(self.classes[field].ty);
        let Some(mirrored) = self.objects[object].mirrors.filter(|_| field.class == self.vm.class)
        else {
            return zero;
        };
        let value = self.describe(mirrored, &self.classes[field].name).unwrap_or(zero);
        self.set(object, field, value);
        value
    }

    pub fn set(&mut self, object: ObjectId, field: FieldId, value: Value) {
        let fields = &mut self.objects[object].fields;
        match fields.iter_mut().find(|(own, _)| *own == field) {
            Some(slot) => slot.1 = value,
            None => fields.push((field, value)),
        }
    }

    pub fn set_static(&mut self, field: FieldId, value: Value) {
        self.statics.insert(field, value);
    }

    /// What a static field holds when the program starts.
    pub fn static_value(&mut self, id: FieldId) -> Value {
        let field = &self.classes[id];
        match (self.statics.get(&id), &field.constant) {
            (Some(&value), _) => value,
            (None, Some(constant)) => self.constant(constant).narrow(field.ty),
            (None, None) => Value::zero(field.ty),
        }
    }
}

/// What `String.hashCode` gives.
pub(crate) fn string_hash(units: impl Iterator<Item = u16>) -> i32 {
    units.fold(0, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}
