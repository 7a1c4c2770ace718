//! Makes each `intern` that escape analysis has left a call of its function.

use jflint_ir::*;

pub fn run(module: &mut Module) {
    crate::for_each_body(module, |_, body| _ = self::body(body));
}

/// Gives the functions that it now calls.
pub fn body(body: &mut Body) -> Vec<FuncId> {
    let mut called = Vec::new();
    for op in body.ops_mut() {
        if let Op::Intern(_, function) = *op {
            *op = Op::call(function);
            called.push(function);
        }
    }
    called
}
