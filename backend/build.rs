//! Compiles the runtime for the host, and embeds it with its sources, from which the compiler builds
//! it for other targets on demand.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

#[path = "src/runtime/recipe.rs"]
mod recipe;

fn collect_sources(folder: &Path, into: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect_sources(&path, into)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            into.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let manifest = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let root = manifest.parent().ok_or("the back end is not inside a workspace")?;
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let mut sources = Vec::new();
    for folder in ["abi/src", "runtime/src"].map(|folder| root.join(folder)) {
        println!("cargo::rerun-if-changed={}", folder.display());
        collect_sources(&folder, &mut sources)?;
    }
    sources.sort();
    let mut table = String::from("&[\n");
    for path in &sources {
        writeln!(table, "    ({:?}, include_str!({path:?})),", path.strip_prefix(root)?)?;
    }
    fs::write(out.join("sources.rs"), table + "]\n")?;

    let triple = env::var("TARGET")?;
    println!("cargo::rustc-env=JFLINT_HOST={triple}");
    if let Err(message) = recipe::compile(Path::new(&env::var("RUSTC")?), root, &triple, &out) {
        eprintln!("{message}");
        std::process::exit(1);
    }
    Ok(())
}
