import asm.Subroutines;

public class AssembledSubroutines {
    public static void main(String[] args) {
        Try.show(() -> Subroutines.tryFinally(7));
        Try.show(() -> Subroutines.tryFinally(0));
        System.out.println(Subroutines.nested() + " " + Subroutines.leftByJump(6) + " "
                + Subroutines.withOperands(1L << 40));
    }
}
