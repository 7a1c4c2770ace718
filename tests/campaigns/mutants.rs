//! Changes one thing at a time in the functions that a program executes. The checker must refuse
//! each mutant, or else it must run without a memory fault.
//!
//! All the mutants of a program go through IL text together. Those that pass share one executable,
//! whose argument says which of them stands in for its original.

mod operators;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use jflint_ir::text::{parse, print};
use jflint_ir::*;
use jflint_typecheck::Checker;

use crate::generate::{Language, pick};
use crate::support::{self, LEVELS, repository, succeed};
use crate::{Outcome, run_contained, seeds, workspace};

/// How many mutants one executable is made for.
const BATCH: usize = 625;

pub fn run(language: Language) -> Outcome {
    let (all, mut accepted): (Vec<_>, _) = (seeds(200, 2500).collect(), 0);
    for (index, batch) in all.chunks(BATCH).enumerate() {
        let folder = workspace(&format!("mutants-{language:?}"))?;
        let (text, level) = (folder.join("original.il"), LEVELS[1 - index % 2]);
        let mut emit = support::jflint();
        emit.args(["build", "--emit=ir", "--verify=final", &format!("-{level}"), "-o"]).arg(&text);
        match (language, index / 2) {
            (_, 0) => emit.args(language.write(&batch[..4], &folder)?),
            (Language::Java | Language::Kernels | Language::Streams, _) => {
                emit.arg(repository().join("tests/campaigns/programs/Library.java"))
            }
            (Language::Sml, _) => emit.args(
                [
                    "lib/show",
                    "Datatypes",
                    "Closures",
                    "GenerativeExceptions",
                    "Functors",
                    "Matrices",
                ]
                .map(|name| repository().join(format!("tests/sml/{name}.sml"))),
            ),
        };
        succeed(&mut emit)?;
        accepted += try_mutants(parse(&fs::read_to_string(text)?)?.0, batch, &folder)?;
    }
    eprintln!("\n{accepted} of {} mutants were accepted, and none of those faulted", all.len());
    assert!(0 < accepted && accepted < all.len(), "the mutants tell nothing");
    Ok(())
}

/// Gives how many were accepted.
fn try_mutants(mut module: Module, seeds: &[u64], folder: &Path) -> Outcome<usize> {
    let excluded = uses_addresses(&module);
    let mut targets = executed(&module, folder)?;
    targets.retain(|&function| !excluded[function]);
    assert!(targets.len() > 20, "only {} functions ran", targets.len());

    let mut mutants = Vec::new();
    for &seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let (original, body) = loop {
            let function = pick(random, &targets);
            let mut body = module.bodies[function].clone();
            if operators::mutate(&mut body, &targets, random).is_some() {
                break (function, body);
            }
        };
        mutants.push((original, add_variant(&mut module, original, body)));
    }
    let (mut module, _) = parse(&print(&module))?;
    let mut checker = Checker::new(&module.defs);
    let (accepted, refused): (Vec<_>, Vec<_>) =
        mutants.into_iter().partition(|&(_, id)| checker.function(id, &module.bodies[id]).is_ok());
    refused
        .into_iter()
        .for_each(|(original, id)| module.bodies[id] = module.bodies[original].clone());

    select_by_argument(&mut module, &accepted);
    let executable = build(&module, folder, "mutants")?;
    assert!(run_contained(&executable, 0)?.status.success(), "the original must still work");
    for (_, mutant) in &accepted {
        run_contained(&executable, mutant.index() as u64)?;
    }
    Ok(accepted.len())
}

/// Adds a function of the same type as `original`.
fn add_variant(module: &mut Module, original: FuncId, body: Body) -> FuncId {
    let Function { name, ty, .. } = module.defs.functions[original];
    let id = module.declare(format!("{name}.variant{}", module.bodies.len()), ty);
    module.bodies[id] = body;
    id
}

fn import(module: &mut Module, symbol: &str, params: &[Type], result: Type) -> Op {
    let signature = Type::code(params, Some(result), None).as_code().unwrap();
    let import = Import { symbol: symbol.into(), signature };
    Op::CallC(module.defs.add_global(symbol, GlobalDef::Import(import)))
}

fn cell(defs: &mut Definitions, name: String) -> Op {
    let ty = Type::record([Field::mutable(Type::i32())], Tail::End);
    let data = Data { ty, fields: vec![Op::i32(0).into()], elements: None };
    Op::Global(defs.add_global(name, GlobalDef::Data(data)))
}

/// Gives a cursor at a new, empty start of `body`, and the block in which the old start goes on.
fn prologue(body: &mut Body) -> (Builder, Block) {
    let mut code = Builder { body: std::mem::take(body), block: Block::ENTRY, pos: Pos::NONE };
    let rest = code.add_block(&[]);
    code.body.blocks[rest] = std::mem::take(&mut code.body.blocks[Block::ENTRY]);
    code.body.blocks[Block::ENTRY].params = std::mem::take(&mut code.body.blocks[rest].params);
    (code, rest)
}

/// Makes each original hand over to the mutant whose number is the program's argument.
fn select_by_argument(module: &mut Module, mutants: &[(FuncId, FuncId)]) {
    let chosen = cell(&mut module.defs, "chosen".into());
    let mut sorted = mutants.to_vec();
    sorted.sort();
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let (mut code, rest) = prologue(&mut module.bodies[group[0].0]);
        let blocks: Vec<_> = group.iter().map(|_| code.add_block(&[])).collect();
        let cell = code.emit(chosen, &[]);
        let number = code.emit(Op::load(0), &[cell]);
        let cases = group.iter().map(|(_, mutant)| mutant.index() as i64).collect();
        code.exit(
            Exit::Switch(cases),
            &[number],
            blocks.iter().chain([&rest]).map(|&it| it.into()),
        );
        for (&(_, mutant), block) in group.iter().zip(blocks) {
            code.block = block;
            code.exit(
                Exit::TailCall(Op::Call(mutant, code.body.type_params)),
                &code.params(Block::ENTRY),
                [],
            );
        }
        module.bodies[group[0].0] = code.finish();
    }
    let argument = import(module, "jflint_argv", &[Type::i32()], Type::i64());
    let parse = import(module, "atoi", &[Type::i64()], Type::i32());
    let entry = module.defs.entry.expect("it is a program");
    let (mut code, rest) = prologue(&mut module.bodies[entry]);
    let number = [Op::i32(1), argument, parse]
        .into_iter()
        .fold(None, |last, op| Some(code.emit(op, last.as_slice())));
    let cell = code.emit(chosen, &[]);
    code.effect(Op::store(0), &[cell, number.unwrap()]);
    code.jump(rest, &[]);
    module.bodies[entry] = code.finish();
}

fn build(module: &Module, folder: &Path, name: &str) -> Outcome<PathBuf> {
    let (text, executable) = (folder.join(name).with_extension("il"), folder.join(name));
    fs::write(&text, print(module))?;
    succeed(
        support::jflint().args(["build", "-O0", "--verify=final", "-o"]).arg(&executable).arg(text),
    )?;
    Ok(executable)
}

/// Runs a copy in which each function writes its number to standard error when it is first entered.
fn executed(module: &Module, folder: &Path) -> Outcome<Vec<FuncId>> {
    const STANDARD_ERROR: i32 = 2;
    let mut traced = module.clone();
    let write = import(&mut traced, "eventfd_write", &[Type::i32(), Type::i64()], Type::i32());
    for (function, body) in &mut traced.bodies {
        let seen = cell(&mut traced.defs, format!("seen.{function}"));
        let (mut code, rest) = prologue(body);
        let (report, cell) = (code.add_block(&[]), code.emit(seen, &[]));
        let flag = code.emit(Op::load(0), &[cell]);
        code.branch(flag, rest, report);
        code.block = report;
        let args = [Op::i32(STANDARD_ERROR), Op::i64(function.index() as i64)]
            .map(|op| code.emit(op, &[]));
        code.effect(Op::store(0), &[cell, args[0]]);
        code.effect(write, &args);
        code.jump(rest, &[]);
        *body = code.finish();
    }
    let run = Command::new(build(&traced, folder, "traced")?).output()?;
    assert!(run.status.success());
    let numbers = run.stderr.chunks(8).map(|bytes| u64::from_ne_bytes(bytes.try_into().unwrap()));
    Ok(numbers.map(|number| FuncId::new(number as usize)).collect())
}

/// The functions that use raw memory or C, or that hand what may be an address to one that does.
fn uses_addresses(module: &Module) -> SecondaryMap<FuncId, bool> {
    use Primitive::{ArrayFromRaw, ArrayToRaw, RawStore};
    let mut marked = SecondaryMap::<FuncId, bool>::new();
    loop {
        let is_raw = |op| match op {
            Op::CallC(_) | Op::RawLoad(_) | Op::Primitive(RawStore | ArrayToRaw | ArrayFromRaw) => {
                true
            }
            Op::Call(callee, types) if marked[callee] => {
                let signature = module.defs.functions[callee].signature(&types).unwrap();
                signature.params.contains(&Type::i64())
            }
            _ => false,
        };
        let found: Vec<_> = module
            .bodies
            .iter()
            .filter(|(id, body)| !marked[*id] && body.ops().any(is_raw))
            .collect();
        if found.is_empty() {
            return marked;
        }
        found.into_iter().for_each(|(id, _)| marked[id] = true);
    }
}
