//! Source positions, which survive inlining so that stack traces stay whole.

use crate::intern::{Interned, Interner, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Position {
    /// The source function, as a stack trace names it.
    pub function: Symbol,
    pub file: Symbol,
    /// Lines and columns count from 1; 0 is unknown.
    pub line: u32,
    pub column: u32,
    /// The call at which this code was inlined.
    pub caller: Pos,
}

/// An optional, shared [`Position`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct Pos(Option<Interned<Position>>);

impl Pos {
    pub const NONE: Pos = Pos(None);

    pub fn new(function: Symbol, file: Symbol, line: u32, column: u32) -> Pos {
        Position { function, file, line, column, caller: Pos::NONE }.into()
    }

    pub fn get(self) -> Option<&'static Position> {
        self.0.map(Interned::get)
    }

    /// This position, after its function is inlined at `call`.
    pub fn inlined_at(self, call: Pos) -> Pos {
        match self.get() {
            None => call,
            Some(&own) => Position { caller: own.caller.inlined_at(call), ..own }.into(),
        }
    }

    /// The source frames, innermost first.
    pub fn frames(self) -> impl Iterator<Item = &'static Position> {
        std::iter::successors(self.get(), |frame| frame.caller.get())
    }
}

impl From<Position> for Pos {
    fn from(position: Position) -> Pos {
        static POSITIONS: Interner<Position> = Interner::new();
        Pos(Some(POSITIONS.intern(position)))
    }
}
