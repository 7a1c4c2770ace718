// stress: 101
import java.util.*;

public class Formatting {
    public static void main(String[] args) {
        System.out.println(String.format(
                "%d|%5d|%-5d|%05d|%,d|%+d|%x|%o|%(d", 1, 2, 3, -4, 1234567890123L, 6, -1, 8, -9));
        System.out.println(String.format("%f|%.2f|%10.3e|%g|%a|%,.1f|%.0f", 0.1, 2.675, 12345.678,
                1e-5, 1.0, 1e9, Double.NaN));
        System.out.printf(
                "%s|%S|%.2s|%c|%b|%h|%%|%2$s|%<s%n", List.of(1), "up", "cut", 0x3bb, null, "a");
        System.out.println(
                String.format(Locale.ROOT, "%.3f %s", new java.math.BigDecimal("1.0005"), null)
                + "%3s".formatted('x'));
        Try.show(() -> String.format("%d", "text"));
        Try.show(() -> String.format("%s %s", 1));
        Try.show(() -> String.format("%q", 1));
    }
}
