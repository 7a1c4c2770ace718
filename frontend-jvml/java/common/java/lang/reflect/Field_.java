package java.lang.reflect;

import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.reflect.Field")
final class Field_ {
    @Original int slot;

    byte[] getTypeAnnotationBytes0() {
        return null;
    }
}
