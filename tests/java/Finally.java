public class Finally {
    static StringBuilder log = new StringBuilder();

    static int overridden() {
        try {
            throw new IllegalStateException();
        } finally {
            return 2;
        }
    }

    static int saved() {
        int value = 1;
        try {
            return value;
        } finally {
            value = 5;
            log.append(value);
        }
    }

    static void replaced() {
        try {
            try {
                throw new Error("first");
            } finally {
                log.append('a');
            }
        } catch (RuntimeException wrong) {
            log.append('x');
        } finally {
            throw new IllegalArgumentException("second");
        }
    }

    public static void main(String[] args) {
        System.out.println(overridden() + " " + saved());
        Try.run(() -> replaced());
        for (int i = 0; i < 5; i++) {
            try {
                try {
                    if (i == 1) continue;
                    if (i == 3) break;
                    log.append(10 / i);
                } finally {
                    log.append('f');
                }
            } catch (ArithmeticException | ArrayStoreException caught) {
                log.append('c');
            } finally {
                log.append(i);
            }
        }
        System.out.println(log);
    }
}
