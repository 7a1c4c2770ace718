//! The static semantics: from syntax trees to the typed program, with modules expanded away.

mod coverage;
mod datatypes;
mod declarations;
mod environment;
mod expressions;
mod foreign;
mod matching;
mod patterns;
mod signatures;
mod structures;

pub use environment::{Env, Meaning, Scope};

use crate::limits;
use crate::source::{Diagnostic, File, Result, Span, error};
use crate::syntax::{self, ast, ast::Name};
use crate::typed::{Constructor, Dec, PointerOp, Var, VarInfo};
use crate::types::{
    Definition, Horizon, Mismatch, Printer, Scheme, Shape, Ty, TyCon, TyVar, Type, Types, Unknown,
};
use cranelift_entity::PrimaryMap;
use environment::{Status, TypeStructure, Value};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Elaborator {
    pub types: Types,
    pub vars: PrimaryMap<Var, VarInfo>,
    pub scope: Scope,
    /// The declarations of the innermost `let`, or else of the program.
    pub decs: Vec<Dec>,
    pub warnings: Vec<Diagnostic>,
    /// The C functions that the program names.
    pub imports: Vec<(Name, Span)>,
    /// The explicit type variables in scope.
    type_vars: Vec<(Name, TyVar)>,
    undecided: Vec<Undecided>,
    /// The structures being declared, as in `A.B.`, which qualify the names of their contents.
    prefix: String,
    expressions: u32,
    /// How many phrases have been elaborated, those in functors each time.
    phrases: usize,
    /// Set while a functor's body is elaborated again, which must not repeat its warnings.
    expanding: bool,
    /// `Java.load` and `Java.run`, and the variables bound to string constants that they accept.
    java_functions: Vec<Var>,
    string_constants: FxHashSet<Var>,
    pointer_operations: FxHashMap<Var, PointerOp>,
}

/// A phrase whose type its context must settle: an overloaded name or constant, a flexible record,
/// or an operation on a C pointer.
struct Undecided {
    ty: Ty,
    span: Span,
    constant: Option<ast::Integer>,
    pointer: Option<PointerOp>,
}

impl Elaborator {
    /// Starts with the built-in types and their constructors in scope.
    pub fn new() -> Self {
        let mut this = Elaborator {
            types: Types::new(),
            vars: PrimaryMap::new(),
            scope: Scope::default(),
            decs: Vec::new(),
            warnings: Vec::new(),
            type_vars: Vec::new(),
            undecided: Vec::new(),
            prefix: String::new(),
            expressions: 0,
            phrases: 0,
            expanding: false,
            java_functions: Vec::new(),
            string_constants: FxHashSet::default(),
            pointer_operations: FxHashMap::default(),
            imports: Vec::new(),
        };
        this.scope.push();
        for &(tycon, name) in TyCon::BUILTIN {
            let structure = match this.types.tycons[tycon].definition {
                Definition::Data(_) => this.datatype_structure(tycon),
                _ if tycon == TyCon::REF => this.ref_structure(),
                _ => tycon.into(),
            };
            this.scope.innermost().bind_type(name.into(), structure);
        }
        this
    }

    fn ref_structure(&mut self) -> TypeStructure {
        let vars = self.types.tycons[TyCon::REF].params.clone();
        let contents = self.types.add(Type::Var(vars[0]));
        let cell = self.types.con(TyCon::REF, &[contents]);
        let scheme = Scheme { vars, ty: self.types.arrow(contents, cell) };
        let value = Value {
            scheme,
            status: Status::Constructor,
            meaning: Meaning::Constructor(Constructor::Ref),
        };
        TypeStructure { tycon: TyCon::REF, constructors: [("ref".into(), value)].into() }
    }

    /// Adds the file's declarations to the program, and its bindings to the innermost scope.
    pub fn file(&mut self, file: &File) -> Result<()> {
        let (groups, fixities) = syntax::parse(file, self.scope.fixities())?;
        self.types.strings_are_vectors = file.library;
        for decs in &groups {
            self.declarations(decs)?;
            self.decide(0)?;
        }
        self.scope.innermost().fixities.extend(fixities);
        Ok(())
    }

    /// Turns to a phrase that stands for `count` of them.
    pub fn spend(&mut self, count: usize, span: Span) {
        self.types.focus(span);
        self.phrases += count;
        if self.phrases > limits::PHRASES {
            let limit = limits::PHRASES;
            limits::exceed(
                span,
                format!(
                    "with its modules expanded, the program grows past the limit of {limit} phrases"
                ),
            );
        }
    }

    /// Applies the defaults to what has been undecided since `first`, and checks constants' ranges.
    fn decide(&mut self, first: usize) -> Result<()> {
        let mut undecided = self.undecided.split_off(first);
        // What a pointer points to may follow from a default.
        undecided.sort_by_key(|phrase| phrase.pointer.is_some());
        for Undecided { ty, span, constant, pointer } in undecided {
            self.types.focus(span);
            if let Some(op) = pointer {
                self.check_pointee(op, ty, span)?;
                continue;
            }
            let tycon = match self.types.head(ty).1 {
                Type::Unknown(Unknown { shape: Shape::Overloaded(class), .. }) => {
                    let default = self.types.con(class.default_member(), &[]);
                    self.expect(span, "this has no default type", default, ty)?;
                    class.default_member()
                }
                Type::Unknown(_) => {
                    let known = Printer::new(&self.types).show(ty);
                    let message =
                        format!("cannot tell all the fields of the record type `{known}`");
                    return Err(Diagnostic::new(span, message).note("add a type constraint"));
                }
                Type::Con(tycon, _) => tycon,
                _ => continue,
            };
            if let (Some(constant), Some((bits, signed))) = (constant, tycon.machine_integer()) {
                let range =
                    if signed { -1 << (bits - 1)..1 << (bits - 1) } else { 0..1i128 << bits };
                if !constant.to_i128().is_some_and(|value| range.contains(&value)) {
                    let name = &self.types.tycons[tycon].name;
                    return error(span, format!("this constant is out of the range of `{name}`"));
                }
            }
        }
        Ok(())
    }

    fn undecided(&mut self, shape: Shape, span: Span, constant: Option<ast::Integer>) -> Ty {
        let ty = self.types.shaped(shape);
        self.undecided.push(Undecided { ty, span, constant, pointer: None });
        ty
    }

    fn expect(&mut self, span: Span, complaint: &str, expected: Ty, found: Ty) -> Result<()> {
        self.types.focus(span);
        let Err(mismatch) = self.types.unify(expected, found) else { return Ok(()) };
        let mut printer = Printer::new(&self.types);
        let mut diagnostic = Diagnostic::new(span, complaint)
            .note(format!("expected: {}", printer.show(expected)))
            .note(format!("found:    {}", printer.show(found)));
        diagnostic.notes.extend(explain(mismatch, &mut printer));
        Err(diagnostic)
    }

    /// Keeps `ty` from being generalised, and checks that all that it mentions is in scope.
    fn pin(&mut self, span: Span, complaint: &str, ty: Ty, horizon: Horizon) -> Result<()> {
        self.types.focus(span);
        let Err(mismatch) = self.types.pin(ty, horizon) else { return Ok(()) };
        let mut printer = Printer::new(&self.types);
        let mut diagnostic =
            Diagnostic::new(span, complaint).note(format!("its type: {}", printer.show(ty)));
        diagnostic.notes.extend(explain(mismatch, &mut printer));
        Err(diagnostic)
    }

    fn warn(&mut self, warning: Diagnostic) {
        if !self.expanding {
            self.warnings.push(warning);
        }
    }

    /// Runs `body` in a new scope, and returns what it bound there too.
    pub fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Env)> {
        self.scope.push();
        let result = body(self)?;
        Ok((result, self.scope.pop()))
    }

    fn qualified(&self, name: &Name) -> Name {
        if self.prefix.is_empty() { name.clone() } else { format!("{}{name}", self.prefix).into() }
    }

    fn variable(&mut self, name: &Name, ty: Ty) -> Var {
        self.vars.push(VarInfo { name: name.clone(), ty, uses: 0 })
    }
}

fn explain(mismatch: Mismatch, printer: &mut Printer) -> Option<String> {
    Some(match mismatch {
        Mismatch::Different => return None,
        Mismatch::Circular => "the type would have to contain itself".into(),
        Mismatch::NoEquality(ty) => format!("`{}` does not admit equality", printer.show(ty)),
        Mismatch::Escapes(ty) => format!("`{}` would escape its scope", printer.show(ty)),
    })
}

/// The Definition's section 2.9: no phrase binds or labels a name twice.
fn distinct<'a>(what: &str, names: impl IntoIterator<Item = &'a ast::Ident>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|id| !seen.insert(&id.name)) {
        Some(id) => error(id.span, format!("duplicate {what} `{}`", id.name)),
        None => Ok(()),
    }
}

/// The Definition's section 2.9: the constructors that derived forms rely on keep their meaning.
fn bindable(id: &ast::Ident, as_constructor: bool) -> Result<()> {
    if matches!(&*id.name, "true" | "false" | "nil" | "::" | "ref")
        || as_constructor && &*id.name == "it"
    {
        return error(id.span, format!("`{}` cannot be bound here", id.name));
    }
    Ok(())
}
