// stress: 50021
/** Unlocking must work when the stack is used up, and however often an object is locked. */
public class DeepLocks {
    static final Object LOCK = new Object();

    static int inBlock() {
        synchronized (LOCK) {
            return inBlock() + 1;
        }
    }

    synchronized int inMethod() {
        synchronized (new Object()) {
            return inMethod() + 1;
        }
    }

    public static void main(String[] args) {
        int hash = LOCK.hashCode();
        DeepLocks self = new DeepLocks();
        for (Runnable endless : new Runnable[] {DeepLocks::inBlock, self::inMethod, DeepLocks::inBlock}) {
            try {
                endless.run();
            } catch (StackOverflowError e) {
                System.out.println(Thread.holdsLock(LOCK) + " " + Thread.holdsLock(self) + " " + (hash == LOCK.hashCode()));
            }
        }
        Try.run(LOCK::notify);
    }
}
