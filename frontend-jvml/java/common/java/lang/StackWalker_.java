package java.lang;

import java.util.ArrayList;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import jflint.Added;
import jflint.Before;
import jflint.Hidden;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

/** A walk sees the frames that a stack trace has. */
@Replaces("java.lang.StackWalker")
final class StackWalker_ {
    private static final class Frame implements StackWalker.StackFrame {
        private final StackTraceElement element;
        private final boolean givesClass;

        Frame(StackTraceElement element, boolean givesClass) {
            this.element = element;
            this.givesClass = givesClass;
        }

        @Override public String getClassName() { return element.getClassName(); }
        @Override public String getMethodName() { return element.getMethodName(); }
        @Override public String getFileName() { return element.getFileName(); }
        @Override public int getLineNumber() { return element.getLineNumber(); }
        @Override public int getByteCodeIndex() { return -1; }
        @Override public boolean isNativeMethod() { return false; }
        @Override public StackTraceElement toStackTraceElement() { return element; }
        @Override public String toString() { return element.toString(); }

        @Override
        public Class<?> getDeclaringClass() {
            if (!givesClass) {
                throw new UnsupportedOperationException("No access to RETAIN_CLASS_REFERENCE");
            }
            return Lookups.findOrDescribe(getClassName());
        }
    }

    @Before(25)
    @Replaces("java.lang.SecurityManager")
    static final class Manager {
        Class<?>[] getClassContext() {
            ArrayList<Class<?>> classes = new ArrayList<>();
            for (Frame frame : frames(true, false)) {
                classes.add(frame.getDeclaringClass());
            }
            classes.remove(0);
            return classes.toArray(new Class<?>[0]);
        }
    }

    @Original Set<StackWalker.Option> options;
    @Original boolean retainClassRef;

    @Added
    @Hidden
    static ArrayList<Frame> frames(boolean givesClasses, boolean showsReflection) {
        ArrayList<Frame> frames = new ArrayList<>();
        for (StackTraceElement element : new Throwable().getStackTrace()) {
            String name = element.getClassName();
            if (showsReflection || !name.startsWith("java.lang.reflect.") && !name.startsWith("java.lang.invoke.")) {
                frames.add(new Frame(element, givesClasses));
            }
        }
        return frames;
    }

    @Added
    @Hidden
    private ArrayList<Frame> frames() {
        return frames(retainClassRef, options.contains(StackWalker.Option.SHOW_REFLECT_FRAMES) || options.contains(StackWalker.Option.SHOW_HIDDEN_FRAMES));
    }

    @Hidden
    <T> T walk(Function<? super Stream<Frame>, ? extends T> function) {
        return function.apply(frames().stream());
    }

    @Hidden
    void forEach(Consumer<? super Frame> action) {
        frames().forEach(action);
    }

    @Hidden
    Class<?> getCallerClass() {
        if (!retainClassRef) {
            throw new UnsupportedOperationException("This stack walker does not have RETAIN_CLASS_REFERENCE access");
        }
        ArrayList<Frame> frames = frames(true, false);
        if (frames.size() < 2) {
            throw new IllegalCallerException("no caller");
        }
        return frames.get(1).getDeclaringClass();
    }
}
