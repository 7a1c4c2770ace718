import java.lang.module.ModuleDescriptor;
import java.util.Comparator;

/** Prints a line for each provider that a module declares: its service, itself and its module. */
public class Services {
    public static void main(String[] arguments) {
        ModuleLayer.boot().modules().stream().sorted(Comparator.comparing(Module::getName)).forEach(module -> {
            for (ModuleDescriptor.Provides provides : module.getDescriptor().provides().stream().sorted().toList()) {
                provides.providers().forEach(provider -> System.out.println(provides.service() + " " + provider + " " + module.getName()));
            }
        });
    }
}
