package jflint;

/** Marks a method that initialises and returns the class that it is given or named. Where that is a
 * constant, the call becomes a plain initialisation. A second argument says whether to initialise. */
public @interface Initializes {}
