public class StringIdentity {
    static class Other {
        static String text = "shared";
    }

    public static void main(String[] args) {
        String built = new StringBuilder("sha").append("red").toString();
        System.out.println(("shared" == Other.text) + " " + (built == "shared") + " "
                + (built.intern() == "shared"));
        String fresh = "fresh" + args.length;
        System.out.println((fresh.intern() == fresh) + " " + (new String(fresh).intern() == fresh));
        System.out.println((String.valueOf(true) == "true") + " " + ("" == "x".substring(1)));
        String[] many = new String[100];
        int kept = 0;
        for (int i = 0; i < many.length; i++) many[i] = ("number " + i).intern();
        for (int i = 0; i < many.length; i++) kept += ("number " + i).intern() == many[i] ? 1 : 0;
        // The first two literals have one hash, and the third has zero.
        System.out.println(kept + " " + (new String("Aa").intern() == "Aa") + (new String("BB").intern() == "BB") + (new String("\0").intern() == "\0"));
        String odd = "\ud800\0\uffff\ud83d\ude00";
        System.out.println(odd.length() + " " + odd.hashCode() + " " + odd.codePointAt(3) + " "
                + odd.codePointCount(0, 5));
    }
}
