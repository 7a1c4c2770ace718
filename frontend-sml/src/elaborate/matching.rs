//! Matches a structure against a signature: realisation, then enrichment.

use super::Elaborator;
use super::environment::{Env, Map, Signature, Status, TypeStructure, Value};
use crate::source::{Diagnostic, Result, Span, error};
use crate::syntax::ast::Name;
use crate::types::{Definition, Equality, Printer, Ty, Type};
use cranelift_entity::EntityRef;
use std::{ops::Range, rc::Rc};

/// Where in the structure a comparison is.
struct Place {
    span: Span,
    path: String,
}

impl Place {
    fn inside(&self, name: &str) -> Place {
        Place { span: self.span, path: format!("{}{name}.", self.path) }
    }

    fn complaint(&self, what: &str, name: &str, fault: &str) -> String {
        format!("the structure does not match the signature: {what} `{}{name}` {fault}", self.path)
    }

    fn find<'a, T>(&self, what: &str, name: &str, map: &'a Map<T>) -> Result<&'a T> {
        map.get(name)
            .ok_or_else(|| Diagnostic::new(self.span, self.complaint(what, name, "is missing")))
    }
}

impl Elaborator {
    /// The view of `actual` through `signature`, which is used up.
    pub(super) fn ascribe(
        &mut self,
        actual: &Env,
        signature: Signature,
        opaque: bool,
        span: Span,
    ) -> Result<Rc<Env>> {
        let place = Place { span, path: String::new() };
        let sealed = opaque.then(|| {
            let prefix = std::mem::take(&mut self.prefix);
            let copy = self.instance(&signature);
            self.prefix = prefix;
            copy
        });
        self.realise(actual, &signature.env, &signature.bound, Definition::Alias, &place)?;
        self.enriches(actual, &signature.env, &place)?;
        let Some(sealed) = sealed else { return Ok(view(actual, &signature.env)) };
        self.realise(actual, &sealed.env, &sealed.bound, Definition::Opaque, &place)?;
        Ok(view(actual, &sealed.env))
    }

    fn realise(
        &mut self,
        actual: &Env,
        spec: &Env,
        bound: &Range<usize>,
        how: fn(Ty) -> Definition,
        place: &Place,
    ) -> Result<()> {
        self.spend(spec.len(), place.span);
        for (name, TypeStructure { tycon, constructors }) in &spec.types {
            let found = place.find("the type", name, &actual.types)?.tycon;
            let info = &self.types.tycons[*tycon];
            if info.params.len() != self.types.tycons[found].params.len() {
                return error(
                    place.span,
                    place.complaint("the type", name, "has the wrong number of parameters"),
                );
            }
            if bound.contains(&tycon.index())
                && matches!(info.definition, Definition::Abstract | Definition::Data(_))
            {
                if info.equality != Equality::Never
                    && constructors.is_empty()
                    && !self.types.tycon_admits_equality(found)
                {
                    return error(
                        place.span,
                        place.complaint("the type", name, "does not admit equality"),
                    );
                }
                self.define(*tycon, found, how);
            }
        }
        spec.structures.iter().try_for_each(|(name, inner)| {
            let found = place.find("the structure", name, &actual.structures)?;
            self.realise(found, inner, bound, how, &place.inside(name))
        })
    }

    fn enriches(&mut self, actual: &Env, spec: &Env, place: &Place) -> Result<()> {
        for (name, specified) in &spec.types {
            let found = &actual.types[name];
            if !self.same_type_function(specified.tycon, found.tycon) {
                let params = self.types.tycons[found.tycon].params.clone();
                let [expected, found] = [specified.tycon, found.tycon].map(|tycon| {
                    let ty = self.types.applied(tycon, &params);
                    self.types.head(ty).0
                });
                return self.expect(
                    place.span,
                    &place.complaint("the type", name, "differs"),
                    expected,
                    found,
                );
            }
            if specified.constructors.is_empty() {
                continue;
            }
            let count = specified.constructors.len();
            if count != found.constructors.len()
                || specified.constructors.iter().any(|(name, _)| constructor(found, name).is_none())
            {
                return error(
                    place.span,
                    place.complaint("the datatype", name, "has different constructors"),
                );
            }
            for (name, value) in &*specified.constructors {
                self.generalises(
                    constructor(found, name).expect("checked above"),
                    value,
                    name,
                    place,
                )?;
            }
        }
        for (name, specified) in &spec.values {
            let what = match specified.status {
                Status::Variable => "the value",
                Status::Constructor => "the constructor",
                Status::Exception => "the exception",
            };
            let found = place.find(what, name, &actual.values)?;
            if specified.status != Status::Variable && specified.status != found.status {
                return error(
                    place.span,
                    place.complaint(what, name, "is a different kind of value"),
                );
            }
            self.generalises(found, specified, name, place)?;
        }
        spec.structures.iter().try_for_each(|(name, inner)| {
            self.enriches(&actual.structures[name], inner, &place.inside(name))
        })
    }

    fn generalises(
        &mut self,
        found: &Value,
        specified: &Value,
        name: &str,
        place: &Place,
    ) -> Result<()> {
        // Rigid variables of a deeper level cannot be taken for the unknowns of a monomorphic
        // value.
        self.types.level += 1;
        let rigid = specified.scheme.vars.iter().map(|var| {
            let info = &self.types.vars[*var];
            let var = self.types.variable(info.name.clone(), info.equality);
            self.types.add(Type::Var(var))
        });
        let rigid: Vec<_> = rigid.collect();
        let expected = self.types.substitute(specified.scheme.ty, &specified.scheme.vars, &rigid);
        let instance = self.types.instantiate(&found.scheme);
        self.types.level -= 1;
        self.expect(place.span, "", expected, instance).map_err(|mut error| {
            error.message = place.complaint("the value", name, "has the wrong type");
            error.notes[1] =
                format!("found:    {}", Printer::new(&self.types).show(found.scheme.ty));
            error
        })
    }
}

fn constructor<'a>(structure: &'a TypeStructure, name: &Name) -> Option<&'a Value> {
    structure.constructors.iter().find(|(other, _)| other == name).map(|(_, value)| value)
}

/// The types and statuses of `spec`, with the meanings of `actual`.
fn view(actual: &Env, spec: &Env) -> Rc<Env> {
    let mut env = spec.clone();
    for (name, value) in &mut env.values {
        value.meaning = actual.values[name].meaning.clone();
    }
    for (name, structure) in &mut env.types {
        let found = &actual.types[name];
        let constructors = structure.constructors.iter().map(|(name, value)| {
            let meaning = constructor(found, name).expect("the structure matched").meaning.clone();
            (name.clone(), Value { meaning, ..value.clone() })
        });
        structure.constructors = constructors.collect();
    }
    for (name, inner) in &mut env.structures {
        *inner = view(&actual.structures[name], inner);
    }
    Rc::new(env)
}
