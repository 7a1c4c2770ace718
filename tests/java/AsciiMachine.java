// locale: C
// args: é

import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;

/** The defaults that each JDK chooses on a machine whose charset is ASCII. */
public class AsciiMachine {
    public static void main(String[] arguments) {
        for (String name : "file native sun.jnu stdin stdout stderr".split(" ")) {
            System.out.println(name + " " + System.getProperty(name + ".encoding"));
        }
        System.out.println(Charset.defaultCharset() + " é " + Arrays.toString("é".getBytes()) + " " + arguments[0].length());
        System.out.println(Locale.getDefault() + " " + System.console() + " " + new File("").isDirectory());
        new PrintWriter(System.out, true).println("é");
    }
}
