package java.lang.invoke;

import java.util.Iterator;
import java.util.List;
import jflint.Added;
import jflint.Original;
import jflint.Replaces;
import jflint.Varies;
import jflint.Vm;

/** The combinators of control flow. Their handles have been checked, and given the same parameters. */
@Replaces(value = "java.lang.invoke.MethodHandleImpl", initializer = false)
final class MethodHandleImpl_ {
    @Original static int MH_countedLoopPred;
    @Original static int MH_countedLoopStep;
    @Original static int MH_initIterator;
    @Original static int MH_iteratePred;
    @Original static int MH_iterateNext;

    static MethodHandle makeGuardWithTest(MethodHandle test, MethodHandle target, MethodHandle fallback) {
        return new Reflective(target.type(), given -> Reflective.call((Boolean) Reflective.call(test, given) ? target : fallback, given));
    }

    static MethodHandle makeGuardWithCatch(MethodHandle target, Class<? extends Throwable> caught, MethodHandle handler) {
        return new Reflective(target.type(), given -> {
            try {
                return Reflective.call(target, given);
            } catch (Throwable thrown) {
                if (!caught.isInstance(thrown)) {
                    throw thrown;
                }
                return Reflective.call(handler, Conversions.splice(given, 0, 0, thrown));
            }
        });
    }

    @Added
    private static MethodHandle guardWithCleanup(MethodHandle target, MethodHandle cleanup, Class<?> result) {
        return new Reflective(target.type(), given -> {
            Object value = Conversions.zero(result);
            Throwable thrown = null;
            try {
                value = Reflective.call(target, given);
            } catch (Throwable caught) {
                thrown = caught;
            }
            Object[] outcome = result == void.class ? new Object[] {thrown} : new Object[] {thrown, value};
            value = Reflective.call(cleanup, Conversions.splice(given, 0, 0, outcome));
            if (thrown != null) {
                throw thrown;
            }
            return value;
        });
    }

    @Varies
    static MethodHandle makeTryFinally(MethodHandle target, MethodHandle cleanup, Class<?> result, List<Class<?>> types) {
        return guardWithCleanup(target, cleanup, result);
    }

    @Varies
    static MethodHandle makeTryFinally(MethodHandle target, MethodHandle cleanup, Class<?> result, Class<?>[] types) {
        return guardWithCleanup(target, cleanup, result);
    }

    static MethodHandle makeTableSwitch(MethodType type, MethodHandle otherwise, MethodHandle[] cases) {
        return new Reflective(type, given -> {
            int selector = (Integer) given[0];
            return Reflective.call(selector >= 0 && selector < cases.length ? cases[selector] : otherwise, given);
        });
    }

    static MethodHandle makeLoop(Class<?> result, List<Class<?>> types, List<MethodHandle> starts, List<MethodHandle> steps,
            List<MethodHandle> tests, List<MethodHandle> ends) {
        return new Reflective(MethodType.methodType(result, types), given -> {
            // The loop's variables, and then its arguments.
            Object[] state = given;
            for (MethodHandle start : starts) {
                state = Conversions.splice(state, state.length - given.length, 0, Conversions.callOn(start, given, 0));
            }
            while (true) {
                for (int clause = 0, variable = 0; clause < steps.size(); clause++) {
                    for (Object value : Conversions.callOn(steps.get(clause), state, 0)) {
                        state[variable++] = value;
                    }
                    if (!(Boolean) Reflective.call(tests.get(clause), state)) {
                        return Reflective.call(ends.get(clause), state);
                    }
                }
            }
        });
    }

    /** The parts of counted and iterated loops. */
    static MethodHandle getConstantHandle(int index) {
        if (index == MH_countedLoopPred) {
            return new Reflective(MethodType.methodType(boolean.class, int.class, int.class), given -> (Integer) given[1] < (Integer) given[0]);
        } else if (index == MH_countedLoopStep) {
            return new Reflective(MethodType.methodType(int.class, int.class, int.class), given -> (Integer) given[1] + 1);
        } else if (index == MH_initIterator) {
            return new Reflective(MethodType.methodType(Iterator.class, Iterable.class), given -> ((Iterable<?>) given[0]).iterator());
        } else if (index == MH_iteratePred) {
            return new Reflective(MethodType.methodType(boolean.class, Iterator.class), given -> ((Iterator<?>) given[0]).hasNext());
        } else if (index == MH_iterateNext) {
            return new Reflective(MethodType.methodType(Object.class, Iterator.class), given -> ((Iterator<?>) given[0]).next());
        }
        throw Vm.unsupported("this combinator of method handles");
    }
}
