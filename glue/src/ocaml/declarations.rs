//! Reads the `type` and `external` declarations of OCaml source, and the modules around them.

use super::lexer::{Token, malformed, tokens};
use super::type_syntax::{Definition, MAX_NESTING, Parser, TypeExpression};
use crate::report::Location;
use crate::{Error, Name};

/// What a name can mean at some place.
#[derive(Clone, Default)]
pub struct Scope {
    /// The modules whose members are visible, such as `File.Inner`, the nearest last.
    pub modules: Vec<String>,
    /// How many declarations had been read, those of the same recursive group included.
    pub visible: usize,
}

pub struct TypeDeclaration {
    pub module: String,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub definition: Definition,
    pub is_unboxed: bool,
    pub is_immediate: bool,
    pub scope: Scope,
    pub at: Location,
}

/// An argument or result of an external.
pub struct Slot {
    pub ty: TypeExpression,
    /// Native code passes it unboxed or untagged.
    pub is_raw: bool,
}

pub struct External {
    pub name: String,
    pub arguments: Vec<Slot>,
    pub result: Slot,
    pub bytecode: Name,
    pub native: Option<Name>,
    pub is_noalloc: bool,
    pub scope: Scope,
    pub at: Location,
}

#[derive(Default)]
pub struct Declarations {
    pub types: Vec<TypeDeclaration>,
    pub externals: Vec<External>,
    /// A module, and one whose members it has too, by `include` or as an alias.
    pub includes: Vec<(String, String)>,
}

impl Declarations {
    pub fn read(&mut self, file: Name, module: &str, source: &str) -> Result<(), Error> {
        let mut parser = Parser::new(tokens(file, source)?);
        // For each open `struct`, `sig`, `begin` or `object`: its module, and what is visible in
        // it.
        let mut nesting = vec![(module.to_owned(), vec![module.to_owned()])];
        let mut named = None;
        let mut previous = Token::End;
        while parser.peek() != Token::End {
            let at = parser.at();
            let token = parser.next();
            if nesting.len() > MAX_NESTING {
                return Err(malformed(at, &format!("nesting is limited to {MAX_NESTING} levels")));
            }
            let is_nested = nesting.len() > 1;
            let (module, modules) = nesting.last_mut().expect("the file's own level stays");
            match (token, previous) {
                (Token::Capitalised(name), Token::Word("module" | "rec" | "and" | "type")) => {
                    named = Some(format!("{module}.{name}"));
                    if parser.eat("=")
                        && let Some(target) = parser.module_path()
                    {
                        self.includes.extend(named.take().map(|alias| (alias, target)));
                    }
                }
                (Token::Word("struct" | "sig"), _) => {
                    let inner = named
                        .clone()
                        .filter(|_| previous != Token::Word("include"))
                        .unwrap_or(module.clone());
                    let visible = [&modules[..], std::slice::from_ref(&inner)].concat();
                    nesting.push((inner, visible));
                }
                (Token::Word("begin" | "object"), _) => {
                    let same = (module.clone(), modules.clone());
                    nesting.push(same);
                }
                // `module M : sig ... end = struct` goes on with the same module.
                (Token::Word("end"), _) if is_nested => named = nesting.pop().map(|level| level.0),
                (Token::Word("open" | "include"), before) if before != Token::Word("let") => {
                    parser.eat("!");
                    if let Some(target) = parser.module_path() {
                        if token == Token::Word("include") {
                            self.includes.push((module.clone(), target.clone()));
                        }
                        let nearest = inside_any(modules, &target);
                        // The module's own declarations stay the nearest.
                        modules.extend([target].into_iter().chain(nearest).chain([module.clone()]));
                    }
                }
                (
                    Token::Word("type"),
                    Token::Word("with" | "and" | "module" | "class" | "(" | ":"),
                ) => {}
                (Token::Word("type"), _) => self.type_group(&mut parser, module, modules),
                (Token::Word("external"), _) => {
                    let scope = Scope { modules: modules.clone(), visible: self.types.len() };
                    let external = external(&mut parser, scope, at);
                    self.externals.push(external.ok_or_else(|| {
                        let message = format!("this external declaration is malformed, or its type is nested past {MAX_NESTING} levels");
                        malformed(parser.at(), &message)
                    })?);
                }
                _ => {}
            }
            previous = if matches!(token, Token::Word("external")) {
                Token::End
            } else {
                parser.previous()
            };
        }
        Ok(())
    }

    fn type_group(&mut self, parser: &mut Parser, module: &str, modules: &[String]) {
        let (first, is_recursive) = (self.types.len(), !parser.eat("nonrec"));
        while let Some((parameters, name, at)) = parser.type_head() {
            let definition = parser.definition().unwrap_or(Definition::Opaque);
            let attributes = parser.item_attributes();
            self.types.push(TypeDeclaration {
                module: module.into(),
                name,
                parameters,
                definition,
                is_unboxed: attributes.contains(&"unboxed"),
                is_immediate: attributes.contains(&"immediate"),
                scope: Scope { modules: modules.into(), visible: first },
                at,
            });
            if !parser.eat("and") {
                break;
            }
        }
        let visible = if is_recursive { self.types.len() } else { first };
        self.types[first..].iter_mut().for_each(|declaration| declaration.scope.visible = visible);
    }
}

/// The paths that `target` may stand for. Each `open` would double their number, so only the
/// visible modules with the shortest paths are tried.
fn inside_any(modules: &[String], target: &str) -> Vec<String> {
    const MAX_TRIED: usize = 48;
    let mut tried: Vec<_> = modules.iter().collect();
    tried.sort_by_cached_key(|outer| (outer.matches('.').count(), *outer));
    tried.dedup();
    tried.truncate(MAX_TRIED);
    tried.sort_by_cached_key(|outer| modules.iter().rposition(|module| module == *outer));
    tried.into_iter().map(|outer| format!("{outer}.{target}")).collect()
}

fn external(parser: &mut Parser, scope: Scope, at: Location) -> Option<External> {
    let mut name = String::new();
    // An operator is several tokens in parentheses.
    while name.is_empty() || name.starts_with('(') && !name.ends_with(')') {
        match parser.next() {
            Token::Word(word) => name += word,
            Token::Attribute(_) => {}
            _ => return None,
        }
    }
    parser.expect(":")?;
    let mut ty = parser.polytype()?;
    let mut names = Vec::new();
    parser.expect("=")?;
    while let Token::Text(text) = parser.peek() {
        names.push(text);
        parser.next();
    }
    let attributes = parser.item_attributes();
    let (&bytecode, later) = names.split_first()?;
    // The old syntax has flags among the names.
    let is_all_raw = attributes.contains(&"unboxed")
        || attributes.contains(&"untagged")
        || later.contains(&"float");
    let slot = |ty| match ty {
        TypeExpression::Raw(inner) => Slot { ty: *inner, is_raw: true },
        ty => Slot { ty, is_raw: is_all_raw },
    };
    let mut arguments = Vec::new();
    while let TypeExpression::Arrow(argument, rest) = ty {
        arguments.push(slot(*argument));
        ty = *rest;
    }
    Some(External {
        name,
        arguments,
        result: slot(ty),
        bytecode: Name::new(bytecode),
        native: later
            .iter()
            .find(|name| !matches!(**name, "noalloc" | "float" | ""))
            .map(|name| Name::new(name)),
        is_noalloc: attributes.contains(&"noalloc")
            || later.contains(&"noalloc")
            || later.contains(&"float"),
        scope,
        at,
    })
}
