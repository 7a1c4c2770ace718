//! λJVM as text, for people to read.

use std::fmt::{self, Display, Formatter};

use super::{ArrayElement, Body, Constant, Edge, Op, Terminator, Test, Type, Value};
use crate::classes::{Classes, JavaType};

pub fn print(classes: &Classes, body: &Body) -> String {
    format!("method {} {{\n{body}}}\n", classes.method_name(body.method))
}

fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The name of an enum's variant, in lower case.
fn word(variant: impl fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

impl Display for Body {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let typed = |value: Value| format!("{value}: {}", self.types[value]);
        for (id, block) in &self.blocks {
            writeln!(f, "{id}({}):", commas(block.parameters.iter().copied().map(typed)))?;
            for handler in &block.handlers {
                let caught = handler.catch_type.map_or("any".into(), |name| name.dotted());
                writeln!(f, "    catch {caught} -> {}", handler.edge)?;
            }
            for instruction in &block.instructions {
                let result = instruction.result.map_or(String::new(), |value| typed(value) + " = ");
                let text = format!("{result}{} {}", instruction.op, commas(&instruction.operands));
                writeln!(f, "    {}", text.trim_end())?;
            }
            writeln!(f, "    {}", block.terminator)?;
        }
        Ok(())
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Type::Ref(members) if members.len() == 1 => members[0].fmt(f),
            Type::Ref(members) => write!(f, "{{{}}}", commas(members)),
            Type::Uninit(class) => write!(f, "uninit {}", class.dotted()),
            Type::UninitThis => f.write_str("uninit this"),
            _ => f.write_str(&word(self)),
        }
    }
}

impl Display for Edge {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}({})", self.target, commas(&self.arguments))
    }
}

impl Display for Op {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let element = |element: &ArrayElement| match element {
            ArrayElement::Primitive(primitive) => primitive.keyword(),
            ArrayElement::Reference => "ref",
        };
        match self {
            Op::Constant(Constant::Null) => write!(f, "null"),
            Op::Constant(Constant::Int(value)) => write!(f, "{value}"),
            Op::Constant(Constant::Long(value)) => write!(f, "{value}L"),
            Op::Constant(Constant::Float(value)) => write!(f, "{value:?}f"),
            Op::Constant(Constant::Double(value)) => write!(f, "{value:?}"),
            Op::Constant(Constant::String(units)) => {
                write!(f, "{:?}", String::from_utf16_lossy(units))
            }
            Op::Constant(Constant::Class(ty)) => write!(f, "{ty}.class"),
            Op::Binary(_, op) => f.write_str(&word(op)),
            Op::Negate(_) => write!(f, "neg"),
            Op::Convert(_, to) => write!(f, "to_{}", to.keyword()),
            Op::Compare(how) => f.write_str(["cmpl", "cmp", "cmpg"][(how.unordered + 1) as usize]),
            Op::New(class) => write!(f, "new {}", class.dotted()),
            Op::Initialize(constructor) => write!(f, "initialize {constructor}"),
            Op::NewArray(array) => write!(f, "newarray {}", JavaType::Array(*array)),
            Op::ArrayLoad(kind) => write!(f, "load_{}", element(kind)),
            Op::ArrayStore(kind) => write!(f, "store_{}", element(kind)),
            Op::Field(access, field) => write!(f, "{} {field}", word(access)),
            Op::Invoke(kind, method) => write!(f, "invoke{} {method}", word(kind)),
            Op::CheckCast(ty) => write!(f, "checkcast {ty}"),
            Op::InstanceOf(ty) => write!(f, "instanceof {ty}"),
            Op::ArrayLength | Op::MonitorEnter | Op::MonitorExit => f.write_str(&word(self)),
            Op::Singleton(class) => write!(f, "singleton {}", class.dotted()),
            Op::Unsupported(what) => write!(f, "unsupported {what:?}"),
        }
    }
}

impl Display for Terminator {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Terminator::Jump(edge) => write!(f, "jump {edge}"),
            Terminator::Branch { test, then, otherwise } => {
                let test = match test {
                    Test::Ints(condition, a, b) => format!("{} {a}, {b}", word(condition)),
                    Test::Same(a, b) => format!("same {a}, {b}"),
                    Test::IsNull(value) => format!("null {value}"),
                };
                write!(f, "if {test} then {then} else {otherwise}")
            }
            Terminator::Switch { value, cases, default } => {
                let cases = commas(cases.iter().map(|(key, edge)| format!("{key} -> {edge}")));
                write!(f, "switch {value} [{cases}] else {default}")
            }
            Terminator::Return(None) => write!(f, "return"),
            Terminator::Return(Some(value)) => write!(f, "return {value}"),
            Terminator::Throw(value) => write!(f, "throw {value}"),
        }
    }
}
