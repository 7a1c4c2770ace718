package jflint;

/** Marks a static method that may be called although the rest of its class, being of AWT, is refused. */
public @interface Admitted {}
