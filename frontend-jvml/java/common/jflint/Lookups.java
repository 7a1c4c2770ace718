package jflint;

/** Finds and initialises classes that the program names while it runs. */
public final class Lookups {
    private Lookups() {}

    public static void initialize(Class<?> type) {
        if (Mirror.of(type).initializationState != Vm.INITIALIZED) {
            throw Vm.unsupported("initialising " + type.getName() + " by reflection");
        }
    }

    /** Exposes an instance field to {@link Memory}. */
    public static long fieldOffset(Class<?> type, String name) throws NoSuchFieldException {
        throw Vm.unsupported("the offset of " + type.getName() + "." + name + ", which are not constants");
    }

    public static Class<?> find(String name) {
        throw Vm.unsupported("looking up " + name + " by a name that is not a constant");
    }
}
