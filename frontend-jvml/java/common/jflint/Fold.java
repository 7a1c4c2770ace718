package jflint;

/** Marks a method that runs at build time where its arguments are constants, if it has no effect. */
public @interface Fold {}
