public class Monitors {
    synchronized boolean recursive(int depth) {
        return depth == 0 ? Thread.holdsLock(this) : recursive(depth - 1);
    }
    synchronized void failing() { throw new IllegalStateException(); }
    static synchronized boolean onClass() { return Thread.holdsLock(Monitors.class); }

    public static void main(String[] args) throws Exception {
        Monitors lock = new Monitors();
        System.out.println(lock.recursive(1000) + " " + Thread.holdsLock(lock) + " " + onClass());
        Try.run(() -> lock.failing());
        System.out.println(Thread.holdsLock(lock));
        Try.kind(() -> lock.notify());
        Try.kind(() -> lock.wait(1));
        int hash;
        synchronized (lock) {
            hash = lock.hashCode();
            synchronized ("literal") {
                System.gc();
                lock.notifyAll();
                lock.wait(1);
                System.out.println(Thread.holdsLock(lock) + " " + Thread.holdsLock("literal"));
            }
        }
        System.out.println((hash == lock.hashCode()) + " " + Thread.holdsLock(lock));
    }
}
