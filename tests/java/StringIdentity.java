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
        String odd = "\ud800\0\uffff\ud83d\ude00";
        System.out.println(odd.length() + " " + odd.hashCode() + " " + odd.codePointAt(3) + " "
                + odd.codePointCount(0, 5));
    }
}
