import asm.Stack;

public class AssembledStack {
    public static void main(String[] args) {
        Stack.swap();
        Stack.pop2();
        Stack.dupX1();
        Stack.dupX2();
        Stack.dup2();
        Stack.dup2X1();
        Stack.dup2X2();
        System.out.println(Stack.longUnderLong(10, 3) + " " + Stack.longUnderInt(33, 5) + " "
                + Stack.intUnderDouble(1, 4));
        System.out.println(Stack.wide(1) + " " + Stack.reusedSlots(16777217));
    }
}
