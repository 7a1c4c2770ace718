//! Links a program's object file with the runtime, through the system's C compiler.

use crate::emit::STATIC_SECTION;
use crate::libraries::{Libraries, REQUIRED};
use crate::{Error, Target, runtime};
use jflint_abi::STATIC_BASE;
use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The tools for one target. Finding them first makes a missing one fail before any compilation.
pub struct Linker {
    target: Target,
    driver: PathBuf,
    /// A faster linker than the driver's default, if one is installed.
    flavour: Option<&'static str>,
    runtime: Cow<'static, [u8]>,
}

impl Linker {
    pub fn find(target: Target) -> Result<Linker, Error> {
        let driver = on_path(target.linker()).ok_or(Error::MissingLinker(target))?;
        // A cross driver looks for these under other names.
        let flavours = ["mold", "lld"].into_iter().filter(|_| target.is_host());
        let flavour = flavours.into_iter().find(|name| on_path(&format!("ld.{name}")).is_some());
        Ok(Linker { target, driver, flavour, runtime: runtime::object(target)? })
    }

    /// Gives the bytes of the executable.
    pub fn link(&self, object: &[u8]) -> Result<Vec<u8>, Error> {
        self.link_with(object, &Libraries::default())
    }

    /// Likewise, with further libraries.
    pub fn link_with(&self, object: &[u8], libraries: &Libraries) -> Result<Vec<u8>, Error> {
        let failed = |error| Error::Io("link in a temporary folder".into(), error);
        let folder = tempfile::tempdir().map_err(failed)?;
        fs::write(folder.path().join("program.o"), object).map_err(failed)?;
        fs::write(folder.path().join("runtime.o"), &self.runtime).map_err(failed)?;
        let mut inputs = libraries.arguments().map_err(failed)?;
        if !libraries.required.is_empty() {
            let references = libraries.references(self.target)?;
            fs::write(folder.path().join("required.o"), references).map_err(failed)?;
            inputs.splice(..0, ["required.o", "-u", REQUIRED].map(OsString::from));
        }
        // An old driver may not know the faster linker.
        let linked = self.run(folder.path(), self.flavour, &inputs);
        let linked = linked.or_else(|error| match self.flavour {
            Some(_) => self.run(folder.path(), None, &inputs),
            None => Err(error),
        });
        if let Err(Error::Link(messages)) = &linked
            && let Some(index) = libraries.undefined_in(messages)
        {
            return Err(Error::Undefined(index, libraries.required[index].clone()));
        }
        linked?;
        fs::read(folder.path().join("program")).map_err(failed)
    }

    /// Names are relative, so that the folder's random one cannot reach the output.
    fn run(&self, folder: &Path, flavour: Option<&str>, inputs: &[OsString]) -> Result<(), Error> {
        let output = Command::new(&self.driver)
            .current_dir(folder)
            .env("LC_ALL", "C")
            .args(flavour.map(|name| format!("-fuse-ld={name}")))
            .args(["-O2", "-no-pie", "-o", "program", "program.o", "runtime.o"])
            .args(inputs)
            .arg(format!("-Wl,--section-start={STATIC_SECTION}={STATIC_BASE:#x}"))
            .args(["-Wl,--gc-sections,--as-needed,-z,noexecstack", "-lm", "-pthread"])
            .output()
            .map_err(|error| Error::Io(format!("run {}", self.driver.display()), error))?;
        if output.status.success() {
            Ok(())
        } else {
            Err(Error::Link(String::from_utf8_lossy(&output.stderr).into_owned()))
        }
    }
}

fn on_path(name: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let found =
        env::split_paths(&path).map(|folder| folder.join(name)).find(|file| file.is_file())?;
    std::path::absolute(found).ok()
}
