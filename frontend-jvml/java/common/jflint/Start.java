package jflint;

/** Initialises a class and may call its {@code main}. The compiler writes the subclasses. */
public abstract class Start {
    public abstract void run(String[] arguments) throws Throwable;
}
