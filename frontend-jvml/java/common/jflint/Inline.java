package jflint;

/** Marks a method that is always inlined. */
public @interface Inline {}
