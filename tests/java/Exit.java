// status: 42
public class Exit {
    public static void main(String[] args) {
        try {
            System.out.print("leaving");
            System.exit(256 + 42);
        } finally {
            System.out.println("never");
        }
    }
}
