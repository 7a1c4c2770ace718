public class CompoundAssignment {
    static byte shared = 127;
    char letter = 65535;

    public static void main(String[] args) {
        CompoundAssignment self = new CompoundAssignment();
        System.out.println(shared++ + " " + shared + " " + (int) ++self.letter);
        short[] shorts = {32767};
        long[] longs = {5};
        System.out.println(
                (shorts[0] += 1.9) + " " + longs[0]++ + " " + (longs[0] <<= 62) + " " + --longs[0]);
        int i = 5;
        i += i++ + ++i;
        i *= 1.5;
        i = i++;
        i += 40000;
        i -= 129;
        System.out.println(i);
        Integer boxed = 127;
        Object text = "a";
        text += "b" + boxed++;
        System.out.println(text + " " + boxed);
    }
}
