package sun.reflect.generics.factory;

import jflint.Lookups;
import jflint.Replaces;

@Replaces("sun.reflect.generics.factory.CoreReflectionFactory")
final class CoreReflectionFactory_ {
    java.lang.reflect.Type makeNamedType(String name) {
        return Lookups.findOrDescribe(name);
    }
}
