//! Runs passes on each IL file in this folder, with the checker after each, and looks at the
//! result.
//!
//! A file is joined with the checker's `prelude.il`. `# passes: a b` names the passes to run.
//! Within a function, `# 2: TEXT` says that two lines of the result contain the text, and `# gone`
//! that the function has been removed.

use jflint_ir::text;
use jflint_optimize::{Options, pass_names};
use libtest_mimic::{Arguments, Failed, Trial};
use std::{fs, path::Path};

const PRELUDE: &str = include_str!("../../../typecheck/tests/il/prelude.il");

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "il"));
    paths.sort();
    let trials = paths.into_iter().map(|path| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        Trial::test(name, move || check(&fs::read_to_string(path)?))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn check(source: &str) -> Result<(), Failed> {
    let passes = source.lines().find_map(|line| line.strip_prefix("# passes: "));
    let passes: Vec<_> = passes.ok_or("the file names no passes")?.split(' ').collect();
    let disabled = pass_names().into_iter().filter(|name| !passes.contains(name));
    let options = Options { disabled: disabled.map(String::from).collect(), ..Options::default() };
    let (mut module, _) = text::parse(&format!("{PRELUDE}{source}"))?;
    jflint_optimize::run(&mut module, &options, &mut ())?;
    let printed = text::print(&module);

    let (mut name, mut failures) = ("", String::new());
    for line in source.lines() {
        name = line.strip_prefix("fn ").and_then(|it| it.split(' ').next()).unwrap_or(name);
        let result =
            printed.split_once(&format!("\nfn {name} ")).and_then(|it| it.1.split_once("\n}"));
        let Some(claim) = line.trim_start().strip_prefix("# ") else { continue };
        let counted =
            claim.split_once(": ").and_then(|(n, text)| Some((n.parse::<usize>().ok()?, text)));
        let holds = match (counted, result) {
            (Some((count, text)), Some((body, _))) => {
                body.lines().skip(1).filter(|it| it.contains(text)).count() == count
            }
            (Some(_), None) => false,
            (None, _) => claim != "gone" || result.is_none(),
        };
        if !holds {
            failures += &format!("`{claim}` is false of {name} {}\n", result.unwrap_or_default().0);
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.into()) }
}
