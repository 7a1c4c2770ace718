public class Resources {
    record Resource(String name, boolean fails) implements AutoCloseable {
        @Override
        public void close() {
            System.out.println("close " + name);
            if (fails) throw new IllegalStateException(name);
        }
    }

    public static void main(String[] args) {
        try (Resource a = new Resource("a", true); Resource none = null;
                Resource b = new Resource("b", true)) {
            throw new java.io.IOException("body", new Error("cause"));
        } catch (Exception caught) {
            System.out.println(caught + " " + caught.getCause());
            for (Throwable suppressed : caught.getSuppressed()) System.out.println(suppressed);
        }
        Try.run(() -> {
            try (Resource only = new Resource("only", true)) {
                System.out.println("body");
            }
        });
    }
}
