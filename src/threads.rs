//! Starts the compiler's threads, with stacks that fit the address space.

use std::num::NonZero;
use std::{fs, thread};

use crate::failure::{Failure, Result};

/// The front ends and the checker recurse over programs and types, which may nest deeply. Only
/// the pages that are touched take memory.
const MAIN_STACK: usize = 512 << 20;
const WORKER_STACK: usize = 128 << 20;

/// How much of a limited address space there must be for each worker.
const SPACE_FOR_A_WORKER: usize = 512 << 20;

/// The limit that `ulimit -v` sets, which counts untouched stack too.
fn address_space() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    line.split_whitespace().next()?.parse().ok()
}

pub fn start<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<thread::JoinHandle<T>> {
    let failed = |cause: &dyn std::error::Error| {
        Failure::input(format_args!("cannot start a thread: {cause}"))
    };
    let limit = address_space();
    let space = limit.unwrap_or(usize::MAX);
    let mut pool = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK.min(space / 64));
    if limit.is_some() {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        pool = pool.num_threads((space / SPACE_FOR_A_WORKER).clamp(1, cores));
    }
    pool.build_global().map_err(|cause| failed(&cause))?;
    let main = thread::Builder::new().stack_size(MAIN_STACK.min(space / 32));
    main.spawn(work).map_err(|cause| failed(&cause))
}
