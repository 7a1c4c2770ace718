//! An interpreter of λJVM for code without outside effects. It gives up, by returning `None`, at
//! anything else, and has then changed nothing that was there before it.

use smallvec::SmallVec;

use super::{Image, ObjectId, Value, arithmetic};
use crate::classes::*;
use crate::lambda_jvm::{Body, Instruction, Op, Terminator};
use crate::link::{Action, Linked};

/// These bound the time spent on an initialiser, and the static data that it leaves.
const MAX_STEPS: usize = 1_000_000;
const MAX_CELLS: usize = 100_000;
const MAX_DEPTH: u32 = 100;

pub(super) struct Run<'r, 'a> {
    pub image: &'r mut Image<'a>,
    /// The class whose initialiser this is.
    class: Option<ClassId>,
    id: u32,
    steps: usize,
    cells: usize,
    depth: u32,
}

impl<'r, 'a> Run<'r, 'a> {
    pub fn new(image: &'r mut Image<'a>, class: Option<ClassId>) -> Run<'r, 'a> {
        image.runs += 1;
        Run { id: image.runs, image, class, steps: MAX_STEPS, cells: MAX_CELLS, depth: MAX_DEPTH }
    }

    /// A method without a result gives null.
    pub fn call(&mut self, method: MethodId, arguments: &[Value]) -> Option<Value> {
        if let Some(result) = self.native(method, arguments) {
            return result;
        }
        let linked = self.image.linker.link(method).ok()?;
        self.depth = self.depth.checked_sub(1)?;
        let result = self.body(&linked, arguments);
        self.depth += 1;
        result
    }

    fn body(&mut self, linked: &Linked, arguments: &[Value]) -> Option<Value> {
        let mut values = vec![Value::Null; linked.body.types.len()];
        let is_own = self.image.classes[linked.body.method.class].origin == Origin::ClassPath;
        let (mut id, mut incoming) = (Body::ENTRY, SmallVec::<[Value; 8]>::from_slice(arguments));
        loop {
            let block = &linked.body.blocks[id];
            self.spend(block.instructions.len() + 1)?;
            block
                .parameters
                .iter()
                .zip(incoming)
                .for_each(|(to, value)| values[to.as_u32() as usize] = value);
            for (instruction, action) in block.instructions.iter().zip(&linked.actions[id]) {
                let operands: SmallVec<[Value; 8]> =
                    instruction.operands.iter().map(|v| values[v.as_u32() as usize]).collect();
                let value = self.instruction(instruction, action, &operands, is_own)?;
                if let Some(result) = instruction.result {
                    values[result.as_u32() as usize] = value;
                }
            }
            let get = |value: crate::lambda_jvm::Value| values[value.as_u32() as usize];
            let edge = match &block.terminator {
                Terminator::Return(value) => return Some(value.map_or(Value::Null, get)),
                terminator => arithmetic::taken_edge(terminator, |value| Some(get(value)))?,
            };
            (id, incoming) = (edge.target, edge.arguments.iter().copied().map(get).collect());
        }
    }

    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    fn instruction(
        &mut self,
        instruction: &Instruction,
        action: &Action,
        operands: &[Value],
        is_own: bool,
    ) -> Option<Value> {
        let object = operands.first().and_then(|first| first.object());
        match (&instruction.op, action) {
            (_, Action::Fail(_) | Action::FailUnlessNull(_)) => None,
            (Op::Constant(constant), _) => {
                let value = self.image.constant(constant);
                self.image.own_constants.extend(value.object().filter(|_| is_own));
                Some(value)
            }
            (Op::Singleton(_), &Action::Class(class)) => {
                self.needs(class).map(|()| Value::Ref(self.image.singleton(class)))
            }
            (_, &Action::Class(class)) => {
                self.needs(class)?;
                let object = self.image.instance(class);
                self.adopt(object)
            }
            (&Op::Field(access, _), &Action::Field(field)) => match access {
                FieldAccess::GetField => self.get(object?, field),
                FieldAccess::PutField => self.put(object?, field, operands[1]),
                _ => self.static_access(field, operands.first().copied()),
            },
            (op, &Action::Call(method)) => {
                if self.image.classes[method].flags.is_static() {
                    self.needs(method.class)?
                } else {
                    object.map(drop)?
                }
                let result = self.call(method, operands)?;
                Some(if let Op::Initialize(_) = op { operands[0] } else { result })
            }
            (_, &Action::Dispatch(site)) => self.call(self.image.select(object?, site)?, operands),
            (&Op::NewArray(array), _) => self.new_array(array.component(), operands),
            (Op::ArrayLength, _) => {
                Some(Value::Int(self.image.objects[object?].elements.len() as i32))
            }
            (Op::ArrayLoad(_), _) => {
                self.elements(object?)?.get(usize::try_from(operands[1].int()?).ok()?)
            }
            (Op::ArrayStore(_), _) => self.store(object?, operands[1].int()?, operands[2]),
            (&Op::CheckCast(ty), _) => self.fits(operands[0], ty).then_some(operands[0]),
            (&Op::InstanceOf(ty), _) => {
                Some((object.is_some() && self.fits(operands[0], ty)).into())
            }
            (Op::MonitorEnter | Op::MonitorExit, _) => object.map(Value::Ref),
            (op, _) => arithmetic::evaluate(op, operands),
        }
    }

    pub fn needs(&mut self, class: ClassId) -> Option<()> {
        self.image.is_ready(class, self.class).then_some(())
    }

    /// Makes a fresh object this run's own. The JDK is trusted not to change the arrays that its
    /// initialisers hold in final fields, other than to fill caches.
    pub fn adopt(&mut self, id: ObjectId) -> Option<Value> {
        let trusted =
            self.class.is_none_or(|class| self.image.classes[class].origin != Origin::ClassPath);
        let object = &mut self.image.objects[id];
        (object.maker, object.frozen) = (self.id, trusted);
        self.cells = self.cells.checked_sub(object.elements.len() + 4)?;
        Some(Value::Ref(id))
    }

    pub fn owns(&self, object: ObjectId) -> bool {
        self.image.objects[object].maker == self.id
    }

    pub fn fits(&self, value: Value, ty: JavaType) -> bool {
        value.object().is_none_or(|id| {
            self.image.classes.is_assignable(self.image.objects[id].ty, ty) == Ok(true)
        })
    }

    fn static_access(&mut self, field: FieldId, stored: Option<Value>) -> Option<Value> {
        self.needs(field.class)?;
        let own = self.class == Some(field.class);
        let published = self.image.classes[field.class].annotations.has_marker("Published");
        match stored {
            Some(value) if published => {
                self.image.published.push((field, self.class?));
                self.image.statics.insert(field, value);
                Some(value)
            }
            Some(value) if own => {
                self.image.statics.insert(field, value.narrow(self.image.classes[field].ty));
                Some(value)
            }
            None if own || published || self.image.is_constant(field) => {
                Some(self.image.static_value(field))
            }
            _ => None,
        }
    }

    /// Whether the field only caches what follows from the rest of the object.
    fn is_cache(&self, field: FieldId) -> bool {
        field.class == self.image.vm.string
            || self.image.classes[field].annotations.has_marker("Stable")
    }

    pub fn get(&mut self, object: ObjectId, field: FieldId) -> Option<Value> {
        let settled = self.image.classes[field].flags.is_final() || self.is_cache(field);
        (settled || self.owns(object)).then(|| self.image.field(object, field))
    }

    pub fn put(&mut self, object: ObjectId, field: FieldId, value: Value) -> Option<Value> {
        if self.owns(object) {
            self.image.set(object, field, value.narrow(self.image.classes[field].ty));
        }
        (self.owns(object) || self.is_cache(field)).then_some(value)
    }

    pub fn elements(&self, array: ObjectId) -> Option<&super::Elements> {
        let object = &self.image.objects[array];
        (object.frozen || self.owns(array)).then_some(&object.elements)
    }

    pub fn store(&mut self, array: ObjectId, index: i32, value: Value) -> Option<Value> {
        let JavaType::Array(ty) = self.image.objects[array].ty else { return None };
        (self.owns(array) && self.fits(value, ty.component())).then_some(())?;
        let elements = &mut self.image.objects[array].elements;
        elements.set(usize::try_from(index).ok()?, value.narrow(ty.component())).map(|()| value)
    }

    pub fn new_array(&mut self, component: JavaType, lengths: &[Value]) -> Option<Value> {
        lengths.iter().try_for_each(|length| (length.int()? >= 0).then_some(()))?;
        let length = Some(lengths[0].int()? as usize).filter(|&length| length <= self.cells)?;
        component.array_of()?;
        let elements = match component {
            JavaType::Array(inner) if lengths.len() > 1 => (0..length)
                .map(|_| self.new_array(inner.component(), &lengths[1..]))
                .collect::<Option<_>>()?,
            _ => vec![Value::zero(component); length],
        };
        let array = self.image.array(component, elements);
        self.adopt(array)
    }
}

impl Image<'_> {
    /// The method that a call runs on this object, unless the call fails.
    pub fn select(&self, object: ObjectId, site: crate::link::Site) -> Option<MethodId> {
        let class = self.objects[object].class;
        self.classes
            .is_subtype(class, site.receiver)
            .then(|| self.classes.select(class, site.method).ok())?
    }
}
