//! An abstract interpreter for C, which a [`Domain`] extends with a foreign interface.
//!
//! It runs each entry point over sets of states, and steps into the functions that it calls, so a
//! wrapper is checked once for each use. Where paths meet, states are merged unless they differ in
//! something that the domain cares about, so `if (p) acquire; ...; if (p) release` stays exact
//! without following every path. Globals, and the fields of structures on the heap, have one
//! summary each: the join of all that is stored in them. Entry points rerun until the summaries
//! settle.

mod blame;
mod context;
mod execute;
mod explore;
mod memory;
mod merge;
mod state;

pub use blame::{Blame, Fault};
pub use context::Context;
pub use explore::explore;
pub use state::{Held, Identity, Key, Place, Range, Root, Shape, State, Value};

use crate::Name;
use crate::c::model::{Comparison, Function, FunctionId, Operator, Type};

/// How much two facts about one cell differ.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difference {
    None,
    /// Their join is exact, but a flag elsewhere in the state may tell which of them holds.
    Refinement,
    Essential,
}

/// A call that the interpreter does not step into.
pub struct Call<'a, D: Domain> {
    /// Empty for a call through an unknown pointer.
    pub name: Name,
    /// The structure whose member `name` is.
    pub record: Option<Name>,
    pub function: Option<&'a Function>,
    pub arguments: Vec<Value<D::Fact>>,
    pub types: Vec<Type>,
    pub result: Type,
}

/// The ways in which a call returns; none if it never does.
pub type Returns<D> = Vec<(State<D>, Value<<D as Domain>::Fact>)>;

pub trait Domain: Sized {
    /// What is known about one C value. The default is nothing.
    type Fact: Copy + PartialEq + Default;
    /// What is known about a path as a whole.
    type Effects: Clone + PartialEq + Default;

    /// Whether loops over constant tables are unrolled, which pays only if names in them matter.
    const UNROLLS_TABLES: bool;

    /// Whether a function is of interest for its own sake, and not just for what it calls.
    fn concerns(&self, function: &Function) -> bool;

    /// Whether to step into a call that could be followed.
    fn follows(&self, _cx: &Context<Self>, _callee: &Function) -> bool {
        true
    }

    /// The facts about a function's parameters, for each way that the other language calls it.
    fn bindings(&self, function: FunctionId) -> Vec<Vec<Self::Fact>>;

    /// What the C type alone says.
    fn unknown(&self, _ty: Type) -> Self::Fact {
        Self::Fact::default()
    }

    fn difference(&self, a: &Self::Fact, b: &Self::Fact) -> Difference;

    fn join(&self, a: &Self::Fact, b: &Self::Fact) -> Self::Fact;

    fn join_effects(&self, a: &Self::Effects, b: &Self::Effects) -> Self::Effects;

    /// What stays true of a value that is stored, and read at some other time.
    fn lasting(&self, fact: &Self::Fact) -> Self::Fact;

    fn call(&self, cx: &mut Context<Self>, state: State<Self>, call: &Call<Self>) -> Returns<Self>;

    /// Learns that `value test constant` holds, and says whether it can.
    fn assume(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        value: &Value<Self::Fact>,
        test: Comparison,
        constant: i64,
    ) -> bool;

    /// The value is about to be written.
    fn store(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        target: &Target<Self::Fact>,
        value: &mut Value<Self::Fact>,
    );

    /// The innermost function returns. `result` is `None` without a `return` statement.
    fn leave(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        result: Option<&mut Value<Self::Fact>>,
    );

    /// Whether a call only tests the bits of its arguments, which is not a use of them.
    fn only_inspects(&self, _callee: Name) -> bool {
        false
    }

    /// The value of a variable is used, other than in a test.
    fn used(&self, _cx: &mut Context<Self>, _name: Option<Name>, _value: &mut Value<Self::Fact>) {}

    /// Two values are compared.
    fn compare(&self, _cx: &mut Context<Self>, _operands: [&Value<Self::Fact>; 2]) {}

    /// The value is added to a pointer.
    fn index(&self, _cx: &mut Context<Self>, _value: &Value<Self::Fact>) {}

    /// What reading the target gives, if the state does not know.
    fn load(&self, _cx: &mut Context<Self>, _target: &Target<Self::Fact>) -> Option<Self::Fact> {
        None
    }

    /// The fact about `&pointer[index]`.
    fn offset(&self, _pointer: &Self::Fact, _index: Option<i64>) -> Self::Fact {
        Self::Fact::default()
    }

    /// The fact about a parameter of type `to` that is given this argument.
    fn pass(&self, _cx: &mut Context<Self>, value: &Value<Self::Fact>, _to: Type) -> Self::Fact {
        value.fact
    }

    /// The fact about a value that is converted to another type.
    fn convert(
        &self,
        _cx: &mut Context<Self>,
        value: &Value<Self::Fact>,
        _from: Type,
        _to: Type,
        _is_explicit: bool,
    ) -> Self::Fact {
        value.fact
    }

    /// The fact about the result of integer arithmetic.
    fn arithmetic(
        &self,
        _cx: &mut Context<Self>,
        _operator: Operator,
        _operands: [&Value<Self::Fact>; 2],
    ) -> Self::Fact {
        Self::Fact::default()
    }
}

/// What a load or store touches.
pub struct Target<F> {
    pub place: Option<Place>,
    /// The pointer that it goes through, moved to the element.
    pub pointer: Option<Value<F>>,
    pub ty: Type,
}
