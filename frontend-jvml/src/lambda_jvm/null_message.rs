//! The text of a `NullPointerException` that the JVM itself throws (JEP 358).
//!
//! The message says what failed and, by following the null operand back to the instruction that
//! pushed it, where the null came from.

use smallvec::SmallVec;

use crate::classes::{Classes, MethodId};
use crate::classfile::{
    ArrayElement, Bytecode, Code, Constant, Descriptor, Entry, FieldAccess, InvokeKind, JavaType,
    Method, MethodRef, Numeric, Primitive, Shuffle, SlotKind,
};

/// How many steps of an access path are shown.
const MAX_DETAIL: u32 = 5;

/// The messages of one method.
pub struct NullMessages<'a> {
    method: &'a Method,
    code: &'a Code,
    instructions: Vec<(u16, Bytecode)>,
    /// Before each instruction that can be reached.
    states: Vec<Option<State>>,
}

#[derive(Clone, Default)]
struct State {
    /// For each slot of the stack, the index of the one instruction that pushed it.
    sources: SmallVec<[Option<u16>; 6]>,
    /// Which of the first 64 locals have been stored to, and so no longer count as parameters.
    written: u64,
}

impl<'a> NullMessages<'a> {
    /// `None` for a method without valid code, and in a hidden class, where the JVM gives no text.
    pub fn of(classes: &'a Classes, id: MethodId) -> Option<Self> {
        let method = &classes[id];
        let code = method.code.as_ref().filter(|_| classes[id.class].host.is_none())?;
        let instructions = code.decode().ok()?;
        let mut messages =
            NullMessages { method, code, states: vec![None; instructions.len()], instructions };
        messages.trace_sources();
        Some(messages)
    }

    /// The message for a null operand of the instruction at `offset`.
    pub fn at(&self, offset: u16) -> Option<String> {
        let index = self.index_of(offset)?;
        let (mut text, depth) = failed_action(&self.instructions[index].1)?;
        if let Some(source) = self.source(index, depth)
            && let Some(path) = self.describe(index, depth, MAX_DETAIL)
        {
            let is_call = matches!(self.instructions[source].1, Bytecode::Invoke(..));
            let subject = if is_call { "the return value of " } else { "" };
            text += &format!(" because {subject}\"{path}\" is null");
        }
        Some(text)
    }

    fn index_of(&self, offset: u16) -> Option<usize> {
        self.instructions.binary_search_by_key(&offset, |i| i.0).ok()
    }

    /// Like HotSpot, this sweeps the code in order rather than seeking a fixed point.
    fn trace_sources(&mut self) {
        self.states[0] = Some(State::default());
        for handler in &self.code.handlers {
            if let Some(index) = self.index_of(handler.handler) {
                self.states[index] = Some(State { sources: [None][..].into(), written: 0 });
            }
        }
        let mut is_done = vec![false; self.instructions.len()];
        let mut progressed = true;
        while std::mem::take(&mut progressed) {
            for index in 0..is_done.len() {
                let Some(mut state) =
                    self.states[index].as_ref().filter(|_| !is_done[index]).cloned()
                else {
                    continue;
                };
                (is_done[index], progressed) = (true, true);
                let instruction = &self.instructions[index].1;
                self.step(&mut state, index as u16, instruction);
                let next = Some(index + 1)
                    .filter(|&next| instruction.falls_through() && next < is_done.len());
                let targets = instruction.targets().filter_map(|offset| self.index_of(offset));
                let successors: SmallVec<[usize; 2]> = next.into_iter().chain(targets).collect();
                for successor in successors.into_iter().filter(|&successor| !is_done[successor]) {
                    let mut merged = state.clone();
                    let earlier = self.states[successor].iter().flat_map(|state| &state.sources);
                    for (source, earlier) in merged.sources.iter_mut().zip(earlier) {
                        *source = source.filter(|_| source == earlier);
                    }
                    self.states[successor] = Some(merged);
                }
            }
        }
    }

    fn step(&self, state: &mut State, index: u16, instruction: &Bytecode) {
        let sources = &mut state.sources;
        let all = sources.len();
        match *instruction {
            Bytecode::Shuffle(Shuffle::Dup { count, under }) if count + under <= all => {
                let copy: SmallVec<[_; 2]> = sources[all - count..].into();
                sources.insert_from_slice(all - count - under, &copy);
            }
            Bytecode::Shuffle(Shuffle::Swap) if all >= 2 => sources.swap(all - 1, all - 2),
            _ => {
                let (popped, pushed) = self.stack_effect(instruction);
                sources.truncate(all.saturating_sub(popped));
                sources.extend(std::iter::repeat_n(Some(index), pushed));
            }
        }
        if let Bytecode::Store(kind, local @ ..64) = *instruction {
            state.written |= (if kind.is_wide() { 3 } else { 1 }) << local;
        }
    }

    /// How many slots an instruction pops and pushes. A cast leaves its operand's source alone.
    fn stack_effect(&self, instruction: &Bytecode) -> (usize, usize) {
        use Bytecode::*;
        let slots = |kind: SlotKind| 1 + usize::from(kind.is_wide());
        let number = |numeric: Numeric| slots(SlotKind::Numeric(numeric));
        let call = |descriptor: Descriptor, receiver: bool| {
            let result = descriptor.result().map_or(0, JavaType::slots);
            (descriptor.parameter_slots() + usize::from(receiver), result.into())
        };
        match *instruction {
            Constant(self::Constant::Long(_) | self::Constant::Double(_)) => (0, 2),
            Constant(_) | New(_) | Jsr(_) => (0, 1),
            LinkedConstant(_, ty) => (0, ty.slots().into()),
            Load(kind, _) => (0, slots(kind)),
            Store(kind, _) => (slots(kind), 0),
            ArrayLoad(element) => (2, slots(element.kind())),
            ArrayStore(element) => (2 + slots(element.kind()), 0),
            Shuffle(self::Shuffle::Pop(count)) => (count, 0),
            Binary(ty, op) => (number(ty) + if op.is_shift() { 1 } else { number(ty) }, number(ty)),
            Negate(ty) => (number(ty), number(ty)),
            Convert(from, to) => (number(from), number(Numeric::of(to))),
            Compare(how) => (2 * number(how.operands), 1),
            IfZero(..) | IfNull(..) | Switch { .. } | MonitorEnter | MonitorExit => (1, 0),
            IfInts(..) | IfSame(..) => (2, 0),
            Field(access, field) => {
                let (object, value) = (usize::from(!access.is_static()), field.ty.slots().into());
                if access.is_put() { (object + value, 0) } else { (object, value) }
            }
            Invoke(kind, method) => call(method.descriptor, kind != InvokeKind::Static),
            InvokeDynamic(index) => match *self.code.pool.get(index) {
                Entry::InvokeDynamic { descriptor, .. } => call(descriptor, false),
                _ => unreachable!("decoding checks the operand"),
            },
            NewArray(_, count) => (count.into(), 1),
            ArrayLength | InstanceOf(_) => (1, 1),
            Nop | Increment(..) | Shuffle(_) | Goto(_) | Ret(_) | Return(_) | Throw
            | CheckCast(_) => (0, 0),
        }
    }

    /// The instruction that pushed the slot `depth` below the top, before instruction `index`.
    fn source(&self, index: usize, depth: usize) -> Option<usize> {
        let sources = &self.states[index].as_ref()?.sources;
        sources[sources.len().checked_sub(depth + 1)?].map(usize::from)
    }

    /// That slot as a Java expression.
    fn describe(&self, index: usize, depth: usize, detail: u32) -> Option<String> {
        let source = self.source(index, depth).filter(|_| detail > 0)?;
        let (offset, ref instruction) = self.instructions[source];
        Some(match *instruction {
            Bytecode::Load(SlotKind::Reference | SlotKind::Numeric(Numeric::Int), local) => {
                let written = self.states[index].as_ref()?.written;
                self.local_name(offset, local, local < 64 && written >> local & 1 == 0)
            }
            Bytecode::Constant(Constant::Null) => "null".into(),
            // Larger ones come from `ldc`, which HotSpot does not describe.
            Bytecode::Constant(Constant::Int(value @ -32768..=32767)) => value.to_string(),
            Bytecode::ArrayLoad(
                ArrayElement::Reference | ArrayElement::Primitive(Primitive::Int),
            ) => {
                let part =
                    |depth, detail| self.describe(source, depth, detail).unwrap_or("...".into());
                format!("{}[{}]", part(1, detail - 1), part(0, detail))
            }
            Bytecode::Field(FieldAccess::GetStatic, field) => {
                format!("{}.{}", class_name(JavaType::Class(field.class)), field.name)
            }
            Bytecode::Field(_, field) => match self.describe(source, 0, detail - 1) {
                Some(object) => format!("{object}.{}", field.name),
                None => field.name.to_string(),
            },
            Bytecode::Invoke(_, method) => method_name(&method),
            _ => return None,
        })
    }

    fn local_name(&self, offset: u16, local: u16, is_unchanged: bool) -> String {
        let named = self.code.local_variables.iter().find(|variable| {
            variable.slot == local
                && offset.checked_sub(variable.start).is_some_and(|at| at <= variable.length)
        });
        if let Some(variable) = named {
            return variable.name.to_string();
        }
        let mut end = u16::from(!self.method.flags.is_static());
        if is_unchanged && local < end {
            return "this".into();
        }
        for (number, parameter) in (1..).zip(self.method.descriptor.parameters()) {
            end += parameter.slots();
            if is_unchanged && local < end {
                return format!("<parameter{number}>");
            }
        }
        format!("<local{local}>")
    }
}

/// What an instruction cannot do to null, and how deep in the stack that operand is.
fn failed_action(instruction: &Bytecode) -> Option<(String, usize)> {
    let elements = |element| match element {
        ArrayElement::Primitive(Primitive::Byte) => "byte/boolean",
        ArrayElement::Primitive(primitive) => primitive.keyword(),
        ArrayElement::Reference => "object",
    };
    Some(match *instruction {
        Bytecode::ArrayLoad(element) => {
            (format!("Cannot load from {} array", elements(element)), 1)
        }
        Bytecode::ArrayStore(element) => (
            format!("Cannot store to {} array", elements(element)),
            2 + usize::from(element.kind().is_wide()),
        ),
        Bytecode::ArrayLength => ("Cannot read the array length".into(), 0),
        Bytecode::Throw => ("Cannot throw exception".into(), 0),
        Bytecode::MonitorEnter => ("Cannot enter synchronized block".into(), 0),
        Bytecode::MonitorExit => ("Cannot exit synchronized block".into(), 0),
        Bytecode::Field(FieldAccess::GetField, field) => {
            (format!("Cannot read field \"{}\"", field.name), 0)
        }
        Bytecode::Field(FieldAccess::PutField, field) => {
            (format!("Cannot assign field \"{}\"", field.name), field.ty.slots().into())
        }
        Bytecode::Invoke(kind, method) if kind != InvokeKind::Static && method.name != "<init>" => {
            (
                format!("Cannot invoke \"{}\"", method_name(&method)),
                method.descriptor.parameter_slots(),
            )
        }
        _ => return None,
    })
}

fn class_name(class: JavaType) -> String {
    match class.binary_name().as_str() {
        "java.lang.Object" => "Object".into(),
        "java.lang.String" => "String".into(),
        name => name.into(),
    }
}

fn method_name(method: &MethodRef) -> String {
    // Among parameters HotSpot shortens by prefix, so `StringBuilder` loses its package too.
    let shorten = |parameter: &JavaType| {
        let name = parameter.to_string();
        let is_familiar =
            name.starts_with("java.lang.Object") || name.starts_with("java.lang.String");
        if is_familiar { name["java.lang.".len()..].to_owned() } else { name }
    };
    let parameters: Vec<_> = method.descriptor.parameters().iter().map(shorten).collect();
    format!("{}.{}({})", class_name(method.class), method.name, parameters.join(", "))
}
