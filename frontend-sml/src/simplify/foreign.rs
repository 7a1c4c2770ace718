//! Translates calls of C and operations on C pointers, which by now are plain integers.
//!
//! C never sees the heap: a string, vector, array or reference is copied out for the call, and back
//! if it is mutable. Around a call the program notes its number, for the report of a fault.

use super::Simplifier;
use super::operand::Operand;
use crate::cfg::{Op, Shape, Type, Var};
use crate::source::Span;
use crate::typed::{Exp, Foreign, PointerOp};
use crate::types::TyCon;
use jflint_ir::Pos;

fn int() -> Type {
    Type::simple(TyCon::INT)
}

/// The type that a value has in C's memory and in its results.
fn stored(ty: Type) -> Type {
    if ty == Type::simple(TyCon::BOOL) { Type::simple(TyCon::INT32) } else { ty }
}

fn bytes(ty: Type) -> i64 {
    match stored(ty).as_con().0 {
        TyCon::FLOAT => 4,
        tycon => tycon.machine_integer().map_or(8, |(bits, _)| i64::from(bits / 8)),
    }
}

impl<'a> Simplifier<'a, '_> {
    pub fn apply_foreign(
        &mut self,
        foreign: &Foreign,
        exp: &Exp,
        argument: Operand<'a>,
        result: Type,
    ) -> Var {
        let args = self.spread(argument);
        match foreign {
            Foreign::Import(symbol) => self.call_import(symbol, args, result),
            Foreign::Field(offset) => {
                let offset = self.number(*offset as i64);
                self.primitive("add", vec![args[0], offset], int())
            }
            Foreign::Pointer(op) => self.pointer_operation(*op, exp, &args, result),
        }
    }

    fn number(&mut self, value: i64) -> Var {
        self.constant(Op::Number(value), Vec::new(), int())
    }

    fn pointer_operation(&mut self, op: PointerOp, exp: &Exp, args: &[Var], result: Type) -> Var {
        let pointee = self.types.pointee(exp.ty).filter(|_| op.needs_layout());
        let size = pointee.and_then(|ty| self.types.c_type(ty)).map_or(1, |ty| ty.layout().size);
        let (size, span) = (self.number(size as i64), exp.span);
        let element = |this: &mut Self| {
            let distance = this.primitive("mul", vec![args[1], size], int());
            this.primitive("add", vec![args[0], distance], int())
        };
        let in_basis = |this: &mut Self, what: &str, name: &str, args: &[Var]| {
            this.blaming(what, span, |this| this.call_runtime(name, args))
        };
        const ACCESS: &str = "on an access through a C pointer";
        match op {
            PointerOp::Null => unreachable!("it is no function"),
            PointerOp::New => {
                let one = self.number(1);
                self.call_runtime("cAllocate", &[one, size])
            }
            PointerOp::Alloc => self.call_runtime("cAllocate", &[args[0], size]),
            PointerOp::Free => {
                in_basis(self, "inside the C function `free`, called", "cFree", args)
            }
            PointerOp::SizeOf => size,
            PointerOp::Add => element(self),
            PointerOp::Diff => {
                let distance = self.primitive("sub", args.to_vec(), int());
                self.primitive("sdiv", vec![distance, size], int())
            }
            PointerOp::Get => self.load(args[0], result, span),
            PointerOp::Set => self.store(args[0], args[1], span),
            PointerOp::Sub => {
                let address = element(self);
                self.load(address, result, span)
            }
            PointerOp::Update => {
                let address = element(self);
                self.store(address, args[2], span)
            }
            PointerOp::ToString => in_basis(self, ACCESS, "cToString", args),
            PointerOp::Read => {
                let text = in_basis(self, ACCESS, "cReadBytes", args);
                self.primitive("identity", vec![text], result)
            }
            PointerOp::Write => {
                let text = self.primitive("identity", vec![args[1]], Type::string());
                in_basis(self, ACCESS, "cWriteBytes", &[args[0], text])
            }
        }
    }

    /// Calls a member of `Runtime_` on a tuple of `args`, or on the only one.
    fn call_runtime(&mut self, name: &str, args: &[Var]) -> Var {
        let function = self.runtime_value(name, None);
        let (from, to) = self.type_of(&function).as_arrow();
        let argument = match args {
            [only] => Operand::Var(*only),
            _ => Operand::record(from, args.iter().copied().map(Operand::Var).collect()),
        };
        let result = self.join(|_| to, |this, dest| this.apply(&function, argument, dest));
        self.build(&result)
    }

    /// The address of the word that notes calls. Asking for it has the fault handler installed.
    fn call_word(&mut self) -> Var {
        let word = self.runtime_value("cCall", None);
        self.build(&word)
    }

    fn blaming(&mut self, what: &str, span: Span, action: impl FnOnce(&mut Self) -> Var) -> Var {
        let at = self.input.sources.locate(span);
        let file = self.input.sources.files[at.file].name.replace(['\n', '\0'], " ");
        self.program.call_descriptions.push(format!("{what} at {file}:{}:{}", at.line, at.column));
        let (word, count) = (self.call_word(), self.program.call_descriptions.len() as i64);
        let [during, after] = [count, -count].map(|number| self.number(number));
        self.primitive("raw.store", vec![word, during], Type::unit());
        let result = action(self);
        self.primitive("raw.store", vec![word, after], Type::unit());
        result
    }

    fn access(&mut self, primitive: &str, args: Vec<Var>, result: Type, span: Span) -> Var {
        self.call_word();
        let (var, at) = (self.primitive(primitive, args, result), self.input.sources.locate(span));
        let function = self.program.functions[self.cursor.function].name;
        let file = self.input.sources.files[at.file].name.as_str().into();
        self.program.positions.insert(var, Pos::new(function, file, at.line, at.column));
        var
    }

    fn load(&mut self, address: Var, ty: Type, span: Span) -> Var {
        let value = self.access("raw.load", vec![address], stored(ty), span);
        self.received(value, ty)
    }

    fn store(&mut self, address: Var, mut value: Var, span: Span) -> Var {
        let ty = self.program.vars[value].ty;
        if stored(ty) != ty {
            value = self.primitive("zext", vec![value], stored(ty));
        }
        self.access("raw.store", vec![address, value], Type::unit(), span)
    }

    /// The ML value of type `ty` for what C gave.
    fn received(&mut self, value: Var, ty: Type) -> Var {
        if stored(ty) == ty {
            return value;
        }
        let zero = self.constant(Op::Number(0), Vec::new(), stored(ty));
        self.primitive("ne", vec![value, zero], ty)
    }

    fn call_import(&mut self, symbol: &str, args: Vec<Var>, result: Type) -> Var {
        let (site, mut passed, mut copies) = (self.site, Vec::new(), Vec::new());
        for arg in args {
            passed.push(match self.program.vars[arg].ty.as_con() {
                (TyCon::VECTOR | TyCon::ARRAY | TyCon::REF, _) => {
                    let (address, size) = self.copy_out(arg, site);
                    copies.push((arg, address, size));
                    address
                }
                // The back end extends the narrow ones as if they had a sign.
                (TyCon::BOOL | TyCon::CHAR | TyCon::WORD8 | TyCon::WORD16, _) => {
                    self.primitive("zext", vec![arg], Type::simple(TyCon::INT32))
                }
                _ => arg,
            });
        }
        let value =
            self.blaming(&format!("inside the C function `{symbol}`, called"), site, |this| {
                this.emit(Op::Import(symbol.into()), passed, stored(result))
            });
        for (arg, address, size) in copies {
            self.copy_back(arg, address, size, site);
        }
        self.received(value, result)
    }

    /// Gives the copy's address and size. An element of zeros follows it, which ends a string.
    fn copy_out(&mut self, container: Var, span: Span) -> (Var, Var) {
        let Shape::Con(tycon, args) = self.program.vars[container].ty.shape() else {
            unreachable!("a container is a constructed type")
        };
        let [zero, one, element] = [0, 1, bytes(args[0])].map(|number| self.number(number));
        if *tycon == TyCon::REF {
            let address = self.call_runtime("cAllocate", &[one, element]);
            let contents = self.primitive("deref", vec![container], args[0]);
            self.store(address, contents, span);
            return (address, element);
        }
        let length = self.primitive("length", vec![container], int());
        let size = self.primitive("mul", vec![length, element], int());
        let count = self.primitive("add", vec![length, one], int());
        let address = self.call_runtime("cAllocate", &[count, element]);
        self.primitive("array.to_raw", vec![container, zero, address, size], Type::unit());
        (address, size)
    }

    fn copy_back(&mut self, container: Var, address: Var, size: Var, span: Span) {
        match self.program.vars[container].ty.as_con() {
            (TyCon::REF, contents) => {
                let contents = self.load(address, contents[0], span);
                self.primitive("assign", vec![container, contents], Type::unit());
            }
            (TyCon::ARRAY, _) => {
                let zero = self.number(0);
                self.primitive(
                    "array.from_raw",
                    vec![container, zero, address, size],
                    Type::unit(),
                );
            }
            _ => {}
        }
        self.call_runtime("cFree", &[address]);
    }
}
