//! The runtime that is linked into every executable: start-up, threads, the collector, the unwinder, tags,
//! and plain C functions for libraries to import.
//!
//! It reads the tables that the back end emits (see `jflint_abi`) and needs only libc. The back end
//! compiles it with `--cfg jflint_embedded` into one object file with a section for each function,
//! so what a program does not call costs it nothing. A language's own natives go in a module of
//! their own, as `#[unsafe(no_mangle)] extern "C"` functions; nothing else here knows a language.

#![no_std]

mod arch;
mod arrays;
mod buffer;
mod code;
mod fatal;
mod heap;
mod java;
mod memory;
mod object;
mod os;
mod process;
mod settings;
mod sml;
mod stack;
mod tags;
mod threads;
mod trace;
mod unwind;
