package jflint;

/** Marks a static native method as a C function over numbers, by default of the same name. */
public @interface C {
    String value() default "";
}
