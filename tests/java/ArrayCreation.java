public class ArrayCreation {
    public static void main(String[] args) {
        int[][][] cube = new int[2][3][4];
        cube[1][2][3] = 5;
        System.out.println(cube[0][2][3] + " " + cube[1][2][3] + " " + cube[1].length + " "
                + cube[1].getClass().getName());
        String[][][] partial = new String[2][1][];
        System.out.println(partial[1][0] + " " + partial[1].getClass().getName() + " "
                + new double[0][5].length);
        int negative = args.length - 3;
        Try.show(() -> new byte[negative]);
        Try.show(() -> new Object[negative]);
        Try.show(() -> new int[0][negative]);
        Try.show(() -> new int[2][2][negative]);
        Try.show(() -> new long[Integer.MAX_VALUE]);
        System.out.println((new boolean[1][1])[0][0] + " " + (int) new char[] {0xffff}[0] + " "
                + (new float[3])[2]);
    }
}
