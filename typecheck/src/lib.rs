//! The checker: the trusted core. It reads IL and knows no source language.
//!
//! A module that passes has these properties.
//!
//! - Every type is well kinded, and signatures, static data and named types have no free variable.
//! - Every value is defined once, and its definition dominates its uses. The same holds of the type
//!   variables that a function or an `open` binds.
//! - Every operand has exactly the type that its operation, edge or signature asks for. There is no
//!   subtyping and no cast.
//! - Records are made whole, only mutable fields are stored to, and no null is dereferenced.
//! - An element access that makes no test is in bounds, by the dominating tests ([`Ranges`]).
//! - Coercions are erased and, like the ancestry of tags, defined without cycles.
//!
//! What these rules cannot justify is in [`TRUSTED`].

mod body;
mod definitions;
mod error;
mod kinds;
mod ranges;
mod rules;
mod trusted;

pub use body::{ValueTypes, infer};
pub use error::{Error, Fault};
pub use ranges::Ranges;
pub use rules::type_of;
pub use trusted::TRUSTED;

use jflint_ir::{Body, Definitions, EntityRef, FuncId, GlobalId, Module, Place};
use rayon::prelude::*;

/// Checks a whole module, and reports the first error in the order of definition.
pub fn check(module: &Module) -> Result<(), Error> {
    check_definitions(&module.defs)?;
    in_parallel(&module.defs, module.defs.functions.len(), |checker, index| {
        let id = FuncId::new(index);
        checker.function(id, &module.bodies[id]).map(drop)
    })
}

/// Checks all but the bodies of functions.
pub fn check_definitions(defs: &Definitions) -> Result<(), Error> {
    Checker::new(defs).declarations()?;
    in_parallel(defs, defs.globals.len(), |checker, index| {
        let id = GlobalId::new(index);
        checker.global(id).map_err(|fault| fault.at(Place::Global(id)))
    })
}

fn in_parallel(
    defs: &Definitions,
    count: usize,
    check: impl Fn(&mut Checker, usize) -> Result<(), Error> + Sync + Send,
) -> Result<(), Error> {
    let results = (0..count).into_par_iter().map_init(|| Checker::new(defs), check);
    results.find_first(Result::is_err).unwrap_or(Ok(()))
}

/// Checks functions against definitions that have passed [`check_definitions`]. It remembers the
/// types that it has seen, so one for each thread is best.
pub struct Checker<'a> {
    defs: &'a Definitions,
    kinds: kinds::Kinds<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(defs: &'a Definitions) -> Checker<'a> {
        Checker { defs, kinds: kinds::Kinds::new(defs) }
    }

    /// Checks one body, and gives the types of its values.
    pub fn function(&mut self, id: FuncId, body: &Body) -> Result<ValueTypes, Error> {
        self.body(self.defs.functions[id].ty, body)
            .map_err(|(site, fault)| fault.at(site.within(id)))
    }
}
