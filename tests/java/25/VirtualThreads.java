// stress: 997
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.LockSupport;

public class VirtualThreads {
    static final ScopedValue<String> USER = ScopedValue.newInstance();

    public static void main(String[] args) throws Exception {
        Thread named = Thread.ofVirtual().name("virtual-", 7).start(() -> {
            Thread self = Thread.currentThread();
            System.out.println(self.getName() + " " + self.isVirtual() + " " + self.isDaemon() + " " + self.getThreadGroup().getName());
            LockSupport.park();
        });
        LockSupport.unpark(named);
        System.out.println(named.join(Duration.ofMinutes(1)) + " " + named.getState());
        List<Future<Integer>> results = new ArrayList<>();
        try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < 500; i++) {
                int number = i;
                results.add(executor.submit(() -> {
                    Thread.sleep(Duration.ofMillis(2));
                    return number;
                }));
            }
        }
        System.out.println(results.stream().mapToInt(Future::resultNow).sum());
        Thread platform = Thread.ofPlatform().unstarted(() -> System.out.println(USER.orElse("nobody")));
        ScopedValue.where(USER, "outer").call(() -> {
            ScopedValue.where(USER, "inner").run(() -> System.out.println(USER.get()));
            platform.start();
            platform.join();
            System.out.println(USER.get());
            return null;
        });
        System.out.println(USER.isBound());
    }
}
