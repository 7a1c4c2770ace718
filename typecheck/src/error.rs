//! What the checker reports.

use jflint_ir::text::Printer;
use jflint_ir::{Module, Place, Type};

#[derive(Clone, Debug)]
pub struct Error {
    pub place: Place,
    pub fault: Fault,
}

#[derive(Clone, Debug)]
pub enum Fault {
    Mismatch {
        expected: Type,
        found: Type,
    },
    /// The type is not of the sort that is described.
    Unsuitable {
        expected: &'static str,
        found: Type,
    },
    Other(String),
}

pub(crate) type Checked<T = ()> = Result<T, Fault>;

impl Fault {
    pub(crate) fn at(self, place: Place) -> Error {
        Error { place, fault: self }
    }
}

impl From<&str> for Fault {
    fn from(message: &str) -> Fault {
        Fault::Other(message.into())
    }
}

pub(crate) fn equal(expected: Type, found: Type) -> Checked {
    if expected == found { Ok(()) } else { Err(Fault::Mismatch { expected, found }) }
}

pub(crate) fn unsuitable<T>(expected: &'static str, found: Type) -> Checked<T> {
    Err(Fault::Unsuitable { expected, found })
}

pub(crate) fn require(holds: bool, expected: &'static str, found: Type) -> Checked {
    if holds { Ok(()) } else { unsuitable(expected, found) }
}

pub(crate) fn ensure(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

pub(crate) fn count(what: &str, expected: usize, found: usize) -> Checked {
    if expected == found {
        return Ok(());
    }
    Err(Fault::Other(format!("expected {expected} {what}, found {found}")))
}

/// Checks a list of operands or arguments, type by type.
pub(crate) fn all_equal(expected: impl ExactSizeIterator<Item = Type>, found: &[Type]) -> Checked {
    count("operands", expected.len(), found.len())?;
    expected.zip(found).try_for_each(|(expected, &found)| equal(expected, found))
}

impl Error {
    /// The fault with its types in short form, and the definition and instruction that hold it.
    pub fn describe(&self, module: &Module) -> String {
        let defs = &module.defs;
        let mut printer = Printer::new(defs);
        let fault = match self.fault {
            Fault::Mismatch { expected, found } => {
                let expected = printer.short_type(expected);
                format!("expected {expected}, found {}", printer.short_type(found))
            }
            Fault::Unsuitable { expected, found } => {
                format!("expected {expected}, found {}", printer.short_type(found))
            }
            Fault::Other(ref message) => message.clone(),
        };
        let place = match self.place {
            Place::Module => return fault,
            Place::Type(name) => format!("type {name}"),
            Place::Global(id) => defs.globals[id].name.to_string(),
            Place::Function(id) => defs.functions[id].name.to_string(),
            Place::Block(id, block) => format!("{}, at {block}", defs.functions[id].name),
            Place::Inst(id, block, index) => {
                let inst = printer.instruction(&module.bodies[id].blocks[block], index);
                format!("{}, at {block}: {inst}", defs.functions[id].name)
            }
        };
        format!("{fault}\n  in {place}")
    }
}
