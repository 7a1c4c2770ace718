package java.lang.reflect;

import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.reflect.Method")
final class Method_ {
    @Original int slot;
}
