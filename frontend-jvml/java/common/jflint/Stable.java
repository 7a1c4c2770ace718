package jflint;

/** Marks a field that is constant or only a cache, so that initialisers may use it at build time. */
public @interface Stable {}
