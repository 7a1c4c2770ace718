package jflint;

/** Something to do when a thread or the program ends. A call of a {@code Runnable} would reach them all. */
public interface Ending {
    void end();
}
