import org.apache.logging.log4j.*;

/** Logs to the console and to rolling files, as `log4j2.xml` says. */
public class Driver {
    private static final Logger LOG = LogManager.getLogger();

    public static void main(String[] args) {
        ThreadContext.put("user", "ada");
        LOG.info("started with {} arguments", args.length);
        for (int i = 0; i < 100; i++) {
            LOG.debug("step {}", i);
        }
        LOG.error(MarkerManager.getMarker("AUDIT"), "failed", new IllegalStateException("on purpose"));
    }
}
