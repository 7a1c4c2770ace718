//! Seeded generators of programs that end, and that print one line: the seed and a checksum.

mod java;
mod kernels;
mod sml;
mod streams;

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::support::{self, repository, succeed};
use crate::{Outcome, tool};

#[derive(Clone, Copy, Debug)]
pub enum Language {
    Java,
    /// Java's loops over arrays.
    Kernels,
    Streams,
    Sml,
}

impl Language {
    /// Writes one program that runs those of all `seeds`, and gives jflint's arguments for it.
    pub fn write(self, seeds: &[u64], folder: &Path) -> Outcome<Vec<OsString>> {
        match self {
            Language::Java | Language::Kernels | Language::Streams => {
                let source = folder.join("Main.java");
                let batch = match self {
                    Language::Kernels => kernels::batch,
                    Language::Streams => streams::batch,
                    _ => java::batch,
                };
                fs::write(&source, batch(seeds))?;
                succeed(
                    tool("javac")?.args(["-nowarn", "-proc:none", "-d"]).arg(folder).arg(source),
                )?;
                Ok(vec!["-cp".into(), folder.into(), "Main".into()])
            }
            Language::Sml => {
                fs::write(folder.join("main.sml"), sml::batch(seeds))?;
                Ok(vec![folder.join("main.sml").into()])
            }
        }
    }

    /// Runs what [`Language::write`] wrote, on HotSpot or Poly/ML.
    pub fn reference(self, folder: &Path) -> Outcome<Command> {
        let mut command;
        match self {
            Language::Java | Language::Kernels | Language::Streams => {
                command = tool("java")?;
                command.args(["-XX:-OmitStackTraceInFastThrow", "-cp"]).arg(folder).arg("Main");
            }
            Language::Sml => {
                command = support::limited("poly");
                command.arg("--script").arg(repository().join("tests/sml/lib/poly.sml"));
                command.arg(folder.join("main.sml"));
            }
        }
        Ok(command)
    }
}

pub fn pick<T: Clone>(random: &mut Rng, among: &[T]) -> T {
    among[random.usize(..among.len())].clone()
}

/// Chooses one of the forms that `;;` separates, and has `hole` fill what stands in backquotes.
/// A third semicolon belongs to the form before it.
fn expand<G>(
    generator: &mut G,
    random: fn(&mut G) -> &mut Rng,
    forms: &str,
    mut hole: impl FnMut(&mut G, &str) -> String,
) -> String {
    let forms: Vec<_> = forms.rsplit(";;").map(str::trim).collect();
    let (mut rest, mut text) = (pick(random(generator), &forms), String::new());
    while let Some((before, after)) = rest.split_once('`') {
        let (name, after) = after.split_once('`').expect("a hole is closed");
        text += before;
        text += &hole(generator, name);
        rest = after;
    }
    text + rest
}

/// Fills a hole from a grammar that gives the `forms` of each hole at each depth.
fn fill(random: &mut Rng, forms: fn(&str, u32) -> &'static str, hole: &str, depth: u32) -> String {
    expand(
        random,
        |it| it,
        forms(hole, depth),
        |random, inner| fill(random, forms, inner, depth + 1),
    )
}
