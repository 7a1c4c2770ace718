package java.lang;

import jflint.Replaces;

/** Compiled code passes the message when it throws. */
@Replaces("java.lang.NullPointerException")
final class NullPointerException_ {
    String getExtendedNPEMessage() {
        return null;
    }
}
