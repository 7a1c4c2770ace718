//! OCaml's types, and how each is laid out: O-Saffire's representational types.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::declarations::{Declarations, Scope};
use super::type_syntax::{Definition, TypeExpression};
use crate::Name;
use crate::report::Note;

pub const STDLIB: &str = "Stdlib";
/// Bounds the unfolding of aliases, which a malformed file can make cyclic.
const MAX_UNFOLDING: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Ty(u32);

pub const UNKNOWN: Ty = Ty(0);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Unknown,
    Variable(Name),
    Apply(usize, Vec<Ty>),
    Tuple(Vec<Ty>),
    Arrow(Ty, Ty),
    Polymorphic(bool),
}

#[derive(PartialEq)]
pub enum Layout {
    Unknown,
    Variable,
    Int,
    /// Variants, and also records, tuples, options, lists, `bool` and `unit`. Constant constructors
    /// are the integers from 0; the others are blocks with the tags from 0.
    Sum {
        constants: usize,
        blocks: Vec<Vec<Ty>>,
    },
    /// A polymorphic variant, and whether it may be a block.
    Hashed(bool),
    Float,
    /// A record of so many floats, or an array.
    Floats(Option<usize>),
    Array(Ty),
    String,
    /// A custom block of the runtime's: a boxed integer, a bigarray or a channel.
    Custom(Name),
    Closure(Ty, Ty),
    Exception,
    /// Up to the C code. The number is that of the declaration.
    Abstract(usize),
}

pub struct Types<'d> {
    declarations: &'d Declarations,
    by_name: FxHashMap<String, Vec<usize>>,
    terms: RefCell<(Vec<Term>, FxHashMap<Term, Ty>)>,
    layouts: RefCell<FxHashMap<Ty, Rc<Layout>>>,
}

impl<'d> Types<'d> {
    pub fn new(declarations: &'d Declarations) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (id, declaration) in declarations.types.iter().enumerate() {
            by_name
                .entry(format!("{}.{}", declaration.module, declaration.name))
                .or_default()
                .push(id);
        }
        let types =
            Types { declarations, by_name, terms: RefCell::default(), layouts: RefCell::default() };
        types.intern(Term::Unknown);
        types
    }

    fn intern(&self, term: Term) -> Ty {
        let (terms, ids) = &mut *self.terms.borrow_mut();
        *ids.entry(term).or_insert_with_key(|term| {
            terms.push(term.clone());
            Ty(terms.len() as u32 - 1)
        })
    }

    fn term(&self, ty: Ty) -> Term {
        self.terms.borrow().0[ty.0 as usize].clone()
    }

    pub fn standard(&self, name: &str) -> Ty {
        self.intern(Term::Apply(self.by_name[&format!("{STDLIB}.{name}")][0], Vec::new()))
    }

    /// The declaration of a full name. One that the same file makes later does not count.
    fn find(&self, name: &str, scope: &Scope, fuel: usize) -> Option<usize> {
        let types = &self.declarations.types;
        let Some(ids) = self.by_name.get(name) else {
            return self.declarations.includes.iter().find_map(|(module, included)| {
                let rest = name.strip_prefix(module.as_str())?.strip_prefix('.')?;
                let outer = module.match_indices('.').map(|(end, _)| &module[..=end]).rev();
                let mut prefixes = outer.chain(["", "Stdlib."]);
                prefixes.find_map(|prefix| {
                    self.find(&format!("{prefix}{included}.{rest}"), scope, fuel.checked_sub(1)?)
                })
            });
        };
        let is_own = |id: usize| scope.modules.first() == types[id].scope.modules.first();
        let seen = ids.iter().copied().rfind(|&id| id < scope.visible || !is_own(id))?;
        // A signature may hide what its implementation defines.
        let is_defined = |id: &usize| !matches!(types[*id].definition, Definition::Abstract);
        Some(
            Some(seen)
                .filter(is_defined)
                .or(ids.iter().copied().rfind(is_defined))
                .unwrap_or(ids[0]),
        )
    }

    fn resolve(&self, name: &str, scope: &Scope) -> Option<usize> {
        let modules = scope
            .modules
            .iter()
            .rev()
            .flat_map(|module| [format!("{module}."), format!("{STDLIB}.{module}.")]);
        let mut prefixes = modules.chain([String::new(), format!("{STDLIB}.")]);
        prefixes.find_map(|prefix| self.find(&format!("{prefix}{name}"), scope, 3))
    }

    /// Inside a declaration, `bound` gives its parameters, and any other variable is existential.
    pub fn of(
        &self,
        expression: &TypeExpression,
        scope: &Scope,
        bound: Option<&[(Name, Ty)]>,
    ) -> Ty {
        let all = |expressions: &[TypeExpression]| {
            expressions.iter().map(|e| self.of(e, scope, bound)).collect()
        };
        self.intern(match (expression, bound) {
            (TypeExpression::Variable(name), None) => Term::Variable(*name),
            (TypeExpression::Variable(name), Some(bound)) => {
                return bound
                    .iter()
                    .find(|(parameter, _)| parameter == name)
                    .map_or(UNKNOWN, |pair| pair.1);
            }
            (TypeExpression::Apply(name, arguments), _) => self
                .resolve(name, scope)
                .map_or(Term::Unknown, |id| Term::Apply(id, all(arguments))),
            (TypeExpression::Tuple(parts), _) => Term::Tuple(all(parts)),
            (TypeExpression::Arrow(from, to), _) => {
                Term::Arrow(self.of(from, scope, bound), self.of(to, scope, bound))
            }
            (TypeExpression::Polymorphic(has_blocks), _) => Term::Polymorphic(*has_blocks),
            (TypeExpression::Raw(inner), _) => return self.of(inner, scope, bound),
            (TypeExpression::Opaque, _) => Term::Unknown,
        })
    }

    pub fn layout(&self, ty: Ty) -> Rc<Layout> {
        if let Some(known) = self.layouts.borrow().get(&ty) {
            return known.clone();
        }
        // A record asks for the layouts of its fields, which may lead back to it.
        self.layouts.borrow_mut().insert(ty, Rc::new(Layout::Exception));
        let layout = Rc::new(self.lay_out(self.unalias(ty)));
        self.layouts.borrow_mut().insert(ty, layout.clone());
        layout
    }

    /// Instantiates parts of a declaration.
    fn fields(&self, id: usize, arguments: &[Ty], fields: &[TypeExpression]) -> Vec<Ty> {
        let declaration = &self.declarations.types[id];
        let bound: Vec<_> =
            declaration.parameters.iter().copied().zip(arguments.iter().copied()).collect();
        fields.iter().map(|field| self.of(field, &declaration.scope, Some(&bound))).collect()
    }

    /// Looks through aliases and `[@@unboxed]` wrappers.
    fn unalias(&self, mut ty: Ty) -> Term {
        for _ in 0..MAX_UNFOLDING {
            let Term::Apply(id, arguments) = self.term(ty) else { return self.term(ty) };
            let declaration = &self.declarations.types[id];
            let inner = match &declaration.definition {
                Definition::Alias(inner) => std::slice::from_ref(inner),
                Definition::Record(fields) if declaration.is_unboxed => fields,
                Definition::Variant(constructors) if declaration.is_unboxed => &constructors[0],
                _ => return self.term(ty),
            };
            ty = self.fields(id, &arguments, inner).first().copied().unwrap_or(UNKNOWN);
        }
        Term::Unknown
    }

    fn primitive(&self, term: &Term) -> Option<Name> {
        let Term::Apply(id, _) = term else { return None };
        let declaration = &self.declarations.types[*id];
        (declaration.module == STDLIB).then_some(declaration.name)
    }

    fn is_float(&self, ty: Ty) -> bool {
        self.primitive(&self.unalias(ty)).is_some_and(|name| name == "float")
    }

    pub fn is_standard(&self, ty: Ty, wanted: &str) -> bool {
        self.primitive(&self.unalias(ty)).is_some_and(|name| name == wanted)
    }

    fn lay_out(&self, term: Term) -> Layout {
        let primitive = self.primitive(&term);
        let (id, arguments) = match term {
            Term::Unknown => return Layout::Unknown,
            Term::Variable(_) => return Layout::Variable,
            Term::Tuple(parts) => return Layout::Sum { constants: 0, blocks: vec![parts] },
            Term::Arrow(from, to) => return Layout::Closure(from, to),
            Term::Polymorphic(has_blocks) => return Layout::Hashed(has_blocks),
            Term::Apply(id, arguments) => (id, arguments),
        };
        let declaration = &self.declarations.types[id];
        match (&declaration.definition, primitive) {
            (Definition::Abstract, Some(name)) => match (name.as_str(), arguments.first()) {
                ("int" | "char", _) => Layout::Int,
                ("float", _) => Layout::Float,
                ("string" | "bytes", _) => Layout::String,
                ("floatarray", _) => Layout::Floats(None),
                ("array", Some(&element)) if self.is_float(element) => Layout::Floats(None),
                ("array", element) => Layout::Array(element.copied().unwrap_or(UNKNOWN)),
                ("exn", _) => Layout::Exception,
                _ => Layout::Custom(name),
            },
            (Definition::Abstract, None) if declaration.is_immediate => Layout::Int,
            (Definition::Abstract, None) => Layout::Abstract(id),
            (Definition::Record(fields), _) => {
                // The declaration decides this, whatever its parameters stand for.
                let generic = vec![self.standard("int"); declaration.parameters.len()];
                let declared = self.fields(id, &generic, fields);
                let may_be_float =
                    |&field: &Ty| self.is_float(field) || self.unalias(field) == Term::Unknown;
                match declared.iter().all(may_be_float) {
                    true if declared.iter().all(|&field| self.is_float(field)) => {
                        Layout::Floats(Some(fields.len()))
                    }
                    true => Layout::Unknown,
                    false => Layout::Sum {
                        constants: 0,
                        blocks: vec![self.fields(id, &arguments, fields)],
                    },
                }
            }
            (Definition::Variant(constructors), _) => {
                let blocks = constructors.iter().filter(|fields| !fields.is_empty());
                let blocks: Vec<_> =
                    blocks.map(|fields| self.fields(id, &arguments, fields)).collect();
                Layout::Sum { constants: constructors.len() - blocks.len(), blocks }
            }
            (Definition::Alias(_) | Definition::Opaque, _) => Layout::Unknown,
        }
    }

    pub fn spell(&self, ty: Ty) -> String {
        let nested = |&ty: &Ty| match self.term(ty) {
            Term::Tuple(_) | Term::Arrow(..) => format!("({})", self.spell(ty)),
            _ => self.spell(ty),
        };
        let list =
            |types: &[Ty], separator| types.iter().map(nested).collect::<Vec<_>>().join(separator);
        match self.term(ty) {
            Term::Unknown => "_".into(),
            Term::Variable(name) => format!("'{name}"),
            Term::Tuple(parts) => list(&parts, " * "),
            Term::Arrow(from, to) => format!("{} -> {}", nested(&from), self.spell(to)),
            Term::Polymorphic(_) => "[ ... ]".into(),
            Term::Apply(id, arguments) => {
                let declaration = &self.declarations.types[id];
                let module =
                    declaration.module.split_once('.').map(|(_, inner)| format!("{inner}."));
                let name = format!("{}{}", module.unwrap_or_default(), declaration.name);
                match arguments.len() {
                    0 => name,
                    1 => format!("{} {name}", nested(&arguments[0])),
                    _ => format!("({}) {name}", list(&arguments, ", ")),
                }
            }
        }
    }

    /// Whether a variable is an argument of one of the program's own types, whose values can then
    /// tell C what it stands for.
    pub fn witnesses(&self, ty: Ty, variable: Ty) -> bool {
        let term = self.term(ty);
        matches!(&term, Term::Apply(_, arguments) if arguments.contains(&variable))
            && self.primitive(&term).is_none()
    }

    pub fn note(&self, ty: Ty) -> Option<Note> {
        let Term::Apply(id, _) = self.term(ty) else { return None };
        let declaration = &self.declarations.types[id];
        (!declaration.module.starts_with(STDLIB)).then(|| {
            Note::new(declaration.at, format!("OCaml declares `{}` here", declaration.name))
        })
    }

    /// The declaration of an abstract type whose values all have one layout, unlike `'a t`'s.
    pub fn simple_abstract(&self, ty: Ty) -> Option<usize> {
        let Layout::Abstract(id) = *self.layout(ty) else { return None };
        self.declarations.types[id].parameters.is_empty().then_some(id)
    }
}
