//! Finds what a program can reach: rapid type analysis over blocks, with the image's objects as roots.
//!
//! Code counts only once it can run. A use of an instance waits until its class has one, and so
//! does the code after it, behind an `instanceof`, or in a handler. An object's field is followed
//! only once some code reads that field.
//!
//! Methods are linked in parallel, a wave at a time. All else happens in one order, so the result
//! is the same in every run.

mod fold;
mod reflection;
mod scan;
mod text;
mod why;

use std::collections::BTreeSet;

use cranelift_entity::SecondaryMap;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::classes::*;
use crate::image::{Image, ObjectId, Value, prerequisites};
use crate::lambda_jvm::BlockId;
use crate::link::{Failure, Linker, Site};
use crate::vm::Vm;
pub(crate) use fold::Folded;
use reflection::Reflection;
pub(crate) use reflection::{Deed, boxing};

/// Why a method or an instance is reachable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause {
    Root,
    /// Code in this method calls it, makes it, or initialises its class.
    Method(MethodId),
    /// A call in this method selects it on an instance of this class.
    Dispatch(MethodId, ClassId),
}

pub(crate) struct Reached {
    pub id: MethodId,
    cause: Cause,
    /// `None` while the method waits to be linked, and after [`Reach::take_code`].
    pub code: Option<Result<Folded, Failure>>,
    /// The `NativeMethod` of a method that C implements. It then has a stub in place of its code.
    pub binding: Option<ObjectId>,
    /// For each block that can be entered, how many of its instructions can complete.
    pub progress: SecondaryMap<BlockId, Option<u32>>,
}

pub(crate) type MethodCode = FxHashMap<MethodId, Result<Folded, Failure>>;

/// A place from which scanning goes on.
#[derive(Clone, Copy)]
struct Resume {
    method: usize,
    block: BlockId,
    /// Whether the block is yet to be entered, or was stopped midway.
    entering: bool,
}

#[derive(Default)]
struct ClassFacts {
    /// The instantiated classes that are, extend or implement this one.
    instances: Vec<ClassId>,
    instantiated: Option<Cause>,
    initialized: bool,
    sites: Vec<usize>,
    waiting: Vec<Resume>,
    /// The reachable objects of the image that have this class's fields.
    objects: Vec<ObjectId>,
    read_fields: Vec<FieldId>,
}

pub(crate) struct SiteFacts {
    pub site: Site,
    caller: Cause,
    /// The different outcomes of selection.
    pub targets: Vec<Result<MethodId, Failure>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct FieldUse {
    pub read: bool,
    pub written: bool,
}

pub(crate) struct Reach<'a> {
    pub classes: &'a Classes,
    linker: &'a Linker<'a>,
    pub vm: &'a Vm,
    pub methods: Vec<Reached>,
    method_index: FxHashMap<MethodId, usize>,
    pub sites: Vec<SiteFacts>,
    site_index: FxHashMap<Site, usize>,
    facts: FxHashMap<ClassId, ClassFacts>,
    fields: FxHashMap<FieldId, FieldUse>,
    traced: FxHashSet<ObjectId>,
    pub reflection: Reflection,
    text: text::Text,
    pub warnings: BTreeSet<String>,
    /// How many of `methods` are linked, and of the image's exposed and published fields are seen to.
    linked: usize,
    exposed: usize,
    published: usize,
    resumes: Vec<Resume>,
    untraced: Vec<(ObjectId, Cause)>,
}

impl<'a> Reach<'a> {
    pub fn new(linker: &'a Linker<'a>, vm: &'a Vm, image: &mut Image) -> Reach<'a> {
        let mut reach = Reach {
            classes: linker.classes,
            linker,
            vm,
            methods: Vec::new(),
            method_index: FxHashMap::default(),
            sites: Vec::new(),
            site_index: FxHashMap::default(),
            facts: FxHashMap::default(),
            fields: FxHashMap::default(),
            traced: FxHashSet::default(),
            reflection: Reflection::default(),
            text: text::Text::default(),
            warnings: BTreeSet::new(),
            linked: 0,
            exposed: 0,
            published: 0,
            resumes: Vec::new(),
            untraced: Vec::new(),
        };
        vm.helpers.iter().for_each(|&helper| reach.method(helper, Cause::Root));
        // Arrays behave as an `Object`, and lowering makes strings for its messages.
        reach.instantiate(image, reach.classes.object(), Cause::Root);
        reach.value(Value::Ref(image.text("")), Cause::Root);
        for field in [vm.word, vm.shared, vm.string_value, vm.string_coder, vm.initialization_state]
        {
            reach.read(image, field, Cause::Root);
        }
        reach
    }

    /// Goes on until nothing more is reachable, and reports the count of methods on the way.
    pub fn close(&mut self, image: &mut Image, progress: &dyn Fn(usize)) {
        loop {
            if let Some(resume) = self.resumes.pop() {
                self.scan(image, resume);
            } else if let Some((object, cause)) = self.untraced.pop() {
                self.trace(image, object, cause);
            } else if let Some(&field) = image.exposed.get(self.exposed) {
                self.exposed += 1;
                let flags = self.classes[field].flags;
                // First, since the initialiser may run now and give the field its value.
                if flags.is_static() {
                    self.initialize(image, field.class, Cause::Root);
                }
                self.read(image, field, Cause::Root);
                if !(flags.is_static() && flags.is_final()) {
                    self.write(field);
                }
            } else if let Some(&(field, _)) = image.published.get(self.published) {
                self.published += 1;
                if self.field_use(field).read {
                    self.value(image.static_value(field), Cause::Root);
                }
            } else if self.linked < self.methods.len() {
                self.link_wave(image);
                progress(self.linked);
            } else {
                self.find_uses();
                self.reflect(image);
                self.keep_charsets(image);
                if self.is_settled(image) {
                    return;
                }
            }
        }
    }

    /// Whether nothing that has been found is still to be looked into.
    fn is_settled(&self, image: &Image) -> bool {
        let counted = [self.linked, self.exposed, self.published]
            == [self.methods.len(), image.exposed.len(), image.published.len()];
        counted
            && self.resumes.is_empty()
            && self.untraced.is_empty()
            && !self.reflection.has_unread()
    }

    fn link_wave(&mut self, image: &mut Image) {
        let (linker, wave) = (self.linker, self.linked..self.methods.len());
        let ids: Vec<_> = self.methods[wave.clone()].iter().map(|method| method.id).collect();
        let linked: Vec<_> = ids.par_iter().map(|&id| linker.link(id)).collect();
        self.linked = wave.end;
        for (method, linked) in wave.zip(linked) {
            let id = self.methods[method].id;
            self.read_marks(image, id);
            self.methods[method].binding = self.native_method(image, id).and_then(Value::object);
            match &linked {
                Ok(_) => self.resumes.push(Resume {
                    method,
                    block: crate::lambda_jvm::Body::ENTRY,
                    entering: true,
                }),
                Err(failure) => self.fail(failure, Cause::Method(id)),
            }
            if self.classes[id].flags.is_synchronized() && self.classes[id].flags.is_static() {
                self.value(Value::Ref(image.class_mirror(id.class)), Cause::Method(id));
            }
            self.methods[method].code = Some(linked.map(|linked| Folded::new(image, linked)));
        }
    }

    fn facts(&mut self, class: ClassId) -> &mut ClassFacts {
        self.facts.entry(class).or_default()
    }

    pub fn method(&mut self, id: MethodId, cause: Cause) {
        self.method_index.entry(id).or_insert_with(|| {
            self.methods.push(Reached {
                id,
                cause,
                code: None,
                binding: None,
                progress: SecondaryMap::new(),
            });
            self.methods.len() - 1
        });
    }

    fn fail(&mut self, failure: &Failure, cause: Cause) {
        if failure.is_damage() {
            self.warnings.insert(format!(
                "the program will throw {} if it gets there: {}",
                failure.error, failure.message
            ));
        }
        self.method(self.vm.thrower(self.classes, failure), cause);
    }

    pub fn initialize(&mut self, image: &mut Image, class: ClassId, cause: Cause) {
        if std::mem::replace(&mut self.facts(class).initialized, true)
            || image.is_initialized(class)
        {
            return;
        }
        // 1 is `Class.PENDING`.
        let mirror = image.class_mirror(class);
        image.set(mirror, self.vm.initialization_state, Value::Int(1));
        self.value(Value::Ref(mirror), cause);
        prerequisites(self.classes, class)
            .into_iter()
            .for_each(|need| self.initialize(image, need, cause));
        if let Some(initializer) = self.classes[class].initializer() {
            self.method(initializer, cause);
        }
    }

    fn instantiate(&mut self, image: &mut Image, class: ClassId, cause: Cause) {
        if self.facts(class).instantiated.is_some() {
            return;
        }
        self.facts(class).instantiated = Some(cause);
        self.value(Value::Ref(image.class_mirror(class)), cause);
        let classes = self.classes;
        for above in classes
            .ancestry(class)
            .map(|class| class.id)
            .chain(classes[class].all_interfaces.iter().copied())
        {
            let facts = self.facts.entry(above).or_default();
            facts.instances.push(class);
            self.resumes.append(&mut facts.waiting);
            facts.sites.clone().into_iter().for_each(|site| self.select(site, class));
        }
    }

    /// Notes that arrays of a type may exist, which need their `Class` and their components'.
    pub fn array(&mut self, image: &mut Image, mut ty: JavaType, cause: Cause) {
        while let JavaType::Array(array) = ty {
            self.value(Value::Ref(image.mirror(Some(ty))), cause);
            ty = array.component();
        }
    }

    fn dispatch(&mut self, site: Site, caller: Cause) {
        if self.site_index.contains_key(&site) {
            return;
        }
        let index = self.sites.len();
        self.site_index.insert(site, index);
        self.reflection.dispatched.insert(site.method);
        self.sites.push(SiteFacts { site, caller, targets: Vec::new() });
        self.facts(site.receiver).sites.push(index);
        self.facts(site.receiver)
            .instances
            .clone()
            .into_iter()
            .for_each(|class| self.select(index, class));
    }

    fn select(&mut self, site: usize, class: ClassId) {
        let facts = &mut self.sites[site];
        let target = self.classes.select(class, facts.site.method).map_err(Failure::from);
        if facts.targets.contains(&target) {
            return;
        }
        facts.targets.push(target.clone());
        let cause = if let Cause::Method(caller) = facts.caller {
            Cause::Dispatch(caller, class)
        } else {
            Cause::Root
        };
        match target {
            Ok(method) if method == self.vm.shallow_copy => {}
            Ok(method) => self.method(method, cause),
            Err(failure) => self.fail(&failure, cause),
        }
    }

    pub fn value(&mut self, value: Value, cause: Cause) {
        if let Some(object) = value.object().filter(|&object| self.traced.insert(object)) {
            self.untraced.push((object, cause));
        }
    }

    fn trace(&mut self, image: &mut Image, id: ObjectId, cause: Cause) {
        let object = &image.objects[id];
        let (ty, class, mirrors) = (object.ty, object.class, object.mirrors.flatten());
        if matches!(ty, JavaType::Array(array) if array.component().is_reference()) {
            object.elements.iter().for_each(|element| self.value(element, cause));
        }
        // The `Class` of an array type holds the vtable of such arrays.
        [Some(ty), mirrors].into_iter().flatten().for_each(|ty| self.array(image, ty, cause));
        self.instantiate(image, class, cause);
        if let Some(JavaType::Class(name)) = mirrors {
            self.reflection.visible.extend(self.classes.load(name).ok());
        } else if class == self.vm.string {
            self.reflection.note_string(id, false);
        }
        for above in self.classes.ancestry(class).filter(|above| above.superclass.is_some()) {
            self.facts(above.id).objects.push(id);
            for field in self.facts(above.id).read_fields.clone() {
                self.value(image.field(id, field), cause);
            }
        }
    }

    fn read(&mut self, image: &mut Image, field: FieldId, cause: Cause) {
        if std::mem::replace(&mut self.fields.entry(field).or_default().read, true) {
            return;
        }
        if self.classes[field].flags.is_static() {
            self.value(image.static_value(field), cause);
            self.note_static_read(field);
        } else if self.classes[field].ty.is_reference() {
            self.facts(field.class).read_fields.push(field);
            for object in self.facts(field.class).objects.clone() {
                self.value(image.field(object, field), cause);
            }
        }
    }

    fn write(&mut self, field: FieldId) {
        self.fields.entry(field).or_default().written = true;
    }

    pub fn field_use(&self, field: FieldId) -> FieldUse {
        self.fields.get(&field).copied().unwrap_or_default()
    }

    /// Whether any object is an instance of the class or interface.
    pub fn is_inhabited(&self, class: ClassId) -> bool {
        self.facts.get(&class).is_some_and(|facts| !facts.instances.is_empty())
            || matches!(
                self.classes[class].name.as_str(),
                "java/lang/Cloneable" | "java/io/Serializable"
            )
    }

    fn is_instantiated(&self, class: ClassId) -> bool {
        self.facts.get(&class).is_some_and(|facts| facts.instantiated.is_some())
    }

    pub fn is_traced(&self, object: ObjectId) -> bool {
        self.traced.contains(&object)
    }

    pub fn reached(&self, method: MethodId) -> Option<&Reached> {
        Some(&self.methods[*self.method_index.get(&method)?])
    }

    /// Hands over the code of every method, so that each can be freed once it has been lowered.
    pub fn take_code(&mut self) -> MethodCode {
        self.linker.forget();
        self.methods
            .iter_mut()
            .filter_map(|method| Some((method.id, method.code.take()?)))
            .collect()
    }

    pub fn targets(&self, site: Site) -> &[Result<MethodId, Failure>] {
        self.site_index.get(&site).map_or(&[], |&index| &self.sites[index].targets)
    }
}
