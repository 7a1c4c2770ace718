//! Runs the checker on each file in `tests/il`, after `prelude.il` if the file has no version line.
//!
//! A comment `# error: TEXT` marks the line that must be refused, with a message that holds TEXT.
//! A file with no such comment must pass, and must print and parse back to itself.

use jflint_ir::text::{parse, print};
use std::{fs, path::Path};

fn check(text: &str) -> Result<(), String> {
    let marked =
        text.lines().zip(1..).find_map(|(line, n)| Some((n, line.split_once("# error: ")?.1)));
    let outcome =
        parse(text).map_err(|error| (error.line, error.message)).and_then(|(module, lines)| {
            match jflint_typecheck::check(&module) {
                Ok(()) => Ok(module),
                Err(error) => Err((lines.of(error.place), error.describe(&module))),
            }
        });
    match (outcome, marked) {
        (Ok(module), None) => {
            let printed = print(&module);
            let (again, _) = parse(&printed).map_err(|error| format!("{error} in\n{printed}"))?;
            jflint_typecheck::check(&again).map_err(|error| error.describe(&again))?;
            if print(&again) == printed { Ok(()) } else { Err("it prints differently".into()) }
        }
        (Err((line, message)), Some((n, wanted))) if line == n && message.contains(wanted) => {
            Ok(())
        }
        (Ok(_), Some(_)) => Err("it was accepted".into()),
        (Err((line, message)), _) => {
            Err(format!("{message}\n  on {:?}", text.lines().nth(line as usize - 1)))
        }
    }
}

#[test]
fn il_files() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/il");
    let prelude = fs::read_to_string(folder.join("prelude.il")).unwrap();
    let mut failures = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        let whole = if text.starts_with("jflint_il") { text } else { format!("{prelude}{text}") };
        if let Err(why) = check(&whole) {
            failures.push(format!("{}: {why}", path.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_manual_lists_every_trusted_operation() {
    let manual = include_str!("../../docs/il.md");
    for (name, ty) in jflint_typecheck::TRUSTED {
        assert!(manual.contains(&format!("| `{name}` | `{ty}` |")), "{name}");
    }
    for primitive in jflint_ir::Primitive::ALL {
        assert!(jflint_typecheck::TRUSTED.iter().any(|(name, _)| *name == primitive.mnemonic()));
    }
}
