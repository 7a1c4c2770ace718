import a.Base;
import b.Foreign;

public class PackagePrivate extends Base {
    @Override
    protected String guarded() {
        return "own " + super.guarded() + shared + inherited;
    }

    public static void main(String[] args) {
        Base[] all = {new Base(), new Foreign(), new Base.Opened(), new Foreign.Transitive(),
                new Base.Returned()};
        for (Base base : all) System.out.println(base.callLocal());
        System.out.println(new Foreign().callOwn() + " " + new Base.Returned().callOwn());
        Try.show(() -> new PackagePrivate().guarded());
    }
}
