import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.*;
import static org.junit.Assert.*;

import java.util.*;
import org.junit.*;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.*;

/** A suite with parameters, rules, time limits and failures. */
@RunWith(Suite.class)
@Suite.SuiteClasses({Driver.Sums.class, Driver.Mixed.class})
public class Driver {
    @RunWith(Parameterized.class)
    public static class Sums {
        @Parameterized.Parameter(0) public int a;
        @Parameterized.Parameter(1) public int twice;

        @Parameterized.Parameters(name = "{index}: {0}")
        public static Object[][] data() { return new Object[][] {{1, 2}, {2000, 4000}}; }

        @Test public void doubles() { assertEquals(twice, a + a); }
    }

    public static class Mixed {
        @Rule public TemporaryFolder folder = new TemporaryFolder();

        @BeforeClass public static void start() { System.out.println("start"); }
        @Test public void writes() throws Exception { assertTrue(folder.newFile("a").exists()); }
        @Test(timeout = 60000) public void inTime() { assertThrows(ArithmeticException.class, () -> Math.floorMod(1, 0)); }
        @Test(expected = IllegalStateException.class) public void doesNotThrow() {}
        @Test public void mismatches() { assertThat(List.of("a", "b"), contains(equalTo("a"), startsWith("c"))); }
        @Ignore @Test public void ignored() { fail(); }
    }
}
