//! Inputs past the limits of `docs/limits.md` are refused by name, and large ones below them build,
//! all within 2 GB of address space.

use std::fs::File;
use std::io::Write;

use super::{EARLIER, Folder, OBJECT, main_class};

const CAPPED: &str = "ulimit -v 2000000; exec $0";

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|n| line(n) + "\n").collect()
}

/// `first`, and then `next` 60 times, with `N` for its number and `P` for the one before.
fn doubling(first: &str, next: &str) -> String {
    let numbered = |n: usize| next.replace('N', &n.to_string()).replace('P', &(n - 1).to_string());
    format!("{first}\n{}", lines(60, numbered))
}

#[track_caller]
fn refused(folder: &Folder, name: &str, cause: &str) {
    let outcome = folder.shell(&format!("{CAPPED} build {name} -o out"));
    let first = outcome.stderr.lines().next().unwrap_or_default();
    assert!(first.contains(name) && first.contains(cause), "{cause}: {:.500}", outcome.stderr);
    assert!(outcome.status == Some(1) && outcome.stderr.len() < 10_000, "{:.500}", outcome.stderr);
    assert_eq!(std::fs::read_to_string(folder.path("out")).unwrap(), EARLIER);
}

#[test]
fn deep_nesting_is_refused() {
    let folder = Folder::new();
    let nest = |open: &str, inner: &str, close: &str| {
        open.repeat(200_000) + inner + &close.repeat(200_000)
    };
    for text in [
        format!("val x = {}", nest("(", "1", ")")),
        format!("val x = {}", nest("[", "1", "]")),
        format!("val x = {}", nest("let val y = ", "1", " in y end")),
        format!("val x = {}", nest("", "1", " + 1")),
        format!("val x = {}", nest("", "f", " 1")),
        format!("val {} = 1", nest("x as ", "x", "")),
        format!("val [{}] = []", nest("", "1", ", 1")),
        format!("type t = {}", nest("", "int", " list")),
        format!("type t = {}", nest("int * (", "int", ")")),
        format!("structure S = {}", nest("struct structure S = ", "struct end", " end")),
        format!("signature S = {}", nest("sig structure S : ", "sig end", " end")),
        nest("local in ", "", " end"),
    ] {
        refused(folder.write("a.sml", text), "a.sml", "nesting");
    }
    refused(folder.write("a.mlb", nest("local in ", "", " end")), "a.mlb", "nesting");
    refused(
        folder.write("b.il", format!("jflint_il 1\nalias A = {}", nest("{", "", "}"))),
        "b.il",
        "nesting",
    );
}

#[test]
fn growth_without_end_is_refused() {
    let folder = Folder::new();
    for (text, cause) in [
        (doubling("fun f0 x = (x, x)", "fun fN x = fP (fP x)"), "a type here grows"),
        (doubling("fun f0 x = [x]", "fun fN x = fP (fP x)"), "a type here grows"),
        (doubling("val x0 = 1", "val xN = (xP, xP)"), "a type here grows"),
        (
            doubling("type t0 = int", "type tN = tP * tP") + "val x : t60 list = []",
            "a type here grows",
        ),
        (
            doubling("type 'a t0 = 'a list", "type 'a tN = 'a tP tP") + "val x : int t60 = []",
            "a type here grows",
        ),
        (
            doubling("fun f0 x = x = x", "fun fN x = fP (x, x)") + "val _ = f60 1",
            "a type here grows",
        ),
        (
            doubling(
                "functor F0 () = struct end",
                "functor FN () = struct structure A = FP () and B = FP () end",
            ),
            "phrases",
        ),
        (
            doubling(
                "signature S0 = sig end",
                "signature SN = sig structure A : SP and B : SP end",
            ),
            "phrases",
        ),
        (format!("val x : IntInf.int = {}", "9".repeat(1_000_000)), "digits"),
    ] {
        refused(folder.write("a.sml", text), "a.sml", cause);
    }
    let functions = doubling(
        "jflint_il 1\nalias F0 = lambda<a: ref> {a}",
        "alias FN = lambda<a: ref> FP(FP(a))",
    );
    let gaps =
        lines(50, |n| format!("fn @f{n} : fn() = {{\nb0:\njump b4000000\nb4000000:\nreturn\n}}"));
    let deep = lines(60_000, |n| format!("alias A{n} = {{A{}}}", n - 1));
    for (text, cause) in [
        (functions + "tag @t : F60({})", "is limited to"),
        (format!("jflint_il 1\n{gaps}"), "gaps"),
        (format!("jflint_il 1\nalias A0 = i8\n{deep}"), "depth"),
    ] {
        refused(folder.write("b.il", text), "b.il", cause);
    }
}

#[test]
fn specialisation_without_end_is_refused() {
    // Function N tries four representations for argument N, so there are 4^14 ways to call the first.
    let arguments = |at, given: &str| {
        (1..=14)
            .map(|n| if n == at { given.into() } else { format!("x{n}") })
            .collect::<Vec<_>>()
            .join(", ")
    };
    let function = |n| {
        let calls = ["1", "1.0", "\"a\"", "#\"a\""]
            .map(|given| format!("f{} ({})", n - 1, arguments(n, given)));
        format!("fun f{n} ({}) = ({})", arguments(0, ""), calls.join("; "))
    };
    let folder = Folder::new();
    folder.write(
        "a.sml",
        format!("fun f0 _ = ()\n{}val _ = f14 ({})", lines(14, function), ["1"; 14].join(", ")),
    );
    let outcome = folder.shell(&format!("{CAPPED} build a.sml -o out"));
    assert!(
        outcome.status == Some(1) && outcome.stderr.contains("past the limit"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn endless_and_inflating_files_are_refused() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("/dev/zero", folder.path("zero.sml")).unwrap();
    refused(&folder, "zero.sml", "32 MB");

    let mut class = File::create(folder.path("Main.class")).unwrap();
    class.write_all(&main_class("Main", OBJECT).finish()).unwrap();
    class.set_len(65 << 20).unwrap();
    folder.jar("cfe large.jar Main Main.class");
    refused(&folder, "large.jar", "past the limit of 64 MB");

    // The same entry, with a directory that says it has 1,000 bytes.
    let mut bytes = std::fs::read(folder.path("large.jar")).unwrap();
    let entry = bytes.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    bytes[entry + 24..][..4].copy_from_slice(&1000u32.to_le_bytes());
    refused(folder.write("lying.jar", bytes), "lying.jar", "damaged");
}

#[test]
fn large_programs_build() {
    let items = |count, item: fn(usize) -> String, between| {
        (1..=count).map(item).collect::<Vec<_>>().join(between)
    };
    let text = format!(
        "val constants = [{}]
         fun computed x = [{}]
         fun chained x = {} :: [x]
         fun f0 x = x\n{}
         datatype many = {}
         val cell = ref (C7 1)
         val total = ref 0
         fun count x = ({}; !total) handle Div => ~1
         {}
         fun show n = print (Int.toString n ^ \" \")
         fun weigh list = foldl (fn (n, sum) => (sum * 3 + n) mod 1000003) 0 list
         val () = app show [length constants, weigh (map ! (computed 1)), weigh (map ! (chained (ref 0))), f10000 0, count 1]
         val () = print (String.concatWith \" \" (map (Bool.toString o (fn c => !cell = c)) [C7 1, C7 2, C8 1]))",
        items(20_000, |n| n.to_string(), ", "),
        items(2000, |n| format!("ref (x * {n})"), ", "),
        items(2000, |n| format!("ref {n}"), " :: "),
        lines(10_000, |n| format!("fun f{n} x = f{} x + 1", n - 1)),
        items(2000, |n| format!("C{n} of int"), " | "),
        items(1000, |n| format!("total := !total + {n} div x"), "; "),
        lines(2000, |n| format!("functor F{n} () = struct val x = f{n} end")),
    );
    let weight = (1..=2000).fold(0, |sum, n| (sum * 3 + n) % 1_000_003);
    let outcome =
        Folder::new().write("a.sml", text).shell(&format!("{CAPPED} run --verify=final a.sml"));
    let expected =
        format!("20000 {weight} {} 10000 500500 true false false", weight * 3 % 1_000_003);
    assert_eq!(outcome.stdout, expected, "{}", outcome.stderr);
}
