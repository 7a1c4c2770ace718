package jflint.jni;

import java.lang.reflect.Constructor;
import jflint.Boxes;
import jflint.C;
import jflint.Lookups;
import jflint.Machine;

/** The functions that call methods and constructors. Each has three forms, by how C passes the arguments. */
final class Invocations {
    private static final int VA_LIST = 1;
    private static final int ARRAY = 2;

    private Invocations() {}

    @C("jflint_jni_arguments") private static native void startArguments(long call, long position, boolean isList);
    @C("jflint_jni_argument") private static native long nextArgument(long call, boolean isFloat);

    private static Object[] arguments(Env env, Ids method, int form, int position) {
        Class<?>[] types = method.parameters;
        if (types.length == 0) {
            return null;
        }
        if (form != ARRAY) {
            startArguments(env.call, position, form == VA_LIST);
        } else if (Checks.isOn()) {
            Checks.require(env, env.word(position) != 0, "an array of arguments", "NULL");
        }
        Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            Class<?> type = types[i];
            long bits = form == ARRAY ? Machine.loadLong(env.word(position) + 8L * i)
                    : nextArgument(env.call, type == float.class || type == double.class);
            if (!type.isPrimitive()) {
                arguments[i] = env.object(bits);
                if (Checks.isOn() && arguments[i] != null && !type.isInstance(arguments[i])) {
                    Checks.value(env, "argument " + (i + 1) + " of " + Checks.describe(method), type, arguments[i]);
                }
            } else if (type == float.class && form != ARRAY) {
                // C passes a float among variable arguments as a double.
                arguments[i] = (float) Double.longBitsToDouble(bits);
            } else {
                arguments[i] = Boxes.box(type, type == boolean.class ? (byte) bits : bits);
            }
        }
        return arguments;
    }

    static long call(Env env, int function) {
        boolean isStatic = function >= Functions.CALL_STATIC;
        boolean isExact = !isStatic && function >= Functions.CALL_NONVIRTUAL;
        int variant = function - (isStatic ? Functions.CALL_STATIC : isExact ? Functions.CALL_NONVIRTUAL : Functions.CALL);
        char letter = Functions.letter(variant / 3);
        Ids method = Ids.at(env, isExact ? 3 : 2, false);
        if (Checks.isOn()) {
            Checks.access(env, method, isStatic, letter);
            if (isExact) {
                Checks.owner(env, method, env.classAt(2));
            }
        }
        Object receiver = method.isStatic ? null : java.util.Objects.requireNonNull(env.objectAt(1));
        int number = isExact && !method.isStatic ? method.exactNumber : method.number;
        if (number < 0) {
            throw Lookups.leftOut("a call of " + method.member.getName() + " that bypasses overriding", method.owner);
        }
        Object result = Machine.perform(receiver, number, arguments(env, method, variant % 3, isExact ? 4 : 3));
        if (letter == 'V' || method.letter == 'V') {
            return 0;
        }
        return method.letter == 'L' ? env.local(result) : FieldAccesses.extend(letter, Boxes.bits(method.type, result));
    }

    static long construct(Env env, int form) throws InstantiationException {
        Class<?> type = env.classAt(1);
        Ids constructor = Ids.at(env, 2, false);
        if (Checks.isOn()) {
            if (!(constructor.member instanceof Constructor)) {
                throw Checks.fail(env, "a constructor", Checks.describe(constructor));
            }
            Checks.owner(env, constructor, type);
        }
        Object[] arguments = arguments(env, constructor, form, 3);
        Object object = Lookups.instance(type);
        Machine.perform(object, constructor.number, arguments);
        return env.local(object);
    }

    static long throwNew(Env env) {
        Class<?> type = env.classAt(1);
        if (Checks.isOn() && !Throwable.class.isAssignableFrom(type)) {
            throw Checks.fail(env, "a subclass of java.lang.Throwable", "the class " + type.getTypeName());
        }
        String message = NativeStrings.decode(env.word(2));
        try {
            Ids constructor = Ids.get(Ids.method(type, "<init>", message == null ? "()V" : "(Ljava/lang/String;)V", false));
            Object thrown = Lookups.instance(type);
            Machine.perform(thrown, constructor.number, new Object[] {message});
            env.pending = (Throwable) thrown;
        } catch (InstantiationException failure) {
            env.pending = failure;
        }
        return 0;
    }
}
