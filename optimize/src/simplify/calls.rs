//! Calls and allocations: makes calls of known code direct, and inlines those that are wanted.

use super::walk::{Context, Outcomes, Renaming};
use super::{Memory, Part, Program, Simplifier, Site};
use jflint_ir::*;

impl Simplifier<'_> {
    /// Copies an operation that may throw.
    pub(super) fn attempt(&mut self, op: Op, args: &[Value], context: Context) -> Outcomes {
        match op {
            Op::CallIndirect => self.call_pointer(args[0], &args[1..], context),
            Op::Call(callee, types) => self.call(callee, types, args, context, false),
            Op::Variant(..) if args.is_empty() => {
                let variant = self.out.shared(op, args);
                Outcomes { returns: vec![self.depart(&[variant])], throws: Vec::new() }
            }
            _ => self.perform(op, args, context),
        }
    }

    fn call_pointer(&mut self, code: Value, args: &[Value], context: Context) -> Outcomes {
        if let Some((code, args)) = self.resolve(code, args) {
            return self.call_pointer(code, &args, context);
        }
        let known = matches!(self.out.op(self.out.root(code)), Some(Op::Function(_)));
        let code = if known { self.expose(code) } else { code };
        match self.out.source(code) {
            Some((Op::Function(callee), _)) => {
                return self.call(callee, TypeList::empty(), args, context, true);
            }
            Some((Op::Inst(types), &[generic])) => {
                if let Some(Op::Function(callee)) = self.out.op(generic) {
                    return self.call(callee, types, args, context, true);
                }
            }
            // A coercion of the code is one of an argument or of the result.
            Some((Op::Coerce, &[lifted, inner])) if known => {
                if let Some((Op::LiftCode(_, place), &[coercion])) = self.out.source(lifted) {
                    let mut args = Args::from_slice(args);
                    if let Some(arg) = args.get_mut(place as usize) {
                        *arg = self.pure(Op::Coerce, &[coercion, *arg]);
                        return self.call_pointer(inner, &args, context);
                    } else if context.resumes {
                        let mut outcomes = self.call_pointer(inner, &args, context);
                        for arrival in &mut outcomes.returns {
                            self.out.current = arrival.from;
                            arrival.args[0] = self.pure(Op::Coerce, &[coercion, arrival.args[0]]);
                        }
                        return outcomes;
                    }
                }
            }
            _ => {}
        }
        self.perform(Op::CallIndirect, &[&[code], args].concat(), context)
    }

    fn call(
        &mut self,
        callee: FuncId,
        types: TypeList,
        args: &[Value],
        context: Context,
        was_indirect: bool,
    ) -> Outcomes {
        let count = |test: fn(Op) -> bool| {
            args.iter().filter(|&&arg| self.out.op(self.out.root(arg)).is_some_and(test)).count()
                as u32
        };
        let site = Site {
            callee,
            nesting: &self.nesting,
            cold: self.out.is_cold(),
            loop_depth: context.loop_depth,
            is_tail: !context.resumes,
            was_indirect,
            known_objects: count(|op| match op {
                Op::New(ty) => ty.element().is_none(),
                _ => matches!(op, Op::Intern(..) | Op::Variant(..) | Op::Function(_)),
            }),
            is_on_known_object: (args.first()).is_some_and(|&it| {
                matches!(self.out.op(self.out.root(it)), Some(Op::New(_) | Op::Global(_)))
            }),
            values: self.out.value_count(),
            constants: count(|op| matches!(op, Op::Number(..) | Op::Null(_) | Op::Global(_))),
        };
        let Program { module, summaries } = self.program;
        let part = (summaries.outlines[callee].reducible && !context.in_shortcut)
            .then(|| (self.inlines)(&site));
        let (body, outline) = match part.flatten() {
            None => return self.perform(Op::Call(callee, types), args, context),
            Some(Part::Whole) => (&module.bodies[callee], &summaries.outlines[callee]),
            Some(_) => (&summaries.variants[&callee].0, &summaries.variants[&callee].1),
        };
        let context =
            Context { in_shortcut: matches!(part, Some(Some(Part::Shortcut))), ..context };
        self.nesting.push(callee);
        let outcomes = self.copy(body, outline, Renaming::new(body, &types, args), context);
        self.nesting.pop();
        outcomes
    }

    /// Emits the operation in the form that its context asks for.
    fn perform(&mut self, op: Op, args: &[Value], context: Context) -> Outcomes {
        let (here, mut outcomes) = (self.out.current, Outcomes::default());
        if !context.resumes {
            self.out.end(here, Exit::TailCall(op), args, [], context.call);
            return outcomes;
        }
        let result = if let Some(exception) = context.catches {
            let (normal, landing) =
                (self.out.add_block(here, self.out.is_cold()), self.out.add_block(here, true));
            self.out.end(here, Exit::Try(op), args, [normal.into(), landing.into()], context.call);
            self.out.current = landing;
            let args_out = Args::from_slice(&[self.out.add_param(exception)]);
            outcomes.throws.push(super::walk::Arrival {
                from: landing,
                args: args_out,
                memory: Memory::default(),
            });
            self.out.current = normal;
            let result = self.out.result_type(op, args).map(|ty| self.out.add_param(ty));
            result.inspect(|&param| self.out.produced_by(param, op, args))
        } else {
            self.out.emit(op, args, context.call)
        };
        self.note_effects(op, args, result);
        outcomes.returns.push(self.depart(result.as_slice()));
        outcomes
    }
}
