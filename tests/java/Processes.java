// level: O0
// stress: 1009

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Subprocesses: their streams, surroundings, ends and handles. */
public class Processes {
    static void show(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    static ProcessBuilder shell(String script) {
        return new ProcessBuilder("sh", "-c", script);
    }

    static void finish(Process process) throws Exception {
        show(new String(process.getInputStream().readAllBytes(), UTF_8), new String(process.getErrorStream().readAllBytes(), UTF_8), process.waitFor());
    }

    static void streams(Path folder) throws Exception {
        finish(shell("printf é; printf oops >&2; exit 3").start());
        finish(shell("printf a; printf b >&2").redirectErrorStream(true).start());
        Process upper = new ProcessBuilder("tr", "a-z", "A-Z").start();
        try (var input = upper.outputWriter()) {
            input.write("shout");
        }
        finish(upper);
        File file = folder.resolve("log").toFile();
        finish(shell("printf one").redirectOutput(file).start());
        finish(shell("printf two >&2; printf lost").redirectError(Redirect.appendTo(file)).redirectOutput(Redirect.DISCARD).start());
        finish(new ProcessBuilder("cat").redirectInput(file).start());
        finish(shell("echo inherited").inheritIO().start());
        finish(ProcessBuilder.startPipeline(List.of(shell("printf 'b\\na\\n'"), new ProcessBuilder("sort"), new ProcessBuilder("head", "-1"))).get(2));
        show(shell("head -c 300000 /dev/zero").start().getInputStream().readAllBytes().length);

        Process deaf = shell("exec <&-; echo closed; exec sleep 60").start();
        show(deaf.inputReader().readLine());
        try {
            deaf.getOutputStream().write(new byte[1 << 20]);
        } catch (IOException failure) {
            show(failure);
        }
        deaf.destroyForcibly();
        show(deaf.waitFor());
    }

    static void surroundings(Path folder) throws Exception {
        ProcessBuilder bare = new ProcessBuilder("env");
        bare.environment().clear();
        bare.environment().put("GREETING", "a=b ü");
        finish(bare.start());
        finish(shell("printf %s \"$LC_ALL\"; pwd").directory(new File("/usr")).start());
        finish(Runtime.getRuntime().exec(new String[] {"printf", "[%s]", "", "two words"}));
        finish(shell("yes | head -1").start());
        try (FileInputStream open = new FileInputStream("/dev/null")) {
            finish(new ProcessBuilder("ls", "/proc/self/fd").start());
        }
        Path script = Files.writeString(folder.resolve("script"), "printf 'no first line %s' \"$1\"");
        // Under qemu, posix_spawn cannot learn that a program failed to start.
        if (System.getenv("JFLINT_TEST_TARGET") != null) return;
        for (ProcessBuilder wrong : List.of(new ProcessBuilder("no-such-program"), new ProcessBuilder(script.toString()))) {
            try {
                wrong.start();
            } catch (IOException failure) {
                show(failure.toString().replace(folder.toString(), ""));
            }
        }
        script.toFile().setExecutable(true);
        finish(new ProcessBuilder(script.toString(), "needed").start());
    }

    static void handles() throws Exception {
        Process waiting = shell("echo ready; read line").start();
        show(waiting.inputReader().readLine(), waiting.isAlive(), waiting.waitFor(10, TimeUnit.MILLISECONDS));
        ProcessHandle self = ProcessHandle.current(), child = waiting.toHandle();
        ProcessHandle.Info info = child.info();
        show(child.parent().get().equals(self), self.children().anyMatch(child::equals), self.descendants().anyMatch(child::equals),
            ProcessHandle.of(waiting.pid()).get().isAlive(), info.command(), info.arguments().get(), info.user(), info.startInstant().isPresent());
        waiting.destroy();
        show(waiting.onExit().thenApply(Process::pid).get() == child.pid(), child.onExit().get().isAlive());
        Process sleeper = new ProcessBuilder("sleep", "60").start();
        show(sleeper.toHandle().destroy(), sleeper.waitFor(), sleeper.exitValue());
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("processes");
        streams(folder);
        surroundings(folder);
        handles();
        for (Path path : List.of(folder.resolve("log"), folder.resolve("script"), folder)) {
            Files.delete(path);
        }
    }
}
