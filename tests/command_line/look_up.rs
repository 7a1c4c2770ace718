//! Look-up by name in a jar: what is kept with no flag, and the advice for what is not.

use super::Folder;

const MAIN: &str = r#"package app;
import java.util.*;
public class Main {
    public interface Codec { String name(); }
    public static class Plain implements Codec { public String name() { return "plain"; } }
    public static class Words extends ListResourceBundle {
        protected Object[][] getContents() { return new Object[][] {{"hello", "hello"}}; }
    }
    static class Definer extends ClassLoader {
        Object define() { return defineClass("a.B", new byte[4], 0, 4); }
    }
    static void show(java.util.concurrent.Callable<?> action) {
        try { System.out.println(action.call()); } catch (Throwable thrown) { System.out.println(thrown); }
    }
    public static void main(String[] args) {
        show(() -> ServiceLoader.load(Codec.class).findFirst().get().name());
        show(() -> ResourceBundle.getBundle("app.Main$Words", Locale.GERMAN).getString("hello"));
        show(() -> Main.class.getPackage().getImplementationVersion() + " " + Main.class.getPackage().getSpecificationTitle());
        show(() -> new String(new java.net.URL(Main.class.getResource("data/a b.txt").toString()).openStream().readAllBytes()));
        for (int i = 0; i < args.length; i += 2) {
            String type = args[i], method = args[i + 1];
            show(() -> Class.forName(type).getMethod(method).invoke(Class.forName(type).getConstructor().newInstance()));
        }
        show(() -> new Definer().define());
    }
}"#;

const HINTS: &str = r#"[{"name": "java.util.BitSet", "methods": [{"name": "cardinality", "parameterTypes": []}]},
    {"name": "java.util.zip.Adler32", "condition": {"typeReachable": "no.Such"}, "allPublicMethods": true}]"#;
const NEWER_HINTS: &str =
    r#"{"reflection": [{"type": "java.util.Stack", "allPublicMethods": true}]}"#;

#[test]
fn a_jar_finds_what_it_names_and_is_told_how_to_keep_the_rest() {
    let folder = Folder::new();
    folder
        .write("app/Main.java", MAIN)
        .write("root/META-INF/services/app.Main$Codec", "app.Main$Plain # the only one\n")
        .write("root/META-INF/native-image/app/reflect-config.json", HINTS)
        .write("root/META-INF/native-image/app/reachability-metadata.json", NEWER_HINTS)
        .write("root/app/Main$Words_de.properties", "hello=hallo\n")
        .write("root/app/data/a b.txt", "embedded")
        .write("manifest", "Implementation-Version: 1.2\n\nName: app/\nSpecification-Title: own\n");
    let javac = super::Jdk::find(None).unwrap().tool("javac").unwrap();
    let compiled = folder.shell(&format!("{} -d root app/Main.java", javac.display()));
    assert_eq!(compiled.status, Some(0), "{}", compiled.stderr);
    folder.jar("cfme app.jar manifest app.Main -C root .");

    let asked = "java.util.BitSet cardinality java.util.Stack empty java.util.zip.CRC32C getValue \
        java.util.zip.Adler32 getValue no.Such thing";
    let expected = "plain\nhallo\n1.2 own\nembedded\n0\ntrue\n0\n\
        java.lang.ClassNotFoundException: java.util.zip.Adler32 is not in this executable; \
        build it with --include 'java.util.zip.Adler32'\n\
        java.lang.ClassNotFoundException: no.Such\n\
        java.lang.UnsatisfiedLinkError: jflint does not support defining the class a.B while the \
        program runs: an executable has only the code that was compiled into it\n";
    let flags = "-O0 --include java.util.zip.CRC32C";
    folder.expect(&format!("run {flags} -jar app.jar -- {asked}"), 0, expected);
}
