//! The Basis Library's sources, which are built into the compiler.
//!
//! A top-level name that ends in an underscore is private to the Basis.

use crate::elaborate::{Elaborator, Env};
use crate::source::{Severity, Sources};
use std::rc::Rc;

/// The name by which `.mlb` files include it.
pub const PATH: &str = "$(SML_LIB)/basis/basis.mlb";

macro_rules! files {
    ($($name:literal)*) => {
        &[$((concat!("basis/", $name), include_str!(concat!("../basis/", $name)))),*]
    };
}

/// In order of dependence.
const FILES: &[(&str, &str)] = files! {
    "primitives.sml" "general.sml" "list.sml"
    "sequences.sml" "sequences.sig" "sequence-structures.sml" "array2.sml"
    "string-cvt.sml" "text.sig" "text.sml"
    "numbers.sig" "integers.sml" "magnitude.sml" "int-inf.sml" "words.sml"
    "system.sml" "decimal.sml" "real.sig" "real.sml" "overloads.sml" "bytes.sml"
    "time.sml" "date.sml" "os.sig" "path.sml" "os.sml"
    "io.sig" "prim-io.sml" "stream-io.sml" "io.sml" "java.sml" "c.sml" "top-level.sml"
};

/// Gives what programs see of the Basis, and the structure `Runtime_` that the compiler uses.
pub fn elaborate(sources: &mut Sources, elaborator: &mut Elaborator) -> (Rc<Env>, Rc<Env>) {
    for (name, text) in FILES {
        let file = sources.add((*name).into(), text.as_bytes().into(), true);
        if let Some(fault) = elaborator.file(&file).err().or_else(|| elaborator.warnings.pop()) {
            panic!("the Basis is faulty: {}", sources.render(&fault, Severity::Error));
        }
    }
    let mut env = elaborator.scope.pop();
    let runtime = env.structures["Runtime_"].clone();
    env.values.retain(|name, _| !name.ends_with('_'));
    env.types.retain(|name, _| !name.ends_with('_'));
    env.structures.retain(|name, _| !name.ends_with('_'));
    env.signatures.retain(|name, _| !name.ends_with('_'));
    env.functors.retain(|name, _| !name.ends_with('_'));
    (Rc::new(env), runtime)
}
