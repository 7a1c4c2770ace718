import java.io.File;
import java.nio.file.*;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.lib.PersonIdent;

/** Makes a repository, commits twice, and shows the log, a diff and blame. */
public class Driver {
    public static void main(String[] args) throws Exception {
        PersonIdent ada = new PersonIdent("Ada", "ada@example.org", 1_000_000_000_000L, 60);
        try (Git git = Git.init().setDirectory(new File("repo")).call()) {
            for (String text : new String[] {"one\ntwo\n", "one\n2\nthree\n"}) {
                Files.writeString(Path.of("repo/notes"), text);
                git.diff().setOutputStream(System.out).call();
                git.add().addFilepattern(".").call();
                git.commit().setAuthor(ada).setCommitter(ada).setMessage("Write " + text.length() + " bytes").call();
            }
            git.log().call().forEach(commit -> System.out.println(commit.name() + " " + commit.getShortMessage()));
            System.out.println(git.blame().setFilePath("notes").call().getSourceCommit(0).name() + " " + git.status().call().isClean());
        }
    }
}
