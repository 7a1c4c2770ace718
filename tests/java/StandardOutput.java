// stderr: to standard error
import java.io.*;

public class StandardOutput {
    public static void main(String[] args) throws Exception {
        System.err.println("to standard error");
        System.out.write(new byte[] {0, (byte) 0xff, '\n'});
        System.out.println(new char[] {'λ', '\ud800'});
        System.out.println("long line ".repeat(3000));
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true));
        System.out.println("captured");
        System.setOut(original);
        try (DataOutputStream data = new DataOutputStream(captured)) {
            data.writeUTF("é\0");
            data.writeDouble(1.5);
        }
        System.out.println(java.util.Arrays.toString(captured.toByteArray()));
        PrintWriter writer = new PrintWriter(new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out))));
        writer.println("flushed");
        writer.flush();
        writer.println("never flushed");
    }
}
