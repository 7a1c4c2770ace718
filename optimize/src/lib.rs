//! The passes over jflint's IL, and the order in which they run.
//!
//! A well-typed module goes in, and one that means the same and has passed the checker comes out.
//! This crate depends on no front end and knows no source language.

mod analysis;
mod bounds;
mod budget;
mod clean;
mod devirtualise;
mod escape;
mod fuse;
mod inline;
mod intern;
mod loops;
mod prune;
mod select;
mod simplify;
mod specialise;
mod ssa;
mod thread;
mod unshare;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use jflint_ir::{Body, Definitions, FuncId, Module, Place};
use rayon::prelude::*;

/// Every pass, in order. A pass may stand here more than once.
const PASSES: &[Pass] = &[
    // First, so that the other passes see the representation of every value.
    Pass { name: "specialise", required: true, run: specialise::run },
    // No time is spent on what is never called, and it does not count as a caller.
    Pass { name: "prune", required: false, run: prune::run },
    // Gives each caller its own copy of the small functions that objects merely pass through, so
    // that the next pass can tell them apart.
    Pass { name: "simplify", required: false, run: inline::small_calls },
    // Makes calls direct, and finds the hot functions: the inliner's order and policy need both.
    Pass { name: "devirtualise", required: false, run: devirtualise::run },
    Pass { name: "prune", required: false, run: prune::run },
    // Pruning may have removed the last thread, and an atomic access hides loads from the inliner.
    Pass { name: "unshare", required: false, run: unshare::run },
    // Needs the guards that name a pipeline's source, and callees that inlining has not yet swollen.
    Pass { name: "fuse", required: false, run: fuse::run },
    Pass { name: "inline", required: false, run: inline::run },
    Pass { name: "prune", required: false, run: prune::run },
    // After inlining, since a loop with two versions is too large to inline.
    Pass { name: "loops", required: false, run: loops::run },
    // Until now, a box that is only opened again could still be removed.
    Pass { name: "intern", required: true, run: intern::run },
    // Late: any change to a body may hide the reason why an index is in bounds.
    Pass { name: "bounds", required: false, run: bounds::run },
    // Needs the loops that `bounds` leaves without tests, and proves again what it changes.
    Pass { name: "unroll", required: false, run: loops::unroll::run },
];

struct Pass {
    name: &'static str,
    /// Whether the back end relies on it: it then runs at `-O0` too, and cannot be disabled.
    required: bool,
    run: fn(&mut Module),
}

/// Changes every body, in parallel.
fn for_each_body(module: &mut Module, change: impl Fn(&Definitions, &mut Body) + Sync) {
    let bodies = module.bodies.values_mut().into_slice();
    bodies.par_iter_mut().for_each(|body| change(&module.defs, body));
}

/// Stops a pass that was about to write an ill-typed operation.
fn ill_typed(fault: jflint_typecheck::Fault) -> ! {
    resume_unwind(Box::new(fault))
}

fn too_large(message: String) -> ! {
    resume_unwind(Box::new(Abandoned::TooLarge(message)))
}

/// The payload with which [`run`] unwinds when a pass cannot finish.
pub enum Abandoned {
    /// In this pass.
    Panicked(&'static str),
    /// The input is past a limit, which the text names.
    TooLarge(String),
}

/// What `--dump-after` and errors call the stage before the first pass.
pub const FRONT_END: &str = "frontend";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    O0,
    #[default]
    O2,
}

/// When the checker runs. It always runs at the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verify {
    #[default]
    Each,
    Final,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub level: Level,
    pub verify: Verify,
    pub dump_after: Vec<String>,
    pub disabled: Vec<String>,
}

impl Options {
    /// Says what is wrong with the names of passes, if anything is.
    pub fn validate(&self) -> Result<(), String> {
        let find = |name: &String| {
            PASSES.iter().find(|pass| pass.name == name).ok_or_else(|| {
                format!("there is no pass `{name}`; the passes are: {}", pass_names().join(", "))
            })
        };
        for name in self.dump_after.iter().filter(|name| *name != FRONT_END) {
            find(name)?;
        }
        for name in &self.disabled {
            if find(name)?.required {
                return Err(format!("the pass `{name}` is required, so it cannot be disabled"));
            }
        }
        Ok(())
    }

    fn selects(&self, pass: &Pass) -> bool {
        pass.required || self.level == Level::O2 && !self.disabled.iter().any(|n| n == pass.name)
    }
}

/// The name of each pass, in the order of first appearance.
pub fn pass_names() -> Vec<&'static str> {
    let mut names = Vec::new();
    for pass in PASSES {
        if !names.contains(&pass.name) {
            names.push(pass.name);
        }
    }
    names
}

/// A pass, which does not check its own result.
pub type Step = fn(&mut Module);

/// The passes that [`run`] would run, with their names, for a search among them.
pub fn steps(options: &Options) -> impl Iterator<Item = (&'static str, Step)> {
    PASSES.iter().filter(|pass| options.selects(pass)).map(|pass| (pass.name, pass.run))
}

/// Every function, after those that it names except where they form a cycle.
pub fn callees_first(module: &Module) -> Vec<FuncId> {
    analysis::CallGraph::of(module).postorder()
}

/// Hears how [`run`] gets on.
pub trait Observer {
    /// A pass, or the checker, starts; whatever came before has ended.
    fn stage(&mut self, _name: &str) {}

    /// The module after a pass that [`Options::dump_after`] names.
    fn dump(&mut self, _pass: &str, _module: &Module) {}
}

impl Observer for () {}

/// The checker refused the module, which is a bug in jflint.
#[derive(Debug)]
pub struct IllTyped {
    /// Unknown if several stages ran since the last check.
    pub pass: Option<&'static str>,
    pub description: String,
}

impl fmt::Display for IllTyped {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.pass {
            Some(FRONT_END) => write!(f, "the front end produced ill-typed IL")?,
            Some(pass) => write!(f, "the pass `{pass}` produced ill-typed IL")?,
            None => write!(f, "the final IL is ill-typed (--verify=each finds the pass at fault)")?,
        }
        write!(f, ": {}", self.description)
    }
}

impl std::error::Error for IllTyped {}

pub fn run(
    module: &mut Module,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<(), IllTyped> {
    run_passes(PASSES, module, options, observer)
}

fn run_passes(
    passes: &[Pass],
    module: &mut Module,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<(), IllTyped> {
    let mut passes = passes.iter().filter(|pass| options.selects(pass)).peekable();
    let mut latest = FRONT_END;
    loop {
        if options.dump_after.iter().any(|name| name == latest) {
            observer.dump(latest, module);
        }
        let each = options.verify == Verify::Each;
        if each || passes.peek().is_none() {
            observer.stage("type check");
            jflint_typecheck::check(module).map_err(|error| IllTyped {
                pass: (each || latest == FRONT_END).then_some(latest),
                description: error.describe(module),
            })?;
        }
        let Some(pass) = passes.next() else {
            return Ok(());
        };
        observer.stage(pass.name);
        // A pass that derives types as it goes may meet its own fault before the checker does.
        catch_unwind(AssertUnwindSafe(|| (pass.run)(module))).map_err(|panic| {
            let fault = panic.downcast().unwrap_or_else(|other| match other.is::<Abandoned>() {
                true => resume_unwind(other),
                false => resume_unwind(Box::new(Abandoned::Panicked(pass.name))),
            });
            let error = jflint_typecheck::Error { place: Place::Module, fault: *fault };
            IllTyped { pass: each.then_some(pass.name), description: error.describe(module) }
        })?;
        latest = pass.name;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives the first function the body of the second, which returns another type.
    fn miscompile(module: &mut Module) {
        let ids: Vec<_> = module.bodies.keys().collect();
        module.bodies[ids[0]] = module.bodies[ids[1]].clone();
    }

    fn outcome(options: Options) -> Result<(), Option<&'static str>> {
        let function =
            |ty| format!("fn @{ty} : fn() -> {ty} = {{\nb0:\nv0 = {ty} 0\nreturn(v0)\n}}\n");
        let text = format!("jflint_il 1\n{}{}", function("i32"), function("i64"));
        let passes = [
            Pass { name: "faulty", required: false, run: miscompile },
            Pass { name: "sound", required: true, run: |_| {} },
        ];
        let (mut module, _) = jflint_ir::text::parse(&text).unwrap();
        run_passes(&passes, &mut module, &options, &mut ()).map_err(|error| error.pass)
    }

    #[test]
    fn a_pass_that_breaks_typing_is_caught_and_named() {
        assert_eq!(outcome(Options::default()), Err(Some("faulty")));
        assert_eq!(outcome(Options { verify: Verify::Final, ..Options::default() }), Err(None));
        assert_eq!(outcome(Options { level: Level::O0, ..Options::default() }), Ok(()));
        assert_eq!(
            outcome(Options { disabled: vec!["faulty".into()], ..Options::default() }),
            Ok(())
        );
    }
}
