package jflint;

/** Marks a substitute for a method that only some updates of the JDK have. The others get it added. */
public @interface Varies {}
