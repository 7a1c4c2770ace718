//! Works out from the command line what sort of program is to be compiled.

use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::java::{self, JavaInput};

pub enum Input {
    Java(JavaInput),
    /// `.sml` and `.mlb` files, in order.
    Sml(Vec<PathBuf>),
    Il(PathBuf),
}

/// An input that is ready for its front end.
pub enum Source {
    Java(Box<java::Application>),
    Sml(Vec<PathBuf>),
    Il(PathBuf),
}

impl Input {
    pub fn of(options: &Options) -> Result<Input> {
        let paths = &options.inputs;
        let all_end_in = |extensions: &[&str]| {
            paths.iter().all(|path| {
                // `a.b.Jar` is a class, unless there is such a file.
                let fits = |own: &OsStr, wanted| {
                    own == wanted || own.eq_ignore_ascii_case(wanted) && path.is_file()
                };
                path.extension()
                    .is_some_and(|own| extensions.iter().any(|&wanted| fits(own, wanted)))
            })
        };
        let input = match (&options.jar, &paths[..]) {
            (Some(jar), _) => Input::Java(JavaInput::Jar(jar.clone())),
            _ if all_end_in(&["sml", "sig", "fun", "ml", "mlb"]) => Input::Sml(paths.clone()),
            _ if all_end_in(&["java"]) => Input::Java(JavaInput::Sources(paths.clone())),
            (_, [path]) if all_end_in(&["il"]) => Input::Il(path.clone()),
            (_, [path]) if all_end_in(&["jar"]) => Input::Java(JavaInput::Jar(path.clone())),
            (_, [path]) if all_end_in(&["class"]) => {
                Input::Java(JavaInput::ClassFile(path.clone()))
            }
            (_, [name]) => Input::Java(JavaInput::MainClass(name.to_string_lossy().into_owned())),
            _ => {
                let advice = "several inputs must be all Java sources or all ML sources; \
                              a program's own arguments go after `--`";
                return Err(Failure::Usage(advice.into()));
            }
        };
        for path in input.files() {
            if fs::metadata(path).map_err(|cause| Failure::in_file(path, cause))?.is_dir() {
                return Err(Failure::in_file(path, "is a folder"));
            }
        }
        Ok(input)
    }

    /// The files that the command line names.
    pub fn files(&self) -> &[PathBuf] {
        match self {
            Input::Java(JavaInput::MainClass(_)) => &[],
            Input::Java(JavaInput::Sources(paths)) | Input::Sml(paths) => paths,
            Input::Java(JavaInput::Jar(path) | JavaInput::ClassFile(path)) | Input::Il(path) => {
                std::slice::from_ref(path)
            }
        }
    }

    pub fn open(self, options: &Options) -> Result<Source> {
        Ok(match self {
            Input::Java(input) => Source::Java(Box::new(java::Application::open(&input, options)?)),
            Input::Sml(paths) => Source::Sml(paths),
            Input::Il(path) => Source::Il(path),
        })
    }
}
