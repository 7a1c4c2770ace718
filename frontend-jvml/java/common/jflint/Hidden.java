package jflint;

/** Marks a method that stack traces leave out, as they do all of this package. */
public @interface Hidden {}
