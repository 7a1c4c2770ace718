import asm.Objects;

public class AssembledObjects {
    public static void main(String[] args) {
        System.out.println(new Objects(3).early + " " + new Objects(0).early);
        System.out.println(
                "[" + Objects.initializedLate(5) + "][" + Objects.initializedLate(6) + "]");
        Try.kind(() -> Objects.exitUnheld(new Object()));
        Try.kind(() -> Objects.elementOfNull());
        System.out.println(
                Objects.loneSurrogate().hashCode() + " " + ((int[][][]) Objects.partialArray())[1]);
        asm.Bottom bottom = new asm.Bottom() {
            @Override
            public String name() {
                return "anonymous";
            }
        };
        System.out.println(bottom.viaTop() + " " + bottom.viaSelf());
    }
}
