package jflint;

/** Marks a method that its callers seldom call. The blocks that do are cold, so the others need not save registers. */
public @interface Rare {}
