//! The methods that the interpreter carries out itself, because their code needs the machine.

use jflint_ir::{Convert, Op, Unary};

use super::interpret::Run;
use super::{ObjectId, Value};
use crate::classes::*;
use crate::link::Implementation;
use crate::link::fields::FIELD_BASE;
use crate::lower::scalar_of;
use crate::vm::LOCK_BITS;

/// As in `jflint/Memory.java`: the offset of an array's elements.
const ARRAY_BASE: i64 = 16;

enum Cell {
    Field(FieldId),
    Element(i32),
}

impl Run<'_, '_> {
    /// `None` if the method is not one of these; otherwise its outcome.
    pub fn native(&mut self, id: MethodId, arguments: &[Value]) -> Option<Option<Value>> {
        let classes = self.image.classes;
        let (class, method) = (&classes[id.class], &classes[id]);
        if class.origin == Origin::ClassPath {
            return None;
        }
        let object = arguments.first().and_then(|first| first.object());
        Some(match (class.name.as_str(), method.name.as_str()) {
            ("java/lang/Object", "getClass") => {
                object.map(|id| Value::Ref(self.image.mirror(Some(self.image.objects[id].ty))))
            }
            ("java/lang/Object", "shallowCopy" | "cloneArray") => {
                object.and_then(|id| self.copy(id))
            }
            ("java/lang/System", "arraycopy") | ("jflint/Machine", "copy") => {
                self.array_copy(arguments)
            }
            ("java/lang/Class", "isAssignableFrom") => (|| {
                let (to, from) = (self.mirrored(arguments[0])?, self.mirrored(arguments[1])?);
                Some((to == from || classes.is_assignable(from, to).ok()?).into())
            })(),
            ("java/lang/reflect/Array", "newArray") => self
                .mirrored(arguments[0])
                .and_then(|component| self.new_array(component, &arguments[1..])),
            ("jflint/Monitors", "identityHash") => object.map(|id| self.identity_hash(id)),
            ("jflint/Machine" | "jflint/Lookups", "initialize") => self.initialize(arguments[0]),
            ("jflint/Lookups", "find" | "findOrDescribe") => self
                .image
                .find_class(arguments[0])
                .map(|ty| Value::Ref(self.image.mirror(Some(ty)))),
            (
                "jflint/Machine",
                name @ ("fill" | "repeatElement" | "mismatch" | "readShort" | "write"),
            ) => self.array_operation(name, method, arguments),
            ("jflint/Machine", "copyOfRange") => self.copy_of_range(arguments),
            ("jflint/Machine", "loadElement" | "storeElement" | "exchangeElement") => {
                self.element(arguments)
            }
            ("jflint/Bulk", "sort") => self.sort(arguments),
            ("jflint/Machine", "fence" | "newSoft") => Some(Value::Null),
            (
                "jflint/Memory",
                "load"
                | "store"
                | "loadVolatile"
                | "storeVolatile"
                | "exchange"
                | "loadObject"
                | "storeObject"
                | "loadVolatileObject"
                | "storeVolatileObject"
                | "exchangeObject",
            ) => self.memory(method, arguments),
            ("jflint/Build", name)
            | ("jflint/Lookups", name @ ("fieldOffset" | "describeField")) => {
                self.build_fact(name, arguments)
            }
            _ => match (Implementation::of(method), arguments) {
                (Implementation::Nothing, _) => Some(Value::Null),
                (Implementation::Op(Op::Convert(Convert::Bitcast, _)), &[value]) => bitcast(value),
                (Implementation::Op(Op::Unary(Unary::Sqrt)), &[Value::Double(x)]) => {
                    Some(Value::Double(x.sqrt()))
                }
                (Implementation::C(_), _) if class.name != "jflint/Bulk" => None,
                _ => return None,
            },
        })
    }

    fn mirrored(&self, mirror: Value) -> Option<JavaType> {
        self.image.objects[mirror.object()?].mirrors?
    }

    fn mirrored_class(&self, mirror: Value) -> Option<ClassId> {
        let JavaType::Class(name) = self.mirrored(mirror)? else { return None };
        self.image.classes.load(name).ok()
    }

    fn initialize(&mut self, mirror: Value) -> Option<Value> {
        self.needs(self.mirrored_class(mirror)?).map(|()| Value::Null)
    }

    fn copy(&mut self, id: ObjectId) -> Option<Value> {
        if !self.owns(id) {
            self.elements(id)
                .filter(|_| matches!(self.image.objects[id].ty, JavaType::Array(_)))?;
        }
        let copy = self.image.objects.push(self.image.objects[id].clone());
        self.image.set(copy, self.image.vm.word, Value::Int(0));
        self.adopt(copy)
    }

    fn array_copy(&mut self, arguments: &[Value]) -> Option<Value> {
        let [source, target] = [arguments[0].object()?, arguments[2].object()?];
        let [from, to, length] =
            [1, 3, 4].map(|index| usize::try_from(arguments[index].int()?).ok());
        let [JavaType::Array(a), JavaType::Array(b)] =
            [source, target].map(|id| self.image.objects[id].ty)
        else {
            return None;
        };
        let compatible = a == b || (a.component().is_reference() && b.component().is_reference());
        let fits = |array, start: usize| Some(start + length? <= self.elements(array)?.len());
        (compatible && fits(target, to?)? && fits(source, from?)?).then_some(())?;
        let values: Vec<_> = self.elements(source)?.starting_at(from?)?.take(length?).collect();
        self.spend(values.len() / 8)?;
        values
            .into_iter()
            .zip(to? as i32..)
            .try_for_each(|(value, index)| self.store(target, index, value).map(drop))?;
        Some(Value::Null)
    }

    /// An atomic access to an element, which gives what was there.
    fn element(&mut self, arguments: &[Value]) -> Option<Value> {
        let (array, index) = (arguments[0].object()?, arguments[1].int()?);
        let old = self.elements(array)?.get(usize::try_from(index).ok()?)?;
        match arguments[2..] {
            [expected, _] if expected != old => Some(old),
            [.., new] => self.store(array, index, new).map(|_| old),
            [] => Some(old),
        }
    }

    fn sort(&mut self, arguments: &[Value]) -> Option<Value> {
        let (array, range) =
            (arguments[0].object()?, arguments[1].int()? as usize..arguments[2].int()? as usize);
        self.spend(range.len()).filter(|()| self.owns(array))?;
        self.image.objects[array].elements.sort(range).map(|()| Value::Null)
    }

    fn copy_of_range(&mut self, arguments: &[Value]) -> Option<Value> {
        let &[source, from, count, length] = arguments else { return None };
        let JavaType::Array(ty) = self.image.objects[source.object()?].ty else { return None };
        let copy = self.new_array(ty.component(), &[length])?;
        self.array_copy(&[source, from, copy, Value::Int(0), count]).map(|_| copy)
    }

    /// The bulk operations that the substitutions for strings and `Arrays` use.
    fn array_operation(
        &mut self,
        name: &str,
        method: &Method,
        arguments: &[Value],
    ) -> Option<Value> {
        let (array, at) = (arguments[0].object()?, usize::try_from(arguments[1].bits()?).ok()?);
        let of_bytes = method.descriptor.text().starts_with("([B");
        match name {
            "fill" | "repeatElement" => {
                let value = arguments.get(3).copied().or_else(|| self.elements(array)?.get(at))?;
                let count = arguments[2].int()?;
                self.spend(count as usize / 8)?;
                (at as i32..at as i32 + count)
                    .try_for_each(|index| self.store(array, index, value).map(drop))?;
                Some(Value::Null)
            }
            "mismatch" if of_bytes => {
                let other = self
                    .elements(arguments[2].object()?)?
                    .starting_at(arguments[3].bits()? as usize)?;
                let pairs = self
                    .elements(array)?
                    .starting_at(at)?
                    .zip(other)
                    .take(arguments[4].bits()? as usize);
                Some(Value::Long(pairs.take_while(|(a, b)| a == b).count() as i64))
            }
            "readShort" => {
                let bytes = self.elements(array)?;
                Some(Value::Int(bytes.get(at)?.int()? & 0xff | bytes.get(at + 1)?.int()? << 8))
            }
            "write" if method.descriptor.text() == "([BJS)V" => {
                self.store(array, at as i32, arguments[2])?;
                self.store(array, at as i32 + 1, Value::Int(arguments[2].int()? >> 8))
            }
            _ => None,
        }
    }

    /// Any hash will do, so it stays even if the run gives up.
    fn identity_hash(&mut self, id: ObjectId) -> Value {
        let word = self.image.vm.word;
        if self.image.field(id, word) == Value::Int(0) {
            self.image.hashes += 1;
            let hash = self
                .image
                .hashes
                .wrapping_mul(0x9e37_79b9)
                .rotate_left(15)
                .wrapping_mul(0x85eb_ca6b);
            self.image.set(id, word, Value::Int(((hash >> LOCK_BITS).max(1) << LOCK_BITS) as i32));
        }
        Value::Int((self.image.field(id, word).int().unwrap_or(0) as u32 >> LOCK_BITS) as i32)
    }

    /// The accesses of `Unsafe`: an object, an offset, a width unless it is a reference, and values.
    fn memory(&mut self, method: &Method, arguments: &[Value]) -> Option<Value> {
        let (object, offset) = (arguments[0].object()?, arguments[1].bits()?);
        let is_reference = method.name.ends_with("Object");
        let (cell, ty) = match self.image.objects[object].ty {
            JavaType::Array(array) => {
                let scale = if let JavaType::Primitive(p) = array.component() {
                    scalar_of(p).bytes()
                } else {
                    4
                };
                let index = Some(offset - ARRAY_BASE)
                    .filter(|bytes| bytes % i64::from(scale) == 0)?
                    / i64::from(scale);
                (is_reference || arguments[2].int()? == scale as i32).then_some(())?;
                (Cell::Element(index.try_into().ok()?), array.component())
            }
            _ => {
                let field = *self.image.exposed.get(usize::try_from(offset - FIELD_BASE).ok()?)?;
                (Cell::Field(field), self.image.classes[field].ty)
            }
        };
        let typed = |value: Value| match ty {
            JavaType::Primitive(Primitive::Float | Primitive::Double) => None,
            JavaType::Primitive(Primitive::Long) => value.bits().map(Value::Long),
            JavaType::Primitive(_) => value.bits().map(|bits| Value::Int(bits as i32).narrow(ty)),
            _ => is_reference.then_some(value),
        };
        let old = match cell {
            Cell::Field(field) => self.get(object, field)?,
            Cell::Element(index) => self.elements(object)?.get(usize::try_from(index).ok()?)?,
        };
        let new = match arguments[if is_reference { 2 } else { 3 }..] {
            [expected, _] if typed(expected)? != old => None,
            [.., new] => Some(typed(new)?),
            [] => None,
        };
        match (new, cell) {
            (Some(new), Cell::Field(field)) => self.put(object, field, new)?,
            (Some(new), Cell::Element(index)) => self.store(object, index, new)?,
            (None, _) => old,
        };
        if is_reference { Some(old) } else { old.bits().map(Value::Long) }
    }

    /// The methods of `jflint/Build.java`.
    fn build_fact(&mut self, name: &str, arguments: &[Value]) -> Option<Value> {
        let classes = self.image.classes;
        match name {
            "properties" => {
                let settings = self.image.settings;
                let texts = settings.properties.iter().flat_map(|(key, value)| [key, value]);
                let strings = texts.map(|text| Value::Ref(self.image.text(text))).collect();
                Some(Value::Ref(self.image.array(JavaType::class("java/lang/String"), strings)))
            }
            "release" => Some(Value::Int(classes.jdk().feature_version().into())),
            "jdkFacts" => {
                let topic = self.image.text_of(arguments[0])?;
                let facts = jdk_facts(classes.jdk(), &topic)
                    .map_err(|error| self.image.error = Some(error))
                    .ok()?;
                Some(Value::Ref(self.image.text(&facts)))
            }
            "jdkData" => {
                let topic = self.image.text_of(arguments[0])?;
                if !self.image.jdk_data.contains_key(&topic) {
                    let data = jdk_data(classes.jdk(), &topic);
                    let data = data.map_err(|error| self.image.error = Some(error)).ok()?;
                    let array = self.image.bytes(data);
                    self.image.jdk_data.insert(topic.clone(), array);
                }
                Some(Value::Ref(self.image.jdk_data[&topic]))
            }
            "jdkFile" => {
                let bytes =
                    std::fs::read(classes.jdk().home().join(self.image.text_of(arguments[0])?))
                        .ok()?;
                Some(Value::Ref(self.image.bytes(bytes)))
            }
            "primitiveClass" => {
                let name = self.image.text_of(arguments[0])?;
                let primitive =
                    Primitive::ALL.into_iter().find(|primitive| primitive.keyword() == name);
                Some(Value::Ref(self.image.mirror(primitive.map(JavaType::Primitive))))
            }
            "fieldOffset" => {
                let (class, name) =
                    (self.mirrored_class(arguments[0])?, self.image.text_of(arguments[1])?);
                let field = classes.ancestry(class).find_map(|class| class.find_field(&name))?;
                (!classes[field].flags.is_static())
                    .then(|| Value::Long(FIELD_BASE + self.image.expose(field) as i64))
            }
            "describeField" => {
                let (class, name) =
                    (self.mirrored_class(arguments[0])?, self.image.text_of(arguments[1])?);
                let (field, mut table) =
                    (classes[class].find_field(&name)?, super::metadata::Table::default());
                table.field(&classes[class], &classes[field], Some(self.image.expose(field)));
                Some(Value::Ref(self.image.fresh_string(&table.0)))
            }
            _ => None,
        }
    }
}

impl super::Image<'_> {
    /// The type that `Class.forName` finds for a string.
    pub fn find_class(&mut self, name: Value) -> Option<JavaType> {
        let name = self.text_of(name).filter(|name| !name.contains('/'))?;
        let ty = JavaType::from_class_constant(&name.replace('.', "/"))?;
        let is_found = |id: ClassId| self.classes[id].module.is_none_or(is_found_by_name);
        ty.base_class().is_none_or(|name| self.classes.load(name).is_ok_and(is_found)).then_some(ty)
    }

    /// Gives a field the number by which `Unsafe` and reflection know it.
    pub fn expose(&mut self, field: FieldId) -> usize {
        *self.exposures.entry(field).or_insert_with(|| {
            self.exposed.push(field);
            self.exposed.len() - 1
        })
    }

    pub fn exposure(&self, field: FieldId) -> Option<usize> {
        self.exposures.get(&field).copied()
    }
}

fn bitcast(value: Value) -> Option<Value> {
    Some(match value {
        Value::Int(bits) => Value::Float(f32::from_bits(bits as u32)),
        Value::Long(bits) => Value::Double(f64::from_bits(bits as u64)),
        Value::Float(_) => Value::Int(value.bits()? as i32),
        _ => Value::Long(value.bits()?),
    })
}
