public class Nestmates {
    private int secret = 1;

    private Nestmates() {}
    private String whisper() { return "outer" + secret; }

    class Inner {
        private int own = ++secret;

        class Innermost extends Nestmates {
            String all() { return own + " " + Nestmates.this.whisper() + " " + super.whisper(); }
        }
    }

    abstract static class Eager {
        Eager() { System.out.println(early()); }
        abstract String early();
    }

    public static void main(String[] args) {
        Nestmates outer = new Nestmates();
        System.out.println(outer.new Inner().new Innermost().all() + " " + outer.new Inner().own);
        long captured = 5L + args.length;
        new Eager() {
            String early() { return "captured before super: " + captured; }
        };
        class Local {
            int depth(int n) { return n == 0 ? (int) captured : new Local().depth(n - 1) + 1; }
        }
        System.out.println(new Local().depth(3));
        Nestmates nobody = null;
        Try.kind(() -> nobody.new Inner());
    }
}
