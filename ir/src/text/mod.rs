//! IL as text. What is printed parses back to the same program.

mod lex;
mod parse;
mod parse_body;
mod parse_type;
mod print;
mod print_body;
mod print_type;

pub use parse::{Lines, ParseError, parse};
pub use print::{Printer, print};

/// The first line of IL text is this word and a version.
const MAGIC: &str = "jflint_il";
const VERSION: u32 = 1;
