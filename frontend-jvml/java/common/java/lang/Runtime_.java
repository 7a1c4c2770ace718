package java.lang;

import jflint.Libc;
import jflint.Machine;
import jflint.Replaces;

@Replaces("java.lang.Runtime")
final class Runtime_ {
    int availableProcessors() {
        return Libc.processors();
    }

    long maxMemory() {
        return Libc.heapLimit();
    }

    long totalMemory() {
        return Libc.heapSize();
    }

    long freeMemory() {
        return Math.max(0, Libc.heapSize() - Libc.heapUsed());
    }

    void gc() {
        Machine.collect();
    }

    void runFinalization() {}

    void load0(Class<?> caller, String path) {
        jflint.jni.Libraries.load(path);
    }

    void loadLibrary0(Class<?> caller, String name) {
        jflint.jni.Libraries.loadLibrary(name);
    }
}
