// stress: 101
// stderr: Exception in thread "failing" java.lang.IllegalStateException: on purpose
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.LockSupport;

public class ThreadLives {
    interface Body {
        void run() throws Exception;
    }

    static Thread start(String name, Body body) {
        Thread thread = new Thread(() -> {
            try {
                body.run();
            } catch (InterruptedException e) {
                System.out.println(name + " " + e + " " + Thread.currentThread().isInterrupted());
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }, name);
        thread.start();
        return thread;
    }

    static Thread until(Thread thread, Thread.State state) {
        while (thread.getState() != state) {
            Thread.yield();
        }
        System.out.println(thread.getName() + " " + state);
        return thread;
    }

    static void interrupt(Thread thread) throws InterruptedException {
        thread.interrupt();
        thread.join();
    }

    static void states() throws Exception {
        Object lock = new Object();
        Thread fresh = new Thread(() -> {});
        System.out.println(fresh.getName() + " " + fresh.getState() + " " + fresh.isAlive() + " " + fresh.getThreadGroup().getName());
        fresh.start();
        fresh.join();
        System.out.println(fresh.getState() + " " + fresh.isAlive() + " " + fresh.getThreadGroup());
        try {
            fresh.start();
        } catch (IllegalThreadStateException e) {
            System.out.println("started twice");
        }
        interrupt(until(start("sleeper", () -> Thread.sleep(Long.MAX_VALUE)), Thread.State.TIMED_WAITING));
        Thread waiter = until(start("waiter", () -> {
            synchronized (lock) {
                synchronized (lock) {
                    lock.wait();
                }
            }
        }), Thread.State.WAITING);
        System.out.println(Arrays.stream(waiter.getStackTrace()).anyMatch(frame -> frame.getMethodName().startsWith("lambda$states")));
        System.out.println(Thread.getAllStackTraces().containsKey(waiter));
        interrupt(waiter);
        interrupt(until(start("joiner", () -> Thread.currentThread().join()), Thread.State.WAITING));
        interrupt(until(start("parker", () -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        }), Thread.State.WAITING));
        Thread blocked;
        synchronized (lock) {
            blocked = until(start("blocked", () -> {
                synchronized (lock) {
                    System.out.println("entered " + Thread.holdsLock(lock) + " " + Thread.interrupted());
                }
            }), Thread.State.BLOCKED);
            blocked.interrupt();
            System.gc();
            lock.wait(1);
        }
        blocked.join();
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
        long before = System.nanoTime();
        LockSupport.parkUntil(System.currentTimeMillis() - 5);
        Thread.sleep(5);
        System.out.println(System.nanoTime() - before >= 5_000_000);
    }

    static int depth(int n) {
        return n == 0 ? 0 : 1 + depth(n - 1);
    }

    static void failures() throws Exception {
        Thread failing = new Thread(() -> {
            throw new IllegalStateException("on purpose");
        }, "failing");
        failing.start();
        failing.join();
        Object lock = new Object();
        Thread overflowing = new Thread(new Runnable() {
            public void run() {
                synchronized (lock) {
                    run();
                }
            }
        });
        overflowing.setUncaughtExceptionHandler((thread, thrown) -> System.out.println(thrown + " " + Thread.holdsLock(lock)));
        overflowing.start();
        overflowing.join();
        Thread deep = new Thread(null, () -> System.out.println(depth(1_000_000)), "deep", 256 << 20);
        deep.start();
        deep.join();
    }

    static void locals() throws Exception {
        ThreadLocal<String> own = ThreadLocal.withInitial(() -> Thread.currentThread().getName());
        InheritableThreadLocal<String> inherited = new InheritableThreadLocal<>();
        inherited.set("from main");
        own.get();
        start("child", () -> System.out.println(own.get() + " " + inherited.get() + " "
                + (Thread.currentThread().getContextClassLoader() == ThreadLives.class.getClassLoader()))).join();
        ThreadGroup group = new ThreadGroup("workers");
        CountDownLatch release = new CountDownLatch(1);
        List<Thread> many = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            many.add(new Thread(group, () -> {
                while (release.getCount() != 0) {
                    LockSupport.park();
                }
            }));
            many.get(i).start();
        }
        System.out.println(group.activeCount() + " " + group.getParent().getName());
        release.countDown();
        for (Thread thread : many) {
            LockSupport.unpark(thread);
            thread.join();
        }
    }

    public static void main(String[] args) throws Exception {
        states();
        failures();
        locals();
        Thread main = Thread.currentThread();
        Thread daemon = new Thread(() -> {
            while (true) {
                LockSupport.park();
            }
        });
        daemon.setDaemon(true);
        daemon.start();
        CountDownLatch both = new CountDownLatch(2);
        for (int i = 0; i < 2; i++) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                both.countDown();
                while (both.getCount() != 0) {
                    Thread.yield();
                }
                System.out.println("hook");
            }));
        }
        start("last", () -> {
            main.join();
            System.out.println("main is " + main.getState());
        });
    }
}
