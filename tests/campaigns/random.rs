//! Random programs must print what they do on HotSpot and Poly/ML.

use std::path::Path;

use jflint_backend::Target;

use crate::generate::Language;
use crate::support::{self, LEVELS, succeed};
use crate::{Outcome, is_long, seeds, workspace};

/// Programs share an executable, and a run of the reference, in batches of this many.
const BATCH: usize = 100;
/// One batch in this many is also built for AArch64, and run with collections forced.
const THOROUGH: usize = 10;

pub fn run(language: Language) -> Outcome {
    let all: Vec<_> = seeds(20, 2000).collect();
    let mut thorough = 0;
    for (index, batch) in all.chunks(BATCH).enumerate() {
        let folder = workspace(&format!("random-{language:?}"))?;
        let inputs = language.write(batch, &folder)?;
        let expected = succeed(&mut language.reference(&folder)?)?;
        assert_eq!(expected.lines().count(), batch.len(), "each program prints a line");
        let is_thorough = index % THOROUGH == 0;
        let cross = (is_thorough && is_long()).then_some(Target::Aarch64);
        for (target, level) in
            cross.into_iter().chain([Target::host()]).flat_map(|it| LEVELS.map(|level| (it, level)))
        {
            let executable = folder.join(format!("{target}-{level}"));
            let mut build = support::jflint();
            build.args([
                "build",
                &format!("-{level}"),
                "--verify=final",
                "--target",
                target.triple(),
            ]);
            succeed(build.args(&inputs).arg("-o").arg(&executable))?;
            for stress in ["0"].into_iter().chain(is_thorough.then_some("3")) {
                compare(&expected, &executable, target, stress)?;
            }
        }
        thorough += if is_thorough { batch.len() } else { 0 };
    }
    eprintln!("\n{} programs match, {thorough} of them with collections forced too", all.len());
    Ok(())
}

fn compare(expected: &str, executable: &Path, target: Target, stress: &str) -> Outcome {
    let mut command = support::limited("env");
    command.arg(format!("JFLINT_GC_STRESS={stress}")).args(target.emulator().into_iter().flatten());
    let actual = succeed(command.arg(executable))?;
    support::compare(expected.as_bytes(), actual.as_bytes()).map_err(|error| {
        format!("{command:?}, where a line starts with its seed: {}", error.message().unwrap())
            .into()
    })
}
