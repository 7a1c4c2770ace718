//! What a native library may look up. The library is not known until the program runs, so this is
//! the program's own classes, and those of the JDK that glue commonly names.

use super::{Deed, Interest, Need};
use crate::classes::*;
use crate::image::{Image, Value};
use crate::reach::{Cause, Reach};
use crate::vm::{NativeHelpers, known_class, known_field};

/// A class path of more classes keeps whole only the packages that have native methods.
const SMALL_CLASS_PATH: usize = 600;

/// Each line is a package, and then classes. Of these, every field is kept, and every public method
/// and constructor but for those that `is_costly`.
const COMMON: &str = "\
java/lang Object String CharSequence StringBuilder StringBuffer Enum Number Boolean Byte Character Short \
Integer Long Float Double Void Runnable Iterable Comparable Cloneable AutoCloseable Throwable Exception \
Error RuntimeException ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException \
AssertionError ClassCastException ClassNotFoundException IllegalAccessException IllegalArgumentException \
IllegalMonitorStateException IllegalStateException IndexOutOfBoundsException InstantiationException \
InternalError InterruptedException LinkageError NegativeArraySizeException NoClassDefFoundError \
NoSuchFieldError NoSuchFieldException NoSuchMethodError NoSuchMethodException NullPointerException \
NumberFormatException OutOfMemoryError SecurityException StackOverflowError StackTraceElement \
StringIndexOutOfBoundsException UnsatisfiedLinkError UnsupportedOperationException
java/io Closeable Serializable IOException EOFException FileNotFoundException InterruptedIOException \
UnsupportedEncodingException FileDescriptor InputStream OutputStream
java/net SocketException SocketTimeoutException ConnectException UnknownHostException
java/nio Buffer ByteBuffer BufferOverflowException BufferUnderflowException
java/sql SQLException
java/util Collection List Set Map Map$Entry Iterator ArrayList LinkedList HashMap HashSet LinkedHashMap \
NoSuchElementException
java/util/concurrent Callable
java/util/function Function BiFunction Consumer BiConsumer Supplier Predicate";

/// Classes that are too costly to keep like that, each with the members that are kept.
const PARTLY_COMMON: &str = "\
java/lang/Class getName getSimpleName getSuperclass getComponentType getClassLoader isArray isInterface \
isPrimitive isInstance isAssignableFrom toString
java/lang/System out err gc getProperty currentTimeMillis nanoTime identityHashCode lineSeparator
java/lang/Thread currentThread getName getId isDaemon isInterrupted interrupt getContextClassLoader
java/lang/Math abs min max sqrt pow
java/lang/ClassLoader
java/io/PrintStream print println flush
java/io/File <init> path getPath getName getAbsolutePath
java/nio/charset/Charset forName defaultCharset name
java/nio/charset/StandardCharsets UTF_8 ISO_8859_1 US_ASCII
java/math/BigInteger <init> valueOf toByteArray toString longValue intValue";

/// Whether a method would bring in formatting, regular expressions, streams or the like.
fn is_costly(method: &Method) -> bool {
    const NAMES: &str = "format formatted matches replaceAll replaceFirst split splitWithDelimiters indent \
        stripIndent translateEscapes getName codePointOf toHexString transferTo sort";
    const TYPES: [&str; 8] = [
        "/stream/",
        "/function/",
        "/invoke/",
        "/constant/",
        "Locale",
        "Spliterator",
        "Optional",
        "Sequenced",
    ];
    let descriptor = method.descriptor.text();
    NAMES.split(' ').any(|name| method.name == name)
        || TYPES.iter().any(|ty| descriptor.contains(ty))
}

impl Reach<'_> {
    /// Gives the `NativeMethod` of a method of the class path that C implements.
    pub(in crate::reach) fn native_method(
        &mut self,
        image: &mut Image,
        id: MethodId,
    ) -> Option<Value> {
        let (class, method, cause) =
            (&self.classes[id.class], &self.classes[id], Cause::Method(id));
        if class.origin != Origin::ClassPath || !method.flags.is_native() {
            return None;
        }
        let helpers = NativeHelpers::of(self.classes);
        helpers.all().into_iter().for_each(|helper| self.call(image, helper, cause));
        let result = method.descriptor.result().filter(|ty| ty.is_reference());
        let result = result.filter(|&ty| self.classes.resolve_type(id.class, ty).is_ok());
        let result = result.map_or(Value::Null, |ty| Value::Ref(image.mirror(Some(ty))));
        let texts = [
            method.name.to_string(),
            method.descriptor.text().to_string(),
            self.classes.external_name(id),
        ];
        let [name, descriptor, shown] = texts.map(|text| Value::Ref(image.text(&text)));
        let owner = Value::Ref(image.class_mirror(id.class));
        let binding = image.evaluate(helpers.make, &[owner, name, descriptor, shown, result]);
        let binding = binding.expect("making it has no effect");
        [binding, result].into_iter().for_each(|value| self.value(value, cause));
        Some(binding)
    }

    pub(super) fn keep_for_jni(&mut self, image: &mut Image) {
        use Need::*;
        if !self.reflection.is_due(Native, None) {
            return;
        }
        let members = [Fields, UnknownFields, Methods, UnknownMethods, Specials, Constructors];
        self.reflection.needs.extend(members.into_iter().chain([Classes, Initializers, Instances]));
        let libraries = known_class(self.classes, "jflint/jni/Libraries");
        let instance = Value::Ref(image.singleton(libraries));
        image.set_static(known_field(self.classes, libraries, "instance"), instance);
        self.value(instance, Cause::Root);

        let names = self.classes.class_path().names();
        let own: Vec<_> =
            names.iter().filter_map(|name| name.strip_suffix(".class")).map(Name::new).collect();
        let has_natives = |name: &&Name| {
            let class = self.classes.load(**name).map(|id| &self.classes[id]);
            class.is_ok_and(|class| class.methods.iter().any(|method| method.flags.is_native()))
        };
        let packages: Vec<_> = own.iter().filter(has_natives).map(|name| name.package()).collect();
        for name in own
            .iter()
            .filter(|name| own.len() <= SMALL_CLASS_PATH || packages.contains(&name.package()))
        {
            self.keep(image, name, Interest::Whole);
        }
        for line in COMMON.lines() {
            let (package, classes) = line.split_once(' ').expect("each line has classes");
            for class in classes.split(' ') {
                self.keep_common(image, &format!("{package}/{class}"), None);
            }
        }
        for line in PARTLY_COMMON.lines() {
            let words: Vec<_> = line.split(' ').collect();
            self.keep_common(image, words[0], Some(&words[1..]));
        }
    }

    fn keep_common(&mut self, image: &mut Image, name: &str, only: Option<&[&str]>) {
        let Ok(id) = self.classes.load(Name::new(name)) else { return };
        let classes = self.classes;
        self.keep(image, name, Interest::Mentioned);
        self.deed(image, Deed::Initialize(id));
        for method in classes[id].method_ids() {
            let own = &classes[method];
            let is_wanted = only.map_or(!is_costly(own), |names| names.contains(&&*own.name));
            if !is_wanted || !own.flags.is_public() || own.annotations.has_marker("Added") {
                continue;
            }
            self.deed(image, Deed::Invoke(method));
            if own.is_constructor() && !classes[id].flags.is_abstract() {
                self.deed(image, Deed::Allocate(id));
            } else if id == classes.object() {
                self.deed(image, Deed::InvokeExactly(method));
            }
        }
        for field in classes[id].field_ids().filter(|_| id != classes.object()) {
            let own = &classes[field];
            let is_plain =
                own.flags.is_public() || !own.flags.is_static() && !own.ty.is_reference();
            if only.map_or(is_plain, |names| names.contains(&&*own.name))
                && !own.annotations.has_marker("Moved")
            {
                image.expose(field);
            }
        }
    }
}
