//! Resolves the symbolic references of λJVM. What the JVM would refuse becomes a [`Failure`], to be
//! thrown when the program gets there.

pub(crate) mod fields;
mod implementation;
mod polymorphic;
pub(crate) mod synthetic;
pub(crate) mod variables;

use std::sync::{Arc, Mutex, PoisonError, RwLock};

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::classes::*;
use crate::lambda_jvm::{self, BlockId, Body, Constant, Instruction, Op};
pub(crate) use implementation::{FieldOperation, Implementation, Intrinsic, Numbered, Table};

/// An error that compiled code throws, by the simple name of its class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Failure {
    pub error: &'static str,
    pub message: String,
}

impl Failure {
    pub fn unsupported(what: &str) -> Failure {
        Failure {
            error: "UnsatisfiedLinkError",
            message: format!("jflint does not support {what}"),
        }
    }

    /// Whether a class is there but damaged, which the user is warned of.
    pub fn is_damage(&self) -> bool {
        use ErrorClass::{ClassCircularity, ClassFormat, UnsupportedClassVersion, Verify};
        let damage = [ClassCircularity, ClassFormat, UnsupportedClassVersion, Verify];
        damage.iter().any(|class| class.name().ends_with(self.error))
    }
}

impl From<LinkageError> for Failure {
    fn from(error: LinkageError) -> Failure {
        Failure {
            error: error.class.name().trim_start_matches("java/lang/"),
            message: error.message,
        }
    }
}

/// A call of `method` on some instance of `receiver`, a class or an interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    pub receiver: ClassId,
    pub method: MethodId,
}

/// What an instruction's reference comes to.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// The instruction says it all.
    Plain,
    Fail(Box<Failure>),
    /// A type test, which resolves its class only for an operand that is not null.
    FailUnlessNull(Box<Failure>),
    Class(ClassId),
    Field(FieldId),
    Call(MethodId),
    Dispatch(Site),
    /// Only initialises the class.
    Initialize(ClassId),
    /// The result, if any, is a constant, and there is no effect.
    Folded,
}

pub(crate) struct Linked {
    pub body: Body,
    pub actions: PrimaryMap<BlockId, Vec<Action>>,
}

pub(crate) type Linking = Result<Arc<Linked>, Failure>;

/// Links each method once, for any number of threads.
pub(crate) struct Linker<'c> {
    pub classes: &'c Classes,
    methods: RwLock<FxHashMap<MethodId, Linking>>,
    verdicts: RwLock<FxHashMap<ClassId, Result<(), LinkageError>>>,
    /// The bodies that verification has made, and that are yet to be linked.
    verified: Mutex<FxHashMap<MethodId, Body>>,
}

fn memoised<K: Eq + std::hash::Hash, V: Clone>(
    table: &RwLock<FxHashMap<K, V>>,
    key: K,
    compute: impl FnOnce() -> V,
) -> V {
    if let Some(known) = table.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
        return known.clone();
    }
    let value = compute();
    table.write().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert(value).clone()
}

impl<'c> Linker<'c> {
    pub fn new(classes: &'c Classes) -> Linker<'c> {
        let (methods, verdicts, verified) = Default::default();
        Linker { classes, methods, verdicts, verified }
    }

    pub fn link(&self, method: MethodId) -> Linking {
        memoised(&self.methods, method, || {
            if self.classes[method].code.is_none() {
                let name = self.classes.external_name(method);
                return Err(Failure::unsupported(&format!("the native method '{name}'")));
            }
            let ready =
                self.verified.lock().unwrap_or_else(PoisonError::into_inner).remove(&method);
            let body = ready.map_or_else(|| lambda_jvm::translate(self.classes, method), Ok)?;
            let resolve = |instruction| self.action(&body, instruction);
            let blocks = body.blocks.values();
            let actions =
                blocks.map(|block| block.instructions.iter().map(resolve).collect()).collect();
            Ok(Arc::new(Linked { body, actions }))
        })
    }

    /// Lets go of the methods that have been linked. One that is needed again is linked again.
    pub fn forget(&self) {
        self.methods.write().unwrap_or_else(PoisonError::into_inner).clear();
        self.verified.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    /// Verifies a class of the class path and its supertypes, as the JVM does before it initialises one.
    pub fn verify(&self, id: ClassId) -> Result<(), LinkageError> {
        let class = &self.classes[id];
        if class.is_trusted() {
            return Ok(());
        }
        memoised(&self.verdicts, id, || {
            class
                .superclass
                .iter()
                .chain(&class.interfaces)
                .try_for_each(|&above| self.verify(above))?;
            let bodies = lambda_jvm::translate_class(self.classes, id)?;
            let mut verified = self.verified.lock().unwrap_or_else(PoisonError::into_inner);
            verified.extend(bodies.into_iter().map(|body| (body.method, body)));
            Ok(())
        })
    }

    /// Whether a class may be initialised. The desktop's toolkits need the JDK's native libraries, and
    /// would bring ten thousand methods into a tool that merely has a window as an option.
    pub fn admit(&self, id: ClassId) -> Result<(), Failure> {
        const TOOLKITS: [&str; 6] = [
            "java/awt/Component",
            "java/awt/EventQueue",
            "java/awt/GraphicsEnvironment",
            "java/awt/Toolkit",
            "javax/swing/",
            "sun/awt/",
        ];
        let of_desktop = self
            .classes
            .ancestry(id)
            .filter(|class| class.module.is_some_and(|module| module == "java.desktop"));
        match of_desktop
            .map(|class| class.name)
            .find(|name| TOOLKITS.iter().any(|start| name.starts_with(start)))
        {
            Some(name) => Err(Failure::unsupported(&format!("AWT or Swing ({})", name.dotted()))),
            None => Ok(self.verify(id)?),
        }
    }

    fn action(&self, body: &Body, instruction: &Instruction) -> Action {
        match (self.resolve(body, instruction), &instruction.op) {
            (Ok(action), _) => action,
            (Err(failure), Op::CheckCast(_) | Op::InstanceOf(_)) => {
                Action::FailUnlessNull(failure.into())
            }
            (Err(failure), _) => Action::Fail(failure.into()),
        }
    }

    fn resolve(&self, body: &Body, instruction: &Instruction) -> Result<Action, Failure> {
        let (classes, from) = (self.classes, body.method.class);
        Ok(match instruction.op {
            Op::Constant(Constant::Class(ty)) | Op::CheckCast(ty) | Op::InstanceOf(ty) => {
                classes.resolve_type(from, ty).map(|_| Action::Plain)?
            }
            Op::NewArray(array) => {
                classes.resolve_type(from, JavaType::Array(array)).map(|_| Action::Plain)?
            }
            Op::New(name) => {
                let class = classes.resolve_instantiable(from, name)?;
                self.admit(class).map(|()| Action::Class(class))?
            }
            Op::Singleton(name) => Action::Class(classes.load(name)?),
            Op::Field(access, ref reference) => {
                let field = self.moved(classes.resolve_field(body.method, access, reference)?)?;
                if access.is_static() {
                    self.admit(field.class)?;
                }
                Action::Field(field)
            }
            Op::Initialize(ref reference) => {
                Action::Call(classes.resolve_method(from, InvokeKind::Special, reference)?)
            }
            Op::Invoke(kind, ref reference) => {
                self.invocation(body, kind, reference, &instruction.operands)?
            }
            Op::Unsupported(ref what) => return Err(Failure::unsupported(what)),
            _ => Action::Plain,
        })
    }

    /// A static field marked `@Moved` lives in another class, which is initialised apart.
    fn moved(&self, id: FieldId) -> Result<FieldId, LinkageError> {
        let field = &self.classes[id];
        let Some(holder) =
            field.annotations.marker("Moved").and_then(|marker| marker.string("value"))
        else {
            return Ok(id);
        };
        let holder = self.classes.load(Name::new(&holder.replace('.', "/")))?;
        let moved = self.classes.look_up_field(holder, field.name, field.ty);
        moved.ok_or_else(|| ErrorClass::NoSuchField.with(field.name.as_str()))
    }

    fn invocation(
        &self,
        body: &Body,
        kind: InvokeKind,
        reference: &MethodRef,
        operands: &[lambda_jvm::Value],
    ) -> Result<Action, Failure> {
        let (classes, from) = (self.classes, body.method.class);
        let method = classes.resolve_method(from, kind, reference)?;
        let type_of = |index: usize| erase_set(classes, body.types[operands[index]].members());
        if classes.is_signature_polymorphic(method) {
            return Ok(Action::Call(polymorphic::adapter(classes, method, reference.descriptor)?));
        }
        if kind == InvokeKind::Static {
            if !classes[method].annotations.has_marker("Admitted") {
                self.admit(method.class)?;
            }
            return Ok(Action::Call(self.specialised(method, type_of).unwrap_or(method)));
        }
        if kind == InvokeKind::Special {
            return Ok(Action::Call(classes.select_special(from, reference, method)?));
        }
        let JavaType::Class(named) = reference.class else {
            let copy = (reference.name == "clone")
                .then(|| classes[method.class].find_method("cloneArray", "()Ljava/lang/Object;"));
            return Ok(Action::Call(copy.flatten().unwrap_or(method)));
        };
        let flags = classes[method].flags;
        if flags.is_private() || flags.is_final() {
            return Ok(Action::Call(method));
        }
        let named = classes.load(named)?;
        let known = match type_of(0) {
            JavaType::Class(name) => classes.load(name)?,
            _ => classes.object(),
        };
        let of_object = method.class == classes.object() && classes[named].is_interface();
        let receiver = if of_object || classes.is_subtype(known, named) { known } else { named };
        Ok(Action::Dispatch(Site { receiver, method }))
    }

    /// For a method marked `@Specialized`, the overload that fits the static types of its arguments.
    fn specialised(&self, id: MethodId, type_of: impl Fn(usize) -> JavaType) -> Option<MethodId> {
        let method = &self.classes[id];
        method.annotations.marker("Specialized")?;
        let narrow = |(index, &declared): (usize, &JavaType)| match type_of(index) {
            JavaType::Array(array) if array.component().is_reference() => objects(),
            array @ JavaType::Array(_) => array,
            _ => declared,
        };
        let parameters: Vec<_> =
            method.descriptor.parameters().iter().enumerate().map(narrow).collect();
        self.classes[id.class]
            .declared_method(method.name, Descriptor::new(&parameters, method.descriptor.result()))
    }
}

pub(crate) fn object() -> JavaType {
    static OBJECT: std::sync::LazyLock<JavaType> =
        std::sync::LazyLock::new(|| JavaType::class("java/lang/Object"));
    *OBJECT
}

pub(crate) fn objects() -> JavaType {
    array_of(object())
}

/// The component must have fewer than 255 dimensions.
pub(crate) fn array_of(component: JavaType) -> JavaType {
    JavaType::Array(component.array_of().expect("the array type can be written"))
}

/// What the JVM's verifier promises of a type: an interface, or a class that is missing, is `Object`.
pub(crate) fn erase(classes: &Classes, ty: JavaType) -> JavaType {
    match ty {
        JavaType::Primitive(_) => ty,
        JavaType::Class(name) if classes.load(name).is_ok_and(|id| !classes[id].is_interface()) => {
            ty
        }
        JavaType::Class(_) => object(),
        JavaType::Array(array) => array_of(erase(classes, array.component())),
    }
}

/// The nearest erased type above every member of a set type.
pub(crate) fn erase_set(classes: &Classes, members: &[JavaType]) -> JavaType {
    let erased = members.iter().map(|&member| erase(classes, member));
    erased.reduce(|a, b| join(classes, a, b)).unwrap_or_else(object)
}

fn join(classes: &Classes, a: JavaType, b: JavaType) -> JavaType {
    match (a, b) {
        _ if a == b => a,
        (JavaType::Class(a), JavaType::Class(b)) => match (classes.load(a), classes.load(b)) {
            (Ok(a), Ok(b)) => JavaType::Class(classes[classes.common_superclass(a, b)].name),
            _ => object(),
        },
        (JavaType::Array(a), JavaType::Array(b))
            if a.component().is_reference() && b.component().is_reference() =>
        {
            array_of(join(classes, a.component(), b.component()))
        }
        _ => object(),
    }
}
