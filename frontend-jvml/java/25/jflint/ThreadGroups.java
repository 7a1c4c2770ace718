package jflint;

@Replaces("java.lang.ThreadGroup")
final class ThreadGroups {
    @Original ThreadGroup parent;
    @Original String name;
    @Original int maxPriority;

    @Original ThreadGroups() {}

    @Added
    ThreadGroups(ThreadGroup system) {
        parent = system;
        name = "main";
        maxPriority = Thread.MAX_PRIORITY;
    }
}
