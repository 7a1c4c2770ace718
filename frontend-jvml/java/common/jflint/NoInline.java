package jflint;

/** Marks a method that is never inlined. */
public @interface NoInline {}
