// stdin: first line
// stdin: zweite Zeile: äöü
// stdin: 3 4
import java.io.*;

public class StandardInput {
    public static void main(String[] args) throws Exception {
        System.out.println((char) System.in.read() + " " + System.in.available());
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = reader.readLine()) != null;)
            System.out.println(line.length() + ": " + line);
        System.out.println(System.in.read());
    }
}
