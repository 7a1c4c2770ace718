//! Finds the constants of a method, and the branches that they decide, before any of its code
//! counts as reachable. One branch that is left in can pull in half of the library.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, SecondaryMap};

use crate::classes::*;
use crate::image::{Image, ObjectId, Value, arithmetic};
use crate::lambda_jvm::{self, BlockId, Body, Edge, Instruction, Op};
use crate::link::fields::{self, FIELD_BASE};
use crate::link::variables::{self, Variable};
use crate::link::{Action, Failure, Implementation, Intrinsic, Linked, Site};
use crate::vm::{known_class, known_field, known_method};

pub(crate) struct Folded {
    pub linked: Arc<Linked>,
    /// As in `linked`, but with what the constants add.
    pub actions: PrimaryMap<BlockId, Vec<Action>>,
    pub constants: SecondaryMap<lambda_jvm::Value, Option<Value>>,
}

impl Folded {
    pub fn new(image: &mut Image, linked: Arc<Linked>) -> Folded {
        let body = &linked.body;
        let mut folded = Folded {
            linked: linked.clone(),
            actions: linked.actions.clone(),
            constants: SecondaryMap::new(),
        };
        // For each block that an edge has reached: what all those edges pass for its parameters.
        let mut incoming: SecondaryMap<BlockId, Option<Vec<Option<Value>>>> = SecondaryMap::new();
        incoming[Body::ENTRY] = Some(Vec::new());
        for (id, block) in &body.blocks {
            for edge in block.edges().filter(|edge| edge.target <= id) {
                incoming[edge.target] = Some(Vec::new());
            }
        }
        let mut live = SecondaryMap::<BlockId, bool>::new();
        live[Body::ENTRY] = true;
        let reducible = is_reducible(body);
        for (id, block) in body.blocks.iter() {
            if reducible && !live[id] {
                continue;
            }
            for (&parameter, value) in
                block.parameters.iter().zip(incoming[id].take().unwrap_or_default())
            {
                folded.constants[parameter] = value;
            }
            for (index, instruction) in block.instructions.iter().enumerate() {
                folded.instruction(image, instruction, id, index);
            }
            for handler in &block.handlers {
                live[handler.edge.target] = true;
            }
            for edge in folded.edges(id) {
                live[edge.target] = true;
                let passed = edge.arguments.iter().map(|&argument| folded.constants[argument]);
                match &mut incoming[edge.target] {
                    Some(known) => known.iter_mut().zip(passed).for_each(|(known, passed)| {
                        *known = known.filter(|&k| identical(k, passed))
                    }),
                    unknown => *unknown = Some(passed.collect()),
                }
            }
        }
        folded
    }

    pub fn body(&self) -> &Body {
        &self.linked.body
    }

    /// The edges that the block's terminator can take.
    pub fn edges(&self, block: BlockId) -> Vec<&Edge> {
        let terminator = &self.body().blocks[block].terminator;
        self.taken_edge(block).map_or_else(|| terminator.edges().collect(), |edge| vec![edge])
    }

    pub fn taken_edge(&self, block: BlockId) -> Option<&Edge> {
        arithmetic::taken_edge(&self.body().blocks[block].terminator, |value| self.constants[value])
    }

    fn instruction(
        &mut self,
        image: &mut Image,
        instruction: &Instruction,
        block: BlockId,
        index: usize,
    ) {
        let operands: Vec<_> =
            instruction.operands.iter().map(|&operand| self.constants[operand]).collect();
        let action = &mut self.actions[block][index];
        if let (&Action::Dispatch(site), Some(&Some(Value::Ref(receiver)))) =
            (&*action, operands.first())
            && let Some(method) = image.select(receiver, site).filter(|&method| {
                Implementation::of(&image.classes[method]) == Implementation::Code
            })
        {
            *action = Action::Call(method);
        }
        if let (Op::Invoke(_, call), Action::Call(_), Some(&Some(Value::Ref(handle)))) =
            (&instruction.op, &*action, operands.first())
            && let Some(method) = direct_access(image, call, handle)
        {
            *action = Action::Call(method);
        }
        if let (
            &(Action::Call(method) | Action::Dispatch(Site { method, .. })),
            &[_, _, Some(Value::Long(offset)), ..],
        ) = (&*action, &operands[..])
            && let Some(method) = direct_field(image, method, offset)
        {
            *action = Action::Call(method);
        }
        let in_library = image.classes[self.linked.body.method.class].origin == Origin::Jdk;
        if let Some(value) = constant(image, instruction, action, &operands) {
            *action = Action::Folded;
            if let Some(result) = instruction.result {
                self.constants[result] = Some(value);
            }
        } else if let (Op::Field(FieldAccess::GetStatic, _), &Action::Field(field)) =
            (&instruction.op, &*action)
            && let Some((result, value)) = instruction.result.zip(locator_in(image, field))
        {
            *action = Action::Initialize(field.class);
            self.constants[result] = Some(value);
        } else if let Action::Call(method) | Action::Dispatch(Site { method, .. }) = *action
            && !image.classes[method].annotations.markers.is_empty()
        {
            let arguments =
                &operands[operands.len() - image.classes[method].descriptor.parameters().len()..];
            if let Some((initialization, mirror)) = initialization(image, method, arguments) {
                *action = initialization;
                instruction
                    .result
                    .into_iter()
                    .for_each(|result| self.constants[result] = Some(mirror));
            } else if in_library && let Some(simpler) = simplified(image, method, arguments) {
                *action = Action::Call(simpler);
            }
        }
    }
}

/// What a call of an access mode comes to, if `handle` is a `VarHandle`.
fn direct_access(image: &mut Image, call: &MethodRef, handle: ObjectId) -> Option<MethodId> {
    let (classes, class) = (image.classes, image.objects[handle].class);
    if classes[class].name != "java/lang/invoke/Variable"
        || call.class != JavaType::class("java/lang/invoke/VarHandle")
    {
        return None;
    }
    let [ty, holder, offset, swapped] = ["type", "holder", "offset", "swapped"]
        .map(|name| image.field(handle, known_field(classes, class, name)));
    let mirrored = |mirror: Value| image.objects[mirror.object()?].mirrors?;
    let variable = Variable {
        ty: mirrored(ty)?,
        holder: mirrored(holder),
        offset: offset.bits()?,
        swapped: swapped != Value::Int(0),
    };
    variables::direct(classes, classes[class].superclass?, call, &variable)
}

/// The offset or the `VarHandle` that a constant of the JDK will hold, once its class has been
/// initialised at run time.
fn locator_in(image: &mut Image, field: FieldId) -> Option<Value> {
    let (class, own) = (&image.classes[field.class], &image.classes[field]);
    let may_be = own.ty == JavaType::Primitive(Primitive::Long)
        || own.ty.is_class("java/lang/invoke/VarHandle");
    (may_be && class.origin == Origin::Jdk && own.flags.is_final()).then_some(())?;
    if !image.locators.contains_key(&field.class) {
        // The initialiser itself sees none of them.
        image.locators.insert(field.class, Vec::new());
        let linked = image.linker.link(class.initializer()?).ok()?;
        let folded = Folded::new(image, linked);
        let blocks = folded.body().blocks.values().zip(folded.actions.values());
        let stores = blocks.flat_map(|(block, actions)| block.instructions.iter().zip(actions));
        let stores = stores.filter_map(|(instruction, action)| match (&instruction.op, action) {
            (Op::Field(FieldAccess::PutStatic, _), &Action::Field(field)) => {
                Some((field, folded.constants[instruction.operands[0]]))
            }
            _ => None,
        });
        image.locators.insert(field.class, stores.collect());
    }
    let mut stored = image.locators[&field.class].iter().filter(|store| store.0 == field);
    let value = stored.next()?.1.filter(|_| stored.next().is_none())?;
    let offsets = FIELD_BASE..FIELD_BASE + image.exposed.len() as i64;
    value.bits().is_none_or(|bits| offsets.contains(&bits)).then_some(value)
}

/// What a call comes to, if it is of `Unsafe` and `offset` is that of a field.
fn direct_field(image: &Image, method: MethodId, offset: i64) -> Option<MethodId> {
    let classes = image.classes;
    let field = *image.exposed.get(usize::try_from(offset.checked_sub(FIELD_BASE)?).ok()?)?;
    let is_access = classes[method.class].name == "jdk/internal/misc/Unsafe"
        && classes[method].descriptor.parameters().first() == Some(&crate::link::object());
    is_access.then(|| fields::direct(classes, method, offset, classes[field].ty))?
}

/// Floats are compared by their bits: 0 is not -0.
fn identical(a: Value, b: Option<Value>) -> bool {
    b.is_some_and(|b| a == b && a.bits() == b.bits())
}

/// Whether a block that no earlier live block reaches is dead. It is unless a loop has two entries.
fn is_reducible(body: &Body) -> bool {
    let block = |id: BlockId| jflint_ir::Block::from_u32(id.as_u32());
    let back_edges = body
        .blocks
        .iter()
        .flat_map(|(id, b)| b.edges().filter(move |e| e.target <= id).map(move |e| (id, e.target)));
    let back_edges: Vec<_> = back_edges.collect();
    back_edges.is_empty() || {
        let successors = |from: jflint_ir::Block| {
            body.blocks[BlockId::from_u32(from.as_u32())]
                .edges()
                .map(|edge| block(edge.target))
                .collect::<Vec<_>>()
                .into_iter()
        };
        let flow = jflint_ir::Flow::of_graph(body.blocks.len(), successors);
        back_edges.iter().all(|&(from, header)| flow.dominates(block(header), block(from)))
    }
}

/// What a call of `Machine.initialize`, or of a method marked `@Initializes`, comes to if its class
/// is a constant; and that class.
fn initialization(
    image: &mut Image,
    method: MethodId,
    arguments: &[Option<Value>],
) -> Option<(Action, Value)> {
    let classes = image.classes;
    let must =
        Implementation::of(&classes[method]) == Implementation::Intrinsic(Intrinsic::Initialize);
    (must || classes[method].annotations.has_marker("Initializes")).then_some(())?;
    let named = arguments[0].and_then(|given| {
        image.objects[given.object()?].mirrors.flatten().or_else(|| image.find_class(given))
    });
    let Some(ty) = named else {
        let failure = Failure::unsupported("initialising a class that is not a constant");
        return must.then(|| (Action::Fail(failure.into()), Value::Null));
    };
    let wanted = arguments.get(1).map_or(Some(true), |&flag| Some(flag? != Value::Int(0)))?;
    let action = match ty {
        JavaType::Class(name) if wanted => {
            match classes.load(name).and_then(|id| image.verify(id).map(|()| id)) {
                Ok(class) => Action::Initialize(class),
                Err(error) => Action::Fail(Box::new(error.into())),
            }
        }
        _ => Action::Folded,
    };
    Some((action, Value::Ref(image.mirror(Some(ty)))))
}

/// The stand-in for a method marked `@Simplified`, if it accepts the first argument.
fn simplified(image: &mut Image, id: MethodId, arguments: &[Option<Value>]) -> Option<MethodId> {
    let (classes, method) = (image.classes, &image.classes[id]);
    let class = known_class(
        classes,
        &method.annotations.marker("Simplified")?.string("value")?.replace('.', "/"),
    );
    let accepted = classes[class].methods.iter().all(|own| own.name != "accepts")
        || image.evaluate(known_method(classes, class, "accepts"), &[arguments[0]?])?
            == Value::Int(1);
    classes[class].declared_method(method.name, method.descriptor).filter(|_| accepted)
}

/// The instruction's result, if it is known and the instruction has no other effect.
fn constant(
    image: &mut Image,
    instruction: &Instruction,
    action: &Action,
    operands: &[Option<Value>],
) -> Option<Value> {
    let classes = image.classes;
    let is_a =
        |image: &Image, object, ty| classes.is_assignable(image.objects[object].ty, ty) == Ok(true);
    match (&instruction.op, action, operands) {
        (_, Action::Fail(_) | Action::FailUnlessNull(_), _) => None,
        (Op::Constant(constant), ..) => Some(image.constant(constant)),
        (Op::Singleton(_), &Action::Class(class), _) => {
            image.is_initialized(class).then(|| Value::Ref(image.singleton(class)))
        }
        (Op::Field(FieldAccess::GetStatic, _), &Action::Field(field), _) => {
            if classes[field].name == "$assertionsDisabled" && classes[field].flags.is_synthetic() {
                return Some((!image.has_assertions(&classes[field.class])).into());
            }
            (image.is_initialized(field.class) && image.is_constant(field))
                .then(|| image.static_value(field))
        }
        (
            Op::Field(FieldAccess::GetField, _),
            &Action::Field(field),
            &[Some(Value::Ref(object))],
        ) => {
            // Reflection can change the final fields of a class on the class path.
            let settled =
                classes[field].flags.is_final() && classes[field.class].origin != Origin::ClassPath;
            settled.then(|| image.field(object, field))
        }
        (Op::ArrayLength, _, &[Some(Value::Ref(array))]) => {
            Some(Value::Int(image.objects[array].elements.len() as i32))
        }
        (&Op::CheckCast(ty), _, &[Some(value)]) => {
            value.object().is_none_or(|id| is_a(image, id, ty)).then_some(value)
        }
        (&Op::InstanceOf(ty), _, &[Some(value)]) => {
            Some(value.object().is_some_and(|id| is_a(image, id, ty)).into())
        }
        (Op::Invoke(..), &(Action::Call(method) | Action::Dispatch(Site { method, .. })), _) => {
            if Implementation::of(&classes[method]) == Implementation::Nothing {
                return Some(Value::Null);
            }
            classes[method].annotations.marker("Fold")?;
            // The interpreter gives up if the method uses a receiver that is not known.
            let has_receiver = !classes[method].flags.is_static();
            let known = operands.iter().enumerate().map(|(index, value)| {
                value.or((has_receiver && index == 0).then_some(Value::Null))
            });
            image.evaluate(method, &known.collect::<Option<Vec<_>>>()?)
        }
        (op, ..) => {
            arithmetic::evaluate(op, &operands.iter().copied().collect::<Option<Vec<_>>>()?)
        }
    }
}
