//! Java as input: finds the JDK, the class path and the main class, and runs the front end.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use jflint_frontend_jvml::classes::{Classes, ErrorClass, LinkageError, Main, Name, Support};
use jflint_frontend_jvml::classfile::ClassFile;
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use jflint_frontend_jvml::lambda_jvm::verify_class;
use jflint_frontend_jvml::{Compiler, Entry, Program, Settings};
use jflint_ir::Module;
use tempfile::TempDir;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use crate::{javac, run};

pub enum JavaInput {
    /// `a.b.C` or `a/b/C`.
    MainClass(String),
    Jar(PathBuf),
    ClassFile(PathBuf),
    Sources(Vec<PathBuf>),
}

/// A class path with a main class that can be started.
pub struct Application {
    classes: Classes,
    main: Name,
    /// What `javac` wrote.
    _compiled: Option<TempDir>,
}

/// The classes of `-cp`, for a program in another language that calls Java.
pub fn open_class_path(options: &Options) -> Result<Classes> {
    let jdk = Jdk::find(options.jdk.as_deref())?;
    let class_path = user_class_path(&jdk, options)?;
    universe(jdk, class_path)
}

fn universe(jdk: Jdk, class_path: ClassPath) -> Result<Classes> {
    let support = Support::for_jdk(&jdk)?;
    Ok(Classes::new(jdk, class_path, &support)?)
}

/// The class path as written: `-cp`, or else `CLASSPATH`.
fn stated_list(options: &Options) -> Option<OsString> {
    options.class_path.clone().or_else(|| std::env::var_os("CLASSPATH"))
}

fn user_class_path(jdk: &Jdk, options: &Options) -> Result<ClassPath> {
    let mut class_path = ClassPath::new(jdk);
    class_path.add_list(&stated_list(options).unwrap_or(".".into()))?;
    Ok(class_path)
}

/// `first`, if any, and then the stated class path, if any.
fn class_path_after(jdk: &Jdk, first: Option<&Path>, options: &Options) -> Result<ClassPath> {
    let mut class_path = ClassPath::new(jdk);
    first.map_or(Ok(()), |first| class_path.add(first))?;
    stated_list(options).map_or(Ok(()), |list| class_path.add_list(&list))?;
    Ok(class_path)
}

impl Application {
    pub fn open(input: &JavaInput, options: &Options) -> Result<Application> {
        let jdk = Jdk::find(options.jdk.as_deref())?;
        let internal = |name: &str| Name::new(&name.replace('.', "/"));
        let mut compiled = None;
        let (class_path, main) = match input {
            JavaInput::MainClass(name) => (user_class_path(&jdk, options)?, internal(name)),
            JavaInput::Jar(path) => {
                let (mut class_path, main) = ClassPath::of_application(&jdk, path)?;
                options.class_path.iter().try_for_each(|list| class_path.add_list(list))?;
                (class_path, internal(&main))
            }
            JavaInput::ClassFile(path) => {
                let (root, main) = package_root(&jdk, path)?;
                (class_path_after(&jdk, Some(&root), options)?, main)
            }
            JavaInput::Sources(paths) => {
                let folder = compiled.insert(run::temporary_folder()?).path();
                let main =
                    javac::compile(&jdk, paths, &class_path_after(&jdk, None, options)?, folder)?;
                (class_path_after(&jdk, Some(folder), options)?, main)
            }
        };
        let application =
            Application { classes: universe(jdk, class_path)?, main, _compiled: compiled };
        application.check_main_class()?;
        Ok(application)
    }

    /// What the JVM's launcher would refuse stops the build.
    fn check_main_class(&self) -> Result<()> {
        let (classes, main) = (&self.classes, self.main);
        let id = classes.load(main).map_err(|error| self.cannot_load(main, &error))?;
        let interfaces = classes[id].all_interfaces.iter().map(|&interface| &classes[interface]);
        let supertypes: Vec<_> = classes.ancestry(id).chain(interfaces).collect();
        for class in supertypes.iter().filter(|class| !class.is_trusted()) {
            verify_class(classes, class.id)
                .map_err(|error| self.cannot_load(class.name, &error))?;
        }
        Main::of(classes, id).map(drop).map_err(|message| self.about(main, message))
    }

    /// `culprit` is the main class or a supertype.
    fn cannot_load(&self, culprit: Name, error: &LinkageError) -> Failure {
        let main = self.main.dotted();
        if error.class != ErrorClass::NoClassDefFound || self.main != &*error.message {
            return self.about(culprit, format!("cannot load the main class {main}: {error}"));
        }
        let paths: Vec<_> =
            self.classes.class_path().paths().map(|p| p.display().to_string()).collect();
        Failure::Input(match paths.is_empty() {
            true => format!("cannot find the main class {main}: nothing on the class path exists"),
            false => format!("cannot find the main class {main} in {}", paths.join(", ")),
        })
    }

    fn about(&self, class: Name, message: String) -> Failure {
        match self.classes.location(class) {
            Some(location) => Failure::Input(format!("{location}: {message}")),
            None => Failure::Input(message),
        }
    }

    /// Runs the same program on the JDK's own JVM.
    pub fn reference_command(&self, options: &Options) -> Result<Command> {
        let class_path =
            std::env::join_paths(self.classes.class_path().paths()).map_err(Failure::input)?;
        let mut java = Command::new(self.classes.jdk().tool("java")?);
        java.args(options.properties.iter().map(|(key, value)| format!("-D{key}={value}")));
        java.args(options.enable_assertions.then_some("-ea"));
        java.arg("-cp").arg(class_path).arg(self.main.dotted());
        Ok(java)
    }

    pub fn print_jvml(&self, options: &Options, progress: &Progress) -> Result<String> {
        with_program(&self.classes, Entry::Main(self.main), options, progress, |program| {
            program.print_jvml()
        })
    }

    pub fn lower(&self, options: &Options, progress: &Progress) -> Result<Module> {
        let mut module = Module::default();
        lower_into(&mut module, &self.classes, Entry::Main(self.main), options, progress)?;
        Ok(module)
    }
}

/// Adds what `entry` reaches to a module.
pub fn lower_into(
    module: &mut Module,
    classes: &Classes,
    entry: Entry,
    options: &Options,
    progress: &Progress,
) -> Result<()> {
    with_program(classes, entry, options, progress, |program| {
        progress.stage("lower");
        program.lower(module);
    })
}

/// Finds what is reachable, reports on it, and hands it to `finish`.
fn with_program<T>(
    classes: &Classes,
    entry: Entry,
    options: &Options,
    progress: &Progress,
    finish: impl FnOnce(Program) -> T,
) -> Result<T> {
    progress.stage("reachability");
    let checking = options.checked_jni.then(|| ("jflint.checkedJni".into(), "true".into()));
    let settings = Settings {
        properties: options.properties.iter().cloned().chain(checking).collect(),
        assertions: options.enable_assertions,
        includes: options.includes.clone(),
    };
    let compiler = Compiler::new(classes, settings);
    let program = compiler
        .analyse(entry, &|methods| progress.show(&format!("reachability: {methods} methods")))?;
    for warning in program.warnings() {
        progress.say(&format!("warning: {warning}"));
    }
    for method in &options.why {
        progress.say(&match program.why(method) {
            Some(chain) => format!("{method} is reached through\n  {}", chain.join("\n  ")),
            None => format!("{method} is not reachable"),
        });
    }
    let finished = finish(program);
    classes.class_path().check_entries()?;
    Ok(finished)
}

/// The folder that holds the package of a class file, and the class's name.
fn package_root(jdk: &Jdk, path: &Path) -> Result<(PathBuf, Name)> {
    let bytes = fs::read(path).map_err(|cause| Failure::in_file(path, cause))?;
    let label = path.file_stem().unwrap_or_default().to_string_lossy();
    let class = ClassFile::parse(&bytes, &label, jdk.class_file_version()).map_err(|error| {
        Failure::in_file(path, format_args!("cannot load the main class: {error}"))
    })?;
    let expected = PathBuf::from(format!("{}.class", class.name));
    let spellings =
        [Some(path.to_owned()), std::path::absolute(path).ok(), path.canonicalize().ok()];
    let placed = spellings.into_iter().flatten().find(|path| path.ends_with(&expected));
    let root = placed.as_deref().and_then(|path| path.ancestors().nth(expected.iter().count()));
    let misplaced = || {
        let (name, expected) = (class.name.dotted(), expected.display());
        Failure::in_file(
            path,
            format_args!("holds the class {name}, so its path must end in {expected}"),
        )
    };
    let root = root.ok_or_else(misplaced)?;
    Ok((if root.as_os_str().is_empty() { ".".into() } else { root.into() }, class.name))
}
