import stale.Library;

public class StaleMembers {
    public static void main(String[] args) {
        Library library = new Library(), nobody = null;
        Try.show(() -> Library.removedField);
        Try.show(() -> Library.retypedField);
        Try.show(() -> Library.nowInstanceField);
        Try.show(() -> library.nowStaticField);
        Try.show(() -> Library.nowPrivateField);
        Try.show(() -> Library.nowFinalField);
        Try.show(() -> Library.nowFinalField = 1);
        Try.show(() -> Library.movedField + Library.moved());
        Try.show(() -> new Library(1));
        Try.run(() -> Library.removed(1, args));
        Try.run(() -> Library.nowInstance());
        Try.run(() -> nobody.nowStatic());
        Try.run(() -> Library.nowPrivate());
        Try.run(() -> library.nowProtected());
    }
}
