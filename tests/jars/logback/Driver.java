import org.slf4j.*;

/** Logs through SLF4J to the console and to a file, as `logback.xml` says. */
public class Driver {
    public static void main(String[] args) {
        Logger log = LoggerFactory.getLogger("shop.orders.Driver");
        MDC.put("user", "ada");
        log.debug("only in the file: {}", new int[] {1, 2});
        log.error("failed at step {}", 3, new IllegalStateException("on purpose"));
    }
}
