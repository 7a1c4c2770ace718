//! The typed intermediate language: kinds, hash-consed types, SSA terms and their text form.
//!
//! Front ends build a [`Module`]; the checker, the passes and the back end read it. This crate
//! says what can be written, not what is well typed, and knows no source language.
//! `docs/il.md` is the manual.

mod body;
mod builder;
mod flow;
pub mod heat;
mod intern;
mod kind;
mod module;
mod op;
mod position;
mod substitute;
pub mod text;
mod types;

pub use body::{Args, Block, BlockData, Body, Edge, Exit, Inst, Terminator, Value, trim};
pub use builder::Builder;
pub use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
pub use flow::Flow;
pub use intern::{Interned, Interner, Symbol};
pub use kind::{Kind, Scalar};
pub use module::{
    Const, Data, Definitions, Elements, Family, Faults, FuncId, Function, Global, GlobalDef,
    GlobalId, Heat, Import, Inline, Module, Parent, Place, TagDef, TypeDef,
};
pub use op::{Binary, Bounds, Compare, Convert, Lanes, Op, Order, Primitive, Slot, Unary};
pub use position::{Pos, Position};
pub use substitute::MAX_REDUCTION_STEPS;
pub use types::{Field, Quantifier, Row, Shape, Signature, Tail, Type, TypeList};
