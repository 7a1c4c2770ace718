//! Makes a loop of a function that returns `x :: f y`, where `f` is itself.
//!
//! The loop builds the list from its front. It holds the first and the last cell so far, and whatever
//! the function goes on to return becomes the last one's tail. No other code sees a cell before that,
//! so lists stay immutable to the program. Effects keep their order, as only the building of values
//! moves from after the call to before it.

use super::{
    Block, BlockInfo, Definition, End, Func, Home, Op, Program, Shape, Type, Var, VarInfo,
};
use crate::types::TyCon;

pub fn make_loops(program: &mut Program) {
    for function in program.functions.keys() {
        let info = &program.functions[function];
        if !matches!(info.result.shape(), Shape::Con(TyCon::LIST, _)) {
            continue;
        }
        let blocks = info.blocks.iter().filter(|block| program.blocks[**block].reached);
        let exits: Vec<_> = blocks.map(|&block| (block, site(program, function, block))).collect();
        if exits.iter().any(|(_, site)| site.is_some()) {
            Loop::open(program, function).rewrite(exits);
        }
    }
}

/// The end of a block that puts some cells before the result of a recursive call, and returns them.
struct Site {
    call: Var,
    /// The front of what is returned, and the cell whose tail is the call's result.
    front: Var,
    back: Var,
}

fn site(program: &Program, function: Func, block: Block) -> Option<Site> {
    let BlockInfo { body, end: End::Return(front), .. } = &program.blocks[block] else {
        return None;
    };
    let definition = |var: Var| program.vars[var].definition.as_ref().expect("it is in a block");
    let builds =
        |var: &Var| matches!(definition(*var).op, Op::Construct(_) | Op::Record | Op::Field(_));
    let (&call, after) = body[body.iter().rposition(|var| !builds(var))?..].split_first()?;
    let Definition { op: Op::Call(callee, types), handler: None, .. } = definition(call) else {
        return None;
    };
    if *callee != function || *types != program.functions[function].type_params {
        return None;
    }
    // From the call to the front, each value must have one use, as the tail of the next.
    let (mut newest, mut chain) = (call, Vec::new());
    for &var in after {
        let Definition { op, args, .. } = definition(var);
        let is_cell =
            matches!(op, Op::Construct(_)) && program.vars[var].ty == program.vars[call].ty;
        let is_partial = |arg: &Var| *arg == call || chain.contains(arg);
        match &args[..] {
            [head, tail] if is_cell && *tail == newest && !is_partial(head) => {
                newest = var;
                chain.push(var);
            }
            args if args.iter().any(is_partial) => return None,
            _ => {}
        }
    }
    Some(Site { call, front: *front, back: *chain.first()? }).filter(|_| newest == *front)
}

struct Loop<'a> {
    program: &'a mut Program,
    function: Func,
    head: Block,
    nil: Var,
    /// Both are `nil` until there is a cell.
    first: Var,
    last: Var,
}

impl<'a> Loop<'a> {
    /// Gives the function a new entry, and makes the old one the loop's head.
    fn open(program: &'a mut Program, function: Func) -> Loop<'a> {
        let (head, ty) =
            (program.functions[function].blocks[0], program.functions[function].result);
        let definition = Some(Definition { op: Op::Construct(0), args: Vec::new(), handler: None });
        let nil = program.vars.push(VarInfo { ty, home: Home::Constant, definition });
        let [first, last] = [(); 2].map(|()| local(program, function, ty, None));
        let params: Vec<_> = (program.blocks[head].params.clone().into_iter())
            .map(|param| local(program, function, program.vars[param].ty, None))
            .collect();
        program.blocks[head].params.extend([first, last]);
        let end = End::Jump(head, [&params[..], &[nil, nil]].concat());
        let entry = program.blocks.push(BlockInfo { params, body: Vec::new(), end, reached: true });
        program.functions[function].blocks.insert(0, entry);
        Loop { program, function, head, nil, first, last }
    }

    fn rewrite(&mut self, exits: Vec<(Block, Option<Site>)>) {
        for (block, site) in exits {
            let end = match (site, std::mem::take(&mut self.program.blocks[block].end)) {
                (Some(Site { call, front, back }), _) => {
                    self.program.blocks[block].body.retain(|var| *var != call);
                    self.arguments(back)[1] = self.nil;
                    let first = self.link(block, front);
                    End::Jump(self.head, [&self.arguments(call)[..], &[first, back]].concat())
                }
                (None, End::Return(rest)) => End::Return(self.link(block, rest)),
                (None, End::TailCall(call)) => self.after_tail_call(call),
                (None, other) => other,
            };
            self.program.blocks[block].end = end;
        }
    }

    /// It stays a tail call as long as no cell waits for its result.
    fn after_tail_call(&mut self, call: Var) -> End {
        let VarInfo { ty, definition, .. } = &self.program.vars[call];
        let (ty, definition) = (*ty, definition.clone());
        let rest = local(self.program, self.function, ty, definition);
        let targets = [(Vec::new(), End::TailCall(call)), (vec![rest], End::Unreachable)];
        let [empty, waiting] = targets.map(|(body, end)| {
            self.program.blocks.push(BlockInfo { params: Vec::new(), body, end, reached: true })
        });
        self.program.functions[self.function].blocks.extend([empty, waiting]);
        self.program.blocks[waiting].end = End::Return(self.link(waiting, rest));
        End::Case(self.last, vec![empty, waiting])
    }

    /// Appends `rest` to the cells so far, and gives the whole list.
    fn link(&mut self, block: Block, rest: Var) -> Var {
        let (op, args) = (Op::Primitive("link".into()), vec![self.first, self.last, rest]);
        let ty = self.program.vars[rest].ty;
        let whole =
            local(self.program, self.function, ty, Some(Definition { op, args, handler: None }));
        self.program.blocks[block].body.push(whole);
        whole
    }

    fn arguments(&mut self, var: Var) -> &mut Vec<Var> {
        &mut self.program.vars[var].definition.as_mut().expect("it is in a block").args
    }
}

fn local(program: &mut Program, function: Func, ty: Type, definition: Option<Definition>) -> Var {
    program.vars.push(VarInfo { ty, home: Home::Local(function), definition })
}
