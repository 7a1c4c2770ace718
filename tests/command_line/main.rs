//! The commands as a user meets them, above all on bad input.

mod limits;
mod look_up;
mod machine;
mod saved;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use jflint_frontend_jvml::classfile::assembler::ClassBuilder;
use jflint_frontend_jvml::classfile::{Flags, opcode::*};
use jflint_frontend_jvml::classpath::Jdk;

const EARLIER: &str = "an earlier output";
const OBJECT: &str = "java/lang/Object";

/// Prints `!` and exits with status 3.
const IL: &str = r#"jflint_il 1
entry @main
import @putchar : fn(i32) -> i32 = "putchar"
import @exit : fn(i32) = "exit"
fn @main : fn() = {
b0:
  v0 = i32 33
  call_c @putchar(v0)
  v1 = i32 3
  call_c @exit(v1)
  return
}
"#;

/// A working folder, in which `out` already exists.
struct Folder(tempfile::TempDir);

struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("out", EARLIER).write("a.il", IL);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    fn jar(&self, arguments: &str) {
        let mut jar = Command::new(Jdk::find(None).unwrap().tool("jar").unwrap());
        support::succeed(jar.current_dir(&self.0).args(arguments.split(' '))).unwrap();
    }

    fn jflint(&self, arguments: &str) -> Command {
        let mut command = support::jflint();
        command.current_dir(&self.0).env_remove("CLASSPATH").args(arguments.split(' '));
        command
    }

    /// Runs a line of shell, in which `$0` is jflint.
    fn shell(&self, line: &str) -> Outcome {
        let mut shell = support::limited("bash");
        shell.current_dir(&self.0).env_remove("CLASSPATH").args(["-c", line]);
        run(shell.arg(support::jflint().get_program()), "")
    }

    /// Expects the status and standard output, and gives standard error.
    #[track_caller]
    fn expect(&self, arguments: &str, status: i32, stdout: &str) -> String {
        let outcome = run(&mut self.jflint(arguments), "");
        assert_eq!(
            (outcome.status, &*outcome.stdout),
            (Some(status), stdout),
            "{}",
            outcome.stderr
        );
        outcome.stderr
    }

    /// Expects exit status 1, one line that has all of `parts`, and no change to the folder.
    #[track_caller]
    fn refuses_command(&self, command: &mut Command, parts: &[&str]) {
        let files = || fs::read_dir(&self.0).unwrap().count();
        let before = files();
        let Outcome { status, stdout, stderr } = run(command, "");
        assert_eq!((status, &*stdout, stderr.lines().count()), (Some(1), "", 1), "{stderr}");
        assert!(parts.iter().all(|part| stderr.contains(part)), "{stderr}");
        assert_eq!(fs::read_to_string(self.path("out")).unwrap(), EARLIER);
        assert_eq!(files(), before);
    }

    #[track_caller]
    fn refuses(&self, input: &str, parts: &[&str]) {
        self.refuses_command(&mut self.jflint(&format!("build {input} -o out")), parts);
    }
}

fn run(command: &mut Command, stdin: &str) -> Outcome {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
    Outcome { status: output.status.code(), stdout, stderr }
}

/// A class whose `main` prints its name.
fn main_class(name: &str, superclass: &str) -> ClassBuilder {
    let mut class = ClassBuilder::new(name, superclass);
    class.method(Flags::PUBLIC | Flags::STATIC, "main", "([Ljava/lang/String;)V", |code| {
        code.field(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;").string(name);
        code.invoke(INVOKEVIRTUAL, "java/io/PrintStream", "print", "(Ljava/lang/String;)V")
            .op(RETURN);
    });
    class
}

#[test]
fn a_missing_jdk() {
    let folder = Folder::new();
    folder.refuses("--jdk nowhere Main", &["nowhere", "not a JDK"]);
    folder.refuses_command(
        folder.jflint("build Main -o out").env("JAVA_HOME", "."),
        &["JAVA_HOME", "not a JDK"],
    );
    folder.refuses_command(
        folder.jflint("build Main -o out").env_remove("JAVA_HOME").env("PATH", "."),
        &["no JDK", "--jdk"],
    );
    folder
        .write("old/release", "JAVA_VERSION=\"11.0.2\"")
        .refuses("--jdk old Main", &["JDK 11", "17 and 25"]);
    folder.write("between/release", "JAVA_VERSION=\"21.0.4\"");
    folder.refuses("--jdk between Main", &["between", "JDK 21 is not supported", "17 and 25"]);
    folder
        .write("cut/release", "JAVA_VERSION=\"17\"")
        .write("cut/lib/modules", [0xda, 0xda, 0xfe, 0xca]);
    folder.refuses("--jdk cut Main", &["cut/lib/modules"]);
    let modules = fs::File::open(Jdk::find(None).unwrap().home().join("lib/modules")).unwrap();
    let mut start = fs::File::create(folder.path("cut/lib/modules")).unwrap();
    std::io::copy(&mut std::io::Read::take(modules, 4 << 20), &mut start).unwrap();
    folder.refuses("--jdk cut Main", &["cut/lib/modules"]);
}

#[test]
fn a_missing_linker_or_target() {
    let folder = Folder::new();
    folder.refuses_command(
        folder.jflint("build a.il -o out").env("PATH", "."),
        &["linker `cc`", "install"],
    );
    folder.refuses("a.il --target z80", &["z80", "x86_64-unknown-linux-gnu"]);
}

#[test]
fn a_missing_input_main_class_or_main_method() {
    let folder = Folder::new();
    for name in ["No.class", "No.java", "no.jar", "no.il", "no.sml"] {
        folder.refuses(name, &[name, "No such file"]);
    }
    folder.write("lib/Empty.class", ClassBuilder::new("Empty", OBJECT).finish());
    folder.refuses("-cp lib a.b.Main", &["cannot find the main class a.b.Main in lib"]);
    folder.refuses("-cp lib Empty", &["lib/Empty.class", "public static void main(String[])"]);
    folder.write("lib/Orphan.class", main_class("Orphan", "Gone").finish());
    folder.refuses("-cp lib Orphan", &["lib/Orphan.class", "NoClassDefFoundError: Gone"]);
    folder.write("Moved.class", main_class("p/Moved", OBJECT).finish());
    folder.refuses("Moved.class", &["Moved.class", "p/Moved.class"]);
    folder.refuses("Moved", &["Moved.class", "wrong name: p/Moved"]);
}

#[test]
fn a_damaged_or_too_new_main_class() {
    let folder = Folder::new();
    let mut class = main_class("Main", OBJECT);
    folder.write("Main.class", &class.finish()[..100]);
    folder.refuses("Main.class", &["Main.class", "Truncated class file"]);
    folder.refuses("Main", &["Main.class", "Truncated class file"]);
    folder.write("Main.class", "public class Main {}").refuses("Main", &["Main.class", "magic"]);
    class.version = 99;
    folder
        .write("Main.class", class.finish())
        .refuses("Main", &["Main.class", "class file version 99.0"]);

    let mut base = ClassBuilder::new("Base", OBJECT);
    base.method(Flags::STATIC, "bad", "()V", |code| _ = code.op(POP).op(RETURN));
    folder
        .write("Base.class", base.finish())
        .write("Main.class", main_class("Main", "Base").finish());
    folder.refuses("Main", &["Base.class", "VerifyError", "Base.bad()V"]);
}

#[test]
fn a_bad_jar() {
    let folder = Folder::new();
    folder.write("Main.class", main_class("Main", OBJECT).finish()).jar("cf0 app.jar Main.class");
    folder.refuses("-jar app.jar", &["app.jar", "Main-Class"]);
    let mut bytes = fs::read(folder.path("app.jar")).unwrap();
    folder.write("cut.jar", &bytes[..bytes.len() - 30]);
    folder.refuses("-jar cut.jar", &["cut.jar", "truncated"]);
    folder.refuses("-cp cut.jar Main", &["cut.jar", "truncated"]);
    let inside = bytes.windows(5).position(|window| window == b"print").unwrap();
    bytes[inside] ^= 1;
    folder
        .write("flipped.jar", bytes)
        .refuses("-cp flipped.jar Main", &["flipped.jar!/Main.class", "damaged"]);
}

#[test]
fn an_output_that_cannot_be_written() {
    let folder = Folder::new();
    folder.write("folder/file", "");
    for output in ["missing/out", "out/below", "folder", "a.il"] {
        folder.refuses_command(
            &mut folder.jflint(&format!("build a.il -o {output}")),
            &["cannot write", output],
        );
    }
}

#[test]
fn wrong_usage() {
    let folder = Folder::new();
    for arguments in [
        "frobnicate",
        "build a.il",
        "build -o out",
        "build a.il -O1 -o out",
        "build a.il --verify=none -o out",
        "build a.il --disable-pass nothing -o out",
        "build a.il --emit=jvml -o out",
        "run Main argument",
        "diff a.il",
    ] {
        assert!(folder.expect(arguments, 2, "").starts_with("error:"));
    }
}

#[test]
fn faults_in_sources_have_positions() {
    let folder = Folder::new();
    folder
        .write("typo.il", IL.replace("i32 33", "i32 )"))
        .refuses("typo.il", &["typo.il:7:", "error"]);
    folder.write("ill.il", IL.replace("v1 = i32", "v1 = i64"));
    assert!(
        folder
            .expect("verify ill.il", 1, "")
            .starts_with("ill.il:10:3: error: expected i32, found i64")
    );
    assert!(folder.expect("build ill.il -o out", 1, "").starts_with("ill.il:10:3:"));
    folder.write("Bad.java", "class Bad {\n int x = \"\"; }");
    assert!(folder.expect("build Bad.java -o out", 1, "").starts_with("Bad.java:2: error"));
}

#[test]
fn il_is_verified_emitted_and_run() {
    let folder = Folder::new();
    assert_eq!(folder.expect("verify a.il", 0, ""), "");
    assert_eq!(folder.expect("run a.il", 3, "!"), "");
    folder.expect("build a.il --emit=ir -o b.il", 0, "");
    let report = folder.expect("run b.il -O0 --timings --dump-after frontend", 3, "!");
    assert!(report.contains("fn @main") && report.contains("type check"), "{report}");
    folder.expect("build a.il --emit=obj -o a.o", 0, "");
    assert!(fs::read(folder.path("a.o")).unwrap().starts_with(b"\x7fELF"));
    assert!(
        run(&mut folder.jflint("build a.il --emit=clif -o /proc/self/fd/1"), "")
            .stdout
            .contains("iconst.i32 33")
    );
}

#[test]
fn java_is_found_in_each_form_and_builds_to_the_same_bytes() {
    let folder = Folder::new();
    folder.write("classes/p/Main.class", main_class("p/Main", OBJECT).finish());
    folder.jar("cfe app.jar p.Main -C classes p");
    folder.expect("build classes/p/Main.class -o out", 0, "");
    folder.expect("build -cp nowhere:classes p/Main -o again", 0, "");
    assert!(fs::read(folder.path("out")).unwrap() == fs::read(folder.path("again")).unwrap());
    assert_eq!(run(Command::new(folder.path("out")).env_clear(), "").stdout, "p/Main");
    folder.expect("run -O0 -jar app.jar", 0, "p/Main");

    let why = folder.expect(
        "build -cp ./* p.Main --emit=jvml --why java.io.PrintStream.print -o text",
        0,
        "",
    );
    assert!(why.contains("p.Main.main"), "{why}");
    assert!(fs::read_to_string(folder.path("text")).unwrap().contains("method p.Main.main("));
}

#[test]
fn a_build_reports_on_a_terminal_or_when_asked() {
    let folder = Folder::new();
    assert_eq!(folder.expect("build a.il -o out", 0, ""), "");
    let compiler = support::jflint().get_program().display().to_string();
    let mut terminal = Command::new("script");
    terminal.current_dir(&folder.0).args(["-qec", &format!("'{compiler}' build a.il -o out")]);
    let shown = support::succeed(terminal.arg("/dev/null")).unwrap();
    assert!(
        shown.contains("built out in ") && shown.contains(" of code in 1 functions"),
        "{shown}"
    );

    folder.write("p/q/Main.class", main_class("p/q/Main", OBJECT).finish());
    let report = folder.expect("build -O0 --verify=final --sizes p.q.Main -o out", 0, "");
    let rows = report.lines().filter_map(|row| row.split_whitespace().next()?.parse::<u64>().ok());
    assert_eq!(rows.sum::<u64>(), fs::metadata(folder.path("out")).unwrap().len(), "{report}");
    for part in ["  p.q\n", "  java.lang\n", "  (data)\n", "\nbuilt out in "] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn diff_shows_the_first_difference() {
    let folder = Folder::new();
    let source = r#"class Echo {
        public static void main(String[] args) throws Exception {
            System.out.println(new String(System.in.readAllBytes()));
            if (args.length > 0) System.out.println("on " + System.getProperty(args[0]));
            System.exit(4);
        }
    }"#;
    folder.write("Echo.java", source);
    let same = run(&mut folder.jflint("diff -O0 Echo.java"), "input");
    assert_eq!(same.status, Some(0), "{}{}", same.stdout, same.stderr);
    assert!(same.stderr.contains("6 bytes"), "{}", same.stderr);
    let different = run(&mut folder.jflint("diff -O0 Echo.java -- java.vm.name"), "input");
    assert_eq!(different.status, Some(1));
    assert!(
        different.stdout.starts_with("standard output differs at line 2, byte 4\n"),
        "{}",
        different.stdout
    );
}

#[test]
fn diff_names_the_pass_and_the_function() {
    // Escape analysis removes the boxes, which a program can tell only by watching the heap.
    let source = r#"class Watch {
        int value;
        static int churn() {
            int sum = 0;
            for (int i = 0; i < 100_000; i++) {
                Watch box = new Watch();
                box.value = i;
                sum += box.value;
            }
            return sum;
        }
        public static void main(String[] args) {
            Runtime runtime = Runtime.getRuntime();
            long before = runtime.totalMemory() - runtime.freeMemory();
            int sum = churn();
            long after = runtime.totalMemory() - runtime.freeMemory();
            System.out.println(Math.abs(after - before) > 100_000 ? sum : 0);
        }
    }"#;
    let folder = Folder::new();
    folder.write("Watch.java", source);
    let mut diff = folder.jflint("diff --verify=final Watch.java");
    let outcome = run(diff.env("JDK_JAVA_OPTIONS", "-Xint -XX:-UseTLAB -XX:+UseSerialGC"), "");
    let verdict = outcome.stdout.lines().last().unwrap_or_default();
    assert!(
        verdict.contains("the pass `simplify`, in the function Watch.churn"),
        "{}{}",
        outcome.stdout,
        outcome.stderr
    );
    assert_eq!(outcome.status, Some(1));
}
