package jflint;

@Replaces("java.lang.ThreadGroup")
final class ThreadGroups {
    @Original ThreadGroups() {}
    @Original ThreadGroups(ThreadGroup parent, String name, int maxPriority, boolean daemon) {}

    @Added
    static ThreadGroup newMain() {
        return (ThreadGroup) (Object) new ThreadGroups((ThreadGroup) (Object) new ThreadGroups(), "main", Thread.MAX_PRIORITY, false);
    }
}
