package java.util.zip;

import jflint.Replaces;

@Replaces("java.util.zip.ZipUtils")
final class ZipUtils_ {
    static void loadLibrary() {}
}
