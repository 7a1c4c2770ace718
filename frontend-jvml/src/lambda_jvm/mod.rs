//! λJVM: Java bytecode with explicit data flow and a type for every value.

mod body;

pub use crate::classfile::{
    ArrayElement, BinaryOp, Comparison, Condition, Constant, FieldAccess, FieldRef, InvokeKind,
    MethodRef, Numeric,
};
pub use body::{
    Block, BlockId, Body, Edge, Handler, Instruction, Op, Position, Terminator, Test, Type, Value,
    Values,
};
