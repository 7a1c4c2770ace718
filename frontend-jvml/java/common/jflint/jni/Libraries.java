package jflint.jni;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import jflint.C;
import jflint.Libc;
import jflint.Machine;
import jflint.Monitors;
import jflint.NoInline;
import jflint.Posix;
import jflint.Scheduler;
import jflint.Scratch;
import jflint.Shutdowns;
import jflint.SystemProperties;
import jflint.Vm;

/** Loads native libraries, and finds the C functions of native methods. */
public final class Libraries {
    private static final int LAZY = 1;

    /** The build sets this if the program's own code loads a library; no other pays for the JNI. */
    private static Libraries instance;

    /** The {@code JavaVM *}. */
    static long vm;

    /** Libraries are loaded one at a time, under the lock of this. */
    private static HashMap<String, Long> loaded;

    // The lock of the class guards these, and is not held while C runs.
    private static ArrayList<Long> handles;
    private static ArrayList<String> paths;
    private static ArrayList<String> symbolNames;
    private static ArrayList<NativeMethod> bound;
    private static HashMap<Class<?>, HashMap<String, Long>> registered;

    private Libraries() {}

    @C private static native long dlopen(long path, int flags);
    @C private static native long dlsym(long library, long name);
    @C private static native long dlerror();
    @C private static native int dladdr(long address, long information);
    @C("*") private static native int onLoad(long function, long vm, long reserved);
    @C("jflint_jni_start") private static native long start(long function);

    private static Libraries get(String name) {
        if (instance == null) {
            throw Vm.unsupported("the JDK's native library " + name);
        }
        return instance;
    }

    public static void load(String path) {
        get(path).loadFile(path);
    }

    public static void loadLibrary(String name) {
        get(name).search(name);
    }

    private void search(String name) {
        if (name.indexOf('/') >= 0) {
            throw new UnsatisfiedLinkError("Directory separator should not appear in library name: " + name);
        }
        String folders = SystemProperties.libraryPath();
        for (int start = 0, end; start <= folders.length(); start = end + 1) {
            end = (folders + ":").indexOf(':', start);
            File file = new File(end == start ? "." : folders.substring(start, end), System.mapLibraryName(name));
            if (file.exists()) {
                loadFile(file.getAbsolutePath());
                return;
            }
        }
        throw new UnsatisfiedLinkError("no " + name + " in java.library.path: " + folders);
    }

    private synchronized void loadFile(String given) {
        if (!given.startsWith("/")) {
            throw new UnsatisfiedLinkError("Expecting an absolute path of the library: " + given);
        }
        long text = Libc.copy(given);
        long real = Posix.realpath(text, 0);
        Libc.free(text);
        if (real == 0) {
            throw new UnsatisfiedLinkError("Can't load library: " + given);
        }
        try {
            prepare();
            String path = Libc.string(real);
            if (!loaded.containsKey(path)) {
                open(path, dlopen(real, LAZY));
            }
        } finally {
            Libc.free(real);
        }
    }

    private static synchronized void prepare() {
        if (vm == 0) {
            loaded = new HashMap<>();
            handles = new ArrayList<>();
            paths = new ArrayList<>();
            symbolNames = new ArrayList<>();
            symbolNames.add("JNI_OnLoad");
            bound = new ArrayList<>();
            registered = new HashMap<>();
            // C can now bring threads of its own.
            Scheduler.current();
            Monitors.share();
            Handles.prepare();
            vm = start(Functions.callback());
            if (Checks.isOn()) {
                Shutdowns.lastly = Loans::reportUnreturned;
            }
        }
    }

    private static void open(String path, long handle) {
        if (handle == 0) {
            throw new UnsatisfiedLinkError(path + ": " + Libc.string(dlerror()));
        }
        loaded.put(path, handle);
        synchronized (Libraries.class) {
            handles.add(handle);
            paths.add(path);
        }
        try {
            initialize(path, symbol(handle, "JNI_OnLoad"));
        } catch (Throwable thrown) {
            loaded.remove(path);
            synchronized (Libraries.class) {
                handles.remove(paths.indexOf(path));
                paths.remove(path);
            }
            throw Libraries.<Error>unchecked(thrown);
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T unchecked(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static void initialize(String path, long function) throws Throwable {
        if (function != 0) {
            Env env = Env.current();
            long mark = env.enter(0);
            int version = onLoad(function, vm, 0);
            env.leave(mark);
            if (!Attachment.supports(version)) {
                String digits = Long.toHexString(1L << 32 | Integer.toUnsignedLong(version)).substring(1);
                throw new UnsatisfiedLinkError("unsupported JNI version 0x" + digits.toUpperCase(java.util.Locale.ROOT) + " required by " + path);
            }
        }
    }

    private static long symbol(long library, String name) {
        long text = Libc.copy(name);
        long address = dlsym(library, text);
        Libc.free(text);
        return address;
    }

    static synchronized String symbolName(int number) {
        return symbolNames.get(number);
    }

    /** The name of the exported function that holds an address, or null. */
    static String nameAt(long address) {
        // A Dl_info is four words, of which the third is the name.
        try (Scratch information = new Scratch(32)) {
            return dladdr(address, information.address) == 0 ? null : Libc.latin1(Machine.loadLong(information.address + 16));
        }
    }

    @NoInline
    static long bind(NativeMethod method) {
        long function = instance == null ? 0 : instance.find(method);
        if (function != 0) {
            return function;
        }
        // The message is the JVM's, which programs print and compare; the places are in a cause.
        UnsatisfiedLinkError error = new UnsatisfiedLinkError("'" + method.shown + "'");
        String[] symbols = method.symbols();
        error.initCause(new UnsatisfiedLinkError("neither " + symbols[0] + " nor " + symbols[1] + " is in "
                + (paths == null || paths.isEmpty() ? "any library, as none is loaded" : String.join(" or ", paths))));
        throw error;
    }

    private long find(NativeMethod method) {
        synchronized (Libraries.class) {
            if (vm == 0) {
                return 0;
            }
            String[] symbols = method.symbols();
            HashMap<String, Long> own = registered.get(method.owner);
            long function = own == null ? 0 : own.getOrDefault(method.name + method.descriptor, 0L);
            String name = function == 0 ? null : nameAt(function);
            name = name == null ? symbols[0] : name + ", registered as " + symbols[0];
            for (String symbol : symbols) {
                for (int i = 0; function == 0 && i < handles.size(); i++) {
                    function = symbol(handles.get(i), name = symbol);
                }
            }
            if (function != 0) {
                bound.add(method);
                if (Checks.isOn()) {
                    method.symbol = symbolNames.size();
                    symbolNames.add(name);
                }
            }
            return method.function = function;
        }
    }

    /** A method is given by its name and descriptor, written as one. */
    static synchronized void register(Class<?> owner, String method, long function) {
        registered.computeIfAbsent(owner, absent -> new HashMap<>()).put(method, function);
        unbind(owner);
    }

    static synchronized void unregister(Class<?> owner) {
        registered.remove(owner);
        unbind(owner);
    }

    private static void unbind(Class<?> owner) {
        for (int i = bound.size() - 1; i >= 0; i--) {
            if (bound.get(i).owner == owner) {
                bound.remove(i).function = 0;
            }
        }
    }
}
