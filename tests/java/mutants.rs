//! Changes one thing at a time in the IL of a real program. The checker must refuse each mutant, or
//! else it must build and run without a memory fault.
//!
//! `JFLINT_MUTANTS` sets how many are made; the seed is fixed.

use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use jflint_ir::text::{parse, print};
use jflint_ir::*;
use jflint_typecheck::Checker;
use libtest_mimic::Failed;

use crate::support::{self, succeed};

const MEMORY_FAULTS: [i32; 3] = [4, 7, 11];
const STANDARD_ERROR: i32 = 2;

/// `text` is the program's `--emit=ir`.
pub fn check(text: &Path) -> Result<(), Failed> {
    let (mut module, _) = parse(&fs::read_to_string(text)?)?;
    let folder = tempfile::tempdir()?;
    let unsafe_code = uses_addresses(&module);
    let mut targets = executed(&module, folder.path())?;
    targets.retain(|&function| !unsafe_code[function]);
    assert!(targets.len() > 50, "only {} functions ran", targets.len());

    let count = env::var("JFLINT_MUTANTS").map_or(Ok(200), |count| count.parse())?;
    let (mut random, mut accepted) = (Random(0x6a66_6c69_6e74), 0);
    for number in 0..count {
        let (function, original) = loop {
            let function = *random.pick(&targets).unwrap();
            let original = module.bodies[function].clone();
            if mutate(&mut module.bodies[function], &targets, &mut random).is_some() {
                break (function, original);
            }
        };
        if Checker::new(&module.defs).function(function, &module.bodies[function]).is_ok() {
            accepted += 1;
            let executable = build(&module, folder.path())?;
            let mut run = Command::new("timeout");
            run.args(["--signal=KILL", "3"]).arg(executable).env("JFLINT_MAX_HEAP", "256m");
            let status = run.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            let signal = status.signal().or(status.code().map(|code| code - 128));
            if signal.is_some_and(|signal| MEMORY_FAULTS.contains(&signal)) {
                let name = module.defs.functions[function].name;
                return Err(format!(
                    "mutant {number}, of {name}: {status}; see {:?}",
                    folder.keep()
                )
                .into());
            }
        }
        module.bodies[function] = original;
    }
    eprintln!("\n{accepted} of {count} mutants were accepted, and none of those faulted");
    assert!(count < 100 || (0 < accepted && accepted < count), "the mutants tell nothing");
    Ok(())
}

/// Builds from text, in a process of its own.
fn build(module: &Module, folder: &Path) -> Result<std::path::PathBuf, Failed> {
    let (text, executable) = (folder.join("mutant.il"), folder.join("mutant"));
    fs::write(&text, print(module))?;
    succeed(
        support::jflint().args(["build", "-O0", "--verify=final", "-o"]).arg(&executable).arg(text),
    )?;
    Ok(executable)
}

/// Runs a copy in which each function writes its number to standard error when it is first entered.
fn executed(module: &Module, folder: &Path) -> Result<Vec<FuncId>, Failed> {
    let mut traced = module.clone();
    let signature =
        Type::code(&[Type::i32(), Type::i64()], Some(Type::i32()), None).as_code().unwrap();
    let write = traced.defs.add_global(
        "report",
        GlobalDef::Import(Import { symbol: "eventfd_write".into(), signature }),
    );
    for (function, body) in &mut traced.bodies {
        let ty = Type::record([Field::mutable(Type::i32())], Tail::End);
        let seen = Data { ty, fields: vec![Op::i32(0).into()], elements: None };
        let seen = traced.defs.add_global(format!("seen.{function}"), GlobalDef::Data(seen));
        let mut code = Builder { body: std::mem::take(body), block: Block::ENTRY, pos: Pos::NONE };
        let (report, rest) = (code.add_block(&[]), code.add_block(&[]));
        code.body.blocks[rest] = std::mem::take(&mut code.body.blocks[Block::ENTRY]);
        code.body.blocks[Block::ENTRY].params = std::mem::take(&mut code.body.blocks[rest].params);
        let cell = code.emit(Op::Global(seen), &[]);
        let flag = code.emit(Op::load(0), &[cell]);
        code.branch(flag, rest, report);
        code.block = report;
        let args = [Op::i32(STANDARD_ERROR), Op::i64(function.index() as i64)]
            .map(|op| code.emit(op, &[]));
        code.effect(Op::store(0), &[cell, args[0]]);
        code.effect(Op::CallC(write), &args);
        code.jump(rest, &[]);
        *body = code.finish();
    }
    let run = Command::new(build(&traced, folder)?).output()?;
    assert!(run.status.success());
    let numbers = run.stderr.chunks(8).map(|bytes| u64::from_ne_bytes(bytes.try_into().unwrap()));
    Ok(numbers.map(|number| FuncId::new(number as usize)).collect())
}

/// The functions that use raw memory or C, or that exchange what may be an address with one that does.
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

/// Makes one change, or none and gives `None`. It uses only names that the text defines, so it parses.
fn mutate(body: &mut Body, functions: &[FuncId], random: &mut Random) -> Option<()> {
    let blocks = Flow::reverse_postorder(body);
    let mut types = Vec::new();
    body.ops().for_each(|op| op.for_each_type(|ty| types.push(ty)));
    let block = &mut body.blocks[*random.pick(&blocks)?];
    let params = block.params.iter().map(|param| param.0);
    let used = block.insts.iter().flat_map(|inst| inst.result.into_iter().chain(inst.args.clone()));
    let values: Vec<_> = params.chain(used).collect();
    let (index, other) = (random.below(block.insts.len() + 1), *random.pick(&values)?);
    let Some(inst) = block.insts.get_mut(index) else {
        let terminator = &mut block.terminator;
        return match random.below(3) {
            0 => (terminator.edges.len() == 2).then(|| terminator.edges.swap(0, 1)),
            1 => change(&mut terminator.edges.first_mut()?.block, *random.pick(&blocks)?),
            _ => change(terminator.uses_mut().last()?, other),
        };
    };
    let operand = random.below(inst.args.len().max(1));
    match (random.below(5), inst.op) {
        (0, _) => change(inst.args.get_mut(operand)?, other),
        (1, _) => {
            (inst.args.len() > 1 && inst.args[0] != inst.args[1]).then(|| inst.args.swap(0, 1))
        }
        (2, _) => {
            let (result, stand_in) = (inst.result?, *inst.args.last()?);
            block.insts.remove(index);
            for block in body.blocks.values_mut() {
                let uses = block
                    .insts
                    .iter_mut()
                    .flat_map(|inst| &mut inst.args)
                    .chain(block.terminator.uses_mut());
                uses.filter(|value| **value == result).for_each(|value| *value = stand_in);
            }
            Some(())
        }
        (_, op) => {
            let slot = |slot| match slot {
                Slot::Field(index) => Slot::Field(index ^ 1),
                Slot::Element(_) => Slot::Element(Bounds::Proven),
            };
            let ty = random.pick(&types).copied();
            let changed = match op {
                Op::Number(scalar, bits) => {
                    Op::int(scalar, bits ^ 1 << random.below(scalar.bits() as usize))
                }
                Op::Load(place, order) => Op::Load(slot(place), order),
                Op::Store(place, order) => Op::Store(slot(place), order),
                Op::Compare(_) => Op::Compare(*random.pick(Compare::ALL)?),
                Op::Binary(_) => Op::Binary(*random.pick(Binary::ALL)?),
                Op::Call(_, types) => Op::Call(*random.pick(functions)?, types),
                Op::Open(_) => return None,
                _ => op.map_types(|own| ty.unwrap_or(own)),
            };
            change(&mut inst.op, changed)
        }
    }
}

fn change<T: PartialEq>(place: &mut T, value: T) -> Option<()> {
    (*place != value).then(|| *place = value)
}

/// SplitMix64, which gives the same numbers in every release.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound.max(1) as u64) as usize
    }

    fn pick<'a, T>(&mut self, among: &'a [T]) -> Option<&'a T> {
        among.get(self.below(among.len()))
    }
}
