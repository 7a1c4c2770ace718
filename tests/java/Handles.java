import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;

import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

/** Method handles, proxies, access checks, stack walks, and serialised lambdas and records. */
public class Handles {
    interface Greeter {
        String name();

        default String greet(String other) {
            return name() + " greets " + other;
        }
    }

    static class Base {
        String describe() {
            return "base";
        }
    }

    static class Derived extends Base {
        static final Lookup LOOKUP = lookup();
        int count;

        @Override
        String describe() {
            return "derived";
        }
    }

    record Point(int x, double y, char mark, String label, List<Point> others) implements Serializable {
        Point {
            if (x < 0) throw new IllegalArgumentException("negative");
        }
    }

    static int subtract(int a, int b) {
        return a - b;
    }

    static String join(String separator, Object... parts) {
        return separator + Arrays.toString(parts);
    }

    static boolean isSmall(int a) {
        return a < 10;
    }

    static int clean(Throwable thrown, int result) {
        System.out.println("finally " + thrown);
        return result + 1;
    }

    static void show(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    interface Action {
        void run() throws Throwable;
    }

    static void refused(Action action) {
        try {
            action.run();
            show("allowed");
        } catch (Throwable thrown) {
            show(thrown.toString().replaceAll("@\\w+", ""));
        }
    }

    static void handles() throws Throwable {
        Lookup lookup = lookup();
        MethodHandle minus = lookup.findStatic(Handles.class, "subtract", methodType(int.class, int.class, int.class));
        MethodHandle small = lookup.findStatic(Handles.class, "isSmall", methodType(boolean.class, int.class));
        MethodHandle join = lookup.findStatic(Handles.class, "join", methodType(String.class, String.class, Object[].class));
        MethodHandle length = publicLookup().findVirtual(String.class, "length", methodType(int.class));
        MethodHandle divide = lookup.findStatic(Math.class, "floorDiv", minus.type());
        MethodHandle negate = insertArguments(minus, 0, 0);
        show(lookup.lookupClass(), Derived.LOOKUP.lookupClass(), minus, lookup.revealDirect(length));
        show((int) minus.invokeExact(5, 3), (double) minus.invoke((byte) 5, 'a'), minus.invokeWithArguments(1, 2));
        refused(() -> show((long) minus.invokeExact(5, 3)));
        refused(() -> show(minus.invoke("a", 3)));
        refused(() -> show(length.invoke((Object) 3)));
        refused(() -> lookup.findStatic(Handles.class, "absent", methodType(void.class)));
        show(join.invoke("-", 1, 2.5), join.invoke("-"), join.asFixedArity().invoke("+", new Object[] {1}), join.isVarargsCollector());
        show(permuteArguments(minus, minus.type(), 1, 0).invoke(1, 9), dropArguments(negate, 0, String.class).invoke("", 4));
        show(filterArguments(minus, 0, length, negate).invoke("abc", 2), filterReturnValue(length, negate).invoke("ab"));
        show(collectArguments(minus, 1, minus).invoke(9, 4, 1), foldArguments(minus, negate).invoke(4));
        show(minus.asSpreader(int[].class, 2).invoke(new int[] {7, 2}), join.asCollector(Object[].class, 2).invoke("c", 1, 2));
        show(guardWithTest(small, negate, identity(int.class)).invoke(3), length.bindTo("four").invoke());
        show(catchException(divide, ArithmeticException.class, dropArguments(constant(int.class, -1), 0, Exception.class)).invoke(1, 0));
        show(tryFinally(minus, lookup.findStatic(Handles.class, "clean", methodType(int.class, Throwable.class, int.class))).invoke(3, 1));
        show(countedLoop(constant(int.class, 5), null, minus).invoke(), whileLoop(constant(int.class, 0), small, insertArguments(minus, 1, -3)).invoke());
        show(iteratedLoop(null, null, minus).invoke(List.of(1, 2, 3)), tableSwitch(negate, identity(int.class)).invoke(4));
        show(explicitCastArguments(minus, methodType(byte.class, double.class, boolean.class)).invoke(300.7, true), empty(methodType(long.class, int.class)).invoke(1));
        show(invoker(minus.type()).invoke(minus, 8, 1), exactInvoker(length.type()).invoke(length, "a"), spreadInvoker(minus.type(), 1).invoke(minus, 8, new Object[] {2}));
        Object numbers = arrayConstructor(long[].class).invoke(2);
        arrayElementSetter(long[].class).invoke(numbers, 1, 7);
        show(numbers, arrayLength(long[].class).invoke(numbers), arrayElementGetter(long[].class).invoke(numbers, 1));
        refused(() -> throwException(void.class, IOException.class).invoke(new IOException("thrown")));

        Derived derived = (Derived) lookup.findConstructor(Derived.class, methodType(void.class)).invoke();
        lookup.findSetter(Derived.class, "count", int.class).invoke(derived, 6);
        show(lookup.findGetter(Derived.class, "count", int.class).invoke(derived), lookup.bind(derived, "describe", methodType(String.class)).invoke());
        show(Derived.LOOKUP.findSpecial(Base.class, "describe", methodType(String.class), Derived.class).invoke(derived));

        MutableCallSite site = new MutableCallSite(negate);
        MethodHandle dynamic = site.dynamicInvoker();
        site.setTarget(identity(int.class));
        show(dynamic.invoke(2), MethodHandleProxies.asInterfaceInstance(IntBinaryOperator.class, minus).applyAsInt(4, 1));
        CallSite factory = LambdaMetafactory.metafactory(lookup, "applyAsInt", methodType(IntUnaryOperator.class, int.class), negate.type(), minus, negate.type());
        show(((IntUnaryOperator) factory.getTarget().invoke(10)).andThen(a -> 2 * a).applyAsInt(3));
    }

    /** Passes every call on, through all the interfaces that the target happens to have. */
    static Object traced(Object target) {
        return Proxy.newProxyInstance(Handles.class.getClassLoader(), target.getClass().getInterfaces(), (proxy, method, arguments) -> {
            show(method.getDeclaringClass().getSimpleName(), method.getName(), arguments);
            return method.invoke(target, arguments);
        });
    }

    @SuppressWarnings({"unchecked", "deprecation"})
    static void proxies() throws Throwable {
        Object list = traced(new ArrayList<>(List.of(3, 1)));
        ((List<Integer>) list).add(2);
        show(((Collection<?>) list).size(), list.toString(), list.getClass().getInterfaces(), list.getClass().getSuperclass());
        show(list instanceof RandomAccess, list instanceof Iterable, list instanceof Runnable, list instanceof Greeter, Map.class.isInstance(list));
        show(((CharSequence) traced(new Text())).length());
        try {
            ((Runnable) list).run();
        } catch (ClassCastException expected) {
            show("not runnable");
        }
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "name" -> "Ada";
            case "close" -> throw new IOException("declared");
            case "run" -> throw new IOException("undeclared");
            default -> InvocationHandler.invokeDefault(proxy, method, arguments);
        };
        Class<?>[] types = {Greeter.class, Closeable.class, Runnable.class};
        Object both = Proxy.newProxyInstance(Handles.class.getClassLoader(), types, handler);
        show(((Greeter) both).greet("Bob"), Proxy.isProxyClass(both.getClass()), Proxy.getInvocationHandler(both) == handler, both.getClass() == list.getClass());
        refused(((Closeable) both)::close);
        refused(((Runnable) both)::run);
        Class<?> type = Proxy.getProxyClass(Handles.class.getClassLoader(), types);
        show(type == both.getClass(), ((Greeter) type.getConstructor(InvocationHandler.class).newInstance(handler)).name(), Runnable.class.isAssignableFrom(type));
        refused(() -> Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class, Runnable.class}, handler));
    }

    static final class Text implements CharSequence {
        @Override public int length() { return 1; }
        @Override public char charAt(int index) { return 'x'; }
        @Override public CharSequence subSequence(int from, int to) { return this; }
    }

    @SuppressWarnings("deprecation")
    static void access() throws Throwable {
        Field secret = HandlesStranger.class.getDeclaredField("secret");
        Method hidden = HandlesStranger.class.getDeclaredMethod("hidden");
        refused(() -> secret.getInt(null));
        refused(() -> hidden.invoke(null));
        refused(() -> HandlesStranger.class.getDeclaredConstructor().newInstance());
        refused(() -> HandlesStranger.class.newInstance());
        show(secret.canAccess(null), secret.trySetAccessible(), secret.get(null), secret.canAccess(null));
        try {
            lookup().unreflect(hidden);
        } catch (IllegalAccessException expected) {
            show(privateLookupIn(HandlesStranger.class, lookup()).unreflect(hidden).invoke());
        }
        refused(() -> String.class.getDeclaredField("value").setAccessible(true));
        refused(() -> ArrayList.class.getDeclaredMethod("elementData", int.class).setAccessible(true));
        refused(() -> privateLookupIn(String.class, lookup()));
    }

    static Class<?> caller() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass();
    }

    static void walk() {
        show(StackWalker.getInstance().<Object>walk(frames -> frames.map(frame -> frame.getMethodName() + ":" + frame.getLineNumber()).toList()));
    }

    static Object copy(Object value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(value);
        show(bytes.size(), Arrays.hashCode(bytes.toByteArray()));
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    public static void main(String[] args) throws Throwable {
        handles();
        proxies();
        access();
        Handles.class.getDeclaredMethod("walk").invoke(null);
        show(HandlesStranger.asks());
        long offset = args.length + 40;
        show(((LongUnaryOperator) copy((LongUnaryOperator & Serializable) a -> a + offset)).applyAsLong(2));
        show(((Supplier<?>) copy((Supplier<?> & Serializable) ArrayList::new)).get(), copy(Comparator.comparing((Function<String, Integer> & Serializable) String::length)) != null);
        show(copy(new Point(1, -2.5, 'é', "a", List.of(new Point(2, 0, ' ', null, null)))));
    }
}

class HandlesStranger {
    private static int secret = 7;

    private HandlesStranger() {}

    private static String hidden() {
        return "hidden";
    }

    static Class<?> asks() {
        return Handles.caller();
    }
}
