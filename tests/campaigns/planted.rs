//! Plants the bugs of `planted.txt` in a copy of the compiler's sources. Each, switched on by
//! itself, must stop a build and name its stage.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::generate::Language;
use crate::support::{repository, succeed};
use crate::{Outcome, workspace};

const SWITCH: &str = "JFLINT_PLANTED";

struct Bug {
    stage: &'static str,
    description: &'static str,
    edits: Vec<Edit>,
}

/// `right` is an expression, which stands between `before` and `after`.
struct Edit {
    file: &'static str,
    before: &'static str,
    right: &'static str,
    after: &'static str,
    wrong: String,
}

fn bugs() -> Vec<Bug> {
    let (mut bugs, mut file) = (Vec::<Bug>::new(), "");
    for line in include_str!("planted.txt").lines().filter(|line| !line.is_empty()) {
        match line.split_once(' ').expect("a line has a mark") {
            ("#", _) => {}
            ("in", path) => file = path,
            ("-", text) => {
                let (before, rest) = text.split_once('«').unwrap_or(("", text));
                let (right, after) = rest.split_once('»').unwrap_or((rest, ""));
                bugs.last_mut().unwrap().edits.push(Edit {
                    file,
                    before,
                    right,
                    after,
                    wrong: String::new(),
                });
            }
            ("+", text) => bugs.last_mut().unwrap().edits.last_mut().unwrap().wrong += text,
            (stage, description) => bugs.push(Bug {
                stage: stage.trim_end_matches(':'),
                description,
                edits: Vec::new(),
            }),
        }
    }
    bugs
}

/// The text of each file that has a bug, with a switch at each.
fn planted() -> Outcome<Vec<(&'static str, String)>> {
    let (mut files, mut stale) = (Vec::<(&str, String)>::new(), Vec::new());
    for (number, bug) in bugs().iter().enumerate() {
        for Edit { file, before, right, after, wrong } in &bug.edits {
            if files.iter().all(|(known, _)| known != file) {
                files.push((file, fs::read_to_string(repository().join(file))?));
            }
            let text = &mut files.iter_mut().find(|(known, _)| known == file).unwrap().1;
            let Some(at) =
                text.find(&format!("{before}{right}{after}")).map(|at| at + before.len())
            else {
                stale.push(format!(
                    "{file} no longer has `{before}{right}{after}`: update planted.txt"
                ));
                continue;
            };
            let is_on = format!("std::env::var({SWITCH:?}).is_ok_and(|bug| bug == \"{number}\")");
            text.replace_range(
                at..at + right.len(),
                &format!("(if {is_on} {{ {wrong} }} else {{ {right} }})"),
            );
        }
    }
    if stale.is_empty() { Ok(files) } else { Err(stale.join("\n").into()) }
}

pub fn fit_the_sources() -> Outcome {
    planted().map(drop)
}

/// Builds the copy beside the real compiler, so that they share their dependencies.
fn build_faulty_compiler(folder: &Path) -> Outcome<std::path::PathBuf> {
    let files = succeed(Command::new("git").current_dir(repository()).args([
        "ls-files",
        "-z",
        "-co",
        "--exclude-standard",
    ]))?;
    for file in files.split_terminator('\0').filter(|file| repository().join(file).is_file()) {
        fs::create_dir_all(folder.join(file).parent().unwrap())?;
        fs::copy(repository().join(file), folder.join(file))?;
    }
    planted()?.into_iter().try_for_each(|(file, text)| fs::write(folder.join(file), text))?;
    // Another name and version keep Cargo from taking one compiler's parts for the other's.
    let manifest = fs::read_to_string(folder.join("Cargo.toml"))?
        .replacen("name = \"jflint\"", "name = \"jflint-planted\"", 1)
        .replacen(concat!("\nversion = \"", env!("CARGO_PKG_VERSION")), "\nversion = \"0.0.0", 1)
        .replacen("opt-level = 1", "opt-level = 0", 1);
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    succeed(
        Command::new(env!("CARGO"))
            .current_dir(folder)
            .args(["build", "--quiet", "--offline", "--target-dir"])
            .arg(target),
    )?;
    Ok(target.join("debug/jflint-planted"))
}

pub fn stop_the_build() -> Outcome {
    let compiler = build_faulty_compiler(&workspace("planted")?)?;
    let (folder, seeds): (_, Vec<_>) = (workspace("planted-programs")?, (0..6).collect());
    let [sml, java] =
        [Language::Sml, Language::Java].map(|language| language.write(&seeds, &folder));
    let programs = [sml?, java?];
    let build = |inputs: &[_], switch: String| {
        let mut command = Command::new(&compiler);
        command.args(["build", "--verify=each", "--emit=ir", "-o"]).arg(folder.join("out"));
        command.args(inputs).env(SWITCH, switch).output()
    };
    for inputs in &programs {
        assert!(
            build(inputs, "none".into())?.status.success(),
            "with no bug on, the copy must work"
        );
    }
    let (bugs, mut missed) = (bugs(), Vec::new());
    let mut tripped = 0;
    for (number, Bug { stage, description, edits }) in bugs.iter().enumerate() {
        let named = match *stage {
            "frontend" => "the front end produced ill-typed IL".into(),
            pass => format!("the pass `{pass}` produced ill-typed IL"),
        };
        let candidates =
            programs.iter().skip(usize::from(edits[0].file.starts_with("frontend-jvml")));
        let mut outputs = candidates.map(|inputs| build(inputs, number.to_string()).unwrap());
        let stopped = outputs.find(|output| !output.status.success());
        let said = stopped
            .as_ref()
            .map(|output| String::from_utf8_lossy(&output.stderr))
            .unwrap_or_default();
        // A pass that goes on to use its own ill-typed output may fail an assertion first.
        let is_tripped = said.contains(&format!("the pass `{stage}` panicked"));
        tripped += usize::from(is_tripped);
        if !(said.contains(&named) || is_tripped)
            || stopped.as_ref().is_some_and(|output| output.status.code() != Some(70))
        {
            let last: Vec<_> = said.lines().rev().take(6).collect();
            missed.push(format!("{SWITCH}={number} ({stage}: {description}): {last:?}"));
        }
    }
    eprintln!(
        "\n{} of {} bugs stopped the build, and their stage was named; {tripped} of those failed an assertion in their pass",
        bugs.len() - missed.len(),
        bugs.len()
    );
    if missed.is_empty() { Ok(()) } else { Err(missed.join("\n").into()) }
}
