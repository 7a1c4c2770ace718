package sun.reflect.annotation;

import java.lang.annotation.Annotation;
import java.util.Map;
import jflint.ProxyType;
import jflint.Replaces;

@Replaces("sun.reflect.annotation.AnnotationParser")
final class AnnotationParser_ {
    static Annotation annotationForMap(Class<? extends Annotation> type, Map<String, Object> values) {
        return (Annotation) java.lang.reflect.Proxy_.make(ProxyType.of(new Class<?>[] {type}), new AnnotationInvocationHandler(type, values));
    }
}
