//! Gathers translation units into one program: their types, functions and globals.

use clang::source::{File, SourceLocation};
use clang::{Entity, EntityKind as Kind, Linkage, TranslationUnit, TypeKind};
use rustc_hash::FxHashMap;

use super::model::*;
use super::{function, syntax};
use crate::Name;
use crate::report::Location;

#[derive(Default)]
pub struct Builder {
    program: Program,
    functions: FxHashMap<Name, FunctionId>,
    globals: FxHashMap<Name, GlobalId>,
}

pub struct Unit<'b, 'tu> {
    builder: &'b mut Builder,
    types: FxHashMap<String, Type>,
    files: FxHashMap<File<'tu>, Name>,
    functions: FxHashMap<Entity<'tu>, FunctionId>,
    globals: FxHashMap<Entity<'tu>, GlobalId>,
}

impl Builder {
    pub fn add<'tu>(&mut self, parsed: &'tu TranslationUnit<'tu>) {
        let mut unit = Unit {
            builder: self,
            types: FxHashMap::default(),
            files: FxHashMap::default(),
            functions: FxHashMap::default(),
            globals: FxHashMap::default(),
        };
        for entity in parsed.get_entity().get_children() {
            let kind = entity.get_kind();
            if !matches!(kind, Kind::FunctionDecl | Kind::VarDecl) || !entity.is_definition() {
                continue;
            }
            match kind {
                _ if entity.is_in_system_header() => {}
                Kind::FunctionDecl => unit.define_function(entity),
                _ => unit.define_global(entity),
            }
        }
    }

    pub fn finish(self) -> Program {
        self.program
    }
}

pub fn name_of(entity: Entity) -> Name {
    Name::new(&entity.get_name().unwrap_or_default())
}

impl<'tu> Unit<'_, 'tu> {
    fn define_function(&mut self, entity: Entity<'tu>) {
        let mut id = self.function(entity);
        let mut defined = self.declaration(entity);
        // Files that are never linked together may define the same name.
        if self.builder.program.functions[id].is_defined {
            id = self.builder.program.functions.len();
            let again = self.declaration(entity);
            self.builder.program.functions.push(again);
            self.functions.insert(entity.get_canonical_entity(), id);
        }
        defined.is_defined = true;
        defined.body = syntax::body(entity).map(|body| function::lower(self, entity, &body));
        self.builder.program.functions[id] = defined;
    }

    pub fn define_global(&mut self, entity: Entity<'tu>) {
        let id = self.global(entity) as usize;
        let ty = self.type_of(entity);
        let is_bulk = matches!(ty.class, Class::Array(Some(1024..)))
            && ty.inner.is_some_and(|element| element.inner.is_none() && !element.is_aggregate());
        self.builder.program.globals[id].ty = ty;
        if let Some(initializer) = (!is_bulk).then(|| syntax::static_initializer(entity)).flatten()
        {
            self.builder.program.globals[id].initial = self.constants(&initializer);
        }
    }

    pub fn function(&mut self, entity: Entity<'tu>) -> FunctionId {
        let canonical = entity.get_canonical_entity();
        if let Some(&id) = self.functions.get(&canonical) {
            return id;
        }
        let declared = self.declaration(entity);
        let mut id = self.builder.program.functions.len();
        if !declared.is_static {
            id = *self.builder.functions.entry(declared.name).or_insert(id);
        }
        if id == self.builder.program.functions.len() {
            self.builder.program.functions.push(declared);
        }
        self.functions.insert(canonical, id);
        id
    }

    fn declaration(&mut self, entity: Entity<'tu>) -> Function {
        let ty = entity.get_type().map(|ty| ty.get_display_name()).unwrap_or_default();
        let has_keyword = || {
            let text = entity.get_pretty_printer().print();
            text.split('{').next().is_some_and(|header| header.contains("_Noreturn"))
        };
        let parameters = entity.get_arguments().unwrap_or_default();
        Function {
            name: name_of(entity),
            at: self.locate(entity.get_location()),
            parameters: parameters.into_iter().map(|p| self.parameter_type(p)).collect(),
            result: entity.get_result_type().map_or(&UNKNOWN_TYPE, |ty| self.convert(ty)),
            is_variadic: entity.is_variadic(),
            is_static: entity.get_linkage() != Some(Linkage::External),
            is_system: entity.is_in_system_header(),
            is_defined: false,
            never_returns: ty.ends_with("((noreturn))") || entity.has_attributes() && has_keyword(),
            body: None,
        }
    }

    pub fn global(&mut self, entity: Entity<'tu>) -> GlobalId {
        let canonical = entity.get_canonical_entity();
        if let Some(&id) = self.globals.get(&canonical) {
            return id;
        }
        let (name, ty) = (name_of(entity), self.type_of(entity));
        let next = self.builder.program.globals.len() as GlobalId;
        let id = match entity.get_linkage() {
            Some(Linkage::External) => *self.builder.globals.entry(name).or_insert(next),
            _ => next,
        };
        if id == next {
            self.builder.program.globals.push(Global { name, ty, initial: Vec::new() });
        }
        self.globals.insert(canonical, id);
        id
    }

    /// Where the user wrote it: a macro's use for its body, and the argument's own place for that.
    pub fn locate(&mut self, location: Option<SourceLocation<'tu>>) -> Location {
        let Some(place) = location.map(|location| location.get_file_location()) else {
            return Location::nowhere();
        };
        let Some(file) = place.file else { return Location::nowhere() };
        let name = || Name::new(&file.get_path().to_string_lossy());
        let file = *self.files.entry(file).or_insert_with(name);
        Location { file, line: place.line, column: place.column }
    }

    pub fn start_of(&mut self, entity: Entity<'tu>) -> Location {
        self.locate(entity.get_range().map(|range| range.get_start()))
    }

    pub fn field(&mut self, field: Entity<'tu>) -> Step {
        let record = field.get_semantic_parent().map_or(&UNKNOWN_TYPE, |p| self.type_of(p));
        let record = if let Class::Record(name) = record.class { name } else { Name::new("") };
        Step::Field { record, name: name_of(field) }
    }

    pub fn type_of(&mut self, entity: Entity<'tu>) -> Type {
        entity.get_type().map_or(&UNKNOWN_TYPE, |ty| self.convert(ty))
    }

    /// A parameter that is declared as an array is a pointer.
    pub fn parameter_type(&mut self, parameter: Entity<'tu>) -> Type {
        let ty = self.type_of(parameter);
        if !matches!(ty.class, Class::Array(_)) {
            return ty;
        }
        let (spelling, aliases) = (ty.spelling.clone(), ty.aliases.clone());
        Box::leak(Box::new(TypeData { class: Class::Pointer, spelling, aliases, ..*ty }))
    }

    fn convert(&mut self, ty: clang::Type<'tu>) -> Type {
        let spelling = ty.get_display_name();
        if let Some(known) = self.types.get(&spelling) {
            return known;
        }
        let (mut aliases, mut plain) = (Vec::new(), ty);
        while let Some(next) = match plain.get_kind() {
            TypeKind::Elaborated => plain.get_elaborated_type(),
            TypeKind::Typedef => plain.get_declaration().and_then(|declaration| {
                aliases.extend(declaration.get_name());
                declaration.get_typedef_underlying_type()
            }),
            _ => None,
        } {
            plain = next;
        }
        let canonical = ty.get_canonical_type();
        let bits = || (canonical.get_sizeof().unwrap_or(0) * 8).min(128) as u8;
        let class = match canonical.get_kind() {
            TypeKind::Void => Class::Void,
            TypeKind::Float | TypeKind::Double | TypeKind::LongDouble => {
                Class::Float { bits: bits() }
            }
            TypeKind::Pointer => Class::Pointer,
            TypeKind::ConstantArray | TypeKind::IncompleteArray | TypeKind::VariableArray => {
                Class::Array(canonical.get_size())
            }
            TypeKind::Record => {
                let plain = canonical.get_declaration().and_then(|record| record.get_type());
                let name = plain.unwrap_or(canonical).get_display_name();
                Class::Record(Name::new(name.trim_start_matches("struct ")))
            }
            TypeKind::Enum => Class::Integer { bits: bits(), signed: true },
            _ if canonical.is_integer() => {
                Class::Integer { bits: bits(), signed: canonical.is_signed_integer() }
            }
            _ => Class::Other,
        };
        let inner = |ty: clang::Type<'tu>| ty.get_pointee_type().or(ty.get_element_type());
        let inner = inner(plain).or(inner(canonical)).map(|inner| self.convert(inner));
        let is_const = canonical.is_const_qualified();
        let data = TypeData { class, spelling: spelling.clone(), aliases, inner, is_const };
        self.types.entry(spelling).or_insert(Box::leak(Box::new(data)))
    }
}
