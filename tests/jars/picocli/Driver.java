import java.nio.file.*;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.*;
import picocli.CommandLine;
import picocli.CommandLine.*;

/** A command line with a subcommand, typed options and help. */
@Command(name = "tool", mixinStandardHelpOptions = true, version = "1.0", description = "Works on files.")
public class Driver {
    enum Level { LOW, HIGH }

    @Command(mixinStandardHelpOptions = true, description = "Prints digests.")
    int sum(@Option(names = {"-a", "--algorithm"}, defaultValue = "MD5", description = "default: ${DEFAULT-VALUE}") String algorithm,
            @Option(names = "--wait") Duration wait, @Option(names = "-D") Map<String, String> settings,
            @Option(names = "--level", description = "${COMPLETION-CANDIDATES}") Level level,
            @Parameters(arity = "1..*", paramLabel = "FILE") List<Path> files) throws Exception {
        for (Path file : files) {
            System.out.println(HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(Files.readAllBytes(file))) + " " + file);
        }
        System.out.println(wait + " " + settings + " " + level);
        return 0;
    }

    public static void main(String[] args) {
        System.exit(new CommandLine(new Driver()).execute(args));
    }
}
