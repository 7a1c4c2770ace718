package java.lang;

import jflint.Libc;
import jflint.Machine;
import jflint.Replaces;

@Replaces("java.lang.ProcessEnvironment")
final class ProcessEnvironment_ {
    /** The names and values in turn. */
    static byte[][] environ() {
        java.util.ArrayList<byte[]> parts = new java.util.ArrayList<>();
        for (long next = Libc.environment(); Machine.loadLong(next) != 0; next += Long.BYTES) {
            byte[] entry = Libc.bytes(Machine.loadLong(next));
            int equals = 0;
            while (equals < entry.length && entry[equals] != '=') {
                equals++;
            }
            if (equals < entry.length) {
                parts.add(java.util.Arrays.copyOf(entry, equals));
                parts.add(java.util.Arrays.copyOfRange(entry, equals + 1, entry.length));
            }
        }
        return parts.toArray(new byte[0][]);
    }
}
