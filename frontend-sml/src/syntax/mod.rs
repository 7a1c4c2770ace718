//! From bytes to syntax trees. Fixity is resolved here, so later stages see only applications.

pub mod ast;
mod declarations;
mod expressions;
mod foreign;
mod lexer;
pub mod mlb;
mod modules;
mod parser;
mod patterns;

pub use parser::{Fixities, parse};
