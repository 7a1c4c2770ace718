package jflint;

/** Marks a native method that the compiler knows by its name, and writes in place as IL. */
public @interface Intrinsic {}
