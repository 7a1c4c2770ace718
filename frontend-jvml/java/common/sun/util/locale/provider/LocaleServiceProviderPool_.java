package sun.util.locale.provider;

import jflint.Replaces;
import jflint.Vm;

@Replaces("sun.util.locale.provider.LocaleServiceProviderPool")
final class LocaleServiceProviderPool_ {
    static LocaleServiceProviderPool getPool(Class<?> provider) {
        throw Vm.unsupported("the locale data of " + provider.getName());
    }
}
