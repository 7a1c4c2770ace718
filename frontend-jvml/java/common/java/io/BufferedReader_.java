package java.io;

import jflint.Bulk;
import jflint.Hidden;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.io.BufferedReader")
final class BufferedReader_ {
    @Original char[] cb;
    @Original int nChars, nextChar;
    @Original boolean skipLF;

    @Original("readLine") native String readAnyLine() throws IOException;

    /** Most lines are whole in the buffer, which a closed reader no longer has. */
    @Hidden
    String readLine() throws IOException {
        synchronized (((Reader) (Object) this).lock) {
            char[] buffer = cb;
            int start = nextChar, end = buffer == null || skipLF ? -1 : Bulk.findLineEnd(buffer, start, nChars);
            if (end >= 0) {
                skipLF = buffer[end] == '\r';
                nextChar = end + 1;
                return new String(buffer, start, end - start);
            }
        }
        return readAnyLine();
    }
}
