package jdk.internal.misc;

import jflint.Original;
import jflint.Replaces;

@Replaces("jdk.internal.misc.UnsafeConstants")
final class UnsafeConstants_ {
    @Original static int ADDRESS_SIZE0 = 8;
    @Original static boolean UNALIGNED_ACCESS = true;
}
