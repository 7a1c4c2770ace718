package java.io;

import jflint.Replaces;
import jflint.Vm;

/** This would build method handles, which reach far. */
@Replaces(value = "java.io.ObjectStreamClass$RecordSupport", initializer = false)
final class RecordSupport_ {
    static java.lang.invoke.MethodHandle deserializationCtr(ObjectStreamClass description) {
        throw Vm.unsupported("deserialising records");
    }
}
