//! Threads that run generated code: their state, how they start and end, and how they are stopped.

pub mod barrier;
mod foreign;
mod life;
pub mod signal;
mod state;
pub mod world;

pub use foreign::enter;
pub use life::{attach, detach};
pub use state::Thread;
