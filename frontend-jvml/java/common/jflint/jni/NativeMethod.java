package jflint.jni;

import jflint.Inline;

/** A method that C implements. The stub that the compiler writes for it calls the methods here. */
public final class NativeMethod {
    final Class<?> owner;
    final String name;
    final String descriptor;

    /** As the JVM's errors show it. */
    final String shown;

    /** Null unless it returns a reference. */
    final Class<?> result;

    /** The C function, or zero until it has been found. */
    long function;

    /** The number of the C function's name, for reports. */
    int symbol;

    private long ownerHandle;

    private NativeMethod(Class<?> owner, String name, String descriptor, String shown, Class<?> result) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.shown = shown;
        this.result = result;
    }

    static NativeMethod make(Class<?> owner, String name, String descriptor, String shown, Class<?> result) {
        return new NativeMethod(owner, name, descriptor, shown, result);
    }

    @Inline
    long address() {
        long known = function;
        return known != 0 ? known : Libraries.bind(this);
    }

    @Inline
    static Env env() {
        return Env.current();
    }

    @Inline
    static long pointer(Env env) {
        return env.pointer;
    }

    /** Gives what {@link #leave} needs. */
    @Inline
    long enter(Env env) {
        return env.enter(symbol);
    }

    /** The handle of the class of a static method. Unless it is to be checked, one serves all calls. */
    @Inline
    long owner(Env env) {
        if (Checks.isOn()) {
            return env.local(owner);
        }
        return ownerHandle != 0 ? ownerHandle : (ownerHandle = Handles.permanent(owner));
    }

    @Inline
    static long local(Env env, Object object) {
        return env.local(object);
    }

    @Inline
    static void leave(Env env, long mark) throws Throwable {
        env.leave(mark);
    }

    @Inline
    Object leaveWith(Env env, long mark, long handle) throws Throwable {
        if (Checks.isOn()) {
            env.function = Functions.RETURN;
        }
        Object object = env.pending == null ? env.object(handle) : null;
        if (Checks.isOn() && result != null && result != Object.class) {
            Checks.value(env, "the result", result, object);
        }
        env.leave(mark);
        return object;
    }

    private static void mangle(StringBuilder symbol, String text) {
        for (char c : text.toCharArray()) {
            int escape = "_;[".indexOf(c);
            if (c == '.' || c == '/') {
                symbol.append('_');
            } else if (escape >= 0) {
                symbol.append('_').append(escape + 1);
            } else if (c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9') {
                symbol.append(c);
            } else {
                symbol.append("_0").append(Integer.toHexString(0x10000 | c), 1, 5);
            }
        }
    }

    /** The name of the C function, and the longer one that tells overloads apart. */
    String[] symbols() {
        StringBuilder symbol = new StringBuilder("Java_");
        mangle(symbol, owner.getName());
        mangle(symbol.append('_'), name);
        String plain = symbol.toString();
        mangle(symbol.append("__"), descriptor.substring(1, descriptor.indexOf(')')));
        return new String[] {plain, symbol.toString()};
    }
}
