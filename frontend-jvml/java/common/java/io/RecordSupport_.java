package java.io;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.Reflective;
import java.lang.reflect.RecordComponent;
import jflint.Added;
import jflint.Boxes;
import jflint.Memory;
import jflint.Replaces;

/** Passes a record's constructor the values of the stream's fields, with no combinators of method handles. */
@Replaces(value = "java.io.ObjectStreamClass$RecordSupport", initializer = false)
final class RecordSupport_ {
    static MethodHandle deserializationCtr(ObjectStreamClass description) {
        RecordComponent[] components = description.forClass().getRecordComponents();
        return new Reflective(MethodType.methodType(Object.class, byte[].class, Object[].class), given -> {
            Object[] values = new Object[components.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = value(description, components[i], (byte[]) given[0], (Object[]) given[1]);
            }
            return Reflective.call(description.getRecordConstructor(), values);
        });
    }

    @Added
    private static Object value(ObjectStreamClass description, RecordComponent component, byte[] numbers, Object[] objects) {
        Class<?> type = component.getType();
        for (ObjectStreamField field : description.getFields(false)) {
            if (field.getName().equals(component.getName()) && !type.isPrimitive()) {
                return type.cast(objects[field.getOffset()]);
            } else if (field.getName().equals(component.getName())) {
                long bits = 0;
                for (int i = 0; i < Memory.size(type); i++) {
                    bits = bits << 8 | numbers[field.getOffset() + i] & 0xff;
                }
                return Boxes.box(type, bits);
            }
        }
        return type.isPrimitive() ? Boxes.box(type, 0) : null;
    }
}
