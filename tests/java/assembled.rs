//! Classes that javac never emits, in the package `asm`. The programs named `Assembled*` call them.

use jflint_frontend_jvml::classfile::assembler::{ClassBuilder, CodeBuilder};
use jflint_frontend_jvml::classfile::opcode::*;
use jflint_frontend_jvml::classfile::{Flags, Primitive};

const OBJECT: &str = "java/lang/Object";
const STATIC: Flags = Flags(Flags::PUBLIC.0 | Flags::STATIC.0);

pub fn classes() -> Vec<(&'static str, Vec<u8>)> {
    let class = |name, superclass, fill: fn(&mut ClassBuilder)| {
        let mut class = ClassBuilder::new(name, superclass);
        fill(&mut class);
        (name, class.finish())
    };
    vec![
        class("asm/Subroutines", OBJECT, subroutines),
        class("asm/Stack", OBJECT, stack),
        class("asm/Narrowing", OBJECT, narrowing),
        class("asm/Flow", OBJECT, flow),
        class("asm/Objects", OBJECT, objects),
        class("asm/Unverifiable", OBJECT, unverifiable),
        class("asm/Top", OBJECT, |class| named(class, OBJECT, "top")),
        class("asm/Middle", "asm/Top", |class| named(class, "asm/Top", "middle")),
        class("asm/Bottom", "asm/Middle", bottom),
    ]
}

/// Prints the `int` on the stack.
fn print<'a, 'b>(code: &'a mut CodeBuilder<'b>) -> &'a mut CodeBuilder<'b> {
    code.field(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;").op(SWAP);
    code.invoke(INVOKEVIRTUAL, "java/io/PrintStream", "println", "(I)V")
}

fn subroutines(class: &mut ClassBuilder) {
    class.version = 45;
    class.method(STATIC, "tryFinally", "(I)I", |code| {
        let [start, end, handler, finally] = code.labels();
        code.bind(start).int(100).bytes(&[ILOAD_0, IDIV, ISTORE_1]).bind(end);
        code.jump(JSR, finally).bytes(&[ILOAD_1, IRETURN]);
        code.bind(handler).op(ASTORE_1).jump(JSR_W, finally).bytes(&[ALOAD_1, ATHROW]);
        print(code.bind(finally).bytes(&[ASTORE_2, ILOAD_0])).local(RET, 2);
        code.catch(start, end, handler, None);
    });
    class.method(STATIC, "nested", "()I", |code| {
        let [outer, inner] = code.labels();
        code.bytes(&[ICONST_1, ISTORE_0])
            .jump(JSR, outer)
            .jump(JSR, outer)
            .bytes(&[ILOAD_0, IRETURN]);
        code.bind(outer)
            .op(ASTORE_1)
            .jump(JSR, inner)
            .bytes(&[IINC, 0, 1])
            .jump(JSR, inner)
            .local(RET, 1);
        code.bind(inner).bytes(&[ASTORE_2, ILOAD_0, ICONST_3, IMUL, ISTORE_0]).local(RET, 2);
    });
    class.method(STATIC, "leftByJump", "(I)I", |code| {
        let [top, finally, done] = code.labels();
        code.bind(top).bytes(&[IINC, 0, 1]).jump(JSR, finally).jump(GOTO, done);
        code.bind(finally)
            .bytes(&[ASTORE_1, ILOAD_0, ICONST_5, IREM])
            .jump(IFNE, top)
            .local(RET, 1);
        code.bind(done).bytes(&[ILOAD_0, IRETURN]);
    });
    class.method(STATIC, "withOperands", "(J)J", |code| {
        let double = code.label();
        code.op(LLOAD_0).jump(JSR, double).jump(JSR, double).op(LRETURN);
        code.bind(double).bytes(&[ASTORE_2, DUP2, LADD]).local(RET, 2);
    });
}

fn stack(class: &mut ClassBuilder) {
    // Pushes 1 to 4, shuffles, and prints the whole stack.
    let shuffles = [
        ("swap", SWAP, 4),
        ("pop2", POP2, 2),
        ("dupX1", DUP_X1, 5),
        ("dupX2", DUP_X2, 5),
        ("dup2", DUP2, 6),
        ("dup2X1", DUP2_X1, 6),
        ("dup2X2", DUP2_X2, 6),
    ];
    for (name, opcode, depth) in shuffles {
        class.method(STATIC, name, "()V", |code| {
            code.bytes(&[ICONST_1, ICONST_2, ICONST_3, ICONST_4, opcode]);
            (0..depth).for_each(|_| _ = print(code));
            code.op(RETURN);
        });
    }
    class.method(STATIC, "longUnderLong", "(JJ)J", |c| {
        _ = c.bytes(&[LLOAD_0, LLOAD_2, DUP2_X2, LSUB, LMUL, LRETURN])
    });
    class.method(STATIC, "longUnderInt", "(IJ)J", |c| {
        _ = c.bytes(&[ILOAD_0, LLOAD_1, DUP2_X1, POP2, LSHL, LRETURN])
    });
    class.method(STATIC, "intUnderDouble", "(DI)D", |code| {
        code.bytes(&[DLOAD_0, ILOAD_2, DUP_X2, I2D, DDIV, DUP2_X1, POP2, I2D, DSUB, DRETURN]);
    });
    class.method(STATIC, "wide", "(I)D", |code| {
        code.max_locals = 1000;
        code.op(ILOAD_0).local(ISTORE, 300).bytes(&[WIDE, IINC, 1, 44, 0x80, 0]);
        code.double(0.5)
            .local(DSTORE, 998)
            .local(ILOAD, 300)
            .op(I2D)
            .local(DLOAD, 998)
            .bytes(&[DADD, DRETURN]);
    });
    class.method(STATIC, "reusedSlots", "(J)I", |code| {
        code.bytes(&[
            LLOAD_0, L2F, FSTORE_1, FLOAD_1, F2D, DSTORE_0, DLOAD_0, D2I, ISTORE_1, ILOAD_1,
            IRETURN,
        ]);
    });
}

/// Each method hands its `int` to a narrower type without converting it.
fn narrowing(class: &mut ClassBuilder) {
    const NAME: &str = "asm/Narrowing";
    class.method(Flags::PUBLIC, "<init>", "()V", |c| {
        _ = c.op(ALOAD_0).invoke(INVOKESPECIAL, OBJECT, "<init>", "()V").op(RETURN)
    });
    let types = [
        (Primitive::Boolean, BASTORE, BALOAD),
        (Primitive::Byte, BASTORE, BALOAD),
        (Primitive::Char, CASTORE, CALOAD),
        (Primitive::Short, SASTORE, SALOAD),
    ];
    for (ty, store, load) in types {
        let letter = &ty.letter().to_string();
        let [shared, own, give] = &["shared", "own", "give"].map(|name| format!("{name}{letter}"));
        class.field(STATIC, shared, letter).field(Flags::PUBLIC, own, letter);
        class.method(STATIC, give, &format!("(I){letter}"), |code| {
            _ = code.bytes(&[ILOAD_0, IRETURN])
        });
        class.method(Flags::PUBLIC, &format!("show{letter}"), "(I)V", |code| {
            print(code.op(ILOAD_1).invoke(INVOKESTATIC, NAME, give, &format!("(I){letter}")));
            print(
                code.op(ILOAD_1)
                    .field(PUTSTATIC, NAME, shared, letter)
                    .field(GETSTATIC, NAME, shared, letter),
            );
            code.bytes(&[ALOAD_0, ILOAD_1]).field(PUTFIELD, NAME, own, letter);
            print(code.op(ALOAD_0).field(GETFIELD, NAME, own, letter));
            print(
                code.int(1).new_array(ty).bytes(&[DUP, ICONST_0, ILOAD_1, store, ICONST_0, load]),
            )
            .op(RETURN);
        });
    }
}

fn flow(class: &mut ClassBuilder) {
    class.method(STATIC, "irreducible", "(I)I", |code| {
        let [left, right, done] = code.labels();
        code.bytes(&[ICONST_1, ISTORE_1, ILOAD_0, ICONST_1, IAND]).jump(IFEQ, right);
        code.bind(left)
            .bytes(&[ILOAD_1, ICONST_3, IMUL, ISTORE_1, IINC, 0, 0xff, ILOAD_0])
            .jump(IFLE, done);
        code.bind(right).bytes(&[IINC, 1, 7, IINC, 0, 0xfe, ILOAD_0]).jump(IFGT, left);
        code.bind(done).bytes(&[ILOAD_1, IRETURN]);
    });
    class.method(STATIC, "loopAtEntry", "(I)I", |code| {
        let top = code.label();
        code.bind(top)
            .bytes(&[ILOAD_0, ICONST_2, IDIV, DUP, ISTORE_0, ICONST_5])
            .jump(IF_ICMPGT, top);
        code.bytes(&[ILOAD_0, IRETURN]);
    });
    class.method(STATIC, "sumOnStack", "(I)J", |code| {
        let [top, done] = code.labels();
        code.op(LCONST_0).bind(top).op(ILOAD_0).jump(IFEQ, done);
        code.bytes(&[ILOAD_0, I2L, LADD, IINC, 0, 0xff]).jump(GOTO_W, top).bind(done).op(LRETURN);
    });
    // The handler covers itself, and is first reached by falling into it.
    class.method(STATIC, "ownHandler", "(I)I", |code| {
        let [handler, end] = code.labels();
        code.bytes(&[ICONST_0, ISTORE_1, ACONST_NULL]).bind(handler).bytes(&[POP, IINC, 1, 1]);
        code.bytes(&[ILOAD_1, ICONST_1, ILOAD_1, ILOAD_0, IDIV, IDIV, IADD]).bind(end).op(IRETURN);
        code.catch(handler, end, handler, Some("java/lang/ArithmeticException"));
    });
    // The first row that matches wins, even if a later one is nearer or more specific.
    class.method(STATIC, "tableOrder", "()I", |code| {
        let [outer, inner, end, general, specific] = code.labels();
        code.bind(outer).int(5).bind(inner).bytes(&[ACONST_NULL, ATHROW]).bind(end);
        code.bind(general).bytes(&[ICONST_1, IRETURN]).bind(specific).bytes(&[ICONST_2, IRETURN]);
        code.catch(outer, end, general, Some("java/lang/Exception"));
        code.catch(inner, end, specific, Some("java/lang/NullPointerException"));
    });
    class.method(STATIC, "switches", "(I)I", |code| {
        let [next, low, other] = code.labels();
        code.op(ILOAD_0).lookup_switch(&[], next).bind(next).bytes(&[ICONST_4, ILOAD_0]);
        code.lookup_switch(&[(i32::MIN, low), (0, other), (i32::MAX, low)], other);
        code.bind(low).op(INEG).bind(other).op(IRETURN);
    });
}

fn objects(class: &mut ClassBuilder) {
    const BUILDER: &str = "java/lang/StringBuilder";
    const TAKES_OBJECT: &str = "(Ljava/lang/Object;)V";
    class.field(Flags::PUBLIC, "early", "I");
    class.method(Flags::PUBLIC, "<init>", "(I)V", |code| {
        let other = code.label();
        code.bytes(&[ALOAD_0, ILOAD_1]).field(PUTFIELD, "asm/Objects", "early", "I");
        code.bytes(&[ALOAD_0, ILOAD_1])
            .jump(IFEQ, other)
            .invoke(INVOKESPECIAL, OBJECT, "<init>", "()V")
            .op(RETURN);
        code.bind(other).int(-7).invoke(INVOKESPECIAL, "asm/Objects", "<init>", "(I)V").op(RETURN);
    });
    class.method(STATIC, "initializedLate", "(I)Ljava/lang/Object;", |code| {
        let [top, other, join] = code.labels();
        code.class(NEW, BUILDER)
            .op(ASTORE_1)
            .bind(top)
            .bytes(&[IINC, 0, 0xfe, ILOAD_0])
            .jump(IFGT, top);
        code.bytes(&[ALOAD_1, ILOAD_0]).jump(IFEQ, other);
        code.string("odd")
            .invoke(INVOKESPECIAL, BUILDER, "<init>", "(Ljava/lang/String;)V")
            .jump(GOTO, join);
        code.bind(other)
            .invoke(INVOKESPECIAL, BUILDER, "<init>", "()V")
            .bind(join)
            .bytes(&[ALOAD_1, ARETURN]);
    });
    // The verifier lets any object pass for an interface; only a call finds out.
    class.method(STATIC, "runUnchecked", TAKES_OBJECT, |code| {
        code.op(ALOAD_0).invoke(INVOKEINTERFACE, "java/lang/Runnable", "run", "()V").op(RETURN);
    });
    class.method(STATIC, "disguise", "(Ljava/lang/Object;)Ljava/lang/Runnable;", |c| {
        _ = c.bytes(&[ALOAD_0, ARETURN])
    });
    class.method(STATIC, "disguiseAll", "([Ljava/lang/Object;)[Ljava/lang/Runnable;", |c| {
        _ = c.bytes(&[ALOAD_0, ARETURN])
    });
    class.method(STATIC, "exitUnheld", TAKES_OBJECT, |code| {
        _ = code.bytes(&[ALOAD_0, MONITOREXIT, RETURN])
    });
    class.method(STATIC, "elementOfNull", "()I", |code| {
        code.bytes(&[ACONST_NULL, ICONST_0, AALOAD, ICONST_0, BALOAD, IRETURN]);
    });
    class.method(STATIC, "loneSurrogate", "()Ljava/lang/String;", |c| {
        _ = c.utf16(&[0xd800, 0, 0x41]).op(ARETURN)
    });
    class.method(STATIC, "partialArray", "()Ljava/lang/Object;", |c| {
        _ = c.int(2).class(MULTIANEWARRAY, "[[[I").bytes(&[1, ARETURN])
    });
}

fn unverifiable(class: &mut ClassBuilder) {
    class.method(STATIC, "<clinit>", "()V", |code| _ = print(code.int(-1)).op(RETURN));
    class.method(STATIC, "sound", "()I", |code| _ = code.bytes(&[ICONST_1, IRETURN]));
    class.method(STATIC, "forge", "(I)Ljava/lang/String;", |code| {
        _ = code.bytes(&[ILOAD_0, ARETURN])
    });
}

fn named(class: &mut ClassBuilder, superclass: &str, name: &str) {
    class.method(Flags::PUBLIC, "<init>", "()V", |c| {
        _ = c.op(ALOAD_0).invoke(INVOKESPECIAL, superclass, "<init>", "()V").op(RETURN)
    });
    class.method(Flags::PUBLIC, "name", "()Ljava/lang/String;", |code| {
        _ = code.string(name).op(ARETURN)
    });
}

/// `invokespecial` of a distant superclass starts looking at the direct one, flag or no flag.
fn bottom(class: &mut ClassBuilder) {
    named(class, "asm/Middle", "bottom");
    class.flags = Flags::PUBLIC;
    for (method, owner) in [("viaTop", "asm/Top"), ("viaSelf", "asm/Bottom")] {
        class.method(Flags::PUBLIC, method, "()Ljava/lang/String;", |code| {
            code.op(ALOAD_0)
                .invoke(INVOKESPECIAL, owner, "name", "()Ljava/lang/String;")
                .op(ARETURN);
        });
    }
}
