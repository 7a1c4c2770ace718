package jflint;

@Replaces("java.lang.ThreadGroup")
final class ThreadGroups {
    @Original ThreadGroups() {}
    @Original ThreadGroups(Void unused, ThreadGroup parent, String name) {}

    @Original native void addUnstarted();
    @Original native void add(Thread thread);

    @Added
    static ThreadGroup newMain() {
        return (ThreadGroup) (Object) new ThreadGroups(null, (ThreadGroup) (Object) new ThreadGroups(), "main");
    }
}
