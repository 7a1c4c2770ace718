import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.ReentrantLock;

public class Atomics {
    public static void main(String[] args) {
        AtomicInteger count = new AtomicInteger(Integer.MAX_VALUE);
        AtomicLong total = new AtomicLong();
        AtomicReference<String> name = new AtomicReference<>("a");
        AtomicBoolean flag = new AtomicBoolean();
        AtomicIntegerArray array = new AtomicIntegerArray(2);
        System.out.println(count.incrementAndGet() + " " + count.compareAndSet(0, 1) + " "
                + total.accumulateAndGet(1L << 40, Long::sum));
        System.out.println(name.compareAndSet(new String("a"), "b") + name.getAndSet("c") + name
                + flag.compareAndSet(false, true) + flag);
        System.out.println(array.addAndGet(1, 5) + " " + array);
        Try.kind(() -> array.get(2));
        // This class is initialised at run time, but its handles are constants all the same.
        LongAdder adder = new LongAdder();
        adder.add(-3);
        adder.add(1L << 40);
        count.lazySet(-7);
        System.out.println(adder.sumThenReset() + " " + adder + " " + count.getAndAdd(-1) + " " + count.compareAndExchange(-8, 4) + " " + count.getAndSet(0));
        ThreadLocal<StringBuilder> local = ThreadLocal.withInitial(StringBuilder::new);
        local.get().append("kept");
        ReentrantLock lock = new ReentrantLock();
        lock.lock();
        System.out.println(local.get() + " " + lock.tryLock() + " " + lock.getHoldCount() + " "
                + Thread.currentThread().getName());
        Thread.currentThread().interrupt();
        Try.kind(() -> Thread.sleep(1));
        System.out.println(Thread.interrupted());
    }
}
