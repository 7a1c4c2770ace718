package java.lang.invoke;

import jflint.Added;
import jflint.Original;
import jflint.Replaces;

/** There is one kind of handle, {@link Reflective}, which gets its arguments boxed. */
@Replaces(value = "java.lang.invoke.MethodHandle", initializer = false)
final class MethodHandle_ {
    @Replaces(value = "java.lang.invoke.LambdaForm", initializer = false)
    static final class Form {}

    @Original MethodType type;

    MethodHandle_(MethodType type, LambdaForm form) {
        this.type = type;
    }

    @Added
    private Reflective self() {
        return (Reflective) (Object) this;
    }

    @Added
    final Object invokeBoxed(Object[] arguments) throws Throwable {
        return self().call(arguments);
    }

    @Added
    final Object invokeExactBoxed(Object[] arguments) throws Throwable {
        return self().call(arguments);
    }

    Object invokeWithArguments(Object... arguments) throws Throwable {
        return self().call(arguments == null ? new Object[0] : arguments);
    }

    MethodHandle asType(MethodType wanted) {
        if (wanted.parameterCount() != type.parameterCount()) {
            throw new WrongMethodTypeException("cannot convert " + this + " to " + wanted);
        }
        return new Reflective(wanted, self()::call);
    }

    MethodHandle bindTo(Object first) {
        return MethodHandles.insertArguments(self(), 0, new Object[] {first});
    }
}
