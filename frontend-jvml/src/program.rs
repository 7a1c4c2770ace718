//! A whole Java program: what its entry points reach, ready to be printed, explained or lowered.

use jflint_ir::{FuncId, Module};

use crate::classes::*;
use crate::classpath::Error;
use crate::image::{Image, Value};
use crate::lambda_jvm;
use crate::link::{Linker, synthetic};
use crate::lower::{Export, Lowering};
use crate::reach::{Cause, Reach};
use crate::vm::{Vm, known_class, known_method};

/// HotSpot's default for the main thread. Compiled frames are no larger than its own.
const STACK_BYTES: u64 = 8 << 20;

#[derive(Clone, Default)]
pub struct Settings {
    /// System properties that the program starts with, beyond the JDK's own.
    pub properties: Vec<(String, String)>,
    /// Whether the `assert` statements of the class path are enabled.
    pub assertions: bool,
    /// What to keep for look-up by name: `a.b.C`, the package `a.b.*`, or resources `dir/*.txt`.
    pub includes: Vec<String>,
}

pub enum Entry {
    /// The program starts at the `main` method of this class, given by its internal name.
    Main(Name),
    /// Another language starts the program, and calls these.
    Embedded(Vec<Call>),
}

/// A function that another front end has declared, for this one to define.
///
/// With `Bytes = {[mut i8]}`, which is UTF-8, and `Strings = {[mut Bytes?]}`, it is a
/// `fn() -> Strings?`, or a `fn(Strings) -> Strings?` if it runs `main`. The result is null, or the
/// class name and the message of what Java threw.
pub struct Call {
    /// An internal name.
    pub class: Name,
    /// Whether to call the class's `main` after initialising it.
    pub runs_main: bool,
    pub function: FuncId,
}

/// What a [`Program`] borrows.
pub struct Compiler<'c> {
    linker: Linker<'c>,
    vm: Vm,
    settings: Settings,
}

pub struct Program<'a> {
    image: Image<'a>,
    reach: Reach<'a>,
    exports: Vec<Export>,
}

impl<'c> Compiler<'c> {
    pub fn new(classes: &'c Classes, mut settings: Settings) -> Compiler<'c> {
        let home = classes.jdk().home().to_string_lossy().into_owned();
        settings
            .properties
            .splice(..0, [("java.home".into(), home), ("os.name".into(), "Linux".into())]);
        Compiler { linker: Linker::new(classes), vm: Vm::new(classes), settings }
    }

    /// Finds what is reachable. `progress` is told the count of methods from time to time.
    pub fn analyse(&self, entry: Entry, progress: &dyn Fn(usize)) -> Result<Program<'_>, Error> {
        let classes = self.linker.classes;
        let mut image = Image::new(&self.linker, &self.vm, &self.settings);
        let mut reach = Reach::new(&self.linker, &self.vm, &mut image);
        let (launcher, starts) = match entry {
            Entry::Main(class) => ("jflint/Launcher", vec![(class, true, None)]),
            Entry::Embedded(calls) => (
                "jflint/Embedding",
                calls
                    .iter()
                    .map(|call| (call.class, call.runs_main, Some(call.function)))
                    .collect(),
            ),
        };
        let method = known_method(classes, known_class(classes, launcher), "launch");
        let mut exports = Vec::new();
        for (name, runs_main, function) in starts {
            let start = image.singleton(self.start(name, runs_main)?);
            reach.value(Value::Ref(start), Cause::Root);
            reach.call(&mut image, method, Cause::Root);
            exports.push(Export { function, method, start });
        }
        reach.close(&mut image, progress);
        match image.error.take() {
            Some(error) => Err(error),
            None => Ok(Program { image, reach, exports }),
        }
    }

    fn start(&self, name: Name, runs_main: bool) -> Result<ClassId, Error> {
        let classes = self.linker.classes;
        let refuse = |error| Error(format!("cannot load the class {}: {error}", name.dotted()));
        let class = classes
            .load(name)
            .and_then(|id| self.linker.verify(id).map(|()| id))
            .map_err(refuse)?;
        let main = runs_main.then(|| Main::of(classes, class)).transpose().map_err(Error)?;
        synthetic::start(classes, class, main).map_err(refuse)
    }
}

impl Program<'_> {
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.reach.warnings.iter().map(String::as_str)
    }

    /// The calls that make a method reachable, from the entry on; `None` if it is not.
    pub fn why(&self, method: &str) -> Option<Vec<String>> {
        self.reach.why(method)
    }

    /// The λJVM of every reachable method.
    pub fn print_jvml(&self) -> String {
        let bodies =
            self.reach.methods.iter().filter_map(|method| method.code.as_ref()?.as_ref().ok());
        bodies
            .map(|folded| lambda_jvm::print(self.reach.classes, folded.body()))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// Adds the program to a module, which may hold another language's code.
    pub fn lower(mut self, module: &mut Module) {
        module.defs.stack_bytes.get_or_insert(STACK_BYTES);
        let code = self.reach.take_code();
        let mut lowering = Lowering::new(&self.reach, code, &mut self.image, module);
        self.exports.iter().for_each(|&export| lowering.export(export));
        lowering.finish();
    }
}
