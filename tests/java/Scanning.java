// stdin: 3 -4 2.5
// stdin: word rest of line
// stress: 101
import java.util.Scanner;

public class Scanning {
    public static void main(String[] args) {
        Scanner scanner = new Scanner(System.in);
        System.out.println(scanner.nextInt() * scanner.nextLong() * scanner.nextDouble());
        Try.show(() -> scanner.nextInt());
        System.out.println(scanner.next() + "|" + scanner.nextLine() + "|" + scanner.hasNext());
    }
}
