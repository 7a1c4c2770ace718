//! What generated code and the runtime must agree on: object headers, tags, the thread's state and
//! the tables that describe code.
//!
//! The back end writes these structures and the runtime reads them. This crate depends on nothing,
//! not even `std`, and knows no source language.

#![no_std]
#![forbid(unsafe_code)]

pub mod code;
pub mod header;
pub mod tag;
pub mod thread;

/// The size of a reference, and the alignment of every object.
pub const WORD: usize = 8;

/// Where static data is linked. A fixed address below 2 GB makes every static object a 32-bit
/// immediate in code, and spares the linker a relocation for each pointer between them.
pub const STATIC_BASE: u32 = 0x2000_0000;

/// Static data ends below this address.
pub const STATIC_END: u32 = 0x7000_0000;
