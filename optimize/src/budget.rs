//! Bounds the effort spent on a large program, most of which runs seldom or never.

use jflint_ir::{Body, FuncId, PrimaryMap};

/// A program of more instructions than this is large. Its cold functions are simplified only once.
const LARGE: usize = HOT_BUDGET + WARM_BUDGET;
/// How many instructions of a large program may be hot, and how many more other than cold.
pub const HOT_BUDGET: usize = 150_000;
pub const WARM_BUDGET: usize = 300_000;

pub fn size(body: &Body) -> usize {
    body.blocks.values().map(|block| block.insts.len() + 1).sum()
}

pub fn is_large(bodies: &PrimaryMap<FuncId, Body>) -> bool {
    bodies.values().map(size).sum::<usize>() > LARGE
}
