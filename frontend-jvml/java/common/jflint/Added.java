package jflint;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a method of a substitution that its target does not have. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Added {}
