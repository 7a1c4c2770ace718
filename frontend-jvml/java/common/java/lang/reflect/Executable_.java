package java.lang.reflect;

import jflint.Replaces;

@Replaces("java.lang.reflect.Executable")
final class Executable_ {
    Parameter[] getParameters0() {
        return Members.parameters((Executable) (Object) this);
    }

    byte[] getTypeAnnotationBytes0() {
        return null;
    }
}
