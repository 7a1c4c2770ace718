//! Lowers what is reachable to the IL, with the encodings of `docs/architecture.md`.
//!
//! Everything is made on demand, starting from the entry points, and in one order.

mod arithmetic;
mod arrays;
mod boxes;
mod calls;
mod casts;
mod code;
mod coercions;
mod data;
mod entry;
mod fields;
mod generated;
mod hints;
mod intrinsics;
mod layout;
mod method;
mod monitors;
mod natives;
mod numbered;
mod proxies;
mod resources;
mod tables;
mod tags;
mod types;
mod vtables;

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::mpsc;

use jflint_ir::{Body, FuncId, GlobalDef, GlobalId, Module, Symbol, Type};
use rustc_hash::FxHashMap;

use crate::classes::*;
use crate::image::{Image, ObjectId};
use crate::link::Table;
use crate::reach::{MethodCode, Reach};
use crate::vm::Vm;
pub(crate) use entry::Export;
use generated::Generated;
use layout::{Layout, Slots};
pub(crate) use types::{foreign_type, scalar_of};

/// How many jobs are done before their bodies are handed to another thread.
const BATCH: usize = 128;

/// What a global stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// From instances of the first class to those of the second, a superclass.
    Upcast(ClassId, ClassId),
    /// From the exact type of a class's objects, or of primitive arrays, to the type of such values.
    Hide(JavaType),
    PrimitiveArrayToObject(JavaType),
    HideElements,
    ArrayVariance,
    ArrayToObject,
    ArrayFamily,
    Tag(JavaType),
    ExactTag(JavaType),
    Vtable(JavaType),
    Interface(ClassId),
    Static(FieldId),
    Object(ObjectId),
    /// The table of a wrapper's cached boxes.
    Boxes(ClassId),
    Import(Symbol, Type),
}

/// Something that is referred to and not yet defined.
enum Job {
    InstOf(ClassId),
    PrimitiveArray(JavaType),
    Method(FuncId, MethodId),
    Generated(FuncId, Generated),
    Object(GlobalId, ObjectId),
}

pub(crate) struct Lowering<'a, 'i> {
    classes: &'a Classes,
    vm: &'a Vm,
    reach: &'a Reach<'a>,
    unlowered: MethodCode,
    image: &'a mut Image<'i>,
    module: &'a mut Module,
    slots: Slots,
    layouts: FxHashMap<ClassId, Rc<Layout>>,
    types: FxHashMap<JavaType, (JavaType, Type)>,
    shapes: FxHashMap<JavaType, types::Shape>,
    globals: FxHashMap<Key, GlobalId>,
    methods: FxHashMap<MethodId, FuncId>,
    generated: FxHashMap<Generated, FuncId>,
    jobs: VecDeque<Job>,
    tables: FxHashMap<Table, ObjectId>,
    null_texts: tables::NullTexts,
}

impl<'a, 'i> Lowering<'a, 'i> {
    pub fn new(
        reach: &'a Reach<'a>,
        unlowered: MethodCode,
        image: &'a mut Image<'i>,
        module: &'a mut Module,
    ) -> Self {
        let mut lowering = Lowering {
            classes: reach.classes,
            vm: reach.vm,
            reach,
            unlowered,
            image,
            module,
            slots: Slots::assign(reach),
            layouts: FxHashMap::default(),
            types: FxHashMap::default(),
            shapes: FxHashMap::default(),
            globals: FxHashMap::default(),
            methods: FxHashMap::default(),
            generated: FxHashMap::default(),
            jobs: VecDeque::new(),
            tables: FxHashMap::default(),
            null_texts: tables::NullTexts::default(),
        };
        lowering.define_object_encoding();
        lowering.define_faults();
        lowering
    }

    /// Defines all that has been referred to.
    pub fn finish(mut self) {
        self.work();
        self.define_late_tables();
        self.work();
    }

    /// Lowering has work for one thread only. The pool's threads trim the bodies, which moves them into
    /// memory that those threads can reuse as the passes free it.
    fn work(&mut self) {
        let (sender, trimmed) = mpsc::channel();
        rayon::in_place_scope(|scope| {
            while !self.jobs.is_empty() {
                let jobs: Vec<_> = self.jobs.drain(..self.jobs.len().min(BATCH)).collect();
                let mut bodies: Vec<_> = jobs.into_iter().filter_map(|job| self.job(job)).collect();
                let sender = &sender;
                scope.spawn(move |_| {
                    bodies.iter_mut().for_each(|(_, body)| body.trim());
                    sender.send(bodies).expect("the receiver outlives the scope");
                });
            }
        });
        for (function, body) in trimmed.try_iter().flatten() {
            self.module.bodies[function] = body;
        }
    }

    /// Does a job, and gives the body if it is for a function.
    fn job(&mut self, job: Job) -> Option<(FuncId, Body)> {
        match job {
            Job::InstOf(class) => self.define_inst_of(class),
            Job::PrimitiveArray(ty) => self.define_primitive_array(ty),
            Job::Object(global, object) => self.define_object(global, object),
            Job::Method(function, method) => return Some((function, method::lower(self, method))),
            Job::Generated(function, what) => {
                return Some((function, generated::lower(self, &what)));
            }
        }
        None
    }

    /// The global for `key`, which `define` names and defines the first time.
    fn global(
        &mut self,
        key: Key,
        define: impl FnOnce(&mut Self, GlobalId) -> (String, GlobalDef),
    ) -> GlobalId {
        if let Some(&known) = self.globals.get(&key) {
            return known;
        }
        let id = self.module.defs.add_global("", GlobalDef::Key(Type::i32()));
        self.globals.insert(key, id);
        let (name, def) = define(self, id);
        self.module.defs.globals[id] = jflint_ir::Global { name: name.into(), def };
        id
    }

    fn function(&mut self, id: MethodId) -> FuncId {
        if let Some(&known) = self.methods.get(&id) {
            return known;
        }
        let method = &self.classes[id];
        let receiver = (!method.flags.is_static()).then(|| self.instance_type(id.class));
        let ty = self.code_type(receiver, method.descriptor);
        let function = self.module.declare(self.classes.method_name(id), ty);
        self.module.defs.functions[function].inline = hints::inlining(self.classes, id);
        self.jobs.push_back(Job::Method(function, id));
        *self.methods.entry(id).or_insert(function)
    }
}
