//! Fuzzes SML, `.mlb` and IL text. What is accepted must also get through the passes and the
//! checker.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use jflint_ir::Module;

use super::{campaign, damage};
use crate::generate::pick;
use crate::support::{Program, repository};
use crate::{Outcome, seeds, workspace};

/// Words, and each other character by itself, with the white space that follows.
fn tokens(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || "_.'@".contains(c);
    let (mut tokens, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = if is_word(first) {
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        let (token, after) = rest.split_at(rest.len() - rest[length..].trim_start().len());
        tokens.push(token);
        rest = after;
    }
    tokens
}

/// Mostly puts one token for another that starts alike, which often still parses.
fn mutate(text: &str, random: &mut Rng) -> Vec<u8> {
    const NUMBERS: [&str; 8] =
        ["0", "1", "255", "65536", "2147483647", "4294967296", "9223372036854775807", "4194303"];
    let mut tokens: Vec<String> = tokens(text).into_iter().map(String::from).collect();
    let sort = |token: &str| match token.as_bytes() {
        [letter @ (b'v' | b'b'), b'0'..=b'9', ..] => *letter,
        [b'a'..=b'z', ..] => b'a',
        [b'A'..=b'Z', ..] => b'A',
        [b'0'..=b'9', ..] => b'0',
        bytes => bytes.first().copied().unwrap_or(0),
    };
    for _ in 0..pick(random, &[1, 1, 1, 2, 3]) {
        let at = random.usize(..tokens.len());
        let space = tokens[at][tokens[at].trim_end().len()..].to_owned();
        let near = at.saturating_sub(60)..tokens.len().min(at + 60);
        let alike: Vec<_> =
            tokens[near.clone()].iter().filter(|it| sort(it) == sort(&tokens[at])).collect();
        tokens[at] = match random.u8(..12) {
            0 => String::new(),
            1 => tokens[at].repeat(2),
            2 => tokens[random.usize(near)].clone() + &tokens[at],
            3 => {
                tokens[random.usize(..=at)..at].iter().take(12).cloned().collect::<String>()
                    + &tokens[at]
            }
            4..8 if sort(&tokens[at]) == b'0' => pick(random, &NUMBERS).to_owned() + &space,
            _ => pick(random, &alike).trim_end().to_owned() + &space,
        };
    }
    let mut bytes = tokens.concat().into_bytes();
    if random.u8(..8) == 0 {
        damage(&mut bytes, random);
    }
    bytes
}

fn compile(mut module: Module) -> Outcome {
    jflint_optimize::run(&mut module, &Default::default(), &mut ())?;
    let options = jflint_backend::Options { verify_clif: true, ..Default::default() };
    match jflint_backend::object(&module, &options) {
        Err(error) if error.is_bug() => Err(error.into()),
        _ => Ok(()),
    }
}

/// A refusal must name the file.
fn compile_sml(paths: &[PathBuf]) -> Outcome<bool> {
    match jflint_frontend_sml::compile(paths) {
        Ok(output) => compile(output.module).map(|()| true),
        Err(message) if message.starts_with('/') && message.contains("error: ") => Ok(false),
        Err(message) => Err(format!("the refusal has no place: {message}").into()),
    }
}

pub fn sml() -> Outcome {
    let folders = ["tests/sml", "tests/sml/refused", "tests/sml/c"];
    let mut corpus: Vec<_> =
        folders.into_iter().flat_map(|folder| Program::all_in(folder, "sml")).collect();
    corpus.retain(|program| program.text.len() < 3000);
    let paths =
        [repository().join("tests/sml/lib/show.sml"), workspace("fuzz-sml")?.join("case.sml")];
    campaign(seeds(40, 3000), &paths[1], |random| {
        let program = random.choice(&corpus).unwrap();
        fs::write(&paths[1], mutate(&program.text, random))?;
        compile_sml(&paths)
    })
}

pub fn mlb() -> Outcome {
    const PROJECT: &str = r#"(* A project *) $(SML_LIB)/basis/basis.mlb
        local basis B = bas a.sml "inner.mlb" end and C = let a.sml in bas structure T = S end end
        in open B C ann "warnUnused true" in signature G functor F structure U = S and S end end; b.sml"#;
    let folder = workspace("fuzz-mlb")?;
    let source = "structure S = struct end signature G = sig end functor F () = S";
    for (name, text) in
        [("a.sml", source), ("b.sml", "structure V : G = F ()"), ("inner.mlb", "a.sml")]
    {
        fs::write(folder.join(name), text)?;
    }
    let paths = [folder.join("case.mlb")];
    fs::write(&paths[0], PROJECT)?;
    assert!(compile_sml(&paths)?);
    campaign(seeds(20, 500), &paths[0], |random| {
        fs::write(&paths[0], mutate(PROJECT, random))?;
        compile_sml(&paths)
    })
}

pub fn il() -> Outcome {
    let mut corpus = Vec::new();
    let prelude = |folder: &str| fs::read_to_string(repository().join(folder).join("prelude.il"));
    let (checker, backend) = ("typecheck/tests/il", "backend/tests/programs");
    for (folder, prelude) in [
        (checker, prelude(checker)?),
        ("optimize/tests/passes", prelude(checker)?),
        (backend, "jflint_il 1\n".to_owned() + &prelude(backend)?),
    ] {
        for Program { name, text, .. } in Program::all_in(folder, "il") {
            let code: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
            let before = if text.starts_with("jflint_il") { "" } else { &prelude };
            if text.contains("# error") || name == "prelude" {
                corpus.push((before.to_owned(), code.join("\n") + "\n"));
                continue;
            }
            // Damage to a well-typed file is the more likely to reach the later stages.
            jflint_typecheck::check(&jflint_ir::text::parse(&format!("{before}{text}"))?.0)
                .unwrap();
            corpus.extend(std::iter::repeat_n((before.to_owned(), code.join("\n") + "\n"), 4));
        }
    }
    let file = workspace("fuzz-il")?.join("case.il");
    campaign(seeds(500, 30_000), &file, |random| {
        let (prelude, text) = random.choice(&corpus).unwrap();
        let bytes = [prelude.as_bytes(), &mutate(text, random)].concat();
        fs::write(&file, &bytes)?;
        let Ok((module, lines)) = jflint_ir::text::parse(&String::from_utf8_lossy(&bytes)) else {
            return Ok(false);
        };
        match jflint_typecheck::check(&module) {
            Ok(()) => compile(module).map(|()| true),
            Err(error) if lines.of(error.place) > 0 && !error.describe(&module).is_empty() => {
                Ok(false)
            }
            Err(_) => Err("the refusal says nothing".into()),
        }
    })
}
