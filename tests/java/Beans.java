import java.awt.Color;
import java.awt.Rectangle;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.security.SecureRandom;

/** What libraries probe for when they start: beans, the platform's own beans, and `Unsafe`. */
public class Beans {
    public static class Account {
        private long balance = 5;

        public long getBalance() {
            return balance;
        }

        public void setBalance(long balance) {
            this.balance = balance;
        }
    }

    public static void main(String[] args) throws Exception {
        for (PropertyDescriptor property : Introspector.getBeanInfo(Account.class).getPropertyDescriptors()) {
            System.out.println(property.getName() + " " + property.getReadMethod().invoke(new Account()) + " " + property.getWriteMethod());
        }

        System.out.println(ManagementFactory.getRuntimeMXBean().getName().startsWith(ProcessHandle.current().pid() + "@"));
        System.out.println(ManagementFactory.getRuntimeMXBean().getUptime() >= 0 && ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() > 0);
        System.out.println(ManagementFactory.getOperatingSystemMXBean().getName() + " " + (ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getCommitted() > 0));
        ManagementFactory.getGarbageCollectorMXBeans().forEach(collector -> collector.getCollectionCount());

        Class<?> type = Class.forName("sun.misc.Unsafe");
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Object unsafe = instance.get(null);
        Account blank = (Account) type.getMethod("allocateInstance", Class.class).invoke(unsafe, Account.class);
        System.out.println(blank.getBalance());
        Object offset = type.getMethod("objectFieldOffset", Field.class).invoke(unsafe, Account.class.getDeclaredField("balance"));
        type.getMethod("putLong", Object.class, long.class, long.class).invoke(unsafe, blank, offset, 9L);
        System.out.println(blank.getBalance());

        SecureRandom repeatable = SecureRandom.getInstance("SHA1PRNG");
        repeatable.setSeed(7);
        System.out.println(repeatable.nextLong() + " " + Color.ORANGE.darker() + " " + new Rectangle(0, 0, 4, 4).intersection(new Rectangle(2, 3, 5, 5)));
    }
}
