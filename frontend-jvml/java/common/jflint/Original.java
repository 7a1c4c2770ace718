package jflint;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a member of a substitution that stands for the target's own, so that it can be used.
 * Declare such a method {@code native}; the body of such a constructor is ignored.
 */
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Original {
    /** Makes this method a private copy of the target's method of that name, so that a substitute can wrap it. */
    String value() default "";
}
