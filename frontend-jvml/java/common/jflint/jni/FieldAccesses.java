package jflint.jni;

import java.lang.reflect.Modifier;
import jflint.C;
import jflint.Inline;
import jflint.Machine;
import jflint.Vm;

/** The functions that read and write fields. */
final class FieldAccesses {
    private FieldAccesses() {}

    /** Whether it is {@code System.in}, {@code out} or {@code err}, which have no number as they live elsewhere. */
    static boolean isStream(Ids field) {
        String name = field.member.getName();
        return field.owner == System.class && field.parameters == null && (name.equals("in") || name.equals("out") || name.equals("err"));
    }

    /** The bits that C expects in a register for a value of the type. */
    @Inline
    static long extend(char letter, long bits) {
        return letter == 'C' ? (char) bits : letter == 'Z' ? bits & 0xff : bits;
    }

    static long perform(Env env, int function) {
        boolean isStatic = function >= Functions.GET_STATIC;
        int variant = function - (isStatic ? Functions.GET_STATIC : Functions.GET_FIELD);
        boolean isWrite = variant >= 9;
        char letter = Functions.letter(isWrite ? variant - 9 : variant);
        Ids field = Ids.at(env, 2, true);
        if (Checks.isOn()) {
            Checks.access(env, field, isStatic, letter);
        }
        Object holder = field.isStatic ? null : env.objectAt(1);
        if (isWrite) {
            write(env, field, holder, letter == 'F' || letter == 'D' ? Machine.loadLong(env.call + Functions.FLOATS) : env.word(3));
            return 0;
        }
        if (field.letter != 'L') {
            return extend(letter, Machine.loadBits(holder, field.number));
        }
        if (field.number >= 0) {
            return env.local(Machine.loadReference(holder, field.number));
        }
        String name = field.member.getName();
        return env.local(name.equals("in") ? System.in : name.equals("out") ? System.out : System.err);
    }

    private static void write(Env env, Ids field, Object holder, long bits) {
        if (field.isStatic && Modifier.isFinal(field.member.getModifiers())) {
            throw Vm.unsupported("changing the static final field " + field.owner.getName() + "." + field.member.getName());
        }
        if (field.letter != 'L') {
            Machine.storeBits(holder, field.number, field.letter == 'Z' ? bits & 1 : bits);
            return;
        }
        Object value = env.object(bits);
        if (Checks.isOn() && value != null && !field.type.isInstance(value)) {
            Checks.value(env, "the value of " + Checks.describe(field), field.type, value);
        }
        Machine.storeReference(holder, field.number, value);
    }
}
