public class AssembledNarrowing {
    public static void main(String[] args) {
        asm.Narrowing narrowing = new asm.Narrowing();
        for (int value : new int[] {2, 3, -1, 0x180, 0x18000, Integer.MIN_VALUE}) {
            narrowing.showZ(value);
            narrowing.showB(value);
            narrowing.showC(value);
            narrowing.showS(value);
        }
    }
}
