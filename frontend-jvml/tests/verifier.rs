//! Classes that javac never emits. Each gets the same verdict from jflint as from the JVM.

use std::fs;
use std::process::Command;

use jflint_frontend_jvml::classes::{Classes, Flags, Name, Primitive, Support};
use jflint_frontend_jvml::classfile::assembler::{ClassBuilder, CodeBuilder};
use jflint_frontend_jvml::classfile::{ClassFile, opcode::*};
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use jflint_frontend_jvml::lambda_jvm::{print, translate, verify_class};

const OBJECT: &str = "java/lang/Object";
const OK: &str = "ok";
const VERIFY: &str = "java.lang.VerifyError";
const FORMAT: &str = "java.lang.ClassFormatError";
const INCOMPATIBLE: &str = "java.lang.IncompatibleClassChangeError";

/// Prints `ok`, or the class of the error, for each class named.
const JUDGE: &str = r#"
public class Judge {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            try {
                Class.forName(name);
                System.out.println("ok");
            } catch (LinkageError error) {
                System.out.println(error.getClass().getName());
            }
        }
    }
}"#;

#[derive(Default)]
struct Cases(Vec<(&'static str, &'static str, Vec<u8>)>);

impl Cases {
    fn class(
        &mut self,
        name: &'static str,
        verdict: &'static str,
        superclass: &str,
        fill: impl FnOnce(&mut ClassBuilder),
    ) {
        let mut class = ClassBuilder::new(name, superclass);
        fill(&mut class);
        self.0.push((name, verdict, class.finish()));
    }

    /// A class with the one method `static void m(int, Object)`.
    fn code(
        &mut self,
        name: &'static str,
        verdict: &'static str,
        write: impl FnOnce(&mut CodeBuilder),
    ) {
        self.class(name, verdict, OBJECT, |class| {
            class.method(Flags::STATIC, "m", "(ILjava/lang/Object;)V", write);
        });
    }

    fn bytes(&mut self, name: &'static str, verdict: &'static str, bytes: &[u8]) {
        self.code(name, verdict, |code| _ = code.bytes(bytes));
    }

    fn constructor(
        &mut self,
        name: &'static str,
        verdict: &'static str,
        write: impl FnOnce(&mut CodeBuilder),
    ) {
        self.class(name, verdict, OBJECT, |class| {
            class.field(Flags::default(), "f", "I").method(Flags::PUBLIC, "<init>", "(I)V", write);
        });
    }

    /// Two branches push a value each; `then` follows where they meet.
    fn merge(
        &mut self,
        name: &'static str,
        verdict: &'static str,
        left: &[u8],
        right: &[u8],
        then: &[u8],
    ) {
        self.code(name, verdict, |code| {
            let [other, join] = code.labels();
            code.op(ILOAD_0).jump(IFEQ, other).bytes(left).jump(GOTO, join);
            code.bind(other).bytes(right).bind(join).bytes(then).op(RETURN);
        });
    }
}

fn stack_and_locals(cases: &mut Cases) {
    cases.bytes("Underflow", VERIFY, &[POP, RETURN]);
    cases.bytes("Overflow", VERIFY, &[&[ICONST_0; 40][..], &[RETURN]].concat());
    cases.bytes("FallsOff", VERIFY, &[NOP]);
    cases.bytes("BadOpcode", VERIFY, &[0xf0, RETURN]);
    cases.bytes("CutShort", VERIFY, &[SIPUSH, 1]);
    cases.bytes("IntoAnInstruction", VERIFY, &[GOTO, 0, 4, SIPUSH, 0, RETURN, RETURN]);
    cases.bytes(
        "HugeSwitch",
        VERIFY,
        &[ILOAD_0, LOOKUPSWITCH, 0, 0, 0, 0, 0, 0, 0x7f, 0xff, 0xff, 0xff],
    );
    cases.bytes("IntAsReference", VERIFY, &[ALOAD_0, RETURN]);
    cases.bytes("IntAsFloat", VERIFY, &[ILOAD_0, FNEG, RETURN]);
    cases.bytes("UnsetLocal", VERIFY, &[ILOAD_3, RETURN]);
    cases.bytes("LocalOutOfRange", VERIFY, &[ICONST_0, ISTORE, 200, RETURN]);
    cases.bytes("SplitLong", VERIFY, &[LCONST_0, POP, RETURN]);
    cases.bytes("SwapLong", VERIFY, &[LCONST_0, ICONST_0, SWAP, RETURN]);
    cases.bytes("DupIntoLong", VERIFY, &[LCONST_0, ICONST_0, DUP_X1, RETURN]);
    cases.bytes("DupUnderLong", OK, &[LCONST_0, ICONST_0, DUP_X2, POP, LNEG, POP2, INEG, RETURN]);
    cases.bytes(
        "HalfOverwritten",
        VERIFY,
        &[LCONST_0, LSTORE_2, ICONST_0, ISTORE_3, LLOAD_2, RETURN],
    );
    cases.bytes("ReturnsAValue", VERIFY, &[ICONST_0, IRETURN]);
    cases.bytes("ThrowsAnObject", VERIFY, &[ALOAD_1, ATHROW]);
    cases.bytes("ThrowsNull", OK, &[ACONST_NULL, ATHROW]);
    cases.bytes("ElementOfNull", OK, &[ACONST_NULL, ICONST_0, AALOAD, ATHROW]);
    cases.bytes("LengthOfObject", VERIFY, &[ALOAD_1, ARRAYLENGTH, RETURN]);
    cases.code("BytesOfBooleans", OK, |c| {
        _ = c.int(1).new_array(Primitive::Boolean).bytes(&[ICONST_0, BALOAD, RETURN])
    });
    cases.code("IntsOfShorts", VERIFY, |c| {
        _ = c.int(1).new_array(Primitive::Short).bytes(&[ICONST_0, IALOAD, RETURN])
    });

    cases.merge("StackHeights", VERIFY, &[ICONST_0], &[], &[]);
    cases.merge("StackKinds", VERIFY, &[ICONST_0], &[FCONST_0], &[POP]);
    cases.merge("UnreadConflict", OK, &[ICONST_0, ISTORE_2], &[FCONST_0, FSTORE_2], &[]);
    cases.merge("ReadConflict", VERIFY, &[ICONST_0, ISTORE_2], &[FCONST_0, FSTORE_2], &[ILOAD_2]);
    cases.merge("SetOnOneSide", VERIFY, &[ICONST_0, ISTORE_2], &[], &[ILOAD_2]);
    cases.merge("SetOnTheOther", VERIFY, &[], &[ICONST_0, ISTORE_2], &[ILOAD_2]);
    cases.merge(
        "UnlikeArrays",
        VERIFY,
        &[ICONST_0, NEWARRAY, 10],
        &[ICONST_0, NEWARRAY, 8],
        &[ARRAYLENGTH],
    );
    cases.merge("ArrayOrNull", OK, &[ICONST_0, NEWARRAY, 10], &[ACONST_NULL], &[ARRAYLENGTH]);
}

fn objects(cases: &mut Cases) {
    let init =
        |code: &mut CodeBuilder, class| _ = code.invoke(INVOKESPECIAL, class, "<init>", "()V");
    cases.code("WrongReceiver", VERIFY, |c| {
        _ = c.op(ALOAD_1).invoke(INVOKEVIRTUAL, "java/lang/String", "length", "()I").op(RETURN)
    });
    cases.code("AnyInterface", OK, |c| {
        _ = c.op(ALOAD_1).invoke(INVOKEINTERFACE, "java/lang/Runnable", "run", "()V").op(RETURN)
    });
    cases.code("UsedUninitialized", VERIFY, |c| {
        _ = c.class(NEW, OBJECT).invoke(INVOKEVIRTUAL, OBJECT, "hashCode", "()I").op(RETURN)
    });
    cases.code("WrongConstructor", VERIFY, |code| {
        init(code.class(NEW, "java/lang/String"), OBJECT);
        code.op(RETURN);
    });
    cases.code("InitializedTwice", VERIFY, |code| {
        init(code.class(NEW, OBJECT).op(DUP), OBJECT);
        init(code, OBJECT);
        code.op(RETURN);
    });
    cases.code("InitializedThroughACopy", OK, |code| {
        init(code.class(NEW, OBJECT).op(DUP).op(ASTORE_2), OBJECT);
        code.op(ALOAD_2).invoke(INVOKEVIRTUAL, OBJECT, "hashCode", "()I").op(RETURN);
    });
    cases.code("ProtectedOfAnother", VERIFY, |c| {
        _ = c.op(ALOAD_1).invoke(INVOKEVIRTUAL, OBJECT, "finalize", "()V").op(RETURN)
    });
    cases.code("SpecialOfAStranger", VERIFY, |c| {
        _ = c.string("").invoke(INVOKESPECIAL, "java/lang/String", "length", "()I").op(RETURN)
    });
    cases.code("CatchesAString", VERIFY, |code| {
        let [start, end] = code.labels();
        code.bind(start).bytes(&[ACONST_NULL, ATHROW]).bind(end).op(RETURN);
        code.catch(start, end, end, Some("java/lang/String"));
    });
    cases.constructor("NoSuperCall", VERIFY, |code| _ = code.op(RETURN));
    cases.constructor("SuperCallOnOnePath", VERIFY, |code| {
        let end = code.label();
        init(code.op(ILOAD_1).jump(IFEQ, end).op(ALOAD_0), OBJECT);
        code.bind(end).op(RETURN);
    });
    cases.constructor("EarlyStore", OK, |code| {
        init(
            code.bytes(&[ALOAD_0, ILOAD_1]).field(PUTFIELD, "EarlyStore", "f", "I").op(ALOAD_0),
            OBJECT,
        );
        code.op(RETURN);
    });
    cases.constructor("EarlyLoad", VERIFY, |code| {
        init(code.op(ALOAD_0).field(GETFIELD, "EarlyLoad", "f", "I").op(ALOAD_0), OBJECT);
        code.op(RETURN);
    });
}

fn subroutines(cases: &mut Cases) {
    cases.code("PolymorphicInALocal", OK, |code| {
        let finally = code.label();
        code.bytes(&[ICONST_0, ISTORE_2]).jump(JSR, finally).bytes(&[ILOAD_2, POP]);
        code.bytes(&[FCONST_0, FSTORE_2]).jump(JSR, finally).bytes(&[FLOAD_2, RETURN]);
        code.bind(finally).op(ASTORE_3).local(RET, 3);
    });
    cases.code("ManySubroutines", OK, |code| {
        for _ in 0..200 {
            let [finally, leave] = code.labels();
            code.jump(JSR, finally).jump(JSR, finally).jump(GOTO, leave);
            code.bind(finally)
                .bytes(&[ASTORE_3, ILOAD_0])
                .jump(IFEQ, leave)
                .local(RET, 3)
                .bind(leave);
        }
        code.op(RETURN);
    });
    cases.bytes("RetOfAnInt", VERIFY, &[RET, 0]);
    cases.bytes("LoadedAddress", VERIFY, &[JSR, 0, 3, ASTORE_2, ALOAD_2, RETURN]);
    cases.bytes("EndlessJsr", VERIFY, &[JSR, 0, 0]);
}

fn structure(cases: &mut Cases) {
    cases.class("ExtendsFinal", INCOMPATIBLE, "java/lang/String", |_| {});
    cases.class("ExtendsInterface", INCOMPATIBLE, "java/lang/Runnable", |_| {});
    cases.class("ImplementsClass", INCOMPATIBLE, OBJECT, |class| {
        _ = class.implements("java/lang/Thread")
    });
    cases.class("OverridesFinal", INCOMPATIBLE, OBJECT, |c| {
        _ = c.declare(Flags::PUBLIC | Flags::NATIVE, "notify", "()V")
    });
    cases.class("ExtendsHidden", "java.lang.IllegalAccessError", "java/io/FileSystem", |_| {});
    cases.class("ExtendsMissing", "java.lang.NoClassDefFoundError", "Missing", |_| {});
    cases.class("Chicken", "java.lang.ClassCircularityError", "Egg", |_| {});
    cases.class("Egg", "java.lang.ClassCircularityError", "Chicken", |_| {});
    cases.class("TooNew", "java.lang.UnsupportedClassVersionError", OBJECT, |class| {
        class.version = 99
    });
    cases.class("Ancient", OK, OBJECT, |class| class.version = 45);
    cases.class("NoCode", FORMAT, OBJECT, |class| _ = class.declare(Flags::PUBLIC, "m", "()V"));
    cases.class("BadDescriptor", FORMAT, OBJECT, |class| _ = class.field(Flags::PUBLIC, "f", "V"));
    cases.class("BadFlags", FORMAT, OBJECT, |class| {
        _ = class.field(Flags::PUBLIC | Flags::PRIVATE, "f", "I")
    });
    cases.class("SameField", FORMAT, OBJECT, |c| {
        _ = c.field(Flags::PUBLIC, "f", "I").field(Flags::STATIC, "f", "I")
    });
    cases.class("SameName", OK, OBJECT, |c| {
        _ = c.field(Flags::PUBLIC, "f", "I").field(Flags::STATIC, "f", "J")
    });
    let plain = |name| ClassBuilder::new(name, OBJECT).finish();
    cases.0.push(("Truncated", FORMAT, plain("Truncated")[..30].into()));
    cases.0.push(("Trailing", FORMAT, [plain("Trailing"), vec![0]].concat()));
    cases.0.push(("Misnamed", "java.lang.NoClassDefFoundError", plain("Other")));
}

fn universe(cases: &Cases) -> (tempfile::TempDir, Classes) {
    let folder = tempfile::tempdir().unwrap();
    for (name, _, bytes) in &cases.0 {
        fs::write(folder.path().join(format!("{name}.class")), bytes).unwrap();
    }
    let jdk = Jdk::find(None).unwrap();
    let mut class_path = ClassPath::new(&jdk);
    class_path.add(folder.path()).unwrap();
    (folder, Classes::new(jdk, class_path, &Support::default()).unwrap())
}

#[test]
fn verdicts_agree_with_the_jvm() {
    let mut cases = Cases::default();
    [stack_and_locals, objects, subroutines, structure].iter().for_each(|add| add(&mut cases));
    let (folder, classes) = universe(&cases);
    fs::write(folder.path().join("Judge.java"), JUDGE).unwrap();
    let mut java = Command::new(classes.jdk().tool("java").unwrap());
    java.current_dir(&folder)
        .args(["-cp", ".", "Judge.java"])
        .args(cases.0.iter().map(|case| case.0));
    let reference = String::from_utf8(java.output().unwrap().stdout).unwrap();
    assert_eq!(reference.lines().count(), cases.0.len());

    let mut wrong = Vec::new();
    for ((name, expected, _), reference) in cases.0.iter().zip(reference.lines()) {
        let outcome = classes.load(Name::new(name)).and_then(|id| verify_class(&classes, id));
        let ours = outcome
            .as_ref()
            .map_or_else(|error| error.class.name().replace('/', "."), |()| OK.into());
        if ours != *expected || reference != *expected {
            wrong.push(format!("{name}: expected {expected}; JVM {reference}; jflint {outcome:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn loops_and_handlers_get_minimal_parameters() {
    let mut cases = Cases::default();
    cases.code("Shape", OK, |code| {
        let [top, end, handler] = code.labels();
        code.string("s").op(ASTORE_2).bind(top).bytes(&[IINC, 0, 1]);
        code.op(ILOAD_0).new_array(Primitive::Int).op(ASTORE_2).op(ALOAD_1).jump(IFNULL, top);
        code.bind(end).op(RETURN).bind(handler).bytes(&[ALOAD_2, MONITORENTER, ATHROW]);
        code.catch(top, end, handler, None);
    });
    let (_folder, classes) = universe(&cases);
    let class = classes.load(Name::new("Shape")).unwrap();
    let body = translate(&classes, classes[class].method_ids().next().unwrap()).unwrap();
    let expected = r#"method Shape.m(ILjava/lang/Object;)V {
b0(v0: int, v1: java.lang.Object):
    jump b1()
b1():
    v2: java.lang.String = "s"
    jump b2(v0, v2)
b2(v3: int, v4: {java.lang.String, int[]}):
    catch any -> b4()
    v5: int = 1
    v6: int = add v3, v5
    v7: int[] = newarray int[] v6
    if null v1 then b2(v6, v7) else b3()
b3():
    return
b4(v8: java.lang.Throwable):
    monitorenter v4
    throw v8
}
"#;
    assert_eq!(print(&classes, &body), expected);
}

#[test]
fn damaged_classes_are_refused_without_a_panic() {
    let (_folder, classes) = universe(&Cases::default());
    let original =
        classes.jdk().resource("java.base", "java/util/Properties.class").unwrap().unwrap();
    let name = b"java/util/Properties";
    let at = original
        .windows(name.len() + 2)
        .position(|w| w[..2] == [0, 20] && w[2..] == *name)
        .unwrap();
    let (mut random, mut refused) = (1u64, 0);
    for round in 0..1500 {
        let new_name = format!("mutant/of/Props{round:05}");
        let mut bytes = original.to_vec();
        bytes[at + 2..][..name.len()].copy_from_slice(new_name.as_bytes());
        random = random.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        bytes[(random >> 33) as usize % original.len()] = (random >> 24) as u8;
        let defined =
            classes.define_hidden(classes.object(), Name::new(&new_name), || bytes.clone());
        refused += usize::from(defined.and_then(|id| verify_class(&classes, id)).is_err());
        assert!(ClassFile::parse(&original[..round * 7], "Properties", 69).is_err());
    }
    assert!((300..1400).contains(&refused), "{refused} were refused");
}
