//! Generates a program that compares each operation by a constant with the same by a variable.

use std::fmt::Write;

const DIVISORS: [i64; 19] = [
    2,
    3,
    5,
    6,
    7,
    9,
    10,
    15,
    16,
    31,
    641,
    1000,
    1 << 30,
    (1 << 30) + 1,
    1_000_000_007,
    i32::MAX as i64,
    1 << 31,
    (1 << 62) + 3,
    i64::MAX,
];

pub fn program() -> String {
    let (mut text, mut calls) = (String::from("\n"), String::new());
    for (ty, spare) in [("i32", 32), ("i64", 0)] {
        let fit = |number: i64| number << spare >> spare;
        let mut divisors: Vec<_> =
            DIVISORS.iter().flat_map(|&it| [it, -it, !it]).map(fit).collect();
        divisors.retain(|&it| it != 0);
        for op in ["sdiv", "srem", "udiv", "urem", "mul"] {
            writeln!(text, "fn @{op}_{ty} : fn({ty}, {ty}, {ty}) = {{").unwrap();
            writeln!(text, "b0(v0: {ty}, v1: {ty}, v2: {ty}):\nv3 = {op}(v0, v1)\nv4 = eq(v2, v3)")
                .unwrap();
            writeln!(text, "branch(v4) b1, b2\nb1:\nreturn\nb2:\ntrap \"{op} {ty}\"\n}}").unwrap();
        }
        // Each divisor meets the number, and the multiple of it below that, and its neighbours.
        writeln!(text, "fn @all_{ty} : fn({ty}) = {{\nb0(v0: {ty}):\nv1 = {ty} 1").unwrap();
        for (at, divisor) in (1..).zip(divisors) {
            let [by, rest, whole, less] = [0, 1, 2, 3].map(|it| format!("v{}", 100 * at + it));
            writeln!(text, "{by} = {ty} {divisor}\n{rest} = srem(v0, {by})").unwrap();
            writeln!(text, "{whole} = sub(v0, {rest})\n{less} = sub({whole}, v1)").unwrap();
            let ops = ["sdiv", "srem", "udiv", "urem", "mul"].into_iter();
            let cases = ops.flat_map(|op| ["v0", &whole, &less].map(|operand| (op, operand)));
            for (result, (op, operand)) in (100 * at + 4..).zip(cases) {
                writeln!(text, "v{result} = {op}({operand}, {by})").unwrap();
                writeln!(text, "call @{op}_{ty}({operand}, {by}, v{result})").unwrap();
            }
        }
        text += "return\n}\n";
        let greatest = i64::MAX >> spare;
        let others = (0..200i64).map(|at| fit(at.wrapping_mul(0x5851_f42d_4c95_7f2d)) >> (at % 24));
        for number in [0, 1, -1, greatest, !greatest, -greatest].into_iter().chain(others) {
            let value = calls.len();
            writeln!(calls, "v{value} = {ty} {number}\ncall @all_{ty}(v{value})").unwrap();
        }
    }
    format!("{text}fn @main : fn() = {{\nb0:\n{calls}return\n}}\n")
}
