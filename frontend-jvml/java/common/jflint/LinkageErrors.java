package jflint;

/** Throws what the JVM would when it links a reference. The compiler finds each method by its error. */
final class LinkageErrors {
    private LinkageErrors() {}

    static void throwNoClassDefFoundError(String name) {
        NoClassDefFoundError error = new NoClassDefFoundError(name);
        if (name.indexOf(' ') < 0) {
            error.initCause(new ClassNotFoundException(name.replace('/', '.')));
        }
        throw error;
    }

    static void throwAbstractMethodError(String message) {
        throw new AbstractMethodError(message);
    }

    static void throwClassCircularityError(String message) {
        throw new ClassCircularityError(message);
    }

    static void throwClassFormatError(String message) {
        throw new ClassFormatError(message);
    }

    static void throwIllegalAccessError(String message) {
        throw new IllegalAccessError(message);
    }

    static void throwIncompatibleClassChangeError(String message) {
        throw new IncompatibleClassChangeError(message);
    }

    static void throwInstantiationError(String message) {
        throw new InstantiationError(message);
    }

    static void throwNoSuchFieldError(String message) {
        throw new NoSuchFieldError(message);
    }

    static void throwNoSuchMethodError(String message) {
        throw new NoSuchMethodError(message);
    }

    static void throwUnsatisfiedLinkError(String message) {
        throw new UnsatisfiedLinkError(message);
    }

    static void throwUnsupportedClassVersionError(String message) {
        throw new UnsupportedClassVersionError(message);
    }

    static void throwVerifyError(String message) {
        throw new VerifyError(message);
    }
}
