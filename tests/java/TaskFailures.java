// stress: 1009

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** A task's exception is copied by reflection when another thread than the one that ran it joins it. */
public class TaskFailures {
    public static class Plain extends RuntimeException {}

    static class Closed extends RuntimeException {
        Closed() {
            super("cannot be copied");
        }
    }

    public static void main(String[] arguments) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        List<Runnable> faults = List.of(() -> Thread.currentThread().setPriority(99), () -> "".concat(null),
            () -> { throw new Plain(); }, () -> { throw new Closed(); });
        for (Runnable fault : faults) {
            ForkJoinTask<?> task = pool.submit(fault);
            while (!task.isDone()) {
                Thread.sleep(1);
            }
            try {
                task.join();
            } catch (RuntimeException failure) {
                System.out.println(failure.getClass() + " " + (failure.getCause() == null ? null : failure.getCause().getClass()));
            }
        }
    }
}
