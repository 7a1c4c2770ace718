package jflint;

/** Marks a class whose static fields are each set once, by the initialiser of some other class. */
public @interface Published {}
