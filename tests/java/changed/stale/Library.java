package stale;

class Ancestor {
    public static int movedField = 9;

    public static String moved() { return "moved up"; }
}

public class Library extends Ancestor {
    public static long retypedField;
    public int nowInstanceField;
    public static int nowStaticField;
    private static int nowPrivateField;
    public static final int nowFinalField = Integer.parseInt("3");

    public void nowInstance() {}
    public static void nowStatic() {}
    private static void nowPrivate() {}
    protected void nowProtected() {}
}
