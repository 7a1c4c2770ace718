package stale;

/** What the programs are compiled against. They run against the version in changed/. */
public class Library {
    public static int removedField;
    public static int retypedField;
    public static int nowInstanceField;
    public int nowStaticField;
    public static int nowPrivateField;
    public static int nowFinalField;
    public static int movedField;

    public Library() {}
    public Library(int removed) {}

    public static void removed(int a, String[] b) {}
    public static void nowInstance() {}
    public void nowStatic() {}
    public static void nowPrivate() {}
    public void nowProtected() {}
    public static String moved() { return "old"; }
}
