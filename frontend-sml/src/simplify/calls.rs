//! Applies closures, constructors, primitives and the generic forms of known functions.

use super::inline::Convention;
use super::operand::{Callee, Operand, Recursion, Scheme, Source, Target};
use super::{Dest, Simplifier};
use crate::JavaAction;
use crate::cfg::{Func, Linkage, Op, Shape, Type, Var};
use crate::syntax::ast::Literal;
use crate::types::{self, TyCon};
use std::rc::Rc;

impl<'a> Simplifier<'a, '_> {
    pub fn apply(&mut self, function: &Operand<'a>, argument: Operand<'a>, dest: Dest) {
        if !self.is_reached() {
            return;
        }
        let result = self.type_of(function).as_arrow().1;
        let Operand::Known(known) = function else {
            let args = self.build_all(&[function.clone(), argument]);
            return self.emit_call(Op::Apply, args, result, dest);
        };
        let value = match known.callee {
            Callee::Function(ref source, ref recursion) => {
                let mut args = known.supplied.clone();
                args.push(argument);
                if args.len() == source.function.clauses[0].pats.len() {
                    return self.call(source, recursion.as_deref(), known.ty, args, dest);
                }
                return self.deliver(Operand::known(known.callee.clone(), known.ty, args), dest);
            }
            Callee::Selector(label) => {
                let field = self.field(&argument, self.type_of(&argument).field_index(label));
                return self.deliver(field, dest);
            }
            Callee::Primitive(name) => return self.apply_primitive(name, argument, result, dest),
            Callee::Constructor(index) => self.construct(index, argument, result),
            Callee::Ref => {
                let contents = self.build(&argument);
                self.generative(Op::NewRef, vec![contents], result)
            }
            Callee::Exception(tag, name) => {
                let payload = self.build(&argument);
                self.immutable(Op::Packet(name), vec![tag, payload], result)
            }
            Callee::Foreign(foreign, exp) => self.apply_foreign(foreign, exp, argument, result),
            Callee::TrustedImport(symbol) => {
                self.spread_into(Op::Import(symbol.into()), argument, result)
            }
            Callee::Java(index) => self.spread_into(Op::Java(index), argument, result),
        };
        self.deliver(Operand::Var(value), dest);
    }

    /// The fields of a tuple, or else the one argument.
    pub fn spread(&mut self, argument: Operand<'a>) -> Vec<Var> {
        let is_tuple = self.type_of(&argument).as_record().is_some();
        let operands = if is_tuple { self.fields(&argument) } else { vec![argument] };
        self.build_all(&operands)
    }

    fn spread_into(&mut self, op: Op, argument: Operand<'a>, result: Type) -> Var {
        let args = self.spread(argument);
        match (op, &args[..]) {
            (Op::Primitive(name), &[a, b]) if result == Type::simple(TyCon::BOOL) => {
                self.compare(name.as_str(), a, b)
            }
            (op, _) => self.emit(op, args, result),
        }
    }

    /// Decides a comparison of constants, which spares the translation of what it guards.
    pub fn compare(&mut self, test: &str, a: Var, b: Var) -> Var {
        let truth = match (test, self.constant_op(a), self.constant_op(b)) {
            ("eq", Some(Op::Number(a)), Some(Op::Number(b))) => a == b,
            ("slt", Some(Op::Number(a)), Some(Op::Number(b))) => a < b,
            ("sle", Some(Op::Number(a)), Some(Op::Number(b))) => a <= b,
            _ => return self.primitive(test, vec![a, b], Type::simple(TyCon::BOOL)),
        };
        self.constant(Op::Construct(truth.into()), Vec::new(), Type::simple(TyCon::BOOL))
    }

    fn apply_primitive(&mut self, name: &str, argument: Operand<'a>, result: Type, dest: Dest) {
        let value = match name {
            "identity" if self.type_of(&argument) == result => return self.deliver(argument, dest),
            "equal" => {
                let operands = self.fields(&argument);
                return self.equal(&operands[0], &operands[1], dest);
            }
            // These two let the Basis choose its code by what is known here. Both may say no.
            "is_power_of_two" => {
                let number = self.build(&argument);
                let is = matches!(self.constant_op(number), Some(&Op::Number(n)) if n > 0 && n & (n - 1) == 0);
                let is = self.truth(is);
                return self.deliver(is, dest);
            }
            "holds_numbers" => {
                let is = matches!(self.type_of(&argument).as_con().1[0].shape(),
                    Shape::Con(tycon, _) if *tycon == TyCon::REAL || tycon.machine_integer().is_some());
                let is = self.truth(is);
                return self.deliver(is, dest);
            }
            "java_load" => return self.java(JavaAction::Load, argument, dest),
            "java_run" => return self.java(JavaAction::Run, argument, dest),
            "source_names" => {
                let names = self
                    .input
                    .sources
                    .files
                    .iter()
                    .map(|file| Literal::String(file.name.as_bytes().into()));
                let names = names.map(|name| self.literal(&name, Type::string())).collect();
                self.list(names, result)
            }
            _ => self.spread_into(Op::Primitive(name.into()), argument, result),
        };
        self.deliver(Operand::Var(value), dest);
    }

    /// Hands the function that the Java front end will define to the Basis, which calls it.
    fn java(&mut self, action: JavaAction, class: Operand<'a>, dest: Dest) {
        let class = self.build(&class);
        let Some(Op::Bytes(class)) = self.constant_op(class) else {
            unreachable!("the elaborator requires a constant")
        };
        let entry = (String::from_utf8_lossy(class).into_owned(), action);
        let index =
            self.program.java.iter().position(|other| *other == entry).unwrap_or_else(|| {
                self.program.java.push(entry);
                self.program.java.len() - 1
            });
        let caller = self
            .runtime_value(if action == JavaAction::Load { "javaLoad" } else { "javaRun" }, None);
        let entry =
            Operand::known(Callee::Java(index), self.type_of(&caller).as_arrow().0, Vec::new());
        self.apply(&caller, entry, dest);
    }

    /// The function's type, over those of its type variables that occur in it.
    pub fn scheme<'s>(&mut self, source: &'s Source<'a>) -> &'s Scheme {
        source.scheme.get_or_init(|| {
            let mut sources = Vec::new();
            if !source.type_vars.is_empty() {
                self.types.walk(source.function.ty, &mut |_, _, node| match node {
                    types::Type::Var(var)
                        if source.type_vars.contains(var) && !sources.contains(var) =>
                    {
                        sources.push(*var)
                    }
                    _ => {}
                });
            }
            let vars = self.fresh_type_vars(&sources);
            let scope = self.child(source.scope, &sources, &vars);
            Scheme { sources, vars, ty: self.convert(source.function.ty, scope) }
        })
    }

    /// Calls a translation of `source` that knows nothing of its arguments.
    ///
    /// Where the types that it compares are all known, it is translated for those, and calls their
    /// equality functions directly. Otherwise it takes them as closures.
    pub fn call_generic(
        &mut self,
        source: &Rc<Source<'a>>,
        ty: Type,
        leaves: &[Operand<'a>],
        dest: Dest,
    ) {
        let scheme = self.scheme(source);
        let solved = || scheme.vars.iter().copied().zip(scheme.ty.solve(ty, &scheme.vars));
        let all_known = solved().all(|(var, ty)| !var.is_equality_var() || !ty.is_open());
        let (known, passed): (Vec<_>, Vec<_>) =
            solved().partition(|(var, _)| all_known && var.is_equality_var());
        let ((known_vars, known_types), (vars, types)): ((Vec<_>, Vec<_>), (Vec<_>, Vec<_>)) =
            (known.into_iter().unzip(), passed.iter().copied().unzip());
        let compared = passed.iter().filter(|(var, _)| var.is_equality_var());
        let mut args: Vec<_> = compared.map(|(_, ty)| self.dictionary(*ty)).collect();
        args.extend(self.build_all(leaves));
        let function = self.generic(source, scheme.ty.substitute(&known_vars, &known_types), &vars);
        let result = ty.uncurry(source.function.clauses[0].pats.len()).1;
        self.emit_call(
            Op::Call(function, [&source.outer_types[..], &types].concat()),
            args,
            result,
            dest,
        );
    }

    /// The translation of `source` at the type `ty`, over the variables `vars`.
    fn generic(&mut self, source: &Rc<Source<'a>>, ty: Type, vars: &[Type]) -> Func {
        if let Some(function) = source.generics.borrow().get(&ty) {
            return *function;
        }
        let convention = Convention::of(source.function, ty);
        let compared = vars.iter().filter(|var| var.is_equality_var());
        let params: Vec<_> =
            compared.map(|var| dictionary_type(*var)).chain(convention.leaf_types()).collect();
        let type_params = [&source.outer_types[..], vars].concat();
        let function = self.declare(
            &source.function.name,
            type_params,
            &params,
            convention.result,
            Linkage::Known(source.environment),
        );
        source.generics.borrow_mut().insert(ty, function);
        self.pending.push((source.clone(), ty, function));
        function
    }

    pub fn define_generic(&mut self, source: &Rc<Source<'a>>, ty: Type, function: Func) {
        self.define(function, |this, params| {
            this.site = source.function.span;
            let mut params = this.self_loop(source, params).into_iter();
            let vars = this.type_params().split_off(source.outer_types.len());
            this.dictionaries
                .extend(vars.into_iter().filter(|var| var.is_equality_var()).zip(params.by_ref()));
            let recursion = Recursion { fixed: Vec::new(), target: Target::Generic };
            this.body(
                source,
                ty,
                params.map(Operand::Var).collect(),
                Some(recursion),
                Dest::Return,
            );
        });
    }

    /// Gives a recursive function a block for its tail calls of itself to jump to.
    pub fn self_loop(&mut self, source: &Source, params: Vec<Var>) -> Vec<Var> {
        if source.function.recursive_uses == 0 {
            return params;
        }
        let (head, params) = self.loop_head(params);
        self.cursor.head = Some(head);
        params
    }
}

pub fn dictionary_type(compared: Type) -> Type {
    Type::new(Shape::Arrow(Type::pair(compared, compared), Type::simple(TyCon::BOOL)))
}
