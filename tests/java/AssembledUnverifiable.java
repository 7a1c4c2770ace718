import asm.Unverifiable;

/** One bad method spoils its whole class, and the class is never initialised. */
public class AssembledUnverifiable {
    public static void main(String[] args) {
        System.out.println(new Unverifiable[2].length);
        try {
            Unverifiable.sound();
        } catch (VerifyError error) {
            System.out.println("refused");
        }
        try {
            System.out.println(Unverifiable.forge(1));
        } catch (LinkageError error) {
            System.out.println("refused again");
        }
    }
}
