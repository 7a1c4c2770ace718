//! Finds the pass and the function at which an optimised program starts to go wrong.
//!
//! The passes run one at a time, and the program is tried after each. No pass but `prune` changes a
//! function's number or type, so a program can mix bodies from before and after the faulty one.

use jflint_backend::{self as backend, Linker};
use jflint_ir::{EntityRef, FuncId, Module};
use jflint_optimize as optimize;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::pipeline;
use crate::progress::Progress;
use crate::run::Executable;

pub struct Search<'a> {
    pub options: &'a Options,
    pub progress: &'a Progress,
    /// Runs a build of the program.
    pub is_right: &'a dyn Fn(&Executable) -> Result<bool>,
}

impl Search<'_> {
    /// Says what is at fault, given the front end's output.
    pub fn run(&self, mut module: Module) -> Result<String> {
        let options = pipeline::pass_options(self.options);
        let mut steps = optimize::steps(&options);
        steps.next().into_iter().for_each(|(_, specialise)| specialise(&mut module));
        if !self.works(&module, 0, "-O0")? {
            return Ok("the difference is there at -O0 too, so no optimisation causes it".into());
        }
        for (name, pass) in steps {
            let before = module.clone();
            pass(&mut module);
            if !self.works(&module, 0, name)? {
                let culprit = self.changed_function(&before, &module, name)?;
                return Ok(blame(&format!("the pass `{name}`"), culprit, &module));
            }
        }
        let works = |count| self.works(&module, count, "the back end's optimisations");
        if works(module.bodies.len())? {
            return Ok(
                "the difference did not come again, so the program may vary by itself".into()
            );
        }
        let culprit = first_failure(module.bodies.len(), works)?;
        Ok(blame("the back end's optimisation", Some(FuncId::new(culprit)), &module))
    }

    /// The function whose new body spoils the program, if the pass changed only bodies.
    fn changed_function(
        &self,
        before: &Module,
        after: &Module,
        pass: &str,
    ) -> Result<Option<FuncId>> {
        let counts = |module: &Module| (module.bodies.len(), module.defs.globals.len());
        if counts(before) != counts(after) {
            return Ok(None);
        }
        // A caller may have inlined the fault, so it comes after its callees.
        let order = optimize::callees_first(before);
        let works = |count| {
            let mut mixed = after.clone();
            order[count..].iter().for_each(|&id| mixed.bodies[id] = before.bodies[id].clone());
            self.works(&mixed, 0, pass)
        };
        Ok(Some(order[first_failure(order.len(), works)?]))
    }

    /// Tries the module, finished by the required passes after the first, and with the back end's
    /// optimisations for its first `optimised` functions.
    fn works(&self, module: &Module, optimised: usize, stage: &str) -> Result<bool> {
        self.progress.show(&format!("bisecting: {stage}"));
        jflint_typecheck::check(module).map_err(|error| {
            Failure::Bug(format!("the IL after {stage} is ill-typed: {}", error.describe(module)))
        })?;
        let required = optimize::Options { level: optimize::Level::O0, ..Default::default() };
        let mut module = module.clone();
        optimize::steps(&required).skip(1).for_each(|(_, pass)| pass(&mut module));
        let options = pipeline::backend_options(self.options)?;
        let object = backend::object_in_part(&module, &options, &|id| id.index() < optimised)?;
        let bytes = pipeline::link(&Linker::find(options.target)?, &object, self.options, &[])?;
        (self.is_right)(&Executable::install(&bytes, options.target)?)
    }
}

/// The index of the function at fault. The program works with no function changed, and not with all
/// `count` of them.
fn first_failure(count: usize, works: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let (mut good, mut bad) = (0, count);
    while bad - good > 1 {
        let middle = good.midpoint(bad);
        *(if works(middle)? { &mut good } else { &mut bad }) = middle;
    }
    Ok(good)
}

fn blame(stage: &str, function: Option<FuncId>, module: &Module) -> String {
    let place = function.map(|id| format!(", in the function {}", module.defs.functions[id].name));
    format!("-O0 has no difference; it first appears after {stage}{}", place.unwrap_or_default())
}
