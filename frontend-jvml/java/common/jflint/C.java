package jflint;

/**
 * Marks a static method as a C function over numbers, by default of the same name. One that is quick may
 * also take arrays of numbers, as the addresses of their elements.
 */
public @interface C {
    String value() default "";
}
