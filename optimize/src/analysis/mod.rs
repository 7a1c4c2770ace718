//! What passes need to know about functions before they change them.

mod calls;
mod effects;
mod outline;
pub mod shortcut;

pub use calls::CallGraph;
pub use effects::{Effects, Writes};
pub use outline::{Outline, block_size};
